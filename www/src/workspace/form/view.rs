//! Draws the form's toolbar and fields.

use basel_workbench::Case;
use basel_workbench::internal::table::{Column, Kind, RowKind};
use wasm_bindgen::JsCast;
use web_sys::ClipboardEvent;
use yew::prelude::*;

use super::{Form, MORE, Msg, field_id};
use crate::document::{Command, in_table};
use crate::grid::{Mark, has_list, row_tool, switch_tool, vary_tool};
use crate::widgets::{Icon, stepper};
use crate::workspace::field::Control;
use crate::{dom, glossary};

impl Form {
    pub(super) fn view_form(&self, ctx: &Context<Self>) -> Html {
        let (props, kind) = (ctx.props(), ctx.props().kind_of_row(self.row));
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
                <div class="form" role="group" aria-label={name} data-row={self.row.to_string()} onpaste={dom::when(&props.on_import, pasted_table)}>
                    <p class="soft" hidden={!props.table.is_empty()}>{ props.spec.help }</p>
                    if let Some(mark) = props.marks.at(Some(self.row), None) {
                        <p class={classes!("notice", mark.class())}>{ &mark.message }</p>
                    }
                    if let Some(cause) = props.why_not_counted(self.row) { <p class="notice warning">{ cause }</p> }
                    { group(&in_view) }
                    if !more.is_empty() {
                        <button id={MORE} class="button quiet more-settings" aria-expanded={self.shows_more.to_string()}
                            onclick={ctx.link().callback(|_| Msg::ToggleMore)}>
                            { "More fields" }<span class="badge">{ more.len() }</span>{ Icon::Down.html() }
                        </button>
                        if self.shows_more { { group(&more) } }
                    }
                </div>
            </>
        }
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
            <div key={column.name} class={classes!("field", is_needed.then_some("is-needed"), kind.ignores(column).then_some("is-unread"))}
                onfocusin={ctx.link().callback(|_| Msg::Focused(column.name))}>
                <div class="field-head">
                    <label for={id.clone()}>{ column.label }</label>
                    if is_needed { <span class="badge warning">{ "Needed" }</span> }
                </div>
                { control.view(&props.on_command, set) }
                <small id={format!("{id}-note")} class={mark.filter(|_| !is_needed).map(Mark::class)}>
                    { note.map_or_else(|| glossary::marked_in_passing(column.help), Html::from) }
                </small>
            </div>
        }
    }

    fn view_toolbar(&self, ctx: &Context<Self>) -> Html {
        let (props, link) = (ctx.props(), ctx.link());
        let (rows, is_new) = (props.table.len(), self.row == props.table.len());
        let (table, row, is_off) = (props.spec.name, self.row, props.table.is_off(self.row));
        let place = self.place(props, None);
        let switch = props.on_command.reform(move |_| {
            Command::edit(Some(place.clone()), in_table(table, move |own| own.switch([row], !is_off)))
        });
        html! {
            <div class="grid-tools">
                { props.switch.clone() }
                if rows > 1 || self.row > 0 { { stepper("row", self.row, rows, |row| link.callback(move |_| Msg::GoTo(row))) } }
                { row_tool(Icon::Plus, ["Add row", "below", ""], is_new, link.callback(|_| Msg::Add)) }
                { row_tool(Icon::Copy, ["Duplicate", "row", ""], is_new, link.callback(|_| Msg::Duplicate)) }
                { row_tool(Icon::Bin, ["Delete", "row", ""], is_new, link.callback(|_| Msg::Delete)) }
                { switch_tool(is_off, "row", is_new, switch) }
                { vary_tool(ctx, props, self.row, self.focused.and_then(|name| props.spec.column(name))) }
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
    let text = event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?.get_data("text/plain").ok()?;
    text.trim().contains(['\t', '\n']).then(|| event.prevent_default()).map(|()| text)
}
