//! The What if tab. Its tools work on any case, through the figure that the user watches.

mod difference;
mod goal;
mod knob_picker;
mod plot;
mod ranking;
mod regimes;
mod search;
mod side_by_side;
mod strip;
mod variants;

use std::rc::Rc;

use basel_workbench::internal::figure::Figure;
use basel_workbench::{Case, Report};
use yew::prelude::*;

pub use difference::account;

use super::baseline::Baseline;
use super::state::{Action, State};
use super::tabs::subtabs;
use super::view::{View, label};
use crate::widgets::Select;

pub const TAB: &str = "What if";
pub const BASELINE: &str = "Baseline";
pub const REGIMES: &str = "Two regimes";
const VARIANTS: &str = "Variants";
pub const ROWS: &str = "Rows";
const SLIDER: &str = "Slider";
const GOAL: &str = "Goal seek";

pub const WATCHED: &str = "Watched figure";
/// A pick list of more is of no use. The result's own figures come first.
const MOST_OFFERED: usize = 400;

/// Opens one of the tools.
pub fn open<E: 'static>(send: &Callback<Action>, tool: &'static str) -> Callback<E> {
    let send = send.clone();
    Callback::from(move |_| {
        send.emit(Action::Pick { family: super::tabs::sections_of(TAB), title: tool.to_owned() });
        send.emit(Action::Tab(TAB.to_owned()));
    })
}

/// What a tool is drawn from. A tool is a component, since it has searches under way.
#[derive(Clone, Properties)]
pub struct Scene {
    report: Rc<Report>,
    case: Rc<Case>,
    baseline: Option<Rc<Baseline>>,
    state: Rc<State>,
    send: Callback<Action>,
    width: f64,
    /// The key of the watched figure.
    target: String,
}

/// The state is copied for each drawing of the pane, so no two scenes are the same.
impl PartialEq for Scene {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

impl Scene {
    fn of(view: &View) -> Self {
        let (report, case) = (view.report.clone(), view.case.clone());
        let state =
            State { picked: view.state.picked.clone(), choices: view.state.choices.clone(), ..State::default() };
        let (baseline, send, target) = (view.baseline.clone(), view.send.clone(), watched(view).to_owned());
        Self { report, case, baseline, state: state.into(), send, width: view.width, target }
    }

    fn view(&self) -> View<'_> {
        let mut view = View::new(&self.report, &self.case, &self.state, self.send.clone());
        (view.width, view.baseline) = (self.width, self.baseline.clone());
        view
    }

    fn figure(&self) -> Figure {
        self.report.detail.figures.get(&self.target).cloned().unwrap_or_else(Figure::zero)
    }

    fn picked(&self, family: &str) -> Option<&str> {
        self.state.picked.get(family).map(String::as_str)
    }

    fn pick(&self, family: &'static str) -> Callback<String> {
        self.send.reform(move |title| Action::Pick { family: family.to_owned(), title })
    }

    fn watch(&self) -> Html {
        let detail = &self.report.detail;
        let main =
            |key: &&String| key.split('.').any(|word| ["headroom", "ratio"].contains(&word)) && !key.contains("group.");
        let keys = detail.figures.keys().take(1).chain(detail.figures.keys().skip(1).filter(main));
        let keys = keys.chain(detail.figures.keys().skip(1).filter(|key| !main(key))).take(MOST_OFFERED);
        let mut options: Vec<_> = keys.map(|key| (key.clone(), label(&detail.figures[key]).to_owned())).collect();
        let labels: Vec<_> = options.iter().map(|(_, label)| label.clone()).collect();
        for (key, label) in
            options.iter_mut().filter(|(_, label)| labels.iter().filter(|other| *other == label).count() > 1)
        {
            *label = format!("{label} ({key})");
        }
        html! {
            <>
                { field("watched", "Figure to watch", &self.target, options, self.pick(WATCHED)) }
                if self.picked(WATCHED).is_some_and(|picked| picked != self.target) {
                    <p class="notice warning watched-missing" role="status">
                        { format!("The figure that you chose is not part of this result, so “{}” is watched.", label(&self.figure())) }
                    </p>
                }
            </>
        }
    }
}

fn watched<'a>(view: &View<'a>) -> &'a str {
    let (detail, picked) = (&view.report.detail, view.state.picked.get(WATCHED));
    picked.filter(|key| detail.figures.contains_key(*key)).map_or(detail.headline.key, String::as_str)
}

/// A pick list below its label.
fn field(name: &str, label: &str, value: &str, options: Vec<(String, String)>, on_change: Callback<String>) -> Html {
    let id = format!("what-if-{name}");
    html! {
        <div class="field">
            <label for={id.clone()}>{ label }</label>
            <Select {id} value={value.to_owned()} {options} {on_change} />
        </div>
    }
}

/// The case as a search sees it, so that naming it or pinning it starts none afresh.
fn inputs_of(case: &Case) -> Case {
    let mut inputs = case.clone();
    inputs.name.clear();
    inputs.variants.clear();
    inputs
}

/// The slider, if the user has put one on a number.
pub fn slider(view: &View, tab: &str) -> Html {
    let tool = view.state.picked.get(&super::tabs::sections_of(TAB));
    let is_needed = tab == TAB && tool.is_some_and(|tool| [SLIDER, GOAL].contains(&tool.as_str()));
    html! { <strip::Strip report={view.report.clone()} send={&view.send} {is_needed} /> }
}

pub fn tab(view: &View) -> Html {
    let tools = [BASELINE, VARIANTS, ROWS, SLIDER, GOAL, REGIMES];
    let ((buttons, chosen), scene) = (subtabs(view, TAB, &tools), Scene::of(view));
    let tool = match tools[chosen] {
        BASELINE => html! { <difference::Difference ..scene /> },
        VARIANTS => html! { <variants::Variants ..scene /> },
        ROWS => html! { <ranking::Ranking ..scene /> },
        REGIMES => html! { <regimes::Regimes ..scene /> },
        tool => html! { <plot::Plotted {scene} seeks={tool == GOAL} /> },
    };
    html! { <div class="what-if">{ buttons }{ tool }</div> }
}
