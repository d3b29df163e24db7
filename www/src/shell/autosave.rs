//! Stores the open case as it changes: a small one at once, and a large one after a pause in typing.

use std::rc::Rc;

use basel_workbench::Case;
use gloo::timers::callback::Timeout;

use super::{App, Msg, Page};
use crate::document;
use crate::keeping::{Failure, State, Text};
use crate::route::Route;
use crate::slices::{self, Work};

const ROWS_STORED_AT_ONCE: usize = 2_000;

/// Dropping it gives up on the case that it was for.
#[expect(dead_code, reason = "they are held, not read")]
pub enum Autosave {
    Waiting(Timeout),
    Writing(Work),
}

pub enum Step {
    Write,
    Store(Rc<Case>, Result<Text, Failure>),
}

impl App {
    pub(super) fn save_in_time(&mut self) {
        let Page::Case(session) = &self.page else { return };
        if document::rows(session.document.case()) <= ROWS_STORED_AT_ONCE {
            return self.save();
        }
        let send = self.send.clone();
        self.autosave = Some(Autosave::Waiting(Timeout::new(800, move || send.emit(Msg::Autosave(Step::Write)))));
        self.take_address();
    }

    /// Says whether anything shows.
    pub(super) fn go_on_saving(&mut self, step: Step) -> bool {
        let Some(case) = self.session().map(|session| session.document.case().clone()) else { return false };
        match step {
            Step::Write => {
                let write = move || Step::Store(case.clone(), Text::of(&case));
                self.autosave = Some(Autosave::Writing(slices::run(write, self.send.reform(Msg::Autosave))));
                false
            }
            Step::Store(written, text) => {
                self.store(Rc::ptr_eq(&written, &case).then_some(text));
                true
            }
        }
    }

    pub(super) fn save(&mut self) {
        self.store(None);
    }

    fn store(&mut self, written: Option<Result<Text, Failure>>) {
        self.autosave = None;
        let news = self.session().and_then(|session| session.save_written(written));
        self.tell(news);
        self.take_address();
    }

    /// A changed example is the user's own case, and no longer found under the example's address.
    fn take_address(&mut self) {
        let Some(session) = self.session().filter(|session| session.state != State::Borrowed) else { return };
        let route = Route::Saved(session.id.clone());
        if route != self.route {
            route.replace();
            self.route = route;
        }
    }
}
