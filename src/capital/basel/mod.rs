//! Three minima, the buffers above them, and two backstops, as under Basel III.

mod buffers;
mod floor;
mod leverage;
mod payout;
mod tiers;

use super::own_funds::OwnFunds;
use super::requirements::{Line, Requirements};
use super::{Position, pictures, provisions, ratio};
use crate::figure::Figure;
use crate::headroom::Tests;
use crate::run::Run;
use buffers::Buffers;
use floor::Floor;
use leverage::Leverage;
use payout::Payout;
use tiers::Tiers;

pub fn calculate(run: &mut Run, funds: &OwnFunds, mut requirements: Requirements) -> Figure {
    let rules = run.rules.clone();
    let provisions = provisions::capped(run, funds, &requirements);
    let tiers = Tiers::build(run, funds, provisions);
    let [cet1, additional, tier_2] = tiers.net.clone();
    requirements.lines.extend(tiers.threshold_assets.clone().map(|rwa| {
        Line::of_assets(&rules, "threshold_items", "Threshold items not deducted", "Calculated from own funds", rwa)
    }));

    let by_risk = requirements.publish(run);
    let before = requirements.add(|_| true, |line| &line.rwa).named("Weighted assets before the floor");
    let floor = Floor::apply(run, &requirements, &before);
    let rwa = floor.iter().fold(before, |rwa, floor| rwa + &floor.added).named("Risk-weighted assets");
    let rwa = rwa.cited(rules.rule("rwa"));
    let minimum = |rule, label| (rules.get(rule) * &rwa).named(label);
    let minima = [
        minimum("minimum.cet1", "Minimum common equity tier 1"),
        minimum("minimum.tier_1", "Minimum tier 1"),
        minimum("minimum.total", "Required capital").cited(rules.rule("required_capital")),
    ];
    let buffers = Buffers::new(run, &rwa, &minima, &tiers.net);
    let tier_1 = (&cet1 + &additional).cited(rules.rule("tier_1"));
    let leverage = Leverage::read(run, &tier_1, buffers.global.as_ref());
    let payout = Payout::new(run, &buffers, leverage.as_ref());

    let eligible = (&tier_1 + &tier_2).cited(rules.rule("eligible_capital"));
    let position = Position { tier_1, tier_2, eligible, required: minima[2].clone(), rwa };
    let mut tests = Tests::default();
    let surplus = position.publish(run, &mut tests);
    ratio(run, "cet1", "Common equity tier 1 ratio", &cet1, &position.rwa);
    tests.add(run, "tier_1", "Tier 1 above its minimum", &position.tier_1, &minima[1]);
    tests.add(run, "cet1", "Common equity tier 1 above its minimum", &cet1, &minima[0]);
    let label = "Common equity tier 1 above the minima and buffers";
    tests.add(run, "buffer", label, &buffers.available, &buffers.combined);
    leverage.iter().for_each(|leverage| leverage.test(run, &mut tests));

    let held = [cet1, additional, position.tier_2.clone()];
    stack(run, &position, held, &minima, &buffers);
    tests.summarise_missed(run);
    tests.show(run, "Position");
    let added = floor.as_ref().map(|floor| [floor.requirement.clone(), floor.added.clone()]);
    requirements.show(run, by_risk, added, &position);
    floor.into_iter().for_each(|floor| floor.show(run));
    tiers.show(run);
    payout.show(run, &buffers, &position.rwa);
    leverage.into_iter().for_each(|leverage| leverage.show(run));
    surplus
}

fn stack(run: &mut Run, position: &Position, held: [Figure; 3], minima: &[Figure; 3], buffers: &Buffers) {
    let by_tier = |parts: [Figure; 3]| -> Vec<_> {
        ["Common equity tier 1", "Additional tier 1", "Tier 2"].into_iter().zip(parts).collect()
    };
    let [cet1, tier_1, total] = minima;
    let minimum = by_tier([
        cet1.clone(),
        (tier_1 - cet1).named("Part of the minimum that additional tier 1 may meet"),
        (total - tier_1).named("Part of the minimum that tier 2 may meet"),
    ]);
    let with_buffers = (total + &buffers.combined).named("Required capital and buffers");
    let bars = vec![
        (position.eligible.clone(), by_tier(held)),
        (total.clone(), minimum.clone()),
        (with_buffers, [minimum, buffers.parts.to_vec()].concat()),
    ];
    pictures::stack(run, "A higher tier may stand in for a lower one. Only common equity meets the buffers.", bars);
}
