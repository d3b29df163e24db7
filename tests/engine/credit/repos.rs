//! Repos with an unrated company, so that weighted assets are the exposure E*.

use std::f64::consts::FRAC_1_SQRT_2 as FIVE_DAYS;

use super::*;

const BOND: &str = "instrument=sovereign-bond rating=AAA maturity=7y";

fn repo(rules: &str, cells: &str, legs: &[&str]) -> Bank {
    book(rules, &[format!("class=corporate rating=unrated maturity=1m instrument=repo {cells}")]).covered(legs)
}

#[test]
fn both_sides_of_a_repo_bear_five_day_haircuts() {
    repo(CH, "amount=100", &[&format!("{BOND} amount=100")]).weighs_about(4.0 * FIVE_DAYS);
    let legs = ["side=lent instrument=index-equity amount=100", &format!("{BOND} amount=100 currency=USD")];
    repo(CH, "", &legs).weighs_about((15.0 + 4.0 + 8.0) * FIVE_DAYS);
    let legs = ["side=lent instrument=ineligible amount=100 currency=USD", "instrument=cash amount=100 currency=USD"];
    repo(CH, "", &legs).weighs_about(25.0 * FIVE_DAYS);
    repo(BASEL_III, "", &legs).weighs_about(30.0 * FIVE_DAYS);
}

#[test]
fn some_terms_waive_the_haircuts() {
    let bond = format!("{BOND} amount=98");
    let with_haircut = 2.0 + 98.0 * 0.04 * FIVE_DAYS;
    for (terms, swiss, basel) in [
        ("margined", 2.0, with_haircut),
        ("safe", 2.0, with_haircut),
        ("core", 2.0, 2.0),
        ("swiss-system", 2.0, with_haircut),
    ] {
        let cells = format!("amount=100 repo_terms={terms}");
        repo(CH, &cells, &[&bond]).weighs_about(swiss);
        repo(BASEL_II, &cells, &[&bond]).set("currency", "CHF").weighs_about(basel);
    }
    repo(BASEL_III, "amount=100 repo_terms=safe", &[&bond]).set("collateral_approach", "simple").weighs("11.8");
    repo(BIS, "amount=100 repo_terms=core", &["instrument=gold amount=100"]).run().refuses("riskless sovereign bonds");
    repo(BIS, "amount=100 repo_terms=core", &["instrument=cash amount=100 currency=USD"]).run().refuses("one currency");
}

const LEGS: [&str; 5] = [
    "name=S side=lent instrument=index-equity amount=300",
    "name=s instrument=index-equity amount=100",
    "name=B instrument=sovereign-bond rating=AAA maturity=7y amount=150 currency=USD",
    "side=lent instrument=cash amount=50 currency=USD",
    "instrument=cash amount=90",
];

#[test]
fn a_master_agreement_nets_each_security_and_currency() {
    // 10 is uncovered, with net positions of 200 in the share, −150 in the bond and −100 in dollars.
    repo(CH, "instrument=netted-repos", &LEGS).weighs_about(10.0 + (30.0 + 6.0 + 8.0) * FIVE_DAYS);
    let price_risk = 0.4 * (40.0 - 6.0) + 0.6 * (40.0 + 6.0) / 2f64.sqrt();
    repo(BASEL_III, "instrument=netted-repos", &LEGS).weighs_about(10.0 + (price_risk + 8.0) * FIVE_DAYS);
}

#[test]
fn an_issue_below_a_tenth_of_the_largest_does_not_count_as_spread() {
    for (small, issues) in [(10.0, 2.0), (9.0, 1.0)] {
        let legs = [
            "name=A side=lent instrument=gold amount=100",
            &format!("name=B side=lent instrument=index-equity amount={small}"),
        ];
        let risk = (100.0 + small) * 0.2 * FIVE_DAYS;
        repo(BASEL_III, "instrument=netted-repos", &legs)
            .weighs_about(100.0 + small + risk * (0.4 + 0.6 / f64::sqrt(issues)));
    }
}

#[test]
fn a_model_may_take_the_place_of_the_haircuts() {
    repo(CH, "instrument=netted-repos value_at_risk=7", &LEGS).weighs("17");
    repo(BASEL_III, "instrument=netted-repos value_at_risk=7", &LEGS)
        .run()
        .says(Severity::Warning, "only with internal ratings");
}

#[test]
fn legs_that_do_not_fit_are_refused() {
    loan(CH, "class=other").covered(&[LEGS[0]]).run().refuses("covers, row 2, side");
    repo(CH, "instrument=netted-repos", &[LEGS[0], "name=S instrument=listed-equity amount=1"])
        .run()
        .refuses("another haircut");
    repo(CH, "", &[LEGS[0], LEGS[3], LEGS[4]]).run().refuses("One repo lends in one currency");
}
