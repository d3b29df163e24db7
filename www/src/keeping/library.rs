//! The user's cases: those in storage, and those that could not be stored and live only in this tab.

use std::rc::Rc;

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::case::link;
use basel_workbench::internal::order::Order as _;
use basel_workbench::{Case, example};

use super::{Session, State, storage, title, usable};
use crate::route::Route;

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub id: String,
    /// Or why it cannot be read.
    pub case: Result<Rc<Case>, String>,
    /// In milliseconds since 1970.
    pub saved_at: Option<u64>,
    pub unsaved: bool,
}

/// Why an address leads nowhere.
#[derive(Clone, PartialEq)]
pub struct DeadEnd {
    pub title: &'static str,
    pub reason: String,
    /// A stored case that can still be downloaded.
    pub rescue: Option<String>,
}

impl DeadEnd {
    pub fn new(title: &'static str, reason: impl Into<String>) -> Self {
        Self { title, reason: reason.into(), rescue: None }
    }
}

#[derive(Default)]
pub struct Library {
    unsaved: Vec<Session>,
}

impl Library {
    pub fn open(&mut self, route: &Route) -> Result<Session, DeadEnd> {
        let case = match route {
            Route::Saved(id) => return self.take(id),
            Route::Example(id) => example(id).ok_or_else(|| {
                DeadEnd::new(
                    "There is no such example",
                    format!("No example is called “{id}”. The gallery lists them all."),
                )
            }),
            Route::New(id) => {
                Calculator::find(id).map(empty_case).map_err(|why| DeadEnd::new("There is no such calculator", why))
            }
            Route::Shared(packed) => usable(link::decode(packed))
                .map_err(|why| DeadEnd::new("This link cannot be opened", why + " Your own cases are untouched.")),
            Route::Gallery | Route::Exercise(_) | Route::Lesson(..) | Route::Glossary(_) | Route::Unknown(_) => {
                Err(DeadEnd::new(
                    "There is no page at this address",
                    "The address may be mistyped or cut off. The gallery lists every example and your own cases.",
                ))
            }
        };
        case.map(Session::borrowed)
    }

    /// Hand the session back with `put`.
    pub fn take(&mut self, id: &str) -> Result<Session, DeadEnd> {
        if let Some(index) = self.unsaved.iter().position(|session| session.id == id) {
            return Ok(self.unsaved.remove(index));
        }
        let text = storage::read(id).ok_or_else(|| {
            let why = "It was deleted, could not be stored, or belongs to another browser. \
                       To pass a case on, use Share or save a case file.";
            DeadEnd::new("This case is not in this browser", why)
        })?;
        Session::stored(id, text).map_err(|why| DeadEnd {
            rescue: Some(id.to_owned()),
            ..DeadEnd::new("This saved case cannot be read", why + " It stays stored as it is.")
        })
    }

    /// Stores a session, or holds on to it if that fails. Passes on what saving had to say.
    pub fn put(&mut self, mut session: Session) -> Option<String> {
        let news = session.save();
        if matches!(session.state, State::Failed(_)) {
            self.unsaved.push(session);
        }
        news
    }

    /// Adds a case under a name that no other has, and gives its id.
    pub fn add(&mut self, case: Case) -> String {
        let name = self.unused_name(title(&case));
        let mut session = Session::borrowed(case);
        session.rename(name);
        let id = session.id.clone();
        self.put(session);
        id
    }

    pub fn delete(&mut self, id: &str) {
        self.unsaved.retain(|session| session.id != id);
        storage::remove(id);
        // There may now be room.
        for session in std::mem::take(&mut self.unsaved) {
            self.put(session);
        }
    }

    /// Saves a case file, even of a stored case that cannot be read.
    pub fn download(&mut self, id: &str) {
        match self.take(id) {
            Ok(mut session) => {
                super::download(&session.document.case().name, &session.document.case().to_json());
                session.filed = true;
                self.put(session);
            }
            Err(_) => storage::read(id).iter().for_each(|text| super::download("unreadable case", &text.json())),
        }
    }

    pub fn is_at_risk(&self) -> bool {
        self.unsaved.iter().any(Session::is_at_risk)
    }

    pub fn is_blocked(&self) -> bool {
        storage::is_blocked()
    }

    /// Unsaved cases first, then the latest.
    pub fn entries(&self) -> Vec<Entry> {
        let held = self.unsaved.iter().map(|session| (session.id.clone(), Ok(session.document.case().clone()), true));
        let ids = storage::ids().into_iter().filter(|id| self.unsaved.iter().all(|session| session.id != *id));
        let stored = ids.filter_map(|id| {
            let case = usable(Case::from_json(&storage::read(&id)?.json())).map(Rc::new);
            Some((id, case, false))
        });
        let entry = |(id, case, unsaved): (String, _, _)| Entry { saved_at: storage::saved_at(&id), id, case, unsaved };
        let mut entries: Vec<_> = held.chain(stored).map(entry).collect();
        entries.order_by_key(|entry| std::cmp::Reverse((entry.unsaved, entry.saved_at)));
        entries
    }

    pub fn unused_name(&self, wish: &str) -> String {
        let cases: Vec<_> = self.entries().into_iter().filter_map(|entry| entry.case.ok()).collect();
        let mut names = std::iter::once(wish.to_owned()).chain((2..).map(|number: u32| format!("{wish} {number}")));
        names.find(|name| cases.iter().all(|case| case.name != *name)).unwrap_or_default()
    }
}

/// Under the rules in force, if the calculator has any.
fn empty_case(calculator: &Calculator) -> Case {
    let books = calculator.rulebooks;
    let book = books.iter().find(|book| book.status == "current").or(books.first());
    let mut case = Case::new(calculator.id, book.map_or("", |book| book.id));
    case.name = format!("{} case", calculator.name);
    case
}
