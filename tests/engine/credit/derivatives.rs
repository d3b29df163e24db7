//! Netting sets, whose exposure comes from the counterparty calculator.

use super::*;

/// Under mark-to-market: 40 of value and 0.5% of 2,000, and then 20 and 1% of 1,000.
const TRADES: [&str; 2] = [
    "id=Swap netting_set=Set asset_class=interest-rate notional=2000 market_value=40 maturity=4y",
    "id=Forward netting_set=Set asset_class=fx notional=1000 market_value=20 maturity=1m",
];

fn with_trades(rules: &str, rows: &[&str]) -> Bank {
    book(rules, rows).with("derivatives", &TRADES).set("method", "mark-to-market")
}

#[test]
fn a_netting_sets_exposure_is_weighted_as_its_counterparty() {
    with_trades(BIS, &["netting_set=set class=corporate rating=A"]).weighs("44").is("ead", "80");
    let guarantee = ["instrument=guarantee class=home-sovereign amount=30"];
    with_trades(CH, &["netting_set=Set class=corporate rating=A"]).covered(&guarantee).weighs("25");
}

/// Art. 55(2) of the ordinance.
#[test]
fn with_a_bank_the_shortest_trade_sets_the_band() {
    with_trades(CH, &["netting_set=Set class=bank rating=A"]).weighs("20");
}

#[test]
fn internal_ratings_take_the_sets_average_maturity() {
    let cells = "class=corporate approach=irb-advanced pd=1% lgd=45%";
    let from_trades =
        with_trades(BASEL_II, &[&format!("id=L netting_set=Set {cells}")]).run().float("exposure.L.weight");
    // (2,000 × 48 + 1,000 × 1) ÷ 3,000 months.
    assert!((from_trades * 100.0 - weight(BASEL_II, &format!("{cells} maturity=32.333333333m"))).abs() < 1e-6);
}

#[test]
fn each_netting_set_belongs_to_exactly_one_exposure() {
    let row = "netting_set=Set class=other";
    with_trades(CH, &["class=other amount=1"])
        .run()
        .refuses("derivatives, row 2, netting_set: Nothing says who owes")
        .lacks("rwa");
    with_trades(CH, &[row, row]).run().refuses("row 3, netting_set: “Set” is already in an earlier row");
    with_trades(CH, &[row, "netting_set=Other class=other"]).run().refuses("is not among the derivatives");
    with_trades(CH, &[&format!("{row} amount=5")]).run().refuses("gives this row its amount");
}
