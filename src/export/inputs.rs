//! A case's tables, and templates for them.

use indexmap::IndexMap;

use super::{Page, Style, Value};
use crate::calculator::Calculator;
use crate::cell::{self, Mark, Shape, Suffix, Units, Written};
use crate::import::sheets::Role;
use crate::table::{Column, Kind, Table, TableSpec};
use crate::{Case, import};

/// The sheet of a template that explains its columns.
pub const GUIDE: &str = "Guide";

/// A table that has hardly begun gets the usual columns too.
pub fn table(spec: &TableSpec, table: &Table) -> Page {
    let usual = spec.columns.iter().filter(|column| !column.extra).map(|column| column.name);
    let wanted = table.columns().len() < 2;
    let names: Vec<_> =
        table.columns().chain(usual.filter(|name| wanted && table.columns().all(|own| own != *name))).collect();
    let kinds: Vec<_> =
        names.iter().map(|name| spec.any_column(name).map_or(Kind::Text, |column| column.kind)).collect();
    let mut page = Page::new(spec.name);
    page.add_texts(Style::Header, &names);
    for row in 0..table.len() {
        page.add(Style::Plain, names.iter().zip(&kinds).map(|(name, kind)| value(table.cell(row, name), *kind)));
    }
    page
}

/// Numbers and dates go out in one notation, however they were typed. Anything else goes out as it is.
pub(super) fn value(text: &str, kind: Kind) -> Value {
    let text = cell::trim(text);
    let number = || {
        let written = Written::scan(text).filter(|written| written.shape != Shape::Either(Mark::Comma))?;
        Some(match written.units {
            Units { suffix: None, denomination: None } => Value::Number(written.plain(Mark::Point)),
            Units { suffix: Some(Suffix::Percent), denomination: None } => Value::Percent(written.plain(Mark::Point)),
            // As text in a workbook, `CHF 1.234` would raise a question.
            Units { denomination: Some(_), .. }
                if Written::scan(&written.bare(Mark::Point))?.shape == Shape::Either(Mark::Point) =>
            {
                Value::Text(
                    written.plain(Mark::Point).replace(&written.bare(Mark::Point), &(written.bare(Mark::Point) + "0")),
                )
            }
            _ => Value::Text(written.plain(Mark::Point)),
        })
    };
    let typed = match kind {
        Kind::Amount | Kind::Number | Kind::Whole | Kind::Percent { .. } => number(),
        Kind::Date | Kind::Term => cell::date(text).ok().map(|date| Value::Date(date.to_string())),
        _ => None,
    };
    typed.unwrap_or_else(|| Value::Text(text.to_owned()))
}

fn pairs(role: Role, key: &str, entries: &IndexMap<String, String>) -> Option<Page> {
    let mut page = Page::new(role.name());
    page.add_texts(Style::Header, [key, "value"]);
    entries.iter().for_each(|(key, value)| page.add_texts(Style::Plain, [key, value]));
    (!entries.is_empty()).then_some(page)
}

/// A sheet for each table, and one each for the settings and the changed rules.
pub fn case(calculator: &Calculator, case: &Case) -> Vec<Page> {
    let filled = |spec: &&TableSpec| Some(table(spec, case.table(spec.name).filter(|table| !table.is_empty())?));
    let mut pages: Vec<_> = calculator.tables.iter().filter_map(filled).collect();
    if pages.is_empty() {
        pages.extend(calculator.tables.first().map(|spec| table(spec, &Table::default())));
    }
    pages.extend(pairs(Role::Settings, "setting", &case.settings));
    pages.extend(pairs(Role::Overrides, "parameter", &case.overrides));
    pages
}

/// Each table with every column and a few invented rows, and last a page that explains the columns.
pub fn template(specs: &[&'static TableSpec]) -> Vec<Page> {
    let mut guide = Page::new(GUIDE);
    guide.add_texts(
        Style::Title,
        ["The rows in this workbook are invented. Replace them, and delete the columns that you do not need."],
    );
    guide.add_texts(Style::Header, ["Table", "Column", "Takes", "Meaning", "Read only if"]);
    let mut pages = Vec::new();
    for spec in specs {
        let grid = import::delimited::read(spec.sample, Some(',')).unwrap_or_default();
        let sample = import::table(&grid, spec, &import::Options::default(), &Case::new("", "")).table;
        let further = sample.columns().filter(|name| spec.column(name).is_none());
        let names: Vec<_> = spec.declared().map(|column| column.name).chain(further).collect();
        let mut whole = Table::new(names.iter().copied());
        (0..sample.len()).for_each(|row| whole.push_row(names.iter().map(|name| sample.cell(row, name))));
        pages.push(table(spec, &whole));
        for column in spec.columns {
            guide.add_texts(Style::Plain, [spec.name, column.name, &accepted(column), column.help, &column.scope()]);
        }
    }
    pages.push(guide);
    pages
}

/// What a column takes, in a few words.
pub fn accepted(column: &Column) -> String {
    match column.kind {
        Kind::Text => "any text",
        Kind::Currency => "a currency code, such as CHF",
        Kind::Amount => "an amount, such as 1234.50 or 4.5m",
        Kind::Number => "a number",
        Kind::Whole => "a whole number",
        Kind::Percent { .. } => "a percentage: 5, 5% and 500bp are the same",
        Kind::Term => "a term, such as 90d, 18m or 2.5y, or a date",
        Kind::Date => "a date, such as 2026-12-31",
        Kind::Rating => "a rating, such as AA- or Aa3, or unrated",
        Kind::Choice(choices) => {
            return format!("one of {}", choices.iter().map(|choice| choice.value).collect::<Vec<_>>().join(", "));
        }
    }
    .to_owned()
}
