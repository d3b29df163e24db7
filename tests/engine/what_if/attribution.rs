use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::what_if::{change, components, edits};

use super::*;

fn accounts(before: &Bank, now: &Bank, key: &str) -> Vec<Vec<String>> {
    let [before, now] = [before, now].map(|bank| calculate(&bank.0).detail.figures[key].clone());
    let level = |level: &Vec<_>| {
        let part = |part: &basel_workbench::internal::what_if::Component| {
            format!("{} {}", part.label, part.effect.round_dp(8).normalize())
        };
        level.iter().map(part).collect()
    };
    components(&before, &now).iter().map(level).collect()
}

#[test]
fn a_change_is_split_between_the_charges() {
    // The net position goes from 600 to 300, and the gross one from 1,400 to 1,700.
    let accounts = accounts(
        &shares(&["1000", "-400"]),
        &shares(&["1000", "-700", "0"]).change_rule("equity.general", "10%"),
        "capital",
    );
    assert_eq!(accounts[0], ["Equity risk 6"]);
    assert!(
        accounts
            .iter()
            .any(|level| level.len() == 2 && level.concat().contains(" -18") && level.concat().contains(" 24")),
        "{accounts:?}"
    );
}

#[test]
fn changes_that_cancel_are_still_shown() {
    let accounts = accounts(&shares(&["1000", "-400"]), &shares(&["1000", "-700"]), "capital");
    assert!(
        accounts[0].len() == 2 && accounts[0].concat().contains(" -24") && accounts[0].concat().contains(" 24"),
        "{accounts:?}"
    );
}

#[test]
fn the_components_of_every_example_add_up_at_every_level() {
    for (id, case) in quick_examples() {
        let (before, mut changed) = (calculate(&case), case.clone());
        for spec in Calculator::find(&case.calculator).unwrap().tables {
            for column in spec.declared().filter(|column| column.is_size()).take(3) {
                let dial = Dial::new(&cell(spec.name, 0, column.name), &case, &before);
                dial.iter()
                    .filter_map(|dial| Some((dial, dial.value?)))
                    .for_each(|(dial, value)| dial.set(&mut changed, value * number("1.25")));
            }
        }
        let (now, key) = (calculate(&changed), before.detail.headline.key);
        let Some(whole) = now.figure(key).zip(before.figure(key)).map(|(now, before)| now - before) else { continue };
        for level in components(&before.detail.figures[key], &now.detail.figures[key]) {
            let sum: Decimal = level.iter().map(|part| part.effect).sum();
            assert!(
                (sum - whole).abs() <= whole.abs().max(Decimal::ONE) * number("0.00000001"),
                "{id}: {sum} for {whole}"
            );
        }
    }
}

#[test]
fn amounts_in_two_currencies_have_no_difference() {
    let francs = shares(&["1000"]);
    let euros = shares(&["2000"]).set("currency", "EUR").cell("positions", 2, "currency", "EUR");
    let [francs, more, euros] = [francs, shares(&["2000"]), euros].map(|bank| calculate(&bank.0));
    let from_francs =
        |now: &Report| change((&francs.detail.figures["capital"], &francs), (&now.detail.figures["capital"], now));
    assert_eq!((from_francs(&more), from_francs(&euros)), (Some(number("160")), None));
}

#[test]
fn what_was_changed_is_listed_without_the_rows_that_only_moved() {
    let before = shares(&["1", "2", "3"]);
    let mut now = before.clone().change_rule("equity.general", "10%");
    now.0.tables["positions"].splice_rows(0..1, 0);
    let words = |now: &Bank| {
        edits(&before.0, &now.0, 9)
            .0
            .iter()
            .map(|edit| format!("{}: {}", edit.what, edit.texts.join(" → ")))
            .collect::<Vec<_>>()
    };
    assert_eq!(words(&now), ["Changed rule equity.general:  → 10%", "Positions, S0: there → deleted"]);
    let mut both = before.clone().cell("positions", 4, "market_value", "9");
    both.0.tables["positions"].splice_rows(0..1, 0);
    assert_eq!(words(&both), ["Positions, S0: there → deleted", "Market value, S2: 3 → 9"]);
    assert_eq!(words(&before.clone().cell("positions", 3, "market_value", "5")), ["Market value, S1: 2 → 5"]);
}
