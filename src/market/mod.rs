//! Capital for market risk. Rows are split into legs, which the building-block method or one of the FRTB methods charges.

mod assessment;
mod book;
mod capital_return;
mod commodity;
mod comparison;
mod currency;
mod de_minimis;
mod diversified;
mod entities;
mod equity;
mod frtb;
mod frtb_2013;
mod index_spreads;
mod instruments;
mod interest;
mod leg;
mod leg_listing;
pub mod lending;
mod methods;
mod offsets;
mod options;
mod position;
mod regimes;
mod risk;
mod settings;
mod split;
mod tables;
mod total;

pub(crate) use regimes::forget_buckets;

use std::sync::Arc;

use indexmap::IndexMap;

use crate::calculator::{Calculator, Headline};
use crate::figure::{Figure, Unit};
use crate::order::Order as _;
use crate::rates::{RATES, Rates};
use crate::report::{Problem, Severity};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::Sheet;
use assessment::{Assessment, SECTIONS};
use book::{Book, Checks};
use comparison::Comparison;
use leg::Part;
use methods::Methods;
use risk::Class;
use split::Components;
use tables::{COMPONENTS, OPTIONS, POSITIONS, SENSITIVITIES};

pub static CALCULATOR: Calculator = Calculator {
    id: "market",
    name: "Market risk",
    about: "Capital against moves in rates, spreads, share prices, currencies and commodities: from the building blocks of 1996 to the FRTB.",
    rulebooks: crate::rulebook::MARKET,
    settings: &settings::SPEC,
    tables: &[&POSITIONS, &OPTIONS, &RATES, &COMPONENTS, &SENSITIVITIES],
    headline: Headline::CAPITAL,
    calculate,
};

/// What every step reads. Workings that are built later hold on to it.
pub(crate) struct Basis {
    rules: Arc<Rules>,
    rates: Rates,
    methods: Methods,
    positions: Sheet,
    options: Sheet,
    has_options: bool,
    has_components: bool,
    is_additive: bool,
}

impl Basis {
    /// The FRTB rules have no ladder and no national markets. Debt keeps its payments, and every option its model.
    fn is_frtb(&self) -> bool {
        !self.rules.has("ladder")
    }
}

fn calculate(run: &mut Run) -> Figure {
    let capital = charge(run);
    regimes::exhibits(run);
    capital
}

fn charge(run: &mut Run) -> Figure {
    if run.rules.has("sbm") {
        return frtb::calculate(run);
    }
    if !run.sheet(&SENSITIVITIES).is_blank() {
        let message = "These rules cannot charge sensitivities. Choose frtb-2016 or frtb-2019, or enter the positions behind them.";
        run.problems.push(Problem::new(Severity::Error, message).in_table(SENSITIVITIES.name));
    }
    if run.rules.has(frtb_2013::METHOD) {
        return frtb_2013::calculate(run);
    }
    building_blocks(run)
}

fn building_blocks(run: &mut Run) -> Figure {
    let mut checks = Checks::default();
    let basis = Arc::new(basis(run, &mut checks));
    let book = Book::read(run, &basis, &mut checks);
    let components = Components::read(run, &basis, &book.legs, &mut checks);
    let has_entities = entities::are_several(&book);

    let assess = |entity, book| assess(Assessment::new(basis.clone(), checks, entity), book, &components);
    let (mut assessments, figures): (Vec<_>, IndexMap<_, _>);
    if basis.is_additive && has_entities {
        assessments = entities::books(book).into_iter().map(|(entity, book)| assess(entity, book)).collect();
        figures = entities::add(&run.rules, &assessments);
    } else {
        let mut whole = assess(None, book);
        figures = whole.amounts.drain(..).chain(whole.details.drain(..)).collect();
        assessments = vec![whole];
    }
    figures.iter().for_each(|(key, figure)| run.publish(key, figure));
    assessments.iter_mut().flat_map(|one| one.problems.drain(..)).for_each(|problem| run.problems.push(problem));
    let mut exhibits: Vec<_> = assessments.into_iter().flat_map(|one| one.exhibits).collect();
    exhibits.order_by_key(|exhibit| SECTIONS.iter().position(|section| *section == exhibit.section));
    let is_empty = basis.positions.is_blank() && !basis.has_options;
    exhibits.into_iter().for_each(|exhibit| run.exhibit(exhibit));

    let capital = total::capital(run, &figures);
    compare(run, &basis, has_entities);
    if is_empty {
        let message = "There are no positions or options yet. Type, paste or import some.";
        run.problems.push(Problem::new(Severity::Info, message).in_table(POSITIONS.name));
    } else if run.rules.has("return") {
        let by_duration = run.peek(|settings| settings.choice("interest_method")) == Ok("duration");
        capital_return::exhibit(run, figures, by_duration, &capital);
    }
    basis.methods.report_use(run);
    capital
}

fn basis(run: &mut Run, checks: &mut Checks) -> Basis {
    let methods = Methods::read(run);
    let is_additive = run.is_set("consolidation") && methods.consolidation.is("additive");
    if is_additive && methods.de_minimis != "no" {
        let message = "Each entity is tested against its own balance sheet. Give it a case of its own, or consolidate.";
        run.refuse_setting("de_minimis", message);
    }
    // So far only settings, overrides and names can be at fault, and any figure may hang on those.
    if run.problems.errors() > 0 {
        checks.fail(&Class::ALL);
    }
    let rates = Rates::read(run);
    if methods.de_minimis != "no"
        && let Unit::Money(currency) = run.rules.get("de_minimis.limit").unit()
    {
        rates.require(run, currency, "the de-minimis limit");
    }
    let (positions, options) = (run.sheet(&POSITIONS), run.sheet(&OPTIONS));
    Basis {
        rules: run.rules.clone(),
        rates,
        methods,
        positions,
        has_options: !options.is_blank(),
        has_components: !run.sheet(&COMPONENTS).is_blank(),
        options,
        is_additive,
    }
}

/// The order matters: the test sees the book as traded, and options take their hedges before indices are split.
fn assess(mut assessment: Assessment, mut book: Book, components: &Arc<Components>) -> Assessment {
    let basis = assessment.basis.clone();
    de_minimis::test(&mut assessment, &mut book);
    offset_derivatives(&mut assessment, &mut book);
    let is_scenario = basis.has_options && basis.methods.options.is("scenario");
    if let (false, Some(row)) = (is_scenario, book.sources().find_map(|source| source.hedge_row)) {
        let message = "Hedges are marked only for the scenario method, so the marks have no effect here.";
        assessment.problems.push(basis.positions.problem(Severity::Info, row, "hedge", message));
    }
    options::charge(&mut assessment, &mut book);
    let legs = components.split(book.legs);
    interest::charge(&mut assessment, &legs);
    equity::charge(&mut assessment, &legs);
    currency::charge(&mut assessment, &legs);
    commodity::charge(&mut assessment, &legs);
    leg_listing::exhibit(&mut assessment, &legs);
    assessment
}

fn offset_derivatives(assessment: &mut Assessment, book: &mut Book) {
    let basis = assessment.basis.clone();
    // A bond that a future delivers nets as the issue that it is.
    let is_notional =
        |leg: &leg::Leg| leg.kept.bare.terms.is_some() && leg.risk().debt().is_some_and(|debt| debt.security.is_none());
    if book.legs.iter().any(is_notional)
        && basis.methods.derivative_offsets.is("yes")
        && offsets::apply(&basis.rules, &mut book.legs, Part::General, is_notional).is_err()
    {
        assessment.withhold(Class::Interest);
    }
}

fn compare(run: &mut Run, basis: &Basis, has_entities: bool) {
    if basis.has_options {
        let comparison = Comparison {
            setting: "options_method",
            choices: settings::OPTIONS_METHODS,
            title: "The three methods for options",
            note: "The whole charge under each method, since they differ in what they leave to the standard method.",
        };
        comparison.exhibit(run, basis.methods.options.get());
    }
    if has_entities {
        let comparison = Comparison {
            setting: "consolidation",
            choices: settings::CONSOLIDATIONS,
            title: "Consolidated against additive",
            note: "In one book, the entities' positions offset each other. Added up, they do not.",
        };
        comparison.exhibit(run, basis.methods.consolidation.get());
    }
}
