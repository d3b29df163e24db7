//! Typed access to one row. A bad or missing cell records a problem and gives a gap, never a default.

use std::cell::{Cell, RefCell};
use std::fmt::Display;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::{Choice, Column, Kind, Sheet, Sign};
use crate::cell::{self, Currency, Rating, quoted};
use crate::figure::{Figure, Gap, Operation, Origin, Trace, Unit};
use crate::pause;
use crate::report::{Problem, Problems, Severity};

pub struct Row<'a> {
    sheet: &'a Sheet,
    pub index: usize,
    pub trace: Trace,
    /// One bit for each declared column that has been read.
    read: [Cell<u32>; 4],
    problems: RefCell<Vec<Problem>>,
}

/// A cell whose column has been looked up.
#[derive(Clone, Copy)]
struct Found<'a> {
    place: usize,
    column: &'static Column,
    text: &'a str,
}

/// Stands in for a column that a calculator reads but did not declare, which its tests catch.
static UNDECLARED: Column = Column::new("undeclared", "Undeclared column", Kind::Text, "");

impl<'a> Row<'a> {
    pub(super) fn new(sheet: &'a Sheet, index: usize, trace: Trace) -> Self {
        pause::step();
        Self { sheet, index, trace, read: Default::default(), problems: RefCell::default() }
    }

    /// In words, since WebAssembly shifts 128 bits slowly.
    #[inline]
    fn bit(&self, place: usize) -> (&Cell<u32>, u32) {
        (&self.read[(place / 32).min(3)], 1 << (place % 32))
    }

    #[inline]
    fn mark_read(&self, place: usize) {
        let (word, bit) = self.bit(place);
        word.set(word.get() | bit);
    }

    fn is_unread(&self, place: usize) -> bool {
        let (word, bit) = self.bit(place);
        word.get() & bit == 0
    }

    #[inline]
    fn find(&self, name: &str) -> Found<'a> {
        let place = self.sheet.content.places.place(name);
        debug_assert!(place.is_some(), "column {name} is not declared");
        place.map_or(Found { place: 127, column: &UNDECLARED, text: "" }, |place| self.at(place))
    }

    #[inline]
    fn at(&self, place: usize) -> Found<'a> {
        let (column, cells) = (&self.sheet.spec.columns[place], &self.sheet.content.cells[place]);
        let text = cells.as_ref().map_or("", |cells| cell::trim(cells.get(self.index)));
        // A dash means “does not apply”, except among amounts, where it may also mean nil.
        Found { place, column, text: if cell::is_dash(text) && column.kind != Kind::Amount { "" } else { text } }
    }

    /// For code that reads rows of several tables.
    pub fn declared(&self, name: &str) -> Option<&'static Column> {
        self.sheet.content.places.place(name).map(|place| &self.sheet.spec.columns[place])
    }

    /// As `declared`, if this row fills the column.
    pub fn filled(&self, name: &str) -> Option<&'static Column> {
        let place = self.sheet.content.places.place(name).filter(|place| self.is_filled(*place))?;
        Some(&self.sheet.spec.columns[place])
    }

    pub fn has(&self, name: &str) -> bool {
        let place = self.sheet.content.places.place(name);
        debug_assert!(place.is_some(), "column {name} is not declared");
        place.is_some_and(|place| self.is_filled(place))
    }

    /// The first byte nearly always tells.
    #[inline]
    fn is_filled(&self, place: usize) -> bool {
        let first = self.sheet.content.cells[place].as_ref().and_then(|cells| cells.first_byte(self.index));
        first.is_some_and(|byte| byte.is_ascii_alphanumeric() || !self.at(place).text.is_empty())
    }

    /// Puts the text of some columns in `buffer`, so that a row like an earlier one need not be read again.
    pub fn join(&self, places: &[usize], buffer: &mut String) {
        buffer.clear();
        for cells in places.iter().filter_map(|place| self.sheet.content.cells[*place].as_ref()) {
            buffer.push_str(cells.get(self.index));
            buffer.push('\u{1f}');
        }
    }

    /// Counts columns as read and sound, because an earlier row had the same cells.
    pub fn accept(&self, places: &[usize]) {
        places.iter().for_each(|place| self.mark_read(*place));
    }

    /// Reads a cell that may be empty: `row.optional("recovery", Row::figure)`.
    pub fn optional<T>(&self, name: &str, read: impl FnOnce(&Self, &str) -> T) -> Option<T> {
        self.has(name).then(|| read(self, name))
    }

    /// An empty cell is no.
    pub fn is_yes(&self, name: &str) -> Result<bool, Gap> {
        Ok(self.has(name) && self.choice(name)? == "yes")
    }

    pub fn text(&self, name: &str) -> Result<&'a str, Gap> {
        self.take(self.find(name))
    }

    #[inline]
    fn take(&self, Found { place, column, text }: Found<'a>) -> Result<&'a str, Gap> {
        self.mark_read(place);
        let name = column.name;
        match text {
            "" => {
                let verb = if self.is_settings() { "set" } else { "filled in" };
                Err(self.refuse(name, format_args!("{} must be {verb}. {}", column.label, column.help)))
            }
            _ if cell::is_spreadsheet_error(text) => Err(self.refuse(
                name,
                format_args!(
                    "{} is a spreadsheet's error. Mend or recalculate its formula, or enter the value.",
                    quoted(text)
                ),
            )),
            _ => Ok(text),
        }
    }

    fn parsed<T>(&self, found: Found<'a>, parse: impl FnOnce(&str) -> Result<T, String>) -> Result<T, Gap> {
        parse(self.take(found)?).map_err(|message| self.refuse(found.column.name, message))
    }

    pub fn currency(&self, name: &str) -> Result<Currency, Gap> {
        self.parsed(self.find(name), Currency::read)
    }

    pub fn date(&self, name: &str) -> Result<Date, Gap> {
        self.parsed(self.find(name), cell::date)
    }

    pub fn rating(&self, name: &str) -> Result<Rating, Gap> {
        self.parsed(self.find(name), Rating::read)
    }

    /// The declared value of the choice, however it was spelled.
    pub fn choice(&self, name: &str) -> Result<&'static str, Gap> {
        let found = self.find(name);
        let Kind::Choice(choices) = found.column.kind else { return Err(Gap::MissingRule) };
        self.parsed(found, |text| {
            Choice::find(choices, text).map(|choice| choice.value).ok_or_else(|| {
                let values: Vec<_> = choices.iter().map(|choice| choice.value).collect();
                format!("{} is not supported here. Use one of: {}.", quoted(text), values.join(", "))
            })
        })
    }

    /// An amount, number, percentage (as a fraction) or term (in years).
    pub fn figure(&self, name: &str) -> Figure {
        self.figure_in(name, "currency")
    }

    /// A percentage of a whole, such as a probability.
    pub fn share(&self, name: &str) -> Figure {
        let share = self.figure(name);
        if share.value().is_ok_and(|share| share < Decimal::ZERO || share > Decimal::ONE) {
            let found = self.find(name);
            let message = format_args!("{} must lie between 0% and 100%. {}", quoted(found.text), found.column.help);
            return share.provided(Err(self.refuse(name, message)));
        }
        share
    }

    /// As `figure`, where `currency_column`, if the table has it, holds the amount's currency.
    pub fn figure_in(&self, name: &str, currency_column: &str) -> Figure {
        let found = self.find(name);
        let (column, value) = (found.column, self.number(found, currency_column));
        if self.trace == Trace::Bare {
            return Figure::bare(value);
        }
        let unit = match column.kind {
            Kind::Amount => match self.currency_in(currency_column) {
                Ok(currency) if Ok(currency) != self.sheet.content.context.currency => Unit::Money(currency),
                _ => Unit::Amount,
            },
            Kind::Percent { .. } => Unit::Percent,
            Kind::Term => Unit::Years,
            _ => Unit::Number,
        };
        let row = (!self.is_settings()).then(|| (self.index, self.sheet.row_number(self.index)));
        let name = crate::case::alias(self.sheet.content.aliases, column.name);
        let input =
            Figure::leaf(value, Operation::Input(Origin { table: self.sheet.spec.name, row, column: name }), unit);
        if row.is_some() {
            input.named(format_args!("{}, {}", column.label, self.title()))
        } else {
            input.named(column.label)
        }
    }

    fn currency_in(&self, column: &str) -> Result<Currency, Gap> {
        match self.declared(column).map(|_| self.find(column).text) {
            None | Some("") => self.sheet.content.context.currency,
            Some(text) => Currency::read(text).map_err(|_| Gap::BadInput),
        }
    }

    fn number(&self, found: Found<'a>, currency_column: &str) -> Result<Decimal, Gap> {
        let (column, context) = (found.column, &self.sheet.content.context);
        let scale = if column.kind == Kind::Amount { context.amounts_in? } else { Decimal::ONE };
        self.parsed(found, |text| {
            let value = match column.kind {
                Kind::Amount | Kind::Number => {
                    let (value, marked) = cell::amount(text, scale)?;
                    let is_rate = || self.sheet.spec.prices_currencies();
                    let due = || if is_rate() { context.currency } else { self.currency_in(currency_column) };
                    match marked.and_then(|marked| due().ok().filter(|currency| !marked.admits(*currency))) {
                        Some(due) => {
                            return Err(format!("“{text}” is not in {due}. Convert it, or change the currency."));
                        }
                        None => value,
                    }
                }
                Kind::Percent { .. } => cell::percent(text)?,
                Kind::Term => cell::term(text, context.valuation_date)?,
                _ if column.name == "year" => {
                    cell::year(text).map_or_else(|| cell::number(text), |year| Ok(year.into()))?
                }
                _ => cell::number(text)?,
            };
            match column.sign {
                _ if column.kind == Kind::Whole && !value.fract().is_zero() => {
                    Err(format!("“{text}” is not a whole number. {}", column.help))
                }
                _ if column.kind == Kind::Term && value < Decimal::ZERO => {
                    Err(format!("“{text}” lies in the past. Correct it, or remove the row if it has run out."))
                }
                Sign::Positive if value <= Decimal::ZERO => {
                    Err(format!("“{text}” must be above zero. {}", column.help))
                }
                Sign::NotNegative if value < Decimal::ZERO => {
                    Err(format!("“{text}” cannot be negative. {}", column.help))
                }
                _ => Ok(value),
            }
        })
    }

    /// What the workings call this row.
    pub fn title(&self) -> impl Display {
        std::fmt::from_fn(|f| match self.sheet.spec.titled_by.iter().find(|name| self.has(name)) {
            Some(name) => f.write_str(self.find(name).text),
            None => write!(f, "row {}", self.sheet.row_number(self.index)),
        })
    }

    /// Records an error on a cell. Only the first one on each cell is kept.
    #[cold]
    pub fn refuse(&self, column: &str, message: impl Display) -> Gap {
        self.report(Severity::Error, column, message);
        Gap::BadInput
    }

    pub fn warn(&self, column: &str, message: impl Display) {
        self.report(Severity::Warning, column, message);
    }

    fn report(&self, severity: Severity, column: &str, message: impl Display) {
        let mut problems = self.problems.borrow_mut();
        if !problems.iter().any(|seen| seen.severity == severity && seen.column.as_deref() == Some(column)) {
            let mut problem = self.sheet.problem(severity, self.index, column, message.to_string());
            problem.row = problem.row.filter(|_| !self.is_settings());
            problems.push(problem);
        }
    }

    fn is_settings(&self) -> bool {
        self.sheet.spec.name == crate::run::SETTINGS
    }

    /// Whether a sound row has a filled cell here that nothing has asked for.
    pub(super) fn leaves_unread(&self, place: usize) -> bool {
        self.is_unread(place) && self.is_filled(place) && self.problems.borrow().is_empty()
    }

    pub(crate) fn has_problems(&self) -> bool {
        !self.problems.borrow().is_empty()
    }

    /// Hands over the problems so far.
    pub(crate) fn drain(&self, problems: &mut Problems) {
        if self.has_problems() {
            self.problems.take().into_iter().for_each(|problem| problems.push(problem));
        }
    }

    /// Checks a cell by its declared kind.
    pub(crate) fn check(&self, column: &Column) -> Result<(), Gap> {
        match column.kind {
            Kind::Text => self.text(column.name).map(drop),
            Kind::Currency => self.currency(column.name).map(drop),
            Kind::Date => self.date(column.name).map(drop),
            Kind::Rating => self.rating(column.name).map(drop),
            Kind::Choice(_) => self.choice(column.name).map(drop),
            _ => self.number(self.find(column.name), "currency").map(drop),
        }
    }

    /// An unread cell that makes no sense often means that the row has slipped by a column, so it counts.
    pub(super) fn finish(self, places: &[usize], problems: &mut Problems) {
        let unread = places.iter().filter(|place| self.is_unread(**place) && self.is_filled(**place));
        for place in unread {
            self.check(&self.sheet.spec.columns[*place]).ok();
        }
        self.drain(problems);
    }
}
