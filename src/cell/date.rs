//! Dates as people and spreadsheets write them.

use jiff::civil::Date;

use super::{loose_key, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    DayFirst,
    MonthFirst,
}

/// A date before the order of day and month is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenDate {
    /// `2026-02-01`, `1 Feb 2026`, `02/02/2026`.
    Plain(Date),
    /// `13/02/2026` shows the order of the dates beside it.
    Shows(Order, Date),
    /// `01/02/2026`, read day first and month first. With points in place of the slashes, the day comes first by custom.
    Either { readings: [Date; 2], dotted: bool },
}

/// English, German and French, as `loose_key` gives them. Three letters of one are enough if they fit no other month.
const MONTHS: [&str; 12] = [
    "january januar janner janvier",
    "february februar fevrier",
    "march marz mrz mars",
    "april avril",
    "may mai",
    "june juni juin",
    "july juli juillet",
    "august aout",
    "september septembre",
    "october oktober octobre",
    "november novembre",
    "december dezember decembre",
];

const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag \
                        freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche mon tue wed thu \
                        fri sat sun";

impl WrittenDate {
    pub fn scan(text: &str) -> Option<Self> {
        Self::scan_iso(text).or_else(|| Self::scan_any(text))
    }

    /// The usual case, `2026-02-01`, at a fraction of the cost.
    fn scan_iso(text: &str) -> Option<Self> {
        let [year @ .., b'-', m1, m2, b'-', d1, d2]: [u8; 10] = text.as_bytes().try_into().ok()? else { return None };
        let number = |digits: &[u8]| {
            digits.iter().try_fold(0, |sum, digit| digit.is_ascii_digit().then(|| 10 * sum + i16::from(digit - b'0')))
        };
        let (year, month, day) = (number(&year).filter(|year| *year >= 1900)?, number(&[m1, m2])?, number(&[d1, d2])?);
        Date::new(year, month as i8, day as i8).ok().map(Self::Plain)
    }

    fn scan_any(text: &str) -> Option<Self> {
        let text = without_time(text).filter(|text| text.len() >= "1.2.26".len())?;
        let day = |year: &str, month: &str, day: &str| {
            let small = |digits: &str| digits.parse().ok().filter(|_| digits.len() <= 2);
            Date::new(full_year(year)?, small(month)?, small(day)?).ok()
        };
        let mut runs = text.split(|letter: char| !letter.is_ascii_digit()).filter(|run| !run.is_empty());
        let runs = [runs.next(), runs.next(), runs.next(), runs.next()];
        if text.contains(char::is_alphabetic) {
            let month = named_month(text)?.to_string();
            let [Some(first), Some(second), None, _] = runs else { return None };
            return if first.len() == 4 { day(first, &month, second) } else { day(second, &month, first) }
                .map(Self::Plain);
        }
        let is_separator = |letter: char| "./- –‐‑".contains(letter);
        if !text.starts_with(|c: char| c.is_ascii_digit()) || text.contains(|c| !is_separator(c) && !c.is_ascii_digit())
        {
            return None;
        }
        match runs {
            [Some(all), None, ..] if all.len() == 8 => day(&all[..4], &all[4..6], &all[6..]).map(Self::Plain),
            [Some(year), Some(month), Some(last), None] if year.len() == 4 => day(year, month, last).map(Self::Plain),
            // `26-02-01` may as well begin with its year.
            [Some(first), Some(second), Some(year), None] if year.len() == 4 || text.contains(['.', '/']) => {
                Some(match (day(year, second, first), day(year, first, second)) {
                    (Some(one), Some(other)) if one == other => Self::Plain(one),
                    (Some(one), Some(other)) => Self::Either { readings: [one, other], dotted: text.contains('.') },
                    (Some(date), None) => Self::Shows(Order::DayFirst, date),
                    (None, date) => Self::Shows(Order::MonthFirst, date?),
                })
            }
            _ => None,
        }
    }

    /// `order` settles a date that can be read either way.
    pub fn read(self, order: Option<Order>) -> Option<Date> {
        match (self, order) {
            (Self::Plain(date) | Self::Shows(_, date), _) => Some(date),
            (Self::Either { readings, .. }, Some(order)) => Some(readings[order as usize]),
            (Self::Either { readings, dotted }, None) => dotted.then_some(readings[0]),
        }
    }

    /// Whether the century is left out.
    pub fn has_short_year(text: &str) -> bool {
        !text.split(|letter: char| !letter.is_ascii_digit()).any(|run| run.len() >= 4)
    }
}

/// Two digits stand for 1969 to 2068, as in POSIX.
fn full_year(digits: &str) -> Option<i16> {
    match (digits.len(), digits.parse().ok()?) {
        (2, year @ ..=68) => Some(2000 + year),
        (2, year) => Some(1900 + year),
        (4, year @ 1900..) => Some(year),
        _ => None,
    }
}

/// The day counts as it is written, whatever the time and its zone.
fn without_time(text: &str) -> Option<&str> {
    let Some((before, time)) = text.split_once(':') else { return Some(text) };
    let date = before.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let is_hour = before[date.len()..].parse::<u8>().is_ok_and(|hour| hour <= 24);
    let is_time = time.starts_with(|letter: char| letter.is_ascii_digit()) && time.len() < 32;
    (is_hour && is_time && date.ends_with(['T', 't', ' ', '\u{a0}']))
        .then(|| date.strip_suffix(['T', 't']).unwrap_or(date).trim_end().trim_end_matches(','))
}

fn named_month(text: &str) -> Option<usize> {
    let is_filler = |word: &String| WEEKDAYS.split(' ').chain(["st", "nd", "rd", "th", "er", "of"]).any(|w| w == word);
    let words = text.split(|letter: char| letter.is_ascii_digit() || letter.is_whitespace() || ".,/-".contains(letter));
    let mut words = words.filter(|word| !word.is_empty()).map(loose_key).filter(|word| !is_filler(word));
    let (Some(word), None) = (words.next().filter(|word| word.len() >= 3), words.next()) else { return None };
    let mut fitting = (1..).zip(MONTHS).filter(|(_, names)| names.split(' ').any(|name| name.starts_with(&word)));
    fitting.next().filter(|_| fitting.next().is_none()).map(|(month, _)| month)
}

pub fn date(text: &str) -> Result<Date, String> {
    let written = WrittenDate::scan(text);
    match (written.and_then(|written| written.read(None)), written) {
        (Some(date), _) => Ok(date),
        (_, Some(WrittenDate::Either { readings: [one, other], .. })) => {
            Err(format!("{} can be read in two ways. Write {one} or {other}.", quoted(text)))
        }
        _ if text.parse::<f64>().is_ok_and(|serial| (10_000.0..100_000.0).contains(&serial)) => Err(format!(
            "{} looks like a spreadsheet's day number. Format it as a date there, or write it as 2026-12-31.",
            quoted(text)
        )),
        _ => Err(format!("{} is not a date. Write it as 2026-12-31.", quoted(text))),
    }
}

/// The year that heads a column of an income statement: `2025`, `FY2025`, `2025A` or `31.12.2025`.
pub fn year(text: &str) -> Option<i16> {
    if let Some(written) = WrittenDate::scan(text) {
        return written.read(Some(Order::DayFirst)).map(Date::year);
    }
    let is_digit = |letter: char| letter.is_ascii_digit();
    let (before, rest) = text.split_at(text.find(is_digit)?);
    let (digits, after) = rest.split_at(rest.find(|letter| !is_digit(letter)).unwrap_or(rest.len()));
    let is_one_of = |text: &str, words: &str| words.split(',').any(|word| word == loose_key(text));
    let fits = is_one_of(before, ",fy,fye,gj,year,jahr,exercice,dec,dez,december")
        && is_one_of(after, ",a,actual,audited,restated,ist");
    full_year(digits).filter(|year| fits && *year < 2200 && (digits.len() == 4 || loose_key(before) == "fy"))
}

/// A date that nobody can misread: `1 February 2026`.
pub fn spelled_out(date: Date) -> String {
    let name = MONTHS[date.month() as usize - 1].split(' ').next().unwrap_or_default();
    format!("{} {}{} {}", date.day(), name[..1].to_uppercase(), &name[1..], date.year())
}
