//! The field that lies over the cell being edited, and its pick list.

use basel_workbench::internal::cell::Rating;
use basel_workbench::internal::limits::CELL_CHARACTERS;
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::table::{Choice, Kind};
use yew::prelude::*;

use super::{Grid, Msg};

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Begun by typing: the arrows move to the next cell.
    Replacing,
    /// Begun by F2 or the mouse: left and right move within the text.
    Amending,
}

pub enum Opening {
    Replace(String),
    Composing,
    Amend,
}

pub struct Pick {
    pub value: String,
    label: &'static str,
}

impl Pick {
    pub fn wording(&self) -> &str {
        if self.label.is_empty() { &self.value } else { self.label }
    }
}

pub struct Editor {
    pub text: String,
    pub mode: Mode,
    pub picks: Vec<Pick>,
    pub highlighted: Option<usize>,
    /// Until the user types or steers, leaving the cell must not change its spelling.
    touched: bool,
    kind: Kind,
}

pub fn has_list(kind: Kind) -> bool {
    matches!(kind, Kind::Choice(_) | Kind::Rating)
}

pub fn picks(kind: Kind) -> Vec<Pick> {
    match kind {
        Kind::Choice(choices) => choices.iter().map(|c| Pick { value: c.value.to_owned(), label: c.label }).collect(),
        Kind::Rating => {
            let mut grades: Vec<_> =
                (0..32).map(Rating::Rated).chain([Rating::Unrated]).map(|r| r.to_string()).collect();
            grades.dedup();
            grades.into_iter().map(|value| Pick { value, label: "" }).collect()
        }
        _ => Vec::new(),
    }
}

impl Editor {
    pub fn new(kind: Kind, text: &str, mode: Mode) -> Self {
        let picks = picks(kind);
        let highlighted = meaning(kind, text).and_then(|value| picks.iter().position(|pick| pick.value == value));
        Self { text: text.to_owned(), mode, picks, highlighted, touched: false, kind }
    }

    /// Narrows the list. Text that already means something keeps its meaning, and other text is completed.
    pub fn type_in(&mut self, text: &str) {
        let (meant, typed) = (meaning(self.kind, text), text.trim().to_lowercase());
        let rank = |pick: &Pick| {
            let spellings = [pick.value.to_lowercase(), pick.label.to_lowercase()];
            let exact = meant.as_ref() == Some(&pick.value);
            let begins = spellings.each_ref().map(|spelling| spelling.starts_with(&typed));
            let contains = self.kind != Kind::Rating && spellings.iter().any(|spelling| spelling.contains(&typed));
            [exact, begins[0], begins[1], contains].iter().position(|matches| *matches)
        };
        let mut ranked: Vec<_> = picks(self.kind).into_iter().filter_map(|pick| Some((rank(&pick)?, pick))).collect();
        ranked.order_by_key(|(rank, _)| *rank);
        // A match in the middle of a word is offered, but not taken unasked.
        self.highlighted = ranked.first().filter(|(rank, _)| !typed.is_empty() && *rank < 3).map(|_| 0);
        self.picks = ranked.into_iter().map(|(_, pick)| pick).collect();
        self.text = text.to_owned();
        self.touched = true;
    }

    pub fn highlight(&mut self, step: isize) {
        let next = self.highlighted.map_or(0, |index| index.saturating_add_signed(step));
        self.highlighted = Some(next.min(self.picks.len().saturating_sub(1)));
        self.touched = true;
    }

    /// What the cell holds meanwhile. Half a word that the list completes is thus no error.
    pub fn value(&self) -> &str {
        let pick = self.highlighted.filter(|_| self.touched).and_then(|index| self.picks.get(index));
        pick.map_or(&self.text, |pick| &pick.value)
    }
}

pub fn meaning(kind: Kind, text: &str) -> Option<String> {
    match kind {
        Kind::Choice(choices) => Choice::find(choices, text.trim()).map(|choice| choice.value.to_owned()),
        Kind::Rating => Rating::read(text.trim()).ok().map(|rating| rating.to_string()),
        _ => None,
    }
}

impl Grid {
    pub(super) fn view_editor(&self, ctx: &Context<Self>) -> Html {
        let (Some(editor), Some(column)) = (&self.editor, self.column()) else { return Html::default() };
        let (link, cursor, listed) = (ctx.link(), self.selection.cursor, !editor.picks.is_empty());
        let style = format!(
            "top:{}px;left:{}px;min-width:{}px;height:{}px",
            self.top_of(cursor.row),
            self.left_of(cursor.column),
            column.width,
            self.row_height
        );
        let invalid = ctx.props().marks.at(Some(cursor.row), Some(&column.name)).is_some_and(|mark| mark.is_error());
        let pick = |(index, pick): (usize, &Pick)| {
            let value = pick.value.clone();
            html! {
                <div id={format!("pick-{index}")} class="menu-item" role="option"
                    aria-selected={(editor.highlighted == Some(index)).to_string()}
                    onclick={link.callback(move |_| Msg::Pick(value.clone()))}>
                    { pick.wording() }
                </div>
            }
        };
        html! {
            <>
                <input ref={&self.nodes.field} class={classes!("cell-editor", column.is_numeric().then_some("numeric"))}
                    {style} value={editor.text.clone()}
                    aria-label={format!("{}, row {}", column.label(), ctx.props().table.row_number(cursor.row))}
                    aria-describedby="grid-status" aria-invalid={invalid.to_string()}
                    role={listed.then_some("combobox")} aria-expanded={listed.then_some("true")}
                    aria-controls={listed.then_some("picks")}
                    aria-activedescendant={editor.highlighted.filter(|_| listed).map(|index| format!("pick-{index}"))}
                    maxlength={CELL_CHARACTERS.to_string()}
                    autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="done"
                    oninput={link.callback(|event: InputEvent| Msg::Type(crate::dom::value(&event)))}
                    onblur={link.callback(|_| Msg::LeaveEditor)} />
                if listed {
                    <div ref={&self.nodes.list} id="picks" class="menu-list picks" role="listbox" aria-label={column.label().to_owned()}
                        onmousedown={|event: MouseEvent| event.prevent_default()}>
                        { for editor.picks.iter().enumerate().map(pick) }
                    </div>
                }
            </>
        }
    }
}
