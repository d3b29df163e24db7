//! The exhibits of the sensitivities-based method and of default risk.

mod drill;
mod fallback;
mod heat;
mod listings;
mod names;
mod picked;
mod scenarios;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::default::DefaultRisk;
use super::factor::{Key, Measure};
use super::ledger::Ledger;
use super::sbm::weights::weight;
use super::sbm::{Sbm, curvature, factor, within};
use crate::figure::{Figure, Trace};
use crate::order::Order as _;
use crate::run::Run;

const SCENARIOS: [&str; 3] = ["Low", "Medium", "High"];

/// What the pictures are drawn from.
#[derive(Clone)]
pub struct Charges {
    pub ledger: Arc<Ledger>,
    pub sbm: Arc<Sbm>,
    pub default: Arc<DefaultRisk>,
    pub residual: Figure,
    pub capital: Figure,
}

pub fn exhibits(run: &mut Run, charges: &Charges) {
    let Charges { ledger, sbm, default, .. } = charges;
    drill::exhibit(run, charges);
    if !sbm.classes.is_empty() {
        scenarios::scenarios(run, sbm);
        fallback::exhibits(run, sbm);
        heat::exhibits(run, charges);
        scenarios::diversification(run, sbm);
        listings::buckets(run, ledger, sbm);
    }
    picked::show(run, ledger);
    if !default.portfolios.is_empty() {
        listings::default_risk(run, default);
    }
}

pub fn net_title(ledger: &Ledger, net: usize) -> String {
    match &ledger.nets[net].key {
        Key::Factor(factor) => format!(
            "{}, {}, {}",
            factor.class.label().to_lowercase(),
            factor.measure.key(),
            factor.title(&ledger.basis.rules)
        ),
        Key::Claim(claim) => format!("default, {}", claim.obligor),
        Key::Residual { .. } => "residual risk".to_owned(),
    }
}

/// What a risk factor brings to its bucket: a weighted sensitivity, or a curvature loss.
fn counted(ledger: &Arc<Ledger>, net: usize) -> Figure {
    match factor(ledger, net).measure {
        Measure::Curvature => curvature::loss(ledger, net, Trace::Full),
        _ => within::weighted(ledger, net),
    }
}

/// A bucket's nets by the size of what they bring to it. For curvature, gains come last.
fn largest_factors(ledger: &Ledger, nets: Range<usize>) -> Vec<usize> {
    let mut weights = HashMap::new();
    largest_first(nets, |net| {
        let (factor, amount) = (factor(ledger, *net), size(&ledger.nets[*net].value));
        if factor.measure == Measure::Curvature {
            return amount;
        }
        let weight = weights.entry((factor.slot.point, factor.is_relieved));
        amount.abs() * *weight.or_insert_with(|| size(&weight_of(ledger, *net, Trace::Bare)))
    })
}

fn weight_of(ledger: &Ledger, net: usize, trace: Trace) -> Figure {
    weight(&ledger.basis, factor(ledger, net), trace)
}

/// Equal items keep their order.
fn largest_first<T>(items: impl IntoIterator<Item = T>, mut size: impl FnMut(&T) -> f64) -> Vec<T> {
    let mut sized: Vec<_> = items.into_iter().map(|item| (size(&item), item)).collect();
    sized.order_by(|a, b| b.0.total_cmp(&a.0));
    sized.into_iter().map(|(_, item)| item).collect()
}

/// For putting figures in order.
fn size(figure: &Figure) -> f64 {
    figure.float().unwrap_or_default()
}
