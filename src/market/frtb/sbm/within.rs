//! The delta or vega charge of one bucket.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;
use rust_decimal::Decimal;

use super::correlations::{self, Pair, Scenario};
use super::grouped::Grouped;
use super::weights::weight;
use super::{Charged, Slopes, factor};
use crate::figure::{Figure, Gap, Source, Trace, Unit, to_float};
use crate::market::frtb::factor::Factor;
use crate::market::frtb::ledger::Ledger;
use crate::pricing::root;
use crate::rulebook::Rules;

/// A sum this small beside its terms is rounding in floating point, whose root would show as a charge.
const NOISE: f64 = 1e-14;

pub fn weighted(ledger: &Arc<Ledger>, net: usize) -> Figure {
    let (factor, rules) = (factor(ledger, net), &ledger.basis.rules);
    let title = factor.title(rules);
    let sensitivity = ledger.net(net, format_args!("Net sensitivity, {title}")).cited(rules.rule("sbm.net"));
    (sensitivity * weight(&ledger.basis, factor, Trace::Full)).named(format_args!("Weighted sensitivity, {title}"))
}

/// A bucket's nets, with their weights and weighted amounts.
struct Amounts {
    ledger: Arc<Ledger>,
    nets: Range<usize>,
    weights: Vec<f64>,
    weighted: Vec<f64>,
    check: Result<(), Gap>,
    /// The workings of those that have been opened, since each is met again in every pair.
    opened: Mutex<HashMap<usize, Figure>>,
}

impl Amounts {
    fn new(ledger: &Arc<Ledger>, nets: Range<usize>, mut check: Result<(), Gap>) -> Self {
        let mut float = |figure: &Figure| {
            check = check.and(figure.value().map(drop));
            figure.value().map_or(0.0, to_float)
        };
        let (mut known, mut weights, mut weighted) = (HashMap::default(), Vec::new(), Vec::new());
        for net in nets.clone() {
            let factor = factor(ledger, net);
            let weight = *known
                .entry((factor.slot.point, factor.is_relieved))
                .or_insert_with(|| float(&weight(&ledger.basis, factor, Trace::Bare)));
            weights.push(weight);
            weighted.push(weight * float(&ledger.nets[net].value));
        }
        Self { ledger: ledger.clone(), nets, weights, weighted, check, opened: Mutex::default() }
    }

    /// A sum over the factors, given as each one's value and as its workings.
    fn sum(
        self: &Arc<Self>,
        value: Result<f64, Gap>,
        term: impl Fn(&Self, usize) -> Figure + Send + Sync + 'static,
    ) -> Figure {
        let this = self.clone();
        Figure::grouped(self.check.and(value), self.nets.len(), move |index| term(&this, index))
            .sourced(Source::Prescribed)
    }

    fn figure(&self, index: usize) -> Figure {
        let mut opened = self.opened.lock().unwrap_or_else(PoisonError::into_inner);
        opened.entry(index).or_insert_with(|| weighted(&self.ledger, self.nets.start + index)).clone()
    }

    fn title(&self, index: usize) -> String {
        factor(&self.ledger, self.nets.start + index).title(&self.ledger.basis.rules)
    }
}

/// A correlation in each scenario.
type Scaled = [Result<f64, Gap>; 3];

/// The correlations met so far in one measure of one risk class. Its buckets differ only in that between names.
#[derive(Default)]
pub struct Known(HashMap<(Pair, Result<Decimal, Gap>), Scaled>);

impl Known {
    fn of(&mut self, rules: &Rules, like: &Factor, pairs: impl Iterator<Item = Option<Pair>>) -> Vec<Scaled> {
        let between_names = correlations::between_names(rules, like.class, like.bucket).value();
        let scaled = |pair: Option<Pair>| match pair {
            None => [Ok(0.0); 3],
            Some(pair) if pair.is_identity() => [Ok(1.0); 3],
            Some(pair) => *self.0.entry((pair, between_names)).or_insert_with(|| {
                let medium = correlations::within(rules, like, pair, Scenario::Medium, Trace::Bare);
                Scenario::ALL.map(|scenario| scenario.apply(rules, medium.clone()).value().map(to_float))
            }),
        };
        pairs.map(scaled).collect()
    }
}

/// The gross amount, and the charge in each scenario.
pub fn charges(
    ledger: &Arc<Ledger>,
    nets: Range<usize>,
    check: Result<(), Gap>,
    known: &mut Known,
) -> (Figure, [Charged; 3]) {
    let (like, rules) = (factor(ledger, nets.start), &ledger.basis.rules);
    let (amounts, bucket) = (Arc::new(Amounts::new(ledger, nets.clone(), check)), like.bucket);
    let sum = amounts
        .sum(Ok(amounts.weighted.iter().sum()), Amounts::figure)
        .named(format_args!("Sum of weighted sensitivities, {bucket}"));
    let absolute = |amounts: &Amounts, index| {
        amounts.figure(index).abs().named(format_args!("Without its sign, {}", amounts.title(index)))
    };
    let gross = amounts
        .sum(Ok(amounts.weighted.iter().map(|amount| amount.abs()).sum()), absolute)
        .named(format_args!("Gross, {bucket}"));

    if like.class.other_bucket() == Some(bucket) {
        let charge = gross.clone().named(format_args!("Charge, {bucket}")).cited(rules.rule("sbm.other"));
        let slopes: Slopes =
            Arc::new(move |index| [amounts.weighted[index].signum(), 1.0].map(|slope| slope * amounts.weights[index]));
        return (
            gross,
            Scenario::ALL.map(|_| Charged { charge: charge.clone(), sum: sum.clone(), slopes: slopes.clone() }),
        );
    }
    let grouped = Grouped::new(&nets.map(|net| factor(ledger, net)).collect::<Vec<_>>(), &amounts.weighted);
    let correlations = known.of(rules, like, grouped.pairs());
    let charged = |scenario: Scenario| {
        let scaled = correlations.iter().map(|each| each[scenario as usize]);
        let (charge, slopes) = correlated_charge(&amounts, grouped.correlated(scaled), scenario);
        Charged {
            charge: charge.named(format_args!("Charge, {bucket}")).cited(rules.rule("sbm.within")),
            sum: sum.clone(),
            slopes,
        }
    };
    (gross, Scenario::ALL.map(charged))
}

/// √ Σ WS(k) × (Σ ρ(k, l) × WS(l)), given the inner sums.
fn correlated_charge(amounts: &Arc<Amounts>, inner: Result<Vec<f64>, Gap>, scenario: Scenario) -> (Figure, Slopes) {
    let square = inner.as_ref().map_err(|gap| *gap).map(|inner| {
        let square: f64 = amounts.weighted.iter().zip(inner).map(|(amount, inner)| amount * inner).sum();
        let size: f64 = amounts.weighted.iter().map(|amount| amount * amount).sum();
        if square.abs() < NOISE * size { 0.0 } else { square }
    });
    let inner: Arc<[f64]> = inner.unwrap_or_default().into();
    let (all, sums) = (amounts.clone(), inner.clone());
    let term = move |amounts: &Amounts, own: usize| {
        let correlated = all.sum(sums.get(own).copied().ok_or(Gap::BadInput), move |amounts, other| {
            let [first, second] = [own, other].map(|index| factor(&amounts.ledger, amounts.nets.start + index));
            let correlation = correlations::within(
                &amounts.ledger.basis.rules,
                first,
                Pair::of(first, second),
                scenario,
                Trace::Full,
            );
            (amounts.figure(other) * correlation).named(format_args!("Correlated, {}", amounts.title(other)))
        });
        let correlated =
            correlated.named(format_args!("All factors, each by its correlation with {}", amounts.title(own)));
        (amounts.figure(own) * correlated).in_unit(Unit::Number).named(format_args!("Term of {}", amounts.title(own)))
    };
    let charge = root(&amounts.sum(square, term).in_unit(Unit::Number).named("Sum under the root").at_least_zero())
        .in_unit(Unit::Amount);
    let (amounts, size) = (amounts.clone(), charge.float().filter(|size| *size > 0.0));
    let slopes = move |index: usize| {
        [size.map_or(0.0, |size| inner[index] / size), 1.0].map(|slope| slope * amounts.weights[index])
    };
    (charge, Arc::new(slopes))
}
