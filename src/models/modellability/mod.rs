//! Whether a risk factor has enough real prices to be modelled.

mod exhibits;
mod verdict;

use std::collections::HashSet;

use indexmap::IndexMap;
use jiff::Span;
use jiff::civil::Date;

use super::tables::{PRICE_DATES, STRESS_LOSSES};
use crate::figure::{Figure, Gap, Trace};
use crate::report::{Problem, Severity};
use crate::run::Run;
use crate::table::Name;
use verdict::{Verdict, Year};

pub const SECTION: &str = "Modellability";

type Tested = IndexMap<Name, Result<Verdict, Gap>>;

#[derive(Default)]
pub struct Modellability {
    pub tested: Tested,
    /// Those with a stress loss.
    declared: HashSet<Name>,
    /// Set if a price could be any factor's.
    doubt: Option<Gap>,
}

impl Modellability {
    /// Whether the factor must stay out of expected shortfall: it fails the test, or has a stress loss and no prices.
    pub fn is_non_modellable(&self, factor: &Name) -> Result<bool, Gap> {
        match (self.doubt, self.tested.get(factor)) {
            (Some(gap), _) => Err(gap),
            (_, Some(verdict)) => verdict.as_ref().map(|verdict| !verdict.is_modellable).map_err(|gap| *gap),
            (_, None) => Ok(self.declared.contains(factor)),
        }
    }

    pub fn assess(run: &mut Run) -> Self {
        let mut own = Self::default();
        if !run.rules.has("modellable") {
            return own;
        }
        let losses = run.sheet(&STRESS_LOSSES);
        own.declared =
            (0..losses.len()).filter_map(|row| Name::optional(&losses.row(row, Trace::Bare), "factor")).collect();

        let mut prices: IndexMap<Name, Vec<Result<Date, Gap>>> = IndexMap::new();
        run.sheet(&PRICE_DATES).read(&mut run.problems, |row| match (Name::read(row, "factor"), row.date("date")) {
            (Ok(name), date) => prices.entry(name).or_default().push(date),
            (Err(gap), _) => own.doubt = Some(gap),
        });
        if prices.is_empty() {
            return own;
        }
        let year = year(run, prices.values().flatten().flatten().copied().max());
        let year = own.doubt.map_or(year, Err);
        let rules = run.rules.clone();
        for (name, dates) in prices {
            let verdict =
                dates.into_iter().collect::<Result<_, _>>().and_then(|dates| Verdict::new(&rules, &name, dates, year?));
            own.tested.insert(name, verdict);
        }
        own.report(run, year);
        own
    }

    fn report(&self, run: &mut Run, year: Result<Year, Gap>) {
        let failed = self.tested.values().try_fold(0, |failed, verdict| {
            verdict.as_ref().map(|verdict| failed + usize::from(!verdict.is_modellable)).map_err(|gap| *gap)
        });
        let failed = failed.map_or_else(Figure::withheld, Figure::constant).named("Risk factors that fail the test");
        run.publish("modellability.failed", &failed.cited(run.rules.rule("modellable")));

        exhibits::list(run, &self.tested, year);
        exhibits::timelines(run, &self.tested);
    }
}

fn year(run: &mut Run, latest: Option<Date>) -> Result<Year, Gap> {
    let last = run.context.valuation_date.or(latest).ok_or(Gap::BadInput)?;
    if run.context.valuation_date.is_none() {
        let message =
            format!("The year tested ends with the latest price, on {last}. Set valuation_date to end it elsewhere.");
        run.problems.push(Problem::new(Severity::Info, message).in_table(PRICE_DATES.name));
    }
    Ok(Year { before: last.saturating_sub(Span::new().years(1)), last })
}
