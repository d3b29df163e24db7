//! One question, with its field, its verdict and its help.

use basel_workbench::internal::exercise::Verdict;
use basel_workbench::internal::figure::{Precision, Unit};
use yew::prelude::*;

use super::progress::{Attempt, Standing};
use super::questions::{Action, Msg, Props, Questions};
use super::{lines, numbered};
use crate::dom;
use crate::widgets::Icon;

impl Questions {
    pub(super) fn view_question(&self, ctx: &Context<Self>, index: usize, attempt: &Attempt) -> Html {
        let Props { exercise, paper, .. } = ctx.props();
        let (Some(answer), Some(question)) = (paper.answers.get(index), exercise.questions.get(index)) else {
            return Html::default();
        };
        let send = ctx.link().callback(move |action| Msg::Act(index, action));
        let (standing, verdict) = (attempt.standing(paper, index), attempt.verdict(paper, index));
        let is_open = standing == Standing::Open;
        let id = |part: &str| format!("{part}-{index}");
        let value = if attempt.shown { answer.shown(Precision::Working) } else { attempt.typed.clone() };
        let unit = match answer.unit() {
            Unit::Percent if value.contains('%') => String::new(),
            Unit::Percent => "%".to_owned(),
            Unit::Years => "years".to_owned(),
            _ => paper.currency_of(answer),
        };
        let (tone, words) = match &verdict {
            _ if standing == Standing::Shown => ("", "The answer was shown.".to_owned()),
            Some(Verdict::Right) => {
                let how = if standing == Standing::Helped { ", with help" } else { "" };
                ("is-right", format!("Right{how}: {}.", lines::amount(paper, answer)))
            }
            Some(Verdict::NotYet(advice)) => {
                ("is-wrong", format!("Not yet. {}", advice.as_deref().unwrap_or_default()))
            }
            Some(Verdict::Unreadable(why)) => ("is-wrong", why.clone()),
            None => ("", String::new()),
        };
        let onsubmit = send.reform(|event: SubmitEvent| {
            event.prevent_default();
            Action::Check
        });
        html! {
            <li class={classes!("question", tone)}>
                <label for={id("answer")}><span class="question-number">{ index + 1 }</span>{ " " }{ paper.labels.get(index).cloned() }</label>
                <form {onsubmit}>
                    <span class="question-field">
                        <input id={id("answer")} class="input" {value} readonly={!is_open} maxlength="60" autocomplete="off"
                            spellcheck="false" aria-describedby={format!("{} {}", id("unit"), id("verdict"))}
                            oninput={send.reform(|event: InputEvent| Action::Type(dom::value(&event)))} />
                        <span id={id("unit")} class="soft">{ unit }</span>
                    </span>
                    if is_open { <button class="button">{ "Check" }</button> }
                    if exercise.hints && is_open {
                        <button type="button" class="button quiet" aria-expanded={attempt.hint.to_string()}
                            onclick={send.reform(|_| Action::Hint)}>{ "Hint" }</button>
                    }
                    if exercise.steps && attempt.steps == 0 { { self.view_next(ctx, index, attempt, &send) } }
                </form>
                <p id={id("verdict")} class="question-verdict" role="status">
                    if tone == "is-right" { { Icon::Tick.html() } }
                    { words }
                </p>
                <div aria-live="polite">
                    if exercise.hints && attempt.hint && is_open {
                        <div class="question-hint">{ lines::hint(paper, index, &question.hint) }</div>
                    }
                    if exercise.steps && attempt.steps > 0 {
                        <ol id={id("steps")} class="question-steps" aria-label="Steps" tabindex="-1">
                            for step in self.steps(paper, index).iter().take(attempt.steps) {
                                <li>{ for step.lines.iter().map(|line| lines::line(paper, line)) }</li>
                            }
                        </ol>
                    }
                </div>
                if exercise.steps && attempt.steps > 0 { { self.view_next(ctx, index, attempt, &send) } }
                if self.asking == Some(index) {
                    <div class="notice warning question-consent" role="group" aria-labelledby={id("stake")}>
                        <p id={id("stake")}>
                            { format!("This step gives away {}, which would no longer count as unaided.", numbered(&self.at_stake(paper, index))) }
                        </p>
                        <div class="button-row">
                            <button id={id("not-now")} class="button" onclick={send.reform(|_| Action::NotNow)}>{ "Not now" }</button>
                            <button class="button" onclick={send.reform(|_| Action::StepAnyway)}>{ "Show it anyway" }</button>
                        </div>
                    </div>
                }
            </li>
        }
    }

    /// The button for the next step, which says so if that step is the answer.
    fn view_next(&self, ctx: &Context<Self>, index: usize, attempt: &Attempt, send: &Callback<Action>) -> Html {
        let paper = &ctx.props().paper;
        let left = self.steps(paper, index).len().saturating_sub(attempt.steps);
        let words = match left {
            0 => return Html::default(),
            1 if attempt.standing(paper, index) == Standing::Open => "Show the answer",
            _ => "Show a step",
        };
        html! {
            <button id={format!("step-{index}")} type="button" class="button quiet question-next" onclick={send.reform(|_| Action::Step)}>
                { words }
                if attempt.steps > 0 && left > 1 { <span class="soft">{ format!("{left} left") }</span> }
            </button>
        }
    }
}
