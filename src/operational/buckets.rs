//! The BI component: a marginal scale on the business indicator.

use crate::figure::{Figure, Gap};
use crate::rates::Rates;
use crate::report::exhibit::{Body, Exhibit, Scale, Slice};
use crate::report::{Problem, Severity};
use crate::run::Run;

pub struct Buckets {
    pub indicator: Figure,
    pub component: Figure,
    pub in_first: Result<bool, Gap>,
    /// The charge on the slice in the first bucket.
    pub first_charge: Figure,
}

impl Buckets {
    pub fn fill(run: &mut Run, rates: &Rates, indicator: &Figure) -> Self {
        let rules = run.rules.clone();
        let limits = rising_limits(run, rates, "buckets.limit");
        let mut slices = Vec::new();
        let mut from = Figure::zero();
        let mut charge_at_start = Figure::zero();
        for (index, rate) in rules.list("buckets.coefficient").iter().enumerate() {
            let (number, to) = (index + 1, limits.get(index));
            let top = to.map_or_else(|| indicator.clone(), |to| indicator.min(to));
            let amount = if index == 0 { top } else { (top - &from).at_least_zero() };
            let amount = amount.named(format_args!("Slice in bucket {number}"));
            let charge = (rate * &amount).named(format_args!("Charge on bucket {number}"));
            run.publish(format!("bi_component.bucket_{number}"), &charge);
            slices.push(Slice {
                label: format!("Bucket {number}"),
                from: from.clone(),
                to: to.cloned(),
                rate: rate.clone(),
                charge_at_start: charge_at_start.clone(),
                amount,
                charge,
            });
            if let Some(to) = to {
                charge_at_start = (charge_at_start + rate * (to - &from))
                    .named(format_args!("BI component at the top of bucket {number}"));
                from = to.clone();
            }
        }
        let component = Figure::sum(slices.iter().map(|slice| slice.charge.clone())).cited(rules.rule("bi_component"));
        let first_charge = slices.first().map_or_else(|| Figure::withheld(Gap::MissingRule), |s| s.charge.clone());

        let exceeded = limits_exceeded(indicator, &limits);
        let bucket = Figure::constant(exceeded.unwrap_or_default() + 1).provided(exceeded.map(drop));
        run.publish("bucket", &bucket.named("Bucket").cited(rules.rule("buckets.limit")));
        run.publish("bi_component", &component);
        run.summarise(&component);

        let place = exceeded.map(|index| format!(" This bank is in bucket {}.", index + 1)).unwrap_or_default();
        let scale = Scale { slices, base: indicator.clone(), charge: component.clone() };
        run.exhibit(Exhibit::new(
            "Buckets",
            "From business indicator to BI component",
            format!("Each slice of the indicator bears its own bucket's coefficient, as income does under a progressive tax.{place}"),
            move || Body::Scale(scale),
        ));
        Self { indicator: indicator.clone(), component, in_first: exceeded.map(|index| index == 0), first_charge }
    }
}

/// A rule's limits in the reporting currency. They are withheld if a change has made two of them equal.
pub fn rising_limits(run: &mut Run, rates: &Rates, rule: &str) -> Vec<Figure> {
    let limits = run.rules.list(rule);
    let falls = |pair: &[Figure]| matches!(pair, [low, high] if high.at_most(low) == Ok(true));
    let mut check = Ok(());
    if let Some(index) = limits.windows(2).position(falls) {
        let message = format!("Limit {} must be above limit {}. Change one of them.", index + 2, index + 1);
        let key = format!("{rule}.{}", index + 2);
        run.problems.push(Problem::new(Severity::Error, message).in_table("overrides").in_column(&key));
        check = Err(Gap::BadInput);
    }
    limits.iter().map(|limit| rates.threshold(limit).provided(check)).collect()
}

/// How many of the limits lie strictly below `amount`.
pub fn limits_exceeded(amount: &Figure, limits: &[Figure]) -> Result<usize, Gap> {
    limits.iter().try_fold(0, |count, limit| Ok(count + usize::from(!amount.at_most(limit)?)))
}
