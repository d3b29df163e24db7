//! Iowa: public deposits beyond the bank's capital are secured, and all banks stand behind what is still lost.

mod collateral;
mod failure;

use super::compare;
use super::tables::{PLEDGED, PUBLIC_DEPOSITS, PUBLIC_KINDS};
use crate::figure::{Figure, Gap};
use crate::report::Severity;
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::run::Run;
use crate::table::Row;

pub fn calculate(run: &mut Run) -> Figure {
    let (sheet, rules) = (run.sheet(&PUBLIC_DEPOSITS), run.rules.clone());
    let (mut rows, mut check) = (Vec::new(), Ok(()));
    sheet.read(&mut run.problems, |row| {
        balance(row);
        match row.choice("kind") {
            Ok(kind) => rows.push((kind, row.index)),
            Err(gap) => check = Err(gap),
        }
    });
    if sheet.is_blank() {
        check = Err(Gap::BadInput);
        run.report_table(
            Severity::Error,
            &PUBLIC_DEPOSITS,
            "There are no public deposits yet. Enter them, or their total.",
        );
    }
    let of_kind = |kind| rows.iter().filter(|row| row.0 == kind).map(|row| row.1).collect::<Vec<_>>();
    let total = |kind| sheet.total(&of_kind(kind), balance).provided(check);
    let deposits = total("iowa").cited(rules.rule("public_deposits"));
    let capital = capital(run);
    run.publish("public_deposits", &deposits);
    run.publish("total_capital", &capital);

    let (held, items) = collateral::read(run).unzip();
    let loss = failure::waterfall(run, &sheet, &of_kind("iowa"), &deposits);
    let assessment = failure::assessment(run);
    let backed = deposits.min(&capital.at_least_zero()).named("Deposits that capital stands behind");
    let required = run.unless_errors(&deposits - &backed).cited(rules.rule("required_collateral"));
    let bars = vec![
        (deposits.clone(), vec![("To be secured", required.clone()), ("Backed by capital", backed)]),
        (required.clone(), vec![("To be secured", required.clone())]),
    ];
    compare(run, &PLEDGED, held, &required, bars);

    let mut lines = vec![row![PUBLIC_KINDS[0].label, deposits, "Counted"]];
    lines
        .extend(PUBLIC_KINDS[1..].iter().map(|kind| row![kind.label, total(kind.value).named(kind.label), "Left out"]));
    let listing = Listing::new(&["Kind", "Balance with interest", "In the pledge"], lines);
    run.exhibit(Exhibit::new("Cover", "Public deposits", rules.rule("public_deposits").why, || Body::Listing(listing)));
    [items, loss, assessment].into_iter().flatten().for_each(|exhibit| run.exhibit(exhibit));
    required
}

fn balance(row: &Row) -> Figure {
    let amount = row.figure("amount");
    match row.optional("accrued_interest", Row::figure) {
        Some(interest) => (amount + interest).named(format_args!("Balance with interest, {}", row.title())),
        None => amount,
    }
}

fn capital(run: &mut Run) -> Figure {
    let rule = run.rules.rule("total_capital");
    let whole =
        run.capital_or_setting("eligible_capital", "total_capital").named("Capital of the whole bank").cited(rule);
    if run.part("capital").is_some() {
        let message = "Eligible capital is taken as total capital. Iowa counts no provisions or unrealised gains in \
                       tier 2, so any that the bank has make the pledge too low.";
        run.report_table(Severity::Info, &PUBLIC_DEPOSITS, message);
    }
    match run.choice("charter") {
        Ok("out-of-state") => {
            let (iowa, all) = (run.figure("iowa_deposits"), run.figure("total_deposits"));
            let share = super::share_of(run, "iowa_deposits", &iowa, &all);
            (whole * share.named("Iowa's share of deposits")).cited(run.rules.rule("branch_capital"))
        }
        charter => whole.provided(charter.map(drop)),
    }
}
