//! One level of a tree as bars, which lead down to the next, under a breadcrumb that leads back.

use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::report::exhibit::{Branch, Turn};
use yew::prelude::*;

use super::axis::{Linear, extent};
use super::canvas::{Anchor, Area, Canvas};
use super::legend::Fill;
use super::length;
use super::text::{LINE, clipped, widest};
use crate::results::notation::outgrows_room;
use crate::results::pager::Page;
use crate::results::state::{Action, Path};
use crate::results::view::View;

/// Enough for all of the FRTB's charges at once, so that they are seen to add up.
const PAGE: usize = 12;
const THICKNESS: f64 = 16.0;
/// The room for the sign that a part opens.
const CHEVRON: f64 = 16.0;

struct Row {
    /// In the level's table.
    index: usize,
    branch: Branch,
    fill: Fill,
    opens: bool,
}

fn go(view: &View, depth: usize, next: Option<Turn>) -> Action {
    let path = view.path().iter().take(depth).cloned().chain(next).collect();
    Action::Enter(view.owner.clone(), path)
}

/// The way past the levels at the top that have only one part, and so nothing to compare.
pub fn first_fork(root: &Branch) -> Path {
    let only_part = |whole: &Branch| {
        let parts = whole.parts().filter(|parts| parts.count == 1 && parts.rest.is_none())?;
        Some(parts.get(0)).filter(Branch::has_parts)
    };
    std::iter::successors(only_part(root), only_part).map(|part| Turn { index: 0, name: part.name }).collect()
}

pub fn breadcrumb(view: &View, root: &Branch) -> Html {
    let branches = root.follow(&view.path());
    let crumb = |(depth, branch): (usize, &Branch)| {
        let is_last = depth + 1 == branches.len();
        html! {
            <li>
                if depth > 0 { <span aria-hidden="true">{ " › " }</span> }
                if is_last || view.paper {
                    <b aria-current={is_last.then_some("location")}>{ &branch.name }</b>
                } else {
                    <button type="button" onclick={view.on(go(view, depth, None))}>{ &branch.name }</button>
                }
            </li>
        }
    };
    html! {
        <nav class="breadcrumb exhibit-place" aria-label="Levels"><ol>{ for branches.iter().enumerate().map(crumb) }</ol></nav>
    }
}

pub fn draw(view: &View, root: &Branch) -> Html {
    let branches = root.follow(&view.path());
    let Some((whole, parts)) =
        branches.last().and_then(|whole| Some((whole, whole.parts().filter(|parts| parts.count > 0)?)))
    else {
        return Html::default();
    };
    let (page, depth) = (Page::of(view, parts.count, PAGE), branches.len() - 1);
    let part = |index: usize| {
        let branch = parts.get(index);
        let fill = Fill::Solid(if length(&branch.figure) < 0.0 { "short" } else { "long" });
        Row { index, opens: branch.has_parts() && !view.paper, branch, fill }
    };
    let mut rows: Vec<_> = page.range.clone().map(part).collect();
    let below = |index, branch, fill| Row { index, branch, fill, opens: false };
    let rest = parts.rest.iter().map(|(name, rest)| Branch::new(*name, rest.clone()));
    rows.extend(rest.map(|rest| below(parts.count, rest, Fill::Hatched("neutral"))));
    rows.push(below(parts.count + usize::from(parts.rest.is_some()), whole.clone(), Fill::Solid("ink")));

    let mut canvas = Canvas::new(view);
    let layout = Layout::new(&mut canvas, &rows, &parts.get(0).figure);
    canvas.text("axis-name", (0.0, 9.0), Anchor::Start, parts.columns[0]);
    let measure = canvas.axis_name(parts.columns[1], whole.figure.unit());
    canvas.text("axis-name", (canvas.width - 4.0, 9.0), Anchor::End, &measure);
    let mut top = 20.0;
    for (place, row) in rows.iter().enumerate() {
        let is_whole = place + 1 == rows.len();
        canvas.line(if is_whole { "zero" } else { "gridline" }, (0.0, top), (canvas.width, top));
        canvas.view.home = view.home_in_table().at(row.index, 1);
        let turn = Turn { index: row.index, name: row.branch.name.clone() };
        top = layout.row(&mut canvas, row, top, is_whole, view.on(go(view, depth, Some(turn))));
    }
    let up = go(view, depth.saturating_sub(1), None);
    let onkeydown = crate::dom::when(&view.send, move |event: KeyboardEvent| {
        (event.key() == "Backspace" && depth > 0).then(|| up.clone())
    });
    html! {
        <>
            <div class="tree" {onkeydown}>{ canvas.finish(top + 2.0) }</div>
            { page.controls }
            <p class="exhibit-caption is-brief">{ &parts.note }</p>
        </>
    }
}

struct Layout {
    x: Linear,
    /// The room for a name, and where the amounts start.
    names: f64,
    amounts: f64,
    /// On a phone, names stand above their bars.
    is_stacked: bool,
}

impl Layout {
    /// `first` is the part that keeps the scale the same from page to page.
    fn new(canvas: &mut Canvas, rows: &[Row], first: &Figure) -> Self {
        let figures = || rows.iter().map(|row| &row.branch.figure);
        canvas.is_compact = figures().any(outgrows_room);
        let amounts = canvas.width - widest(figures().map(|figure| canvas.in_full(figure))) - 14.0;
        let is_stacked = canvas.is_narrow();
        let needed = widest(rows.iter().flat_map(|row| [&row.branch.name, &row.branch.remark])) * 1.05;
        let names = if is_stacked { amounts - CHEVRON } else { needed.clamp(canvas.width * 0.22, canvas.width * 0.48) };
        let left = CHEVRON + if is_stacked { 0.0 } else { names + 10.0 };
        let extent = extent(figures().chain([first]).map(length).chain([0.0]));
        Self { x: Linear::new(extent, left, amounts - 8.0), names, amounts, is_stacked }
    }

    /// Gives the height at which it ends.
    fn row(&self, canvas: &mut Canvas, row: &Row, top: f64, is_whole: bool, open: Callback<()>) -> f64 {
        let Branch { name, remark, figure, .. } = &row.branch;
        let text = if remark.is_empty() { LINE } else { 2.0 * LINE };
        let bottom = top + if self.is_stacked { text + THICKNESS + 12.0 } else { text.max(THICKNESS + 4.0) + 8.0 };
        let y = if self.is_stacked { bottom - 5.0 - THICKNESS / 2.0 } else { (top + bottom) / 2.0 };
        let first_line = if self.is_stacked || !remark.is_empty() { top + 4.0 + LINE / 2.0 } else { y };
        let shapes = |canvas: &mut Canvas| {
            if row.opens {
                canvas.text("control", (4.0, first_line), Anchor::Start, "›");
            }
            let class = if is_whole { "strong" } else { "" };
            canvas.text(class, (CHEVRON, first_line), Anchor::Start, &clipped(name, self.names));
            if !remark.is_empty() {
                canvas.text("quiet", (CHEVRON, first_line + LINE), Anchor::Start, &clipped(remark, self.names));
            }
            let zero = self.x.at(0.0);
            canvas.fill(row.fill, Area::lying(zero, self.x.at(length(figure)), y, THICKNESS));
            canvas.line("zero", (zero, y - THICKNESS / 2.0 - 2.0), (zero, y + THICKNESS / 2.0 + 2.0));
        };
        let area = Area::between((0.0, top + 1.0), (self.amounts, bottom - 1.0));
        let title = if remark.is_empty() { name.clone() } else { format!("{name}: {remark}") };
        if row.opens {
            canvas.button(format!("Open {title}"), None, open, area, shapes);
        } else {
            canvas.target(figure, "", area, shapes);
        }
        canvas.number_in_full("strong", (canvas.width - 4.0, y), Anchor::End, figure);
        bottom
    }
}
