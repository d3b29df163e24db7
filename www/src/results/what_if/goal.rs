//! The goal as it is entered, and the answers in words.

use basel_workbench::Decimal;
use basel_workbench::internal::cell;
use basel_workbench::internal::figure::{Precision, Unit, show};
use basel_workbench::internal::what_if::{Answer, Dial, Goal, Reach};
use yew::prelude::*;

use super::Scene;
use crate::dom;
use crate::results::state::Action;
use crate::results::view::label;
use crate::slider::Editing;

/// Each figure has a goal of its own.
fn family(scene: &Scene) -> String {
    format!("Goal for {}", scene.target)
}

/// A limit is reached where its headroom is nil, so that is its goal until another is typed.
fn text(scene: &Scene) -> &str {
    let is_limit = scene.target.split('.').any(|word| ["headroom", "surplus"].contains(&word));
    scene.picked(&family(scene)).unwrap_or(if is_limit { "0" } else { "" })
}

/// Results are always in units, so a goal is too.
pub fn entered(scene: &Scene) -> Option<Result<Decimal, String>> {
    let text = Some(text(scene).trim()).filter(|text| !text.is_empty())?;
    Some(cell::in_unit(text, scene.figure().unit(), Decimal::ONE))
}

pub fn field(scene: &Scene) -> Html {
    let family = family(scene);
    let oninput =
        scene.send.reform(move |event: InputEvent| Action::Pick { family: family.clone(), title: dom::value(&event) });
    let is_bad = entered(scene).is_some_and(|goal| goal.is_err());
    html! {
        <label class="field is-short">
            <span>{ "Goal" }</span>
            <input class="input" value={text(scene).to_owned()} aria-invalid={is_bad.to_string()} {oninput}
                placeholder={(scene.figure().unit() == Unit::Percent).then_some("%")} />
        </label>
    }
}

pub fn answers(
    scene: &Scene,
    editing: &Editing,
    dial: &Dial,
    reached: Option<&(Decimal, Goal)>,
    is_exhaustive: bool,
) -> Html {
    let figure = scene.figure();
    let written = |value| show(value, figure.unit(), Precision::Working);
    let (goal, found) = match (entered(scene), reached) {
        (None, _) => {
            return html! { <p class="tool-intro">{ format!("Enter the value that “{}” should reach, or watch a limit's headroom.", label(&figure)) }</p> };
        }
        (Some(Err(fault)), _) => return html! { <p class="fault" role="alert">{ fault }</p> },
        (_, None) => return Html::default(),
        (_, Some((goal, found))) => (written(*goal), found),
    };
    let distance = |x: Decimal| {
        let by = x.saturating_sub(dial.value?);
        let size = dial.show(by.abs());
        Some(if by.is_zero() {
            ", as now".to_owned()
        } else {
            format!(", which is {size} {} than now", if by > Decimal::ZERO { "more" } else { "less" })
        })
    };
    let item = |&Answer { x, y, reach }: &Answer| {
        let (at, rest) = match reach {
            Reach::Exactly => (dial.show(x), distance(x).unwrap_or_default() + "."),
            Reach::Until(end) => {
                (format!("{} to {}", dial.show(x), dial.show(end)), ": every value between gives the goal.".to_owned())
            }
            Reach::Leaps(to) => (
                dial.show(x),
                format!(
                    "{}. The figure leaps there from {} to {}.",
                    distance(x).unwrap_or_default(),
                    written(y),
                    written(to)
                ),
            ),
        };
        html! {
            <li data-answer={x.normalize().to_string()}>
                <span><b>{ at }</b>{ rest }</span>
                <button type="button" class="tool is-strong" disabled={dial.value == Some(x)} onclick={editing.turn(dial, x)}>{ "Use it" }</button>
            </li>
        }
    };
    let exact: Vec<_> = found.answers.iter().filter(|answer| !matches!(answer.reach, Reach::Leaps(_))).collect();
    let (verdict, more) = match (exact.as_slice(), found.answers.len()) {
        _ if found.searched.is_none() => {
            ("No answer.".to_owned(), "The figure is withheld throughout. Mend the errors first.".to_owned())
        }
        (_, 0) => ("No answer.".to_owned(), format!("“{}” does not reach {goal}.", label(&figure))),
        ([], _) => (
            "No exact answer.".to_owned(),
            format!("“{}” passes {goal} without taking that value, at:", label(&figure)),
        ),
        ([Answer { reach: Reach::Exactly, .. }], 1) => {
            ("One answer.".to_owned(), format!("“{}” is {goal} when “{}” is:", label(&figure), dial.label))
        }
        _ => (
            "More than one answer.".to_owned(),
            format!("“{}” reaches {goal} when “{}” is:", label(&figure), dial.label),
        ),
    };
    let scope = found.searched.map(|([low, high], (x, y))| {
        let nearest = format!(" The nearest that it comes is {}, at {}.", written(y), dial.show_roughly(x));
        let closely = if is_exhaustive { "closely within" } else { "in part of" };
        let scope = format!(
            "Searched {closely} the range, and in wide steps from {} to {}.",
            show(low, dial.unit, Precision::Brief),
            show(high, dial.unit, Precision::Brief)
        );
        scope
            + if found.answers.is_empty() {
                &nearest
            } else if found.has_more {
                " There are more answers than these."
            } else {
                ""
            }
    });
    html! {
        <div class="answers" role="status">
            <p><strong>{ verdict }</strong>{ " " }{ more }</p>
            if !found.answers.is_empty() { <ul>{ for found.answers.iter().map(item) }</ul> }
            <p class="exhibit-note">{ scope }</p>
        </div>
    }
}
