//! What these rules need to know of a leg, read from its row as the leg is made. A part that cannot be read withholds
//! only the risk classes that use it.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::buckets::PRECIOUS_METALS;
use super::obligor::Obligor;
use super::schedule::Schedule;
use super::{METHOD, Parameters};
use crate::cell::{Currency, Rating};
use crate::figure::{Figure, Gap};
use crate::market::instruments::Splitter;
use crate::market::leg::Draft;
use crate::market::risk::{Risk, ShareKind};
use crate::report::Severity;
use crate::table::Name;

pub struct Profile {
    pub instrument: &'static str,
    /// When the leg ends. A holding of shares, cash or goods does not.
    pub maturity: Option<Figure>,
    /// The same, but for a derivative on a bond, which ends before the bond does.
    pub contract_end: Option<Figure>,
    /// For debt with more than one payment.
    pub schedule: Result<Option<Schedule>, Gap>,
    pub place: Result<Place, Gap>,
    pub obligor: Result<Option<Obligor>, Gap>,
}

pub enum Place {
    None,
    Spread {
        bucket: usize,
    },
    Tranche {
        bucket: usize,
        rating: Rating,
        tranche: Box<Tranche>,
    },
    /// For a convertible, the value of its shares for each 1 of its own.
    Equity {
        bucket: usize,
        conversion: Option<Figure>,
    },
    Commodity {
        bucket: usize,
        goods: Goods,
    },
}

#[derive(Clone)]
pub struct Tranche {
    pub pool: &'static str,
    pub attachment: Figure,
    pub detachment: Figure,
}

impl Tranche {
    pub fn points(&self) -> Result<[Decimal; 2], Gap> {
        Ok([self.attachment.value()?, self.detachment.value()?])
    }
}

/// All that must agree for two commodity positions to be identical.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Goods {
    /// Gold has none.
    pub grade: Option<Name>,
    pub location: Option<Name>,
    pub delivery: Decimal,
    pub instrument: &'static str,
}

impl Profile {
    pub fn of(draft: &Draft) -> Result<&Self, Gap> {
        draft.profile.as_deref().ok_or(Gap::MissingRule)
    }
}

impl Splitter<'_> {
    /// Nothing under other rules.
    pub fn profile(&mut self, role: &str, currency: Currency, risk: &Risk) -> Option<Arc<Profile>> {
        let instrument = self.basis.rules.has(METHOD).then(|| self.row.choice("instrument").unwrap_or_default())?;
        let schedule = risk.debt().map_or(Ok(None), |debt| self.schedule(instrument, role, currency, debt));
        let is_derivative = ["future", "forward", "swap", "cds"].iter().any(|form| instrument.ends_with(form));
        let maturity = match risk {
            Risk::Debt(_) if self.floats(instrument, role, risk.debt()?) => Some(self.row.figure("maturity")),
            Risk::Debt(_) if instrument == "swap" => Some(self.row.figure("maturity")),
            Risk::Debt(debt) => Some(debt.term.clone()),
            Risk::Commodity { delivery: Some(delivery), .. } => Some(delivery.clone()),
            _ if self.is_option() => Some(self.row.figure("expiry")),
            _ => is_derivative.then(|| self.row.figure("maturity")),
        };
        let contract_end = match instrument {
            _ if self.is_option() => Some(self.row.figure("expiry")),
            "bond-future" | "bond-forward" => Some(self.row.figure("start")),
            _ => maturity.clone(),
        };
        let is_traded = !self.gives("book") || self.row.choice("book") == Ok("trading");
        let (place, obligor) = if is_traded || !risk.class().is_trading_book_only() {
            let place = self.bucket_and_kind(instrument, risk, maturity.as_ref());
            let obligor = self.obligor(instrument, currency, risk, &place);
            (place, obligor)
        } else {
            (Ok(Place::None), Ok(None))
        };
        Some(Arc::new(Profile { instrument, maturity, contract_end, schedule, place, obligor }))
    }

    pub(super) fn parameters(&self) -> Parameters {
        Parameters(self.basis.rules.clone())
    }

    /// Whether the row's table has this column, and the row fills it.
    pub(super) fn gives(&self, column: &str) -> bool {
        self.row.filled(column).is_some()
    }

    pub(super) fn is_option(&self) -> bool {
        self.row.declared("expiry").is_some()
    }

    pub(super) fn is_tranche(&self, instrument: &str) -> bool {
        let is_described = || ["pool", "attachment", "detachment"].iter().any(|column| self.gives(column));
        instrument == "securitisation" || instrument == "cds" && is_described()
    }

    fn bucket_and_kind(
        &mut self,
        instrument: &'static str,
        risk: &Risk,
        maturity: Option<&Figure>,
    ) -> Result<Place, Gap> {
        match risk {
            Risk::Debt(_) if risk.security().is_none() => Ok(Place::None),
            Risk::Debt(_) if self.is_tranche(instrument) => {
                let (rating, tranche) = (self.row.rating("rating"), self.tranche()?);
                Ok(Place::Tranche {
                    bucket: self.tranche_bucket(tranche.pool)?,
                    rating: rating?,
                    tranche: tranche.into(),
                })
            }
            Risk::Debt(_) => Ok(Place::Spread { bucket: self.spread_bucket()? }),
            Risk::Share(share) => {
                let conversion = (instrument == "convertible").then(|| self.conversion());
                let is_basket = !matches!(share.kind, ShareKind::Company | ShareKind::Convertible);
                Ok(Place::Equity { bucket: self.equity_bucket(is_basket)?, conversion })
            }
            Risk::Gold | Risk::Commodity { .. } => {
                let (bucket, grade) = match risk {
                    Risk::Commodity { group, .. } => {
                        (self.commodity_bucket()?, Name::optional(self.row, "name").or_else(|| Some(group.clone())))
                    }
                    _ => (PRECIOUS_METALS, None),
                };
                // An option is on the goods themselves, so its delta has no delivery date.
                let delivery = maturity.filter(|_| !self.is_option()).map_or(Ok(Decimal::ZERO), Figure::value)?;
                let location = self.row.optional("location", Name::read).transpose()?;
                Ok(Place::Commodity { bucket, goods: Goods { grade, location, delivery, instrument } })
            }
            Risk::Currency => Ok(Place::None),
        }
    }

    fn tranche(&self) -> Result<Tranche, Gap> {
        let (pool, attachment, detachment) =
            (self.row.choice("pool"), self.row.figure("attachment"), self.row.figure("detachment"));
        if attachment.value()? >= detachment.value()? || detachment.value()? > Decimal::ONE {
            return Err(self
                .row
                .refuse("detachment", "This must lie above the attachment point, and at 100% at most."));
        }
        // The later rules tell more kinds of asset apart.
        let pool = match pool? {
            "clo" => "corporate",
            known @ ("corporate" | "rmbs" | "cmbs" | "credit-cards") => known,
            _ => "other",
        };
        Ok(Tranche { pool, attachment, detachment })
    }

    fn conversion(&mut self) -> Figure {
        if self.row.has("treat_as") && self.row.choice("treat_as") == Ok("bond") {
            self.note_as(
                Severity::Warning,
                "treat_as",
                "The 2013 rules treat every convertible as its shares, so this is not used.",
            );
        }
        let (shares, own) = (self.row.figure("conversion_value"), self.row.figure("market_value"));
        if own.value() == Ok(Decimal::ZERO) {
            return Figure::constant(0).traced(self.row.trace);
        }
        (shares / own.abs()).named(format_args!("Conversion value for 1 of market value, {}", self.row.title()))
    }
}
