//! The case's settings and tables, as the user knows them. Each cell that a formula reads gets its address here.

use rust_decimal::Decimal;
use rust_xlsxwriter::utility::column_number_to_name;

use super::{Book, TOP_ROWS, number};
use crate::export::xlsx::exact;
use crate::export::{Cell, Look, Page, Shown, Style, Value};
use crate::figure::Origin;
use crate::run::{AMOUNTS_IN, SETTINGS};
use crate::table::{Choice, Column, Kind, Table, TableSpec};
use crate::{Case, cell};

pub const NAME: &str = "Inputs";
pub const COPY: &str = "As exported";
const LEAST_COLUMNS: usize = 8;

/// What amounts are in, unless that is units.
pub fn scale(case: &Case) -> Option<(Decimal, &'static str)> {
    let Kind::Choice(choices) = AMOUNTS_IN.kind else { return None };
    let word = Choice::find(choices, case.setting(AMOUNTS_IN.name)?.trim())?.value;
    Some((crate::run::scale_of(word), word)).filter(|(scale, _)| *scale != Decimal::ONE)
}

pub fn sheet(book: &mut Book) -> Page {
    let mut page = book.page(NAME, "Inputs", &[]);
    page.line(
        "Change the yellow cells. Formulas also read blue ones on white, but cannot follow a change in them. Black ones \
         are read by no formula: they chose a branch of the rules, or play no part. Terms are in years.",
        Look::Note,
    );
    add_settings(book, &mut page);
    for spec in book.calculator.tables {
        if let Some(table) = book.case.table(spec.name).filter(|table| !table.is_empty()) {
            add_table(book, &mut page, spec, table);
        }
    }
    let mut widths = vec![14; LEAST_COLUMNS];
    for line in page.rows.iter().filter(|line| line.style == Style::Plain) {
        widths.resize(widths.len().max(line.values.len()), 14);
        for (width, value) in widths.iter_mut().zip(&line.values) {
            let needed = match value {
                Value::Cell(cell) if cell.shown == Shown::Text => cell.text.chars().count() + 3,
                _ => value.text().find('.').unwrap_or(value.text().len()) * 4 / 3 + 8,
            };
            *width = needed.clamp(usize::from(*width), 36) as u16;
        }
    }
    page.set_design(widths, TOP_ROWS);
    page
}

/// What the checks compare the inputs with.
pub fn copy(inputs: &Page) -> Page {
    let mut copy = Page { name: COPY.to_owned(), ..inputs.clone() };
    copy.rows[0].values[0] = Cell::text("The inputs as exported: leave this sheet alone").looking(Look::Heading).into();
    copy.rows[TOP_ROWS].values = vec![Cell::text("Only the checks read this copy.").looking(Look::Note).into()];
    for value in copy.rows.iter_mut().flat_map(|line| &mut line.values) {
        if let Value::Cell(cell) = value
            && matches!(cell.look, Look::Live | Look::Held)
        {
            cell.look = Look::Plain;
        }
    }
    copy
}

fn add_settings(book: &mut Book, page: &mut Page) {
    page.section("Settings");
    page.header(["Setting", "Value", "Note"]);
    for column in book.calculator.settings.columns {
        let origin = Origin { table: SETTINGS, row: None, column: column.name };
        let (entered, detail) = (book.case.setting(column.name), &book.report.detail);
        let is_used = detail.settings_used.contains(&column.name) || book.graph.inputs.contains_key(&origin);
        let Some(text) = entered.or(column.default).filter(|_| entered.is_some() || is_used) else { continue };
        let value = entry(book, origin, (1, page.next_row()), text, Some(column));
        let note = Cell::text(if entered.is_some() { "" } else { "default" }).looking(Look::Note);
        page.cells(Style::Plain, [Cell::text(label(book.case, column)), value, note]);
    }
}

fn add_table(book: &mut Book, page: &mut Page, spec: &'static TableSpec, table: &Table) {
    page.section(spec.label);
    let names = table.columns().filter(|name| !table.is_blank_column(name));
    let columns: Vec<_> = names.map(|name| (name, spec.any_column(name))).collect();
    let heading = |(name, column): &(&str, Option<&Column>)| {
        let is_text =
            |column: &Column| matches!(column.kind, Kind::Text | Kind::Currency | Kind::Rating | Kind::Choice(_));
        let cell = Cell::text(column.map_or_else(|| format!("{name} (ignored)"), |column| label(book.case, column)));
        if column.is_none_or(is_text) { cell } else { cell.looking(Look::Right) }
    };
    page.cells(Style::Header, [Cell::text("Row")].into_iter().chain(columns.iter().map(heading)));
    for index in 0..table.len() {
        let (row, number) = (page.next_row(), table.row_number(index));
        let cells = (1..).zip(&columns).map(|(place, (name, column))| {
            let origin =
                Origin { table: spec.name, row: Some((index, number)), column: column.map_or("", |own| own.name) };
            entry(book, origin, (place, row), table.cell(index, name), *column)
        });
        page.cells(Style::Plain, [Cell::text(number.to_string()).looking(Look::Note)].into_iter().chain(cells));
    }
}

fn label(case: &Case, column: &Column) -> String {
    match scale(case).filter(|_| column.kind == Kind::Amount) {
        Some((_, word)) => format!("{} ({word})", column.label),
        None => column.label.to_owned(),
    }
}

fn entry(book: &mut Book, origin: Origin, (place, row): (u16, usize), text: &str, column: Option<&Column>) -> Cell {
    if let Some(dial) = book.graph.inputs.get(&origin).and_then(|step| book.dials.get_mut(step)) {
        dial.address = format!("{NAME}!{}{row}", column_number_to_name(place));
        return dial.cell();
    }
    let kind = column.map_or(Kind::Text, |column| column.kind);
    if let (Kind::Percent { .. }, Ok(share)) = (kind, cell::percent(cell::trim(text))) {
        return number(share, Shown::Percent);
    }
    match crate::export::inputs::value(text, kind) {
        Value::Number(text) if exact(&text).is_some() && kind != Kind::Term => {
            Cell::new(text, if kind == Kind::Amount { Shown::Entered } else { Shown::Number })
        }
        Value::Date(text) => Cell::new(text, Shown::Date),
        other if matches!(kind, Kind::Amount | Kind::Term) => Cell::text(other.text()).looking(Look::Right),
        other => Cell::text(other.text()),
    }
}
