//! Rulebooks are data: the files in `rules/`, compiled in by the build script.

use std::sync::atomic::{AtomicBool, Ordering};

use indexmap::IndexMap;
use rust_decimal::Decimal;

use crate::cell::{self, Currency};
use crate::figure::{Figure, Gap, Operation, Precision, Source, Trace, Unit};
use crate::names::Names;
use crate::report::{Problem, Problems, Severity};

pub struct Rulebook {
    pub id: &'static str,
    pub name: &'static str,
    /// `proposal`, `repealed`, `superseded` or `current`.
    pub status: &'static str,
    pub about: &'static str,
    /// The reporting currency of a case that names none.
    pub currency: &'static str,
    pub rules: &'static [Rule],
}

/// A parameter or, without values, a step of the method.
pub struct Rule {
    pub key: &'static str,
    pub label: &'static str,
    /// One plain sentence on why the rule is so.
    pub why: &'static str,
    pub cite: &'static str,
    /// `percent`, `term`, `number`, `count` for a whole number, `text` or a currency code.
    pub unit: &'static str,
    pub values: &'static [&'static str],
    /// What is wrong with the source, if it was damaged or missing.
    pub unverified: Option<&'static str>,
}

impl Rule {
    /// The key under which a case overrides one of its values: its own, with `.1`, `.2` and so on in a list.
    pub fn key_of(&self, index: usize) -> String {
        if self.values.len() == 1 { self.key.to_owned() } else { format!("{}.{}", self.key, index + 1) }
    }

    /// Whether its values are the edges of bands, which mean nothing out of order.
    fn is_ordered(&self) -> bool {
        let is_edge = |word| ["limit", "days", "issuer"].contains(&word);
        let values = self.values.iter().map(|text| parameter(self.unit, text).0.ok());
        (!["percent", "number", "count"].contains(&self.unit) || self.key.split('.').any(is_edge))
            && values.is_sorted_by(|one, next| one < next)
    }
}

include!(concat!(env!("OUT_DIR"), "/rulebooks.rs"));

static MISSING: Rule = Rule { key: "", label: "", why: "", cite: "", unit: "text", values: &[], unverified: None };

/// A rulebook with a case's overrides applied.
pub struct Rules {
    pub book: &'static Rulebook,
    /// In the rulebook's order.
    entries: Vec<Entry>,
    keys: Names,
}

struct Entry {
    rule: &'static Rule,
    figures: Vec<Figure>,
    /// Kept only for an unverified rule.
    was_read: AtomicBool,
}

impl Rules {
    pub fn new(book: &'static Rulebook, overrides: &IndexMap<String, String>, problems: &mut Problems) -> Self {
        let mut unused: Vec<&String> = overrides.keys().collect();
        let mut refuse = |key: &str, message| {
            problems.push(Problem::new(Severity::Error, message).in_table("overrides").in_column(key))
        };
        let mut entries = Vec::new();
        for rule in book.rules {
            let mut figures = Vec::new();
            for (number, text) in (1..).zip(rule.values).filter(|_| rule.unit != "text") {
                let key = rule.key_of(number - 1);
                let label =
                    if rule.values.len() == 1 { rule.label.to_owned() } else { format!("{} {number}", rule.label) };
                let changed = overrides.get(&key);
                unused.retain(|unused| **unused != key);
                let (value, unit) = parameter(rule.unit, changed.map_or(text, |changed| changed.trim()));
                let value = value.map_err(|message| {
                    refuse(&key, message);
                    Gap::BadInput
                });
                figures.push(
                    Figure::leaf(value, Operation::Parameter { changed: changed.is_some() }, unit)
                        .sourced(Source::Parameter(rule, number - 1))
                        .named(label)
                        .cited(rule),
                );
            }
            let is_changed =
                |figure: &Figure| matches!(figure.operation(), Some(Operation::Parameter { changed: true }));
            if figures.iter().any(is_changed)
                && rule.is_ordered()
                && let Some(index) = out_of_order(&figures)
            {
                let blamed = if is_changed(&figures[index]) { index } else { index - 1 };
                let [one, next] = [index - 1, index].map(|index| figures[index].shown(Precision::Working));
                let message = format!("{}: {one} comes before {next}. Keep these values in rising order.", rule.label);
                refuse(&rule.key_of(blamed), message);
                figures[blamed] = figures[blamed].clone().provided(Err(Gap::BadInput));
            }
            entries.push(Entry { rule, figures, was_read: AtomicBool::new(false) });
        }
        for key in unused {
            refuse(key, format!("{} has no parameter “{key}”. Remove this override, or choose other rules.", book.id));
        }
        Self { book, entries, keys: Names::new(book.rules.iter().map(|rule| rule.key)) }
    }

    /// Whether this regime has the rule. Code branches on this, not on a rulebook's id.
    pub fn has(&self, key: &str) -> bool {
        self.keys.place(key).is_some()
    }

    fn entry(&self, key: &str) -> Option<&Entry> {
        self.entries.get(self.keys.place(key)?)
    }

    fn read(&self, key: &str) -> Option<&Entry> {
        debug_assert!(self.has(key), "{} has no rule {key}", self.book.id);
        let entry = self.entry(key)?;
        if entry.rule.unverified.is_some() && !entry.was_read.load(Ordering::Relaxed) {
            entry.was_read.store(true, Ordering::Relaxed);
        }
        Some(entry)
    }

    /// The unverified rules that have been read so far, in the rulebook's order.
    pub fn unverified_in_use(&self) -> impl Iterator<Item = &'static Rule> {
        self.entries.iter().filter(|entry| entry.was_read.load(Ordering::Relaxed)).map(|entry| entry.rule)
    }

    /// Whether a rule's list has this text. Asking does not count as using the rule.
    pub fn lists(&self, key: &str, text: &str) -> bool {
        self.entry(key).is_some_and(|entry| entry.rule.values.contains(&text))
    }

    pub fn rule(&self, key: &str) -> &'static Rule {
        self.read(key).map_or(&MISSING, |entry| entry.rule)
    }

    pub fn list(&self, key: &str) -> &[Figure] {
        self.read(key).map_or(&[], |entry| &entry.figures)
    }

    pub fn get(&self, key: &str) -> Figure {
        self.nth(key, 0)
    }

    pub fn nth(&self, key: &str, index: usize) -> Figure {
        self.list(key).get(index).cloned().unwrap_or_else(|| Figure::withheld(Gap::MissingRule))
    }

    /// The band that `value` falls in, given inclusive upper limits. The last band has no limit.
    pub fn band(&self, limits: &str, value: &Figure) -> Result<usize, Gap> {
        let limits = self.list(limits);
        for (band, limit) in limits.iter().enumerate() {
            if value.at_most(limit)? {
                return Ok(band);
            }
        }
        Ok(limits.len())
    }
}

/// The rules as a pass over rows reads them: bare parameters for a bare row, so that no step keeps workings.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    rules: &'a Rules,
    pub trace: Trace,
}

impl Rules {
    pub fn reading(&self, trace: Trace) -> Reading<'_> {
        Reading { rules: self, trace }
    }
}

impl Reading<'_> {
    pub fn get(&self, key: &str) -> Figure {
        self.nth(key, 0)
    }

    pub fn nth(&self, key: &str, index: usize) -> Figure {
        match self.trace {
            Trace::Bare => Figure::bare(self.rules.list(key).get(index).map_or(Err(Gap::MissingRule), Figure::value)),
            Trace::Full => self.rules.nth(key, index),
        }
    }

    /// As `Figure::constant`.
    pub fn number(&self, value: impl Into<Decimal>) -> Figure {
        if self.trace == Trace::Bare { Figure::bare(Ok(value.into())) } else { Figure::constant(value) }
    }
}

impl std::ops::Deref for Reading<'_> {
    type Target = Rules;

    fn deref(&self) -> &Rules {
        self.rules
    }
}

/// The first value that lies below the one before it.
fn out_of_order(figures: &[Figure]) -> Option<usize> {
    (1..figures.len()).find(|index| figures[index - 1].at_most(&figures[*index]) == Ok(false))
}

fn parameter(unit: &str, text: &str) -> (Result<Decimal, String>, Unit) {
    let is_count = unit == "count";
    let unit = match (unit, Currency::read(unit)) {
        ("percent", _) => Unit::Percent,
        ("term", _) => Unit::Years,
        (_, Ok(currency)) => Unit::Money(currency),
        _ => Unit::Number,
    };
    let value = cell::in_unit(text, unit, Decimal::ONE);
    let checked = |value: Decimal| match value {
        _ if value < Decimal::ZERO => Err(format!("“{text}” is negative. Give zero or more.")),
        _ if is_count && !value.fract().is_zero() => {
            Err(format!("“{text}” is not a whole number. This parameter is a count."))
        }
        _ => Ok(value),
    };
    (value.and_then(checked), unit)
}
