//! Named variants of the case, side by side.

use std::rc::Rc;

use basel_workbench::internal::case::Variant;
use basel_workbench::internal::export;
use basel_workbench::internal::limits::VARIANTS;
use basel_workbench::{Case, Report};
use yew::prelude::*;

use super::difference::keep_button;
use super::search::use_search;
use super::{Scene, side_by_side};
use crate::document::Command;
use crate::results::listing::table;
use crate::slider::Editing;
use crate::widgets::{Icon, icon_button};
use crate::{dom, keeping, transfer};

#[component]
pub fn Variants(scene: &Scene) -> Html {
    let (editing, wish) = (use_context::<Editing>(), use_state(String::new));
    let variants = &scene.case.variants;
    let cases: Vec<_> = variants.iter().map(|variant| variant.case(&scene.case.calculator)).collect();
    let search = use_search(scene, cases, |cases, mut runner| {
        Box::pin(async move {
            let mut reports = Vec::new();
            for case in cases.iter() {
                reports.push(runner.calculate(case).await?);
            }
            Ok(reports)
        })
    });
    let Some(editing) = editing else { return Html::default() };
    let kept = variants.iter().find(|variant| variant.has_inputs_of(&scene.case));
    let name = Some(wish.trim()).filter(|name| !name.is_empty()).unwrap_or("Variant");
    let (typed, cleared) = (wish.setter(), wish.setter());
    html! {
        <>
            <div class="tool-row">
                if let Some(kept) = kept {
                    <p class="tool-intro" role="status">{ format!("The case is kept as “{}”. Change it to keep another variant.", kept.name) }</p>
                } else {
                    <label class="field">
                        <span>{ "Name of the variant" }</span>
                        <input class="input" maxlength="60" placeholder="Such as “With the hedge”" value={(*wish).clone()}
                            oninput={move |event: InputEvent| typed.set(dom::value(&event))} />
                    </label>
                    <span class="tool-row" onclick={move |_| cleared.set(String::new())}>
                        { keep_button(&editing, "Keep as a variant", Case::clone(&editing.case), name, false) }
                    </span>
                }
            </div>
            if variants.is_empty() {
                <p class="tool-intro">{ "A variant holds all the inputs and rules as they are now. Variants stand side by side here, and are saved and shared with the case." }</p>
            } else {
                if let Some(reports) = search.found.as_ref().filter(|_| !search.is_stale) {
                    { compared(scene, reports) }
                }
                { search.notice }
                <ul class="variants" aria-label="Variants">
                    for (index, variant) in editing.case.variants.iter().enumerate() { { controls(&editing, index, variant) } }
                </ul>
            }
        </>
    }
}

fn compared(scene: &Scene, found: &Rc<Vec<Report>>) -> Html {
    let variants = &scene.case.variants;
    let reports: Vec<_> = found.iter().chain([&*scene.report]).collect();
    let reference = variants.iter().position(|variant| variant.baseline).unwrap_or(0);
    let names: Vec<_> = variants.iter().map(|variant| variant.name.as_str()).chain(["Now"]).collect();
    let columns = [("Figure", false)].into_iter().chain(names.iter().map(|name| (*name, true)));
    let save = {
        let (scene, found) = (scene.clone(), found.clone());
        move |_| {
            let names = scene.case.variants.iter().map(|variant| variant.name.as_str()).chain(["Now"]);
            let columns: Vec<_> = names.zip(found.iter().chain([&*scene.report])).collect();
            let name = keeping::file_name(&scene.case.name).replace(".json", "-variants.csv");
            transfer::download(&name, "text/csv", export::csv(&[export::side_by_side(&columns)]).as_bytes());
        }
    };
    let foot = html! {
        <p class="searching">
            <span>{ format!("Changes are from “{}”.", names[reference]) }</span>
            <button type="button" class="tool is-strong" onclick={save}>{ "Save all figures as CSV" }</button>
        </p>
    };
    table("Variants side by side", columns, side_by_side::rows(scene, &reports, reference), foot)
}

fn controls(editing: &Editing, index: usize, variant: &Variant) -> Html {
    let rename = editing.on_command.reform(move |event: Event| {
        let name = Some(dom::value(&event).trim().to_owned()).filter(|name| !name.is_empty());
        Command::edit(None, move |case| {
            case.variants.get_mut(index).zip(name).into_iter().for_each(|(own, name)| own.name = name)
        })
    });
    let pin = Some(index).filter(|_| !variant.baseline);
    // The inputs that give way are kept too, so that going to and fro loses nothing.
    let load = editing.edit(move |case| {
        let Some(variant) = case.variants.get(index).cloned() else { return };
        if case.variants.len() < VARIANTS {
            case.keep_variant(&case.clone(), "Earlier inputs");
        }
        variant.load_into(case);
    });
    let delete = editing.edit(move |case| case.variants.extract_if(index.., |_| true).take(1).for_each(drop));
    html! {
        <li aria-label={variant.name.clone()}>
            <input class="input" aria-label="Name" maxlength="60" value={variant.name.clone()} onchange={rename} />
            <button type="button" class="button quiet" aria-pressed={variant.baseline.to_string()}
                onclick={editing.edit(move |case| case.pin(pin))}>{ "Baseline" }</button>
            <button type="button" class="button quiet" title="Put its inputs and rules in the case"
                disabled={variant.has_inputs_of(&editing.case)} onclick={load}>{ "Load" }</button>
            { icon_button(Icon::Bin, "Delete", "", false, delete) }
        </li>
    }
}
