//! Typed data for pictures and tables. Front ends draw these, and do no capital arithmetic.

mod chart;
mod correlations;
mod dashboard;
mod histogram;
mod ladder;
mod lights;
mod listing;
mod matrix;
mod path;
mod pick;
mod sweep;
mod timeline;
mod tree;

use std::sync::{Arc, LazyLock};

pub use chart::{Axis, Bar, Bars, Curve, Line, Mark, Scale, Slice, Waterfall};
pub use correlations::{CorrelationMatrix, CorrelationSet, Correlations};
pub use dashboard::{Charge, Dashboard, Limit, Source};
pub use histogram::Histogram;
pub use ladder::{Band, CommodityBand, CommodityLadder, Ladder, Offset, Stage};
pub use lights::{Light, Pair, Scatter, Step, TrafficLight};
pub(crate) use listing::row;
pub use listing::{Entry, Listing, ListingRow, Weight};
pub use matrix::Matrix;
pub use path::{Path, PathPart, PathStage};
pub use pick::Pick;
pub use sweep::{Break, Plot, Sweep};
pub use timeline::{Dated, Event, Period, Timeline};
pub use tree::{Branch, Parts};

/// Clones share their body.
#[derive(Clone)]
pub struct Exhibit {
    /// In a whole bank, the label of the part that it belongs to.
    pub part: Option<&'static str>,
    /// Exhibits with the same section share a tab.
    pub section: &'static str,
    /// Unique in its report, and the same from one edit to the next.
    pub title: String,
    /// What to see in it, in a sentence or two.
    pub note: String,
    body: Arc<LazyLock<Body, Build>>,
}

type Build = Box<dyn FnOnce() -> Body + Send>;

pub enum Body {
    Listing(Listing),
    Ladder(Ladder),
    CommodityLadder(CommodityLadder),
    Matrix(Matrix),
    TrafficLight(TrafficLight),
    Scatter(Scatter),
    Scale(Scale),
    Bars(Bars),
    Curve(Curve),
    Histogram(Histogram),
    Timeline(Timeline),
    Waterfall(Waterfall),
    Tree(Branch),
    Correlations(Correlations),
    Path(Path),
    Pick(Pick),
    Dashboard(Dashboard),
    Plot(Plot),
}

/// One choice on the way into an exhibit, such as a bucket of a tree. It holds for the next report too.
#[derive(Clone, Debug, PartialEq)]
pub struct Turn {
    pub index: usize,
    pub name: String,
}

impl Turn {
    /// Where it was or, if it has moved, wherever its name now is.
    fn find(&self, count: usize, name: impl Fn(usize) -> String) -> Option<usize> {
        [self.index].into_iter().chain(0..count).find(|index| *index < count && name(*index) == self.name)
    }
}

impl Exhibit {
    /// `body` runs when the exhibit is first looked at.
    pub fn new(
        section: &'static str,
        title: impl Into<String>,
        note: impl Into<String>,
        body: impl FnOnce() -> Body + Send + 'static,
    ) -> Self {
        let body = Arc::new(LazyLock::new(Box::new(body) as Build));
        Self { part: None, section, title: title.into(), note: note.into(), body }
    }

    /// Its section, after its part if it has one.
    pub fn chapter(&self) -> String {
        self.part.map_or_else(|| self.section.to_owned(), |part| format!("{part}, {}", self.section))
    }

    pub fn body(&self) -> &Body {
        &self.body
    }

    pub fn pick(&self) -> Option<&Pick> {
        if let Body::Pick(pick) = self.body() { Some(pick) } else { None }
    }

    /// The same content as a table: for screen readers, the terminal and exports.
    pub fn listing(&self) -> Listing {
        match self.body() {
            Body::Listing(listing) => listing.clone(),
            Body::Ladder(ladder) => ladder.listing(),
            Body::CommodityLadder(ladder) => ladder.listing(),
            Body::Matrix(matrix) => matrix.listing(),
            Body::TrafficLight(light) => light.listing(),
            Body::Scatter(scatter) => scatter.listing(),
            Body::Scale(scale) => scale.listing(),
            Body::Bars(bars) => bars.listing(),
            Body::Curve(curve) => curve.listing(),
            Body::Histogram(histogram) => histogram.listing(),
            Body::Timeline(timeline) => timeline.listing(),
            Body::Waterfall(waterfall) => waterfall.listing(),
            Body::Tree(root) => root.listing(),
            Body::Correlations(correlations) => correlations.listing(&[]),
            Body::Path(path) => path.listing(),
            Body::Pick(pick) => pick.listing(&[]),
            Body::Dashboard(dashboard) => dashboard.listing(),
            Body::Plot(plot) => plot.listing(),
        }
    }

    /// The table of what is on show after these choices.
    pub fn listing_at(&self, path: &[Turn]) -> Listing {
        match self.body() {
            Body::Tree(root) => root.follow(path).last().unwrap_or(root).level(),
            Body::Correlations(correlations) => correlations.listing(path),
            Body::Pick(pick) => pick.listing(path),
            _ => self.listing(),
        }
    }
}
