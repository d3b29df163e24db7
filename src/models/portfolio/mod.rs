//! What is held, and what it gains or loses when risk factors move.

mod compiler;
mod legs;
mod lookup;
mod options;
mod piece;
mod program;
mod revaluation;
mod rows;
mod series;
mod standard;

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

pub use revaluation::{Pricer, Revaluation};

use super::job::Job;
use super::tables::exposures::FACTOR_EXPOSURES;
use crate::figure::{Figure, Gap, Trace, Unit, to_float};
use crate::report::Report;
use crate::run::Run;
use crate::table::{Name, Sheet};
use compiler::Compiler;
use program::Program;
use rows::Rows;
use series::{Catalogue, Role};

const SECTION: &str = "Holdings";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Class {
    InterestRate,
    CreditSpread,
    Equity,
    Currency,
    Commodity,
}

/// A series of the history that the portfolio depends on.
pub struct Factor {
    pub name: Name,
    /// Known for a factor of a position or option.
    pub class: Option<Class>,
    /// Whether it is a rate, yield or spread, which moves by differences. Known for a factor of a position or option.
    pub is_rate: Option<bool>,
    pub is_volatility: bool,
    /// Whether the history must have it. A volatility without a series stays as it is, and the report says so.
    pub is_required: bool,
    /// The first row that needs it.
    pub origin: Origin,
}

/// A table, a row's number and a column.
pub type Origin = (&'static str, usize, &'static str);

impl Factor {
    fn new(name: Name, role: Option<Role>, origin: Origin) -> Self {
        Self {
            name,
            class: role.map(|(Role::Price(class) | Role::Rate(class) | Role::Volatility(class))| class),
            is_rate: role.map(|role| matches!(role, Role::Rate(_))),
            is_volatility: matches!(role, Some(Role::Volatility(_))),
            is_required: true,
            origin,
        }
    }
}

/// Scenarios, each with one move for each of the portfolio's factors.
pub struct Moves {
    /// For each factor: a share of its level if true, and otherwise a difference (for a rate, as a fraction).
    pub is_relative: Vec<bool>,
    /// Scenario by scenario.
    pub values: Vec<f64>,
}

pub struct Portfolio {
    pub factors: Vec<Factor>,
    sheet: Sheet,
    /// The index of an exposure's row, its factor and its amount.
    exposures: Vec<(usize, usize, f64)>,
    rows: Option<Arc<Rows>>,
    program: Program,
    levels: OnceLock<Vec<(Figure, bool)>>,
    check: Result<(), Gap>,
}

fn series_names(run: &Run) -> Vec<Name> {
    let Some(history) = run.case.table("history") else { return Vec::new() };
    let base = super::measure::base(run).map(|base| Name::new(base.code()));
    history.columns().filter(|name| !history.is_blank_column(name)).map(Name::new).chain(base).collect()
}

impl Portfolio {
    /// Nothing if the case has no exposures, positions or options. Categories `outside` the model need no series.
    pub fn read(run: &mut Run, outside: &[Class]) -> Option<Arc<Self>> {
        let (sheet, mut compiler) = (run.sheet(&FACTOR_EXPOSURES), Compiler::default());
        // These come first, since they know what kind of factor each series is.
        let (rows, mut check) = match Rows::read(run, Catalogue::new(series_names(run)), outside, &mut compiler) {
            Some((rows, check)) => (Some(Arc::new(rows)), check),
            None if sheet.is_blank() => return None,
            None => (None, Ok(())),
        };
        let mut exposures = Vec::new();
        sheet.read(&mut run.problems, |row| match (Name::read(row, "factor"), row.figure("amount").value()) {
            (Ok(name), Ok(amount)) => {
                compiler.origin = (FACTOR_EXPOSURES.name, sheet.row_number(row.index), "factor");
                exposures.push((row.index, compiler.factor(&name, None), to_float(amount)));
            }
            _ => check = Err(Gap::BadInput),
        });
        let (factors, program) = compiler.finish();
        let names = || factors.iter().map(|factor| factor.name.clone()).collect();
        rows.iter().for_each(|rows| run.exhibit(rows.exhibit(names())));
        Some(Arc::new(Self { factors, sheet, exposures, rows, program, levels: OnceLock::new(), check }))
    }

    /// Fails if a row could not be read.
    pub fn check(&self) -> Result<(), Gap> {
        self.check
    }

    /// The first row with an issuer that can default.
    pub fn issued(&self) -> Option<Origin> {
        self.rows.as_ref()?.issued
    }

    pub fn has_options(&self) -> bool {
        !self.program.contracts.is_empty()
    }

    /// Today's level of each factor, and whether it is a rate. A price that moves by differences needs it, and so does a
    /// rate that moves by shares.
    pub fn set_levels(&self, levels: Vec<(Figure, bool)>) {
        self.levels.get_or_init(|| levels);
    }

    /// Turns a factor's move into what the holdings take: a share of a price, or a difference in a rate.
    fn as_priced(&self, factor: usize, is_relative: &[bool], change: Figure) -> Figure {
        let Some((level, is_rate)) = self.levels.get().and_then(|levels| levels.get(factor)) else {
            return Figure::withheld(Gap::Undefined);
        };
        let name = &self.factors[factor].name;
        match (is_rate, is_relative.get(factor)) {
            (true, Some(true)) => (change * level).in_unit(Unit::Percent).named(format_args!("Change in {name}")),
            (false, Some(false)) => (change / level)
                .in_unit(Unit::Percent)
                .named(format_args!("Move of {name}, as a share of today's level")),
            _ => change,
        }
    }

    pub fn pricer(&self, is_relative: &[bool]) -> Result<Pricer, Gap> {
        self.check?;
        let scale = |factor| self.as_priced(factor, is_relative, Figure::bare(Ok(1.into()))).value().map(to_float);
        let mut exposures = vec![0.0; self.factors.len()];
        let scales: Vec<_> = (0..self.factors.len()).map(scale).collect::<Result<_, _>>()?;
        self.exposures.iter().for_each(|(_, factor, amount)| exposures[*factor] += amount * scales[*factor]);
        Ok(Pricer { program: self.program.clone(), scales, exposures })
    }

    /// The gain for each 1 of a small move in each factor.
    pub fn slopes(&self, is_relative: &[bool]) -> Result<Vec<f64>, Gap> {
        Ok(self.pricer(is_relative)?.slopes())
    }

    /// The gain in each scenario, in the reporting currency. In the page a long run is a gap until a worker has done it.
    pub fn gains(&self, run: &mut Run, moves: &Moves) -> Result<Arc<[f64]>, Gap> {
        Job::Revaluation(Revaluation { pricer: self.pricer(&moves.is_relative)?, moves: moves.values.clone() })
            .result(run)
    }

    /// One scenario's gain, which opens to each row's. `moves` has a figure for each factor.
    pub fn gain(self: &Arc<Self>, is_relative: &[bool], moves: Vec<Figure>) -> Figure {
        let floats: Result<Vec<_>, _> = moves.iter().map(|change| change.value().map(to_float)).collect();
        let value = self.pricer(is_relative).and_then(|pricer| match floats? {
            floats if floats.len() == self.factors.len() => Ok(pricer.gain(&floats, &mut Vec::new())),
            _ => Err(Gap::Undefined),
        });
        let (this, is_relative) = (self.clone(), is_relative.to_vec());
        let places: HashMap<_, _> = self.factors.iter().map(|factor| factor.name.clone()).zip(0..).collect();
        let rows = self.rows.as_ref().map_or(0, |rows| rows.len());
        let term = move |index: usize| {
            let change = |factor: usize| moves.get(factor).cloned().unwrap_or_else(|| Figure::withheld(Gap::Undefined));
            if let Some(rows) = this.rows.as_ref().filter(|rows| index < rows.len()) {
                return rows.gain(index, &|name| match places.get(name) {
                    Some(&factor) => this.as_priced(factor, &is_relative, change(factor)),
                    None => Figure::withheld(Gap::BadInput),
                });
            }
            let (row, factor, _) = this.exposures[index - rows];
            let row = this.sheet.row(row, Trace::Full);
            (row.figure("amount") * this.as_priced(factor, &is_relative, change(factor)))
                .in_unit(Unit::Amount)
                .named(format_args!("Gain on {}", row.title()))
        };
        Figure::grouped(value, rows + self.exposures.len(), term)
    }

    pub fn has_exposure_to(&self, factor: usize) -> bool {
        self.exposures.iter().any(|(_, own, _)| *own == factor)
    }

    /// Under the `market` rulebook of the time. Nothing if the case has neither positions nor options.
    pub fn by_standard_method(&self, run: &mut Run) -> Option<Result<Report, Gap>> {
        self.rows.as_ref().map(|_| self.check.and_then(|()| standard::report(run)))
    }
}
