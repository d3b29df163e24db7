//! The figures of several reports in one table.

use basel_workbench::internal::figure::Unit;
use basel_workbench::internal::what_if::change;
use basel_workbench::{Report, Severity};
use indexmap::IndexSet;
use yew::prelude::*;

use super::Scene;
use crate::results::notation::Notation;
use crate::results::view::label;

const MOST_ROWS: usize = 30;

/// The watched figure, the headline, the figures beside it, and then those that all reports have and that differ.
fn keys<'a>(scene: &'a Scene, reports: &[&'a Report]) -> Vec<&'a str> {
    let mut keys = IndexSet::from([scene.target.as_str(), scene.report.detail.headline.key]);
    keys.extend(
        reports
            .iter()
            .flat_map(|report| report.detail.summary.iter().filter_map(|figure| report.detail.key_of(figure))),
    );
    let differs = |key: &&str| {
        let values: Option<IndexSet<_>> = reports.iter().map(|report| report.figure(key)).collect();
        values.is_some_and(|values| values.len() > 1)
    };
    keys.extend(scene.report.detail.figures.keys().map(String::as_str).filter(differs).take(MOST_ROWS));
    keys.into_iter().take(MOST_ROWS).collect()
}

fn name<'a>(key: &'a str, reports: &[&'a Report]) -> &'a str {
    reports.iter().find_map(|report| report.detail.figures.get(key)).map_or(key, label)
}

/// What qualifies a report's figures.
fn standing(report: &Report) -> Vec<String> {
    let detail = &report.detail;
    let marks = [(detail.rules_changed, "Rules changed"), (detail.rows_off > 0, "Rows off")];
    let errors = report.problems().iter().any(|problem| problem.severity == Severity::Error);
    marks
        .into_iter()
        .chain([(errors, "Has errors")])
        .filter(|(holds, _)| *holds)
        .map(|(_, mark)| mark.to_owned())
        .collect()
}

/// One row for each figure, with its change from the report at `reference`.
pub fn rows(scene: &Scene, reports: &[&Report], reference: usize) -> Html {
    let has_one_currency = reports.iter().all(|report| report.detail.currency == scene.report.detail.currency);
    let keys = keys(scene, reports);
    let notation = Notation::suiting(
        reports.iter().flat_map(|report| keys.iter().filter_map(|key| report.detail.figures.get(*key))),
    );
    let cell = |key: &str, report: &Report| {
        let Some(figure) = report.detail.figures.get(key) else {
            return html! { <td class="numeric soft">{ "none" }</td> };
        };
        let other = reports.get(reference).and_then(|other| Some((other.detail.figures.get(key)?, *other)));
        let by = other.and_then(|other| change(other, (figure, report))).filter(|by| !by.is_zero());
        let currency = report.detail.currency.filter(|_| !has_one_currency && figure.unit() == Unit::Amount);
        html! {
            <td class="numeric">
                { currency.map(|currency| format!("{currency} ")) }
                <span class={classes!("figure", figure.is_unverified().then_some("is-unverified"))}>
                    { if figure.value().is_ok() { notation.write(figure) } else { "withheld".to_owned() } }
                </span>
                if let Some(by) = by { <small class="change">{ notation.signed(by, figure.unit()) }</small> }
            </td>
        }
    };
    let row = |(index, key): (usize, &str)| {
        html! {
            <tr class={classes!((index == 0).then_some("is-lead"))}>
                <th scope="row" class="prose">{ name(key, reports) }</th>{ for reports.iter().map(|report| cell(key, report)) }
            </tr>
        }
    };
    let marks = |report: &&Report| {
        html! { <td class="numeric">for mark in standing(report) { <span class="results-mark is-warning">{ mark }</span> }</td> }
    };
    html! {
        <>
            if reports.iter().any(|report| !standing(report).is_empty()) {
                <tr class="standing"><th scope="row" class="prose">{ "Take note" }</th>{ for reports.iter().map(marks) }</tr>
            }
            { for keys.iter().copied().enumerate().map(row) }
        </>
    }
}
