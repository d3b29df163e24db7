//! A hint, and a step of the workings.

use basel_workbench::internal::exercise::{Line, Paper};
use basel_workbench::internal::figure::{Figure, Precision, Token};
use yew::prelude::*;

use crate::glossary::Marker;

/// The value with its currency.
pub fn amount(paper: &Paper, figure: &Figure) -> String {
    format!("{} {}", figure.shown(Precision::Working), paper.currency_of(figure)).trim_end().to_owned()
}

fn name(figure: &Figure) -> &str {
    figure.label().unwrap_or("Sum")
}

fn in_words(line: &Line) -> Html {
    let token = |token| match token {
        Token::Text(text) => html! { { text } },
        Token::Operand(operand) => html! { <var>{ name(&operand) }</var> },
    };
    line.words().into_iter().map(token).collect()
}

/// `own` is the trainer's, and may be empty.
pub fn hint(paper: &Paper, question: usize, own: &str) -> Html {
    let (hint, mut marker) = (paper.hint(question), Marker::default());
    let (own, rule) = (own.trim(), hint.rule.map(|rule| (rule.cite, rule.why)));
    html! {
        <>
            if !own.is_empty() { <p class="question-own">{ marker.mark(own) }</p> }
            for line in &hint.lines { <p class="question-words"><b>{ name(&line.figure) }</b>{ " = " }{ in_words(line) }</p> }
            if let Some((cite, why)) = rule { <p class="soft">{ marker.mark(why) }{ " " }<cite>{ cite }</cite></p> }
            if own.is_empty() && hint.lines.is_empty() && rule.is_none() {
                <p>{ "This figure is read or counted from the inputs and the rules. It has no formula." }</p>
            }
        </>
    }
}

pub fn line(paper: &Paper, line: &Line) -> Html {
    let (formula, value) = (line.formula(), line.figure.shown(Precision::Working));
    let number = |token: &Token| match token {
        Token::Text(text) => text.clone(),
        Token::Operand(operand) => operand.shown(Precision::Working),
    };
    let numbers: String = formula.iter().map(number).collect();
    html! {
        <div class="question-line">
            <p class="question-words">
                <b>{ name(&line.figure) }</b>
                if !formula.is_empty() { { " = " }{ in_words(line) } }
            </p>
            <p>
                if !formula.is_empty() && numbers != value { { "= " }{ numbers }{ " " } }
                <strong class="unbroken">{ "= " }{ amount(paper, &line.figure) }</strong>
                if let Some(rule) = line.rule { { " " }<cite>{ rule.cite }</cite> }
            </p>
            if let Some(remark) = &line.remark { <p class="soft">{ remark }</p> }
        </div>
    }
}
