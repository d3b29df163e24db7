//! The years over which income is averaged.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use rust_decimal::prelude::ToPrimitive;

use crate::figure::{Figure, Gap};
use crate::report::{Problem, Severity};
use crate::run::Run;
use crate::table::{Row, TableSpec};

pub type Year = i16;

const PLAUSIBLE: RangeInclusive<Year> = 1900..=2200;

/// Each year takes a column or a bar, so a changed parameter needs a bound.
const MOST_YEARS: Year = 100;

pub fn read(row: &Row) -> Result<Year, Gap> {
    let year = row.figure("year").value()?;
    year.to_i16()
        .filter(|year| PLAUSIBLE.contains(year))
        .ok_or_else(|| row.refuse("year", format_args!("“{year}” is not a year. Write it in full, such as 2025.")))
}

/// A parameter that counts years.
pub fn count(run: &mut Run, rule: &str) -> Result<Year, Gap> {
    let value = run.rules.get(rule).value()?;
    value.to_i16().filter(|count| value.fract().is_zero() && (1..=MOST_YEARS).contains(count)).ok_or_else(|| {
        let message = format!("“{value}” is not a number of years. Give a whole number from 1 to {MOST_YEARS}.");
        run.problems.push(Problem::new(Severity::Error, message).in_table("overrides").in_column(rule));
        Gap::BadInput
    })
}

/// The years that count, ending with the latest one given. `given` is a gap if any row's year is unreadable.
/// A year that has no row is reported here, and left for the caller to withhold.
pub fn window(run: &mut Run, table: &TableSpec, given: Result<BTreeSet<Year>, Gap>) -> Result<Vec<Year>, Gap> {
    let (count, given) = (count(run, "income.years")?, given?);
    let Some(&latest) = given.last() else {
        run.report_table(
            Severity::Error,
            table,
            format!("The {} table is empty. Enter the latest {count} years.", table.name),
        );
        return Err(Gap::BadInput);
    };
    let years: Vec<_> = (latest - count + 1..=latest).collect();
    let span = span(&years);
    let missing: Vec<_> = years.iter().copied().filter(|year| !given.contains(year)).collect();
    let surplus: Vec<_> = given.iter().copied().filter(|year| !years.contains(year)).collect();
    let mut say = |severity, message: String| {
        run.problems.push(Problem::new(severity, message).in_table(table.name).in_column("year"));
    };
    if !missing.is_empty() {
        let missing = listed(&missing);
        say(
            Severity::Error,
            format!(
                "There is no row for {missing}, and the rules need each year of {span}. Add what is missing; a new bank uses estimates."
            ),
        );
    } else if !surplus.is_empty() {
        say(Severity::Info, format!("Only {span} count. Left out: {}.", listed(&surplus)));
    }
    Ok(years)
}

pub fn span(years: &[Year]) -> String {
    match years {
        [first, .., last] => format!("{first}–{last}"),
        _ => listed(years),
    }
}

pub fn listed(years: &[Year]) -> String {
    years.iter().map(Year::to_string).collect::<Vec<_>>().join(", ")
}

/// The average of one figure for each year. It is withheld if the years are unknown.
pub fn average(run: &Run, yearly: &[Figure]) -> Figure {
    if yearly.is_empty() {
        return Figure::withheld(Gap::BadInput);
    }
    Figure::sum(yearly.iter().cloned()) / run.rules.get("income.years")
}

/// A listing's columns: one for each year, between two others.
pub fn columns(first: &str, years: &[Year], last: &str) -> Vec<String> {
    [first.to_owned()].into_iter().chain(years.iter().map(Year::to_string)).chain([last.to_owned()]).collect()
}
