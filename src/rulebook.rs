//! Rulebooks are data: the files in `rules/`, compiled in by the build script.

use std::sync::OnceLock;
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

impl Rulebook {
    pub fn has(&self, key: &str) -> bool {
        self.rules.iter().any(|rule| rule.key == key)
    }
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
    /// Whether its values are the edges of bands, which mean nothing out of order.
    is_rising: bool,
    /// What is wrong with the source, if it was damaged or missing.
    pub unverified: Option<&'static str>,
}

impl Rule {
    /// The key under which a case overrides one of its values: its own, with `.1`, `.2` and so on in a list.
    pub fn key_of(&self, index: usize) -> String {
        if self.values.len() == 1 { self.key.to_owned() } else { format!("{}.{}", self.key, index + 1) }
    }

    /// `changed` gives the text that a case has for a value, by its index. `refuse` is told a bad one's key, and why.
    fn figures<'a>(
        &'static self,
        mut changed: impl FnMut(usize) -> Option<&'a str>,
        mut refuse: impl FnMut(&str, String),
    ) -> Vec<Figure> {
        let figure = |(index, text): (usize, &&str)| {
            let label =
                if self.values.len() == 1 { self.label.to_owned() } else { format!("{} {}", self.label, index + 1) };
            let changed = changed(index);
            let (value, unit) = parameter(self.unit, changed.unwrap_or(text));
            let value = value.map_err(|message| {
                refuse(&self.key_of(index), message);
                Gap::BadInput
            });
            Figure::leaf(value, Operation::Parameter { changed: changed.is_some() }, unit)
                .sourced(Source::Parameter(self, index))
                .named(label)
                .cited(self)
        };
        let mut figures: Vec<_> = self.values.iter().enumerate().filter(|_| self.unit != "text").map(figure).collect();
        if self.is_rising
            && let Some(index) = out_of_order(&figures)
        {
            let blamed = if figures[index].is_changed() { index } else { index - 1 };
            let [one, next] = [index - 1, index].map(|index| figures[index].shown(Precision::Working));
            let message = format!("{}: {one} comes before {next}. Keep these values in rising order.", self.label);
            refuse(&self.key_of(blamed), message);
            figures[blamed] = figures[blamed].clone().provided(Err(Gap::BadInput));
        }
        figures
    }
}

include!(concat!(env!("OUT_DIR"), "/rulebooks.rs"));

static MISSING: Rule =
    Rule { key: "", label: "", why: "", cite: "", unit: "text", values: &[], is_rising: false, unverified: None };

/// A rulebook with a case's overrides applied.
pub struct Rules {
    pub book: &'static Rulebook,
    /// In the rulebook's order.
    entries: Vec<Entry>,
    keys: Names,
}

struct Entry {
    rule: &'static Rule,
    /// Built when they are first read, since a case reads few of the rules. Changed ones are checked at once.
    figures: OnceLock<Vec<Figure>>,
    /// Kept only for an unverified rule.
    was_read: AtomicBool,
}

impl Rules {
    pub fn new(book: &'static Rulebook, overrides: &IndexMap<String, String>, problems: &mut Problems) -> Self {
        let mut unused: Vec<&String> = overrides.keys().collect();
        let mut refuse = |key: &str, message| {
            problems.push(Problem::new(Severity::Error, message).in_table("overrides").in_column(key))
        };
        let mut entries = Vec::with_capacity(book.rules.len());
        for rule in book.rules {
            let figures = OnceLock::new();
            if overrides.keys().any(|key| key.starts_with(rule.key)) {
                let changed = |index| {
                    let key = rule.key_of(index);
                    unused.retain(|unused| **unused != key);
                    overrides.get(&key).map(|text| text.trim())
                };
                figures.get_or_init(|| rule.figures(changed, &mut refuse));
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
        self.read(key).map_or(&[], |entry| entry.figures.get_or_init(|| entry.rule.figures(|_| None, |_, _| ())))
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
