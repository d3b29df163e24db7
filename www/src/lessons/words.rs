//! A step's title and text, with the numbers of the present result.

use basel_workbench::internal::figure::{Figure, Precision, Unit};
use basel_workbench::internal::teaching::{Move, Piece, pieces, quoted};
use basel_workbench::{Case, Report};
use yew::prelude::*;

use super::{Bookmark, Guide};
use crate::glossary::Marker;
use crate::widgets::Go;

pub fn words(guide: &Guide, case: &Case, report: &Report) -> Html {
    let (at, mut marker) = (&*guide.at, Marker::default());
    let now = |name: &str| {
        let figure = quoted(name, case, report);
        let value = report.figure(name).map(|value| value.to_string());
        let class = classes!((at.step.show.figure.as_deref() == Some(name)).then_some("is-pointed"));
        html! { <b {class} data-figure={value.as_ref().map(|_| name.to_owned())} data-value={value}>{ written(figure.as_ref(), report) }</b> }
    };
    let piece = |piece| match piece {
        Piece::Words(text) => marker.mark(text),
        Piece::Figure(name) => now(name),
        Piece::Input => {
            let entered = at.step.input.as_ref().map_or("", |input| input.entered(case));
            html! { <b>{ entered.strip_prefix('-').map_or_else(|| entered.to_owned(), |size| format!("−{size}")) }</b> }
        }
        Piece::Move(key, way) => html! { <>{ way_from(at, key, way, report) }{ now(key) }</> },
    };
    let rules = report.detail.rulebook.map_or(&[][..], |book| book.rules);
    let rule = rules.iter().find(|rule| at.step.rule.as_deref() == Some(rule.key));
    html! {
        <div class="step-words" aria-live="polite">
            <h2>{ &at.step.title }</h2>
            <p class="step-text">
                { for pieces(&at.step.text).map(piece) }
                if let Some(rule) = rule { { " " }<cite>{ rule.cite }</cite> }
            </p>
            if *case != at.case {
                <p class="notice warning step-changed">
                    { "You have changed the case. The numbers follow, but the words may no longer fit. " }
                    <button class="link" onclick={guide.on_step.reform(|_| Go::Again)}>{ "Put it back" }</button>{ " " }
                    <button class="link" onclick={&guide.on_keep}>{ "Keep a copy" }</button>
                </p>
            }
        </div>
    }
}

/// The verb follows the figures, so that it stays true whatever the reader has typed.
fn way_from(at: &Bookmark, key: &str, way: Move, report: &Report) -> Html {
    let Some(before) = at.before() else { return Html::default() };
    let earlier = html! { <b>{ written(before.detail.figures.get(key), before) }</b> };
    // Amounts in two currencies cannot be compared.
    let values =
        report.figure(key).zip(before.figure(key)).filter(|_| report.detail.currency == before.detail.currency);
    match values.map(|(now, then)| now.cmp(&then)) {
        Some(order) if order.is_eq() => html! { <>{ way.verb(order) }{ " at " }</> },
        Some(order) => html! { <>{ way.verb(order) }{ " from " }{ earlier }{ " to " }</> },
        None => html! { <>{ "went from " }{ earlier }{ " to " }</> },
    }
}

fn written(figure: Option<&Figure>, report: &Report) -> String {
    let Some(figure) = figure else { return "(no such figure)".to_owned() };
    if figure.value().is_err() {
        return "(withheld)".to_owned();
    }
    let currency = match figure.unit() {
        Unit::Amount => report.detail.currency,
        Unit::Money(currency) => Some(currency),
        _ => None,
    };
    let currency = currency.map(|currency| format!("{currency}\u{a0}")).unwrap_or_default();
    format!("{currency}{}{}", figure.shown(Precision::Brief), if figure.is_unverified() { "†" } else { "" })
}
