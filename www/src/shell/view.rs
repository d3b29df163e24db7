use yew::prelude::*;

use super::share::ShareDialog;
use super::{App, Chore, Msg, Notice, Page, crash};
use crate::dom;
use crate::exercise::{Composer, Worksheet};
use crate::gallery::Gallery;
use crate::glossary::{Definition, GlossaryPage};
use crate::keeping::{self, DeadEnd, Session, State};
use crate::route::Route;
use crate::widgets::{Icon, icon_button};
use crate::workspace::Workspace;

impl App {
    pub(super) fn view_page(&self) -> Html {
        crash::remember(if let Page::Case(session) = &self.page {
            Some(session.document.case().clone())
        } else {
            None
        });
        let (title, page) = match &self.page {
            Page::Gallery(entries) => (
                "Bank capital, step by step",
                html! { <Gallery entries={entries.clone()} blocked={self.library.is_blocked()} send={&self.send} /> },
            ),
            Page::Case(session) => (self.title(session), self.view_case(session)),
            Page::Exercise(address) => ("Exercise", html! { <Worksheet key={self.visit} address={address.clone()} /> }),
            Page::Glossary(term) => ("Glossary", html! { <GlossaryPage wanted={term.clone()} /> }),
            Page::DeadEnd(dead_end) => (dead_end.title, self.view_dead_end(dead_end)),
        };
        let (document, title) = (gloo::utils::document(), format!("{title} · Basel Workbench"));
        if document.title() != title {
            document.set_title(&title);
        }
        dom::mark_page("in-lesson", self.guide.is_some());
        let onchange = dom::when(&self.send, |event: Event| dom::chosen_file(&event).map(Msg::ReadFile));
        html! {
            <div class={classes!("shell", matches!(self.page, Page::Case(_)).then_some("with-case"))}>
                { self.view_top_bar() }
                { page }
                <Definition />
                <div class="toasts" role="status">{ self.view_notice() }</div>
                <input ref={&self.file_chooser} id="case-file" type="file" accept=".json,application/json" hidden=true {onchange} />
            </div>
        }
    }

    pub(super) fn title<'a>(&'a self, session: &'a Session) -> &'a str {
        self.guide.as_ref().map_or_else(|| keeping::title(session.document.case()), |guide| &guide.at.lesson.title)
    }

    fn view_case(&self, session: &Session) -> Html {
        let (case, download) = (session.document.case(), self.send.reform(|_| Msg::Download));
        let example = Some(self.route.clone()).filter(|route| matches!(route, Route::Example(_)));
        let step = self.guide.as_ref().filter(|guide| guide.at.case == **case).map(|guide| guide.at.route());
        let trouble = match session.state {
            State::Failed(failure) => Some((failure.explanation(), "Save case file", download.clone())),
            State::Deleted => Some((
                "This case was deleted in another tab. It is still open here.",
                "Keep it",
                self.send.reform(|_| Msg::Keep),
            )),
            _ => None,
        };
        html! {
            <main class="case-page">
                if let Some((why, remedy, onclick)) = trouble {
                    <div class="notice error banner" role="alert">
                        <p><strong>{ "Not saved. " }</strong>{ why }</p>
                        <button class="button" {onclick}>{ remedy }</button>
                    </div>
                }
                <Workspace key={self.visit} case={case.clone()} is_example={example.is_some()} reveal={self.reveal.clone()}
                    on_command={&self.on_command} on_reveal={&self.on_reveal} guide={self.guide.clone()} />
                if self.composing {
                    <Composer case={case.clone()} on_close={self.send.reform(|()| Msg::Compose(false))} />
                }
                if self.sharing {
                    <ShareDialog case={case.clone()} route={example.or(step)} on_download={download}
                        on_close={self.send.reform(|()| Msg::Share(false))} />
                }
            </main>
        }
    }

    fn view_dead_end(&self, dead_end: &DeadEnd) -> Html {
        html! {
            <main class="dead-end">
                <h1>{ dead_end.title }</h1>
                <p>{ &dead_end.reason }</p>
                <div class="button-row">
                    <a class="button primary" href={Route::Gallery.href()}>{ "Go to the gallery" }</a>
                    if let Some(id) = &dead_end.rescue {
                        <button class="button" onclick={self.chore(id, Chore::Download)}>{ "Download what is stored" }</button>
                    }
                </div>
            </main>
        }
    }

    fn view_notice(&self) -> Option<Html> {
        let (text, tone) = match &self.notice.as_ref()?.0 {
            Notice::News(text) => (text, None),
            Notice::Refusal(text) => (text, Some("error")),
        };
        Some(html! {
            <div class={classes!("notice", "toast", tone)}>
                <p>{ text }</p>
                { icon_button(Icon::Close, "Dismiss", "", false, self.send.reform(|_| Msg::Notify(None))) }
            </div>
        })
    }
}
