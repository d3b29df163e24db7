//! Switzerland: assets at home must cover privileged deposits, with a margin.

mod assets;
mod depositors;

use super::compare;
use super::tables::COVER_ASSETS;
use crate::figure::{Figure, Unit};
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::run::Run;
use assets::Assets;

pub fn calculate(run: &mut Run) -> Figure {
    let rules = run.rules.clone();
    let (deposits, by_depositor) = depositors::to_be_covered(run);
    run.publish("deposits_to_cover", &deposits);
    run.summarise(&deposits);
    let assets = Assets::read(run, &deposits);
    let obligation = obligation(run);

    let required = match assets.as_ref().and_then(|assets| assets.liquid.as_ref()) {
        Some(liquid) => {
            let rate = rules.get("cover.liquid");
            let covered = (liquid / &rate).min(&deposits).named("Deposits that liquid assets cover");
            rate * &covered + rules.get("cover.rate") * (&deposits - &covered)
        }
        None => rules.get("cover.rate") * &deposits,
    };
    let required = run.unless_errors(required).cited(rules.rule("required_collateral"));
    let parts = vec![("Privileged deposits", deposits.clone()), ("Margin", (&required - &deposits).named("Margin"))];
    let (held, by_asset) = assets.map(|assets| (assets.eligible, assets.exhibit)).unzip();
    compare(run, &COVER_ASSETS, held, &required, vec![(required.clone(), parts)]);
    by_depositor.into_iter().chain(by_asset).chain(obligation).for_each(|exhibit| run.exhibit(exhibit));
    required
}

/// The capital for the bank's promise to pay into the scheme.
fn obligation(run: &mut Run) -> Option<Exhibit> {
    if !run.is_set("payment_obligation") {
        return None;
    }
    let rules = run.rules.clone();
    let promised = run.figure("payment_obligation");
    let equivalent = (rules.get("obligation.conversion") * &promised).named("Credit equivalent");
    let calculated = run.rules_of("credit").filter(|id| rules.has(&format!("obligation.weight.{id}")));
    let weight = match calculated.map_or_else(|| run.choice("credit_approach"), Ok) {
        Ok("swiss-ch") => rules.get("obligation.weight.swiss-ch"),
        Ok(_) => rules.get("obligation.weight.swiss-bis") * rules.get("obligation.multiplier"),
        Err(gap) => Figure::withheld(gap).in_unit(Unit::Percent),
    };
    let assets = (weight * &equivalent).named("Weighted assets for the payment obligation");
    let capital = (rules.get("obligation.ratio") * &assets).named("Capital for the payment obligation");
    run.publish("obligation.rwa", &assets);
    run.publish("obligation.capital", &capital);
    let rows = [promised, equivalent, assets, capital].iter().map(|step| row![step.label(), step]).collect();
    let note = "To count it in the bank's requirement, enter it in credit risk as a commitment to the deposit insurer.";
    Some(Exhibit::new("Obligation", "Payment obligation", note, || {
        Body::Listing(Listing::new(&["Step", "Amount"], rows))
    }))
}
