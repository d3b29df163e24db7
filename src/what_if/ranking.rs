//! What a figure would be without each row, or each group of rows.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{Calculate, Stopped};
use crate::case::Case;
use crate::cell::{name_key, trim};
use crate::order::Order as _;
use crate::report::{Report, Severity};
use crate::table::{Choice, Kind, Table, TableSpec};

#[derive(Clone, Debug, PartialEq)]
pub struct Ranked {
    pub name: String,
    /// Indices among the table's rows.
    pub rows: Vec<usize>,
    pub is_off: bool,
    /// The figure once these rows are switched the other way, or why it then has no value.
    pub switched: Result<Decimal, String>,
    /// What having them off is worth. It is positive if that is better for the bank.
    pub saving: Option<Decimal>,
}

/// Whether a bank would rather have more of this figure, as of a ratio, and not less, as of a charge.
pub fn is_more_better(key: &str) -> bool {
    const WANTED: [&str; 6] = ["ratio", "surplus", "headroom", "eligible_capital", "total_capital", "payout_limit"];
    const TIERS: [&str; 5] = ["cet1", "tier_1", "additional_tier_1", "tier_2", "tier_3"];
    key.split('.').any(|word| WANTED.contains(&word)) || TIERS.contains(&key.trim_start_matches("capital."))
}

/// The rows with content, each alone or gathered by their text in one column.
pub fn groups(spec: &TableSpec, table: &Table, by: Option<&str>) -> Vec<(String, Vec<usize>)> {
    let rows = (0..table.len()).filter(|row| table.has_content(*row));
    let Some(column) = by.and_then(|name| spec.column(name)) else {
        return rows.map(|row| (spec.title_of(table, row), vec![row])).collect();
    };
    let mut groups: IndexMap<String, (String, Vec<usize>)> = IndexMap::new();
    for row in rows {
        let text = match (trim(table.cell(row, column.name)), column.kind) {
            ("", _) => "Not filled in",
            (text, Kind::Choice(choices)) => Choice::find(choices, text).map_or(text, |choice| choice.label),
            (text, _) => text,
        };
        groups.entry(name_key(text).to_string()).or_insert_with(|| (text.to_owned(), Vec::new())).1.push(row);
    }
    groups.into_values().collect()
}

/// The greatest saving first. Each is for its rows alone: offsets and caps keep savings from adding up.
pub async fn rank(
    (case, report): (&Case, &Report),
    table: &str,
    groups: Vec<(String, Vec<usize>)>,
    target: &str,
    calculate: &mut impl Calculate,
) -> Result<Vec<Ranked>, Stopped> {
    let (own, mut ranked) = (case.table(table).cloned().unwrap_or_default(), Vec::new());
    for (name, rows) in groups {
        let is_off = rows.iter().all(|row| own.is_off(*row));
        let (mut other, mut switched) = (case.clone(), own.clone());
        switched.switch(rows.iter().copied(), !is_off);
        other.set_table(table, switched);
        let other = calculate(&other).await?;
        let error = other.problems().first().filter(|problem| problem.severity == Severity::Error);
        let why = || error.map_or_else(|| "The figure would not apply.".to_owned(), ToString::to_string);
        let switched = other.figure(target).ok_or_else(why);
        let fall = switched.as_ref().ok().and_then(|switched| report.figure(target)?.checked_sub(*switched));
        let saving = fall.map(|fall| if is_off == is_more_better(target) { fall } else { Decimal::ZERO - fall });
        ranked.push(Ranked { name, rows, is_off, switched, saving });
    }
    ranked.order_by_key(|one| std::cmp::Reverse(one.saving));
    Ok(ranked)
}
