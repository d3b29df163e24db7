//! All that the weighing of one exposure may look at.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::derivatives::Derivatives;
use super::liens;
use super::links::Links;
use super::mitigation::Shares;
use super::pools::Pools;
use super::settings::Settings;
use super::standardised::clients::Retail;
use super::standardised::short_ratings::WorstSteps;
use super::tables::{COVERS, EXPOSURES, REFERENCES};
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::order::Order as _;
use crate::rates::Rates;
use crate::report::{Problem, Problems};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Row, Sheet};

/// It holds no figure that leads back to it, or it would never be freed.
pub struct Book {
    pub rules: Arc<Rules>,
    pub rates: Rates,
    pub settings: Settings,
    pub exposures: Sheet,
    pub covers: Sheet,
    pub references: Sheet,
    pub links: Links,
    pub derivatives: Derivatives,
    pub short_ratings: WorstSteps,
    /// These three are found in turn, each by reading exposures with the book as it is by then.
    pub properties: OnceLock<Pools>,
    pub retail: OnceLock<Retail>,
    pub shares: OnceLock<Shares>,
    /// G of the confidence level, which is the same for every loan.
    pub bad_year: OnceLock<Figure>,
    /// Problems of covers and references, which show only when an exposure asks for a cell. None once reported.
    notes: Mutex<Option<Problems>>,
    threshold_currency: OnceLock<Currency>,
}

impl Book {
    /// `approach` is the setting of that name.
    pub fn read(run: &mut Run, approach: Result<&'static str, Gap>) -> Arc<Self> {
        let rates = Rates::read(run);
        let settings = Settings::read(run, approach);
        let [exposures, covers, references] = [&EXPOSURES, &COVERS, &REFERENCES].map(|spec| run.sheet(spec));
        let mut notes = Problems::default();
        let links = Links::read(run, [&exposures, &covers, &references], &mut notes);
        let derivatives = Derivatives::read(run, &rates, &exposures);
        let book = Arc::new(Self {
            rules: run.rules.clone(),
            rates,
            settings,
            short_ratings: WorstSteps::gather(&exposures),
            exposures,
            covers,
            references,
            links,
            derivatives,
            properties: OnceLock::new(),
            retail: OnceLock::new(),
            shares: OnceLock::new(),
            bad_year: OnceLock::new(),
            notes: Mutex::new(Some(notes)),
            threshold_currency: OnceLock::new(),
        });
        book.properties.get_or_init(|| liens::gather(&book));
        book.retail.get_or_init(|| Retail::gather(&book));
        book
    }

    /// Reads a row of covers or references on behalf of an exposure, and keeps its problems.
    pub fn visit<T>(&self, sheet: &Sheet, index: usize, trace: Trace, read: impl FnOnce(&Row) -> T) -> T {
        let row = sheet.row(index, trace);
        let found = read(&row);
        if row.has_problems() {
            self.with_notes(|notes| row.drain(notes));
        }
        found
    }

    pub fn note(&self, problem: Problem) {
        self.with_notes(|notes| notes.push(problem));
    }

    fn with_notes(&self, add: impl FnOnce(&mut Problems)) {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner).as_mut().map(add);
    }

    /// A row's currency, which is the reporting one unless it says otherwise.
    pub fn currency(&self, row: &Row) -> Result<Currency, Gap> {
        if row.has("currency") { self.rates.currency(row, "currency") } else { self.rates.reporting }
    }

    /// An amount of a row, in the reporting currency.
    pub fn money(&self, row: &Row, column: &str) -> Figure {
        let amount = row.figure(column);
        match self.currency(row) {
            Ok(currency) => self.rates.convert(amount, currency),
            Err(gap) => amount.provided(Err(gap)),
        }
    }

    /// An amount of a rule, in the reporting currency. Only a case that meets such a rule needs its exchange rate.
    pub fn threshold(&self, key: &str, index: usize, trace: Trace) -> Figure {
        match self.rules.list(key).get(index).map(|amount| (amount, amount.unit())) {
            Some((amount, Unit::Money(currency))) if trace == Trace::Bare => {
                self.threshold_currency.get_or_init(|| currency);
                self.rates.convert(Figure::bare(amount.value()), currency)
            }
            _ => self.rates.threshold(&self.rules.nth(key, index)),
        }
    }

    /// Reports what the pass over all exposures has found on its way.
    pub fn close(&self, run: &mut Run) {
        let notes = self.notes.lock().unwrap_or_else(PoisonError::into_inner).take();
        let mut seen = HashSet::new();
        // Rows are weighed side by side, so the notes come in no fixed order.
        let mut notes = notes.unwrap_or_default().into_list();
        notes
            .order_by(|one, other| (&one.table, one.row, &one.message).cmp(&(&other.table, other.row, &other.message)));
        for note in notes {
            if seen.insert((note.severity as u8, note.table.clone(), note.row, note.column.clone())) {
                run.problems.push(note);
            }
        }
        if let Some(currency) = self.threshold_currency.get() {
            self.rates.require(run, *currency, "their thresholds");
        }
        self.settings.report_used(run);
    }
}
