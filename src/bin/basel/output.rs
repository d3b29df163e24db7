//! The files that the command writes.

use std::str::FromStr;

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::export::{self, Page};
use basel_workbench::{Case, Report};

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Csv,
    Xlsx,
    Json,
}

/// A file to write, whose name gives its format.
#[derive(Clone)]
pub struct Target {
    path: String,
    format: Format,
}

impl FromStr for Target {
    type Err = &'static str;

    fn from_str(path: &str) -> Result<Self, Self::Err> {
        let format = match path.to_lowercase().rsplit_once('.') {
            Some((_, "csv")) => Format::Csv,
            Some((_, "xlsx")) => Format::Xlsx,
            Some((_, "json")) => Format::Json,
            _ => return Err("the name must end in .csv, .xlsx or, for a case file, .json"),
        };
        Ok(Self { path: path.to_owned(), format })
    }
}

impl Target {
    pub fn workbook(path: &str) -> Result<Self, &'static str> {
        path.parse().ok().filter(|target: &Self| target.format == Format::Xlsx).ok_or("the name must end in .xlsx")
    }

    fn write(&self, bytes: &[u8]) -> Result<(), String> {
        std::fs::write(&self.path, bytes).map_err(|error| format!("{} cannot be written: {error}.", self.path))
    }

    fn write_pages(&self, pages: &[Page]) -> Result<(), String> {
        match self.format {
            Format::Csv => self.write(export::csv(pages).as_bytes()),
            Format::Xlsx => self.write(&export::xlsx(pages).map_err(|error| error.to_string())?),
            Format::Json => Err("Only a whole case can be written as .json. Name a .csv or .xlsx file.".to_owned()),
        }
    }
}

pub fn results(target: &Target, case: Option<&Case>, report: &Report) -> Result<(), String> {
    target.write_pages(&export::results(case.map_or("", |case| &case.name), report))
}

pub fn formulas(target: &Target, case: &Case, report: &Report) -> Result<(), String> {
    target.write_pages(&export::formulas(case, report).map_err(|error| error.to_string())?)
}

pub fn inputs(target: &Target, case: &Case, only: Option<&str>) -> Result<(), String> {
    let calculator = Calculator::find(&case.calculator)?;
    let only = match (only, target.format, case.tables.keys().collect::<Vec<_>>().as_slice()) {
        (Some(name), ..) => name,
        (None, Format::Json, _) => return target.write(case.to_json().as_bytes()),
        (None, Format::Xlsx, _) => return target.write_pages(&export::case(calculator, case)),
        (None, Format::Csv, [name]) => name,
        (None, Format::Csv, _) => return Err("A CSV file holds one table. Choose it with --only.".to_owned()),
    };
    target.write_pages(&[export::table(calculator.table(only)?, &case.table(only).cloned().unwrap_or_default())])
}

/// Gives what to print.
pub fn template(target: Option<&Target>, calculator: &Calculator, table: Option<&str>) -> Result<String, String> {
    let is_workbook = target.is_some_and(|target| target.format == Format::Xlsx);
    let mut pages = match table {
        Some(name) => export::template(&[calculator.table(name)?]),
        None if is_workbook => export::template(calculator.tables),
        None => {
            let names: Vec<_> = calculator.tables.iter().map(|spec| spec.name).collect();
            return Err(format!("Name a table ({}), or write them all with --to FILE.xlsx.", names.join(", ")));
        }
    };
    if !is_workbook {
        pages.truncate(1);
    }
    match target {
        Some(target) => target.write_pages(&pages).map(|()| String::new()),
        None => Ok(export::csv(&pages).trim_start_matches('\u{feff}').replace("\r\n", "\n")),
    }
}
