use basel_workbench::internal::export;
use basel_workbench::internal::what_if::{knobs, regimes};

use super::*;

#[test]
fn edges_of_bands_must_stay_in_order() {
    let edge = |value| bond().change_rule("ladder.limit.high_coupon.5", value).run();
    edge("3y").is("capital", "12.5");
    edge("1y").is("capital", "17.5");
    edge("3.01y").refuses("rising order").lacks("capital");
    edge("11m").refuses("rising order");
    bond().change_rule("ladder.weight.6", "50%").run().is("capital", "500");
}

#[test]
fn terms_that_are_no_edges_may_stand_in_any_order() {
    let mut case = basel_workbench::example("credit-irb-basel-iii").unwrap();
    case.set_override("irb.maturity.netted.1", "20d");
    assert!(basel_workbench::calculate(&case).is_complete());
}

#[test]
fn a_count_must_be_whole() {
    let bank = Bank::example("historical-simulation");
    bank.clone().change_rule("backtest.mean_days", "60.9").run().refuses("not a whole number").lacks("capital");
    assert!(dial(&bank, &Knob::Parameter("backtest.mean_days".into())).is_whole);
}

/// Each rulebook is tried on the first example under it.
#[test]
fn no_value_of_any_parameter_panics_or_goes_unmarked() {
    let mut tried = std::collections::HashSet::new();
    for (id, case) in quick_examples().filter(|(_, case)| case.calculator != "bank") {
        if !tried.insert((case.calculator.clone(), case.rules.clone())) {
            continue;
        }
        let report = calculate(&case);
        // The first and the last of a list stand for it.
        let all: Vec<_> =
            knobs(&case, &report).into_iter().filter(|(knob, _)| matches!(knob, Knob::Parameter(_))).collect();
        for run in all.chunk_by(|(one, _), (other, _)| rule_of(one) == rule_of(other)) {
            for ((knob, _), value) in [(&run[0], "0"), (&run[run.len() - 1], "1000")] {
                let mut changed = case.clone();
                knob.write(&mut changed, value);
                if calculate(&changed).problems().iter().any(|problem| problem.message.contains("has no unit")) {
                    knob.write(&mut changed, &format!("{value}y"));
                }
                let report = calculate(&changed);
                let is_explained =
                    report.problems().iter().any(|problem| problem.severity == basel_workbench::Severity::Error);
                assert!(
                    report.detail.rules_changed && report.is_complete() != is_explained,
                    "{id}: {knob:?} = {value}"
                );
            }
        }
    }
}

fn rule_of(knob: &Knob) -> &str {
    knob.place().1.trim_end_matches(|letter: char| letter.is_ascii_digit())
}

#[test]
fn a_changed_rule_is_marked_in_the_json_and_in_the_results_file() {
    for bank in [
        shares(&["1000"]).change_rule("equity.general", "10%"),
        Bank::example("whole-bank").change_rule("credit.minimum_ratio", "9%"),
    ] {
        let report = calculate(&bank.0);
        assert!(report.is_complete());
        assert_eq!(serde_json::to_value(&report).unwrap()["rules_changed"], true);
        assert!(export::csv(&export::results("", &report)).contains("with changed parameters"));
    }
}

#[test]
fn two_regimes_are_compared_by_their_figures_and_their_rules() {
    // The simplified approach of 2019 multiplies the equity charge of 16% by 3.5.
    let bank = shares(&["1000"]).under("swiss-2011").change_rule("equity.general", "10%");
    let report = calculate(&bank.0);
    let regime = regimes(&report).into_iter().find(|regime| regime.id() == "basel-2019-simplified").unwrap();
    Bank(regime.case(&bank.0, &report)).run().is("capital", "560");
    let differences = regime.differences(&bank.0, &report);
    let values = |side: &Option<(_, Vec<basel_workbench::internal::figure::Figure>)>| {
        side.as_ref().and_then(|(_, values)| values.first()?.value().ok())
    };
    let pairs: Vec<_> = differences.iter().map(|pair| pair.each_ref().map(values)).collect();
    assert!(
        pairs.contains(&[Some(number("0.1")), Some(number("0.08"))]) && pairs.contains(&[None, Some(number("3.5"))])
    );
    assert!(!pairs.contains(&[Some(number("0.08")); 2]));
}

#[test]
fn in_a_bank_one_part_changes_its_rules_and_the_others_keep_theirs() {
    let case = Bank::example("whole-bank").0;
    let report = calculate(&case);
    let books = |report: &Report| report.detail.shown_parts().map(|one| one.case.rules.clone()).collect::<Vec<_>>();
    for regime in regimes(&report) {
        let other = calculate(&regime.case(&case, &report));
        let changed: Vec<_> =
            books(&other).into_iter().zip(books(&report)).filter(|(one, other)| one != other).collect();
        assert_eq!(changed, [(regime.other.id.to_owned(), regime.own.id.to_owned())], "{}", regime.id());
    }
}
