//! Unless a test names a publication, its expected values are worked by hand from the rule text.

mod bad_input;
mod basel;
mod buffers;
mod floors;
mod properties;
mod swiss;

use basel_workbench::Case;
use basel_workbench::Severity::{Info, Warning};

use crate::support::Bank;

const SWISS: &str = "swiss-2011";
const BASEL: &str = "basel-2017";

/// Risk-weighted assets are 1,000, all for credit risk.
fn bank(rules: &str, funds: &[impl AsRef<str>]) -> Bank {
    let bank =
        Bank(Case::new("capital", rules)).table("own_funds", "item,amount,maturity,tier,lock_in,write_up", funds);
    requiring(bank, &["credit,80", "market,0", "operational,0"])
}

fn requiring(bank: Bank, rows: &[&str]) -> Bank {
    bank.table("requirements", "risk,amount,rwa,standardised_rwa", rows)
}

/// Checks `key` for each amount of one more row, in which `#` stands for the amount.
#[track_caller]
fn steps(rules: &str, funds: &[&str], row: &str, key: &str, expected: &[(&str, &str)]) {
    for (amount, expected) in expected {
        bank(rules, &[funds, &[&row.replace('#', amount)]].concat())
            .set("credit_approach", "swiss-bis")
            .run()
            .is(key, expected);
    }
}
