//! Whose default a row is exposed to, at what rank and with what weight.

use super::subject::{implied_sector, is_opaque_fund, tranche_name};
use super::{Deriver, gives};
use crate::cell::Rating;
use crate::figure::{Figure, Gap, Unit};
use crate::market::frtb::default::{bucket_of, scaled};
use crate::market::frtb::factor::{Bucket, Claim, Key, Portfolio, Quality};
use crate::market::frtb::reading::RiskType;
use crate::market::risk::{Share, ShareKind};
use crate::table::{Name, Row};

const RANKS: [&str; 4] = ["covered", "senior", "non-senior", "equity"];
const COVERED: usize = 0;
const SENIOR: usize = 1;
pub const EQUITY: usize = 3;

impl Deriver<'_> {
    pub(super) fn loss_given_default(&self, seniority: usize) -> Figure {
        self.rules.nth("default.loss", seniority)
    }

    /// `contract_end` is absent for shares held outright.
    pub(super) fn share_default(&mut self, row: &Row, share: &Share, jump: Figure, contract_end: Option<Figure>) {
        let is_opaque = is_opaque_fund(row, share);
        let rating = match share.kind {
            ShareKind::Company | ShareKind::Convertible => row.rating("rating"),
            _ => row.optional("rating", Row::rating).unwrap_or(Ok(Rating::Unrated)),
        };
        if !is_opaque && !matches!(share.kind, ShareKind::Company | ShareKind::Convertible) {
            self.warn("name", "For default risk the rules look through an index. Until its parts are listed, it counts as one issuer: unrated, unless a rating is given.");
        }
        // Nothing offsets or hedges a fund whose parts are not known.
        let bucket = if is_opaque { Name::new(&format!("Fund {}", share.name)) } else { bucket_of("") };
        let quality = self.basis.default_quality(None, || rating);
        // A fund's rating stands for the worst that it may hold, and never makes it better than unrated.
        let weight = |quality: &Quality| quality.weight(self.rules).value().ok();
        let unrated = is_opaque.then(|| self.basis.default_quality(None, || Ok(Rating::Unrated)).ok()).flatten();
        let quality = quality.map(|own| unrated.filter(|unrated| weight(unrated) > weight(&own)).unwrap_or(own));
        let claim = quality.map(|quality| issuer(bucket, share.name.clone(), EQUITY, quality));
        let maturity = contract_end.unwrap_or_else(|| {
            self.rules.get(if self.basis.share_maturity.is("3m") { "default.floor" } else { "default.horizon" })
        });
        self.add_jump(Portfolio::Issuers, claim, row, jump, &maturity);
    }

    /// `jump` is given the loss on default.
    pub(super) fn debt_default(&mut self, row: &Row, maturity: &Figure, jump: impl FnOnce(Figure) -> Figure) {
        let (name, curve) = (Name::read(row, "name"), self.spread_factor(row, "BOND"));
        let sector = row.optional("sector", Row::choice).transpose().map(|given| given.or(implied_sector(row)));
        let sector = sector.and_then(|sector| {
            sector.map(Ok).unwrap_or_else(|| {
                curve.map(|curve| match curve.bucket {
                    Bucket::Number(1 | 9) => "sovereign",
                    Bucket::Number(2 | 10) => "public",
                    Bucket::Number(8) => "covered-bonds",
                    _ => "other",
                })
            })
        });
        let seniority = self.seniority(row, sector == Ok("covered-bonds"));
        if seniority == Ok(COVERED) && sector.is_ok_and(|sector| sector != "covered-bonds") {
            self.note_on(
                row,
                "sector",
                "This covered bond is in its issuer's spread bucket. Choose covered-bonds if it qualifies for theirs.",
            );
        }
        let quality = sector.and_then(|sector| match gives(row, "default_weight") {
            false => self.basis.default_quality(Some(&bucket_of(sector)), || row.rating("rating")),
            true if matches!(sector, "sovereign" | "public") => given_weight(row),
            true => Err(row.refuse(
                "default_weight",
                "Only government paper and tranches have a weight of their own. Leave this empty, and the rating decides.",
            )),
        });
        if sector == Ok("index") {
            self.warn("sector", "For default risk the rules look through an index, but here it counts as one issuer. Give a row for each name.");
        }
        let claim = (|| Ok(issuer(bucket_of(sector?), name?, seniority?, quality?)))();
        let loss = seniority.map_or_else(Figure::withheld, |seniority| self.loss_given_default(seniority));
        self.add_jump(Portfolio::Issuers, claim, row, jump(loss), maturity);
    }

    fn seniority(&mut self, row: &Row, is_covered: bool) -> Result<usize, Gap> {
        Ok(match row.optional("seniority", Row::choice).transpose()? {
            Some(given) => RANKS.iter().position(|rank| *rank == given).unwrap_or(EQUITY),
            None if is_covered => COVERED,
            None => {
                self.note_on(row, "seniority", "No seniority is given, so this debt is taken to be senior.");
                SENIOR
            }
        })
    }

    /// A tranche's weight allows for recoveries already, so its whole value is at stake.
    pub(super) fn tranche_default(&mut self, value: &Figure) {
        let row = self.row;
        let bucket = row.choice("pool").and_then(|pool| {
            Ok(match pool {
                "corporate" => bucket_of(pool),
                "other" => Name::new("Other"),
                _ => Name::new(&format!("{pool}, {}", row.choice("pool_region")?)),
            })
        });
        let (name, quality) = (tranche_name(row), given_weight(row));
        let claim = (|| Ok(Claim { portfolio: Portfolio::Securitisations, ..issuer(bucket?, name?, 0, quality?) }))();
        self.add_jump(Portfolio::Securitisations, claim, row, value.clone(), &row.figure("maturity"));
    }

    fn add_jump(&mut self, of: Portfolio, claim: Result<Claim, Gap>, row: &Row, jump: Figure, maturity: &Figure) {
        let gross = jump.in_unit(Unit::Amount).named(format_args!("Gross jump to default, {}", row.title()));
        let jump = scaled(self.rules, gross, maturity);
        self.add(RiskType::Default(of), claim.map(Key::Claim), jump, "Jump to default within the year");
    }
}

fn issuer(bucket: Name, obligor: Name, seniority: usize, quality: Quality) -> Claim {
    Claim { portfolio: Portfolio::Issuers, bucket, obligor, tranche: None, seniority, quality }
}

fn given_weight(row: &Row) -> Result<Quality, Gap> {
    row.figure("default_weight").value().map(|weight| Quality::Given(weight.normalize()))
}
