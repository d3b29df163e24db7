//! Another crate's program, built by `scripts/test-packages`. It uses the promised API alone.
//!
//! It is a module of the engine's tests too, so that it is formatted and linted.

use basel_workbench::{Case, Decimal, Severity, Table, calculate, examples};

fn shares_worth(market_value: &str) -> Case {
    let mut positions = Table::new(["instrument", "name", "market", "currency", "market_value"]);
    positions.push_row(["equity", "Share A", "CH", "CHF", market_value]);
    let mut case = Case::new("market", "swiss-1997");
    case.set("currency", "CHF");
    case.set_table("positions", positions);
    case
}

#[cfg_attr(test, test)]
fn main() {
    // 8% for the market and 8% for the issuer.
    assert_eq!(calculate(&shares_worth("1000")).figure("capital"), Some(Decimal::from(160)));

    let refused = calculate(&shares_worth("lots"));
    assert_eq!(refused.figure("capital"), None);
    assert!(refused.problems().iter().any(|problem| problem.severity == Severity::Error));

    for (id, _) in examples() {
        println!("{id}");
    }
}
