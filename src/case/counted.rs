//! The part of a case that counts: all but the rows that are switched off, and those that only belong to such.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::Case;
use crate::calculator::Calculator;
use crate::cell::{name_key, quoted, trim};
use crate::limits::count;
use crate::report::{Problem, Severity};
use crate::table::{Owner, SWITCHED_OFF, Table, TableSpec};

pub(crate) struct Counted<'a> {
    pub case: Cow<'a, Case>,
    pub rows_off: usize,
    pub problems: Vec<Problem>,
}

impl<'a> Counted<'a> {
    pub fn of(case: &'a Case) -> Self {
        let mut counted = Self { case: Cow::Borrowed(case), rows_off: 0, problems: Vec::new() };
        if case.tables.values().all(|table| table.cells(SWITCHED_OFF.name).is_none()) {
            return counted;
        }
        let specs = Calculator::find(&case.calculator).map_or(&[][..], |calculator| calculator.tables);
        // One pass will do, since a table that both owns and is owned is declared before those that it owns.
        let mut known = Known::new();
        for spec in specs {
            counted.problems.extend(follow_owners(counted.case.to_mut(), spec, &mut known));
        }
        for (name, table) in &mut counted.case.to_mut().tables {
            let Some(entered) = case.table(name) else { continue };
            for row in entered.badly_switched() {
                let text = quoted(entered.cell(row, SWITCHED_OFF.name));
                let message =
                    format!("{text} is neither yes nor no. Write yes to leave the row out, or empty the cell.");
                let problem = Problem::new(Severity::Error, message).in_table(name).in_row(entered.row_number(row));
                counted.problems.push(problem.in_column(SWITCHED_OFF.name));
            }
            let own = (0..entered.len()).filter(|row| entered.is_off(*row)).count();
            let causes = [
                (own, "switched off, and left out of the result"),
                (table.leave_out_rows_off() - own, "left out along with rows that are switched off"),
            ];
            for (rows, cause) in causes.into_iter().filter(|(rows, _)| *rows > 0) {
                let subject = if rows == 1 { "One row is".to_owned() } else { format!("{} rows are", count(rows)) };
                counted.problems.push(Problem::new(Severity::Info, format!("{subject} {cause}.")).in_table(name));
            }
            counted.rows_off += own;
        }
        counted
    }
}

impl Case {
    /// As the calculation sees it, with the rows that do not count emptied.
    #[doc(hidden)]
    pub fn counted(&self) -> Cow<'_, Self> {
        Counted::of(self).case
    }
}

/// The names by which rows of an owning table are known: of those that are off, and of those that count.
#[derive(Default)]
struct Names {
    off: HashSet<String>,
    on: HashSet<String>,
}

/// By an owner's table and naming columns.
type Known = HashMap<(&'static str, &'static [&'static str]), Names>;

impl Names {
    /// Empty if no row is marked, since none can take others with it then.
    fn of(table: &Table, owner: Owner) -> Self {
        let mut names = Self::default();
        let rows = if table.is_blank_column(SWITCHED_OFF.name) { 0 } else { table.len() };
        for row in (0..rows).filter(|row| table.has_content(*row)) {
            let name = owner.names.iter().map(|column| trim(table.cell(row, column))).find(|name| !name.is_empty());
            if table.is_off(row) { &mut names.off } else { &mut names.on }.insert(name_key(name.unwrap_or_default()));
        }
        names
    }

    /// A cell's names that still count, if any of its others has gone.
    fn left<'a>(&self, text: &'a str) -> Option<Vec<&'a str>> {
        let is_one = [&self.on, &self.off].iter().any(|names| names.contains(&name_key(text)));
        let all: Vec<_> =
            if is_one { vec![text] } else { text.split('+').filter(|name| !trim(name).is_empty()).collect() };
        let counts = |name: &&str| self.on.contains(&name_key(name)) || !self.off.contains(&name_key(name));
        Some(all.iter().copied().filter(counts).collect::<Vec<_>>()).filter(|left| left.len() < all.len())
    }
}

/// The columns that name rows of other tables.
fn owners(spec: &TableSpec) -> impl Iterator<Item = (&'static str, Owner)> {
    let all = spec.columns.iter().filter_map(|column| Some((column.name, column.owner?)));
    all.filter(|(_, owner)| owner.table != spec.name)
}

/// Switches off the rows whose owners are all off. One that is shared stays, for the owners that are left.
fn follow_owners(case: &mut Case, spec: &TableSpec, known: &mut Known) -> Vec<Problem> {
    let Some(entered) = case.table(spec.name).cloned() else { return Vec::new() };
    for (_, owner) in owners(spec) {
        if let Some(table) = case.table(owner.table) {
            known.entry((owner.table, owner.names)).or_insert_with(|| Names::of(table, owner));
        }
    }
    let with_names = |(column, owner): (_, Owner)| Some((column, owner, known.get(&(owner.table, owner.names))?));
    let owned: Vec<_> = owners(spec).filter_map(with_names).collect();
    if owned.iter().all(|(.., names)| names.off.is_empty()) {
        return Vec::new();
    }
    let implied = owned.iter().find(|(_, owner, names)| owner.is_implied && !names.off.is_empty());
    let (mut table, mut orphans, mut problems) = (entered.clone(), Vec::new(), Vec::new());
    for row in (0..entered.len()).filter(|row| entered.has_content(*row) && !entered.is_off(*row)) {
        let named = owned.iter().find(|(column, ..)| !trim(entered.cell(row, column)).is_empty());
        match named.map(|(column, _, names)| (column, names.left(trim(entered.cell(row, column))))) {
            Some((column, Some(left))) if !left.is_empty() => table.set_cell(row, column, &left.join("+")),
            Some((_, Some(_))) => orphans.push(row),
            Some((_, None)) => {}
            None => match implied {
                Some((.., names)) if names.on.is_empty() => orphans.push(row),
                // It would pass to the only row that is left, which need not be its own.
                Some((column, ..)) => {
                    let message = "Say which row this belongs to, since some are switched off and others are not.";
                    let problem = Problem::new(Severity::Error, message).in_table(spec.name).in_column(column);
                    problems.push(problem.in_row(entered.row_number(row)));
                }
                None => {}
            },
        }
    }
    table.switch(orphans, true);
    case.set_table(spec.name, table);
    problems
}
