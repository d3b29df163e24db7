//! Capital for operational risk: a share of gross income, or the business indicator scaled by the bank's own losses.

mod approaches;
mod buckets;
mod comparison;
mod gross_income;
mod income;
mod indicator;
mod losses;
mod multiplier;
mod settings;
mod tables;
mod years;

use crate::calculator::{Calculator, Headline};
use crate::figure::{Figure, Unit};
use crate::rates::{RATES, Rates};
use crate::report::Severity;
use crate::run::Run;
use crate::table::TableSpec;
use buckets::Buckets;
use income::Income;
use losses::History;
use tables::{GROSS_INCOME, INCOME, LOSSES};

pub static CALCULATOR: Calculator = Calculator {
    id: "operational",
    name: "Operational risk",
    about: "Capital against failed processes, people and systems, from three years of income and the bank's own losses.",
    rulebooks: crate::rulebook::OPERATIONAL,
    settings: &settings::SPEC,
    tables: &[&INCOME, &LOSSES, &GROSS_INCOME, &RATES],
    headline: Headline::CAPITAL,
    calculate,
};

fn calculate(run: &mut Run) -> Figure {
    settings::report_idle(run);
    let capital = if run.rules.has("indicator") {
        report_idle_table(run, &GROSS_INCOME);
        from_business_indicator(run)
    } else {
        report_idle_table(run, &LOSSES);
        approaches::capital(run)
    };
    let capital = run.unless_errors(capital.cited(run.rules.rule("capital")));
    let assets = (run.rules.get("risk_weighted_assets") * &capital).named("Risk-weighted assets");
    run.publish("risk_weighted_assets", &assets);
    run.summarise(&assets);
    // Otherwise an overflow in this last step would drop the figure without a word.
    let capital = capital.provided(assets.value().map(drop));
    comparison::exhibit(run, &capital);
    capital
}

fn from_business_indicator(run: &mut Run) -> Figure {
    let rates = Rates::read(run);
    if let Unit::Money(currency) = run.rules.get("buckets.limit").unit() {
        rates.require(run, currency, "their buckets and loss thresholds");
    }
    let income = Income::read(run, indicator::LINES);
    let (indicator, indicator_exhibits) = indicator::calculate(run, &income);
    let buckets = Buckets::fill(run, &rates, &indicator);
    indicator_exhibits.into_iter().for_each(|exhibit| run.exhibit(exhibit));

    let history = History::read(run, rates, income.latest_year(), &buckets);
    if run.rules.has("multiplier") {
        multiplier::capital(run, &buckets, history.as_ref())
    } else {
        buckets.component.named(run.rules.rule("capital").label)
    }
}

fn report_idle_table(run: &mut Run, table: &'static TableSpec) {
    if !run.sheet(table).is_blank() {
        run.report_table(Severity::Info, table, "These rules do not use this table. The comparison of methods does.");
    }
}
