//! Who pays when a bank fails: this one, or another.

use std::sync::Arc;

use indexmap::IndexMap;

use super::balance;
use crate::cell::name_key;
use crate::deposits::{rates_for, share_of};
use crate::figure::{Figure, Trace};
use crate::report::exhibit::{Body, Exhibit, Listing, Waterfall, row};
use crate::run::Run;
use crate::table::Sheet;

/// After insurance, in the order in which they pay: the setting, the figure's key and its label.
const SOURCES: [(&str, &str, &str); 3] = [
    ("collateral_proceeds", "loss.collateral", "Paid from the collateral"),
    ("asset_proceeds", "loss.assets", "Paid from the bank's assets"),
    ("sinking_fund", "loss.sinking_fund", "Paid by the sinking fund"),
];

pub fn waterfall(run: &mut Run, sheet: &Sheet, rows: &[usize], deposits: &Figure) -> Option<Exhibit> {
    if !SOURCES.iter().any(|(setting, ..)| run.is_set(setting)) {
        return None;
    }
    let insured = insured(run, sheet, rows).provided(deposits.value().map(drop)).named("Paid by federal insurance");
    run.publish("loss.insurance", &insured);
    let mut left = (deposits - &insured).named("Uninsured deposits");
    let mut steps = vec![insured];
    for (setting, key, label) in SOURCES {
        let paid = left.min(&run.figure(setting)).named(label);
        run.publish(key, &paid);
        left = (left - &paid).named(format_args!("Unpaid after step {}", steps.len() + 1));
        steps.push(paid);
    }
    let rule = run.rules.rule("loss.order");
    let assessed = left.named(rule.label).cited(rule);
    run.publish("loss.assessed", &assessed);
    steps.push(assessed);
    let waterfall = Waterfall { steps, total: deposits.clone() };
    Some(Exhibit::new("Failure", "Who pays if this bank fails", rule.why, || Body::Waterfall(waterfall)))
}

fn insured(run: &mut Run, sheet: &Sheet, rows: &[usize]) -> Figure {
    let limit = rates_for(run, "loss.insurance").threshold(&run.rules.get("loss.insurance"));
    let (mut depositors, mut check) = (IndexMap::<_, Vec<_>>::new(), Ok(()));
    for row in rows.iter().map(|index| sheet.row(*index, Trace::Bare)) {
        match row.text("depositor") {
            Ok(name) => depositors.entry(name_key(name)).or_default().push(row.index),
            Err(gap) => check = Err(gap),
        }
        // An error in the cell was reported when the table was read, but an empty cell was no fault then.
        if !row.has("depositor") {
            row.drain(&mut run.problems);
        }
    }
    let (sheet, accounts): (_, Arc<[_]>) = (sheet.clone(), depositors.into_values().collect());
    let insured = Figure::total(Trace::Full, accounts.len(), move |depositor, trace| {
        let rows: Vec<_> = accounts[depositor].iter().map(|index| sheet.row(*index, trace)).collect();
        Figure::sum(rows.iter().map(balance)).min(&limit).named(format_args!("Insured, {}", rows[0].title()))
    });
    insured.provided(check)
}

pub fn assessment(run: &mut Run) -> Option<Exhibit> {
    const SETTINGS: [&str; 3] = ["average_uninsured_funds", "statewide_uninsured_funds", "loss_to_assess"];
    if !SETTINGS.iter().any(|setting| run.is_set(setting)) {
        return None;
    }
    let [own, all, loss] = SETTINGS.map(|setting| run.figure(setting));
    let share = share_of(run, SETTINGS[0], &own, &all).named("This bank's share");
    let rule = run.rules.rule("assessment");
    let due = (&share * &loss).cited(rule);
    run.publish("assessment", &due);
    let mut rows: Vec<_> = [own, all, share, loss].iter().map(|step| row![step.label(), step]).collect();
    rows.push(row![due.label(), &due].total());
    let listing = Listing::new(&["Step", "Value"], rows);
    Some(Exhibit::new("Failure", "What this bank pays if another fails", rule.why, || Body::Listing(listing)))
}
