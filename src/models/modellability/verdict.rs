//! Tests one factor's prices: whether there are enough, and whether they are spread over the year.

use std::sync::Arc;

use jiff::Span;
use jiff::civil::Date;
use rust_decimal::prelude::ToPrimitive;

use crate::figure::{Figure, Gap};
use crate::rulebook::Rules;
use crate::table::Name;

/// The days after `before`, up to and including `last`.
#[derive(Clone, Copy)]
pub struct Year {
    pub before: Date,
    pub last: Date,
}

#[derive(Clone)]
pub struct Verdict {
    pub is_modellable: bool,
    pub(super) reason: String,
    pub(super) count: Figure,
    pub(super) spread: Spread,
    pub(super) prices: Prices,
}

/// The year's days with a price, the earliest first.
#[derive(Clone)]
pub struct Prices {
    pub year: Year,
    pub dates: Arc<[Date]>,
}

#[derive(Clone)]
pub struct Spread {
    /// The longest gap in days, or the fewest prices in any period.
    pub measure: Figure,
    /// The worst stretch, if it is beyond what the rules allow, and a sentence on it.
    pub thin: Option<(Date, Date, String)>,
}

impl Verdict {
    pub(super) fn new(rules: &Rules, name: &Name, mut dates: Vec<Date>, year: Year) -> Result<Self, Gap> {
        dates.sort_unstable();
        dates.dedup();
        dates.retain(|date| *date > year.before && *date <= year.last);
        let count = Figure::constant(dates.len()).named(format_args!("Days with a real price, {name}"));
        let prices = Prices { year, dates: dates.into() };
        let spread =
            if rules.has("modellable.gap") { prices.longest_gap(rules, name) } else { prices.fewest(rules, name) }?;
        let least = rules.get("modellable.prices");
        let plenty = rules.has("modellable.plenty").then(|| rules.get("modellable.plenty"));
        let (is_modellable, reason) = match (plenty, &spread.thin) {
            (Some(plenty), _) if plenty.at_most(&count)? => (true, format!("At least {} prices.", plenty.value()?)),
            _ if !least.at_most(&count)? => (false, format!("Fewer than {} prices.", least.value()?)),
            (_, Some((.., reason))) => (false, reason.clone()),
            (_, None) => (true, format!("At least {} prices, well spread.", least.value()?)),
        };
        Ok(Self { is_modellable, reason, count: count.cited(rules.rule("modellable.prices")), spread, prices })
    }

    /// In weekdays.
    pub fn longest_wait(&self) -> usize {
        let weekdays = |(from, to): (Date, Date)| {
            days_after(from, to).filter(|day| day.weekday().to_monday_one_offset() <= 5).count()
        };
        self.prices.gaps().map(weekdays).max().unwrap_or(0)
    }
}

impl Prices {
    /// A factor that has had no price for months is no more liquid for the gap being at an end of the year.
    fn gaps(&self) -> impl Iterator<Item = (Date, Date)> {
        let dates = || self.dates.iter().copied();
        [self.year.before].into_iter().chain(dates()).zip(dates().chain([self.year.last]))
    }

    pub fn up_to(&self, day: Date) -> usize {
        self.dates.partition_point(|date| *date <= day)
    }

    fn longest_gap(&self, rules: &Rules, name: &Name) -> Result<Spread, Gap> {
        let months = rules.get("modellable.gap").value()?;
        let allowed = months.to_i64().and_then(|months| Span::new().try_months(months).ok()).ok_or(Gap::Overflow)?;
        let is_too_long = |(from, to): &(Date, Date)| {
            let end = from.saturating_add(allowed);
            *to > if *from == from.last_of_month() { end.last_of_month() } else { end }
        };
        let length = |(from, to): &(Date, Date)| days_between(*from, *to);
        let longest = Figure::constant(self.gaps().map(|gap| length(&gap)).max().unwrap_or(0));
        let thin = self.gaps().filter(is_too_long).max_by_key(length);
        Ok(Spread {
            measure: longest.named(format_args!("Longest gap in days, {name}")).cited(rules.rule("modellable.gap")),
            thin: thin.map(|(from, to)| (from, to, format!("No price between {from} and {to}."))),
        })
    }

    fn fewest(&self, rules: &Rules, name: &Name) -> Result<Spread, Gap> {
        let period = period(rules)?;
        // The thinnest period starts the day after a price, or with the year.
        let periods = self.gaps().map(|(from, _)| (from, from.saturating_add(period)));
        let periods = periods.filter(|(from, to)| *from == self.year.before || *to <= self.year.last);
        let counts = periods.map(|(from, to)| (self.up_to(to) - self.up_to(from), from, to));
        let (fewest, from, to) = counts.min().ok_or(Gap::Undefined)?;
        let days = period.get_days();
        let measure = Figure::constant(fewest).named(format_args!("Fewest prices in {days} days, {name}"));
        let is_enough = rules.get("modellable.period_prices").at_most(&measure)?;
        let few = if fewest == 0 { "No price".to_owned() } else { format!("Only {fewest}") };
        Ok(Spread {
            measure: measure.cited(rules.rule("modellable.period_prices")),
            thin: (!is_enough).then(|| (from, to, format!("{few} in the {days} days after {from}."))),
        })
    }
}

pub fn period(rules: &Rules) -> Result<Span, Gap> {
    let days = rules.get("modellable.period").value()?.to_i64();
    days.and_then(|days| Span::new().try_days(days).ok()).ok_or(Gap::Overflow)
}

pub fn days_between(from: Date, to: Date) -> i64 {
    from.duration_until(to).as_hours() / 24
}

/// Up to and including `last`.
pub fn days_after(before: Date, last: Date) -> impl Iterator<Item = Date> {
    before.series(Span::new().days(1)).skip(1).take_while(move |day| *day <= last)
}
