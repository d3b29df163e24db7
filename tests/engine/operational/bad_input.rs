use super::*;

fn bank() -> Bank {
    Bank::example("operational-methods")
}

#[test]
fn a_bad_income_cell_withholds_only_what_depends_on_it() {
    for text in ["", "lots", "-5"] {
        let outcome = bank().cell("income", 3, "fee_income", text).run();
        outcome
            .refuses("income, row 3, fee_income:")
            .lacks("business_indicator")
            .lacks("bucket")
            .lacks("loss_multiplier");
        assert!(outcome.is("loss_component", "2432.4m").value("business_indicator.interest") > Decimal::ZERO);
    }
}

#[test]
fn no_income_line_is_taken_for_zero_when_its_cell_is_empty() {
    for rules in [SMA, BASEL_III, CRR3] {
        for line in INCOME_LINES {
            let outcome = bank().under(rules).cell("income", 2, line, "").run();
            outcome.refuses(&format!("income, row 2, {line}:")).lacks("business_indicator");
        }
    }
}

#[test]
fn an_expense_with_both_signs_is_refused() {
    bank().cell("income", 4, "fee_expense", "-590").run().refuses("row 4, fee_expense: Fee expense is negative here");
}

#[test]
fn the_years_must_be_the_latest_three_once_each() {
    let year = |row, text| bank().cell("income", row, "year", text).run();
    year(2, "2022").refuses("There is no row for 2023").lacks("business_indicator");
    year(2, "23").refuses("row 2, year: “23” is not a year").lacks("loss_component");
    year(2, "2023.5").refuses("row 2, year:");
    year(2, "").refuses("row 2, year:");
    year(5, "2024").refuses("row 5, year: 2024 already has a row").lacks("business_indicator");
    Bank::new(SMA).run().refuses("The income table is empty");
}

#[test]
fn a_bad_loss_withholds_the_loss_component_but_not_the_indicator() {
    for (column, text) in [
        ("gross_loss", "lots"),
        ("gross_loss", "-1"),
        ("gross_loss", ""),
        ("recovery", "-1"),
        ("date", ""),
        ("date", "2016-02-30"),
        ("credit_related", "perhaps"),
        ("excluded", "perhaps"),
        ("currency", "USD"),
        ("event", "n/a"),
        ("event", "#REF!"),
    ] {
        let outcome = bank().cell("losses", 3, column, text).run();
        outcome.refuses(&format!("losses, row 3, {column}:")).is("bi_component", "1131.75m");
        outcome.lacks("losses.2016").lacks("loss_component").lacks("loss_multiplier");
    }
}

#[test]
fn a_bad_amount_withholds_the_years_of_its_event_and_a_bad_date_every_year() {
    // Rows 5 and 6 are one event, booked in 2017 and 2018.
    let outcome = bank().cell("losses", 5, "gross_loss", "lots").run();
    outcome.lacks("losses.2017").lacks("losses.2018").is("losses.2024", "320m");
    bank().cell("losses", 5, "date", "soon").run().lacks("losses.2024");
}

#[test]
fn a_recovery_on_its_own_needs_its_event() {
    bank().losses(&[",2020-01-01,,5"]).run().refuses("row 2, event: A recovery on a row of its own");
}

#[test]
fn a_recovery_of_zero_does_not_excuse_a_missing_loss() {
    bank().losses(&["A,2020-01-01,,0"]).run().refuses("row 2, gross_loss:");
}

#[test]
fn dating_by_discovery_needs_that_date() {
    let bank = Bank::with_indicator(SMA, "2bn").losses(&["A,2020-01-01,1m"]).set("reference_date", "discovery");
    bank.run().refuses("row 2, discovery_date:");
}

#[test]
fn all_errors_are_reported_at_once() {
    let bank = bank().cell("income", 2, "fee_income", "x").cell("losses", 2, "date", "x").set("multiplier", "x");
    let outcome = bank.run();
    for place in ["income, row 2, fee_income:", "losses, row 2, date:", "settings, multiplier:"] {
        outcome.says(Severity::Error, place);
    }
}

#[test]
fn bad_settings_are_refused() {
    for (key, text) in [
        ("loss_years", "-1"),
        ("loss_years", "2.5"),
        ("loss_years", "ten"),
        ("loss_threshold", "50000"),
        ("multiplier", "2"),
        ("amounts_in", "dozens"),
        ("loss_yeras", "5"),
    ] {
        bank().set(key, text).run().refuses(&format!("settings, {key}:"));
    }
}

#[test]
fn another_reporting_currency_needs_the_rate_of_the_euro() {
    let outcome = bank().set("currency", "CHF").run();
    outcome.refuses("There is no exchange rate for EUR").lacks("bi_component").is("business_indicator", "7745m");
    // Basel II has no amounts of its own.
    bank().under(BASEL_II).set("currency", "CHF").run().is("capital", "1010.25m");
}

#[test]
fn changed_parameters_that_make_no_sense_are_refused() {
    for (key, text, refused) in [
        ("buckets.limit.1", "30bn", "buckets.limit.2"),
        ("income.years", "0", "income.years"),
        ("income.years", "2.5", "income.years"),
        ("losses.years", "1000000", "losses.years"),
        ("loss_component.factor", "-1", "loss_component.factor"),
    ] {
        bank().change_rule(key, text).run().refuses(&format!("overrides, {refused}:"));
    }
    let second_tier = |limit| bank().under(SMA).change_rule("loss_component.large_above.2", limit).run();
    second_tier("5m").refuses("10,000,000 comes before 5,000,000");
    second_tier("10m").refuses("Limit 2 must be above limit 1");
}

#[test]
fn a_result_too_large_to_hold_is_an_error() {
    let huge = "999999999999999999";
    let bank = Bank::with_indicator(CRR3, huge);
    bank.clone().change_rule("buckets.coefficient.3", huge).run().refuses("too large to calculate");
    // Here capital still fits, but 12.5 times it does not.
    bank.change_rule("buckets.coefficient.3", "1000000000000").run().refuses("too large to calculate");
}
