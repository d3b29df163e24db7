//! Which column a header means, and in what unit.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::LazyLock;

use crate::calculator::CALCULATORS;
use crate::cell::{Order, Units, loose_key};
use crate::table::{Column, Kind, SWITCHED_OFF, TableSpec};

/// The spellings of some columns' headers.
pub(super) struct Spellings {
    known: HashMap<String, (&'static Column, u8)>,
    /// Whether other headers name columns too.
    pub takes_further: bool,
}

/// Those of every table.
pub(super) static ALL: LazyLock<Spellings> = LazyLock::new(|| {
    Spellings::new(CALCULATORS.iter().flat_map(|calculator| calculator.tables).flat_map(|spec| spec.columns))
});

pub(super) struct Match<'a> {
    pub column: &'static Column,
    /// Lower is better: a name comes before a label, and that before a synonym.
    pub rank: u8,
    pub unit: &'a str,
}

impl Spellings {
    /// Kept, since every sheet is tried against every table.
    pub fn of(spec: &'static TableSpec) -> Rc<Self> {
        thread_local!(static KNOWN: RefCell<HashMap<*const TableSpec, Rc<Spellings>>> = RefCell::default());
        KNOWN
            .with_borrow_mut(|known| known.entry(spec).or_insert_with(|| Self::new(spec.columns.iter()).into()).clone())
    }

    fn new(columns: impl Iterator<Item = &'static Column>) -> Self {
        let (further, declared): (Vec<&Column>, Vec<_>) = columns.partition(|column| column.is_user_named);
        let mut spellings = HashMap::new();
        for column in declared.into_iter().chain([&SWITCHED_OFF]) {
            let synonyms = column.synonyms.iter().map(|synonym| (*synonym, 2));
            for (spelling, rank) in [(column.name, 0), (column.label, 1)].into_iter().chain(synonyms) {
                let entry = spellings.entry(loose_key(spelling)).or_insert((column, rank));
                if rank < entry.1 {
                    *entry = (column, rank);
                }
            }
        }
        Self { known: spellings, takes_further: !further.is_empty() }
    }

    pub fn find<'a>(&self, header: &'a str) -> Option<Match<'a>> {
        if header.len() > crate::limits::HEADER_BYTES || !header.contains(char::is_alphabetic) {
            return None;
        }
        let named = |name: &str, unit: &'a str| {
            // The lines of an income statement are often numbered.
            let plain = name.trim_start_matches(|letter: char| !letter.is_alphabetic());
            let (column, rank) = self.known.get(&loose_key(name)).or_else(|| self.known.get(&loose_key(plain)))?;
            Some(Match { column, rank: *rank, unit })
        };
        let bracketed = || {
            let (name, unit) = split(header)?;
            let found = named(name, unit)?;
            let is_remark = Unit::read(unit, found.column.kind) == Unit::Unknown;
            Some(Match { rank: found.rank + if is_remark { 3 } else { 0 }, ..found })
        };
        let trailing = |(index, _)| {
            let (name, unit) = header.split_at(index);
            let unit = unit.trim_matches(|letter: char| letter.is_whitespace() || "_,/".contains(letter));
            named(name, unit).filter(|found| !matches!(Unit::read(unit, found.column.kind), Unit::Unknown | Unit::None))
        };
        // Comparing ignores signs, so `Loss €` must be split before it is compared whole.
        bracketed()
            .filter(|found| found.rank < 3)
            .or_else(|| header.match_indices(|letter: char| !letter.is_alphanumeric()).find_map(trailing))
            .or_else(|| named(header, ""))
            .or_else(bracketed)
    }
}

/// A header's name, and what it has in brackets.
pub(super) fn split(header: &str) -> Option<(&str, &str)> {
    let (name, unit) = header.split_once(['(', '['])?;
    Some((name.trim_end(), unit.trim_end_matches([')', ']', '*', ':', ' ']).trim_start()))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unit {
    None,
    Number(Units),
    /// Percentages given as 0.05.
    Fraction,
    /// The letter of a term's unit.
    Period(&'static str),
    Dates(Order),
    Unknown,
}

impl Unit {
    pub fn read(text: &str, kind: Kind) -> Self {
        let key = loose_key(text);
        let is_one_of = |words: &str| words.split(' ').any(|word| key.strip_prefix("in").unwrap_or(&key) == word);
        let units = Units::of_phrase(text);
        let is_share = |units: &Units| units.suffix.is_some_and(|suffix| !suffix.is_scale());
        let is_pattern = key.len() > 3 && key.chars().all(|letter| "dmytja".contains(letter));
        let unit = match kind {
            _ if text.is_empty() => Some(Self::None),
            Kind::Amount | Kind::Number | Kind::Whole if is_one_of("units") => Some(Self::Number(Units::default())),
            Kind::Amount | Kind::Number | Kind::Whole => units.filter(|units| !is_share(units)).map(Self::Number),
            Kind::Percent { .. } if is_one_of("fraction fractions decimal decimals dezimal") => Some(Self::Fraction),
            Kind::Percent { .. } if is_one_of("pa") => Some(Self::None),
            Kind::Percent { .. } => units.filter(is_share).map(Self::Number),
            Kind::Term | Kind::Date if is_pattern && key.starts_with("mm") => Some(Self::Dates(Order::MonthFirst)),
            Kind::Term | Kind::Date if is_pattern && ["ddm", "ttm", "jjm"].iter().any(|day| key.starts_with(day)) => {
                Some(Self::Dates(Order::DayFirst))
            }
            Kind::Term if !is_pattern => Units::period(&text.to_lowercase()).map(Self::Period),
            _ => Some(Self::None),
        };
        unit.unwrap_or(Self::Unknown)
    }
}

/// The units that a user may give a column of this kind.
pub fn units_offered(kind: Kind) -> &'static [&'static str] {
    match kind {
        Kind::Amount | Kind::Number => &["units", "thousands", "millions", "billions"],
        Kind::Percent { .. } => &["percent", "fractions", "basis points"],
        Kind::Term => &["years", "months", "days"],
        _ => &[],
    }
}

/// The unit that a title or a corner cell gives all amounts: `CHF m`, `Income (EUR '000)`, `Losses in millions`.
pub(super) fn unit_of_title(title: &str) -> Option<&str> {
    let bracketed = split(title).map(|(_, unit)| unit);
    let after = |word: &'static str| title.match_indices(word).map(move |(index, _)| &title[index + word.len()..]);
    let tails = [" in ", " en ", ", ", ": ", " - ", " – "].into_iter().flat_map(after);
    let is_unit = |phrase: &&str| {
        // A lone letter or number in a title is more likely something else.
        (phrase.len() > 1 && phrase.parse::<u32>().is_err())
            && matches!(Unit::read(phrase, Kind::Amount), Unit::Number(units) if units != Units::default())
    };
    std::iter::once(title).chain(bracketed).chain(tails).filter(|_| title.len() <= 200).find(is_unit)
}
