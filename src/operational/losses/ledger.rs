//! The rows of the losses table, grouped into events, each with the reason it counts or does not.

use std::ops::RangeInclusive;
use std::sync::Arc;

use foldhash::{HashMap, HashMapExt};
use rust_decimal::Decimal;

use crate::cell::name_key;
use crate::figure::{Figure, Gap, Precision, Trace, Unit, show};
use crate::operational::buckets::limits_exceeded;
use crate::operational::tables::LOSSES;
use crate::operational::years::Year;
use crate::rates::Rates;
use crate::report::Severity;
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Row, Sheet};

/// Ids that mean "none", and would join unrelated rows into one event.
const PLACEHOLDERS: [&str; 5] = ["?", "n/a", "n.a.", "none", "null"];

/// What decides whether a loss counts.
pub struct Criteria {
    pub rules: Arc<Rules>,
    pub rates: Rates,
    pub date_column: Result<&'static str, Gap>,
    pub window: Result<RangeInclusive<Year>, Gap>,
    pub threshold: Figure,
    /// The limits above which an event is large.
    pub tiers: Vec<Figure>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Before,
    After,
    CreditRelated,
    Excluded,
    BelowThreshold,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    /// With the number of tiers that its event exceeds.
    Counted(usize),
    LeftOut(Reason),
}

/// One row: a loss, a recovery or both.
pub struct Posting {
    pub row: usize,
    pub event: usize,
    pub year: Result<Year, Gap>,
    pub verdict: Result<Verdict, Gap>,
    /// Whether it is part of its event's size.
    pub sizes_event: bool,
}

pub struct Event {
    /// What the thresholds are tested on.
    pub size: Result<Decimal, Gap>,
    pub rows: usize,
    /// Losses less recoveries over all of its rows, whatever their date.
    balance: Decimal,
    excluded_rows: usize,
    /// Whether rows before the history, and rows within it, are part of its size.
    has_earlier_rows: bool,
    has_current_rows: bool,
    last_row: usize,
}

impl Event {
    fn began_earlier(&self) -> bool {
        self.has_earlier_rows && self.has_current_rows
    }
}

pub struct Ledger {
    pub criteria: Criteria,
    pub sheet: Sheet,
    pub postings: Vec<Posting>,
    pub events: Vec<Event>,
}

/// What some row held that the user should hear of, once.
#[derive(Default)]
struct Seen {
    recovery: bool,
    exclusion: bool,
    foreign: bool,
}

impl Ledger {
    pub fn read(run: &mut Run, criteria: Criteria) -> Self {
        let sheet = run.sheet(&LOSSES);
        let mut ledger = Self { criteria, sheet: sheet.clone(), postings: Vec::new(), events: Vec::new() };
        let (mut ids, mut seen) = (HashMap::with_capacity(sheet.len()), Seen::default());
        sheet.read(&mut run.problems, |row| ledger.post(row, &mut ids, &mut seen));

        for posting in ledger.postings.iter_mut().filter(|posting| matches!(posting.verdict, Ok(Verdict::Counted(_)))) {
            let size = ledger.events.get(posting.event).map_or(Err(Gap::BadInput), |event| event.size);
            posting.verdict = ledger.criteria.by_size(&Figure::bare(size));
        }
        ledger.report(run, &seen);
        ledger
    }

    fn post(&mut self, row: &Row, ids: &mut HashMap<String, usize>, seen: &mut Seen) {
        let criteria = &self.criteria;
        let id = row.optional("event", Row::text).transpose();
        // Without a readable id, it is not known which event the amount belongs to.
        let mut amount = id.and(criteria.amount(row).value());
        let id = id.unwrap_or_default().map(name_key);
        if id.as_deref().is_some_and(|id| PLACEHOLDERS.contains(&id)) {
            amount = Err(row.refuse(
                "event",
                "This is not an id, and would join unrelated rows into one loss. Leave the cell empty.",
            ));
        } else if id.is_none() && !row.has("gross_loss") && row.has("recovery") {
            amount = Err(row.refuse(
                "event",
                "A recovery on a row of its own needs the id of its event. Give the id, or the gross loss.",
            ));
        }
        let year = criteria.date_column.and_then(|column| row.date(column)).map(|date| date.year());
        let flag = |column| row.optional(column, Row::choice).transpose().map(|answer| answer == Some("yes"));
        let (credit_related, excluded) = (flag("credit_related"), flag("excluded"));
        let flagged = credit_related.and_then(|credit_related| {
            let excluded = excluded? && criteria.rules.has("losses.excluded");
            Ok(credit_related.then_some(Reason::CreditRelated).or(excluded.then_some(Reason::Excluded)))
        });
        let untimely = year.and_then(|year| criteria.by_year(year));
        let reason = untimely.and_then(|untimely| if untimely.is_some() { Ok(untimely) } else { flagged });
        let sizes_event = match untimely {
            Ok(Some(Reason::Before)) if criteria.rules.has("losses.whole_event") => flagged.map(|f| f.is_none()),
            _ => reason.map(|reason| reason.is_none()),
        };

        seen.recovery |= row.optional("recovery", Row::figure).is_some_and(|r| r.value().is_ok_and(|r| !r.is_zero()));
        seen.exclusion |= excluded == Ok(true);
        seen.foreign |=
            row.optional("currency", Row::currency).is_some_and(|c| c.is_ok_and(|c| criteria.rates.is_foreign(c)));

        let new = self.events.len();
        let index = id.map_or(new, |id| *ids.entry(id).or_insert(new));
        if index == new {
            self.events.push(Event {
                size: Ok(Decimal::ZERO),
                rows: 0,
                balance: Decimal::ZERO,
                excluded_rows: 0,
                has_earlier_rows: false,
                has_current_rows: false,
                last_row: 0,
            });
        }
        if let Some(event) = self.events.get_mut(index) {
            if sizes_event != Ok(false) {
                event.size = (Figure::bare(event.size) + Figure::bare(sizes_event.and(amount))).value();
            }
            event.rows += 1;
            event.balance = event.balance.saturating_add(amount.unwrap_or_default());
            event.excluded_rows += usize::from(flagged == Ok(Some(Reason::Excluded)));
            event.has_earlier_rows |= sizes_event == Ok(true) && reason != Ok(None);
            event.has_current_rows |= reason == Ok(None);
            event.last_row = row.index;
        }
        let verdict = reason.map(|reason| reason.map_or(Verdict::Counted(0), Verdict::LeftOut));
        self.postings.push(Posting {
            row: row.index,
            event: index,
            year,
            verdict,
            sizes_event: sizes_event == Ok(true),
        });
    }

    fn report(&self, run: &mut Run, seen: &Seen) {
        let rules = &self.criteria.rules;
        if seen.recovery && !rules.has("losses.net_of_recoveries") {
            run.report_table(
                Severity::Info,
                &LOSSES,
                "Recoveries are not deducted: these rules count gross losses, and give no relief for insurance.",
            );
        }
        if seen.exclusion && !rules.has("losses.excluded") {
            run.report_table(
                Severity::Warning,
                &LOSSES,
                "These rules allow no exclusions, so losses marked as excluded still count.",
            );
        }
        if seen.foreign {
            let message = "Foreign losses are converted at the spot rate. To use the rate at which each was booked, enter it in the reporting currency.";
            run.report_table(Severity::Warning, &LOSSES, message);
        }
        for event in self.events.iter().filter(|event| event.size.is_ok()) {
            let mut warn = |column, message| {
                run.problems.push(self.sheet.problem(Severity::Warning, event.last_row, column, message));
            };
            if event.balance < Decimal::ZERO {
                warn(
                    "recovery",
                    "More was recovered than lost in this event. Check the amounts, and that all of its losses are listed.",
                );
            }
            if (1..event.rows).contains(&event.excluded_rows) {
                warn(
                    "excluded",
                    "Only some rows of this event are excluded, and the others count. Mark them all if the whole event is excluded.",
                );
            }
            if event.began_earlier() {
                warn(
                    "event",
                    "This event began before the loss history. Its earlier rows are not in the annual losses, but add to its size. To size it without them, remove their id.",
                );
            }
        }
    }

    /// The sum of some postings, which opens to their rows.
    pub fn total(self: &Arc<Self>, postings: Vec<usize>) -> Figure {
        let ledger = self.clone();
        Figure::total(Trace::Full, postings.len(), move |term, trace| {
            let posting = postings.get(term).and_then(|index| ledger.postings.get(*index));
            posting.map_or_else(|| Figure::withheld(Gap::BadInput), |posting| ledger.amount(posting, trace))
        })
    }

    pub fn amount(&self, posting: &Posting, trace: Trace) -> Figure {
        let amount = self.criteria.amount(&self.sheet.row(posting.row, trace));
        match self.events.get(posting.event) {
            Some(event @ Event { size: Ok(size), rows: rows @ 2.., has_current_rows: true, .. })
                if trace == Trace::Full && posting.sizes_event =>
            {
                let size = show(*size, Unit::Amount, Precision::Working);
                let amount = match event.began_earlier() {
                    true => amount.cited(self.criteria.rules.rule("losses.whole_event")),
                    false => amount,
                };
                amount.remarked(format_args!(
                    "One of {rows} rows of an event that counts as {size} against the thresholds."
                ))
            }
            _ => amount,
        }
    }
}

impl Criteria {
    /// What a row adds to the year's losses, in the reporting currency.
    fn amount(&self, row: &Row) -> Figure {
        let recovery = row.optional("recovery", Row::figure);
        let gross = match &recovery {
            Some(recovery) if !row.has("gross_loss") && !recovery.value().is_ok_and(|amount| amount.is_zero()) => {
                Figure::zero().traced(row.trace).named(format_args!("No further loss, {}", row.title()))
            }
            _ => row.figure("gross_loss"),
        };
        let amount = match recovery {
            Some(recovery) if self.rules.has("losses.net_of_recoveries") => (gross - recovery)
                .named(format_args!("Net loss, {}", row.title()))
                .cited(self.rules.rule("losses.net_of_recoveries")),
            _ => gross,
        };
        match row.optional("currency", |row, column| self.rates.currency(row, column)) {
            Some(Ok(currency)) if self.rates.is_foreign(currency) => {
                self.rates.convert(amount, currency).named(format_args!("Loss, {}, converted", row.title()))
            }
            Some(Err(gap)) => amount.provided(Err(gap)),
            _ => amount,
        }
    }

    fn by_year(&self, year: Year) -> Result<Option<Reason>, Gap> {
        let window = self.window.clone()?;
        Ok((year < *window.start()).then_some(Reason::Before).or((year > *window.end()).then_some(Reason::After)))
    }

    /// An event at the threshold counts, but it is large only above a tier's limit.
    fn by_size(&self, size: &Figure) -> Result<Verdict, Gap> {
        if size.value()? < self.threshold.value()? {
            return Ok(Verdict::LeftOut(Reason::BelowThreshold));
        }
        limits_exceeded(size, &self.tiers).map(Verdict::Counted)
    }
}
