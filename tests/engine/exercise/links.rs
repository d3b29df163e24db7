//! The document and its link, which are promised for good.

use basel_workbench::internal::case::link;
use basel_workbench::internal::exercise::{Exercise, built_in, solvable};
use basel_workbench::{Table, example};

use super::{assert_refused, column, on_example};
use crate::support::Bank;

const FROZEN: &str = include_str!("../../files/exercise-1.txt");

#[test]
fn the_frozen_link_still_opens() {
    let exercise = Exercise::open(FROZEN).unwrap();
    let paper = exercise.paper("").unwrap();
    assert_eq!(paper.labels, ["General risk of the shares", "Capital for market risk"]);
    // A and B cancel, and D is charged with its put. That leaves 8% of C.
    assert_eq!(paper.answers[0].value(), Ok(20_000.into()));
    assert_eq!(Exercise::open(&exercise.link().unwrap()), Ok(exercise));
}

/// Trainers hold answer keys made from these. A change to the variation needs a new version of the format.
#[test]
fn a_seed_gives_the_numbers_that_it_always_gave() {
    let cells = |seed| {
        let case = Exercise::open(FROZEN).unwrap().paper(seed).unwrap().case;
        let names = ["market_value", "notional", "other_notional"].map(|name| ("positions", name));
        let cells =
            names.into_iter().chain([("options", "quantity")]).flat_map(|(table, name)| column(&case, table, name));
        cells.filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join("; ")
    };
    assert_eq!(
        ["17", "Student 1", "Pult Zürich"].map(cells),
        [
            "970; -0.97m; CHF 200; 40; 5100; -7140; 50",
            "1150; -1.15m; CHF 290; 44; 5740; -8040; 55",
            "1200; -1.2m; CHF 220; 44; 4950; -6930; 55"
        ]
    );
    assert_eq!(cells(" STUDENT1 "), cells("Student 1"));
    assert_eq!(cells("pult zu\u{308}rich"), cells("Pult Zürich"));
}

#[test]
fn so_it_does_in_each_built_in_exercise() {
    let last_answer = |(id, exercise): (&str, Exercise)| {
        let answer = exercise.paper("17").unwrap().answers.pop().unwrap();
        format!("{id} {}", answer.value().unwrap().round_dp(4).normalize())
    };
    let frozen = [
        "ladder-offsets 11.893",
        "delta-plus 3039.3219",
        "frtb-equity-delta 754341.766",
        "var-charge 304.4",
        "backtesting 251.6",
        "sma-components 2230190000",
        "haircuts 15.6978",
        "irb-loan 151904.3682",
        "capital-ratio 0.0972",
    ];
    assert_eq!(built_in().into_iter().map(last_answer).collect::<Vec<_>>(), frozen);
}

#[test]
fn a_link_that_is_cut_off_newer_or_no_exercise_says_so() {
    for end in 1..FROZEN.trim().len() {
        assert_refused(Exercise::open(&FROZEN[..end]), "cut off");
    }
    assert_refused(Exercise::open("2.AAAA"), "newer version");
    assert_refused(Exercise::from_json(r#"{"version": 2, "parts": []}"#), "newer version");
    assert_refused(Exercise::open(&format!("1.{}", "A".repeat(32_000))), "more than a link may hold");
    assert_refused(Exercise::open(&link::encode(&example("swaption").unwrap()).unwrap()), "as an exercise");
    assert_refused(Exercise::open("ladder"), "No exercise is called");
}

#[test]
fn a_faulty_exercise_is_refused() {
    let json = include_str!("../../../static/exercises/backtesting.json");
    for (from, to, words) in [
        ("\"hints\"", "\"hint\"", "unknown field"),
        ("\"0.1%\"", "\"20.1%\"", "tolerance from 0% to 20%"),
        ("\"0.1%\"", "\"-1%\"", "tolerance from 0% to 20%"),
        ("\"variation\": 30", "\"variation\": 51", "at most 50%"),
        ("\"multiplier\"}", "\"capital\"}", "each figure once"),
        ("\"multiplier\"}", "\"multiple\"}", "no figure “multiple”"),
        ("\"example\": \"backtest-zones\",", "", "holds a case or names an example"),
        ("backtest-zones", "backtest", "does not have"),
    ] {
        assert_refused(Exercise::from_json(&json.replace(from, to)).and_then(|own| own.paper("")), words);
    }
    assert_refused(on_example("swaption", &[]).link(), "Choose from 1 to 20");
}

#[test]
fn neither_the_link_nor_the_paper_has_the_published_figures() {
    let exercise = on_example("maturity-ladder", &["capital"]);
    assert!(!serde_json::to_string(&exercise).unwrap().contains("19.76"));
    assert_eq!(Exercise::open("ladder-offsets").unwrap().paper("").unwrap().case.example, None);
}

#[test]
fn a_case_that_is_too_large_incomplete_or_slow_is_refused() {
    let mut large = example("basic-indicator").unwrap();
    let mut table = Table::new(["year", "gross_income"]);
    (0..9_000_u64).for_each(|row| table.push_row([row.to_string(), (row.pow(4) % 999_999_937).to_string()]));
    large.set_table("gross_income", table);
    assert_refused(Exercise::on(&large), "too large for a link");
    assert_refused(solvable(&Bank::example("basic-indicator").cell("gross_income", 2, "gross_income", "x").0), "“x”");
    assert_refused(solvable(&example("default-simulation").unwrap()), "long run");
}

#[test]
fn an_unchanged_example_that_no_link_can_hold_goes_by_its_name() {
    let exercise = Exercise::open(&on_example("shortfall-stress", &["capital"]).link().unwrap()).unwrap();
    assert_eq!(exercise.example.as_deref(), Some("shortfall-stress"));
    assert!(exercise.paper("1").unwrap().report.is_complete());
}
