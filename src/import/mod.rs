//! One importer for files, drops, pastes and the command line.
//!
//! Bytes become a [`Grid`] for each sheet. [`table`] finds a grid's header, maps its columns, sets totals aside, decides
//! the conventions and writes the cells in a notation that needs no context. Checking the cells is left to the
//! calculation, so that imported and typed cells get the same verdict.

mod body;
mod convention;
pub mod delimited;
pub mod encoding;
mod finding;
mod grid;
mod heading;
mod layout;
mod mapping;
mod options;
mod paste;
mod rewrite;
pub mod sheets;
mod slips;
mod units;
pub mod workbook;

pub use finding::{Finding, Question, Topic};
pub use grid::{Grid, letter};
pub use heading::units_offered;
pub use mapping::Source;
pub use options::{Answer, Dash, Header, Mapping, Options, Selector};
pub use paste::{Pasted, paste};

use crate::cell::{Currency, Mark, Order, Suffix};
use crate::order::Order as _;
use crate::report::{Problem, Report, Severity};
use crate::run::AMOUNTS_IN;
use crate::table::{Choice, Kind, Table, TableSpec};
use crate::{Case, Error, calculate, limits};
use finding::Findings;
use layout::{Layout, Places};

/// The header is looked for among this many rows with content.
const TITLE_ROWS: usize = 100;

/// A table as it was read, and how.
pub struct Imported {
    pub spec: &'static TableSpec,
    pub table: Table,
    pub header: Header,
    /// The file's columns or, if the headers run down the side, its lines.
    pub sources: Vec<Source>,
    /// What the file shows, if it is of one mind.
    pub decimal: Option<Mark>,
    pub dates: Option<Order>,
    /// Any error among these means that the table must not be used as it is.
    pub findings: Vec<Finding>,
    pub questions: Vec<Question>,
    places: Places,
}

/// Reads delimited text. Workbooks have an entry of their own, so that the page can load that code on demand.
pub fn text(bytes: &[u8], encoding: Option<&str>, delimiter: Option<char>) -> Result<Grid, Error> {
    text_by(encoding::own_decoder, bytes, encoding, delimiter)
}

pub fn text_by(
    decoder: encoding::Decoder,
    bytes: &[u8],
    encoding: Option<&str>,
    delimiter: Option<char>,
) -> Result<Grid, Error> {
    limits::check_file_size(bytes.len() as u64)?;
    let (text, encoding) = encoding::decode(bytes, encoding, decoder)?;
    refuse_other_formats(&text)?;
    let mut grid = delimited::read(&text, delimiter)?;
    grid.encoding = Some(encoding.to_owned());
    Ok(grid)
}

/// Read as delimited text, these would only get puzzling messages.
fn refuse_other_formats(text: &str) -> Result<(), Error> {
    let start = crate::cell::shortened(text.trim_start(), 20).to_lowercase().replace(char::is_whitespace, "");
    let message = match start {
        _ if ["<?xml", "<html", "<!doctype", "<table"].iter().any(|tag| start.starts_with(tag)) => {
            "This is a web page or XML, whatever its name. Open it in a spreadsheet and save it as xlsx or CSV."
        }
        _ if start.starts_with("%pdf-") => "This is a PDF. Ask for the table as a workbook or CSV.",
        _ if start.starts_with("{\"") || start.starts_with("[{") => {
            "This is JSON, not a table. If it is a case file, open it as one."
        }
        _ => return Ok(()),
    };
    Err(Error(message.to_owned()))
}

/// Reads a file of any kind.
pub fn file(bytes: &[u8], encoding: Option<&str>, delimiter: Option<char>) -> Result<Vec<Grid>, Error> {
    if workbook::is_workbook(bytes) { workbook::read(bytes) } else { Ok(vec![text(bytes, encoding, delimiter)?]) }
}

/// The table is written to suit the currency and the scale of `case`.
pub fn table(grid: &Grid, spec: &'static TableSpec, options: &Options, case: &Case) -> Imported {
    let mut findings = Findings::new(spec);
    let layout = Layout::find(grid, spec, options.header, &mut findings);
    let sources = mapping::map(&layout, spec, options, &mut findings);
    let rows = body::rows(&layout, &sources, options, &mut findings);
    if rows.len() > limits::ROWS {
        findings.add(
            Severity::Error,
            None,
            format!("A table holds {} rows at most. Add like rows together.", limits::count(limits::ROWS)),
        );
    }
    mapping::report_unmapped(&layout, &rows, &sources, &mut findings);
    let conventions = convention::decide(&layout, &rows, &sources, options, &mut findings);
    let mut table = rewrite::table(&layout, &rows, &sources, &conventions, case, &mut findings);
    let places = layout.places(&rows, &sources);
    if places.is_empty() {
        table.set_row_numbers(Some(rows.iter().map(|row| grid.number(*row)).collect()));
    }
    let (findings, questions) = findings.into_lists();
    let (decimal, dates) = (conventions.decimal, conventions.dates);
    Imported { spec, table, header: layout.header, sources, decimal, dates, findings, questions, places }
}

impl Imported {
    pub fn is_usable(&self) -> bool {
        self.findings.iter().all(|finding| finding.problem.severity != Severity::Error)
    }

    /// Turns a calculation's problems with this table into ones with the file. Others pass through.
    pub fn locate(&self, problems: &mut Vec<Problem>) {
        let mut lacking = Vec::new();
        problems.retain_mut(|problem| {
            let (Some(column), true) = (problem.column.clone(), problem.table.as_deref() == Some(self.spec.name))
            else {
                return true;
            };
            // An open question stands for its cells, and the first row that needs a missing column for the others.
            if self.questions.iter().any(|question| question.columns.contains(&column.as_str())) {
                return false;
            }
            if problem.severity == Severity::Error && problem.row.is_some() && self.table.cells(&column).is_none() {
                problem.message.insert_str(0, "The file has nothing for this column. ");
                if lacking.contains(&column) {
                    return false;
                }
                lacking.push(column.clone());
            }
            if let Some((row, across)) = problem.row.and_then(|row| self.places.find(row.checked_sub(2)?, &column)) {
                problem.row = Some(row as usize);
                problem.message = format!("In column {}: {}", letter(across), problem.message);
            }
            true
        });
    }
}

/// The currency that a case reports in.
fn reporting_currency(case: &Case) -> Option<Currency> {
    let by_rules =
        || Some(crate::calculator::Calculator::find(&case.calculator).ok()?.rulebook(&case.rules).ok()?.currency);
    Currency::read(case.setting("currency").or_else(by_rules)?.trim()).ok()
}

/// The case's `amounts_in` setting, unless that is units.
pub fn case_scale(case: &Case) -> Option<(&'static str, Suffix)> {
    let Kind::Choice(choices) = AMOUNTS_IN.kind else { return None };
    let scale = Choice::find(choices, case.setting(AMOUNTS_IN.name)?.trim())?.value;
    Some((scale, Suffix::read(scale)?))
}

/// Calculates a case whose tables were imported with these problems. An error among them withholds every figure.
pub fn report(case: &Case, imports: &[Imported], mut problems: Vec<Problem>) -> Report {
    let mut report = calculate(case);
    let is_error = |problem: &&Problem| problem.severity == Severity::Error;
    let failed: Vec<_> = problems.iter().filter(is_error).map(|problem| problem.table.clone()).collect();
    if !failed.is_empty() {
        report.detail.figures.clear();
        report.detail.summary.clear();
        report.detail.exhibits.clear();
    }
    // That a table is empty, or lacks a column, is no news if its file could not be read.
    report.problems.retain(|problem| problem.row.is_some() || !failed.contains(&problem.table));
    imports.iter().for_each(|import| import.locate(&mut report.problems));
    problems.append(&mut report.problems);
    problems.order_by_key(|problem| problem.severity);
    report.problems = problems;
    report
}

/// The report on input that could not be read at all.
pub fn refusal(problems: Vec<Problem>) -> Report {
    Report { problems, ..Report::default() }
}
