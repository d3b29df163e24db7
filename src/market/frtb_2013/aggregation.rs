//! The square-root formulas within and across buckets.

use std::fmt::Display;
use std::sync::Arc;

use super::Work;
use super::lazy::Lazy;
use super::partners::Partners;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::market::position::{is_negative, is_zero, total};
use crate::report::exhibit::{Bar, Bars, Body};

#[derive(Clone)]
pub struct Bucket {
    pub label: String,
    /// The rules' K.
    pub charge: Figure,
    /// The rules' S.
    pub net: Figure,
    /// The charge if nothing offset or diversified.
    pub gross: Figure,
}

/// One kind of pair, with its correlations for the same sign and for opposite signs.
pub struct Pairing {
    pub label: String,
    pub correlations: [Figure; 2],
    pub partners: Partners,
}

/// Σ own² + Σ ρ × shared × shared, over a few items. A correlation is asked for by their places in the list.
pub fn double_sum(items: &[(&str, &Figure, &Figure)], correlation: impl Fn(usize, usize) -> Figure) -> Figure {
    let term = |(index, (label, own, shared)): (usize, &(&str, &Figure, &Figure))| {
        let others = items.iter().enumerate().filter(|(other, (.., shared))| *other != index && !is_zero(shared));
        let others = others.map(|(other, (name, _, shared))| {
            correlation(index, other).named(format_args!("Correlation, {label} with {name}")) * *shared
        });
        let others = Figure::sum(others).named(format_args!("The others times their correlations with {label}"));
        (*own * *own + *shared * others).in_unit(Unit::Number).named(format_args!("Share of the square, {label}"))
    };
    Figure::sum(items.iter().enumerate().map(term)).in_unit(Unit::Number)
}

/// Σ x × (x + Σ ρ × partners), which is the double sum gathered by position.
pub fn grouped_sum(amounts: &[Lazy], pairings: Vec<Pairing>) -> Figure {
    let amounts: Arc<[Lazy]> = amounts.into();
    let sum = Figure::total(Trace::Full, amounts.len(), move |index, trace| {
        let own = amounts[index].get(trace);
        let mut terms = vec![own.clone()];
        for Pairing { label, correlations, partners } in &pairings {
            for ((sum, correlation), sign) in partners.0[index].iter().zip(correlations).zip(["same", "opposite"]) {
                // What is left of a difference of two equal sums is no partner.
                if !sum.round_dp(12).is_zero() {
                    let sum = if trace == Trace::Bare { Figure::bare(Ok(*sum)) } else { Figure::constant(*sum) };
                    let sum = sum.frozen("It comes from running sums over all positions, sorted by their signs.");
                    terms.push(
                        correlation
                            * sum.in_unit(Unit::Amount).named(format_args!("Sum of the others: {label}, {sign} sign")),
                    );
                }
            }
        }
        let term = (&own * Figure::sum(terms)).in_unit(Unit::Number);
        term.named(format_args!("Share of the square, {}", own.label().unwrap_or_default()))
    });
    sum.in_unit(Unit::Number)
}

impl Work<'_, '_> {
    pub fn root(&mut self, square: Figure, what: impl Display) -> Figure {
        let mut square = square.named(format_args!("Sum under the root, {what}"));
        if is_negative(&square) {
            self.warn(format!(
                "The sum under the root is negative for {what}, which the rules do not foresee. Zero is used."
            ));
            square = square.at_least_zero();
        }
        crate::pricing::root(&square).in_unit(Unit::Amount)
    }

    /// `class` is the key of the risk class's rules.
    pub fn bucket(
        &mut self,
        class: &str,
        label: String,
        amounts: Vec<Lazy>,
        pairings: Vec<Pairing>,
        check: Result<(), Gap>,
    ) -> Bucket {
        let charge = self.root(grouped_sum(&amounts, pairings).provided(check), &label);
        let gross = total(Trace::Full, amounts.clone(), |amount, trace| {
            let amount = amount.get(trace);
            amount.abs().named(format_args!("Without its sign, {}", amount.label().unwrap_or_default()))
        });
        Bucket {
            charge: charge.named(format_args!("Charge, {label}")).cited(self.rules.rule(&format!("{class}.within"))),
            net: Lazy::sum(amounts).provided(check).named(format_args!("Net weighted position, {label}")),
            gross: gross.provided(check).named(format_args!("Gross weighted positions, {label}")),
            label,
        }
    }

    /// The root across buckets, each with its index, and beside it the residual one. Without a `matrix`, buckets are
    /// not correlated.
    pub fn across(
        &mut self,
        key: &str,
        what: &str,
        buckets: &[(usize, Bucket)],
        residual: usize,
        matrix: Option<&str>,
    ) -> Figure {
        let (outside, inside): (Vec<_>, Vec<_>) = buckets.iter().partition(|(index, _)| *index == residual);
        for (index, bucket) in buckets {
            let name = if *index == residual { "residual".to_owned() } else { format!("bucket_{}", index + 1) };
            self.out.detail(format!("{key}.{name}"), &bucket.charge);
        }
        let rules = self.rules.clone();
        let square = |nets: &[Figure]| {
            let Some(matrix) = matrix else {
                return Figure::sum(inside.iter().map(|(_, bucket)| &bucket.charge * &bucket.charge))
                    .in_unit(Unit::Number);
            };
            let items: Vec<_> =
                inside.iter().zip(nets).map(|((_, b), net)| (b.label.as_str(), &b.charge, net)).collect();
            double_sum(&items, |first, second| rules.between(matrix, inside[first].0, inside[second].0))
        };
        let mut sum = square(&inside.iter().map(|(_, bucket)| bucket.net.clone()).collect::<Vec<_>>());
        if is_negative(&sum) && self.is("negative_root", "limit") {
            self.warn(format!(
                "The sum under the root is negative for {what}, which the rules do not foresee. \
                 Each bucket's net position is limited to its charge, as the 2016 standard does."
            ));
            let limited = |(_, Bucket { label, charge, net, .. }): &&(usize, Bucket)| {
                net.min(charge).max(&-charge).named(format_args!("Net position limited to the charge, {label}"))
            };
            sum = square(&inside.iter().map(limited).collect::<Vec<_>>());
        }
        let root = self.root(sum, what);
        outside.iter().fold(root, |charge, (_, bucket)| charge + &bucket.charge)
    }

    /// Gross against diversified: for each bucket, and for all of them.
    pub fn compare<'b>(
        &mut self,
        section: &'static str,
        what: &str,
        buckets: impl Iterator<Item = &'b Bucket>,
        charge: &Figure,
    ) {
        let mut all: Vec<_> = buckets.map(|b| (b.label.clone(), b.charge.clone(), b.gross.clone())).collect();
        if all.is_empty() {
            return;
        }
        if all.len() > 1 {
            let gross = Figure::sum(all.iter().map(|(.., gross)| gross.clone()))
                .named(format_args!("Gross weighted positions, {what}"));
            all.push(("All together".to_owned(), charge.clone(), gross));
        }
        let note =
            "A whole bar is what its positions would cost one by one. Hedging and diversification save the rest.";
        self.out.exhibit(section, format!("Gross against diversified charge: {what}"), note, move || {
            let bar = |(label, charge, gross): (String, Figure, Figure)| {
                let saved = (&gross - &charge).named(format_args!("Saved, {label}"));
                Bar { label, parts: vec![charge, saved], total: gross, remark: String::new() }
            };
            Body::Bars(Bars {
                category: "Bucket".to_owned(),
                series: vec!["Charge".to_owned(), "Saved".to_owned()],
                bars: all.into_iter().map(bar).collect(),
                total: "Gross".to_owned(),
                upright: false,
            })
        });
    }
}
