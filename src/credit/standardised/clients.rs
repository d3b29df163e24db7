//! What each retail client owes, and the portfolio that they make together.

use std::sync::Arc;

use foldhash::HashMap;

use super::super::book::Book;
use super::super::conversion::Amounts;
use super::super::exposure::{Approach, Exposure};
use super::super::liens;
use super::super::pools::{Pooled, Pools};
use crate::cell::{name_key, quoted};
use crate::figure::{Figure, Gap, Trace};
use crate::parallel::in_parts;
use crate::report::Severity;
use crate::table::Row;

pub struct Retail {
    clients: Pools,
    /// It has one pool.
    portfolio: Pools,
}

const CLIENTS: Pooled = Pooled { pools: |book| Some(&book.retail.get()?.clients), measure: owed };
const PORTFOLIO: Pooled = Pooled { pools: |book| Some(&book.retail.get()?.portfolio), measure: owed };

impl Retail {
    pub fn gather(book: &Arc<Book>) -> Self {
        let (mut clients, mut portfolio, mut loans) = (Pools::default(), Pools::default(), Vec::new());
        let groups = groups(book);
        let read = |index| {
            let row = book.exposures.row(index, Trace::Bare);
            let exposure = may_count(book, &row).then(|| Exposure::read(book, &row).ok()).flatten().filter(counts)?;
            let is_in_portfolio = !exposure.is_defaulted && is_retail_product(&exposure);
            Some((
                index,
                client_name(book, &row, &groups),
                owed(&exposure).and_then(|owed| owed.value()),
                is_in_portfolio,
            ))
        };
        in_parts(
            book.exposures.len(),
            |rows| rows.filter_map(read).collect::<Vec<_>>(),
            |part| {
                for (index, name, amount, is_in_portfolio) in part {
                    let client = name.map(|name| clients.add(name, index, amount));
                    loans.extend(is_in_portfolio.then_some((index, client, amount)));
                }
            },
        );
        let limit = (!loans.is_empty() && book.rules.has("retail.small_clients_only"))
            .then(|| book.threshold("retail.limit", 0, Trace::Bare));
        for (index, client, amount) in loans {
            let total = Figure::bare(client.map_or(amount, |client| clients.sums[client]));
            let is_small = limit.as_ref().map_or(Ok(true), |limit| total.at_most(limit));
            if is_small != Ok(false) {
                portfolio.add(String::new(), index, is_small.and(amount));
            }
        }
        Self { clients, portfolio }
    }
}

pub fn client_total(exposure: &Exposure) -> Result<Figure, Gap> {
    Ok(exposure.named(CLIENTS.around(exposure)?, "Retail exposures to the client"))
}

pub fn portfolio(exposure: &Exposure) -> Figure {
    PORTFOLIO.total(exposure, 0).named("Retail portfolio in this table")
}

pub fn is_retail_product(exposure: &Exposure) -> bool {
    exposure.instrument != "derivatives" || !exposure.rules.has("retail.loans_only")
}

/// A quick look, which spares most rows a full reading.
fn may_count(book: &Book, row: &Row) -> bool {
    let is_standardised = || match book.settings.approach {
        Ok("by-row") => !row.has("approach") || row.choice("approach") == Ok("standardised"),
        approach => approach == Ok("standardised"),
    };
    let may_exceed_value = || {
        ["property_id", "senior_liens", "equal_liens"].iter().any(|column| row.has(column))
            || row.figure("amount").at_most(&row.figure("property_value")) != Ok(true)
    };
    match row.choice("class") {
        Ok("other-retail" | "revolving-retail") => is_standardised(),
        Ok("mortgage") => book.rules.has("mortgage.slices") && is_standardised() && may_exceed_value(),
        _ => false,
    }
}

/// Where mortgages are sliced, the part beyond the property's value is an unsecured retail loan.
fn counts(exposure: &Exposure) -> bool {
    exposure.approach == Approach::Standardised
        && exposure.is("trading_book") != Ok(true)
        && (exposure.property.is_none() || exposure.rules.has("mortgage.slices"))
}

/// After conversion, but before provisions and cover.
fn owed(exposure: &Exposure) -> Result<Figure, Gap> {
    let amounts = Amounts::read(exposure)?;
    let unsecured = match exposure.property {
        Some(_) => {
            (&amounts.gross - liens::room(exposure, &amounts.gross, exposure.money("property_value"))?).at_least_zero()
        }
        None => amounts.gross.clone(),
    };
    Ok(amounts.convert(unsecured))
}

/// Each client's group, where the rules take a group as one client. One row of a client is enough to name it.
fn groups(book: &Book) -> HashMap<String, String> {
    let mut groups = HashMap::<String, String>::default();
    for row in
        book.exposures.rows_with("group").filter(|row| book.rules.has("retail.groups") && row.has("counterparty"))
    {
        if let (Ok(client), Ok(group)) = (row.text("counterparty"), row.text("group"))
            && *groups.entry(name_key(client)).or_insert_with(|| name_key(group)) != name_key(group)
        {
            let message =
                format!("An earlier row puts {} in another group. Give both groups one name.", quoted(client));
            book.note(book.exposures.problem(Severity::Error, row.index, "group", message));
        }
    }
    groups
}

fn client_name(book: &Book, row: &Row, groups: &HashMap<String, String>) -> Option<String> {
    let name = |column| row.has(column).then(|| row.text(column).ok()).flatten().map(name_key);
    let client = name("counterparty");
    let group = match &client {
        Some(client) => groups.get(client).cloned(),
        None => name("group").filter(|_| book.rules.has("retail.groups")),
    };
    // A space is in no name's key, so a group cannot be taken for a client.
    group.map(|group| group + " ").or(client)
}
