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
    let bars = bars("Item", &["Within the limit", "Over the limit"], capped.into_iter().map(bar).collect());
    run.exhibit(Exhibit::new("Tiers", "Limits", note, || Body::Bars(bars)));
}

pub fn bars(category: &str, series: &[&str], bars: Vec<Bar>) -> Bars {
    let series = series.iter().map(|name| (*name).to_owned()).collect();
    Bars { category: category.to_owned(), series, bars, total: "Total".to_owned(), upright: false }
}

/// One stacked bar for each total, whose parts are named by their series. A series that is nil throughout is left out.
pub fn stacks(category: &str, stacks: Vec<(Figure, Vec<(&str, Figure)>)>) -> Bars {
    let mut series = Vec::new();
    for (name, part) in stacks.iter().flat_map(|(_, parts)| parts) {
        if !series.contains(name) && !part.value().is_ok_and(|part| part.is_zero()) {
            series.push(*name);
        }
    }
    let bar = |(total, parts): &(Figure, Vec<(&str, Figure)>)| {
        let part = |name| parts.iter().find(|part| part.0 == name).map_or_else(Figure::zero, |part| part.1.clone());
        let (label, parts) = (total.label().unwrap_or_default().to_owned(), series.iter().copied().map(part).collect());
        Bar { label, parts, total: total.clone(), remark: String::new() }
    };
    bars(category, &series, stacks.iter().map(bar).collect())
}

pub fn stack(run: &mut Run, note: &'static str, bars: Vec<(Figure, Vec<(&str, Figure)>)>) {
    let bars = stacks("Capital", bars);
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
