//! A tab for each section of the exhibits, one for what-if tools, and two for reference.

use basel_workbench::internal::report::exhibit::Exhibit;
use yew::prelude::*;

use super::exhibit::section;
use super::focus::select_by_arrows;
use super::state::Action;
use super::view::View;
use super::{reference, rulebook, what_if};

pub const FIGURES: &str = "All figures";
pub const RULES: &str = "Rules";
const NO_SECTION: &str = "Pictures";
/// So many tabs are set closer, to stay on one line.
const CROWD: usize = 9;

/// The first exhibit of each section.
pub fn sections<'a>(view: &View<'a>) -> Vec<&'a Exhibit> {
    let mut firsts: Vec<&Exhibit> = Vec::new();
    for exhibit in &view.report.detail.exhibits {
        if firsts.iter().all(|first| (first.part, first.section) != (exhibit.part, exhibit.section)) {
            firsts.push(exhibit);
        }
    }
    firsts
}

/// In a whole bank, all the sections of a part share a tab.
pub fn tab_of(exhibit: &Exhibit) -> &'static str {
    exhibit.part.unwrap_or(exhibit.section)
}

pub fn sections_of(tab: &str) -> String {
    format!("Sections of {tab}")
}

/// Buttons for a level below the tabs, and the index of the one that is chosen.
pub fn subtabs(view: &View, tab: &str, names: &[&str]) -> (Html, usize) {
    let family = sections_of(tab);
    let picked = view.state.picked.get(&family);
    let chosen = names.iter().position(|name| picked.is_some_and(|picked| picked == name)).unwrap_or(0);
    let button = |(index, name): (usize, &&str)| {
        let onclick = view.on(Action::Pick { family: family.clone(), title: (*name).to_owned() });
        html! { <button type="button" aria-pressed={(index == chosen).to_string()} {onclick}>{ name }</button> }
    };
    let buttons = html! {
        if names.len() > 1 {
            <nav class="subtabs" aria-label={family.clone()}>{ for names.iter().enumerate().map(button) }</nav>
        }
    };
    (buttons, chosen)
}

fn panel(view: &View, tab: &str, mut sections: Vec<&Exhibit>) -> Html {
    sections.retain(|first| tab_of(first) == tab);
    let (buttons, chosen) = subtabs(view, tab, &sections.iter().map(|first| first.section).collect::<Vec<_>>());
    html! { <>{ buttons }{ sections.get(chosen).map(|first| section(view, first)) }</> }
}

/// The tabs, and what the chosen one shows. A choice is kept while its section is missing, since typing may bring it back.
pub fn tabs(view: &View) -> (Html, &'static str, Html) {
    let sections = sections(view);
    let mut names: Vec<_> = sections.iter().map(|first| tab_of(first)).collect();
    names.dedup();
    names.extend(names.is_empty().then_some(NO_SECTION).into_iter().chain([what_if::TAB, FIGURES, RULES]));
    let wishes = [view.state.tab.as_deref(), view.case.example.as_ref().and_then(|example| example.section.as_deref())];
    let chosen = wishes.into_iter().flatten().find_map(|wish| names.iter().copied().find(|name| *name == wish));
    let chosen = chosen.unwrap_or(names[0]);
    let tab = |name: &&'static str| {
        let selected = *name == chosen;
        html! {
            <button key={*name} type="button" class="tab" role="tab" aria-selected={selected.to_string()}
                tabindex={if selected { "0" } else { "-1" }} onclick={view.on(Action::Tab((*name).to_owned()))}>{ name }</button>
        }
    };
    let list = html! {
        <div class={classes!("tabs", (names.len() >= CROWD).then_some("is-crowded"))} role="tablist" aria-label="Sections of the result" onkeydown={select_by_arrows}>
            { for names.iter().map(tab) }
        </div>
    };
    let panel = match chosen {
        FIGURES => reference::figures(view),
        RULES => rulebook::rules(view),
        what_if::TAB => what_if::tab(view),
        NO_SECTION => html! {
            <p class="nothing is-large">{ "Nothing to draw yet. Type, paste or import rows, and their pictures appear here." }</p>
        },
        name => panel(view, name, sections),
    };
    (list, chosen, panel)
}
