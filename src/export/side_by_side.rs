//! The figures of several reports, one column for each.

use indexmap::IndexMap;

use super::results::value;
use super::{Page, Style, Value};
use crate::report::Report;

/// Each report comes with its name. A figure that a report does not have is left empty.
pub fn side_by_side(columns: &[(&str, &Report)]) -> Page {
    let mut page = Page::new("Variants");
    let mut about = |style, heading: &str, text: &dyn Fn(&str, &Report) -> String| {
        let texts = columns.iter().map(|(name, report)| text(name, report));
        page.add_texts(style, [heading.to_owned(), String::new()].into_iter().chain(texts));
    };
    about(Style::Header, "Variant", &|name, _| name.to_owned());
    about(Style::Plain, "Rules", &|_, report| report.detail.regimes().join("; "));
    about(Style::Plain, "Currency", &|_, report| report.detail.currency.map(|own| own.to_string()).unwrap_or_default());
    about(Style::Plain, "Rows switched off", &|_, report| report.detail.rows_off.to_string());
    let figures = columns.iter().rev().flat_map(|(_, report)| &report.detail.figures);
    let mut labels = IndexMap::new();
    for (key, figure) in figures {
        labels.entry(key).or_insert(figure.label().unwrap_or(key));
    }
    for (key, label) in labels {
        let cell = |report: &Report| report.detail.figures.get(key).map_or(Value::Text(String::new()), value);
        let names = [label, key].map(|text| Value::Text(text.to_owned()));
        page.add(Style::Plain, names.into_iter().chain(columns.iter().map(|(_, report)| cell(report))));
    }
    page
}
