//! The case's settings and tables, for reading.

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::cell::{self, Currency, Mark, Suffix, Written};
use basel_workbench::internal::exercise::Paper;
use basel_workbench::internal::figure::{Precision, Unit, show};
use basel_workbench::internal::run::{AMOUNTS_IN, CURRENCY, VALUATION_DATE};
use basel_workbench::internal::table::{Choice, Column, Kind, TableSpec};
use basel_workbench::{Decimal, Table};
use yew::prelude::*;

use super::Shared;
use crate::dom::Declared;
use crate::widgets::counted;

/// A longer table comes in parts.
const ROWS_AT_ONCE: usize = 300;
/// A table with this few rows and more than twice as many columns is turned on its side.
const FEW_ROWS: usize = 4;
/// A wider table is cut into several, since paper does not scroll.
const MOST_COLUMNS: usize = 11;

/// A cell with its digits grouped, its unit added, or its choice spelt out. No digit is lost.
fn readable(column: &Column, text: &str) -> String {
    let text = cell::trim(text);
    let grouped = |written: Written| {
        let value = written.value(Mark::Point, 0).filter(|_| written.units.denomination.is_none())?;
        let digits = show(value, Unit::Number, Precision::Working);
        let is_exact = digits.replace(',', "").replace('−', "-").parse::<Decimal>().is_ok_and(|shown| shown == value);
        let unit = if matches!(column.kind, Kind::Percent { .. }) { "%" } else { "" };
        is_exact.then(|| digits + written.units.suffix.map_or(unit, Suffix::text))
    };
    let better = match column.kind {
        Kind::Amount | Kind::Number | Kind::Percent { .. } => Written::scan(text).and_then(grouped),
        Kind::Choice(choices) => Choice::find(choices, text).map(|choice| choice.label.to_owned()),
        _ => None,
    };
    better.unwrap_or_else(|| text.to_owned())
}

fn is_numeric(column: &Column) -> bool {
    matches!(column.kind, Kind::Amount | Kind::Number | Kind::Percent { .. } | Kind::Term)
}

/// Such as “EUR millions”, or just “EUR” for an amount with a scale of its own.
fn money(paper: &Paper, has_scale: bool) -> String {
    let scale = paper.case.setting(AMOUNTS_IN.name).map(|text| readable(&AMOUNTS_IN, text).to_lowercase());
    let scale = scale.filter(|scale| !has_scale && !["units", ""].contains(&scale.as_str()));
    let currency = paper.report.detail.currency.map(|currency| currency.to_string());
    currency.into_iter().chain(scale).collect::<Vec<_>>().join(" ")
}

fn has_scale(text: &str) -> bool {
    Written::scan(cell::trim(text)).is_some_and(|written| written.units.suffix.is_some())
}

/// Those that bear on the result, set or not.
fn settings(paper: &Paper, spec: &TableSpec) -> Html {
    let used = &paper.report.detail.settings_used;
    let counts = |column: &&Column| used.contains(&column.name) || column.name == VALUATION_DATE.name;
    let entry = |column: &Column| {
        let entered = paper.case.setting(column.name).filter(|text| !text.trim().is_empty());
        let mut text = readable(column, entered.or(column.default).filter(|_| column.name != CURRENCY.name)?);
        if column.kind == Kind::Amount {
            text = format!("{text} {}", money(paper, has_scale(&text)));
        }
        Some(html! { <div><dt>{ column.label }</dt><dd>{ text }</dd></div> })
    };
    let entries: Vec<_> = spec.columns.iter().filter(counts).filter_map(entry).collect();
    html! { if !entries.is_empty() { <dl class="worksheet-facts">{ for entries }</dl> } }
}

pub fn inputs(paper: &Shared<Paper>) -> Html {
    let Ok(calculator) = Calculator::find(&paper.case.calculator) else { return Html::default() };
    let table = |spec: &&'static TableSpec| html! { <InputTable paper={paper.clone()} spec={Declared(*spec)} /> };
    // A part of a bank that is switched off keeps its tables.
    let parts = &paper.report.detail.parts;
    let counts = |spec: &&&TableSpec| parts.is_empty() || parts.iter().any(|one| one.part.has_table(spec.name));
    html! { <>{ settings(paper, calculator.settings) }{ for calculator.tables.iter().filter(counts).map(table) }</> }
}

#[derive(Properties, PartialEq)]
struct Props {
    paper: Shared<Paper>,
    spec: Declared<TableSpec>,
}

/// The rows with content, and the columns that any of them fills.
fn content(spec: &TableSpec, table: &Table) -> (Vec<usize>, Vec<&'static Column>) {
    let is_filled = |row: usize, column: &Column| !cell::trim(table.cell(row, column.name)).is_empty();
    let known = table.columns().filter_map(|name| spec.any_column(name));
    let mut columns: Vec<_> = known.collect();
    let counts = |row: &usize| columns.iter().any(|column| is_filled(*row, column));
    let rows: Vec<_> = (0..table.len()).filter(counts).collect();
    columns.retain(|column| rows.iter().any(|row| is_filled(*row, column)));
    (rows, columns)
}

fn units(paper: &Paper, table: &Table, columns: &[&Column]) -> String {
    let has = |kind| columns.iter().any(|column| column.kind == kind);
    let any_cell = |kind, test: &dyn Fn(&str) -> bool| {
        let mut columns = columns.iter().filter(|column| column.kind == kind);
        columns.any(|column| (0..table.len()).any(|row| test(cell::trim(table.cell(row, column.name)))))
    };
    let is_foreign = |text: &str| !text.is_empty() && Currency::read(text).ok() != paper.report.detail.currency;
    let unless = match (any_cell(Kind::Currency, &is_foreign), any_cell(Kind::Amount, &has_scale)) {
        (true, true) => ", unless the row gives another currency or scale",
        (true, false) => ", unless the row gives another currency",
        (false, true) => ", unless a cell gives another scale",
        (false, false) => "",
    };
    let amounts = format!("Amounts in {}{unless}.", money(paper, false));
    let terms = "In a term, m is months and y years.".to_owned();
    let notes = [has(Kind::Amount).then_some(amounts), has(Kind::Term).then_some(terms)];
    notes.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

#[component]
fn InputTable(Props { paper, spec }: &Props) -> Html {
    let limit = use_state(|| ROWS_AT_ONCE);
    let case = paper.case.counted();
    let Some(table) = case.table(spec.name) else { return Html::default() };
    let (mut rows, columns) = content(spec, table);
    if rows.is_empty() {
        return Html::default();
    }
    let more = rows.split_off(rows.len().min(*limit)).len();
    let is_turned = rows.len() <= FEW_ROWS && columns.len() > 2 * FEW_ROWS;
    let class = |column: &Column| classes!((is_turned || is_numeric(column)).then_some("numeric"));
    let cell = |row: usize, column: &Column| {
        html! { <td class={class(column)}>{ readable(column, table.cell(row, column.name)) }</td> }
    };
    let turned = || {
        html! {
            <>
                <thead><tr>
                    <td />
                    for row in &rows { <th scope="col" class="numeric">{ format!("Row {}", table.row_number(*row)) }</th> }
                </tr></thead>
                <tbody>
                    for column in &columns {
                        <tr><th scope="row">{ column.label }</th>{ for rows.iter().map(|row| cell(*row, column)) }</tr>
                    }
                </tbody>
            </>
        }
    };
    let upright = |columns: &[&Column]| {
        html! {
            <>
                <thead><tr>
                    <th scope="col">{ "Row" }</th>
                    for column in columns { <th scope="col" class={class(column)}>{ column.label }</th> }
                </tr></thead>
                <tbody>
                    for row in &rows {
                        <tr>
                            <th scope="row" class="soft">{ table.row_number(*row) }</th>
                            { for columns.iter().map(|column| cell(*row, column)) }
                        </tr>
                    }
                </tbody>
            </>
        }
    };
    let width = columns.len().div_ceil(columns.len().div_ceil(MOST_COLUMNS));
    let parts = if is_turned { vec![turned()] } else { columns.chunks(width).map(upright).collect() };
    html! {
        <>
            <div class="worksheet-caption"><h3>{ spec.label }</h3><p class="soft">{ units(paper, table, &columns) }</p></div>
            for lines in parts {
                <div class="listing" role="group" aria-label={spec.label} tabindex="0"><table>{ lines }</table></div>
            }
            if more > 0 {
                <button class="link" onclick={move |_| limit.set(*limit + ROWS_AT_ONCE)}>
                    { format!("Show more ({} left)", counted(more, "row")) }
                </button>
            }
        </>
    }
}
