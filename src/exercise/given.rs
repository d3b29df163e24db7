//! What a student is told besides the inputs: parameters, option values, and figures that give no answer away.

use std::collections::HashSet;

use indexmap::IndexSet;

use super::walk::{MOST_VISITS, Search, is_computed, is_priced, is_zero};
use super::{Paper, question_label};
use crate::calculator::Calculator;
use crate::case::Case;
use crate::figure::Figure;
use crate::order::Order as _;
use crate::report::{Problems, Report};
use crate::rulebook::{Rule, Rulebook, Rules};

/// Further terms of a sum seldom bring in another rule.
const MOST_TERMS: usize = 200;
/// Rules whose keys start alike are shown together, if they are no more than this.
const SMALL_FAMILY: usize = 14;
const MOST_OPTION_VALUES: usize = 60;

/// The rules of a case, or of one part of a bank.
pub struct Regime {
    pub calculator: &'static str,
    pub book: &'static Rulebook,
    pub parameters: Vec<Parameter>,
}

pub struct Parameter {
    pub rule: &'static Rule,
    /// Empty if the rule's values are words.
    pub values: Vec<Figure>,
    /// The answers rest on it or on a rule beside it, or the case changes it.
    pub is_needed: bool,
}

impl Parameter {
    pub fn is_changed(&self, index: usize) -> bool {
        self.values.get(index).is_some_and(Figure::is_changed)
    }

    pub fn has_changes(&self) -> bool {
        (0..self.values.len()).any(|index| self.is_changed(index))
    }
}

fn family(rule: &Rule) -> &str {
    rule.key.split('.').next().unwrap_or(rule.key)
}

/// `used` has the rules of the workings, from the top down.
fn regime(case: &Case, report: &Report, used: &IndexSet<*const Rule>) -> Option<Regime> {
    let book = report.detail.rulebook?;
    let rules = Rules::new(book, &case.overrides, &mut Problems::default());
    let valued = || book.rules.iter().filter(|rule| !rule.values.is_empty());
    let used: Vec<_> =
        valued().filter_map(|rule| Some((used.get_index_of(&std::ptr::from_ref(rule))?, rule))).collect();
    let parameter = |rule: &'static Rule| {
        // A limit that picks a band is no operand, but it stands beside the weight that is.
        let is_small = valued().filter(|other| family(other) == family(rule)).count() <= SMALL_FAMILY;
        let beside = used.iter().filter(|(_, one)| one.cite == rule.cite || is_small && family(one) == family(rule));
        let place = beside.map(|(place, _)| *place).min();
        let mut parameter = Parameter { rule, values: rules.list(rule.key).to_vec(), is_needed: place.is_some() };
        parameter.is_needed |= parameter.has_changes();
        ((!parameter.has_changes(), place), parameter)
    };
    let mut parameters: Vec<_> = valued().map(parameter).collect();
    parameters.order_by_key(|(place, _)| *place);
    let parameters = parameters.into_iter().map(|(_, parameter)| parameter).collect();
    Some(Regime { calculator: Calculator::find(&case.calculator).ok()?.name, book, parameters })
}

impl Paper {
    /// The steps below the answers, from the top down, as far as there is time to look.
    fn workings(&self) -> Vec<Figure> {
        let (mut found, mut seen, mut next) = (self.answers.clone(), HashSet::new(), 0);
        while let Some(figure) = found.get(next).filter(|_| found.len() < MOST_VISITS) {
            let mut operands = figure.operands(0..MOST_TERMS);
            // The rate for a kind of position that the case does not have is of no use.
            if next >= self.answers.len()
                && is_zero(figure)
                && operands.iter().any(|one| is_computed(one) && is_zero(one))
            {
                operands.retain(is_computed);
            }
            found.extend(operands.into_iter().filter(|operand| seen.insert(operand.identity())));
            next += 1;
        }
        found
    }

    /// Lists of parameters are whole, since picking the right entry is part of the work.
    pub fn regimes(&self) -> Vec<Regime> {
        let used = self.workings().iter().filter_map(Figure::rule).map(std::ptr::from_ref).collect();
        let mut parts: Vec<_> = self.report.detail.shown_parts().map(|one| (&one.case, &*one.report)).collect();
        if parts.is_empty() {
            parts.push((&self.case, &self.report));
        }
        parts.into_iter().filter_map(|(case, report)| regime(case, report, &used)).collect()
    }

    /// The prices and Greeks that the answers rest on.
    pub fn option_values(&self) -> Vec<Figure> {
        let (search, mut seen, mut values) = (Search::new(&self.answers, None), HashSet::new(), self.workings());
        values.retain(|one| is_priced(one) && search.shown_by(one) == 0 && seen.insert(format!("{one:?}")));
        values.order_by(|one, other| one.label().cmp(&other.label()));
        // So many are those of a grid or a simulation, and some of them would be of no use without the rest.
        if values.len() > MOST_OPTION_VALUES { Vec::new() } else { values }
    }

    /// The published figures, with their labels, that are known not to show an answer or to be built on one.
    pub fn other_figures(&self) -> Vec<(String, Figure)> {
        let (mut search, mut seen) = (Search::new(&self.answers, None), HashSet::new());
        let figures = self.report.detail.figures.iter().filter(|(_, one)| one.value().is_ok() && !is_zero(one));
        let harmless = figures.filter(|(_, one)| seen.insert(format!("{one:?}")) && search.within(one) == Some(0));
        harmless.map(|(key, figure)| (question_label(&self.report, key), figure.clone())).collect()
    }
}
