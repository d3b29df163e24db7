//! The control for one setting, or for one cell in a form.

use basel_workbench::Case;
use basel_workbench::internal::table::Column;
use yew::prelude::*;

use crate::document::Command;
use crate::dom;
use crate::grid::{meaning, picks};
use crate::results::Place;
use crate::widgets::Select;

pub struct Control<'a> {
    /// Its note has this id with `-note` added.
    pub id: &'a str,
    pub column: &'static Column,
    pub entered: &'a str,
    /// Shown while nothing is entered.
    pub unset: Option<String>,
    pub invalid: bool,
    pub place: Place,
}

impl Control<'_> {
    pub fn view(self, on_command: &Callback<Command>, set: impl Fn(&mut Case, &str) + Copy + 'static) -> Html {
        let Self { column, entered, unset, invalid, place, .. } = self;
        let (id, note, listed) = (self.id.to_owned(), format!("{}-note", self.id), picks(column.kind));
        let set = move |text: String| move |case: &mut Case| set(case, &text);
        if listed.is_empty() {
            let oninput =
                on_command.reform(move |event: InputEvent| Command::keystroke(place.clone(), set(dom::value(&event))));
            return html! {
                <input {id} class="input" value={entered.to_owned()} placeholder={unset} maxlength="200"
                    aria-invalid={invalid.to_string()} aria-describedby={note} autocomplete="off" spellcheck="false"
                    {oninput} onblur={on_command.reform(|_| Command::EndTyping)} />
            };
        }
        let listed = listed.iter().map(|pick| (pick.value.clone(), pick.wording().to_owned()));
        let options: Vec<_> = std::iter::once((String::new(), unset.unwrap_or_default())).chain(listed).collect();
        let value = meaning(column.kind, entered).unwrap_or_else(|| entered.to_owned());
        let on_change = on_command.reform(move |text| Command::edit(Some(place.clone()), set(text)));
        html! { <Select {id} {value} {options} {invalid} described_by={note} {on_change} /> }
    }
}
