//! Connected counterparties and consortia.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

const LOANS: [&str; 5] = [
    "counterparty=A group=G amount=1",
    "counterparty=a amount=2",
    "counterparty=B group=g amount=4",
    "counterparty=C amount=8",
    "counterparty=D amount=16",
];

#[test]
fn a_group_is_all_who_are_linked_by_a_name_or_a_chain() {
    assert_eq!(positions(bank(BIS, &LOANS), ["G", "C", "D"]), [7.0, 8.0, 16.0]);
    let links = ["counterparty=C link=control other=Holding", "counterparty=D link=control other=Holding"];
    assert_eq!(positions(bank(BIS, &LOANS).with("connections", &links), ["G", "C"]), [7.0, 24.0]);
    let links = [links[0], links[1], "counterparty=D link=dependence other=B"];
    assert_eq!(positions(bank(BIS, &LOANS).with("connections", &links), ["G"]), [31.0]);
}

#[test]
fn other_companies_of_the_banks_own_group_share_one_limit() {
    let rows = [
        "counterparty=A amount=15 limit_treatment=group-other",
        "counterparty=B amount=15 limit_treatment=group-other",
    ];
    bank(CH, &rows).run().is("breaches", "1").is("headroom.single", "-5");
}

#[test]
fn a_consortiums_debt_goes_to_its_members_without_joining_them() {
    let rows = ["counterparty=K amount=20", "counterparty=A amount=6", "counterparty=B amount=1"];
    let links =
        ["counterparty=A link=consortium other=K share=75%", "counterparty=B link=consortium other=K share=25%"];
    let bank = bank(BIS, &rows).with("connections", &links);
    assert_eq!(positions(bank.clone(), ["K", "A", "B"]), [20.0, 21.0, 6.0]);
    // The 15 in A's large exposure are not counted again.
    bank.run().is("total", "41").is("aggregate", "26");
    // A's short deposit is outside the overall limit, and its share alone is not large.
    let rows = ["counterparty=K amount=12", "counterparty=A class=bank rating=AA maturity=1m amount=40"];
    super::bank(CH, &rows)
        .with("connections", &["counterparty=A link=consortium other=K share=50%"])
        .run()
        .is("aggregate", "12");
}

#[test]
fn a_doubtful_connection_is_pointed_out() {
    let linked = |link: &str| bank(BIS, &LOANS).with("connections", &[link]).run();
    linked("counterparty=C link=control other=Dd").says(Severity::Warning, "row 2, other: Nothing else names “Dd”");
    linked("counterparty=Cc link=consortium other=D share=40%").says(Severity::Warning, "Nothing else names “Cc”");
    linked("counterparty=C link=consortium other=G share=40%").refuses("A consortium stands alone");
    linked("counterparty=C link=consortium other=B share=40%").refuses("A consortium stands alone");
    linked("counterparty=C link=control other=c").refuses("cannot be linked to itself").lacks("large_exposures");
    linked("counterparty=C link=consortium other=D share=120%").refuses("connections, row 2, share");
    bank(BIS, &["amount=6", "amount=6"])
        .run()
        .is("large_exposures", "0")
        .says(Severity::Info, "rows 2, 3 has no counterparty");
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn neither_order_nor_splitting_changes_a_figure(loans in prop::collection::vec((0..9u8, 0..12u8, 1..15u32), 1..14), is_swiss: bool) {
        let row = |(client, group, amount): (u8, u8, u32)| {
            let group = if group < 3 { format!("group=G{group}") } else { String::new() };
            format!("counterparty=C{client} {group} amount={amount}")
        };
        let whole: Vec<_> = loans.iter().map(|(client, group, amount)| row((*client, *group, amount * 2))).collect();
        let halves: Vec<_> = loans.iter().rev().flat_map(|loan| [row(*loan), row(*loan)]).collect();
        let figures = |rows: &[String]| {
            let report = bank(if is_swiss { CH } else { BIS }, rows).set("free_capital", "7").run().0;
            report.figures().map(|(key, value)| (key.to_owned(), value)).collect::<Vec<_>>()
        };
        prop_assert_eq!(figures(&whole), figures(&halves));
    }
}
