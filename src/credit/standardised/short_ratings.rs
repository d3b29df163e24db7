//! Short-term ratings: of the paper itself, and what they mean for its issuer's other debts.

use foldhash::HashMap;

use super::super::conversion::original_band;
use super::super::exposure::Exposure;
use super::super::tables::choices::place;
use crate::cell::name_key;
use crate::collateral::columns::SHORT_RATING;
use crate::figure::{Figure, Gap};
use crate::table::{Kind, Row, Sheet};

/// The step of each counterparty's worst short-term rating.
pub struct WorstSteps(HashMap<String, usize>);

impl WorstSteps {
    pub fn gather(exposures: &Sheet) -> Self {
        let mut steps = HashMap::<_, usize>::default();
        for row in exposures.rows_with("short_rating").filter(|row| row.choice("class") != Ok("securitisation")) {
            if let (Ok(step), Ok(name)) = (step(&row), row.text("counterparty")) {
                let worst = steps.entry(name_key(name)).or_default();
                *worst = step.max(*worst);
            }
        }
        Self(steps)
    }

    fn of(&self, row: &Row) -> Option<usize> {
        let name = (!self.0.is_empty() && row.has("counterparty")).then(|| row.text("counterparty"))?;
        self.0.get(&name_key(name.ok()?)).copied()
    }
}

/// 0 for A-1, and 3 for below A-3.
pub fn step(row: &Row) -> Result<usize, Gap> {
    let Kind::Choice(steps) = SHORT_RATING.kind else { return Err(Gap::MissingRule) };
    Ok(place(steps, row.choice("short_rating")?))
}

pub fn weight(exposure: &Exposure) -> Result<Figure, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    if !matches!(exposure.kind, "bank" | "corporate") {
        return Err(row.refuse("short_rating", "It counts only for banks and companies. Give the long-term rating."));
    }
    for term in ["maturity", "original_maturity"].into_iter().filter(|term| row.has(term)) {
        if !row.figure(term).at_most(&rules.get("short_rating.maturity"))? {
            return Err(row.refuse("short_rating", "It cannot hold for a long claim. Give the long-term rating."));
        }
    }
    Ok(rules.nth("weight.short_rating", step(row)?))
}

/// Raises the weight of a claim without a rating of its own, if another row of its counterparty has a weak one.
pub fn spread(exposure: &Exposure, weight: Figure) -> Result<Figure, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let step = match exposure.book.short_ratings.of(row).filter(|_| matches!(exposure.kind, "bank" | "corporate")) {
        Some(3) => 1,
        Some(1 | 2) if original_band(row, rules, "short_rating.maturity")? == 0 => 0,
        _ => return Ok(weight),
    };
    let marked = exposure.named(weight.max(&rules.nth("short_rating.spread", step)), "Weight");
    Ok(marked.remarked("Another row of this counterparty has a short-term rating below A-1."))
}
