//! The `basel` command.

mod choices;
mod input;
mod list;
mod loading;
mod output;
mod report;
mod text;

use std::io::{self, Write};
use std::process::ExitCode;

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::export::CHANGED;
use basel_workbench::{Report, Severity, example};
use clap::{Parser, Subcommand};

use input::Input;
use output::Target;

/// Calculates bank capital under the Basel and Swiss rules, and shows every step.
#[derive(Parser)]
#[command(
    name = "basel",
    version,
    after_help = "Exit status: 0 for a complete result, 1 for bad input, 2 for a bad call."
)]
enum Command {
    /// Calculate a case file, or a calculator's tables
    #[command(after_help = "Examples:\n  basel run case.json\n  \
        basel run market --rules swiss-1997 --table positions=book.csv --set currency=CHF --json")]
    Run {
        #[command(flatten)]
        input: Input,
        /// Print the figures and problems as JSON
        #[arg(long)]
        json: bool,
        /// Also write the figures, problems and exhibits to a .csv or .xlsx file
        #[arg(long, value_name = "FILE")]
        export: Option<Target>,
        /// Also write the inputs, parameters and workings to an .xlsx file, with live formulas
        #[arg(long, value_name = "FILE", value_parser = Target::workbook)]
        export_formulas: Option<Target>,
    },
    /// Write the input as a case file, a workbook or CSV, in plain notation
    Convert {
        #[command(flatten)]
        input: Input,
        /// A .json, .xlsx or .csv file
        #[arg(long, value_name = "FILE")]
        to: Target,
        /// Write this table alone
        #[arg(long, value_name = "TABLE")]
        only: Option<String>,
    },
    /// Show how a figure came about, step by step
    Explain {
        #[command(flatten)]
        input: Input,
        /// The figure's key, as `run --json` prints it [default: the headline, such as capital]
        #[arg(long, value_name = "KEY")]
        figure: Option<String>,
        /// How many steps to go down
        #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(..=30))]
        depth: u8,
    },
    /// List the calculators, or what one of them takes
    List {
        #[command(subcommand)]
        what: Option<Listed>,
    },
    /// Print a table's header and a few invented rows as CSV
    Template {
        calculator: String,
        /// A workbook may have all tables, and then needs none named
        table: Option<String>,
        /// Write a .csv or .xlsx file instead
        #[arg(long, value_name = "FILE")]
        to: Option<Target>,
    },
    /// List the built-in examples, or print one as a case file
    Examples { id: Option<String> },
}

#[derive(Subcommand)]
enum Listed {
    /// The calculators, which is the default
    Calculators,
    /// A calculator's rulebooks, for --rules
    Rules { calculator: String },
    /// A calculator's tables, for --table
    Tables { calculator: String },
    /// A table's columns
    Columns { calculator: String, table: String },
    /// A calculator's settings, for --set
    Settings { calculator: String },
    /// A rulebook's parameters, for --override
    Parameters { calculator: String, rules: String },
}

/// What is wrong with the call itself, as opposed to the input.
struct BadCall(String);

impl From<String> for BadCall {
    fn from(message: String) -> Self {
        Self(message)
    }
}

/// What to print, and whether the input was good.
type Outcome = Result<(String, bool), BadCall>;

fn main() -> ExitCode {
    let (message, status) = match execute(Command::parse()) {
        Ok((output, complete)) => match io::stdout().lock().write_all(output.as_bytes()) {
            // A reader that stops early, such as `head`, is not a fault.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                (format!("Cannot print the result: {error}."), 2)
            }
            _ => return ExitCode::from(u8::from(!complete)),
        },
        Err(BadCall(message)) => (message, 2),
    };
    writeln!(io::stderr(), "error: {}", text::harmless(&message)).ok();
    ExitCode::from(status)
}

fn execute(command: Command) -> Outcome {
    match command {
        Command::Run { input, json, export, export_formulas } => {
            let (case, report) = input.calculate()?;
            export.map(|target| output::results(&target, case.as_ref(), &report)).transpose()?;
            // Without a case or its rules there are no workings, and the report says why.
            let worked = case.as_ref().filter(|_| report.detail.rulebook.is_some());
            export_formulas.zip(worked).map(|(target, case)| output::formulas(&target, case, &report)).transpose()?;
            let output = if json { as_json(&report)? } else { report::whole(case.as_ref(), &report) };
            let is_complete = report.is_complete();
            // The process is about to end, which frees millions of pieces faster than one by one.
            std::mem::forget((case, report));
            Ok((output, is_complete))
        }
        Command::Explain { input, figure, depth } => {
            let (_, report) = input.calculate()?;
            explain(&report, figure.as_deref().unwrap_or(report.detail.headline.key), depth)
        }
        Command::List { what } => Ok((list::list(what.unwrap_or(Listed::Calculators))?, true)),
        Command::Convert { input, to, only } => {
            let (case, report) = input.calculate()?;
            case.as_ref().map(|case| output::inputs(&to, case, only.as_deref())).transpose()?;
            Ok((report::problems(report.problems().iter()).trim_start().to_owned(), report.is_complete()))
        }
        Command::Template { calculator, table, to } => {
            Ok((output::template(to.as_ref(), Calculator::find(&calculator)?, table.as_deref())?, true))
        }
        Command::Examples { id: None } => Ok((list::examples(), true)),
        Command::Examples { id: Some(id) } => match example(&id) {
            Some(case) => Ok((case.to_json(), true)),
            None => Err(BadCall(format!("“{id}” is not an example. `basel examples` lists them."))),
        },
    }
}

fn as_json(report: &Report) -> Result<String, String> {
    serde_json::to_string_pretty(report).map(|json| json + "\n").map_err(|error| error.to_string())
}

fn explain(report: &Report, key: &str, depth: u8) -> Outcome {
    let workings = match report.explain(key, depth.into()) {
        Some(workings) => workings.lines().map(|line| text::harmless(line) + "\n").collect(),
        None if report.is_complete() => {
            return Err(BadCall(format!("This result has no figure “{key}”. `basel run --json` lists its figures.")));
        }
        None => String::new(),
    };
    let grave = report.problems().iter().filter(|problem| problem.severity != Severity::Info);
    let mark = if report.detail.rules_changed { format!("{CHANGED}\n") } else { String::new() };
    Ok((mark + &workings + &report::problems(grave), report.is_complete()))
}
