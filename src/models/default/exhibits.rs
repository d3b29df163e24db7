//! The distribution of a year's losses, and who makes its tail.

use std::sync::Arc;

use super::obligors::floored_pd;
use super::years::Years;
use crate::figure::{Figure, Trace, Unit, to_decimal};
use crate::limits::count;
use crate::order::Order as _;
use crate::report::exhibit::{Axis, Body, Exhibit, Histogram, Listing, row};
use crate::run::Run;

pub const SECTION: &str = "Default";

/// One year in so many is drawn in the picture of the tail.
pub const TAIL: usize = 100;

/// `beyond` years rank as worse than `measure`. The other years are left out, since most see no default.
pub fn tail(run: &mut Run, years: &Arc<Years>, measure: &Figure, beyond: usize) {
    let (years, measure, trials) = (years.clone(), measure.clone(), years.losses.len());
    let shown = (trials / TAIL).max(beyond + 1);
    let note = format!(
        "Only the worst {} of {} years are drawn. The measure is the loss with {} worse ones.",
        count(shown),
        count(trials),
        count(beyond)
    );
    run.exhibit(Exhibit::new(SECTION, "Default losses in the worst years", note, move || {
        let gains: Vec<_> = years.worst(shown).iter().map(|trial| -years.losses[*trial]).collect();
        let axis = Axis { label: "Gain or loss from a year's defaults".to_owned(), unit: Unit::Amount };
        Body::Histogram(Histogram::new(axis, "Years", &gains, vec![("Default measure".to_owned(), measure)]))
    }));
}

pub fn obligors(run: &mut Run, years: &Arc<Years>, beyond: usize) {
    let (years, rules) = (years.clone(), run.rules.clone());
    let note = format!("The tail is the {} years at or beyond the measure.", count(beyond + 1));
    run.exhibit(Exhibit::new(SECTION, "Obligors in the tail", note, move || {
        let (tail, mut factors) = (years.worst(beyond + 1), Default::default());
        // For each obligor: its index, its losses, its defaults, and the year of its last.
        let mut sums: Vec<_> = (0..years.simulation.obligors.len()).map(|index| (index, 0.0, 0_u32, None)).collect();
        for trial in tail {
            years.simulation.year(*trial, &mut factors, |index, position, lgd| {
                let (_, loss, defaults, last) = &mut sums[index];
                *loss += position.value * lgd;
                *defaults += u32::from(last.replace(trial) != Some(trial));
            });
        }
        let size = tail.len() as f64;
        let mut means: Vec<_> =
            sums.iter().map(|(index, loss, defaults, _)| (*index, loss / size, f64::from(*defaults) / size)).collect();
        means.order_by(|first, second| second.1.total_cmp(&first.1));
        let columns =
            ["Obligor", "Region", "Sector", "PD", "Loss on default", "Defaults in the tail", "Mean loss in the tail"];
        Body::Listing(Listing::lazy(&columns, means.len(), move |place| {
            let (index, loss, frequency) = means[place];
            let positions = &years.simulation.obligors[index].positions;
            let first = years.sheet.row(positions[0].row, Trace::Full);
            let jump = positions.iter().map(|position| {
                let row = years.sheet.row(position.row, Trace::Full);
                row.figure("market_value") * row.figure("lgd")
            });
            let title = first.title();
            let simulated = |value, unit, label| {
                let figure = to_decimal(value).map_or_else(Figure::withheld, Figure::constant).in_unit(unit);
                figure
                    .named(format_args!("{label}, {title}"))
                    .remarked("It is counted over the simulated years of the tail.")
            };
            row![
                title.to_string(),
                first.text("region").ok(),
                first.text("sector").ok(),
                floored_pd(&rules, &first),
                Figure::sum(jump).named(format_args!("Loss on default, {title}")),
                simulated(frequency, Unit::Percent, columns[5]),
                simulated(loss, Unit::Amount, columns[6]),
            ]
        }))
    }));
}
