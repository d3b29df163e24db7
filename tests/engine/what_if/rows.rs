use basel_workbench::Severity;
use basel_workbench::internal::calculator::{CALCULATORS, Calculator};
use basel_workbench::internal::table::TableSpec;
use basel_workbench::internal::what_if::{groups, is_more_better, rank};
use basel_workbench::internal::{export, import};

use super::*;

fn off(mut bank: Bank, table: &str, row: usize) -> Bank {
    bank.0.tables[table].switch([row], true);
    bank
}

fn savings(bank: &Bank, by: Option<&str>) -> Vec<String> {
    let spec = Calculator::find("market").unwrap().table("positions").unwrap();
    let (groups, report) = (groups(spec, &bank.0.tables["positions"], by), calculate(&bank.0));
    let ranked = finished(rank((&bank.0, &report), "positions", groups, "capital", &mut at_once));
    ranked.iter().map(|one| format!("{} {}", one.name, one.saving.unwrap().normalize())).collect()
}

#[test]
fn a_row_that_is_off_does_not_count_and_the_report_says_so() {
    let bank = off(shares(&["1000", "nonsense", "500"]), "positions", 1);
    bank.run().is("capital", "240").says(Severity::Info, "One row is switched off");
    let problems = calculate(&bank.cell("positions", 4, "market_value", "x").0).problems().to_vec();
    assert_eq!(problems[0].row, Some(4), "the other rows keep their numbers");
}

#[test]
fn a_mark_that_is_neither_yes_nor_no_is_refused() {
    let bank = shares(&["1000"]).cell("positions", 2, "switched_off", "maybe");
    bank.run().refuses("neither yes nor no").lacks("capital");
    bank.cell("positions", 2, "switched_off", "nein").run().is("capital", "160");
}

#[test]
fn switching_back_on_leaves_no_trace() {
    let (before, mut after) = (shares(&["1", "2"]), off(shares(&["1", "2"]), "positions", 0));
    after.0.tables["positions"].switch([0], false);
    assert_eq!(before.0, after.0);
}

#[test]
fn in_every_example_a_row_that_is_off_is_as_good_as_deleted() {
    for (id, case) in quick_examples() {
        for (name, table) in case.tables.iter().filter(|(_, table)| !table.is_empty()) {
            let row = table.len() / 2;
            let mut deleted = case.clone();
            deleted.tables[name].splice_rows(row..row + 1, 0);
            let [one, other] = [&off(Bank(case.clone()), name, row).0, &deleted].map(calculate);
            if one.problems().iter().any(|problem| problem.message.contains("left out along with")) {
                assert!(one.is_complete(), "{id}, {name}: {:?}", one.problems());
                continue;
            }
            // Some keys hold a row's number.
            let values = |report: &Report| report.figures().map(|(_, value)| value).collect::<Vec<_>>();
            assert_eq!(values(&one), values(&other), "{id}, {name}");
        }
    }
}

#[test]
fn covers_go_with_their_loan_and_a_shared_one_stays_for_the_others() {
    let loans = ["id=A", "id=B", "id=C"].map(|id| format!("{id} class=corporate rating=unrated amount=100"));
    let covers = ["exposure=A amount=30", "exposure=A+B amount=40", "exposure=C amount=5"]
        .map(|row| format!("{row} instrument=cash"));
    let bank = Bank(Case::new("credit", "basel-2017")).with("exposures", &loans).with("covers", &covers);
    off(bank.clone(), "exposures", 0).run().is("rwa", "155").says(Severity::Info, "One row is left out along with");
    off(off(bank.clone(), "exposures", 0), "exposures", 1).run().is("rwa", "95");
    off(bank.cell("covers", 4, "exposure", "D"), "exposures", 0).run().refuses("No exposure has the id “D”");
    let nameless = Bank(Case::new("credit", "basel-2017"))
        .with("exposures", &loans[..2])
        .with("covers", &["instrument=cash amount=30"]);
    off(nameless, "exposures", 0).run().refuses("Say which row this belongs to").lacks("capital");
    off(Bank::example("credit-one-loan"), "exposures", 0).run().is("rwa", "0");
}

#[test]
fn a_cover_goes_with_the_exposure_that_goes_with_its_trades() {
    let exposures =
        ["id=A netting_set=Swap", "id=B amount=100"].map(|row| format!("{row} class=corporate rating=unrated"));
    let swap = "id=Swap asset_class=interest-rate side=pay-fixed notional=1000 market_value=5 maturity=2y";
    for (calculator, prefix) in [("credit", ""), ("bank", "credit.")] {
        for owner in ["A", "A+"] {
            let bank = Bank(Case::new(calculator, "basel-2017"))
                .with("covers", &[format!("exposure={owner} instrument=cash amount=30")])
                .with("exposures", &exposures)
                .with("derivatives", &[swap]);
            let outcome = off(bank, "derivatives", 0).run();
            outcome.is(&format!("{prefix}rwa"), "100").says(Severity::Info, "covers: One row is left out along with");
        }
    }
}

/// Owners are followed in one pass, in the order of the tables.
#[test]
fn an_owned_table_is_declared_before_those_that_it_owns() {
    let owners = |spec: &TableSpec| -> Vec<_> {
        spec.columns.iter().filter_map(|column| Some(column.owner?.table)).filter(|name| *name != spec.name).collect()
    };
    for calculator in CALCULATORS.iter() {
        for (place, spec) in calculator.tables.iter().enumerate() {
            for later in calculator.tables[place..].iter().filter(|later| !owners(later).is_empty()) {
                assert!(!owners(spec).contains(&later.name), "{}: {}", calculator.id, spec.name);
            }
        }
    }
}

#[test]
fn the_mark_survives_an_export_and_an_import() {
    let (bank, spec) = (
        off(shares(&["1000", "500"]), "positions", 0),
        Calculator::find("market").unwrap().table("positions").unwrap(),
    );
    let file = export::csv(&[export::table(spec, &bank.0.tables["positions"])]);
    let grid = import::delimited::read(file.trim_start_matches('\u{feff}'), None).unwrap();
    let mut case = bank.0.clone();
    case.set_table("positions", import::table(&grid, spec, &import::Options::default(), &bank.0).table);
    Bank(case).run().is("capital", "80");
}

#[test]
fn rows_are_ranked_by_their_saving_and_a_hedge_saves_nothing() {
    // 8% × 1,100 + 8% × 1,900 = 240. Without each: 80, 240 and 160.
    let bank = shares(&["1000", "-400", "500"]);
    assert_eq!(savings(&bank, None), ["S0 160", "S2 80", "S1 0"]);
    assert_eq!(savings(&off(bank.clone(), "positions", 2), None), ["S0 96", "S2 80", "S1 0"]);
    assert_eq!(savings(&bank.cell("positions", 4, "market", "DE"), Some("market")), ["CH 160", "DE 80"]);
}

#[test]
fn more_is_better_of_a_ratio_and_worse_of_a_charge() {
    let keys = ["capital.ratio.total", "surplus", "headroom.total", "capital.tier_1", "capital", "ead", "capital.rwa"];
    assert_eq!(keys.map(is_more_better), [true, true, true, true, false, false, false]);
}
