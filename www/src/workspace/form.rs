//! One row of a table as a form, with the fields that this row reads.

use std::collections::BTreeSet;

use basel_workbench::internal::table::{Column, Kind, RowKind};
use basel_workbench::{Case, Severity, Table};
use web_sys::ClipboardEvent;
use yew::prelude::*;

use super::field::Control;
use crate::document::{Command, Reveal, in_table};
use crate::dom;
use crate::grid::{Mark, Props, duplicate, has_list, row_tool};
use crate::results::Place;
use crate::widgets::{Icon, stepper};

#[derive(Default)]
pub struct Form {
    /// The row below the last is a new one, which its first keystroke adds.
    row: usize,
    /// Fields in view for their content or their problem. They stay when emptied, so that none vanishes under the fingers.
    kept: BTreeSet<&'static str>,
    focused: Option<&'static str>,
    shows_more: bool,
    to_focus: Option<&'static str>,
}

pub enum Msg {
    GoTo(usize),
    Add,
    Duplicate,
    Delete,
    Focused(&'static str),
    ToggleMore,
}

fn field_id(name: &str) -> String {
    format!("field-{name}")
}

fn lead(props: &Props) -> Option<&'static str> {
    props.spec.form_lead().map(|column| column.name)
}

impl Form {
    fn kind(&self, props: &Props) -> RowKind {
        props.spec.kind_of_row(&props.table, self.row)
    }

    fn mark<'a>(&self, props: &'a Props, column: &Column) -> Option<&'a Mark> {
        let own = props.marks.at(Some(self.row), Some(column.name));
        // A problem with a whole column is shown where this row has a part in it.
        own.or_else(|| props.marks.at(None, Some(column.name)).filter(|_| !self.text(props, column).is_empty()))
    }

    fn text<'a>(&self, props: &'a Props, column: &Column) -> &'a str {
        props.table.cell(self.row, column.name)
    }

    fn stands_out(&self, props: &Props, column: &Column) -> bool {
        !self.text(props, column).is_empty()
            || self.mark(props, column).is_some_and(|mark| mark.severity != Severity::Info)
    }

    fn arrange(&mut self, props: &Props) {
        self.row = self.row.min(props.table.len());
        let kind = self.kind(props);
        for column in props.spec.declared() {
            // A field that is filled in below “More” stays there while that is open.
            let is_below = self.shows_more && kind.reads(column) && !kind.needs(column);
            if self.stands_out(props, column) && !is_below {
                self.kept.insert(column.name);
            } else if !kind.reads(column) && self.focused != Some(column.name) {
                self.kept.remove(column.name);
            }
        }
    }

    fn go_to(&mut self, ctx: &Context<Self>, row: usize) {
        if row != self.row {
            *self = Self { row, ..Self::default() };
        }
        ctx.props().on_row.emit(row);
    }

    fn reveal(&mut self, ctx: &Context<Self>) {
        let props = ctx.props();
        let Some(Reveal { place, focus }) = props.revealed() else { return };
        self.go_to(ctx, place.row.unwrap_or(0));
        let name = place.column.as_ref().and_then(|name| Some(props.spec.column(name)?.name));
        self.kept.extend(name.filter(|_| !self.shows_more));
        self.focused = name;
        self.to_focus = name.or(lead(props)).filter(|_| *focus);
    }

    fn place(&self, props: &Props, column: Option<&str>) -> Place {
        Place { table: props.spec.name.to_owned(), row: Some(self.row), column: column.map(str::to_owned) }
    }

    fn edit(&self, props: &Props, change: impl FnOnce(&mut Table) + 'static) {
        props.on_command.emit(Command::edit(Some(self.place(props, None)), in_table(props.spec.name, change)));
    }

    fn view_field(&self, ctx: &Context<Self>, kind: &RowKind, column: &'static Column) -> Html {
        let (props, id, row) = (ctx.props(), field_id(column.name), self.row);
        let (entered, mark, table) = (self.text(props, column), self.mark(props, column), props.spec.name);
        let [taken, reason] = props
            .marks
            .inferred(row, column.name)
            .filter(|_| entered.is_empty())
            .map_or([None, None], |both| both.map(Some));
        // A field that has not been reached yet is no mistake.
        let is_needed = entered.is_empty() && mark.is_some_and(Mark::is_error);
        let note = match mark {
            Some(mark) if is_needed && mark.message.ends_with(column.help) => None,
            Some(mark) => Some(mark.message.clone()),
            None => kind.why_ignored(column).or(reason),
        };
        let control = Control {
            id: &id,
            column,
            entered,
            unset: taken.or_else(|| hint(column)),
            invalid: mark.is_some_and(Mark::is_error),
            place: self.place(props, Some(column.name)),
        };
        let set = move |case: &mut Case, text: &str| in_table(table, |own| own.set_cell(row, column.name, text))(case);
        html! {
            <div key={column.name} class={classes!("field", is_needed.then_some("is-needed"))}
                onfocusin={ctx.link().callback(|_| Msg::Focused(column.name))}>
                <div class="field-head">
                    <label for={id.clone()}>{ column.label }</label>
                    if is_needed { <span class="badge warning">{ "Needed" }</span> }
                </div>
                { control.view(&props.on_command, set) }
                <small id={format!("{id}-note")} class={mark.filter(|_| !is_needed).map(Mark::class)}>
                    { note.as_deref().unwrap_or(column.help) }
                </small>
            </div>
        }
    }

    fn view_toolbar(&self, ctx: &Context<Self>) -> Html {
        let (props, link) = (ctx.props(), ctx.link());
        let (rows, is_new) = (props.table.len(), self.row == props.table.len());
        html! {
            <div class="grid-tools">
                { props.switch.clone() }
                if rows > 1 || self.row > 0 { { stepper("row", self.row, rows, |row| link.callback(move |_| Msg::GoTo(row))) } }
                { row_tool(Icon::Plus, ["Add row", "below", ""], is_new, link.callback(|_| Msg::Add)) }
                { row_tool(Icon::Copy, ["Duplicate", "row", ""], is_new, link.callback(|_| Msg::Duplicate)) }
                { row_tool(Icon::Bin, ["Delete", "row", ""], is_new, link.callback(|_| Msg::Delete)) }
                <div class="grid-files">{ props.tools.clone() }</div>
            </div>
        }
    }
}

/// The form of an entry, where that is not plain.
fn hint(column: &Column) -> Option<String> {
    let hint = match column.kind {
        kind if has_list(kind) => "Not set",
        Kind::Percent { .. } => "%",
        Kind::Term => "Such as 90d, 18m or 2.5y",
        Kind::Date => "YYYY-MM-DD",
        _ => return None,
    };
    Some(hint.to_owned())
}

/// A field takes one cell. More than that is a table, for the importer.
fn pasted_table(event: Event) -> Option<String> {
    let text =
        wasm_bindgen::JsCast::dyn_ref::<ClipboardEvent>(&event)?.clipboard_data()?.get_data("text/plain").ok()?;
    text.trim().contains(['\t', '\n']).then(|| event.prevent_default()).map(|()| text)
}

impl Component for Form {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let props = ctx.props();
        let mut form = Self { to_focus: lead(props).filter(|_| props.awaits_typing()), ..Self::default() };
        form.reveal(ctx);
        form.arrange(props);
        form
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        let props = ctx.props();
        if props.reveal != old.reveal {
            self.reveal(ctx);
        }
        if props.table.len() < old.table.len() {
            self.go_to(ctx, self.row.min(props.table.len().saturating_sub(1)));
        }
        self.arrange(props);
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        let (props, row) = (ctx.props(), self.row);
        match message {
            Msg::GoTo(row) => self.go_to(ctx, row),
            Msg::Add => {
                self.go_to(ctx, row + 1);
                self.edit(props, move |table| table.splice_rows(row + 1..row + 1, usize::from(row + 1 < table.len())));
                self.to_focus = lead(props);
                return true;
            }
            Msg::Duplicate => {
                self.go_to(ctx, row + 1);
                self.edit(props, move |table| duplicate(table, row..row + 1));
            }
            Msg::Delete => {
                self.edit(props, move |table| table.splice_rows(row..row + 1, 0));
                self.kept.clear();
                self.to_focus = lead(props).filter(|_| props.table.len() == 1);
                return true;
            }
            Msg::Focused(name) => {
                self.focused = Some(name);
                props.on_row.emit(row);
                return false;
            }
            Msg::ToggleMore => self.shows_more = !self.shows_more,
        }
        self.arrange(props);
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let (props, kind) = (ctx.props(), self.kind(ctx.props()));
        let (in_view, mut more): (Vec<&Column>, Vec<&Column>) =
            props.spec.declared().partition(|column| kind.needs(column) || self.kept.contains(column.name));
        more.retain(|column| kind.reads(column));
        let group = |columns: &[&'static Column]| {
            html! { <div class="form-fields">{ for columns.iter().map(|column| self.view_field(ctx, &kind, column)) }</div> }
        };
        let name = format!("{}, row {}", props.spec.label, props.table.row_number(self.row));
        html! {
            <>
                { self.view_toolbar(ctx) }
                <div class="form" role="group" aria-label={name} onpaste={dom::when(&props.on_import, pasted_table)}>
                    <p class="soft" hidden={!props.table.is_empty()}>{ props.spec.help }</p>
                    if let Some(mark) = props.marks.at(Some(self.row), None) {
                        <p class={classes!("notice", mark.class())}>{ &mark.message }</p>
                    }
                    { group(&in_view) }
                    if !more.is_empty() {
                        <button class="button quiet more-settings" aria-expanded={self.shows_more.to_string()}
                            onclick={ctx.link().callback(|_| Msg::ToggleMore)}>
                            { "More fields" }<span class="badge">{ more.len() }</span>{ Icon::Down.html() }
                        </button>
                        if self.shows_more { { group(&more) } }
                    }
                </div>
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.to_focus.take().iter().for_each(|name| dom::focus_id(&field_id(name)));
    }
}
