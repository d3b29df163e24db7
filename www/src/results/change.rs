//! How a figure's change from the baseline is written.

use basel_workbench::Decimal;
use basel_workbench::internal::figure::{Figure, Precision, Unit};
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::what_if::change;
use yew::prelude::*;

use super::notation::signed;
use super::view::{Shown, View, label};

const MOST_LISTED: usize = 8;

pub struct Change {
    pub by: Decimal,
    unit: Unit,
    /// What it was, as text. Nothing if the baseline has no such figure.
    before: Option<String>,
}

impl Change {
    pub fn words(&self) -> String {
        let by = signed(self.by, self.unit);
        self.before
            .as_ref()
            .map_or_else(|| "not in the baseline".to_owned(), |before| format!("{by} from {before} in the baseline"))
    }

    pub fn html(&self) -> Html {
        let text = if self.before.is_some() { signed(self.by, self.unit) } else { "new".to_owned() };
        html! {
            <small class="change" title={self.words()} data-change={self.before.as_ref().map(|_| self.by.normalize().to_string())}>{ text }</small>
        }
    }
}

impl View<'_> {
    /// `None` without a baseline, and for a figure that is as it was or cannot be compared.
    pub fn change(&self, shown: &Shown) -> Option<Change> {
        let (baseline, unit) = (self.baseline.as_ref().filter(|_| !self.inert)?, shown.figure.unit());
        let (by, before) = match baseline.counterpart(self, shown) {
            Some(before) => (
                change((&before, &baseline.report), (&shown.figure, self.report))?,
                Some(before.shown(Precision::Working)),
            ),
            None => (shown.figure.value().ok().filter(|_| shown.key.is_some() && baseline.report.is_complete())?, None),
        };
        (!by.is_zero()).then_some(Change { by, unit, before })
    }
}

/// The greatest changes among a picture's figures, since the picture itself has room only for a mark.
pub fn listed(view: &View, figures: impl FnOnce() -> Vec<Figure>) -> Html {
    let figures = if view.baseline.is_some() { figures() } else { Vec::new() };
    let mut changed: Vec<(Figure, Change)> = Vec::new();
    for figure in figures {
        let is_new = changed.iter().all(|(other, _)| other.label() != figure.label());
        changed
            .extend(view.change(&Shown::new(view.report, &figure)).filter(|_| is_new).map(|change| (figure, change)));
    }
    changed.order_by_key(|(_, change)| std::cmp::Reverse(change.by.abs()));
    html! {
        if !changed.is_empty() {
            <ul class="changes" aria-label="Changes from the baseline">
                for (figure, change) in changed.iter().take(MOST_LISTED) { <li>{ label(figure) }{ " " }{ change.html() }</li> }
                if changed.len() > MOST_LISTED { <li>{ format!("and {} smaller", changed.len() - MOST_LISTED) }</li> }
            </ul>
        }
    }
}
