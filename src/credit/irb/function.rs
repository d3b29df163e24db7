//! The risk-weight function: what a very bad year costs beyond an average one.

use libm::{expm1, log, sqrt};

use super::super::exposure::{Exposure, is_filled};
use super::to_weight;
use crate::figure::{Figure, Form, Gap, Model, Unit};
use crate::pricing::{normal_distribution, normal_quantile, operands};
use crate::table::Row;

static INVERSE_NORMAL: Model = Model {
    name: "G",
    unit: Unit::Number,
    function: |x| normal_quantile(operands::<1>(x)[0]),
    form: Form::of("NORMSINV({0})"),
};

static LOW_END_SHARE: Model = Model {
    name: "share of the lower end",
    unit: Unit::Number,
    function: |x| {
        let [pd, pace] = operands(x);
        expm1(-pace * pd) / expm1(-pace)
    },
    form: Form::of("(1-EXP(-{1}*{0}))/(1-EXP(-{1}))"),
};

static STRESSED_PD: Model = Model {
    name: "stressed PD",
    unit: Unit::Percent,
    function: |x| {
        let [pd, correlation, bad_year] = operands(x);
        normal_distribution((normal_quantile(pd) + sqrt(correlation) * bad_year) / sqrt(1.0 - correlation))
    },
    form: Form::of("NORMSDIST((NORMSINV({0})+SQRT({1})*{2})/SQRT(1-{1}))"),
};

static SLOPE: Model = Model {
    name: "b",
    unit: Unit::Number,
    function: |x| {
        let [pd, first, second] = operands(x);
        let root = first - second * log(pd);
        root * root
    },
    form: Form::of("POWER({1}-{2}*LN({0}),2)"),
};

/// All that the function needs but PD and LGD.
pub struct Function {
    correlation: &'static str,
    /// The rule for the pace at which the correlation falls with PD, unless it is fixed.
    decay: Option<&'static str>,
    size_adjustment: Option<Figure>,
    is_large_financial: bool,
    /// Retail has none.
    maturity: Option<Figure>,
}

/// The function at one PD.
pub struct Point {
    pub pd: Figure,
    /// K at an LGD of 100%.
    requirement: Figure,
}

impl Function {
    /// `row` and `kind` are the borrower's, or a guarantor's.
    pub fn new(exposure: &Exposure, row: &Row, kind: &str, maturity: Option<Figure>) -> Result<Self, Gap> {
        let corporate = Some("irb.correlation.corporate.decay");
        let (correlation, decay) = match kind {
            "mortgage" => ("irb.correlation.mortgage", None),
            "revolving-retail" => ("irb.correlation.revolving", None),
            "other-retail" => ("irb.correlation.retail", Some("irb.correlation.retail.decay")),
            "specialised" if row.choice("specialised")? == "volatile-property" => {
                ("irb.correlation.volatile", corporate)
            }
            _ => ("irb.correlation.corporate", corporate),
        };
        let is_large_financial = exposure.rules.has("irb.correlation.financial")
            && (matches!(kind, "bank" | "covered-bond") || (maturity.is_some() && row.has("financial")))
            && row.choice("financial")? == "large-or-unregulated";
        let size_adjustment = (kind == "corporate" && is_filled(row, "sales")).then(|| size_adjustment(exposure));
        Ok(Self { correlation, decay, size_adjustment, is_large_financial, maturity })
    }

    /// The corporate function, for equity.
    pub fn corporate(maturity: Figure) -> Self {
        Self {
            correlation: "irb.correlation.corporate",
            decay: Some("irb.correlation.corporate.decay"),
            size_adjustment: None,
            is_large_financial: false,
            maturity: Some(maturity),
        }
    }

    pub fn at(&self, exposure: &Exposure, pd: Figure) -> Point {
        let (book, rules) = (exposure.book, exposure.rules);
        if pd.value().is_ok_and(|pd| pd.is_zero()) {
            return Point { requirement: pd.clone(), pd };
        }
        let bad_year = book.bad_year.get_or_init(|| {
            Figure::model(&INVERSE_NORMAL, &[&book.rules.get("irb.confidence")]).named("G of the confidence level")
        });
        let stressed = Figure::model(&STRESSED_PD, &[&pd, &self.correlation(exposure, &pd), bad_year]);
        let mut requirement = exposure.step(stressed, "irb.stressed_pd") - &pd;
        if let Some(maturity) = &self.maturity {
            let slope = Figure::model(&SLOPE, &[&pd, &rules.nth("irb.slope", 0), &rules.nth("irb.slope", 1)]);
            let slope = exposure.named(slope, "Maturity slope b").cited(rules.rule("irb.slope"));
            let [centre, at_one_year] = [0, 1].map(|term| rules.nth("irb.maturity_adjustment", term));
            let one = rules.number(1);
            let adjustment = (&one + (maturity - centre) * &slope) / (&one - at_one_year * &slope);
            let adjustment = exposure.named(adjustment.in_unit(Unit::Number), "Maturity adjustment");
            requirement = requirement * adjustment.cited(rules.rule("irb.maturity_adjustment"));
        }
        // The adjustment turns negative at a sovereign's tiny PD.
        if requirement.value().is_ok_and(|requirement| requirement.is_sign_negative()) {
            requirement = requirement.at_least_zero();
        }
        Point { pd, requirement }
    }

    fn correlation(&self, exposure: &Exposure, pd: &Figure) -> Figure {
        let rules = exposure.rules;
        let Some(decay) = self.decay else { return rules.get(self.correlation) };
        let share = Figure::model(&LOW_END_SHARE, &[pd, &rules.get(decay)]);
        let share = exposure.named(share, "Share of the lower end").cited(rules.rule(decay));
        let mut correlation =
            rules.nth(self.correlation, 0) * &share + rules.nth(self.correlation, 1) * (rules.number(1) - &share);
        if let Some(adjustment) = &self.size_adjustment {
            correlation = correlation - adjustment;
        }
        if self.is_large_financial {
            correlation = correlation * rules.get("irb.correlation.financial");
        }
        exposure.step(correlation, "irb.correlation")
    }
}

impl Point {
    pub fn weight(&self, exposure: &Exposure, lgd: &Figure) -> Figure {
        to_weight(exposure, exposure.step(lgd * &self.requirement, "irb.requirement"))
    }
}

fn size_adjustment(exposure: &Exposure) -> Figure {
    let [least, most] = [0, 1].map(|end| exposure.threshold("irb.size.sales", end));
    let sales = exposure.money("sales").max(&least).min(&most);
    let adjustment = exposure.rules.get("irb.size") * (exposure.rules.number(1) - (sales - &least) / (most - &least));
    exposure.named(adjustment.in_unit(Unit::Number), "Adjustment for size").cited(exposure.rules.rule("irb.size"))
}
