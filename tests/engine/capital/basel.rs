use super::*;

const SHARES: &[&str] = &["paid-in-capital,100"];

/// HSBC's KM1 at 31 March 2026, published to one decimal.
#[test]
fn a_large_bank_has_its_published_ratios() {
    let outcome = Bank::example("capital-published-ratios").run();
    for (key, published) in [("cet1", 0.140), ("tier_1", 0.165), ("total", 0.197), ("leverage", 0.050)] {
        outcome.near(&format!("ratio.{key}"), published, 0.0005);
    }
}

#[test]
fn each_minimum_is_met_exactly_at_its_ratio() {
    for (key, amounts) in
        [("cet1", ["44.99", "45", "45.01"]), ("tier_1", ["59.99", "60", "60.01"]), ("total", ["79.99", "80", "80.01"])]
    {
        let expected: Vec<_> = amounts.into_iter().zip(["-0.01", "0", "0.01"]).collect();
        steps(BASEL, &[], "paid-in-capital,#", &format!("headroom.{key}"), &expected);
    }
    assert!(bank(BASEL, &["paid-in-capital,80"]).run().listing("Tests")[0].ends_with("Met"));
}

#[test]
fn tier_2_runs_off_in_a_straight_line_and_has_no_limit() {
    let expected = [("0d", "0"), ("9m", "75"), ("4.999y", "499.9"), ("5y", "500"), ("5.001y", "500")];
    steps(BASEL, SHARES, "subordinated-debt,500,#", "tier_2", &expected);
}

#[test]
fn a_loss_on_hedges_or_own_credit_is_added_back() {
    bank(BASEL, &[SHARES[0], "cash-flow-hedge-reserve,-7", "own-credit-gains,3", "software,2"]).run().is("cet1", "102");
}

#[test]
fn what_a_tier_cannot_bear_passes_up() {
    let funds = [SHARES[0], "additional-tier-1,5", "hybrid,10"];
    steps(BASEL, &funds, "own-tier-2,#", "additional_tier_1", &[("9.99", "5"), ("10", "5"), ("10.01", "4.99")]);
    steps(
        BASEL,
        &funds,
        "reciprocal-holding,#,,tier-2",
        "cet1",
        &[("14.99", "100"), ("15", "100"), ("15.01", "99.99")],
    );
    steps(BASEL, &funds, "significant-holding,#,,additional-tier-1", "cet1", &[("8", "97")]);
}

#[test]
fn small_holdings_above_a_tenth_come_off_each_tier_in_proportion() {
    let funds = ["paid-in-capital,120", "goodwill,20"];
    steps(
        BASEL,
        &funds,
        "small-holding,#,,cet1",
        "cet1",
        &[("0", "100"), ("9.99", "100"), ("10", "100"), ("10.01", "99.99")],
    );
    let held = ["small-holding,15,,cet1", "small-holding,6,,additional-tier-1", "small-holding,9,,tier-2"];
    let outcome = bank(BASEL, &[&funds[..], &held, &["additional-tier-1,3", "hybrid,20"]].concat()).run();
    outcome.is("cet1", "89").is("additional_tier_1", "0").is("tier_2", "14");
}

#[test]
fn each_threshold_item_stays_up_to_a_tenth_and_is_weighted() {
    for row in ["significant-holding,#,,cet1", "mortgage-servicing-rights,#", "deferred-tax-temporary,#"] {
        steps(BASEL, SHARES, row, "cet1", &[("9.99", "100"), ("10", "100"), ("10.01", "99.99")]);
        steps(BASEL, SHARES, row, "rwa", &[("8", "1020"), ("12", "1025")]);
    }
    // The threshold rests on the 90 that the small holdings leave.
    steps(BASEL, &[SHARES[0], "small-holding,20,,cet1"], "deferred-tax-temporary,#", "cet1", &[("10", "89")]);
}

/// CAP30.33, FAQ 1.
#[test]
fn common_equity_of_85_admits_15_of_the_three_items() {
    Bank::example("capital-thresholds").run().is("threshold_items", "15m").is("cet1", "100m");
    let funds = [SHARES[0], "mortgage-servicing-rights,8"];
    steps(BASEL, &funds, "deferred-tax-temporary,#", "cet1", &[("6.99", "100"), ("7", "100"), ("7.017", "99.98")]);
}

#[test]
fn the_exposure_measure_converts_items_off_the_balance_sheet() {
    let rows = [
        "assets,2000",
        "deducted-assets,50",
        "derivatives,30",
        "securities-financing,20",
        "credit-substitute,100",
        "note-issuance,200",
        "transaction-contingent,400",
        "commitment,1000",
        "trade-letter,500",
        "cancellable-commitment,1000",
    ];
    for (capital, headroom) in [("89.99", "-0.01"), ("90", "0"), ("90.01", "0.01")] {
        let outcome =
            bank(BASEL, &[format!("paid-in-capital,{capital}")]).table("leverage", "exposure,amount", &rows).run();
        outcome.is("leverage_exposure", "3000").is("headroom.leverage", headroom);
    }
}
