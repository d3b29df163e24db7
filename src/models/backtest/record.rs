//! The days that the bank, or one desk, is tested on.

use std::sync::Arc;

use indexmap::IndexMap;
use jiff::civil::Date;
use rust_decimal::Decimal;

use super::Day;
use crate::figure::{Figure, Gap, Trace, Unit, to_decimal};
use crate::models::measure::{LONGEST_HOLIDAY, days_between, has_weekends};
use crate::models::tables::BACKTEST;
use crate::order::Order as _;
use crate::report::{Problem, Severity};
use crate::run::Run;
use crate::table::{Name, Row, Sheet};

#[derive(Clone, Copy, PartialEq)]
pub enum Series {
    Actual,
    Hypothetical,
    Theoretical,
    Var99,
    Var975,
}

const ALL: [Series; 5] = [Series::Actual, Series::Hypothetical, Series::Theoretical, Series::Var99, Series::Var975];

impl Series {
    pub fn column(self) -> &'static str {
        ["pnl", "hypothetical_pnl", "theoretical_pnl", "var", "var_975"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Actual P&L", "Hypothetical P&L", "Risk-theoretical P&L", "VaR 99%", "VaR 97.5%"][self as usize]
    }
}

#[derive(Clone)]
pub struct Observation {
    pub date: Date,
    pub is_disregarded: bool,
    /// Its index in the table, or in the model's run.
    pub row: usize,
    values: [Option<Decimal>; 5],
}

impl Observation {
    pub fn get(&self, series: Series) -> Option<Decimal> {
        self.values[series as usize]
    }

    fn read(row: &Row) -> Result<Self, Gap> {
        let date = row.date("date");
        let cells = ALL.map(|series| row.optional(series.column(), Row::figure).map(|figure| figure.value()));
        let is_disregarded = row.is_yes("disregarded")?;
        cells.iter().flatten().try_for_each(|cell| cell.map(drop))?;
        Ok(Self { date: date?, is_disregarded, row: row.index, values: cells.map(|cell| cell?.ok()) })
    }
}

pub struct Record {
    /// Nothing for the model's own run.
    pub sheet: Option<Sheet>,
    /// The earliest first, and never empty.
    pub days: Vec<Observation>,
}

/// The table's records: the whole bank's under no name, and each desk's.
pub type Records = IndexMap<Option<Name>, Result<Arc<Record>, Gap>>;

impl Record {
    pub fn read_all(run: &mut Run) -> Records {
        let sheet = run.sheet(&BACKTEST);
        let mut groups: IndexMap<Option<Name>, Result<Vec<Observation>, Gap>> = IndexMap::new();
        let (last_day, mut later) = (run.context.valuation_date, 0);
        sheet.read(&mut run.problems, |row| match Observation::read(row) {
            Ok(day) if last_day.is_some_and(|last| day.date > last) => later += 1,
            day => match (groups.entry(Name::optional(row, "desk")).or_insert(Ok(Vec::new())), day) {
                (Ok(days), Ok(day)) => days.push(day),
                (group, Err(gap)) => *group = Err(gap),
                (Err(_), Ok(_)) => {}
            },
        });
        if later > 0 {
            let severity = if groups.is_empty() { Severity::Warning } else { Severity::Info };
            let message = format!("Rows after the valuation date are left out: {later}. Move that date to count them.");
            run.problems.push(Problem::new(severity, message).in_table(BACKTEST.name).in_column("date"));
        }
        groups.into_iter().map(|(desk, days)| (desk, days.and_then(|days| Self::sorted(run, &sheet, days)))).collect()
    }

    fn sorted(run: &mut Run, sheet: &Sheet, mut days: Vec<Observation>) -> Result<Arc<Self>, Gap> {
        days.order_by_key(|day| day.date);
        let mut check = Ok(());
        for [first, second] in days.array_windows().filter(|[first, second]| first.date == second.date) {
            let message = format!(
                "Row {} is for {} too. Keep one row for each day, or name each row's desk.",
                sheet.row_number(first.row),
                first.date
            );
            run.problems.push(sheet.problem(Severity::Error, second.row, "date", message));
            check = Err(Gap::BadInput);
        }
        check.map(|()| Arc::new(Self { sheet: Some(sheet.clone()), days }))
    }

    /// The model holds its positions unchanged, so its gains are hypothetical.
    pub fn of_model(days: &[Day]) -> Result<Arc<Self>, Gap> {
        let observe = |(row, day): (usize, &Day)| {
            let values =
                [None, Some(to_decimal(day.gain)?), None, Some(to_decimal(day.var_99)?), to_decimal(day.var_975).ok()];
            Ok(Observation { date: day.date, is_disregarded: false, row, values })
        };
        Ok(Arc::new(Self { sheet: None, days: days.iter().enumerate().map(observe).collect::<Result<_, _>>()? }))
    }

    pub fn keeping(&self, keep: impl Fn(&Observation) -> bool) -> Option<Arc<Self>> {
        let days: Vec<_> = self.days.iter().filter(|day| keep(day)).cloned().collect();
        (!days.is_empty()).then(|| Arc::new(Self { sheet: self.sheet.clone(), days }))
    }

    pub fn latest(&self, count: usize) -> Arc<Self> {
        let days = self.days[self.days.len().saturating_sub(count.max(1))..].to_vec();
        Arc::new(Self { sheet: self.sheet.clone(), days })
    }

    /// Warns if the table's days are not the trading days that lead up to the valuation date.
    pub fn doubt_dates(&self, run: &mut Run, whose: &str) {
        let (Some(sheet), Some(first), Some(last)) = (&self.sheet, self.days.first(), self.days.last()) else { return };
        let mut warn = |day: &Observation, message: String| {
            run.problems.push(sheet.problem(Severity::Warning, day.row, "date", format!("{whose}{message}")));
        };
        let is_break = |earlier, later| days_between(earlier, later) > LONGEST_HOLIDAY;
        if let Some([before, after]) = self.days.array_windows().find(|[one, next]| is_break(one.date, next.date)) {
            warn(
                after,
                format!("There are no results between {} and this day. Add those that are missing.", before.date),
            );
        }
        if run.context.valuation_date.is_some_and(|today| is_break(last.date, today)) {
            warn(last, "The results end here, well before the valuation date. Bring them up to date.".to_owned());
        }
        if has_weekends(first.date, last.date, self.days.len() - 1) {
            warn(last, "The sample holds weekends, on which nothing can be lost. Remove their rows.".to_owned());
        }
    }

    pub fn has(&self, series: Series) -> bool {
        self.days.iter().any(|day| day.get(series).is_some())
    }

    pub fn figure(&self, day: &Observation, series: Series) -> Option<Figure> {
        let value = day.get(series)?;
        Some(match &self.sheet {
            Some(sheet) => sheet.row(day.row, Trace::Full).figure(series.column()),
            None => Figure::constant(value)
                .frozen("It comes from a simulation.")
                .in_unit(Unit::Amount)
                .named(format_args!("{}, {}", series.label(), day.date))
                .remarked("From the model's own run on that day."),
        })
    }

    pub fn length(&self) -> Figure {
        let span = self.days.first().zip(self.days.last());
        let span = span.map(|(first, last)| format!("From {} to {}.", first.date, last.date));
        Figure::constant(self.days.len()).named("Days in the sample").remarked(span.unwrap_or_default())
    }

    /// A sum with one term for each day.
    pub fn total(
        self: &Arc<Self>,
        term: impl Fn(&Self, &Observation, Trace) -> Figure + Send + Sync + 'static,
    ) -> Figure {
        let record = self.clone();
        Figure::total(Trace::Full, self.days.len(), move |index, trace| term(&record, &record.days[index], trace))
    }

    /// A figure that the day is known to have.
    pub fn known(&self, day: &Observation, series: Series, trace: Trace) -> Figure {
        match trace {
            Trace::Bare => Figure::bare(day.get(series).ok_or(Gap::BadInput)),
            Trace::Full => self.figure(day, series).unwrap_or_else(|| Figure::withheld(Gap::BadInput)),
        }
    }
}
