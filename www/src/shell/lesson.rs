//! Holds the open lesson. Its case is never stored, unless the reader asks for a copy.

use std::rc::Rc;

use basel_workbench::Case;
use basel_workbench::internal::teaching::lesson;

use super::{App, Msg, Page};
use crate::document::{Command, Document, Reveal};
use crate::keeping::{DeadEnd, Session};
use crate::lessons::{Bookmark, Guide};
use crate::widgets::Go;

impl App {
    pub(super) fn open_lesson(&mut self, id: &str, index: usize) -> Page {
        let Some(at) = lesson(id).and_then(|lesson| Bookmark::new(lesson, index)) else {
            let why = format!("No lesson is called “{id}”. The gallery lists them all.");
            return Page::DeadEnd(DeadEnd::new("There is no such lesson", why));
        };
        let session = Session::borrowed(at.case.clone());
        self.arrive_at(at);
        Page::Case(Box::new(session))
    }

    fn arrive_at(&mut self, at: Rc<Bookmark>) {
        let (on_step, on_keep) = (self.send.reform(Msg::Step), self.send.reform(|_| Msg::Keep));
        (self.guide, self.reveal, self.points) = (Some(Guide { at, on_step, on_keep }), None, true);
    }

    pub(super) fn step(&mut self, go: Go) {
        let (Some(Guide { at: left, .. }), Page::Case(session)) = (&self.guide, &mut self.page) else { return };
        let to = go.leads(left.index, left.lesson.steps.len());
        let Some(at) = to.and_then(|index| Bookmark::new(left.lesson, index)) else { return };
        let (tried, case) = (Case::clone(session.document.case()), at.case.clone());
        if tried == left.case || tried.calculator != case.calculator || tried.name != case.name {
            session.document = Document::new(case);
        } else {
            // What the reader has tried is one Undo away.
            session.document = Document::new(tried);
            session.document.apply(Command::edit(None, move |own| *own = case));
        }
        self.route = at.route();
        self.route.replace();
        self.arrive_at(at);
    }

    /// Only once the step's inputs are drawn, since a new table does not look for a place to show.
    pub(super) fn point(&mut self) {
        let place = self.guide.as_ref().and_then(|guide| guide.at.place());
        self.reveal = place.map(|place| Rc::new(Reveal { place, focus: false }));
    }

    pub(super) fn keep_from_lesson(&mut self) {
        let Some(mut case) = self.session().map(|session| Case::clone(session.document.case())) else { return };
        case.name += " (my copy)";
        self.library.add(case);
        self.tell(Some(if self.library.is_at_risk() {
            "The browser could not store the copy. It is under “Your cases” in the gallery until this tab is closed."
        } else {
            "The copy is under “Your cases” in the gallery."
        }));
    }
}
