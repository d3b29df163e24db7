use super::*;

const BOND: &str = "instrument=sovereign-bond rating=AA maturity=4y market_value=100 purpose=independent";

fn secured(rules: &str, agreement: &[&str], margin: &[&str]) -> Bank {
    of_set(of_set(trades(rules, &["market_value=500"]), "agreements", agreement), "margin", margin)
}

#[test]
fn haircuts_grow_with_the_days_between_calls() {
    exposure(&secured("swiss-bis", &["remargin_days=1"], &[BOND]), 580.0 - 98.0);
    let dollars = format!("{BOND} currency=USD");
    exposure(&secured("swiss-ch", &["remargin_days=31"], &[&dollars]), 580.0 - 90.0 * (1.0 - 2.0 * 0.1));
    exposure(&secured("swiss-ch", &["remargin_days=1 currency=USD"], &[&dollars]), 580.0 - 90.0 * 0.98);
    secured("swiss-bis", &[], &[BOND]).run().refuses("remargin_days");
}

#[test]
fn the_credit_equivalent_stops_at_zero() {
    exposure(&secured("swiss-bis", &[], &["instrument=cash market_value=900"]), 0.0);
}

#[test]
fn what_does_not_count_is_pointed_out() {
    secured("swiss-bis", &[], &["instrument=cash market_value=-90"])
        .run()
        .is("ead", "580")
        .says(Warning, "only collateral received");
    let junk = "instrument=other-bond rating=BB maturity=1y market_value=90";
    secured("swiss-bis", &[], &[junk]).run().is("ead", "580").says(Warning, "not eligible");
    secured("basel-2017", &[], &["instrument=cash market_value=90 purpose=variation"])
        .run()
        .says(Warning, "unmargined");
}

#[test]
fn sa_ccr_holds_collateral_for_the_margin_period_or_up_to_a_year() {
    let collateral = |bank: Bank, expected| {
        assert_workings_recompute(&bank.run().near("netting_set.S.collateral", expected, 1e-9).0)
    };
    let posted = format!("{BOND} market_value=-100");
    collateral(secured("basel-2017", &[DAILY], &[BOND]), 98.0);
    collateral(secured("basel-2017", &[&format!("{DAILY} margin_period=40")], &[&posted]), -104.0);
    collateral(secured("basel-2017", &[], &[BOND]), 100.0 - 2.0 * 25.9_f64.sqrt());
    collateral(
        secured("basel-2017", &[], &[BOND]).cell("derivatives", 2, "maturity", "6m"),
        100.0 - 2.0 * 13.4_f64.sqrt(),
    );
    collateral(secured("basel-2017", &[], &["instrument=listed-equity market_value=100"]), 0.0);
}

#[test]
fn segregated_collateral_counts_only_if_received() {
    for (amount, independent) in [("-100", "0"), ("100", "100")] {
        let row = format!("instrument=cash purpose=segregated market_value={amount}");
        secured("basel-2017", &[DAILY], &[&row]).run().is("netting_set.S.independent_collateral", independent);
    }
    secured("basel-2017", &[DAILY], &["instrument=cash market_value=5"]).run().refuses("margin, row 2, purpose");
}

#[test]
fn the_settlement_currency_is_never_guessed() {
    let cash = ["instrument=cash currency=USD market_value=10"];
    exposure(&of_set(trades("swiss-ch", &["currency=USD"]), "margin", &cash), 0.9 * 70.0);
    of_set(trades("swiss-ch", &["currency=USD", ""]), "margin", &cash).run().refuses("several currencies");
    for row in ["asset_class=fx currency=USD", "asset_class=interest-rate rate_currency=USD"] {
        of_set(trades("swiss-ch", &[row]), "margin", &cash).run().refuses("several currencies");
    }
    let hedge = "asset_class=credit exemption=hedge";
    for rows in [[hedge, "currency=USD"], ["currency=USD", hedge]] {
        exposure(&of_set(trades("swiss-ch", &rows), "margin", &cash), 0.9 * 70.0);
    }
}

#[test]
fn collateral_gives_exempt_trades_no_exposure() {
    for (rules, method) in [("swiss-bis", "standardised"), ("basel-2017", "sa-ccr")] {
        let exempt = trades(rules, &["asset_class=credit exemption=hedge market_value=-200"]).set("method", method);
        let outcome = of_set(exempt, "margin", &["instrument=cash market_value=-200"]).run();
        outcome.is("ead", "0").says(Warning, "its collateral is left out");
    }
}

#[test]
fn a_seller_keeps_its_cap_with_collateral_received_but_not_with_collateral_posted() {
    let sold = trades("basel-2017", &["id=S netting_set= asset_class=credit rating=CCC side=sold unpaid_premiums=14"]);
    exposure(&of_set(sold.clone(), "margin", &["instrument=cash market_value=1"]), 14.0);
    let posted = of_set(sold, "margin", &["instrument=cash market_value=-100"]).run();
    assert!(posted.says(Warning, "row 2, unpaid_premiums").float("ead") > 140.0);
}
