//! The `history` table, read into one calendar for the factors that the portfolio depends on.

use jiff::civil::Date;

use super::nature::{self, Kind, Nature, Shock, names};
use super::quotes::Quotes;
use super::series::{Dated, LONGEST_HOLIDAY, Series, days_between};
use super::settings::{HISTORY_BASE, HISTORY_GAPS, HISTORY_QUOTE};
use crate::cell::{self, Currency};
use crate::figure::{Figure, Gap, Precision, Unit, show, to_float};
use crate::models::portfolio::{Class, Factor};
use crate::models::tables::HISTORY;
use crate::order::Order as _;
use crate::report::{Problem, Severity};
use crate::run::{Run, SETTINGS, VALUATION_DATE};
use crate::table::{Column, Name, Row, Sheet};

pub struct History {
    sheet: Sheet,
    /// The earliest first. The last is the valuation date, or the latest day before it.
    pub dates: Vec<Date>,
    /// One for each of the portfolio's factors.
    pub series: Vec<Series>,
}

/// The currency that the history's exchange rates are against, if that is not the reporting currency.
pub fn base(run: &Run) -> Option<Currency> {
    let base = run.peek(|row| row.optional(HISTORY_BASE.name, Row::currency))?.ok();
    base.filter(|base| Ok(*base) != run.context.currency)
}

fn tell(run: &mut Run, severity: Severity, message: String) {
    run.problems.push(Problem::new(severity, message).in_table(HISTORY.name));
}

struct Columns {
    sheet: Sheet,
    all: Vec<(Name, &'static Column)>,
}

impl Columns {
    fn find(&self, run: &mut Run, name: &Name) -> Result<Option<&'static Column>, Gap> {
        let mut found = self.all.iter().filter(|(own, _)| own == name).map(|(_, column)| *column);
        let first = found.next();
        let Some(second) = found.next() else { return Ok(first) };
        let message = format!("An earlier column is for {name} too. Remove or rename one of the two.");
        run.problems.push(Problem::new(Severity::Error, message).in_table(HISTORY.name).in_column(second.name));
        Err(Gap::BadInput)
    }

    fn quotes(&self, run: &mut Run, name: &Name, nature: &Nature) -> Result<Option<Quotes>, Gap> {
        self.find(run, name)?.map(|column| Quotes::read(&self.sheet, column, nature, &mut run.problems)).transpose()
    }

    /// The reporting currency's own column, which shows that the rates are against another currency.
    fn cross(&self, run: &mut Run, natures: &[Nature]) -> Result<Option<Quotes>, Gap> {
        let Some(nature) = natures.iter().find(|own| own.currency.is_some() && own.shock != Shock::Still) else {
            return Ok(None);
        };
        let reporting = run.context.currency?;
        let given = run.setting(HISTORY_BASE.name, |row, name| row.optional(name, Row::currency)).transpose()?;
        if given == Some(reporting) {
            return Ok(None);
        }
        let nature = Nature { is_inverse: run.choice(HISTORY_QUOTE.name)? == "inverse", ..nature.clone() };
        self.doubt_quote(run, nature.is_inverse);
        let message = match (self.quotes(run, &Name::new(reporting.code()), &nature)?, given) {
            (quotes @ Some(_), Some(_)) | (quotes @ None, None) => return Ok(quotes),
            (Some(_), None) => format!(
                "The history has a rate for {reporting}, the reporting currency, so it is quoted against another. Give that one here, such as EUR for the ECB's rates."
            ),
            (None, Some(base)) => format!(
                "To turn rates against {base} into rates against {reporting}, the history needs a series “{reporting}”. Add it, or clear this setting."
            ),
        };
        Err(run.refuse_setting(HISTORY_BASE.name, message))
    }

    /// A yen has always been worth far less than a dollar, whatever both are quoted against.
    fn doubt_quote(&self, run: &mut Run, is_inverse: bool) {
        let sample = |code: &str| {
            let (_, column) = self.all.iter().find(|(name, _)| *name == Name::new(code))?;
            let mut texts = self.sheet.read_further(column, &mut Default::default());
            texts.find_map(|text| cell::number(text).ok()).map(to_float)
        };
        let Some((yen, dollar)) = sample("JPY").zip(sample("USD")) else { return };
        let likely = match yen / dollar {
            20.0.. if !is_inverse => "inverse",
            ..0.05 if is_inverse => "direct",
            _ => return,
        };
        let message = format!("The rates of USD and JPY look {likely}. If they are, choose “{likely}”.");
        run.problems.push(Problem::new(Severity::Warning, message).in_table(SETTINGS).in_column(HISTORY_QUOTE.name));
    }

    fn series(
        &self,
        run: &mut Run,
        factor: &Factor,
        mut nature: Nature,
        cross: Option<&Quotes>,
    ) -> Result<Series, Gap> {
        if nature.shock == Shock::Still {
            return Ok(Series::new(nature, None, None));
        }
        let cross = cross.filter(|_| nature.currency.is_some()).cloned();
        if cross.is_some() && nature.currency == base(run) {
            return Ok(Series::new(nature, None, cross));
        }
        let quotes = self.quotes(run, &factor.name, &nature)?;
        if quotes.is_none() && factor.is_required {
            let (table, row, column) = factor.origin;
            let known = names(self.all.iter().map(|(name, _)| name)).unwrap_or_default();
            let message = format!("The history has no series “{}”. Add it, or use one of: {known}.", factor.name);
            run.problems.push(Problem::new(Severity::Error, message).in_table(table).in_row(row).in_column(column));
            return Err(Gap::BadInput);
        }
        if quotes.is_none() {
            nature.shock = Shock::Still;
        }
        Ok(Series::new(nature, quotes, cross))
    }

    /// The rows up to the valuation date, the earliest first.
    fn rows(&self, run: &mut Run) -> Result<Vec<Dated>, Gap> {
        let (sheet, errors, mut rows) = (&self.sheet, run.problems.errors(), Vec::new());
        sheet.read(&mut run.problems, |row| rows.extend(row.date("date").map(|date| Dated { date, row: row.index })));
        let table = run.case.table(HISTORY.name).cloned().unwrap_or_default();
        let is_filled = |row: usize, column: &str| !cell::trim(table.cell(row, column)).is_empty();
        for row in (0..sheet.len()).filter(|row| !is_filled(*row, "date")) {
            if self.all.iter().any(|(_, column)| is_filled(row, column.name)) {
                let message = "This row has values but no date. Give its date, or remove it.";
                run.problems.push(sheet.problem(Severity::Error, row, "date", message));
            }
        }
        rows.order_by_key(|own| own.date);
        for [first, second] in rows.array_windows().filter(|[first, second]| first.date == second.date) {
            let message =
                format!("Row {} is for {} too. Keep one row for each day.", sheet.row_number(first.row), first.date);
            run.problems.push(sheet.problem(Severity::Error, second.row, "date", message));
        }
        let today = run.setting(VALUATION_DATE.name, |row, name| row.optional(name, Row::date)).transpose()?;
        if run.problems.errors() > errors {
            return Err(Gap::BadInput);
        }
        match (today, rows.first(), rows.last()) {
            (Some(today), Some(first), _) if today < first.date => {
                let message = format!("The history starts only on {}. Give a later date.", first.date);
                return Err(run.refuse_setting(VALUATION_DATE.name, message));
            }
            (None, _, Some(last)) => {
                let message = format!("Not set, so risk is measured on the history's last day, {}.", last.date);
                run.problems
                    .push(Problem::new(Severity::Info, message).in_table(SETTINGS).in_column(VALUATION_DATE.name));
            }
            _ => {}
        }
        rows.retain(|own| today.is_none_or(|today| own.date <= today));
        if let Some((last, today)) = rows.last().zip(today)
            && days_between(last.date, today) > LONGEST_HOLIDAY
        {
            let message =
                format!("The latest day up to the valuation date is {}. Bring the history up to date.", last.date);
            tell(run, Severity::Warning, message);
        }
        Ok(rows)
    }
}

impl History {
    pub fn read(run: &mut Run, factors: &[Factor], outside: &[Class]) -> Result<Self, Gap> {
        let sheet = run.sheet(&HISTORY);
        let all: Vec<_> = sheet.further().map(|column| (Name::new(column.name), column)).collect();
        if all.is_empty() || sheet.is_blank() {
            let message = "The holdings need a history. Load a table with a column of dates, and one for each series.";
            tell(run, Severity::Error, message.to_owned());
            return Err(Gap::BadInput);
        }
        let own = all.iter().map(|(name, _)| name.clone());
        let known: Vec<_> = own.chain(base(run).map(|base| Name::new(base.code()))).collect();
        let columns = Columns { sheet: sheet.clone(), all };
        let rows = columns.rows(run);
        let natures = nature::read(run, factors, &known, outside)?;
        let cross = columns.cross(run, &natures)?;
        let series = factors.iter().zip(natures).map(|(factor, own)| columns.series(run, factor, own, cross.as_ref()));
        let (mut series, rows) = (series.collect::<Vec<_>>().into_iter().collect::<Result<Vec<_>, _>>()?, rows?);

        let carried: Vec<_> = series.iter().map(|series| series.carried(&rows)).collect();
        check_still_quoted(run, &series, &rows, &carried)?;
        let is_carried =
            |own: &Vec<Option<Dated>>, index: usize| own[index].is_some_and(|from| from.row != rows[index].row);
        let is_open = |index: &usize| {
            series.iter().any(|own| own.has_value(rows[*index].row)) || !series.iter().any(Series::moves)
        };
        let mut days: Vec<_> = (0..rows.len()).filter(is_open).collect();
        let is_partial = |index: &usize| carried.iter().any(|own| is_carried(own, *index));
        if let partial @ 1.. = days.iter().filter(|index| is_partial(index)).count() {
            let fate = if run.choice(HISTORY_GAPS.name)? == "skip" {
                days.retain(|index| !is_partial(index));
                "They are left out, so the next move spans them."
            } else {
                "On those, it keeps its last value."
            };
            tell(
                run,
                Severity::Info,
                format!("Days on which a series has a holiday or a short gap: {partial}. {fate}"),
            );
        }
        for (series, carried) in series.iter_mut().zip(carried) {
            series.place(days.iter().map(|index| carried[*index]).collect());
        }
        Ok(Self { sheet, dates: days.iter().map(|index| rows[*index].date).collect(), series })
    }

    pub fn is_relative(&self) -> Vec<bool> {
        self.series.iter().map(Series::is_relative).collect()
    }

    pub fn level(&self, factor: usize, day: usize) -> Figure {
        let series = &self.series[factor];
        let Some(Dated { date, row }) = series.sources[day] else { return Figure::withheld(Gap::Undefined) };
        let [own, cross] =
            [&series.quotes, &series.cross].map(|one| Some(one.as_ref()?.figure(&self.sheet, row, date)));
        let level = cross.into_iter().fold(own.unwrap_or_else(|| Figure::constant(1)), |own, cross| own / cross);
        match level.label() {
            Some(_) => level,
            None => level.named(format_args!("Value of one {}, {date}", series.nature.name)),
        }
    }

    /// The unit of a factor's moves.
    pub fn unit(&self, factor: usize) -> Unit {
        let series = &self.series[factor];
        if series.is_relative() || series.nature.kind != Kind::Price { Unit::Percent } else { Unit::Number }
    }

    pub fn change(&self, factor: usize, from: usize, to: usize) -> Figure {
        let Nature { name, shock, .. } = &self.series[factor].nature;
        let change = match shock {
            _ if from == to => return self.still(factor),
            Shock::Still => return self.still(factor),
            Shock::Relative => self.level(factor, to) / self.level(factor, from) - Figure::constant(1),
            Shock::Absolute => self.level(factor, to) - self.level(factor, from),
        };
        change.in_unit(self.unit(factor)).named(format_args!("Move of {name}, {}", self.period(from, to)))
    }

    pub fn still(&self, factor: usize) -> Figure {
        let name = &self.series[factor].nature.name;
        Figure::constant(0)
            .in_unit(self.unit(factor))
            .named(format_args!("Move of {name}"))
            .remarked("It is held still.")
    }

    /// The days of a move, for a label.
    pub fn period(&self, from: usize, to: usize) -> String {
        if to == from + 1 { self.dates[to].to_string() } else { format!("{} to {}", self.dates[from], self.dates[to]) }
    }

    /// Says why no move leads to `day`, if the cause is a value at or below zero.
    pub(super) fn not_positive(&self, factor: usize, day: usize, severity: Severity) -> Option<Problem> {
        let series = &self.series[factor];
        series.sources[day - 1..=day].iter().flatten().find_map(|Dated { date, row }| {
            let quotes = series.not_positive(*row)?;
            let (name, shown) = (quotes.column.name, quotes.figure(&self.sheet, *row, *date));
            let remedy = match series.nature.currency.is_some() || quotes.is_inverse() {
                true => "An exchange rate must be above zero. Correct or empty the cell.",
                false => "A relative move needs a level above zero. Set this series' shock to “absolute” in the factors table.",
            };
            let value = show(quotes.values[*row]?, shown.unit(), Precision::Working);
            Some(self.sheet.problem(severity, *row, name, format!("{name} is {value} on {date}. {remedy}")))
        })
    }

    /// What the series lacks at `day`, as the start of a sentence.
    pub(super) fn lack(&self, factor: usize, day: usize) -> String {
        let Series { sources, nature: Nature { name, .. }, .. } = &self.series[factor];
        match (sources[..day].iter().flatten().next_back(), sources[day..].iter().flatten().next()) {
            (Some(last), Some(next)) => format!("{name} has no values between {} and {}", last.date, next.date),
            (None, Some(first)) => format!("{name} starts only on {}", first.date),
            (_, None) => format!("{name} has no values"),
        }
    }
}

/// A discontinued series would otherwise look free of risk.
fn check_still_quoted(
    run: &mut Run,
    series: &[Series],
    rows: &[Dated],
    carried: &[Vec<Option<Dated>>],
) -> Result<(), Gap> {
    let mut check = Ok(());
    for (series, sources) in series.iter().zip(carried) {
        if let (true, Some(today), Some(None)) = (series.moves(), rows.last(), sources.last()) {
            let name = &series.nature.name;
            let message = match sources.iter().flatten().next_back() {
                Some(Dated { date, .. }) => format!(
                    "{name} has no values after {date}, and risk is measured on {}. Use a series that is still quoted, or set valuation_date to {date}.",
                    today.date
                ),
                None => format!("{name} has no values up to {}. Add them, or use another series.", today.date),
            };
            run.problems.push(series.nature.problem(Severity::Error, message));
            check = Err(Gap::BadInput);
        }
    }
    check
}
