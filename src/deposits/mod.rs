//! The assets that a bank sets aside for depositors whom the law protects.

mod colorado;
mod iowa;
mod settings;
mod swiss;
mod tables;

use crate::calculator::{Calculator, Headline};
use crate::figure::{Figure, Unit};
use crate::headroom::Tests;
use crate::rates::{RATES, Rates};
use crate::report::Severity;
use crate::report::exhibit::{Bars, Body, Exhibit};
use crate::run::Run;
use crate::table::TableSpec;
use tables::{COVER_ASSETS, DEPOSITORS, PLEDGED, PUBLIC_DEPOSITS};

pub static CALCULATOR: Calculator = Calculator {
    id: "deposits",
    name: "Deposit protection",
    about: "The collateral for public deposits in Colorado and Iowa, and the cover for privileged deposits in Switzerland.",
    rulebooks: crate::rulebook::DEPOSITS,
    settings: &settings::SPEC,
    tables: &[&PUBLIC_DEPOSITS, &PLEDGED, &DEPOSITORS, &COVER_ASSETS, &RATES],
    headline: Headline { key: "required_collateral", label: "Collateral" },
    calculate,
};

fn calculate(run: &mut Run) -> Figure {
    let (required, idle): (_, &[&TableSpec]) = if run.rules.has("capital_test.from") {
        (colorado::calculate(run), &[&PUBLIC_DEPOSITS, &DEPOSITORS, &COVER_ASSETS])
    } else if run.rules.has("public_deposits") {
        (iowa::calculate(run), &[&DEPOSITORS, &COVER_ASSETS])
    } else {
        (swiss::calculate(run), &[&PUBLIC_DEPOSITS, &PLEDGED])
    };
    idle.iter().for_each(|table| run.report_idle_table(table));
    run.report_unread_settings();
    required
}

/// The exchange rates, which must include the currency of this limit.
fn rates_for(run: &mut Run, rule: &str) -> Rates {
    let rates = Rates::read(run);
    if let Unit::Money(currency) = run.rules.get(rule).unit() {
        rates.require(run, currency, "the limit for each depositor");
    }
    rates
}

/// Sets what is held, if `table` lists it, against what is required. `bars` show how the requirement came about.
fn compare(
    run: &mut Run,
    table: &TableSpec,
    held: Option<Figure>,
    required: &Figure,
    mut bars: Vec<(Figure, Vec<(&str, Figure)>)>,
) {
    let mut tests = Tests::default();
    if let Some(held) = held {
        run.publish("eligible_collateral", &held);
        let headroom = tests.add(run, "collateral", "Collateral above what deposits require", &held, required);
        run.summarise(&held);
        run.summarise(&headroom);
        bars.push((held.clone(), vec![("Held", held)]));
    } else {
        run.report_table(Severity::Info, table, "Nothing is listed here, so no surplus or shortfall is shown.");
    }
    let (bars, note) = (Bars::stacked("Item", bars), run.rules.rule("required_collateral").why);
    run.exhibit(Exhibit::new("Cover", "Required and held", note, || Body::Bars(bars)));
    tests.show(run, "Cover");
}

/// `part`, which is the value of `setting`, as a share of a whole that includes it.
fn share_of(run: &mut Run, setting: &str, part: &Figure, whole: &Figure) -> Figure {
    let share = (part / whole).in_unit(Unit::Percent);
    if part.at_most(whole) == Ok(false) {
        let message = format!(
            "This exceeds “{}”, of which it is a part. Correct one of them.",
            whole.label().unwrap_or_default()
        );
        return share.provided(Err(run.refuse_setting(setting, message)));
    }
    share
}
