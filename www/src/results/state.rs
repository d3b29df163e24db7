//! What the user has opened and selected. It names things rather than holding them, so it outlives each report.

use std::collections::HashMap;
use std::rc::Rc;

use basel_workbench::internal::report::exhibit::Turn;
use basel_workbench::internal::teaching::Scene;

use super::Place;
use super::workings::Trail;

/// The way into an exhibit that shows one part at a time.
pub type Path = Rc<[Turn]>;

#[derive(Default)]
pub struct State {
    pub tab: Option<String>,
    /// The title of the exhibit shown, for each family of exhibits.
    pub picked: HashMap<String, String>,
    pub choices: HashMap<(Rc<str>, Choice), usize>,
    pub paths: HashMap<Rc<str>, Path>,
    pub trail: Option<Trail>,
    /// In a presentation, what is shown in place of the tabs.
    pub scene: Option<Rc<Scene>>,
}

/// Something that is chosen separately for each exhibit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Choice {
    AsTable,
    /// The picture is drawn for the baseline.
    AsPinned,
    Step,
    Band,
    Zoom,
    Page,
    Remarks,
    SaveFailed,
}

#[derive(Clone)]
pub enum Action {
    Tab(String),
    Pick {
        family: String,
        title: String,
    },
    Choose(Rc<str>, Choice, Option<usize>),
    /// Shows another part of an exhibit.
    Show(Rc<str>, Path),
    /// As `Show`, and takes the focus there.
    Enter(Rc<str>, Path),
    /// Opens the workings from outside them.
    Open(Trail),
    /// Moves within the open workings.
    Follow(Trail),
    /// Closes the workings or, if they are closed, the presentation.
    Close,
    Reveal(Place),
    Resize(f64),
    Print,
    PreparePrint,
}
