//! An open case, and how it stands to the stored one.

use basel_workbench::Case;

use super::storage::{self, Failure, Text};
use crate::document::{Command, Document};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum State {
    /// An example, a link or an empty case that the user has not changed.
    Borrowed,
    /// Changed, and about to be stored.
    Pending,
    Saved,
    Failed(Failure),
    /// Deleted in another tab. The next change stores it again.
    Deleted,
}

pub struct Session {
    pub document: Document,
    pub id: String,
    pub state: State,
    /// Whether a case file was saved since the last change.
    pub filed: bool,
    /// The stored text as this tab last saw it. Any other text there is another tab's work.
    known: Option<Text>,
}

impl Session {
    pub fn borrowed(case: Case) -> Self {
        Self { document: Document::new(case), id: storage::new_id(), state: State::Borrowed, filed: false, known: None }
    }

    pub(super) fn stored(id: &str, text: Text) -> Result<Self, String> {
        let document = Document::new(super::usable(Case::from_json(&text.json()))?);
        Ok(Self { document, id: id.to_owned(), state: State::Saved, filed: false, known: Some(text) })
    }

    pub fn touch(&mut self) {
        self.filed = false;
        if !matches!(self.state, State::Failed(_)) {
            self.state = State::Pending;
        }
    }

    pub fn rename(&mut self, name: String) {
        self.document.rename(name);
        self.touch();
    }

    /// Whether closing the page would lose something.
    pub fn is_at_risk(&self) -> bool {
        matches!(self.state, State::Pending | State::Failed(_)) && !self.filed
    }

    /// Stores what has changed. If another tab got there first, this becomes a case of its own, and says so.
    pub fn save(&mut self) -> Option<String> {
        self.save_written(None)
    }

    /// As `save`, with the present case already written out.
    pub fn save_written(&mut self, written: Option<Result<Text, Failure>>) -> Option<String> {
        if !matches!(self.state, State::Pending | State::Failed(_)) {
            return None;
        }
        let clash = storage::read(&self.id).is_some_and(|stored| Some(&stored) != self.known.as_ref());
        if clash {
            (self.id, self.known) = (storage::new_id(), None);
            self.document.rename(format!("{} (this tab's version)", super::title(self.document.case())));
        }
        let text = written.filter(|_| !clash).unwrap_or_else(|| Text::of(self.document.case()));
        match text.and_then(|text| storage::write(&self.id, &text).map(|()| text)) {
            Ok(text) => (self.state, self.known) = (State::Saved, Some(text)),
            Err(failure) => self.state = State::Failed(failure),
        }
        clash.then(|| "This case was also changed in another tab. Both versions are kept, as two cases.".to_owned())
    }

    /// Takes over what another tab stored, unless this one has changes of its own. Says what happened.
    pub fn follow(&mut self) -> Option<&'static str> {
        let stored = storage::read(&self.id);
        if !matches!(self.state, State::Saved | State::Deleted) || stored == self.known {
            return None;
        }
        let Some(text) = stored else {
            (self.state, self.known) = (State::Deleted, None);
            return None;
        };
        let theirs = super::usable(Case::from_json(&text.json())).ok()?;
        self.document.rename(theirs.name.clone());
        self.document.apply(Command::edit(None, move |case| *case = theirs));
        (self.state, self.known) = (State::Saved, Some(text));
        Some("This case was changed in another tab. You now see the latest version.")
    }
}
