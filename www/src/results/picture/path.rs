//! An exposure's way to its capital: a lying bar for each stage, with its parts written out below it.

use basel_workbench::internal::figure::{Figure, Unit};
use basel_workbench::internal::report::exhibit::{Path, PathPart, PathStage};
use yew::prelude::*;

use super::axis::extent;
use super::canvas::{Anchor, Area, Canvas, Point, written};
use super::legend::Fill;
use super::length;
use super::lying::Lying;
use super::text::{clipped, widest, width_of};
use crate::results::view::{Shown, View};

const PART_LINE: f64 = 18.0;
const SWATCH: f64 = 11.0;

pub fn figures(path: &Path) -> Vec<&Figure> {
    let parts = path.stages.iter().flat_map(|stage| &stage.parts);
    let of_parts = parts.flat_map(|part| [Some(&part.amount), part.rate.as_ref()]).flatten();
    path.stages.iter().map(|stage| &stage.total).chain(of_parts).collect()
}

pub fn draw(view: &View, path: &Path) -> Html {
    let Some(first) = path.stages.first() else { return html! { <p class="nothing">{ "Nothing to draw yet." }</p> } };
    let mut canvas = Canvas::new(view);
    let totals: Vec<_> = path.stages.iter().map(|stage| Shown::new(view.report, &stage.total).figure).collect();
    let rows = path.stages.iter().zip(&totals).map(|(stage, total)| (stage.label.as_str(), "", total)).collect();
    let ends = path.stages.iter().flat_map(|stage| [length(&stage.total), stage.parts.iter().map(size).sum()]);
    let below = |index: usize| listed(&path.stages[index]).len() as f64 * PART_LINE;
    let layout = Lying::with_room_below(&mut canvas, -16.0, "", rows, extent(ends.chain([0.0])), below);
    let has_scale = totals.iter().any(|total| length(total) != 0.0);
    if has_scale {
        canvas.lying_axis(layout.plot, &layout.x, "Amount", first.total.unit(), false);
    }

    let parts: Vec<_> = path.stages.iter().flat_map(|stage| &stage.parts).collect();
    let (mut chart, mut before) = (Chart::new(&layout, &parts, &canvas), 0.0_f64);
    // The way ends at the stage after the last with parts. Any beyond, such as an expected loss, stand beside it.
    let goal = path.stages.iter().rposition(|stage| !stage.parts.is_empty()).map_or(usize::MAX, |last| last + 1);
    let goal = goal.min(totals.len() - 1);
    for (index, (stage, total)) in path.stages.iter().zip(&totals).enumerate() {
        let is_goal = index == goal;
        let y = layout.name(&mut canvas, index, if is_goal { "strong" } else { "" });
        // The stage before shows through, so that what has fallen away can be seen.
        canvas.rect("zone", layout.bar(0.0, before, y));
        if stage.parts.is_empty() && length(total) != 0.0 {
            let (area, tone) = (layout.bar(0.0, length(total), y), if is_goal { "ink" } else { "neutral" });
            let area = Area { right: area.right.max(area.left + 1.0), ..area };
            canvas.target(total, "", area.grown(1.0), |canvas| canvas.fill(Fill::Solid(tone), area));
        }
        chart.parts(&mut canvas, stage, y);
        canvas.number_in_full("strong", (canvas.width - 4.0, y), Anchor::End, total);
        before = if index < goal { length(total) } else { 0.0 };
    }
    canvas.finish(if has_scale { layout.bottom() } else { layout.plot.bottom })
}

/// A part can be too thin to point at, so each has a line below the bar, unless that would only repeat the total.
fn listed(stage: &PathStage) -> &[PathPart] {
    if let [PathPart { rate: None, .. }] = *stage.parts { &[] } else { &stage.parts }
}

/// A rate that is no percentage is a multiplier.
fn rate_text(rate: &Figure) -> String {
    format!("{}{}", if rate.unit() == Unit::Number { "× " } else { "" }, written(rate))
}

fn size(part: &PathPart) -> f64 {
    length(&part.amount).max(0.0)
}

struct Chart<'a> {
    layout: &'a Lying,
    /// In the order in which they first appear, which gives each its fill.
    labels: Vec<&'a str>,
    /// Where the columns of rates and of amounts end.
    rates: f64,
    amounts: f64,
}

impl<'a> Chart<'a> {
    fn new(layout: &'a Lying, parts: &[&PathPart], canvas: &Canvas) -> Self {
        let amounts = canvas.width - 4.0;
        let rates = amounts - widest(parts.iter().map(|part| canvas.in_full(&part.amount))) - 16.0;
        Self { layout, labels: Vec::new(), rates: rates.min(layout.plot.right), amounts }
    }

    fn fill(&mut self, label: &'a str) -> Fill {
        Fill::Series(self.labels.iter().position(|own| *own == label).unwrap_or_else(|| {
            self.labels.push(label);
            self.labels.len() - 1
        }))
    }

    fn parts(&mut self, canvas: &mut Canvas, stage: &'a PathStage, y: f64) {
        let mut end = 0.0;
        for part in &stage.parts {
            let (fill, area) = (self.fill(&part.label), self.layout.bar(end, end + size(part), y));
            end += size(part);
            if size(part) > 0.0 {
                let context = format!("{}, {}. ", stage.label, part.label);
                canvas.target(&part.amount, &context, area.grown(1.0), |canvas| canvas.fill(fill, area));
                part.rate.iter().for_each(|rate| rate_on(canvas, area, rate));
            }
        }
        let left = if canvas.is_narrow() { 8.0 } else { self.layout.plot.left };
        for (index, part) in listed(stage).iter().enumerate() {
            let (middle, fill) =
                (y + Lying::THICKNESS / 2.0 + 3.0 + (index as f64 + 0.5) * PART_LINE, self.fill(&part.label));
            self.line(canvas, (left, middle), part, fill);
        }
    }

    fn line(&self, canvas: &mut Canvas, (left, y): Point, part: &PathPart, fill: Fill) {
        canvas.fill(fill, Area::lying(left, left + SWATCH, y, SWATCH));
        let (start, rate) = (left + SWATCH + 6.0, part.rate.as_ref().map(rate_text).unwrap_or_default());
        canvas.text(
            "quiet",
            (start, y),
            Anchor::Start,
            &clipped(&part.label, self.rates - width_of(&rate) - 8.0 - start),
        );
        part.rate.iter().for_each(|rate| canvas.label("", (self.rates, y), Anchor::End, &rate_text(rate), rate));
        canvas.number_in_full("quiet", (self.amounts, y), Anchor::End, &part.amount);
    }
}

fn rate_on(canvas: &mut Canvas, segment: Area, rate: &Figure) {
    let ((x, y), half) = (segment.centre(), width_of(&rate_text(rate)) / 2.0 + 3.0);
    if 2.0 * half + 4.0 <= segment.width() {
        let chip = Area::lying(x - half, x + half, y, Lying::THICKNESS - 4.0);
        canvas.target(rate, "", chip, |canvas| {
            canvas.rect("chip", chip);
            canvas.text("strong", (x, y), Anchor::Middle, &rate_text(rate));
        });
    }
}
