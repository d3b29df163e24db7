//! The places in a case that hold a number: cells, settings and parameters of the rules.

use rust_decimal::Decimal;

use crate::calculator::Calculator;
use crate::case::Case;
use crate::figure::Figure;
use crate::report::{Problems, Report};
use crate::rulebook::Rules;
use crate::run::SETTINGS;
use crate::table::{Column, Kind};

/// Where the number stands.
#[derive(Clone, Debug, PartialEq)]
pub enum Knob {
    Cell {
        table: &'static str,
        row: usize,
        column: &'static str,
    },
    Setting(&'static str),
    /// By its key among the overrides.
    Parameter(String),
}

impl Knob {
    pub fn suits(column: &Column) -> bool {
        matches!(column.kind, Kind::Amount | Kind::Number | Kind::Whole | Kind::Percent { .. } | Kind::Term)
    }

    pub fn entered<'a>(&self, case: &'a Case) -> &'a str {
        match self {
            Self::Cell { table, row, column } => case.table(table).map(|table| table.cell(*row, column)),
            Self::Setting(name) => case.setting(name),
            Self::Parameter(key) => case.overrides.get(key).map(String::as_str),
        }
        .unwrap_or_default()
    }

    pub fn write(&self, case: &mut Case, text: &str) {
        match self {
            Self::Cell { table, row, column } => {
                case.tables.entry((*table).to_owned()).or_default().set_cell(*row, column, text);
            }
            Self::Setting(name) => case.set(name, text),
            Self::Parameter(key) => case.set_override(key, text),
        }
    }

    /// Its table and column, as a problem names them.
    pub fn place(&self) -> (&'static str, &str) {
        match self {
            Self::Cell { table, column, .. } => (table, column),
            Self::Setting(name) => (SETTINGS, name),
            Self::Parameter(key) => ("overrides", key),
        }
    }
}

/// The settings that bear on the result and then the parameters, each with its label. Cells are too many to list.
pub fn knobs(case: &Case, report: &Report) -> Vec<(Knob, String)> {
    let columns = Calculator::find(&case.calculator).into_iter().flat_map(|calculator| calculator.settings.columns);
    let settings = columns.filter(|column| Knob::suits(column) && report.detail.settings_used.contains(&column.name));
    let settings = settings.map(|column| (Knob::Setting(column.name), column.label.to_owned()));
    settings.chain(parameters(case, report).into_iter().map(|own| (Knob::Parameter(own.key), own.label))).collect()
}

pub(super) struct Parameter {
    pub key: String,
    pub label: String,
    pub figure: Figure,
    pub standard: Option<Decimal>,
}

pub(super) fn parameters(case: &Case, report: &Report) -> Vec<Parameter> {
    let parts = report.detail.shown_parts().map(|one| (Some(one.part), &one.case, one.report.detail.rulebook));
    let mut all = Vec::new();
    for (part, case, book) in [(None, case, report.detail.rulebook)].into_iter().chain(parts) {
        let Some(book) = book else { continue };
        let [rules, standard] =
            [&case.overrides, &Default::default()].map(|changed| Rules::new(book, changed, &mut Problems::default()));
        for rule in book.rules {
            for (index, figure) in rules.list(rule.key).iter().enumerate() {
                let (key, label) = (rule.key_of(index), figure.label().unwrap_or_default());
                all.push(Parameter {
                    label: part.map_or_else(|| label.to_owned(), |part| format!("{}: {label}", part.label)),
                    key: part.map_or_else(|| key.clone(), |part| format!("{}.{key}", part.id)),
                    figure: figure.clone(),
                    standard: standard.nth(rule.key, index).value().ok(),
                });
            }
        }
    }
    all
}
