//! Cover under internal ratings. K is linear in LGD, so each figure is a multiple of one known weight.

use super::irb::BASE;
use super::*;

fn foundation(rules: &str, cells: &str, covers: &[&str]) -> Bank {
    loan(rules, &format!("class=corporate approach=irb-foundation pd=1% maturity=2.5y sales=100000000 {cells}"))
        .covered(covers)
}

/// The loan's average LGD in percent, by its expected loss at a PD of 1%.
#[track_caller]
fn assert_lgd(bank: &Bank, lgd: f64) {
    let scaling = if bank.0.rules == BASEL_III { 1.0 } else { 1.06 };
    bank.weighs_about(BASE * scaling * lgd / 45.0).near("expected_loss", lgd / 100.0, 1e-9);
}

#[test]
fn basel_ii_secures_a_part_by_over_collateralisation() {
    assert_lgd(&foundation(BASEL_II, "", &["instrument=cash amount=40"]).set("collateral_approach", "simple"), 27.0);
    assert_lgd(&foundation(BASEL_II, "", &["instrument=receivables amount=50"]), 41.0);
    assert_lgd(&foundation(BASEL_II, "property=commercial property_value=70", &[]), 40.0);
    assert_lgd(&foundation(BASEL_II, "property=commercial property_value=500", &[]), 35.0);
    assert_lgd(&foundation(BASEL_II, "", &["instrument=physical amount=140"]), 40.0);
    assert_lgd(&foundation(BIS, "", &["instrument=physical amount=140"]), 45.0);
    assert_lgd(&foundation(BASEL_II, "property=commercial property_value=500 income_dependent=yes", &[]), 45.0);
    assert_lgd(&foundation(BASEL_II, "property=commercial property_value=500 subordinated=yes", &[]), 75.0);
}

#[test]
fn physical_collateral_must_reach_thirty_percent_of_what_is_left() {
    assert_lgd(&foundation(BASEL_II, "property=commercial property_value=29.99", &[]), 45.0);
    assert_lgd(&foundation(BASEL_II, "property=commercial property_value=30", &[]), 45.0 - 10.0 * 0.3 / 1.4);
    assert_lgd(
        &foundation(BASEL_II, "property=commercial property_value=21", &["instrument=cash amount=30"]),
        0.15 * 35.0 + 0.55 * 45.0,
    );
}

#[test]
fn final_basel_iii_takes_forty_percent_off_physical_collateral() {
    let covers = ["instrument=physical amount=50", "instrument=cash amount=10"];
    // 10 at 0%, 30 at 20%, 30 at 25% and 30 at 40%.
    assert_lgd(&foundation(BASEL_III, "property=commercial property_value=50", &covers), 25.5);
    assert_lgd(&foundation(BASEL_III, "property=commercial property_value=100 senior_liens=20", &[]), 32.0);
}

#[test]
fn under_the_advanced_approach_collateral_lowers_only_the_floor() {
    let own = |rules, lgd: &str| {
        foundation(
            rules,
            &format!("approach=irb-advanced lgd={lgd}"),
            &["instrument=cash amount=20", "instrument=physical amount=50"],
        )
    };
    // The floor is 20 at 0%, 30 at 15% and 50 at 25%.
    assert_lgd(&own(BASEL_III, "5%"), 17.0);
    assert_lgd(&own(BASEL_III, "20%"), 20.0);
    assert_lgd(&own(BASEL_II, "5%"), 5.0);
    own(BASEL_II, "5%").run().says(Severity::Info, "already reflects collateral");
    assert_lgd(&foundation(BASEL_II, "approach=irb-advanced lgd=40%", &["instrument=netted-deposit amount=50"]), 20.0);
}

#[test]
fn a_guarantor_brings_its_own_pd_or_its_standardised_weight() {
    let by =
        |rules, guarantor: &str| foundation(rules, "", &[&format!("instrument=guarantee amount=50 {guarantor}")]).run();
    // Basel II prints 29.65% at a PD of 0.1%.
    by(BASEL_II, "class=bank pd=0.1%").near("rwa", 1.06 * (BASE + 29.65) / 2.0, 0.01).is("expected_loss", "0.2475");
    by(BIS, "class=bank rating=AA").near("rwa", (1.06 * BASE + 1.1 * 20.0) / 2.0, 1e-5);
    by(BASEL_II, "class=corporate pd=0.1% rating=BBB").near("rwa", 1.06 * BASE, 1e-5);
    let by_bank = ["instrument=guarantee amount=100 class=bank financial=regulated pd=0.1% lgd=5%"];
    foundation(BASEL_III, "approach=irb-advanced lgd=40% maturity=1y", &by_bank).run().near("rwa", 29.65, 0.01);
    by(BASEL_III, "class=corporate pd=0.1%").near("rwa", (82.06 + 26.36) / 2.0, 0.01);
}

#[test]
fn a_guarantor_near_default_is_useless_despite_its_low_weight() {
    for pd in ["99%", "100%"] {
        let cover = format!("instrument=guarantee amount=100 class=bank pd={pd}");
        assert_lgd(&foundation(BASEL_II, "", &[&cover]), 45.0);
    }
}
