//! Which of the pledged items Iowa accepts.

use crate::cell::Rating;
use crate::deposits::tables::{BONDS, PLEDGED, SECURITIES};
use crate::figure::{Figure, Gap, Trace};
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::Row;

/// The eligible total, and a table of the items.
pub fn read(run: &mut Run) -> Option<(Figure, Exhibit)> {
    let (sheet, rules) = (run.sheet(&PLEDGED), run.rules.clone());
    let (mut items, mut check) = (Vec::new(), Ok(()));
    sheet.read_wholly(&mut run.problems, |row| {
        row.figure("market_value");
        match objection(&rules, row) {
            Ok(objection) => items.push((row.index, objection)),
            Err(gap) => check = Err(gap),
        }
    });
    if sheet.is_blank() {
        return None;
    }
    let accepted: Vec<_> = items.iter().filter(|item| item.1.is_none()).map(|item| item.0).collect();
    let total =
        sheet.total(&accepted, |row| row.figure("market_value")).provided(check).cited(rules.rule("collateral"));
    let listing = Listing::lazy(&["Item", "Market value", "Verdict"], items.len(), move |index| {
        let row = sheet.row(items[index].0, Trace::Full);
        row![row.title().to_string(), row.figure("market_value"), items[index].1.unwrap_or("Counts")]
    });
    Some((total, Exhibit::new("Collateral", "Pledged items", rules.rule("collateral").why, || Body::Listing(listing))))
}

fn objection(rules: &Rules, row: &Row) -> Result<Option<&'static str>, Gap> {
    let kind = row.choice("kind")?;
    if kind == "other" {
        return Ok(Some("Left out: not a kind that Iowa accepts"));
    }
    let is_physical = SECURITIES.contains(&kind) && row.is_yes("physical")?;
    if is_physical {
        return Ok(Some("Left out: not in book-entry form"));
    }
    if !BONDS.contains(&kind) {
        return Ok(None);
    }
    let lowest = rules.rule(&format!("collateral.{kind}")).values.first().ok_or(Gap::MissingRule)?;
    Ok(match row.rating("rating")? {
        Rating::Unrated if kind == "neighbouring-state" && row.choice("equivalent")? == "yes" => None,
        Rating::Unrated => Some("Left out: not rated"),
        rating => (!rating.at_least(lowest)).then_some("Left out: rated too low"),
    })
}
