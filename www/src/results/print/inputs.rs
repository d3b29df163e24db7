//! The case on paper, with every cell as it was entered.

use basel_workbench::Table;
use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::table::{Kind, TableSpec};
use yew::prelude::*;

use crate::results::listing::table;
use crate::results::pager::Page;
use crate::results::view::View;

/// A wider table is printed in parts.
const MOST_COLUMNS: usize = 9;

pub fn inputs(view: &View) -> Html {
    let calculator = Calculator::find(&view.case.calculator).ok();
    let counted = view.case.counted();
    let tables = view.case.tables.iter().filter(|(_, table)| !table.is_empty());
    let tables = tables.map(|(name, table)| {
        entered(
            view,
            name,
            calculator.and_then(|own| own.table(name).ok()),
            [table, counted.table(name).unwrap_or(table)],
        )
    });
    html! {
        <>
            <h3>{ "Settings" }</h3>
            { settings(view, calculator.map(|own| own.settings)) }
            { for tables }
        </>
    }
}

fn settings(view: &View, spec: Option<&TableSpec>) -> Html {
    let row = |name: &str, value: &str| html! { <tr><th scope="row">{ name }</th><td>{ value }</td></tr> };
    let column = |key: &str| spec.and_then(|spec| spec.column(key));
    let set = view.case.settings.iter().map(|(key, value)| row(column(key).map_or(key, |own| own.label), value));
    let unset = view.report.detail.settings_used.iter().filter(|key| view.case.setting(key).is_none());
    let defaults =
        unset.filter_map(|key| Some(row(column(key)?.label, &format!("{} (not set)", column(key)?.default?))));
    let changed = view.case.overrides.iter().map(|(key, value)| row(&format!("Changed parameter {key}"), value));
    table(
        "Settings",
        [("Setting", false), ("Value", false)],
        set.chain(defaults).chain(changed).collect(),
        Html::default(),
    )
}

fn entered(view: &View, name: &str, spec: Option<&TableSpec>, [cells, counted]: [&Table; 2]) -> Html {
    let name = spec.map_or(name, |spec| spec.label);
    let columns = cells.columns().filter(|column| !cells.is_blank_column(column)).map(|key| {
        let column = spec.and_then(|spec| spec.any_column(key));
        let numeric = column.is_some_and(|own| matches!(own.kind, Kind::Amount | Kind::Number | Kind::Percent { .. }));
        (key, column.map_or(key, |own| own.label), numeric)
    });
    let columns: Vec<_> = columns.collect();
    let page = Page::of(view, cells.len(), cells.len());
    let parts = columns.len().div_ceil(MOST_COLUMNS).max(1);
    let part = |columns: &[(&str, &str, bool)]| {
        let row = |index: usize| {
            let cell = |&(key, _, numeric): &(&str, &str, bool)| {
                html! { <td class={classes!(numeric.then_some("numeric"))}>{ cells.cell(index, key) }</td> }
            };
            let is_off = cells.has_content(index) && !counted.has_content(index);
            html! {
                <tr class={classes!(is_off.then_some("is-off"))}>
                    <th scope="row">{ cells.row_number(index) }{ is_off.then_some(", off") }</th>{ for columns.iter().map(cell) }
                </tr>
            }
        };
        let heads = [("Row", false)].into_iter().chain(columns.iter().map(|(_, label, numeric)| (*label, *numeric)));
        table(name, heads, page.range.clone().map(row).collect(), page.controls.clone())
    };
    html! { <><h3>{ name }</h3>{ for columns.chunks(columns.len().div_ceil(parts).max(1)).map(part) }</> }
}
