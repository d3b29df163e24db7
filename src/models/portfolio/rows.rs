//! The positions and options, read once into the program and again, row by row, for their workings.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::compiler::Compiler;
use super::legs::Mapper;
use super::lookup::{Lack, Lookup, What};
use super::piece::Piece;
use super::series::Catalogue;
use super::{Class, Origin, SECTION};
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::market::lending::{self, COMPOUNDING, Components, Note, OPTIONS, POSITIONS, Reader, Risk};
use crate::models::value_at_risk::settings::SPECIFIC_RISK;
use crate::rates::Rates;
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::report::{Problem, Severity};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Name, Row};

pub struct Rows {
    catalogue: Catalogue,
    rates: Rates,
    components: Arc<Components>,
    gold: Class,
    all: Vec<Kept>,
    pub issued: Option<Origin>,
}

struct Kept {
    reader: Arc<Reader>,
    index: usize,
    factors: Vec<usize>,
}

const TWO_CURRENCIES: Note = Note {
    severity: Severity::Warning,
    column: "currency",
    message: "An earlier row takes the same series as a price in another currency. State both rows in the series' \
              currency, or give each a series that names its currency, such as “Gold USD”.",
};

impl Rows {
    /// Nothing if the case has neither table. The check fails if a row is missing from the program.
    pub fn read(
        run: &mut Run,
        catalogue: Catalogue,
        outside: &[Class],
        compiler: &mut Compiler,
    ) -> Option<(Self, Result<(), Gap>)> {
        let has_options = !run.sheet(&OPTIONS).is_blank();
        if run.sheet(&POSITIONS).is_blank() && !has_options {
            return None;
        }
        if has_options {
            run.choice(COMPOUNDING.name).ok();
        }
        let (rules, errors) = (run.rules.clone(), run.problems.errors());
        let gold = Class::of_gold(&rules);
        let (mut all, mut lacks, mut check) = (Vec::new(), IndexMap::new(), Ok(()));
        let models_issuers =
            !rules.has("shortfall") && run.peek(|row| row.choice(SPECIFIC_RISK.name)) != Ok("standard");
        let (mut currencies, mut issued) = (HashMap::new(), None);
        let (rates, components) = lending::split_rows(run, |rates, components, reader, row, split| {
            let mut mapper = Mapper::new(Lookup::new(&catalogue, rates, gold), components, row);
            compiler.origin = (reader.sheet.spec.name, reader.sheet.row_number(row.index), "instrument");
            let has_issuer =
                |risk: &Risk| risk.share().is_some() || risk.debt().is_some_and(|debt| debt.security.is_some());
            if mapper.is_traded() && split.legs.iter().any(|leg| has_issuer(&leg.risk)) {
                issued.get_or_insert(compiler.origin);
            }
            let outcome = admit(&rules, components, row, models_issuers).and_then(|()| mapper.map(split));
            match outcome.and_then(|()| mapper.pieces.iter().try_for_each(|piece| compiler.add(piece))) {
                Ok(()) => {}
                Err(Gap::BadInput) => check = Err(Gap::BadInput),
                Err(_) => {
                    check =
                        Err(row.refuse("instrument", "This row cannot be priced. Check its amounts, dates and rates."));
                }
            }
            let is_modelled = |lack: &Lack| lack.category(gold).is_none_or(|own| !outside.contains(&own));
            for lack in mapper.lookup.lacks.take().into_iter().filter(is_modelled) {
                lacks.entry(lack).or_insert((compiler.origin.0, compiler.origin.1, 0)).2 += 1;
            }
            let mut priced = mapper.lookup.priced.take().into_iter();
            if priced.any(|(name, currency)| *currencies.entry(name).or_insert(currency) != currency) {
                mapper.notes.push(TWO_CURRENCIES);
            }
            all.push(Kept { reader: reader.clone(), index: row.index, factors: compiler.used.drain(..).collect() });
            mapper.notes
        })?;
        report(run, lacks, models_issuers);
        let check = if run.problems.errors() > errors { Err(Gap::BadInput) } else { check };
        Some((Self { catalogue, rates, components, gold, all, issued }, check))
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// A row's title, its pieces, and the series that it lacks.
    fn again(&self, index: usize, trace: Trace) -> (String, Result<Vec<Piece>, Gap>, Vec<Lack>) {
        let Kept { reader, index, .. } = &self.all[index];
        let row = reader.sheet.row(*index, trace);
        let mut mapper = Mapper::new(Lookup::new(&self.catalogue, &self.rates, self.gold), &self.components, &row);
        let outcome = mapper.map(&reader.split(&row).1);
        (row.title().to_string(), outcome.map(|()| mapper.pieces), mapper.lookup.lacks.take())
    }

    pub fn gain(&self, index: usize, series: &dyn Fn(&Name) -> Figure) -> Figure {
        let (title, pieces, _) = self.again(index, Trace::Full);
        let gain = match pieces.as_deref() {
            Ok([only]) => only.gain(series),
            Ok(all) => Figure::sum(
                all.iter().map(|one| one.gain(series).named(format_args!("Gain on {title}, {}", one.label))),
            ),
            Err(gap) => Figure::withheld(*gap),
        };
        gain.in_unit(Unit::Amount).named(format_args!("Gain on {title}"))
    }

    pub fn exhibit(self: &Arc<Self>, factors: Vec<Name>) -> Exhibit {
        let this = self.clone();
        let note = "Every row is priced again in each scenario, after these series have moved. A date between two terms \
                    takes a share of each.";
        let line = move |index: usize| {
            let ((title, _, lacks), kept) = (this.again(index, Trace::Bare), &this.all[index]);
            let row = kept.reader.sheet.row(kept.index, Trace::Bare);
            let moving: Vec<_> = kept.factors.iter().map(|factor| factors[*factor].to_string()).collect();
            let lacking: Vec<_> = lacks.into_iter().map(|lack| lack.series).collect();
            let instrument = row.choice("instrument").unwrap_or_default();
            let instrument = if kept.reader.sheet.spec.name == OPTIONS.name {
                format!("option: {instrument}")
            } else {
                instrument.to_owned()
            };
            row![
                title,
                instrument,
                if moving.is_empty() { "Nothing".to_owned() } else { moving.join(", ") },
                lacking.join(", ")
            ]
        };
        let columns = ["Row", "Instrument", "Moves with", "Not in the history"];
        let listing = Listing::lazy(&columns, self.len(), line);
        Exhibit::new(SECTION, "The series that move each row", note, || Body::Listing(listing))
    }
}

/// Refuses what the rules keep out of the model.
fn admit(rules: &Rules, components: &Components, row: &Row, models_issuers: bool) -> Result<(), Gap> {
    let (rule, what, remedy) = match row.choice("instrument")? {
        _ if row.has("book") && row.choice("book")? != "trading" => return Ok(()),
        "securitisation" if models_issuers && rules.has("specific.incremental") => {
            let message = "A securitisation keeps its standard charge for specific risk, which is not added here. Give it as standard_charge.";
            row.warn("instrument", message);
            return Ok(());
        }
        "securitisation" => ("revaluation.no_securitisations", "a securitisation", "Remove"),
        "fund" if !components.has_parts(&Name::read(row, "name")?) => (
            "revaluation.no_opaque_funds",
            "a fund whose parts are unknown",
            "List them in the components table, or remove",
        ),
        _ => return Ok(()),
    };
    if !rules.has(rule) {
        return Ok(());
    }
    let cite = rules.rule(rule).cite;
    let message =
        format!("No model may measure {what} ({cite}). {remedy} the row, and charge it by the standardised approach.");
    Err(row.refuse("instrument", message))
}

/// Each missing series is an error once, on its first row. Those that a row can do without share a remark by kind.
fn report(run: &mut Run, lacks: IndexMap<Lack, (&'static str, usize, usize)>, models_issuers: bool) {
    let mut groups: IndexMap<(What, Option<&str>), Vec<_>> = IndexMap::new();
    for (lack, place) in &lacks {
        let own = (lack.what.severity() == Severity::Error).then_some(lack.series.as_str());
        groups.entry((lack.what, own)).or_default().push((lack, *place));
    }
    for group in groups.values() {
        let (lack, (table, row, _)) = group[0];
        let others = match group.iter().map(|(_, (.., rows))| rows).sum::<usize>() - 1 {
            0 => String::new(),
            _ => format!(" The tab “{SECTION}” shows the other rows that lack a series."),
        };
        // No standard charge then stands in for the risk that the model misses.
        let is_uncharged = models_issuers && matches!(lack.what, What::OwnShare | What::Spread);
        let severity = if is_uncharged { Severity::Warning } else { lack.what.severity() };
        let problem = Problem::new(severity, lack.message() + &others);
        run.problems.push(problem.in_table(table).in_row(row).in_column(lack.column));
    }
}
