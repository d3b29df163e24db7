//! An error is reported once, at its place, and withholds only what depends on it.

use basel_workbench::{Case, Severity};

use super::{small, whole};
use crate::support::Bank;

#[test]
fn a_bad_loan_withholds_the_ratio_and_the_limits_but_not_the_other_risks() {
    let bank = whole().cell("exposures", 2, "amount", "much").run();
    bank.refuses("exposures, row 2, amount").lacks("large-exposures.headroom.single");
    bank.lacks("deposits.required_collateral").lacks("capital.headroom.total");
    for key in ["market.capital", "operational.capital", "capital.requirement.market"] {
        assert_eq!(bank.value(key), whole().run().value(key));
    }
}

#[test]
fn an_error_in_a_later_part_leaves_the_ratio() {
    let bank = whole().set("deposits.camels", "nine").run();
    bank.says(Severity::Error, "settings, deposits.camels").lacks("deposits.required_collateral");
    assert_eq!(bank.value("capital.ratio.total"), whole().run().value("capital.ratio.total"));
    assert!(!bank.0.is_complete());
}

#[test]
fn a_name_that_no_part_knows_withholds_everything() {
    let misspelt = [
        (whole().set("kredit.approach", "standardised"), "kredit.approach"),
        (whole().set("credit.aproach", "standardised"), "credit.aproach"),
        (whole().set("credit.currency", "EUR"), "credit.currency"),
        (whole().set("capital.rules", "swiss-2011"), "capital.rules"),
        (whole().set("market.rules", "frtb-2091"), "market.rules"),
        (whole().change_rule("minimum_ratio", "9%"), "minimum_ratio"),
        (whole().table("exposure", "id", &["Loan"]), "exposure"),
    ];
    for (bank, name) in misspelt {
        assert_eq!(bank.run().refuses(name).0.figures().next(), None, "{name}");
    }
}

#[test]
fn a_problem_with_a_setting_or_an_override_names_its_part() {
    whole().set("operational.loss_years", "x").run().refuses("settings, operational.loss_years");
    whole().change_rule("market.nothing", "1").run().refuses("overrides, market.nothing");
    whole().set("amounts_in", "heaps").run().refuses("settings, amounts_in");
}

#[test]
fn a_requirement_is_not_both_calculated_and_typed() {
    small("basel-2017").table("requirements", "risk,amount", &["credit,80"]).run().refuses("count twice");
}

#[test]
fn an_empty_bank_asks_for_its_capital() {
    for rules in ["basel-2017", "swiss-2011"] {
        Bank(Case::new("bank", rules)).run().says(Severity::Error, "own_funds").lacks("capital.ratio.total");
    }
}
