//! Faults that show only when a column is read as a whole, whether it was typed, pasted or imported.

use rust_decimal::Decimal;

use super::{Cells, Column, Kind, Sheet};
use crate::cell::{self, Mark, Order, Shape, Written, WrittenDate, quoted};
use crate::pause;
use crate::report::{Problem, Problems, Severity};

impl Sheet {
    pub(super) fn report_doubts(&self, problems: &mut Problems) {
        self.columns().for_each(|(_, column, cells)| self.report_doubts_in(column, cells, problems));
    }

    pub(super) fn report_doubts_in(&self, column: &Column, cells: &Cells, problems: &mut Problems) {
        match column.kind {
            Kind::Percent { usual } => {
                self.unusual_size(column, cells, usual).into_iter().for_each(|p| problems.push(p))
            }
            Kind::Amount | Kind::Number => self.point_among_commas(column, cells, problems),
            Kind::Date | Kind::Term => self.day_among_months(column, cells, problems),
            _ => {}
        }
    }

    fn texts<'a>(&self, cells: &'a Cells) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
        (0..self.len())
            .inspect(|_| pause::step())
            .map(|row| (row, cell::trim(cells.get(row))))
            .filter(|(_, text)| !text.is_empty())
    }

    fn doubt(&self, severity: Severity, row: usize, column: &Column, message: String) -> Problem {
        let mut problem = self.problem(severity, row, column.name, message);
        problem.row = problem.row.filter(|_| self.spec.name != crate::run::SETTINGS);
        problem
    }

    /// Fractions in a column of percentages, or the reverse.
    fn unusual_size(&self, column: &Column, cells: &Cells, (low, high): (f32, f32)) -> Option<Problem> {
        let (mut small, mut large, mut all_small) = (None, None, true);
        for (row, text) in self.texts(cells) {
            let Ok(fraction) = cell::percent(text) else { continue };
            let percent = (fraction * Decimal::ONE_HUNDRED).normalize();
            let size = f32::try_from(percent.abs()).unwrap_or(f32::MAX);
            // A percent sign settles a small rate. Where nothing below 1% is usual, it may be a cell format's doing.
            let is_settled = low < 1.0 && !text.ends_with(|letter: char| letter.is_ascii_digit());
            if size > high {
                large = large.or(Some((row, text, percent)));
            } else if size < low && size > 0.0 && !is_settled {
                small = small.or(Some((row, text, percent)));
            } else if size > 0.0 {
                all_small = false;
            }
        }
        let (row, message) = match (large, small) {
            (Some((row, text, percent)), _) => (
                row,
                format!(
                    "{} is read as {percent}%, which is above the usual {high}%. If this column is in basis points, \
                     or was multiplied by 100 twice, write {}% and so on.",
                    quoted(text),
                    (percent / Decimal::ONE_HUNDRED).normalize()
                ),
            ),
            (_, Some((row, text, percent))) if all_small || low >= 1.0 => (
                row,
                format!(
                    "{} {} is read as {percent}%. If {}% is meant, write that, or import the column as fractions.",
                    if all_small { "This column looks like fractions:" } else { "This looks like a fraction:" },
                    quoted(text),
                    (percent * Decimal::ONE_HUNDRED).normalize()
                ),
            ),
            _ => return None,
        };
        Some(self.doubt(Severity::Warning, row, column, message))
    }

    /// Someone who types `1.234,50` means thousands by `2.500`.
    fn point_among_commas(&self, column: &Column, cells: &Cells, problems: &mut Problems) {
        let has_two_points = |text: &str| text.bytes().filter(|byte| *byte == b'.').count() > 1;
        if !cells.text.contains(',') && !self.texts(cells).any(|(_, text)| has_two_points(text)) {
            return;
        }
        let numbers = self.texts(cells).filter_map(|(row, text)| Some((row, text, Written::scan(text)?)));
        let shows = |mark| numbers.clone().any(|(.., number)| number.shape == Shape::Shows(mark));
        if shows(Mark::Comma) && !shows(Mark::Point) {
            for (row, text, number) in numbers.filter(|(.., number)| number.shape == Shape::Either(Mark::Point)) {
                let message = format!("Other cells in this column have a decimal comma, so {}", number.doubt(text));
                problems.push(self.doubt(Severity::Error, row, column, message));
            }
        }
    }

    /// Someone who types `12.31.2026` means January by `01.02.2026`.
    fn day_among_months(&self, column: &Column, cells: &Cells, problems: &mut Problems) {
        let dotted = self.texts(cells).filter(|(_, text)| text.len() > 5 && text.contains('.'));
        let dates = dotted.filter_map(|(row, text)| Some((row, text, WrittenDate::scan(text)?)));
        if dates.clone().any(|(.., date)| matches!(date, WrittenDate::Shows(Order::MonthFirst, _))) {
            for (row, text, date) in dates {
                if let WrittenDate::Either { readings: [one, other], .. } = date {
                    let message = format!(
                        "Other cells in this column have the month first, so {} can be read in two ways. Write {one} \
                         or {other}.",
                        quoted(text)
                    );
                    problems.push(self.doubt(Severity::Error, row, column, message));
                }
            }
        }
    }
}
