//! One exposure as positions: on its borrower, on those who cover it, and on the names behind a basket or a note.

use super::cover::{self, Cover};
use super::weights::{self, is_outside_aggregate, is_swiss, of_party};
use crate::credit::classes::Class;
use crate::credit::exposure::Exposure;
use crate::credit::mitigation::{self, Refusal, repos};
use crate::credit::portion::Portion;
use crate::credit::weighing::sum;
use crate::figure::{Figure, Gap};
use crate::order::Order as _;
use crate::table::Row;

pub struct Position {
    /// None for the borrower.
    pub third_party: Option<String>,
    pub amount: Figure,
    pub is_bank: bool,
    pub is_outside_aggregate: bool,
}

/// `moves` says whether a covered part goes to its provider.
pub fn positions(exposure: &Exposure, moves: Result<bool, Gap>) -> Result<Vec<Position>, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let is_nobodys = match exposure.class {
        Class::NonCounterparty => true,
        Class::Other => exposure.kind != "other" || !row.has("counterparty"),
        _ => false,
    };
    let is_exempt = match row.optional("limit_treatment", Row::choice).transpose()? {
        Some("pool" | "group-exempt") => true,
        Some("property-company") => is_swiss(exposure),
        _ => false,
    };
    if is_nobodys || (is_exempt && exposure.book.links.references_of.get(row.index).is_empty()) {
        return Ok(Vec::new());
    }
    let mut amounts = weights::amounts(exposure)?;
    let mut positions = reference_names(exposure, &amounts.converted)?;
    if is_exempt || exposure.instrument == "basket-sold" {
        return Ok(positions);
    }
    let relief = repos::relief(exposure)?;
    amounts.converted = repos::with_haircuts(exposure, &amounts.converted, relief)?;
    let mut slices = weights::slices(exposure, &amounts)?;
    slices.retain(|slice| !slice.weighting.is_deducted);
    slices.order_by_key(|slice| std::cmp::Reverse(slice.weighting.weight.value().ok()));

    let mut room = None::<Figure>;
    for Cover { mut amount, is_limited, provider } in covers(exposure, relief, moves)? {
        if is_limited {
            amount =
                amount.min(room.get_or_insert_with(|| rules.get("protection.no_restructuring") * &amounts.converted));
        }
        let Some(taken) = take(exposure, &mut slices, amount)? else { continue };
        room =
            room.map(|room| if is_limited { exposure.named(room - &taken, "Room for such protection") } else { room });
        positions.extend(provider.map(|provider| Position {
            amount: exposure.named(taken * provider.weight, format_args!("Covered by {}", provider.name)),
            third_party: Some(provider.name),
            is_bank: provider.is_bank,
            is_outside_aggregate: provider.is_outside_aggregate,
        }));
    }
    if exposure.instrument == "repo" && is_swiss(exposure) && row.has("limit") {
        for slice in slices.iter_mut().take(1) {
            slice.amount = exposure.step(slice.amount.max(&exposure.money("limit")), "large.approved_limit");
        }
    }
    let own = sum(slices.iter().map(Portion::weighted)).map(|own| exposure.step(own, "large.position"));
    let is_outside_aggregate = is_outside_aggregate(exposure, row, exposure.kind)?;
    positions.extend(own.map(|amount| Position {
        third_party: None,
        amount,
        is_bank: exposure.kind == "bank",
        is_outside_aggregate,
    }));
    Ok(positions)
}

/// Offsets first, and then providers from the safest on.
fn covers(exposure: &Exposure, relief: repos::Relief, moves: Result<bool, Gap>) -> Result<Vec<Cover>, Gap> {
    let book = exposure.book;
    let read = |index| match book
        .visit(&book.covers, index, exposure.row.trace, |row| cover::read(exposure, row, relief, moves))
    {
        Ok(cover) => Some(Ok(cover)),
        Err(Refusal::Gap(gap)) => Some(Err(gap)),
        Err(Refusal::Because(reason)) => {
            mitigation::refuse(exposure, index, reason);
            None
        }
    };
    let all: Vec<_> = mitigation::covers(exposure)?.into_iter().filter_map(read).collect();
    let mut covers = all.into_iter().collect::<Result<Vec<_>, _>>()?;
    covers.sort_by_cached_key(|cover| {
        (
            cover.provider.as_ref().map(|provider| {
                (provider.weight.value().ok(), provider.name.clone(), provider.is_outside_aggregate, provider.is_bank)
            }),
            !cover.is_limited,
        )
    });
    Ok(covers)
}

/// Takes up to `offered` from the slices in turn, but nothing from an exempt one.
fn take(exposure: &Exposure, slices: &mut [Portion], mut offered: Figure) -> Result<Option<Figure>, Gap> {
    let mut taken = Vec::new();
    for slice in slices {
        if [&offered, &slice.amount, &slice.weighting.weight].iter().any(|figure| figure.value() == Ok(0.into())) {
            continue;
        }
        let part = exposure.step(offered.min(&slice.amount), "large.cover");
        slice.amount = exposure.named(&slice.amount - &part, format_args!("{}, after cover", slice.label));
        offered = offered - &part;
        part.value()?;
        taken.push(part);
    }
    Ok(sum(taken))
}

/// The failure of any name behind a basket or a note can cost the whole payment.
fn reference_names(exposure: &Exposure, payment: &Figure) -> Result<Vec<Position>, Gap> {
    let book = exposure.book;
    let position = |row: &Row| {
        let (name, class) = (row.text("name"), row.choice("class")?);
        let payment = if row.has("amount") { book.money(row, "amount") } else { payment.clone() };
        let weight = match class {
            "bank" if is_swiss(exposure) => {
                crate::credit::standardised::party::Party::new(book, row, class).weight()?.figure
            }
            _ => of_party(exposure, row, class)?,
        };
        let amount = exposure.named(payment * weight, format_args!("Protection sold on {}", name?));
        Ok(Position {
            third_party: Some(name?.to_owned()),
            amount,
            is_bank: class == "bank",
            is_outside_aggregate: false,
        })
    };
    let names = book.links.references_of.get(exposure.row.index);
    if names.is_empty() && matches!(exposure.instrument, "basket-sold" | "credit-linked-note") {
        return Err(exposure
            .row
            .refuse("instrument", "Its reference names are missing. Add them to the references table."));
    }
    let all: Vec<_> =
        names.iter().map(|index| book.visit(&book.references, *index, exposure.row.trace, position)).collect();
    all.into_iter().collect()
}
