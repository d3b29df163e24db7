//! The calculators as parts of one bank.

mod dashboard;
mod errors;
mod parts;
mod propagation;

use crate::support::Bank;

fn whole() -> Bank {
    Bank::example("whole-bank")
}

/// One loan of 1,000 at a weight of 100%, typed totals for the other risks, and capital of 200.
fn small(rules: &str) -> Bank {
    Bank(basel_workbench::Case::new("bank", rules))
        .set("currency", "CHF")
        .table("exposures", "id,class,amount,rating,maturity", &["Loan,corporate,1000,unrated,3y"])
        .table("own_funds", "item,amount", &["paid-in-capital,200"])
        .table("requirements", "risk,amount", &["market,8", "operational,12"])
        .table("rates", "currency,spot", &["EUR,1"])
}

fn with_row(mut bank: Bank, table: &str, cells: &[(&str, &str)]) -> Bank {
    let table = &mut bank.0.tables[table];
    let row = table.len();
    cells.iter().for_each(|(column, text)| table.set_cell(row, column, text));
    bank
}

fn with_loan(bank: Bank, amount: &str) -> Bank {
    let cells = [("counterparty", "Steelworks"), ("class", "corporate"), ("rating", "unrated"), ("maturity", "3y")];
    with_row(bank, "exposures", &[&cells[..], &[("id", "New loan"), ("amount", amount)]].concat())
}

fn with_loss(bank: Bank) -> Bank {
    with_row(bank, "losses", &[("event", "Fraud"), ("date", "2025-03-03"), ("gross_loss", "90000")])
}
