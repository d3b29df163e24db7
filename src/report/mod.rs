//! The result of a calculation: figures with their workings, exhibits and problems.

pub mod exhibit;
mod problem;

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::{Serialize, Serializer};

pub use problem::{Problem, Problems, Severity, row_list};

use crate::bank::Calculated;
use crate::calculator::{Calculator, Headline};
use crate::cell::Currency;
use crate::figure::{self, Figure, Gap};
use crate::long_run::Request;
use crate::rulebook::{Rule, Rulebook};
use exhibit::Exhibit;

/// The result of [`calculate`](crate::calculate). It serialises to the JSON that `basel run --json` prints.
#[derive(Default)]
pub struct Report {
    #[doc(hidden)]
    pub detail: Detail,
    pub(crate) problems: Vec<Problem>,
}

/// What the front ends draw on.
#[derive(Default)]
pub struct Detail {
    pub calculator: String,
    pub headline: Headline,
    pub rulebook: Option<&'static Rulebook>,
    pub rules_changed: bool,
    /// How many rows are switched off.
    pub rows_off: usize,
    pub currency: Option<Currency>,
    /// Every published figure, withheld ones too.
    pub figures: IndexMap<String, Figure>,
    /// The figures to show beside the headline.
    pub summary: Vec<Figure>,
    pub exhibits: Vec<Exhibit>,
    /// The settings that had a bearing on this result.
    pub settings_used: Vec<&'static str>,
    /// The long runs that some figures are waiting for.
    pub waiting: Vec<Request>,
    /// The rules that the calculation read, and whose source was damaged or missing.
    pub unverified: Vec<&'static Rule>,
    pub inferred: Vec<Inferred>,
    /// Of a whole bank.
    pub parts: Vec<Calculated>,
    pub(crate) keys: HashMap<usize, String>,
}

/// What the calculation took for the empty cells of a column, going by other cells.
#[derive(Clone)]
pub struct Inferred {
    pub table: &'static str,
    pub column: &'static str,
    /// For a row's index: the text as it would be typed, and a sentence on it.
    pub cell: Arc<dyn Fn(usize) -> Option<[String; 2]> + Send + Sync>,
}

impl PartialEq for Inferred {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.cell, &other.cell)
    }
}

impl Detail {
    /// A line on the calculator and its rules, and in a bank one more for each part.
    pub fn regimes(&self) -> Vec<String> {
        let line = |detail: &Self| {
            let (calculator, book) = (Calculator::find(&detail.calculator).ok()?, detail.rulebook?);
            let changed = if detail.rules_changed { ", with changed parameters" } else { "" };
            Some(format!("{}: {} ({}){changed}", calculator.name, book.name, book.status))
        };
        [self].into_iter().chain(self.shown_parts().map(|one| &one.report.detail)).filter_map(line).collect()
    }

    pub fn shown_parts(&self) -> impl Iterator<Item = &Calculated> {
        self.parts.iter().filter(|one| one.is_shown())
    }

    /// The key under which this very figure is published, if it is.
    pub fn key_of(&self, figure: &Figure) -> Option<&str> {
        self.keys.get(&figure.identity()?).map(String::as_str)
    }
}

impl Report {
    /// An unrounded figure, such as `capital`. It is absent if it does not apply, or depends on bad input.
    pub fn figure(&self, key: &str) -> Option<Decimal> {
        self.detail.figures.get(key)?.value().ok().map(|value| value.normalize())
    }

    /// Every figure that has a value, with its key.
    pub fn figures(&self) -> impl Iterator<Item = (&str, Decimal)> {
        self.detail.figures.keys().filter_map(|key| Some((key.as_str(), self.figure(key)?)))
    }

    /// Errors first, then warnings, then remarks.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Whether no problem is an error, and so there is a headline figure, such as `capital` or `ead`.
    pub fn is_complete(&self) -> bool {
        // A bank's ratio outlasts an error in a part that it does not depend on.
        self.figure(self.detail.headline.key).is_some()
            && self.problems.first().is_none_or(|problem| problem.severity != Severity::Error)
    }

    /// Why there is no headline figure.
    pub(crate) fn gap(&self) -> Option<Gap> {
        self.detail.figures.get(self.detail.headline.key)?.value().err()
    }

    /// A figure's workings as indented text for people to read, down to `depth` steps below it.
    pub fn explain(&self, key: &str, depth: usize) -> Option<String> {
        Some(figure::explain(self.detail.figures.get(key)?, depth, 50))
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Plain<'a> {
            calculator: &'a str,
            rules: Option<&'a str>,
            rules_changed: bool,
            currency: Option<&'a str>,
            figures: IndexMap<&'a str, String>,
            problems: &'a [Problem],
        }
        Plain {
            calculator: &self.detail.calculator,
            rules: self.detail.rulebook.map(|book| book.id),
            rules_changed: self.detail.rules_changed,
            currency: self.detail.currency.as_ref().map(Currency::code),
            figures: self.figures().map(|(key, value)| (key, value.to_string())).collect(),
            problems: &self.problems,
        }
        .serialize(serializer)
    }
}
