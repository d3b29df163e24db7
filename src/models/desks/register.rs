//! The desks: each one's row of figures, and its daily results.

use std::sync::Arc;

use indexmap::IndexMap;

use crate::figure::{Figure, Gap, Trace};
use crate::models::Averaged;
use crate::models::backtest::Backtest;
use crate::models::backtest::record::Record;
use crate::models::tables::{DESKS, is_in_scope};
use crate::report::{Problem, Severity};
use crate::rulebook::Rule;
use crate::run::Run;
use crate::table::{Column, Kind, Name, Row, Sheet};

pub struct Desk {
    pub name: Name,
    /// What its figures' keys start with.
    prefix: String,
    sheet: Sheet,
    /// Nothing for a desk that only the backtest names.
    row: Option<usize>,
    pub record: Option<Result<Arc<Record>, Gap>>,
}

/// With a gap if a row could not be told from the others.
pub fn read(run: &mut Run, backtest: &Backtest) -> (Vec<Desk>, Result<(), Gap>) {
    let sheet = run.sheet(&DESKS);
    let (mut desks, mut check) = (IndexMap::new(), Ok(()));
    let new = |name: &Name, row| Desk {
        name: name.clone(),
        prefix: format!("desk.{name}"),
        sheet: sheet.clone(),
        row,
        record: None,
    };
    sheet.read(&mut run.problems, |row| match Name::read(row, "desk") {
        Ok(name) if desks.contains_key(&name) => {
            check = Err(row.refuse("desk", format_args!("“{name}” has a row already. Keep one row for each desk.")));
        }
        Ok(name) => drop(desks.insert(name.clone(), new(&name, Some(row.index)))),
        Err(gap) => check = Err(gap),
    });
    for (name, record) in &backtest.desks {
        if !sheet.is_blank() && !desks.contains_key(name) {
            let message =
                format!("The backtest has a desk “{name}” that is not listed here. Add it, or mend its spelling.");
            run.problems.push(Problem::new(Severity::Error, message).in_table(DESKS.name).in_column("desk"));
            check = Err(Gap::BadInput);
            continue;
        }
        desks.entry(name.clone()).or_insert_with(|| new(name, None)).record = Some(record.clone());
    }
    report_idle_columns(run, &sheet);
    (desks.into_values().collect(), check)
}

fn report_idle_columns(run: &mut Run, sheet: &Sheet) {
    let rules = [
        ("breaches", "attribution.breaches"),
        ("spearman", "attribution.spearman"),
        ("ks", "attribution.ks"),
        ("previous_zone", "attribution.return"),
        ("exposure", "desks.independent_tool"),
        ("threshold", "desks.independent_tool"),
    ];
    for (column, rule) in rules {
        if !run.rules.has(rule) && !sheet.filled(&[column]).is_empty() {
            let message = "These rules have no such test, so this column is left out.";
            run.problems.push(Problem::new(Severity::Info, message).in_table(DESKS.name).in_column(column));
        }
    }
}

impl Desk {
    /// Stands for the daily results that name no desk.
    pub fn whole_bank(run: &Run, record: Arc<Record>) -> Self {
        let (name, prefix) = (Name::new("Whole bank"), "bank".to_owned());
        Self { name, prefix, sheet: run.sheet(&DESKS), row: None, record: Some(Ok(record)) }
    }

    pub fn has_charges(&self) -> bool {
        let is_amount = |column: &&Column| column.kind == Kind::Amount;
        self.row().is_some_and(|row| DESKS.columns.iter().filter(is_amount).any(|column| row.has(column.name)))
    }

    pub fn is_in_scope(&self) -> bool {
        self.row().is_none_or(|row| is_in_scope(&row))
    }

    fn row(&self) -> Option<Row<'_>> {
        self.row.map(|row| self.sheet.row(row, Trace::Full))
    }

    pub fn figure(&self, column: &str) -> Option<Figure> {
        self.row()?.optional(column, Row::figure)
    }

    pub fn choice(&self, column: &str) -> Result<Option<&'static str>, Gap> {
        self.row().and_then(|row| row.optional(column, Row::choice)).transpose()
    }

    /// `why` ends a sentence that starts with the desk's name.
    pub fn required(&self, run: &mut Run, column: &str, why: &str) -> Figure {
        self.figure(column).unwrap_or_else(|| {
            let help = DESKS.column(column).map_or("", |column| column.help);
            self.report(run, Severity::Error, column, format!("{} {why}. {help}", self.name));
            Figure::withheld(Gap::BadInput).named(&self.name)
        })
    }

    /// A charge and its mean. The latest stands for a mean that is not given.
    pub fn averaged(&self, column: &str, latest: Figure) -> Averaged {
        Averaged { mean: self.figure(&format!("mean_{column}")).unwrap_or_else(|| latest.clone()), latest }
    }

    pub fn report(&self, run: &mut Run, severity: Severity, column: &str, message: impl Into<String>) {
        run.problems.push(match self.row {
            Some(row) => self.sheet.problem(severity, row, column, message),
            None => Problem::new(severity, message).in_table(DESKS.name).in_column(column),
        });
    }

    /// Names a figure after this desk, and publishes it.
    pub fn publish(&self, run: &mut Run, key: &str, label: &str, figure: Figure) -> Figure {
        self.publish_as_is(run, key, figure.named(format_args!("{label}, {}", self.name)))
    }

    /// As `publish`, with the rule's label.
    pub fn publish_cited(&self, run: &mut Run, key: &str, rule: &'static Rule, figure: Figure) -> Figure {
        self.publish_as_is(run, key, figure.named(format_args!("{}, {}", rule.label, self.name)).cited(rule))
    }

    fn publish_as_is(&self, run: &mut Run, key: &str, figure: Figure) -> Figure {
        run.publish(format!("{}.{key}", self.prefix), &figure);
        figure
    }
}

pub fn names<'a>(desks: impl IntoIterator<Item = &'a Desk>) -> String {
    const MOST: usize = 8;
    let names: Vec<_> = desks.into_iter().map(|desk| desk.name.to_string()).collect();
    match names.len() {
        ..=MOST => names.join(", "),
        all => format!("{} and {} more", names[..MOST].join(", "), all - MOST),
    }
}
