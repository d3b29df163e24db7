//! The same book with one setting changed.

use super::total::RISK_CLASSES;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit};
use crate::report::{Report, Severity};
use crate::rerun::{self, Rerun};
use crate::run::Run;
use crate::table::Choice;

pub struct Comparison {
    pub setting: &'static str,
    pub choices: &'static [Choice],
    pub title: &'static str,
    pub note: &'static str,
}

impl Comparison {
    pub fn exhibit(self, run: &mut Run, chosen: &'static str) {
        let (case, book) = (Rerun::of(run), run.rules.book);
        run.exhibit(Exhibit::new("Comparison", self.title, self.note, move || {
            let bar = |choice: &Choice| {
                let label =
                    if choice.value == chosen { format!("{} (chosen)", choice.label) } else { choice.label.to_owned() };
                bar(label, &case.with(book, self.setting, choice.value))
            };
            let mut bars = Bars {
                category: "Method".to_owned(),
                series: RISK_CLASSES.iter().map(|(_, name, ..)| (*name).to_owned()).collect(),
                bars: self.choices.iter().map(bar).collect(),
                total: "Capital".to_owned(),
                upright: false,
            };
            drop_empty_series(&mut bars);
            Body::Bars(bars)
        }));
    }
}

fn bar(label: String, report: &Report) -> Bar {
    let total = rerun::figure(report, "capital");
    let parts = RISK_CLASSES
        .iter()
        .map(|(key, ..)| rerun::figure(report, &format!("total.{key}")).provided(total.value().map(drop)))
        .collect();
    let error = report.problems().first().filter(|problem| problem.severity == Severity::Error);
    Bar { label, parts, total, remark: error.map(ToString::to_string).unwrap_or_default() }
}

pub fn drop_empty_series(bars: &mut Bars) {
    for series in (0..bars.series.len()).rev() {
        let is_empty = bars.bars.iter().all(|bar| bar.parts[series].value().map_or(true, |value| value.is_zero()));
        if is_empty && bars.series.len() > 1 {
            bars.series.remove(series);
            bars.bars.iter_mut().for_each(|bar| drop(bar.parts.remove(series)));
        }
    }
}
