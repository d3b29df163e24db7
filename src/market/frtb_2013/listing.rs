//! Shows how the instruments were decomposed.

use super::lazy::Lazy;
use super::schedule::Flow;
use super::{CASH_FLOWS, Work};
use crate::figure::{Figure, Trace, Unit};
use crate::market::leg::Leg;
use crate::order::Order as _;
use crate::report::exhibit::{Body, Listing, row};

/// Where a cash flow or notional position goes: the risk class, and the name of a bucket in it.
#[derive(Clone, Copy)]
pub enum Destination {
    /// The leg's currency is the bucket.
    Currency(&'static str),
    Bucket(&'static str, fn(usize) -> String, usize),
    Default,
}

pub struct Listed {
    leg: Leg,
    destination: Destination,
    flow: Flow,
}

impl Work<'_, '_> {
    pub fn list(&mut self, leg: &Leg, destination: Destination, flow: &Flow) {
        self.listed.push(Listed { leg: leg.clone(), destination, flow: flow.clone() });
    }

    pub fn list_undated(&mut self, leg: &Leg, destination: Destination, amount: &Lazy) {
        self.list(leg, destination, &Flow { term: Figure::bare(Ok(0.into())), amount: amount.clone() });
    }
}

pub fn exhibit(work: &mut Work) {
    let mut listed = std::mem::take(&mut work.listed);
    if listed.is_empty() {
        return;
    }
    let note = "One instrument can go to several risk classes. Cash flows are at their present value.";
    work.out.exhibit(CASH_FLOWS, "Cash flows and notional positions", note, move || {
        // The parts of indices and funds have no row of their own, and come last.
        listed.order_by_key(|item| item.leg.source().serial.wrapping_sub(1));
        Body::Listing(Listing::lazy(
            &["Row", "Leg", "Risk class", "Bucket", "Term", "Amount"],
            listed.len(),
            move |index| {
                let Listed { leg, destination, flow } = &listed[index];
                let (class, bucket) = match *destination {
                    Destination::Currency(class) => (class, leg.currency().to_string()),
                    Destination::Bucket(class, label, bucket) => (class, label(bucket)),
                    Destination::Default => ("Jump to default", String::new()),
                };
                let term = flow.term.value().ok().filter(|term| !term.is_zero());
                let term = term.map(|term| Figure::constant(term).in_unit(Unit::Years).named("Term"));
                row![leg.title(), leg.kept.bare.role, class, bucket, term, flow.amount.get(Trace::Full)]
            },
        ))
    });
}
