//! A report's figures, problems and exhibits, unrounded.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{Line, Page, Style, Value};
use crate::calculator::Calculator;
use crate::figure::{Figure, Unit};
use crate::report::exhibit::{Entry, Exhibit, Weight};
use crate::report::{Detail, Report, Severity};

pub const CHANGED: &str = "Calculated under changed rules.";

/// A page of figures, one of problems if there are any, and one for each section of exhibits.
pub fn results(name: &str, report: &Report) -> Vec<Page> {
    let mut sections: IndexMap<String, Page> = IndexMap::new();
    for exhibit in &report.detail.exhibits {
        add_exhibit(sections.entry(exhibit.chapter()).or_insert_with_key(|name| Page::new(name)), exhibit);
    }
    // A sheet may be printed or passed on alone.
    for page in sections.values_mut().filter(|_| report.detail.rules_changed) {
        page.rows.insert(0, Line { style: Style::Title, values: vec![Value::Text(CHANGED.to_owned())] });
    }
    std::iter::once(figures(name, report)).chain(problems(report)).chain(sections.into_values()).collect()
}

pub(super) fn value(figure: &Figure) -> Value {
    // With more digits than a spreadsheet keeps, these would be written as text.
    let shown = |value: Decimal| value.round_sf(15).unwrap_or(value).normalize();
    match (figure.value().map(|value| value.normalize()), figure.unit()) {
        (Err(_), _) => Value::Text("withheld".to_owned()),
        (Ok(value), Unit::Percent) => Value::Percent(format!("{}%", shown(value.saturating_mul(Decimal::ONE_HUNDRED)))),
        (Ok(value), Unit::Amount | Unit::Money(_)) => Value::Money(value.to_string()),
        (Ok(value), _) => Value::Number(shown(value).to_string()),
    }
}

pub(super) fn unit_name(unit: Unit, detail: &Detail) -> String {
    match unit {
        Unit::Amount => detail.currency.map(|currency| currency.to_string()).unwrap_or_default(),
        Unit::Money(currency) => currency.to_string(),
        Unit::Years => "years".to_owned(),
        _ => String::new(),
    }
}

fn figures(name: &str, report: &Report) -> Page {
    let (detail, mut page) = (&report.detail, Page::new("Figures"));
    let calculator = Calculator::find(&detail.calculator).map_or("Result", |calculator| calculator.name);
    page.add_texts(Style::Title, [if name.is_empty() { calculator } else { name }]);
    detail.regimes().into_iter().for_each(|regime| page.add_texts(Style::Title, [regime]));
    if !report.is_complete() {
        page.add_texts(Style::Title, ["The input has errors, so what depends on them is withheld."]);
    }
    page.add(Style::Plain, []);
    page.add_texts(Style::Header, ["Figure", "Value", "Unit", "Rule", "Key"]);
    for (key, figure) in &detail.figures {
        let unit = unit_name(figure.unit(), detail);
        let unverified = if figure.is_unverified() { " (rests on an unverified rule)" } else { "" };
        let rule = format!("{}{unverified}", figure.rule().map_or("", |rule| rule.cite));
        let label = Value::Text(figure.label().unwrap_or(key).to_owned());
        let rest = [unit, rule, key.clone()].map(Value::Text);
        page.add(
            if key == detail.headline.key { Style::Strong } else { Style::Plain },
            [label, value(figure)].into_iter().chain(rest),
        );
    }
    page
}

pub(super) fn problems(report: &Report) -> Option<Page> {
    let mut page = Page::new("Problems");
    page.add_texts(Style::Header, ["Severity", "Table", "Row", "Column", "Message"]);
    for problem in report.problems() {
        let severity = match problem.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "info",
        };
        let text = |text: &Option<String>| Value::Text(text.clone().unwrap_or_default());
        let row = problem.row.map_or(text(&None), |row| Value::Number(row.to_string()));
        let message = Value::Text(problem.message.clone());
        page.add(
            Style::Plain,
            [Value::Text(severity.to_owned()), text(&problem.table), row, text(&problem.column), message],
        );
    }
    (!report.problems().is_empty()).then_some(page)
}

fn add_exhibit(page: &mut Page, exhibit: &Exhibit) {
    let listing = exhibit.listing();
    if !page.rows.is_empty() {
        page.add(Style::Plain, []);
    }
    page.add_texts(Style::Title, [&exhibit.title]);
    page.add_texts(Style::Header, &listing.columns);
    for row in listing.rows(0..listing.row_count) {
        let values = row.entries.iter().map(|entry| match entry {
            Entry::Empty => Value::Text(String::new()),
            Entry::Text(text) => Value::Text(text.clone()),
            // A column of terms has no unit in its header.
            Entry::Figure(figure) if figure.unit() == Unit::Years && figure.value().is_ok() => {
                Value::Text(figure.shown(crate::figure::Precision::Working))
            }
            Entry::Figure(figure) => value(figure),
        });
        page.add(if row.weight == Weight::Plain { Style::Plain } else { Style::Strong }, values);
    }
}
