//! The rules, the exchange rates and the reliefs that the bank has chosen.

use std::sync::Arc;

use super::buckets::{quality, reaches};
use super::default::bucket_of;
use super::factor::Quality;
use crate::cell::Rating;
use crate::figure::{Figure, Gap};
use crate::market::methods::Chosen;
use crate::rates::Rates;
use crate::report::Severity;
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::Name;

pub struct Basis {
    pub rules: Arc<Rules>,
    pub rates: Rates,
    pub liquid_currency_relief: Chosen,
    covered_bond_relief: Chosen,
    fx_curvature_relief: Chosen,
    sovereign_relief: Chosen,
    pub other_bucket_curvature: Chosen,
    pub relief_in_curvature: Chosen,
    pub curvature_shock: Chosen,
    pub share_maturity: Chosen,
    pub index_parts: Chosen,
}

impl Basis {
    pub fn read(run: &Run, rates: Rates) -> Self {
        Self {
            rules: run.rules.clone(),
            rates,
            liquid_currency_relief: Chosen::read(run, "liquid_currency_relief"),
            covered_bond_relief: Chosen::read(run, "covered_bond_relief"),
            fx_curvature_relief: Chosen::read(run, "fx_curvature_relief"),
            sovereign_relief: Chosen::read(run, "sovereign_relief"),
            other_bucket_curvature: Chosen::read(run, "other_bucket_curvature"),
            relief_in_curvature: Chosen::read(run, "relief_in_curvature"),
            curvature_shock: Chosen::read(run, "curvature_shock"),
            share_maturity: Chosen::read(run, "share_maturity"),
            index_parts: Chosen::read(run, "index_parts"),
        }
    }

    pub fn report_use(&self, run: &mut Run) {
        let settings = [
            &self.liquid_currency_relief,
            &self.covered_bond_relief,
            &self.fx_curvature_relief,
            &self.sovereign_relief,
            &self.other_bucket_curvature,
            &self.relief_in_curvature,
            &self.curvature_shock,
            &self.share_maturity,
            &self.index_parts,
        ];
        settings.into_iter().for_each(|setting| setting.report_use(run));
        if self.fx_curvature_relief.was_asked() && self.fx_curvature_relief.is("all") {
            let message = "For all options, the relief requires the reporting currency to be shocked too (MAR21.98). That shock is not calculated here, so the charge may be too low.";
            run.problems.push(self.fx_curvature_relief.problem(Severity::Warning, message));
        }
    }

    pub fn relieves_covered_bond(&self, rating: impl Fn() -> Result<Rating, Gap>) -> Result<bool, Gap> {
        Ok(self.rules.has("credit.covered_weight")
            && self.covered_bond_relief.is("yes")
            && reaches(&self.rules, "credit.covered_grade", rating()?))
    }

    /// `is_cross` says that the option is between two foreign currencies.
    pub fn currency_curvature(&self, loss: Figure, is_cross: bool) -> Figure {
        let relief = &self.fx_curvature_relief;
        let is_relieved =
            self.rules.has("curvature.fx_divisor") && (relief.is("all") || is_cross && relief.is("crosses"));
        if is_relieved { loss / self.rules.get("curvature.fx_divisor") } else { loss }
    }

    pub fn default_quality(
        &self,
        bucket: Option<&Name>,
        rating: impl Fn() -> Result<Rating, Gap>,
    ) -> Result<Quality, Gap> {
        if bucket == Some(&bucket_of("sovereign")) && self.sovereign_relief.is("yes") {
            return Ok(Quality::Rule("default.sovereign", 0));
        }
        Ok(quality(&self.rules, rating()?))
    }
}
