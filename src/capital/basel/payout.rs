//! How much of its earnings a bank may pay out while it is inside a buffer.

use super::buffers::Buffers;
use super::leverage::Leverage;
use crate::figure::{Figure, Gap, Unit};
use crate::report::exhibit::{Axis, Body, Curve, Exhibit, Line, Listing, Mark, row};
use crate::rulebook::Rules;
use crate::run::Run;

const BANDS: [&str; 5] = ["First quartile", "Second quartile", "Third quartile", "Fourth quartile", "Above the buffer"];

pub struct Payout {
    /// By common equity alone.
    band: Result<usize, Gap>,
    share: Figure,
}

impl Payout {
    pub fn new(run: &mut Run, buffers: &Buffers, leverage: Option<&Leverage>) -> Self {
        let rules = run.rules.clone();
        let limit = |available: &Figure, buffer: &Figure, label| {
            let band = band(&rules, available, buffer);
            let share = band.map_or_else(Figure::withheld, |band| {
                let [available, buffer] = [available, buffer].map(|f| f.shown(crate::figure::Precision::Working));
                share(&rules, band)
                    .remarked(format_args!("{}: {available} is left for a buffer of {buffer}.", BANDS[band]))
            });
            (band, share.in_unit(Unit::Percent).named(label))
        };
        let (band, share) = limit(&buffers.available, &buffers.combined, "Payout limit by common equity");
        let (mut strictest, mut lowest) = (share.clone(), band);
        if let Some((available, buffer)) = leverage.and_then(Leverage::buffer) {
            let (band, share) = limit(&available, buffer, "Payout limit by leverage");
            strictest = strictest.min(&share).cited(rules.rule("leverage.payout"));
            lowest = lowest.and_then(|lowest| Ok(lowest.min(band?)));
        }
        let strictest = run.unless_errors(strictest.named("Share of earnings that may be paid out"));
        run.publish("payout_limit", &strictest);
        // Above the buffers, a bank may pay out more than it earns.
        if lowest != Ok(BANDS.len() - 1) {
            run.summarise(&strictest);
            if let Some(earnings) = run.setting("earnings", |row, name| row.optional(name, crate::table::Row::figure)) {
                run.publish(
                    "payout_limit.amount",
                    &(strictest * earnings.at_least_zero()).cited(rules.rule("payout.earnings")),
                );
            }
        }
        Self { band, share }
    }

    pub fn show(self, run: &mut Run, buffers: &Buffers, rwa: &Figure) {
        let rules = run.rules.clone();
        let ratio = |amount: Figure, label: &str| ((&buffers.used + amount) / rwa).in_unit(Unit::Percent).named(label);
        let top = |(quartile, band): (&Figure, &str)| ratio(quartile * &buffers.combined, &format!("{band}, top"));
        let tops: Vec<_> = rules.list("payout.quartile").iter().zip(BANDS).map(top).collect();
        let shares: Vec<_> =
            (0..BANDS.len()).map(|band| share(&rules, band).named(format_args!("{}, payout", BANDS[band]))).collect();
        let here = Mark {
            label: "This bank".to_owned(),
            x: ratio(buffers.available.clone(), "Common equity tier 1 ratio"),
            y: self.share,
        };

        let line = |band: usize| {
            let line = row![BANDS[band], tops.get(band), &shares[band]];
            if self.band == Ok(band) { line.and(["This bank"]).total() } else { line }
        };
        let listing = Listing::new(
            &["Band", "Common equity ratio up to", "May be paid out", "Place"],
            (0..BANDS.len()).map(line).collect(),
        );
        if let Some(points) = staircase(&tops, &shares, &here.x) {
            let axis = |label: &str| Axis { label: label.to_owned(), unit: Unit::Percent };
            let lines = vec![Line { label: "Payout limit".to_owned(), points }];
            let curve =
                Curve { x: axis("Common equity tier 1 ratio"), y: axis("Share of earnings"), lines, marks: vec![here] };
            let note =
                "Each quartile of the buffer that a bank uses up lowers the share of earnings that it may pay out.";
            run.exhibit(Exhibit::new("Buffers", "Payout limit", note, || Body::Curve(curve)));
        }
        let note = "The bands start above the common equity that this bank needs for all three minima.";
        run.exhibit(Exhibit::new("Buffers", "Quartiles of the buffer", note, || Body::Listing(listing)));
    }
}

fn band(rules: &Rules, available: &Figure, buffer: &Figure) -> Result<usize, Gap> {
    let above = |quartile: &Figure| available.at_most(&(quartile * buffer)).map(|within| usize::from(!within));
    rules.list("payout.quartile").iter().map(above).sum()
}

fn share(rules: &Rules, band: usize) -> Figure {
    Figure::constant(1) - rules.nth("payout.retained", band)
}

/// Reaches a little beyond both the buffer and the bank.
fn staircase(tops: &[Figure], shares: &[Figure], bank: &Figure) -> Option<Vec<(f64, f64)>> {
    let mut edges = tops.iter().map(Figure::float).collect::<Option<Vec<_>>>()?;
    let (first, last, bank) = (*edges.first()?, *edges.last()?, bank.float()?);
    let margin = (last - first) / 3.0;
    edges.insert(0, first.min(bank) - margin);
    edges.push(last.max(bank) + margin);
    let step = |(ends, share): (&[f64], &Figure)| share.float().map(|share| [(ends[0], share), (ends[1], share)]);
    Some(edges.windows(2).zip(shares).map(step).collect::<Option<Vec<_>>>()?.concat())
}
