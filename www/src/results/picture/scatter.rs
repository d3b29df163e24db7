//! Pairs of amounts around the line on which they would be equal.

use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::report::exhibit::{Pair, Scatter};
use yew::Html;

use super::axis::{Linear, extent};
use super::canvas::{Anchor, Area, Canvas, written};
use super::length;
use super::text::{LINE, clipped, widest};
use crate::results::view::{View, label};

const HEIGHT: f64 = 320.0;
/// The points furthest from the line can be opened. The table has all of them.
const MOST_MARKED: usize = 5;

fn furthest(scatter: &Scatter) -> Vec<&Pair> {
    let mut pairs: Vec<_> = scatter.points.iter().filter(|pair| length(&pair.difference) != 0.0).collect();
    pairs.order_by(|one, other| length(&other.difference).abs().total_cmp(&length(&one.difference).abs()));
    pairs.truncate(MOST_MARKED);
    pairs
}

pub fn figures(scatter: &Scatter) -> Vec<&Figure> {
    scatter.measures.iter().chain(furthest(scatter).into_iter().map(|pair| &pair.difference)).collect()
}

pub fn draw(view: &View, scatter: &Scatter) -> Html {
    let mut canvas = Canvas::new(view);
    let mut top = 0.0;
    let indent = widest(scatter.measures.iter().map(written)) * 1.1 + 12.0;
    for measure in &scatter.measures {
        let name = clipped(label(measure), canvas.width - indent);
        canvas.number("strong", (3.0, top + 9.0), Anchor::Start, measure);
        canvas.text("quiet", (indent, top + 9.0), Anchor::Start, &name);
        top += LINE + 4.0;
    }
    // One scale for both axes, so that equal amounts lie on the diagonal.
    let (low, high) = extent(scatter.points.iter().flat_map(|pair| [length(&pair.x), length(&pair.y)]).chain([0.0]));
    let range = (low - (high - low) * 0.05, high + (high - low) * 0.05);
    let frame = Area::between((0.0, top + 4.0), (canvas.width, top + HEIGHT));
    let (y, plot) = canvas.upright_axis(frame, range, &scatter.y.label, scatter.y.unit);
    let x = Linear::new(range, plot.left, plot.right);
    canvas.lying_axis(plot, &x, &scatter.x.label, scatter.x.unit, true);
    canvas.line("arrow dashed", (plot.left, plot.bottom), (plot.right, plot.top));

    let place = |pair: &Pair| (x.at(length(&pair.x)), y.at(length(&pair.y)));
    scatter.points.iter().for_each(|pair| canvas.circle("outlined heat-4 long", place(pair), 2.75));
    let marked = furthest(scatter);
    for pair in &marked {
        let at = place(pair);
        canvas.line("guide", at, (at.0, y.at(length(&pair.x))));
        canvas.target(&pair.difference, "", Area::between(at, at).grown(9.0), |canvas| canvas.diamond(at));
    }
    let (left, mut line) = (plot.left + 10.0, plot.top + 12.0);
    canvas.line("arrow dashed", (left, line), (left + 18.0, line));
    canvas.text("quiet haloed", (left + 24.0, line), Anchor::Start, "Both equal");
    if !marked.is_empty() {
        line += LINE + 3.0;
        canvas.diamond((left + 9.0, line));
        canvas.text("quiet haloed", (left + 24.0, line), Anchor::Start, "Furthest apart");
    }
    canvas.finish(frame.bottom)
}
