//! Within a bucket, a correlation depends on a few same-or-different tests. So each position needs only the sum of its
//! partners of each kind, which grouped and running sums give without a matrix.

use std::ops::Sub;

use rust_decimal::Decimal;

use super::lazy::Lazy;
use crate::market::position::group_by;
use crate::order::Order as _;

/// For each position, the sum of the others that pass some test: those of its sign, and those of the opposite one.
#[derive(Clone)]
pub struct Partners(pub Vec<[Decimal; 2]>);

/// How far apart two maturities may lie.
#[derive(Clone, Copy)]
pub enum Reach {
    Below(Decimal),
    UpTo(Decimal),
    Any,
}

impl Reach {
    fn covers(self, earlier: Decimal, later: Decimal) -> bool {
        // Twelfths are rounded in their 28th digit, which must not count.
        let gap = || later.saturating_sub(earlier).round_dp(20);
        match self {
            Self::Below(limit) => gap() < limit.round_dp(20),
            Self::UpTo(limit) => gap() <= limit.round_dp(20),
            Self::Any => true,
        }
    }
}

impl Partners {
    pub fn all(amounts: &[Lazy]) -> Self {
        Self::sharing(amounts, |_| ())
    }

    pub fn sharing<K: Ord>(amounts: &[Lazy], key: impl Fn(usize) -> K) -> Self {
        Self::near(amounts, key, |_| Decimal::ZERO, Reach::Any)
    }

    /// Those that agree in both of two respects, in the first only, in the second only, and in neither. `agreeing`
    /// gives those that agree at least in the respects that it is told.
    pub fn four_ways(agreeing: impl Fn(bool, bool) -> Self) -> [Self; 4] {
        let (both, first) = (agreeing(true, true), agreeing(true, false));
        let (first_only, second_only) = (&first - &both, &agreeing(false, true) - &both);
        let neither = &(&agreeing(false, false) - &first) - &second_only;
        [both, first_only, second_only, neither]
    }

    /// The partners that share a key, and mature within reach. Sums saturate, since their squares overflow anyway.
    pub fn near<K: Ord>(
        amounts: &[Lazy],
        key: impl Fn(usize) -> K,
        term: impl Fn(usize) -> Decimal,
        reach: Reach,
    ) -> Self {
        let mut partners = vec![[Decimal::ZERO; 2]; amounts.len()];
        for mut group in group_by(0..amounts.len(), |index| Some(key(*index))).into_values() {
            group.order_by_key(|index| term(*index));
            let (mut running, mut sums) = ([Decimal::ZERO; 2], vec![[Decimal::ZERO; 2]]);
            for amount in group.iter().map(|index| &amounts[*index]) {
                let side = &mut running[usize::from(amount.is_short())];
                *side = side.saturating_add(amount.or_zero());
                sums.push(running);
            }
            let (mut from, mut to) = (0, 0);
            for (place, &index) in group.iter().enumerate() {
                while from < place && !reach.covers(term(group[from]), term(index)) {
                    from += 1;
                }
                to = to.max(place + 1);
                while to < group.len() && reach.covers(term(index), term(group[to])) {
                    to += 1;
                }
                let own = usize::from(amounts[index].is_short());
                let between = |side: usize, from: usize, to: usize| sums[to][side].saturating_sub(sums[from][side]);
                partners[index] =
                    [own, 1 - own].map(|side| between(side, from, place).saturating_add(between(side, place + 1, to)));
            }
        }
        Self(partners)
    }
}

impl Sub for &Partners {
    type Output = Partners;

    fn sub(self, other: Self) -> Partners {
        let less =
            |(all, some): (&[Decimal; 2], &[Decimal; 2])| [0, 1].map(|side| all[side].saturating_sub(some[side]));
        Partners(self.0.iter().zip(&other.0).map(less).collect())
    }
}
