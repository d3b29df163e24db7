//! Internal ratings. Weights that no table publishes come from the formula in Python, with its `statistics.NormalDist`.

use super::*;

/// A company at a PD of 1%, an LGD of 45% and 2.5 years, which Basel II prints as 92.32%.
pub const BASE: f64 = 92.316_801;
const ADVANCED: &str = "class=corporate approach=irb-advanced pd=1% lgd=45% maturity=2.5y";

#[track_caller]
fn assert_weight(rules: &str, cells: &str, expected: f64) {
    let found = weight(rules, &format!("{ADVANCED} {cells}"));
    assert!((found - expected).abs() < 1e-5, "{rules} {cells}: {found}, not {expected}");
}

#[test]
fn basel_ii_scales_the_weight_and_switzerland_may_scale_it_again() {
    loan(BASEL_II, ADVANCED).weighs_about(BASE * 1.06).is("expected_loss", "0.45");
    loan(BIS, ADVANCED).set("irb_multiplier", "1.2").weighs_about(BASE * 1.06 * 1.2);
    loan(BASEL_III, &format!("{ADVANCED} sales=100000000")).weighs_about(BASE);
    loan(CH, ADVANCED).run().refuses("approach: Internal ratings can be combined only with the international");
}

#[test]
fn maturity_lies_between_one_and_five_years_with_exceptions() {
    let (one_year, five_years) = (73.278_382, 124.047_501);
    for (cells, expected) in [
        ("maturity=1m", one_year),
        ("maturity=1y", one_year),
        ("maturity=5y", five_years),
        ("maturity=30y", five_years),
        ("maturity=6m maturity_kind=short", 66.932_242),
        ("maturity=0d instrument=trade-loan", 60.620_875),
        ("maturity= maturity_kind=on-demand", one_year),
        ("maturity= maturity_kind=open", BASE),
        ("maturity=5y approach=irb-foundation", five_years),
    ] {
        assert_weight(BIS, cells, expected);
    }
    assert_weight(BASEL_II, "maturity=5y approach=irb-foundation", BASE);
    assert_weight(BASEL_II, "approach=irb-foundation instrument=repo", 66.932_242);
}

#[test]
fn the_relief_for_size_runs_from_seven_and_a_half_to_seventy_five_million_francs() {
    assert!((weight(BIS, &format!("{ADVANCED} sales=7500000")) - 72.40).abs() < 0.01);
    assert_weight(BIS, "sales=1000", weight(BASEL_II, &format!("{ADVANCED} sales=5000000")));
    assert_weight(BIS, "sales=30000000", 78.904_052);
    assert_weight(BIS, "sales=75000000", BASE);
    loan(BIS, &format!("{ADVANCED} sales=1")).set("currency", "EUR").run().refuses("There is no exchange rate for CHF");
}

#[test]
fn pd_has_a_floor_for_all_but_sovereigns() {
    for (rules, floor) in [(BIS, "0.03%"), (BASEL_III, "0.05%")] {
        assert_weight(
            rules,
            "sales=60000000 pd=0.001%",
            weight(rules, &format!("{ADVANCED} sales=60000000 pd={floor}")),
        );
        assert_weight(rules, "class=sovereign pd=0.01%", 7.532_257);
        assert_weight(rules, "class=sovereign pd=0%", 0.0);
    }
    // CRE99 prints 1.68% at 0.05% and 3.01% at 0.1%.
    let card = |cells: &str| weight(BASEL_III, &format!("{ADVANCED} class=revolving-retail pd=0% lgd=50% {cells}"));
    assert!((card("transactor=yes") - 1.68).abs() < 0.01 && (card("") - 3.01).abs() < 0.01);
    loan(BIS, &format!("{ADVANCED} class=sovereign pd=0.0002%")).weighs("0").says(Severity::Warning, "unstable");
}

#[test]
fn final_basel_iii_puts_floors_under_own_lgds() {
    for (class, floor) in
        [("corporate sales=60000000", "25%"), ("mortgage", "5%"), ("revolving-retail", "50%"), ("other-retail", "30%")]
    {
        let at = |lgd| weight(BASEL_III, &format!("{ADVANCED} class={class} lgd={lgd}"));
        assert_eq!(at("1%"), at(floor), "{class}");
        assert!(at(&floor.replace('%', ".1%")) > at(floor), "{class}");
    }
    assert_weight(BASEL_III, "class=sovereign lgd=4.5%", BASE / 10.0);
}

#[test]
fn the_foundation_approach_has_supervisory_lgds_and_factors() {
    let foundation = "approach=irb-foundation lgd=1%";
    assert_weight(BASEL_II, foundation, BASE);
    assert_weight(BASEL_III, foundation, BASE * 40.0 / 45.0);
    assert_weight(BASEL_III, &format!("{foundation} class=bank financial=regulated"), BASE);
    assert_weight(BASEL_III, &format!("{foundation} subordinated=yes"), BASE * 75.0 / 45.0);
    let converted = |rules, cells: &str| loan(rules, &format!("{ADVANCED} sales=60000000 {cells}")).run().float("ead");
    assert_eq!(
        [BIS, BASEL_III].map(|rules| converted(rules, "approach=irb-foundation instrument=commitment ccf=10%")),
        [75.0, 40.0]
    );
    assert_eq!([BIS, BASEL_III].map(|rules| converted(rules, "instrument=commitment ccf=10%")), [10.0, 20.0]);
    assert_eq!([BIS, BASEL_III].map(|rules| converted(rules, "instrument=credit-guarantee ccf=10%")), [100.0, 100.0]);
}

#[test]
fn banks_and_large_companies_have_no_advanced_approach_under_final_basel_iii() {
    assert_weight(BASEL_III, "sales=500000000", BASE);
    assert_weight(BASEL_III, "sales=500000001", BASE * 40.0 / 45.0);
    assert_weight(BASEL_III, "class=bank financial=large lgd=10%", 117.949_39);
    loan(BASEL_III, &format!("{ADVANCED} class=bank financial=regulated"))
        .run()
        .says(Severity::Warning, "the foundation approach applies");
}

#[test]
fn a_defaulted_loan_is_never_free() {
    let defaulted =
        |rules, cells: &str| loan(rules, &format!("{ADVANCED} sales=1 pd=100% lgd=60% provisions=30 {cells}"));
    defaulted(BIS, "").weighs("74.2").is("expected_loss", "30").is("provisions.shortfall", "0");
    defaulted(BIS, "approach=irb-foundation").weighs("74.2").is("expected_loss", "45").is("provisions.shortfall", "15");
    defaulted(BASEL_III, "best_estimate=50%").weighs("125").is("expected_loss", "50");
    defaulted(BASEL_III, "best_estimate=70%").weighs("0").is("provisions.shortfall", "40");
    defaulted(BASEL_III, "approach=irb-foundation").weighs("0").is("expected_loss", "40");
    defaulted(BASEL_III, "").run().refuses("row 2, best_estimate");
    defaulted(BIS, "approach=irb-foundation")
        .covered(&["instrument=cash amount=80"])
        .weighs("74.2")
        .is("expected_loss", "9");
}

#[test]
fn provisions_are_not_netted_but_set_against_the_expected_loss() {
    let provided = loan(BASEL_II, &format!("{ADVANCED} provisions=0.2"));
    provided.weighs_about(BASE * 1.06).is("provisions.shortfall", "0.25").is("provisions.excess", "0");
    provided.set("general_provisions", "1").run().is("provisions.shortfall", "0").is("provisions.excess", "0.75");
}

#[test]
fn each_slot_has_its_weight_and_expected_loss() {
    let slots = [
        ("strong", 70, 95, 0.4, 0.4),
        ("good", 90, 120, 0.8, 0.4),
        ("satisfactory", 115, 140, 2.8, 2.8),
        ("weak", 250, 250, 8.0, 8.0),
        ("default", 0, 0, 50.0, 50.0),
    ];
    for (slot, project, volatile, project_loss, volatile_loss) in slots {
        for (kind, assets, loss) in [("project", project, project_loss), ("volatile-property", volatile, volatile_loss)]
        {
            let cells = format!("class=specialised approach=irb-slotting specialised={kind} slot={slot}");
            loan(BASEL_III, &cells).weighs(&assets.to_string()).near("expected_loss", loss, 1e-12);
        }
    }
    assert_weight(BASEL_III, "class=specialised specialised=volatile-property", 111.501_331);
}

#[test]
fn short_lending_has_lower_slots_in_switzerland_or_by_choice() {
    let cells =
        |kind, term| format!("class=specialised approach=irb-slotting slot=strong specialised={kind} maturity={term}");
    assert_eq!(
        [("project", "29m"), ("project", "30m"), ("hvcre", "1y")].map(|(kind, term)| weight(BIS, &cells(kind, term))),
        [50.0, 70.0, 95.0]
    );
    loan(BASEL_III, &cells("project", "1y")).weighs("70");
    loan(BASEL_III, &cells("hvcre", "1y")).set("short_slots", "yes").weighs("70");
}

#[test]
fn equity_has_a_simple_method_and_one_by_pd() {
    let equity = |rules, cells: &str| loan(rules, &format!("class=equity approach=irb-foundation {cells}"));
    for (holding, assets, loss) in
        [("private-equity", 190.0, "0.8"), ("listed", 290.0, "0.8"), ("unlisted", 370.0, "2.4")]
    {
        equity(BIS, &format!("holding={holding}"))
            .weighs_about(assets * 1.06)
            .is("expected_loss.equity", loss)
            .lacks("expected_loss");
    }
    for (holding, least) in [
        ("relationship-listed", 90.990_412),
        ("listed", 181.012_354),
        ("unlisted", 263.401_426),
        ("private-equity", 190.234_363),
    ] {
        equity(BIS, &format!("holding={holding} pd=0.01%")).weighs_about(least * 1.06);
    }
    equity(BASEL_II, "holding=listed").weighs("318");
    equity(BASEL_II, "holding=listed pd=0.1%").weighs("212");
    equity(BASEL_II, "holding=listed pd=5%").weighs_about(359.558_853 * 1.06).is("expected_loss.equity", "4.5");
    equity(BASEL_III, "holding=listed").weighs("250").says(Severity::Warning, "standardised weight applies");
}

#[test]
fn one_setting_moves_the_whole_book_as_far_as_each_class_allows() {
    let rows = [format!("amount=100 {ADVANCED} rating=A"), "class=other amount=10".to_owned()];
    book(BASEL_II, &rows).set("approach", "standardised").weighs("60").lacks("rwa.irb");
    book(BASEL_II, &rows).set("approach", "irb-foundation").run().is("rwa.standardised", "10").near(
        "rwa.irb",
        BASE * 1.06,
        1e-5,
    );
    loan(BASEL_II, "class=corporate rating=A pd=1%")
        .weighs("50")
        .says(Severity::Warning, "a PD but no approach in row 2");
}

/// The published weights at a PD of 1% are 31.33% for a mortgage with an LGD of 25%, and 45.77% for other retail with 45%.
#[test]
fn what_secures_a_retail_loan_decides_its_function() {
    for (rules, cells, published) in [
        (BIS, "class=other-retail property=commercial lgd=25%", 31.33),
        (BASEL_III, "class=revolving-retail property=residential lgd=25%", 31.33),
        (BASEL_III, "class=mortgage property=commercial property_value=1", 45.77),
    ] {
        assert!((weight(rules, &format!("{ADVANCED} {cells}")) - published).abs() < 0.01, "{cells}");
    }
    let card = |amount| loan(BASEL_III, &format!("{ADVANCED} class=revolving-retail amount={amount}")).run();
    card("100000").never_says("limit on revolving");
    card("100001").says(Severity::Warning, "limit on revolving");
}
