//! A lesson on the page: the step that the reader is on, its words, and the marks on what it points at.

mod panel;
mod pointer;
mod shelf;
mod words;

use std::cell::OnceCell;
use std::rc::Rc;

use basel_workbench::internal::long_run::Patience;
use basel_workbench::internal::run::SETTINGS;
use basel_workbench::internal::teaching::{Input, Lesson, Step};
use basel_workbench::{Case, Report};
use yew::prelude::*;

use crate::long_runs;
use crate::results::Place;
use crate::route::Route;
use crate::widgets::Go;
pub use panel::Panel;
pub use shelf::Shelf;
pub use words::words;

/// One visit to a step. Each is a new `Rc`, so that a step can be set up a second time.
pub struct Bookmark {
    pub lesson: &'static Lesson,
    pub index: usize,
    pub step: &'static Step,
    /// As the step sets it up, without the reader's changes.
    pub case: Case,
    before: OnceCell<Option<Report>>,
}

impl PartialEq for Bookmark {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Bookmark {
    /// A link to a step that the lesson no longer has leads to its last.
    pub fn new(lesson: &'static Lesson, index: usize) -> Option<Rc<Self>> {
        let index = index.min(lesson.steps.len().checked_sub(1)?);
        let (step, case) = (lesson.steps.get(index)?, lesson.case_at(index)?);
        Some(Rc::new(Self { lesson, index, step, case, before: OnceCell::new() }))
    }

    pub fn route(&self) -> Route {
        Route::Lesson(self.lesson.id.to_owned(), self.index)
    }

    pub fn titles(&self) -> Vec<&str> {
        self.lesson.steps.iter().map(|step| step.title.as_str()).collect()
    }

    /// The step's cell or setting. Without one, the table that the lesson last pointed at stays open.
    pub fn place(&self) -> Option<Place> {
        let earlier = self.lesson.steps.get(self.lesson.origin(self.index).1..self.index)?;
        let mut cells = earlier.iter().rev().filter_map(|step| place_of(step.input.as_ref()?));
        let table = || cells.find(|place| place.row.is_some()).map(|place| Place { row: None, column: None, ..place });
        self.step.input.as_ref().and_then(place_of).or_else(table)
    }

    /// The result without the step's own change.
    fn before(&self) -> Option<&Report> {
        let calculate = || Some(long_runs::calculate(&self.lesson.case_before(self.index)?, Patience::Keystroke));
        self.before.get_or_init(calculate).as_ref()
    }
}

pub fn place_of(input: &Input) -> Option<Place> {
    let (table, row, column) = match input {
        Input::Rules => return None,
        Input::Setting(name) => (SETTINGS, None, name),
        Input::Cell { table, index, column } => (table.as_str(), Some(*index), column),
    };
    Some(Place { table: table.to_owned(), row, column: Some(column.clone()) })
}

/// The open step, and what can be done there.
#[derive(Clone, PartialEq)]
pub struct Guide {
    pub at: Rc<Bookmark>,
    pub on_step: Callback<Go>,
    /// Stores the case as it now is.
    pub on_keep: Callback<MouseEvent>,
}
