//! Copy, cut and paste, in the tab-separated text that spreadsheets exchange.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use basel_workbench::internal::export;
use basel_workbench::internal::import::{self, Options, Pasted};
use gloo::events::EventListener;
use web_sys::ClipboardEvent;
use yew::html::Scope;

use super::selection::Selection;
use super::{Grid, Msg, Props, edits};
use crate::dom;
use crate::transfer::Asking;

/// Cells copied in this page. They are pasted as they are, since the importer might read `1.250` in another way.
struct Copied {
    text: String,
    block: Vec<Vec<String>>,
    /// The columns, if the copy is of whole rows.
    whole_rows: Option<Vec<String>>,
}

thread_local! {
    static COPIED: RefCell<Option<Rc<Copied>>> = const { RefCell::new(None) };
}

impl Copied {
    /// The system's clipboard may change the line ends.
    fn matching(text: &str) -> Option<Rc<Self>> {
        COPIED.with_borrow(Clone::clone).filter(|copied| copied.text.lines().eq(text.lines()))
    }
}

/// Browsers differ on where they send these events when the focus is not in a field, but all reach the window.
pub fn listen(grid: &Scope<Grid>) -> Vec<EventListener> {
    let copy = |name: &'static str| {
        let grid = grid.clone();
        dom::intercept(name, move |event: &ClipboardEvent| {
            let text = grid.get_component().filter(|grid| grid.has_focus()).map(|grid| grid.copy());
            if text.zip(event.clipboard_data()).is_some_and(|(text, data)| data.set_data("text/plain", &text).is_ok()) {
                event.prevent_default();
                grid.send_message_batch(Vec::from_iter((name == "cut").then_some(Msg::Clear)));
            }
        })
    };
    let pasted_into = grid.clone();
    let paste = dom::intercept("paste", move |event: &ClipboardEvent| {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if !text.is_empty() && pasted_into.get_component().is_some_and(|grid| grid.takes(&text)) {
            event.prevent_default();
            pasted_into.send_message(Msg::Paste(text));
        }
    });
    vec![copy("copy"), copy("cut"), paste]
}

impl Grid {
    fn has_focus(&self) -> bool {
        dom::focused().is_some() && dom::focused() == self.nodes.grid.cast()
    }

    /// A field takes a single value itself. A block of cells is for the grid, unless another field has the focus.
    fn takes(&self, text: &str) -> bool {
        let is_block = text.trim_end_matches(['\r', '\n']).contains(['\t', '\n']);
        let elsewhere = dom::focused().is_some_and(|focused| {
            focused.closest("dialog, textarea, input:not(.cell-editor)").is_ok_and(|found| found.is_some())
        });
        self.has_focus() || (is_block && !elsewhere)
    }

    /// After “select all” the headings come along, so that the copy makes sense wherever it is pasted.
    fn copy(&self) -> String {
        let columns = self.selected_columns();
        let cells = |row| columns.iter().map(|column| self.table.cell(row, column).to_owned()).collect::<Vec<_>>();
        let block: Vec<_> = self.selection.rows().map(cells).collect();
        if self.all == Some(self.selection) {
            return export::clipboard(std::iter::once(&columns).chain(&block));
        }
        let text = export::clipboard(&block);
        let whole_rows = (columns.len() == self.columns.len()).then_some(columns);
        COPIED.set(Some(Rc::new(Copied { text: text.clone(), block, whole_rows })));
        text
    }

    pub(super) fn paste(&mut self, props: &Props, text: String, options: Options) {
        let first = self.selection.columns().start;
        let offered: Vec<_> = self.columns.iter().skip(first).map_while(|column| column.spec).collect();
        let block = match Copied::matching(&text).as_deref() {
            // This grid may show other columns than the one they were copied from.
            Some(Copied { block, whole_rows: Some(names), .. })
                if first == 0 && names.iter().all(|name| self.has_column(props, name)) =>
            {
                return self.paste_rows(props, names.clone(), block.clone());
            }
            Some(copied) => copied.block.clone(),
            None => match import::paste(&text, props.spec.0, &offered, &options) {
                Pasted::Cells(block) => block,
                Pasted::Question(question) => return self.asking = Some(Asking { text, options, question }),
                Pasted::Preview => return props.on_import.emit(text),
            },
        };
        match block.iter().map(Vec::len).max().unwrap_or(0) {
            0 => self.paste_cells(props, vec![vec![String::new()]], 1),
            // Cells that have no column to go to must not be dropped, so the user maps them.
            width if width > offered.len() => props.on_import.emit(text),
            width => self.paste_cells(props, block, width),
        }
    }

    fn has_column(&self, props: &Props, name: &str) -> bool {
        let is_own = props.spec.any_column(name).is_some_and(|column| !column.is_user_named);
        is_own || self.columns.iter().any(|shown| shown.spec.is_some() && shown.name == name)
    }

    fn paste_cells(&mut self, props: &Props, block: Vec<Vec<String>>, width: usize) {
        let (rows, columns) = (covered(self.selection.rows(), block.len()), covered(self.selection.columns(), width));
        self.select(Selection::of(rows.clone(), columns));
        self.scroll_to = Some(self.selection.cursor);
        self.edit_cells(props, move |table, columns| edits::fill(table, rows, columns, &block));
    }

    fn paste_rows(&mut self, props: &Props, names: Vec<String>, block: Vec<Vec<String>>) {
        let rows = covered(self.selection.rows(), block.len());
        self.select(Selection::of(rows.clone(), 0..self.columns.len()));
        self.scroll_to = Some(self.selection.cursor);
        self.edit_cells(props, move |table, shown| {
            edits::clear(table, rows.clone(), shown);
            edits::fill(table, rows, &names, &block);
        });
    }
}

/// As in a spreadsheet, a block repeats over a selection that it fits a whole number of times.
fn covered(selected: Range<usize>, size: usize) -> Range<usize> {
    if selected.len().is_multiple_of(size) { selected } else { selected.start..selected.start + size }
}
