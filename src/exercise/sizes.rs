//! Moves the sizes of a case's amounts to other round ones, and keeps their order.
//!
//! Links that have been handed out rest on every draw and every rounding here. A change needs a new format version.

use std::collections::BTreeMap;

use rust_decimal::{Decimal, RoundingStrategy};

use crate::pricing::random::Random;

/// What is known of all the amounts of one size.
#[derive(Clone, Copy, Default)]
pub struct Size {
    /// For a quantity, whose size is its worth: the price of one unit.
    pub price: Option<Decimal>,
    /// The largest amount of a deal in which this is the smallest, or itself if it is another amount of a deal. A
    /// deal's amounts move together, since their ratio is a price.
    pub deal_up_to: Option<Decimal>,
}

pub type Sizes = BTreeMap<Decimal, Size>;

/// In hundredths of a percent of the way from `least` to `most`.
fn draw(random: &mut Random, least: Decimal, most: Decimal) -> Decimal {
    (least + (most - least) * Decimal::new((random.uniform() * 10_001.0) as i64, 4)).round_dp(12)
}

/// The new size for each old one, within `reach` of it as a share. Since the order stays, so do equal amounts, and a
/// part stays within its whole. Nothing is given if a size is too large to move.
pub fn moved(sizes: &Sizes, reach: Decimal, random: &mut Random) -> Option<BTreeMap<Decimal, Decimal>> {
    let (least, most) = (Decimal::ONE - reach, Decimal::ONE + reach);
    let (mut factor, mut below, mut tied_up_to) = (draw(random, least, most), None::<Decimal>, Decimal::ZERO);
    let mut targets = Vec::new();
    for (&size, about) in sizes {
        if let Some(below) = below.filter(|_| size > tied_up_to) {
            // The factor may change by half of the gap to the size below, so that the two cannot cross.
            let gap = size.checked_div(below).map_or(Decimal::TEN, |gap| gap.min(Decimal::TEN));
            let room = (Decimal::ONE + gap) / Decimal::TWO;
            factor = draw(random, least.max(factor / room), most.min(factor * room));
        }
        (below, tied_up_to) = (Some(size), tied_up_to.max(about.deal_up_to.unwrap_or_default()));
        targets.push(size.checked_mul(factor)?);
    }
    let (mut moved, mut below) = (BTreeMap::new(), Decimal::ZERO);
    for (index, ((&size, about), &target)) in sizes.iter().zip(&targets).enumerate() {
        let slack = target * if about.deal_up_to.is_some() { Decimal::new(2, 3) } else { Decimal::new(5, 2) };
        let fits = |rounded: &Decimal| {
            *rounded > below
                && targets.get(index + 1).is_none_or(|above| rounded < above)
                && (rounded - target).abs() <= slack
                && (rounded - size).abs() <= size * reach
        };
        below = roundings(target, about.price)?.find(fits).unwrap_or(target);
        moved.insert(size, below);
    }
    Some(moved)
}

/// From the roundest on: 2,400 or 1,150, and then a digit more each time.
fn roundings(target: Decimal, price: Option<Decimal>) -> Option<impl Iterator<Item = Decimal>> {
    let unit = price.unwrap_or(Decimal::ONE);
    let written = target.checked_div(unit)?;
    let leading = written.round_sf_with_strategy(1, RoundingStrategy::ToZero)?.normalize();
    let first_digit = leading.mantissa().to_string().bytes().next()? - b'0';
    let tenth = leading.checked_div(Decimal::from(10 * first_digit))?;
    // Between 1 and 2, two digits would leave too few numbers to draw from. But shares come whole.
    let has_halves = first_digit == 1 && !(price.is_some() && tenth == Decimal::ONE);
    let finer = std::iter::successors(Some(tenth / Decimal::TEN), |step| Some(step / Decimal::TEN)).take(12);
    let steps = std::iter::once(if has_halves { tenth / Decimal::TWO } else { tenth }).chain(finer);
    Some(steps.filter_map(move |step| {
        let count = written.checked_div(step)?.round_dp_with_strategy(0, RoundingStrategy::MidpointAwayFromZero);
        count.checked_mul(step)?.checked_mul(unit)
    }))
}
