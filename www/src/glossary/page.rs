//! Every term, by its first letter.

use basel_workbench::internal::teaching::glossary::{Term, term, terms};
use yew::prelude::*;

use super::{Marker, address, example_link, other_spellings};
use crate::{dom, route};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The id of the term that the address names.
    pub wanted: Option<String>,
}

fn initial(term: &Term) -> &str {
    term.name.get(..1).unwrap_or_default()
}

#[component]
pub fn GlossaryPage(Props { wanted }: &Props) -> Html {
    use_effect_with(wanted.clone(), |wanted| {
        // After the shell has set the scrolling for a new page.
        let id = wanted.as_ref().map(|id| format!("term-{id}"));
        dom::soon(move || {
            id.inspect(|id| dom::scroll_to(id)).inspect(|id| dom::focus_id(id));
        });
    });
    let letters = || terms().chunk_by(|a, b| initial(a) == initial(b)).map(|group| (initial(&group[0]), group));
    let entry = |term: &'static Term| {
        let mut marker = Marker { seen: vec![&term.id], ..Marker::default() };
        let is_wanted = wanted.as_ref() == Some(&term.id);
        html! {
            <div id={format!("term-{}", term.id)} class={classes!("entry", is_wanted.then_some("is-wanted"))} tabindex="-1">
                <dt><a href={address(term)} tabindex="-1">{ &term.name }</a>{ other_spellings(term) }</dt>
                <dd><p>{ marker.mark(&term.meaning) }</p><p class="term-links">{ example_link(term) }</p></dd>
            </div>
        }
    };
    html! {
        <main class="glossary" onclick={|_| route::note_scrolling()}>
            <h1>{ "Glossary" }</h1>
            <p class="lead">{ "The words of bank capital, each with a worked example. Elsewhere, a dashed line under a word opens its meaning in place." }</p>
            if let Some(id) = wanted.as_ref().filter(|id| term(id).is_none()) {
                <p class="notice warning" role="status">{ format!("No term is called “{id}”. These are all that there are.") }</p>
            }
            <nav class="letters" aria-label="First letters">
                for (letter, _) in letters() {
                    <button class="tool" onclick={move |_| dom::jump_to(&format!("letter-{letter}"))}>{ letter }</button>
                }
            </nav>
            for (letter, group) in letters() {
                <section id={format!("letter-{letter}")}>
                    <h2>{ letter }</h2>
                    <dl class="panel">{ for group.iter().map(entry) }</dl>
                </section>
            }
        </main>
    }
}
