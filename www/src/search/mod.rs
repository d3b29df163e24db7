//! One search, on every page, over terms, lessons, calculators, examples and exercises.

mod index;

use yew::prelude::*;

use crate::dom;
use crate::results::scroll_to;
use crate::route::{self, Route};
use crate::widgets::{Dialog, Icon, counted};

thread_local!(static ENTRIES: &'static [index::Entry] = index::entries().leak());

/// A slash is text wherever text can be typed.
fn asks_for_search(event: &KeyboardEvent) -> bool {
    let (key, with_control) = (event.key(), event.ctrl_key() || event.meta_key());
    let is_slash = key == "/" && !with_control && dom::closest(event, "input, textarea, select, .grid").is_none();
    (is_slash || (key == "k" && with_control && !event.alt_key()))
        && dom::closest(event, "dialog, .is-presented").is_none()
}

#[component]
pub fn Search() -> Html {
    let open = use_state_eq(|| false);
    let set = use_callback(open.setter(), |now, open| open.set(now));
    // Not an effect: that can wait behind a long drawing, while the button is already in sight.
    let _listeners = use_memo((), |()| {
        let (opens, closes) = (set.clone(), set.clone());
        let keys = dom::intercept("keydown", move |event: &KeyboardEvent| {
            if asks_for_search(event) {
                event.prevent_default();
                opens.emit(true);
                // Or the first letters of the query would be lost.
                dom::finish_drawing();
            }
        });
        (keys, dom::intercept("hashchange", move |_: &Event| closes.emit(false)))
    });
    html! {
        <>
            <button class="button search-button" aria-label="Search" aria-haspopup="dialog" aria-keyshortcuts="/ Control+K"
                title="Search (/ or Ctrl+K)" onclick={set.reform(|_| true)}>
                { Icon::Search.html() }<span>{ "Search" }</span><kbd aria-hidden="true">{ "/" }</kbd>
            </button>
            if *open { <Finder on_close={set.reform(|()| false)} /> }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct FinderProps {
    on_close: Callback<()>,
}

#[component]
fn Finder(FinderProps { on_close }: &FinderProps) -> Html {
    let state = use_state(|| (String::new(), 0_usize));
    let (query, chosen) = (*state).clone();
    let found = index::find(ENTRIES.with(|entries| *entries), &query);
    use_effect_with((query.clone(), chosen), |(_, chosen)| {
        gloo::utils::document().get_element_by_id(&format!("found-{chosen}")).inspect(scroll_to);
    });
    let leave = on_close.reform(|()| route::note_scrolling());
    let oninput = {
        let state = state.setter();
        move |event: InputEvent| state.set((dom::value(&event), 0))
    };
    let onkeydown = {
        let (state, leave, on_close, count) = (state.clone(), leave.clone(), on_close.clone(), found.len().max(1));
        let route: Option<Route> = found.get(chosen).map(|entry| entry.route.clone());
        move |event: KeyboardEvent| {
            match (event.key().as_str(), &route) {
                ("ArrowDown", _) => state.set((state.0.clone(), (chosen + 1) % count)),
                ("ArrowUp", _) => state.set((state.0.clone(), (chosen + count - 1) % count)),
                ("Enter", Some(route)) if !event.is_composing() => {
                    leave.emit(());
                    route.go();
                }
                // The browser would first only empty the field.
                ("Escape", _) => on_close.emit(()),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let status = match found.len() {
        _ if query.trim().is_empty() => "Places to start".to_owned(),
        0 => format!("Nothing mentions “{}”. Try fewer words, or the start of one.", query.trim()),
        count => counted(count, "result"),
    };
    html! {
        <Dialog title="Search" {on_close}>
            <label class="search">
                { Icon::Search.html() }
                <input class="input" type="search" role="combobox" aria-label="Search for" aria-controls="found" aria-autocomplete="list"
                    aria-expanded={(!found.is_empty()).to_string()} aria-activedescendant={(!found.is_empty()).then(|| format!("found-{chosen}"))}
                    placeholder="A term, lesson or example" autofocus=true autocomplete="off" maxlength="100" {oninput} {onkeydown} />
            </label>
            <p class="soft" role="status">{ status }</p>
            <div id="found" class="found" role="listbox" aria-label="Found" hidden={found.is_empty()} onclick={leave.reform(|_| ())}>
                for (index, entry) in found.iter().enumerate() {
                    <a id={format!("found-{index}")} role="option" aria-selected={(index == chosen).to_string()} tabindex="-1" href={entry.route.href()}>
                        <strong>{ &entry.title }</strong>
                        <span class="badge">{ entry.kind.name() }</span>
                        <span class="soft">{ &entry.about }</span>
                    </a>
                }
            </div>
        </Dialog>
    }
}
