//! The readable report.

use basel_workbench::internal::cell::shortened;
use basel_workbench::internal::figure::{Figure, Precision, Unit};
use basel_workbench::internal::limits::count;
use basel_workbench::internal::report::exhibit::{Entry, Exhibit};
use basel_workbench::internal::report::row_list;
use basel_workbench::{Case, Problem, Report, Severity};
use indexmap::IndexMap;

use crate::text::{aligned, harmless, wrapped};

const MOST_ROWS: usize = 40;
const MOST_EXHIBITS: usize = 60;
const MOST_MESSAGES: usize = 30;

pub fn whole(case: Option<&Case>, report: &Report) -> String {
    let detail = &report.detail;
    let mut text = String::new();
    if let Some(name) = case.map(|case| &case.name).filter(|name| !name.is_empty()) {
        text += &wrapped(name, 0);
    }
    text.extend(detail.regimes().iter().map(|regime| wrapped(regime, 0)));
    let headline: Vec<_> = detail.figures.get(detail.headline.key).into_iter().chain(&detail.summary).collect();
    let line = |figure: &&Figure| {
        let unit = match figure.unit() {
            Unit::Amount => detail.currency,
            Unit::Money(currency) => Some(currency),
            _ => None,
        };
        let mut unit = unit.filter(|_| figure.value().is_ok()).map(|unit| unit.to_string()).unwrap_or_default();
        if figure.is_unverified() {
            unit += " (rests on an unverified rule)";
        }
        let value = if figure.value().is_ok() { figure.shown(Precision::Column) } else { "withheld".to_owned() };
        vec![figure.label().unwrap_or(detail.headline.label).to_owned(), value, unit]
    };
    if !headline.is_empty() {
        text += &format!("\n{}", aligned(&headline.iter().map(line).collect::<Vec<_>>(), |column| column == 1));
    }
    text += &problems(report.problems().iter());
    // Tables of withheld figures would only push the errors off the screen.
    if report.is_complete() {
        text.extend(detail.exhibits.iter().take(MOST_EXHIBITS).map(exhibit));
        if detail.exhibits.len() > MOST_EXHIBITS {
            text += &format!("\n… and {} more tables, which --export writes.\n", detail.exhibits.len() - MOST_EXHIBITS);
        }
    }
    text.trim_start().to_owned()
}

fn exhibit(exhibit: &Exhibit) -> String {
    let listing = exhibit.listing();
    let mut has_figures = vec![false; listing.columns.len()];
    let mut rows = vec![listing.columns.clone()];
    for row in listing.rows(0..MOST_ROWS) {
        for (entry, has_figures) in row.entries.iter().zip(&mut has_figures) {
            *has_figures |= matches!(entry, Entry::Figure(_));
        }
        let shown = |entry: &Entry| match entry {
            Entry::Empty => String::new(),
            Entry::Text(text) => shortened(text, 80).into_owned(),
            Entry::Figure(figure) => figure.shown(Precision::Column),
        };
        rows.push(row.entries.iter().map(shown).collect());
    }
    if listing.row_count > MOST_ROWS {
        rows.push(vec![format!("… and {} more rows, which --export writes.", count(listing.row_count - MOST_ROWS))]);
    }
    let title = exhibit.part.map_or_else(|| exhibit.title.clone(), |part| format!("{part}: {}", exhibit.title));
    format!("\n{}\n{}", harmless(&title), aligned(&rows, |column| has_figures.get(column) == Some(&true)))
}

/// Problems that differ only in their row are shown as one.
pub fn problems<'a>(problems: impl Iterator<Item = &'a Problem>) -> String {
    let mut groups: std::collections::BTreeMap<Severity, IndexMap<_, Vec<usize>>> = Default::default();
    for problem in problems {
        let key = (&problem.table, &problem.column, &problem.message);
        groups.entry(problem.severity).or_default().entry(key).or_default().extend(problem.row);
    }
    let mut text = String::new();
    for (severity, messages) in groups {
        text += match severity {
            Severity::Error => "\nErrors\n",
            Severity::Warning => "\nWarnings\n",
            _ => "\nNotes\n",
        };
        for ((table, column, message), rows) in messages.iter().take(MOST_MESSAGES) {
            let place: Vec<_> = [(*table).clone(), row_list(rows), (*column).clone()].into_iter().flatten().collect();
            text += &wrapped(&place.join(", "), 2);
            text += &wrapped(&shortened(message, 1_000), if place.is_empty() { 2 } else { 4 });
        }
        if messages.len() > MOST_MESSAGES {
            text += &format!("  … and {} more, which --json lists.\n", count(messages.len() - MOST_MESSAGES));
        }
    }
    text
}
