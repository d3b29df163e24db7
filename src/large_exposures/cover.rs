//! What a cover does to a position: it offsets a part, or moves that part to whoever stands behind it.

use super::weights::{is_outside_aggregate, is_swiss, of_party};
use crate::collateral::columns::BONDS;
use crate::collateral::haircut;
use crate::credit::conversion::gross;
use crate::credit::exposure::{Exposure, is_default_grade};
use crate::credit::mitigation::collateral::{comprehensive, is_simple};
use crate::credit::mitigation::mismatch::{after_haircuts, ends_first, for_maturity};
use crate::credit::mitigation::protection::{check_provider, recognised};
use crate::credit::mitigation::repos::Relief;
use crate::credit::mitigation::{Refusal, is_flat_lombard, is_marketable};
use crate::figure::{Figure, Gap, Trace};
use crate::table::Row;

pub struct Cover {
    pub amount: Figure,
    pub is_limited: bool,
    /// None if the part is offset.
    pub provider: Option<Provider>,
}

pub struct Provider {
    pub name: String,
    pub weight: Figure,
    pub is_bank: bool,
    pub is_outside_aggregate: bool,
}

pub fn read(exposure: &Exposure, row: &Row, relief: Relief, moves: Result<bool, Gap>) -> Result<Cover, Refusal> {
    let (kind, value) = (row.choice("instrument")?, share(exposure, row));
    let offset = |amount| Ok(Cover { amount, is_limited: false, provider: None });
    // The Swiss approach takes haircuts only on Lombard loans and repos.
    let takes_haircuts = !is_swiss(exposure) || matches!(exposure.instrument, "lombard" | "repo");
    let is_same_currency = exposure.book.currency(row)? == exposure.currency;
    match kind {
        "netted-deposit" | "note-issued" => {
            let (amount, is_limited) =
                recognised(exposure, row, if kind == "note-issued" { kind } else { "guarantee" }, value)?;
            Ok(Cover { amount, is_limited, provider: None })
        }
        _ if is_flat_lombard(exposure)? && !(kind == "cash" && is_same_currency) => {
            Err(Refusal::Because("the flat rate can be mixed only with cash in the same currency"))
        }
        "cash" if !takes_haircuts || is_simple(exposure)? => offset(for_maturity(exposure, row, value)?),
        _ if row.has("rating") && is_default_grade(row.rating("rating")?) => {
            Err(Refusal::Because("its provider is in default"))
        }
        "guarantee" | "credit-derivative" => {
            let class = row.choice("class")?;
            if !is_swiss(exposure) {
                check_provider(exposure, row, class)?;
            }
            let provider = provider(exposure, row, class, of_party(exposure, row, class)?, moves)?;
            let (amount, is_limited) = recognised(exposure, row, kind, value)?;
            Ok(Cover { amount, is_limited, provider })
        }
        _ if kind == "basket-swap" || !is_marketable(kind) => {
            Err(Refusal::Because("it does not lower a large exposure"))
        }
        _ if matches!(relief, Relief::NoHaircuts(_)) => offset(value),
        _ if takes_haircuts && !is_simple(exposure)? => offset(comprehensive(exposure, row, value)?),
        "gold" if is_swiss(exposure) => offset(value),
        "gold" | "life-policy" | "securitisation" => Err(Refusal::Because("it counts only with haircuts")),
        _ if ends_first(exposure, row)? => Err(Refusal::Because("it ends before the exposure")),
        _ if BONDS.contains(&kind) && haircut(row, exposure.rules)?.is_none() => {
            Err(Refusal::Because("these rules do not accept it as collateral"))
        }
        _ => match issuer(exposure, row, kind, moves)? {
            // Under the Swiss weights, a riskless bond counts only after its discount.
            None if is_swiss(exposure) && is_same_currency => {
                offset(after_haircuts(exposure, value, [exposure.rules.get("simple.discount")])?)
            }
            None if is_swiss(exposure) => Ok(Cover {
                amount: value,
                is_limited: false,
                provider: provider(exposure, row, kind, exposure.rules.get("simple.floor"), moves)?,
            }),
            provider => Ok(Cover { amount: value, is_limited: false, provider }),
        },
    }
}

fn issuer(exposure: &Exposure, row: &Row, kind: &str, moves: Result<bool, Gap>) -> Result<Option<Provider>, Refusal> {
    let rules = exposure.rules;
    let swiss_or_full = |key| rules.get(if is_swiss(exposure) { key } else { "large.weight" });
    let class = match kind {
        "index-equity" | "listed-equity" => {
            return provider(exposure, row, "equity", swiss_or_full("weight.equity.listed"), moves);
        }
        "fund" | "wider-fund" => return provider(exposure, row, "fund", swiss_or_full("weight.fund.public"), moves),
        "bank-bond" | "deposit-elsewhere" => "bank",
        _ if row.has("class") => row.choice("class")?,
        "sovereign-bond" => "sovereign",
        _ => "corporate",
    };
    provider(exposure, row, class, of_party(exposure, row, class)?, moves)
}

/// A provider whose debts are exempt takes the part out altogether.
fn provider(
    exposure: &Exposure,
    row: &Row,
    class: &str,
    weight: Figure,
    moves: Result<bool, Gap>,
) -> Result<Option<Provider>, Refusal> {
    if weight.value()?.is_zero() {
        return Ok(None);
    }
    if !moves? {
        return Err(Refusal::Because("the covered part is set to stay with the borrower"));
    }
    let dated = if row.has("maturity") || row.has("original_maturity") { row } else { exposure.row };
    let is_outside_aggregate = is_outside_aggregate(exposure, dated, class)?;
    let column = if row.has("provider") { "provider" } else { "name" };
    Ok(Some(Provider { name: row.text(column)?.to_owned(), weight, is_bank: class == "bank", is_outside_aggregate }))
}

/// A cover of several exposures is shared by their amounts.
fn share(exposure: &Exposure, row: &Row) -> Figure {
    let (book, whole) = (exposure.book.clone(), exposure.book.money(row, "amount"));
    let (cover, count) = (row.index, book.links.covered.get(row.index).len());
    if count == 1 {
        return whole;
    }
    let amount = |exposure: &Exposure| gross(exposure).map(|gross| exposure.named(gross, "Exposure"));
    let all = Figure::total(row.trace, count, move |term, trace: Trace| {
        let row = book.exposures.row(book.links.covered.get(cover)[term], trace);
        Exposure::read(&book, &row).and_then(|exposure| amount(&exposure)).unwrap_or_else(Figure::withheld)
    });
    if all.value().is_ok_and(|all| all.is_zero()) {
        return whole;
    }
    let share = whole * amount(exposure).unwrap_or_else(Figure::withheld)
        / all.named(format_args!("Exposures under {}", row.title()));
    exposure.step(share, "cover.shared")
}
