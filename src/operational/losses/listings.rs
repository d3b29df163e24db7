//! The events that count, and each row that was left out with its reason.

use std::cmp::Reverse;
use std::sync::Arc;

use super::ledger::{Criteria, Ledger, Posting, Reason, Verdict};
use crate::figure::{Figure, Precision, Trace};
use crate::operational::tables::LOSSES;
use crate::order::Order as _;
use crate::report::Severity;
use crate::report::exhibit::{Body, Exhibit, Listing, ListingRow, row};
use crate::run::Run;

const LEFT_OUT: &str = "Left out";

/// Each reason with its figure's key and its rule.
const REASONS: [(Reason, &str, &str); 5] = [
    (Reason::Before, "before", "losses.years"),
    (Reason::After, "after", "losses.years"),
    (Reason::CreditRelated, "credit_related", "losses.credit_related"),
    (Reason::Excluded, "excluded", "losses.excluded"),
    (Reason::BelowThreshold, "below_threshold", "losses.threshold"),
];

pub fn exhibit(run: &mut Run, ledger: &Arc<Ledger>) {
    let events = ledger.clone();
    run.exhibit(Exhibit::new(
        "Events",
        "Events that count, largest first",
        "Rows with the same id are one event, and the thresholds apply to their sum.",
        move || Body::Listing(counted_events(events)),
    ));
    left_out(run, ledger);
}

fn matching(ledger: &Ledger, test: impl Fn(&Posting) -> bool) -> Vec<usize> {
    ledger.postings.iter().enumerate().filter(|(_, posting)| test(posting)).map(|(index, _)| index).collect()
}

fn counted_events(ledger: Arc<Ledger>) -> Listing {
    let mut events = vec![(false, Vec::new()); ledger.events.len()];
    for (index, posting) in ledger.postings.iter().enumerate() {
        if let (true, Some((counts, postings))) = (posting.sizes_event, events.get_mut(posting.event)) {
            *counts |= matches!(posting.verdict, Ok(Verdict::Counted(_)));
            postings.push(index);
        }
    }
    let counted = events.into_iter().zip(&ledger.events).filter(|((counts, _), _)| *counts);
    let mut events: Vec<_> = counted.map(|((_, postings), event)| (event.size.ok(), postings)).collect();
    events.order_by_key(|(size, _)| Reverse(*size));

    Listing::lazy(&["Event", "Years", "Rows", "Size"], events.len(), move |index| {
        let indices = events.get(index).map_or(&[][..], |(_, postings)| postings);
        let postings = || indices.iter().filter_map(|index| ledger.postings.get(*index));
        let Some(first) = postings().next() else { return ListingRow::default() };
        let title = ledger.sheet.row(first.row, Trace::Bare).title().to_string();
        let mut years: Vec<_> = postings().filter_map(|posting| posting.year.ok()).collect();
        years.sort_unstable();
        years.dedup();
        let size = ledger.total(indices.to_vec()).named(format_args!("Size of the event, {title}"));
        let size = size.cited(ledger.criteria.rules.rule("losses.grouped"));
        row![title, crate::operational::years::span(&years), indices.len().to_string(), size]
    })
}

fn left_out(run: &mut Run, ledger: &Arc<Ledger>) {
    let criteria = &ledger.criteria;
    // A row that cannot be judged might belong under any reason.
    let check = ledger.postings.iter().try_for_each(|posting| posting.verdict.map(drop));
    let mut totals = Vec::new();
    let mut count = 0;
    for (reason, key, rule) in REASONS {
        let postings = matching(ledger, |posting| posting.verdict == Ok(Verdict::LeftOut(reason)));
        if !postings.is_empty() {
            let (rows, why) = (postings.len(), why(criteria, reason));
            let total = ledger.total(postings).provided(check).named(format_args!("Left out: {}", why.to_lowercase()));
            let total: Figure = total.cited(run.rules.rule(rule));
            run.publish(format!("losses.left_out.{key}"), &total);
            totals.push(row![why, rows.to_string(), total]);
            count += rows;
        }
    }
    if count == 0 {
        return;
    }
    let message =
        format!("Rows left out: {count} of {}. “{LEFT_OUT}” gives the reason for each.", ledger.postings.len());
    run.report_table(Severity::Info, &LOSSES, message);
    run.exhibit(Exhibit::new(
        LEFT_OUT,
        "Losses left out, by reason",
        "None of these is in the annual losses.",
        move || Body::Listing(Listing::new(&["Reason", "Rows", "Amount"], totals)),
    ));
    let ledger = ledger.clone();
    let note = "In the order of the table. A row with several reasons shows the first.";
    run.exhibit(Exhibit::new(LEFT_OUT, "Each loss left out", note, move || Body::Listing(rows_left_out(ledger))));
}

fn rows_left_out(ledger: Arc<Ledger>) -> Listing {
    let postings = matching(&ledger, |posting| matches!(posting.verdict, Ok(Verdict::LeftOut(_))));
    Listing::lazy(&["Row", "Event", "Date", "Amount", "Reason"], postings.len(), move |index| {
        let Some(posting @ Posting { verdict: Ok(Verdict::LeftOut(reason)), .. }) =
            postings.get(index).and_then(|index| ledger.postings.get(*index))
        else {
            return ListingRow::default();
        };
        let row = ledger.sheet.row(posting.row, Trace::Bare);
        row![
            ledger.sheet.row_number(posting.row).to_string(),
            row.text("event").ok(),
            ledger.criteria.date_column.and_then(|column| row.text(column)).ok(),
            ledger.amount(posting, Trace::Full),
            why(&ledger.criteria, *reason),
        ]
    })
}

fn why(criteria: &Criteria, reason: Reason) -> String {
    let (first, last) = criteria.window.clone().map(|window| window.into_inner()).unwrap_or_default();
    match reason {
        Reason::Before => format!("Before the history begins in {first}"),
        Reason::After => format!("After the latest year of income, {last}"),
        Reason::CreditRelated => criteria.rules.rule("losses.credit_related").label.to_owned(),
        Reason::Excluded => criteria.rules.rule("losses.excluded").label.to_owned(),
        Reason::BelowThreshold => {
            format!("Event below the threshold of {}", criteria.threshold.shown(Precision::Working))
        }
    }
}
