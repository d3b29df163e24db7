//! Each threshold exactly at, just under and just over.

use super::*;

fn one(amount: &str) -> Bank {
    bank(BIS, &[format!("counterparty=A amount={amount}")])
}

#[test]
fn an_exposure_is_large_from_ten_percent_and_too_large_above_twenty_five() {
    for (amount, large, breaches, headroom) in [
        ("9.99", "0", "0", "15.01"),
        ("10", "1", "0", "15"),
        ("10.01", "1", "0", "14.99"),
        ("24.99", "1", "0", "0.01"),
        ("25", "1", "0", "0"),
        ("25.01", "1", "1", "-0.01"),
    ] {
        one(amount).run().is("large_exposures", large).is("breaches", breaches).is("headroom.single", headroom);
    }
}

fn many(last: &str) -> Bank {
    let mut rows: Vec<_> = (0..39).map(|client| format!("counterparty=C{client} amount=20")).collect();
    rows.extend(["counterparty=Small amount=9".to_owned(), format!("counterparty=Last {last}")]);
    bank(BIS, &rows)
}

#[test]
fn all_large_exposures_may_reach_eight_times_capital() {
    for (amount, headroom, excess) in [("19.99", "0.01", "0"), ("20", "0", "0"), ("20.01", "-0.01", "0.01")] {
        many(&format!("amount={amount}")).run().is("headroom.aggregate", headroom).is("excess", excess);
    }
}

#[test]
fn short_claims_on_banks_are_outside_the_overall_limit() {
    for (term, aggregate) in [("2m", "780"), ("3m", "780"), ("92d", "800")] {
        many(&format!("class=bank amount=20 original_maturity={term}"))
            .run()
            .is("total", "800")
            .is("aggregate", aggregate);
    }
    let rows = [
        "counterparty=B class=bank rating=AA amount=60 maturity=3m",
        "counterparty=B class=bank rating=AA amount=36 maturity=4m",
    ];
    let guarantee = |terms| format!("name=G instrument=guarantee class=bank amount=20 {terms}");
    let [short, long] = ["maturity=2m original_maturity=3m", "original_maturity=5y"].map(guarantee);
    for covers in [[&short, &long], [&long, &short]] {
        one("20 maturity=2m original_maturity=3m").with("covers", &covers).run().is("aggregate", "20");
    }
    // What is left, 9, is no longer large.
    bank(CH, &rows).run().is("total", "24").is("aggregate", "0");
}

#[test]
fn a_bank_has_a_higher_limit_under_the_international_approach() {
    let limit = |rules, capital: &str| {
        let deposit =
            bank(rules, &["counterparty=B class=bank rating=A maturity=1y amount=0"]).set("amounts_in", "millions");
        deposit.set("eligible_capital", capital).run().float("headroom.single") / 1e6
    };
    assert_eq!(
        ["249", "250", "251", "999", "1000", "1004"].map(|capital| limit(BIS, capital)),
        [249.0, 250.0, 250.0, 250.0, 250.0, 251.0]
    );
    assert_eq!(limit(CH, "200"), 50.0);
    let group = [
        "counterparty=B group=G class=bank amount=30",
        "counterparty=B class=equity amount=5",
        "counterparty=C group=G amount=1",
    ];
    bank(BIS, &group[..2]).run().is("breaches", "0");
    bank(BIS, &group).run().is("breaches", "1");
    bank(BIS, &[group[0], "counterparty=C group=G class=covered-bond amount=5"]).run().is("breaches", "0");
    bank(BIS, &["counterparty=B class=bank amount=30 limit_treatment=group-other"]).run().is("breaches", "1");
}

#[test]
fn free_capital_must_cover_the_excess_in_full() {
    for (free, uncovered, aggregate) in
        [("0", "5", "30"), ("4.99", "0.01", "25.01"), ("5", "0", "25"), ("5.01", "0", "25")]
    {
        one("30")
            .set("free_capital", free)
            .run()
            .is("breaches", "1")
            .is("excess", "5")
            .is("excess.uncovered", uncovered)
            .is("aggregate", aggregate);
    }
}

#[test]
fn only_the_excess_that_a_merger_alone_has_caused_needs_no_cover() {
    for (before, joined, excess) in [(20, 20, "0"), (60, 1, "35"), (1, 26, "1")] {
        let rows = [
            format!("counterparty=A group=G amount={before}"),
            format!("counterparty=B group=G amount={joined} limit_treatment=merger"),
        ];
        bank(BIS, &rows).run().is("breaches", "1").is("excess", excess);
    }
}

#[test]
fn bad_input_withholds_every_verdict() {
    one("30").set("eligible_capital", "").run().refuses("settings, eligible_capital").lacks("breaches");
    one("30").set("eligible_capital", "0").run().refuses("must be above zero");
    bank(BIS, &["counterparty=A amount=30", "counterparty=B amount=x"])
        .run()
        .refuses("row 3, amount")
        .lacks("large_exposures");
    one("30").with("covers", &["instrument=guarantee class=bank amount=5"]).run().refuses("covers, row 2, name");
}

#[test]
fn each_group_shows_its_headroom() {
    let groups = Bank::example("large-exposures-international").run().listing("Every group");
    assert_eq!(groups[0], "Big bank | 53,000,000 | 53% | 100,000,000 | 47,000,000 | Large");
    assert_eq!(groups[1], "Steel group | 28,000,000 | 28% | 25,000,000 | −3,000,000 | Above its limit");
}
