//! Which columns the grid shows, and how wide.

use std::collections::BTreeSet;

use basel_workbench::Table;
use basel_workbench::internal::table::{Column, Kind, RowKind, TableSpec};

#[derive(Clone)]
pub struct Shown {
    pub name: String,
    /// None for a column that the table does not declare.
    pub spec: Option<&'static Column>,
    pub width: i32,
}

impl Shown {
    pub fn label(&self) -> &str {
        self.spec.map_or(&self.name, |spec| spec.label)
    }

    pub fn kind(&self) -> Kind {
        self.spec.map_or(Kind::Text, |spec| spec.kind)
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.kind(), Kind::Amount | Kind::Number | Kind::Whole | Kind::Percent { .. } | Kind::Term)
    }

    /// Makes room for the heading on two lines and for a sample of the cells, which is judged by their letters.
    pub fn fit(&mut self, table: &Table, also_row: usize) {
        let sample = (0..table.len()).step_by(table.len() / 200 + 1).chain([also_row]);
        let cells = sample.map(|row| text_width(wording(self.kind(), table.cell(row, &self.name)))).max().unwrap_or(0);
        let label = self.label();
        let split = label.match_indices(' ').filter_map(|(at, _)| label.split_at_checked(at));
        let heading = split.map(|(a, b)| text_width(a).max(text_width(b))).min().unwrap_or(text_width(label));
        // A name that the user chose has not been tried against the font, so it gets more room.
        let heading = if self.spec.is_some_and(|spec| spec.is_user_named) { heading * 8 / 7 } else { heading };
        let least = match self.kind() {
            Kind::Amount | Kind::Date => 56,
            _ if table.is_empty() => 72,
            _ => 28,
        };
        self.width = self.width.max(cells.min(260).max(heading).max(least) + 18);
    }
}

/// A choice shows its label in place of its stored value. Any other spelling stays as it was typed.
pub fn wording(kind: Kind, text: &str) -> &str {
    let Kind::Choice(choices) = kind else { return text };
    choices.iter().find(|choice| choice.value == text).map_or(text, |choice| choice.label)
}

fn text_width(text: &str) -> i32 {
    let letter = |letter| match letter {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | '\'' | ' ' => 4,
        'f' | 'r' | 't' => 5,
        'm' | 'w' | 'M' | 'W' | '%' => 13,
        'a'..='z' => 8,
        _ => 9,
    };
    text.chars().take(80).map(letter).sum()
}

/// The names of the columns that have content, or that some row needs.
pub fn needed(spec: &TableSpec, table: &Table, kinds: &[RowKind]) -> BTreeSet<String> {
    let declared =
        spec.columns.iter().filter(|column| kinds.iter().any(|kind| kind.needs(column))).map(|column| column.name);
    declared.chain(table.columns().filter(|name| !table.is_blank_column(name))).map(str::to_owned).collect()
}

/// The wanted columns in the declared order, then the undeclared ones, and last those `added` that have no cells yet.
pub fn arrange(spec: &TableSpec, table: &Table, added: &[&'static str], wanted: impl Fn(&str) -> bool) -> Vec<Shown> {
    let added = added.iter().copied().filter(|name| table.columns().all(|own| own != *name));
    let undeclared = table.columns().chain(added).filter(|name| spec.column(name).is_none());
    let names = spec.declared().map(|column| column.name).chain(undeclared);
    names
        .filter(|name| wanted(name))
        .map(|name| Shown { name: name.to_owned(), spec: spec.any_column(name), width: 0 })
        .collect()
}
