//! Reads one row of the sensitivities table: what its amount belongs to, and the amount.

use foldhash::HashMap;

use super::Basis;
use super::buckets::{self, COVERED_BONDS};
use super::default::{self, SENIORITIES};
use super::factor::{Bucket, Claim, Factor, Key, Measure, Point, Portfolio, Quality, RiskClass};
use crate::cell::{self, Currency, Rating, name_key, quoted};
use crate::figure::{Figure, Gap, Precision};
use crate::market::position::is_negative;
use crate::table::{Name, Row, Sheet};

/// The cells that decide a row's key. Rows that agree in them need not be read again.
pub const KEY_COLUMNS: [&str; 11] = [
    "RiskType",
    "Qualifier",
    "Bucket",
    "Label1",
    "Label2",
    "CreditQuality",
    "CoveredBondInd",
    "Variant",
    "sector",
    "size",
    "region",
];

#[derive(Clone, Copy, PartialEq)]
pub enum RiskType {
    Sensitivity(RiskClass, Measure),
    Default(Portfolio),
    Residual { is_exotic: bool },
}

impl RiskType {
    pub fn read(row: &Row) -> Result<Self, Gap> {
        let (subject, measure) = row.choice("RiskType")?.rsplit_once('_').unwrap_or_default();
        let class = match (subject, measure) {
            ("DRC", "NS") => return Ok(Self::Default(Portfolio::Issuers)),
            ("DRC", "SNC") => return Ok(Self::Default(Portfolio::Securitisations)),
            ("DRC", _) => return Ok(Self::Default(Portfolio::CorrelationTrading)),
            (_, "PERCENT") => return Ok(Self::Residual { is_exotic: subject == "RRAO_1" }),
            ("GIRR", _) => RiskClass::Girr,
            ("CSR_NS", _) => RiskClass::Credit,
            ("CSR_SNC", _) => RiskClass::Securitisation,
            ("CSR_SC", _) => RiskClass::CorrelationTrading,
            ("EQ", _) => RiskClass::Equity,
            ("COMM", _) => RiskClass::Commodity,
            _ => RiskClass::Fx,
        };
        Ok(Self::Sensitivity(
            class,
            match measure {
                "DELTA" => Measure::Delta,
                "VEGA" => Measure::Vega,
                _ => Measure::Curvature,
            },
        ))
    }

    pub fn is(self, factor: &Factor) -> bool {
        self == Self::Sensitivity(factor.class, factor.measure)
    }

    /// The one form of the amount that is understood.
    fn variant(self) -> &'static str {
        match self {
            Self::Sensitivity(_, Measure::Curvature) => "1a",
            Self::Default(_) => "2",
            _ => "1",
        }
    }
}

/// Reads keys. A risk factor that differs from an earlier one only in its name is not read again.
pub struct Keys {
    but_name: Vec<usize>,
    cells: String,
    factors: HashMap<Box<str>, Factor>,
    names: HashMap<Box<str>, Name>,
}

impl Keys {
    pub fn new(sheet: &Sheet) -> Self {
        let but_name: Vec<_> = KEY_COLUMNS.into_iter().filter(|name| *name != "Qualifier").collect();
        Self {
            but_name: sheet.filled(&but_name),
            cells: String::new(),
            factors: HashMap::default(),
            names: HashMap::default(),
        }
    }

    pub fn read(&mut self, basis: &Basis, row: &Row) -> Result<Key, Gap> {
        row.join(&self.but_name, &mut self.cells);
        let Some(like) = self.factors.get(self.cells.as_str()) else {
            let key = key(basis, row)?;
            if let Key::Factor(factor @ Factor { name: Some(_), .. }) = &key {
                self.factors.insert(self.cells.as_str().into(), factor.clone());
            }
            return Ok(key);
        };
        let text = row.text("Qualifier")?;
        let known = self.names.get(text).cloned();
        let name = known.unwrap_or_else(|| self.names.entry(text.into()).or_insert(Name::new(text)).clone());
        Ok(Key::Factor(Factor { name: Some(name), basis: like.basis.clone(), ..*like }))
    }
}

pub fn key(basis: &Basis, row: &Row) -> Result<Key, Gap> {
    let kind = RiskType::read(row)?;
    let variant = row.optional("Variant", Row::text).transpose().and_then(|given| match given {
        Some(given) if name_key(given).trim_start_matches("variant") != kind.variant() => Err(row.refuse(
            "Variant",
            format_args!(
                "{} cannot be read. Give the amount as in variant {}, and say so here.",
                quoted(given),
                kind.variant()
            ),
        )),
        _ => Ok(()),
    });
    let key = match kind {
        RiskType::Sensitivity(class, measure) => factor(basis, row, class, measure).map(Key::Factor),
        RiskType::Default(portfolio) => claim(basis, row, portfolio).map(Key::Claim),
        RiskType::Residual { is_exotic } => Ok(Key::Residual { is_exotic }),
    };
    variant.and(key)
}

/// In the reporting currency, and scaled as the rules require of each row by itself.
pub fn amount(basis: &Basis, row: &Row, key: &Key) -> Figure {
    let (given, currency) = (row.figure_in("Amount", "AmountCurrency"), basis.rates.currency(row, "AmountCurrency"));
    let amount = currency.map_or_else(Figure::withheld, |currency| basis.rates.convert(given.clone(), currency));
    let amount = match key {
        Key::Residual { .. } => amount.abs(),
        Key::Claim(_) => {
            let side = row.optional("LongShortInd", Row::choice).transpose().and_then(|side| match side {
                Some(side)
                    if given.value().is_ok_and(|given| !given.is_zero()) && (side == "S") != is_negative(&given) =>
                {
                    Err(row.refuse(
                        "LongShortInd",
                        "This disagrees with the amount's sign. A short position's amount is negative.",
                    ))
                }
                _ => Ok(()),
            });
            default::scaled(&basis.rules, amount.provided(side), &row.figure("EndDate"))
        }
        Key::Factor(Factor { class: RiskClass::Fx, measure: Measure::Curvature, .. }) => {
            basis.currency_curvature(amount, label(row, "Label2").is_ok_and(|label| label == "cross"))
        }
        Key::Factor(_) => amount,
    };
    if amount.label().is_some() { amount } else { amount.named(format_args!("Amount counted, {}", row.title())) }
}

/// Without case, spaces and hyphens, and empty for an empty cell.
fn label(row: &Row, column: &str) -> Result<String, Gap> {
    Ok(row.optional(column, Row::text).transpose()?.map(name_key).unwrap_or_default().replace(['-', '_'], ""))
}

fn one_of<T: Copy>(row: &Row, column: &str, choices: &[(&str, T)], remedy: &str) -> Result<T, Gap> {
    let label = label(row, column)?;
    choices.iter().find(|(known, _)| *known == label).map(|(_, value)| *value).ok_or_else(|| row.refuse(column, remedy))
}

fn rating(row: &Row) -> Result<Rating, Gap> {
    let text = row.text("CreditQuality")?;
    Rating::read(if name_key(text) == "defaulted" { "D" } else { text })
        .map_err(|message| row.refuse("CreditQuality", message))
}

fn factor(basis: &Basis, row: &Row, class: RiskClass, measure: Measure) -> Result<Factor, Gap> {
    let (bucket, name) = match class.weights() {
        Some(_) => {
            (buckets::pick(&basis.rules, class, row, "Bucket", || rating(row)), Name::read(row, "Qualifier").map(Some))
        }
        None => (currency_bucket(basis, row, class, measure), Ok(None)),
    };
    let point = match (measure, class) {
        (Measure::Curvature, _) => direction(row),
        (Measure::Vega, _) => point(basis, row, "Label1", "volatility.tenor", false),
        (_, RiskClass::Equity) => {
            one_of(row, "Label2", &[("spot", Point::None), ("repo", Point::Repo)], "Write SPOT or REPO.")
        }
        _ => class
            .tenors()
            .map_or(Ok(Point::None), |tenors| point(basis, row, "Label1", tenors, class == RiskClass::Girr)),
    };
    let underlying = match (measure, class) {
        (Measure::Vega, RiskClass::Girr) => self::point(basis, row, "Label2", "volatility.tenor", true),
        _ => Ok(Point::None),
    };
    let curve = match (measure, class) {
        (Measure::Delta, RiskClass::Girr | RiskClass::Commodity) => row.optional("Label2", Name::read).transpose(),
        (Measure::Delta, RiskClass::Credit | RiskClass::Securitisation | RiskClass::CorrelationTrading) => {
            one_of(row, "Label2", &[("bond", "BOND"), ("cds", "CDS")], "Write BOND or CDS.")
                .map(|curve| Some(Name::new(curve)))
        }
        _ => Ok(None),
    };
    let mut factor = Factor { basis: curve?, ..Factor::new(class, measure, bucket?, name?, point?) };
    factor.slot.underlying = underlying?;
    if (class, measure, factor.bucket) == (RiskClass::Credit, Measure::Delta, COVERED_BONDS) {
        factor.is_relieved = basis.relieves_covered_bond(|| rating(row))?;
    }
    Ok(factor)
}

fn currency_bucket(basis: &Basis, row: &Row, class: RiskClass, measure: Measure) -> Result<Bucket, Gap> {
    if (class, measure) == (RiskClass::Fx, Measure::Vega) {
        let codes = row.text("Qualifier")?.replace(['/', '-', ' '], "");
        return match codes.split_at_checked(3).map(|(first, second)| (Currency::read(first), Currency::read(second))) {
            Some((Ok(first), Ok(second))) if first != second => Ok(Bucket::pair(first, second)),
            _ => Err(row.refuse("Qualifier", "Give the pair of currencies, such as EURUSD.")),
        };
    }
    let bucket = Bucket::currency(row.currency("Qualifier")?);
    if class == RiskClass::Fx && bucket == Bucket::currency(basis.rates.reporting?) {
        return Err(row.refuse(
            "Qualifier",
            "The reporting currency bears no currency risk. Name the foreign currency, or change the setting.",
        ));
    }
    Ok(bucket)
}

fn point(basis: &Basis, row: &Row, column: &str, tenors: &str, may_be_flat: bool) -> Result<Point, Gap> {
    let (text, tenors) = (row.text(column)?, basis.rules.list(tenors));
    match name_key(text).as_str() {
        "infl" if may_be_flat => return Ok(Point::Inflation),
        "xccy" if may_be_flat => return Ok(Point::CurrencyBasis),
        _ => {}
    }
    // A bare number is years, and `6m` is a term, not six million.
    let years = if text.contains(char::is_alphabetic) { cell::term(text, None) } else { cell::number(text) };
    let found = (0..).zip(tenors).find(|(_, tenor)| years.as_ref().is_ok_and(|years| tenor.value() == Ok(*years)));
    found.map(|(index, _)| Point::Tenor(index)).ok_or_else(|| {
        let known: Vec<_> = tenors.iter().map(|tenor| tenor.shown(Precision::Working)).collect();
        let flat = if may_be_flat { " Or write INFL or XCCY." } else { "" };
        row.refuse(
            column,
            format_args!(
                "{} is not one of the rules' tenors. Split the amount between its neighbours among {}.{flat}",
                quoted(text),
                known.join(", ")
            ),
        )
    })
}

fn direction(row: &Row) -> Result<Point, Gap> {
    let text = row.text("Label1")?;
    match (name_key(text).as_str(), cell::percent(text)) {
        ("up", _) => Ok(Point::Up),
        ("down", _) => Ok(Point::Down),
        (_, Ok(shock)) if !shock.is_zero() => Ok(if shock.is_sign_negative() { Point::Down } else { Point::Up }),
        _ => Err(row.refuse("Label1", "Write up or down, or give the shock with its sign.")),
    }
}

fn claim(basis: &Basis, row: &Row, portfolio: Portfolio) -> Result<Claim, Gap> {
    let obligor = Name::read(row, "Qualifier");
    let (bucket, seniority, tranche) = match portfolio {
        Portfolio::Issuers => (issuer_bucket(row), seniority(row), Ok(None)),
        Portfolio::Securitisations => (Name::read(row, "Bucket"), Ok(0), Ok(None)),
        Portfolio::CorrelationTrading => {
            (Name::read(row, "Bucket"), Ok(0), row.optional("Label1", Name::read).transpose())
        }
    };
    let is_tranche = portfolio == Portfolio::Securitisations || tranche.as_ref().is_ok_and(Option::is_some);
    let quality = match label(row, "CreditQuality")?.as_str() {
        _ if is_tranche => tranche_weight(row),
        "zerorw" => Ok(Quality::Rule("default.sovereign", 0)),
        _ => basis.default_quality(bucket.as_ref().ok().filter(|_| portfolio == Portfolio::Issuers), || rating(row)),
    };
    Ok(Claim {
        portfolio,
        bucket: bucket?,
        obligor: obligor?,
        tranche: tranche?,
        seniority: seniority?,
        quality: quality?,
    })
}

fn issuer_bucket(row: &Row) -> Result<Name, Gap> {
    if !row.has("Bucket") && row.has("sector") {
        return Ok(default::bucket_of(row.choice("sector")?));
    }
    let sectors = [
        ("corporate", ""),
        ("corporates", ""),
        ("sovereign", "sovereign"),
        ("sovereigns", "sovereign"),
        ("municipal", "public"),
        ("localgovernment", "public"),
        ("localgovernments", "public"),
    ];
    one_of(row, "Bucket", &sectors, "Write Corporate, Sovereign or Municipal.").map(default::bucket_of)
}

fn seniority(row: &Row) -> Result<usize, Gap> {
    let ranks: Vec<_> = SENIORITIES.into_iter().zip(0..).collect();
    let rank = one_of(row, "Label2", &ranks, "Write COVERED, SENIOR, NON-SENIOR or EQUITY.");
    match (row.optional("CoveredBondInd", Row::choice).transpose()?, rank?) {
        (Some("yes"), 0 | 1) => Ok(0),
        (Some("yes"), _) => {
            Err(row.refuse("CoveredBondInd", "A covered bond is senior. Correct this, or the seniority."))
        }
        (_, rank) => Ok(rank),
    }
}

fn tranche_weight(row: &Row) -> Result<Quality, Gap> {
    let text = row.optional("CreditQuality", Row::text).transpose()?.unwrap_or_default();
    let weight = if text.ends_with('%') { cell::percent(text) } else { cell::number(text) };
    let remedy = "Give the tranche's default weight as a fraction: its banking-book risk weight at one year, ÷ 12.5.";
    let weight =
        weight.ok().filter(|weight| !weight.is_sign_negative()).ok_or_else(|| row.refuse("CreditQuality", remedy))?;
    if weight > 1.into() {
        row.warn("CreditQuality", format_args!("This is a weight of over 100%, and is used as it stands. {remedy}"));
    }
    Ok(Quality::Given(weight.normalize()))
}
