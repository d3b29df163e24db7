//! What can be done to a case as a whole, open or not.

use basel_workbench::Case;

use super::App;
use crate::keeping::{self, Session};
use crate::route::Route;

#[derive(Clone)]
pub enum Chore {
    Rename(String),
    Duplicate,
    Download,
    Delete,
}

impl App {
    pub(super) fn manage(&mut self, id: &str, chore: Chore) {
        let open = self.session().filter(|session| session.id == id);
        match (chore, open) {
            (Chore::Download, Some(session)) => {
                keeping::download(&session.document.case().name, &session.document.case().to_json());
                session.filed = true;
            }
            (Chore::Download, None) => self.library.download(id),
            (Chore::Duplicate, Some(session)) => {
                let copy = copy_of(session);
                Route::Saved(self.library.add(copy)).go();
            }
            (Chore::Duplicate, None) => {
                let Ok(session) = self.library.take(id) else { return };
                let copy = copy_of(&session);
                self.library.put(session);
                self.library.add(copy);
            }
            (Chore::Rename(name), _) => {
                let Ok(mut session) = self.library.take(id) else { return };
                session.rename(name);
                let news = self.library.put(session);
                self.tell(news);
            }
            (Chore::Delete, _) => self.library.delete(id),
        }
    }
}

fn copy_of(session: &Session) -> Case {
    let mut case = Case::clone(session.document.case());
    case.name = format!("{} (copy)", keeping::title(&case));
    case
}
