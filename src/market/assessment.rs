//! What the charges on one book have produced so far.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Basis;
use super::book::Checks;
use super::risk::Class;
use crate::figure::{Figure, Gap};
use crate::report::Problem;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit};
use crate::table::Name;

/// In the order of their tabs.
pub const SECTIONS: [&str; 7] = [DE_MINIMIS, INTEREST, OPTIONS, EQUITIES, CURRENCIES, COMMODITIES, LEGS];
pub const DE_MINIMIS: &str = "De minimis";
pub const INTEREST: &str = "Interest rates";
pub const OPTIONS: &str = "Options";
pub const EQUITIES: &str = "Equities";
pub const CURRENCIES: &str = "Currencies";
pub const COMMODITIES: &str = "Commodities";
pub const LEGS: &str = "Legs";

pub struct Assessment {
    pub basis: Arc<Basis>,
    checks: Checks,
    /// Set where a group's entities are charged one by one.
    pub entity: Option<Name>,
    /// Charges and the positions that bear them. These add up over entities.
    pub amounts: IndexMap<String, Figure>,
    /// Other figures with a key.
    pub details: Vec<(String, Figure)>,
    pub exhibits: Vec<Exhibit>,
    pub problems: Vec<Problem>,
}

impl Assessment {
    pub fn new(basis: Arc<Basis>, checks: Checks, entity: Option<Name>) -> Self {
        Self { basis, checks, entity, amounts: IndexMap::new(), details: vec![], exhibits: vec![], problems: vec![] }
    }

    /// Fails if a row that belongs to this class could not be read.
    pub fn check(&self, class: Class) -> Result<(), Gap> {
        self.checks.of(class)
    }

    pub fn withhold(&mut self, class: Class) {
        self.checks.fail(&[class]);
    }

    pub fn amount(&mut self, key: impl Into<String>, figure: Figure) -> Figure {
        self.amounts.insert(key.into(), figure.clone());
        figure
    }

    pub fn detail(&mut self, key: impl Into<String>, figure: &Figure) {
        self.details.push((key.into(), figure.clone()));
    }

    pub fn exhibit(
        &mut self,
        section: &'static str,
        title: impl Into<String>,
        note: impl Into<String>,
        body: impl FnOnce() -> Body + Send + 'static,
    ) {
        let title = self.entity.iter().fold(title.into(), |title, entity| format!("{title} ({entity})"));
        self.exhibits.push(Exhibit::new(section, title, note, body));
    }
}

/// A market, currency or commodity. The short side has no sign.
#[derive(Clone)]
pub struct Balance {
    pub label: String,
    pub long: Figure,
    pub short: Figure,
    pub net: Figure,
}

impl Balance {
    pub fn new(label: impl ToString, (long, short): (Figure, Figure)) -> Self {
        let label = label.to_string();
        Self { net: (&long - &short).named(format_args!("Net position, {label}")), label, long, short }
    }

    pub fn bars(category: &str, balances: Vec<Self>) -> Body {
        let bar = |Self { label, long, short, net }| {
            let short = (-short).named(format_args!("Short side, {label}"));
            Bar { label, parts: vec![long, short], total: net, remark: String::new() }
        };
        Body::Bars(Bars {
            category: category.to_owned(),
            series: vec!["Long".to_owned(), "Short".to_owned()],
            bars: balances.into_iter().map(bar).collect(),
            total: "Net".to_owned(),
            upright: false,
        })
    }
}
