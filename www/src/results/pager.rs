//! Long lists are shown a page at a time.

use std::ops::Range;

use basel_workbench::internal::limits::count as grouped;
use yew::prelude::*;

use super::state::Choice;
use super::view::View;
use crate::widgets::step_button;

const MOST_ON_PAPER: usize = 1000;

pub struct Page {
    pub range: Range<usize>,
    pub controls: Html,
}

impl Page {
    pub fn new(count: usize, size: usize, wanted: usize, turn: impl Fn(usize) -> Callback<MouseEvent>) -> Self {
        let last = count.saturating_sub(1) / size;
        let page = wanted.min(last);
        let range = page * size..count.min((page + 1) * size);
        let button = |label: &str, sign: &str, to: usize| step_button(label, sign, to == page, turn(to));
        let controls = html! {
            if last > 0 {
                <div class="pager">
                    <span aria-live="polite">
                        { format!("{}–{} of {}", grouped(range.start + 1), grouped(range.end), grouped(count)) }
                    </span>
                    { button("First page", "«", 0) }
                    { button("Previous page", "‹", page.saturating_sub(1)) }
                    { button("Next page", "›", last.min(page + 1)) }
                    { button("Last page", "»", last) }
                </div>
            }
        };
        Self { range, controls }
    }

    /// The page that the user turned to or, on paper, the first rows with a word on the rest.
    pub fn of(view: &View, count: usize, size: usize) -> Self {
        if !view.paper {
            let wanted = view.chosen(Choice::Page).unwrap_or(0);
            return Self::new(count, size, wanted, |page| view.choose(Choice::Page, Some(page)));
        }
        let controls = html! {
            if count > MOST_ON_PAPER {
                <p class="cut">{ format!("Cut short: these are the first {} of {} rows.", grouped(MOST_ON_PAPER), grouped(count)) }</p>
            }
        };
        Self { range: 0..count.min(MOST_ON_PAPER), controls }
    }
}
