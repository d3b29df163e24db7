//! Cells that are filled although the row's instrument has no use for them.

use super::Splitter;
use crate::figure::Gap;
use crate::report::Severity;

const IGNORED: &str = "This instrument does not use this cell, so it is ignored.";
const OTHER_LEG: &str =
    "This instrument has one currency. Choose fx-forward or currency-swap, or give the other leg a row of its own.";

/// Those that say the row is something else than its instrument are errors.
const CHECKED: [(&str, Severity, &str); 12] = [
    (
        "side",
        Severity::Error,
        "Only swaps and FRAs have a side. Leave it empty, and make the amount negative if it is short.",
    ),
    ("other_currency", Severity::Error, OTHER_LEG),
    ("other_notional", Severity::Error, OTHER_LEG),
    (
        "reset",
        Severity::Warning,
        "This instrument has no floating rate, so the reset is ignored. Check the instrument.",
    ),
    ("maturity", Severity::Warning, "This instrument has no maturity, so this is ignored. Check the instrument."),
    ("strike_currency", Severity::Warning, IGNORED),
    ("contract_value", Severity::Info, IGNORED),
    ("market_value", Severity::Info, IGNORED),
    ("notional", Severity::Info, IGNORED),
    ("quantity", Severity::Info, IGNORED),
    ("start", Severity::Info, IGNORED),
    ("shift", Severity::Info, IGNORED),
];

impl Splitter<'_> {
    pub(super) fn report_unused(&mut self, instrument: &str) -> Result<(), Gap> {
        let mut outcome = Ok(());
        for (column, severity, message) in CHECKED {
            let Some(declared) = self.row.filled(column) else { continue };
            match severity {
                _ if declared.instruments.contains(&instrument) => {}
                Severity::Error => outcome = Err(self.row.refuse(column, message)),
                _ => self.note_as(severity, column, message),
            }
        }
        outcome
    }
}
