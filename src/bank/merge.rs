//! Takes the parts' problems, marks and exhibits into the bank's report.

use std::collections::HashSet;

use super::Calculated;
use super::part::CAPITAL;
use crate::order::Order as _;
use crate::report::exhibit::Exhibit;
use crate::report::{Problem, Report, Severity};
use crate::run::SETTINGS;

/// The sections that show a part as a whole, which its tab opens on.
const OVERVIEWS: [&str; 2] = ["Total", "Classes"];

pub fn parts_into(report: &mut Report, mut parts: Vec<Calculated>) {
    add_problems(&mut report.problems, &parts);
    // A reader starts from the whole, and a calculation ends with it.
    parts.order_by_key(|one| one.name != CAPITAL);
    let detail = &mut report.detail;
    let mut titles: HashSet<_> = detail.exhibits.iter().map(|exhibit| exhibit.title.clone()).collect();
    for one in &parts {
        let own = &one.report.detail;
        detail.rules_changed |= own.rules_changed;
        detail.waiting.extend(own.waiting.iter().cloned());
        add_new(&mut detail.settings_used, own.settings_used.iter().map(|name| one.part.alias(name)), |a, b| a == b);
        add_new(&mut detail.unverified, own.unverified.iter().copied(), |a, b| std::ptr::eq(*a, *b));
        if one.is_shown() {
            detail.inferred.extend(own.inferred.iter().cloned());
            let mut exhibits: Vec<_> = own.exhibits.iter().collect();
            exhibits.order_by_key(|exhibit| !OVERVIEWS.contains(&exhibit.section));
            detail.exhibits.extend(exhibits.into_iter().map(|exhibit| adopted(exhibit, one, &mut titles)));
        }
    }
    detail.parts = parts;
}

fn add_new<T>(list: &mut Vec<T>, items: impl Iterator<Item = T>, is_same: fn(&T, &T) -> bool) {
    for item in items {
        if !list.iter().any(|listed| is_same(listed, &item)) {
            list.push(item);
        }
    }
}

fn adopted(exhibit: &Exhibit, one: &Calculated, titles: &mut HashSet<String>) -> Exhibit {
    let mut exhibit = exhibit.clone();
    exhibit.part = Some(one.part.label);
    if !titles.insert(exhibit.title.clone()) {
        exhibit.title += &format!(" ({})", one.part.label.to_lowercase());
    }
    exhibit
}

/// Parts that share a table find the same faults in it, which are listed once.
fn add_problems(problems: &mut Vec<Problem>, parts: &[Calculated]) {
    let mut seen: HashSet<_> = problems.iter().cloned().collect();
    for one in parts {
        let own = one.report.problems().iter().filter(|problem| one.is_shown() || problem.severity != Severity::Info);
        for mut problem in own.map(|problem| placed(problem.clone(), one)) {
            if seen.insert(problem.clone()) {
                if !one.is_shown() {
                    problem.message.insert_str(0, "For the output floor, without internal ratings: ");
                }
                problems.push(problem);
            }
        }
    }
    problems.order_by_key(|problem| problem.severity);
}

/// Names the part, where the problem's place does not tell it.
fn placed(mut problem: Problem, one: &Calculated) -> Problem {
    match (problem.table.as_deref(), &mut problem.column) {
        (Some(SETTINGS), Some(name)) => *name = one.part.alias(name).to_owned(),
        (Some("overrides"), Some(name)) => *name = format!("{}.{name}", one.part.id),
        (Some(SETTINGS | "overrides") | None, _) => {
            problem.message = format!("{}: {}", one.part.calculator.name, problem.message);
        }
        _ => {}
    }
    problem
}
