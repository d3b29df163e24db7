//! One row moves all that depends on it, and nothing else is calculated again.

use std::sync::Arc;

use basel_workbench::Severity;
use basel_workbench::internal::calculator::recalculate;
use basel_workbench::internal::long_run::Queue;

use super::{whole, with_loan, with_loss, with_row};
use crate::support::Bank;

const RATIO: &str = "capital.ratio.total";
const SINGLE: &str = "large-exposures.headroom.single";
const PLEDGE: &str = "deposits.required_collateral";

/// The parts that are calculated again after this edit. The result must be that of a fresh calculation.
#[track_caller]
fn recalculated(edited: &Bank) -> Vec<&'static str> {
    let before = whole().run().0;
    let (after, fresh) = (recalculate(&edited.0, Queue::default(), &before), edited.run().0);
    assert!(after.figures().eq(fresh.figures()));
    assert_eq!(after.problems(), fresh.problems());
    let is_kept = |report| before.detail.parts.iter().any(|part| Arc::ptr_eq(&part.report, report));
    after.detail.parts.iter().filter(|part| !is_kept(&part.report)).map(|part| part.name).collect()
}

#[test]
fn a_loan_moves_the_ratio_and_its_groups_limit() {
    let (before, after) = (whole().run(), with_loan(whole(), "30000").run());
    after.near("capital.rwa", before.float("capital.rwa") + 30e6, 1e-3);
    // A quarter of 488m, less 72m, 26m and 14m.
    before.is(SINGLE, "10m").is("large-exposures.breaches", "0");
    after.is(SINGLE, "-20m").is("large-exposures.breaches", "1");
    assert!(after.value(RATIO) < before.value(RATIO));
}

#[test]
fn one_loan_moves_the_ratio_the_limit_and_the_pledge_at_once() {
    let thin = Bank::example("thin-bank");
    let (before, after) = (thin.run(), thin.cell("exposures", 2, "amount", "14000").run());
    before.is("capital.surplus", "0.28m").is(SINGLE, "0.5m").is(PLEDGE, "51m");
    after.is("capital.surplus", "-0.2m").is(SINGLE, "-4m").is(PLEDGE, "60m");
}

/// Just above the ratio of 8% at which Colorado asks for more.
fn at_the_edge() -> Bank {
    let bank = whole().set("deposits.rules", "colorado").set("deposits.camels", "2");
    let bank = bank.set("deposits.uninsured_public_deposits", "100m");
    with_row(bank, "own_funds", &[("item", "loss"), ("amount", "238000")])
}

#[test]
fn a_trade_moves_the_ratio_its_counterpartys_position_and_the_pledge() {
    let (before, after) = (at_the_edge().run(), at_the_edge().cell("derivatives", 2, "market_value", "80000").run());
    let position = "large-exposures.group.Bank A.position";
    assert!(after.value(position) > before.value(position));
    assert!(after.value(RATIO) < before.value(RATIO));
    before.is(PLEDGE, "102m");
    after.is(PLEDGE, "120m");
}

#[test]
fn an_operational_loss_moves_the_ratio_and_the_pledge() {
    let (before, after) = (at_the_edge().run(), with_loss(at_the_edge()).run());
    assert!(after.value("operational.capital") > before.value("operational.capital"));
    assert!(after.value(RATIO) < before.value(RATIO));
    after.is(PLEDGE, "120m");
}

#[test]
fn a_loss_of_capital_lowers_the_limit_and_raises_iowas_pledge() {
    let after = with_row(whole(), "own_funds", &[("item", "loss"), ("amount", "8000")]).run();
    after.is(SINGLE, "8m").near(PLEDGE, whole().run().float(PLEDGE) + 8e6, 1e-3);
}

#[test]
fn typed_capital_gives_way_to_the_calculated_one() {
    for (setting, key) in [("large-exposures.eligible_capital", SINGLE), ("deposits.total_capital", PLEDGE)] {
        let typed = whole().set(setting, "1").run();
        typed.says(Severity::Warning, &format!("{setting}: The bank's capital is calculated"));
        assert_eq!(typed.never_says(&format!("{setting}: This has no effect")).value(key), whole().run().value(key));
    }
}

#[test]
fn only_what_depends_on_an_edit_is_calculated_again() {
    let after_capital = |first: &[&'static str]| [&["capital"], first, &["large-exposures", "deposits"]].concat();
    assert_eq!(recalculated(&whole()), [""; 0]);
    assert_eq!(recalculated(&with_loan(whole(), "1")), after_capital(&["credit"]));
    assert_eq!(recalculated(&whole().cell("positions", 2, "market_value", "1")), after_capital(&["market"]));
    assert_eq!(recalculated(&with_loss(whole())), after_capital(&["operational"]));
    assert_eq!(recalculated(&whole().set("capital.dsib_buffer", "1%")), after_capital(&[]));
    assert_eq!(recalculated(&whole().change_rule("credit.minimum_ratio", "9%")), after_capital(&["credit"]));
    assert_eq!(recalculated(&whole().cell("connections", 2, "other", "Shipyard")), ["large-exposures"]);
    assert_eq!(recalculated(&whole().set("deposits.camels", "3")), ["deposits"]);
    assert_eq!(recalculated(&whole().set("amounts_in", "millions")).len(), 6);
}

#[test]
fn rows_that_are_numbered_anew_are_read_again() {
    let mut renumbered = whole();
    renumbered.0.tables["income"].set_row_numbers(Some(vec![7, 8, 9]));
    assert!(recalculated(&renumbered).contains(&"operational"));
}
