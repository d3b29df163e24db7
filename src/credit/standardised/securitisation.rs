//! Securitisation positions, by their external ratings.

use super::super::exposure::Exposure;
use super::super::portion::Weighting;
use super::party::choose;
use super::short_ratings;
use crate::cell::Rating;
use crate::collateral::rating_class;
use crate::figure::{Figure, Gap, Unit};

/// The first rating step below investment grade.
const SPECULATIVE: usize = 3;

pub fn weighting(exposure: &Exposure) -> Result<Weighting, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    if exposure.is_defaulted {
        return Ok(Weighting::in_full(rules));
    }
    let weight = if row.has("short_rating") {
        Some(step_or_full(exposure, "securitisation.short", short_ratings::step(row)?))
    } else {
        choose(row, rules, true, None, |rating| by_rating(exposure, rating))?
    };
    let is_cap = rules.has("securitisation.grades");
    if weight.is_none() && is_cap {
        row.warn(
            "rating",
            "The standardised formula for unrated tranches is not calculated, so this weight may be too high.",
        );
    }
    let looks_through = (weight.is_none() || (is_cap && row.has("pool_weight"))) && row.choice("tranche")? == "senior";
    match (weight, looks_through && row.has("pool_weight")) {
        (rated, true) => {
            let pool = rated.into_iter().fold(row.figure("pool_weight"), |pool, rated| rated.min(&pool));
            Ok(Weighting::plain(exposure.step(pool, "securitisation.look_through")))
        }
        (Some(rated), false) => as_weighting(exposure, rated),
        (None, false) => Ok(Weighting::in_full(rules)),
    }
}

/// A step of a scale or, beyond its end, the weight that equals a deduction.
pub fn step_or_full(exposure: &Exposure, scale: &str, step: usize) -> Figure {
    let rules = exposure.rules;
    if step < rules.list(scale).len() { rules.nth(scale, step) } else { rules.get("deduction.weight") }
}

pub fn as_weighting(exposure: &Exposure, weight: Figure) -> Result<Weighting, Gap> {
    let in_full = Weighting::in_full(exposure.rules);
    let is_deducted = in_full.is_deducted && in_full.weight.at_most(&weight)?;
    Ok(Weighting { is_deducted, ..Weighting::plain(weight) })
}

fn by_rating(exposure: &Exposure, rating: Rating) -> Result<Option<Figure>, Gap> {
    let rules = exposure.rules;
    if rules.has("securitisation.grades") {
        return (rating != Rating::Unrated).then(|| by_grade(exposure, rating)).transpose();
    }
    Ok(match rating_class(rating, rules) {
        Some(SPECULATIVE) if exposure.is("originator")? => {
            Some(exposure.step(rules.get("deduction.weight"), "securitisation.originator"))
        }
        step => step.map(|step| step_or_full(exposure, "securitisation.weight", step)),
    })
}

/// The external-ratings-based approach of final Basel III.
fn by_grade(exposure: &Exposure, rating: Rating) -> Result<Figure, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let Some(grade) = rules.rule("securitisation.grades").values.iter().position(|grade| rating.at_least(grade)) else {
        return Ok(rules.get("deduction.weight"));
    };
    let [shortest, longest] = [0, 1].map(|end| rules.nth("securitisation.maturity", end));
    let along = (row.figure("maturity").max(&shortest).min(&longest) - &shortest) / (longest - &shortest);
    let along = exposure.named(along, "Way from the short to the long maturity");
    let between = |short: &str, long: &str| {
        let (short, long) = (rules.nth(short, grade), rules.nth(long, grade));
        (&short + (long - &short) * &along).in_unit(Unit::Percent)
    };
    let senior = between("securitisation.senior.short", "securitisation.senior.long");
    let weight = if row.choice("tranche")? == "senior" {
        senior
    } else {
        let thin = between("securitisation.junior.short", "securitisation.junior.long");
        let thickness = row.share("thickness").min(&rules.get("securitisation.thickness"));
        let junior = exposure.named(thin, "Weight of a thin tranche") * (rules.number(1) - thickness);
        junior.max(&exposure.named(senior, "Weight of the senior tranche"))
    };
    Ok(weight.max(&rules.get("securitisation.floor")))
}
