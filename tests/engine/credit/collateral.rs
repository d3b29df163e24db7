//! Financial collateral under the standardised approach, on an unrated company's loan of 100 for two years.

use super::*;

const COMPANY: &str = "class=corporate rating=unrated maturity=2y";

/// A Lombard loan takes ten-day haircuts, so what is left to weight is the haircut in percent.
#[track_caller]
fn haircut(rules: &str, cover: &str) -> f64 {
    let cover = format!("amount=100 general_pledge=yes instrument={cover}");
    loan(rules, &format!("{COMPANY} instrument=lombard")).covered(&[&cover]).run().float("rwa")
}

fn secured(rules: &str, covers: &[&str]) -> Bank {
    loan(rules, COMPANY).covered(covers)
}

#[test]
fn a_bonds_haircut_goes_by_issuer_rating_and_term() {
    let terms = ["1y", "13m", "3y", "37m", "5y", "61m", "10y", "121m"];
    let rows = [
        ("sovereign-bond rating=AA-", [0.5, 2., 2., 2., 2., 4., 4., 4.], [0.5, 2., 2., 2., 2., 4., 4., 4.]),
        ("sovereign-bond rating=BBB-", [1., 3., 3., 3., 3., 6., 6., 6.], [1., 3., 3., 3., 3., 6., 6., 6.]),
        ("sovereign-bond rating=BB-", [15.; 8], [15.; 8]),
        ("other-bond rating=AA-", [1., 4., 4., 4., 4., 8., 8., 8.], [1., 3., 3., 4., 4., 6., 6., 12.]),
        ("other-bond rating=A+", [2., 6., 6., 6., 6., 12., 12., 12.], [2., 4., 4., 6., 6., 12., 12., 20.]),
        ("bank-bond rating=unrated", [2., 6., 6., 6., 6., 12., 12., 12.], [2., 4., 4., 6., 6., 12., 12., 20.]),
        ("securitisation rating=AAA", [1., 4., 4., 4., 4., 8., 8., 8.], [2., 8., 8., 8., 8., 16., 16., 16.]),
        ("securitisation rating=BBB-", [2., 6., 6., 6., 6., 12., 12., 12.], [4., 12., 12., 12., 12., 24., 24., 24.]),
    ];
    for (bond, old, new) in rows {
        for (rules, expected) in [(CH, old), (BASEL_II, old), (BASEL_III, new)] {
            assert_eq!(
                terms.map(|term| haircut(rules, &format!("{bond} maturity={term}"))),
                expected,
                "{rules} {bond}"
            );
        }
    }
}

#[test]
fn other_collateral_has_one_haircut_or_does_not_count() {
    let rows = [
        ("cash", 0, 0),
        ("cash currency=USD", 8, 8),
        ("gold currency=USD", 15, 20),
        ("index-equity", 15, 20),
        ("listed-equity currency=USD", 33, 38),
        ("fund haircut=12%", 12, 12),
        ("index-equity haircut=9%", 9, 20),
        ("other-bond short_rating=A-3 maturity=6m", 2, 2),
        ("life-policy maturity=10y", 12, 100),
        ("other-bond rating=BB+ maturity=1y", 100, 100),
        ("other-bond rating=unrated maturity=1y", 100, 100),
        ("sovereign-bond rating=B+ maturity=1y", 100, 100),
        ("ineligible", 100, 100),
        ("receivables", 100, 100),
    ];
    for (cover, old, new) in rows {
        assert_eq!([haircut(CH, cover), haircut(BASEL_III, cover)], [old, new].map(f64::from), "{cover}");
    }
    secured(CH, &["instrument=ineligible amount=50"])
        .run()
        .says(Severity::Info, "covers, row 2, instrument: It does not count for L");
    secured(BASEL_III, &["instrument=gold amount=50 haircut=1%"]).run().says(Severity::Warning, "no own haircuts");
}

/// FAQ 31, with 8% × √2 and 8% × √2.4.
#[test]
fn the_currency_haircut_is_scaled_too() {
    secured(CH, &["instrument=cash amount=100 currency=USD"]).weighs_about(11.313_708);
    secured(CH, &["instrument=cash amount=100 currency=USD revaluation_days=5"]).weighs_about(12.393_547);
    secured(CH, &["instrument=listed-equity amount=100 revaluation_days=250"]).weighs("100");
}

#[test]
fn a_basket_has_the_haircuts_of_its_parts_by_value() {
    let basket = ["instrument=cash amount=20", "instrument=gold amount=20", "instrument=listed-equity amount=40"];
    // H = (0 × 20 + 15% × 20 + 25% × 40) ÷ 80.
    loan(CH, &format!("{COMPANY} instrument=lombard")).covered(&basket).weighs("33");
    secured(CH, &["instrument=cash amount=150"]).weighs("0");
}

#[test]
fn cover_that_ends_first_counts_in_part_or_not_at_all() {
    let cases = [
        ("4.25y", "maturity=2.25y", "50"),
        ("10y", "maturity=5y", "0"),
        ("10y", "maturity=2.625y", "50"),
        ("1.25y", "maturity=9m original_maturity=1y", "50"),
        ("1.25y", "maturity=9m original_maturity=11m", "100"),
        ("1.25y", "maturity=3m original_maturity=5y", "100"),
        ("2m", "maturity=2m", "0"),
    ];
    for (term, cover, assets) in cases {
        for kind in ["cash", "netted-deposit", "guarantee class=home-sovereign"] {
            loan(BASEL_II, &format!("{COMPANY} maturity={term}"))
                .covered(&[&format!("amount=100 instrument={kind} {cover}")])
                .weighs(assets);
        }
    }
    secured(CH, &["instrument=cash amount=100 maturity=1m general_pledge=yes"]).weighs("0");
    secured(CH, &["instrument=guarantee class=canton rating=AA amount=100 maturity=1m general_pledge=yes"])
        .weighs("100");
    secured(CH, &["instrument=cash amount=100 maturity=9m"]).run().refuses("covers, row 2, original_maturity");
    loan(CH, "class=other")
        .covered(&["instrument=cash amount=1 maturity=2y"])
        .run()
        .refuses("exposures, row 2, maturity");
}

#[test]
fn a_netted_deposit_bears_only_the_ten_day_currency_haircut_under_either_approach() {
    for approach in ["simple", "comprehensive"] {
        secured(CH, &["instrument=netted-deposit amount=50 currency=USD"])
            .set("collateral_approach", approach)
            .weighs("54");
    }
}

#[test]
fn the_simple_approach_gives_the_issuers_weight_with_a_floor() {
    let rows = [
        ("cash", [0, 0, 0, 0]),
        ("cash currency=USD", [25, 22, 20, 20]),
        ("gold", [0, 0, 20, 20]),
        ("sovereign-bond rating=AAA maturity=2y", [20, 22, 20, 20]),
        ("sovereign-bond rating=AAA maturity=2y currency=USD", [25, 22, 20, 20]),
        ("other-bond rating=A maturity=2y", [50, 55, 50, 50]),
        ("deposit-elsewhere rating=A", [50, 55, 50, 30]),
        ("other-bond rating=A maturity=23m", [100, 110, 100, 100]),
        ("index-equity", [100, 110, 100, 100]),
        ("listed-equity", [100, 110, 100, 100]),
    ];
    for (cover, assets) in rows {
        let simple = |rules| {
            secured(rules, &[&format!("amount=100 instrument={cover}")])
                .set("collateral_approach", "simple")
                .run()
                .float("rwa")
        };
        assert_eq!(ALL.map(simple), assets.map(f64::from), "{cover}");
    }
}

/// At 100% × 2.5 a share would cost more than the loan at 150% × 1.1.
#[test]
fn a_share_is_compared_after_its_multiplier() {
    let bank = |rules| {
        loan(rules, "class=corporate rating=B")
            .covered(&["instrument=index-equity amount=100"])
            .set("collateral_approach", "simple")
    };
    bank(BIS).weighs("165");
    bank(CH).weighs("125");
}

#[test]
fn the_flat_lombard_rate_mixes_only_with_cash_in_the_same_currency() {
    let flat = |rules, covers: &[&str]| {
        loan(rules, &format!("{COMPANY} instrument=flat-lombard")).covered(covers).set("collateral_approach", "simple")
    };
    flat(CH, &["instrument=cash amount=20", "instrument=cash amount=20 currency=USD", "instrument=gold amount=90"])
        .weighs("40");
    flat(CH, &["instrument=fund amount=200"]).run().refuses("A single fund is not a diversified pledge");
    flat(CH, &[]).set("collateral_approach", "comprehensive").run().refuses("cannot be used beside the comprehensive");
    flat(BASEL_II, &[]).weighs("100");
}

#[test]
fn swiss_lombard_loans_may_take_another_approach_than_the_rest() {
    let bank =
        |rules| loan(rules, &format!("{COMPANY} instrument=lombard")).covered(&["instrument=index-equity amount=100"]);
    let apart = |rules| bank(rules).set("collateral_approach", "simple").set("margined_collateral", "comprehensive");
    apart(CH).weighs("15");
    apart(BASEL_II).weighs("100").says(Severity::Info, "margined_collateral: Nothing in this case");
}
