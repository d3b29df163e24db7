//! A bank on one screen: its capital stack, its requirement by risk type, and its limits.

use basel_workbench::Report;
use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::report::exhibit::{Body, Charge, Dashboard, Limit, Source};
use yew::prelude::*;

use super::listing::table;
use super::notation::{in_tenths, in_whole_units};
use super::state::Action;
use super::view::{View, label};
use crate::widgets::Icon;

pub fn breaches(report: &Report) -> usize {
    match report.detail.exhibits.first().filter(|_| !report.detail.parts.is_empty()).map(|first| first.body()) {
        Some(Body::Dashboard(bank)) => bank.limits.iter().filter(|limit| limit.is_met() == Some(false)).count(),
        _ => 0,
    }
}

pub fn dashboard(view: &View, bank: &Dashboard, head: Html, stack: Option<Html>) -> Html {
    html! {
        <section class="dashboard" aria-label="Dashboard">
            <div class="dashboard-stack">{ head }{ stack }</div>
            <div class="dashboard-charges">{ charges(&view.with_one_tab_stop(), bank) }</div>
            <div class="dashboard-limits">{ limits(&view.with_one_tab_stop(), bank) }</div>
        </section>
    }
}

fn amount(view: &View, figure: &Figure) -> Html {
    html! { <td class="numeric amount">{ view.figure(figure, in_whole_units) }</td> }
}

/// A bar that is filled to `share`, which only repeats what is written beside it.
fn meter(share: Option<f64>) -> Html {
    let style =
        share.filter(|share| share.is_finite()).map(|share| format!("width: {:.1}%", share.clamp(0.0, 1.0) * 100.0));
    html! { if let Some(style) = style { <span class="meter" aria-hidden="true"><span {style} /></span> } }
}

/// Words that open a part's own results.
fn to_part(view: &View, part: &str, words: &str) -> Html {
    if view.paper {
        return words.into();
    }
    let onclick = view.on(Action::Tab(part.to_owned()));
    html! { <button type="button" class="to-part" title={format!("Open the tab “{part}”")} {onclick}>{ words }</button> }
}

fn charges(view: &View, bank: &Dashboard) -> Html {
    let row = |Charge { figure, source }: &Charge| {
        let words = match source {
            Source::Part { label, .. } => to_part(view, label, &source.words()),
            Source::Typed => html! { <span class="badge accent">{ source.words() }</span> },
            Source::Missing => html! { <span class="badge warning">{ source.words() }</span> },
            Source::Capital => source.words().into(),
        };
        html! {
            <tr>
                <th scope="row">{ label(figure) }</th>
                <td class="source">{ words }</td>
                <td class="gauge">{ meter(figure.float().zip(bank.required.float()).map(|(own, all)| own / all)) }</td>
                { amount(view, figure) }
            </tr>
        }
    };
    let rows = html! {
        <>
            { for bank.charges.iter().map(row) }
            <tr class="is-total"><th scope="row">{ label(&bank.required) }</th><td /><td />{ amount(view, &bank.required) }</tr>
        </>
    };
    let columns = [("Requirement", false), ("Source", false), ("", false), (view.currency(), true)];
    table("Requirement by risk type", columns, rows, Html::default())
}

fn limits(view: &View, bank: &Dashboard) -> Html {
    let row = |limit: &Limit| {
        let (class, icon) = match limit.is_met() {
            Some(true) => ("is-met", Some(Icon::Tick)),
            Some(false) => ("is-breached", Some(Icon::Close)),
            None => ("is-unknown", None),
        };
        html! {
            <tr {class}>
                <th scope="row">{ to_part(view, limit.part, &limit.name()) }</th>
                <td class="verdict"><span>{ icon.map(Icon::html) }{ limit.verdict() }</span></td>
                <td class="numeric used">{ limit.used.as_ref().map(|used| view.figure(used, in_tenths)) }</td>
                <td class="gauge">{ meter(limit.used.as_ref().and_then(Figure::float)) }</td>
                { amount(view, &limit.headroom) }
            </tr>
        }
    };
    let columns = [("Limit", false), ("", false), ("Used", true), ("", false), ("Headroom", true)];
    table("Limits", columns, bank.limits.iter().map(row).collect(), Html::default())
}
