//! The counts of rules in `docs/coverage.md` are those of the rulebooks.

use basel_workbench::internal::calculator::CALCULATORS;

/// A line for each rulebook in the table: `market swiss-1997: 1 of 76`.
fn documented() -> Vec<String> {
    let mut lines = Vec::new();
    for row in include_str!("../../docs/coverage.md").lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        let ids: Vec<_> = cells[1].split('`').skip(1).step_by(2).collect();
        let counts = cells[4].split(',').next().unwrap();
        let counts = counts.strip_suffix(" each").map_or(counts.split("; ").collect(), |all| vec![all; ids.len() - 1]);
        assert_eq!(counts.len(), ids.len() - 1, "{}", cells[1]);
        lines.extend(ids[1..].iter().zip(counts).map(|(book, count)| format!("{} {book}: {count}", ids[0])));
    }
    lines
}

#[test]
fn every_rulebook_is_listed_with_its_unverified_rules() {
    let (mut documented, mut counted) = (documented(), Vec::new());
    for calculator in CALCULATORS.iter() {
        for book in calculator.rulebooks {
            let unverified = book.rules.iter().filter(|rule| rule.unverified.is_some()).count();
            counted.push(format!("{} {}: {unverified} of {}", calculator.id, book.id, book.rules.len()));
        }
    }
    documented.sort();
    counted.sort();
    assert_eq!(documented, counted);
}
