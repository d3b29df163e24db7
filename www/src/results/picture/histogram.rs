//! Outcomes counted in bands, with losses marked in the tail.

use basel_workbench::internal::figure::Unit;
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::report::exhibit::Histogram;
use yew::Html;

use super::axis::{Linear, extent};
use super::canvas::{Anchor, Area, Canvas, written};
use super::curve::{card, withheld};
use super::legend::Fill;
use super::text::{LINE, width_of};
use crate::results::view::View;

pub fn draw(view: &View, histogram: &Histogram) -> Html {
    let mut canvas = Canvas::new(view);
    let frame = Area::between((0.0, 0.0), (canvas.width, 280.0));
    let Some(most) = histogram.counts.iter().max() else {
        withheld(&mut canvas, frame, "There is nothing to draw yet.");
        return canvas.finish(frame.bottom);
    };
    let marks: Vec<_> = histogram.losses.iter().filter_map(|(name, loss)| Some((name, loss, -loss.float()?))).collect();
    // The marks' names stand above the bars.
    let heights = (0.0, (*most as f64 * (1.04 + 0.11 * marks.len() as f64)).max(10.0));
    let (y, plot) = canvas.upright_axis(frame, heights, &histogram.counted, Unit::Number);
    let ends = [histogram.from, histogram.edge(histogram.counts.len())];
    let reach = extent(ends.into_iter().chain(marks.iter().map(|(.., place)| *place)));
    let x = Linear::new(reach, plot.left + 8.0, plot.right - 8.0);
    canvas.lying_axis(plot, &x, &histogram.x.label, histogram.x.unit, false);

    let bands = || histogram.counts.iter().enumerate().filter(|(_, count)| **count > 0);
    let sides = |band: usize| (x.at(histogram.edge(band)), x.at(histogram.edge(band + 1)));
    for (band, count) in bands() {
        // One outcome among thousands must still show, since the tail is the point.
        let ((left, right), top) = (sides(band), y.at(*count as f64).min(plot.bottom - 2.0));
        let split = marks.first().map_or(left, |(.., place)| x.at(*place)).clamp(left, right);
        for (tone, from, to) in [("short", left + 0.5, split), ("long", split.max(left + 0.5), right - 0.5)] {
            if to > from {
                canvas.fill(Fill::Solid(tone), Area::between((from, top), (to, plot.bottom)));
            }
        }
    }
    for (band, count) in bands() {
        let (left, right) = sides(band);
        let texts = [histogram.band_name(band), format!("{}: {count}", histogram.counted)];
        let strip = Area::between((left, plot.top), (right, plot.bottom));
        let below_names = Area { top: plot.top + marks.len() as f64 * (LINE + 4.0) + 6.0, ..plot };
        canvas.readout(texts.join(", "), strip, |canvas| {
            canvas.rect("zone", strip);
            card(canvas, below_names, strip.centre().0, &texts);
        });
    }
    // From the left, each a line lower, so that no name crosses another's line.
    let mut marks: Vec<_> = marks.into_iter().enumerate().collect();
    marks.order_by(|(_, (.., one)), (_, (.., other))| one.total_cmp(other));
    for (line, (index, (name, loss, place))) in marks.into_iter().enumerate() {
        let (x, y) = (x.at(place), plot.top + 8.0 + line as f64 * (LINE + 4.0));
        canvas.line(if index == 0 { "arrow" } else { "arrow dashed" }, (x, y - 7.0), (x, plot.bottom));
        let joint = width_of(name) + 8.0;
        let left = (x + 6.0).min(canvas.width - joint - width_of(&written(loss)) - 4.0);
        canvas.text("haloed", (left, y), Anchor::Start, name);
        canvas.number("strong haloed", (left + joint, y), Anchor::Start, loss);
    }
    canvas.finish(frame.bottom)
}
