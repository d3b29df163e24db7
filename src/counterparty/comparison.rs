//! The same trades under every method.

use super::settings::{METHOD, Method};
use super::tables::PROFILES;
use super::{CALCULATOR, EAD};
use crate::case::Case;
use crate::figure::{Figure, Gap};
use crate::report::Severity;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit};
use crate::rulebook::Rulebook;
use crate::run::Run;

pub fn exhibit(run: &mut Run, chosen: Method, ead: &Figure) {
    let (mut case, own, ead) = (run.case.clone(), run.rules.book, ead.clone());
    // Otherwise each rulebook would read the amounts in its own currency.
    run.context.currency.inspect(|currency| case.set("currency", currency.code())).ok();
    let has_profiles = !run.sheet(&PROFILES).is_blank();
    let note = "The same tables under each method. One that needs more data says what it lacks. Changed parameters apply only to the chosen rules.";
    run.exhibit(Exhibit::new("Comparison", "Exposure under each method", note, move || {
        let bar = |(book, method): (&Rulebook, Method)| {
            let label = format!("{}: {}", book.name, method.choice().label);
            let (label, (total, remark)) = if book.id == own.id && method == chosen {
                (label + " (chosen)", (ead.clone(), String::new()))
            } else {
                (label, elsewhere(&case, book, method))
            };
            Bar { label, parts: vec![total.clone()], total, remark }
        };
        let methods =
            methods(own).filter(|(_, method)| *method != Method::Epe || has_profiles || chosen == Method::Epe);
        let (category, total) = ("Method".to_owned(), "Total".to_owned());
        Body::Bars(Bars {
            category,
            series: vec![EAD.label.to_owned()],
            bars: methods.map(bar).collect(),
            total,
            upright: false,
        })
    }));
}

/// The mark-to-market method differs from one rulebook to the next. The others are shown once, under `own` if it can.
fn methods(own: &'static Rulebook) -> impl Iterator<Item = (&'static Rulebook, Method)> {
    Method::ALL.into_iter().flat_map(move |method| {
        let is_marked = method == Method::MarkToMarket;
        let books = (!is_marked).then_some(own).into_iter().chain(CALCULATOR.rulebooks);
        let offering = books.filter(move |book| Method::offered_by(book).any(|offered| offered == method));
        offering.take(if is_marked { usize::MAX } else { 1 }).map(move |book| (book, method))
    })
}

/// The exposure, and the first reason to doubt it.
fn elsewhere(case: &Case, book: &Rulebook, method: Method) -> (Figure, String) {
    let mut variant = case.clone();
    book.id.clone_into(&mut variant.rules);
    variant.overrides.retain(|_, _| book.id == case.rules);
    variant.set(METHOD.name, method.choice().value);
    let report = crate::calculate(&variant);
    let doubt = report.problems().iter().find(|problem| problem.severity != Severity::Info);
    let ead = report.detail.figures.get(EAD.key).cloned().unwrap_or_else(|| Figure::withheld(Gap::BadInput));
    (ead, doubt.map(ToString::to_string).unwrap_or_default())
}
