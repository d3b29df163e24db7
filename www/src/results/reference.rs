//! The last two tabs: every published figure, and the rules with their citations.

use basel_workbench::internal::figure::{Figure, Operation, Precision};
use basel_workbench::internal::report::Problems;
use basel_workbench::internal::rulebook::{Rule, Rules};
use yew::prelude::*;

use super::header::status;
use super::listing::table;
use super::notation::Notation;
use super::pager::Page;
use super::tabs::{FIGURES, RULES, subtabs};
use super::view::{Shown, View, label, source};
use super::workings::Home;

const PAGE: usize = 200;

pub fn figures(view: &View) -> Html {
    let view = view.within(FIGURES, Home::Summary).with_one_tab_stop();
    let figures = &view.report.detail.figures;
    let page = Page::of(&view, figures.len(), PAGE);
    let keys = figures.keys().skip(page.range.start).take(page.range.len());
    let rows = keys.filter_map(|key| Shown::published(view.report, key)).map(|shown| {
        let value = view.figure_with(&shown, Notation::Cents.write(&shown.figure), view.opener(&shown));
        html! {
            <tr>
                <th scope="row" class="prose">{ label(&shown.figure) }<code>{ shown.key.clone() }</code></th>
                <td class="citation">{ shown.figure.rule().map(|rule| rule.cite) }</td>
                <td class="numeric">{ value }</td>
            </tr>
        }
    });
    table(FIGURES, [("Figure and its key", false), ("Rule", false), ("Value", true)], rows.collect(), page.controls)
}

/// A bank has a rulebook for each part. The screen shows one at a time.
pub fn rules(view: &View) -> Html {
    let parts: Vec<_> = view.report.detail.shown_parts().collect();
    if parts.is_empty() {
        return rulebook(view, None);
    }
    if view.paper {
        return parts.iter().map(|one| rulebook(view, Some(one.part.label))).collect();
    }
    let mut parts = parts;
    // What the header warns of comes first.
    parts.sort_by_key(|one| (!one.report.detail.rules_changed, one.report.detail.unverified.is_empty()));
    let labels: Vec<_> = parts.iter().map(|one| one.part.label).collect();
    let (buttons, chosen) = subtabs(view, RULES, &labels);
    html! { <>{ buttons }{ rulebook(view, labels.get(chosen).copied()) }</> }
}

fn rulebook(view: &View, part: Option<&'static str>) -> Html {
    let (report, case) = source(view.report, view.case, part);
    let Some(book) = report.detail.rulebook else { return Html::default() };
    let rules = Rules::new(book, &case.overrides, &mut Problems::default());
    let view = view.with_one_tab_stop();
    // What the header warns of comes first.
    let mut listed: Vec<_> = book.rules.iter().map(|rule| (rule, rules.list(rule.key))).collect();
    let is_marked = |rule: &Rule| report.detail.unverified.iter().any(|read| read.key == rule.key);
    listed.sort_by_key(|(rule, values)| (!values.iter().any(is_changed), !is_marked(rule), rule.unverified.is_none()));
    let rows = listed
        .into_iter()
        .map(|(rule, values)| row(&view.within(RULES, Home::Parameter { part, key: rule.key }), rule, values));
    html! {
        <div class="rulebook">
            <h3>{ book.name }<span class="results-mark">{ status(book) }</span></h3>
            <p class="exhibit-note">{ book.about }</p>
            { table(RULES, [("Rule", false), ("Value", true)], rows.collect(), Html::default()) }
        </div>
    }
}

fn is_changed(figure: &Figure) -> bool {
    matches!(figure.operation(), Some(Operation::Parameter { changed: true }))
}

fn row(view: &View, rule: &Rule, values: &[Figure]) -> Html {
    let value = |(figure, original): (&Figure, &&str)| {
        html! {
            <span>
                { view.figure(figure, |figure| figure.shown(Precision::Working)) }
                if is_changed(figure) {
                    <span class="results-mark is-warning">{ format!("changed from {original}") }</span>
                }
            </span>
        }
    };
    html! {
        <tr>
            <th scope="row" class="prose">
                <b>{ rule.label }</b>{ " " }<cite>{ rule.cite }</cite>
                <p>{ rule.why }</p>
                if let Some(reason) = rule.unverified {
                    <p class="aside is-warning"><b>{ "† Unverified. " }</b>{ reason }</p>
                }
            </th>
            <td>
                <div class="parameters">
                    if values.is_empty() {
                        { rule.values.join(", ") }
                    } else {
                        { for values.iter().zip(rule.values).map(value) }
                    }
                </div>
            </td>
        </tr>
    }
}
