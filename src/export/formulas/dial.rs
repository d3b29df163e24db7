//! A cell that formulas read: an input or a parameter, and the way to change it in the case.

use rust_decimal::Decimal;

use super::step::{Kind, Step};
use crate::Case;
use crate::calculator::Calculator;
use crate::cell::Currency;
use crate::export::{Cell, Look, Shown};
use crate::figure::Unit;
use crate::report::Detail;
use crate::rulebook::{Rule, Rulebook};
use crate::table;
use crate::what_if::Knob;

/// How far a cell may move while the formulas hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Range {
    Tested { low: Decimal, high: Decimal },
    Untested,
}

pub struct Dial {
    /// A parameter has none if it belongs to other rules, which are only compared.
    pub knob: Option<Knob>,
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
        let (knob, shown) = match step.kind {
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
                let cell = |(row, _)| Knob::Cell { table: origin.table, row, column: origin.column };
                (Some(origin.row.map_or(Knob::Setting(origin.column), cell)), shown)
            }
            Kind::Parameter { rule, place, .. } => {
                is_whole = rule.unit == "count";
                let shown = match rule.unit {
                    "percent" => Shown::Percent,
                    "term" => Shown::Years,
                    unit if Currency::read(unit).is_ok() => Shown::Entered,
                    _ => Shown::Number,
                };
                (override_key(rule, place, detail).map(Knob::Parameter), shown)
            }
            _ => return None,
        };
        let (label, value) = (step.label.clone().unwrap_or_default(), step.value.ok()?.checked_div(scale)?);
        Some(Self { knob, label, value, scale, shown, is_whole, range: Range::Untested, address: String::new() })
    }

    pub fn is_input(&self) -> bool {
        matches!(self.knob, Some(Knob::Cell { .. } | Knob::Setting(_)))
    }

    /// The case with this value in the cell.
    pub fn turned(&self, case: &Case, value: Decimal) -> Option<Case> {
        let text = match self.shown {
            Shown::Percent => format!("{}%", value.checked_mul(Decimal::ONE_HUNDRED)?.normalize()),
            Shown::Years => format!("{}y", value.normalize()),
            _ => value.normalize().to_string(),
        };
        let mut case = case.clone();
        self.knob.as_ref()?.write(&mut case, &text);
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
