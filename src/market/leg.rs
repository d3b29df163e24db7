//! Every instrument is split into legs, each a plain long or short position. The charges know only legs.

use std::borrow::Cow;
use std::sync::Arc;

use super::frtb_2013::Profile;
use super::offsets::Terms;
use super::risk::Risk;
use crate::cell::Currency;
use crate::figure::{Figure, Trace, Unit};
use crate::table::Name;

/// The sums in which a leg can count. Offsets and hedges take it out of some and leave it in others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    General,
    Specific,
    Currency,
    /// The size of the trading book.
    Size,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Parts(u8);

impl Parts {
    pub const ALL: Self = Self::of(&[Part::General, Part::Specific, Part::Currency, Part::Size]);

    pub const fn of(parts: &[Part]) -> Self {
        match parts {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u8 | Self::of(rest).0),
        }
    }

    pub fn has(self, part: Part) -> bool {
        self.0 & 1 << part as u8 != 0
    }

    pub fn without(self, parts: &[Part]) -> Self {
        Self(self.0 & !Self::of(parts).0)
    }
}

/// A leg as its row gives it.
#[derive(Clone)]
pub struct Draft {
    /// The row's name, in full workings only.
    pub title: String,
    pub role: &'static str,
    /// Signed, in the reporting currency.
    pub amount: Figure,
    pub currency: Currency,
    pub risk: Risk,
    pub parts: Parts,
    /// Which payment of a commodity swap this belongs to.
    pub period: u16,
    pub terms: Option<Box<Terms>>,
    /// Under the rules of 2013.
    pub profile: Option<Arc<Profile>>,
}

/// What holds for all the legs of a row.
#[derive(Clone, Default)]
pub struct Source {
    /// Counts through the tables, and tells one row from another.
    pub serial: usize,
    pub entity: Option<Name>,
    /// The index of a position that is marked as hedging options.
    pub hedge_row: Option<usize>,
    /// Whether the instrument is a currency or a deal in currencies.
    pub is_currency_deal: bool,
}

/// Something read from a row without its workings, and the way to read it again with them.
pub struct Kept<T> {
    pub bare: T,
    pub source: Source,
    again: Box<dyn Fn() -> Option<T> + Send + Sync>,
}

/// A large book takes long to free.
impl<T> Drop for Kept<T> {
    fn drop(&mut self) {
        crate::pause::step();
    }
}

impl<T: Clone> Kept<T> {
    pub fn new(bare: T, source: Source, again: impl Fn() -> Option<T> + Send + Sync + 'static) -> Arc<Self> {
        Arc::new(Self { bare, source, again: Box::new(again) })
    }

    pub fn get(&self, trace: Trace) -> Cow<'_, T> {
        (trace == Trace::Full).then(&self.again).flatten().map_or(Cow::Borrowed(&self.bare), Cow::Owned)
    }
}

/// The share of a leg that stays in some sums.
#[derive(Clone)]
pub struct Reduction {
    parts: Parts,
    share: Arc<dyn Fn(Trace) -> Figure + Send + Sync>,
}

impl Reduction {
    pub fn new(parts: &[Part], share: impl Fn(Trace) -> Figure + Send + Sync + 'static) -> Self {
        Self { parts: Parts::of(parts), share: Arc::new(share) }
    }

    pub fn to(parts: &[Part], share: Figure) -> Self {
        let share = share.in_unit(Unit::Percent);
        Self::new(parts, move |trace| share.clone().traced(trace))
    }
}

#[derive(Clone)]
pub struct Leg {
    pub kept: Arc<Kept<Draft>>,
    pub parts: Parts,
    pub reductions: Vec<Reduction>,
}

impl Leg {
    pub fn new(kept: Arc<Kept<Draft>>) -> Self {
        Self { parts: kept.bare.parts, kept, reductions: Vec::new() }
    }

    pub fn risk(&self) -> &Risk {
        &self.kept.bare.risk
    }

    pub fn currency(&self) -> Currency {
        self.kept.bare.currency
    }

    pub fn source(&self) -> &Source {
        &self.kept.source
    }

    pub fn title(&self) -> String {
        self.kept.get(Trace::Full).title.clone()
    }

    /// What is left of it for this sum.
    pub fn amount(&self, part: Part, trace: Trace) -> Figure {
        let draft = self.kept.get(trace);
        let mut shares = self.reductions.iter().filter(|reduction| reduction.parts.has(part)).peekable();
        if shares.peek().is_none() {
            return draft.amount.clone();
        }
        let left = shares.fold(draft.amount.clone(), |amount, reduction| amount * (reduction.share)(trace));
        left.named(format_args!("{}, what is left", draft.amount.label().unwrap_or_default()))
    }
}
