//! The weight of a senior, unsecured claim on a state, a bank or a company: a borrower, a guarantor or a reference name.

use super::super::book::Book;
use super::super::conversion::term_band;
use super::super::exposure::{Exposure, is_filled};
use super::super::tables::choices::{BANK_GRADES, place};
use crate::collateral::rating_class;
use crate::figure::{Figure, Gap};
use crate::rulebook::Reading;
use crate::table::Row;

const HIGHEST_EXPORT_SCORE: u8 = 7;

pub struct Party<'a> {
    pub book: &'a Book,
    pub row: &'a Row<'a>,
    /// A value of a `class` column.
    pub kind: &'static str,
    /// For a bank, the band of the claim's term, if the caller knows it.
    pub band: Option<usize>,
    /// From the floor of its sovereign's weight.
    pub is_spared: bool,
}

/// The weight, and whether a rating gave it.
pub struct Weight {
    pub figure: Figure,
    pub is_rated: bool,
}

impl<'a> Party<'a> {
    pub fn new(book: &'a Book, row: &'a Row<'a>, kind: &'static str) -> Self {
        Self { book, row, kind, band: None, is_spared: false }
    }

    /// The provider of a cover. Without a maturity of its own, the cover has the term of the exposure.
    pub fn behind(exposure: &Exposure<'a>, row: &'a Row<'a>, kind: &'static str) -> Result<Self, Gap> {
        let dated = if row.has("maturity") { row } else { exposure.row };
        let column = if exposure.rules.has("maturity.residual") { "maturity" } else { "original_maturity" };
        let band = (kind == "bank" && dated.has(column)).then(|| term_band(dated, exposure.rules, "bank.maturity"));
        Ok(Self { band: band.transpose()?, ..Self::new(exposure.book, row, kind) })
    }

    fn rules(&self) -> Reading<'a> {
        self.book.rules.reading(self.row.trace)
    }

    /// The weight of a party whose rating does not matter.
    fn fixed_weight(&self) -> Option<Figure> {
        let rules = self.rules();
        let key = match self.kind {
            "home-sovereign" => "weight.home_sovereign",
            "supranational" => "weight.supranational",
            "joint-institution" => "weight.joint_institution",
            "deposit-insurance" => "weight.deposit_insurance",
            "central-counterparty" => "weight.central_counterparty",
            "covered-bond" => "weight.pfandbrief",
            "sovereign" if is_filled(self.row, "local_weight") => {
                return Some(self.row.figure("local_weight").cited(rules.rule("weight.local_sovereign")));
            }
            _ => return None,
        };
        rules.has(key).then(|| rules.get(key))
    }

    pub fn weight(&self) -> Result<Weight, Gap> {
        let needs_own_currency = self.kind == "home-sovereign" && self.book.rules.has("home_sovereign.own_currency");
        if needs_own_currency && self.book.rates.is_foreign(self.book.currency(self.row)?) {
            let message = "The home state is free of risk only in its own currency, taken to be the reporting one. Choose \
                           sovereign or, for the ECB and the EU, supranational.";
            return Err(self.row.refuse("class", message));
        }
        if let Some(figure) = self.fixed_weight() {
            return Ok(Weight { figure, is_rated: false });
        }
        let scale = match self.kind {
            "sovereign" => "weight.sovereign",
            "canton" | "taxing-body" | "public-body" => "weight.public_body",
            "development-bank" => "weight.development_bank",
            _ if self.is_bank() && self.term() == 0 => "weight.bank.short",
            _ if self.is_bank() => "weight.bank",
            _ => "weight.corporate",
        };
        Ok(match self.by_ratings(scale)? {
            Some(figure) => Weight { figure, is_rated: true },
            None => Weight { figure: self.at_least_sovereign(self.unrated()?)?, is_rated: false },
        })
    }

    pub fn unrated(&self) -> Result<Figure, Gap> {
        let rules = self.rules();
        let or_public = |key| if rules.has(key) { key } else { "weight.public_body.unrated" };
        Ok(rules.get(match self.kind {
            "sovereign" => "weight.sovereign.unrated",
            "canton" => or_public("weight.canton.unrated"),
            "taxing-body" => or_public("weight.taxing_body.unrated"),
            "public-body" => "weight.public_body.unrated",
            "development-bank" => "weight.development_bank.unrated",
            _ if self.is_bank() && rules.has("weight.bank.grade") => {
                let key = if self.term() == 0 { "weight.bank.grade.short" } else { "weight.bank.grade" };
                return Ok(rules.nth(key, place(BANK_GRADES, self.row.choice("bank_grade")?)));
            }
            _ if self.is_bank() => return Ok(rules.nth("weight.bank.unrated", self.term())),
            _ => "weight.corporate.unrated",
        }))
    }

    /// The weight that its ratings give on a scale of six steps. None if it has none, or the bank uses none.
    pub fn by_ratings(&self, scale: &str) -> Result<Option<Figure>, Gap> {
        if !self.uses_ratings()? {
            return Ok(None);
        }
        let (row, rules) = (self.row, self.rules());
        let score =
            (self.kind == "sovereign" && row.has("export_score")).then(|| self.by_export_score()).transpose()?;
        let needs_rating = score.is_none();
        let weigh = |rating| Ok(rating_class(rating, rules).map(|step| rules.nth(scale, step)));
        choose(row, rules, needs_rating, score, weigh)
    }

    pub fn uses_ratings(&self) -> Result<bool, Gap> {
        if !self.book.rules.has("ratings.optional") {
            return Ok(true);
        }
        Ok(match (*self.book.settings.ratings.get())? {
            "not-corporates" => !matches!(self.kind, "corporate" | "specialised"),
            policy => policy == "all",
        })
    }

    fn by_export_score(&self) -> Result<Figure, Gap> {
        let (rules, score) = (self.rules(), self.row.figure("export_score"));
        if score.value()? > HIGHEST_EXPORT_SCORE.into() {
            return Err(self.row.refuse("export_score", "Scores end at 7. Give one from 0 to 7, or empty this cell."));
        }
        Ok(rules.nth("weight.export_score", rules.band("export_score.limit", &score)?))
    }

    pub fn at_least_sovereign(&self, weight: Figure) -> Result<Figure, Gap> {
        let (row, rules) = (self.row, self.rules());
        let key = match self.kind {
            "corporate" | "specialised" => "sovereign_floor.corporate",
            _ if self.is_bank() => "sovereign_floor.bank",
            _ => return Ok(weight),
        };
        if !row.has("sovereign_rating") || self.is_spared || !rules.has(key) || !self.uses_ratings()? {
            return Ok(weight);
        }
        let sovereign = match rating_class(row.rating("sovereign_rating")?, rules) {
            Some(step) => rules.nth("weight.sovereign", step),
            None => rules.get("weight.sovereign.unrated"),
        };
        Ok(weight.max(&sovereign).named(format_args!("Weight, {}", row.title())).cited(rules.rule(key)))
    }

    fn is_bank(&self) -> bool {
        matches!(self.kind, "bank" | "covered-bond")
    }

    /// A claim whose term is not known takes the longest band.
    fn term(&self) -> usize {
        self.band.unwrap_or_else(|| self.rules().list("bank.maturity").len())
    }
}

/// Of the weights that a row's ratings give, the higher of the two lowest. `weigh` gives None for no rating.
pub fn choose(
    row: &Row,
    rules: Reading,
    needs_rating: bool,
    other: Option<Figure>,
    weigh: impl Fn(crate::cell::Rating) -> Result<Option<Figure>, Gap>,
) -> Result<Option<Figure>, Gap> {
    let (mut lowest, mut second) = (other, None::<Figure>);
    let columns = ["rating", "rating_2", "rating_3"];
    for column in columns.into_iter().filter(|column| (needs_rating && *column == "rating") || is_filled(row, column)) {
        let rating = row.rating(column)?;
        let Some(weight) = weigh(rating)? else { continue };
        let weight = weight.named(format_args!("Weight for {rating}, {}", row.title()));
        match (&lowest, &second) {
            (Some(low), _) if !weight.at_most(low)? => {
                if second.as_ref().map_or(Ok(true), |second| weight.at_most(second))? {
                    second = Some(weight);
                }
            }
            _ => second = lowest.replace(weight),
        }
    }
    Ok(match (lowest, second) {
        (Some(lowest), Some(second)) => Some(
            lowest.max(&second).named(format_args!("Weight, {}", row.title())).cited(rules.rule("ratings.several")),
        ),
        (only, _) => only,
    })
}
