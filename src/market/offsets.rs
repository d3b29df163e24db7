//! Opposite derivatives on nearly the same terms offset each other, leg by leg.

use rust_decimal::Decimal;

use super::leg::{Leg, Part, Reduction};
use super::position::group_by;
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::rulebook::Rules;
use crate::table::Name;

#[derive(Clone)]
pub struct Terms {
    contract: Contract,
    dates: Dates,
    /// Signed, in the leg's own currency.
    nominal: Decimal,
}

/// What must be the same.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Contract {
    family: &'static str,
    underlying: Option<Name>,
    coupon: Option<Decimal>,
    is_fixed: bool,
    is_future: bool,
}

/// What must be close.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Dates {
    first: Decimal,
    last: Decimal,
    fixed_rate: Decimal,
}

impl Terms {
    pub fn new(family: &'static str, underlying: Option<Name>, nominal: &Figure, date: &Figure) -> Result<Self, Gap> {
        Ok(Self {
            contract: Contract { family, underlying, coupon: None, is_fixed: false, is_future: false },
            dates: Dates { first: date.value()?, last: date.value()?, fixed_rate: Decimal::ZERO },
            nominal: nominal.value()?,
        })
    }

    pub fn ending(mut self, date: &Figure) -> Result<Self, Gap> {
        self.dates.last = date.value()?;
        Ok(self)
    }

    pub fn at_fixed_rate(mut self, rate: Option<&Figure>) -> Result<Self, Gap> {
        self.contract.is_fixed = rate.is_some();
        self.dates.fixed_rate = rate.map_or(Ok(Decimal::ZERO), Figure::value)?;
        Ok(self)
    }

    /// The coupon of a bond that is to be delivered.
    pub fn on_coupon(mut self, coupon: Option<&Figure>) -> Result<Self, Gap> {
        self.contract.coupon = coupon.map(Figure::value).transpose()?;
        Ok(self)
    }

    pub fn of_future(mut self, is_future: bool) -> Self {
        self.contract.is_future = is_future;
        self
    }
}

struct Tolerance {
    future_days: Decimal,
    fixed_rate: Decimal,
    horizons: [Decimal; 2],
    days: [Decimal; 3],
    same_nominal: bool,
}

impl Tolerance {
    /// The size of the trading book has a window of its own.
    fn of(rules: &Rules, part: Part) -> Result<Self, Gap> {
        let days =
            |step| if part == Part::Size { rules.get("de_minimis.days") } else { rules.nth("offset.days", step) };
        Ok(Self {
            future_days: rules.get("offset.future_days").value()?,
            fixed_rate: rules.get("offset.fixed_rate").value()?,
            horizons: [rules.nth("offset.horizon", 0).value()?, rules.nth("offset.horizon", 1).value()?],
            days: [days(0).value()?, days(1).value()?, days(2).value()?],
            same_nominal: rules.has("offset.same_nominal"),
        })
    }

    /// The nearer of two dates sets the window.
    fn days_allowed(&self, nearer: Decimal, is_future: bool) -> Decimal {
        match self.horizons {
            _ if is_future => self.future_days,
            [month, _] if nearer < month => self.days[0],
            [_, year] if nearer <= year => self.days[1],
            _ => self.days[2],
        }
    }

    fn admits(&self, long: Dates, short: Dates, is_future: bool) -> bool {
        let close = |a: Decimal, b: Decimal| days_between(a, b).abs() <= self.days_allowed(a.min(b), is_future);
        close(long.first, short.first)
            && close(long.last, short.last)
            && long.fixed_rate.saturating_sub(short.fixed_rate).abs() <= self.fixed_rate
    }
}

fn days_between(earlier: Decimal, later: Decimal) -> Decimal {
    later.saturating_sub(earlier).saturating_mul(365.into()).round()
}

/// Legs on the very same terms and the same side.
struct Lot {
    dates: Dates,
    members: Vec<usize>,
    nominal: Decimal,
    left: Decimal,
    /// The members' own amounts that no equal amount has matched yet, in order.
    pieces: Vec<Decimal>,
    /// A leg that it was first matched with.
    against: Option<usize>,
}

/// Takes the matched part of the chosen legs out of one sum.
pub fn apply(rules: &Rules, legs: &mut [Leg], part: Part, chosen: impl Fn(&Leg) -> bool) -> Result<(), Gap> {
    let tolerance = Tolerance::of(rules, part)?;
    let terms = |index: usize| legs[index].kept.bare.terms.as_deref();
    let candidates = (0..legs.len()).filter(|index| legs[*index].parts.has(part) && chosen(&legs[*index]));
    let families = group_by(candidates, |index| Some((legs[*index].currency(), terms(*index)?.contract.clone())));

    let mut matched = Vec::new();
    for ((currency, contract), members) in families {
        let lots = |is_long: bool| -> Vec<Lot> {
            let on_side = |terms: &&Terms| !terms.nominal.is_zero() && (terms.nominal > Decimal::ZERO) == is_long;
            let lot = |(dates, members): (Dates, Vec<usize>)| {
                let amounts = members.iter().filter_map(|index| terms(*index)).map(|terms| terms.nominal.abs());
                let mut pieces: Vec<_> = amounts.collect();
                pieces.sort();
                let nominal = pieces.iter().copied().fold(Decimal::ZERO, Decimal::saturating_add);
                Lot { dates, members, nominal, left: nominal, pieces, against: None }
            };
            let dates = |index: &usize| terms(*index).filter(on_side).map(|terms| terms.dates);
            group_by(members.iter().copied(), dates).into_iter().map(lot).collect()
        };
        let (mut longs, mut shorts) = (lots(true), lots(false));
        match_lots(&mut longs, &mut shorts, &tolerance, contract.is_future);
        matched.extend(longs.into_iter().chain(shorts).filter_map(|lot| Some((lot.against?, lot, currency))));
    }
    for (against, lot, currency) in &matched {
        let reduction = reduction(rules, part, lot, legs[*against].clone(), *currency);
        lot.members.iter().for_each(|index| legs[*index].reductions.push(reduction.clone()));
    }
    Ok(())
}

/// Identical terms first, then in order of date, so that the order of rows changes nothing.
fn match_lots(longs: &mut [Lot], shorts: &mut [Lot], tolerance: &Tolerance, is_future: bool) {
    let offset = |long: &mut Lot, short: &mut Lot, most: Decimal| {
        let amount = long.left.min(short.left).min(most);
        if !amount.is_zero() {
            (long.left, short.left) = (long.left - amount, short.left - amount);
            long.against = long.against.or(short.members.first().copied());
            short.against = short.against.or(long.members.first().copied());
        }
    };
    for long in longs.iter_mut() {
        if let Ok(index) = shorts.binary_search_by_key(&long.dates, |short| short.dates) {
            offset(long, &mut shorts[index], Decimal::MAX);
        }
    }
    let widest = tolerance.days.into_iter().fold(tolerance.future_days, Decimal::max);
    for long in longs {
        let date = long.dates.first;
        let from = shorts.partition_point(|short| days_between(short.dates.first, date) > widest);
        for short in shorts[from..].iter_mut().filter(|short| !short.left.is_zero()) {
            if long.left.is_zero() || days_between(date, short.dates.first) > widest {
                break;
            }
            if tolerance.admits(long.dates, short.dates, is_future) {
                let is_whole = !tolerance.same_nominal || long.left == short.left;
                let most = if is_whole { Decimal::MAX } else { take_equal(&mut long.pieces, &mut short.pieces) };
                offset(long, short, most);
            }
        }
    }
}

/// Removes the amounts that both ordered lists have, and gives their sum.
fn take_equal(first: &mut Vec<Decimal>, second: &mut Vec<Decimal>) -> Decimal {
    let mut sum = Decimal::ZERO;
    first.retain(|amount| {
        let equal = second.binary_search(amount).map(|index| second.remove(index));
        sum = sum.saturating_add(equal.unwrap_or_default());
        equal.is_err()
    });
    sum
}

fn reduction(rules: &Rules, part: Part, lot: &Lot, mut against: Leg, currency: Currency) -> Reduction {
    let (nominal, matched, rule) = (lot.nominal, lot.nominal - lot.left, rules.rule("offset"));
    against.reductions.clear();
    Reduction::new(&[part], move |trace: Trace| {
        let amount = |value: Decimal| {
            Figure::constant(value)
                .in_unit(Unit::Money(currency))
                .traced(trace)
                .frozen("It comes from matching the positions against each other.")
        };
        let first = std::fmt::from_fn(|f| write!(f, "Matched first against {}.", against.title()));
        let matched = amount(matched).named("Nominal amount matched").remarked(first);
        let all = amount(nominal).named("Nominal amount of all legs on these terms");
        ((&all - matched) / &all).in_unit(Unit::Percent).cited(rule)
    })
}
