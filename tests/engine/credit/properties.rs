//! What must hold for any book: seeded, and made of rows that every rulebook can read.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

const BORROWERS: &[&str] = &[
    "class=corporate rating=unrated",
    "class=corporate rating=B",
    "class=corporate rating=AA",
    "class=corporate rating=BB property=commercial property_value=900",
    "class=sovereign rating=BBB",
    "class=bank rating=A financial=regulated",
    "class=mortgage property_value=700",
    "class=other-retail",
    "class=revolving-retail",
];
const STATES: &[&str] = &[
    "",
    "",
    "",
    "instrument=commitment",
    "instrument=lombard",
    "subordinated=yes",
    "defaulted=yes best_estimate=30%",
    "currency=USD",
];
const COVERS: &[&str] = &[
    "instrument=cash",
    "instrument=cash currency=USD maturity=2y",
    "instrument=netted-deposit",
    "instrument=gold",
    "instrument=index-equity",
    "instrument=sovereign-bond rating=AAA maturity=6y",
    "instrument=other-bond rating=BBB maturity=18m",
    "instrument=receivables",
    "instrument=physical",
    "instrument=pension-assets",
    "instrument=guarantee class=bank rating=AA",
    "instrument=guarantee class=bank rating=CCC",
    "instrument=guarantee class=corporate rating=A pd=0.2%",
    "instrument=credit-derivative class=home-sovereign restructuring=no",
    "instrument=credit-derivative class=bank rating=A restructuring=no maturity=3y",
];

#[derive(Clone, Debug)]
struct Case {
    rules: &'static str,
    settings: [&'static str; 3],
    /// Cells, and the amount.
    loans: Vec<(String, u32)>,
    covers: Vec<(String, u32)>,
}

impl Case {
    fn bank(&self) -> Bank {
        let rows = |rows: &[(String, u32)]| {
            rows.iter().map(|(cells, amount)| format!("{cells} amount={amount}")).collect::<Vec<_>>()
        };
        let [approach, collateral, real_estate] = self.settings;
        let bank =
            book(self.rules, &rows(&self.loans)).with("covers", &rows(&self.covers)).set("other_retail", "100000");
        let approach = if self.rules == CH { "standardised" } else { approach };
        bank.set("approach", approach).set("collateral_approach", collateral).set("real_estate", real_estate)
    }

    fn assets(&self) -> f64 {
        self.bank().run().float("rwa")
    }
}

fn cases() -> impl Strategy<Value = Case> {
    let loan = (select(BORROWERS), select(STATES), 1..40u32, 1..8u32, 1..500u32);
    let cover = (select(COVERS), 0..3usize, 0..3usize, 1..300u32);
    let settings = (
        select(vec!["standardised", "standardised", "irb-foundation", "irb-advanced"]),
        select(vec!["simple", "comprehensive"]),
        select(vec!["whole-loan", "loan-splitting"]),
    );
    (select(&ALL[..]), settings, vec(loan, 3..6), vec(cover, 1..6)).prop_map(|(rules, settings, loans, covers)| {
        let loan = |(id, (borrower, state, pd, years, amount)): (usize, (&str, &str, u32, u32, u32))| {
            let risk = format!("pd={}% lgd={}% maturity={}m sales=20000000", f64::from(pd) / 4.0, 5 + pd, years * 13);
            (format!("id=L{id} counterparty=C{id} property_id=P{id} {risk} {borrower} {state}"), amount * 2)
        };
        let cover = |(cells, one, other, amount): (&str, usize, usize, u32)| {
            (format!("exposure=L{one}+L{other} {cells}"), amount * 2)
        };
        Case {
            rules,
            settings: settings.into(),
            loans: loans.into_iter().enumerate().map(loan).collect(),
            covers: covers.into_iter().map(cover).collect(),
        }
    })
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_order_of_rows_is_irrelevant(case in cases()) {
        let mut reversed = case.clone();
        reversed.loans.reverse();
        reversed.covers.reverse();
        prop_assert!((case.assets() - reversed.assets()).abs() < 1e-9);
    }

    #[test]
    fn no_cover_raises_the_charge(case in cases()) {
        let mut fewer = case.clone();
        fewer.covers.pop();
        prop_assert!(case.assets() <= fewer.assets() + 1e-9);
    }

    #[test]
    fn splitting_a_loan_or_a_cover_changes_nothing(case in cases()) {
        let mut split = case.clone();
        split.covers[0].1 /= 2;
        split.covers.push(split.covers[0].clone());
        split.loans[0].1 /= 2;
        split.loans.push((format!("{} id=Half", split.loans[0].0), split.loans[0].1));
        for (cells, _) in &mut split.covers {
            *cells = cells.replacen("L0", "L0+Half", 1);
        }
        prop_assert!((case.assets() - split.assets()).abs() < 1e-9);
    }
}

proptest! {
    #![proptest_config(Config { cases: 30, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn workings_recompute(case in cases()) {
        crate::examples::assert_workings_recompute(&case.bank().run().0);
    }
}

/// A long table is weighed in parts, side by side.
#[test]
fn a_long_book_adds_up_and_reports_its_problems_in_order() {
    let mut rows = vec!["class=other amount=2"; 40_000];
    book(CH, &rows).run().is("rwa", "80000");
    (rows[5], rows[20_000], rows[39_999]) = ("class=other amount=x", "class=other amount=y", "class=other amount=z");
    let report = book(CH, &rows).run().0;
    assert_eq!(report.problems().iter().filter_map(|problem| problem.row).collect::<Vec<_>>(), [7, 20_002, 40_001]);
}
