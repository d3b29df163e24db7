//! Which parts a bank has, and that each gives what its calculator gives alone.

use basel_workbench::internal::bank::PARTS;
use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::figure::Operation;
use basel_workbench::{Case, Severity, calculate};

use super::{small, whole};
use crate::models::long_runs::assert_workers_agree;
use crate::support::Bank;

/// The case of one calculator, put together by hand from the bank's.
fn alone(bank: &Case, id: &str) -> Bank {
    let calculator = Calculator::find(id).unwrap();
    let mut case = Case::new(id, bank.setting(&format!("{id}.rules")).unwrap());
    for column in calculator.settings.columns {
        let value = bank.setting(&format!("{id}.{}", column.name)).or(bank.setting(column.name));
        case.set(column.name, value.unwrap_or_default());
    }
    case.tables = bank.tables.clone();
    case.tables.retain(|name, _| calculator.table(name).is_ok());
    Bank(case)
}

#[test]
fn each_part_gives_the_figures_of_its_calculator() {
    let bank = whole().run();
    let capital = |key: &str| format!("{}k", bank.value(key) / basel_workbench::Decimal::ONE_THOUSAND);
    let large = alone(&whole().0, "large-exposures")
        .set("eligible_capital", &capital("capital.eligible_capital"))
        .set("free_capital", &capital("capital.surplus"));
    for part in ["credit", "market", "operational"].map(|id| alone(&whole().0, id)).into_iter().chain([large]) {
        let (id, own) = (&part.0.calculator, part.run().0);
        assert!(own.is_complete(), "{id}: {:?}", own.problems());
        for (key, value) in own.figures() {
            assert_eq!(bank.value(&format!("{id}.{key}")).round_dp(9), value.round_dp(9), "{id}.{key}");
        }
    }
}

#[test]
fn the_ratio_sets_capital_against_every_part() {
    // 200 ÷ (1,000 + 12.5 × (8 + 12))
    small("basel-2017").run().is("credit.rwa", "1000").is("capital.rwa", "1250").is("capital.ratio.total", "0.16");
    let bank = whole().run();
    for (risk, part) in [("credit", "credit"), ("market", "market"), ("operational", "operational")] {
        bank.near(&format!("capital.requirement.{risk}"), bank.float(&format!("{part}.capital")), 1e-4);
    }
}

#[test]
fn a_table_of_one_name_is_one_table() {
    let bank = Calculator::find("bank").unwrap();
    for spec in PARTS.iter().flat_map(|part| part.calculator.tables) {
        assert!(std::ptr::eq(bank.table(spec.name).unwrap(), *spec), "{}", spec.name);
    }
}

#[test]
fn a_part_with_rows_takes_the_rules_that_go_with_the_banks() {
    let swiss = small("swiss-2011").run();
    swiss.says(Severity::Info, "credit.rules: Not set, so “swiss-ch” applies").lacks("market.capital");
    let international = small("swiss-2011").set("credit.rules", "swiss-bis").run();
    international.says(Severity::Info, "large-exposures.rules: Not set, so “swiss-bis” applies");
    small("basel-2017").run().lacks("large-exposures.total");
}

#[test]
fn the_two_swiss_approaches_must_agree() {
    let mixed = small("swiss-2011").set("large-exposures.rules", "swiss-bis");
    mixed.run().says(Severity::Warning, "Art. 93");
    mixed.set("credit.rules", "swiss-bis").run().never_says("Art. 93");
}

#[test]
fn rows_that_no_part_reads_are_not_left_out_in_silence() {
    let off = small("basel-2017").set("credit.rules", "off").set("credit.approach", "standardised").run();
    off.says(Severity::Warning, "exposures: This table is left out").lacks("credit.rwa");
    off.says(Severity::Info, "credit.approach: The part “Credit risk” is switched off");
}

#[test]
fn a_choice_for_credit_risk_holds_for_large_exposures() {
    let bank = small("swiss-2011").set("credit.ratings", "none").run().0;
    let large = bank.detail.parts.iter().find(|part| part.name == "large-exposures").unwrap();
    assert_eq!(large.case.setting("ratings"), Some("none"));
}

#[test]
fn an_override_changes_its_own_part() {
    let changed = small("basel-2017").change_rule("capital.minimum.total", "10%").run();
    changed.is("capital.required_capital", "125").is("credit.capital", "80");
    assert!(changed.0.detail.rules_changed && !small("basel-2017").run().0.detail.rules_changed);
}

#[test]
fn workings_lead_to_the_banks_name_for_a_setting() {
    let mut open = vec![whole().run().0.detail.figures["capital.buffer.rate"].clone()];
    let mut settings = Vec::new();
    while let Some(figure) = open.pop() {
        if let Some(Operation::Input(origin)) = figure.operation() {
            settings.push(origin.column);
        }
        open.extend(figure.operands(0..usize::MAX));
    }
    assert!(settings.contains(&"capital.countercyclical_buffer"), "{settings:?}");
}

#[test]
fn the_output_floor_takes_the_same_loans_without_internal_ratings() {
    let header = "id,class,amount,rating,maturity,approach,pd,lgd,sales";
    let bank =
        small("basel-2017").table("exposures", header, &["Loan,corporate,1000,unrated,3y,irb-advanced,0.05%,25%,100m"]);
    // 72.5% of 1,000 + 250
    bank.run().is("credit.standardised.rwa", "1000").is("capital.rwa", "906.25");
    bank.clone().cell("exposures", 2, "rating", "").run().refuses("For the output floor");
    bank.under("swiss-2011").set("credit.rules", "swiss-bis").run().lacks("credit.standardised.rwa");
}

#[test]
fn the_model_is_the_requirement_and_its_long_run_is_waited_for() {
    let model = Bank::example("default-simulation").0;
    let mut bank = small("swiss-2011").table("requirements", "risk,amount", &["operational,12"]);
    bank.0.tables.extend(model.tables.clone());
    for (key, value) in &model.settings {
        let is_common = ["currency", "amounts_in", "valuation_date"].contains(&key.as_str());
        bank = bank.set(&if is_common { key.clone() } else { format!("models.{key}") }, value);
    }
    let bank = bank.set("models.rules", &model.rules).set("credit.rules", "off").set("market.rules", "off");
    assert_eq!(bank.run().0.figure("capital.requirement.market"), calculate(&model).figure("capital"));
    assert_workers_agree(&bank);
}

#[test]
fn a_case_file_gives_the_same_bank() {
    let bank = whole().change_rule("credit.minimum_ratio", "9%").0;
    let copy = Case::from_json(&bank.to_json()).unwrap();
    assert_eq!(copy, bank);
    assert!(calculate(&copy).figures().eq(calculate(&bank).figures()));
}
#[test]
fn the_example_fills_every_table_and_can_use_each() {
    let bank = whole();
    for spec in basel_workbench::internal::bank::CALCULATOR.tables {
        assert!(bank.0.tables.get(spec.name).is_some_and(|table| !table.is_empty()), "{}", spec.name);
    }
    for settings in [
        &[("models.rules", "frtb-2019")][..],
        &[("credit.method", "epe"), ("credit.epe_alpha", "1.4")],
        &[("credit.rules", "swiss-bis"), ("credit.method", "standardised")],
        &[("operational.rules", "basel-2004")],
        &[("deposits.rules", "swiss-2012")],
    ] {
        let report = settings.iter().fold(whole(), |bank, (key, value)| bank.set(key, value)).run().0;
        assert_eq!(report.problems().iter().find(|problem| problem.severity != Severity::Info), None);
    }
}

#[test]
fn a_models_tables_are_set_aside_only_by_choice_and_beside_the_standardised_charge() {
    whole().run().says(Severity::Info, "models.rules: The tables of the internal model are left out");
    for (setting, value) in [("models.rules", ""), ("market.rules", "off")] {
        whole().set(setting, value).run().says(Severity::Warning, "desks: This table is left out");
    }
}

#[test]
fn the_swiss_payment_obligation_follows_the_approach_to_credit_risk() {
    let bank = |rules| small("swiss-2011").set("credit.rules", rules).set("deposits.rules", "swiss-2012");
    // Half of 1,000 is weighted at 25%, or at 20% and then by 1.1.
    for (rules, assets) in [("swiss-ch", "125"), ("swiss-bis", "110")] {
        let bank = bank(rules).set("deposits.privileged_deposits", "1").set("deposits.payment_obligation", "1000");
        bank.run().is("deposits.obligation.rwa", assets);
    }
}

#[test]
fn traded_securities_that_the_limits_miss_are_pointed_out() {
    const MISSED: &str = "positions, row 2, instrument: Bonds and shares in this table do not count";
    whole().run().says(Severity::Info, MISSED);
    let unlisted = || whole().table("exposures", "id,class,amount", &["Cash,cash,1"]);
    unlisted().run().says(Severity::Warning, MISSED);
    unlisted().set("large-exposures.rules", "off").run().never_says("toward the limits");
}
