//! A bank's capital, layer by layer, above its requirement and buffers.

use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::report::exhibit::Dashboard;
use yew::Html;

use super::axis::{Linear, extent};
use super::canvas::{Anchor, Area, Canvas, written};
use super::legend::{Fill, Key};
use super::text::widest;
use super::{is_zero, length};
use crate::results::view::{View, label};

const THICKNESS: f64 = 24.0;
const GAP: f64 = 6.0;
const NAMES: [&str; 2] = ["Held", "Required"];
const TIERS: [Fill; 4] = [Fill::Solid("long"), Fill::Series(2), Fill::Pale("long"), Fill::Pale("neutral")];

type Layers<'a> = Vec<(&'a Figure, Fill)>;

pub fn draw(view: &View, bank: &Dashboard) -> Html {
    let mut canvas = Canvas::new(view);
    let tiers: Layers = bank.tiers.iter().zip(TIERS).filter(|(tier, _)| !is_zero(tier)).collect();
    // A negative or withheld layer cannot be stacked, so the bar is then drawn whole.
    let is_stacked = tiers.iter().all(|(tier, _)| tier.float().is_some_and(|tier| tier >= 0.0));
    let held = if is_stacked { tiers } else { vec![(&bank.capital, TIERS[0])] };
    let buffer = bank.buffer.iter().map(|buffer| (buffer, Fill::Hatched("short")));
    let asked: Layers = [(&bank.required, Fill::Solid("short"))].into_iter().chain(buffer).collect();

    let left = widest(NAMES) + 14.0;
    let right = canvas.width - widest([written(&bank.capital)]) - 16.0;
    let reach = |layers: &Layers| layers.iter().map(|(figure, _)| length(figure)).sum::<f64>();
    let x = Linear::new(extent([0.0, reach(&held), reach(&asked)]), left, right);
    let keys_from = if canvas.is_narrow() { 0.0 } else { left };

    let top = legend(&mut canvas, (keys_from, 0.0), &held);
    let heights = [top + THICKNESS / 2.0, top + THICKNESS * 1.5 + GAP];
    let ends = [bar(&mut canvas, &x, heights[0], &held), bar(&mut canvas, &x, heights[1], &asked)];
    for (name, y) in NAMES.into_iter().zip(heights) {
        canvas.text("strong", (0.0, y), Anchor::Start, name);
    }
    let bottom = heights[1] + THICKNESS / 2.0;
    for end in ends[1].iter().copied() {
        canvas.line("arrow", (end, top - 3.0), (end, bottom + 3.0));
    }
    let end = ends[0].iter().copied().fold(x.at(0.0), f64::max);
    canvas.number("strong haloed", (end + 8.0, heights[0]), Anchor::Start, &bank.capital);
    let height = legend(&mut canvas, (keys_from, bottom + 5.0), &asked);
    canvas.finish(height)
}

/// Gives the place at which each layer ends.
fn bar(canvas: &mut Canvas, x: &Linear, y: f64, layers: &Layers) -> Vec<f64> {
    let (mut from, mut ends) = (0.0, Vec::new());
    for &(figure, fill) in layers.iter().filter(|(figure, _)| length(figure) != 0.0) {
        let area = Area::lying(x.at(from), x.at(from + length(figure)), y, THICKNESS);
        canvas.target(figure, "", area, |canvas| canvas.fill(fill, area));
        from += length(figure);
        ends.push(x.at(from));
    }
    ends
}

fn legend(canvas: &mut Canvas, (left, top): (f64, f64), layers: &Layers) -> f64 {
    let names: Vec<_> = layers.iter().map(|(figure, _)| format!("{}: {}", label(figure), written(figure))).collect();
    let keys: Vec<_> = layers.iter().zip(&names).map(|((_, fill), name)| (Key::Fill(*fill), name.as_str())).collect();
    canvas.legend(Area::between((left, top), (canvas.width, top)), &keys)
}

pub fn figures(bank: &Dashboard) -> Vec<&Figure> {
    let charges = bank.charges.iter().map(|charge| &charge.figure);
    let limits = bank.limits.iter().flat_map(|limit| [&limit.headroom].into_iter().chain(&limit.used));
    bank.tiers.iter().chain([&bank.capital, &bank.required]).chain(&bank.buffer).chain(charges).chain(limits).collect()
}
