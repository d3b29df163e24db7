//! Repos and securities lending. What was lent and what was received are both rows of the covers table.

use indexmap::IndexMap;

use super::super::classes::Class;
use super::super::exposure::{Approach, Exposure};
use super::super::weighing::sum;
use super::collateral::is_simple;
use super::mismatch::for_holding;
use super::protection::is_protection;
use crate::cell::{Currency, name_key};
use crate::collateral::{haircut, haircut_on_lent, rating_class};
use crate::figure::{Figure, Gap, Unit};
use crate::pricing::root;
use crate::table::Row;

#[derive(Clone, Copy, PartialEq)]
pub enum Relief {
    None,
    /// Safe terms, but not with a core market participant. Only the simple approach rewards that.
    Safe,
    /// With the rule that waives them.
    NoHaircuts(&'static str),
}

fn is_repo(exposure: &Exposure) -> bool {
    matches!(exposure.instrument, "repo" | "netted-repos")
}

fn is_lent(row: &Row) -> Result<bool, Gap> {
    Ok(row.optional("side", Row::choice).transpose()? == Some("lent"))
}

/// Whether a row is cover in the ordinary way, and not a leg that makes the exposure itself.
pub fn is_left_to_cover(exposure: &Exposure, row: &Row) -> Result<bool, Gap> {
    let (is_lent, is_protection) = (is_lent(row)?, is_protection(row.choice("instrument")?));
    let is_leg = is_lent || (exposure.instrument == "netted-repos" && !is_protection);
    if is_lent && (!is_repo(exposure) || is_protection) {
        return Err(row.refuse(
            "side",
            "Only cash and securities in a repo can be lent. Make the exposure a repo, or empty this.",
        ));
    }
    if is_leg && exposure.book.links.covered.get(row.index).len() > 1 {
        return Err(row.refuse("exposure", "A leg of a repo belongs to that repo alone. Give one id."));
    }
    Ok(!is_leg)
}

/// Reads each leg with whether it was lent. All are read, so that all their problems show.
fn legs<T>(exposure: &Exposure, mut read: impl FnMut(&Row, bool) -> Result<Option<T>, Gap>) -> Result<Vec<T>, Gap> {
    let book = exposure.book;
    let visit = |index: &usize| {
        book.visit(&book.covers, *index, exposure.row.trace, |row| match is_protection(row.choice("instrument")?) {
            true => Ok(None),
            false => read(row, is_lent(row)?),
        })
    };
    let found: Vec<_> = book.links.covers_of.get(exposure.row.index).iter().map(visit).collect();
    found.into_iter().filter_map(Result::transpose).collect()
}

/// The cash in the exposure's own row, and the legs that were lent.
pub fn lent(exposure: &Exposure) -> Result<Figure, Gap> {
    let legs = legs(exposure, |row, is_lent| Ok(is_lent.then(|| exposure.book.money(row, "amount"))))?;
    let cash = (exposure.row.has("amount") || legs.is_empty()).then(|| exposure.money("amount"));
    Ok(exposure.named(Figure::sum(cash.into_iter().chain(legs)), "Lent"))
}

/// The currency against which collateral is compared.
pub fn currency_lent(exposure: &Exposure) -> Result<Currency, Gap> {
    if exposure.instrument != "repo" {
        return Ok(exposure.currency);
    }
    let mut lent = exposure.row.has("amount").then_some(exposure.currency);
    legs(exposure, |row, is_lent| {
        let currency = exposure.book.currency(row)?;
        if is_lent && *lent.get_or_insert(currency) != currency {
            return Err(row.refuse("currency", "One repo lends in one currency. Split it, or choose netted repos."));
        }
        Ok(None::<()>)
    })?;
    Ok(lent.unwrap_or(exposure.currency))
}

pub fn relief(exposure: &Exposure) -> Result<Relief, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    if !is_repo(exposure) || !row.has("repo_terms") {
        return Ok(Relief::None);
    }
    let terms = row.choice("repo_terms")?;
    let intervals =
        legs(exposure, |leg, _| leg.optional("revaluation_days", |leg, days| leg.figure(days).value()).transpose())?;
    if intervals.iter().any(|days| *days > 1.into()) {
        return Err(row.refuse("repo_terms", "These terms need both sides to be valued daily. Empty this cell."));
    }
    if terms != "margined" {
        check_legs(exposure, terms)?;
    }
    if terms == "core"
        && !matches!(exposure.class, Class::Sovereign | Class::Public | Class::Bank)
        && exposure.kind != "central-counterparty"
    {
        row.warn(
            "repo_terms",
            "Of other firms, only top-rated financial ones and regulated funds are core. Check that it is.",
        );
    }
    Ok(match terms {
        "swiss-system" if rules.has("repo.swiss_system") => Relief::NoHaircuts("repo.swiss_system"),
        "core" => Relief::NoHaircuts("repo.core"),
        _ if rules.has("repo.difference") => Relief::NoHaircuts("repo.difference"),
        "safe" => Relief::Safe,
        _ => Relief::None,
    })
}

/// The conditions of a waiver that the table can show to be missed.
fn check_legs(exposure: &Exposure, terms: &str) -> Result<(), Gap> {
    let (rules, mut currencies) =
        (exposure.rules, Vec::from_iter(exposure.row.has("amount").then_some(exposure.currency)));
    let is_riskless = legs(exposure, |row, _| {
        currencies.push(exposure.book.currency(row)?);
        Ok(Some(match row.choice("instrument")? {
            "sovereign-bond" if row.has("short_rating") => row.choice("short_rating")? == "a-1",
            "sovereign-bond" => {
                row.optional("class", Row::choice) == Some(Ok("home-sovereign"))
                    || rating_class(row.rating("rating")?, rules) == Some(0)
            }
            kind => kind == "cash",
        }))
    })?;
    let fault = match terms {
        "swiss-system" if exposure.currency.code() != "CHF" => "The Swiss franc system takes repos in CHF only.",
        "swiss-system" => return Ok(()),
        _ if is_riskless.contains(&false) => "These terms need cash or riskless sovereign bonds on both sides.",
        _ if currencies.iter().any(|currency| *currency != currencies[0]) => {
            "These terms need one currency on both sides."
        }
        _ => return Ok(()),
    };
    Err(exposure.row.refuse("repo_terms", format_args!("{fault} Choose other terms.")))
}

/// E × (1 + He), where only securities that a repo has lent bear a haircut.
pub fn with_haircuts(exposure: &Exposure, amount: &Figure, relief: Relief) -> Result<Figure, Gap> {
    if exposure.instrument != "repo" || matches!(relief, Relief::NoHaircuts(_)) || is_simple(exposure)? {
        return Ok(amount.clone());
    }
    let rises = legs(exposure, |row, is_lent| match is_lent && row.choice("instrument")? != "cash" {
        true => {
            let haircut = for_holding(exposure, row, haircut_on_lent(row, exposure.rules)?, "holding.repo");
            Ok(Some(exposure.book.money(row, "amount") * haircut))
        }
        false => Ok(None),
    })?;
    Ok(match sum(rises) {
        Some(rise) => exposure.step(amount + rise, "collateral.lent"),
        None => amount.clone(),
    })
}

struct Leg {
    /// Positive if lent.
    value: Figure,
    currency: Option<Currency>,
    /// The security's name and haircut. Cash has none.
    security: Option<(String, Figure)>,
}

/// E* of the repos under one master agreement.
pub fn netted(exposure: &Exposure) -> Result<Figure, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let may_model = exposure.approach != Approach::Standardised || rules.has("repo.value_at_risk.standardised");
    if row.has("value_at_risk") && !may_model {
        row.warn(
            "value_at_risk",
            "These rules allow a model only with internal ratings, so haircuts apply. Empty this.",
        );
    }
    let is_modelled = row.has("value_at_risk") && may_model;
    let waiver = match relief(exposure)? {
        Relief::NoHaircuts(rule) if !is_modelled => Some(rule),
        _ => None,
    };
    let cash = row.has("amount").then(|| Leg {
        value: exposure.money("amount"),
        currency: Some(exposure.currency),
        security: None,
    });
    let mut haircuts = IndexMap::new();
    let found = legs(exposure, |row, is_lent| leg(exposure, row, is_lent, waiver.is_some(), &mut haircuts))?;
    let legs: Vec<_> = cash.into_iter().chain(found).collect();
    let current = sum(legs.iter().map(|leg| leg.value.clone())).unwrap_or_else(|| exposure.money("amount"));
    let current = exposure.named(current, "Lent less received");
    let (added, rule) = match waiver {
        _ if is_modelled => (vec![exposure.money("value_at_risk")], "repo.value_at_risk"),
        Some(rule) => (Vec::new(), rule),
        None => {
            (price_risk(exposure, &legs)?.into_iter().chain(currency_risk(exposure, &legs)).collect(), "repo.netting")
        }
    };
    let netted = Figure::sum([current].into_iter().chain(added)).at_least_zero();
    Ok(exposure.named(netted, rules.rule("repo.netting").label).cited(rules.rule(rule)))
}

fn leg(
    exposure: &Exposure,
    row: &Row,
    is_lent: bool,
    is_waived: bool,
    haircuts: &mut IndexMap<String, Figure>,
) -> Result<Option<Leg>, Gap> {
    let (rules, kind) = (exposure.rules, row.choice("instrument")?);
    let haircut = match kind {
        "cash" => None,
        _ if is_waived && (is_lent || super::is_marketable(kind)) => None,
        _ if is_lent => Some(haircut_on_lent(row, rules)?),
        _ => match haircut(row, rules)? {
            None => {
                super::refuse(exposure, row.index, "these rules do not accept it as collateral");
                return Ok(None);
            }
            haircut => haircut,
        },
    };
    let security = match haircut {
        Some(haircut) => {
            let (name, haircut) = (name_key(row.text("name")?), for_holding(exposure, row, haircut, "holding.repo"));
            if haircuts.entry(name.clone()).or_insert_with(|| haircut.clone()).value()? != haircut.value()? {
                return Err(row
                    .refuse("name", "Another leg has this name but another haircut. Make them agree, or rename one."));
            }
            Some((name, haircut))
        }
        None => None,
    };
    let value = exposure.book.money(row, "amount");
    let currency = Some(exposure.book.currency(row)?).filter(|_| kind != "gold");
    Ok(Some(Leg { value: if is_lent { value } else { -value }, currency, security }))
}

fn price_risk(exposure: &Exposure, legs: &[Leg]) -> Result<Option<Figure>, Gap> {
    let rules = exposure.rules;
    let mut securities: IndexMap<&str, (Vec<Figure>, &Figure)> = IndexMap::new();
    for (leg, (name, haircut)) in legs.iter().filter_map(|leg| Some((leg, leg.security.as_ref()?))) {
        securities.entry(name).or_insert_with(|| (Vec::new(), haircut)).0.push(leg.value.clone());
    }
    let nets: Vec<_> = securities.into_values().map(|(values, haircut)| (Figure::sum(values), haircut)).collect();
    let Some(gross) = sum(nets.iter().map(|(net, haircut)| net.abs() * *haircut)) else { return Ok(None) };
    let gross = exposure.named(gross, "Price risk of each security, added up");
    if !rules.has("repo.netting.shares") {
        return Ok(Some(gross));
    }
    let net = exposure.named(Figure::sum(nets.iter().map(|(net, haircut)| net * *haircut)).abs(), "Price risk, netted");
    let sizes = nets.iter().map(|(net, _)| Ok(net.value()?.abs())).collect::<Result<Vec<_>, Gap>>()?;
    let least = (Figure::bare(Ok(sizes.iter().copied().max().unwrap_or_default())) * rules.get("repo.netting.small"))
        .value()?;
    let count = rules.number(sizes.iter().filter(|size| **size >= least).count().max(1));
    let count = exposure.named(count, "Issues that count").cited(rules.rule("repo.netting.small"));
    let risk = rules.nth("repo.netting.shares", 0) * net + rules.nth("repo.netting.shares", 1) * gross / root(&count);
    Ok(Some(exposure.named(risk.in_unit(Unit::Amount), "Price risk")))
}

/// On the net position in each currency but that of settlement, which is the exposure's.
fn currency_risk(exposure: &Exposure, legs: &[Leg]) -> Option<Figure> {
    let mut currencies: IndexMap<Currency, Vec<Figure>> = IndexMap::new();
    for leg in legs {
        if let Some(currency) = leg.currency.filter(|currency| *currency != exposure.currency) {
            currencies.entry(currency).or_default().push(leg.value.clone());
        }
    }
    let open = sum(currencies.into_values().map(|values| Figure::sum(values).abs()))?;
    let rules = exposure.rules;
    let haircut = crate::collateral::scaled(rules.get("haircut.currency"), &rules.get("holding.repo"), None, rules);
    Some(exposure.named(open * haircut, "Currency risk"))
}
