//! What the dashboard says about sources and limits.

use basel_workbench::Decimal;
use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::report::exhibit::Body;

use super::{small, whole, with_loan};
use crate::support::Bank;

#[track_caller]
fn assert_shows(bank: &Bank, start: &str, end: &str) {
    let rows = bank.run().listing("Dashboard");
    assert!(rows.iter().any(|row| row.starts_with(start) && row.ends_with(end)), "{rows:#?}");
}

#[test]
fn each_requirement_names_its_source() {
    for rules in ["basel-2017", "swiss-2011"] {
        assert_shows(&small(rules), "Market risk | 8", "Typed in");
        let by_assets = small(rules).table("requirements", "risk,rwa", &["operational,150"]);
        assert_shows(&by_assets, "Operational risk | 12", "Typed in");
        assert_shows(&by_assets, "Market risk | 0", "Not given");
    }
    assert_shows(&small("basel-2017"), "Credit risk | 80", "| Calculated: Final Basel III, 2017");
    let mixed = small("basel-2017").table("requirements", "risk,amount", &["settlement,1"]);
    assert_shows(&mixed, "Credit risk | 81", "Partly typed in, partly calculated: Final Basel III, 2017");
}

#[test]
fn a_limit_is_met_breached_or_withheld() {
    assert_shows(&whole(), "Least headroom", "Met");
    assert_shows(&with_loan(whole(), "30000"), "Steel group: excess covered by free capital", "Breached");
    assert_shows(&with_loan(whole(), "300000"), "Least headroom", "Breached");
    assert_shows(&with_loan(whole(), "much"), "Least headroom", "Withheld");
}

#[test]
fn swiss_capital_must_exceed_its_requirement_and_basel_capital_only_meet_it() {
    for (rules, verdict) in [("swiss-2011", "Breached"), ("basel-2017", "Met")] {
        let bank = small(rules).table("own_funds", "item,amount", &["paid-in-capital,100"]);
        assert_shows(&bank, "Total capital above its minimum | 0", verdict);
    }
}

#[test]
fn tiers_and_requirements_add_up() {
    let own_debt = ["paid-in-capital,200,", "subordinated-debt,50,9y", "own-tier-2,5,"];
    for bank in [whole(), small("swiss-2011").table("own_funds", "item,amount,maturity", &own_debt)] {
        let report = bank.run().0;
        let Body::Dashboard(shown) = report.detail.exhibits[0].body() else { panic!("the dashboard comes first") };
        let sum = |figures: Vec<&Figure>| figures.iter().map(|one| one.value().unwrap()).sum::<Decimal>().round_dp(9);
        assert_eq!(sum(shown.tiers.iter().collect()), sum(vec![&shown.capital]));
        assert_eq!(sum(shown.charges.iter().map(|charge| &charge.figure).collect()), sum(vec![&shown.required]));
    }
}
