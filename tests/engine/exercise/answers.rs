//! The checking of answers, and the built-in exercises.

use std::collections::HashSet;

use basel_workbench::internal::cell::Currency;
use basel_workbench::internal::exercise::{Numbers, Verdict, built_in, check};
use basel_workbench::internal::figure::{Figure, Precision, Unit};
use basel_workbench::{Decimal, example};

fn judged(typed: &str, answer: &str, unit: Unit, percent: &str) -> Verdict {
    let answer = Figure::constant(answer.parse::<Decimal>().unwrap()).in_unit(unit);
    check(typed, &answer, percent.parse::<Decimal>().unwrap() / Decimal::ONE_HUNDRED, Currency::read("CHF").ok())
}

#[test]
fn the_tolerance_includes_its_edges_and_nothing_beyond() {
    for (answer, inside, outside) in
        [("200", ["199", "201"], ["198.9999", "201.0001"]), ("-200", ["-199", "-201"], ["-198.9999", "-201.0001"])]
    {
        assert!(inside.iter().all(|typed| judged(typed, answer, Unit::Amount, "0.5") == Verdict::Right));
        assert!(outside.iter().all(|typed| matches!(judged(typed, answer, Unit::Amount, "0.5"), Verdict::NotYet(_))));
    }
}

#[test]
fn zeros_counts_and_a_tolerance_of_zero_are_exact() {
    for (right, wrong, answer, unit, tolerance) in [
        ("0", "0.0001", "0", Unit::Amount, "20"),
        ("250", "251", "250", Unit::Number, "1"),
        ("19.7550", "19.76", "19.755", Unit::Amount, "0"),
        ("33.333333", "33.33333", "33.33333333333333", Unit::Amount, "0"),
    ] {
        assert_eq!(judged(right, answer, unit, tolerance), Verdict::Right, "{right}");
        assert_eq!(judged(wrong, answer, unit, tolerance), Verdict::NotYet(None), "{wrong}");
    }
}

#[test]
fn answers_are_read_as_cells_are() {
    for (typed, answer, unit) in [
        ("1'234.5", "1234.5", Unit::Amount),
        (" 1 234,5 ", "1234.5", Unit::Amount),
        ("1.2m", "1200000", Unit::Amount),
        ("CHF (50)", "-50", Unit::Amount),
        ("12%", "0.12", Unit::Percent),
        ("12", "0.12", Unit::Percent),
        ("12%", "0.12", Unit::Number),
        ("18m", "1.5", Unit::Years),
    ] {
        assert_eq!(judged(typed, answer, unit, "0"), Verdict::Right, "{typed}");
    }
    for (typed, words) in
        [("", "Type a number"), ("much", "not a number"), ("1,234", "two ways"), ("EUR 1234", "not in CHF")]
    {
        assert!(
            matches!(judged(typed, "1234", Unit::Amount, "1"), Verdict::Unreadable(why) if why.contains(words)),
            "{typed}"
        );
    }
}

#[test]
fn a_near_miss_is_named() {
    for (typed, answer, unit, words) in [
        ("-547", "547.15", Unit::Amount, "sign"),
        ("54715", "547.15", Unit::Amount, "100 times too large"),
        ("0.115", "0.115", Unit::Percent, "100 times too small"),
        ("2.5", "2500", Unit::Amount, "1,000 times too small"),
        ("177", "177000000", Unit::Amount, "a million times too small"),
        ("1000", "80", Unit::Amount, "risk-weighted assets"),
        ("101", "100", Unit::Amount, "close"),
    ] {
        let verdict = judged(typed, answer, unit, "0.5");
        assert!(matches!(&verdict, Verdict::NotYet(Some(advice)) if advice.contains(words)), "{typed}: {verdict:?}");
    }
    assert_eq!(judged("150", "100", Unit::Amount, "0.5"), Verdict::NotYet(None));
}

#[test]
fn every_file_is_a_built_in_exercise() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/static/exercises")).unwrap();
    assert_eq!(built_in().len(), files.count());
}

#[test]
fn each_built_in_exercise_takes_the_published_figures_as_right() {
    let mut compared = 0;
    for (id, exercise) in built_in() {
        let paper = exercise.paper("").unwrap();
        for published in example(exercise.example.as_deref().unwrap()).unwrap().example.unwrap().published {
            if let Some(index) = exercise.questions.iter().position(|question| question.figure == published.figure) {
                assert_eq!(paper.check(index, &published.value), Verdict::Right, "{id}: {}", published.figure);
                compared += 1;
            }
        }
    }
    assert_eq!(compared, 17);
}

#[test]
fn each_built_in_exercise_can_be_solved_for_any_seed() {
    for (id, exercise) in built_in() {
        let mut sets = HashSet::new();
        for seed in 1..=12 {
            let paper = exercise.paper(&seed.to_string()).unwrap();
            assert_eq!(paper.numbers, Numbers::Varied, "{id}");
            for (index, answer) in paper.answers.iter().enumerate() {
                let typed = answer.shown(Precision::Working).replace(',', "'");
                assert_eq!(paper.check(index, &typed), Verdict::Right, "{id}: {typed}");
                assert!(matches!(paper.check(index, "0"), Verdict::NotYet(_)), "{id}");
            }
            sets.insert(format!("{:?}", paper.answers));
        }
        assert!(sets.len() >= 9, "{id} has {} sets of answers", sets.len());
    }
}
