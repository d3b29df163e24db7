//! A cell that contradicts a relief is an error, or the relief is not given. It is never passed over.

use super::*;

const COMPANY: &str = "class=corporate rating=unrated maturity=5y";

#[test]
fn an_exposure_that_contradicts_itself_is_refused() {
    let cases = [
        (
            BASEL_III,
            "class=home-sovereign currency=USD",
            "class: The home state is free of risk only in its own currency",
        ),
        (BASEL_III, "class=bank short_rating=A-1 original_maturity=5y", "short_rating"),
        (BASEL_III, "class=corporate rating=A instrument=trade-letter maturity=1y", "instrument: It runs too long"),
        (BASEL_III, "class=corporate rating=AA instrument=capital-call", "class: These rules weight a capital call"),
        (BIS, "class=corporate approach=irb-foundation pd=1% maturity=5y maturity_kind=on-demand", "maturity_kind"),
        (BIS, "class=corporate approach=irb-advanced pd=100% lgd=60%", "best_estimate"),
    ];
    for (rules, cells, words) in cases {
        loan(rules, cells).run().refuses(&format!("exposures, row 2, {words}"));
    }
    loan(BASEL_II, "class=other").set("ratings", "none").run().refuses("only companies go without ratings");
    loan(BIS, "class=covered-bond currency=USD").run().says(Severity::Warning, "Swiss Pfandbriefe");
}

#[test]
fn a_cover_that_contradicts_its_exposure_is_refused() {
    let cases = [
        (BASEL_III, "", "instrument=sovereign-bond class=corporate rating=BB maturity=6y", "covers, row 2, class"),
        (BASEL_III, "", "instrument=other-bond class=supranational rating=AAA maturity=6y", "covers, row 2, class"),
        (BASEL_III, "instrument=derivatives", "instrument=cash", "Collateral on derivatives is part of their exposure"),
        (BIS, "instrument=repo repo_terms=core", "instrument=cash revaluation_days=2", "valued daily"),
        (CH, "instrument=flat-lombard", "instrument=ineligible", "Nothing in its pledge is traded"),
    ];
    for (rules, cells, cover, words) in cases {
        let bank = loan(rules, &format!("{COMPANY} {cells}")).covered(&[&format!("amount=50 {cover}")]);
        bank.set("collateral_approach", "simple").run().refuses(words);
    }
}

#[test]
fn a_cover_that_misses_a_condition_gives_no_relief() {
    let cases = [
        ("class=premises", "instrument=cash", "comprehensive", "250"),
        (COMPANY, "instrument=gold revaluation_days=131", "simple", "100"),
        (COMPANY, "instrument=gold revaluation_days=130", "simple", "0"),
        (COMPANY, "instrument=deposit-elsewhere rating=BB+ maturity=5y", "comprehensive", "100"),
        (
            "class=corporate rating=BB instrument=netted-repos repo_terms=margined",
            "instrument=receivables",
            "simple",
            "100",
        ),
        ("class=mortgage property_value=120 income_dependent=yes", "instrument=pension-assets", "simple", "43"),
    ];
    for (cells, cover, approach, assets) in cases {
        loan(CH, cells).covered(&[&format!("amount=100 {cover}")]).set("collateral_approach", approach).weighs(assets);
    }
}
