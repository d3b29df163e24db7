//! The shell: it follows the address, holds the open case and sees that it is kept.

mod autosave;
mod chores;
mod crash;
mod events;
mod lesson;
mod share;
mod theme;
mod top_bar;
mod view;

use std::rc::Rc;

use basel_workbench::Case;
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::document::{Command, Reveal};
use crate::keeping::{self, DeadEnd, Entry, Library, Session, State};
use crate::lessons::Guide;
use crate::results::Place;
use crate::route::{self, Route};
use crate::widgets::Go;
use autosave::Autosave;
pub use chores::Chore;
pub use crash::report_panics;

#[derive(Clone, PartialEq)]
pub enum Notice {
    /// Goes away by itself.
    News(String),
    Refusal(String),
}

pub enum Msg {
    Navigated,
    Command(Command),
    /// Undo or redo from the keyboard, which takes the focus to the change.
    Shortcut(Command),
    Reveal(Place),
    Step(Go),
    /// Shows the input of the lesson's step.
    Point,
    Rename(String),
    Save,
    Autosave(autosave::Step),
    /// Stores a case that has not been changed.
    Keep,
    StorageChanged,
    /// Saves the open case as a file.
    Download,
    ChooseFile,
    ReadFile(web_sys::File),
    FileRead(Result<Box<Case>, String>),
    /// For the case with this id, open or not.
    Manage(String, Chore),
    Share(bool),
    Compose(bool),
    Notify(Option<Notice>),
}

enum Page {
    Gallery(Rc<Vec<Entry>>),
    Case(Box<Session>),
    Exercise(String),
    Glossary(Option<String>),
    DeadEnd(DeadEnd),
}

pub struct App {
    route: Route,
    page: Page,
    /// Counts the pages shown, so that each starts afresh.
    visit: u32,
    just_arrived: bool,
    /// Set while the open case is a lesson's.
    guide: Option<Guide>,
    /// Whether a step has yet to show its input.
    points: bool,
    library: Library,
    reveal: Option<Rc<Reveal>>,
    notice: Option<(Notice, Option<Timeout>)>,
    sharing: bool,
    /// Whether an exercise is being made from the open case.
    composing: bool,
    autosave: Option<Autosave>,
    file_chooser: NodeRef,
    send: Callback<Msg>,
    on_command: Callback<Command>,
    on_reveal: Callback<Place>,
    _listeners: Vec<EventListener>,
}

impl App {
    fn navigate(&mut self) {
        if let Page::Case(session) = std::mem::replace(&mut self.page, Page::Gallery(Rc::default())) {
            let news = self.library.put(*session);
            self.notice = None;
            self.tell(news);
        }
        self.route = Route::current();
        (self.visit, self.reveal, self.sharing, self.composing) = (self.visit + 1, None, false, false);
        self.guide = None;
        match self.route.clone() {
            Route::Gallery => {}
            Route::Exercise(address) => self.page = Page::Exercise(address),
            Route::Glossary(term) => self.page = Page::Glossary(term),
            Route::Lesson(id, index) => self.page = self.open_lesson(&id, index),
            route => self.page = self.library.open(&route).map(Box::new).map_or_else(Page::DeadEnd, Page::Case),
        }
        self.refresh_list();
        self.just_arrived = true;
    }

    fn refresh_list(&mut self) {
        if let Page::Gallery(entries) = &mut self.page {
            *entries = Rc::new(self.library.entries());
        }
    }

    fn session(&mut self) -> Option<&mut Session> {
        if let Page::Case(session) = &mut self.page { Some(session) } else { None }
    }

    fn tell(&self, news: Option<impl Into<String>>) {
        news.into_iter().for_each(|news| self.send.emit(Msg::Notify(Some(Notice::News(news.into())))));
    }

    fn command(&mut self, command: Command, focus: bool) {
        let Page::Case(session) = &mut self.page else { return };
        if let Some(place) = session.document.place_of(&command) {
            self.reveal = Some(Rc::new(Reveal { place, focus }));
        }
        if !session.document.apply(command) || self.guide.is_some() {
            return;
        }
        // The first change makes a case of the user's own, beside any they already have.
        if session.state == State::Borrowed {
            let suffix = if matches!(self.route, Route::Example(_)) { " (my copy)" } else { "" };
            let wish = format!("{}{suffix}", keeping::title(session.document.case()));
            session.rename(self.library.unused_name(&wish));
        }
        session.touch();
        self.save_in_time();
    }
}

impl Component for App {
    type Message = Msg;
    type Properties = ();

    fn create(ctx: &Context<Self>) -> Self {
        let send = ctx.link().callback(|message| message);
        let mut app = Self {
            route: Route::Gallery,
            page: Page::Gallery(Rc::default()),
            visit: 0,
            just_arrived: false,
            guide: None,
            points: false,
            library: Library::default(),
            reveal: None,
            notice: None,
            sharing: false,
            composing: false,
            autosave: None,
            file_chooser: NodeRef::default(),
            on_command: send.reform(Msg::Command),
            on_reveal: send.reform(Msg::Reveal),
            _listeners: events::listen(ctx.link()),
            send,
        };
        app.navigate();
        app
    }

    fn update(&mut self, _: &Context<Self>, message: Msg) -> bool {
        match message {
            Msg::Navigated => self.navigate(),
            Msg::Command(command) => self.command(command, false),
            Msg::Shortcut(command) => self.command(command, true),
            Msg::Reveal(place) => self.reveal = Some(Rc::new(Reveal { place, focus: true })),
            Msg::Step(go) => self.step(go),
            Msg::Point => self.point(),
            Msg::Rename(name) => {
                self.session().into_iter().for_each(|session| session.rename(name.clone()));
                self.save_in_time();
            }
            Msg::Save => self.save(),
            Msg::Autosave(step) => return self.go_on_saving(step),
            Msg::Keep if self.guide.is_some() => self.keep_from_lesson(),
            Msg::Keep => {
                self.session().into_iter().for_each(Session::touch);
                self.save();
            }
            Msg::StorageChanged => {
                let news = self.session().and_then(Session::follow);
                self.tell(news);
                self.refresh_list();
            }
            Msg::Download => {
                if let Some(id) = self.session().map(|session| session.id.clone()) {
                    self.manage(&id, Chore::Download);
                }
            }
            Msg::ChooseFile => self.file_chooser.cast::<web_sys::HtmlElement>().iter().for_each(|input| input.click()),
            Msg::ReadFile(file) => events::read_case(file, self.send.reform(Msg::FileRead)),
            Msg::FileRead(Ok(case)) => Route::Saved(self.library.add(*case)).go(),
            Msg::FileRead(Err(why)) => self.notice = Some((Notice::Refusal(why), None)),
            Msg::Manage(id, chore) => {
                self.manage(&id, chore);
                self.refresh_list();
            }
            Msg::Share(sharing) => self.sharing = sharing,
            Msg::Compose(composing) => self.composing = composing,
            Msg::Notify(notice) => {
                let send = self.send.clone();
                let expiry = matches!(notice, Some(Notice::News(_)))
                    .then(|| Timeout::new(10_000, move || send.emit(Msg::Notify(None))));
                self.notice = notice.map(|notice| (notice, expiry));
            }
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        self.view_page()
    }

    fn rendered(&mut self, _: &Context<Self>, _first: bool) {
        if std::mem::take(&mut self.just_arrived) {
            route::restore_scrolling();
        }
        if std::mem::take(&mut self.points) {
            self.send.emit(Msg::Point);
        }
    }
}
