//! An SVG picture for each kind of exhibit. Floats here place things; every amount written is one of the engine's figures.

mod axis;
mod bars;
mod canvas;
mod columns;
mod commodity;
mod correlations;
mod curve;
mod histogram;
mod ladder;
mod legend;
mod lying;
mod matrix;
mod path;
mod plot;
mod scale;
mod scatter;
mod sides;
mod stack;
mod text;
mod timeline;
mod traffic_light;
mod tree;
mod waterfall;

use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::report::exhibit::Body;
use yew::Html;

pub use text::{TYPE_SIZE, wrapped};
pub use tree::first_fork;

use super::view::View;

/// `None` for an exhibit that is only a table, or holds others.
pub fn picture(view: &View, body: &Body) -> Option<Html> {
    Some(match body {
        Body::Listing(_) | Body::Pick(_) => return None,
        Body::Dashboard(bank) => stack::draw(view, bank),
        Body::Plot(plot) => plot::draw(view, plot),
        Body::Path(path) => path::draw(view, path),
        Body::Ladder(ladder) => ladder::draw(view, ladder),
        Body::CommodityLadder(ladder) => commodity::draw(view, ladder),
        Body::Matrix(matrix) => matrix::draw(view, matrix),
        Body::TrafficLight(light) => traffic_light::draw(view, light),
        Body::Scatter(scatter) => scatter::draw(view, scatter),
        Body::Scale(scale) => scale::draw(view, scale),
        Body::Bars(bars) => bars::draw(view, bars),
        Body::Curve(curve) => curve::draw(view, curve),
        Body::Histogram(histogram) => histogram::draw(view, histogram),
        Body::Timeline(timeline) => timeline::draw(view, timeline),
        Body::Waterfall(waterfall) => waterfall::draw(view, waterfall),
        Body::Tree(root) => tree::draw(view, root),
        Body::Correlations(correlations) => correlations::draw(view, correlations),
    })
}

/// What chooses the part on show, for an exhibit that has more than one picture or table can hold.
pub fn controls(view: &View, body: &Body) -> Option<Html> {
    match body {
        Body::Tree(root) => Some(tree::breadcrumb(view, root)),
        Body::Correlations(correlations) => Some(correlations::controls(view, correlations)),
        _ => None,
    }
}

/// Every figure that can be opened from a picture.
pub fn figures(body: &Body) -> Vec<Figure> {
    let figures = match body {
        // These find their figures again by their places in the table.
        Body::Listing(_) | Body::Tree(_) | Body::Correlations(_) | Body::Pick(_) => Vec::new(),
        Body::Plot(_) => Vec::new(),
        Body::Dashboard(bank) => stack::figures(bank),
        Body::Path(path) => path::figures(path),
        Body::Ladder(ladder) => ladder::figures(ladder),
        Body::CommodityLadder(ladder) => commodity::figures(ladder),
        Body::Matrix(matrix) => matrix::figures(matrix),
        Body::TrafficLight(light) => traffic_light::figures(light),
        Body::Scatter(scatter) => scatter::figures(scatter),
        Body::Scale(scale) => scale::figures(scale),
        Body::Bars(bars) => bars.bars.iter().flat_map(|bar| bar.parts.iter().chain([&bar.total])).collect(),
        Body::Curve(curve) => curve::figures(curve).collect(),
        Body::Histogram(histogram) => histogram.losses.iter().map(|(_, loss)| loss).collect(),
        Body::Timeline(timeline) => timeline.events.iter().map(|event| &event.value).collect(),
        Body::Waterfall(waterfall) => waterfall.steps.iter().chain([&waterfall.total]).collect(),
    };
    figures.into_iter().cloned().collect()
}

/// The figure that an exhibit arrives at, shown beside its title.
pub fn outcome(body: &Body) -> Option<&Figure> {
    match body {
        Body::Ladder(ladder) => Some(&ladder.charge),
        Body::CommodityLadder(ladder) => Some(&ladder.charge),
        Body::Matrix(matrix) => Some(&matrix.charge),
        _ => None,
    }
}

/// How far a figure reaches in a picture. A withheld one is written as such, and has no length.
fn length(figure: &Figure) -> f64 {
    figure.float().unwrap_or(0.0)
}

fn is_zero(figure: &Figure) -> bool {
    figure.value().is_ok_and(|value| value.is_zero())
}
