use yew::prelude::*;

use super::theme::ThemeToggle;
use super::{App, Chore, Msg, Page};
use crate::document::Command;
use crate::keeping::{Session, State};
use crate::route::Route;
use crate::search::Search;
use crate::widgets::{Icon, Menu, icon_button, menu_item};

impl App {
    pub(super) fn view_top_bar(&self) -> Html {
        html! {
            <header class="top-bar">
                <a class="brand" href={Route::Gallery.href()} title="The gallery and your cases">
                    <svg viewBox="0 0 24 24" aria-hidden="true">
                        <rect width="24" height="24" rx="5" />
                        <path d="M7 17v-4M12 17V7M17 17v-7" />
                    </svg>
                    <span>{ "Basel Workbench" }</span>
                </a>
                if let Page::Case(session) = &self.page {
                    { self.view_case_bar(session) }
                } else {
                    <a class="button quiet" href={Route::Glossary(None).href()}>{ "Glossary" }</a>
                }
                <Search />
                <ThemeToggle />
            </header>
        }
    }

    fn view_case_bar(&self, session: &Session) -> Html {
        let (document, send) = (&session.document, &self.send);
        let (tone, standing, detail) = match (session.state, &self.route) {
            (State::Borrowed, Route::Example(_)) => {
                ("accent", "Example", "Your first change saves a copy of your own.")
            }
            (State::Borrowed, Route::Shared(_)) => {
                ("accent", "Shared link", "Your first change saves a copy of your own.")
            }
            (State::Borrowed, Route::Lesson(..)) => ("accent", "Lesson", "Change what you like: nothing is stored."),
            (State::Borrowed, _) => ("", "New", "It is saved from your first change on."),
            (State::Pending, _) => ("", "Saving", "It is being stored in this browser."),
            (State::Saved, _) => ("good", "Saved", "It is stored in this browser, and nowhere else."),
            (State::Failed(_) | State::Deleted, _) => ("error", "Not saved", "It is held only in this tab."),
        };
        html! {
            <>
                <div class="case-title">
                    <h1 class={if self.guide.is_some() { "lesson-title" } else { "visually-hidden" }}>{ self.title(session) }</h1>
                    if self.guide.is_none() {
                        <input class="case-name" aria-label="Name of the case" placeholder="Untitled case" maxlength="200"
                            value={document.case().name.clone()}
                            oninput={send.reform(|event: InputEvent| Msg::Rename(crate::dom::value(&event)))} />
                    }
                    <span class={classes!("badge", "standing", tone)} title={detail}>{ standing }</span>
                </div>
                { icon_button(Icon::Undo, "Undo", "Ctrl+Z", !document.can_undo(), self.on_command.reform(|_| Command::Undo)) }
                { icon_button(Icon::Redo, "Redo", "Ctrl+Y", !document.can_redo(), self.on_command.reform(|_| Command::Redo)) }
                <Menu label="Case" quiet=true>
                    { menu_item("Save case file", send.reform(|_| Msg::Download)) }
                    { menu_item("Open case file…", send.reform(|_| Msg::ChooseFile)) }
                    { menu_item("Make an exercise…", send.reform(|_| Msg::Compose(true))) }
                    <hr />
                    if session.state == State::Borrowed {
                        { menu_item("Keep in my cases", send.reform(|_| Msg::Keep)) }
                    } else {
                        { menu_item("Duplicate", self.chore(&session.id, Chore::Duplicate)) }
                    }
                    { menu_item("My cases and examples", Callback::from(|_| Route::Gallery.go())) }
                    { menu_item("Glossary", Callback::from(|_| Route::Glossary(None).go())) }
                </Menu>
                <button class="button share" onclick={send.reform(|_| Msg::Share(true))}>{ Icon::Link.html() }<span>{ "Share" }</span></button>
            </>
        }
    }

    pub(super) fn chore(&self, id: &str, chore: Chore) -> Callback<MouseEvent> {
        let id = id.to_owned();
        self.send.reform(move |_| Msg::Manage(id.clone(), chore.clone()))
    }
}
