use super::*;

const SHARES: &str = "paid-in-capital,100";

#[test]
fn a_bad_item_is_refused_at_its_cell() {
    for (rules, row, place) in [
        (SWISS, "equity,5", "item"),
        (SWISS, ",5", "item"),
        (SWISS, "goodwill,-5", "amount: This item cannot be negative"),
        (SWISS, "reserves,", "amount"),
        (SWISS, "subordinated-debt,5", "maturity"),
        (BASEL, "subordinated-debt,5,3", "maturity"),
        (SWISS, "subordinated-debt,5,3y,,perhaps", "lock_in"),
        (SWISS, "fixed-asset-gains,5", "write_up"),
        (SWISS, "other-comprehensive-income,-5", "item: These rules have no place"),
        (BASEL, "deducted-exposures,5", "item: These rules have no place"),
        (BASEL, "small-holding,5", "tier"),
        (SWISS, "hybrid,5,2y", "maturity: This item counts only if it is perpetual"),
        (BASEL, "additional-tier-1,5,30y", "maturity: This item counts only if it is perpetual"),
        (SWISS, "short-term-subordinated,5,,,no", "lock_in"),
    ] {
        let outcome = bank(rules, &[SHARES, row]).run();
        outcome.refuses(&format!("own_funds, row 3, {place}")).lacks("eligible_capital").lacks("ratio.total");
        outcome.is("required_capital", "80");
    }
}

#[test]
fn a_bad_requirement_is_refused_at_its_cell() {
    for (row, column) in [
        ("liquidity,5", "risk"),
        ("market,-5", "amount"),
        ("market", "amount"),
        ("market,8,100", "rwa"),
        ("market-model,8", "standardised_rwa"),
    ] {
        let outcome = requiring(bank(BASEL, &[SHARES]), &["credit,80", row]).run();
        outcome.refuses(&format!("requirements, row 3, {column}")).lacks("rwa").is("eligible_capital", "100");
    }
}

#[test]
fn nothing_is_taken_as_zero_in_silence() {
    for rules in [SWISS, BASEL] {
        bank(rules, &[""]).run().refuses("no own funds");
        requiring(bank(rules, &[SHARES]), &[]).run().refuses("no requirement");
        requiring(bank(rules, &[SHARES]), &["credit,0"]).run().refuses("add up to zero");
        let outcome = requiring(bank(rules, &[SHARES]), &["credit,80"]).run();
        outcome.says(Warning, "Operational risk is neither").says(Info, "Market risk is neither");
        requiring(bank(rules, &[SHARES]), &["non-counterparty,8"]).run().says(Warning, "Credit risk is neither");
    }
    bank(BASEL, &[SHARES]).run().says(Info, "Credit valuation adjustment is neither");
    bank(SWISS, &[SHARES]).set("floor_year", "2008").run().refuses("old_requirement");
}

#[test]
fn entries_that_contradict_each_other_are_pointed_out() {
    bank(BASEL, &[SHARES, "excess-provisions,1", "provision-shortfall,1"]).run().says(Warning, "both above and below");
    let rated = requiring(bank(SWISS, &[SHARES, "general-provisions,1"]), &["credit,8", "credit-irb,72"]);
    rated.set("credit_approach", "swiss-ch").run().refuses("credit_approach");
}

#[test]
fn the_exposure_measure_is_positive_and_counted_once() {
    let with = |rows: &[&str]| bank(BASEL, &[SHARES]).table("leverage", "exposure,amount", rows).run();
    with(&["assets,5", "whole,5"]).refuses("leverage, row 3, exposure");
    with(&["assets,5", "deducted-assets,5"]).refuses("above zero");
    with(&["derivatives,5"]).refuses("balance sheet is missing");
}

#[test]
fn what_has_no_effect_says_so() {
    let outcome = bank(SWISS, &["paid-in-capital,100,5y", "software,5"]).set("gsib_bucket", "2");
    let outcome =
        requiring(outcome, &["credit-irb,80,,2000", "cva,9"]).table("leverage", "exposure,amount", &["whole,1"]).run();
    for place in ["own_funds, maturity", "row 3, item", "gsib_bucket", "standardised_rwa", "row 3, risk", "leverage: "]
    {
        outcome.says(Info, place);
    }
    outcome.is("surplus", "20");
}

#[test]
fn extreme_amounts_and_rules_do_not_panic() {
    let huge = "paid-in-capital,900000000000000000";
    for rules in [SWISS, BASEL] {
        requiring(bank(rules, &[huge, huge]), &["credit,0.000000000000001"]).run().lacks("surplus");
    }
    bank(SWISS, &[SHARES, "innovative,5"]).change_rule("innovative.limit", "100%").run().lacks("surplus");
    Bank::example("capital-output-floor").set("floor_year", "99999999999999999").run().is("rwa", "101.5");
}
