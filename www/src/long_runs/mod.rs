//! Long runs: a calculation leaves them waiting, workers do them, and the case is calculated again.

mod crew;
mod worker;

use std::cell::RefCell;
use std::rc::Rc;

use basel_workbench::internal::calculator::recalculate;
use basel_workbench::internal::long_run::{Finished, Patience, Queue, Request};
use basel_workbench::{Case, Report};
use yew::prelude::*;

use crew::{Crew, News, Shared, Task};
pub use worker::serve;

thread_local!(static FINISHED: RefCell<Finished> = RefCell::default());

/// With the results that the workers have brought in so far.
pub fn calculate(case: &Case, patience: Patience) -> Report {
    calculate_after(case, patience, &Report::default())
}

/// The parts of a bank that an edit has left alone are taken from `before`.
pub fn calculate_after(case: &Case, patience: Patience, before: &Report) -> Report {
    recalculate(case, Queue::new(patience, FINISHED.with_borrow(Finished::clone)), before)
}

pub fn is_waiting(report: &Report) -> bool {
    !report.detail.waiting.is_empty()
}

#[derive(Properties)]
pub struct Props {
    pub case: Rc<Case>,
    pub report: Rc<Report>,
    /// All that the report waits for is in.
    pub on_finished: Callback<()>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.report, &other.report)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Running,
    Cancelled,
    Failed,
}

/// Shows the progress of what a report waits for, and nothing otherwise.
pub struct LongRuns {
    tasks: Vec<Shared>,
    crew: Crew,
    state: State,
}

pub enum Msg {
    News(News),
    Cancel,
    Resume,
}

impl LongRuns {
    /// Drops the tasks that the report no longer waits for. The others go on where they are.
    fn follow(&mut self, ctx: &Context<Self>) {
        let task = |request: &Request| {
            self.tasks
                .iter()
                .find(|task| task.borrow().request == *request)
                .cloned()
                .unwrap_or_else(|| Task::new(request))
        };
        let tasks: Vec<_> = ctx.props().report.detail.waiting.iter().map(task).collect();
        let is_known = |task: &Shared| self.tasks.iter().any(|known| Rc::ptr_eq(known, task));
        // An edit that asks for nothing new does not undo a cancel.
        let stays_stopped = self.state != State::Running && tasks.iter().all(is_known);
        self.tasks = tasks;
        if !stays_stopped {
            self.resume(ctx);
        }
    }

    fn resume(&mut self, ctx: &Context<Self>) {
        self.state = State::Running;
        if self.crew.work_on(&self.tasks, &ctx.link().callback(Msg::News)).is_none() {
            self.stop(State::Failed);
        }
    }

    fn stop(&mut self, state: State) {
        (self.crew, self.state) = (Crew::default(), state);
    }

    fn hand_in(&mut self, ctx: &Context<Self>) {
        if self.tasks.is_empty() || !self.tasks.iter().all(|task| task.borrow().is_done()) {
            return;
        }
        for task in self.tasks.drain(..) {
            let task = task.borrow();
            FINISHED.with_borrow_mut(|finished| finished.add(task.request.clone(), task.results.as_slice().into()));
        }
        ctx.props().on_finished.emit(());
    }

    fn percent(&self) -> u64 {
        let cost = |steps: fn(&Task) -> usize| {
            self.tasks
                .iter()
                .map(|task| task.borrow())
                .map(|task| steps(&task) as u64 * task.request.size.step_cost)
                .sum::<u64>()
        };
        100 * cost(|task| task.done) / cost(|task| task.results.len()).max(1)
    }
}

impl Component for LongRuns {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let mut runs = Self { tasks: Vec::new(), crew: Crew::default(), state: State::Running };
        runs.follow(ctx);
        runs
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        if !Rc::ptr_eq(&ctx.props().case, &old.case) {
            FINISHED.with_borrow_mut(Finished::trim);
        }
        self.follow(ctx);
        self.hand_in(ctx);
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        match message {
            Msg::News(_) if self.state != State::Running => return false,
            Msg::News(news) => match self.crew.hear(news) {
                Some(()) => {
                    self.resume(ctx);
                    self.hand_in(ctx);
                }
                None => self.stop(State::Failed),
            },
            Msg::Cancel => self.stop(State::Cancelled),
            Msg::Resume => self.resume(ctx),
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let Some(task) = self.tasks.iter().find(|task| !task.borrow().is_done()) else { return Html::default() };
        let (label, percent, state) = (task.borrow().request.size.label, self.percent(), self.state);
        let (words, action) = match state {
            State::Running => (format!("{label}…"), "Cancel"),
            State::Cancelled => ("Cancelled. The figures that need this run are withheld.".to_owned(), "Resume"),
            State::Failed => {
                let words = "The run could not be started, or ran out of memory. The command line can do it too.";
                (words.to_owned(), "Try again")
            }
        };
        let onclick = ctx.link().callback(move |_| if state == State::Running { Msg::Cancel } else { Msg::Resume });
        html! {
            <div class={classes!("notice", "long-run", (state == State::Failed).then_some("error"))}>
                <p role="status">{ words }</p>
                <progress aria-label={label} max="100" value={percent.to_string()} />
                <span aria-hidden="true">{ format!("{percent}%") }</span>
                <button type="button" class="button" {onclick}>{ action }</button>
            </div>
        }
    }
}
