//! What an editor of one table is given, be it the grid or the form.

use std::rc::Rc;

use basel_workbench::internal::table::{RowKind, TableSpec};
use basel_workbench::{Case, Table};
use yew::prelude::*;

use super::Marks;
use crate::document::{Command, Reveal};
use crate::dom;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub spec: dom::Declared<TableSpec>,
    pub table: Table,
    /// For its settings, which have a say in what a row reads.
    pub case: Rc<Case>,
    pub settings: dom::Declared<TableSpec>,
    pub marks: Rc<Marks>,
    pub reveal: Option<Rc<Reveal>>,
    pub on_command: Callback<Command>,
    /// The row that the user has gone to.
    pub on_row: Callback<usize>,
    /// Pasted text that is a table of its own, for the importer.
    pub on_import: Callback<String>,
    /// Shown below the first row of an empty table.
    pub when_empty: Html,
    /// Shown at the start of the toolbar.
    pub switch: Html,
    /// Shown at the end of the toolbar.
    pub tools: Html,
}

impl Props {
    pub fn kind_of_row(&self, row: usize) -> RowKind {
        self.spec.kind_of_row(&self.table, row).under(&self.settings, &self.case)
    }

    /// As `kind_of_row`, for many rows.
    pub fn kinds_by_row(&self) -> impl Fn(usize) -> RowKind {
        let kind_of = self.spec.kinds_by_row(&self.table);
        move |row| kind_of(row).under(&self.settings, &self.case)
    }

    pub fn why_not_counted(&self, row: usize) -> Option<&'static str> {
        if self.table.is_off(row) {
            return Some("This row is switched off, and does not count.");
        }
        self.marks.is_left_out(row).then_some("This row does not count, since what it belongs to is switched off.")
    }

    pub fn revealed(&self) -> Option<&Reveal> {
        self.reveal.as_deref().filter(|reveal| reveal.place.table == self.spec.name)
    }

    /// A new case is ready for typing at once.
    pub fn awaits_typing(&self) -> bool {
        self.table.is_empty() && dom::focused() == gloo::utils::document().body()
    }
}
