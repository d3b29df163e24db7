//! The default risk charge, for issuers, securitisations and the correlation trading portfolio.

mod obligor;

use std::sync::Arc;

use super::factor::{Claim, Key, Portfolio};
use super::ledger::{Ledger, Net};
use super::reading::RiskType;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::market::position::{group_by, is_negative, is_zero, total};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::Name;
pub use obligor::{Obligor, Side};

/// From the most senior down, without hyphens.
pub const SENIORITIES: [&str; 4] = ["covered", "senior", "nonsenior", "equity"];
const SENIORITY_LABELS: [&str; 4] = ["covered bonds", "senior debt", "non-senior debt", "equity"];

const PORTFOLIOS: [(Portfolio, &str, &str); 3] = [
    (Portfolio::Issuers, "drc.issuers", "Default risk of issuers"),
    (Portfolio::Securitisations, "drc.securitisation", "Default risk of securitisations"),
    (Portfolio::CorrelationTrading, "drc.correlation_trading", "Default risk of correlation trading"),
];

pub fn bucket_of(sector: &str) -> Name {
    Name::new(match sector {
        "sovereign" => "Sovereigns",
        "public" => "Local governments",
        _ => "Corporates",
    })
}

/// Scales a jump to default by the part of the year that is left.
pub fn scaled(rules: &Rules, jump: Figure, maturity: &Figure) -> Figure {
    let horizon = rules.get("default.horizon");
    jump * (maturity.max(&rules.get("default.floor")).min(&horizon) / horizon).named("Part of the year")
}

/// Net long and net short positions, unweighted. Both are without a sign.
#[derive(Clone)]
pub struct Hedge {
    long: Figure,
    short: Figure,
    pub ratio: Figure,
}

pub struct BucketCharge {
    pub name: Name,
    pub obligors: Vec<Obligor>,
    pub weighted_long: Figure,
    pub weighted_short: Figure,
    pub hedge: Hedge,
    pub charge: Figure,
    /// How the total changes with this bucket's charge before any floor.
    slope: f64,
}

pub struct PortfolioCharge {
    portfolio: Portfolio,
    pub buckets: Vec<BucketCharge>,
    pub charge: Figure,
}

pub struct DefaultRisk {
    pub portfolios: Vec<PortfolioCharge>,
    pub charge: Figure,
}

fn sum(obligors: &[Obligor], side: Side, term: fn(&Obligor, Side, Trace) -> Figure, check: Result<(), Gap>) -> Figure {
    let on_side: Vec<_> = obligors.iter().filter(|obligor| obligor.has(side)).cloned().collect();
    total(Trace::Full, on_side, move |obligor, trace| term(obligor, side, trace)).provided(check)
}

impl Hedge {
    fn new(rules: &Rules, obligors: &[Obligor], check: Result<(), Gap>) -> Self {
        let long = sum(obligors, Side::Long, Obligor::net, check).named("Net long positions");
        let short = sum(obligors, Side::Short, Obligor::net, check).named("Net short positions");
        // With nothing long there is nothing to hedge, and with nothing at all no ratio.
        let ratio = if is_zero(&long) { long.clone() } else { &long / (&long + &short) };
        let rule = rules.rule("default.hedge_ratio");
        Self { ratio: ratio.named(rule.label).in_unit(Unit::Percent).cited(rule), long, short }
    }
}

impl PortfolioCharge {
    fn new(rules: &Rules, portfolio: Portfolio, obligors: Vec<Obligor>, check: Result<(), Gap>) -> Self {
        // Correlation trading has one ratio for all its indices, and no floor on each.
        let shared = (portfolio == Portfolio::CorrelationTrading).then(|| Hedge::new(rules, &obligors, check));
        let bucket = |(name, obligors): (Name, Vec<Obligor>)| {
            let hedge = shared.clone().unwrap_or_else(|| Hedge::new(rules, &obligors, check));
            let weighted_long = sum(&obligors, Side::Long, Obligor::weighted, check)
                .named(format_args!("Weighted long positions, {name}"));
            let weighted_short = sum(&obligors, Side::Short, Obligor::weighted, check)
                .named(format_args!("Weighted short positions, {name}"));
            let net = &weighted_long - &hedge.ratio * &weighted_short;
            let credit = rules.get("default.index_credit");
            let (charge, slope) = match (is_negative(&net), &shared) {
                (true, Some(_)) => (net * &credit, credit.float().unwrap_or_default()),
                (is_short, _) => (net.at_least_zero(), f64::from(!is_short)),
            };
            let charge = charge.named(format_args!("Default charge, {name}")).cited(rules.rule("default.bucket"));
            BucketCharge { name, obligors, weighted_long, weighted_short, hedge, charge, slope }
        };
        let by_bucket = group_by(obligors, |obligor| Some(obligor.claim.bucket.clone()));
        let buckets: Vec<_> = by_bucket.into_iter().map(bucket).collect();
        let charge = Figure::sum(buckets.iter().map(|bucket| bucket.charge.clone())).provided(check);
        Self { portfolio, buckets, charge: if shared.is_some() { charge.at_least_zero() } else { charge } }
    }

    /// The charge is Σ weighted longs − L ÷ (L + S) × Σ weighted shorts, so a position also moves it through the ratio.
    fn marginals(&self, marginals: &mut [f64]) {
        let float = |figure: &Figure| figure.float().unwrap_or_default();
        let at_stake = |bucket: &BucketCharge| bucket.slope * float(&bucket.weighted_short);
        let shared =
            (self.portfolio == Portfolio::CorrelationTrading).then(|| self.buckets.iter().map(at_stake).sum::<f64>());
        for bucket in self.buckets.iter().filter(|_| !is_zero(&self.charge)) {
            let [long, short, ratio] = [&bucket.hedge.long, &bucket.hedge.short, &bucket.hedge.ratio].map(float);
            let through_ratio = if long > 0.0 {
                shared.unwrap_or_else(|| at_stake(bucket)) / ((long + short) * (long + short))
            } else {
                0.0
            };
            for obligor in &bucket.obligors {
                let weight = bucket.slope * float(&obligor.weight());
                for net in obligor.nets.clone() {
                    marginals[net] = match obligor.side_of(net) {
                        Side::Long => weight - through_ratio * short,
                        Side::Short => ratio * weight - through_ratio * long,
                    };
                }
            }
        }
    }
}

impl DefaultRisk {
    pub fn calculate<'a>(run: &mut Run, ledger: &'a Arc<Ledger>) -> Self {
        let claim =
            |(index, net): (usize, &'a Net)| if let Key::Claim(claim) = &net.key { Some((index, claim)) } else { None };
        let claims: Vec<_> = ledger.nets.iter().enumerate().filter_map(claim).collect();
        let obligor =
            |(_, claim): &(usize, &'a Claim)| (claim.portfolio, &claim.bucket, &claim.obligor, &claim.tranche);
        let mut portfolios = Vec::new();
        for (portfolio, key, label) in PORTFOLIOS {
            let (mut check, mut obligors) = (ledger.check(|kind| kind == RiskType::Default(portfolio)), Vec::new());
            for nets in claims.chunk_by(|a, b| obligor(a) == obligor(b)).filter(|nets| nets[0].1.portfolio == portfolio)
            {
                let (first, claim) = nets[0];
                if let Some((other, _)) = nets.iter().find(|(_, other)| other.quality != claim.quality) {
                    let message = "This obligor has another default weight in another row. Give all its rows the issuer's rating, or give its covered bonds a name of their own.";
                    run.problems.push(ledger.refuse(*other, ["CreditQuality", "rating"], message));
                    check = Err(Gap::BadInput);
                }
                check = check.and(nets.iter().try_for_each(|(net, _)| ledger.nets[*net].value.value().map(drop)));
                obligors.push(Obligor::new(ledger, claim, first..first + nets.len()));
            }
            if !obligors.is_empty() || check.is_err() {
                let mut charged = PortfolioCharge::new(&run.rules, portfolio, obligors, check);
                charged.charge = charged.charge.named(label);
                run.publish(key, &charged.charge);
                portfolios.push(charged);
            }
        }
        let charge =
            Figure::sum(portfolios.iter().map(|portfolio| portfolio.charge.clone())).cited(run.rules.rule("default"));
        run.publish("drc", &charge);
        Self { portfolios, charge }
    }

    pub fn marginals(&self, marginals: &mut [f64]) {
        self.portfolios.iter().for_each(|portfolio| portfolio.marginals(marginals));
    }
}
