//! What is said about a step beside its formula: where it comes from, its rule, and why it is withheld.

use basel_workbench::internal::figure::{Figure, Gap, Operation, Origin, Trace};
use basel_workbench::internal::run::SETTINGS;
use yew::prelude::*;

use super::Trail;
use crate::glossary;
use crate::results::Place;
use crate::results::problems::place_name;
use crate::results::state::Action;
use crate::results::view::View;

pub fn notes(view: &View, trail: &Trail, figure: &Figure) -> Html {
    let source = match figure.operation() {
        Some(Operation::Input(origin)) => input(view, origin),
        Some(Operation::Parameter { changed: true }) => {
            html! { <p class="aside is-warning"><b>{ "Changed. " }</b>{ "This case sets its own value for this parameter." }</p> }
        }
        Some(Operation::Parameter { changed: false }) => html! { <p>{ "A parameter of the rules." }</p> },
        _ => Html::default(),
    };
    let unverified = figure.is_unverified().then(|| {
        let reason = figure.rule().and_then(|rule| rule.unverified);
        let read: Vec<_> = view.report.detail.unverified.iter().map(|rule| rule.label).collect();
        reason.map_or_else(
            || format!("It rests on a rule whose source could not be checked. This case uses: {}.", read.join("; ")),
            str::to_owned,
        )
    });
    html! {
        <>
            { withheld(view, trail, figure) }
            { source }
            if let Some(remark) = figure.remark() {
                <p>{ glossary::marked(remark) }</p>
            }
            if let Some(rule) = figure.rule() {
                <p class="aside"><cite>{ rule.cite }</cite>{ " " }{ glossary::marked(rule.why) }</p>
            }
            if let Some(reason) = unverified {
                <p class="aside is-warning"><b>{ "† Unverified. " }</b>{ reason }</p>
            }
        </>
    }
}

fn input(view: &View, origin: &Origin) -> Html {
    let (table, column) = (origin.table, origin.column);
    let place =
        Place { table: table.to_owned(), row: origin.row.map(|(index, _)| index), column: Some(column.to_owned()) };
    let entered = match place.row {
        Some(row) => view.case.table(table).map(|table| table.cell(row, column)),
        None => view.case.setting(column),
    };
    let name = place_name(view.case, table, origin.row.map(|(_, number)| number), Some(column));
    let sentence = match entered.map(str::trim) {
        None | Some("") => format!("{name}: nothing is entered."),
        Some(text) => format!("{name}: entered as “{text}”."),
    };
    html! {
        <p class="origin">
            <span>{ sentence }</span>
            <button type="button" class="tool is-strong" onclick={view.on(Action::Reveal(place))}>
                { if table == SETTINGS { "Go to the setting" } else { "Go to the cell" } }
            </button>
        </p>
    }
}

fn withheld(view: &View, trail: &Trail, figure: &Figure) -> Html {
    let Err(gap) = figure.value() else { return Html::default() };
    let inherited = first_withheld_operand(figure).is_some();
    let own_problem = match figure.operation() {
        Some(Operation::Input(origin)) => view.report.problems().iter().find(|problem| {
            (problem.table.as_deref(), problem.column.as_deref()) == (Some(origin.table), Some(origin.column))
                && problem.row == origin.row.map(|(_, number)| number)
        }),
        _ => None,
    };
    let reason = match (own_problem, gap) {
        (Some(problem), _) => problem.message.as_str(),
        _ if inherited => "A step that it is built on has no value.",
        (_, Gap::BadInput) => "An error in the input bears on it. Mend the errors that are listed.",
        (_, Gap::Overflow) => "The result is too large to calculate.",
        (_, Gap::DivisionByZero) => "It would divide by zero.",
        (_, Gap::Undefined) => "The formula has no value for these numbers.",
        (_, Gap::Running) => "It waits for a long run to finish.",
        (_, Gap::MissingRule) => "It needs a rule that this rulebook does not have.",
    };
    let (trail, figure) = (trail.clone(), figure.clone());
    let to_cause = view.send.reform(move |_| {
        let (mut trail, mut figure) = (trail.clone(), figure.clone());
        while let Some((index, operand)) = first_withheld_operand(&figure) {
            trail = trail.down_to(&operand, index, figure.operand_count());
            figure = operand;
        }
        Action::Follow(trail)
    });
    html! {
        <p class="aside is-error origin">
            <span><b>{ "Withheld. " }</b>{ reason }</span>
            if inherited {
                <button type="button" class="tool is-strong" onclick={to_cause}>{ "Show the cause" }</button>
            }
        </p>
    }
}

fn first_withheld_operand(figure: &Figure) -> Option<(usize, Figure)> {
    match figure.operation()? {
        Operation::Total { count, term, .. } => {
            let index = (0..*count).find(|index| term(*index, Trace::Bare).value().is_err())?;
            Some((index, term(index, Trace::Full)))
        }
        _ => figure.operands(0..usize::MAX).into_iter().enumerate().find(|(_, operand)| operand.value().is_err()),
    }
}
