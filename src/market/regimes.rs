//! One portfolio under every rulebook, and what each still lacks.

use std::sync::{Arc, LazyLock};

use indexmap::IndexMap;

use super::comparison::drop_empty_series;
use super::tables::{OPTIONS, POSITIONS, SENSITIVITIES};
use super::{CALCULATOR, frtb_2013};
use crate::case::Case;
use crate::figure::Figure;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit, Listing, ListingRow, row};
use crate::report::{Problem, Report, Severity, row_list};
use crate::rerun::{self, Rerun};
use crate::rulebook::Rulebook;
use crate::run::Run;

const SECTION: &str = "Regimes";

/// The totals that a regime may publish. One that it does not is no part of its method.
const TOTALS: [(&str, &str); 7] = [
    ("total.interest_rate", "Interest rates"),
    ("total.credit_spread", "Credit spreads"),
    ("total.equity", "Equities"),
    ("total.fx", "Currencies"),
    ("total.commodity", "Commodities"),
    ("total.default", "Default"),
    ("total.residual", "Residual risk"),
];

/// A table, a column and a message.
type Fault<'a> = (Option<&'a str>, Option<&'a str>, &'a str);

struct Regime {
    label: String,
    report: Report,
}

pub fn exhibits(run: &mut Run) {
    let is_blank = [&POSITIONS, &OPTIONS, &SENSITIVITIES].into_iter().all(|table| run.sheet(table).is_blank());
    if is_blank || run.context.currency.is_err() {
        return;
    }
    let (case, chosen) = (Rerun::of(run), run.rules.book);
    let regimes = Arc::new(LazyLock::new(move || {
        CALCULATOR.rulebooks.iter().map(|book| Regime::new(&case, chosen, book)).collect::<Vec<_>>()
    }));

    let all = regimes.clone();
    let note = "The older rules count an issuer's spread and default under interest rates and equities, and gold under currencies. FRTB charges each apart.";
    run.exhibit(Exhibit::new(SECTION, "One portfolio under every regime", note, move || {
        let mut bars = Bars {
            category: "Rules".to_owned(),
            series: TOTALS.iter().map(|(_, name)| (*name).to_owned()).collect(),
            bars: all.iter().map(Regime::bar).collect(),
            total: "Capital".to_owned(),
            upright: false,
        };
        drop_empty_series(&mut bars);
        Body::Bars(bars)
    }));
    let note = "Cells that a regime needs can be filled in under any rules. The others leave them unread.";
    run.exhibit(Exhibit::new(SECTION, "What each regime lacks", note, move || {
        Body::Listing(Listing::new(&["Where", "What is needed"], regimes.iter().flat_map(Regime::needs).collect()))
    }));
}

/// Rulebooks of one method number their buckets alike.
fn method(book: &Rulebook) -> Option<&'static str> {
    book.rules.iter().map(|rule| rule.key).find(|key| ["sbm", frtb_2013::METHOD].contains(key))
}

/// For a case that is tried under other rules. A bucket's number may mean another sector there, which would give a
/// wrong figure without a word.
pub fn forget_buckets(case: &mut Case, own: &Rulebook, other: &Rulebook) {
    let is_own = |name: &str| super::CALCULATOR.table(name).is_ok() && method(own) != method(other);
    for (_, table) in case.tables.iter_mut().filter(|(name, table)| is_own(name) && !table.is_blank_column("bucket")) {
        table.set_cells(0, "bucket", std::iter::repeat_n("", table.len()));
    }
}

impl Regime {
    fn new(case: &Rerun, chosen: &Rulebook, book: &'static Rulebook) -> Self {
        let (mut case, mut label) = (case.under(book), book.name.to_owned());
        if book.id == chosen.id {
            label += if case.overrides.is_empty() { " (chosen)" } else { " (chosen, changed)" };
        }
        forget_buckets(&mut case, chosen, book);
        Self { label, report: crate::calculate(&case) }
    }

    /// Rows with the same fault stand together.
    fn errors(&self) -> IndexMap<Fault<'_>, Vec<usize>> {
        let mut errors: IndexMap<_, Vec<usize>> = IndexMap::new();
        let all = self.report.problems().iter().filter(|problem| problem.severity == Severity::Error);
        for Problem { table, row, column, message, .. } in all {
            errors.entry((table.as_deref(), column.as_deref(), message.as_str())).or_default().extend(*row);
        }
        errors
    }

    fn bar(&self) -> Bar {
        let figures = &self.report.detail.figures;
        let total = rerun::figure(&self.report, "capital");
        let part = |(key, name): &(&str, &str)| {
            let unknown = || Figure::zero().named(name).remarked("These rules have no such charge.");
            let own = figures.get(*key).cloned().unwrap_or_else(unknown);
            // Only the 2013 proposal keeps its options apart from their risk classes.
            let options = figures.get("total.options").and(figures.get(&key.replace("total", "options")));
            options.into_iter().fold(own, |own, options| (own + options).named(name)).provided(total.value().map(drop))
        };
        let mut lacking: Vec<_> = Vec::new();
        for (table, column, _) in self.errors().into_keys() {
            let name = match table {
                Some(table) if table == SENSITIVITIES.name && column.is_none() => {
                    Some("positions for the sensitivities")
                }
                _ => column.or(table),
            };
            lacking.extend(name.filter(|name| !lacking.contains(name)));
        }
        let remark = if lacking.is_empty() { String::new() } else { format!("Needs: {}", lacking.join(", ")) };
        Bar { label: self.label.clone(), parts: TOTALS.iter().map(part).collect(), total, remark }
    }

    fn needs(&self) -> Vec<ListingRow> {
        let mut rows = vec![ListingRow::heading(&self.label)];
        for ((table, column, message), numbers) in self.errors() {
            let numbers = row_list(&numbers);
            let place: Vec<_> = [table, numbers.as_deref(), column].into_iter().flatten().collect();
            rows.push(row![place.join(", "), message]);
        }
        if rows.len() == 1 {
            rows.push(row!["", "Nothing: the result is complete."]);
        }
        rows
    }
}
