//! The home page: lessons, worked examples by topic, empty calculators and the user's own cases.

mod examples;
mod published;
mod saved;

use std::rc::Rc;

use basel_workbench::internal::calculator::CALCULATORS;
use yew::prelude::*;

use crate::dom;
use crate::keeping::{Entry, Failure};
use crate::route::{self, Route};
use crate::shell::Msg;
use crate::widgets::Icon;
pub use examples::{example_name, listed};
pub use published::Comparison;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub entries: Rc<Vec<Entry>>,
    /// Whether the browser refuses to store anything.
    pub blocked: bool,
    pub send: Callback<Msg>,
}

#[component]
pub fn Gallery(props: &Props) -> Html {
    let jump = |id: &'static str, words: &'static str| {
        html! { <button class="link" onclick={move |_| dom::jump_to(id)}>{ words }</button> }
    };
    html! {
        <main class="gallery" onclick={|_| route::note_scrolling()}>
            <div class="welcome">
                <div class="welcome-words">
                    <h1>{ "Bank capital, step by step" }</h1>
                    <p class="lead">
                        { "Take a lesson, open a worked example or bring your own figures. The capital charge follows each keystroke, \
                           and every figure opens to its formula and the rule behind it." }
                    </p>
                    <nav class="jumps" aria-label="On this page">
                        if !props.entries.is_empty() { { jump("own-cases", "Your cases") } }
                        { jump("example-list", "Worked examples") }
                        { jump("exercise-list", "Exercises") }
                    </nav>
                    <p class="assurance">
                        { Icon::Lock.html() }
                        { "No input leaves your browser. This is a tool for teaching and checking, not for filing returns." }
                    </p>
                </div>
                <crate::lessons::Shelf />
                <section class="panel starters" aria-labelledby="starters">
                    <div class="starters-head">
                        <h2 id="starters">{ "Start from an empty table" }</h2>
                        <button class="link" onclick={props.send.reform(|_| Msg::ChooseFile)}>{ "Open case file…" }</button>
                    </div>
                    for calculator in CALCULATORS.iter() {
                        <a class="starter" href={Route::New(calculator.id.to_owned()).href()}>
                            { Icon::Plus.html() }
                            <strong>{ calculator.name }</strong>
                            <span>{ calculator.about }</span>
                        </a>
                    }
                </section>
            </div>
            if props.blocked { <p class="notice warning">{ Failure::Blocked.explanation() }</p> }
            if !props.entries.is_empty() { <saved::SavedCases entries={props.entries.clone()} send={&props.send} /> }
            <crate::exercise::Shelf />
            <examples::Examples />
        </main>
    }
}
