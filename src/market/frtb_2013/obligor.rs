//! Whose default a leg is exposed to, and what it would lose.

use std::fmt;

use rust_decimal::Decimal;

use super::profile::{Place, Tranche};
use crate::cell::{Currency, Rating};
use crate::figure::{Figure, Gap, Unit};
use crate::market::instruments::Splitter;
use crate::market::position::is_negative;
use crate::market::risk::{Debt, Risk, ShareKind};
use crate::report::Severity;
use crate::table::{Name, Row};

const SENIORITIES: [&str; 4] = ["covered", "senior", "non-senior", "equity"];
const SENIOR: usize = 1;
const EQUITY: usize = 3;
const TRANCHE_GROUPS: [&str; 3] = ["equity", "mezzanine", "senior"];

pub struct Obligor {
    pub name: Name,
    pub category: Category,
    /// A tranche is an obligor of its own.
    pub points: Option<[Decimal; 2]>,
    /// 0 is the most senior.
    pub rank: usize,
    pub loss_given_default: Figure,
    pub weight: Weight,
    pub notional: Notional,
}

pub enum Weight {
    Rated(Rating),
    Given(Figure),
}

/// Amounts are signed, and in the reporting currency.
pub enum Notional {
    /// The leg's own amount.
    Value,
    /// That amount over this price.
    Priced(Figure),
    Given(Figure),
    /// With the contract's own value.
    Swap(Figure, Figure),
}

/// Longs and shorts hedge each other only within a category.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Category {
    Corporates,
    Sovereign(Name),
    Local(Name),
    Tranches {
        pool: &'static str,
        region: Option<&'static str>,
        group: &'static str,
    },
    /// The tranches of one pool, which hedge each other across groups.
    Pool(Name),
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Corporates => f.write_str("Corporates"),
            Self::Sovereign(country) => write!(f, "Sovereign, {country}"),
            Self::Local(country) => write!(f, "Local government, {country}"),
            Self::Tranches { pool, region: None, group } => write!(f, "Tranches: {pool}, {group}"),
            Self::Tranches { pool, region: Some(region), group } => write!(f, "Tranches: {pool}, {region}, {group}"),
            Self::Pool(name) => write!(f, "Tranches of {name}"),
        }
    }
}

impl Splitter<'_> {
    pub(super) fn obligor(
        &mut self,
        instrument: &str,
        currency: Currency,
        risk: &Risk,
        place: &Result<Place, Gap>,
    ) -> Result<Option<Obligor>, Gap> {
        match (risk, place) {
            (Risk::Share(share), _) => {
                let is_basket = !matches!(share.kind, ShareKind::Company | ShareKind::Convertible);
                let rating = if is_basket && !self.row.has("rating") {
                    self.note(
                        "rating",
                        "An index or fund without a rating counts as unrated, unless it is split into its parts.",
                    );
                    Rating::Unrated
                } else {
                    self.row.rating("rating")?
                };
                Ok(Some(Obligor {
                    name: share.name.clone(),
                    category: Category::Corporates,
                    points: None,
                    rank: EQUITY,
                    loss_given_default: self.parameters().get("default.loss.non_senior"),
                    weight: Weight::Rated(rating),
                    notional: Notional::Value,
                }))
            }
            (Risk::Debt(debt), _) if debt.security.is_some() => {
                let (name, notional) = (Name::read(self.row, "name"), self.notional(instrument, currency, debt));
                match place {
                    Ok(Place::Tranche { tranche, .. }) => self.tranche_obligor(name, notional, tranche),
                    Err(gap) if self.is_tranche(instrument) => Err(*gap),
                    _ => self.issuer(name, notional, place),
                }
                .map(Some)
            }
            _ => Ok(None),
        }
    }

    fn issuer(
        &mut self,
        name: Result<Name, Gap>,
        notional: Notional,
        place: &Result<Place, Gap>,
    ) -> Result<Obligor, Gap> {
        let (rating, name) = (self.row.rating("rating"), name?);
        let sector = match (self.row.optional("sector", Row::choice).transpose()?, place) {
            (Some(sector), _) => sector,
            (None, Ok(Place::Spread { bucket: 0 | 6 })) => "sovereign",
            (None, _) if self.is_government() => "sovereign",
            (None, place) => place.as_ref().map(|_| "other").map_err(|gap| *gap)?,
        };
        let country = self.row.optional("market", Name::read).transpose()?.unwrap_or_else(|| name.clone());
        let category = match sector {
            "sovereign" => Category::Sovereign(country),
            "public" => Category::Local(country),
            _ => Category::Corporates,
        };
        let weight = match (self.row.has("default_weight"), &category) {
            (false, _) => Weight::Rated(rating?),
            (true, Category::Corporates) => {
                let message = "Only government paper and tranches have a weight of their own. Leave this empty, and the rating decides.";
                return Err(self.row.refuse("default_weight", message));
            }
            (true, _) => {
                if self.row.currency("currency").is_ok_and(|currency| self.basis.rates.is_foreign(currency)) {
                    let message = "A lower weight is only for paper in the government's own currency that is funded in it. Check that this is.";
                    self.note_as(Severity::Warning, "default_weight", message);
                }
                Weight::Given(self.row.figure("default_weight"))
            }
        };
        let seniority = self.row.optional("seniority", Row::choice).transpose()?;
        let rank = SENIORITIES.iter().position(|rank| Some(*rank) == seniority).unwrap_or_else(|| {
            self.note("seniority", "No seniority is given, so this debt is taken to be senior.");
            SENIOR
        });
        let loss = if rank <= SENIOR { "default.loss.senior" } else { "default.loss.non_senior" };
        Ok(Obligor {
            name,
            category,
            points: None,
            rank,
            loss_given_default: self.parameters().get(loss),
            weight,
            notional,
        })
    }

    fn tranche_obligor(&self, name: Result<Name, Gap>, notional: Notional, tranche: &Tranche) -> Result<Obligor, Gap> {
        let (rules, points) = (self.parameters(), tranche.points()?);
        let region = (tranche.pool != "corporate").then(|| self.row.choice("pool_region")).transpose();
        let is_index_hedge = points == [Decimal::ZERO, Decimal::ONE]
            && (tranche.pool == "corporate" || self.row.choice("instrument") == Ok("cds"));
        let weight = if is_index_hedge && !self.row.has("default_weight") {
            Weight::Rated(self.row.rating("rating")?)
        } else {
            Weight::Given(self.row.figure("default_weight"))
        };
        let group = if tranche.detachment.at_most(&rules.get("default.tranche.equity"))? {
            0
        } else {
            1 + usize::from(rules.get("default.tranche.senior").at_most(&tranche.attachment)?)
        };
        Ok(Obligor {
            name: name?,
            category: Category::Tranches { pool: tranche.pool, region: region?, group: TRANCHE_GROUPS[group] },
            points: Some(points),
            rank: SENIOR,
            loss_given_default: rules.nth("default.tranche.loss", group),
            weight,
            notional,
        })
    }

    fn notional(&mut self, instrument: &str, currency: Currency, debt: &Debt) -> Notional {
        let (basis, row) = (self.basis, self.row);
        let converted = |amount| basis.rates.convert(amount, currency);
        if self.is_option() {
            return Notional::Priced((row.figure("spot") / Figure::constant(100)).in_unit(Unit::Number));
        }
        if instrument == "cds" {
            let value = row.optional("market_value", Row::figure).unwrap_or_else(|| {
                self.note("market_value", "No market value is given, so this CDS has made no gain or loss so far.");
                Figure::zero()
            });
            return Notional::Swap(converted(row.figure("notional")), converted(value));
        }
        if self.gives("notional") {
            let (notional, value) = (row.figure("notional").abs(), row.figure("market_value"));
            if (value.abs() / &notional).float().is_none_or(|price| !(0.02..=3.0).contains(&price))
                && value.value().is_ok()
                && notional.value().is_ok()
            {
                self.note_as(
                    Severity::Warning,
                    "notional",
                    "This is far from the market value. Give both for the whole position.",
                );
            }
            if is_negative(&row.figure("notional")) && value.value().is_ok_and(|value| value > Decimal::ZERO) {
                let message = "The notional is short, but the market value is long. Make the market value negative, or the notional positive.";
                return Notional::Given(Figure::withheld(row.refuse("notional", message)));
            }
            return Notional::Given(converted(if is_negative(&value) { -notional } else { notional }));
        }
        match debt.stream.as_ref().filter(|_| debt.coupon.is_some()) {
            Some(stream) => Notional::Priced(stream.price().named("Price for 1 of nominal")),
            None => {
                self.note("notional", "No notional is given, so this floating-rate paper is taken to stand at par.");
                Notional::Value
            }
        }
    }
}
