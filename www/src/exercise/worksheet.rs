//! The student's page.

use basel_workbench::internal::exercise::{Exercise, Numbers, Paper, has_amounts};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Shared;
use super::address::Address;
use super::material::Material;
use super::questions::Questions;
use crate::keeping::{preference, set_preference};
use crate::route::Route;
use crate::{dom, glossary};

#[derive(Properties, PartialEq)]
pub struct WorksheetProps {
    /// What follows `#/exercises/` in the address.
    pub address: String,
}

struct Opened {
    address: Address,
    exercise: Shared<Exercise>,
    varies: bool,
    /// Or why this seed has none. There is none yet if the student must first give a seed.
    paper: Option<Result<Shared<Paper>, String>>,
}

fn open(address: &str) -> Result<Opened, basel_workbench::Error> {
    let mut address = Address::parse(address);
    let exercise = Exercise::open(&address.exercise)?;
    let original = exercise.paper("")?;
    let varies = exercise.variation > 0 && has_amounts(&original.case);
    if !varies {
        address.seed.clear();
    }
    let paper = match address.seed.as_str() {
        // A trainer who lets the numbers vary does not want the whole class on the same ones.
        "" if varies && !address.is_built_in() => None,
        "" => Some(Ok(Shared::new(original))),
        seed => Some(exercise.paper(seed).map(Shared::new).map_err(|why| why.to_string())),
    };
    Ok(Opened { address, exercise: Shared::new(exercise), varies, paper })
}

#[component]
pub fn Worksheet(props: &WorksheetProps) -> Html {
    let opened = use_memo(props.address.clone(), |address| open(address));
    let Opened { address, exercise, varies, paper } = match &*opened {
        Ok(opened) => opened,
        Err(why) => {
            return html! {
                <main class="dead-end">
                    <h1>{ "This exercise cannot be opened" }</h1>
                    <p>{ why.to_string() }</p>
                    <a class="button primary" href={Route::Gallery.href()}>{ "Go to the gallery" }</a>
                </main>
            };
        }
    };
    let title = Some(exercise.title.trim()).filter(|title| !title.is_empty()).unwrap_or("Exercise");
    let numbers = paper.as_ref().and_then(|paper| paper.as_ref().ok()).map(|paper| paper.numbers);
    html! {
        <main class={classes!("worksheet", numbers.is_none().then_some("is-waiting"))}>
            <header class="worksheet-head">
                <div>
                    <h1>{ title }</h1>
                    if !exercise.instructions.trim().is_empty() {
                        <p class="worksheet-instructions">{ glossary::marked(exercise.instructions.trim()) }</p>
                    }
                </div>
                if *varies { <Seed address={address.clone()} {numbers} /> }
            </header>
            if let Some(Err(why)) = paper { <p class="notice error" role="alert">{ why }</p> }
            if let Some(Ok(paper)) = paper {
                <div class="worksheet-tools button-row">
                    <button class="button primary" onclick={|_| dom::focus_id("answer-0")}>{ "Go to the questions" }</button>
                </div>
                <Material paper={paper.clone()} other_figures={exercise.other_figures} />
                <Questions address={address.clone()} exercise={exercise.clone()} paper={paper.clone()} />
            }
        </main>
    }
}

#[derive(Properties, PartialEq)]
struct SeedProps {
    address: Address,
    numbers: Option<Numbers>,
}

#[component]
fn Seed(SeedProps { address, numbers }: &SeedProps) -> Html {
    let field = use_node_ref();
    use_effect_with((field.clone(), address.clone(), numbers.is_none()), |(field, address, is_waiting)| {
        let Some(field) = field.cast::<HtmlInputElement>() else { return };
        let remembered = preference(&address.seed_key()).filter(|_| address.seed.is_empty());
        field.set_value(remembered.as_ref().unwrap_or(&address.seed));
        if *is_waiting {
            dom::focus(&field);
        }
    });
    let onsubmit = {
        let (field, address) = (field.clone(), address.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let next = address.with_seed(&field.cast::<HtmlInputElement>().map(|own| own.value()).unwrap_or_default());
            set_preference(&next.seed_key(), &next.seed);
            next.route().go();
        }
    };
    let seed = &address.seed;
    let state = match numbers {
        None => "It picks your own numbers. The same name always gives the same ones.".to_owned(),
        Some(Numbers::Original) => "These are the example's numbers. A name gives you your own.".to_owned(),
        Some(Numbers::Varied) => format!("These are the numbers for “{seed}”."),
        Some(Numbers::Scaled(_)) => format!("These are the numbers for “{seed}”. All amounts moved by one factor."),
    };
    html! {
        <form class="worksheet-seed" {onsubmit}>
            <label class="field">
                <span>{ "Your name or number" }</span>
                <input ref={field} class="input" maxlength="80" required={!address.is_built_in()} aria-describedby="seed-state"
                    autocomplete="off" spellcheck="false" />
            </label>
            <button class={classes!("button", numbers.is_none().then_some("primary"))}>{ "Get my numbers" }</button>
            <p id="seed-state" class="soft">{ state }</p>
        </form>
    }
}
