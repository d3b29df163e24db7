//! Writes a file's cells in a notation that needs no context. A cell that makes no sense stays as it is.

use std::borrow::Cow;
use std::ops::Range;

use super::convention::{Convention, Conventions, is_own_scale};
use super::finding::Findings;
use super::heading::Unit;
use super::layout::Layout;
use super::{Dash, Source};
use crate::Case;
use crate::cell::{self, Currency, Mark, Shape, Suffix, Units, Written, WrittenDate};
use crate::parallel::in_parts;
use crate::pause;
use crate::report::Severity;
use crate::table::{Cells, Choice, Column, Kind, Table};

pub(super) fn table(
    layout: &Layout,
    rows: &[usize],
    sources: &[Source],
    conventions: &Conventions,
    case: &Case,
    findings: &mut Findings,
) -> Table {
    let (reporting, scale) = (super::reporting_currency(case), super::case_scale(case).map(|(_, scale)| scale));
    let (grid, spec) = (&layout.grid, findings.spec);
    let currency_column = spec.column("currency").filter(|_| !spec.prices_currencies());
    let currencies = currency_column
        .and(sources.iter().position(|source| source.column.is_some_and(|column| column.name == "currency")));
    // `Loss (USD)` stands in for a currency column that the file lacks.
    let headed = |source: &Source| match (source.kind(), source.read_as) {
        (Some(Kind::Amount), Unit::Number(units)) => units.denomination?.currency(),
        _ => None,
    };
    let added = sources.iter().find_map(headed).filter(|currency| {
        currencies.is_none() && currency_column.is_some_and(|column| !column.extra || Some(*currency) != reporting)
    });
    if let Some(currency) = added {
        let message = format!("The file has no such column, so every row is in {currency}, the unit of its amounts.");
        findings.add(Severity::Info, None, message).in_column("currency");
    }
    let column = |(source, convention): (&Source, &Convention)| {
        let restate = scale.filter(|_| source.in_units);
        let reader =
            Reader { column: source.column?, unit: source.read_as, convention: *convention, currency: None, restate };
        Some((reader, Cells::default()))
    };
    let empty = || sources.iter().zip(&conventions.columns).map(column).collect::<Vec<_>>();
    let rewritten = |part: Range<usize>| {
        let mut columns = empty();
        for (place, row) in rows[part.clone()].iter().copied().enumerate() {
            pause::reach("Converting the cells", part.start + place, rows.len());
            let own = currencies.and_then(|index| Currency::read(grid.cell(row, index)).ok());
            for ((text, typed), column) in grid.row(row, 0).zip(&mut columns) {
                match column {
                    _ if text.is_empty() => {}
                    Some((reader, cells)) if matches!(reader.column.kind, Kind::Text) => cells.push(place, text),
                    Some((reader, cells)) => {
                        reader.currency = own.or(added).or(reporting);
                        cells.push(place, &reader.rewrite(text, typed));
                    }
                    None => {}
                }
            }
        }
        (part.start, columns)
    };
    let mut columns = empty();
    in_parts(rows.len(), rewritten, |(start, part)| {
        for ((_, all), (_, cells)) in columns.iter_mut().flatten().zip(part.iter().flatten()) {
            all.append(start, cells);
        }
    });
    let added = added.map(|currency| {
        let mut cells = Cells::default();
        (0..rows.len()).for_each(|row| cells.push(row, currency.code()));
        ("currency", cells)
    });
    let columns = columns.into_iter().flatten().map(|(reader, cells)| (reader.column.name, cells));
    Table::from_columns(columns.chain(added), rows.len())
}

pub(super) struct Reader {
    pub column: &'static Column,
    pub unit: Unit,
    pub convention: Convention,
    /// What the row's amounts are in, unless they say otherwise.
    pub currency: Option<Currency>,
    /// The scale in which to write amounts that are in units, since the case would apply it to a bare number.
    pub restate: Option<Suffix>,
}

impl Reader {
    pub fn rewrite<'a>(&self, text: &'a str, typed: bool) -> Cow<'a, str> {
        let decimal = if typed { Some(Mark::Point) } else { self.convention.decimal };
        let date = || Some(WrittenDate::scan(text)?.read(self.convention.dates)?.to_string().into());
        let rewritten = match self.column.kind {
            _ if text.is_empty() => None,
            Kind::Amount if cell::is_dash(text) => {
                self.convention.dash.map(|dash| if dash == Dash::Zero { "0" } else { "" }.into())
            }
            Kind::Text | Kind::Rating => None,
            Kind::Currency => {
                Currency::read(text).ok().filter(|code| code.code() != text).map(|code| code.to_string().into())
            }
            Kind::Choice(choices) => Choice::find(choices, text).map(|choice| choice.value.into()),
            Kind::Date => date(),
            Kind::Term => date().or_else(|| self.term(text, decimal).map(Cow::from)),
            Kind::Whole if self.column.name == "year" && cell::year(text).is_some() => {
                cell::year(text).map(|year| year.to_string().into())
            }
            _ if self.keeps_numbers() && Written::is_plain(text) => None,
            _ => self
                .number(text, if is_own_scale(text) { decimal.or(Some(Mark::Point)) } else { decimal })
                .map(Cow::from),
        };
        rewritten.unwrap_or(text.into())
    }

    /// Whether no unit is added to a number.
    fn keeps_numbers(&self) -> bool {
        self.restate.is_none() && (self.unit == Unit::None || self.unit == Unit::Number(Units::default()))
    }

    fn term(&self, text: &str, decimal: Option<Mark>) -> Option<String> {
        let (count, own) = Written::scan_term(text)?;
        let headed = if let Unit::Period(letter) = self.unit { Some(letter) } else { None };
        Some(count.bare(mark(&count, decimal)?) + own.or(headed).unwrap_or_default())
    }

    fn number(&self, text: &str, decimal: Option<Mark>) -> Option<String> {
        let mut written = Written::scan(text)?;
        let mark = mark(&written, decimal)?;
        match self.unit {
            Unit::Fraction if written.units == Units::default() => {
                return Some(format!("{}%", written.value(mark, 2)?.normalize()));
            }
            Unit::Number(Units { suffix, denomination }) => {
                // A percent sign from the header would hide that the cells look like fractions.
                written.units.suffix = written.units.suffix.or(suffix.filter(|suffix| *suffix != Suffix::Percent));
                let is_other =
                    |marked: &cell::Denomination| self.currency.is_none_or(|currency| !marked.admits(currency));
                written.units.denomination = written.units.denomination.or(denomination.filter(is_other));
            }
            _ => {}
        }
        if let (None, Some(scale)) = (written.units.suffix, self.restate) {
            let sign = written.units.denomination.map(|marked| format!("{} ", marked.sign)).unwrap_or_default();
            return Some(format!("{sign}{}{}", written.value(mark, -scale.power())?.normalize(), scale.text()));
        }
        Some(written.plain(mark))
    }
}

fn mark(written: &Written, decimal: Option<Mark>) -> Option<Mark> {
    if matches!(written.shape, Shape::Either(_)) { decimal } else { Some(Mark::Point) }
}
