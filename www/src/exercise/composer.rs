//! The trainer's dialog, which makes an exercise of the open case.

use std::cell::RefCell;
use std::rc::Rc;

use basel_workbench::internal::exercise::{Exercise, has_amounts, solvable};
use basel_workbench::{Case, Error, Report};
use yew::prelude::*;

use super::Shared;
use super::address::Address;
use super::handout::Handout;
use super::picker::Picker;
use crate::dom;
use crate::widgets::{Dialog, Select};

const TITLE: &str = "Make an exercise";

thread_local! {
    /// With its case's calculator and name. It outlasts the dialog, which a trainer closes to mend a number.
    static DRAFT: RefCell<Option<(String, String, Exercise)>> = const { RefCell::new(None) };
}

#[derive(Properties, PartialEq)]
pub struct ComposerProps {
    pub case: Rc<Case>,
    pub on_close: Callback<()>,
}

/// A change to the exercise.
pub type Edit = Box<dyn FnOnce(&mut Exercise)>;

fn begin(case: &Case) -> Result<(Exercise, Shared<Report>), Error> {
    // A case that no link can hold is not even calculated.
    let (mut exercise, report) = (Exercise::on(case)?, solvable(case)?);
    // The first change to an example lengthens its name.
    let is_same = |(calculator, name, _): &(String, String, Exercise)| {
        *calculator == case.calculator && case.name.starts_with(name)
    };
    if let Some((.., draft)) = DRAFT.with_borrow(Clone::clone).filter(is_same) {
        exercise = exercise.with_choices_of(draft);
        exercise.questions.retain(|question| report.figure(&question.figure).is_some());
    }
    Ok((exercise, Shared::new(report)))
}

#[component]
pub fn Composer(ComposerProps { case, on_close }: &ComposerProps) -> Html {
    match &*use_memo(case.clone(), |case| begin(case)) {
        Ok((exercise, report)) => {
            html! { <Form case={case.clone()} first={exercise.clone()} report={report.clone()} {on_close} /> }
        }
        Err(why) => {
            html! { <Dialog title={TITLE} {on_close}><p class="notice warning">{ why.to_string() }</p></Dialog> }
        }
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    case: Rc<Case>,
    first: Exercise,
    report: Shared<Report>,
    on_close: Callback<()>,
}

struct Form {
    exercise: Exercise,
    can_vary: bool,
    /// Once it has been asked for.
    link: Option<Result<String, Error>>,
}

enum Msg {
    Edit(Edit),
    MakeLink,
    Back,
}

impl Form {
    fn view_fields(&self, ctx: &Context<Self>) -> Html {
        let (exercise, edit) = (&self.exercise, ctx.link().callback(Msg::Edit));
        let text = |field: fn(&mut Exercise) -> &mut String| {
            edit.reform(move |event: InputEvent| -> Edit {
                let text = dom::value(&event);
                Box::new(move |exercise| *field(exercise) = text)
            })
        };
        let switch = |label: &str, checked: bool, field: fn(&mut Exercise) -> &mut bool| {
            let onchange = edit.reform(move |_| -> Edit { Box::new(move |exercise| *field(exercise) = !checked) });
            html! { <label class="composer-switch"><input type="checkbox" {checked} {onchange} />{ label }</label> }
        };
        let reach = |percent: u32| match percent {
            0 => ("0".to_owned(), "The same for all".to_owned()),
            _ => (percent.to_string(), format!("Vary by up to {percent}%")),
        };
        let options: Vec<_> =
            [0, 10, 20, 30, 50].into_iter().filter(|percent| self.can_vary || *percent == 0).map(reach).collect();
        let on_change =
            edit.reform(|text: String| -> Edit { Box::new(move |own| own.variation = text.parse().unwrap_or(0)) });
        html! {
            <div class="composer">
                <div class="composer-words">
                    <label class="field">
                        <span>{ "Title" }</span>
                        <input id="composer-title" class="input" maxlength="200" value={exercise.title.clone()} oninput={text(|own| &mut own.title)} />
                    </label>
                    <label class="field">
                        <span>{ "Instructions" }</span>
                        <textarea class="input" rows="3" maxlength="4000" value={exercise.instructions.clone()}
                            oninput={text(|own| &mut own.instructions)} />
                    </label>
                </div>
                <div class="composer-options">
                    <label class="field">
                        <span>{ "Tolerance" }</span>
                        <input class="input" maxlength="12" value={exercise.tolerance.clone()} oninput={text(|own| &mut own.tolerance)}
                            aria-invalid={exercise.tolerance().is_err().to_string()} />
                    </label>
                    <label class="field">
                        <span>{ if self.can_vary { "Each student's amounts" } else { "Amounts (this case has none)" } }</span>
                        <Select id="composer-variation" value={exercise.variation.to_string()} {options} {on_change} />
                    </label>
                    <div>
                        { switch("Allow hints", exercise.hints, |own| &mut own.hints) }
                        { switch("Allow steps, which end in the answer", exercise.steps, |own| &mut own.steps) }
                        { switch("Show the other figures, unless they give an answer away", exercise.other_figures, |own| &mut own.other_figures) }
                    </div>
                </div>
                <Picker report={ctx.props().report.clone()} questions={exercise.questions.clone()} hints={exercise.hints} {edit} />
            </div>
        }
    }
}

impl Component for Form {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let (mut exercise, can_vary) = (ctx.props().first.clone(), has_amounts(&ctx.props().case));
        if !can_vary {
            exercise.variation = 0;
        }
        Self { exercise, can_vary, link: None }
    }

    /// Another tab has changed the case.
    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        if ctx.props().report != old.report {
            *self = <Self as Component>::create(ctx);
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        self.link = None;
        match message {
            Msg::Edit(edit) => {
                edit(&mut self.exercise);
                let case = &ctx.props().case;
                DRAFT.set(Some((case.calculator.clone(), case.name.clone(), self.exercise.clone())));
            }
            Msg::MakeLink => self.link = Some(self.exercise.link()),
            Msg::Back => dom::soon(|| dom::focus_id("composer-title")),
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let (body, fault, button) = match &self.link {
            Some(Ok(packed)) => {
                let address = Address { exercise: packed.clone(), seed: String::new() };
                let back =
                    html! { <button class="button" onclick={ctx.link().callback(|_| Msg::Back)}>{ "Back" }</button> };
                (html! { <Handout {address} exercise={self.exercise.clone()} /> }, None, back)
            }
            link => {
                let onclick = ctx.link().callback(|_| Msg::MakeLink);
                let fault = link.as_ref().and_then(|link| link.as_ref().err()).map(Error::to_string);
                (
                    self.view_fields(ctx),
                    fault,
                    html! { <button class="button primary" {onclick}>{ "Make the link" }</button> },
                )
            }
        };
        let actions = html! { <><p class="dialog-outcome composer-fault" role="alert">{ fault }</p>{ button }</> };
        html! { <Dialog title={TITLE} wide=true on_close={&ctx.props().on_close} actions={Some(actions)}>{ body }</Dialog> }
    }
}
