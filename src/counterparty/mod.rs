//! The exposure at default of derivatives, netting set by netting set. The credit calculator weights it.

mod book;
mod checks;
mod comparison;
mod epe;
mod margin;
mod mark_to_market;
mod measure;
mod pictures;
mod sa_ccr;
mod settings;
mod standardised;
mod tables;
mod trade;
mod unused;

use std::sync::Arc;

pub(crate) use settings::{EPE_ALPHA, EPE_CALIBRATION, METHOD, RATE_BUCKETS};
pub(crate) use tables::{AGREEMENTS, DERIVATIVES, MARGIN, PAYMENT_LEGS, PROFILES};

use crate::calculator::{Calculator, Headline};
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::rates::{RATES, Rates};
use crate::run::{AMOUNTS_IN, CURRENCY, Run, SETTINGS, VALUATION_DATE};
use crate::table::TableSpec;
use book::{Book, Set};
use measure::Measure;
use settings::Method;

const EAD: Headline = Headline { key: "ead", label: "Exposure" };

pub static CALCULATOR: Calculator = Calculator {
    id: "counterparty",
    name: "Counterparty risk",
    about: "The exposure at default of swaps, forwards and options, after netting and collateral.",
    rulebooks: crate::rulebook::COUNTERPARTY,
    settings: &TableSpec {
        name: SETTINGS,
        label: "Settings",
        help: "The method, and the choices within it.",
        columns: &[CURRENCY, VALUATION_DATE, AMOUNTS_IN, METHOD, RATE_BUCKETS, EPE_ALPHA, EPE_CALIBRATION],
        titled_by: &[],
        sample: "",
    },
    tables: &[&DERIVATIVES, &AGREEMENTS, &MARGIN, &PAYMENT_LEGS, &PROFILES, &RATES],
    headline: EAD,
    calculate,
};

/// With more netting sets than this, their workings are built only when a reader opens them, and only each one's
/// exposure is published.
const MOST_IN_DETAIL: usize = 500;

/// A netting set, or a trade outside any.
pub(crate) struct NettingSet {
    pub name: String,
    /// The index of its first row in `derivatives`.
    pub row: usize,
    /// After collateral.
    pub ead: Figure,
    /// For the IRB formula, in years, before its floor and cap.
    pub maturity: Figure,
    /// The shortest remaining maturity of its trades.
    pub shortest: Figure,
}

#[derive(Clone)]
struct Measured {
    book: Arc<Book>,
    /// One for each of the book's sets.
    measures: Arc<[Measure]>,
}

/// Measures every netting set, and publishes its figures and pictures. It does nothing if the tables are blank.
pub(crate) fn netting_sets(run: &mut Run, rates: &Rates) -> Vec<NettingSet> {
    measure_all(run, rates).map(|measured| measured.netting_sets()).unwrap_or_default()
}

fn calculate(run: &mut Run) -> Figure {
    let rates = Rates::read(run);
    let rule = run.rules.rule("counterparty.ead");
    let Some(measured) = measure_all(run, &rates) else {
        // So that the page offers the choice before there is a trade.
        run.setting(METHOD.name, |_, _| ());
        return Figure::zero().cited(rule);
    };
    let sum = |part: fn(&Measure) -> &Figure| {
        book::total(Trace::Full, &measured.measures, move |measure, trace| part(measure).clone().traced(trace))
    };
    let ead = run.unless_errors(run.marked(sum(|measure| &measure.ead).cited(rule)));
    if measured.book.check.is_ok() {
        let method = measured.book.method;
        let [today, future, _] = method.parts();
        for figure in [sum(|measure| &measure.today).named(today), sum(|measure| &measure.future).named(future)] {
            run.summarise(&run.marked(figure));
        }
        let sets = measured.netting_sets();
        for set in sets.iter().filter(|_| sets.len() <= MOST_IN_DETAIL) {
            run.publish(format!("netting_set.{}.maturity", set.name), &set.maturity);
        }
        pictures::maturities(run, sets);
        comparison::exhibit(run, method, &ead);
    }
    ead
}

fn measure_all(run: &mut Run, rates: &Rates) -> Option<Measured> {
    if [&DERIVATIVES, &AGREEMENTS, &MARGIN, &PAYMENT_LEGS, &PROFILES].iter().all(|table| run.sheet(table).is_blank()) {
        return None;
    }
    let book = Arc::new(read(run, rates));
    let is_detailed = book.sets.len() <= MOST_IN_DETAIL;
    let mut measures = Vec::with_capacity(book.sets.len());
    for (index, set) in book.sets.iter().enumerate() {
        let measure = if is_detailed { Measure::of(&book, set, Trace::Full) } else { Measure::deferred(&book, index) };
        let measure = measure.map(|figure| run.marked(figure));
        for (key, figure) in measure.details.iter().chain([&("ead", measure.ead.clone())]) {
            run.publish(format!("netting_set.{}.{key}", set.name), figure);
        }
        measures.push(measure);
    }
    let measured = Measured { book, measures: measures.into() };
    if measured.book.check.is_ok() && !measured.measures.is_empty() {
        pictures::exhibit(run, &measured);
    }
    Some(measured)
}

/// Reads the tables and settings, and reports their problems.
fn read(run: &mut Run, rates: &Rates) -> Book {
    let method = Method::read(run);
    let mut book = Book::new(run, rates, method.unwrap_or(Method::MarkToMarket));
    let mut calibrations = Err(Gap::MissingRule);
    match method {
        Err(gap) => {
            book.check = Err(gap);
            return book;
        }
        Ok(Method::SaCcr) => {
            book.choices.buckets_offset = run.choice(RATE_BUCKETS.name).map(|choice| choice == "offset")
        }
        Ok(Method::Epe) => (book.choices.alpha, calibrations) = (epe::alpha(run), epe::calibrations(run)),
        Ok(_) => {}
    }
    settings::report_idle(run);
    checks::run(&mut book, calibrations.unwrap_or_default(), &mut run.problems);
    book.choices.profile = calibrations.and_then(|calibrations| epe::higher(&book, calibrations));
    book
}

impl Measured {
    fn netting_sets(&self) -> Vec<NettingSet> {
        let book = &self.book;
        let of_set = |(index, (set, measure)): (usize, (&Set, &Measure))| {
            let maturity = if book.sets.len() <= MOST_IN_DETAIL {
                measure::maturity(book, set, Trace::Full)
            } else {
                measure::deferred(book, index, measure::maturity(book, set, Trace::Bare), measure::maturity)
                    .named(format_args!("Maturity, {}", set.name))
            };
            NettingSet {
                name: set.name.to_string(),
                row: set.row,
                ead: measure.ead.clone(),
                maturity: maturity.in_unit(Unit::Years),
                shortest: book.extreme_maturity(set, false, Trace::Full).provided(set.check),
            }
        };
        book.sets.iter().zip(self.measures.iter()).enumerate().map(of_set).collect()
    }
}
