//! Where a trade belongs: its asset class, its hedging set, and the bucket or name within which it offsets in full.

use crate::cell::{Currency, Rating};
use crate::counterparty::tables::SECTORS;
use crate::counterparty::trade::Trade;
use crate::figure::Gap;
use crate::table::{Choice, Name};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum AssetClass {
    InterestRate,
    Fx,
    Credit,
    Equity,
    Commodity,
}

impl AssetClass {
    /// Its name, the last word of its add-on's key, and the rule for one of its hedging sets.
    pub fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::InterestRate => ("Interest rates", "interest_rate_add_on", "sa_ccr.add_on.interest_rate"),
            Self::Fx => ("Foreign exchange", "fx_add_on", "sa_ccr.add_on.fx"),
            Self::Credit => ("Credit", "credit_add_on", "sa_ccr.add_on.credit"),
            Self::Equity => ("Equity", "equity_add_on", "sa_ccr.add_on.equity"),
            Self::Commodity => ("Commodities", "commodity_add_on", "sa_ccr.add_on.commodity"),
        }
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct HedgingSet {
    pub class: AssetClass,
    /// Empty, `basis`, `volatility` or `inflation`.
    pub driver: &'static str,
    pub name: Name,
}

/// Trades that offset in full.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    /// The maturity bucket for rates, or the place of a credit's factor in its list.
    pub grade: usize,
    pub name: Name,
    /// The last word of the rules for its factor and its volatility.
    pub subclass: &'static str,
}

const BUCKETS: [&str; 3] = ["Short maturities", "Medium maturities", "Long maturities"];

pub fn subclass(trade: &Trade) -> Result<(AssetClass, &'static str), Gap> {
    Ok(match trade.class()? {
        "interest-rate" => (AssetClass::InterestRate, "interest_rate"),
        "fx" => (AssetClass::Fx, "fx"),
        "credit" => (AssetClass::Credit, "credit"),
        "credit-index" => (AssetClass::Credit, "credit_index"),
        "equity" => (AssetClass::Equity, "equity"),
        "equity-index" => (AssetClass::Equity, "equity_index"),
        "electricity" => (AssetClass::Commodity, "electricity"),
        "other" => {
            let message = "SA-CCR has no class for other trades. Choose that of the main risk driver, or commodity with the sector other.";
            return Err(trade.row.refuse("asset_class", message));
        }
        _ => (AssetClass::Commodity, "commodity"),
    })
}

pub fn place(trade: &Trade) -> Result<(HedgingSet, Member), Gap> {
    let (class, subclass) = subclass(trade)?;
    let underlying = || Name::read(trade.row, "underlying");
    let (set, name, grade) = match class {
        AssetClass::InterestRate => {
            let bucket = bucket(trade);
            (rate_currency(trade).map(|code| code.to_string()), bucket.map(|bucket| Name::new(BUCKETS[bucket])), bucket)
        }
        AssetClass::Fx => {
            let pair = currencies(trade).map(|[own, other]| format!("{}/{}", own.min(other), own.max(other)));
            (pair.clone(), pair.map(|pair| Name::new(&pair)), Ok(0))
        }
        AssetClass::Credit => (Ok("All credit".to_owned()), underlying(), credit_grade(trade)),
        AssetClass::Equity => (Ok("All equities".to_owned()), underlying(), Ok(0)),
        AssetClass::Commodity => {
            let is_gold = trade.class()? == "gold" && trade.driver()? != "basis";
            (sector(trade).map(str::to_owned), if is_gold { Ok(Name::new("Gold")) } else { underlying() }, Ok(0))
        }
    };
    // Two floating legs in different currencies are an ordinary currency trade.
    let driver = trade.driver().map(|driver| if (class, driver) == (AssetClass::Fx, "basis") { "" } else { driver })?;
    let set = match driver {
        "" => set?,
        "basis" if class == AssetClass::InterestRate => format!("{} basis {}", set?, underlying()?),
        "basis" => format!("Basis {}", underlying()?),
        _ => format!("{}, {driver}", set?),
    };
    Ok((HedgingSet { class, driver, name: Name::new(&set) }, Member { grade: grade?, name: name?, subclass }))
}

/// Both limits belong to the middle bucket.
fn bucket(trade: &Trade) -> Result<usize, Gap> {
    let (end, limit) = (trade.end(), |index| trade.book.rules.nth("sa_ccr.buckets", index));
    Ok(usize::from(limit(0).at_most(&end)?) + usize::from(!end.at_most(&limit(1))?))
}

/// It is never taken to be the reporting currency, since amounts are often converted beforehand.
pub fn rate_currency(trade: &Trade) -> Result<Currency, Gap> {
    let column = ["rate_currency", "currency"].into_iter().find(|column| trade.row.has(column));
    let message =
        "Rates offset only within a currency. Give it here, or under rate_currency if the amounts are converted.";
    trade.row.currency(column.ok_or_else(|| trade.row.refuse("currency", message))?)
}

/// The currency that is bought or sold, and the one that it is paid with.
pub fn currencies(trade: &Trade) -> Result<[Currency; 2], Gap> {
    let [own, other] = ["currency", "other_currency"].map(|column| trade.book.currency(trade.row, column));
    let message =
        "Both legs are in the same currency. Give the one bought or sold here, and the other under other_currency.";
    trade.refuse_if(own? == other?, "currency", message)?;
    Ok([own?, other?])
}

pub fn sector(trade: &Trade) -> Result<&'static str, Gap> {
    let sector = match trade.class()? {
        "electricity" => "energy",
        "commodity" => trade.row.choice("sector")?,
        _ => "metals",
    };
    Ok(Choice::find(SECTORS, sector).map_or(sector, |choice| choice.label))
}

fn credit_grade(trade: &Trade) -> Result<usize, Gap> {
    if trade.class()? == "credit-index" {
        return Ok(usize::from(!trade.is_investment_grade()?));
    }
    let rating = trade.row.rating("rating")?;
    let message = "SA-CCR has no factor for an unrated name. Give the rating that your supervisor maps it to.";
    trade.refuse_if(rating == Rating::Unrated, "rating", message)?;
    Ok(trade.book.rules.rule("sa_ccr.credit_grades").values.iter().filter(|grade| !rating.at_least(grade)).count())
}
