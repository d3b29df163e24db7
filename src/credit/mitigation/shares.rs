//! A cover of several exposures: each gets a share by its size, or one of a basket gets all.

use std::sync::Arc;

use foldhash::HashMap;
use rust_decimal::Decimal;

use super::super::book::Book;
use super::super::exposure::Exposure;
use super::super::weighing::{Uncovered, assets_of, sum};
use super::{Refusal, helpful_offer, of_cover};
use crate::figure::{Figure, Gap, Trace};
use crate::table::Row;

#[derive(Default)]
pub struct Shares(HashMap<usize, Result<Share, Gap>>);

#[derive(Clone, Copy)]
enum Share {
    /// The sum of the exposures that it helps.
    BySize(Decimal),
    /// The one exposure of a basket that it covers.
    Basket(Result<usize, &'static str>),
}

impl Shares {
    pub fn gather(book: &Arc<Book>) -> Self {
        let is_basket = |cover: &usize| book.covers.row(*cover, Trace::Bare).choice("instrument") == Ok("basket-swap");
        let linked = (0..book.covers.len()).filter(|cover| !book.links.covered.get(*cover).is_empty());
        let (baskets, others): (Vec<_>, Vec<_>) = linked.partition(is_basket);
        let by_size = others.into_iter().filter(|cover| book.links.covered.get(*cover).len() > 1).map(|cover| {
            let sizes =
                book.links.covered.get(cover).iter().map(|index| size_if_helped(book, *index, cover, Trace::Bare));
            (cover, Figure::sum(sizes).value().map(Share::BySize))
        });
        let baskets = baskets.into_iter().map(|cover| (cover, basket_target(book, cover).map(Share::Basket)));
        Self(by_size.chain(baskets).collect())
    }
}

/// The part of a cover's amount that falls to this exposure.
pub(super) fn share(uncovered: &Uncovered, row: &Row) -> Result<Figure, Refusal> {
    let exposure = uncovered.exposure;
    let (book, cover) = (exposure.book, row.index);
    let whole = book.money(row, "amount");
    match book.shares.get().and_then(|shares| shares.0.get(&cover)).copied().transpose()? {
        None => Ok(whole),
        Some(Share::Basket(Err(reason))) => Err(Refusal::Because(reason)),
        Some(Share::Basket(Ok(target))) if target == exposure.row.index => {
            Ok(of_cover(whole, exposure, row, "protection.basket"))
        }
        Some(Share::Basket(_)) => Err(Refusal::Because("it covers another exposure of its basket")),
        Some(Share::BySize(total)) if total.is_zero() => Ok(whole),
        Some(Share::BySize(total)) => {
            let (count, book) = (book.links.covered.get(cover).len(), book.clone());
            let term = move |term, trace| size_if_helped(&book, book.links.covered.get(cover)[term], cover, trace);
            let total =
                if row.trace == Trace::Bare { Figure::bare(Ok(total)) } else { Figure::summed(Ok(total), count, term) };
            let total = total.named(format_args!("Exposures that {} helps", row.title()));
            Ok(of_cover(whole * &uncovered.exposed / total, exposure, row, "cover.shared"))
        }
    }
}

fn with_uncovered<T>(
    book: &Arc<Book>,
    index: usize,
    trace: Trace,
    look: impl FnOnce(&Uncovered) -> Result<T, Gap>,
) -> Result<T, Gap> {
    let row = book.exposures.row(index, trace);
    look(&Uncovered::new(&Exposure::read(book, &row)?)?)
}

fn size_if_helped(book: &Arc<Book>, index: usize, cover: usize, trace: Trace) -> Figure {
    let size = with_uncovered(book, index, trace, |uncovered| {
        let offer =
            book.visit(&book.covers, cover, trace, |row| helpful_offer(uncovered, row, book.money(row, "amount")));
        let size = match offer {
            Ok(_) => uncovered.exposed.clone(),
            Err(Refusal::Because(_)) => Figure::zero(),
            Err(Refusal::Gap(gap)) => return Err(gap),
        };
        Ok(uncovered.exposure.named(size, "Exposure helped"))
    });
    size.unwrap_or_else(Figure::withheld)
}

/// The nth smallest claim by weighted amount, provided that every earlier default is covered too.
fn basket_target(book: &Arc<Book>, cover: usize) -> Result<Result<usize, &'static str>, Gap> {
    if !book.rules.has("protection.basket") {
        return Ok(Err("no relief for nth-to-default swaps is calculated under these rules"));
    }
    let basket = book.links.covered.get(cover);
    let terms = |cover| {
        book.visit(&book.covers, cover, Trace::Bare, |row| {
            let nth = usize::try_from(row.figure("nth").value()?).unwrap_or(usize::MAX);
            if nth > book.links.covered.get(cover).len() {
                return Err(
                    row.refuse("nth", "The basket has fewer exposures. Name them all, with + between their ids.")
                );
            }
            Ok((nth, book.money(row, "amount").value()?))
        })
    };
    let (nth, amount) = terms(cover)?;
    let mut is_hedged = vec![false; nth - 1];
    for other in basket.first().map_or(&[][..], |first| book.links.covers_of.get(*first)) {
        let is_swap = book.covers.row(*other, Trace::Bare).choice("instrument") == Ok("basket-swap");
        if is_swap && book.links.covered.get(*other) == basket {
            let (earlier, hedge) = terms(*other)?;
            is_hedged.get_mut(earlier - 1).into_iter().for_each(|is_hedged| *is_hedged |= hedge >= amount);
        }
    }
    if is_hedged.contains(&false) {
        return Ok(Err("the earlier defaults of its basket are not hedged for as much"));
    }
    let mut claims = Vec::new();
    for index in basket {
        claims.push(with_uncovered(book, *index, Trace::Bare, |uncovered| {
            let weighted = sum(uncovered.slices.iter().map(assets_of)).map_or(Ok(Decimal::ZERO), |sum| sum.value())?;
            // The bank may choose among equals. The smallest has the highest weight, and so gains most.
            Ok((weighted, uncovered.exposed.value()?, uncovered.exposure.row.title().to_string(), *index))
        })?);
    }
    claims.sort();
    Ok(Ok(claims[nth - 1].3))
}
