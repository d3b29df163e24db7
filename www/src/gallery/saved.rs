//! The list of the user's own cases.

use std::rc::Rc;

use basel_workbench::Case;
use basel_workbench::internal::calculator::Calculator;
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::keeping::{Entry, title};
use crate::route::Route;
use crate::shell::{Chore, Msg};
use crate::widgets::{Dialog, Icon, Menu, counted, menu_item};

/// So that the examples stay within reach.
const LISTED_AT_FIRST: usize = 4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub entries: Rc<Vec<Entry>>,
    pub send: Callback<Msg>,
}

#[derive(Clone, Copy)]
enum Question {
    Rename,
    Delete,
}

#[component]
pub fn SavedCases(props: &Props) -> Html {
    let (all, asking, field) = (use_state(|| false), use_state(|| None::<(Question, Entry)>), use_node_ref());
    let row = |entry: &Entry| {
        let chore = |chore: Chore| {
            let id = entry.id.clone();
            props.send.reform(move |_| Msg::Manage(id.clone(), chore.clone()))
        };
        let ask = |question| {
            let (asking, entry) = (asking.setter(), entry.clone());
            Callback::from(move |_| asking.set(Some((question, entry.clone()))))
        };
        html! {
            <li key={entry.id.clone()} class="saved-case">
                <a href={Route::Saved(entry.id.clone()).href()}>{ name(entry) }</a>
                <span class="saved-about">{ entry.case.as_deref().map_or_else(String::clone, about) }</span>
                if entry.unsaved {
                    <span class="badge error" title="It is held only in this tab. Save a case file to keep it.">{ "Not saved" }</span>
                } else {
                    <span class="saved-when">{ entry.saved_at.map(when) }</span>
                }
                <Menu label={format!("Actions for {}", name(entry))} icon={Icon::More} quiet=true>
                    if entry.case.is_ok() {
                        { menu_item("Rename…", ask(Question::Rename)) }
                        { menu_item("Duplicate", chore(Chore::Duplicate)) }
                    }
                    { menu_item("Save case file", chore(Chore::Download)) }
                    <hr />
                    { menu_item("Delete…", ask(Question::Delete)) }
                </Menu>
            </li>
        }
    };
    let close = Callback::from({
        let asking = asking.setter();
        move |()| asking.set(None)
    });
    let listed = if *all { props.entries.len() } else { LISTED_AT_FIRST };
    html! {
        <section id="own-cases" class="own-cases">
            <div><h2>{ "Your cases" }</h2><p class="soft">{ "Kept in this browser only." }</p></div>
            <ul class="panel saved-cases">{ for props.entries.iter().take(listed).map(row) }</ul>
            if props.entries.len() > LISTED_AT_FIRST {
                <button class="link" aria-expanded={all.to_string()} onclick={let all = all.clone(); move |_| all.set(!*all)}>
                    if *all { { "Show fewer" } } else { { format!("Show all {}", props.entries.len()) } }
                </button>
            }
            if let Some((question, entry)) = &*asking { { dialog(*question, entry, &field, &props.send, close) } }
        </section>
    }
}

fn dialog(question: Question, entry: &Entry, field: &NodeRef, send: &Callback<Msg>, close: Callback<()>) -> Html {
    let onsubmit = {
        let (id, field, send, close) = (entry.id.clone(), field.clone(), send.clone(), close.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let chore = match question {
                Question::Rename => {
                    Chore::Rename(field.cast::<HtmlInputElement>().map(|f| f.value()).unwrap_or_default())
                }
                Question::Delete => Chore::Delete,
            };
            send.emit(Msg::Manage(id.clone(), chore));
            close.emit(());
        }
    };
    let (verb, tone, body) = match question {
        Question::Rename => {
            let input = html! { <input ref={field} class="input" maxlength="200" autofocus=true ~defaultValue={name(entry).to_owned()} /> };
            ("Rename", "primary", html! { <label class="field"><span>{ "Name" }</span>{ input }</label> })
        }
        Question::Delete => (
            "Delete",
            "danger",
            html! { <p>{ format!("“{}” will be removed from this browser for good.", name(entry)) }</p> },
        ),
    };
    let actions = html! {
        <>
            <button class="button" onclick={close.reform(|_| ())}>{ "Cancel" }</button>
            <button class={classes!("button", tone)} form="case-question">{ verb }</button>
        </>
    };
    html! {
        <Dialog title={format!("{verb} case")} on_close={close} actions={Some(actions)}>
            <form id="case-question" {onsubmit}>{ body }</form>
        </Dialog>
    }
}

fn name(entry: &Entry) -> &str {
    entry.case.as_deref().map_or("A case that cannot be read", title)
}

fn about(case: &Case) -> String {
    let calculator = Calculator::find(&case.calculator).ok();
    let book = calculator.and_then(|calculator| calculator.rulebook(&case.rules).ok());
    let rows = counted(crate::document::rows(case), "row");
    format!("{} · {} · {rows}", calculator.map_or("", |c| c.name), book.map_or(case.rules.as_str(), |book| book.name))
}

fn when(milliseconds: u64) -> String {
    let style = js_sys::JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#).unwrap_or_default();
    js_sys::Date::new(&JsValue::from_f64(milliseconds as f64)).to_locale_string("en-GB", &style).into()
}
