//! General interest-rate risk: the cash-flow vertex method.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::aggregation::{Bucket, double_sum};
use super::lazy::Lazy;
use super::listing::Destination;
use super::schedule::{Flow, Selection};
use super::{Work, each};
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Precision, Unit};
use crate::market::assessment::INTEREST;
use crate::market::leg::{Leg, Part};
use crate::market::position::{are_opposite, counting_in};
use crate::market::risk::Class;
use crate::report::exhibit::{Body, Listing, row};

/// What one row pays on one date is one cash flow, however many legs it took to describe.
type Payments = BTreeMap<(Decimal, usize, usize), Vec<Lazy>>;

pub fn charge(work: &mut Work, legs: &[Leg]) {
    let (mut currencies, mut count): (BTreeMap<Currency, Payments>, usize) = Default::default();
    let read = each(counting_in(legs, Part::General), |leg, profile| {
        let Some(debt) = leg.risk().debt() else { return Ok(()) };
        let schedule = profile.schedule.as_ref().map_err(|gap| *gap)?.as_ref();
        let as_bonds = schedule.is_some_and(|s| s.floats || s.is_swap) && work.is("swap_legs", "notional-bonds");
        let flows = match schedule.filter(|schedule| !(schedule.floats && as_bonds)) {
            Some(schedule) => schedule.flows(
                leg,
                Part::General,
                Selection { floating: false, principal: as_bonds || !schedule.is_swap },
            ),
            None => vec![Flow::whole(leg, Part::General, Some(&debt.term))],
        };
        // The parts of funds share the serial 0.
        count += 1;
        let (serial, payments) = (leg.source().serial, currencies.entry(leg.currency()).or_default());
        for flow in flows {
            work.list(leg, Destination::Currency("Interest rates"), &flow);
            payments
                .entry((flow.term.value()?, serial, if serial == 0 { count } else { 0 }))
                .or_default()
                .push(flow.amount);
        }
        Ok(())
    });
    let check = work.check(&[Class::Interest]).and(read);

    let buckets: Vec<_> =
        currencies.into_iter().map(|(currency, payments)| one_currency(work, currency, payments, check)).collect();
    let items: Vec<_> = buckets.iter().map(|bucket| (bucket.label.as_str(), &bucket.charge, &bucket.charge)).collect();
    let square = double_sum(&items, |_, _| work.rules.get("interest.across")).provided(check);
    let charge = work
        .root(square, "interest rates")
        .named("General interest-rate risk")
        .cited(work.rules.rule("interest.across"));
    work.compare(INTEREST, "interest rates", buckets.iter(), &charge);
    work.out.amount("interest_rate", charge);
}

fn one_currency(work: &mut Work, currency: Currency, payments: Payments, check: Result<(), Gap>) -> Bucket {
    let rules = work.rules.clone();
    let vertices = rules.list("interest.vertex");
    let mut sides = vec![[Vec::new(), Vec::new()]; vertices.len()];
    for ((term, ..), amounts) in payments {
        let amount = Lazy::net(amounts, "Net cash flow of one row on one date");
        let side = usize::from(amount.is_short());
        assign(vertices, term, amount, |vertex, share| sides[vertex][side].push(share));
    }

    let (mut rows, mut weighted, mut gross) = (Vec::new(), Vec::new(), Vec::new());
    for (vertex, [long, short]) in
        sides.into_iter().enumerate().filter(|(_, sides)| sides.iter().any(|side| !side.is_empty()))
    {
        let tenor = vertices[vertex].shown(Precision::Brief);
        let label = format!("{currency} {tenor}");
        let long = Lazy::sum(long).provided(check).named(format_args!("Long cash flows, {label}"));
        let short = Lazy::sum(short).provided(check).named(format_args!("Short cash flows, {label}"));
        let factor = rules.get("interest.offset");
        let net = if (-&short).at_most(&long) == Ok(true) { &long + factor * &short } else { factor * &long + &short };
        let (net, weight) = (net.named(format_args!("Net cash flow, {label}")), rules.nth("interest.weight", vertex));
        let amount = (&net * &weight).named(format_args!("Weighted net cash flow, {label}"));
        gross.push((&long - &short) * &weight);
        rows.push(row![tenor, long, short, net, weight, &amount]);
        weighted.push((vertex, label, amount));
    }
    let items: Vec<_> = weighted.iter().map(|(_, label, amount)| (label.as_str(), amount, amount)).collect();
    let square = double_sum(&items, |first, second| {
        let ((first, _, one), (second, _, other)) = (&weighted[first], &weighted[second]);
        let matrix =
            if are_opposite(one, other) == Ok(true) { "interest.opposite_signs" } else { "interest.same_sign" };
        rules.between(matrix, *first, *second)
    });
    let charge = work.root(square.provided(check), format_args!("{currency} rates"));
    let charge = charge.named(format_args!("Charge, {currency} rates")).cited(rules.rule("interest.within"));
    work.out.detail(format!("interest_rate.{currency}"), &charge);

    rows.push(row!["Charge", "", "", "", "", &charge].total());
    let note = "A cash flow is shared between the two nearest vertices. At each, the smaller side is cut before it offsets the larger.";
    work.out.exhibit(INTEREST, format!("Vertices, {currency}"), note, || {
        Body::Listing(Listing::new(&["Vertex", "Long", "Short", "Net", "Risk weight", "Weighted"], rows))
    });
    let gross = Figure::sum(gross).named(format_args!("Gross weighted cash flows, {currency}"));
    Bucket { label: currency.to_string(), net: charge.clone(), charge, gross }
}

/// Shares a cash flow between the vertices on either side of it.
fn assign(vertices: &[Figure], term: Decimal, amount: Lazy, mut add: impl FnMut(usize, Lazy)) {
    let later = vertices.iter().position(|vertex| vertex.value().is_ok_and(|vertex| vertex >= term));
    let Some(later) = later.filter(|later| *later > 0 && vertices[*later].value() != Ok(term)) else {
        return add(later.unwrap_or(vertices.len().saturating_sub(1)), amount);
    };
    for (vertex, other) in [(later - 1, later), (later, later - 1)] {
        let (own, other) = (vertices[vertex].clone(), vertices[other].clone());
        let share = amount.clone().then("At this vertex", move |amount, trace| {
            let term = Figure::constant(term)
                .traced(trace)
                .frozen("It comes from the schedule of payments.")
                .in_unit(Unit::Years)
                .named("Term of the cash flow");
            amount
                * ((&other - &term) / (&other - own.clone().traced(trace)))
                    .in_unit(Unit::Percent)
                    .named("Share of this vertex")
        });
        add(vertex, share);
    }
}
