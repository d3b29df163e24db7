//! Filled cells and tables that have no effect, of which the user must be told.

use super::book::{Book, chosen};
use super::settings::Method;
use crate::figure::Gap;
use crate::report::{Problem, Problems, Severity};
use crate::table::{Column, Row, Sheet};

/// The filled columns that only some kinds of row read.
pub fn conditional_columns(sheet: &Sheet) -> Vec<&'static Column> {
    let is_filled = |column: &&Column| !sheet.filled(&[column.name]).is_empty();
    sheet.spec.declared().filter(|column| !column.conditions[0].is_empty()).filter(is_filled).collect()
}

pub fn check_row(row: &Row, conditional: &[&'static Column]) -> Result<(), Gap> {
    let fails = |(column, values): (&str, &[&str])| chosen(row, column).is_ok_and(|value| !values.contains(&value));
    let mut outcome = Ok(());
    for column in conditional.iter().filter(|column| row.has(column.name)) {
        let Some(decider) = column.ruled_out_by(fails) else { continue };
        // These say that the trade is of another kind than its row claims. Exports give any trade a delta or an expiry.
        let is_telling = (decider == "payoff" && !matches!(column.name, "delta" | "expiry" | "price"))
            || column.name == "other_currency";
        if is_telling {
            let message = format_args!(
                "A trade with this {decider} has no such term. Correct the {decider}, or clear this cell."
            );
            outcome = Err(row.refuse(column.name, message));
        } else {
            row.warn(
                column.name,
                format_args!("This cell is ignored, given what the row says under {decider}. Check both."),
            );
        }
    }
    outcome
}

/// The columns of `derivatives` that only one kind of method reads.
const OF_SA_CCR: &[&str] = &[
    "other_currency",
    "other_notional",
    "sector",
    "rate_currency",
    "start",
    "expiry",
    "price",
    "strike",
    "forward_rate",
    "strike_rate",
    "shift",
    "attachment",
    "detachment",
    "volatility",
];

/// Columns of `derivatives` that could be taken to change the result, each with the rules that make it do so.
const OPTIONAL: [(&str, &[&str]); 9] = [
    ("end", &["add_on.underlying_maturity", "sa_ccr.duration", "hedging_set.position"]),
    ("delta", &["add_on.delta", "hedging_set.position"]),
    ("driver", &["add_on.floating", "sa_ccr.scale.basis", "hedging_set.currency_basis"]),
    ("exchanges", &["add_on.exchanges", "sa_ccr.adjusted_notional"]),
    ("reset", &["add_on.reset", "sa_ccr.maturity_factor"]),
    ("never_positive", &["add_on.never_positive", "sa_ccr.sold_option"]),
    ("unpaid_premiums", &["add_on.protection_sold", "sa_ccr.protection_sold"]),
    ("waiver", &["add_on.waiver.short_term"]),
    ("unmodelled", &["hedging_set.unmodelled"]),
];

pub fn report(book: &Book, problems: &mut Problems) {
    let method = book.method;
    let family = method.rule().trim_end_matches("exposure");
    let marks_some = method == Method::Standardised && !book.derivatives.filled(&["unmodelled"]).is_empty();
    let applies =
        |rule: &&str| (rule.starts_with(family) || (marks_some && rule.starts_with("add_on."))) && book.rules.has(rule);
    let mut idle: Vec<_> =
        OPTIONAL.iter().filter(|(_, rules)| !rules.iter().any(applies)).map(|(name, _)| *name).collect();
    idle.extend(OF_SA_CCR.iter().filter(|_| method != Method::SaCcr));
    idle.extend(["side", "underlying"].iter().filter(|_| method == Method::MarkToMarket));
    let terms = ["threshold", "minimum_transfer", "margin_period", "illiquid", "disputes"];
    let tables: [(&Sheet, bool, &[&str]); 5] = [
        (&book.derivatives, true, if method == Method::Epe { &[] } else { &idle }),
        (
            &book.agreements,
            matches!(method, Method::MarkToMarket | Method::SaCcr),
            if method == Method::SaCcr { &[] } else { &terms },
        ),
        (
            &book.margin,
            method != Method::Epe,
            if method == Method::Standardised { &["purpose", "haircut"] } else { &["duration"] },
        ),
        (&book.legs, method == Method::Standardised, &[]),
        (
            &book.profiles,
            method == Method::Epe,
            if book.rules.has("epe.stressed") { &[] } else { &["stressed_exposure"] },
        ),
    ];
    for (sheet, is_read, columns) in tables.into_iter().filter(|(sheet, ..)| !sheet.is_blank()) {
        let filled: Vec<_> = sheet.filled(columns).into_iter().map(|place| sheet.spec.columns[place].name).collect();
        let message = match method {
            Method::Epe if !is_read => "The EPE model method does not read this table. The profiles must allow for it.".to_owned(),
            _ if !is_read => "This method does not read this table.".to_owned(),
            Method::Epe if sheet.spec.name == book.derivatives.spec.name => {
                "The EPE model method takes only netting sets, maturities and exemptions from here. Exposures come from the profiles.".to_owned()
            }
            _ if filled.is_empty() => continue,
            _ => format!("This method, under these rules, takes no figure from: {}.", filled.join(", ")),
        };
        problems.push(Problem::new(Severity::Info, message).in_table(sheet.spec.name));
    }
}
