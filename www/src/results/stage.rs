//! Goes to what a lesson's step or a slide names and, in a presentation, shows that alone.

use basel_workbench::internal::teaching::Scene;
use basel_workbench::{Case, Report};
use yew::prelude::*;

use super::exhibit::{alone, family_and_member};
use super::state::{Choice, State};
use super::tabs::{sections_of, tab_of};
use super::view::View;
use super::workings::{Home, Trail};
use crate::glossary;

/// What stands beside the picture in a presentation.
#[derive(Clone, PartialEq)]
pub struct Script {
    pub words: Html,
    /// Whether the picture's own note follows the words, in their type.
    pub takes_note: bool,
    pub controls: Html,
    pub on_leave: Callback<()>,
}

/// Opens the scene's tab, picture, step and workings, as a user could have.
pub fn go_to(state: &mut State, scene: &Scene, report: &Report, case: &Case) {
    let opened = scene.figure.as_ref().filter(|_| scene.workings);
    state.trail = opened
        .and_then(|key| Some(Trail::to(report.detail.figures.get(key)?, Home::Key(key.clone()), None, report, case)));
    let Some((title, exhibit)) = scene.picture.as_deref().zip(scene.exhibit(report)) else { return };
    state.tab = Some(tab_of(exhibit).to_owned());
    state.picked.insert(sections_of(tab_of(exhibit)), exhibit.section.to_owned());
    for title in [title, &exhibit.title] {
        state.picked.insert(family_and_member(title).0.to_owned(), title.to_owned());
    }
    state.choices.retain(|(owner, _), _| **owner != *title);
    state.choices.extend(scene.step(report).map(|step| ((title.into(), Choice::Step), step)));
}

/// Nothing, for a scene of the headline or of workings: those are on the page already.
pub fn picture(view: &View, scene: &Scene) -> Option<Html> {
    scene.picture.as_ref()?;
    Some(scene.exhibit(view.report).map_or_else(
        || html! { <p class="nothing is-large">{ "This picture is not part of the present result." }</p> },
        |exhibit| alone(view, exhibit),
    ))
}

pub fn script(view: &View, script: &Script) -> Html {
    html! {
        <>
            <div class="script" role="group" aria-label="Words of the slide" tabindex="0">
                { script.words.clone() }
                if let Some(note) = note(view).filter(|_| script.takes_note) { <p class="script-note">{ note }</p> }
            </div>
            <div class="script-controls">{ script.controls.clone() }</div>
        </>
    }
}

fn note(view: &View) -> Option<Html> {
    let scene = view.state.scene.as_ref()?;
    let exhibit = scene.exhibit(view.report)?;
    let of_row =
        exhibit.pick().map(|pick| pick.exhibits(pick.picked(&view.within(&exhibit.title, Home::Summary).path())));
    let shown = of_row.iter().flat_map(|all| all.iter()).find(|inner| Some(&inner.title) == scene.picture.as_ref());
    let notes: Vec<_> = shown.into_iter().chain([exhibit]).map(|exhibit| exhibit.note.as_str()).collect();
    Some(glossary::marked(notes.join(" ").trim()))
}
