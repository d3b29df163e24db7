//! What the sheets say, and what they refuse.

use basel_workbench::internal::export::{self, CHANGED, Look};
use basel_workbench::{Case, calculate};

use super::office::recalculate;
use super::{EXAMPLES, Workbook};
use crate::support::Bank;

#[test]
fn a_withheld_figure_is_no_number() {
    let book = Workbook::of(Bank::example("maturity-ladder").cell("positions", 2, "market_value", "much"));
    let found = recalculate([&book.pages[..]]).remove(0);
    assert_eq!(found.figure("capital"), "withheld");
    assert!(found.verdict().starts_with("Warning: the input has errors"));
    assert!(book.says("Summary", "positions, row 2, market_value"));
}

#[test]
fn a_users_text_never_becomes_a_formula() {
    let (text, mut bank) = ("=1+1&\"{0}\"", Bank::example("credit-one-loan"));
    text.clone_into(&mut bank.0.name);
    let book = Workbook::of(bank.cell("exposures", 2, "id", text));
    let found = recalculate([&book.pages[..]]).remove(0);
    let (row, column) = book.place("exposures", 2, "id");
    assert_eq!([found.at("Summary", 0, 0), found.at("Inputs", row, column)], [text; 2]);
    assert!(book.says("Workings", text));
    let mut cells = book.pages.iter().flat_map(|page| book.cells(&page.name));
    assert!(cells.all(|(.., cell)| cell.formula.as_ref().is_none_or(|formula| !formula.contains("1+1&"))));
}

#[test]
fn changed_rules_are_marked_on_every_sheet_of_both_workbooks() {
    let bank = Bank::example("basic-indicator").change_rule("basic.alpha", "20%");
    let results = export::results("", &calculate(&bank.0));
    let book = Workbook::of(bank);
    for page in book.pages.iter().chain(&results[1..]).filter(|page| page.name != "Problems") {
        assert!(page.rows[..2].iter().any(|line| line.values[0].text().starts_with(CHANGED)), "{}", page.name);
    }
    assert!(book.says("Parameters", "Changed: the rules say 15%."));
}

#[test]
fn amounts_stand_in_the_cases_scale() {
    let book = Workbook::of(Bank::example("capital-buffer"));
    let (row, column) = book.place("own_funds", 2, "amount");
    let text = |row: usize| book.page("Inputs").rows[row].values[column].text();
    assert_eq!([text(row - 1), text(row)], ["Amount (millions)", "400"]);
}

#[test]
fn a_step_is_a_formula_or_marked_as_a_value() {
    for book in EXAMPLES.iter() {
        for (row, _, cell) in book.cells("Workings").filter(|(row, column, _)| *row > 3 && *column == 1) {
            let words = book.page("Workings").rows[row].values[3].text();
            let is_marked = cell.look == Look::Frozen && words.starts_with("Value, not a formula. ");
            assert_ne!(cell.formula.is_some(), is_marked, "{}: row {}", book.case.name, row + 1);
            assert!(!words.contains("no cell among") && !words.contains("keeps no steps"), "{}", book.case.name);
        }
    }
}

#[test]
fn a_simulation_is_marked_up_to_the_summary() {
    let book = Workbook::of(Bank::example("default-simulation"));
    assert!(book.says("Workings", "Value, not a formula. It is a random draw."));
    assert!(book.page("Summary").rows[6].values[7].text().ends_with("rests on values"));
}

#[test]
fn a_case_beyond_the_limit_is_refused_with_a_remedy() {
    let bank = Bank(Case::new("credit", "basel-2017")).table("exposures", "class,amount", &["cash,1"; 100_001]);
    let refusal = export::formulas(&bank.0, &calculate(&bank.0)).unwrap_err().to_string();
    assert!(refusal.contains("more than the 200,000 cells") && refusal.contains("without formulas"), "{refusal}");
}
