//! The standardised approach of the October 2013 proposal: legs become discounted cash flows and notional positions,
//! which are weighted and then aggregated with correlations that depend on their signs.

mod aggregation;
mod buckets;
mod commodity;
mod credit_spread;
mod currency;
mod default_risk;
mod equity;
mod interest;
mod lazy;
mod listing;
mod obligor;
mod options;
mod partners;
mod profile;
mod schedule;

use std::sync::Arc;

use indexmap::IndexMap;

pub use profile::Profile;

use super::assessment::{Assessment, COMMODITIES, CURRENCIES, EQUITIES, INTEREST, OPTIONS};
use super::book::{Book, Checks};
use super::leg::Leg;
use super::position::is_zero;
use super::risk::Class;
use super::split::Components;
use super::tables::POSITIONS;
use super::{Basis, basis, entities};
use crate::figure::{Figure, Gap};
use crate::order::Order as _;
use crate::report::exhibit::{Body, Exhibit, Waterfall};
use crate::report::{Problem, Severity};
use crate::rulebook::{Rule, Rules};
use crate::run::Run;
use listing::Listed;

/// The rule by which a rulebook chooses this method.
pub const METHOD: &str = "frtb_2013.decomposition";

const SPREADS: &str = "Credit spreads";
const DEFAULT: &str = "Default";
const CASH_FLOWS: &str = "Cash flows";
const SECTIONS: [&str; 8] = [INTEREST, SPREADS, EQUITIES, COMMODITIES, CURRENCIES, DEFAULT, OPTIONS, CASH_FLOWS];
const CHARGES: [&str; 7] = ["interest_rate", "credit_spread", "equity", "commodity", "fx", "default", "options"];

/// This method's rules, by their keys without the prefix.
#[derive(Clone)]
struct Parameters(Arc<Rules>);

impl Parameters {
    fn list(&self, key: &str) -> &[Figure] {
        self.0.list(&format!("frtb_2013.{key}"))
    }

    fn nth(&self, key: &str, index: usize) -> Figure {
        self.0.nth(&format!("frtb_2013.{key}"), index)
    }

    fn get(&self, key: &str) -> Figure {
        self.nth(key, 0)
    }

    fn rule(&self, key: &str) -> &'static Rule {
        self.0.rule(&format!("frtb_2013.{key}"))
    }

    /// From a matrix whose rule lists the cells below the diagonal, row by row.
    fn between(&self, key: &str, first: usize, second: usize) -> Figure {
        let (row, column) = (first.max(second), first.min(second));
        self.nth(key, row * row.saturating_sub(1) / 2 + column)
    }
}

/// The charges on one book, under way.
struct Work<'a, 'r> {
    run: &'a mut Run<'r>,
    basis: Arc<Basis>,
    rules: Parameters,
    out: Assessment,
    listed: Vec<Listed>,
}

impl Work<'_, '_> {
    /// Asks for a setting, which the report then names as having a bearing.
    fn is(&mut self, setting: &'static str, value: &str) -> bool {
        self.run.choice(setting) == Ok(value)
    }

    fn warn(&mut self, message: String) {
        self.out.problems.push(Problem::new(Severity::Warning, message));
    }

    fn check(&self, classes: &[Class]) -> Result<(), Gap> {
        classes.iter().try_for_each(|class| self.out.check(*class))
    }
}

/// Visits each leg, and fails if any visit does.
fn each(legs: impl Iterator<Item = Leg>, mut visit: impl FnMut(&Leg, &Profile) -> Result<(), Gap>) -> Result<(), Gap> {
    let mut outcome = Ok(());
    for leg in legs {
        outcome = outcome.and(Profile::of(&leg.kept.bare).and_then(|profile| visit(&leg, profile)));
    }
    outcome
}

pub fn calculate(run: &mut Run) -> Figure {
    let mut checks = Checks::default();
    let basis = Arc::new(basis(run, &mut checks));
    let book = Book::read(run, &basis, &mut checks);
    let components = Components::read(run, &basis, &book.legs, &mut checks);
    let has_entities = entities::are_several(&book);
    let is_additive = basis.is_additive && has_entities;

    let books = if is_additive { entities::books(book) } else { [(None, book)].into() };
    let mut assessments = Vec::new();
    for (entity, book) in books {
        let (out, rules) = (Assessment::new(basis.clone(), checks, entity), Parameters(basis.rules.clone()));
        assessments.push(assess(Work { run, basis: basis.clone(), rules, out, listed: Vec::new() }, book, &components));
    }
    let figures: IndexMap<_, _> = match &mut assessments[..] {
        [whole] if !is_additive => whole.amounts.drain(..).chain(whole.details.drain(..)).collect(),
        entities => entities::add(&run.rules, entities),
    };
    figures.iter().for_each(|(key, figure)| run.publish(key, figure));
    assessments.iter_mut().flat_map(|one| one.problems.drain(..)).for_each(|problem| run.problems.push(problem));

    let capital = total(run, &figures);
    let mut exhibits: Vec<_> = assessments.into_iter().flat_map(|one| one.exhibits).collect();
    exhibits.order_by_key(|exhibit| SECTIONS.iter().position(|section| *section == exhibit.section));
    exhibits.into_iter().for_each(|exhibit| run.exhibit(exhibit));
    if basis.positions.is_blank() && !basis.has_options {
        let message = "There are no positions or options yet. Type, paste or import some.";
        run.problems.push(Problem::new(Severity::Info, message).in_table(POSITIONS.name));
    }
    if has_entities {
        basis.methods.consolidation.get();
    }
    basis.methods.report_use(run);
    capital
}

fn assess(mut work: Work, book: Book, components: &Arc<Components>) -> Assessment {
    // An option on an index is shifted as the index is, even if its delta is then split.
    let underlyings = options::underlyings(&book);
    let legs = components.split(book.legs);
    interest::charge(&mut work, &legs);
    credit_spread::charge(&mut work, &legs);
    equity::charge(&mut work, &legs);
    commodity::charge(&mut work, &legs);
    currency::charge(&mut work, &legs);
    default_risk::charge(&mut work, &legs);
    options::charge(&mut work, &book.contracts, &underlyings);
    listing::exhibit(&mut work);
    work.out
}

fn total(run: &mut Run, figures: &IndexMap<String, Figure>) -> Figure {
    let mut steps = Vec::new();
    for key in CHARGES {
        let charge = figures.get(key).cloned().unwrap_or_else(|| Figure::withheld(Gap::Undefined));
        run.publish(format!("total.{key}"), &charge);
        steps.push(charge);
    }
    let capital = run.unless_errors(run.marked(Figure::sum(steps.clone()).cited(run.rules.rule("capital"))));
    let assets = (run.rules.get("risk_weighted_assets") * &capital).named("Risk-weighted assets");
    run.publish("risk_weighted_assets", &assets);
    steps.retain(|step| !is_zero(step));
    steps.iter().for_each(|step| run.summarise(step));
    if !steps.is_empty() {
        let waterfall = Waterfall { steps, total: capital.clone() };
        let note = "Hedging and diversification count within each risk class. The classes are then simply added.";
        run.exhibit(Exhibit::new("Total", "From risk classes to the total", note, || Body::Waterfall(waterfall)));
    }
    capital
}
