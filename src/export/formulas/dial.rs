//! A cell that formulas read: an input or a parameter, and the way to change it in the case.

use rust_decimal::Decimal;

use super::step::{Kind, Step};
use crate::Case;
use crate::calculator::Calculator;
use crate::cell::Currency;
use crate::export::{Cell, Look, Shown};
use crate::figure::{Origin, Unit};
use crate::report::Detail;
use crate::rulebook::{Rule, Rulebook};
use crate::table;

pub enum Target {
    Input(Origin),
    /// Under its key among the overrides. It has none if it belongs to other rules, which are only compared.
    Parameter(Option<String>),
}

/// How far a cell may move while the formulas hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Range {
    Tested { low: Decimal, high: Decimal },
    Untested,
}

pub struct Dial {
    pub target: Target,
    pub label: String,
    /// As its cell holds it. The step's value is this times `scale`.
    pub value: Decimal,
    pub scale: Decimal,
    pub shown: Shown,
    pub is_whole: bool,
    pub range: Range,
    /// With its sheet. It is known once that is laid out.
    pub address: String,
}

impl Dial {
    pub fn of(step: &Step, calculator: &Calculator, detail: &Detail, amounts_in: Decimal) -> Option<Self> {
        let mut scale = Decimal::ONE;
        let is_whole;
        let (target, shown) = match step.kind {
            Kind::Input(origin) => {
                let spec =
                    if origin.row.is_some() { calculator.table(origin.table).ok()? } else { calculator.settings };
                let column = spec.any_column(origin.column)?;
                is_whole = column.kind == table::Kind::Whole;
                let shown = match column.kind {
                    table::Kind::Amount => {
                        scale = amounts_in;
                        Shown::Entered
                    }
                    table::Kind::Percent { .. } => Shown::Percent,
                    table::Kind::Term => Shown::Years,
                    _ if column.is_user_named && step.unit == Unit::Percent => Shown::Percent,
                    _ => Shown::Number,
                };
                (Target::Input(origin), shown)
            }
            Kind::Parameter { rule, place, .. } => {
                is_whole = rule.unit == "count";
                let shown = match rule.unit {
                    "percent" => Shown::Percent,
                    "term" => Shown::Years,
                    unit if Currency::read(unit).is_ok() => Shown::Entered,
                    _ => Shown::Number,
                };
                (Target::Parameter(override_key(rule, place, detail)), shown)
            }
            _ => return None,
        };
        let (label, value) = (step.label.clone().unwrap_or_default(), step.value.ok()?.checked_div(scale)?);
        Some(Self { target, label, value, scale, shown, is_whole, range: Range::Untested, address: String::new() })
    }

    pub fn is_input(&self) -> bool {
        matches!(self.target, Target::Input(_))
    }

    /// The case with this value in the cell.
    pub fn turned(&self, case: &Case, value: Decimal) -> Option<Case> {
        let text = match self.shown {
            Shown::Percent => format!("{}%", value.checked_mul(Decimal::ONE_HUNDRED)?.normalize()),
            Shown::Years => format!("{}y", value.normalize()),
            _ => value.normalize().to_string(),
        };
        let mut case = case.clone();
        match &self.target {
            Target::Input(Origin { table, row: Some((row, _)), column }) => {
                case.tables.get_mut(*table)?.set_cell(*row, column, &text);
            }
            Target::Input(origin) => case.set(origin.column, &text),
            Target::Parameter(key) => case.set_override(key.as_ref()?, &text),
        }
        Some(case)
    }

    /// Its own cell, on the sheet of inputs or of parameters.
    pub fn cell(&self) -> Cell {
        let is_held = match self.range {
            Range::Tested { low, high } => low == high,
            Range::Untested => self.shown == Shown::Years,
        };
        self.showing(self.value).looking(if is_held { Look::Held } else { Look::Live })
    }

    pub fn showing(&self, value: Decimal) -> Cell {
        super::number(value, self.shown)
    }
}

fn override_key(rule: &'static Rule, place: usize, detail: &Detail) -> Option<String> {
    let has =
        |book: Option<&Rulebook>| book.is_some_and(|book| book.rules.as_ptr_range().contains(&(&raw const *rule)));
    let key = rule.key_of(place);
    match detail.parts.iter().find(|one| has(one.report.detail.rulebook)) {
        Some(one) => Some(format!("{}.{key}", one.part.id)),
        None => has(detail.rulebook).then_some(key),
    }
}
