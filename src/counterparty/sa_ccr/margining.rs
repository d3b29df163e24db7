//! What a margin agreement changes: the time at risk, and the exposure that can build up without a call.

use crate::counterparty::book::{Book, Set};
use crate::figure::{Figure, Gap, Trace};
use crate::pricing::root;
use crate::table::Row;

pub struct Margining {
    /// The margin period of risk, in business days.
    pub period: Figure,
    pub maturity_factor: Figure,
    /// The threshold plus the minimum transfer amount.
    pub uncalled: Figure,
}

impl Margining {
    pub fn of(book: &Book, set: &Set, trace: Trace) -> Result<Option<Self>, Gap> {
        book.agreement(set, trace).map_or(Ok(None), |row| Self::read(book, set, &row))
    }

    /// `None` if the counterparty need not post variation margin.
    pub fn read(book: &Book, set: &Set, row: &Row) -> Result<Option<Self>, Gap> {
        if row.choice("margined")? == "no" {
            return Ok(None);
        }
        let (rules, uncalled) = (&book.rules, book.amount(row, "threshold") + book.amount(row, "minimum_transfer"));
        let period = period(book, set, row)?;
        let factor = rules.get("sa_ccr.margined.scale") * root(&(&period / rules.get("sa_ccr.days_in_year")));
        let maturity_factor = book.step(factor, "sa_ccr.margined.maturity_factor", &set.name);
        Ok(Some(Self { period, maturity_factor, uncalled }))
    }
}

fn period(book: &Book, set: &Set, row: &Row) -> Result<Figure, Gap> {
    let rules = &book.rules;
    let mut floor = rules.get("sa_ccr.margin_period.floor") + row.figure("remargin_days") - Figure::constant(1);
    let is_large = !Figure::constant(set.trades.len()).at_most(&rules.get("sa_ccr.margin_period.trades"))?;
    if row.is_yes("illiquid")? || is_large {
        floor = floor.max(&rules.get("sa_ccr.margin_period.higher_floor"));
    }
    if row.has("disputes") && !row.figure("disputes").at_most(&rules.get("sa_ccr.margin_period.disputes"))? {
        floor = floor * rules.get("sa_ccr.margin_period.disputed");
    }
    let period = row.optional("margin_period", Row::figure).into_iter().fold(floor, |floor, own| own.max(&floor));
    Ok(book.step(period, "sa_ccr.margin_period", &set.name))
}
