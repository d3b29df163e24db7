//! The output floor, which applies to the bank as a whole and not risk by risk.

use crate::capital::requirements::{Line, Requirements};
use crate::figure::{Figure, Gap};
use crate::report::Severity;
use crate::report::exhibit::{Bars, Body, Exhibit, Listing, row};
use crate::rulebook::Rules;
use crate::run::Run;

pub struct Floor {
    /// To weighted assets.
    pub added: Figure,
    /// The capital required for that.
    pub requirement: Figure,
    comparison: Listing,
    phase_in: Bars,
}

impl Floor {
    /// A bank without models cannot fall below it.
    pub fn apply(run: &mut Run, requirements: &Requirements, before: &Figure) -> Option<Self> {
        if !requirements.lines.iter().any(Line::is_modelled) {
            return None;
        }
        let rules = run.rules.clone();
        let base = requirements.add(|_| true, Line::standardised).named("Weighted assets without models");
        let last = rules.list("floor.share").len().saturating_sub(1);
        let step = step(run, last);
        let is_capped = if step.is_ok_and(|step| step < last) { run.choice("floor_cap") } else { Ok("no") };
        let at = |step| {
            let floor = (rules.nth("floor.share", step) * &base).provided(is_capped.map(drop));
            let floor = floor.cited(rules.rule("floor.output"));
            let added = added(&rules, &floor, before, step < last && is_capped == Ok("yes"));
            [floor, added]
        };
        let [floor, added] = step.map_or_else(|gap| [gap; 2].map(Figure::withheld), at);
        let requirement = (rules.get("minimum.total") * &added).named("Output floor");
        run.publish("rwa.before_floor", before);
        run.publish("rwa.standardised", &base);
        run.publish("floor", &floor);
        run.publish("requirement.floor", &requirement);

        let mut rows: Vec<_> = requirements.lines.iter().map(|l| row![l.label(), &l.rwa, l.standardised()]).collect();
        rows.extend([
            row!["Total", before, &base].total(),
            row!["Floor", "", floor],
            row!["Added by the floor", &added],
        ]);
        let comparison = Listing::new(&["Risk", "The bank's approaches", "Without models"], rows);
        let first = rules.get("floor.first_year").value().unwrap_or_default();
        let year = |step: usize| {
            let [_, added] = at(step);
            let total = (before + &added).named(first.saturating_add(step.into()));
            (total, vec![("Before the floor", before.clone()), ("Added by the floor", added)])
        };
        let phase_in = Bars { upright: true, ..Bars::stacked("Year", (0..=last).map(year).collect()) };
        Some(Self { added, requirement, comparison, phase_in })
    }

    pub fn show(self, run: &mut Run) {
        let note = "The weighted assets of the same bank as the floor rises from year to year.";
        run.exhibit(Exhibit::new("Floor", "Phase-in of the output floor", note, || Body::Bars(self.phase_in)));
        let note = "Only the totals are compared, so a risk that its model weights heavily offsets one that it weights lightly.";
        run.exhibit(Exhibit::new("Floor", "With and without models", note, || Body::Listing(self.comparison)));
    }
}

fn added(rules: &Rules, floor: &Figure, before: &Figure, is_capped: bool) -> Figure {
    let added = (floor - before).at_least_zero();
    let added = if is_capped { added.min(&(rules.get("floor.cap") * before)) } else { added };
    added.named("Weighted assets added by the floor")
}

/// The year's place in the phase-in.
fn step(run: &mut Run, last: usize) -> Result<usize, Gap> {
    let year = run.setting("floor_year", |row, name| row.optional(name, crate::table::Row::figure));
    let Some(year) = year else {
        let message = "Not set, so the floor applies at its final level.";
        run.report_setting(Severity::Info, "floor_year", message);
        return Ok(last);
    };
    let (year, first) = (year.value()?, run.rules.get("floor.first_year").value()?);
    if year < first {
        let message = format!("The output floor starts in {first}. Give that year or a later one.");
        return Err(run.refuse_setting("floor_year", message));
    }
    Ok(usize::try_from(year - first).map_or(last, |step| step.min(last)))
}
