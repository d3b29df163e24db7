//! The same trades under every method.

use super::settings::{METHOD, Method};
use super::tables::PROFILES;
use super::{CALCULATOR, EAD};
use crate::figure::Figure;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit};
use crate::rerun::{self, Rerun};
use crate::rulebook::Rulebook;
use crate::run::Run;

pub fn exhibit(run: &mut Run, chosen: Method, ead: &Figure) {
    let (case, own, ead) = (Rerun::of(run), run.rules.book, ead.clone());
    let has_profiles = !run.sheet(&PROFILES).is_blank();
    let note = "The same tables under each method. One that needs more data says what it lacks. Changed parameters apply only to the chosen rules.";
    run.exhibit(Exhibit::new("Comparison", "Exposure under each method", note, move || {
        let bar = |(book, method): (&Rulebook, Method)| {
            let label = format!("{}: {}", book.name, method.choice().label);
            let (label, total, remark) = if book.id == own.id && method == chosen {
                (label + " (chosen)", ead.clone(), String::new())
            } else {
                let report = case.with(book, METHOD.name, method.choice().value);
                let remark = rerun::doubt(&report).map(ToString::to_string).unwrap_or_default();
                (label, rerun::figure(&report, EAD.key), remark)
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
