//! Three tiers against one requirement, as under Basel II.

mod floor;
mod tiers;

use super::own_funds::OwnFunds;
use super::requirements::Requirements;
use super::tables::LEVERAGE;
use super::{Position, less, pictures, provisions};
use crate::figure::Figure;
use crate::headroom::Tests;
use crate::run::Run;
use floor::Floor;
use tiers::Tiers;

pub fn calculate(run: &mut Run, funds: &OwnFunds, requirements: Requirements) -> Figure {
    let rules = run.rules.clone();
    run.report_idle_table(&LEVERAGE);
    let provisions = provisions::capped(run, funds, &requirements);
    let mut tiers = Tiers::build(run, funds, &provisions);

    let by_risk = requirements.publish(run);
    let floor = Floor::apply(run, &by_risk, &tiers, &provisions);
    let added = floor.as_ref().map(|floor| {
        [floor.added.clone(), (rules.get("capital_to_assets") * &floor.added).named("Weighted assets for the floor")]
    });
    let required = Figure::sum(by_risk.iter().cloned().chain(added.iter().map(|[amount, _]| amount.clone())));
    let required = required.cited(rules.rule("required_capital"));
    let rwa = added.iter().fold(requirements.add(|_| true, |line| &line.rwa), |rwa, [_, added]| rwa + added);

    let market = requirements.of("market");
    let tier_3 = tiers.tier_3(run, funds, &market, &required);
    let eligible = (&tiers.tier_1 + &tiers.tier_2 + &tier_3 - &tiers.own_debt).cited(rules.rule("eligible_capital"));
    let (tier_1, tier_2) = (tiers.tier_1.clone(), tiers.tier_2.clone());
    let position = Position { tier_1, tier_2, eligible, required, rwa: rwa.cited(rules.rule("rwa")) };
    let expected = run
        .is_set("additional_capital")
        .then(|| (run.figure("additional_capital") * &position.required).cited(rules.rule("additional_capital")));

    let mut tests = Tests::default();
    let surplus = position.publish(run, &mut tests);
    let Position { eligible, required, .. } = &position;
    let mut needed = (required.clone(), vec![("Minimum", required.clone())]);
    if let Some(expected) = expected {
        needed.0 = (required + &expected).named("Required and additional capital");
        needed.1.push(("Additional capital", expected));
        tests.add(run, "additional", "Total capital above the supervisor's target", eligible, &needed.0);
    }
    if funds.entries("core").any(|entry| entry.item == "partners-capital") {
        let threshold = (rules.get("partners.threshold") * required).named("Capital below which partners need consent");
        tests.add(run, "partners", "Total capital above the threshold for partners' withdrawals", eligible, &threshold);
    }

    let held = vec![
        ("Tier 1", position.tier_1.clone()),
        ("Tier 2", position.tier_2.clone()),
        ("Tier 3", tier_3),
        ("Own subordinated debt", less(&tiers.own_debt)),
    ];
    pictures::stack(
        run,
        "Eligible capital must exceed the requirement at all times.",
        vec![(eligible.clone(), held), needed],
    );
    tests.summarise_missed(run);
    tests.show(run, "Position");
    requirements.show(run, by_risk, added, &position);
    floor.into_iter().for_each(|floor| floor.show(run));
    tiers.show(run, provisions);
    surplus
}
