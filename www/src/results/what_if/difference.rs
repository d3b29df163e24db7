//! Pins the baseline, and explains the difference from it.

use basel_workbench::internal::figure::{Figure, Precision, Unit};
use basel_workbench::internal::limits::{VARIANTS, count};
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::report::exhibit::{Body, Exhibit, Waterfall};
use basel_workbench::internal::what_if::{Component, Edit, change, components, edits};
use basel_workbench::{Case, Decimal};
use yew::prelude::*;

use super::{Scene, watched};
use crate::results::baseline::Baseline;
use crate::results::exhibit::guest;
use crate::results::listing::table;
use crate::results::notation::signed;
use crate::results::state::Choice;
use crate::results::view::{View, label};
use crate::slider::Editing;

const TITLE: &str = "Change by component";
const MOST_BARS: usize = 10;
const MOST_EDITS: usize = 12;

/// A button that keeps the inputs of `source` as a variant, unless the case has no room for another.
pub fn keep_button(editing: &Editing, words: &str, source: Case, name: &str, pins: bool) -> Html {
    let variants = &editing.case.variants;
    let is_full = variants.len() >= VARIANTS && variants.iter().all(|variant| !variant.has_inputs_of(&source));
    let name = name.to_owned();
    let onclick = editing.edit(move |case| {
        let index = case.keep_variant(&source, &name);
        if pins {
            case.pin(Some(index));
        }
    });
    html! {
        <>
            <button type="button" class="button" disabled={is_full} {onclick}>{ words }</button>
            if is_full { <span class="soft">{ format!("A case holds {VARIANTS} variants. Delete one first.") }</span> }
        </>
    }
}

#[component]
pub fn Difference(scene: &Scene) -> Html {
    let Some(editing) = use_context::<Editing>() else { return Html::default() };
    let words = if scene.baseline.is_some() { "Pin the case as it is now" } else { "Pin as baseline" };
    let pin = keep_button(&editing, words, Case::clone(&editing.case), "Baseline", true);
    html! {
        <>
            if scene.baseline.is_none() {
                <p class="tool-intro">
                    { "Pin the case as it is now, and then change any input or rule. Each figure and picture shows its \
                       change, and this page explains the difference." }
                </p>
            }
            <div class="tool-row">
                if scene.baseline.is_some() { { scene.watch() } }
                { pin }
                if scene.baseline.is_some() {
                    <button type="button" class="button" onclick={editing.edit(|case| case.pin(None))}>{ "Unpin" }</button>
                }
            </div>
            { account(&scene.view()) }
        </>
    }
}

/// The watched figure then and now, the waterfall between them, and what was changed.
pub fn account(view: &View) -> Html {
    let Some(baseline) = &view.baseline else { return Html::default() };
    let (listed, all) = edits(&baseline.case, view.case, MOST_EDITS);
    let row = |Edit { what, texts }: &Edit| {
        let text = |text: &String| html! { <td>if text.is_empty() { <span class="soft">{ "not set" }</span> } else { { text } }</td> };
        html! { <tr><th scope="row" class="prose">{ what }</th>{ for texts.iter().map(text) }</tr> }
    };
    let rest =
        html! { if all > listed.len() { <p class="cut">{ format!("And {} more.", count(all - listed.len())) }</p> } };
    let columns = [("What was changed", false), (baseline.name.as_str(), false), ("Now", false)];
    html! {
        if all == 0 {
            <p class="tool-intro">{ format!("The case is the same as “{}”. Change an input or a rule to see the difference.", baseline.name) }</p>
        } else {
            { explained(view, baseline) }
            { table("What was changed", columns, listed.iter().map(row).collect(), rest) }
        }
    }
}

fn explained(view: &View, baseline: &Baseline) -> Html {
    let key = watched(view);
    let note = |words: &str| html! { <p class="notice warning">{ words }</p> };
    let (Some(before), Some(now)) = (baseline.report.detail.figures.get(key), view.report.detail.figures.get(key))
    else {
        return note("The baseline has no such figure. Watch another.");
    };
    let Some(by) = change((before, &baseline.report), (now, view.report)) else {
        return note(match (before.value(), now.value()) {
            (Err(_), _) => "This figure is withheld in the baseline, so there is nothing to compare.",
            (_, Err(_)) => "This figure is withheld now, so there is nothing to compare.",
            _ => "The baseline is in another currency, so the amounts cannot be compared.",
        });
    };
    let levels = components(before, now);
    let view = view.within(TITLE, view.home.clone());
    // The first account that has something to tell apart, or else the one below the whole.
    let usual = levels.iter().take(7).position(|level| level.len() > 1).unwrap_or(1);
    let level = view.chosen(Choice::Step).unwrap_or(usual).min(levels.len().saturating_sub(1));
    let parts = levels.get(level).filter(|parts| !parts.is_empty());
    let step = |words: &str, to: usize| {
        html! { <button type="button" class="tool is-strong" aria-disabled={(to == level).to_string()} onclick={view.choose(Choice::Step, Some(to))}>{ words }</button> }
    };
    let value = |name: &str, text: String| html! { <div><dt>{ name }</dt><dd>{ text }</dd></div> };
    html! {
        <>
            <dl class="bridge" aria-label={label(now).to_owned()}>
                { value(&baseline.name, before.shown(Precision::Brief)) }
                { value("Change", signed(by, now.unit())) }
                { value("Now", now.shown(Precision::Brief)) }
            </dl>
            if let Some(parts) = parts {
                { guest(&view, &waterfall(parts, now, by)) }
                if levels.len() > 1 && !view.paper {
                    <div class="tool-row" role="group" aria-label="Detail of the waterfall">
                        { step("Less detail", level.saturating_sub(1)) }{ step("More detail", (level + 1).min(levels.len() - 1)) }
                    </div>
                }
            }
        </>
    }
}

fn waterfall(parts: &[Component], whole: &Figure, by: Decimal) -> Exhibit {
    let in_points = whole.unit() == Unit::Percent;
    let (scale, unit) = if in_points { (Decimal::ONE_HUNDRED, Unit::Number) } else { (Decimal::ONE, whole.unit()) };
    let bar = |effect: Decimal, name: &str| Figure::constant(effect.saturating_mul(scale)).in_unit(unit).named(name);
    let mut parts: Vec<_> = parts.iter().collect();
    let mut others = Vec::new();
    if parts.len() > MOST_BARS {
        parts.order_by_key(|part| std::cmp::Reverse(part.effect.abs()));
        others = parts.split_off(MOST_BARS - 1);
    }
    let name = |part: &Component| match (&part.before, &part.now) {
        (None, _) => format!("{} (new)", part.label),
        (_, None) => format!("{} (gone)", part.label),
        _ if part.label.is_empty() => label(whole).to_owned(),
        _ => part.label.clone(),
    };
    let mut steps: Vec<_> = parts.iter().map(|part| bar(part.effect, &name(part))).collect();
    let rest = others.iter().fold(Decimal::ZERO, |sum, part| sum.saturating_add(part.effect));
    steps.extend((!others.is_empty()).then(|| bar(rest, &format!("{} others", others.len()))));
    let note = format!(
        "Each bar is what the change in one step does to “{}”. Where two factors of a product both changed, their joint effect is with the second.",
        label(whole)
    );
    let total = bar(by, if in_points { "Change in percentage points" } else { "Change in all" });
    Exhibit::new(super::TAB, TITLE, note, || Body::Waterfall(Waterfall { steps, total }))
}
