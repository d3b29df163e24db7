//! Capital for market risk by the bank's own model: value at risk or expected shortfall, and the tests that a model
//! must pass.

mod backtest;
mod boundary;
mod default;
mod desks;
mod job;
mod measure;
mod modellability;
mod portfolio;
mod settings;
mod shortfall;
mod stress_test;
mod tables;
mod test_settings;
mod value_at_risk;

pub use job::Job;

use crate::calculator::{Calculator, Headline};
use crate::figure::{Figure, Gap};
use crate::run::Run;

pub static CALCULATOR: Calculator = Calculator {
    id: "models",
    name: "Internal models",
    about: "Value at risk and expected shortfall from market history, with backtesting and the tests for each desk.",
    rulebooks: crate::rulebook::MODELS,
    settings: &settings::SPEC,
    tables: tables::ALL,
    headline: Headline::CAPITAL,
    calculate,
};

/// A charge as of the last day, and its mean over the days that the rules average.
pub struct Averaged {
    pub latest: Figure,
    pub mean: Figure,
}

impl Averaged {
    fn withheld(gap: Gap) -> Self {
        Self { latest: Figure::withheld(gap), mean: Figure::withheld(gap) }
    }
}

fn calculate(run: &mut Run) -> Figure {
    let modellability = modellability::Modellability::assess(run);
    let outside = measure::outside_the_model(run);
    let outside = outside.as_deref().map_err(|gap| *gap);
    let portfolio = portfolio::Portfolio::read(run, outside.unwrap_or_default());
    let issued = portfolio.as_ref().and_then(|portfolio| portfolio.issued());
    let model = portfolio.clone().map(|portfolio| measure::Model::run(run, portfolio, outside));
    let model = model.as_ref().map(|model| model.as_ref().map_err(|gap| *gap));
    let stress_tests = stress_test::StressTests::run(run, model, outside.unwrap_or_default());
    let is_summed = !run.rules.has("shortfall") && value_at_risk::adds_categories(run);
    let rolling = model.map(|model| model?.rolling(run, is_summed));
    let backtest = backtest::assess(run, rolling);
    let capital = if run.rules.has("shortfall") {
        let modellable = shortfall::charge(run, model, &modellability);
        let default = default::charge(run, issued);
        value_at_risk::report_unused(run, "Only the rules before the FRTB use this, so it is left out of capital.");
        desks::capital(run, modellable, default, &backtest, &modellability)
    } else {
        default::report_unused(run);
        desks::report_unused(run);
        value_at_risk::capital(run, portfolio.as_deref(), model, outside.unwrap_or_default(), &backtest)
    };
    let capital = run.unless_errors(capital.cited(run.rules.rule("capital")));
    stress_tests.show(run, &capital);
    let assets = (run.rules.get("risk_weighted_assets") * &capital).named("Risk-weighted assets");
    run.publish("risk_weighted_assets", &assets);
    capital
}
