//! One pass over every table, which finds the problems, and with them the netting sets to withhold.

use super::book::{Book, chosen};
use super::sa_ccr::{Conventions, Margining, seller};
use super::settings::Method;
use super::standardised::positions;
use super::trade::Trade;
use super::{epe, margin, mark_to_market, unused};
use crate::figure::{Gap, Trace};
use crate::report::Problems;
use crate::table::{Name, Row, Sheet};

struct Faults<'a> {
    problems: &'a mut Problems,
    of_set: Vec<Result<(), Gap>>,
    /// A row that names no set may belong to any.
    of_all: Result<(), Gap>,
}

impl Faults<'_> {
    /// `check` gives the row's netting set, and what it found.
    fn read(&mut self, sheet: &Sheet, mut check: impl FnMut(&Row) -> Result<(usize, Result<(), Gap>), Gap>) {
        let conditional = unused::conditional_columns(sheet);
        sheet.read(self.problems, |row| match (unused::check_row(row, &conditional), check(row)) {
            (fits, Ok((set, outcome))) => self.of_set[set] = self.of_set[set].and(outcome).and(fits),
            (_, Err(gap)) => self.of_all = Err(gap),
        });
    }
}

/// `calibrations` are the columns of `profiles` that are read.
pub fn run(book: &mut Book, calibrations: &[&str], problems: &mut Problems) {
    margin::drop_idle(book, problems);
    let mut faults = Faults { problems, of_set: vec![Ok(()); book.sets.len()], of_all: Ok(()) };
    let mut conventions = Conventions::default();
    faults.read(&book.derivatives, |row| {
        let trade = Trade { book, row };
        let sound = trade.check().and_then(|()| by_method(&trade, &mut conventions));
        Ok((identify(book, row)?, sound))
    });
    match book.method {
        Method::MarkToMarket | Method::SaCcr => agreements_and_margin(book, &mut faults),
        Method::Standardised => legs_and_margin(book, &mut faults),
        Method::Epe => {
            faults.read(&book.profiles, |row| Ok((book.set_named_in(row)?, epe::check_row(book, row, calibrations))))
        }
    }
    for (index, set) in book.sets.iter().enumerate() {
        let problem = match book.method {
            Method::MarkToMarket | Method::SaCcr => margin::check_settlement(book, set),
            Method::Epe if faults.of_all.is_ok() => epe::check_profile(book, set),
            _ => None,
        };
        if let Some(problem) = problem {
            faults.problems.push(problem);
            faults.of_set[index] = Err(Gap::BadInput);
        }
    }
    unused::report(book, faults.problems);
    book.sets.iter_mut().zip(faults.of_set).for_each(|(set, check)| set.check = check.and(faults.of_all));
}

/// The trade's netting set, if its names are its own.
fn identify(book: &Book, row: &Row) -> Result<usize, Gap> {
    let (is_netted, number) = (row.has("netting_set"), |row| book.derivatives.row_number(row));
    if row.has("id") || !is_netted {
        let id = Name::read(row, "id")?;
        if let Some(first) = book.trade_by_id.get(&id).filter(|first| **first != row.index) {
            let message =
                format_args!("Row {} has the id “{id}” too. Remove one row, or give each its own id.", number(*first));
            return Err(row.refuse("id", message));
        }
    }
    let index = book.set_of_trade(row).ok_or(Gap::BadInput)?;
    let set = &book.sets[index];
    if set.row != row.index && (set.stands_alone || !is_netted) {
        let message = format_args!(
            "Here and in row {}, “{}” names both a netting set and a trade outside it. Rename one of them.",
            number(set.row),
            set.name
        );
        return Err(row.refuse(if is_netted { "netting_set" } else { "id" }, message));
    }
    Ok(index)
}

fn by_method(trade: &Trade, conventions: &mut Conventions) -> Result<(), Gap> {
    match trade.book.method {
        _ if trade.row.has("exemption") => Ok(()),
        Method::Standardised if !trade.row.is_yes("unmodelled")? => {
            let (legs, positions) = (positions::check_legs(trade), positions::of_trade(trade));
            let has_delta = if trade.is_option()? { trade.own_delta().value().map(drop) } else { Ok(()) };
            legs.and(sound(positions)).and(has_delta)
        }
        Method::MarkToMarket | Method::Standardised => mark_to_market::add_on(trade).value().map(drop),
        Method::SaCcr => conventions.check(trade).and(seller::check(trade)),
        Method::Epe => Ok(()),
    }
}

fn sound(positions: positions::Positions) -> Result<(), Gap> {
    positions?.iter().try_for_each(|(_, position)| position.value().map(drop))
}

fn agreements_and_margin(book: &Book, faults: &mut Faults) {
    faults.read(&book.agreements, |row| {
        let index = book.set_named_in(row)?;
        let set = &book.sets[index];
        let check = || {
            if let Some(first) = set.agreement.filter(|first| *first != row.index) {
                let first = book.agreements.row_number(first);
                let message = format_args!(
                    "Row {first} is for this set too. Keep one: several agreements for a set are not covered."
                );
                return Err(row.refuse("netting_set", message));
            }
            if book.method != Method::SaCcr {
                return chosen(row, "margined").map(drop);
            }
            let margining = Margining::read(book, set, row)?;
            margining.map_or(Ok(()), |margining| (margining.maturity_factor + margining.uncalled).value().map(drop))
        };
        Ok((index, check()))
    });
    let mut settlements = vec![None; book.sets.len()];
    faults.read(&book.margin, |row| {
        let index = book.set_named_in(row)?;
        if book.sets[index].margin.is_empty() {
            return Ok((index, Ok(())));
        }
        let settlement = *settlements[index].get_or_insert_with(|| margin::settled_in(book, &book.sets[index]));
        Ok((index, margin::check_row(book, row, &book.sets[index], settlement)))
    });
}

fn legs_and_margin(book: &Book, faults: &mut Faults) {
    faults.read(&book.legs, |leg| {
        let id = Name::read(leg, "trade")?;
        let unknown =
            || leg.refuse("trade", format_args!("The derivatives table has no trade “{id}”. Use an id of that table."));
        book.trade(*book.trade_by_id.get(&id).ok_or_else(unknown)?, Trace::Bare, |trade| {
            let check = || if positions::counts_legs(trade)? { sound(positions::of_leg(trade, leg)) } else { Ok(()) };
            Ok((book.set_of_trade(trade.row).ok_or(Gap::BadInput)?, check()))
        })
    });
    faults.read(&book.margin, |row| {
        let index = book.set_named_in(row)?;
        let is_idle = book.sets[index].margin.is_empty();
        Ok((index, if is_idle { Ok(()) } else { sound(positions::of_collateral(book, row)) }))
    });
}
