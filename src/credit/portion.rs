//! A part of an exposure that has one weight.

use std::borrow::Cow;

use rust_decimal::Decimal;

use crate::figure::{Figure, Gap, Unit};
use crate::rulebook::Reading;

#[derive(Clone)]
pub struct Portion {
    pub label: Cow<'static, str>,
    pub amount: Figure,
    pub weighting: Weighting,
}

#[derive(Clone)]
pub struct Weighting {
    pub weight: Figure,
    /// A Swiss multiplier, or the scaling of internal ratings.
    pub multiplier: Option<Figure>,
    /// The expected loss on each unit.
    pub loss: Option<Figure>,
    /// It then comes off capital, and its weight serves only to rank it.
    pub is_deducted: bool,
}

/// How dear a weighting is: first in capital, then in capital and expected loss together.
pub type Rank = (Decimal, Decimal);

impl Weighting {
    /// `multiplier` is a rule that only some rulebooks have.
    pub fn new(weight: Figure, multiplier: &str, rules: Reading) -> Self {
        Self { multiplier: rules.has(multiplier).then(|| rules.get(multiplier)), ..Self::plain(weight) }
    }

    pub fn plain(weight: Figure) -> Self {
        Self { weight, multiplier: None, loss: None, is_deducted: false }
    }

    pub fn standard(weight: Figure, rules: Reading) -> Self {
        Self::new(weight, "multiplier.standard", rules)
    }

    /// A deduction or, where the rules have none, the weight that equals it.
    pub fn in_full(rules: Reading) -> Self {
        Self { is_deducted: rules.has("deduction"), ..Self::plain(rules.get("deduction.weight")) }
    }

    pub fn rank(&self, rules: Reading) -> Result<Rank, Gap> {
        let bare = |figure: &Figure| Figure::bare(figure.value());
        let weight = self.multiplier.iter().fold(bare(&self.weight), |weight, multiplier| weight * multiplier);
        let with_loss =
            self.loss.iter().fold(bare(&weight), |sum, loss| sum + bare(loss) * rules.get("capital_to_assets"));
        Ok((weight.value()?, with_loss.value()?))
    }
}

/// A guarantor close to default has a low weight and a high expected loss, so both must be compared.
pub fn is_safer(cover: Rank, covered: Rank) -> bool {
    cover.0 <= covered.0 && cover.1 < covered.1
}

impl Portion {
    pub fn new(label: &'static str, amount: Figure, weighting: Weighting) -> Self {
        Self { label: label.into(), amount, weighting }
    }

    /// Before any multiplier.
    pub fn weighted(&self) -> Figure {
        (&self.amount * &self.weighting.weight).in_unit(Unit::Amount)
    }
}
