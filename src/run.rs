//! One calculation under way: what a calculator reads from, and writes to.

use std::sync::Arc;

use rust_decimal::Decimal;

use crate::calculator::Calculator;
use crate::case::{Case, Counted};
use crate::figure::{Figure, Gap, Trace};
use crate::long_run::Queue;
use crate::report::exhibit::Exhibit;
use crate::report::{Detail, Inferred, Problem, Problems, Report, Severity};
use crate::rulebook::{Rulebook, Rules};
use crate::table::{Column, Context, Kind, Row, Sheet, Table, TableSpec, choice};

pub const SETTINGS: &str = "settings";

pub const CURRENCY: Column =
    Column::new("currency", "Reporting currency", Kind::Currency, "The currency of the result, such as CHF.");

pub const VALUATION_DATE: Column =
    Column::new("valuation_date", "Valuation date", Kind::Date, "The day from which dates are counted, in days ÷ 365.");

pub const AMOUNTS_IN: Column = Column::new(
    "amounts_in",
    "Amounts are in",
    Kind::Choice(&[
        choice("units", "Units", &["1"]),
        choice("thousands", "Thousands", &["thousand", "k", "1000"]),
        choice("millions", "Millions", &["million", "m", "1000000"]),
    ]),
    "Scales every amount that has no scale of its own. Prices, quantities and results stay in units.",
)
.by_default("units");

pub struct Run<'a> {
    pub case: &'a Case,
    pub rules: Arc<Rules>,
    pub context: Context,
    pub problems: Problems,
    pub jobs: Queue,
    /// In a whole bank, the reports of the parts that this one builds on, by name.
    pub earlier: Vec<(&'static str, Arc<Report>)>,
    settings: Sheet,
    detail: Detail,
}

impl<'a> Run<'a> {
    pub(crate) fn new(case: &'a Case, calculator: &'static Calculator, book: &'static Rulebook) -> Self {
        let mut problems = Problems::default();
        report_unknown_names(case, calculator, &mut problems);
        let rules = Arc::new(Rules::new(book, &case.overrides, &mut problems));

        let spec = calculator.settings;
        let mut table = Table::default();
        for column in spec.columns {
            let default = if column.name == CURRENCY.name { Some(book.currency) } else { column.default };
            table.set_cell(0, column.name, entered(case, column.name).or(default).unwrap_or_default());
        }
        let context = context(spec, &table);
        let settings = Sheet::aliased(spec, table, context, case.aliases);
        settings.read(&mut problems, |_| {});

        let detail = Detail {
            calculator: calculator.id.to_owned(),
            headline: calculator.headline,
            rulebook: Some(book),
            rules_changed: !case.overrides.is_empty(),
            currency: context.currency.ok(),
            ..Detail::default()
        };
        let mut run =
            Self { case, rules, context, problems, jobs: Queue::default(), earlier: Vec::new(), settings, detail };
        run.setting(CURRENCY.name, |row, name| row.currency(name).ok());
        run
    }

    pub(crate) fn report_rows_off(&mut self, counted: &Counted) {
        self.detail.rows_off = counted.rows_off;
        counted.problems.iter().for_each(|problem| self.problems.push(problem.clone()));
    }

    /// Reads a setting that bears on this result: `run.setting("loss_years", |row, name| row.figure(name))`.
    /// If its default applies, the report says so.
    pub fn setting<T>(&mut self, name: &'static str, read: impl FnOnce(&Row, &str) -> T) -> T {
        let row = self.settings.row(0, Trace::Full);
        let first_use = !self.detail.settings_used.contains(&name);
        let entered_is_bad = self.settings.spec.column(name).is_some_and(|c| row.has(name) && row.check(c).is_err());
        let value = read(&row, name);
        if first_use {
            self.detail.settings_used.push(name);
            // A bad value was reported when the run began.
            if !entered_is_bad {
                row.drain(&mut self.problems);
            }
            if let (None, Some(Ok(default))) = (entered(self.case, name), row.optional(name, Row::text)) {
                self.problems.push(setting_problem(Severity::Info, name, format!("Not set, so “{default}” applies.")));
            }
        }
        value
    }

    /// Reads settings before it is known whether they bear on the result. Call `setting` for those that do.
    pub fn peek<T>(&self, read: impl FnOnce(&Row) -> T) -> T {
        read(&self.settings.row(0, Trace::Full))
    }

    pub fn choice(&mut self, name: &'static str) -> Result<&'static str, Gap> {
        self.setting(name, |row, name| row.choice(name))
    }

    pub fn figure(&mut self, name: &'static str) -> Figure {
        self.setting(name, |row, name| row.figure(name))
    }

    /// Whether the user has set it.
    pub fn is_set(&self, name: &str) -> bool {
        entered(self.case, name).is_some()
    }

    /// Whether the user has set it, and the calculation has not asked for it so far.
    pub fn is_unread(&self, name: &'static str) -> bool {
        self.is_set(name) && !self.detail.settings_used.contains(&name)
    }

    /// Call it last. The settings that decide what a cell means are never asked for, and do have an effect.
    pub fn report_unread_settings(&mut self) {
        let names = self.settings.spec.columns.iter().map(|column| column.name);
        for name in names.filter(|name| ![AMOUNTS_IN.name, VALUATION_DATE.name].contains(name)) {
            if self.is_unread(name) {
                let message = "This has no effect on this case under these rules.";
                self.problems.push(setting_problem(Severity::Info, name, message));
            }
        }
    }

    /// A problem with a table as a whole.
    pub fn report_table(&mut self, severity: Severity, table: &TableSpec, message: impl Into<String>) {
        self.problems.push(Problem::new(severity, message).in_table(table.name));
    }

    pub fn report_idle_table(&mut self, table: &'static TableSpec) {
        if !self.sheet(table).is_blank() {
            self.report_table(Severity::Info, table, "These rules do not use this table, so it has no effect.");
        }
    }

    pub fn report_setting(&mut self, severity: Severity, name: &str, message: impl Into<String>) {
        self.problems.push(setting_problem(severity, name, message));
    }

    pub fn refuse_setting(&mut self, name: &str, message: impl Into<String>) -> Gap {
        self.report_setting(Severity::Error, name, message);
        Gap::BadInput
    }

    /// The report of another part of the bank, if the case has that part.
    pub fn part(&self, name: &str) -> Option<&Report> {
        self.earlier.iter().find(|(part, _)| *part == name).map(|(_, report)| &**report)
    }

    /// The id of the rules under which an earlier part of the bank was calculated.
    pub fn rules_of(&self, part: &str) -> Option<&'static str> {
        Some(self.part(part)?.detail.rulebook?.id)
    }

    /// A figure of another part, if that part publishes it. It is withheld while that part has an error.
    pub fn figure_of(&self, part: &str, key: &str) -> Option<Figure> {
        let report = self.part(part)?;
        let figure = report.detail.figures.get(key)?.clone();
        let gap = report.gap().unwrap_or(Gap::BadInput);
        Some(figure.provided(if report.is_complete() { Ok(()) } else { Err(gap) }))
    }

    /// A figure of the bank's capital calculation or, if the case has none, a setting.
    pub(crate) fn capital_or_setting(&mut self, key: &str, setting: &'static str) -> Figure {
        if self.part("capital").is_none() {
            return self.figure(setting);
        }
        if self.is_set(setting) {
            let message = "The bank's capital is calculated, so this is not used. Empty it.";
            self.setting(setting, |row, name| row.warn(name, message));
        }
        self.figure_of("capital", key).unwrap_or_else(|| Figure::withheld(Gap::BadInput))
    }

    pub fn sheet(&self, spec: &'static TableSpec) -> Sheet {
        Sheet::new(spec, self.case.table(spec.name).cloned().unwrap_or_default(), self.context)
    }

    /// Gives a figure its key in the JSON and the page. Keys are promised for good.
    pub fn publish(&mut self, key: impl Into<String>, figure: &Figure) {
        let key = key.into();
        if let Some(identity) = figure.identity() {
            self.detail.keys.entry(identity).or_insert_with(|| key.clone());
        }
        let replaced = self.detail.figures.insert(key, figure.clone());
        debug_assert!(replaced.is_none(), "{figure:?} takes a key that is in use");
    }

    /// Shows a figure beside the headline figure.
    pub fn summarise(&mut self, figure: &Figure) {
        self.detail.summary.push(figure.clone());
    }

    pub fn exhibit(&mut self, exhibit: Exhibit) {
        self.detail.exhibits.push(exhibit);
    }

    /// Puts the exhibits that `show` adds before those that are there.
    pub fn exhibit_first(&mut self, show: impl FnOnce(&mut Self)) {
        let earlier = self.detail.exhibits.len();
        show(self);
        self.detail.exhibits.rotate_left(earlier);
    }

    pub fn infer(&mut self, inferred: Inferred) {
        self.detail.inferred.push(inferred);
    }

    /// Marks a figure that rests on all the rules read so far, if one is unverified. A sum over rows cannot tell, since
    /// its terms are added without their workings.
    pub fn marked(&self, figure: Figure) -> Figure {
        let lacks_mark = !figure.is_unverified() && self.rules.unverified_in_use().next().is_some();
        if lacks_mark { figure.marked_unverified() } else { figure }
    }

    /// Withholds a figure if anything so far is an error. Exhibits that show the headline figure need this.
    pub fn unless_errors(&self, figure: Figure) -> Figure {
        figure.provided(if self.problems.errors() == 0 { Ok(()) } else { Err(Gap::BadInput) })
    }

    pub(crate) fn finish(mut self, headline: Figure) -> Report {
        self.detail.waiting = std::mem::take(&mut self.jobs.waiting);
        let is_waiting = !self.detail.waiting.is_empty();
        let headline = headline.provided(if is_waiting { Err(Gap::Running) } else { Ok(()) });
        // A part that it builds on has said why.
        let is_explained = is_waiting || self.earlier.iter().any(|(_, report)| !report.is_complete());
        if let (0, false, Err(gap)) = (self.problems.errors(), is_explained, headline.value()) {
            self.problems.push(Problem::new(Severity::Error, unexplained(gap, &self.detail)));
        }
        let headline = self.unless_errors(headline);
        self.detail.unverified = self.rules.unverified_in_use().collect();
        self.publish(self.detail.headline.key, &headline);
        self.detail.figures.move_index(self.detail.figures.len() - 1, 0);
        Report { detail: self.detail, problems: self.problems.into_list() }
    }
}

fn entered<'a>(case: &'a Case, name: &str) -> Option<&'a str> {
    case.setting(name).map(str::trim).filter(|text| !text.is_empty())
}

fn setting_problem(severity: Severity, name: &str, message: impl Into<String>) -> Problem {
    Problem::new(severity, message).in_table(SETTINGS).in_column(name)
}

fn context(spec: &'static TableSpec, settings: &Table) -> Context {
    let plain = Context { currency: Err(Gap::BadInput), valuation_date: None, amounts_in: Ok(Decimal::ONE) };
    let sheet = Sheet::new(spec, settings.clone(), plain);
    let row = sheet.row(0, Trace::Bare);
    Context {
        currency: row.currency(CURRENCY.name),
        valuation_date: spec.column(VALUATION_DATE.name).and_then(|column| row.date(column.name).ok()),
        amounts_in: row.choice(AMOUNTS_IN.name).map(scale_of),
    }
}

/// For a choice of `AMOUNTS_IN`.
pub(crate) fn scale_of(choice: &str) -> Decimal {
    match choice {
        "thousands" => Decimal::ONE_THOUSAND,
        "millions" => Decimal::from(1_000_000),
        _ => Decimal::ONE,
    }
}

/// A misspelt setting or table would change the result in silence, so it is an error.
fn report_unknown_names(case: &Case, calculator: &Calculator, problems: &mut Problems) {
    for key in case.settings.keys().filter(|key| calculator.settings.column(key).is_none()) {
        let known: Vec<_> = calculator.settings.columns.iter().map(|column| column.name).collect();
        let message = format!("“{key}” is not a setting of {}. Use one of: {}.", calculator.id, known.join(", "));
        problems.push(setting_problem(Severity::Error, key, message));
    }
    for (name, table) in &case.tables {
        match calculator.table(name) {
            Err(message) => problems.push(Problem::new(Severity::Error, message).in_table(name)),
            Ok(spec) => {
                for column in table.columns().filter(|c| spec.any_column(c).is_none() && !table.is_blank_column(c)) {
                    let message =
                        format!("“{column}” is not a column of this table, and is ignored. Rename it if it is one.");
                    problems.push(Problem::new(Severity::Warning, message).in_table(name).in_column(column));
                }
            }
        }
    }
}

/// Explains a gap that no cell is to blame for, by the innermost published figure that has it.
fn unexplained(gap: Gap, detail: &Detail) -> String {
    let figure = detail.figures.values().find(|figure| figure.value() == Err(gap));
    let label = figure.and_then(Figure::label).unwrap_or("The result");
    match gap {
        Gap::Overflow => {
            format!("{label} is too large to calculate. Check the size of amounts, prices and exchange rates.")
        }
        Gap::DivisionByZero => format!("{label} would divide by zero. Open it to see which input is zero."),
        Gap::Undefined | Gap::BadInput | Gap::Running => {
            format!("{label} has no value for these inputs. Open it to see which step fails.")
        }
        Gap::MissingRule => format!("{label} needs a rule that this rulebook does not have. Choose other rules."),
    }
}
