//! The what-if tools. Expected values are worked by hand from the rules' own numbers, on invented cases.

mod attribution;
mod goals;
mod rows;
mod rules;
mod sweeps;
mod variants;

use std::task::{Context, Poll, Waker};

use basel_workbench::internal::report::exhibit::Sweep;
use basel_workbench::internal::what_if::{Dial, Knob, Probe, Stopped, sweep};
use basel_workbench::{Case, Decimal, Report, calculate};

use crate::support::Bank;

/// A search never waits, unless its calculation does.
fn finished<T>(search: impl Future<Output = Result<T, Stopped>>) -> T {
    match std::pin::pin!(search).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result.unwrap(),
        Poll::Pending => panic!("the search waits"),
    }
}

async fn at_once(case: &Case) -> Result<Report, Stopped> {
    Ok(calculate(case))
}

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// Shares in one market: 8% of their net position, and 8% of each.
fn shares(values: &[&str]) -> Bank {
    let row = |(index, value)| format!("instrument=equity name=S{index} market=CH currency=CHF market_value={value}");
    Bank(Case::new("market", "swiss-1997")).with("positions", &values.iter().enumerate().map(row).collect::<Vec<_>>())
}

/// A government bond with a coupon of 5%, whose only charge is its band's weight.
fn bond() -> Bank {
    let row = "instrument=bond name=B currency=CHF market_value=1000 coupon=5% maturity=2.5y issuer_class=government";
    Bank(Case::new("market", "swiss-1997")).with("positions", &[row])
}

fn cell(table: &'static str, row: usize, column: &'static str) -> Knob {
    Knob::Cell { table, row, column }
}

fn dial(bank: &Bank, knob: &Knob) -> Dial {
    Dial::new(knob, &bank.0, &calculate(&bank.0)).unwrap()
}

fn swept(bank: &Bank, knob: &Knob, target: &str, ends: [&str; 2]) -> (Probe, Sweep) {
    let dial = dial(bank, knob);
    let mut probe = Probe::new(&bank.0, &dial, target);
    let swept = finished(sweep(&mut probe, dial.read_range(ends[0], ends[1]).unwrap(), &mut at_once, drop));
    (probe, swept)
}

/// The examples that calculate in a few milliseconds, which is all but those with a market history or a simulation.
fn quick_examples() -> impl Iterator<Item = (&'static str, Case)> {
    let is_quick =
        |case: &Case| case.tables.values().all(|table| table.len() < 300) && case.table("obligors").is_none();
    basel_workbench::examples().into_iter().filter(move |(_, case)| is_quick(case))
}
