//! One row moves all that depends on it, and nothing else is calculated again.

use std::sync::Arc;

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
fn a_loan_moves_the_ratio_the_limit_and_the_pledge() {
    let (before, after) = (whole().run(), with_loan(whole(), "30000").run());
    after.near("capital.rwa", before.float("capital.rwa") + 30e6, 1e-3);
    after.near(SINGLE, before.float(SINGLE) - 30e6, 1e-3);
    before.is("large-exposures.breaches", "0");
    after.is("large-exposures.breaches", "1");
    assert!(after.value(RATIO) < before.value(RATIO));
    assert!(after.value(PLEDGE) > before.value(PLEDGE));
}

#[test]
fn a_trade_moves_the_ratio_its_counterpartys_position_and_the_pledge() {
    let (before, after) = (whole().run(), whole().cell("derivatives", 2, "market_value", "80000").run());
    let position = "large-exposures.group.Bank A.position";
    assert!(after.value(position) > before.value(position));
    assert!(after.value(RATIO) < before.value(RATIO));
    assert!(after.value(PLEDGE) > before.value(PLEDGE));
}

#[test]
fn a_loss_moves_the_ratio_and_the_pledge() {
    let (before, after) = (whole().run(), with_loss(whole()).run());
    assert!(after.value("operational.capital") > before.value("operational.capital"));
    assert!(after.value(RATIO) < before.value(RATIO));
    assert!(after.value(PLEDGE) > before.value(PLEDGE));
}

#[test]
fn a_loss_of_capital_lowers_the_limit_by_a_quarter_of_it() {
    let after = with_row(whole(), "own_funds", &[("item", "loss"), ("amount", "8000")]).run();
    after.near(SINGLE, whole().run().float(SINGLE) - 2e6, 1e-3);
}

#[test]
fn only_what_depends_on_an_edit_is_calculated_again() {
    let after_capital = |first: &[&'static str]| [first, &["capital", "large-exposures", "deposits"]].concat();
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
