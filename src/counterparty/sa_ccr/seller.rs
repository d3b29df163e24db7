//! Outside netting and margin agreements, a seller can lose no more than the premiums that are still due.

use crate::counterparty::book::{Book, Set};
use crate::counterparty::margin;
use crate::counterparty::trade::Trade;
use crate::figure::{Figure, Gap, Trace};

/// Collateral posted can be lost too. Collateral received must not cost the seller its relief.
pub fn is_outside_agreements(book: &Book, set: &Set) -> bool {
    let is_received = |row: &usize| margin::is_received(&book.margin.row(*row, Trace::Bare)) == Ok(true);
    set.stands_alone
        && book.agreement(set, Trace::Bare).is_none_or(|row| row.is_yes("margined") == Ok(false))
        && set.margin.iter().all(is_received)
}

pub fn capped(trade: &Trade, ead: Figure) -> Result<Figure, Gap> {
    Ok(if trade.is_option()? && trade.row.is_yes("never_positive")? {
        trade.step(Figure::zero().provided(ead.value().map(drop)), "sa_ccr.sold_option")
    } else if trade.row.has("unpaid_premiums") && trade.is_credit()? {
        trade.step(ead.min(&trade.book.amount(trade.row, "unpaid_premiums")), "sa_ccr.protection_sold")
    } else {
        ead
    })
}

/// Warns of relief that is asked for and not given.
pub fn check(trade: &Trade) -> Result<(), Gap> {
    let (book, row) = (trade.book, trade.row);
    let is_outside = || book.set_of_trade(row).is_some_and(|set| is_outside_agreements(book, &book.sets[set]));
    if row.is_yes("never_positive")? && !(trade.is_option()? && is_outside()) {
        let message = "This cell is ignored. SA-CCR relieves only a sold option outside netting and margin agreements.";
        row.warn("never_positive", message);
    }
    if row.has("unpaid_premiums") && trade.is_credit()? && !is_outside() {
        let message = "This cell is ignored within a netting or margin agreement. For the cap, enter the trade alone and unmargined.";
        row.warn("unpaid_premiums", message);
    }
    Ok(())
}
