use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// Few names and sets, so that trades often offset.
const KINDS: &[&str] = &[
    "side=sold",
    "underlying=B",
    "payoff=put price=100 strike=90 delta=0.3",
    "asset_class=gold side=sold",
    "asset_class=commodity sector=metals underlying=Tin",
    "asset_class=credit rating=BB underlying=C",
    "asset_class=credit-index rating=A underlying=I side=sold",
    "asset_class=fx currency=USD unmodelled=yes",
    "asset_class=interest-rate currency=CHF side=pay-fixed unmodelled=yes",
    "asset_class=interest-rate currency=CHF side=receive-fixed unmodelled=yes",
];

const METHODS: &[(&str, &str)] = &[
    ("swiss-ch", "mark-to-market"),
    ("swiss-bis", "mark-to-market"),
    ("swiss-bis", "standardised"),
    ("basel-2017", "sa-ccr"),
];

/// A trade's terms, notional and value.
type Trade = (String, i32, i32);

fn book() -> impl Strategy<Value = Vec<Trade>> {
    let terms = (select(KINDS), select(&["S", "R"][..]), 1..3000).prop_map(|(kind, set, days)| {
        // Only a short trade does without its payment leg.
        let days = if kind.contains("unmodelled") { days } else { days % 365 };
        format!("{kind} netting_set={set} maturity={days}d")
    });
    vec((terms, 1..5000, -300..300), 1..10)
}

fn bank((rules, method): (&str, &str), book: &[Trade]) -> Bank {
    let rows: Vec<_> = book
        .iter()
        .map(|(terms, notional, value)| format!("{terms} notional={notional} market_value={value}"))
        .collect();
    trades(rules, &rows).set("method", method)
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(52), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_order_of_rows_does_not_matter_and_workings_recompute(method in select(METHODS), mut book in book()) {
        let ead = bank(method, &book).run().float("ead");
        book.reverse();
        exposure(&bank(method, &book), ead);
    }

    #[test]
    fn splitting_each_trade_in_two_changes_nothing(method in select(METHODS), book in book()) {
        let whole: Vec<_> = book.iter().map(|(terms, notional, value)| (terms.clone(), 2 * notional, 2 * value)).collect();
        bank(method, &[book.clone(), book].concat()).run().near("ead", bank(method, &whole).run().float("ead"), 1e-7);
    }

    #[test]
    fn cash_received_never_raises_the_exposure(method in select(METHODS), book in book(), cash in 0..900) {
        let set = if book[0].0.contains("netting_set=R") { "R" } else { "S" };
        let unsecured = of_set(bank(method, &book), "agreements", &[&format!("netting_set={set} currency=CHF margined=no")]);
        let secured = of_set(unsecured.clone(), "margin", &[&format!("netting_set={set} instrument=cash market_value={cash}")]);
        prop_assert!(secured.run().float("ead") <= unsecured.run().float("ead") + 1e-9);
    }
}

#[test]
fn very_many_sets_keep_their_workings_for_the_reader() {
    let outcome = trades("basel-2017", &vec!["netting_set= market_value=10"; 501]).run();
    outcome.near("ead", 501.0 * 1.4 * 330.0, 1e-6).is("netting_set.T501.ead", "462").lacks("netting_set.T1.add_on");
    assert!(outcome.0.explain("netting_set.T7.ead", 4).unwrap().contains("Aggregate add-on, T7"));
}

#[test]
fn every_method_in_the_comparison_keeps_the_case_s_currency() {
    let mut bank = trades("swiss-bis", &["currency=CHF"]).table("rates", "currency,spot", &[] as &[&str]);
    let with_currency = bank.run().listing("Exposure under each method");
    bank = bank.set("currency", "");
    assert_eq!(bank.run().listing("Exposure under each method"), with_currency);
}
