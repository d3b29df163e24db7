//! The same bank under every method.

use super::CALCULATOR;
use super::settings::APPROACHES;
use crate::figure::Figure;
use crate::report::Report;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit};
use crate::rerun::{self, Rerun};
use crate::rulebook::Rulebook;
use crate::run::Run;
use crate::table::Choice;

pub fn exhibit(run: &mut Run, capital: &Figure) {
    let (case, own, capital) = (Rerun::of(run), run.rules.book, capital.clone());
    let approach = run.rules.has("basic.alpha").then(|| run.choice("approach").ok()).flatten();
    let note = format!("The same tables and settings under each method.{}", case.caveat());
    run.exhibit(Exhibit::new("Comparison", "Capital under each method", note, move || {
        let bar = |(book, method): (&Rulebook, Option<&Choice>)| {
            let is_chosen = book.id == own.id && method.map(|method| method.value) == approach;
            let label = method.map_or_else(
                || book.name.to_owned(),
                |method| format!("{}: {}", book.name, method.label.to_lowercase()),
            );
            let report = case.with(book, "approach", method.map_or("", |method| method.value));
            bar(label, &report, is_chosen.then_some(&capital))
        };
        Body::Bars(Bars {
            category: "Method".to_owned(),
            series: vec!["From income".to_owned(), "Effect of own losses".to_owned()],
            bars: methods().map(bar).collect(),
            total: "Capital".to_owned(),
            upright: false,
        })
    }));
}

/// The approaches based on gross income, then each rulebook with a business indicator.
fn methods() -> impl Iterator<Item = (&'static Rulebook, Option<&'static Choice>)> {
    let has_approaches = |book: &&Rulebook| book.has("basic.alpha");
    let (older, newer): (Vec<_>, Vec<_>) = CALCULATOR.rulebooks.iter().partition(has_approaches);
    let older = older.into_iter().flat_map(|book| APPROACHES.iter().map(move |approach| (book, Some(approach))));
    older.chain(newer.into_iter().map(|book| (book, None)))
}

/// `own` is the capital figure already on show, if this is the chosen method.
fn bar(label: String, report: &Report, own: Option<&Figure>) -> Bar {
    let figure = |key| report.detail.figures.get(key);
    let capital = own.cloned().unwrap_or_else(|| rerun::figure(report, "capital"));
    let from_income = figure("bi_component").unwrap_or(&capital).clone().provided(capital.value().map(drop));
    let effect = (&capital - &from_income).named("Effect of own losses");
    let assumed = figure("loss_multiplier").or(figure("gross_income.average")).and_then(Figure::remark);
    let remark = match (rerun::doubt(report), assumed) {
        (Some(problem), _) if problem.row.is_some() => problem.to_string(),
        (Some(problem), _) => problem.message.clone(),
        (None, assumed) => assumed.unwrap_or_default().to_owned(),
    };
    let label = if own.is_some() { label + " (chosen)" } else { label };
    Bar { label, parts: vec![from_income, effect], total: capital, remark }
}
