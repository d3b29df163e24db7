//! The calculators as parts of a bank, and the bank's names for their settings.

use std::sync::LazyLock;

use crate::calculator::Calculator;
use crate::case::{Aliases, Case};
use crate::rates::RATES;
use crate::run::{AMOUNTS_IN, CURRENCY, VALUATION_DATE};
use crate::table::{Column, Kind, TableSpec, choice};

pub const CREDIT: &str = "credit";
pub const MARKET: &str = "market";
pub const MODELS: &str = "models";
pub const OPERATIONAL: &str = "operational";
pub const CAPITAL: &str = "capital";
pub const LARGE_EXPOSURES: &str = "large-exposures";
/// Credit risk once more without internal ratings, for the output floor.
pub const STANDARDISED: &str = "credit.standardised";

/// The choice of rules that switches a part off.
pub const OFF: &str = "off";

/// These are the bank's own, and hold for every part.
pub(super) const COMMON: [Column; 3] = [CURRENCY, AMOUNTS_IN, VALUATION_DATE];

/// Each comes after the parts that it reads.
pub static PARTS: LazyLock<Vec<Part>> = LazyLock::new(|| {
    vec![
        Part::new(&crate::credit::CALCULATOR, "Credit", &[]),
        Part::new(&crate::market::CALCULATOR, "Market", &[]),
        Part::new(&crate::models::CALCULATOR, "Models", &[]),
        Part::new(&crate::operational::CALCULATOR, "Operational", &[]),
        Part::new(&crate::capital::CALCULATOR, "Capital", &[CREDIT, STANDARDISED, MARKET, MODELS, OPERATIONAL]),
        Part::new(&crate::large_exposures::CALCULATOR, "Large exposures", &[CAPITAL]),
        Part::new(&crate::deposits::CALCULATOR, "Deposits", &[CREDIT, CAPITAL]),
    ]
});

pub struct Part {
    /// Its calculator's id, and the prefix of its settings, overrides and figures.
    pub id: &'static str,
    /// Short enough for a tab.
    pub label: &'static str,
    pub calculator: &'static Calculator,
    /// The calculator with its settings under the bank's names.
    pub inputs: Calculator,
    /// The setting that chooses its rules. Capital has none, since its rules are the bank's.
    pub rules: Option<Column>,
    pub(super) reads: &'static [&'static str],
    aliases: Aliases,
}

impl Part {
    fn new(calculator: &'static Calculator, label: &'static str, reads: &'static [&'static str]) -> Self {
        let id = calculator.id;
        // Large exposures borrow the amounts of credit risk, so one choice must hold for both.
        let is_borrowed =
            |name: &str| id == LARGE_EXPOSURES && crate::credit::CALCULATOR.settings.column(name).is_some();
        let alias = |name: &str| &*format!("{}.{name}", if is_borrowed(name) { CREDIT } else { id }).leak();
        let own = calculator.settings.columns.iter().filter(|column| !is_common(column.name));
        let aliases: Aliases = own.map(|column| (column.name, alias(column.name))).collect::<Vec<_>>().leak();
        // Capital stands for the bank, so it has all of the bank's own settings.
        let common = COMMON.into_iter().filter(|own| id == CAPITAL || calculator.settings.column(own.name).is_some());
        let renamed =
            aliases.iter().filter_map(|&(own, name)| Some(Column { name, ..*calculator.settings.column(own)? }));
        let columns = common.chain(renamed).collect::<Vec<_>>().leak();
        let settings = Box::leak(Box::new(TableSpec { columns, ..*calculator.settings }));

        let books = calculator.rulebooks.iter().map(|book| choice(book.id, book.name, &[]));
        let choices = books.chain([choice(OFF, "Switched off", &[])]).collect::<Vec<_>>().leak();
        let help = "Choose the rules for this part of the bank, or switch it off.";
        let rules = (id != CAPITAL).then(|| Column::new(alias("rules"), "Rules", Kind::Choice(choices), help));
        Self { id, label, calculator, inputs: Calculator { settings, ..*calculator }, rules, reads, aliases }
    }

    /// The part that a setting, override or figure of the bank belongs to.
    pub fn of_key(key: &str) -> Option<&'static Self> {
        PARTS.iter().find(|part| part.own_key(key).is_some())
    }

    pub(crate) fn own_key<'a>(&self, key: &'a str) -> Option<&'a str> {
        key.strip_prefix(self.id)?.strip_prefix('.')
    }

    /// The bank's name for one of its declared settings.
    pub(super) fn alias<'a>(&self, name: &'a str) -> &'a str {
        crate::case::alias(self.aliases, name)
    }

    /// Its settings as the bank declares them, where their labels must tell the parts apart.
    pub(super) fn columns(&self) -> impl Iterator<Item = Column> {
        let own = self.inputs.settings.columns.iter().filter(|column| self.own_key(column.name).is_some());
        self.rules.iter().chain(own).map(|column| Column {
            label: format!("{}: {}", self.calculator.name, column.label).leak(),
            synonyms: &[],
            ..*column
        })
    }

    pub fn has_table(&self, name: &str) -> bool {
        self.calculator.tables.iter().any(|spec| spec.name == name)
    }

    /// Whether there is anything for it to calculate. Exchange rates alone are nothing.
    pub(super) fn has_rows(&self, bank: &Case) -> bool {
        filled_tables(bank).any(|name| self.has_table(name))
    }

    /// The case that its calculator would be given alone.
    pub(super) fn project(&self, bank: &Case, rules: &str) -> Case {
        let mut case = Case::new(self.id, rules);
        case.aliases = self.aliases;
        for column in self.calculator.settings.columns {
            case.set(column.name, bank.setting(self.alias(column.name)).unwrap_or_default());
        }
        let own = |(key, value): (&String, &String)| Some((self.own_key(key)?.to_owned(), value.clone()));
        case.overrides = bank.overrides.iter().filter_map(own).collect();
        case.tables = bank
            .tables
            .iter()
            .filter(|(name, _)| self.has_table(name))
            .map(|(name, table)| (name.clone(), table.clone()))
            .collect();
        case
    }
}

fn is_common(setting: &str) -> bool {
    COMMON.iter().any(|column| column.name == setting)
}

/// The tables with content, other than exchange rates.
pub(super) fn filled_tables(bank: &Case) -> impl Iterator<Item = &str> {
    let filled = bank.tables.iter().filter(|(_, table)| table.columns().any(|column| !table.is_blank_column(column)));
    filled.map(|(name, _)| name.as_str()).filter(|name| *name != RATES.name)
}
