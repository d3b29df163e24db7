//! A netting set's exposure under the chosen method, and its maturity.

use std::sync::Arc;

use super::book::{Book, Set, or_withheld};
use super::settings::Method;
use super::{epe, mark_to_market, sa_ccr, standardised};
use crate::figure::{Figure, Gap, Trace, Unit};

/// What every method gives for a netting set.
#[derive(Clone)]
pub struct Measure {
    pub ead: Figure,
    /// The parts for today's value and for its possible rise. `Method::parts` has their names.
    pub today: Figure,
    pub future: Figure,
    /// Steps on the way, with the last words of their keys.
    pub details: Vec<(&'static str, Figure)>,
}

impl Method {
    /// The names of `today`, of `future`, and of what leads from their sum to the exposure.
    pub fn parts(self) -> [&'static str; 3] {
        match self {
            Self::MarkToMarket => ["Replacement value", "Add-on", "Collateral and floor at zero"],
            Self::Standardised => ["Value after collateral", "Risk positions beyond it", "Beta and unmodelled trades"],
            Self::SaCcr => ["Replacement cost", "Potential future exposure", "Alpha and caps"],
            Self::Epe => ["Current exposure", "Rise to effective EPE", "Alpha"],
        }
    }
}

impl Measure {
    pub fn of(book: &Arc<Book>, set: &Set, trace: Trace) -> Self {
        if let Err(gap) = book.check {
            return Self::withheld(gap).map(|figure| figure.named(format_args!("Exposure at default, {}", set.name)));
        }
        let measure = match book.method {
            _ if set.trades.is_empty() => Self::only(exempt(book, set, trace)),
            Method::MarkToMarket => mark_to_market::measure(book, set, trace),
            Method::Standardised => standardised::measure(book, set, trace).unwrap_or_else(Self::withheld),
            Method::SaCcr => sa_ccr::measure(book, set, trace).unwrap_or_else(Self::withheld),
            Method::Epe => epe::measure(book, set, trace).unwrap_or_else(Self::withheld),
        };
        let ead = book.step(measure.ead.clone(), book.method.rule(), &set.name);
        let measure = Self { ead, ..measure };
        if set.check.is_ok() { measure } else { measure.map(|figure| figure.provided(set.check)) }
    }

    /// The same values, with workings that are built when they are opened.
    pub fn deferred(book: &Arc<Book>, index: usize) -> Self {
        let set = &book.sets[index];
        let (known, [today, future, _]) = (Self::of(book, set, Trace::Bare), book.method.parts());
        let part = |known, label: &str, part: fn(Self) -> Figure| {
            deferred(book, index, known, move |book, set, trace| part(Self::of(book, set, trace)))
                .named(format_args!("{label}, {}", set.name))
        };
        Self {
            ead: part(known.ead, "Exposure at default", |measure| measure.ead),
            today: part(known.today, today, |measure| measure.today),
            future: part(known.future, future, |measure| measure.future),
            details: Vec::new(),
        }
    }

    fn only(ead: Figure) -> Self {
        Self { today: ead.clone(), future: ead.clone(), ead, details: Vec::new() }
    }

    fn withheld(gap: Gap) -> Self {
        Self::only(Figure::withheld(gap))
    }

    pub fn map(self, change: impl Fn(Figure) -> Figure) -> Self {
        let details = self.details.into_iter().map(|(key, figure)| (key, change(figure))).collect();
        Self { ead: change(self.ead), today: change(self.today), future: change(self.future), details }
    }
}

/// A figure of known value, whose one operand is the same figure with its workings.
pub fn deferred(
    book: &Arc<Book>,
    index: usize,
    known: Figure,
    work: impl Fn(&Arc<Book>, &Set, Trace) -> Figure + Send + Sync + 'static,
) -> Figure {
    let (book, value) = (book.clone(), known.value());
    Figure::total(Trace::Full, 1, move |_, trace| match trace {
        Trace::Bare => Figure::bare(value),
        Trace::Full => work(&book, &book.sets[index], trace),
    })
}

/// The exposure of a set whose trades are all exempt, on the ground of the first.
fn exempt(book: &Book, set: &Set, trace: Trace) -> Figure {
    book.trade(set.row, trace, |trade| {
        let rule = set.check.and_then(|()| trade.exemption());
        or_withheld(rule.map(|rule| rule.into_iter().fold(Figure::zero(), |zero, rule| trade.step(zero, rule))))
    })
}

/// The maturity for the IRB formula, before its floor and cap.
pub fn maturity(book: &Arc<Book>, set: &Set, trace: Trace) -> Figure {
    if let Some(modelled) = epe::maturity(book, set, trace) {
        return modelled.provided(set.check);
    }
    let average = match *set.trades {
        [] | [_] => book.extreme_maturity(set, true, trace),
        _ => {
            let weighted = book.over_trades(trace, &set.trades, |trade| {
                (trade.notional() * trade.maturity()).named(format_args!("Notional × maturity, {}", trade.row.title()))
            });
            let notionals = book.over_trades(trace, &set.trades, |trade| trade.notional());
            weighted.named(format_args!("Notionals × maturities, {}", set.name))
                / notionals.named(format_args!("Notionals, {}", set.name))
        }
    };
    let average = book.step(average, "counterparty.maturity", &set.name).in_unit(Unit::Years).provided(set.check);
    if book.method == Method::Epe {
        return average
            .remarked("Past one year, the model's own maturity applies. It needs the profile's discount factors.");
    }
    average
}
