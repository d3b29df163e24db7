//! Eligible capital, tier by tier, against the requirement for all risks.

mod basel;
mod items;
mod own_funds;
mod pictures;
mod provisions;
mod requirements;
mod settings;
mod swiss;
mod tables;

use crate::calculator::{Calculator, Headline};
use crate::figure::{Figure, Unit};
use crate::headroom::Tests;
use crate::report::Severity;
use crate::run::Run;
use own_funds::OwnFunds;
use requirements::Requirements;
pub(crate) use settings::CREDIT_APPROACH;
use tables::{LEVERAGE, OWN_FUNDS, REQUIREMENTS};

pub static CALCULATOR: Calculator = Calculator {
    id: "capital",
    name: "Capital and ratios",
    about: "What counts as capital, tier by tier, and whether it meets the minimum, the buffers and the floor.",
    rulebooks: crate::rulebook::CAPITAL,
    settings: &settings::SPEC,
    tables: &[&OWN_FUNDS, &REQUIREMENTS, &LEVERAGE],
    headline: Headline { key: "surplus", label: "Surplus" },
    calculate,
};

fn calculate(run: &mut Run) -> Figure {
    let funds = OwnFunds::read(run);
    let requirements = Requirements::read(run);
    let regime = if run.rules.has("cet1") { basel::calculate } else { swiss::calculate };
    let surplus = regime(run, &funds, requirements);
    funds.show(run);
    run.report_unread_settings();
    surplus
}

/// What every regime arrives at.
struct Position {
    tier_1: Figure,
    tier_2: Figure,
    eligible: Figure,
    required: Figure,
    rwa: Figure,
}

impl Position {
    /// Gives the surplus.
    fn publish(&self, run: &mut Run, tests: &mut Tests) -> Figure {
        if run.problems.errors() == 0 && self.rwa.value().is_ok_and(|rwa| rwa.is_zero()) {
            let message = "The requirements add up to zero, so there is no ratio. Enter at least one above zero.";
            run.report_table(Severity::Error, &REQUIREMENTS, message);
        }
        run.publish("tier_1", &self.tier_1);
        run.publish("tier_2", &self.tier_2);
        run.publish("rwa", &self.rwa);
        for (key, figure) in [("eligible_capital", &self.eligible), ("required_capital", &self.required)] {
            run.publish(key, figure);
            run.summarise(figure);
        }
        let total = ratio(run, "total", "Total capital ratio", &self.eligible, &self.rwa);
        ratio(run, "tier_1", "Tier 1 ratio", &self.tier_1, &self.rwa);
        tests.add(run, "total", "Total capital above its minimum", &self.eligible, &self.required);
        (&self.eligible - &self.required).named("Eligible less required capital").provided(total.value().map(drop))
    }
}

fn ratio(run: &mut Run, name: &str, label: &str, capital: &Figure, base: &Figure) -> Figure {
    let ratio = run.unless_errors(capital / base).in_unit(Unit::Percent).named(label);
    run.publish(format!("ratio.{name}"), &ratio);
    run.summarise(&ratio);
    ratio
}

/// The most that may be added to `rest`, if it may make up only `share` of the sum.
fn share_of_the_sum(rest: &Figure, share: &Figure) -> Figure {
    rest.at_least_zero() * share / (Figure::constant(1) - share)
}

/// A deduction as a step of a waterfall.
fn less(deduction: &Figure) -> Figure {
    (-deduction).named(format_args!("Less: {}", deduction.label().unwrap_or_default()))
}
