//! All that the student works from: inputs, given figures and rules.

use basel_workbench::internal::cell::Currency;
use basel_workbench::internal::exercise::{Paper, Parameter, Regime};
use basel_workbench::internal::figure::{Figure, Precision};
use yew::prelude::*;

use super::Shared;
use super::inputs::inputs;
use super::lines::amount;
use crate::results::status;

/// A longer list of figures starts folded.
const FEW_FIGURES: usize = 16;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub paper: Shared<Paper>,
    pub other_figures: bool,
}

#[component]
pub fn Material(Props { paper, other_figures }: &Props) -> Html {
    let named = |figure: Figure| (figure.label().unwrap_or_default().to_owned(), figure);
    let option_values: Vec<_> = paper.option_values().into_iter().map(named).collect();
    let others = if *other_figures { paper.other_figures() } else { Vec::new() };
    let regimes = paper.regimes();
    html! {
        <div class="worksheet-material">
            <section class="panel" aria-labelledby="worksheet-inputs">
                <div class="worksheet-caption">
                    <h2 id="worksheet-inputs">{ "Inputs" }</h2>
                    if let [regime] = regimes.as_slice() { <p class="soft">{ regime.book.name }</p> }
                    if paper.report.detail.rules_changed { <span class="badge warning">{ "Rules changed" }</span> }
                </div>
                { inputs(paper) }
                { figures(paper, "Option values", &option_values) }
                { figures(paper, "Figures already worked out", &others) }
            </section>
            <section class="panel" aria-labelledby="worksheet-rules">
                <h2 id="worksheet-rules">{ "Rules" }</h2>
                { for regimes.iter().map(regime) }
            </section>
        </div>
    }
}

fn figures(paper: &Paper, title: &'static str, figures: &[(String, Figure)]) -> Html {
    html! {
        if !figures.is_empty() {
            <details open={figures.len() <= FEW_FIGURES}>
                <summary><h3>{ title }</h3></summary>
                <dl class="worksheet-figures">
                    for (label, figure) in figures { <div><dt>{ label }</dt><dd>{ amount(paper, figure) }</dd></div> }
                </dl>
            </details>
        }
    }
}

fn regime(regime: &Regime) -> Html {
    let (needed, others): (Vec<_>, Vec<_>) = regime.parameters.iter().partition(|parameter| parameter.is_needed);
    let list = |parameters: &[&Parameter]| {
        html! { <dl class="worksheet-rules">{ for parameters.iter().copied().map(parameter) }</dl> }
    };
    html! {
        <>
            <div class="worksheet-caption">
                <h3>{ format!("{}: {}", regime.calculator, regime.book.name) }</h3>
                <span class="badge">{ status(regime.book) }</span>
            </div>
            if !needed.is_empty() { { list(&needed) } }
            if !others.is_empty() {
                <details class="worksheet-rest">
                    <summary>{ if needed.is_empty() { "All parameters" } else { "All other parameters" } }</summary>
                    { list(&others) }
                </details>
            }
        </>
    }
}

fn parameter(parameter: &Parameter) -> Html {
    let Parameter { rule, values, .. } = parameter;
    let currency = Currency::read(rule.unit).ok();
    let value = |(index, (figure, original)): (usize, (&Figure, &&str))| {
        html! {
            <span class="worksheet-value">
                if values.len() > 1 { <small>{ index + 1 }<span class="visually-hidden">{ ": " }</span></small> }
                <span>{ figure.shown(Precision::Working) }{ currency.map(|code| format!(" {code}")) }{ " " }</span>
                if parameter.is_changed(index) { <span class="badge warning">{ format!("changed from {original}") }</span> }
            </span>
        }
    };
    html! {
        <div class={classes!((rule.values.len() > 3 && currency.is_none()).then_some("is-long"))}>
            <dt title={rule.why}>
                { rule.label }{ " " }<cite>{ rule.cite }</cite>
                if let Some(why) = rule.unverified { { " " }<span class="badge warning" title={why}>{ "† Unverified" }</span> }
            </dt>
            <dd>
                if values.is_empty() { { rule.values.join(", ") } }
                { for values.iter().zip(rule.values).enumerate().map(value) }
            </dd>
        </div>
    }
}
