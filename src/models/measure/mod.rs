//! From the history's moves to one day's value at risk and expected shortfall.
//!
//! A day is an index into `Model::dates`. A period is known by the day on which it ends, and a window by the last of
//! its periods.

mod classes;
mod covariance;
mod exhibits;
mod gains;
mod history;
mod method;
mod monte_carlo;
mod nature;
mod quotes;
mod series;
pub mod settings;
mod tail;

use std::cell::RefCell;
use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::prelude::ToPrimitive;

pub use classes::{CATEGORIES, Part, outside_the_model};
pub use exhibits::SECTION;
pub use gains::{Gains, Shocks};
pub use history::base;
pub use method::{Estimates, Method};
pub use monte_carlo::MonteCarlo;
pub use nature::{Kind, Nature, is_gold, names, words};
pub use series::{LONGEST_HOLIDAY, days_between, has_weekends};
pub use tail::{Tail, worst};

use super::backtest::{self, Day};
use super::portfolio::{Class, Portfolio};
use super::tables::{FACTORS, HISTORY};
use crate::figure::{Figure, Gap};
use crate::report::{Problem, Severity};
use crate::run::{Run, SETTINGS};
use crate::table::Name;
use history::History;
use method::Draws;
use series::Series;
use settings::{METHOD, WINDOW};

/// Easter closes markets for four days.
const LONGEST_WEEKEND: i64 = 4;

pub struct Model {
    pub portfolio: Arc<Portfolio>,
    pub history: Arc<History>,
    pub method: Method,
    /// How many periods the model learns from.
    pub window: usize,
    draws: Option<Draws>,
    /// What has been reported, since many steps meet the same fault.
    said: RefCell<HashSet<String>>,
}

impl Model {
    /// Publishes `var_1d` and `es_1d`. Factors of the categories `outside` the model are held still.
    pub fn run(run: &mut Run, portfolio: Arc<Portfolio>, outside: Result<&[Class], Gap>) -> Result<Self, Gap> {
        let model = Self::read(run, portfolio, outside);
        let day = model
            .as_ref()
            .map_err(|gap| *gap)
            .and_then(|model| Ok((model, model.distribution(run, &model.shocks(|_| 1), model.today(), model.window)?)));
        let [var_level, es_level] = ["var.confidence", "es.confidence"].map(|key| run.rules.get(key));
        let (var, es) = match &day {
            Ok((_, day)) => (day.value_at_risk(&var_level), day.shortfall(&es_level)),
            Err(gap) => (Figure::withheld(*gap), Figure::withheld(*gap)),
        };
        let var = var.named("One-day value at risk").cited(run.rules.rule("var"));
        let es = es.named("One-day expected shortfall").cited(run.rules.rule("es"));
        for (key, figure) in [("var_1d", &var), ("es_1d", &es)] {
            run.publish(key, figure);
            run.summarise(figure);
        }
        if let Ok((model, day)) = day {
            if let (Method::MonteCarlo, Some(outcomes), Ok(tail)) =
                (model.method, day.outcomes(), Tail::new(&var_level, day.gains.len()))
            {
                let error = outcomes.standard_error(&tail).named("Sampling error of the value at risk");
                run.publish("var_1d.standard_error", &error);
                run.summarise(&error);
            }
            model.show_distribution(run, &day, [&var, &es]);
            model.compare_methods(run, &day);
        }
        model.iter().for_each(|model| model.show_factors(run));
        model
    }

    fn read(run: &mut Run, portfolio: Arc<Portfolio>, outside: Result<&[Class], Gap>) -> Result<Self, Gap> {
        let (method, window) = (Method::read(run), window(run));
        let draws = (method == Ok(Method::MonteCarlo)).then(|| Draws::read(run)).transpose();
        let history = Arc::new(History::read(run, &portfolio.factors, outside?)?);
        portfolio.check()?;
        if portfolio.factors.is_empty() {
            let message =
                "No holding depends on a series of the history, so there is no risk to measure. Add one that does.";
            run.problems.push(Problem::new(Severity::Error, message).in_table(HISTORY.name));
            return Err(Gap::BadInput);
        }
        let model =
            Self { portfolio, history, method: method?, window: window?, draws: draws?, said: RefCell::default() };
        let today = model.today();
        model.ends(run, &model.shocks(|_| 1), today..today + 1, model.window)?;
        model.set_levels(run)?;
        if outside.is_ok_and(|outside| !outside.is_empty()) {
            model.check_classes(run, "Only some risk categories are modelled")?;
        }
        model.report_doubts(run);
        Ok(model)
    }

    /// Holdings are given by their value, and a difference in a price is turned into a share of today's.
    fn set_levels(&self, run: &mut Run) -> Result<(), Gap> {
        let (mut levels, mut check) = (Vec::new(), Ok(()));
        for (factor, series) in self.history.series.iter().enumerate() {
            let (level, Nature { name, kind, .. }) = (self.history.level(factor, self.today()), &series.nature);
            match level.float().filter(|_| *kind != Kind::Rate) {
                Some(0.0) => {
                    let message = format!(
                        "{name} is zero today, so a value does not tell how much is held. Choose another valuation date."
                    );
                    check = Err(self.say(
                        run,
                        &format!("series {factor}"),
                        series.nature.problem(Severity::Error, message),
                    ));
                }
                Some(..0.0) => {
                    let message = format!(
                        "{name} is below zero today, so a long holding has a negative value. Check the signs of the holdings."
                    );
                    run.problems.push(series.nature.problem(Severity::Warning, message));
                }
                _ => {}
            }
            levels.push((level, *kind == Kind::Rate));
        }
        self.portfolio.set_levels(levels);
        check
    }

    fn report_doubts(&self, run: &mut Run) {
        let (dates, today) = (self.dates(), self.today());
        let days = days_between(dates[today - self.window], dates[today]);
        if days > 2 * self.window as i64 + LONGEST_HOLIDAY {
            let message = format!(
                "The window's {} moves span {days} days, but each is taken as one day's. Load daily values.",
                self.window
            );
            run.problems.push(Problem::new(Severity::Warning, message).in_table(HISTORY.name).in_column("date"));
        }
        if has_weekends(dates[today - self.window], dates[today], self.window) {
            let message = format!(
                "The window's {} moves span only {days} days, so it holds weekends, which make risk look smaller. Remove their rows.",
                self.window
            );
            run.problems.push(Problem::new(Severity::Warning, message).in_table(HISTORY.name).in_column("date"));
        }
        if self.method == Method::Covariance && self.portfolio.has_options() {
            let message = "This method sees only the slopes of options, and the rules ask for their curvature too. Choose a simulation.";
            run.problems.push(Problem::new(Severity::Warning, message).in_table(SETTINGS).in_column(METHOD.name));
        }
        let still = self.history.series.iter().filter(|series| !series.moves());
        if let Some(names) = names(still.map(|series| &series.nature.name)) {
            let message = format!("Held still, so the model does not measure their risk: {names}.");
            run.problems.push(Problem::new(Severity::Info, message).in_table(FACTORS.name));
        }
        // Harmless so far, but an earlier valuation date or a stress window would meet it.
        for (factor, series) in self.history.series.iter().enumerate() {
            let first = series.faults.iter().find_map(|day| self.history.not_positive(factor, *day, Severity::Info));
            first.into_iter().for_each(|problem| {
                run.problems
                    .push(Problem { message: format!("Before the latest window: {}", problem.message), ..problem });
            });
        }
    }

    pub fn dates(&self) -> &[Date] {
        &self.history.dates
    }

    pub fn today(&self) -> usize {
        self.dates().len().saturating_sub(1)
    }

    /// The last day on or before a date.
    pub fn day_of(&self, date: Date) -> Option<usize> {
        self.dates().partition_point(|own| *own <= date).checked_sub(1)
    }

    /// Whether a date is no more than a holiday after the last day.
    pub fn is_within(&self, date: Date) -> bool {
        days_between(self.dates()[self.today()], date) <= LONGEST_WEEKEND
    }

    /// Those that move.
    pub fn factors(&self) -> impl Iterator<Item = &Nature> {
        self.history.series.iter().filter(|series| series.moves()).map(|series| &series.nature)
    }

    /// Whether a factor's first value comes later than a holiday would explain.
    pub fn starts_late(&self, factor: &Name) -> bool {
        let series = self.history.series.iter().find(|series| series.nature.name == *factor);
        let first = series.and_then(|series| series.sources.iter().flatten().next());
        first.is_some_and(|first| days_between(self.dates()[0], first.date) > LONGEST_HOLIDAY)
    }

    /// Refuses factors whose class is unknown. `why` starts the message.
    pub fn check_classes(&self, run: &mut Run, why: &str) -> Result<(), Gap> {
        let unknown = self.factors().filter(|factor| factor.class.is_none()).map(|factor| &factor.name);
        names(unknown).map_or(Ok(()), |names| {
            let message = format!("{why}, so each series needs a risk class. Give one here for: {names}.");
            Err(self.say(
                run,
                "classes",
                Problem::new(Severity::Error, message).in_table(FACTORS.name).in_column("risk_class"),
            ))
        })
    }

    fn say(&self, run: &mut Run, subject: &str, problem: Problem) -> Gap {
        if self.said.borrow_mut().insert(subject.to_owned()) {
            run.problems.push(problem);
        }
        Gap::BadInput
    }

    /// `days` gives the days that a factor moves for, or 0 to hold it still.
    pub fn shocks(&self, days: impl Fn(&Nature) -> usize) -> Shocks {
        let days = |series: &Series| if series.moves() { days(&series.nature) } else { 0 };
        let days: Arc<[usize]> = self.history.series.iter().map(days).collect();
        let span = days.iter().copied().max().unwrap_or(0).max(1);
        Shocks { history: self.history.clone(), portfolio: self.portfolio.clone(), days, span }
    }

    /// The latest fault of each factor in the moves between two days.
    fn faults(&self, shocks: &Shocks, from: usize, to: usize) -> Vec<(usize, usize)> {
        shocks.moved().filter_map(|factor| Some((factor, self.history.series[factor].fault(from, to)?))).collect()
    }

    /// Refuses a factor that cannot be moved from one day to another.
    pub fn check_moves(&self, run: &mut Run, shocks: &Shocks, from: usize, to: usize) -> Result<(), Gap> {
        let mut check = Ok(());
        for (factor, day) in self.faults(shocks, from, to) {
            let nature = &self.history.series[factor].nature;
            let problem = self.history.not_positive(factor, day, Severity::Error).unwrap_or_else(|| {
                let (lack, from, to) = (self.history.lack(factor, day), self.dates()[from], self.dates()[to]);
                nature.problem(
                    Severity::Error,
                    format!("{lack}, but is needed from {from} to {to}. Fill it in, or use another series."),
                )
            });
            check = Err(self.say(run, &format!("series {factor}"), problem));
        }
        check
    }

    /// Whether the history has all that one window needs. Nothing is reported.
    pub fn covers(&self, shocks: &Shocks, last: usize, width: usize) -> bool {
        (last + 1).checked_sub(width + shocks.span).is_some_and(|from| self.faults(shocks, from, last).is_empty())
    }

    /// The periods of the windows that end on `lasts`. What the history lacks for them is reported.
    pub fn ends(&self, run: &mut Run, shocks: &Shocks, lasts: Range<usize>, width: usize) -> Result<Range<usize>, Gap> {
        let Some(from) = (lasts.start + 1).checked_sub(width + shocks.span) else {
            let (needed, given) = (width + shocks.span, self.dates().len().min(lasts.start + 1));
            let until = self.dates().get(lasts.start).map(|date| format!(" up to {date}")).unwrap_or_default();
            let message = format!(
                "A window of {width} {}-day moves needs {needed} days, and there are {given}{until}. Load a longer history.",
                shocks.span
            );
            return Err(self.say(run, "length", Problem::new(Severity::Error, message).in_table(HISTORY.name)));
        };
        self.check_moves(run, shocks, from, lasts.end - 1)?;
        Ok(lasts.start + 1 - width..lasts.end)
    }

    /// The last days of the latest `most` windows, or of as many as the history has without a break. There is at least
    /// one. A value at or below zero is refused and not passed over, since it is likely to be the worst day of all.
    pub fn windows(&self, run: &mut Run, shocks: &Shocks, width: usize, most: usize) -> Result<Range<usize>, Gap> {
        let today = self.today();
        self.ends(run, shocks, today..today + 1, width)?;
        let reach = width + shocks.span - 1;
        let wanted = (today + 1).saturating_sub(most.max(1)).saturating_sub(reach);
        let Some((factor, day)) = self.faults(shocks, wanted, today).into_iter().max_by_key(|(_, day)| *day) else {
            return Ok(wanted + reach..today + 1);
        };
        match self.history.not_positive(factor, day, Severity::Error) {
            Some(problem) => Err(self.say(run, &format!("series {factor}"), problem)),
            None => Ok(day + reach..today + 1),
        }
    }

    /// As `windows`, for a search of the whole history. It warns of a series that cuts the search short.
    pub fn all_windows(&self, run: &mut Run, shocks: &Shocks, width: usize) -> Result<Range<usize>, Gap> {
        let lasts = self.windows(run, shocks, width, usize::MAX)?;
        if let Some((factor, day)) = self.faults(shocks, 0, self.today()).into_iter().max_by_key(|(_, day)| *day)
            && days_between(self.dates()[0], self.dates()[day]) > LONGEST_HOLIDAY
        {
            let lack = self.history.lack(factor, day);
            let message = format!(
                "{lack}, so the search for the worst window goes no further back. Fill it in, if an earlier time was worse."
            );
            self.say(
                run,
                &format!("search {factor}"),
                self.history.series[factor].nature.problem(Severity::Warning, message),
            );
        }
        Ok(lasts)
    }

    /// Revalues the portfolio in each of the periods that `ends` has given.
    pub fn gains(&self, run: &mut Run, shocks: &Shocks, ends: Range<usize>) -> Result<Gains, Gap> {
        let values = self.portfolio.gains(run, &shocks.moves(ends.clone()))?;
        Ok(Gains { shocks: shocks.clone(), ends, values })
    }

    /// The latest days for which there is a whole window before them, the earliest first. The figure that is tested
    /// is the one that capital rests on, so it is the categories' sum if `is_summed`.
    pub fn rolling(&self, run: &mut Run, is_summed: bool) -> Result<Vec<Day>, Gap> {
        let Some(days) = backtest::days_of_own_run(run)? else { return Ok(Vec::new()) };
        let daily = self.shocks(|_| 1);
        let lasts = self.windows(run, &daily, self.window, days + 1)?;
        let (lasts, tested) = (lasts.start..lasts.end - 1, lasts.start + 1..lasts.end);
        if lasts.is_empty() {
            return Ok(Vec::new());
        }
        let parts = self.parts(run, is_summed)?.into_iter().map(|part| self.shocks_of(part, 1));
        let estimates: Vec<_> =
            parts.map(|part| self.estimates(run, self.method, &part, lasts.clone(), self.window)).collect();
        let gains = self.gains(run, &daily, tested.clone());
        let (estimates, gains) = (estimates.into_iter().collect::<Result<Vec<_>, _>>()?, gains?);
        let [high, low] = ["var.confidence", "es.confidence"]
            .map(|key| Estimates::summed(&estimates, &run.rules.get(key), lasts.len()));
        let (high, low) = (high?, low?);
        let day = |(index, day): (usize, usize)| Day {
            date: self.dates()[day],
            gain: gains.values[index],
            var_99: high[index][0],
            var_975: low[index][0],
        };
        Ok(tested.enumerate().map(day).collect())
    }
}

fn window(run: &mut Run) -> Result<usize, Gap> {
    const MOST: usize = 100_000;
    let (window, least) = (run.figure(WINDOW.name).value()?, run.rules.get("var.window").value()?);
    let days = window.to_usize().filter(|days| (2..=MOST).contains(days));
    let days = days.ok_or_else(|| {
        run.refuse_setting(WINDOW.name, format!("“{window}” is out of range. Give 2 to {MOST} days."))
    })?;
    if window < least {
        let message = format!(
            "The rules ask for a year of history, which is {least} days. Give at least that for a capital figure that counts."
        );
        run.problems.push(Problem::new(Severity::Warning, message).in_table(SETTINGS).in_column(WINDOW.name));
    }
    Ok(days)
}
