//! Trades that have not settled on the agreed day.

use super::super::conversion::Amounts;
use super::super::exposure::Exposure;
use super::super::portion::{Portion, Weighting};
use crate::figure::{Gap, Unit};

/// None for any other exposure, and for a free delivery that still counts as a loan.
pub fn portion(exposure: &Exposure, amounts: &Amounts) -> Result<Option<Portion>, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let mut amount = amounts.converted.clone();
    let weighting = match exposure.instrument {
        "unsettled-trade" => {
            let rate = rules.nth("unsettled.rate", rules.band("unsettled.days", &row.figure("days_late"))?);
            let weight = (rate * rules.get("capital_to_assets")).in_unit(Unit::Percent);
            Weighting::standard(exposure.named(weight, "Weight"), rules)
        }
        _ if exposure.is_lost_delivery => {
            if row.has("replacement_value") {
                amount = exposure.named(amount + exposure.money("replacement_value"), "Value delivered, and the gain");
            }
            Weighting::in_full(rules)
        }
        _ => return Ok(None),
    };
    Ok(Some(Portion::new("Unsettled", amount, weighting)))
}
