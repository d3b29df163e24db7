use basel_workbench::internal::report::exhibit::{Body, Exhibit};

use super::*;

fn bank(rows: &[impl AsRef<str>], legs: &[&str]) -> Bank {
    let legs: Vec<_> = legs.iter().map(|leg| format!("trade=T1 leg=payment {leg}")).collect();
    with_rows(trades("swiss-bis", rows).set("method", "standardised"), "payment_legs", &legs)
}

#[test]
fn each_underlying_has_its_factor() {
    for (class, weighted) in [
        ("gold", 50.0),
        ("equity", 70.0),
        ("precious-metal", 85.0),
        ("electricity", 40.0),
        ("commodity", 100.0),
        ("other", 100.0),
        ("credit rating=BBB-", 1.5),
        ("credit rating=BB+", 3.0),
        ("credit rating=A payoff=tranche", 100.0),
    ] {
        exposure(&bank(&[format!("asset_class={class} maturity=6m")], &[]), 1.4 * weighted);
    }
}

#[test]
fn the_greater_of_value_and_positions_counts() {
    exposure(&bank(&["maturity=6m market_value=69"], &[]), 1.4 * 70.0);
    exposure(&bank(&["maturity=6m market_value=71"], &[]), 1.4 * 71.0);
}

#[test]
fn only_the_same_issuer_offsets() {
    let put = "maturity=6m payoff=put delta=0.4";
    exposure(&bank(&["maturity=6m", put], &[]), 1.4 * 0.07 * 600.0);
    exposure(&bank(&["maturity=6m underlying=B", put], &[]), 1.4 * 0.07 * 1400.0);
    exposure(&bank(&["maturity=6m", &format!("{put} side=sold")], &[]), 1.4 * 0.07 * 1400.0);
}

#[test]
fn rates_offset_within_a_band_and_a_reference_rate() {
    let received = "amount=1000 duration=3 term=3y reference_rate=other";
    for (paid, position) in [
        ("term=1y", 5000.0),
        ("term=366d", 1000.0),
        ("term=5y", 1000.0),
        ("term=1826d", 5000.0),
        ("reference_rate=sovereign", 5000.0),
    ] {
        exposure(
            &bank(&[SWAP], &[received, &format!("{received} amount=-1000 duration=2 {paid}")]),
            1.4 * 0.002 * position,
        );
    }
    exposure(&bank(&[SWAP], &["leg=high-risk-debt issuer=X amount=1000 duration=3"]), 1.4 * 0.006 * 3000.0);
    exposure(&bank(&[format!("{SWAP} side=bought payoff=receiver delta=0.5")], &[received]), 1.4 * 0.002 * 1500.0);
}

#[test]
fn a_foreign_leg_is_a_position_in_its_currency_too() {
    let (forward, legs) = ("asset_class=fx currency=USD", ["currency=USD amount=1000", "amount=-900"]);
    exposure(&bank(&[format!("{forward} maturity=364d")], &legs), 1.4 * 0.025 * 900.0);
    bank(&[format!("{forward} maturity=1y")], &legs)
        .run()
        .says(basel_workbench::Severity::Error, "payment_legs, row 2");
}

#[test]
fn a_currency_basis_swap_neither_adds_nor_offsets() {
    let swap = "asset_class=fx currency=USD driver=basis";
    exposure(&bank(&[format!("{swap} market_value=50")], &["currency=USD amount=1000", "amount=-900"]), 0.0);
    exposure(&bank(&["maturity=6m market_value=200", &format!("{swap} market_value=-50")], &[]), 1.4 * 200.0);
}

#[test]
fn a_leg_that_outlives_a_short_trade_needs_its_duration() {
    let (future, leg) = (format!("{SWAP} maturity=6m"), "amount=-1000 term=6m reference_rate=other duration=");
    let option = format!("{future} side=bought payoff=payer delta=0.5");
    for (row, term) in [(&future, "10y"), (&format!("{future} end=10y"), "6m"), (&option, "6m")] {
        bank(&[row], &[&format!("{leg} term={term}")]).run().refuses("payment_legs, row 2, duration");
    }
    exposure(&bank(&[format!("{option} end=9m")], &[leg]), 0.0);
    exposure(&bank(&[format!("{option} end=10y")], &[&format!("{leg} term=10y duration=8")]), 1.4 * 0.002 * 4000.0);
}

#[test]
fn an_option_on_credit_counts_with_the_life_of_its_underlying() {
    let option = "asset_class=credit rating=A payoff=call delta=0.5 maturity=6m end=";
    bank(&[option], &[]).run().refuses("derivatives, row 2, end");
    exposure(&bank(&[format!("{option} end=5y")], &[]), 1.4 * 0.003 * 2500.0);
}

#[test]
fn a_fund_needs_no_haircut_and_a_deposit_is_a_position_in_rates() {
    let secured = |row| of_set(bank(&["maturity=6m"], &[]), "margin", &[row]).under("swiss-ch");
    exposure(&secured("instrument=fund issuer=F market_value=200"), 1.4 * (70.0 + 20.0));
    exposure(&secured("instrument=deposit-elsewhere market_value=200 maturity=2y duration=2"), 1.4 * (70.0 + 0.8));
}

#[test]
fn collateral_adds_nothing_to_trades_that_are_all_marked_to_market() {
    let secured = of_set(bank(&["unmodelled=yes"], &[]), "margin", &["instrument=gold market_value=200"]);
    secured.run().is("ead", "80").says(Warning, "its collateral is left out");
}

#[test]
fn collateral_counts_at_its_value_and_brings_its_own_risk() {
    let shares = ["instrument=index-equity issuer=A market_value=400"];
    exposure(&of_set(bank(&["maturity=6m"], &[]), "margin", &shares), 1.4 * 0.07 * 600.0);
    exposure(&of_set(bank(&["maturity=6m market_value=500"], &[]), "margin", &shares), 1.4 * 100.0);
    let bond = "instrument=sovereign-bond issuer=State currency=USD market_value=100 maturity=4y duration=3";
    for (rating, factor) in [("BBB-", 0.002), ("BB+", 0.006)] {
        let secured = of_set(bank(&["maturity=6m"], &[]), "margin", &[&format!("{bond} rating={rating}")]);
        exposure(&secured, 1.4 * (70.0 + 0.025 * 90.0 + factor * 270.0));
    }
    exposure(&of_set(bank(&["maturity=6m"], &[]), "margin", &["instrument=cash market_value=-200"]), 1.4 * 200.0);
}

#[test]
fn a_trade_without_its_legs_is_refused_or_marked_to_market() {
    for row in [SWAP, "maturity=1y", "maturity=6m currency=USD"] {
        bank(&[row], &[]).run().refuses("payment_legs");
    }
    bank(&["asset_class=fx maturity=6m"], &["currency=USD amount=1000"]).run().refuses("the leg paid");
    bank(&["maturity=6m"], &["trade=T9 amount=5"]).run().refuses("payment_legs, row 2, trade");
    exposure(&bank(&["maturity=6m", &format!("{SWAP} market_value=8 unmodelled=yes")], &[]), 1.4 * 70.0 + 8.0 + 5.0);
}

/// The page scales a level by its first part.
#[test]
fn a_set_without_risk_positions_does_not_open() {
    let report = bank(&[format!("{SWAP} unmodelled=yes")], &[]).run().0;
    let opens = |exhibit: &Exhibit| matches!(exhibit.body(), Body::Tree(root) if root.has_parts());
    assert!(!report.detail.exhibits.iter().any(opens));
}

#[test]
fn the_example_adds_up() {
    let rates = (20300.0 * 8.5 - 15220.0 * 6.2) + (10000.0 - 3750.0) + 7600.0 * 1.9 + 7510.0 * 1.95;
    let weighted = 0.002 * rates + 0.025 * 7600.0 + 0.07 * 3000.0 + 0.003 * 20000.0;
    let outcome = Bank::example("hedging-sets").run();
    outcome.near("ead", 1400.0 * weighted, 1e-6);
    let methods = outcome.listing("Exposure under each method");
    assert!(methods.len() == 6 && methods.iter().all(|method| !method.contains('—')), "{methods:#?}");
}
