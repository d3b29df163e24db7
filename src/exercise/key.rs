//! The answer key for a list of students.

use std::collections::HashSet;

use crate::cell;
use crate::export::{Line, Page, Style, Value};
use crate::figure::{Figure, Precision};

pub const MOST_SEEDS: usize = 500;

/// One name or number to a line. Those that are the same seed come once.
pub fn seeds(list: &str) -> Vec<&str> {
    let mut seen = HashSet::from([String::new()]);
    list.lines().map(cell::trim).filter(|seed| seen.insert(cell::name_key(seed))).collect()
}

/// Each row has a seed, its link, and its answers or why it has none.
pub fn key_page<'a>(
    headings: &[String],
    rows: impl Iterator<Item = (&'a str, String, Result<&'a [Figure], String>)>,
) -> Page {
    let text = |text: &str| Value::Text(text.to_owned());
    let head = ["Student"].into_iter().chain(headings.iter().map(String::as_str)).chain(["Link"]).map(text).collect();
    let number = |figure: &Figure| Value::Number(figure.shown(Precision::Working).replace(',', "").replace('−', "-"));
    let line = |(seed, link, answers): (&str, String, Result<&[Figure], String>)| {
        let cells = match answers {
            Ok(answers) => answers.iter().map(number).chain([Value::Text(link)]).collect(),
            Err(why) => vec![Value::Text(why)],
        };
        Line { style: Style::Plain, values: [vec![text(seed)], cells].concat() }
    };
    let rows = std::iter::once(Line { style: Style::Header, values: head }).chain(rows.map(line)).collect();
    Page { name: "Answer key".to_owned(), rows }
}
