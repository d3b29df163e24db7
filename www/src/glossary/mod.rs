//! Terms in our own prose, each of which opens its definition, and the page that lists them all.

mod definition;
mod page;

use basel_workbench::internal::teaching::glossary::{Term, mentions};
use yew::prelude::*;

use crate::route::Route;
pub use definition::Definition;
pub use page::GlossaryPage;

/// The text, with the first use of each term as a link. Together they are one tab stop, and arrows reach the rest.
/// Not for use inside a button, link or label.
pub fn marked(text: &str) -> Html {
    Marker::default().mark(text)
}

/// As `marked`, without a tab stop: for a table that has its own arrow keys, or for help that a field names in
/// `aria-describedby`, which F1 reaches.
pub fn marked_in_passing(text: &str) -> Html {
    Marker { has_stop: true, ..Marker::default() }.mark(text)
}

/// Marks a text that comes in several pieces.
#[derive(Default)]
pub struct Marker {
    seen: Vec<&'static str>,
    has_stop: bool,
}

impl Marker {
    pub fn mark(&mut self, text: &str) -> Html {
        let (mut parts, mut done) = (Vec::new(), 0);
        for (words, term) in mentions(text) {
            if self.seen.contains(&term.id.as_str()) {
                continue;
            }
            self.seen.push(&term.id);
            let tabindex = if std::mem::replace(&mut self.has_stop, true) { "-1" } else { "0" };
            parts.push(text[done..words.start].into());
            done = words.end;
            // No listener of its own: `Definition` hears them all, which keeps a redrawing cheap.
            parts.push(html! {
                <a class="term" href={address(term)} data-term={term.id.as_str()} aria-haspopup="dialog" {tabindex}>{ &text[words] }</a>
            });
        }
        parts.push(text[done..].into());
        parts.into_iter().collect::<Html>()
    }
}

pub fn address(term: &Term) -> String {
    Route::Glossary(Some(term.id.clone())).href()
}

fn other_spellings(term: &Term) -> Html {
    html! { if !term.also.is_empty() { <p class="term-also">{ "Also: " }{ term.also.join(", ") }</p> } }
}

fn example_link(term: &Term) -> Option<Html> {
    let name = crate::gallery::example_name(&term.example)?;
    Some(html! { <a href={Route::Example(term.example.clone()).href()}>{ "Example: " }{ name }</a> })
}
