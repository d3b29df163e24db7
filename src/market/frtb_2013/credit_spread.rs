//! Credit spread risk, of issuers and of securitisations.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::aggregation::{Bucket, Pairing};
use super::buckets::{SPREAD_RESIDUAL, TRANCHE_RESIDUAL, letter_grade, spread_label, tranche_label};
use super::lazy::Lazy;
use super::listing::Destination;
use super::partners::{Partners, Reach};
use super::profile::{Place, Tranche};
use super::schedule::Selection;
use super::{Parameters, Profile, SPREADS, Work, each};
use crate::cell::Rating;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::market::leg::{Leg, Part};
use crate::market::position::counting_in;
use crate::market::risk::{Class, Issue};
use crate::table::Name;

/// All that must agree for two instruments to be identical.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Instrument {
    issue: Issue,
    is_swap: bool,
    rank: Option<usize>,
    /// A tranche's two points, and its grade.
    tranche: Option<([Decimal; 2], Option<usize>)>,
}

/// One leg that stands for the instrument, and the cash flows of all by date.
type Held = BTreeMap<Instrument, (Leg, BTreeMap<Decimal, Vec<Lazy>>)>;

/// The weighted cash flows of one bucket.
#[derive(Default)]
struct Weighted {
    amounts: Vec<Lazy>,
    names: Vec<Option<Name>>,
    terms: Vec<Decimal>,
}

pub fn charge(work: &mut Work, legs: &[Leg]) {
    let (mut issuers, mut tranches): (BTreeMap<usize, Held>, BTreeMap<usize, Held>) = Default::default();
    let read = each(counting_in(legs, Part::Specific), |leg, profile| {
        let Some(security) = leg.risk().security() else { return Ok(()) };
        let (held, destination, tranche) = match profile.place.as_ref().map_err(|gap| *gap)? {
            Place::Spread { bucket } => {
                (issuers.entry(*bucket), Destination::Bucket("Credit spread", spread_label, *bucket), None)
            }
            Place::Tranche { bucket, rating, tranche } => {
                let (bucket, identity) =
                    (graded_bucket(work, *bucket, *rating), (tranche.points()?, letter_grade(*rating)));
                (
                    tranches.entry(bucket),
                    Destination::Bucket("Securitisation spread", tranche_label, bucket),
                    Some(identity),
                )
            }
            _ => return Ok(()),
        };
        let obligor = profile.obligor.as_ref().ok().and_then(Option::as_ref);
        let is_swap = profile.instrument == "cds";
        let issue = match (&security.issue, obligor) {
            (Some(issue), _) if issue.issuer.is_some() => issue.clone(),
            // A fund's category of bonds.
            (None, Some(obligor)) => {
                let maturity = profile.maturity.as_ref().map_or(Err(Gap::Undefined), Figure::value)?;
                Issue {
                    issuer: Some(obligor.name.clone()),
                    code: None,
                    currency: leg.currency(),
                    maturity,
                    coupon: None,
                }
            }
            _ => return Err(Gap::BadInput),
        };
        let schedule = profile.schedule.as_ref().map_err(|gap| *gap)?.as_ref().ok_or(Gap::Undefined)?;
        let principal = !is_swap || work.is("cds_principal", "yes");
        let instrument = Instrument { issue, is_swap, rank: obligor.map(|obligor| obligor.rank), tranche };
        let (_, dates) = held.or_default().entry(instrument).or_insert_with(|| (leg.clone(), BTreeMap::new()));
        for flow in schedule.flows(leg, Part::Specific, Selection { principal, ..Selection::ALL }) {
            work.list(leg, destination, &flow);
            dates.entry(flow.term.value()?.round_dp(20)).or_default().push(flow.amount);
        }
        Ok(())
    });
    let check = work.check(&[Class::Interest]).and(read);

    let buckets: Vec<_> =
        issuers.into_iter().map(|(bucket, held)| (bucket, of_issuers(work, bucket, held, check))).collect();
    let plain = work.across("credit_spread", "credit spreads", &buckets, SPREAD_RESIDUAL, Some("spread.across"));
    let plain = plain.provided(check).named("Credit spread risk of issuers").cited(work.rules.rule("spread.across"));
    work.compare(SPREADS, "credit spreads", buckets.iter().map(|(_, bucket)| bucket), &plain);

    let buckets: Vec<_> =
        tranches.into_iter().map(|(bucket, held)| (bucket, of_tranches(work, bucket, held, check))).collect();
    let key = "credit_spread.securitisations";
    let securitised = work.across(key, "securitisations", &buckets, TRANCHE_RESIDUAL, None).provided(check);
    let securitised =
        securitised.named("Credit spread risk of securitisations").cited(work.rules.rule("tranche.across"));
    work.compare(SPREADS, "securitisations", buckets.iter().map(|(_, bucket)| bucket), &securitised);

    let parts = [work.out.amount("credit_spread.non_securitisations", plain), work.out.amount(key, securitised)];
    work.out.amount("credit_spread", Figure::sum(parts).named("Credit spread risk"));
}

/// Nets identical instruments, and weights each cash flow.
fn weigh(held: Held, mut weigh: impl FnMut(&Leg, Decimal, Lazy) -> Lazy) -> Weighted {
    let mut all = Weighted::default();
    for (instrument, (leg, dates)) in held {
        for (term, amounts) in dates {
            all.amounts.push(weigh(&leg, term, Lazy::net(amounts, "Net cash flow of identical instruments")));
            all.names.push(instrument.issue.issuer.clone());
            all.terms.push(term);
        }
    }
    all
}

fn pairing(rules: &Parameters, key: &str, label: &str, partners: Partners) -> Pairing {
    Pairing { label: label.to_owned(), correlations: [0, 1].map(|sign| rules.nth(key, sign)), partners }
}

fn of_issuers(work: &mut Work, bucket: usize, held: Held, check: Result<(), Gap>) -> Bucket {
    let rules = work.rules.clone();
    let limits = rules.list("spread.maturity");
    let weight = |band| rules.nth(&format!("spread.weight.{}", ["short", "medium", "long", "longest"][band]), bucket);
    let weights: Vec<_> = (0..4).map(weight).collect();
    let Weighted { amounts, names, terms } = weigh(held, |_, term, amount| {
        // Here a band includes its lower limit.
        let band = limits.iter().filter(|limit| limit.value().is_ok_and(|limit| limit <= term)).count();
        amount.times(weights[band].clone(), "Weighted")
    });
    let all = Partners::all(&amounts);
    let pairings = if bucket == SPREAD_RESIDUAL {
        vec![pairing(&rules, "residual", "any name", all)]
    } else {
        let reach = Reach::UpTo(rules.get("spread.gap").value().unwrap_or_default());
        let named = Partners::sharing(&amounts, |index| &names[index]);
        let near = Partners::near(&amounts, |index| &names[index], |index| terms[index], reach);
        vec![
            pairing(&rules, "spread.other_name", "other names", &all - &named),
            pairing(&rules, "spread.same_name.far", "same name, far in maturity", &named - &near),
            pairing(&rules, "spread.same_name.near", "same name, near in maturity", near),
        ]
    };
    work.bucket("spread", spread_label(bucket), amounts, pairings, check)
}

/// The table has no row for mortgages rated A, or credit cards rated AA.
fn graded_bucket(work: &mut Work, bucket: usize, rating: Rating) -> usize {
    let is_missing = matches!((bucket, letter_grade(rating)), (2, Some(2)) | (3, Some(1)));
    if is_missing && work.is("missing_tranche_grade", "residual") { TRANCHE_RESIDUAL } else { bucket }
}

fn of_tranches(work: &mut Work, bucket: usize, held: Held, check: Result<(), Gap>) -> Bucket {
    let rules = work.rules.clone();
    let is_capped = bucket < 2 && work.is("tranche_weight_cap", "yes");
    let Weighted { amounts, names, .. } = weigh(held, |leg, term, amount| {
        let (rules, leg) = (rules.clone(), leg.clone());
        amount.then("Weighted", move |amount, trace| {
            match Profile::of(&leg.kept.get(trace)).map(|profile| &profile.place) {
                Ok(Ok(Place::Tranche { rating, tranche, .. })) => {
                    let weight = tranche_weight(&rules, bucket, *rating, tranche, term, trace);
                    amount * if is_capped { weight.min(&rules.get("tranche.most")) } else { weight }
                }
                _ => Figure::withheld(Gap::Undefined),
            }
        })
    });
    let all = Partners::all(&amounts);
    let pairings = if bucket == TRANCHE_RESIDUAL {
        vec![pairing(&rules, "residual", "any pool", all)]
    } else {
        let named = Partners::sharing(&amounts, |index| &names[index]);
        let mut other = pairing(&rules, "tranche.other_pool", "other pools", &all - &named);
        let mut same = pairing(&rules, "tranche.same_pool", "same pool", named);
        if work.is("tranche_correlations", "swapped") {
            std::mem::swap(&mut same.correlations[0], &mut other.correlations[0]);
        }
        vec![same, other]
    };
    work.bucket("tranche", tranche_label(bucket), amounts, pairings, check)
}

fn tranche_weight(
    rules: &Parameters,
    bucket: usize,
    rating: Rating,
    tranche: &Tranche,
    term: Decimal,
    trace: Trace,
) -> Figure {
    // For each grade from AAA to BB, its row of the table. A missing grade takes the next lower one.
    let (key, rows) = match bucket {
        0 | 1 => ("tranche.weight.corporate", [bucket; 5]),
        2 => ("tranche.weight.mortgages", [0, 1, 2, 2, 3]),
        3 => ("tranche.weight.cards", [0, 1, 1, 2, 3]),
        _ => ("tranche.weight.residual", [0, 1, 1, 2, 3]),
    };
    let Some(row) = rows.get(if bucket < 2 { 0 } else { letter_grade(rating).unwrap_or(rows.len()) }) else {
        return rules.get("tranche.weight.weak");
    };
    let term = Figure::constant(term)
        .traced(trace)
        .frozen("It comes from the schedule of payments.")
        .in_unit(Unit::Years)
        .named("Term of the cash flow");
    let weight = (term * rules.nth(key, *row))
        .in_unit(Unit::Percent)
        .min(&rules.get("tranche.most"))
        .named("Risk weight for the term");
    if bucket >= 2 {
        return weight;
    }
    let (one, alpha) = (Figure::constant(1), rules.get("tranche.alpha"));
    let factor = (&one + &alpha) / ((&one + &alpha * &tranche.attachment) * (&one + &alpha * &tranche.detachment));
    (weight * factor.in_unit(Unit::Number).named("Factor for the tranche's points")).named("Risk weight of the tranche")
}
