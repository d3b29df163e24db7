//! Chooses the number to vary, and its range.

use basel_workbench::internal::cell::amount;
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::table::{Column, TableSpec};
use basel_workbench::internal::what_if::{Dial, Knob, knobs};
use basel_workbench::{Case, Decimal, Report, Table};
use yew::prelude::*;

use super::ranking::{filled_tables, summary};
use super::{Scene, field};
use crate::dom;
use crate::slider::{Editing, Slider};

const SETTINGS: &str = "Settings";
const RULES: &str = "Rules";
/// The grid's own button reaches the rows beyond.
const MOST_ROWS: usize = 500;

/// The row's filled numbers, amounts first.
fn columns(spec: &'static TableSpec, table: &Table, row: usize) -> Vec<&'static Column> {
    let filled = table.columns().filter(|name| !table.cell(row, name).trim().is_empty());
    let mut columns: Vec<_> = filled.filter_map(|name| spec.any_column(name)).filter(|own| Knob::suits(own)).collect();
    columns.order_by_key(|column| !column.is_size());
    columns
}

/// The wished column of this row, or else its first number.
fn cell(spec: &'static TableSpec, table: &Table, row: usize, wish: &str) -> Option<Knob> {
    let columns = columns(spec, table, row);
    let column = columns.iter().find(|column| column.name == wish).or(columns.first())?;
    Some(Knob::Cell { table: spec.name, row, column: column.name })
}

/// The largest amount, since that is the most likely to matter.
fn first_cell(spec: &'static TableSpec, table: &Table) -> Option<Knob> {
    let size =
        |row, column: &str| amount(table.cell(row, column).trim(), Decimal::ONE).ok().map(|(size, _)| size.abs());
    let rows = (0..table.len().min(MOST_ROWS)).rev().filter(|row| !table.is_off(*row));
    let knobs = rows.filter_map(|row| Some((row, cell(spec, table, row, "")?)));
    knobs.max_by_key(|(row, knob)| size(*row, knob.place().1)).map(|(_, knob)| knob)
}

/// What the tool opens on, so that there is a plot to see at once.
pub fn first_knob(case: &Case, report: &Report) -> Option<Knob> {
    let in_table = filled_tables(case).into_iter().find_map(|(spec, table)| first_cell(spec, table));
    in_table.or_else(|| knobs(case, report).into_iter().map(|(knob, _)| knob).next())
}

/// A pick list whose choices each stand for a knob.
fn choose(editing: &Editing, [name, label]: [&str; 2], chosen: &str, choices: Vec<(String, String, Knob)>) -> Html {
    let options = choices.iter().map(|(value, label, _)| (value.clone(), label.clone())).collect();
    let on_change = dom::when(&editing.put, move |value: String| {
        choices.iter().find(|(own, ..)| *own == value).map(|(.., knob)| Some(Slider::on(knob.clone(), false)))
    });
    field(name, label, chosen, options, on_change)
}

pub fn knob_picker(scene: &Scene, editing: &Editing, knob: &Knob) -> Html {
    let (tables, others) = (filled_tables(&editing.case), knobs(&scene.case, &scene.report));
    let source = |knob: &Knob| match knob {
        Knob::Cell { table, .. } => *table,
        Knob::Setting(_) => SETTINGS,
        Knob::Parameter(_) => RULES,
    };
    let of_table = |(spec, table): &(&'static TableSpec, &Table)| {
        Some((spec.name.to_owned(), spec.label.to_owned(), first_cell(spec, table)?))
    };
    let of_kind = |name: &str| {
        others
            .iter()
            .find(|(own, _)| source(own) == name)
            .map(|(own, _)| (name.to_owned(), name.to_owned(), own.clone()))
    };
    let sources = tables.iter().filter_map(of_table).chain([SETTINGS, RULES].into_iter().filter_map(of_kind)).collect();
    let rest = match (knob, tables.iter().find(|(spec, _)| spec.name == source(knob))) {
        (&Knob::Cell { row, column, .. }, Some((spec, table))) => {
            let rows = (0..table.len().min(MOST_ROWS)).chain(Some(row).filter(|row| *row >= MOST_ROWS));
            let of_row = |row: usize| {
                let (number, title) = (table.row_number(row), spec.title_of(table, row));
                let title = if title == format!("row {number}") { summary(spec, table, row) } else { title };
                Some((row.to_string(), format!("{number}: {title}"), cell(spec, table, row, column)?))
            };
            let mut columns = columns(spec, table, row);
            columns.extend(spec.any_column(column).filter(|_| table.cell(row, column).trim().is_empty()));
            let of_column = |own: &&Column| {
                (own.name.to_owned(), own.label.to_owned(), Knob::Cell { table: spec.name, row, column: own.name })
            };
            html! {
                <>
                    { choose(editing, ["row", "Row"], &row.to_string(), rows.filter_map(of_row).collect()) }
                    { choose(editing, ["column", "Column"], column, columns.iter().map(of_column).collect()) }
                </>
            }
        }
        _ => {
            let alike = others.iter().filter(|(own, _)| source(own) == source(knob));
            let choices = alike.map(|(own, label)| (own.place().1.to_owned(), label.clone(), own.clone())).collect();
            choose(
                editing,
                ["number", if source(knob) == RULES { "Parameter" } else { "Setting" }],
                knob.place().1,
                choices,
            )
        }
    };
    html! { <>{ choose(editing, ["source", "Vary"], source(knob), sources) }{ rest }</> }
}

#[derive(Properties, PartialEq)]
pub struct RangeProps {
    pub dial: Dial,
    pub ends: [Decimal; 2],
    pub on_change: Callback<[Decimal; 2]>,
}

#[component]
pub fn Range(RangeProps { dial, ends, on_change }: &RangeProps) -> Html {
    let (typed, fault) = (use_state(|| [None::<String>, None]), use_state(|| None::<String>));
    let texts = [0, 1].map(|side| typed[side].clone().unwrap_or_else(|| dial.text(ends[side])));
    let end = |side: usize, label: &str| {
        let (own, all) = (typed.clone(), texts.clone());
        let oninput = move |event: InputEvent| {
            own.set([0, 1].map(|other| if other == side { Some(dom::value(&event)) } else { own[other].clone() }))
        };
        let (reader, forget, refuse, on_change) = (dial.clone(), typed.setter(), fault.setter(), on_change.clone());
        let onchange = move |event: Event| {
            let mut texts = all.clone();
            texts[side] = dom::value(&event);
            let ends = reader.read_range(&texts[0], &texts[1]).inspect(|_| forget.set([None, None]));
            refuse.set(ends.map(|ends| on_change.emit(ends)).err());
        };
        html! {
            <label class="field is-short">
                <span>{ label }{ dial.scale_name().map(|name| format!(", {name}")) }</span>
                <input class="input" value={texts[side].clone()} aria-invalid={fault.is_some().to_string()} {oninput} {onchange} />
            </label>
        }
    };
    html! {
        <>
            <div class="tool-row ends">{ end(0, "From") }{ end(1, "To") }</div>
            if let Some(fault) = &*fault { <p class="fault" role="alert">{ fault }</p> }
        </>
    }
}
