//! Shares and units of funds.

use super::super::exposure::Exposure;
use super::super::portion::Weighting;
use super::first_of;
use crate::figure::{Figure, Gap};

pub fn weighting(exposure: &Exposure) -> Result<Weighting, Gap> {
    let rules = exposure.rules;
    if exposure.kind == "fund" && rules.has("fund.look_through") {
        return looked_through(exposure).map(Weighting::plain);
    }
    if let Some(special) = special(exposure)? {
        return Ok(special);
    }
    let holding = exposure.row.choice("holding")?;
    let weight = match (exposure.kind, is_listed(holding)) {
        ("fund", true) => rules.get("weight.fund.public"),
        ("fund", false) => rules.get("weight.fund.other"),
        (_, is_listed) => {
            let own_rule: &[&str] = match holding {
                "speculative" | "private-equity" => &["weight.equity.speculative"],
                "qualifying-listed" | "qualifying-unlisted" => &["weight.equity.qualifying"],
                "programme" => &["weight.equity.programme"],
                _ => &[],
            };
            first_of(exposure, own_rule, if is_listed { "weight.equity.listed" } else { "weight.equity.unlisted" })
        }
    };
    Ok(Weighting::new(weight, "multiplier.equity", rules))
}

pub fn is_listed(holding: &str) -> bool {
    matches!(holding, "listed" | "relationship-listed" | "qualifying-listed")
}

/// Holdings that are treated alike under every approach.
pub fn special(exposure: &Exposure) -> Result<Option<Weighting>, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let (key, elsewhere) = match row.choice("holding")? {
        "seed-capital" if rules.has("fund.seed_capital") => {
            let mut deducted = Weighting::in_full(rules);
            deducted.weight = exposure.step(deducted.weight, "fund.seed_capital");
            return Ok(Some(deducted));
        }
        "trading-stake" => ("weight.equity.trading_stake", "These rules charge it as market risk. Move it there."),
        "own" => ("weight.equity.own", "These rules deduct it from capital, and do not weight it. Remove the row."),
        _ => return Ok(None),
    };
    if rules.has(key) { Ok(Some(Weighting::plain(rules.get(key)))) } else { Err(row.refuse("holding", elsewhere)) }
}

fn looked_through(exposure: &Exposure) -> Result<Figure, Gap> {
    let (row, most) = (exposure.row, exposure.rules.get("deduction.weight"));
    if !row.has("pool_weight") {
        row.warn("pool_weight", "Without the weight of its assets, a fund takes the highest weight. Give it if known.");
        return Ok(exposure.step(most, "fund.look_through"));
    }
    let leverage = row.figure("leverage");
    if leverage.value()? < 1.into() {
        return Err(row.refuse("leverage", "A fund's assets are at least its equity. Give 1 or more."));
    }
    Ok(exposure.step((row.figure("pool_weight") * leverage).min(&most), "fund.look_through"))
}
