//! The loss component, and the multiplier by which it moves capital away from the BI component.

use rust_decimal::Decimal;

use super::buckets::Buckets;
use super::losses::History;
use super::tables::LOSSES;
use crate::figure::{Figure, Gap, Precision, Unit};
use crate::report::Severity;
use crate::report::exhibit::{Axis, Body, Curve, Exhibit, Line, Listing, Mark, row};
use crate::rulebook::Rules;
use crate::run::Run;

const SECTION: &str = "Multiplier";

/// Why the bank's losses do not count, and the rule that says so.
struct Idle {
    reason: String,
    rule: &'static str,
}

pub fn capital(run: &mut Run, buckets: &Buckets, history: Option<&History>) -> Figure {
    let rules = run.rules.clone();
    let idle = idle(run, buckets, history);
    let loss_component = history.map(|history| loss_component(run, history));
    let ratio = loss_component.map(|losses| (losses / &buckets.component).named("Loss component ÷ BI component"));
    let calculated = ratio.as_ref().map(|ratio| formula(&rules, ratio).cited(rules.rule("multiplier")));

    let label = rules.rule("multiplier").label;
    let multiplier = match (&idle, &calculated) {
        (Ok(Some(idle)), _) => Figure::constant(1).named(label).cited(rules.rule(idle.rule)).remarked(&idle.reason),
        (_, Some(calculated)) => calculated.clone().provided(idle.as_ref().map(drop).map_err(|gap| *gap)),
        (_, None) => Figure::withheld(Gap::BadInput).named(label),
    };
    run.publish("loss_multiplier", &multiplier);
    run.summarise(&multiplier);

    let idle = idle.ok().flatten();
    if let (Some(ratio), Some(calculated)) = (ratio, calculated) {
        let calculated = if idle.is_some() { calculated.named("Multiplier, were it to apply") } else { calculated };
        curve(run, ratio, calculated, idle.as_ref());
    }
    match idle {
        Some(idle) => {
            // With no losses entered, the user may simply not have come to them yet.
            let forgotten = history.is_none() && idle.rule == "multiplier.least_years" && !run.is_set("loss_years");
            if forgotten {
                let message = "There are no losses, so capital is the BI component. Enter the bank's losses, or set loss_years to 0 to confirm that it has no loss data.";
                run.report_table(Severity::Warning, &LOSSES, message);
            } else {
                run.report_table(Severity::Info, &LOSSES, format!("{} Capital is the BI component.", idle.reason));
            }
            (&buckets.component * multiplier).remarked(idle.reason)
        }
        None if rules.has("multiplier.spares_first_bucket") => {
            let spared = buckets.first_charge.clone().named("Charge that the multiplier leaves alone");
            let spared = spared.cited(rules.rule("multiplier.spares_first_bucket"));
            &spared + (&buckets.component - &spared) * multiplier
        }
        None => &buckets.component * multiplier,
    }
}

fn idle(run: &mut Run, buckets: &Buckets, history: Option<&History>) -> Result<Option<Idle>, Gap> {
    let because = |rule, reason: &str| Ok(Some(Idle { rule, reason: reason.to_owned() }));
    let discretion = if run.rules.has("multiplier.discretion") { run.choice("multiplier")? } else { "standard" };
    if discretion == "one" {
        return because("multiplier.discretion", "The supervisor has set the multiplier to 1.");
    }
    if discretion != "all_buckets" && buckets.in_first? {
        return because("multiplier.first_bucket", "Losses do not count for a bank in the first bucket.");
    }
    if buckets.component.value()?.is_zero() {
        return because("multiplier", "The BI component is zero, so there is nothing to multiply.");
    }
    let least = run.rules.get("multiplier.least_years").value()?;
    match history.map(|history| history.length.value()).transpose()? {
        None => because("multiplier.least_years", "There is no loss history."),
        Some(years) if years < least => because(
            "multiplier.least_years",
            &format!("The multiplier needs {least} years of losses, and this history has {}.", years.normalize()),
        ),
        Some(_) => Ok(None),
    }
}

fn loss_component(run: &mut Run, history: &History) -> Figure {
    let rules = run.rules.clone();
    let mut factors = vec![rules.get("loss_component.factor")];
    if rules.has("loss_component.large_factor") {
        factors.extend_from_slice(rules.list("loss_component.large_factor"));
    }
    let terms: Vec<_> = factors.iter().zip(&history.averages).map(|(factor, average)| factor * average).collect();
    let component = run.marked(Figure::sum(terms.clone()).cited(rules.rule("loss_component")));
    run.publish("loss_component", &component);
    run.summarise(&component);

    let rows = history.averages.iter().zip(factors).zip(terms);
    let rows =
        rows.map(|((average, factor), term)| row![average.label(), average, factor, term.named("Weighted loss")]);
    let rows = rows.chain([row![component.label(), "", "", &component].total()]).collect();
    run.exhibit(Exhibit::new(
        "Losses",
        "From average losses to the loss component",
        "A year without losses still counts in the average.",
        move || Body::Listing(Listing::new(&["Losses", "Amount", "Factor", "Weighted"], rows)),
    ));
    component
}

fn formula(rules: &Rules, ratio: &Figure) -> Figure {
    let one = Figure::constant(1);
    let damped =
        if rules.has("multiplier.exponent") { ratio.pow(&rules.get("multiplier.exponent")) } else { ratio.clone() };
    (one.exp() - one + damped).ln()
}

fn curve(run: &mut Run, ratio: Figure, calculated: Figure, idle: Option<&Idle>) {
    const POINTS: u32 = 120;
    const LEAST_WIDTH: f64 = 3.0;
    let rules = run.rules.clone();
    let floor = formula(&rules, &Figure::constant(0)).shown(Precision::Brief);
    let mut note =
        format!("The multiplier is 1 where the two components are equal. With no losses it falls to {floor}.");
    if let Some(idle) = idle {
        note += &format!(" It is not applied here. {}", idle.reason);
    }
    let label = if idle.is_some() { "This bank (not applied)" } else { "This bank" };
    run.exhibit(Exhibit::new(SECTION, "How losses move the multiplier", note, move || {
        let width = ratio.float().map_or(LEAST_WIDTH, |ratio| (ratio * 1.25).ceil().max(LEAST_WIDTH));
        let point = |step| {
            let x = width * f64::from(step) / f64::from(POINTS);
            Some((x, formula(&rules, &Figure::bare(Ok(Decimal::try_from(x).ok()?))).float()?))
        };
        let axis = |label: &str| Axis { label: label.to_owned(), unit: Unit::Number };
        let name = rules.rule("multiplier").label;
        Body::Curve(Curve {
            x: axis("Loss component ÷ BI component"),
            y: axis(name),
            lines: vec![Line { label: name.to_owned(), points: (0..=POINTS).filter_map(point).collect() }],
            marks: calculated
                .value()
                .is_ok()
                .then(|| Mark { label: label.to_owned(), x: ratio, y: calculated })
                .into_iter()
                .collect(),
        })
    }));
}
