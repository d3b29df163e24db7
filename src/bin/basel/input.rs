//! From the arguments of `run` and `explain` to a case.

use std::io::Read;

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::{import, limits};
use basel_workbench::{Case, Problem, Report, Severity};
use clap::Args;

use crate::BadCall;
use crate::choices::Choices;
use crate::loading::Loading;

#[derive(Args)]
pub struct Input {
    /// A case file, or a calculator from `basel list`. A file named - is the standard input
    #[arg(value_name = "CASE.json|CALCULATOR")]
    subject: String,
    /// The rulebook, from `basel list rules CALCULATOR`
    #[arg(long, value_name = "ID")]
    rules: Option<String>,
    /// Read a table from a CSV, TSV, xlsx, xls or ods file
    #[arg(long = "table", value_name = "NAME=FILE", value_parser = pair, num_args = 1..)]
    tables: Vec<(String, String)>,
    /// Read a workbook that has a sheet for each table
    #[arg(long, value_name = "FILE")]
    workbook: Option<String>,
    /// Set a setting, from `basel list settings CALCULATOR`
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = pair, num_args = 1..)]
    settings: Vec<(String, String)>,
    /// Change a parameter of the rules, from `basel list parameters CALCULATOR RULES`
    #[arg(long = "override", value_name = "KEY=VALUE", value_parser = pair, num_args = 1..)]
    overrides: Vec<(String, String)>,
    #[command(flatten)]
    choices: Choices,
}

fn pair(argument: &str) -> Result<(String, String), String> {
    let (key, value) = argument.split_once('=').ok_or("an = is missing")?;
    Ok((key.trim().to_owned(), value.to_owned()))
}

impl Input {
    /// There is no case if a file could not be read as it was meant.
    pub fn calculate(&self) -> Result<(Option<Case>, Report), BadCall> {
        let case = match self.case()? {
            Ok(case) => case,
            Err(message) => return Ok((None, import::refusal(vec![Problem::new(Severity::Error, message)]))),
        };
        let adjust = |case: &mut Case| {
            self.settings.iter().for_each(|(key, value)| case.set(key, value));
            self.overrides.iter().for_each(|(key, value)| case.set_override(key, value));
        };
        let mut loading = Loading::new(case, &self.choices);
        adjust(&mut loading.case);
        if let Some(path) = &self.workbook {
            let named: Vec<_> = self.tables.iter().map(|(name, _)| name.as_str()).collect();
            loading.workbook(path, &named, adjust)?;
        }
        for (index, (name, path)) in self.tables.iter().enumerate() {
            if self.tables[..index].iter().any(|(earlier, _)| earlier == name) {
                return Err(BadCall(format!("The table {name} is given twice. Put its rows in one file.")));
            }
            loading.table(name, path)?;
        }
        loading.finish()
    }

    fn case(&self) -> Result<Result<Case, String>, BadCall> {
        let subject = &self.subject;
        let is_file = subject == "-" || subject.contains(['.', '/', '\\']) || std::path::Path::new(subject).is_file();
        let mut case = match (Calculator::find(subject), &self.rules) {
            (Ok(_), Some(rules)) => Case::new(subject, rules),
            (Ok(calculator), None) => {
                let ids: Vec<_> = calculator.rulebooks.iter().map(|book| book.id).collect();
                return Err(BadCall(format!("Choose the rules with --rules. Use one of: {}.", ids.join(", "))));
            }
            (Err(message), _) if !is_file => return Err(BadCall(format!("{message} Or name a case file."))),
            (Err(_), _) => match read_case(subject) {
                Ok(case) => case,
                unreadable => return Ok(unreadable),
            },
        };
        if let Some(rules) = &self.rules {
            Calculator::find(&case.calculator)?.rulebook(rules)?;
            case.rules.clone_from(rules);
        }
        Ok(Ok(case))
    }
}

fn read_case(path: &str) -> Result<Case, String> {
    let bytes = read(path)?;
    let case = import::encoding::decode(&bytes, None, import::encoding::own_decoder)
        .and_then(|(json, _)| Case::from_json(&json));
    case.map_err(|error| match path.to_lowercase().rsplit('.').next() {
        Some("xlsx" | "xls" | "ods") => {
            format!("{path} is a workbook, not a case file. Use: basel run CALCULATOR --rules ID --workbook {path}")
        }
        Some("csv" | "tsv") => {
            format!("{path} is a table, not a case file. Use: basel run CALCULATOR --rules ID --table NAME={path}")
        }
        _ => format!("{path}: {error}"),
    })
}

/// Reads no further than the limit, also from a pipe that has no end.
pub fn read(path: &str) -> Result<Vec<u8>, String> {
    let failed = |error: std::io::Error| format!("{path} cannot be read: {error}.");
    let check = |size: u64| limits::check_file_size(size).map_err(|error| format!("{path}: {error}"));
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if path == "-" {
        Box::new(std::io::stdin())
    } else {
        let file = std::fs::File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        check(size)?;
        bytes.reserve_exact(size as usize);
        Box::new(file)
    };
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    check(bytes.len() as u64)?;
    Ok(bytes)
}
