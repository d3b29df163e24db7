//! The risk factor of a share, commodity or issuer, from the row that describes it.

use super::{Deriver, gives};
use crate::cell::{Currency, Rating};
use crate::figure::{Gap, Precision, Unit, show};
use crate::market::frtb::buckets::{self, COVERED_BONDS, PRECIOUS_METALS};
use crate::market::frtb::factor::{Bucket, Factor, Measure, Point, RiskClass};
use crate::market::risk::{Risk, Share, ShareKind};
use crate::table::{Name, Row};

pub fn currency(currency: Currency) -> Factor {
    delta(RiskClass::Fx, Bucket::currency(currency), None)
}

fn delta(class: RiskClass, bucket: Bucket, name: Option<Name>) -> Factor {
    Factor::new(class, Measure::Delta, bucket, name, Point::None)
}

/// The sector that the older rules' issuer class gives away.
pub fn implied_sector(row: &Row) -> Option<&'static str> {
    (gives(row, "issuer_class") && row.choice("issuer_class") == Ok("government")).then_some("sovereign")
}

/// A fund that is neither looked through nor said to track an index.
pub fn is_opaque_fund(row: &Row, share: &Share) -> bool {
    share.kind == ShareKind::Fund && !(row.has("sector") && row.choice("sector") == Ok("index"))
}

/// Tranches of one pool are told apart by their points or, without those, by their code and rank.
pub fn tranche_name(row: &Row) -> Result<Name, Gap> {
    let name = Name::read(row, "name")?;
    let point = |column| row.optional(column, Row::figure).map(|point| point.value()).transpose();
    let shown = |point| show(point, Unit::Percent, Precision::Working);
    let marks = match (point("attachment")?, point("detachment")?) {
        (Some(from), Some(to)) => vec![format!("{} to {}", shown(from), shown(to))],
        _ => {
            let given = [row.optional("issue", Row::text), row.optional("seniority", Row::choice)];
            given.into_iter().flatten().map(|mark| mark.map(str::to_owned)).collect::<Result<_, _>>()?
        }
    };
    Ok(Name::new(&[vec![name.to_string()], marks].concat().join(", ")))
}

impl Deriver<'_> {
    /// For a share, gold or a commodity.
    pub(super) fn price_factor(&mut self, row: &Row, risk: &Risk) -> (RiskClass, Result<Factor, Gap>) {
        let goods = |bucket: Result<Bucket, Gap>, name: Result<Name, Gap>| {
            let place = row.optional("location", Name::read).transpose();
            Ok(Factor { basis: place?, ..delta(RiskClass::Commodity, bucket?, Some(name?)) })
        };
        match risk {
            Risk::Share(share) => {
                let bucket = self.equity_bucket(row, share);
                (RiskClass::Equity, bucket.map(|bucket| delta(RiskClass::Equity, bucket, Some(share.name.clone()))))
            }
            Risk::Commodity { group, .. } => {
                let bucket = buckets::pick(self.rules, RiskClass::Commodity, row, "bucket", || Ok(Rating::Unrated));
                let name = row.optional("name", Name::read).unwrap_or_else(|| Ok(group.clone()));
                (RiskClass::Commodity, goods(bucket, name))
            }
            _ => (RiskClass::Commodity, goods(Ok(PRECIOUS_METALS), Ok(Name::new("Gold")))),
        }
    }

    fn equity_bucket(&mut self, row: &Row, share: &Share) -> Result<Bucket, Gap> {
        let is_index = matches!(share.kind, ShareKind::BroadIndex | ShareKind::NarrowIndex);
        let is_split = self.components.is_some_and(|components| components.has_parts(&share.name));
        if share.kind == ShareKind::NarrowIndex && !is_split {
            let message =
                "These rules look through an index that is not broad. List its parts in the components table.";
            return Err(row.refuse("diversified", message));
        }
        if is_opaque_fund(row, share) && !row.has("bucket") {
            self.note("name", "This fund's parts are not listed, so it counts as an unrated share of no sector.");
            return RiskClass::Equity.other_bucket().ok_or(Gap::MissingRule);
        }
        if is_index && !row.has("bucket") && !row.has("sector") {
            let message = match self.rules.has("gamma.index") {
                true => {
                    "This counts as a widely recognised index of at least 20 names, with no sector above 75%. If it is not, give its sector or list its parts."
                }
                false => {
                    "These rules have no bucket for indices. List its parts, or it counts as a share of no sector."
                }
            };
            self.note("name", message);
        }
        let implied = is_index.then_some("index");
        buckets::pick_or(self.rules, RiskClass::Equity, row, "bucket", implied, || Ok(Rating::Unrated))
    }

    /// Whether an index or fund whose parts are listed still bears delta and curvature as a whole.
    pub(super) fn stays_whole(&self, risk: &Risk) -> bool {
        let is_broad = risk.share().is_some_and(|share| share.kind == ShareKind::BroadIndex);
        is_broad && self.rules.has("gamma.index") && self.basis.index_parts.is("default")
    }

    /// `curve` is `BOND` or `CDS`.
    pub(super) fn spread_factor(&self, row: &Row, curve: &str) -> Result<Factor, Gap> {
        let rating = || row.rating("rating");
        let name = Name::read(row, "name");
        let bucket = buckets::pick_or(self.rules, RiskClass::Credit, row, "bucket", implied_sector(row), rating)?;
        let is_relieved = bucket == COVERED_BONDS && self.basis.relieves_covered_bond(rating)?;
        Ok(Factor { basis: Some(Name::new(curve)), is_relieved, ..delta(RiskClass::Credit, bucket, Some(name?)) })
    }

    pub(super) fn tranche_factor(&self) -> Result<Factor, Gap> {
        let (name, bucket) = (tranche_name(self.row), buckets::tranche(self.rules, self.row));
        Ok(Factor { basis: Some(Name::new("BOND")), ..delta(RiskClass::Securitisation, bucket?, Some(name?)) })
    }
}
