//! Specialised lending without a PD: the supervisor's five slots.

use super::super::conversion::Amounts;
use super::super::exposure::Exposure;
use super::super::portion::Portion;
use super::super::standardised::UNCOVERED;
use super::super::tables::choices::{SLOTS, place};
use super::scaled;
use crate::figure::Gap;

pub fn portion(exposure: &Exposure, amounts: &Amounts) -> Result<Portion, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let slot = place(SLOTS, if exposure.is_defaulted { "default" } else { row.choice("slot")? });
    let [(weights, losses), short] = if row.choice("specialised")? == "volatile-property" {
        [("irb.slot.volatile", "irb.slot.volatile.loss"), ("irb.slot.volatile.short", "irb.slot.volatile.loss")]
    } else {
        [("irb.slot", "irb.slot.loss"), ("irb.slot.short", "irb.slot.short.loss")]
    };
    let is_short = rules.has(short.0)
        && slot < rules.list(short.0).len()
        && (!rules.has("irb.slot.discretion") || (*exposure.book.settings.short_slots.get())? == "yes")
        && !rules.get("irb.slot.maturity").at_most(&row.figure("maturity"))?;
    let (weights, losses) = if is_short { short } else { (weights, losses) };
    let loss = rules.get("minimum_ratio") * rules.nth(losses, slot);
    Ok(Portion::new(UNCOVERED, amounts.converted.clone(), scaled(exposure, rules.nth(weights, slot), loss)))
}
