//! Stacked bars, upright or lying.

use basel_workbench::internal::figure::Unit;
use basel_workbench::internal::report::exhibit::{Bar, Bars};
use yew::prelude::*;

use super::axis::extent;
use super::canvas::{Anchor, Area, Canvas, written};
use super::legend::{Fill, Key};
use super::length;
use super::lying::Lying;
use super::text::{LINE, widest, wrapped};
use crate::results::notation::outgrows_room;
use crate::results::pager::Page;
use crate::results::view::View;

const PAGE: usize = 24;

/// Each part's start and end: positive parts stack one way from zero, and negative parts the other.
fn stacked(bar: &Bar) -> Vec<(f64, f64)> {
    let mut ends = [0.0, 0.0];
    let place = |part| {
        let end = &mut ends[usize::from(length(part) < 0.0)];
        *end += length(part);
        (*end - length(part), *end)
    };
    bar.parts.iter().map(place).collect()
}

fn reach(bar: &Bar) -> (f64, f64) {
    let ends = stacked(bar).into_iter().map(|(_, end)| end).chain([length(&bar.total)]);
    ends.fold((0.0, 0.0), |(low, high): (f64, f64), end| (low.min(end), high.max(end)))
}

/// Whether the total needs a mark of its own, because it is not simply where the bar ends.
fn is_netted(bar: &Bar) -> bool {
    let ((low, high), total) = (reach(bar), bar.total.float());
    let parts: f64 = bar.parts.iter().map(length).sum();
    total.is_some_and(|total| (low < 0.0 && high > 0.0) || (total - parts).abs() > (high - low) * 1e-6)
}

pub fn draw(view: &View, all: &Bars) -> Html {
    if all.bars.is_empty() {
        return html! { <p class="nothing">{ "Nothing to draw yet." }</p> };
    }
    let page = Page::of(view, all.bars.len(), PAGE);
    let bars = &all.bars[page.range];
    let mut canvas = Canvas::new(view);
    let mut keys: Vec<_> =
        (0..).zip(&all.series).map(|(index, name)| (Key::Fill(Fill::Series(index)), &**name)).collect();
    keys.extend(bars.iter().any(is_netted).then_some((Key::Net, all.total.as_str())));
    let top = canvas.legend(canvas.below(0.0), if keys.len() > 1 { &keys } else { &[] });

    let chart = Chart {
        all,
        bars,
        // Of all pages, so that they can be compared.
        extent: extent(all.bars.iter().map(reach).flat_map(<[f64; 2]>::from)),
        unit: bars.first().map_or(Unit::Amount, |bar| bar.total.unit()),
        name: if let [only] = all.series.as_slice() { only } else { "Amount" },
    };
    let needed = widest(bars.iter().flat_map(|bar| [bar.label.clone(), written(&bar.total)])) + 4.0;
    let upright = all.upright && needed * bars.len() as f64 <= canvas.width - 50.0;
    let bottom = if upright { chart.upright(&mut canvas, top) } else { chart.lying(&mut canvas, top) };
    html! { <>{ canvas.finish(bottom) }{ page.controls }</> }
}

struct Chart<'a> {
    all: &'a Bars,
    bars: &'a [Bar],
    extent: (f64, f64),
    unit: Unit,
    name: &'a str,
}

impl Chart<'_> {
    fn parts(&self, canvas: &mut Canvas, bar: &Bar, area: impl Fn(f64, f64) -> Area) {
        for (index, (part, (from, to))) in bar.parts.iter().zip(stacked(bar)).enumerate() {
            if from != to {
                let context = format!("{}, {}. ", bar.label, self.all.series.get(index).map_or("", String::as_str));
                let area = area(from, to);
                canvas.target(part, &context, area.grown(1.0), |canvas| canvas.fill(Fill::Series(index), area));
            }
        }
        if is_netted(bar) {
            canvas.diamond(area(length(&bar.total), length(&bar.total)).centre());
        }
    }

    fn upright(&self, canvas: &mut Canvas, top: f64) -> f64 {
        let ((low, high), frame) = (self.extent, Area::between((0.0, top), (canvas.width, top + 270.0)));
        let margin = (high - low) * 0.1;
        let extent = (if low < 0.0 { low - margin } else { low }, high + margin);
        let (y, plot) = canvas.upright_axis(frame, extent, self.name, self.unit);
        let pitch = plot.width() / self.bars.len() as f64;
        canvas.is_compact = self.bars.iter().any(|bar| outgrows_room(&bar.total));
        let in_full = widest(self.bars.iter().map(|bar| canvas.in_full(&bar.total))) + 6.0;
        let half = (pitch * 0.33).min(42.0);
        for (index, bar) in self.bars.iter().enumerate() {
            let (x, (low, high)) = (plot.left + (index as f64 + 0.5) * pitch, reach(bar));
            self.parts(canvas, bar, |from, to| Area::between((x - half, y.at(from)), (x + half, y.at(to))));
            let end = if length(&bar.total) < 0.0 { y.at(low) + 12.0 } else { y.at(high) - 11.0 };
            let write = if pitch > in_full { Canvas::number_in_full } else { Canvas::number };
            write(canvas, "strong haloed", (x, end), Anchor::Middle, &bar.total);
            let name = bar.label.clone() + if bar.remark.is_empty() { "" } else { "*" };
            canvas.text("", (x, plot.bottom + 13.0), Anchor::Middle, &name);
        }
        canvas.name_below(plot, &self.all.category);

        let mut bottom = frame.bottom;
        for bar in self.bars.iter().filter(|bar| !bar.remark.is_empty()) {
            for line in wrapped(&format!("* {}: {}", bar.label, bar.remark), canvas.width, 4) {
                bottom += LINE;
                canvas.text("quiet", (0.0, bottom - LINE / 2.0), Anchor::Start, &line);
            }
        }
        bottom
    }

    fn lying(&self, canvas: &mut Canvas, top: f64) -> f64 {
        let rows = self.bars.iter().map(|bar| (bar.label.as_str(), bar.remark.as_str(), &bar.total));
        let layout = Lying::new(canvas, top, &self.all.category, rows.collect(), self.extent);
        layout.axis(canvas, self.name, self.unit);
        // At a bar's end, a net amount would be taken for the bar's length.
        let in_column = self.bars.iter().any(|bar| is_netted(bar) || reach(bar).0 < 0.0);
        if in_column {
            canvas.text("axis-name", (canvas.width - 4.0, top + 9.0), Anchor::End, &self.all.total);
        }
        for (index, bar) in self.bars.iter().enumerate() {
            let y = layout.name(canvas, index, "");
            self.parts(canvas, bar, |from, to| layout.bar(from, to, y));
            if in_column {
                canvas.number_in_full("strong", (canvas.width - 4.0, y), Anchor::End, &bar.total);
            } else {
                layout.value(canvas, reach(bar).1, y, &bar.total);
            }
        }
        layout.bottom()
    }
}
