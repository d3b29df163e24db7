//! The figures of the parts that say how the bank stands.

use super::part::{CAPITAL, CREDIT, MARKET, MODELS, OPERATIONAL, PARTS, Part};
use crate::figure::{Figure, Operation, Unit};
use crate::report::exhibit::{Body, Charge, Dashboard, Exhibit, Limit, Source};
use crate::run::Run;

const TITLE: &str = "Dashboard";

/// Capital's table of the requirements that are typed in.
const TYPED: &str = "requirements";

/// The steps from a requirement down to its typed rows are no more than this.
const DEPTH_OF_TYPED: usize = 6;

pub fn show(run: &mut Run) {
    for key in ["ratio.cet1", "ratio.tier_1", "ratio.leverage", "rwa"] {
        figure(run, CAPITAL, key).inspect(|figure| run.summarise(figure));
    }
    if let Some(dashboard) = dashboard(run) {
        run.exhibit(Exhibit::new(TITLE, TITLE, "", || Body::Dashboard(dashboard)));
    }
}

/// As its part publishes it: an error there withholds only what depends on it.
fn figure(run: &Run, part: &str, key: &str) -> Option<Figure> {
    Some(run.unless_errors(run.part(part)?.detail.figures.get(key)?.clone()))
}

/// A part's figures whose keys start so, each with the rest of its key.
fn family<'a>(run: &'a Run, part: &'a str, prefix: &'a str) -> impl Iterator<Item = (&'a str, Figure)> {
    let keys = run.part(part).into_iter().flat_map(|report| report.detail.figures.keys());
    keys.filter_map(move |key| Some((key.strip_prefix(prefix)?, figure(run, part, key)?)))
}

fn dashboard(run: &Run) -> Option<Dashboard> {
    let own = |key: &str| figure(run, CAPITAL, key);
    let (capital, required) = (own("eligible_capital")?, own("required_capital")?);
    let tiers =
        if own("cet1").is_some() { ["cet1", "additional_tier_1", "tier_2"] } else { ["tier_1", "tier_2", "tier_3"] };
    let mut tiers: Vec<_> = tiers.into_iter().filter_map(own).collect();
    let rest = (&capital - Figure::sum(tiers.clone())).named("Deducted from the total");
    tiers.extend(rest.value().is_ok_and(|rest| !rest.round_dp(9).is_zero()).then_some(rest));

    let charge = |(risk, figure)| Charge { source: source(run, risk, &figure), figure };
    let charges = family(run, CAPITAL, "requirement.").map(charge).collect();
    let limits = PARTS.iter().flat_map(|part| limits(run, part)).collect();
    Some(Dashboard { tiers, capital, charges, required, buffer: own("buffer"), limits })
}

fn source(run: &Run, risk: &str, requirement: &Figure) -> Source {
    let parts: &[_] = match risk {
        "credit" => &[CREDIT],
        "market" => &[MODELS, MARKET],
        "operational" => &[OPERATIONAL],
        "floor" | "threshold_items" => return Source::Capital,
        _ => &[],
    };
    let is_typed = rests_on_typed(requirement, DEPTH_OF_TYPED);
    let calculated = |id: &&str| {
        let (part, book) = (PARTS.iter().find(|part| part.id == *id)?, run.part(id)?.detail.rulebook?);
        Some(Source::Part { label: part.label, rules: book.name, is_partly_typed: is_typed })
    };
    parts.iter().find_map(calculated).unwrap_or(if is_typed { Source::Typed } else { Source::Missing })
}

fn rests_on_typed(figure: &Figure, depth: usize) -> bool {
    let operands = match figure.operation() {
        Some(Operation::Input(origin)) => return origin.table == TYPED,
        _ if depth == 0 => return false,
        // The terms of such a sum all come from one table.
        Some(Operation::Total { .. }) => 0..1,
        _ => 0..usize::MAX,
    };
    figure.operands(operands).iter().any(|operand| rests_on_typed(operand, depth - 1))
}

/// No limit counts as met while its part has an error.
fn limits(run: &Run, part: &Part) -> Vec<Limit> {
    let headroom = |(name, _)| Some(run.unless_errors(run.figure_of(part.id, &format!("headroom.{name}"))?));
    let is_covered = run.figure_of(part.id, "excess.uncovered").is_some_and(|rest| rest.value() == Ok(0.into()));
    let headrooms = family(run, part.id, "headroom.").filter_map(headroom);
    headrooms.map(|headroom| limit(part.label, headroom, is_covered)).collect()
}

fn limit(part: &'static str, headroom: Figure, is_covered: bool) -> Limit {
    let difference = difference(&headroom);
    let used = difference.as_ref().and_then(|difference| match difference.operands(0..2).as_slice() {
        [available, taken] if available.float()? > 0.0 && taken.float()? >= 0.0 => {
            Some((taken / available).in_unit(Unit::Percent).named(format_args!("Share used: {}", headroom.label()?)))
        }
        _ => None,
    });
    // The least of several headrooms is that of one group, as in “Headroom, Steel group”.
    let of_one = difference.filter(|_| matches!(headroom.operation(), Some(Operation::Min)));
    let subject = of_one.and_then(|one| Some(one.label()?.split_once(", ")?.1.to_owned()));
    Limit { part, headroom, used, subject, is_covered }
}

/// The step that takes what is used from what there is: an exposure from its limit, or a requirement from capital.
fn difference(headroom: &Figure) -> Option<Figure> {
    let value = headroom.value().ok()?;
    match headroom.operation()? {
        Operation::Sub => Some(headroom.clone()),
        Operation::Same | Operation::Min => {
            difference(headroom.operands(0..usize::MAX).iter().find(|step| step.value() == Ok(value))?)
        }
        _ => None,
    }
}
