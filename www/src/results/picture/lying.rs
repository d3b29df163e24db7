//! Rows of lying bars on one axis. Long names go above their bars where there is no room beside them.

use basel_workbench::internal::figure::{Figure, Unit};

use super::axis::{BELOW, Linear};
use super::canvas::{Anchor, Area, Canvas};
use super::text::{LINE, widest, wrapped};
use crate::results::notation::outgrows_room;

pub struct Lying {
    pub x: Linear,
    pub plot: Area,
    rows: Vec<Row>,
}

struct Row {
    name: Vec<String>,
    remark: Vec<String>,
    /// The middles of the name, the bar and the remark.
    heights: [f64; 3],
}

impl Lying {
    pub const THICKNESS: f64 = 18.0;

    /// Each row is a name, a remark, and the figure that is written at the bar's end.
    pub fn new(
        canvas: &mut Canvas,
        top: f64,
        heading: &str,
        rows: Vec<(&str, &str, &Figure)>,
        extent: (f64, f64),
    ) -> Self {
        Self::with_room_below(canvas, top, heading, rows, extent, |_| 0.0)
    }

    /// `room_below` gives the height to keep free below each bar.
    pub fn with_room_below(
        canvas: &mut Canvas,
        top: f64,
        heading: &str,
        rows: Vec<(&str, &str, &Figure)>,
        extent: (f64, f64),
        room_below: impl Fn(usize) -> f64,
    ) -> Self {
        canvas.is_compact = rows.iter().any(|(.., figure)| outgrows_room(figure));
        let names = widest(rows.iter().map(|(name, ..)| name).chain([&heading])) * 1.05;
        let above = canvas.is_narrow() && names > canvas.width * 0.3;
        let room = if above { canvas.width } else { names.min(canvas.width * 0.36) };
        let left = if above { 1.0 } else { room + 14.0 };
        let right = canvas.width - widest(rows.iter().map(|(.., figure)| canvas.in_full(figure))) - 18.0;
        canvas.text("axis-name", (0.0, top + 9.0), Anchor::Start, heading);

        let mut y = top + 20.0;
        let row = |(index, (name, remark, _)): (usize, &(&str, &str, &Figure))| {
            let (name, remark) = (wrapped(name, room, 3), wrapped(remark, canvas.width - left - 6.0, 4));
            let (name_height, remark_height) = (name.len() as f64 * LINE, remark.len() as f64 * LINE);
            let height = if above { name_height + Self::THICKNESS + 4.0 } else { name_height.max(Self::THICKNESS) };
            let bar = y + 6.0 + if above { height - Self::THICKNESS / 2.0 } else { height / 2.0 };
            let below = bar + Self::THICKNESS / 2.0 + 3.0;
            let heights = [if above { y + 6.0 + name_height / 2.0 } else { bar }, bar, below + remark_height / 2.0];
            y = (y + height + 12.0).max(below + remark_height + room_below(index) + 3.0);
            Row { name, remark, heights }
        };
        let rows = rows.iter().enumerate().map(row).collect();
        Self { x: Linear::new(extent, left, right), plot: Area::between((left, top + 20.0), (right, y)), rows }
    }

    pub fn axis(&self, canvas: &mut Canvas, name: &str, unit: Unit) {
        canvas.lying_axis(self.plot, &self.x, name, unit, true);
    }

    /// Writes a row's name and remark, and gives the height of its bar.
    pub fn name(&self, canvas: &mut Canvas, index: usize, class: &str) -> f64 {
        let Row { name, remark, heights } = &self.rows[index];
        canvas.lines(&format!("haloed {class}"), (0.0, heights[0]), Anchor::Start, name);
        canvas.lines("quiet haloed", (self.plot.left + 5.0, heights[2]), Anchor::Start, remark);
        heights[1]
    }

    pub fn bar(&self, from: f64, to: f64, y: f64) -> Area {
        Area::lying(self.x.at(from), self.x.at(to), y, Self::THICKNESS)
    }

    pub fn value(&self, canvas: &mut Canvas, end: f64, y: f64, figure: &Figure) {
        canvas.number_in_full("strong haloed", (self.x.at(end) + 9.0, y), Anchor::Start, figure);
    }

    pub fn bottom(&self) -> f64 {
        self.plot.bottom + BELOW
    }
}
