//! The transitional floor: a share of what the old law would have required.

use super::tiers::Tiers;
use crate::capital::pictures::Capped;
use crate::figure::{Figure, Gap};
use crate::report::exhibit::{Bars, Body, Exhibit};
use crate::run::Run;

pub struct Floor {
    pub added: Figure,
    old: Figure,
    floor: Figure,
    new: Figure,
}

impl Floor {
    pub fn apply(run: &mut Run, by_risk: &[Figure], tiers: &Tiers, provisions: &[Capped]) -> Option<Self> {
        if !run.is_set("old_requirement") {
            if run.is_set("floor_year") {
                run.refuse_setting("old_requirement", "The floor is a share of this. Give it, or empty the year.");
            }
            return None;
        }
        let old = run.figure("old_requirement");
        let floor = (share(run).unwrap_or_else(Figure::withheld) * &old).named("Floor");
        let gross = Figure::sum(by_risk.iter().chain([&tiers.halves, &tiers.own_debt]).cloned());
        let new = provisions.iter().fold(gross, |new, provisions| new - &provisions.counted);
        let new = new.named("New requirement, with deductions and less provisions");
        let added = (&floor - &new).at_least_zero().cited(run.rules.rule("floor.transitional"));
        run.publish("floor", &floor);
        run.publish("requirement.floor", &added);
        Some(Self { added, old, floor, new })
    }

    pub fn show(self, run: &mut Run) {
        let raised = (&self.new + &self.added).named("New law, after the floor");
        let bars = Bars::stacked(
            "Requirement",
            vec![
                (self.old.clone(), vec![("Old law", self.old)]),
                (self.floor.clone(), vec![("Old law", self.floor)]),
                (raised, vec![("New law", self.new), ("Added by the floor", self.added)]),
            ],
        );
        let note = "Both laws' requirements include their deductions, so that they can be compared.";
        run.exhibit(Exhibit::new("Floor", "Transitional floor", note, || Body::Bars(bars)));
    }
}

fn share(run: &mut Run) -> Result<Figure, Gap> {
    let (year, first) = (run.figure("floor_year").value()?, run.rules.get("floor.first_year").value()?);
    let index = usize::try_from(year.saturating_sub(first)).ok().filter(|_| year >= first);
    let shares = run.rules.list("floor.share").to_vec();
    index.and_then(|index| shares.get(index).cloned()).ok_or_else(|| {
        let last = first.saturating_add(shares.len().saturating_sub(1).into());
        let message = format!(
            "The ordinance sets a floor for {first} to {last} only. Give one of these years. For a later floor set by \
             the supervisor, change that year's level in the rules."
        );
        run.refuse_setting("floor_year", message)
    })
}
