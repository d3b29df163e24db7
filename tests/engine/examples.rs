//! What holds for every built-in example, whatever its calculator.

use std::collections::HashSet;

use basel_workbench::internal::calculator::{CALCULATORS, Calculator};
use basel_workbench::internal::figure::{Figure, Operation};
use basel_workbench::internal::report::exhibit::{Entry, Exhibit};
use basel_workbench::internal::rulebook::Rules;
use basel_workbench::{Decimal, Report, Severity, calculate, examples};

use crate::support::Bank;

#[test]
fn every_file_is_an_example() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/static/examples")).unwrap();
    assert_eq!(examples().iter().filter(|(_, case)| case.example.is_some()).count(), files.count());
}

#[test]
fn each_meets_its_published_figures_without_a_warning() {
    for (id, case) in examples() {
        let report = calculate(&case);
        assert!(report.is_complete(), "{id}");
        assert_eq!(report.problems().iter().find(|problem| problem.severity != Severity::Info), None, "{id}");
        let example = case.example.unwrap();
        for published in &example.published {
            let [value, tolerance] =
                [&published.value, &published.tolerance].map(|text| text.parse::<Decimal>().unwrap());
            let ours = report.figure(&published.figure).unwrap();
            assert!((ours - value).abs() <= tolerance, "{id}: {} is {ours}, not {value}", published.figure);
        }
        let sections: Vec<_> = report.detail.exhibits.iter().map(|exhibit| exhibit.section).collect();
        assert!(example.section.is_none_or(|section| sections.contains(&section.as_str())), "{id}");
    }
}

/// The figures in the tables of these exhibits, and in those of every row that can be picked.
fn figures_of(exhibits: &[Exhibit]) -> Vec<Figure> {
    let (mut figures, mut titles) = (Vec::new(), HashSet::new());
    for exhibit in exhibits {
        assert!(titles.insert(&exhibit.title), "two exhibits are titled {}", exhibit.title);
        // Each regime's workings are opened by examples of its own.
        if exhibit.section == "Regimes" {
            continue;
        }
        if let Some(pick) = exhibit.pick() {
            figures.extend((0..pick.count).flat_map(|index| figures_of(&pick.exhibits(index))));
        }
        let listing = exhibit.listing();
        for entry in listing.rows(0..usize::MAX).flat_map(|row| row.entries) {
            if let Entry::Figure(figure) = entry {
                figures.push(figure);
            }
        }
    }
    figures
}

/// Opens every step as a reader would, and works it out again from its operands.
pub fn assert_workings_recompute(report: &Report) {
    let mut open: Vec<Figure> = report.detail.figures.values().cloned().collect();
    open.extend(figures_of(&report.detail.exhibits));
    // Rows are read again each time that they are opened, so a step is known by what it shows.
    let (mut seen, mut has_parameter) = (HashSet::new(), false);
    while let Some(figure) = open.pop() {
        assert!(figure.operation().is_some(), "{figure:?} has no workings");
        if figure.value().is_ok() && seen.insert(format!("{figure:?}")) {
            assert_eq!(figure.recomputed(), figure.value(), "{figure:?} = {}", figure.formula_text());
            if let Some(Operation::Total { is_grouped: true, .. }) = figure.operation() {
                let terms: Vec<_> = figure.operands(0..usize::MAX).iter().map(|term| term.float().unwrap()).collect();
                let (sum, size) = terms.iter().fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
                assert!((figure.float().unwrap() - sum).abs() <= 1e-9 * size, "{figure:?} is not {sum}");
            }
            has_parameter |= matches!(figure.operation(), Some(Operation::Parameter { .. }));
            open.extend(figure.operands(0..usize::MAX));
        }
    }
    assert!(has_parameter);
}

#[test]
fn workings_recompute_to_their_figures() {
    examples().iter().for_each(|(_, case)| assert_workings_recompute(&calculate(case)));
}

#[test]
fn each_runs_under_every_rulebook_or_says_why_not() {
    for (id, case) in examples() {
        for book in Calculator::find(&case.calculator).unwrap().rulebooks {
            let report = Bank(case.clone()).under(book.id).run().0;
            let is_refused =
                report.problems().iter().any(|problem| problem.severity == Severity::Error && problem.table.is_some());
            assert_ne!(report.is_complete(), is_refused, "{id} under {}: {:?}", book.id, report.problems());
        }
    }
}

#[test]
fn every_parameter_can_be_read() {
    for book in CALCULATORS.iter().flat_map(|calculator| calculator.rulebooks) {
        let rules = Rules::new(book, &Default::default(), &mut Default::default());
        for rule in book.rules {
            assert!(rules.list(rule.key).iter().all(|figure| figure.value().is_ok()), "{}: {}", book.id, rule.key);
        }
    }
}
