//! Steps that add up to a total, each starting where the last one ended.

use basel_workbench::internal::figure::Unit;
use basel_workbench::internal::report::exhibit::Waterfall;
use yew::Html;

use super::axis::extent;
use super::canvas::Canvas;
use super::legend::Fill;
use super::length;
use super::lying::Lying;
use crate::results::view::{Shown, View, label};

pub fn draw(view: &View, waterfall: &Waterfall) -> Html {
    let mut canvas = Canvas::new(view);
    let total = Shown::new(view.report, &waterfall.total).figure;
    let mut end = 0.0;
    let mut bars = Vec::new();
    for step in &waterfall.steps {
        let fill = if length(step) < 0.0 { Fill::Hatched("short") } else { Fill::Solid("long") };
        bars.push((step, fill, end, end + length(step)));
        end += length(step);
    }
    bars.push((&total, Fill::Solid("ink"), 0.0, length(&total)));

    let rows = bars.iter().map(|(figure, ..)| (label(figure), "", *figure)).collect();
    let extent = extent(bars.iter().flat_map(|(.., from, to)| [*from, *to]));
    let layout = Lying::new(&mut canvas, 0.0, "Component", rows, extent);
    layout.axis(&mut canvas, if total.unit() == Unit::Number { "Value" } else { "Amount" }, total.unit());
    let mut previous = None;
    for (index, &(figure, fill, from, to)) in bars.iter().enumerate() {
        let y = layout.name(&mut canvas, index, if index == waterfall.steps.len() { "strong" } else { "" });
        if let (Some((x, above)), Ok(_)) = (previous, figure.value()) {
            canvas.line("guide", (x, above), (x, y + Lying::THICKNESS / 2.0));
        }
        if from != to {
            let area = layout.bar(from, to, y);
            canvas.target(figure, "", area.grown(1.0), |canvas| canvas.fill(fill, area));
        }
        layout.value(&mut canvas, from.max(to), y, figure);
        previous = figure.float().map(|_| (layout.x.at(to), y + Lying::THICKNESS / 2.0));
    }
    canvas.finish(layout.bottom())
}
