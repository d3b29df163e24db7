//! Reads the obligors. Rows with one name are positions of one obligor.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;

use super::simulation::{Obligor, Position};
use crate::figure::{Figure, Gap, Precision, Trace, to_float};
use crate::models::tables::obligors::OBLIGORS;
use crate::pricing::normal_quantile;
use crate::pricing::random::Random;
use crate::report::{Problem, Severity, row_list};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Name, Row, Sheet};

const FACTORS: [&str; 2] = ["region", "sector"];
const LOADINGS: [&str; 2] = ["region_loading", "sector_loading"];

/// What an obligor's first row says of it.
struct Traits {
    pd: Decimal,
    factors: [Name; 2],
    loadings: [Decimal; 2],
}

pub struct Pool {
    pub obligors: Vec<Obligor>,
    pub factors: [Vec<u64>; 2],
}

pub fn floored_pd(rules: &Rules, row: &Row) -> Figure {
    let pd = row.figure("pd").max(&rules.get("default.pd_floor"));
    pd.named(format_args!("PD with its floor, {}", row.title())).cited(rules.rule("default.pd_floor"))
}

fn share(row: &Row, column: &str) -> Result<Decimal, Gap> {
    match row.figure(column).value()? {
        share if share.abs() > Decimal::ONE => Err(row.refuse(column, "This cannot exceed 100%. Give it in percent.")),
        share => Ok(share),
    }
}

impl Traits {
    fn read(row: &Row) -> Result<Self, Gap> {
        let (pd, [region, sector]) = (share(row, "pd"), FACTORS.map(|column| Name::read(row, column)));
        let [first, second] = LOADINGS.map(|column| share(row, column));
        let loadings = [first?, second?];
        if loadings.iter().map(|loading| loading * loading).sum::<Decimal>() > Decimal::ONE {
            let message = "The squares of the two loadings add up to over 100% of the assets' variance. Lower them.";
            return Err(row.refuse(LOADINGS[1], message));
        }
        for (column, _) in LOADINGS.into_iter().zip(loadings).filter(|(_, loading)| loading.is_zero()) {
            row.warn(column, "The rules ask that each obligor depend on factors of both types. Give a loading.");
        }
        Ok(Self { pd: pd?, factors: [region?, sector?], loadings })
    }

    /// A later row may leave these cells empty, but not contradict them.
    fn check(&self, row: &Row) {
        let numbers = [("pd", self.pd), (LOADINGS[0], self.loadings[0]), (LOADINGS[1], self.loadings[1])];
        let numbers = numbers
            .map(|(column, own)| (column, row.has(column) && share(row, column).is_ok_and(|given| given != own)));
        let names = FACTORS.into_iter().zip(&self.factors);
        let names = names.map(|(column, own)| (column, Name::optional(row, column).is_some_and(|given| given != *own)));
        for (column, _) in names.chain(numbers).filter(|(_, differs)| *differs) {
            row.refuse(column, "An earlier row of this obligor says otherwise. Make them agree, or leave this empty.");
        }
    }
}

/// A position's value, its LGD, and the part of the year for which it is held.
fn position(row: &Row) -> Result<[f64; 3], Gap> {
    let (value, lgd) = (row.figure("market_value").value(), share(row, "lgd"));
    let held = row.optional("maturity", Row::figure).map_or(Ok(Decimal::ONE), |term| term.value());
    Ok([value?, lgd?, held?.min(Decimal::ONE)].map(to_float))
}

pub fn read(run: &mut Run, sheet: &Sheet) -> Result<Pool, Gap> {
    let (errors, mut named) = (run.problems.errors(), IndexMap::<_, (Result<Traits, Gap>, Vec<_>)>::new());
    let mut check = Ok(());
    sheet.read(&mut run.problems, |row| {
        let (name, position) = (Name::read(row, "name"), position(row));
        check = check.and(position.map(drop));
        let Ok(name) = name else { return };
        let entry = named.entry(name).and_modify(|(traits, _)| traits.iter().for_each(|traits| traits.check(row)));
        entry
            .or_insert_with(|| (Traits::read(row), Vec::new()))
            .1
            .extend(position.map(|position| (row.index, position)));
    });
    check.and(if run.problems.errors() > errors { Err(Gap::BadInput) } else { Ok(()) })?;

    let (mut names, mut quantiles): ([IndexSet<Name>; 2], HashMap<_, _>) = Default::default();
    let mut quantile = |share: f64| *quantiles.entry(share.to_bits()).or_insert_with(|| normal_quantile(share));
    let (mut obligors, mut raised, mut brief, mut check) = (Vec::new(), Vec::new(), Vec::new(), Ok(()));
    named.sort_keys();
    for (name, (traits, rows)) in named {
        let (Traits { pd: given, factors: [region, sector], loadings }, first) = (traits?, rows[0].0);
        let pd = floored_pd(&run.rules, &sheet.row(first, Trace::Bare)).value()?.min(Decimal::ONE);
        raised.extend((pd > given).then(|| sheet.row_number(first)));
        if pd == Decimal::ONE && is_net_short(sheet, rows.iter().map(|(row, _)| *row)) {
            let message = "A short position in an obligor that is sure to default would count as a sure gain, which its \
                           value holds already. Give a PD below 100%, or remove the obligor.";
            run.problems.push(sheet.problem(Severity::Error, first, "pd", message));
            check = Err(Gap::BadInput);
        }
        let (pd, loadings) = (to_float(pd), loadings.map(to_float));
        let threshold = quantile(pd);
        brief.extend(rows.iter().filter(|(_, [.., held])| *held < 1.0).map(|(row, _)| sheet.row_number(*row)));
        let position = |(row, [value, lgd, held]): (usize, [f64; 3])| {
            // Defaults come at a constant rate through the year.
            let threshold = if held < 1.0 { quantile(1.0 - libm::pow(1.0 - pd, held)) } else { threshold };
            Position { row, value, lgd, severity: quantile(lgd), threshold }
        };
        obligors.push(Obligor {
            key: key("name", &name),
            factors: [names[0].insert_full(region).0, names[1].insert_full(sector).0],
            own_loading: libm::sqrt((1.0 - loadings[0] * loadings[0] - loadings[1] * loadings[1]).max(0.0)),
            positions: rows.into_iter().map(position).collect(),
            loadings,
            threshold,
        });
    }
    let floor = run.rules.get("default.pd_floor").shown(Precision::Working);
    remark(run, raised, "pd", |rows| format!("The PD is raised to the floor of {floor} in {rows}."));
    let cite = run.rules.rule("default.constant_positions").cite;
    remark(run, brief, "maturity", |rows| {
        format!(
            "In {rows}, a default after the maturity passes the position by. The rules hold positions constant for the \
             year ({cite}), so keep a maturity only where they allow it, as for a hedge that ends early. Its days \
             are calendar days: 60 trading days are 0.24y."
        )
    });
    let factors = [0, 1].map(|kind| names[kind].iter().map(|name| key(FACTORS[kind], name)).collect());
    check.map(|()| Pool { obligors, factors })
}

fn is_net_short(sheet: &Sheet, rows: impl Iterator<Item = usize>) -> bool {
    let losses = rows.map(|row| sheet.row(row, Trace::Bare)).map(|row| row.figure("market_value") * row.figure("lgd"));
    Figure::sum(losses).value().is_ok_and(|loss| loss < Decimal::ZERO)
}

/// With its column, since a region may have the name of an obligor.
fn key(column: &str, name: &Name) -> u64 {
    Random::key(&format!("{column}: {}", name.key()))
}

fn remark(run: &mut Run, mut rows: Vec<usize>, column: &str, message: impl FnOnce(String) -> String) {
    rows.sort_unstable();
    if let Some(list) = row_list(&rows) {
        let problem = Problem::new(Severity::Info, message(list));
        run.problems.push(problem.in_table(OBLIGORS.name).in_row(rows[0]).in_column(column));
    }
}
