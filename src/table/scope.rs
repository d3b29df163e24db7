//! Which rows read a column. That is decided by a few of their cells, such as the instrument or the class.

use foldhash::{HashSet, HashSetExt};

use super::{Choice, Column, Kind, Table, TableSpec};
use crate::{Case, cell};

const INSTRUMENT: &str = "instrument";

type Condition = (&'static str, &'static [&'static str]);

#[derive(Clone, Copy, PartialEq)]
enum Held {
    Nothing,
    Choice(&'static Choice),
    /// Text that is none of the column's choices, and may have been meant as any.
    Unclear,
    /// Set for all rows by the setting of the same name. A row may be exempt, so this rules nothing out.
    Imposed(&'static Choice),
    /// The content of a column without choices.
    Other,
}

/// What a row holds in the cells that decide.
#[derive(Clone)]
pub struct RowKind(Vec<(&'static Column, Held)>);

impl Column {
    /// A row reads the column if it meets all the conditions of any one of these.
    fn alternatives(&self) -> impl Iterator<Item = impl Iterator<Item = Condition>> {
        let instruments = (!self.instruments.is_empty()).then_some((INSTRUMENT, self.instruments));
        let is_plain = self.conditions.iter().all(|set| set.is_empty());
        let sets = self.conditions.into_iter().filter(|set| !set.is_empty()).chain(is_plain.then_some(&[][..]));
        sets.map(move |set| instruments.into_iter().chain(set.iter().copied()))
    }

    /// If a row fails a condition in every alternative: the column of the first one that it fails.
    pub(crate) fn ruled_out_by(&self, fails: impl Fn(Condition) -> bool) -> Option<&'static str> {
        let mut failed = self.alternatives().map(|mut set| set.find(|condition| fails(*condition)));
        let (name, _) = failed.next()??;
        failed.all(|condition| condition.is_some()).then_some(name)
    }

    fn choice(&self, text: &str) -> Option<&'static Choice> {
        if let Kind::Choice(choices) = self.kind { Choice::find(choices, text) } else { None }
    }

    pub fn is_conditional(&self) -> bool {
        self.alternatives().flatten().next().is_some()
    }

    /// The rows that read it, in words. Empty if all do.
    pub fn scope(&self) -> String {
        let words = |(name, values): Condition| {
            let values: Vec<_> = values.iter().map(|value| if value.is_empty() { "empty" } else { value }).collect();
            match values.split_last() {
                Some((last, rest)) if !rest.is_empty() => format!("{name} is {} or {last}", rest.join(", ")),
                _ => format!("{name} is {}", values.concat()),
            }
        };
        self.alternatives()
            .map(|set| set.map(words).collect::<Vec<_>>().join(", and "))
            .collect::<Vec<_>>()
            .join("; or ")
    }
}

impl TableSpec {
    fn deciding(&self) -> Vec<&'static Column> {
        let conditions = self.columns.iter().flat_map(|column| column.alternatives().flatten());
        let names: HashSet<_> = conditions.map(|(name, _)| name).collect();
        self.declared().filter(|column| names.contains(column.name) || column.name == INSTRUMENT).collect()
    }

    pub fn kind_of_row(&self, table: &Table, row: usize) -> RowKind {
        self.kinds_by_row(table)(row)
    }

    /// As `kind_of_row`, for many rows.
    pub fn kinds_by_row<'a>(&self, table: &'a Table) -> impl Fn(usize) -> RowKind + use<'a> {
        let deciding = self.deciding();
        move |row| RowKind::of(&deciding, |column| table.cell(row, column.name))
    }

    /// Whether two tables are sure to have the same kinds of row. An edit copies only its own column.
    pub fn has_same_kinds(&self, one: &Table, other: &Table) -> bool {
        let address = |table: &Table, column: &Column| table.cells(column.name).map(std::sync::Arc::as_ptr);
        one.len() == other.len() && self.deciding().iter().all(|column| address(one, column) == address(other, column))
    }

    /// Each kind of row in the table. A table without rows has the kind of an empty one.
    pub fn kinds_of_row(&self, table: &Table) -> Vec<RowKind> {
        let deciding = self.deciding();
        let filled: Vec<_> =
            deciding.iter().filter_map(|column| Some((column.kind, table.cells(column.name)?))).collect();
        let (mut seen, mut texts, mut kinds) = (HashSet::new(), Vec::new(), Vec::new());
        for row in 0..table.len().max(1) {
            texts.clear();
            texts.extend(filled.iter().map(|(kind, cells)| match (kind, content(cells.get(row))) {
                (Kind::Choice(_), text) | (_, text @ "") => text,
                // Amounts differ in every row, and only their presence counts.
                _ => "filled",
            }));
            if !seen.contains(&texts) {
                seen.insert(texts.clone());
                kinds.push(RowKind::of(&deciding, |column| table.cell(row, column.name)));
            }
        }
        kinds
    }
}

fn content(text: &str) -> &str {
    Some(cell::trim(text)).filter(|text| !cell::is_dash(text)).unwrap_or_default()
}

impl RowKind {
    fn of<'a>(deciding: &[&'static Column], text: impl Fn(&Column) -> &'a str) -> Self {
        let held = |column: &Column| match (column.kind, content(text(column))) {
            (_, "") => Held::Nothing,
            (Kind::Choice(choices), text) => Choice::find(choices, text).map_or(Held::Unclear, Held::Choice),
            _ => Held::Other,
        };
        Self(deciding.iter().map(|column| (*column, held(column))).collect())
    }

    /// A setting that has a deciding column's name, and holds one of its choices, takes the cell's place.
    pub fn under(mut self, settings: &TableSpec, case: &Case) -> Self {
        for (column, held) in &mut self.0 {
            let chosen = || settings.column(column.name)?.choice(case.setting(column.name)?.trim());
            *held = chosen().and_then(|chosen| column.choice(chosen.value)).map_or(*held, Held::Imposed);
        }
        self
    }

    /// `None` if that cannot be told.
    fn meets(&self, (name, values): Condition) -> Option<bool> {
        match self.0.iter().find(|(column, _)| column.name == name)?.1 {
            Held::Nothing => Some(values.contains(&"")),
            Held::Choice(choice) => Some(values.contains(&choice.value)),
            Held::Imposed(choice) => values.contains(&choice.value).then_some(true),
            Held::Unclear => None,
            Held::Other => Some(false),
        }
    }

    pub fn reads(&self, column: &Column) -> bool {
        column.alternatives().any(|mut set| set.all(|condition| self.meets(condition) == Some(true)))
    }

    /// It reads the column, and not merely as an extra.
    pub fn needs(&self, column: &Column) -> bool {
        !column.extra && self.reads(column) && self.meets((INSTRUMENT, column.extra_for)) != Some(true)
    }

    /// A row that has not yet said what it is rules nothing out.
    fn rules_out(&self, column: &Column) -> Option<&'static str> {
        self.0.iter().find(|(_, held)| *held != Held::Nothing)?;
        column.ruled_out_by(|condition| self.meets(condition) == Some(false))
    }

    /// It is sure not to read the column.
    pub fn ignores(&self, column: &Column) -> bool {
        self.rules_out(column).is_some()
    }

    /// A sentence on why it ignores the column, if it does. That names the first unmet condition only.
    pub fn why_ignored(&self, column: &Column) -> Option<String> {
        let name = self.rules_out(column)?;
        let (deciding, held) = self.0.iter().find(|(deciding, _)| deciding.name == name)?;
        let state = match held {
            Held::Choice(choice) => &format!("“{}”", choice.label),
            Held::Nothing => "empty",
            Held::Imposed(_) | Held::Unclear | Held::Other => "filled in",
        };
        Some(format!("Not read, since “{}” is {state}.", deciding.label))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::calculator::CALCULATORS;
    use crate::table::{YES_NO, choice};

    const CLASSES: &[Choice] = &[choice("bank", "Bank", &[]), choice("mortgage", "Mortgage", &["Hypothek"])];
    const VALUE: Column = Column::new("value", "Value", Kind::Amount, "")
        .when(&[("class", &["mortgage"]), ("modelled", &["", "no"])])
        .or_when(&[("class", &["bank", "mortgage"]), ("modelled", &["yes"]), ("rate", &[""])]);
    static LOANS: TableSpec = TableSpec {
        name: "loans",
        label: "Loans",
        help: "",
        columns: &[
            Column::new("class", "Class", Kind::Choice(CLASSES), ""),
            Column::new("modelled", "Modelled", YES_NO, ""),
            Column::new("rate", "Rate", Kind::Number, ""),
            VALUE,
        ],
        titled_by: &[],
        sample: "",
    };

    fn loans(rows: &[[&str; 3]]) -> Table {
        let mut table = Table::new(["class", "modelled", "rate"]);
        rows.iter().for_each(|row| table.push_row(row));
        table
    }

    #[test]
    fn a_row_reads_a_column_if_it_meets_all_of_either_set() {
        for (row, reads, ignores) in [
            ([" hypothek", "-", "1"], true, false),
            (["bank", "ja", ""], true, false),
            (["bank", "yes", "1"], false, true),
            (["bank", "", ""], false, true),
            (["mortg", "no", ""], false, false),
            (["", "", ""], false, false),
        ] {
            let kind = LOANS.kind_of_row(&loans(&[row]), 0);
            assert_eq!((kind.reads(&VALUE), kind.ignores(&VALUE)), (reads, ignores), "{row:?}");
        }
    }

    #[test]
    fn rows_that_differ_only_in_a_number_are_of_one_kind() {
        assert_eq!(LOANS.kinds_of_row(&loans(&[["bank", "", "1"], ["bank", "", "2"], ["bank", "", ""]])).len(), 2);
    }

    #[test]
    fn conditions_are_put_in_words() {
        let scope = "class is mortgage, and modelled is empty or no; \
            or class is bank or mortgage, and modelled is yes, and rate is empty";
        assert_eq!(VALUE.scope(), scope);
        let why = LOANS.kind_of_row(&loans(&[["bank", "", ""]]), 0).why_ignored(&VALUE);
        assert_eq!(why.unwrap(), "Not read, since “Class” is “Bank”.");
    }

    #[test]
    fn every_condition_names_a_column_and_its_choices() {
        for spec in CALCULATORS.iter().flat_map(|calculator| calculator.tables) {
            for (name, values) in spec.columns.iter().flat_map(|column| column.conditions.concat()) {
                let deciding = spec.column(name).unwrap_or_else(|| panic!("{} has no {name}", spec.name));
                let choices = if let Kind::Choice(choices) = deciding.kind { choices } else { &[] };
                for value in values.iter().filter(|value| !value.is_empty()) {
                    assert!(choices.iter().any(|choice| choice.value == *value), "{}, {name}: {value}", spec.name);
                }
            }
        }
    }
}
