//! What the grid does when the user acts.

use basel_workbench::Table;
use basel_workbench::internal::cell::name_key;
use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::editor::{Editor, Mode, Opening};
use super::selection::{EDGE, Selection, Spot};
use super::{Grid, Msg, Props, edits};
use crate::document::{Command, in_table};
use crate::dom;
use crate::results::Place;

impl Grid {
    /// Says whether to draw again.
    pub(super) fn act(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        let props = ctx.props();
        let (rows, last) = (self.selection.rows(), self.last(&props.table));
        if !matches!(message, Msg::Scrolled | Msg::LeaveEditor) {
            self.escaped = matches!(message, Msg::Escape) && self.editor.is_none();
        }
        match message {
            Msg::Scrolled => {
                self.place_list();
                return self.follow_scrolling();
            }
            Msg::Move { .. } | Msg::Tab { .. } | Msg::Enter { .. } if self.editor.is_some() => {
                // The move waits for the table, which may have gained a row or columns by this edit.
                self.close_editor(props);
                self.postponed = Some(message);
            }
            Msg::Move { rows, columns, extend } => self.step(props, rows, columns, extend),
            Msg::Page { down, extend } => self.step(props, if down { self.page() } else { -self.page() }, 0, extend),
            Msg::Tab { forward } => {
                let from = self.tabbed_from.unwrap_or(self.selection.cursor.column);
                self.select(Selection::at(self.selection.cursor.tabbed(forward, last)));
                self.tabbed_from = Some(from).filter(|from| *from <= self.selection.cursor.column);
            }
            Msg::Enter { down } => {
                self.selection.cursor.column = self.tabbed_from.unwrap_or(self.selection.cursor.column);
                self.step(props, if down { 1 } else { -1 }, 0, false);
            }
            Msg::Escape if self.editor.is_some() => {
                props.on_command.emit(Command::CancelTyping);
                self.close_editor(props);
            }
            Msg::Escape => self.selection = Selection::at(self.selection.cursor),
            Msg::GoToEnd => {
                self.select(Selection::at(Spot { column: 0, ..last }));
                self.take_focus = true;
            }
            Msg::Widen { to_rows, to_columns } => self.widen(props, to_rows, to_columns),
            Msg::Press { row, column, extend, opens } => self.press(ctx, row, column, extend, opens),
            Msg::Drag { x, y } => {
                let (row, column) = (y.and_then(|y| self.row_at(y)), x.and_then(|x| self.column_at(x)));
                let Selection { cursor, far } = self.selection;
                let to = Spot { row: row.unwrap_or(far.row), column: column.unwrap_or(far.column) }.within(last);
                if to == far {
                    return false;
                }
                self.selection.far = to;
                self.scroll_to =
                    Some(Spot { row: row.unwrap_or(cursor.row), column: column.unwrap_or(0) }.within(last));
            }
            Msg::Release => self.drag.clear(),
            Msg::Open(opening) => self.open_editor(props, opening),
            Msg::Type(text) => self.steer(props, |editor| editor.type_in(&text)),
            Msg::Highlight(step) => self.steer(props, |editor| editor.highlight(step)),
            Msg::Pick(value) => {
                self.steer(props, |editor| editor.type_in(&value));
                self.close_editor(props);
            }
            // The field keeps the focus while another window is in front.
            Msg::LeaveEditor if dom::focused() == self.nodes.field.cast::<HtmlElement>() => return false,
            Msg::LeaveEditor => self.close_editor(props),
            Msg::Clear => self.edit_cells(props, move |table, columns| edits::clear(table, rows, columns)),
            Msg::FillDown => self.edit_cells(props, move |table, columns| edits::fill_down(table, rows, columns)),
            Msg::AddRow => {
                let at = rows.end.min(last.row);
                self.select(Selection::at(Spot { row: at, column: 0 }));
                self.edit(props, move |table| table.splice_rows(at..at, usize::from(at < table.len())));
            }
            Msg::DuplicateRows => {
                let rows = edits::existing(&props.table, rows);
                self.select(Selection::of(rows.end..rows.end + rows.len(), self.selection.columns()));
                self.edit(props, move |table| edits::duplicate(table, rows));
            }
            Msg::DeleteRows => {
                self.select(Selection::at(Spot { row: rows.start, ..self.selection.cursor }));
                self.edit(props, move |table| table.splice_rows(rows, 0));
            }
            Msg::SwitchRows => {
                let rows = edits::existing(&props.table, rows);
                let off = !edits::are_off(&props.table, rows.clone());
                self.edit(props, move |table| table.switch(rows, off));
            }
            Msg::Paste(text) => {
                self.close_editor(props);
                self.paste(props, text, Default::default());
            }
            Msg::Answered(answered) => {
                self.asking = None;
                answered.into_iter().for_each(|(text, options)| self.paste(props, text, options));
            }
            Msg::AddColumn(name) => self.add_column(props, name.trim()),
            Msg::Show(names, show) => {
                self.kept.retain(|kept| !names.contains(&kept.as_str()));
                self.kept.extend(names.iter().filter(|_| show).map(|name| (*name).to_owned()));
                self.arrange(props);
                let column = self.columns.iter().position(|column| names == [column.name.as_str()]);
                self.scroll_to = column.map(|column| Spot { column, ..self.selection.cursor });
            }
        }
        true
    }

    /// A name that the table has already leads to that column.
    fn add_column(&mut self, props: &Props, name: &str) {
        let names = self.columns.iter().map(|column| column.name.as_str()).chain(props.table.columns());
        let known = names.into_iter().find(|known| name_key(known) == name_key(name));
        let Some(column) = props.spec.any_column(known.unwrap_or(name)) else { return };
        if self.kept.insert(column.name.to_owned()) {
            self.added.push(column.name);
        }
        self.arrange(props);
        let index = self.columns.iter().position(|shown| shown.name == column.name).unwrap_or(0);
        self.select(Selection::at(Spot { row: 0, column: index }));
        self.take_focus = true;
    }

    fn step(&mut self, props: &Props, rows: isize, columns: isize, extend: bool) {
        let Selection { cursor, far } = self.selection;
        let mut last = self.last(&props.table);
        if rows == EDGE {
            last.row = last.row.saturating_sub(1);
        }
        let to = if extend { far } else { cursor }.moved(rows, columns, last);
        self.select(Selection { cursor: if extend { cursor } else { to }, far: to });
    }

    fn widen(&mut self, props: &Props, to_rows: bool, to_columns: bool) {
        let (selection, last) = (&mut self.selection, self.columns.len().saturating_sub(1));
        if to_rows {
            (selection.cursor.column, selection.far.column) = (0, last);
        }
        if to_columns {
            (selection.cursor.row, selection.far.row) = (0, props.table.len().saturating_sub(1));
        }
        self.all = (to_rows && to_columns).then_some(self.selection);
    }

    fn press(&mut self, ctx: &Context<Self>, row: Option<usize>, column: Option<usize>, extend: bool, opens: bool) {
        let spot = Spot { row: row.unwrap_or(0), column: column.unwrap_or(0) };
        self.selection.far = spot;
        let editor = self.editor.take();
        if !extend {
            ctx.props().on_row.emit(spot.row);
            self.selection.cursor = spot;
        }
        self.widen(ctx.props(), column.is_none(), row.is_none());
        (self.tabbed_from, self.take_focus) = (None, true);
        if editor.is_some() {
            self.end_typing(ctx.props());
        }
        if opens {
            return self.open_editor(ctx.props(), Opening::Amend);
        }
        let (moved, released) = (ctx.link().clone(), ctx.link().clone());
        let document = gloo::utils::document();
        self.drag = vec![
            EventListener::new(&document, "mousemove", move |event| {
                let Some(event) = event.dyn_ref::<MouseEvent>().filter(|event| event.buttons() == 1) else { return };
                moved.send_message(Msg::Drag { x: column.map(|_| event.client_x()), y: row.map(|_| event.client_y()) });
            }),
            EventListener::new(&document, "mouseup", move |_| released.send_message(Msg::Release)),
        ];
    }

    fn open_editor(&mut self, props: &Props, opening: Opening) {
        let Some(column) = self.column() else { return };
        let (kind, cursor) = (column.kind(), self.selection.cursor);
        let mode = if matches!(opening, Opening::Amend) { Mode::Amending } else { Mode::Replacing };
        let text = if mode == Mode::Amending { props.table.cell(cursor.row, &column.name) } else { "" };
        self.editor.get_or_insert_with(|| Editor::new(kind, text, mode)).mode = mode;
        (self.selection, self.scroll_to, self.take_focus) = (Selection::at(cursor), Some(cursor), true);
        if let Opening::Replace(text) = opening {
            self.steer(props, |editor| editor.type_in(&text));
        }
    }

    /// Every keystroke goes into the case, so that results follow and a reload loses nothing.
    fn steer(&mut self, props: &Props, keystroke: impl FnOnce(&mut Editor)) {
        let (column, row) = (self.column().map(|column| column.name.clone()), self.selection.cursor.row);
        let Some((editor, column)) = self.editor.as_mut().zip(column) else { return };
        keystroke(editor);
        // A long message below the cells may have pushed this one out of sight.
        self.scroll_to = Some(self.selection.cursor);
        let text = editor.value().to_owned();
        self.kept.insert(column.clone());
        let change = in_table(props.spec.name, move |table| {
            if table.cell(row, &column) != text {
                table.set_cell(row, &column, &text);
            }
        });
        props.on_command.emit(Command::keystroke(self.place(props), change));
    }

    fn close_editor(&mut self, props: &Props) {
        if self.editor.take().is_some() {
            if dom::focused() == self.nodes.field.cast::<HtmlElement>() {
                self.focus();
            }
            self.end_typing(props);
        }
    }

    fn end_typing(&mut self, props: &Props) {
        props.on_command.emit(Command::EndTyping);
        self.arrange(props);
    }

    fn place(&self, props: &Props) -> Place {
        let column = self.column().map(|column| column.name.clone());
        Place { table: props.spec.name.to_owned(), row: Some(self.selection.cursor.row), column }
    }

    fn edit(&mut self, props: &Props, change: impl FnOnce(&mut Table) + 'static) {
        self.take_focus = true;
        props.on_command.emit(Command::edit(Some(self.place(props)), in_table(props.spec.name, change)));
    }

    /// Edits within the selected columns.
    pub(super) fn edit_cells(&mut self, props: &Props, change: impl FnOnce(&mut Table, &[String]) + 'static) {
        let columns = self.selected_columns();
        self.kept.extend(columns.iter().filter(|name| props.spec.any_column(name).is_some()).cloned());
        self.edit(props, move |table| change(table, &columns));
    }
}
