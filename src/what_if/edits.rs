//! How the inputs of two cases differ, in words.

use std::collections::{HashMap, HashSet};

use indexmap::{IndexMap, IndexSet};

use crate::calculator::Calculator;
use crate::case::Case;
use crate::table::{SWITCHED_OFF, Table, TableSpec};

#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub what: String,
    /// As entered. Either is empty where there is nothing.
    pub texts: [String; 2],
}

/// The first `most` differences, and how many there are in all.
pub fn edits(before: &Case, now: &Case, most: usize) -> (Vec<Edit>, usize) {
    let Ok(calculator) = Calculator::find(&now.calculator) else { return (Vec::new(), 0) };
    let (mut listed, mut count) = (Vec::new(), 0);
    let mut add = |what: &dyn Fn() -> String, texts: [&str; 2]| {
        if texts[0].trim() != texts[1].trim() {
            count += 1;
            listed.extend((count <= most).then(|| Edit { what: what(), texts: texts.map(str::to_owned) }));
        }
    };
    let rules =
        [before, now].map(|case| calculator.rulebook(&case.rules).map_or(case.rules.as_str(), |book| book.name));
    add(&|| "Rules".to_owned(), rules);
    for (key, texts) in entries([&before.settings, &now.settings]) {
        add(&|| calculator.settings.column(key).map_or(key, |column| column.label).to_owned(), texts);
    }
    for (key, texts) in entries([&before.overrides, &now.overrides]) {
        add(&|| format!("Changed rule {key}"), texts);
    }
    for spec in calculator.tables {
        let [old, new] = [before, now].map(|case| case.table(spec.name).cloned().unwrap_or_default());
        if old != new {
            in_table(spec, [&old, &new], &mut add);
        }
    }
    (listed, count)
}

fn entries(maps: [&IndexMap<String, String>; 2]) -> impl Iterator<Item = (&str, [&str; 2])> {
    let keys: IndexSet<_> = maps.iter().flat_map(|map| map.keys()).collect();
    keys.into_iter().map(move |key| (key.as_str(), maps.map(|map| map.get(key).map_or("", String::as_str))))
}

/// Rows stand for each other by their places or, once some are added or deleted, by their names or else their cells.
fn pairs(spec: &TableSpec, [old, new]: [&Table; 2], columns: &IndexSet<&str>) -> Vec<[Option<usize>; 2]> {
    if old.len() == new.len() {
        return (0..new.len()).map(|row| [Some(row); 2]).collect();
    }
    let cells = |table: &Table, row| columns.iter().map(|name| table.cell(row, name)).collect::<Vec<_>>().join("\t");
    let title =
        |table: &Table, row| spec.titled_by.iter().map(|name| table.cell(row, name)).collect::<Vec<_>>().concat();
    let (mut pairs, mut gone): (Vec<_>, IndexSet<_>) =
        ((0..new.len()).map(|row| [None, Some(row)]).collect(), (0..old.len()).collect());
    for key in [&cells as &dyn Fn(&Table, usize) -> String, &title] {
        let mut waiting: HashMap<_, Vec<_>> = HashMap::new();
        gone.iter().rev().for_each(|row| waiting.entry(key(old, *row)).or_default().push(*row));
        waiting.remove("");
        for (row, [before, _]) in pairs.iter_mut().enumerate().filter(|(_, [before, _])| before.is_none()) {
            *before = waiting.get_mut(&key(new, row)).and_then(Vec::pop);
        }
        let taken: HashSet<_> = pairs.iter().filter_map(|[before, _]| *before).collect();
        gone.retain(|row| !taken.contains(row));
    }
    gone.into_iter().map(|row| [Some(row), None]).chain(pairs).collect()
}

fn in_table(spec: &TableSpec, [old, new]: [&Table; 2], add: &mut impl FnMut(&dyn Fn() -> String, [&str; 2])) {
    let columns: IndexSet<_> = old.columns().chain(new.columns()).collect();
    let whole = |table: &Table, row| format!("{}, {}", spec.label, spec.title_of(table, row));
    let state = |table: &Table, row| if table.is_off(row) { "off" } else { "on" };
    for pair in pairs(spec, [old, new], &columns) {
        match pair {
            [Some(before), Some(row)] => {
                add(&|| whole(new, row), [state(old, before), state(new, row)]);
                for name in columns.iter().filter(|name| **name != SWITCHED_OFF.name) {
                    let label = || spec.any_column(name).map_or(*name, |column| column.label);
                    add(
                        &|| format!("{}, {}", label(), spec.title_of(new, row)),
                        [old.cell(before, name), new.cell(row, name)],
                    );
                }
            }
            [Some(before), None] => add(&|| whole(old, before), ["there", "deleted"]),
            [None, row] => row.into_iter().for_each(|row| add(&|| whole(new, row), ["", "added"])),
        }
    }
}
