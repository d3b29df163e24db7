//! The pass over all exposures, and the sums that it gives.

use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::book::Book;
use super::checks::{self, Doubt, Doubts};
use super::classes::{CLASSES, Class};
use super::exposure::{Approach, Exposure};
use super::pools::Value;
use super::weighing::Weighed;
use crate::figure::{Figure, Gap, Trace};
use crate::run::Run;
use crate::table::Row;

/// Up to this many exposures, each with an id has figures of its own.
const MOST_PUBLISHED: usize = 1_000;

/// A sum over some rows, which are weighed again when a reader opens it.
pub struct Sum {
    value: Value,
    pub rows: Vec<usize>,
}

impl Default for Sum {
    fn default() -> Self {
        Self { value: Ok(Decimal::ZERO), rows: Vec::new() }
    }
}

impl Sum {
    fn add(&mut self, row: usize, term: Option<Value>) {
        if let Some(term) = term {
            self.value = (Figure::bare(self.value) + Figure::bare(term)).value();
            self.rows.push(row);
        }
    }

    pub fn figure(self, book: &Arc<Book>, part: fn(Weighed) -> Option<Figure>) -> Figure {
        let (book, Self { value, rows }) = (book.clone(), self);
        Figure::summed(value, rows.len(), move |term, trace| {
            let found =
                Weighed::again(&book, rows[term], trace).and_then(|weighed| part(weighed).ok_or(Gap::Undefined));
            match found {
                Ok(figure) if figure.label().is_some() || trace == Trace::Bare => figure,
                found => found.unwrap_or_else(Figure::withheld).named(book.exposures.row(rows[term], trace).title()),
            }
        })
    }
}

#[derive(Default)]
pub struct Sums {
    pub rows: Vec<usize>,
    /// For each class, standardised and then by internal ratings.
    pub assets: [[Sum; 2]; CLASSES.len()],
    pub exposed: [Sum; CLASSES.len()],
    pub expected_loss: Sum,
    pub provisions: Sum,
    pub equity_loss: Sum,
    pub deductions: Sum,
    /// For each id, its weighted assets and its weight.
    pub published: IndexMap<String, [Sum; 2]>,
    /// A row of no known class could be in any.
    pub has_stray: bool,
}

/// What one exposure adds to the sums.
struct Line {
    class: Class,
    approach: Approach,
    assets: Value,
    exposed: Value,
    loss: Option<Value>,
    provisions: Option<Value>,
    deduction: Option<Value>,
    /// Its id and weight.
    published: Option<Box<(String, Value)>>,
}

impl Sums {
    pub fn add_up(run: &mut Run, book: &Arc<Book>) -> Self {
        let (mut sums, mut doubts) = (Self::default(), Doubts::default());
        let read = |row: &Row| {
            checks::refuse_impossible(row);
            let exposure = Exposure::read(book, row);
            let doubt = exposure.as_ref().map(Doubt::about).unwrap_or_default();
            let is_weighed = !matches!(doubt, [Some(Doubt::TradingBook), _]);
            (row.index, is_weighed.then(|| exposure.map(|exposure| Line::new(&exposure))), doubt)
        };
        book.exposures.read_apart(&mut run.problems, read, |(row, line, doubt)| {
            doubt.into_iter().for_each(|doubt| doubts.add(row, doubt));
            sums.rows.extend(line.is_some().then_some(row));
            match line {
                Some(Ok(line)) => sums.add(row, line),
                Some(Err(_)) => sums.has_stray = true,
                None => {}
            }
        });
        doubts.report(run, book, sums.rows.is_empty());
        sums
    }

    fn add(&mut self, row: usize, line: Line) {
        let (class, is_irb) = (line.class as usize, line.approach != Approach::Standardised);
        self.assets[class][usize::from(is_irb)].add(row, Some(line.assets));
        self.exposed[class].add(row, Some(line.exposed));
        self.deductions.add(row, line.deduction);
        match line.approach {
            Approach::Standardised => {}
            Approach::Equity => self.equity_loss.add(row, line.loss),
            _ => {
                self.expected_loss.add(row, line.loss);
                self.provisions.add(row, line.provisions);
            }
        }
        if let Some((id, weight)) = line.published.map(|published| *published) {
            self.published.insert(id, [line.assets, weight].map(|value| Sum { value, rows: vec![row] }));
        }
    }
}

impl Line {
    fn new(exposure: &Exposure) -> Self {
        let (row, weighed) = (exposure.row, Weighed::new(exposure));
        let weighed = weighed.as_ref().map_err(|gap| *gap);
        // A row that cannot be weighed might have had any of these.
        let optional = |part: fn(&Weighed) -> Option<&Figure>| weighed.map(part).transpose().map(|part| part?.value());
        let may_be_deducted =
            matches!(exposure.reported_class(), Class::Equity | Class::Securitisation | Class::Unsettled);
        let id =
            (exposure.book.exposures.len() <= MOST_PUBLISHED && row.has("id")).then(|| row.text("id").ok()).flatten();
        Self {
            class: exposure.reported_class(),
            approach: exposure.approach,
            assets: weighed.and_then(|weighed| weighed.assets.value()),
            exposed: weighed.and_then(|weighed| weighed.amounts.converted.value()),
            loss: optional(|weighed| weighed.expected_loss.as_ref()),
            provisions: optional(|weighed| weighed.amounts.provisions.as_ref()),
            deduction: optional(|weighed| weighed.deduction.as_ref())
                .filter(|_| may_be_deducted && exposure.rules.has("deduction")),
            published: id.map(|id| Box::new((id.to_owned(), weighed.and_then(|weighed| weighed.weight().value())))),
        }
    }
}
