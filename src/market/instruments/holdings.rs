//! Things held outright, which are also the underlyings of derivatives.

use super::Splitter;
use crate::cell::Currency;
use crate::figure::Gap;
use crate::market::risk::{Risk, Share, ShareKind};
use crate::report::Severity;
use crate::table::Name;

impl Splitter<'_> {
    pub(super) fn holding(&mut self, instrument: &str, currency: Result<Currency, Gap>) -> Result<(), Gap> {
        let amount = self.row.figure("market_value");
        let kind = match instrument {
            "convertible" if self.basis.rules.has("frtb_2013.convertible") => "equity",
            "convertible" => self.row.choice("treat_as")?,
            _ => instrument,
        };
        let mut risk = self.underlying(kind, currency)?;
        if let (Risk::Commodity { delivery, .. }, true) = (&mut risk, self.row.has("maturity")) {
            *delivery = Some(self.term("maturity"));
        }
        if let (Risk::Share(share), "convertible") = (&mut risk, instrument) {
            share.kind = ShareKind::Convertible;
        }
        self.push("market value", amount, currency?, risk);
        Ok(())
    }

    pub fn underlying(&mut self, kind: &str, currency: Result<Currency, Gap>) -> Result<Risk, Gap> {
        match kind {
            "bond" | "floating-bond" => self.security(currency, kind == "floating-bond"),
            "equity" => self.share(Ok(ShareKind::Company), currency),
            "fund" => self.share(Ok(ShareKind::Fund), currency),
            "equity-index" | "index" => {
                let is_broad = self.is_yes("diversified");
                if is_broad == Ok(None) && !self.basis.is_frtb() {
                    self.note("diversified", "This index counts as broadly diversified. Write no here if it is not.");
                }
                let kind = |broad| if broad == Some(false) { ShareKind::NarrowIndex } else { ShareKind::BroadIndex };
                self.share(is_broad.map(kind), currency)
            }
            "gold" => Ok(Risk::Gold),
            "commodity" => self.commodity(),
            _ => Ok(Risk::Currency),
        }
    }

    fn share(&mut self, kind: Result<ShareKind, Gap>, currency: Result<Currency, Gap>) -> Result<Risk, Gap> {
        let (name, listed) = (Name::read(self.row, "name"), self.is_yes("listed"));
        let needs_market = !self.basis.is_frtb() || self.row.has("market");
        let market = if needs_market { Name::read(self.row, "market") } else { Ok(Name::blank()) };
        let code = Name::optional(self.row, "issue");
        let share = Share {
            name: name?,
            code,
            market: market?,
            kind: kind?,
            is_listed: listed? != Some(false),
            delivery: None,
        };
        if currency.is_ok_and(|currency| !self.basis.rates.is_foreign(currency) && is_abroad(&share.market, currency)) {
            let severity = if share.kind == ShareKind::Company { Severity::Warning } else { Severity::Info };
            let message = "This market has another currency, but no currency risk is charged. If there is one, state the row in the issuer's home currency.";
            self.note_as(severity, "currency", message);
        }
        Ok(Risk::Share(share))
    }

    fn commodity(&self) -> Result<Risk, Gap> {
        let is_gold = |column: &&str| {
            Name::optional(self.row, column).is_some_and(|name| matches!(name.key(), "gold" | "xau" | "or"))
        };
        if let Some(column) = ["name", "group"].into_iter().find(is_gold) {
            let reason = if self.basis.is_frtb() {
                "Gold has instruments of its own."
            } else {
                "The rules treat gold like a currency."
            };
            return Err(self.row.refuse(column, format_args!("{reason} Choose a gold instrument.")));
        }
        Ok(Risk::Commodity {
            group: Name::read(self.row, if self.row.has("group") { "group" } else { "name" })?,
            delivery: None,
        })
    }
}

/// Known only for a market that is given as a country's code, with which most currency codes begin.
fn is_abroad(market: &Name, currency: Currency) -> bool {
    let others = match currency.code() {
        "EUR" => "at be bg cy de ee es ez fi fr gr hr ie it lt lu lv mt nl pt si sk",
        "CHF" => "li",
        "GBP" => "uk",
        _ => "",
    };
    let is_code = market.key().len() == 2 && market.key().bytes().all(|letter| letter.is_ascii_alphabetic());
    let is_own = currency.code().get(..2).is_some_and(|country| country.eq_ignore_ascii_case(market.key()));
    is_code && !is_own && !others.split(' ').any(|country| country == market.key())
}
