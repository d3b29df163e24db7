//! Where cells lie, and which are worth drawing.

use web_sys::{Element, HtmlElement, HtmlInputElement};

use super::Grid;
use super::columns::Shown;
use super::selection::Spot;
use crate::dom;

pub const HEADING_HEIGHT: i32 = 36;

/// Rows are drawn in batches of this many, so that most scrolling draws nothing.
const BATCH: usize = 6;
/// And columns in strips of this many pixels.
const STRIP: i32 = 120;

/// A longer table draws little more than is in sight, so that it scrolls smoothly.
const ROWS_DRAWN_WIDE: usize = 500;

impl Grid {
    pub(super) fn top_of(&self, row: usize) -> i32 {
        i32::try_from(row).unwrap_or(i32::MAX).saturating_mul(self.row_height).saturating_add(HEADING_HEIGHT)
    }

    pub(super) fn left_of(&self, column: usize) -> i32 {
        self.gutter + self.columns.iter().take(column).map(|column| column.width).sum::<i32>()
    }

    /// The width of the first column if it stays in view, which it does when it is narrow and names the rows.
    pub(super) fn frozen(&self) -> i32 {
        let names_rows = |first: &&Shown| first.width <= 110 && !self.table.is_blank_column(&first.name);
        self.columns.first().filter(names_rows).map_or(0, |first| first.width)
    }

    fn rows_in(&self, pixels: i32) -> usize {
        usize::try_from(pixels / self.row_height).unwrap_or(0)
    }

    pub(super) fn page(&self) -> isize {
        let height = self.nodes.scroller.cast::<Element>().map_or(0, |scroller| scroller.client_height());
        self.rows_in(height - HEADING_HEIGHT).max(1).cast_signed()
    }

    /// The row at a height in the window, which may lie beyond the grid.
    pub(super) fn row_at(&self, y: i32) -> Option<usize> {
        let top = self.nodes.grid.cast::<Element>()?.get_bounding_client_rect().top();
        Some(self.rows_in(y - top as i32 - HEADING_HEIGHT))
    }

    pub(super) fn column_at(&self, x: i32) -> Option<usize> {
        let x = x - self.nodes.grid.cast::<Element>()?.get_bounding_client_rect().left() as i32;
        Some((1..self.columns.len()).take_while(|column| self.left_of(*column) <= x).count())
    }

    /// Says whether other rows or columns must be drawn.
    pub(super) fn follow_scrolling(&mut self) -> bool {
        let scroller = self.nodes.scroller.cast::<Element>();
        let first = (self.rows_in(scroller.as_ref().map_or(0, Element::scroll_top)) / BATCH).saturating_sub(1) * BATCH;
        let narrowed = scroller.filter(|_| self.table.len() > ROWS_DRAWN_WIDE);
        let height = narrowed.clone().unwrap_or_else(gloo::utils::document_element).client_height();
        let drawn = first..first + self.rows_in(height) + 2 * BATCH;
        let across = narrowed.map(|scroller| {
            let left = scroller.scroll_left() / STRIP * STRIP;
            left - STRIP..left + scroller.client_width() + 2 * STRIP
        });
        let is_same = (&self.drawn, &self.across) == (&drawn, &across);
        (self.drawn, self.across) = (drawn, across);
        !is_same
    }

    /// The first one may stay in view, and the focus rests on the cursor's.
    pub(super) fn drawn_columns(&self) -> Vec<usize> {
        let is_near = |column: usize| {
            self.across
                .as_ref()
                .is_none_or(|across| self.left_of(column) < across.end && self.left_of(column + 1) > across.start)
        };
        (0..self.columns.len())
            .filter(|column| [0, self.selection.cursor.column].contains(column) || is_near(*column))
            .collect()
    }

    pub(super) fn scroll_into_view(&self, spot: Spot) {
        let Some(scroller) = self.nodes.scroller.cast::<Element>() else { return };
        let (top, bottom) = (self.top_of(spot.row), self.top_of(spot.row + 1));
        scroller.set_scroll_top(scroller.scroll_top().max(bottom - scroller.client_height()).min(top - HEADING_HEIGHT));
        let (left, right) = (self.left_of(spot.column), self.left_of(spot.column + 1));
        let covered = self.gutter + self.frozen();
        scroller.set_scroll_left(scroller.scroll_left().max(right - scroller.client_width()).min(left - covered));
    }

    pub(super) fn focus(&self) {
        match self.nodes.field.cast::<HtmlInputElement>().filter(|_| self.editor.is_some()) {
            Some(field) => {
                dom::focus_in_place(&field);
                let end = field.value().encode_utf16().count() as u32;
                field.set_selection_range(end, end).ok();
            }
            None => self.nodes.grid.cast::<HtmlElement>().iter().for_each(dom::focus_in_place),
        }
    }

    pub(super) fn place_list(&self) -> Option<()> {
        dom::place_picks(&self.nodes.list.cast()?, &self.nodes.field.cast()?)
    }
}
