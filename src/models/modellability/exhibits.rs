//! Each factor's verdict, and its prices over the year.

use jiff::civil::Date;

use super::verdict::{Prices, Verdict, Year, days_after, days_between, period};
use super::{SECTION, Tested};
use crate::figure::{Gap, Unit};
use crate::order::Order as _;
use crate::report::exhibit::{Axis, Body, Dated, Exhibit, Listing, Period, Timeline, row};
use crate::rulebook::Rules;
use crate::run::Run;

/// A bank has thousands of factors, too many to choose a picture from.
const MOST_DRAWN: usize = 30;

pub fn list(run: &mut Run, tested: &Tested, year: Result<Year, Gap>) {
    let spread = match run.rules.has("modellable.period").then(|| period(&run.rules)) {
        Some(period) => format!("Fewest in {} days", period.map_or(0, |period| period.get_days())),
        None => "Longest gap, days".to_owned(),
    };
    let span = year.map(|year| format!("Prices after {}, up to {}. ", year.before, year.last)).unwrap_or_default();
    let (note, tested) = (span + "Several prices on one day count once.", tested.clone());
    run.exhibit(Exhibit::new(SECTION, "Real prices of each risk factor", note, move || {
        let rows = tested.iter().map(|(name, verdict)| match verdict {
            Ok(own) => {
                let word = if own.is_modellable { "Yes" } else { "No" };
                row![name.to_string(), &own.count, &own.spread.measure, word, own.reason.as_str()]
            }
            Err(_) => row![name.to_string(), "", "", "Withheld"],
        });
        Body::Listing(Listing::new(&["Risk factor", "Prices", &spread, "Modellable", "Why"], rows.collect()))
    }));
}

/// The factors that fail come first.
pub fn timelines(run: &mut Run, tested: &Tested) {
    let mut known: Vec<_> = tested.iter().filter_map(|(name, own)| Some((name, own.as_ref().ok()?))).collect();
    known.order_by_key(|(_, own)| own.is_modellable);
    let cut = (known.len() > MOST_DRAWN).then(|| format!(" Only {MOST_DRAWN} factors are drawn, failed ones first."));
    for (name, own) in known.into_iter().take(MOST_DRAWN) {
        let verdict = if own.is_modellable { "Modellable" } else { "Not modellable" };
        let note = format!("{verdict}. {}{}", own.reason, cut.as_deref().unwrap_or_default());
        let (own, rules) = (own.clone(), run.rules.clone());
        run.exhibit(Exhibit::new(SECTION, format!("Prices over the year: {name}"), note, move || {
            Body::Timeline(timeline(&rules, &own))
        }));
    }
}

fn timeline(rules: &Rules, verdict: &Verdict) -> Timeline {
    let prices @ Prices { year, .. } = &verdict.prices;
    let dates: Vec<_> = days_after(year.before, year.last).collect();
    let line = |label: &str, value: &dyn Fn(Date) -> f64| Dated {
        label: label.to_owned(),
        values: dates.iter().map(|day| value(*day)).collect(),
        as_spikes: false,
    };
    let (label, series) = if let Some(Ok(period)) = rules.has("modellable.period").then(|| period(rules)) {
        let count = |day: Date| match day.saturating_sub(period) {
            from if from < year.before => f64::NAN,
            from => (prices.up_to(day) - prices.up_to(from)) as f64,
        };
        let least = rules.get("modellable.period_prices").float().unwrap_or(f64::NAN);
        let name = format!("Prices in the last {} days", period.get_days());
        let is_priced = |day: Date| if prices.dates.binary_search(&day).is_ok() { 1.0 } else { f64::NAN };
        let each = Dated { as_spikes: true, ..line("Price", &is_priced) };
        ("Prices", vec![line(&name, &count), line("Least allowed", &|_| least), each])
    } else {
        let wait = |day: Date| {
            let earlier = &prices.dates[..prices.dates.partition_point(|date| *date < day)];
            days_between(earlier.last().copied().unwrap_or(year.before), day) as f64
        };
        ("Days since a price", vec![line("Days since a price", &wait)])
    };
    let thin = verdict.spread.thin.iter().filter(|_| !verdict.is_modellable);
    let periods = thin.map(|(from, to, _)| Period { label: "Thinnest stretch".to_owned(), from: *from, to: *to });
    let y = Axis { label: label.to_owned(), unit: Unit::Number };
    Timeline { dates, y, series, event: String::new(), events: Vec::new(), periods: periods.collect() }
}
