//! The pictures that both regimes draw.

use crate::figure::Figure;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit, Waterfall};
use crate::run::Run;

/// An amount of which only so much counts.
#[derive(Clone)]
pub struct Capped {
    pub offered: Figure,
    pub counted: Figure,
    pub over: Figure,
    cap: Figure,
}

impl Capped {
    pub fn new(offered: Figure, cap: Figure) -> Self {
        let label = offered.label().unwrap_or_default();
        let counted = offered.min(&cap).named(format_args!("{label}, within the limit"));
        let over = (&offered - &counted).named(format_args!("{label}, over the limit"));
        Self { offered, counted, over, cap }
    }
}

pub fn limits(run: &mut Run, note: &'static str, mut capped: Vec<Capped>) {
    capped.retain(|capped| !capped.offered.value().is_ok_and(|offered| offered.is_zero()));
    if capped.is_empty() {
        return;
    }
    let bar = |Capped { offered, counted, over, cap }| Bar {
        label: offered.label().unwrap_or_default().to_owned(),
        parts: vec![counted, over],
        total: offered,
        remark: format!("Limit {}", cap.shown(crate::figure::Precision::Brief)),
    };
    let bars = Bars::lying("Item", &["Within the limit", "Over the limit"], capped.into_iter().map(bar).collect());
    run.exhibit(Exhibit::new("Tiers", "Limits", note, || Body::Bars(bars)));
}

pub fn stack(run: &mut Run, note: &'static str, bars: Vec<(Figure, Vec<(&str, Figure)>)>) {
    let bars = Bars::stacked("Capital", bars);
    run.exhibit(Exhibit::new("Position", "Capital against the requirement", note, || Body::Bars(bars)));
}

/// How a tier is built. Steps that are nil are left out.
pub fn tier(run: &mut Run, note: &'static str, mut steps: Vec<Figure>, total: &Figure) {
    steps.retain(|step| !step.value().is_ok_and(|step| step.is_zero()));
    if !steps.is_empty() {
        let (title, total) = (total.label().unwrap_or_default(), total.clone());
        run.exhibit(Exhibit::new("Tiers", title, note, || Body::Waterfall(Waterfall { steps, total })));
    }
}
