//! The component: it keeps what the user has opened and selected.

use std::rc::Rc;

use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::teaching::Scene;
use basel_workbench::{Case, Report, Severity};
use gloo::events::EventListener;
use gloo::utils::{body, document, window};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::afterwards::Afterwards;
use super::focus::focus;
use super::header::{header, only_waits, remarks_are_open};
use super::problems::{self, Group, problems};
use super::stage::{self, Script};
use super::state::{Action, Choice, State};
use super::view::{Shown, View};
use super::workings::workings;
use super::{Baseline, Place, print, tabs, what_if};
use crate::{dom, width};

/// Pictures are drawn for at least and at most this many pixels, and scaled to the room that there is.
const PICTURE_WIDTHS: (f64, f64) = (320.0, 960.0);
/// A slide's picture is drawn this wide and scaled up, and its type with it.
const SLIDE_WIDTH: f64 = 580.0;

#[derive(Clone, Properties)]
pub struct ResultsProps {
    pub report: Rc<Report>,
    pub case: Rc<Case>,
    #[prop_or_default]
    pub baseline: Option<Rc<Baseline>>,
    /// Asks the page to focus an input.
    pub on_reveal: Callback<Place>,
    /// Shown in the header, beside Print.
    #[prop_or_default]
    pub actions: Html,
    /// Shown below the header.
    #[prop_or_default]
    pub progress: Html,
    /// What to go to. Each is a new `Rc`, so that the same scene can be asked for twice.
    #[prop_or_default]
    pub cue: Option<Rc<Scene>>,
    /// Set in a presentation.
    #[prop_or_default]
    pub script: Option<Script>,
}

impl ResultsProps {
    fn has_cue_of(&self, other: &Self) -> bool {
        self.cue.as_ref().map(Rc::as_ptr) == other.cue.as_ref().map(Rc::as_ptr)
    }
}

impl PartialEq for ResultsProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.report, &other.report)
            && Rc::ptr_eq(&self.case, &other.case)
            && self.baseline == other.baseline
            && self.on_reveal == other.on_reveal
            && self.actions == other.actions
            && self.progress == other.progress
            && self.has_cue_of(other)
            && self.script == other.script
    }
}

/// Fills the height it is given, and scrolls inside.
pub struct Results {
    state: State,
    groups: Vec<Group>,
    /// The figures along the state's trail, in the present report.
    path: Vec<Figure>,
    /// What the workings were opened from, which gets the focus back.
    opener: Option<Element>,
    afterwards: Option<Afterwards>,
    width: f64,
    /// The printed report is built only when the browser asks for it.
    printing: bool,
    root: NodeRef,
    sheet: NodeRef,
    watch: Option<width::Watch>,
    _before_print: EventListener,
}

impl Results {
    fn retrace(&mut self, props: &ResultsProps) {
        self.path =
            self.state.trail.as_mut().map(|trail| trail.retrace(&props.report, &props.case)).unwrap_or_default();
    }

    fn follow_cue(&mut self, props: &ResultsProps) {
        props.cue.iter().for_each(|scene| stage::go_to(&mut self.state, scene, &props.report, &props.case));
        self.state.scene = props.cue.clone().filter(|_| props.script.is_some());
        (self.opener, self.afterwards) = (None, Some(Afterwards::ShowTab));
        self.retrace(props);
    }
}

impl Component for Results {
    type Message = Action;
    type Properties = ResultsProps;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        let mut results = Self {
            state: State::default(),
            groups: problems::group(&context.props().report),
            path: Vec::new(),
            opener: None,
            afterwards: None,
            width: 600.0,
            printing: false,
            root: NodeRef::default(),
            sheet: NodeRef::default(),
            watch: None,
            _before_print: EventListener::new(&window(), "beforeprint", move |_| {
                link.send_message(Action::PreparePrint);
                dom::finish_drawing();
            }),
        };
        results.follow_cue(context.props());
        results
    }

    fn changed(&mut self, context: &Context<Self>, old: &ResultsProps) -> bool {
        let props = context.props();
        if !Rc::ptr_eq(&props.report, &old.report) {
            self.groups = problems::group(&props.report);
            self.printing = false;
            self.retrace(props);
        }
        if !props.has_cue_of(old) {
            self.follow_cue(props);
        } else if props.script.is_none() && old.script.is_some() {
            (self.state.scene, self.afterwards) = (None, Some(Afterwards::ShowTab));
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, action: Action) -> bool {
        // Printing lays the page out anew, which must not take the report away.
        self.printing &= matches!(action, Action::Resize(_));
        let leave = || context.props().script.iter().for_each(|script| script.on_leave.emit(()));
        match action {
            Action::Tab(name) => {
                (self.state.tab, self.state.scene) = (Some(name), None);
                self.afterwards = Some(Afterwards::ShowTab);
            }
            Action::Pick { family, title } => drop(self.state.picked.insert(family, title)),
            Action::Choose(owner, choice, None) => drop(self.state.choices.remove(&(owner, choice))),
            Action::Choose(owner, choice, Some(value)) => {
                self.state.choices.insert((owner, choice), value);
                self.afterwards =
                    (choice == Choice::Band).then(|| Afterwards::ShowPositions(document().active_element()));
            }
            Action::Show(owner, path) => drop(self.state.paths.insert(owner, path)),
            Action::Enter(owner, path) => {
                self.state.choices.remove(&(owner.clone(), Choice::Page));
                self.state.paths.insert(owner, path);
                let exhibit = document().active_element().and_then(|from| from.closest(".exhibit").ok()?);
                self.afterwards = Some(Afterwards::EnterPicture(exhibit));
            }
            Action::Open(trail) => {
                self.opener = document().active_element();
                self.afterwards = Some(Afterwards::EnterWorkings);
                self.state.trail = Some(trail);
            }
            Action::Follow(trail) => {
                let turns_page = self.path.len() == trail.depth();
                self.afterwards = (!turns_page).then_some(Afterwards::EnterWorkings);
                self.state.trail = Some(trail);
            }
            Action::Close if self.state.trail.take().is_some() => self.afterwards = Some(Afterwards::LeaveWorkings),
            Action::Close => leave(),
            Action::Reveal(place) => {
                leave();
                context.props().on_reveal.emit(place);
            }
            // A hidden pane has no width.
            Action::Resize(width) if width == 0.0 || width == self.width => return false,
            Action::Resize(width) => self.width = width,
            Action::Print => dom::soon(|| drop(window().print())),
            Action::PreparePrint => self.printing = true,
        }
        self.retrace(context.props());
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let mut view = View::new(&props.report, &props.case, &self.state, context.link().callback(|action| action));
        let is_presented = props.script.is_some();
        view.width =
            self.width.clamp(PICTURE_WIDTHS.0, if is_presented { SLIDE_WIDTH } else { PICTURE_WIDTHS.1 }).round();
        view.baseline.clone_from(&props.baseline);
        view.open = self.path.first().map(|figure| Shown::new(&props.report, figure).figure);

        let actions = html! {
            <>
                { props.actions.clone() }
                <button type="button" class="button quiet" onclick={view.on(Action::Print)}>{ "Print" }</button>
            </>
        };
        let listed = self.groups.iter().filter(|group| group.severity != Severity::Info || remarks_are_open(&view));
        let (tabs, tab, panel) = match &self.state.scene {
            Some(scene) => (Html::default(), "Slide", stage::picture(&view, scene)),
            None => {
                let (tabs, tab, panel) = tabs::tabs(&view);
                (tabs, tab, Some(panel))
            }
        };
        let onkeydown = dom::when(&view.send, |event: KeyboardEvent| {
            (event.key() == "Escape" && !event.default_prevented()).then_some(Action::Close)
        });
        // A button may go away with what it deletes, and the focus must not go with it.
        let sheet = self.sheet.clone();
        let keep_focus = move |_| {
            let panel = sheet.cast::<Element>().and_then(|sheet| sheet.parent_element()?.dyn_into().ok());
            dom::soon(move || {
                if dom::focused().is_some_and(|focused| focused == body() || focused.has_attribute("disabled")) {
                    panel.iter().for_each(dom::focus_in_place);
                }
            });
        };
        let paper = self.printing.then(|| {
            let mut picked = self.state.picked.clone();
            picked.retain(|family, _| family == what_if::WATCHED);
            let state = State { paths: self.state.paths.clone(), picked, ..State::default() };
            let mut view = View::new(&props.report, &props.case, &state, Callback::noop());
            view.baseline.clone_from(&props.baseline);
            create_portal(print::report(view, &self.groups), body().into())
        });
        let takes_note = self.state.scene.is_some() && props.script.as_ref().is_some_and(|script| script.takes_note);
        let class = classes!(
            "results",
            is_presented.then_some("is-presented"),
            takes_note.then_some("note-in-script"),
            (panel.is_none() && self.state.trail.is_none()).then_some("only-headline"),
            only_waits(&props.report).then_some("only-waits"),
        );
        html! {
            <section ref={&self.root} {class} aria-label="Results"
                data-stage={self.state.scene.as_ref().and_then(|scene| scene.stage.clone())} tabindex={is_presented.then_some("-1")} {onkeydown}>
                { header(&view, actions) }
                { props.progress.clone() }
                { what_if::slider(&view, tab) }
                { problems(&view, "Problems", listed) }
                // Yew fails to insert this before `progress` while that is empty and its next sibling is being removed.
                { props.script.as_ref().map(|script| stage::script(&view, script)) }
                { tabs }
                <div class={classes!("results-body", self.state.trail.is_some().then_some("with-workings"))}>
                    <div class="results-panel" role={if is_presented { "group" } else { "tabpanel" }} aria-label={tab} tabindex="0" hidden={panel.is_none()}>
                        <div ref={&self.sheet} onclick={keep_focus}>{ panel }</div>
                    </div>
                    if let Some(trail) = &self.state.trail {
                        { workings(&view, trail, &self.path) }
                    }
                </div>
                { paper }
            </section>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if first {
            self.watch =
                self.sheet.cast().and_then(|sheet| width::watch(sheet, context.link().callback(Action::Resize)));
        }
        // The observer would find a new width only after a frame has been shown at the old one.
        if let Some(sheet) = self.sheet.cast::<Element>().filter(|_| self.afterwards.is_some()) {
            context.link().send_message(Action::Resize(f64::from(sheet.client_width())));
        }
        let Some(root) = self.root.cast::<Element>() else { return };
        self.afterwards.take().into_iter().for_each(|task| task.carry_out(&root, &mut self.opener));
        // Escape must be heard even when the control that had the focus has gone with its slide.
        let is_on_slide = |focused: web_sys::HtmlElement| focused.offset_width() > 0 && focused != body();
        if context.props().script.is_some()
            && !document().active_element().is_some_and(|focused| focused.dyn_into().map_or(true, is_on_slide))
        {
            focus(&root);
        }
    }
}
