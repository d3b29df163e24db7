//! Rows ranked by what switching each off would save.

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::figure::{Precision, show, to_float};
use basel_workbench::internal::limits::count;
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::rates::RATES;
use basel_workbench::internal::table::{Kind, TableSpec};
use basel_workbench::internal::what_if::{Ranked, groups, is_more_better, rank};
use basel_workbench::{Case, Table};
use yew::prelude::*;

use super::search::use_search;
use super::{Scene, field, inputs_of};
use crate::document::in_table;
use crate::results::Place;
use crate::results::listing::table;
use crate::results::notation::signed;
use crate::results::pager::Page;
use crate::results::state::Action;
use crate::results::view::label;
use crate::slider::Editing;
use crate::widgets::counted;

const TABLE: &str = "Ranked table";
const GROUPING: &str = "Ranked by";
const NAME: &str = "Rows by their saving";
/// Each takes a calculation of the whole case.
const MOST_RANKED: usize = 3_000;

/// The tables that have rows. Exchange rates and histories are no one's to remove, so they come last.
pub fn filled_tables(case: &Case) -> Vec<(&'static TableSpec, &Table)> {
    let specs = Calculator::find(&case.calculator).into_iter().flat_map(|calculator| calculator.tables);
    let mut filled: Vec<_> =
        specs.filter_map(|spec| Some((*spec, case.table(spec.name).filter(|own| !own.is_empty())?))).collect();
    filled.order_by_key(|(spec, _)| spec.name == RATES.name || spec.further().is_some());
    filled
}

#[component]
pub fn Ranking(scene: &Scene) -> Html {
    let editing = use_context::<Editing>();
    let tables = filled_tables(&scene.case);
    let chosen = tables.iter().find(|(spec, _)| scene.picked(TABLE) == Some(spec.name)).or(tables.first()).copied();
    let columns =
        chosen.iter().flat_map(|(spec, own)| spec.declared().filter(|column| !own.is_blank_column(column.name)));
    let columns: Vec<_> = columns
        .filter(|own| matches!(own.kind, Kind::Text | Kind::Choice(_) | Kind::Currency | Kind::Rating))
        .collect();
    let by = columns.iter().map(|column| column.name).find(|name| scene.picked(GROUPING) == Some(name));
    let gathered = chosen.map(|(spec, own)| groups(spec, own, by)).unwrap_or_default();
    let (size, report) = (gathered.len(), scene.report.clone());
    // An older list stays in view only while its rows are where they were.
    let subject =
        (chosen.map_or("", |(spec, _)| spec.name), by, scene.target.clone(), chosen.map(|(_, own)| own.len()));
    let can_rank = size <= MOST_RANKED && scene.figure().value().is_ok();
    let search = use_search(scene, (inputs_of(&scene.case), subject.clone(), can_rank), move |question, mut runner| {
        Box::pin(async move {
            let (case, subject, _) = &*question;
            let gathered = if can_rank { gathered } else { Vec::new() };
            let mut calculate = async |case: &Case| runner.calculate(case).await;
            Ok((subject.clone(), rank((case, &report), subject.0, gathered, &subject.2, &mut calculate).await?))
        })
    });
    let (Some(editing), Some((spec, _))) = (editing, chosen) else {
        return html! { <p class="tool-intro">{ "Once the case has rows, they are ranked here by what switching each off would save." }</p> };
    };
    let names = tables.iter().map(|(spec, _)| (spec.name.to_owned(), spec.label.to_owned()));
    let groupings = columns.iter().map(|column| (column.name.to_owned(), column.label.to_owned()));
    let groupings = [(String::new(), "Single rows".to_owned())].into_iter().chain(groupings).collect();
    html! {
        <>
            <div class="tool-row">
                if tables.len() > 1 { { field("table", "Table", spec.name, names.collect(), scene.pick(TABLE)) } }
                { field("grouping", "Group by", by.unwrap_or_default(), groupings, scene.pick(GROUPING)) }
                { scene.watch() }
            </div>
            if size > MOST_RANKED {
                <p class="notice warning">{ format!("Up to {} can be ranked, and there are {}. Group them by a column.", count(MOST_RANKED), count(size)) }</p>
            } else if !can_rank {
                <p class="notice warning">{ "The figure is withheld, so no saving can be told. Mend the errors, or undo the last change." }</p>
            } else {
                if let Some((_, ranked)) = search.found.as_deref().filter(|(asked, _)| *asked == subject) {
                    <div class="searched" aria-busy={search.is_stale.to_string()}>{ listed(scene, &editing, spec, ranked) }</div>
                }
                { search.notice }
            }
        </>
    }
}

fn listed(scene: &Scene, editing: &Editing, spec: &'static TableSpec, ranked: &[Ranked]) -> Html {
    let (view, figure) = (scene.view(), scene.figure());
    let view = view.within(NAME, view.home.clone());
    let (page, own) = (Page::of(&view, ranked.len(), 25), editing.case.table(spec.name).cloned().unwrap_or_default());
    let most = ranked
        .iter()
        .filter_map(|one| one.saving)
        .map(|saving| to_float(saving.abs()))
        .fold(f64::MIN_POSITIVE, f64::max);
    let row = |one: &Ranked| {
        let (rows, is_on) = (one.rows.clone(), !one.rows.iter().all(|row| own.is_off(*row)));
        let onclick =
            editing.edit(move |case| in_table(spec.name, |table| table.switch(rows.iter().copied(), is_on))(case));
        let place = Place { table: spec.name.to_owned(), row: one.rows.first().copied(), column: None };
        let whereabouts = match one.rows.as_slice() {
            [row] => format!("row {}", own.row_number(*row)),
            rows => counted(rows.len(), "row"),
        };
        let name = if one.name == whereabouts { summary(spec, &own, one.rows[0]) } else { one.name.clone() };
        html! {
            <tr key={one.rows[0]} class={classes!("with-switch", (!is_on).then_some("is-off"))}>
                <td><input type="checkbox" role="switch" checked={is_on} aria-label={format!("{name}, {whereabouts}")} {onclick} /></td>
                <th scope="row" class="prose">
                    <span>{ name }</span>{ " " }
                    <button type="button" class="link" onclick={view.on(Action::Reveal(place))}>{ whereabouts }</button>
                </th>
                if let (Ok(switched), Some(saving)) = (&one.switched, one.saving) {
                    <td class="numeric">{ show(*switched, figure.unit(), Precision::Brief) }</td>
                    <td class="numeric" data-saving={saving.normalize().to_string()}>{ signed(saving, figure.unit()) }</td>
                    <td class="saving" aria-hidden="true">
                        <span class={classes!(saving.is_sign_negative().then_some("is-negative"))}
                            style={format!("width:{:.1}%", to_float(saving.abs()) / most * 50.0)} />
                    </td>
                } else {
                    <td class="prose soft" colspan="3">{ one.switched.as_ref().err() }</td>
                }
            </tr>
        }
    };
    let (worth, verb) = if is_more_better(&scene.target) { ("Gain", "rises") } else { ("Saving", "falls") };
    let columns = [("On", false), (spec.label, false), ("If switched", true), (worth, true), ("", false)];
    html! {
        <>
            { table(NAME, columns, ranked[page.range.clone()].iter().map(row).collect(), page.controls) }
            <p class="exhibit-note">
                { format!("{worth} is how far “{}” {verb} without that row alone. It is negative for a hedge. Offsets and caps \
                    keep these amounts from adding up.", label(&figure)) }
            </p>
        </>
    }
}

/// A row without a name is known by its first few cells.
pub fn summary(spec: &TableSpec, table: &Table, row: usize) -> String {
    let texts = spec.declared().map(|column| crate::grid::wording(column.kind, table.cell(row, column.name).trim()));
    texts.filter(|text| !text.is_empty()).take(3).collect::<Vec<_>>().join(", ")
}
