//! One row of a table as a form, with the fields that this row reads.

mod view;

use std::collections::BTreeSet;

use basel_workbench::internal::table::Column;
use basel_workbench::{Severity, Table};
use yew::prelude::*;

use crate::document::{Command, Reveal, in_table};
use crate::dom;
use crate::grid::{Mark, Props, duplicate};
use crate::results::Place;

const MORE: &str = "more-fields";

#[derive(Default)]
pub struct Form {
    /// The row below the last is a new one, which its first keystroke adds.
    row: usize,
    /// Fields in view for their content or their problem. They stay when emptied, so that none vanishes under the fingers.
    kept: BTreeSet<&'static str>,
    focused: Option<&'static str>,
    shows_more: bool,
    /// The further fields have just been opened, perhaps out of sight.
    brings_more: bool,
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
        let kind = props.kind_of_row(self.row);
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
            Msg::ToggleMore => {
                self.shows_more = !self.shows_more;
                self.brings_more = self.shows_more;
            }
        }
        self.arrange(props);
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        self.view_form(ctx)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if std::mem::take(&mut self.brings_more) {
            dom::scroll_to(MORE);
        }
        self.to_focus.take().iter().for_each(|name| dom::focus_id(&field_id(name)));
    }
}
