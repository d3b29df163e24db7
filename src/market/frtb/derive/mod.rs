//! Works out sensitivities, curvature and jumps to default from the positions and options that the older rules take.

mod credit;
mod currencies;
mod curves;
mod default;
mod holdings;
mod listing;
mod options;
mod rate_options;
mod shock;
mod subject;

use std::collections::BTreeSet;
use std::fmt::Display;
use std::sync::Arc;

use indexmap::IndexMap;

pub use listing::exhibit;

use super::Basis;
use super::factor::{Factor, Key, Measure, Portfolio, RiskClass};
use super::ledger::Derived;
use super::reading::RiskType;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::market::book::{self, Checks, Reader};
use crate::market::instruments::{Note, Split};
use crate::market::leg::Part;
use crate::market::position::is_zero;
use crate::market::risk::{Class, Risk};
use crate::market::split::Components;
use crate::report::Severity;
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Name, Row};

#[derive(Default)]
pub struct Derivation {
    pub amounts: Vec<Derived>,
    /// The kinds of which an amount could not be placed.
    pub failed: Vec<RiskType>,
    /// The kinds that a row could have added to, had it been readable.
    pub at_stake: Vec<RiskType>,
}

/// What one row comes to.
#[derive(Default)]
struct Outcome {
    terms: IndexMap<Key, Vec<Figure>>,
    failed: Vec<RiskType>,
    notes: Vec<Note>,
}

struct Deriver<'a> {
    basis: &'a Basis,
    rules: &'a Rules,
    /// Absent while the parts themselves are checked.
    components: Option<&'a Components>,
    row: &'a Row<'a>,
    outcome: Outcome,
}

/// A row's amounts again, with their workings.
struct Again {
    basis: Arc<Basis>,
    components: Arc<Components>,
}

impl Again {
    fn amount(&self, reader: &Reader, index: usize, key: &Key) -> Figure {
        let row = reader.sheet.row(index, Trace::Full);
        let mut deriver = Deriver::new(&self.basis, Some(&self.components), &row);
        deriver.derive(&reader.split(&row).1);
        let terms = deriver.outcome.terms.swap_remove(key).unwrap_or_default();
        let (what, rule) = listing::subject(&self.basis.rules, key);
        Figure::sum(terms).in_unit(Unit::Amount).named(format_args!("{}: {what}", row.title())).cited(rule)
    }
}

pub fn read(run: &mut Run, market: &Arc<crate::market::Basis>, basis: &Arc<Basis>, mut checks: Checks) -> Derivation {
    let components = Components::list(run, market, &mut checks, |row, part| {
        let mut deriver = Deriver::new(basis, None, row);
        deriver.holding(part);
        deriver.outcome.notes
    });
    let again = Arc::new(Again { basis: basis.clone(), components: components.clone() });
    let (mut derivation, mut wholes, mut entities) = (Derivation::default(), BTreeSet::new(), BTreeSet::new());
    book::read_rows(run, market, &mut checks, |reader, row, split, source| {
        wholes.extend(split.legs.iter().filter_map(|leg| components.whole_of(&leg.risk)));
        entities.insert(source.entity.clone());
        let mut deriver = Deriver::new(basis, Some(&components), row);
        deriver.derive(&split);
        let Outcome { terms, failed, notes } = deriver.outcome;
        for kind in failed {
            derivation.failed.extend((!derivation.failed.contains(&kind)).then_some(kind));
        }
        for (key, terms) in terms {
            let bare = Figure::sum(terms).traced(Trace::Bare);
            // Curvature needs both of its shocks, whatever they come to.
            if !is_zero(&bare) || matches!(key, Key::Factor(Factor { measure: Measure::Curvature, .. })) {
                let (again, own, index, own_key) = (again.clone(), reader.clone(), row.index, key.clone());
                let amount = move |trace| match trace {
                    Trace::Bare => bare.clone(),
                    Trace::Full => again.amount(&own, index, &own_key),
                };
                derivation.amounts.push(Derived { key, amount: Box::new(amount), reader: reader.clone(), row: index });
            }
        }
        notes
    });
    components.report_unused(run, |whole: &Name| wholes.contains(whole));
    if market.is_additive && entities.len() > 1 {
        let message = "Under these rules the group is charged as one book. Consolidate, or give each entity a case.";
        run.refuse_setting("consolidation", message);
        checks.fail(&Class::ALL);
    }
    derivation.at_stake = Class::ALL.into_iter().filter(|class| checks.of(*class).is_err()).flat_map(kinds).collect();
    derivation
}

/// What a row of this class can add to. Any option has some interest-rate risk.
fn kinds(class: Class) -> Vec<RiskType> {
    let (classes, portfolios): (&[_], &[_]) = match class {
        Class::Interest => {
            (&[RiskClass::Credit, RiskClass::Securitisation], &[Portfolio::Issuers, Portfolio::Securitisations])
        }
        Class::Equity => (&[RiskClass::Equity], &[Portfolio::Issuers]),
        Class::Currency => (&[RiskClass::Fx], &[]),
        Class::Gold | Class::Commodity => (&[RiskClass::Commodity], &[]),
    };
    let measures = |class: &RiskClass| {
        [Measure::Delta, Measure::Vega, Measure::Curvature].map(|measure| RiskType::Sensitivity(*class, measure))
    };
    let sensitivities = classes.iter().chain(&[RiskClass::Girr]).flat_map(measures);
    sensitivities.chain(portfolios.iter().copied().map(RiskType::Default)).collect()
}

impl<'a> Deriver<'a> {
    fn new(basis: &'a Basis, components: Option<&'a Components>, row: &'a Row<'a>) -> Self {
        Self { basis, rules: &basis.rules, components, row, outcome: Outcome::default() }
    }

    fn derive(&mut self, split: &Split) {
        match self.instrument() {
            // An option is priced again, so the legs that stand for its delta are not needed.
            _ if !split.contracts.is_empty() => split.contracts.iter().for_each(|option| self.option(option, split)),
            "cds" => split.legs.iter().for_each(|leg| match leg.risk {
                Risk::Currency => self.holding(leg),
                _ if leg.risk.security().is_some() && leg.parts.has(Part::General) => self.credit_default_swap(leg),
                _ => {}
            }),
            "convertible" if self.is_traded() => self.convertible(),
            _ => split.legs.iter().for_each(|leg| self.holding(leg)),
        }
    }

    fn instrument(&self) -> &'static str {
        self.row.choice("instrument").unwrap_or_default()
    }

    fn is_traded(&self) -> bool {
        !gives(self.row, "book") || self.row.choice("book") == Ok("trading")
    }

    fn convertible(&mut self) {
        let message = "These rules charge the vega and curvature of a convertible's option. Enter the bond here, and the option in the options table.";
        self.row.refuse("instrument", message);
        self.outcome.failed.extend(kinds(Class::Interest).into_iter().chain(kinds(Class::Equity)));
    }

    /// `kind` is withheld if the amount has no place.
    fn add(&mut self, kind: RiskType, key: Result<Key, Gap>, amount: Figure, label: impl Display) {
        match key {
            Ok(key) => self.outcome.terms.entry(key).or_default().push(amount.in_unit(Unit::Amount).named(label)),
            Err(_) => self.outcome.failed.push(kind),
        }
    }

    fn add_to(&mut self, factor: Factor, amount: Figure, label: impl Display) {
        self.add(RiskType::Sensitivity(factor.class, factor.measure), Ok(Key::Factor(factor)), amount, label);
    }

    fn fail(&mut self, class: RiskClass, measures: &[Measure]) {
        self.outcome.failed.extend(measures.iter().map(|measure| RiskType::Sensitivity(class, *measure)));
    }

    /// Says what was assumed.
    fn note(&mut self, column: &'static str, message: &'static str) {
        self.say(Note { severity: Severity::Info, column, message });
    }

    fn warn(&mut self, column: &'static str, message: &'static str) {
        self.say(Note { severity: Severity::Warning, column, message });
    }

    fn say(&mut self, note: Note) {
        self.outcome.notes.extend((!self.outcome.notes.contains(&note)).then_some(note));
    }

    /// The notes on a part were made when the parts were checked.
    fn note_on(&mut self, row: &Row, column: &'static str, message: &'static str) {
        if std::ptr::eq(row, self.row) {
            self.note(column, message);
        }
    }
}

/// Whether the row's table has this column, and the row fills it.
fn gives(row: &Row, column: &str) -> bool {
    row.filled(column).is_some()
}
