//! Runs many calculations in a row without holding up the page, and drops them when the question changes.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;

use basel_workbench::internal::limits::count;
use basel_workbench::internal::long_run::Patience;
use basel_workbench::internal::what_if::Stopped;
use basel_workbench::{Case, Report};
use gloo::timers::future::TimeoutFuture;
use yew::prelude::*;

use super::Scene;
use crate::{document, long_runs};

/// A search on a case with more rows waits for the user's word.
const ROWS_SEARCHED_AT_ONCE: usize = 5_000;
/// In milliseconds: the pause in typing before a search starts, and how long it runs between two frames.
const PAUSE: u32 = 120;
const TURN: f64 = 14.0;

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Running(usize),
    /// Each calculation would take long enough to be felt.
    Slow,
    Halted,
    Done,
}

pub struct Runner<T> {
    report: Rc<Report>,
    is_wanted: Rc<Cell<bool>>,
    is_patient: bool,
    count: usize,
    turn_began: f64,
    status: UseStateSetter<Status>,
    /// Shows a result, which may be a first sketch.
    pub show: Callback<T>,
}

impl<T> Runner<T> {
    pub async fn calculate(&mut self, case: &Case) -> Result<Report, Stopped> {
        if js_sys::Date::now() - self.turn_began > TURN {
            if self.is_wanted.get() {
                self.status.set(Status::Running(self.count));
            }
            TimeoutFuture::new(0).await;
            self.turn_began = js_sys::Date::now();
        }
        if !self.is_wanted.get() {
            return Err(Stopped);
        }
        self.count += 1;
        let patience = if self.is_patient { Patience::Endless } else { Patience::Keystroke };
        Some(long_runs::calculate_after(case, patience, &self.report))
            .filter(|own| !long_runs::is_waiting(own))
            .ok_or(Stopped)
    }
}

pub struct Search<T> {
    /// The latest result, which is for an earlier question while `is_stale`.
    pub found: Option<Rc<T>>,
    pub is_stale: bool,
    pub is_done: bool,
    /// Progress, or a question to the user.
    pub notice: Html,
}

pub type Work<T> = Pin<Box<dyn Future<Output = Result<T, Stopped>>>>;

/// Starts `work` whenever the question differs from the last.
#[hook]
pub fn use_search<Q, T>(
    scene: &Scene,
    question: Q,
    work: impl FnOnce(Rc<Q>, Runner<T>) -> Work<T> + 'static,
) -> Search<T>
where
    Q: PartialEq + 'static,
    T: 'static,
{
    let question = use_memo(Rc::new(question), Rc::clone);
    let question = Rc::clone(&*question);
    let (found, status) = (use_state(|| None::<(Rc<Q>, Rc<T>)>), use_state(|| Status::Running(0)));
    // The user's word holds for one question, so that typing never sets off a slow search.
    let (urged, wanted) = (use_state(|| None::<Rc<Q>>), use_mut_ref(|| Rc::new(Cell::new(false))));
    let is_own = |other: &Rc<Q>| Rc::ptr_eq(other, &question);
    let attempt = use_state(|| 0_u32);
    {
        let is_patient = urged.as_ref().is_some_and(is_own);
        let is_large = document::rows(&scene.case) > ROWS_SEARCHED_AT_ONCE;
        let (report, status, found, wanted) = (scene.report.clone(), status.setter(), found.setter(), wanted.clone());
        use_effect_with((question.clone(), *attempt), move |(question, _)| {
            let (question, is_wanted) = (question.clone(), Rc::new(Cell::new(true)));
            wanted.replace(is_wanted.clone());
            let (asked, alive, end) = (question.clone(), is_wanted.clone(), is_wanted.clone());
            let show = Callback::from(move |result| found.set(Some((asked.clone(), Rc::new(result)))));
            let runner = Runner {
                report,
                is_wanted,
                is_patient,
                count: 0,
                turn_began: 0.0,
                status: status.clone(),
                show: show.clone(),
            };
            status.set(if is_large && !is_patient { Status::Slow } else { Status::Running(0) });
            if is_patient || !is_large {
                yew::platform::spawn_local(async move {
                    TimeoutFuture::new(PAUSE).await;
                    let result = work(question, runner).await;
                    if alive.get() {
                        status.set(result.map(|result| show.emit(result)).map_or(Status::Slow, |()| Status::Done));
                    }
                });
            }
            move || end.set(false)
        });
    }
    let urge = {
        let (question, attempt) = (question.clone(), attempt.clone());
        Callback::from(move |_| {
            urged.set(Some(question.clone()));
            attempt.set(*attempt + 1);
        })
    };
    let halt = {
        let status = status.setter();
        Callback::from(move |_| {
            wanted.borrow().set(false);
            status.set(Status::Halted);
        })
    };
    let offer = |words: &str, action: &str, onclick: Callback<MouseEvent>| {
        html! { <p class="searching"><span>{ words }</span><button type="button" class="tool is-strong" {onclick}>{ action }</button></p> }
    };
    let notice = match *status {
        Status::Running(done) => offer(&format!("Calculating the case, {} times so far…", count(done)), "Stop", halt),
        Status::Slow => offer(
            "This case is large or simulated, so the page will be slow while it is calculated again and again.",
            "Calculate",
            urge,
        ),
        Status::Halted => offer("Stopped before the end.", "Start again", urge),
        Status::Done => Html::default(),
    };
    let is_stale = !found.as_ref().is_some_and(|(asked, _)| is_own(asked));
    // An old answer may stay in view only while a new one is on its way.
    let found = found.as_ref().filter(|_| !is_stale || matches!(*status, Status::Running(_) | Status::Done));
    Search {
        found: found.map(|(_, found)| found.clone()),
        is_stale,
        is_done: !is_stale && *status == Status::Done,
        notice,
    }
}
