//! The EPE model method, from a profile of expected exposure that the bank's own model has produced.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::book::{Book, Set, total};
use super::measure::Measure;
use super::settings::{self, EPE_ALPHA, EPE_CALIBRATION, Method};
use crate::figure::{Figure, Gap, Precision, Trace, Unit};
use crate::report::exhibit::{Axis, Curve, Line, Mark};
use crate::report::{Problem, Severity};
use crate::run::Run;
use crate::table::Row;

const CURRENT: &str = "expected_exposure";
const STRESSED: &str = "stressed_exposure";

struct Point {
    row: usize,
    time: Figure,
    expected: Figure,
    /// The highest expected exposure up to this time.
    effective: Figure,
}

pub fn alpha(run: &mut Run) -> Figure {
    let rules = run.rules.clone();
    if rules.has("epe.alpha") && !run.is_set(EPE_ALPHA.name) {
        let alpha = run.setting(EPE_ALPHA.name, |_, _| rules.get("epe.alpha"));
        settings::remark(run, EPE_ALPHA.name, format!("Not set, so “{}” applies.", alpha.shown(Precision::Working)));
        return alpha;
    }
    let (alpha, floor) = (run.figure(EPE_ALPHA.name), rules.get("epe.alpha.floor"));
    if floor.at_most(&alpha) == Ok(false) {
        let message = format!("The factor is at least {}. Raise it.", floor.shown(Precision::Working));
        return alpha.provided(Err(run.refuse_setting(EPE_ALPHA.name, message)));
    }
    alpha
}

/// The columns of `profiles` that are read.
pub fn calibrations(run: &mut Run) -> Result<&'static [&'static str], Gap> {
    Ok(match run.rules.has("epe.stressed").then(|| run.choice(EPE_CALIBRATION.name)).transpose()? {
        None | Some("current") => &[CURRENT],
        Some("stressed") => &[STRESSED],
        Some(_) => &[CURRENT, STRESSED],
    })
}

/// The one that gives the whole portfolio the higher exposure. It is never chosen set by set.
pub fn higher(book: &Book, calibrations: &[&'static str]) -> Result<&'static str, Gap> {
    let &[first, second] = calibrations else { return calibrations.first().copied().ok_or(Gap::BadInput) };
    let portfolio = |column| {
        let of_set = |set: &Set| {
            let points = set.check.and_then(|()| points(book, set, column, Trace::Bare))?;
            Ok(effective_epe(book, set, &points, Trace::Bare))
        };
        book.sets
            .iter()
            .filter(|set| !set.trades.is_empty())
            .map(of_set)
            .collect::<Result<Vec<_>, _>>()
            .map(Figure::sum)
    };
    Ok(if portfolio(second)?.at_most(&portfolio(first)?)? { first } else { second })
}

pub fn check_row(book: &Book, row: &Row, calibrations: &[&str]) -> Result<(), Gap> {
    let exposures: Vec<_> = calibrations.iter().map(|column| book.amount(row, column)).collect();
    row.figure("time").value().and(Figure::sum(exposures).value()).map(drop)
}

/// What is wrong with a profile as a whole.
pub fn check_profile(book: &Book, set: &Set) -> Option<Problem> {
    let refuse = |row, column, message: String| Some(book.profiles.problem(Severity::Error, row, column, message));
    let times = times(book, set).ok().filter(|_| !set.trades.is_empty())?;
    let (Some(first), Some(last)) = (times.first(), times.last()) else {
        let message = format!("“{}” has no profile. Add its expected exposures to the profiles table.", set.name);
        return Some(book.derivatives.problem(Severity::Error, set.row, "netting_set", message));
    };
    let reaches = |time: &Figure| time.at_most(&Figure::bare(Ok(last.0))) != Ok(false);
    let (horizon, longest) = (horizon(book, set, Trace::Full), book.extreme_maturity(set, true, Trace::Full));
    let ends_early = |time: &Figure, purpose| {
        format!("The profile of “{}” ends here. Continue it to {}, {purpose}.", set.name, time.shown(Precision::Brief))
    };
    let undiscounted = times.iter().find(|(_, row)| !is_discounted(book, *row));
    let is_for_maturity = set.profile.iter().any(|row| is_discounted(book, *row));
    if !first.0.is_zero() {
        refuse(first.1, "time", format!("The profile of “{}” starts here. Add today's exposure, at 0d.", set.name))
    } else if let Some(pair) = times.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        refuse(pair[1].1, "time", format!("Row {} has the same time. Keep one.", book.profiles.row_number(pair[0].1)))
    } else if !reaches(&horizon) {
        refuse(last.1, "time", ends_early(&horizon, "over which it is averaged"))
    } else if let Some((_, row)) = undiscounted.filter(|_| is_for_maturity) {
        refuse(
            *row,
            "discount_factor",
            "Other rows of this profile have a discount factor. Give all or none.".to_owned(),
        )
    } else if is_for_maturity && !reaches(&longest) {
        refuse(last.1, "time", ends_early(&longest, "for its maturity, or clear its discount factors"))
    } else {
        None
    }
}

fn is_discounted(book: &Book, row: usize) -> bool {
    book.profiles.row(row, Trace::Bare).has("discount_factor")
}

/// The profile's times in order, each with its row.
fn times(book: &Book, set: &Set) -> Result<Vec<(Decimal, usize)>, Gap> {
    let timed = |row: &usize| Ok((book.profiles.row(*row, Trace::Bare).figure("time").value()?, *row));
    let mut times = set.profile.iter().map(timed).collect::<Result<Vec<_>, _>>()?;
    times.sort_unstable();
    Ok(times)
}

fn points(book: &Book, set: &Set, column: &str, trace: Trace) -> Result<Vec<Point>, Gap> {
    let (mut points, mut peak) = (Vec::new(), None::<Figure>);
    for (_, index) in times(book, set)? {
        let row = book.profiles.row(index, trace);
        let (time, expected) = (row.figure("time"), book.amount(&row, column));
        // Taken from the peak itself, so that a long profile does not become as deep a chain of steps.
        let earlier = peak.take().unwrap_or_else(|| expected.clone());
        let at = format_args!("{}, at {}", set.name, row.text("time")?);
        let effective = book.step(earlier.max(&expected), "epe.effective_ee", at);
        peak = Some(if expected.at_most(&earlier)? { earlier } else { expected.clone() });
        points.push(Point { row: index, time, expected, effective });
    }
    Ok(points)
}

fn horizon(book: &Book, set: &Set, trace: Trace) -> Figure {
    book.step(book.rules.get("epe.year").min(&book.extreme_maturity(set, true, trace)), "epe.horizon", &set.name)
}

/// The sum of height × width over the steps of a profile, as far as they lie between two times.
fn area(points: &[Point], [from, to]: [&Figure; 2], height: impl Fn(&Point) -> Figure, trace: Trace) -> Figure {
    let strip = |pair: &[Point]| {
        let (before, point) = (&pair[0].time, &pair[1]);
        let start = if from.at_most(before) == Ok(true) { before } else { from };
        let end = if point.time.at_most(to) == Ok(true) { &point.time } else { to };
        let strip = (end.at_most(start) != Ok(true)).then(|| height(point) * (end - start))?;
        Some(strip.named(format_args!("Exposure × time, up to {}", end.shown(Precision::Brief))))
    };
    let strips: Arc<[Figure]> = points.windows(2).filter_map(strip).collect();
    total(trace, &strips, |strip, trace| strip.clone().traced(trace))
}

fn effective_epe(book: &Book, set: &Set, points: &[Point], trace: Trace) -> Figure {
    let horizon = horizon(book, set, trace);
    let average = match points.first() {
        Some(today) if horizon.value() == Ok(Decimal::ZERO) => today.effective.clone(),
        _ => {
            let area = area(points, [&Figure::zero(), &horizon], |point| point.effective.clone(), trace);
            area.named(format_args!("Effective exposure × time, {}", set.name)) / horizon
        }
    };
    book.step(average, "epe.effective_epe", &set.name)
}

pub fn measure(book: &Book, set: &Set, trace: Trace) -> Result<Measure, Gap> {
    let column = set.check.and(book.choices.profile)?;
    let points = points(book, set, column, trace)?;
    let today = points.first().map_or_else(Figure::zero, |point| point.expected.clone());
    let mut epe = effective_epe(book, set, &points, trace);
    if book.rules.has("epe.stressed") {
        let calibration = if column == STRESSED { "the stress period" } else { "current market data" };
        epe =
            book.step(epe, "epe.stressed", &set.name).remarked(format_args!("Every netting set takes {calibration}."));
    }
    let future = (&epe - &today).named(format_args!("Rise to effective EPE, {}", set.name));
    Ok(Measure { ead: &book.choices.alpha * &epe, today, future, details: vec![("effective_epe", epe)] })
}

/// The model's own maturity, if the set outlives the first year and its profile has discount factors.
pub fn maturity(book: &Book, set: &Set, trace: Trace) -> Option<Figure> {
    set.profile.first().filter(|row| book.method == Method::Epe && is_discounted(book, **row))?;
    let (year, longest) = (book.rules.get("epe.year"), book.extreme_maturity(set, true, trace));
    longest.at_most(&year).ok().filter(|is_short| !is_short)?;
    let points = points(book, set, book.choices.profile.ok()?, trace).ok()?;
    let discount = |point: &Point| book.profiles.row(point.row, trace).figure("discount_factor");
    let first = area(&points, [&Figure::zero(), &year], |point| &point.effective * discount(point), trace);
    let first = first.named(format_args!("Discounted effective exposure in the first year, {}", set.name));
    let later = area(&points, [&year, &longest], |point| &point.expected * discount(point), trace);
    let later = later.named(format_args!("Discounted expected exposure after it, {}", set.name));
    let maturity = (first.value() != Ok(Decimal::ZERO)).then(|| (&first + later) / &first)?;
    Some(book.step(maturity, "epe.maturity", &set.name).in_unit(Unit::Years))
}

pub fn curve(book: &Book, set: &Set) -> Curve {
    let column = set.check.and(book.choices.profile);
    let points = column.and_then(|column| points(book, set, column, Trace::Full)).unwrap_or_default();
    let epe = effective_epe(book, set, &points, Trace::Full);
    let line = |label: &str, height: &dyn Fn(&Point) -> Option<f64>| Line {
        label: label.to_owned(),
        points: points.iter().filter_map(|point| point.time.float().zip(height(point))).collect(),
    };
    let mark = Mark { label: "Effective EPE".to_owned(), x: horizon(book, set, Trace::Full), y: epe };
    Curve {
        x: Axis { label: "Time".to_owned(), unit: Unit::Years },
        y: Axis { label: "Exposure".to_owned(), unit: Unit::Amount },
        lines: vec![
            line("Effective expected exposure", &|point| point.effective.float()),
            line("Expected exposure", &|point| point.expected.float()),
        ],
        marks: if points.is_empty() { Vec::new() } else { vec![mark] },
    }
}
