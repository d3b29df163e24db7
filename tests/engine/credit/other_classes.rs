//! Retail, defaults, holdings, securitisations, unsettled trades and fixed assets.

use super::*;

fn retail(rules: &str, rest: &str, rows: &[&str]) -> Outcome {
    let rows: Vec<_> = rows.iter().map(|row| format!("class=other-retail {row}")).collect();
    book(rules, &rows).set("other_retail", rest).run()
}

#[test]
fn the_retail_limit_is_per_client_and_inclusive() {
    for (rules, at_limit, above) in [(CH, "500000", "500000.01"), (BASEL_III, "0", "0.01")] {
        for (second, weight) in [(at_limit, "0.75"), (above, "1")] {
            let rows = [
                "id=A counterparty=Anna amount=1000000",
                &format!("counterparty=ANNA amount={second}"),
                "id=B amount=900000",
            ];
            retail(rules, "900000000", &rows).is("exposure.A.weight", weight).is("exposure.B.weight", "0.75");
        }
    }
}

#[test]
fn a_group_counts_as_one_client_under_basel_but_not_in_switzerland() {
    let rows = ["id=A counterparty=A group=G amount=900000", "counterparty=B group=G amount=900000"];
    retail(CH, "900000000", &rows).is("exposure.A.weight", "0.75");
    retail(BASEL_III, "900000000", &rows).is("exposure.A.weight", "1");
    retail(BASEL_III, "900000000", &[rows[0], "counterparty=A amount=700000"]).is("rwa", "1600000");
    retail(BASEL_III, "1", &[rows[0], "counterparty=A group=H amount=1"]).refuses("row 3, group: An earlier row");
}

#[test]
fn a_client_may_be_exactly_its_share_of_the_portfolio() {
    for (rules, enough, too_little) in [(BIS, "9900", "9899.99"), (BASEL_III, "49900", "49899.99")] {
        retail(rules, enough, &["id=A amount=100"]).is("exposure.A.weight", "0.75");
        retail(rules, too_little, &["id=A amount=100"]).is("exposure.A.weight", "1");
    }
    retail(CH, "", &["id=A amount=100"])
        .is("rwa", "100")
        .says(Severity::Warning, "other_retail: With so few retail clients");
}

/// FAQ 42 and 9, and footnote 27 of CRE20.65.
#[test]
fn the_portfolio_has_large_clients_only_in_switzerland_and_never_mortgages() {
    let rows = ["id=A amount=100", "amount=2000000"];
    retail(CH, "1", &rows).is("exposure.A.weight", "0.75");
    retail(BASEL_III, "1", &rows).is("exposure.A.weight", "1");
    retail(CH, "1", &[rows[0], "amount=900000 property=residential property_value=2000000"])
        .is("exposure.A.weight", "1");
    retail(BASEL_III, "1", &[rows[0], "amount=900000 defaulted=yes"]).is("exposure.A.weight", "1");
}

#[test]
fn final_basel_iii_knows_transactors_small_firms_and_currency_mismatches() {
    let weight =
        |rest, row: &str| retail(BASEL_III, rest, &[&format!("id=A amount=100 {row}")]).float("exposure.A.weight");
    assert_eq!(weight("1000000", "class=revolving-retail transactor=yes"), 0.45);
    assert_eq!(weight("1", "sales=2000000"), 0.85);
    assert_eq!(weight("1000000", "unhedged=yes"), 1.125);
    assert_eq!(weight("1", "unhedged=yes"), 1.5);
    assert_eq!(weight("1000000", "instrument=derivatives"), 1.0);
}

#[test]
fn any_sign_of_default_is_enough() {
    for sign in ["defaulted=yes", "days_past_due=91", "pd=100% approach=standardised", "rating=D", "slot=default"] {
        assert_eq!(weights(&format!("class=sovereign rating=AAA {sign}")), [150.0; 4], "{sign}");
    }
    assert_eq!(weights("class=sovereign rating=AAA days_past_due=90"), [0.0; 4]);
    loan(CH, "class=corporate rating=A defaulted=no days_past_due=91").run().refuses("By its days past due");
}

#[test]
fn a_fifth_in_provisions_lowers_the_weight_of_a_default() {
    loan(CH, "class=corporate defaulted=yes provisions=20").weighs("80").is("rwa.defaulted", "80");
    loan(BASEL_III, "class=corporate defaulted=yes provisions=19.99").weighs("120.015");
    loan(CH, "class=corporate rating=A defaulted=yes subordinated=yes").weighs("250");
}

#[test]
fn cover_does_not_hide_a_default() {
    let bank = |cells| {
        loan(CH, &format!("class=corporate rating=AA defaulted=yes {cells}")).set("collateral_approach", "simple")
    };
    bank("").covered(&["instrument=guarantee class=home-sovereign amount=40"]).weighs("90").is("rwa.defaulted", "90");
    bank("instrument=flat-lombard").weighs("150");
    bank("property=commercial property_value=1000").weighs("150");
}

#[test]
fn a_default_on_one_row_is_pointed_out_on_the_counterpartys_others() {
    let rows =
        ["counterparty=X class=corporate amount=1 rating=A", "counterparty=X class=corporate amount=1 defaulted=yes"];
    book(CH, &rows).run().says(Severity::Warning, "row 2, defaulted: This counterparty is in default in row 3");
}

#[test]
fn shares_and_funds_have_their_weights_and_the_multiplier_of_two_and_a_half() {
    assert_eq!(weights("class=equity holding=listed"), [125.0, 100.0, 100.0, 250.0]);
    assert_eq!(weights("class=equity holding=unlisted"), [250.0, 150.0, 100.0, 250.0]);
    assert_eq!(weights("class=equity holding=speculative"), [250.0, 150.0, 150.0, 400.0]);
    assert_eq!(weights("class=equity holding=qualifying-listed"), [500.0, 100.0, 100.0, 250.0]);
    assert_eq!(weights("class=equity holding=qualifying-unlisted"), [500.0, 150.0, 100.0, 250.0]);
    assert_eq!(weights("class=fund holding=listed pool_weight=40% leverage=1.5"), [125.0, 100.0, 100.0, 60.0]);
    assert_eq!(weights("class=fund holding=unlisted pool_weight=400% leverage=4"), [250.0, 150.0, 100.0, 1250.0]);
    loan(BIS, "class=equity holding=unlisted").weighs("375");
    loan(BASEL_III, "class=fund").weighs("1250").says(Severity::Warning, "pool_weight");
    loan(CH, "class=fund holding=seed-capital").weighs("0").is("deductions", "100");
    loan(CH, "class=equity holding=own").weighs("1250");
    loan(BIS, "class=equity holding=own").run().refuses("deduct it from capital");
}

#[test]
fn fixed_assets_have_swiss_weights_or_a_multiplier_of_three() {
    for (class, swiss) in
        [("compensation-account", "0"), ("premises", "250"), ("other-property", "375"), ("equipment", "625")]
    {
        for (rules, assets) in [(CH, swiss), (BIS, "300"), (BASEL_III, "100")] {
            loan(rules, &format!("class={class}")).weighs(assets).is("rwa.non_counterparty", assets);
        }
    }
}

#[test]
fn three_quarters_of_provisions_among_the_liabilities_come_off_under_the_swiss_approach() {
    let rows = ["class=other amount=100", "class=premises amount=100"];
    book(CH, &rows).set("liability_provisions", "40").weighs("320").is("capital", "25.6");
    book(CH, &rows).set("liability_provisions", "400").weighs("250");
    book(BIS, &rows)
        .set("liability_provisions", "40")
        .weighs("410")
        .says(Severity::Info, "liability_provisions: Nothing");
}

#[test]
fn an_unsettled_trade_costs_more_with_each_band_of_days() {
    for (days, capital) in [(4, 0.0), (5, 8.0), (15, 8.0), (16, 50.0), (30, 50.0), (31, 75.0), (45, 75.0), (46, 100.0)]
    {
        for (rules, multiplier) in ALL.into_iter().zip([1.0, 1.1, 1.0, 1.0]) {
            loan(rules, &format!("instrument=unsettled-trade days_late={days}")).run().near(
                "capital",
                capital * multiplier,
                1e-9,
            );
        }
    }
}

#[test]
fn a_free_delivery_is_a_loan_for_four_days_and_lost_on_the_fifth() {
    let late = |rules, days| {
        loan(rules, &format!("class=corporate rating=A instrument=free-delivery replacement_value=10 days_late={days}"))
    };
    late(CH, 4).weighs("50").lacks("deductions");
    late(BIS, 5).weighs("0").is("deductions", "110");
    late(BASEL_III, 5).weighs("1375");
}

#[test]
fn a_free_delivery_is_either_internally_rated_or_unsettled_never_both() {
    let late = |days| {
        loan(
            BASEL_III,
            &format!("class=corporate approach=irb-foundation pd=1% instrument=free-delivery days_late={days}"),
        )
    };
    late(4).run().lacks("rwa.unsettled");
    late(5).run().is("rwa.unsettled", "1250").lacks("rwa.irb");
}

#[test]
fn a_securitisation_is_weighted_down_to_bb_and_deducted_below() {
    for (rating, assets) in [("AA-", "20"), ("A-", "50"), ("BBB-", "100"), ("BB-", "350")] {
        loan(BIS, &format!("class=securitisation rating={rating}")).weighs(assets).lacks("deductions");
    }
    for cells in [
        "rating=B+",
        "rating=BB+ originator=yes",
        "rating=unrated tranche=junior pool_weight=50%",
        "rating=unrated tranche=senior",
        "short_rating=B",
    ] {
        loan(CH, &format!("class=securitisation {cells}")).weighs("0").is("deductions", "100");
    }
    loan(CH, "class=securitisation rating=unrated tranche=senior pool_weight=62%").weighs("62");
    // A Basel paper's example: a charge of 1.6 falls to 0.32 with cash of 80.
    loan(BASEL_II, "class=securitisation rating=AAA")
        .covered(&["instrument=cash amount=80"])
        .run()
        .is("capital", "0.32");
}

#[test]
fn final_basel_iii_interpolates_a_tranche_by_maturity_and_thickness() {
    let of = |cells: &str| weight(BASEL_III, &format!("class=securitisation {cells}"));
    assert_eq!(
        ["6m", "1y", "3y", "5y", "9y"].map(|term| of(&format!("rating=AA tranche=senior maturity={term}"))),
        [25.0, 25.0, 32.5, 40.0, 40.0]
    );
    // Halfway from 220% to 310%, less the thickness.
    assert_eq!(of("rating=BBB tranche=junior maturity=3y thickness=10%"), 238.5);
    assert_eq!(of("rating=BBB tranche=junior maturity=3y thickness=80%"), 132.5);
    assert_eq!(of("rating=BBB tranche=senior maturity=5y pool_weight=35%"), 35.0);
    assert_eq!(of("rating=A tranche=senior maturity=1y defaulted=yes"), 1250.0);
    assert_eq!(of("rating=AA tranche=junior maturity=1y thickness=50%"), 25.0);
    assert_eq!(
        [of("rating=CCC- tranche=senior maturity=1y"), of("rating=CC"), of("short_rating=A-1")],
        [460.0, 1250.0, 15.0]
    );
}
