//! The case under two rulebooks, and the rules in which they differ.

use basel_workbench::internal::figure::{Figure, Precision};
use basel_workbench::internal::rulebook::Rule;
use basel_workbench::internal::what_if::{Regime, RulePair, regimes};
use basel_workbench::{Report, Severity};
use yew::prelude::*;

use super::difference::keep_button;
use super::search::use_search;
use super::{Scene, field, inputs_of, side_by_side};
use crate::results::listing::table;
use crate::results::pager::Page;
use crate::results::problems::count;
use crate::slider::Editing;
use crate::widgets::counted;

const OTHER: &str = "Other regime";
const RULES: &str = "Rules that differ";

#[component]
pub fn Regimes(scene: &Scene) -> Html {
    let (editing, all) = (use_context::<Editing>(), regimes(&scene.report));
    let chosen = all
        .iter()
        .find(|regime| scene.picked(OTHER) == Some(&regime.id()))
        .or_else(|| all.iter().find(|regime| regime.is_next_to_own))
        .copied();
    let other = chosen.map(|regime| regime.case(&inputs_of(&scene.case), &scene.report));
    let id = chosen.map(|regime| regime.id()).unwrap_or_default();
    let search = use_search(scene, (other.clone(), id.clone()), |question, mut runner| {
        Box::pin(async move {
            let Some(case) = &question.0 else { return Ok(None) };
            Ok(Some((question.1.clone(), runner.calculate(case).await?)))
        })
    });
    let (Some(editing), Some(regime), Some(other)) = (editing, chosen, other) else {
        return html! { <p class="tool-intro">{ "Choose the case's own rules first." }</p> };
    };
    let found = search.found.as_deref().and_then(Option::as_ref).filter(|(asked, _)| *asked == id);
    let options = all.iter().map(|regime| (regime.id(), regime.label())).collect();
    html! {
        <>
            <div class="tool-row">
                { field("regime", "Compare with", &id, options, scene.pick(OTHER)) }
                { keep_button(&editing, "Pin it as baseline", other, &regime.label(), true) }
            </div>
            if let Some((_, report)) = found {
                <div class="searched" aria-busy={search.is_stale.to_string()}>{ figures(scene, regime, report) }</div>
            }
            { search.notice }
            { rules(scene, regime) }
        </>
    }
}

fn figures(scene: &Scene, regime: Regime, other: &Report) -> Html {
    let columns = [("Figure", false), (regime.own.name, true), (regime.other.name, true)];
    let first = other.problems().first().filter(|problem| problem.severity == Severity::Error);
    let foot = html! {
        if scene.report.detail.rules_changed {
            <p class="exhibit-note">{ "Changed parameters stay with the rulebook in which they were changed." }</p>
        }
    };
    html! {
        <>
            if let Some(first) = first {
                <p class="notice warning">
                    { format!("Under these rules the case has {}. The first: {first}", counted(count(other, Severity::Error), "error")) }
                </p>
            }
            { table("The two regimes side by side", columns, side_by_side::rows(scene, &[&scene.report, other], 0), foot) }
        </>
    }
}

fn rules(scene: &Scene, regime: Regime) -> Html {
    let (view, pairs) = (scene.view(), regime.differences(&scene.case, &scene.report));
    let page = Page::of(&view.within(RULES, view.home.clone()), pairs.len(), 25);
    let side = |side: &Option<(&Rule, Vec<Figure>)>| {
        let Some((rule, values)) = side else { return html! { <td class="soft">{ "No such rule" }</td> } };
        let values: Vec<_> = values.iter().map(|value| value.shown(Precision::Working)).collect();
        let text = if values.is_empty() { rule.values.join(", ") } else { values.join(" · ") };
        html! { <td class="prose">{ text }<cite>{ rule.cite }{ rule.unverified.map(|_| " † unverified") }</cite></td> }
    };
    let row = |pair: &RulePair| {
        let rule = pair.iter().flatten().next().map(|(rule, _)| *rule);
        html! { <tr><th scope="row" class="prose" title={rule.map(|rule| rule.why)}>{ rule.map(|rule| rule.label) }</th>{ for pair.iter().map(side) }</tr> }
    };
    let columns = [(RULES, false), (regime.own.name, false), (regime.other.name, false)];
    html! {
        <div class="differing">
            if pairs.is_empty() {
                <p class="exhibit-note">{ "The two rulebooks have the same rules and values." }</p>
            } else {
                { table(RULES, columns, pairs[page.range.clone()].iter().map(row).collect(), page.controls) }
            }
        </div>
    }
}
