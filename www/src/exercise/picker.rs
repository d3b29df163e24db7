//! The choice among a case's published figures, and the questions made of them.

use basel_workbench::Report;
use basel_workbench::internal::exercise::{MOST_QUESTIONS, Question, question_label};
use basel_workbench::internal::figure::{Figure, Precision};
use basel_workbench::internal::order::Order as _;
use yew::prelude::*;

use super::Shared;
use super::composer::Edit;
use crate::dom;
use crate::widgets::{Icon, counted, icon_button};

/// The search finds the others.
const MOST_LISTED: usize = 100;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub report: Shared<Report>,
    pub questions: Vec<Question>,
    pub hints: bool,
    pub edit: Callback<Edit>,
}

/// Asks for the figure, or no longer does.
fn toggle(key: &str) -> Edit {
    let figure = key.to_owned();
    Box::new(move |exercise| match exercise.questions.iter().position(|question| question.figure == figure) {
        Some(index) => drop(exercise.questions.remove(index)),
        None => exercise.questions.push(Question { figure, ..Question::default() }),
    })
}

#[component]
pub fn Picker(props: &Props) -> Html {
    let search = use_state(String::new);
    let words = search.to_lowercase();
    let matches = |(key, figure): &(&String, &Figure)| {
        let text = format!("{} {key}", figure.label().unwrap_or_default()).to_lowercase();
        figure.value().is_ok() && words.split_whitespace().all(|word| text.contains(word))
    };
    let mut found: Vec<_> = props.report.detail.figures.iter().filter(matches).collect();
    // Totals have the shortest keys. A zero is seldom worth asking for.
    found.order_by_key(|(key, figure)| match key.as_str() == props.report.detail.headline.key {
        true => (false, 0),
        false => (figure.value().is_ok_and(|value| value.is_zero()), key.matches('.').count()),
    });
    let choice = |&(key, figure): &(&String, &Figure)| {
        let (checked, own) = (props.questions.iter().any(|question| question.figure == *key), key.clone());
        html! {
            <li key={key.as_str()}>
                <label>
                    <input type="checkbox" {checked} disabled={!checked && props.questions.len() >= MOST_QUESTIONS}
                        onchange={props.edit.reform(move |_| toggle(&own))} />
                    <span>{ figure.label().unwrap_or(key) }{ " " }<code>{ key }</code></span>
                    { " " }<span>{ figure.shown(Precision::Brief) }</span>
                </label>
            </li>
        }
    };
    let oninput = {
        let search = search.setter();
        move |event: InputEvent| search.set(dom::value(&event))
    };
    html! {
        <>
            <section class="composer-part" aria-labelledby="composer-figures">
                <div class="composer-head">
                    <h3 id="composer-figures">{ "Figures to hide" }</h3>
                    <label class="search">
                        { Icon::Search.html() }
                        <input class="input" type="search" aria-label="Search the figures" placeholder="Search" {oninput} />
                    </label>
                </div>
                <ul class="composer-list composer-figures">
                    { for found.iter().take(MOST_LISTED).map(choice) }
                    if found.is_empty() { <li class="composer-note">{ format!("No figure mentions “{}”.", search.trim()) }</li> }
                    if found.len() > MOST_LISTED {
                        <li class="composer-note">{ format!("Search to find {}.", counted(found.len() - MOST_LISTED, "further figure")) }</li>
                    }
                </ul>
            </section>
            <section class="composer-part" aria-labelledby="composer-questions">
                <div class="composer-head">
                    <h3 id="composer-questions">{ "Questions" }</h3>
                    <span class="soft">{ format!("{} of at most {MOST_QUESTIONS}", props.questions.len()) }</span>
                </div>
                <ol class="composer-list composer-questions">
                    { for props.questions.iter().enumerate().map(|(index, own)| question(props, index, own)) }
                    if props.questions.is_empty() {
                        <li class="composer-note">{ "Tick the figures that the student is to find, in the order of solving." }</li>
                    }
                </ol>
            </section>
        </>
    }
}

fn question(props: &Props, index: usize, question: &Question) -> Html {
    let (number, key) = (index + 1, question.figure.clone());
    let text = |field: fn(&mut Question) -> &mut String| {
        props.edit.reform(move |event: InputEvent| -> Edit {
            let text = dom::value(&event);
            Box::new(move |exercise| {
                exercise.questions.get_mut(index).into_iter().for_each(|own| field(own).clone_from(&text))
            })
        })
    };
    let up = props
        .edit
        .reform(move |_| -> Edit { Box::new(move |exercise| exercise.questions.swap(index.saturating_sub(1), index)) });
    html! {
        <li>
            <span class="question-number">{ number }</span>
            <input class="input composer-wording" aria-label={format!("Wording of question {number}")} maxlength="200"
                placeholder={question_label(&props.report, &key)} value={question.wording.clone()} oninput={text(|own| &mut own.wording)} />
            <span class="composer-up">{ icon_button(Icon::Down, &format!("Move question {number} up"), "", index == 0, up) }</span>
            { icon_button(Icon::Close, &format!("Remove question {number}"), "", false, props.edit.reform(move |_| toggle(&key))) }
            if props.hints {
                <input class="input composer-hint" aria-label={format!("Your hint for question {number}")} maxlength="1000"
                    placeholder="Your own hint (optional)" value={question.hint.clone()} oninput={text(|own| &mut own.hint)} />
            }
        </li>
    }
}
