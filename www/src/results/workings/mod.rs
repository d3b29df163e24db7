//! The drawer that shows how a figure came about, one step at a time.

mod notes;
mod trail;

use basel_workbench::internal::figure::{Figure, Operation, Precision, Token};
use yew::prelude::*;

pub use trail::{Home, Part, Picked, Trail};

use super::pager::Page;
use super::state::Action;
use super::view::{Shown, View, label};

const PAGE: usize = 25;
/// Of a long trail, only the first step and the last few are named.
const LAST_CRUMBS: usize = 3;

/// `path` holds the figures along the trail, of which the last is shown.
pub fn workings(view: &View, trail: &Trail, path: &[Figure]) -> Html {
    let above = path.split_last().map_or(&[][..], |(_, above)| above);
    let crumb = |(depth, figure): (usize, &Figure)| {
        if depth > 0 && depth + LAST_CRUMBS < above.len() {
            return html! { if depth == 1 { <li>{ "…" }</li> } };
        }
        html! {
            <li>
                <button type="button" title={view.describe(figure)} onclick={view.on(Action::Follow(trail.cut_to(depth + 1)))}>
                    { label(figure) }
                </button>
            </li>
        }
    };
    let body = match path.last() {
        Some(figure) => step(view, &trail.cut_to(path.len()), figure),
        None => html! { <h3 tabindex="-1">{ "This figure is not part of the present result." }</h3> },
    };
    html! {
        <section class="workings" aria-label="Workings">
            <div class="workings-bar">
                <button type="button" class="tool" aria-label="Up one step" title="Up one step" disabled={above.is_empty()}
                    onclick={view.on(Action::Follow(trail.cut_to(above.len())))}>{ "↑" }</button>
                <nav aria-label="Steps above this one">
                    if above.is_empty() {
                        <span>{ "Workings" }</span>
                    } else {
                        <ol>{ for above.iter().enumerate().map(crumb) }</ol>
                    }
                </nav>
                <button type="button" class="tool" aria-label="Close the workings" title="Close (Esc)"
                    onclick={view.on(Action::Close)}>{ "✕" }</button>
            </div>
            <div class="workings-body">{ body }</div>
        </section>
    }
}

fn step(view: &View, trail: &Trail, figure: &Figure) -> Html {
    let published = trail.key().filter(|_| trail.depth() == 1).and_then(|key| Shown::published(view.report, key));
    let shown = published.unwrap_or_else(|| Shown::new(view.report, figure));
    let (count, change) = (figure.operand_count(), view.change(&shown));
    let operand = |operand: &Figure, index: usize| {
        let shown = Shown::new(view.report, operand);
        let open = view.on(Action::Follow(trail.clone().down_to(operand, index, count)));
        (view.figure_alone(&shown, shown.figure.shown(Precision::Working), open.clone()), open)
    };

    let tokens = match figure.operation() {
        Some(Operation::Same) => Vec::new(),
        _ => figure.formula(),
    };
    let named = if tokens.len() > 1 { figure.operands(0..count) } else { Vec::new() };
    let token = |token: &Token| match token {
        Token::Text(text) => html! { { text } },
        Token::Operand(own) => {
            operand(own, named.iter().position(|other| other.identity() == own.identity()).unwrap_or(0)).0
        }
    };

    let page = Page::new(count, PAGE, trail.page, |page| view.on(Action::Follow(trail.clone().on_page(page))));
    let rows = page.range.clone().zip(figure.operands(page.range.clone())).map(|(index, own)| {
        let (value, open) = operand(&own, index);
        html! {
            <li>
                <button type="button" class="operand" tabindex="-1" onclick={open.reform(|_| ())}>
                    <span>{ label(&own) }</span>
                    <small>{ hint(&own) }</small>
                </button>
                { value }
            </li>
        }
    });
    html! {
        <>
            <h3 tabindex="-1">
                <span>{ crate::glossary::marked(label(figure)) }</span>
                <span class="workings-value">
                    <span data-figure={shown.key} data-value={shown.value}>{ shown.figure.shown(Precision::Working) }</span>
                    <small>{ view.currency_of(figure.unit()) }</small>
                    { change.map(|change| change.html()) }
                </span>
            </h3>
            if !tokens.is_empty() {
                <p class="formula">{ "= " }{ for tokens.iter().map(token) }</p>
            }
            { notes::notes(view, trail, &shown.figure) }
            if count > 0 {
                <ul class="operands" aria-label="Built on">{ for rows }</ul>
            }
            { page.controls }
        </>
    }
}

/// In a few words, what opening a step would show.
pub fn hint(figure: &Figure) -> String {
    match figure.operation() {
        Some(Operation::Input(origin)) => {
            origin.row.map_or_else(|| "setting".to_owned(), |(_, number)| format!("input, row {number}"))
        }
        Some(Operation::Parameter { changed: true }) => "parameter, changed in this case".to_owned(),
        Some(Operation::Parameter { .. }) => figure.rule().map_or("parameter", |rule| rule.cite).to_owned(),
        Some(Operation::Total { count: 1, .. }) => "one item".to_owned(),
        Some(Operation::Same) => figure.operands(0..1).first().map_or("", label).to_owned(),
        _ => figure.formula_text(),
    }
}
