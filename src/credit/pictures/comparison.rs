//! The same book under each rulebook and approach.

use super::super::CALCULATOR;
use super::super::book::Book;
use crate::case::Case;
use crate::figure::{Figure, Gap};
use crate::report::Severity;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit};
use crate::rulebook::Rulebook;
use crate::run::Run;

const APPROACHES: [(&str, &str); 3] =
    [("standardised", "standardised"), ("irb-foundation", "foundation IRB"), ("irb-advanced", "advanced IRB")];

pub fn exhibit(run: &mut Run, book: &Book, capital: &Figure) {
    let (mut case, capital) = (run.case.clone(), capital.clone());
    // Otherwise each rulebook would read the amounts in its own currency.
    run.context.currency.inspect(|currency| case.set("currency", currency.code())).ok();
    let has_ratings = !book.exposures.filled(&["pd", "slot"]).is_empty();
    let mut note = "Capital for the same tables. Deductions and expected losses come on top.".to_owned();
    if !has_ratings {
        note += " Give each loan a PD and an LGD to see internal ratings too.";
    }
    if !case.overrides.is_empty() {
        note += " Changed parameters apply only to the chosen rules.";
    }
    run.exhibit(Exhibit::new("Comparison", "The book under each approach", note, move || {
        let mut bars = vec![bar("As entered".to_owned(), capital, String::new())];
        for rules in CALCULATOR.rulebooks {
            let has_irb = has_ratings && rules.rules.iter().any(|rule| rule.key == "irb");
            let approaches = APPROACHES.iter().take(if has_irb { APPROACHES.len() } else { 1 });
            bars.extend(approaches.map(|approach| variant(&case, rules, *approach)));
        }
        let (category, total) = ("Approach".to_owned(), "Capital".to_owned());
        Body::Bars(Bars { category, series: vec![total.clone()], bars, total, upright: false })
    }));
}

fn variant(case: &Case, rules: &Rulebook, (approach, name): (&str, &str)) -> Bar {
    let mut variant = case.clone();
    if rules.id != case.rules {
        rules.id.clone_into(&mut variant.rules);
        variant.overrides.clear();
    }
    variant.set("approach", approach);
    let report = crate::calculate(&variant);
    let capital = report.detail.figures.get("capital").cloned().unwrap_or_else(|| Figure::withheld(Gap::BadInput));
    let problem = report.problems().first().filter(|problem| problem.severity != Severity::Info);
    bar(format!("{}, {name}", short_name(rules)), capital, problem.map(ToString::to_string).unwrap_or_default())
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
