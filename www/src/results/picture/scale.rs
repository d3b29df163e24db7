//! A marginal scale: the charge against the base, and below it how far the base fills each slice.

use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::report::exhibit::{Mark, Scale, Slice};
use yew::Html;

use super::axis::{Linear, extent};
use super::canvas::{Anchor, Area, Canvas, polyline, written};
use super::columns::Columns;
use super::curve::{along, marked};
use super::legend::{Fill, line_class};
use super::text::{widest, width_of};
use super::{is_zero, length};
use crate::results::notation::limit;
use crate::results::state::Choice;
use crate::results::view::{View, label};

const PLOT_HEIGHT: f64 = 270.0;
const ROW: f64 = 21.0;

pub fn figures(scale: &Scale) -> Vec<&Figure> {
    let slices = scale.slices.iter().flat_map(|slice| [&slice.amount, &slice.rate, &slice.charge]);
    [&scale.base, &scale.charge].into_iter().chain(slices).collect()
}

pub fn draw(view: &View, scale: &Scale) -> Html {
    let mut canvas = Canvas::new(view);
    let top = plot(&mut canvas, scale).unwrap_or(0.0);
    let bottom = slices(&mut canvas, top + 14.0, scale);
    canvas.finish(bottom)
}

/// Where the line of a slice stands at `base`.
fn height(slice: &Slice, base: f64) -> Option<f64> {
    Some(slice.charge_at_start.float()? + slice.rate.float()? * (base - slice.from.float()?))
}

/// Nothing can be drawn while a limit or rate is withheld.
fn plot(canvas: &mut Canvas, scale: &Scale) -> Option<f64> {
    let (base, whole) = (length(&scale.base), length(&scale.slices.last()?.from) * 1.2);
    let (whole, near) = (whole.max(base * 1.25), base * 1.4);
    // The first slice can be a thirtieth of the last, where a small bank would not be seen.
    let can_zoom = base > 0.0 && near < whole;
    let zoomed = can_zoom && canvas.view.chosen(Choice::Zoom).map_or(base < whole * 0.15, |zoom| zoom == 1);
    let reach = if zoomed { near } else { whole };
    let mut segments = Vec::new();
    for (index, slice) in scale.slices.iter().enumerate().filter(|(_, slice)| length(&slice.from) < reach) {
        let (from, to) = (slice.from.float()?, slice.to.as_ref().map_or(Some(reach), Figure::float)?.min(reach));
        segments.push((index, slice, (from, height(slice, from)?), (to, height(slice, to)?)));
    }
    let frame = Area::between((0.0, 0.0), (canvas.width, PLOT_HEIGHT));
    let heights = extent([0.0, segments.last()?.3.1 * 1.12]);
    let (y, plot) = canvas.upright_axis(frame, heights, label(&scale.charge), scale.charge.unit());
    let x = Linear::new(extent([0.0, reach]), plot.left, plot.right);
    canvas.lying_axis(plot, &x, label(&scale.base), scale.base.unit(), false);

    if can_zoom && !canvas.view.paper {
        let (name, right) = (if zoomed { "Show all buckets" } else { "Zoom to this bank" }, canvas.width - 4.0);
        let press = canvas.view.choose(Choice::Zoom, Some(usize::from(!zoomed)));
        let area = Area::lying(right - width_of(name) - 6.0, right + 3.0, 9.0, 18.0);
        canvas.button(name.to_owned(), None, press, area, |canvas| {
            canvas.text("control", (right, 8.0), Anchor::End, name)
        });
    }

    let place = |(across, up): (f64, f64)| (x.at(across), y.at(up));
    let mut crowd = Vec::new();
    for &(index, slice, start, end) in &segments {
        let (from, to) = (place(start), place(end));
        let column = Area::between((from.0, plot.top), (to.0, plot.bottom));
        if index % 2 == 0 {
            canvas.rect("zone", column);
        }
        let rate = written(&slice.rate);
        let names = [format!("{}: {rate}", slice.label), format!("{}: {rate}", index + 1), (index + 1).to_string()];
        if let Some(name) = names.iter().find(|name| width_of(name) + 2.0 <= column.width()) {
            canvas.text("quiet", (column.centre().0, plot.top + 10.0), Anchor::Middle, name);
        }
        // The slice is the run of this triangle, and its charge is the rise.
        let own = place((start.0 + length(&slice.amount).max(0.0), start.1 + length(&slice.charge).max(0.0)));
        canvas.path("pale long", polyline([from, (own.0, from.1), own]) + "Z");
        canvas.line("curve neutral dashed", own, to);
        canvas.line(&line_class(0), from, own);
        canvas.circle("solid long", from, 2.5);
        crowd.extend(along(from, to));
    }
    if let Some(point) = scale.base.float().zip(scale.charge.float()).filter(|(base, _)| *base >= 0.0) {
        let mark = Mark { label: "This bank".to_owned(), x: scale.base.clone(), y: scale.charge.clone() };
        marked(canvas, plot, place(point), &mark, &crowd);
    }
    Some(frame.bottom)
}

fn range(slice: &Slice) -> String {
    match &slice.to {
        Some(to) if is_zero(&slice.from) => format!("up to {}", limit(to)),
        Some(to) => format!("{} to {}", limit(&slice.from), limit(to)),
        None => format!("above {}", limit(&slice.from)),
    }
}

fn slices(canvas: &mut Canvas, top: f64, scale: &Scale) -> f64 {
    let columns = Columns::new(canvas, &["Slice", "× Rate", "= Charge"], figures(scale));
    let ranges_at = widest(scale.slices.iter().map(|slice| &slice.label)) + 14.0;
    let gauges_at = ranges_at + widest(scale.slices.iter().map(range)) + 14.0;
    let has_gauges = columns.left - gauges_at > 70.0;
    columns.head(canvas, top);
    if has_gauges {
        canvas.text("axis-name", (gauges_at, top), Anchor::Start, "How full");
    }
    let mut y = top;
    for slice in &scale.slices {
        y += ROW;
        canvas.line("gridline", (0.0, y - ROW / 2.0), (canvas.width, y - ROW / 2.0));
        canvas.text(if is_zero(&slice.amount) { "quiet" } else { "" }, (0.0, y), Anchor::Start, &slice.label);
        if gauges_at - 14.0 <= columns.left {
            canvas.text("quiet", (ranges_at, y), Anchor::Start, &range(slice));
        }
        if has_gauges {
            let track = Area::lying(gauges_at, columns.left - 10.0, y, 9.0);
            let amount = length(&slice.amount).max(0.0);
            // The top slice has no end, so it never fills.
            let size = slice.to.as_ref().map_or(amount + length(&slice.from), |to| length(to) - length(&slice.from));
            let filled = if size > 0.0 { (amount / size).min(1.0) } else { 0.0 };
            canvas.rect("solid neutral heat-1", track);
            canvas.fill(Fill::Solid("long"), Area { right: track.left + track.width() * filled, ..track });
        }
        columns.row(canvas, "", y, &[Some(&slice.amount), Some(&slice.rate), Some(&slice.charge)]);
    }
    y += ROW;
    canvas.line("zero", (0.0, y - ROW / 2.0), (canvas.width, y - ROW / 2.0));
    canvas.text("strong", (0.0, y), Anchor::Start, "Total");
    columns.row(canvas, "strong", y, &[Some(&scale.base), None, Some(&scale.charge)]);
    y + ROW / 2.0
}
