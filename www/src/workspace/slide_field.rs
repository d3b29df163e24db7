//! The input that a lesson's step points at, for a presentation, where the tables are out of sight.

use basel_workbench::Case;
use basel_workbench::internal::table::{Choice, Column, Kind};
use basel_workbench::internal::teaching::Input;
use yew::prelude::*;

use super::Inputs;
use super::field::Control;
use crate::document::Command;
use crate::lessons::place_of;
use crate::widgets::Select;

const ID: &str = "slide-field";

fn in_words<'a>(column: &Column, text: &'a str) -> &'a str {
    let Kind::Choice(choices) = column.kind else { return text };
    Choice::find(choices, text).map_or(text, |choice| choice.label)
}

pub fn slide_field(inputs: &Inputs, input: &'static Input) -> Option<Html> {
    let (calculator, entered) = (inputs.whole(), input.entered(&inputs.case));
    let (label, column) = match input {
        Input::Rules => ("Rules".to_owned(), None),
        Input::Setting(name) => {
            calculator.settings.column(name).map(|column| (column.label.to_owned(), Some(column)))?
        }
        Input::Cell { table, index, column } => {
            let (spec, rows) = (calculator.table(table).ok()?, inputs.case.table(table)?);
            let mut titles =
                spec.titled_by.iter().filter_map(|title| Some(in_words(spec.column(title)?, rows.cell(*index, title))));
            let whose = titles
                .find(|title| !title.is_empty())
                .map_or_else(|| format!("row {}", rows.row_number(*index)), str::to_owned);
            spec.column(column).map(|column| (format!("{}, {whose}", column.label), Some(column)))?
        }
    };
    let control = match column.zip(place_of(input)) {
        Some((column, place)) => {
            let control = Control { id: ID, column, entered, unset: None, invalid: false, place };
            control.view(&inputs.on_command, move |case: &mut Case, text: &str| input.enter(case, text))
        }
        None => {
            let options: Vec<_> = calculator.rulebooks.iter().map(|book| (book.id.into(), book.name.into())).collect();
            let on_change =
                inputs.on_command.reform(move |id: String| Command::edit(None, move |case| input.enter(case, &id)));
            html! { <Select id={ID} value={entered.to_owned()} {options} {on_change} /> }
        }
    };
    Some(html! {
        <div class="field slide-field">
            <label for={ID}>{ label }</label>
            { control }
            <small id={format!("{ID}-note")} hidden=true>{ column.map(|column| column.help) }</small>
        </div>
    })
}
