//! Counts the days on which a loss exceeded the value at risk.

mod binomial;
pub mod exceptions;
pub mod exhibits;
pub mod record;
mod zones;

use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::prelude::ToPrimitive;

use super::Averaged;
use super::tables::{BACKTEST, DESKS, SHORTFALLS, STRESS_LOSSES};
use crate::figure::{Figure, Gap, Precision, Trace};
use crate::report::exhibit::Light;
use crate::report::{Problem, Severity};
use crate::run::{Run, SETTINGS};
use crate::table::{Name, Row};
use exceptions::{Basis, Exceptions};
use record::{Record, Series};
use zones::Zones;

/// A day of the model's own run: its gain, and the one-day values at risk from the window that ends the day before.
pub struct Day {
    pub date: Date,
    pub gain: f64,
    pub var_99: f64,
    pub var_975: f64,
}

pub struct Backtest {
    /// With any plus factor. Published as `multiplier`.
    pub multiplier: Figure,
    pub plus: Option<Figure>,
    /// The one-day values at risk of the `backtest` table, for a case that has no history.
    pub var_1d: Option<Averaged>,
    /// The table's rows that name a desk.
    pub desks: Vec<(Name, Result<Arc<Record>, Gap>)>,
    /// Its other rows, if they are fit for the attribution test.
    pub attributed: Option<Arc<Record>>,
    /// Whether there is a count of exceptions for the whole bank, or a sample to work out the zones for.
    pub is_tested: bool,
}

/// Eighty years. The tables have a row for each count of exceptions, so the sample needs a bound.
const MOST_DAYS: usize = 20_000;

/// How many of the latest days are tested. The model's own run need go no further back.
pub fn days(run: &mut Run) -> Result<usize, Gap> {
    let days = run.figure("backtest_days").value()?;
    days.to_usize().filter(|days| *days <= MOST_DAYS).ok_or_else(|| {
        run.refuse_setting("backtest_days", format!("“{days}” is too many days. Give at most {MOST_DAYS}."))
    })
}

/// As `days`, but nothing if the case has a count or results of its own, which spares the model its run.
pub fn days_of_own_run(run: &mut Run) -> Result<Option<usize>, Gap> {
    let sheet = run.sheet(&BACKTEST);
    let is_bank_wide = |row: Row| row.has("date") && !row.has("desk");
    let has_results = (0..sheet.len()).any(|index| is_bank_wide(sheet.row(index, Trace::Bare)));
    let is_for_attribution = run.rules.has("attribution")
        && sheet.filled(&["var"]).is_empty()
        && !sheet.filled(&["theoretical_pnl"]).is_empty();
    ((!has_results || is_for_attribution) && !run.is_set("backtest_exceptions")).then(|| days(run)).transpose()
}

/// The `backtest` table comes before the model's own run.
pub fn assess(run: &mut Run, rolling: Option<Result<Vec<Day>, Gap>>) -> Backtest {
    let mut records = Record::read_all(run);
    let own = records.shift_remove(&None);
    let desks: Vec<_> = records.into_iter().filter_map(|(name, record)| Some((name?, record))).collect();
    if !desks.is_empty() && !run.rules.has("desk_backtest.limit") {
        let severity = if own.is_some() { Severity::Info } else { Severity::Warning };
        let message = "These rules test only the whole bank, so rows that name a desk are left out. Leave the desk empty to test them.";
        run.problems.push(Problem::new(severity, message).in_table(BACKTEST.name).in_column("desk"));
    }
    let attributed = own.clone().and_then(Result::ok).filter(|record| record.has(Series::Theoretical));
    let attributed = attributed.filter(|_| run.rules.has("attribution"));
    let own = own.filter(|_| attributed.as_ref().is_none_or(|record| record.has(Series::Var99)));
    let has_model = rolling.is_some();
    let rolling = rolling.filter(|days| days.as_ref().map_or(true, |days| !days.is_empty()));
    let record = own.clone().or_else(|| rolling.map(|days| Record::of_model(&days?)));

    let base = base_multiplier(run);
    let count = count(run, record);
    let is_tested = count.is_some() || run.is_set("backtest_days");
    let is_multiplied = has_model
        || !run.rules.has("shortfall")
        || [&DESKS, &SHORTFALLS, &STRESS_LOSSES].iter().any(|own| !run.sheet(own).is_blank());
    if count.is_none() && is_multiplied {
        let message = "There is no backtest of the whole bank, so the multiplier has no plus. Enter daily results, or set backtest_exceptions.";
        run.problems.push(Problem::new(Severity::Info, message).in_table(BACKTEST.name));
    }
    let plus = count.map(|count| plus(run, count));
    let multiplier = match &plus {
        Some(plus) => base + plus,
        None if is_tested => {
            let days = set_days(run);
            let zones = Zones::new(run, &days);
            report_zones(run, &zones, None);
            base
        }
        None => base,
    };
    let multiplier = multiplier.named("Multiplier").cited(run.rules.rule("multiplier"));
    run.publish("multiplier", &multiplier);
    if is_tested || is_multiplied {
        run.summarise(&multiplier);
    }
    let var_1d = own.map(|record| averaged(run, &record, !has_model && !run.rules.has("shortfall")));
    Backtest { multiplier, plus, var_1d, desks, attributed, is_tested }
}

fn set_days(run: &mut Run) -> Figure {
    let check = days(run).map(drop);
    run.figure("backtest_days").provided(check)
}

fn base_multiplier(run: &mut Run) -> Figure {
    let least = run.rules.get("multiplier.least");
    let Some(own) = run.setting("base_multiplier", |row, name| row.optional(name, |row, name| row.figure(name))) else {
        return least;
    };
    let check = least.at_most(&own).and_then(|is_allowed| {
        let [own, least] = [&own, &least].map(|figure| figure.shown(Precision::Working));
        let message = format!("{own} is below the rules' minimum of {least}. Give at least that, or change the rule.");
        if is_allowed { Ok(()) } else { Err(run.refuse_setting("base_multiplier", message)) }
    });
    own.provided(check)
}

/// The exceptions, the days that they are out of, and which days they are if that is known.
struct Count {
    exceptions: Figure,
    days: Figure,
    daily: Option<Arc<Exceptions>>,
}

fn count(run: &mut Run, record: Option<Result<Arc<Record>, Gap>>) -> Option<Count> {
    if run.is_set("backtest_exceptions") {
        if record.is_some() {
            let message = "This count stands in for the one from daily results. Clear it to test those.";
            run.problems
                .push(Problem::new(Severity::Info, message).in_table(SETTINGS).in_column("backtest_exceptions"));
        }
        let (count, days) = (run.figure("backtest_exceptions"), set_days(run));
        let message = "There cannot be more exceptions than days. Give fewer, or raise backtest_days.";
        let check = count
            .at_most(&days)
            .and_then(|fits| if fits { Ok(()) } else { Err(run.refuse_setting("backtest_exceptions", message)) });
        return Some(Count { exceptions: count.provided(check), days, daily: None });
    }
    Some(match record?.and_then(|record| count_record(run, &record)) {
        Ok(daily) => Count { exceptions: daily.count.clone(), days: daily.record.length(), daily: Some(daily) },
        Err(gap) => Count {
            exceptions: Figure::withheld(gap),
            days: Figure::withheld(gap).named("Days in the sample"),
            daily: None,
        },
    })
}

fn count_record(run: &mut Run, record: &Record) -> Result<Arc<Exceptions>, Gap> {
    let wanted = days(run)?;
    let sample = record.latest(wanted);
    let (given, is_typed) = (record.days.len(), record.sheet.is_some());
    let prescribed = run.rules.get("backtest.days").value()?;
    sample.doubt_dates(run, "");
    let mut say =
        |severity, message: String| run.problems.push(Problem::new(severity, message).in_table(BACKTEST.name));
    if given < wanted {
        let remedy = if is_typed { "Add earlier days" } else { "Load a longer history" };
        say(
            Severity::Warning,
            format!("The backtest has only {given} of {wanted} days. {remedy}, or set backtest_days to {given}."),
        );
    } else if prescribed > wanted.into() && (given > wanted || !is_typed) {
        let remedy = "Clear backtest_days for a multiplier that counts.";
        say(Severity::Warning, format!("Only {wanted} days are tested, and the rules ask for {prescribed}. {remedy}"));
    } else if given > wanted && is_typed {
        say(Severity::Info, format!("The latest {wanted} of {given} days are tested. Set backtest_days to test more."));
    }
    let basis = basis(run, &sample)?;
    exceptions::check_complete(run, &sample, &[basis.results(), vec![Series::Var99]].concat(), "the whole bank")?;
    let exceptions = Arc::new(Exceptions::count(&sample, basis, Series::Var99));
    exceptions.report_disregarded(run, "");
    exhibits::timeline(run, exhibits::SECTION, "P&L against value at risk".to_owned(), vec![exceptions.clone()]);
    Ok(exceptions)
}

fn basis(run: &mut Run, sample: &Record) -> Result<Basis, Gap> {
    let prescribed = if run.rules.has("backtest.both_results") {
        Basis::Greater
    } else {
        Basis::Only(if run.rules.has("backtest.hypothetical") { Series::Hypothetical } else { Series::Actual })
    };
    let Some(basis) = Basis::forced_by(sample) else {
        return Ok(Basis::chosen(run.choice("backtest_pnl")?).unwrap_or(prescribed));
    };
    match run.peek(|row| row.choice("backtest_pnl")).ok().and_then(Basis::chosen) {
        None => basis.report_if_not(run, prescribed, sample, ""),
        Some(chosen) if chosen == basis => {}
        Some(_) => {
            let given = basis.results()[0].label();
            let message = format!(
                "{given} is the only result there is, so it alone is tested. Give the other in the backtest table."
            );
            run.problems.push(Problem::new(Severity::Warning, message).in_table(SETTINGS).in_column("backtest_pnl"));
        }
    }
    Ok(basis)
}

fn plus(run: &mut Run, Count { exceptions, days, daily }: Count) -> Figure {
    let zones = Zones::new(run, &days);
    let light = zones.light(&exceptions);
    let zone = light.map(|light| format!(", {} zone", zones.name(light).to_lowercase())).unwrap_or_default();
    let exceptions = exceptions.named(format_args!("Exceptions{zone}")).cited(run.rules.rule("backtest"));
    let plus = zones.plus(&exceptions, "Plus factor");
    let chances = [
        ("probability", "Probability of this count", zones.sample.exactly(&exceptions), "exactly this count"),
        ("cumulative_probability", "Cumulative probability", zones.sample.at_most(&exceptions), "this count or fewer"),
        ("type_1_error", "Type 1 error", zones.sample.at_least(&exceptions), "this count or more"),
    ];
    run.publish("exceptions", &exceptions);
    run.publish("plus_factor", &plus);
    run.publish("backtest.zone", &zone_number(light).named("Backtesting zone"));
    for (key, name, chance, what) in chances {
        let chance = chance.named(name).remarked(format_args!("The chance that an accurate model gives {what}."));
        run.publish(format!("backtest.{key}"), &chance);
    }
    for (number, model) in (1..).zip(zones.inaccurate()) {
        let coverage = model.coverage.shown(Precision::Brief);
        let chance = model.fewer_than(&exceptions).named(format_args!("Type 2 error at a coverage of {coverage}"));
        let chance = chance.remarked("The chance that such a model gives fewer exceptions than this one did.");
        run.publish(format!("backtest.type_2_error.{number}"), &chance);
    }
    run.summarise(&exceptions);
    report_zones(run, &zones, Some(exceptions));
    daily.iter().for_each(|daily| exhibits::list(run, daily));
    plus
}

fn report_zones(run: &mut Run, zones: &Zones, exceptions: Option<Figure>) {
    run.publish("backtest.days", &zones.sample.days);
    run.publish("backtest.yellow_from", &zones.yellow_from);
    run.publish("backtest.red_from", &zones.red_from);
    exhibits::traffic_light(run, zones, exceptions.clone());
    exhibits::error_table(run, zones, exceptions.as_ref());
}

/// A zone as a figure, for those who read the JSON.
pub fn zone_number(light: Result<Light, Gap>) -> Figure {
    light.map_or_else(Figure::withheld, |light| {
        Figure::constant(light as u8 + 1).remarked("1 is green, 2 is yellow or amber, and 3 is red.")
    })
}

/// `is_needed` if capital rests on these figures.
fn averaged(run: &mut Run, record: &Result<Arc<Record>, Gap>, is_needed: bool) -> Averaged {
    let wanted = run.rules.get("backtest.mean_days").value();
    let sample = record.clone().and_then(|record| Ok(record.latest(wanted?.to_usize().unwrap_or(usize::MAX))));
    let (latest, mean) = match &sample {
        Ok(sample) => {
            let given = sample.days.len();
            if is_needed && wanted.is_ok_and(|wanted| wanted > given.into()) {
                let message = format!("The mean value at risk is over only {given} days. Add earlier days.");
                run.problems.push(Problem::new(Severity::Warning, message).in_table(BACKTEST.name).in_column("var"));
            }
            if is_needed && run.is_set("backtest_exceptions") {
                sample.doubt_dates(run, "");
            }
            // The backtest has reported the empty cells of the days that it counts.
            if is_needed && run.problems.errors() == 0 {
                exceptions::check_complete(run, sample, &[Series::Var99], "the whole bank").ok();
            }
            let sum = sample.total(|record, day, trace| record.known(day, Series::Var99, trace));
            let sum = sum.named("Sum of the daily values at risk");
            let latest = sample.days.last().map(|day| sample.known(day, Series::Var99, Trace::Full));
            (latest.unwrap_or_else(|| Figure::withheld(Gap::BadInput)), sum / sample.length())
        }
        Err(gap) => (Figure::withheld(*gap), Figure::withheld(*gap)),
    };
    Averaged { latest: latest.named("Latest one-day value at risk"), mean: mean.named("Mean one-day value at risk") }
}
