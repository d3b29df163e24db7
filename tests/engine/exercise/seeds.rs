//! What a seed does to a case.

use std::collections::HashSet;

use basel_workbench::internal::exercise::{Numbers, has_amounts, key_page, seeds, solvable};
use basel_workbench::internal::export::csv;
use basel_workbench::{Case, Decimal, Severity, example, examples};

use super::{asking, column, on_example};
use crate::support::Bank;

fn numbers(cells: Vec<&str>) -> Vec<Decimal> {
    cells.into_iter().map(|cell| cell.parse().unwrap()).collect()
}

#[test]
fn every_example_stays_sound_and_gets_other_answers() {
    for (id, mut case) in examples() {
        match id {
            "default-simulation" => case.set("default_trials", "10000"),
            "three-methods" => case.set("var_method", "historical"),
            _ => {}
        }
        let key = solvable(&case).unwrap_or_else(|why| panic!("{id}: {why}")).detail.headline.key;
        let exercise = asking(&case, &[key]);
        let answer = |seed| {
            let paper = exercise.paper(seed).unwrap_or_else(|why| panic!("{id}: {why}"));
            assert!(paper.report.is_complete(), "{id}");
            assert!(paper.report.problems().iter().all(|problem| problem.severity == Severity::Info), "{id}");
            paper.answers[0].value().unwrap()
        };
        let original = answer("");
        assert!(has_amounts(&case), "{id}");
        assert!(["1", "2", "3"].map(answer).iter().all(|answer| *answer != original), "{id}");
    }
}

#[test]
fn amounts_keep_their_sign_and_order_and_stay_round_and_within_reach() {
    let mut exercise = on_example("ladder-textbook", &["capital"]);
    let old = numbers(column(&exercise.case().unwrap(), "positions", "market_value"));
    let mut sets = HashSet::new();
    for (seed, percent) in (0..60).zip([10, 20, 30, 50].into_iter().cycle()) {
        exercise.variation = percent;
        let new = numbers(column(&exercise.paper(&seed.to_string()).unwrap().case, "positions", "market_value"));
        for (before, after) in old.iter().zip(&new) {
            assert!((after / before - Decimal::ONE).abs() <= Decimal::new(percent.into(), 2), "{before} → {after}");
            assert!((after % Decimal::TEN).is_zero() || *after < 1_000.into() && after.fract().is_zero(), "{after}");
            let keeps_order =
                |(other, moved): (&Decimal, &Decimal)| before.abs().cmp(&other.abs()) == after.abs().cmp(&moved.abs());
            assert!(old.iter().zip(&new).all(keeps_order), "{new:?}");
        }
        sets.insert(new);
    }
    assert_eq!(sets.len(), 60);
}

#[test]
fn forwards_keep_their_rates_and_still_cancel() {
    let exercise = on_example("cross-forwards", &["capital"]);
    for seed in 0..20 {
        let paper = exercise.paper(&seed.to_string()).unwrap();
        let [own, other] = ["notional", "other_notional"].map(|name| numbers(column(&paper.case, "positions", name)));
        assert_eq!([own[0] + own[1], own[2] + other[0]], [Decimal::ZERO; 2]);
        assert!((other[1] / own[1] + Decimal::new(14, 1)).abs() < Decimal::new(6, 3), "{own:?} {other:?}");
        assert_eq!(paper.report.figure("fx"), Some(Decimal::ZERO));
    }
}

#[test]
fn a_row_that_is_switched_off_changes_nobodys_numbers() {
    let plain = Bank::example("basic-indicator");
    let mut with_row = plain.0.clone();
    let table = with_row.tables.get_mut("gross_income").unwrap();
    table.set_cell(3, "gross_income", "400");
    table.set_cell(3, "switched_off", "Yes");
    table.set_cell(3, "year", "2001");
    let [plain, with_row] = [plain.0, with_row].map(|case| asking(&case, &["capital"]).paper("5").unwrap().case);
    let expected = [column(&plain, "gross_income", "gross_income"), vec!["400"]].concat();
    assert_eq!(column(&with_row, "gross_income", "gross_income"), expected);
}

#[test]
fn nor_does_a_cover_that_is_left_out_with_its_loan() {
    let loans = ["id=A amount=1000", "id=B amount=2000", "id=C amount=5 switched_off=yes"];
    let plain = Bank(Case::new("credit", "basel-2017"))
        .with("exposures", &loans.map(|loan| format!("{loan} class=corporate rating=unrated")));
    let covered = plain.clone().with("covers", &["exposure=C instrument=cash amount=3"]);
    for seed in ["1", "2", "3"] {
        let [plain, covered] = [&plain, &covered].map(|bank| asking(&bank.0, &["capital"]).paper(seed).unwrap().case);
        assert_eq!(column(&covered, "exposures", "amount"), column(&plain, "exposures", "amount"));
        assert_eq!(column(&covered, "covers", "amount"), ["3"]);
    }
}

/// The two zones offset by 0.01 only, so about half of all tries with free factors leave nothing to ask for.
#[test]
fn one_common_factor_takes_over_where_free_ones_keep_failing() {
    let bond = |value: &str, term: &str| format!("bond,{term},CHF,{value},{term},5%,government,AAA");
    // Weighted, these are 7 and −6.99 in zone 1, and −12.5 in zone 2.
    let rows = [bond("1000", "9m"), bond("-3495", "2m"), bond("-1000", "18m")];
    let header = "instrument,name,currency,market_value,maturity,coupon,issuer_class,rating";
    let bank = Bank::example("maturity-ladder").table("positions", header, &rows);
    let exercise = asking(&bank.0, &["interest_rate.general.CHF.zones_1_2"]);
    let mut scaled = 0;
    for seed in 0..300 {
        let paper = exercise.paper(&seed.to_string()).unwrap();
        assert!(paper.answers[0].value().unwrap() > Decimal::ZERO);
        assert_ne!(paper.numbers, Numbers::Original);
        if let Numbers::Scaled(factor) = paper.numbers {
            assert_ne!(factor, Decimal::ONE);
            assert_eq!(paper.answers[0].value(), Ok(Decimal::new(4, 3) * factor));
            scaled += 1;
        }
    }
    assert!((1..30).contains(&scaled), "{scaled}");
}

#[test]
fn without_variation_or_amounts_a_seed_changes_nothing() {
    let mut exercise = on_example("basic-indicator", &["capital"]);
    exercise.variation = 0;
    let paper = exercise.paper("1").unwrap();
    assert_eq!((paper.numbers, paper.case.tables), (Numbers::Original, example("basic-indicator").unwrap().tables));
    let zeros = Bank::example("basic-indicator").table("gross_income", "year,gross_income", &["2023,0"]);
    assert!(!has_amounts(&zeros.0));
}

#[test]
fn the_key_lists_each_student_once_and_keeps_names_as_text() {
    assert_eq!(seeds("Desk 1\n\n desk1 \r\n=1+1\n"), ["Desk 1", "=1+1"]);
    let paper = on_example("capital-buffer", &["headroom.buffer", "ratio.total"]).paper("").unwrap();
    let rows =
        [("=1+1", "link".to_owned(), Ok(paper.answers.as_slice())), ("7", String::new(), Err("None".to_owned()))];
    let text = csv(&[key_page(&paper.headings(), rows.into_iter())]);
    let lines: Vec<_> = text.lines().collect();
    assert!(lines[0].ends_with("(EUR),Total capital ratio,Link"), "{text}");
    assert_eq!(lines[1..], ["'=1+1,-130000000,10.7%,link", "7,None"]);
}
