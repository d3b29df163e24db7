//! The same case under another rulebook, and how the two rulebooks differ.

use crate::bank::Part;
use crate::calculator::Calculator;
use crate::case::Case;
use crate::figure::Figure;
use crate::market;
use crate::order::Order as _;
use crate::report::{Problems, Report};
use crate::rulebook::{Rule, Rulebook, Rules};
use crate::run::CURRENCY;

/// Another rulebook for a case or, in a whole bank, for one part.
#[derive(Clone, Copy)]
pub struct Regime {
    pub part: Option<&'static Part>,
    pub own: &'static Rulebook,
    pub other: &'static Rulebook,
    /// Rulebooks are listed in their order, and a case is most likely to run under the one beside its own.
    pub is_next_to_own: bool,
}

/// A rule with its values in each of two rulebooks, where it is in them.
pub type RulePair = [Option<(&'static Rule, Vec<Figure>)>; 2];

pub fn regimes(report: &Report) -> Vec<Regime> {
    let alone = report.detail.parts.is_empty().then_some((None, report));
    let mut regimes = Vec::new();
    for (part, report) in alone.into_iter().chain(report.detail.shown_parts().map(|one| (Some(one.part), &*one.report)))
    {
        let (Ok(calculator), Some(own)) = (Calculator::find(&report.detail.calculator), report.detail.rulebook) else {
            continue;
        };
        let home = calculator.rulebooks.iter().take_while(|book| book.id != own.id).count();
        let others = calculator.rulebooks.iter().enumerate().filter(|(place, _)| *place != home);
        regimes.extend(others.map(|(place, other)| Regime {
            part,
            own,
            other,
            is_next_to_own: place.abs_diff(home) == 1,
        }));
    }
    regimes
}

impl Regime {
    pub fn id(&self) -> String {
        self.part.map_or_else(|| self.other.id.to_owned(), |part| format!("{}.{}", part.id, self.other.id))
    }

    pub fn label(&self) -> String {
        self.part.map_or_else(|| self.other.name.to_owned(), |part| format!("{}: {}", part.label, self.other.name))
    }

    /// Changed parameters belong to the rules that they were changed in, and are left behind.
    pub fn case(&self, case: &Case, report: &Report) -> Case {
        let mut other = case.clone();
        other.overrides.retain(|key, _| self.part.is_some_and(|part| part.own_key(key).is_none()));
        // Otherwise the amounts would be read in the other rulebook's currency.
        report.detail.currency.iter().for_each(|currency| other.set(CURRENCY.name, currency.code()));
        // A part that has no rules of its own would follow the bank's, and more than one thing would change.
        for one in report.detail.shown_parts() {
            one.part.rules.iter().for_each(|setting| other.set(setting.name, &one.case.rules));
        }
        match self.part.and_then(|part| part.rules) {
            Some(setting) => other.set(setting.name, self.other.id),
            None => self.other.id.clone_into(&mut other.rules),
        }
        market::forget_buckets(&mut other, self.own, self.other);
        other
    }

    /// The rules that only one side has, or whose values differ.
    pub fn differences(&self, case: &Case, report: &Report) -> Vec<RulePair> {
        let part = report.detail.shown_parts().find(|one| self.part.is_some_and(|part| part.id == one.name));
        let own = Rules::new(self.own, &part.map_or(case, |one| &one.case).overrides, &mut Problems::default());
        let other = Rules::new(self.other, &Default::default(), &mut Problems::default());
        let keys = self.own.rules.iter().chain(self.other.rules.iter().filter(|rule| !own.has(rule.key)));
        let entry = |rules: &Rules, key| rules.has(key).then(|| (rules.rule(key), rules.list(key).to_vec()));
        let mut pairs: Vec<RulePair> = keys.map(|rule| [entry(&own, rule.key), entry(&other, rule.key)]).collect();
        pairs.retain(|pair| match pair {
            [Some((one, own)), Some((other, _))] if own.is_empty() => one.values != other.values,
            [Some((_, own)), Some((_, other))] => {
                let value = |figure: &Figure| (figure.value(), figure.unit());
                own.iter().map(value).ne(other.iter().map(value))
            }
            _ => true,
        });
        pairs.order_by_key(|[own, other]| (own.is_none(), other.is_none()));
        pairs
    }
}
