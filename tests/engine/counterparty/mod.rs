//! The published SA-CCR figures are checked with the examples. Those here are worked from the rule's text, by the
//! arithmetic that each test shows.

mod bad_input;
mod collateral;
mod epe;
mod mark_to_market;
mod properties;
mod sa_ccr;
mod standardised;

use basel_workbench::Case;
use basel_workbench::Severity::{Info, Warning};

use crate::examples::assert_workings_recompute;
use crate::support::Bank;

/// Each row is `column=text` pairs with spaces between them. A later pair replaces an earlier one.
fn with_rows(mut bank: Bank, table: &str, rows: &[impl AsRef<str>]) -> Bank {
    bank = bank.table(table, "", &[] as &[&str]);
    for (number, row) in (2..).zip(rows) {
        for (column, text) in row.as_ref().split(' ').filter_map(|pair| pair.split_once('=')) {
            bank = bank.cell(table, number, column, text);
        }
    }
    bank
}

/// Unless its row says otherwise, a trade is a bought forward on a share, in the set `S`, for 1,000 over two years.
fn trades(rules: &str, rows: &[impl AsRef<str>]) -> Bank {
    let usual = "netting_set=S asset_class=equity side=bought underlying=A notional=1000 market_value=0 maturity=2y";
    let rows: Vec<_> = (1..).zip(rows).map(|(id, row)| format!("id=T{id} {usual} {}", row.as_ref())).collect();
    let bank = Bank(Case::new("counterparty", rules)).set("currency", "CHF");
    with_rows(bank, "derivatives", &rows).table("rates", "currency,spot", &["USD,0.9", "EUR,1.1"])
}

/// Rows of another table, for the set `S`.
fn of_set(bank: Bank, table: &str, rows: &[&str]) -> Bank {
    with_rows(bank, table, &rows.iter().map(|row| format!("netting_set=S {row}")).collect::<Vec<_>>())
}

const SWAP: &str = "asset_class=interest-rate currency=CHF side=pay-fixed";
const DAILY: &str = "margined=yes remargin_days=1 threshold=0 minimum_transfer=0";

/// The exposure, with workings that hold.
#[track_caller]
fn exposure(bank: &Bank, expected: f64) {
    assert_workings_recompute(&bank.run().near("ead", expected, 1e-7).0);
}
