//! The questions of a worksheet: what the student's actions do, and the summary at the end.

use std::cell::OnceCell;

use basel_workbench::internal::case::link;
use basel_workbench::internal::exercise::{Exercise, Numbers, Paper, Step};
use basel_workbench::internal::figure::{Precision, Unit, show};
use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use super::Shared;
use super::address::Address;
use super::progress::{self, Attempt, Standing};
use crate::route::Route;
use crate::{dom, keeping};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub address: Address,
    pub exercise: Shared<Exercise>,
    pub paper: Shared<Paper>,
}

pub struct Questions {
    pub(super) attempts: Vec<Attempt>,
    /// Each question's, found when they are first asked for.
    steps: Vec<OnceCell<Vec<Step>>>,
    /// The question whose next step waits for consent, since it would give others away.
    pub(super) asking: Option<usize>,
    is_stored: bool,
}

pub enum Msg {
    Act(usize, Action),
    Restart,
    OpenCase,
}

pub enum Action {
    Type(String),
    Check,
    Hint,
    Step,
    StepAnyway,
    NotNow,
}

impl Questions {
    pub(super) fn steps(&self, paper: &Paper, question: usize) -> &[Step] {
        self.steps.get(question).map_or(&[], |steps| steps.get_or_init(|| paper.steps(question)))
    }

    /// The open questions that this one's next step would give away.
    pub(super) fn at_stake(&self, paper: &Paper, question: usize) -> Vec<usize> {
        let next = self.attempts.get(question).and_then(|attempt| self.steps(paper, question).get(attempt.steps));
        let is_at_stake = |other: &usize| {
            self.attempts.get(*other).is_some_and(|own| !own.spoilt && own.standing(paper, *other) == Standing::Open)
        };
        next.iter().flat_map(|step| step.spoils.iter().copied()).filter(is_at_stake).collect()
    }

    fn act(&mut self, paper: &Paper, question: usize, action: Action) -> Option<()> {
        let is_open = self.attempts.get(question)?.standing(paper, question) == Standing::Open;
        // The button that was pressed may go, and the focus must not go with it.
        let focus = |part: &'static str| dom::soon(move || bring_up(&format!("{part}-{question}")));
        self.asking = None;
        match action {
            Action::Type(typed) if is_open => {
                let attempt = self.attempts.get_mut(question)?;
                (attempt.typed, attempt.checked) = (typed, false);
            }
            Action::Type(_) => {}
            Action::Check => {
                self.attempts.get_mut(question)?.checked = true;
                focus("answer");
            }
            Action::Hint => {
                let attempt = self.attempts.get_mut(question)?;
                (attempt.hint, attempt.helped) = (!attempt.hint, attempt.helped || is_open);
            }
            Action::Step if !self.at_stake(paper, question).is_empty() => {
                self.asking = Some(question);
                focus("not-now");
            }
            Action::Step | Action::StepAnyway => {
                for other in self.at_stake(paper, question) {
                    self.attempts.get_mut(other)?.spoilt = true;
                }
                let count = self.steps(paper, question).len();
                let attempt = self.attempts.get_mut(question)?;
                attempt.steps = count.min(attempt.steps + 1);
                attempt.helped |= is_open;
                attempt.shown |= is_open && attempt.steps == count;
                focus(if attempt.steps == count { "steps" } else { "step" });
            }
            Action::NotNow => focus("step"),
        }
        Some(())
    }

    fn view_summary(&self, ctx: &Context<Self>) -> Html {
        let standings = self.attempts.iter().enumerate().map(|(index, own)| own.standing(&ctx.props().paper, index));
        let count = |standing| standings.clone().filter(|own| *own == standing).count();
        let rest = [(Standing::Helped, "with help"), (Standing::Shown, "shown"), (Standing::Open, "open")];
        let rest = rest.into_iter().filter(|(standing, _)| count(*standing) > 0);
        let rest: String = rest.map(|(standing, words)| format!(", {} {words}", count(standing))).collect();
        let is_done = count(Standing::Open) == 0;
        html! {
            <footer class={classes!("questions-summary", is_done.then_some("is-done"))}>
                <p role="status">
                    <strong>{ format!("{} of {} solved unaided", count(Standing::Unaided), self.attempts.len()) }</strong>{ rest }
                </p>
                <div class="button-row">
                    if is_done {
                        <button class="button primary" onclick={ctx.link().callback(|_| Msg::OpenCase)}>{ "Open the full case" }</button>
                    }
                    if self.attempts.iter().any(|attempt| *attempt != Attempt::default()) {
                        <button class="button quiet" onclick={ctx.link().callback(|_| Msg::Restart)}>{ "Start again" }</button>
                    }
                    <button class="button quiet" onclick={|_| drop(gloo::utils::window().print())}>{ "Print" }</button>
                </div>
            </footer>
        }
    }
}

/// An element that has the focus already would not scroll into view by itself.
fn bring_up(id: &str) {
    dom::focus_id(id);
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    if let Some(element) =
        gloo::utils::document().query_selector(&format!("#{id} > :last-child, #{id}:not(ol)")).ok().flatten()
    {
        element.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

/// With the student's own numbers. One that no link can hold comes as a file.
fn open_case(Props { address, exercise, paper }: &Props) {
    let mut case = paper.case.clone();
    if paper.numbers != Numbers::Original {
        case.name = format!("{} ({})", keeping::title(&case), address.seed);
    }
    match (&exercise.example, link::encode(&case)) {
        (Some(id), _) if paper.numbers == Numbers::Original => Route::Example(id.clone()).go(),
        (_, Ok(packed)) => Route::Shared(packed).go(),
        (_, Err(_)) => keeping::download(&case.name, &case.to_json()),
    }
}

impl Component for Questions {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let count = ctx.props().paper.answers.len();
        let steps = std::iter::repeat_with(OnceCell::new).take(count).collect();
        Self { attempts: progress::load(&ctx.props().address, count), steps, asking: None, is_stored: true }
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        match message {
            Msg::Act(question, action) => drop(self.act(&ctx.props().paper, question, action)),
            Msg::Restart => {
                self.attempts.fill(Attempt::default());
                self.asking = None;
                dom::soon(|| dom::focus_id("answer-0"));
            }
            Msg::OpenCase => open_case(ctx.props()),
        }
        self.is_stored = progress::store(&ctx.props().address, &self.attempts);
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let tolerance = match ctx.props().paper.tolerance {
            share if share.is_zero() => "Answers must be right to eight digits.".to_owned(),
            share => format!("Answers count within {}.", show(share, Unit::Percent, Precision::Working)),
        };
        html! {
            <section class="panel questions" aria-labelledby="questions">
                <div class="worksheet-caption"><h2 id="questions">{ "Questions" }</h2><p class="soft">{ tolerance }</p></div>
                <ol>{ for self.attempts.iter().enumerate().map(|(index, attempt)| self.view_question(ctx, index, attempt)) }</ol>
                if !self.is_stored {
                    <p class="notice warning">{ "This browser does not store your answers, so a reload loses them." }</p>
                }
                { self.view_summary(ctx) }
            </section>
        }
    }
}
