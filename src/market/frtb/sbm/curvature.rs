//! The curvature charge of one bucket.

use std::ops::Range;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::correlations::{Scenario, between_names, squared};
use super::{Charged, factor};
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::market::frtb::factor::Point;
use crate::market::frtb::ledger::Ledger;
use crate::market::position::total;
use crate::order::Order as _;
use crate::pricing::root;
use crate::report::Problem;

/// For each name, the net that counts: its loss beyond delta.
#[derive(Clone)]
struct Losses {
    ledger: Arc<Ledger>,
    nets: Arc<[usize]>,
    /// The sums of the losses and of the gains, which are negative.
    losses: Figure,
    gains: Figure,
    squares: Figure,
    direction: &'static str,
}

pub fn loss(ledger: &Arc<Ledger>, net: usize, trace: Trace) -> Figure {
    match trace {
        Trace::Bare => ledger.nets[net].value.clone(),
        Trace::Full => {
            ledger.net(net, format_args!("Loss beyond delta, {}", factor(ledger, net).title(&ledger.basis.rules)))
        }
    }
}

impl Losses {
    fn new(ledger: &Arc<Ledger>, nets: Vec<usize>, direction: &'static str, check: Result<(), Gap>) -> Self {
        let is_gain = |net: &usize| ledger.nets[*net].value.value().is_ok_and(|loss| loss < Decimal::ZERO);
        let (gaining, losing): (Vec<usize>, Vec<usize>) = nets.iter().copied().partition(is_gain);
        let sum = |nets: &[usize], term: fn(Figure) -> Figure, label: &str| {
            let ledger = ledger.clone();
            total(Trace::Full, nets, move |net, trace| term(loss(&ledger, *net, trace)))
                .provided(check)
                .named(format_args!("{label}, {direction}"))
        };
        Self {
            losses: sum(&losing, |loss| loss, "Losses"),
            gains: sum(&gaining, |gain| gain, "Gains"),
            squares: sum(
                &losing,
                |loss| (&loss * &loss).in_unit(Unit::Number).named("Square of a loss"),
                "Sum of squared losses",
            )
            .in_unit(Unit::Number),
            ledger: ledger.clone(),
            nets: nets.into(),
            direction,
        }
    }

    /// Two gains are never paired, so all pairs make (Σ losses)² − Σ losses² + 2 × Σ losses × Σ gains.
    fn charged(&self, first: usize, correlation: Option<&Figure>, adds_gains: bool) -> Charged {
        let Self { losses, gains, squares, direction, .. } = self;
        let charge = match correlation {
            Some(correlation) => {
                let pairs = (losses * losses - squares + Figure::constant(2) * losses * gains)
                    .in_unit(Unit::Number)
                    .named("Products of all pairs");
                root(&(squares + correlation * pairs).at_least_zero()).in_unit(Unit::Amount)
            }
            None if adds_gains => losses - gains,
            None => losses.clone(),
        };
        let (this, size, correlation) =
            (self.clone(), charge.float().unwrap_or_default(), correlation.and_then(Figure::float));
        let [all_losses, all_gains] = [losses, gains].map(|sum| sum.float().unwrap_or_default());
        let slopes = move |index: usize| {
            let own = this.ledger.nets[first + index].value.float().unwrap_or_default();
            let slope = match correlation {
                _ if this.nets.binary_search(&(first + index)).is_err() => return [0.0; 2],
                None if own < 0.0 => -f64::from(adds_gains),
                None => 1.0,
                Some(_) if size == 0.0 => 0.0,
                Some(correlation) if own < 0.0 => correlation * all_losses / size,
                Some(correlation) => (own + correlation * (all_losses - own + all_gains)) / size,
            };
            [slope, 1.0]
        };
        Charged {
            charge: charge.named(format_args!("Charge, {direction}")),
            sum: (losses + gains).named(format_args!("Sum, {direction}")),
            slopes: Arc::new(slopes),
        }
    }
}

/// The gross amount, and the charge in each scenario.
pub fn charges(
    ledger: &Arc<Ledger>,
    nets: Range<usize>,
    mut check: Result<(), Gap>,
    problems: &mut Vec<Problem>,
) -> (Figure, [Charged; 3]) {
    let (like, basis, rules) = (factor(ledger, nets.start), &ledger.basis, &ledger.basis.rules);
    let mut pairs = Vec::new();
    for name in nets.clone().collect::<Vec<_>>().chunk_by(|a, b| factor(ledger, *a).name == factor(ledger, *b).name) {
        match *name {
            [up, down] => pairs.push([up, down]),
            // The missing row may be one that could not be read, and is reported already.
            _ if ledger.check(|kind| kind.is(like)).is_err() => {}
            _ => {
                let lacking = if factor(ledger, name[0]).slot.point == Point::Up { "down" } else { "up" };
                let message = format!(
                    "This risk factor has no result for the shock {lacking}. Add a row for it, with 0 if there is no loss."
                );
                problems.push(ledger.refuse(name[0], ["Label1", "name"], message));
                check = Err(Gap::BadInput);
            }
        }
    }
    let value = |net: &usize| ledger.nets[*net].value.value();
    let check = check.and(nets.clone().try_for_each(|net| value(&net).map(drop)));
    let worse = pairs.iter().filter_map(|pair| pair.iter().copied().max_by_key(|net| value(net).ok())).collect();
    let worse = Losses::new(ledger, worse, "each name's worse shock", check);
    let direction = |side: usize, name| Losses::new(ledger, pairs.iter().map(|pair| pair[side]).collect(), name, check);
    let directions = if rules.has("curvature.by_bucket") {
        vec![direction(0, "shock up"), direction(1, "shock down")]
    } else {
        vec![worse.clone()]
    };

    let is_other = like.class.other_bucket() == Some(like.bucket);
    let adds_gains = is_other && !rules.has("curvature.by_bucket") && basis.other_bucket_curvature.is("absolute");
    let charged = |scenario: Scenario| {
        // A currency's bucket has one name, and so no pairs.
        let is_correlated = !is_other && like.name.is_some();
        let correlation =
            is_correlated.then(|| scenario.apply(rules, squared(&between_names(rules, like.class, like.bucket))));
        let mut each: Vec<_> =
            directions.iter().map(|losses| losses.charged(nets.start, correlation.as_ref(), adds_gains)).collect();
        let charge =
            each.iter().map(|one| one.charge.clone()).reduce(|up, down| up.max(&down)).unwrap_or_else(Figure::zero);
        let rule = rules.rule(if each.len() > 1 { "curvature.by_bucket" } else { "curvature" });
        // On a tie the larger sum decides, and after that the shock down, which comes last.
        each.order_by_key(|one| (one.charge.value().ok(), one.sum.value().ok()));
        let chosen = each.swap_remove(each.len() - 1);
        Charged { charge: charge.named(format_args!("Charge, {}", like.bucket)).cited(rule), ..chosen }
    };
    let gross = if adds_gains { &worse.losses - &worse.gains } else { worse.losses.clone() };
    (gross.named(format_args!("Gross, {}", like.bucket)), Scenario::ALL.map(charged))
}
