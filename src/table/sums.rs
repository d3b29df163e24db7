//! For tables whose rows are sorted into a few groups and added up.

use std::collections::BTreeMap;

use super::{Row, Sheet};
use crate::figure::{Figure, Trace};
use crate::report::{Problem, Problems, Severity, row_list};

impl Sheet {
    /// As `read`, and says which filled cells `visit` had no use for.
    pub fn read_wholly(&self, problems: &mut Problems, mut visit: impl FnMut(&Row)) {
        let columns: Vec<_> =
            self.columns().filter(|(_, column, _)| !self.spec.titled_by.contains(&column.name)).collect();
        let mut idle = BTreeMap::<_, Vec<_>>::new();
        self.read(problems, |row| {
            visit(row);
            for (_, column, _) in columns.iter().filter(|(place, ..)| row.leaves_unread(*place)) {
                idle.entry(column.name).or_default().push(self.row_number(row.index));
            }
        });
        for (column, rows) in idle {
            let message = format!(
                "This has no effect in {}, as the rules and settings stand.",
                row_list(&rows).unwrap_or_default()
            );
            problems.push(Problem::new(Severity::Info, message).in_table(self.spec.name).in_column(column));
        }
    }

    /// The sum of `term` over rows whose problems have been collected.
    pub fn total(&self, rows: &[usize], term: impl Fn(&Row) -> Figure + Send + Sync + 'static) -> Figure {
        let (sheet, rows) = (self.clone(), rows.to_vec());
        Figure::total(Trace::Full, rows.len(), move |index, trace| term(&sheet.row(rows[index], trace)))
    }
}
