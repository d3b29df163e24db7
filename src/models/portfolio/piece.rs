//! The pieces that a row is made of, and each one's gain with its workings.

use super::series::Move;
use crate::figure::{Figure, Precision, Unit};
use crate::market::lending::{Priced, Stream, Valuation};
use crate::table::Name;

pub struct Piece {
    pub label: String,
    /// In the reporting currency: today's value or, for an option, the value of 1 of its price.
    pub amount: Figure,
    pub currency: Move,
    pub kind: Kind,
}

pub enum Kind {
    Price(Move),
    /// The value grows as each of these does. Floating paper has one for its rate, and one for its spread.
    Debt(Vec<Payments>),
    Option(Box<Repriced>),
}

/// Fixed payments, each discounted at the stream's yield plus the move at its own date.
pub struct Payments {
    pub stream: Stream,
    pub all: Vec<Payment>,
}

pub struct Payment {
    pub date: Figure,
    /// For 1 of nominal.
    pub paid: Figure,
    pub change: Move,
}

pub struct Repriced {
    pub today: Valuation,
    /// 1 for a call on the model's underlying, and −1 for a put.
    pub sign: f64,
    pub is_normal: bool,
    /// Of a price, or of a forward rate.
    pub underlying: Move,
    /// In its place, for a bond.
    pub bond: Option<Payments>,
    pub strike: Move,
    pub rate: Move,
    pub income: Move,
    pub volatility: Move,
}

type Series<'a> = &'a dyn Fn(&Name) -> Figure;

fn grown(level: Figure, share: Option<Figure>) -> Figure {
    let unit = level.unit();
    share.into_iter().fold(level, |level, share| (level * (Figure::constant(1) + share)).in_unit(unit))
}

impl Payments {
    /// For 1 of nominal.
    fn value(&self, series: Option<Series>) -> Figure {
        let discounted = |Payment { date, paid, change }: &Payment| {
            let mut stream = self.stream.clone();
            if let Some(change) = series.and_then(|series| change.figure(series)) {
                stream.rate = (stream.rate + change).named("Yield after the move");
            }
            let value = (paid * stream.discount(date)).in_unit(Unit::Number);
            value.named(format_args!("Present value of the payment at {}", date.shown(Precision::Brief)))
        };
        Figure::sum(self.all.iter().map(discounted)).in_unit(Unit::Number)
    }

    fn growth(&self, series: Series) -> Figure {
        let (moved, today) = (self.value(Some(series)), self.value(None));
        moved.named("Value of the payments after the move") / today.named("Value of the payments today")
    }
}

impl Repriced {
    fn price(&self, series: Series) -> Figure {
        let mut moved = self.today.clone();
        let mut apply = |change: &Move, with: fn(&Valuation, &Figure) -> Valuation| {
            change.figure(series).iter().for_each(|by| moved = with(&moved, by));
        };
        apply(&self.underlying, Valuation::with_underlying);
        apply(&self.strike, Valuation::with_strike);
        apply(&self.rate, Valuation::with_rate);
        apply(&self.income, Valuation::with_income);
        if let (Priced::Bond { spot: price, .. } | Priced::BondFuture { price, .. }, Some(bond)) =
            (&mut moved.underlying, &self.bond)
        {
            *price = (&*price * bond.growth(series)).named("Bond price after the move");
        }
        if let change @ Some(_) = self.volatility.figure(series) {
            moved.volatility = grown(moved.volatility, change).named("Volatility after the move");
        }
        moved.price().named("Price after the move")
    }
}

impl Piece {
    pub fn gain(&self, series: Series) -> Figure {
        let amount = self.amount.clone();
        let (today, moved) = match &self.kind {
            Kind::Price(change) if change.is_still() || self.currency.is_still() => {
                let change = change.figure(series).or_else(|| self.currency.figure(series));
                return (amount * change.unwrap_or_else(|| Figure::constant(0))).in_unit(Unit::Amount);
            }
            Kind::Price(change) => (amount.clone(), grown(amount, change.figure(series))),
            Kind::Debt(all) => (amount.clone(), all.iter().fold(amount, |value, one| value * one.growth(series))),
            Kind::Option(option) => {
                let today = &amount * option.today.price().named("Price today");
                (today.in_unit(Unit::Amount).named("Value today"), amount * option.price(series))
            }
        };
        grown(moved, self.currency.figure(series)).in_unit(Unit::Amount).named("Value after the move") - today
    }
}
