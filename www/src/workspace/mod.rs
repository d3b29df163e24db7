//! An open case: inputs on the left, results on the right.

mod divider;
mod example_note;
mod field;
mod form;
mod outcome;
mod parts;
mod settings;
mod slide_field;
mod strays;
mod table_tabs;
mod tables;

use std::rc::Rc;

use basel_workbench::internal::bank::{self, Part};
use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::table::TableSpec;
use basel_workbench::{Case, Table};
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::current_row;
use crate::document::{Command, Reveal};
use crate::dom::{self, Declared};
use crate::lessons::{self, Guide};
use crate::long_runs::{self, LongRuns};
use crate::presenting::Presenter;
use crate::results::{Headline, Place, ResultsProps};
use crate::slices::{self, Work};
use crate::slider;
use crate::transfer::ExportMenu;
use outcome::Outcome;
pub use outcome::foresee;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub case: Rc<Case>,
    /// Whether this is a built-in example that has not been changed.
    pub is_example: bool,
    pub reveal: Option<Rc<Reveal>>,
    pub on_command: Callback<Command>,
    pub on_reveal: Callback<Place>,
    /// Set if the case is a lesson's.
    #[prop_or_default]
    pub guide: Option<Guide>,
}

/// What every part of the inputs works from.
#[derive(Clone, Properties, PartialEq)]
pub struct Inputs {
    calculator: Declared<Calculator>,
    /// In a whole bank, the part on show. `calculator` then has only its settings and tables.
    part: Option<Declared<Part>>,
    case: Rc<Case>,
    outcome: Outcome,
    reveal: Option<Rc<Reveal>>,
    on_command: Callback<Command>,
}

impl Inputs {
    /// The case's own calculator, even while one part of it is on show.
    fn whole(&self) -> &'static Calculator {
        Calculator::find(&self.case.calculator).unwrap_or(self.calculator.0)
    }

    fn rows(&self, spec: &TableSpec) -> usize {
        self.case.table(spec.name).map_or(0, Table::len)
    }
}

pub struct Workspace {
    outcome: Outcome,
    /// Set while the outcome lags behind the case.
    lag: Option<Lag>,
}

/// Dropping it gives up on the case that it was for.
#[expect(dead_code, reason = "they are held, not read")]
enum Lag {
    Calculating(Work),
    /// Where a calculation would hold the page up, it waits for a pause in typing.
    Typing(Timeout),
}

pub enum Msg {
    Calculate,
    Calculated(Outcome),
}

impl Workspace {
    fn show(&mut self, outcome: Outcome) {
        self.lag = None;
        slices::drop_later(std::mem::replace(&mut self.outcome, outcome));
    }
}

impl Component for Workspace {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        Self { outcome: Outcome::of(&ctx.props().case, None), lag: None }
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        let case = &ctx.props().case;
        if Rc::ptr_eq(case, &old.case) {
            return true;
        }
        if !slices::is_large(case) || slices::can_suspend() {
            return Component::update(self, ctx, Msg::Calculate);
        }
        let link = ctx.link().clone();
        self.lag = Some(Lag::Typing(Timeout::new(300, move || link.send_message(Msg::Calculate))));
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        let case = &ctx.props().case;
        match message {
            Msg::Calculate if slices::is_large(case) => {
                let (case, before) = (case.clone(), self.outcome.clone());
                let work = slices::run(move || Outcome::of(&case, Some(&before)), ctx.link().callback(Msg::Calculated));
                self.lag = Some(Lag::Calculating(work));
            }
            Msg::Calculate => self.show(Outcome::of(case, Some(&self.outcome))),
            Msg::Calculated(outcome) if Rc::ptr_eq(&outcome.case, case) => self.show(outcome),
            Msg::Calculated(_) => return false,
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let (props, Outcome { case, report, baseline }) = (ctx.props(), self.outcome.clone());
        let Ok(calculator) = Calculator::find(&props.case.calculator) else { return Html::default() };
        let inputs = Inputs {
            calculator: Declared(calculator),
            part: None,
            case: props.case.clone(),
            outcome: self.outcome.clone(),
            reveal: props.reveal.clone(),
            on_command: props.on_command.clone(),
        };
        let busy = self.lag.is_some().to_string();
        let actions =
            html! { <ExportMenu case={Case::clone(&props.case)} is_waiting={long_runs::is_waiting(&report)} /> };
        let on_finished = ctx.link().callback(|()| Msg::Calculate);
        // One after the other, since the two often wait for the same run.
        let awaited = baseline.as_ref().filter(|_| !long_runs::is_waiting(&report)).map_or(&report, |own| &own.report);
        let progress = html! { <LongRuns case={case.clone()} report={awaited.clone()} {on_finished} /> };
        let at = props.guide.as_ref().map(|guide| &guide.at);
        let field = at.and_then(|at| slide_field::slide_field(&inputs, at.step.input.as_ref()?));
        let results = yew::props!(ResultsProps {
            report: report.clone(),
            case: case.clone(),
            baseline,
            on_reveal: props.on_reveal.clone(),
            actions,
            progress
        });
        let jump = |id: &'static str, label: &'static str| {
            html! { <button class="button" onclick={move |_| dom::jump_to(id)}>{ label }</button> }
        };
        html! {
            <current_row::Provider><slider::Provider case={props.case.clone()} on_command={&props.on_command}>
                <div class={classes!("workspace", props.guide.is_some().then_some("with-lesson"))}>
                    if let Some(guide) = &props.guide { <lessons::Panel guide={guide.clone()} {case} report={report.clone()} /> }
                    // Each step of a lesson finds the tables and settings as if they had just been opened.
                    <>
                    <section key={at.map_or(0, |at| at.index)} id="inputs" class="inputs" aria-label="Inputs">
                        if at.is_none() { <example_note::ExampleNote outcome={self.outcome.clone()} unchanged={props.is_example} /> }
                        if calculator.id == bank::ID {
                            <parts::Parts ..inputs />
                        } else {
                            <settings::Settings ..inputs.clone() />
                            { strays::strays(&inputs) }
                            <tables::Tables ..inputs />
                        }
                    </section>
                    </>
                    <divider::Divider />
                    <div id="outputs" class="outputs" aria-busy={busy.clone()}>
                        <Presenter {results} is_example={props.is_example} guide={props.guide.clone()} {field} />
                        if self.lag.is_some() { <slices::Bar doing="Calculating" /> }
                    </div>
                    <div class="capital-bar" aria-busy={busy}>
                        <Headline {report} />
                        { jump("inputs", "Inputs") }
                        { jump("outputs", "Results") }
                    </div>
                </div>
            </slider::Provider></current_row::Provider>
        }
    }
}
