//! One number of a case that can be turned: how it is read and written, and how far it may go.

use rust_decimal::Decimal;

use super::knob::{Knob, parameters};
use super::round::step_for;
use crate::calculator::Calculator;
use crate::case::Case;
use crate::cell;
use crate::figure::{Figure, Precision, Trace, Unit, show};
use crate::report::Report;
use crate::run::Run;
use crate::table::{Column, Kind, Sign};

/// Beyond this, the searches' own arithmetic could overflow.
const LARGEST: i64 = 1_000_000_000_000_000_000;

/// A knob as it is set in one case.
#[derive(Clone, Debug, PartialEq)]
pub struct Dial {
    pub knob: Knob,
    pub label: String,
    /// `Amount` stands for money in any currency.
    pub unit: Unit,
    /// As the calculation reads it: an amount in units, a percentage as a fraction, a term in years.
    pub value: Option<Decimal>,
    pub is_whole: bool,
    sign: Sign,
    /// What a plain amount is multiplied by.
    scale: Decimal,
    /// Of a parameter, the rulebook's own value.
    standard: Option<Decimal>,
}

impl Dial {
    /// `None` if the case has no such number, as after its row is deleted.
    pub fn new(knob: &Knob, case: &Case, report: &Report) -> Option<Self> {
        let calculator = Calculator::find(&case.calculator).ok()?;
        let run = Run::new(case, calculator, report.detail.rulebook?);
        let (figure, column) = match knob {
            Knob::Parameter(key) => {
                let own = parameters(case, report).into_iter().find(|own| own.key == *key)?;
                let is_whole = own.figure.rule().is_some_and(|rule| rule.unit == "count");
                let dial = Self { is_whole, ..Self::plain(knob, &own.figure) };
                return Some(Self { label: own.label, standard: own.standard, sign: Sign::NotNegative, ..dial });
            }
            Knob::Setting(name) => {
                let column = calculator.settings.column(name)?;
                (run.peek(|row| row.figure(name)), column)
            }
            &Knob::Cell { table, row, column } => {
                let sheet = Some(run.sheet(calculator.table(table).ok()?)).filter(|sheet| row < sheet.len())?;
                match sheet.spec.any_column(column)? {
                    own if own.is_user_named => (further(case, table, row, own)?, own),
                    own => (sheet.spec.column(column).map(|_| sheet.row(row, Trace::Full).figure(column))?, own),
                }
            }
        };
        let scale = if column.kind == Kind::Amount { run.context.amounts_in.ok()? } else { Decimal::ONE };
        let (is_whole, sign) = (column.kind == Kind::Whole, column.sign);
        Knob::suits(column).then(|| Self { is_whole, sign, scale, ..Self::plain(knob, &figure) })
    }

    fn plain(knob: &Knob, figure: &Figure) -> Self {
        Self {
            knob: knob.clone(),
            label: figure.label().unwrap_or_default().to_owned(),
            unit: if matches!(figure.unit(), Unit::Money(_)) { Unit::Amount } else { figure.unit() },
            value: figure.value().ok().filter(|value| value.abs() <= LARGEST.into()),
            is_whole: false,
            sign: Sign::Any,
            scale: Decimal::ONE,
            standard: None,
        }
    }

    /// Reads a value as its cell would.
    fn read(&self, text: &str) -> Result<Decimal, String> {
        let value = cell::in_unit(text, self.unit, self.scale)?;
        if value.abs() > LARGEST.into() {
            Err(format!("“{text}” is too large. Give a smaller number."))
        } else {
            Ok(value)
        }
    }

    pub fn read_range(&self, from: &str, to: &str) -> Result<[Decimal; 2], String> {
        let (from, to) = (self.read(from)?, self.read(to)?);
        // Slopes are measured over a ten-millionth of the range, which must fit into a cell's digits.
        let least =
            if self.is_whole { Decimal::ONE } else { (from.abs() * Decimal::new(1, 6)).max(Decimal::new(1, 6)) };
        match to - from {
            width if width <= Decimal::ZERO => Err("The range must end above its start.".to_owned()),
            width if width < least => Err("This range is too narrow to draw. Widen it.".to_owned()),
            _ => Ok([from, to]),
        }
    }

    /// A value as one would type it into the cell.
    pub fn text(&self, value: Decimal) -> String {
        let months = value.saturating_mul(12.into()).round_dp(20).normalize();
        match self.unit {
            Unit::Percent => format!("{}%", value.saturating_mul(Decimal::ONE_HUNDRED).normalize()),
            Unit::Years if months.scale() == 0 && value.normalize().scale() > 2 => format!("{months}m"),
            Unit::Years => format!("{}y", value.round_dp(14).normalize()),
            _ => (value / self.scale).normalize().to_string(),
        }
    }

    /// What its cell counts in, unless that is units.
    pub fn scale_name(&self) -> Option<&'static str> {
        (self.scale > Decimal::ONE).then(|| if self.scale > Decimal::ONE_THOUSAND { "millions" } else { "thousands" })
    }

    pub fn show(&self, value: Decimal) -> String {
        if self.is_whole { value.normalize().to_string() } else { show(value, self.unit, Precision::Working) }
    }

    /// For a value that a search found to about five digits.
    pub fn show_roughly(&self, value: Decimal) -> String {
        let rounded = value.round_sf(5).unwrap_or(value);
        if rounded == value || self.text(value).ends_with('m') {
            self.show(value)
        } else {
            format!("about {}", self.show(rounded))
        }
    }

    /// A parameter that is back at the rulebook's value no longer counts as changed.
    pub fn set(&self, case: &mut Case, value: Decimal) {
        self.knob.write(case, &if self.standard == Some(value) { String::new() } else { self.text(value) });
    }

    /// Whether a search may try this value.
    pub(super) fn admits(&self, value: Decimal) -> bool {
        let is_signed = self.sign == Sign::Any && self.unit != Unit::Years;
        value.abs() <= LARGEST.into() && (is_signed || value >= Decimal::ZERO)
    }

    /// A round range to start with. It spans both signs if the column has both.
    pub fn range(&self, case: &Case) -> [Decimal; 2] {
        let neighbours = match &self.knob {
            Knob::Cell { table, column, .. } => case.table(table).map_or(Vec::new(), |table| {
                (0..table.len().min(1_000)).filter_map(|row| self.read(table.cell(row, column)).ok()).collect()
            }),
            _ => Vec::new(),
        };
        let value = self.value.unwrap_or_default();
        let sizes = [value.abs(), neighbours.iter().map(Decimal::abs).max().unwrap_or_default()];
        let usual = if self.unit == Unit::Percent { Decimal::new(1, 1) } else { Decimal::TEN * self.scale };
        let size = sizes.into_iter().find(|size| *size >= Decimal::new(1, 9)).unwrap_or(usual);
        let is_signed = value < Decimal::ZERO || neighbours.iter().any(|other| *other < Decimal::ZERO);
        let reach = size * Decimal::from(if is_signed { 2 } else { 3 });
        let step = step_for(reach, 10);
        let reach = ((reach / step).ceil() * step).min(LARGEST.into());
        let is_year = self.is_whole && value > 1_000.into() && value < 3_000.into();
        match self.unit {
            _ if is_year => [value - Decimal::TEN, value + Decimal::TEN],
            _ if self.is_whole => [u8::from(self.sign == Sign::Positive).into(), reach.ceil().max(Decimal::TEN)],
            _ if is_signed => [-reach, reach],
            Unit::Percent if size <= Decimal::ONE => [Decimal::ZERO, reach.min(Decimal::ONE)],
            Unit::Years => [Decimal::ZERO, reach.max(Decimal::TWO)],
            _ => [Decimal::ZERO, reach],
        }
    }
}

/// A cell of a column that the user named, such as a price in a history.
fn further(case: &Case, table: &str, row: usize, column: &Column) -> Option<Figure> {
    let table = case.table(table)?;
    let value = cell::number(cell::trim(table.cell(row, column.name))).ok()?;
    Some(Figure::constant(value).named(format_args!("{}, row {}", column.label, table.row_number(row))))
}
