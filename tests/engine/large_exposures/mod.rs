//! Large exposures. Expected values are worked by hand from Art. 83 to 123 of the ordinance.

mod groups;
mod limits;
mod positions;

use basel_workbench::{Case, Severity};

use crate::support::Bank;

const CH: &str = "swiss-ch";
const BIS: &str = "swiss-bis";

/// Its capital is 100, so that amounts are percentages. A row is a company's unless it says otherwise.
fn bank(rules: &str, rows: &[impl AsRef<str>]) -> Bank {
    let rows: Vec<_> = rows.iter().map(|row| format!("class=corporate {}", row.as_ref())).collect();
    Bank(Case::new("large-exposures", rules)).set("eligible_capital", "100").with("exposures", &rows)
}

/// The position of each of these groups. Capital is so small that all are large.
#[track_caller]
fn positions<const N: usize>(bank: Bank, groups: [&str; N]) -> [f64; N] {
    let outcome = bank.set("eligible_capital", "0.01").run();
    outcome.value("total");
    crate::examples::assert_workings_recompute(&outcome.0);
    let position = |group| {
        outcome.0.figure(&format!("group.{group}.position")).map_or(0.0, |value| value.round_dp(6).try_into().unwrap())
    };
    groups.map(position)
}
