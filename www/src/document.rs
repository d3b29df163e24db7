//! A case under the user's hands, with its undo history.

use std::rc::Rc;

use basel_workbench::{Case, Table};

use crate::results::Place;

pub enum Command {
    Edit(Edit),
    /// Closes the undo step that keystrokes have been adding to.
    EndTyping,
    /// Takes back those keystrokes, and leaves nothing to redo.
    CancelTyping,
    Undo,
    Redo,
}

pub struct Edit {
    change: Box<dyn FnOnce(&mut Case)>,
    place: Option<Place>,
    typed: bool,
}

impl Command {
    /// One undo step. Undoing it shows `place`.
    pub fn edit(place: Option<Place>, change: impl FnOnce(&mut Case) + 'static) -> Self {
        Self::Edit(Edit { change: Box::new(change), place, typed: false })
    }

    /// Joins the keystrokes before it in the same place.
    pub fn keystroke(place: Place, change: impl FnOnce(&mut Case) + 'static) -> Self {
        Self::Edit(Edit { change: Box::new(change), place: Some(place), typed: true })
    }
}

/// A request to show a place in the input. Each is a new `Rc`, so that the same place can be asked for twice.
pub struct Reveal {
    pub place: Place,
    pub focus: bool,
}

impl PartialEq for Reveal {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

struct Step {
    case: Rc<Case>,
    place: Option<Place>,
}

pub struct Document {
    case: Rc<Case>,
    undo: Vec<Step>,
    redo: Vec<Step>,
    typing: bool,
}

pub fn rows(case: &Case) -> usize {
    case.tables.values().map(Table::len).sum()
}

pub fn in_table(name: &'static str, change: impl FnOnce(&mut Table)) -> impl FnOnce(&mut Case) {
    move |case| {
        let before = case.table(name).cloned().unwrap_or_default();
        let mut table = before.clone();
        change(&mut table);
        if table != before {
            case.set_table(name, table);
        }
    }
}

impl Document {
    pub fn new(case: Case) -> Self {
        Self { case: Rc::new(case), undo: Vec::new(), redo: Vec::new(), typing: false }
    }

    pub fn case(&self) -> &Rc<Case> {
        &self.case
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// The name stands outside the history.
    pub fn rename(&mut self, name: String) {
        Rc::make_mut(&mut self.case).name = name;
    }

    /// Where this command would undo or redo something.
    pub fn place_of(&self, command: &Command) -> Option<Place> {
        match command {
            Command::Undo => self.undo.last()?.place.clone(),
            Command::Redo => self.redo.last()?.place.clone(),
            _ => None,
        }
    }

    /// Says whether the case changed.
    pub fn apply(&mut self, command: Command) -> bool {
        let was_typing = std::mem::take(&mut self.typing);
        match command {
            Command::Edit(edit) => self.edit(edit, was_typing),
            Command::EndTyping => {
                self.undo.pop_if(|step| {
                    let (before, now) = (&step.case, &self.case);
                    was_typing
                        && (&before.tables, &before.settings, &before.overrides)
                            == (&now.tables, &now.settings, &now.overrides)
                });
                false
            }
            Command::CancelTyping => self.undo.pop_if(|_| was_typing).map(|step| self.restore(step)).is_some(),
            Command::Undo => self.undo.pop().map(|step| self.restore(step)).map(|step| self.redo.push(step)).is_some(),
            Command::Redo => self.redo.pop().map(|step| self.restore(step)).map(|step| self.undo.push(step)).is_some(),
        }
    }

    fn edit(&mut self, Edit { change, place, typed }: Edit, was_typing: bool) -> bool {
        let continues = typed && was_typing && self.undo.last().is_some_and(|step| step.place == place);
        let mut case = Case::clone(&self.case);
        change(&mut case);
        if case == *self.case {
            self.typing = continues;
            return false;
        }
        // A step can hold a copy of every cell, so a large case keeps fewer.
        let most_steps = (3_000_000 / rows(&case).max(1)).clamp(5, 500);
        let before = std::mem::replace(&mut self.case, Rc::new(case));
        if !continues {
            self.undo.push(Step { case: before, place });
            self.undo.drain(..self.undo.len().saturating_sub(most_steps));
        }
        self.redo.clear();
        self.typing = typed;
        true
    }

    /// Gives the step that leads back.
    fn restore(&mut self, step: Step) -> Step {
        let left = std::mem::replace(&mut self.case, step.case);
        self.rename(left.name.clone());
        Step { case: left, place: step.place }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(keystrokes: &[(&'static str, &'static str)]) -> Document {
        let mut document = Document::new(Case::new("market", "swiss-1997"));
        for &(key, text) in keystrokes {
            let place = Place { table: "settings".into(), row: None, column: Some(key.into()) };
            document.apply(Command::keystroke(place, move |case| case.set(key, text)));
        }
        document
    }

    #[test]
    fn typing_in_one_place_is_one_step() {
        let mut document = typed(&[("a", "1"), ("a", "12"), ("b", "3"), ("b", "34")]);
        document.apply(Command::Undo);
        assert_eq!((document.case.setting("a"), document.case.setting("b")), (Some("12"), None));
        document.apply(Command::Undo);
        assert!(document.case.settings.is_empty() && !document.can_undo());
        document.apply(Command::Redo);
        assert_eq!(document.case.setting("a"), Some("12"));
    }

    #[test]
    fn cancelling_takes_back_only_typing_that_is_under_way() {
        let mut document = typed(&[("a", "1"), ("b", "2")]);
        assert!(document.apply(Command::CancelTyping));
        assert!(!document.apply(Command::CancelTyping));
        assert_eq!((document.case.setting("a"), document.case.setting("b")), (Some("1"), None));
        assert!(!document.can_redo());
    }

    #[test]
    fn typing_that_ends_where_it_began_leaves_no_step() {
        let mut document = typed(&[("a", "1"), ("a", "")]);
        document.apply(Command::EndTyping);
        assert!(!document.can_undo());
    }

    #[test]
    fn undo_keeps_the_name() {
        let mut document = typed(&[("a", "1")]);
        document.rename("Mine".into());
        document.apply(Command::Undo);
        assert_eq!(document.case.name, "Mine");
    }
}
