//! The provisions that count in tier 2, each up to a share of weighted assets.

use super::own_funds::OwnFunds;
use super::pictures::Capped;
use super::requirements::Requirements;
use crate::figure::{Figure, Gap};
use crate::report::Severity;
use crate::run::Run;

pub fn capped(run: &mut Run, funds: &OwnFunds, requirements: &Requirements) -> Vec<Capped> {
    let rules = run.rules.clone();
    let mut capped = Vec::new();
    if funds.has("general") {
        let all_assets = !rules.has("provisions.general.positions_only");
        let is_base =
            |risk: &str| risk == "credit" || (all_assets && matches!(risk, "non-counterparty" | "settlement"));
        let base = requirements.add(is_base, |line| &line.rwa).named("Credit assets under standardised weights");
        let cap = match is_barred(run, requirements) {
            Ok(true) => Figure::zero().cited(rules.rule("provisions.general.not_under")),
            barred => cap(run, "provisions.general", base).provided(barred.map(drop)),
        };
        capped.push(Capped::new(funds.sum("general", "General provisions"), cap));
    }
    if funds.has("excess") {
        let base = requirements.add(|risk| risk == "credit-irb", |line| &line.rwa);
        let cap = cap(run, "provisions.excess", base.named("Credit assets under internal ratings"));
        capped.push(Capped::new(funds.sum("excess", "Provisions above expected loss"), cap));
    }
    capped
}

fn cap(run: &mut Run, rule: &str, base: Figure) -> Figure {
    let label = run.rules.rule(rule).label;
    if base.value().is_ok_and(|base| base.is_zero()) {
        let base = base.label().unwrap_or_default();
        let message = format!("{base} are zero, and so is the {}. None of them count.", label.to_lowercase());
        run.report_table(Severity::Info, &super::tables::OWN_FUNDS, message);
    }
    (run.rules.get(rule) * base).named(format_args!("{label}, as an amount"))
}

fn is_barred(run: &mut Run, requirements: &Requirements) -> Result<bool, Gap> {
    const RULE: &str = "provisions.general.not_under";
    if !run.rules.has(RULE) {
        return Ok(false);
    }
    let calculated = run.rules_of("credit");
    let approach = calculated.map_or_else(|| run.choice("credit_approach"), Ok)?;
    let is_barred = run.rules.lists(RULE, approach);
    if is_barred && calculated.is_none() && requirements.has("credit-irb") {
        let message = "A bank with internal ratings weights the rest of its book by SA-BIS. Choose it.";
        return Err(run.refuse_setting("credit_approach", message));
    }
    Ok(is_barred)
}
