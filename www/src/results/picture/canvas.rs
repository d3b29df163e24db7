//! The shapes that pictures are made of. Their looks are classes in `pictures.css`.

use std::rc::Rc;

use basel_workbench::internal::figure::Figure;
use yew::html::{onclick, onkeydown};
use yew::prelude::*;
use yew::virtual_dom::VTag;

use super::text::{LINE, TYPE_SIZE, width_of};
use crate::results::focus::move_by_arrows;
use crate::results::notation::{compact, roomy};
use crate::results::view::{Shown, View};

pub type Point = (f64, f64);

/// Below this width, pictures are laid out for a phone.
const NARROW: f64 = 500.0;

#[derive(Clone, Copy)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Area {
    pub fn between((x1, y1): Point, (x2, y2): Point) -> Self {
        Self { left: x1.min(x2), top: y1.min(y2), right: x1.max(x2), bottom: y1.max(y2) }
    }

    /// A lying bar from one x to another, centred on `y`.
    pub fn lying(from: f64, to: f64, y: f64, thickness: f64) -> Self {
        Self::between((from, y - thickness / 2.0), (to, y + thickness / 2.0))
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(&self) -> Point {
        ((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    pub fn grown(&self, by: f64) -> Self {
        Self::between((self.left - by, self.top - by), (self.right + by, self.bottom + by))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Canvas<'a> {
    pub view: View<'a>,
    pub width: f64,
    /// Set if some amount is too long to write in full, so that its neighbours are not either.
    pub is_compact: bool,
    parts: Vec<Html>,
    /// For each figure that differs from the baseline: where its mark goes, and whether it rose.
    changed: Vec<(Option<usize>, Point, bool)>,
}

/// A figure as a picture writes it.
pub fn written(figure: &Figure) -> String {
    compact(figure) + dagger(figure)
}

pub fn written_in_full(figure: &Figure) -> String {
    if figure.value().is_ok() { roomy(figure) + dagger(figure) } else { "withheld".to_owned() }
}

fn dagger(figure: &Figure) -> &'static str {
    if figure.is_unverified() { "†" } else { "" }
}

pub fn polyline(points: impl IntoIterator<Item = Point>) -> String {
    let step =
        |(index, (x, y)): (usize, Point)| [if index == 0 { "M" } else { "L" }, &tenths(x), " ", &tenths(y)].concat();
    points.into_iter().enumerate().map(step).collect()
}

/// Through a whole number, since a picture writes thousands of these and a float is slow to write.
fn tenths(length: f64) -> String {
    let whole = (length * 10.0).round() as i32;
    let mut text = String::from(if whole < 0 { "-" } else { "" }) + &(whole.unsigned_abs() / 10).to_string();
    text.extend(['.', char::from(b'0' + (whole.unsigned_abs() % 10) as u8)]);
    text
}

fn element(name: &'static str, class: &str, lengths: &[(&'static str, f64)]) -> VTag {
    let mut tag = VTag::new(name);
    tag.add_attribute("class", class.to_owned());
    for (key, length) in lengths {
        tag.add_attribute(key, tenths(*length));
    }
    tag
}

impl<'a> Canvas<'a> {
    pub fn new(view: &View<'a>) -> Self {
        Self {
            view: view.with_one_tab_stop(),
            width: view.width,
            is_compact: false,
            parts: Vec::new(),
            changed: Vec::new(),
        }
    }

    pub fn is_narrow(&self) -> bool {
        self.width < NARROW
    }

    pub fn rect(&mut self, class: &str, area: Area) {
        let lengths = [("x", area.left), ("y", area.top), ("width", area.width()), ("height", area.height())];
        self.parts.push(element("rect", class, &lengths).into());
    }

    pub fn circle(&mut self, class: &str, (x, y): Point, radius: f64) {
        self.parts.push(element("circle", class, &[("cx", x), ("cy", y), ("r", radius)]).into());
    }

    pub fn path(&mut self, class: &str, outline: String) {
        let mut tag = element("path", class, &[]);
        tag.add_attribute("d", outline);
        self.parts.push(tag.into());
    }

    pub fn line(&mut self, class: &str, from: Point, to: Point) {
        self.path(class, polyline([from, to]));
    }

    /// One line of text, whose middle is at the given height.
    pub fn text(&mut self, class: &str, (x, y): Point, anchor: Anchor, text: &str) {
        let mut tag = element("text", class, &[("x", x), ("y", y + TYPE_SIZE * 0.35)]);
        tag.add_attribute("text-anchor", ["start", "middle", "end"][anchor as usize]);
        tag.add_child(text.into());
        self.parts.push(tag.into());
    }

    /// Lines of text, centred as a block on the given height.
    pub fn lines(&mut self, class: &str, (x, y): Point, anchor: Anchor, lines: &[String]) {
        for (index, line) in lines.iter().enumerate() {
            self.text(class, (x, y + (index as f64 - (lines.len() - 1) as f64 / 2.0) * LINE), anchor, line);
        }
    }

    /// A figure's value, which opens to its workings.
    pub fn number(&mut self, class: &str, at: Point, anchor: Anchor, figure: &Figure) {
        let figure = Shown::new(self.view.report, figure).figure;
        self.label(class, at, anchor, &written(&figure), &figure);
    }

    /// As `number`, where there is room for more digits and for the word "withheld".
    pub fn number_in_full(&mut self, class: &str, at: Point, anchor: Anchor, figure: &Figure) {
        let figure = Shown::new(self.view.report, figure).figure;
        self.label(class, at, anchor, &self.in_full(&figure), &figure);
    }

    pub fn in_full(&self, figure: &Figure) -> String {
        if self.is_compact && figure.value().is_ok() { written(figure) } else { written_in_full(figure) }
    }

    /// Text that opens a figure's workings.
    pub fn label(&mut self, class: &str, (x, y): Point, anchor: Anchor, text: &str, figure: &Figure) {
        let width = width_of(text);
        let left = x - width * f64::from(anchor as u8) / 2.0;
        let class = if figure.value().is_err() { "withheld" } else { class };
        let area = Area::lying(left - 3.0, left + width + 3.0, y, LINE + 2.0);
        self.target(figure, "", area, |canvas| canvas.text(class, (x, y), anchor, text));
    }

    /// Shapes that open a figure's workings. `context` goes before the figure's own name in the tooltip.
    pub fn target(&mut self, figure: &Figure, context: &str, area: Area, draw: impl FnOnce(&mut Self)) {
        let shown = Shown::new(self.view.report, figure);
        if self.view.inert {
            return draw(self);
        }
        let mut name = format!("{context}{}", self.view.describe(&shown.figure));
        if let Some(change) = self.view.change(&shown) {
            name += &format!(", {}", change.words());
            // A bar and its number are one figure. The number is drawn last, and gets the mark.
            self.changed.retain(|(identity, ..)| *identity != figure.identity());
            let corner = ((area.right + 1.0).min(self.width - 4.0), area.top + area.height().min(LINE) / 2.0);
            self.changed.push((figure.identity(), corner, change.by.is_sign_positive()));
        }
        let group = self.pressable(name, self.view.is_open(&shown.figure), self.view.opener(&shown), area, draw);
        self.push_with(group, [("data-figure", shown.key), ("data-value", shown.value)]);
    }

    /// Shapes that do something. `pressed` is for those that select, and let go when pressed again.
    pub fn button(
        &mut self,
        name: String,
        pressed: Option<bool>,
        press: Callback<()>,
        area: Area,
        draw: impl FnOnce(&mut Self),
    ) {
        let group = self.pressable(name, pressed == Some(true), press, area, draw);
        self.push_with(group, [("aria-pressed", pressed.map(|pressed| pressed.to_string()))]);
    }

    fn push_with<const N: usize>(&mut self, mut group: VTag, attributes: [(&'static str, Option<String>); N]) {
        for (key, value) in attributes {
            value.into_iter().for_each(|value| group.add_attribute(key, value));
        }
        self.parts.push(group.into());
    }

    /// Shapes that show only while their area has the pointer or the focus.
    pub fn readout(&mut self, name: String, area: Area, draw: impl FnOnce(&mut Self)) {
        if !self.view.paper {
            let tabindex = self.view.tabindex();
            let shapes = self.drawn(draw);
            let hit = self.drawn(|canvas| canvas.rect("hit", area));
            self.parts.push(html! {
                <g class="readout" role="img" aria-label={name} {tabindex}>{ hit }<g class="shown">{ shapes }</g></g>
            });
        }
    }

    fn drawn(&mut self, draw: impl FnOnce(&mut Self)) -> Html {
        let start = self.parts.len();
        draw(self);
        self.parts.drain(start..).collect()
    }

    fn pressable(
        &mut self,
        name: String,
        is_open: bool,
        press: Callback<()>,
        area: Area,
        draw: impl FnOnce(&mut Self),
    ) -> VTag {
        let mut group = element("g", if is_open { "target is-open" } else { "target" }, &[]);
        let shapes = self.drawn(draw);
        if self.view.paper {
            group.add_child(shapes);
            return group;
        }
        let mut tooltip = VTag::new("title");
        tooltip.add_child(name.as_str().into());
        group.add_children([tooltip.into(), shapes, self.drawn(|canvas| canvas.rect("hit", area))]);
        group.add_attribute("role", "button");
        group.add_attribute("aria-label", name);
        group.add_attribute("tabindex", self.view.tabindex().unwrap_or("0"));
        let keyed = crate::dom::when(&press, |event: KeyboardEvent| {
            matches!(event.key().as_str(), "Enter" | " ").then(|| event.prevent_default())
        });
        group.add_listener(Rc::new(onclick::Wrapper::new(press.reform(|_| ()))));
        group.add_listener(Rc::new(onkeydown::Wrapper::new(keyed)));
        group
    }

    pub fn finish(mut self, height: f64) -> Html {
        for (_, (x, y), rose) in std::mem::take(&mut self.changed) {
            let (base, tip) = if rose { (y + 3.0, y - 4.0) } else { (y - 3.0, y + 4.0) };
            self.path("changed", polyline([(x - 4.0, base), (x + 4.0, base), (x, tip)]) + "Z");
        }
        html! {
            <svg class="picture" role="group" aria-label={format!("Picture: {}", self.view.owner)} font-size={TYPE_SIZE.to_string()}
                viewBox={format!("0 0 {:.0} {height:.0}", self.width)} onkeydown={move_by_arrows}>
                { for self.parts }
            </svg>
        }
    }
}
