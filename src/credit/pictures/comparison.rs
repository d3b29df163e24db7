//! The same book under each rulebook and approach.

use super::super::CALCULATOR;
use super::super::book::Book;
use crate::figure::Figure;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit};
use crate::rerun::{self, Rerun};
use crate::rulebook::Rulebook;
use crate::run::Run;

const APPROACHES: [(&str, &str); 3] =
    [("standardised", "standardised"), ("irb-foundation", "foundation IRB"), ("irb-advanced", "advanced IRB")];

pub fn exhibit(run: &mut Run, book: &Book, capital: &Figure) {
    let (case, capital) = (Rerun::of(run), capital.clone());
    let has_ratings = !book.exposures.filled(&["pd", "slot"]).is_empty();
    let mut note = "Capital for the same tables. Deductions and expected losses come on top.".to_owned();
    if !has_ratings {
        note += " Give each loan a PD and an LGD to see internal ratings too.";
    }
    note += case.caveat();
    run.exhibit(Exhibit::new("Comparison", "The book under each approach", note, move || {
        let mut bars = vec![bar("As entered".to_owned(), capital, String::new())];
        for rules in CALCULATOR.rulebooks {
            let has_irb = has_ratings && rules.has("irb");
            let approaches = APPROACHES.iter().take(if has_irb { APPROACHES.len() } else { 1 });
            bars.extend(approaches.map(|approach| variant(&case, rules, *approach)));
        }
        let (category, total) = ("Approach".to_owned(), "Capital".to_owned());
        Body::Bars(Bars { category, series: vec![total.clone()], bars, total, upright: false })
    }));
}

fn variant(case: &Rerun, rules: &Rulebook, (approach, name): (&str, &str)) -> Bar {
    let report = case.with(rules, "approach", approach);
    let remark = rerun::doubt(&report).map(ToString::to_string).unwrap_or_default();
    bar(format!("{}, {name}", short_name(rules)), rerun::figure(&report, "capital"), remark)
}

/// The abbreviation in its name, as in “… (SA-CH), 2011”, or else the name without its year.
fn short_name(rules: &Rulebook) -> &str {
    let short = match rules.name.split_once('(') {
        Some((_, rest)) => rest.split([' ', ')']).next(),
        None => rules.name.split(',').next(),
    };
    short.unwrap_or(rules.name)
}

fn bar(label: String, capital: Figure, remark: String) -> Bar {
    Bar { label, parts: vec![capital.clone()], total: capital, remark }
}
