//! Hints, steps and given figures help, and tell no more than they should.

use basel_workbench::examples;
use basel_workbench::internal::exercise::{Exercise, Line, Paper, built_in, solvable};
use basel_workbench::internal::figure::{Figure, Precision, Token};

use super::{asking, on_example};
use crate::support::Bank;

fn text(tokens: Vec<Token>, operand: impl Fn(&Figure) -> String) -> String {
    let piece = |token| match token {
        Token::Text(text) => text,
        Token::Operand(figure) => operand(&figure),
    };
    tokens.into_iter().map(piece).collect()
}

fn worked(line: &Line) -> String {
    let number = |figure: &Figure| figure.shown(Precision::Working);
    format!("{} = {}", text(line.formula(), number), number(&line.figure))
}

fn given(paper: &Paper) -> Vec<String> {
    paper.other_figures().into_iter().map(|(label, _)| label).collect()
}

/// A handful of steps that end in the answer, and show no open answer before that without saying so.
fn assert_steps_are_discreet(id: &str, paper: &Paper) {
    for (question, answer) in paper.answers.iter().enumerate() {
        let steps = paper.steps(question);
        assert!((1..=8).contains(&steps.len()), "{id}");
        assert_eq!(steps.last().unwrap().lines.last().unwrap().figure.identity(), answer.identity(), "{id}");
        for (number, step) in (1..).zip(&steps) {
            let values = step.lines.iter().map(|line| line.figure.value().unwrap().abs());
            let values: Vec<_> = values.filter(|value| !value.is_zero()).collect();
            for (other, due) in paper.answers.iter().enumerate() {
                let may_show = if other == question { number == steps.len() } else { step.spoils.contains(&other) };
                assert!(may_show || !values.contains(&due.value().unwrap().abs()), "{id}: {question} shows {other}");
            }
        }
    }
}

#[test]
fn steps_are_discreet_in_every_built_in_exercise_and_on_every_example() {
    for (id, exercise) in built_in() {
        ["", "1", "2"].iter().for_each(|seed| assert_steps_are_discreet(id, &exercise.paper(seed).unwrap()));
    }
    for (id, case) in examples().into_iter().filter(|(_, case)| case.table("history").is_none()) {
        let Ok(report) = solvable(&case) else { continue };
        let keys: Vec<_> = report.figures().filter(|(_, value)| !value.is_zero()).map(|(key, _)| key).take(3).collect();
        assert_steps_are_discreet(id, &asking(&case, &keys).paper("").unwrap());
    }
}

#[test]
fn steps_go_from_the_inputs_up() {
    let steps = Exercise::open("haircuts").unwrap().paper("").unwrap().steps(0);
    let lines: Vec<Vec<_>> = steps.iter().map(|step| step.lines.iter().map(worked).collect()).collect();
    assert_eq!(lines[0], ["8% × √(20 ÷ 10) = 11.313708%"]);
    assert_eq!(lines[1], ["100 × (1 − 11.313708%) = 88.686292"]);
    assert_eq!(lines[3], ["100 − 88.686292 = 11.313708", "88.686292 × 0% + 11.313708 × 100% = 11.313708"]);
}

#[test]
fn a_step_names_the_questions_that_it_is_built_on() {
    let spoils = |id, question| -> Vec<_> {
        let steps = Exercise::open(id).unwrap().paper("").unwrap().steps(question);
        steps.into_iter().map(|step| step.spoils).collect()
    };
    assert_eq!(spoils("ladder-offsets", 4), [[0, 1, 2, 3]]);
    assert_eq!(spoils("sma-components", 4), [vec![], vec![2, 3]]);
    // The loan's weight is built anew inside the sum over loans.
    assert_eq!(spoils("irb-loan", 2), [[1]]);
}

#[test]
fn a_hint_has_words_and_a_rule_but_no_answer() {
    let words = |line: &Line| text(line.words(), |figure| figure.label().unwrap_or_default().to_owned());
    let hint = Exercise::open("ladder-offsets").unwrap().paper("").unwrap().hint(0);
    assert_eq!(words(&hint.lines[0]), "the sum of each Charge on the match");
    assert_eq!(words(&hint.lines[2]), "min(Weighted long, band 2; Weighted short, band 2)");
    assert_eq!(hint.rule.unwrap().cite, "REM-EBK Rz 41");
    for (id, exercise) in built_in() {
        let paper = exercise.paper("").unwrap();
        for (index, question) in exercise.questions.iter().enumerate() {
            let all =
                paper.hint(index).lines.iter().map(words).collect::<String>() + &question.hint + &exercise.instructions;
            assert!(paper.answers.iter().all(|answer| !all.contains(&answer.shown(Precision::Working))), "{id}: {all}");
        }
    }
}

#[test]
fn given_figures_are_neither_an_answer_nor_built_on_one() {
    let ladder = on_example("maturity-ladder", &["interest_rate.general.CHF.vertical"]).paper("").unwrap();
    let values: Vec<_> = ladder.other_figures().iter().map(|(_, one)| one.shown(Precision::Working)).collect();
    assert_eq!(values, ["5,100", "8.555", "0.48", "6.8", "2,900", "2,200"]);
    // The capital figure under another name, and the weighted assets that are 12.5 times it.
    let whole = on_example("maturity-ladder", &["capital"]).paper("").unwrap();
    assert!(
        whole.other_figures().iter().all(|(_, one)| !["19.755", "246.9375"].contains(&&*one.shown(Precision::Working)))
    );
    assert_eq!(given(&on_example("credit-irb-curve", &["exposure.Term loan.weight"]).paper("").unwrap()).len(), 3);
    // The plus factor is looked up by the count, which only its remark tells.
    let backtest = given(&on_example("backtest-storm", &["exceptions"]).paper("").unwrap());
    assert!(backtest.iter().all(|label| !["Plus factor", "Multiplier"].contains(&label.as_str())), "{backtest:?}");
}

#[test]
fn the_student_gets_whole_lists_their_limits_and_every_changed_rule() {
    let case = Bank::example("maturity-ladder").change_rule("ladder.within.2", "35%").0;
    let regimes = asking(&case, &["interest_rate.general.CHF.vertical"]).paper("").unwrap().regimes();
    let needed: Vec<_> = regimes[0].parameters.iter().filter(|parameter| parameter.is_needed).collect();
    assert_eq!((needed[0].rule.key, [0, 1].map(|index| needed[0].is_changed(index))), ("ladder.within", [false, true]));
    let count = |key| needed.iter().find(|parameter| parameter.rule.key == key).map(|parameter| parameter.values.len());
    let keys = ["ladder.weight", "ladder.limit.low_coupon", "ladder.coupon", "duration.limit"];
    assert_eq!(keys.map(count), [Some(15), Some(14), Some(1), None]);
    assert_eq!(on_example("whole-bank", &["capital.rwa"]).paper("").unwrap().regimes().len(), 6);
}

#[test]
fn the_greeks_are_given() {
    let values = Exercise::open("delta-plus").unwrap().paper("").unwrap().option_values();
    assert_eq!(values.iter().filter(|value| value.label().unwrap().starts_with("Gamma")).count(), 4);
    assert_eq!(values.len(), 9);
}
