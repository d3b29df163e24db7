//! A figure across the range of a slider, with its kinks and jumps numbered.

use basel_workbench::Decimal;
use basel_workbench::internal::figure::{Precision, show, to_float};
use basel_workbench::internal::report::exhibit::Plot;
use yew::Html;

use super::axis::{Linear, extent};
use super::canvas::{Anchor, Area, Canvas, polyline};
use super::curve::{card, withheld};
use super::text::width_of;
use crate::results::view::View;

/// Numbers closer than this would cover each other, and the later goes without.
const NUMBER_PITCH: f64 = 15.0;

pub fn draw(view: &View, plot: &Plot) -> Html {
    let mut canvas = Canvas::new(view);
    let (frame, sweep) = (Area::between((0.0, 0.0), (canvas.width, 250.0)), &plot.sweep);
    let stretches = sweep.stretches();
    if stretches.is_empty() {
        withheld(&mut canvas, frame, "The figure has no value in this range.");
        return canvas.finish(frame.bottom);
    }
    let goal = plot.goal.iter().map(|(goal, _)| *goal);
    let values: Vec<_> = stretches.iter().flatten().map(|(_, y)| *y).chain(goal).collect();
    // A level line is drawn from zero, or the axis would make up a range.
    let floor = values.iter().all(|value| *value == values[0]).then_some(0.0);
    let (low, high) = extent(values.into_iter().map(to_float).chain(floor));
    let margin = (high - low) * 0.08;
    let heights = (if low >= 0.0 { (low - margin).max(0.0) } else { low - margin }, high + 2.0 * margin);
    let (y, area) = canvas.upright_axis(frame, heights, &plot.y.label, plot.y.unit);
    let x = Linear::new(extent(sweep.points.iter().map(|(x, _)| to_float(*x))), area.left + 4.0, area.right - 8.0);
    // A cell's amount may be in any currency, so the axis names none.
    canvas.lying_ticks(area, &x, plot.x.unit, false);
    canvas.name_below(area, &plot.x.label);
    let place = |(across, up): (Decimal, Decimal)| (x.at(to_float(across)), y.at(to_float(up)));
    let is_inside = |across: Decimal| (x.low..=x.high).contains(&to_float(across));

    let mut last_number = f64::MIN;
    for (index, found) in sweep.breaks.iter().enumerate() {
        let [before, after] = found.values.map(|value| place((found.x, value)));
        if before.0 - last_number >= NUMBER_PITCH {
            canvas.line("gridline", (before.0, area.top + 14.0), (before.0, area.bottom));
            canvas.text("quiet strong haloed", (before.0, area.top + 6.0), Anchor::Middle, &(index + 1).to_string());
            last_number = before.0;
        }
        canvas.line("guide", before, after);
    }
    for stretch in &stretches {
        canvas.path("curve long", polyline(stretch.iter().copied().map(place)));
    }
    for found in sweep.breaks.iter().filter(|found| !found.is_jump) {
        canvas.circle("ring long", place((found.x, found.values[0])), 3.5);
    }
    if let Some((goal, answers)) = &plot.goal {
        let level = y.at(to_float(*goal));
        canvas.line("curve fine dashed short", (area.left, level), (area.right, level));
        canvas.text("toned short strong haloed", (area.right, level - 10.0), Anchor::End, "Goal");
        answers
            .iter()
            .filter(|at| is_inside(**at))
            .for_each(|at| canvas.circle("ring short", place((*at, *goal)), 5.0));
    }
    if let Some(here) = plot.here.filter(|(across, _)| is_inside(*across)).map(place) {
        canvas.circle("marker", here, 5.5);
        let left = (here.0 + 9.0).min(area.right - width_of("Now") - 4.0);
        let is_low = here.1 > area.bottom - 24.0;
        canvas.text("strong haloed", (left, here.1 + if is_low { -14.0 } else { 14.0 }), Anchor::Start, "Now");
    }
    let samples = sweep.samples(40);
    let reach = area.width() / samples.len() as f64 / 2.0;
    for (across, up) in samples.into_iter().filter_map(|(across, up)| Some((across, up?))) {
        let at = place((across, up));
        let texts = [(&plot.x, across), (&plot.y, up)]
            .map(|(axis, value)| format!("{}: {}", axis.label, show(value, axis.unit, Precision::Brief)));
        canvas.readout(
            texts.join(", "),
            Area::between((at.0 - reach, area.top), (at.0 + reach, area.bottom)),
            |canvas| {
                canvas.circle("marker", at, 3.5);
                card(canvas, area, at.0, &texts);
            },
        );
    }
    canvas.finish(frame.bottom)
}
