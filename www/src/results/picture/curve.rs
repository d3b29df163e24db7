//! Lines between two axes, with marked points.

use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::report::exhibit::{Curve, Mark};
use yew::Html;

use super::axis::{Linear, extent};
use super::canvas::{Anchor, Area, Canvas, Point, polyline, written};
use super::legend::{Key, line_class};
use super::text::{BOLD, LINE, clipped, widest, width_of};
use crate::results::notation::sampled;
use crate::results::view::View;

const MOST_READOUTS: usize = 31;
/// More lines than this cannot be told apart, so only the outer two and the middle one are named.
const MOST_NAMED: usize = 5;

pub fn figures(curve: &Curve) -> impl Iterator<Item = &Figure> {
    curve.marks.iter().flat_map(|mark| [&mark.x, &mark.y])
}

pub fn draw(view: &View, curve: &Curve) -> Html {
    let mut canvas = Canvas::new(view);
    let frame = Area::between((0.0, 0.0), (canvas.width, 290.0));
    draw_in(&mut canvas, frame, curve);
    canvas.finish(frame.bottom)
}

pub fn draw_in(canvas: &mut Canvas, frame: Area, curve: &Curve) {
    let points = || curve.lines.iter().flat_map(|line| line.points.iter().copied());
    if points().next().is_none() {
        return withheld(canvas, frame, "The curve is withheld until the errors are mended.");
    }
    let marks: Vec<_> =
        curve.marks.iter().filter_map(|mark| Some((mark, (mark.x.float()?, mark.y.float()?)))).collect();
    let all = || points().chain(marks.iter().map(|(_, point)| *point));
    let count = curve.lines.len();
    let named: Vec<_> = if count > MOST_NAMED { vec![0, count / 2, count - 1] } else { (0..count).collect() };

    let keys = named.iter().enumerate().map(|(style, line)| (Key::Line(style), curve.lines[*line].label.as_str()));
    let top = canvas.legend(frame, &keys.filter(|_| count > 1).collect::<Vec<_>>());
    let (low, high) = extent(all().map(|(_, y)| y).chain([0.0]));
    let margin = (high - low) * 0.08;
    // A mark at the lowest point has its label below it.
    let below = if marks.is_empty() { margin } else { margin * 2.8 };
    let heights = (if low < 0.0 { low - below } else { low }, high + margin);
    let (y, plot) = canvas.upright_axis(Area { top, ..frame }, heights, &curve.y.label, curve.y.unit);
    let x = Linear::new(extent(all().map(|(x, _)| x)), plot.left, plot.right - 8.0);
    canvas.lying_axis(plot, &x, &curve.x.label, curve.x.unit, true);

    let place = |(across, up): Point| (x.at(across), y.at(up));
    for (index, line) in curve.lines.iter().enumerate() {
        let class = named.iter().position(|own| *own == index).map_or_else(|| "gridline".to_owned(), line_class);
        canvas.path(&class, polyline(line.points.iter().copied().map(place)));
    }
    readouts(canvas, plot, curve, &named, &place);
    let stretches = curve.lines.iter().flat_map(|line| line.points.windows(2));
    let crowd: Vec<_> = stretches.flat_map(|ends| along(place(ends[0]), place(ends[1]))).collect();
    for (mark, point) in marks {
        marked(canvas, plot, place(point), mark, &crowd);
    }
}

/// Points a few pixels apart on a straight line.
pub fn along(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let steps = ((to.0 - from.0).hypot(to.1 - from.1) / 5.0).ceil().clamp(1.0, 200.0);
    let share = (0..=steps as u32).map(move |step| f64::from(step) / steps);
    share.map(move |share| (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)))
}

/// A point with its name and two values, set where they cover the least of `crowd`.
pub fn marked(canvas: &mut Canvas, plot: Area, (x, y): Point, mark: &Mark, crowd: &[Point]) {
    canvas.path("guide", polyline([(plot.left, y), (x, y), (x, plot.bottom)]));
    canvas.circle("marker", (x, y), 5.0);
    let name = clipped(&mark.label, plot.width() / 2.0);
    let (height, place) = (written(&mark.y), written(&mark.x));
    let joint = width_of(&height) * BOLD + 5.0;
    let end = joint + width_of("at") + 4.0;
    let (name_width, values_width) = (width_of(&name) * BOLD, end + width_of(&place));
    let around = |width: f64, height: f64| {
        let (right, left) = (x + 10.0, x - 10.0 - width);
        let inside = (x - width / 2.0).min(plot.right - width).max(plot.left + 4.0);
        let (below, above) = (y + 6.0, y - 7.0 - height);
        [(right, below), (left, above), (right, above), (left, below), (inside, above - 12.0), (inside, below + 12.0)]
            .map(|(left, top)| Area::between((left, top), (left + width, top + height)))
    };
    let places =
        [around(name_width.max(values_width), 2.0 * LINE), around(name_width + 6.0 + values_width, LINE)].concat();
    let cost = |area: &&Area| {
        let near = area.grown(4.0);
        let covers = |(x, y): &&Point| (near.left..near.right).contains(x) && (near.top..near.bottom).contains(y);
        let strays = [plot.left - area.left, area.right - plot.right, plot.top - area.top, area.bottom - plot.bottom];
        crowd.iter().filter(covers).count() + 1000 * strays.iter().filter(|by| **by > 0.0).count()
    };
    let area = *places.iter().min_by_key(cost).unwrap_or(&places[0]);
    let (left, last) =
        (if area.height() > LINE + 1.0 { area.left } else { area.right - values_width }, area.bottom - LINE / 2.0);
    canvas.text("strong haloed", (area.left, area.top + LINE / 2.0), Anchor::Start, &name);
    // It ends where the next word begins, so that the gap is the same in any font.
    canvas.number("strong haloed", (left + joint - 5.0, last), Anchor::End, &mark.y);
    canvas.text("quiet haloed", (left + joint, last), Anchor::Start, "at");
    canvas.number("haloed", (left + end, last), Anchor::Start, &mark.x);
}

/// The lines' values under the pointer, or at the stop that the arrow keys have reached.
fn readouts(canvas: &mut Canvas, plot: Area, curve: &Curve, named: &[usize], place: &dyn Fn(Point) -> Point) {
    let Some(first) = curve.lines.first() else { return };
    let stride = first.points.len().div_ceil(MOST_READOUTS).max(1);
    // Points need not be evenly spaced, so each stop reaches half way to its neighbours.
    let halfway = |x: f64, index: Option<usize>| Some(f64::midpoint(x, place(*first.points.get(index?)?).0));
    for (index, point) in first.points.iter().enumerate().step_by(stride) {
        let x = place(*point).0;
        let (left, right) = (halfway(x, index.checked_sub(stride)), halfway(x, Some(index + stride)));
        let lines = named.iter().map(|line| &curve.lines[*line]);
        let here: Vec<_> = lines.filter_map(|line| Some((&line.label, *line.points.get(index)?))).collect();
        let mut texts = vec![format!("{}: {}", curve.x.label, sampled(point.0, curve.x.unit))];
        texts.extend(here.iter().map(|(label, (_, y))| format!("{label}: {}", sampled(*y, curve.y.unit))));
        let strip = Area::between((left.unwrap_or(plot.left), plot.top), (right.unwrap_or(plot.right), plot.bottom));
        canvas.readout(texts.join(", "), strip, |canvas| {
            canvas.line("zero", (x, plot.top), (x, plot.bottom));
            here.iter().for_each(|(_, point)| canvas.circle("marker", place(*point), 3.5));
            card(canvas, plot, x, &texts);
        });
    }
}

/// A readout's text at the top of the plot, beside `x`.
pub fn card(canvas: &mut Canvas, plot: Area, x: f64, texts: &[String]) {
    let width = widest(texts) + 16.0;
    let left = (if x > plot.centre().0 { x - 10.0 - width } else { x + 10.0 }).min(canvas.width - width).max(0.0);
    let card = Area::between((left, plot.top), (left + width, plot.top + texts.len() as f64 * LINE + 10.0));
    canvas.rect("card", card);
    canvas.lines("", (left + 8.0, card.centre().1), Anchor::Start, texts);
}

/// Stands in for a picture that has nothing to draw.
pub fn withheld(canvas: &mut Canvas, frame: Area, reason: &str) {
    canvas.rect("zone", frame.grown(-1.0));
    canvas.text("withheld", frame.centre(), Anchor::Middle, reason);
}
