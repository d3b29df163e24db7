//! Pictures that any calculator can use.

use rust_decimal::Decimal;

use super::{Listing, row};
use crate::figure::{Figure, Precision, Unit, show};

/// One bar for each category, stacked from its series: positive parts one way, negative parts the other.
pub struct Bars {
    /// What the categories are: "Year", "Currency".
    pub category: String,
    pub series: Vec<String>,
    pub bars: Vec<Bar>,
    /// What `Bar::total` is: "Net", "Total".
    pub total: String,
    /// Upright bars suit time; lying bars suit long names.
    pub upright: bool,
}

pub struct Bar {
    pub label: String,
    /// One for each series, signed.
    pub parts: Vec<Figure>,
    pub total: Figure,
    /// Shown beside the bar, such as why it is withheld.
    pub remark: String,
}

/// Named steps that add up to a total.
pub struct Waterfall {
    pub steps: Vec<Figure>,
    pub total: Figure,
}

pub struct Curve {
    pub x: Axis,
    pub y: Axis,
    pub lines: Vec<Line>,
    pub marks: Vec<Mark>,
}

pub struct Axis {
    pub label: String,
    pub unit: Unit,
}

/// Points for drawing. All lines of a curve share their x values.
pub struct Line {
    pub label: String,
    pub points: Vec<(f64, f64)>,
}

/// A point of interest, such as this bank's place.
pub struct Mark {
    pub label: String,
    pub x: Figure,
    pub y: Figure,
}

/// A marginal scale: each slice of the base bears its own rate.
pub struct Scale {
    pub slices: Vec<Slice>,
    pub base: Figure,
    pub charge: Figure,
}

pub struct Slice {
    pub label: String,
    pub from: Figure,
    /// The top slice has no end.
    pub to: Option<Figure>,
    pub rate: Figure,
    /// The charge on a base of exactly `from`.
    pub charge_at_start: Figure,
    /// The part of the base that falls in this slice.
    pub amount: Figure,
    pub charge: Figure,
}

impl Bars {
    pub fn lying(category: &str, series: &[&str], bars: Vec<Bar>) -> Self {
        let series = series.iter().map(|name| (*name).to_owned()).collect();
        Self { category: category.to_owned(), series, bars, total: "Total".to_owned(), upright: false }
    }

    /// One bar for each total, with its parts named by their series. A series that is nil throughout is left out.
    pub fn stacked(category: &str, stacks: Vec<(Figure, Vec<(&str, Figure)>)>) -> Self {
        let mut series = Vec::new();
        for (name, part) in stacks.iter().flat_map(|(_, parts)| parts) {
            if !series.contains(name) && !part.value().is_ok_and(|part| part.is_zero()) {
                series.push(*name);
            }
        }
        let bar = |(total, parts): &(Figure, Vec<(&str, Figure)>)| {
            let part = |name| parts.iter().find(|part| part.0 == name).map_or_else(Figure::zero, |part| part.1.clone());
            let (label, parts) =
                (total.label().unwrap_or_default().to_owned(), series.iter().copied().map(part).collect());
            Bar { label, parts, total: total.clone(), remark: String::new() }
        };
        Self::lying(category, &series, stacks.iter().map(bar).collect())
    }

    pub(super) fn listing(&self) -> Listing {
        // A single series that is named as the total would only repeat it.
        let shown = if self.series == [self.total.clone()] { 0 } else { self.series.len() };
        let mut columns =
            [std::slice::from_ref(&self.category), &self.series[..shown], std::slice::from_ref(&self.total)].concat();
        columns.extend(self.bars.iter().any(|bar| !bar.remark.is_empty()).then(|| "Remark".to_owned()));
        let row = |bar: &Bar| {
            let remark = Some(bar.remark.as_str()).filter(|remark| !remark.is_empty());
            row![bar.label.as_str()].and(bar.parts.iter().take(shown)).and([&bar.total]).and(remark)
        };
        Listing::new(&columns, self.bars.iter().map(row).collect())
    }
}

impl Waterfall {
    pub(super) fn listing(&self) -> Listing {
        let steps = self.steps.iter().map(|step| row![step.label(), step]);
        Listing::new(&["Component", "Amount"], steps.chain([row![self.total.label(), &self.total].total()]).collect())
    }
}

impl Curve {
    pub(super) fn listing(&self) -> Listing {
        let text = |value: f64, unit| Decimal::try_from(value).ok().map(|value| show(value, unit, Precision::Brief));
        let mut columns = vec!["Point", &self.x.label];
        columns.extend(self.lines.iter().map(|line| line.label.as_str()));
        let mut rows: Vec<_> =
            self.marks.iter().map(|mark| row![mark.label.as_str(), &mark.x, &mark.y].total()).collect();
        let points = self.lines.first().map_or(&[][..], |line| &line.points);
        for (index, (x, _)) in points.iter().enumerate().step_by(points.len().div_ceil(13).max(1)) {
            let heights = self.lines.iter().map(|line| text(line.points.get(index)?.1, self.y.unit));
            rows.push(row!["", text(*x, self.x.unit)].and(heights));
        }
        Listing::new(&columns, rows)
    }
}

impl Scale {
    pub(super) fn listing(&self) -> Listing {
        let slices =
            self.slices.iter().map(|s| row![s.label.as_str(), &s.from, s.to.as_ref(), &s.amount, &s.rate, &s.charge]);
        let total = row!["Total", "", "", &self.base, "", &self.charge].total();
        Listing::new(&["Bucket", "Above", "Up to", "Slice", "Rate", "Charge"], slices.chain([total]).collect())
    }
}
