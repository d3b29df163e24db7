//! The results, which **Present** turns into slides: a lesson's steps, or else the case's own pictures.

use std::rc::Rc;

use basel_workbench::Report;
use basel_workbench::internal::teaching::{Scene, Slide, slides};
use gloo::events::EventListener;
use yew::prelude::*;

use crate::lessons::{self, Guide};
use crate::results::{Results, ResultsProps, Script};
use crate::widgets::{Go, Icon, icon_button, sequence};
use crate::{dom, glossary, keeping};

const PRESENTING: &str = "presenting";
const BUTTON: &str = "present";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub results: ResultsProps,
    /// Only an unchanged example says what it teaches, since that may quote its figures.
    pub is_example: bool,
    pub guide: Option<Guide>,
    /// The field for the input that the lesson's step points at.
    pub field: Option<Html>,
}

#[derive(Default)]
pub struct Presenter {
    /// Set while presenting.
    keys: Option<EventListener>,
    slides: Vec<Slide>,
    /// It outlasts the presentation, so that a trainer can change an input and come back.
    index: usize,
    cue: Option<Rc<Scene>>,
    has_just_left: bool,
}

pub enum Msg {
    Start,
    Go(Go),
    Leave,
}

/// The keys turn the page wherever the focus is, unless a field or a list needs them.
fn turn(event: &KeyboardEvent) -> Option<Go> {
    let is_taken = dom::closest(event, "dialog, .menu-list").is_some()
        || (dom::closest(event, "input").is_some() && !event.key().starts_with("Page"));
    let go = Go::by_key(event).filter(|_| !is_taken)?;
    event.prevent_default();
    event.stop_propagation();
    Some(go)
}

/// Each part of a bank has rules of its own.
fn rules_of(scene: &Scene, report: &Report) -> String {
    let part = report.detail.shown_parts().find(|one| scene.part.as_deref() == Some(one.part.label));
    let book = part.map_or(report, |one| &one.report).detail.rulebook;
    [scene.part.as_deref(), book.map(|book| book.name)].into_iter().flatten().collect::<Vec<_>>().join(": ")
}

impl Presenter {
    fn cue(&mut self, props: &Props) {
        let slide = self.slides.get(self.index).map(|slide| &slide.scene);
        self.cue = props.guide.as_ref().map(|guide| &guide.at.step.show).or(slide).cloned().map(Rc::new);
    }

    /// Stays on the same slide, if the result still has it.
    fn list_slides(&mut self, props: &Props) {
        if props.guide.is_none() {
            let before = std::mem::replace(&mut self.slides, slides(&props.results.report));
            self.index = self.slides.iter().position(|slide| Some(slide) == before.get(self.index)).unwrap_or(0);
        }
        self.cue(props);
    }

    fn script(&self, ctx: &Context<Self>) -> Script {
        let (props, on_go) = (ctx.props(), ctx.link().callback(Msg::Go));
        let ResultsProps { case, report, .. } = &props.results;
        let (words, way) = match &props.guide {
            Some(guide) => (
                html! { <>{ lessons::words(guide, case, report) }{ props.field.clone() }</> },
                sequence("step", guide.at.index, &guide.at.titles(), &on_go),
            ),
            None => {
                let titles: Vec<_> = self.slides.iter().map(|slide| slide.title.as_str()).collect();
                let words = html! {
                    <>
                        <h2>{ keeping::title(case) }</h2>
                        <p class="soft">{ self.slides.get(self.index).map(|slide| rules_of(&slide.scene, report)) }</p>
                        <p class="visually-hidden" role="status">{ titles.get(self.index).copied() }</p>
                        if self.index == 0 {
                            if let Some(example) = case.example.as_ref().filter(|_| props.is_example) { <p class="script-note">{ glossary::marked(&example.teaches) }</p> }
                            <p class="script-keys">{ "Turn the slides with ← and →. Esc ends." }</p>
                        }
                    </>
                };
                (words, sequence("slide", self.index, &titles, &on_go))
            }
        };
        let leave = icon_button(Icon::Close, "End the presentation", "Esc", false, ctx.link().callback(|_| Msg::Leave));
        Script {
            words,
            takes_note: props.guide.is_none(),
            controls: html! { <>{ leave }{ way }</> },
            on_leave: ctx.link().callback(|()| Msg::Leave),
        }
    }
}

impl Component for Presenter {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let mut presenter = Self::default();
        presenter.cue(ctx.props());
        presenter
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        let props = ctx.props();
        match &props.guide {
            Some(guide) if old.guide.as_ref().is_none_or(|old| old.at != guide.at) => self.cue(props),
            // A long run may come in, and bring its pictures.
            None if self.keys.is_some() && !Rc::ptr_eq(&props.results.report, &old.results.report) => {
                self.list_slides(props)
            }
            _ => {}
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        let props = ctx.props();
        dom::mark_page(
            PRESENTING,
            !matches!(message, Msg::Leave) && (self.keys.is_some() || matches!(message, Msg::Start)),
        );
        match (message, &props.guide) {
            (Msg::Start, _) => {
                let link = ctx.link().clone();
                self.keys = Some(dom::capture("keydown", move |event| {
                    turn(event).into_iter().for_each(|go| link.send_message(Msg::Go(go)))
                }));
                self.list_slides(props);
            }
            (Msg::Go(go), Some(guide)) => guide.on_step.emit(go),
            (Msg::Go(go), None) => {
                self.index = go.leads(self.index, self.slides.len()).unwrap_or(self.index);
                self.cue(props);
            }
            (Msg::Leave, _) => (self.keys, self.has_just_left) = (None, true),
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let results = ctx.props().results.clone();
        let actions = html! {
            <>
                { results.actions.clone() }
                <button id={BUTTON} type="button" class="button quiet present" title="Large type for a projector, driven by the arrow keys"
                    onclick={ctx.link().callback(|_| Msg::Start)}>{ "Present" }</button>
            </>
        };
        html! { <Results {actions} cue={self.cue.clone()} script={self.keys.is_some().then(|| self.script(ctx))} ..results /> }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        dom::mark_page(PRESENTING, false);
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        // Unless the presentation has given way to a cell.
        if std::mem::take(&mut self.has_just_left) {
            dom::soon(|| {
                if dom::focused().is_none_or(|focused| !focused.matches(".inputs *").unwrap_or(false)) {
                    dom::focus_id(BUTTON);
                }
            });
        }
    }
}
