//! What one exposure of 100 counts as. Pairs are the Swiss approach and the international one.

use super::*;

fn loan(rules: &str, cells: &str) -> Bank {
    bank(rules, &[format!("counterparty=A amount=100 maturity=2y {cells}")])
}

#[track_caller]
fn check(cases: &[(&str, [f64; 2])]) {
    for (cells, expected) in cases {
        assert_eq!([CH, BIS].map(|rules| positions(loan(rules, cells), ["A"])[0]), *expected, "{cells}");
    }
}

#[test]
fn each_class_has_its_weight_or_is_exempt() {
    check(&[
        ("rating=AAA", [100.0, 100.0]),
        ("rating=B provisions=30", [70.0, 70.0]),
        ("subordinated=yes", [250.0, 100.0]),
        ("defaulted=yes", [150.0, 100.0]),
        ("class=bank rating=AA", [25.0, 100.0]),
        ("class=home-sovereign", [0.0, 0.0]),
        ("class=sovereign rating=AA-", [0.0, 0.0]),
        ("class=sovereign rating=A+", [25.0, 100.0]),
        ("class=supranational", [25.0, 0.0]),
        ("class=central-counterparty", [0.0, 0.0]),
        ("class=covered-bond", [25.0, 0.0]),
        ("class=canton rating=AA-", [25.0, 20.0]),
        ("class=canton rating=A+", [50.0, 100.0]),
        ("class=canton rating=unrated", [25.0, 100.0]),
        ("class=equity holding=listed trading_book=yes", [125.0, 100.0]),
        ("class=equity holding=qualifying-unlisted", [166.666_667, 100.0]),
        ("class=equity holding=own", [0.0, 0.0]),
        ("class=covered-bond subordinated=yes", [250.0, 100.0]),
        ("class=securitisation rating=B", [0.0, 0.0]),
        ("class=premises", [0.0, 0.0]),
        ("limit_treatment=pool", [0.0, 0.0]),
        ("limit_treatment=group-exempt", [0.0, 0.0]),
        ("limit_treatment=property-company", [0.0, 100.0]),
    ]);
}

#[test]
fn a_home_secures_slices_or_exempts_half_its_value() {
    check(&[
        ("class=mortgage property_value=120", [43.0, 40.0]),
        ("property=residential property_value=200", [35.0, 0.0]),
        ("property=residential property_value=199.98", [35.0, 0.01]),
        ("property=commercial property_value=120 rating=AAA", [85.0, 100.0]),
    ]);
}

#[test]
fn limits_and_commitments_count_in_full_in_switzerland() {
    check(&[
        ("limit=130", [130.0, 100.0]),
        ("limit=70", [100.0, 100.0]),
        ("instrument=derivatives volume_limit=2000", [200.0, 100.0]),
        ("instrument=commitment maturity=1y original_maturity=1y", [100.0, 50.0]),
        ("instrument=commitment maturity=1y original_maturity=13m", [100.0, 100.0]),
        ("instrument=cancellable-commitment", [100.0, 0.0]),
        ("instrument=commitment syndication=offered", [100.0, 0.0]),
        ("instrument=commitment syndication=accepted", [100.0, 50.0]),
        ("instrument=commitment syndication=residual", [100.0, 100.0]),
        ("instrument=performance-bond", [50.0, 50.0]),
        ("instrument=unsettled-trade days_late=4", [0.0, 0.0]),
        ("instrument=unsettled-trade days_late=16", [50.0, 50.0]),
        ("instrument=free-delivery days_late=5", [0.0, 0.0]),
    ]);
    loan(BIS, "limit=130").run().says(Severity::Info, "which this approach does not count");
}

#[test]
fn an_underwriting_grows_day_by_day() {
    for (day, counts) in (-1..).zip([5.0, 10.0, 25.0, 25.0, 25.0, 50.0, 75.0, 100.0, 100.0]) {
        check(&[(&format!("instrument=underwriting underwriting_day={day}"), [counts; 2])]);
    }
}

#[test]
fn cover_offsets_a_part_or_moves_it_to_its_provider() {
    let cases = [
        ("cash", "comprehensive", [[60.0, 0.0], [60.0, 0.0]]),
        ("guarantee class=home-sovereign", "simple", [[60.0, 0.0], [60.0, 0.0]]),
        ("guarantee class=bank rating=A", "simple", [[60.0, 20.0], [60.0, 40.0]]),
        ("guarantee class=corporate rating=BBB", "simple", [[60.0, 40.0], [100.0, 0.0]]),
        ("credit-derivative class=corporate rating=A restructuring=no", "simple", [[76.0, 24.0], [76.0, 24.0]]),
        ("index-equity", "simple", [[60.0, 50.0], [60.0, 40.0]]),
        // 40 × (1 − 15% × √2).
        ("index-equity", "comprehensive", [[60.0, 50.0], [68.485_281, 0.0]]),
        ("sovereign-bond rating=AAA maturity=3y", "simple", [[68.0, 0.0], [60.0, 0.0]]),
        ("other-bond rating=BB maturity=3y", "simple", [[100.0, 0.0], [100.0, 0.0]]),
        ("guarantee class=corporate rating=D", "simple", [[100.0, 0.0], [100.0, 0.0]]),
        ("receivables", "comprehensive", [[100.0, 0.0], [100.0, 0.0]]),
    ];
    for (cover, approach, expected) in cases {
        let covered = |rules| {
            loan(rules, "")
                .with("covers", &[format!("name=P amount=40 instrument={cover}")])
                .set("collateral_approach", approach)
        };
        assert_eq!([CH, BIS].map(|rules| positions(covered(rules), ["A", "P"])), expected, "{cover}");
    }
    let guaranteed =
        loan(BIS, "").with("covers", &["name=G provider=P amount=400 instrument=guarantee class=bank rating=A"]);
    assert_eq!(positions(guaranteed.clone(), ["A", "P"]), [0.0, 100.0]);
    assert_eq!(positions(guaranteed.set("covered_part", "borrower"), ["A", "P"]), [100.0, 0.0]);
}

#[test]
fn swiss_lombard_loans_take_haircuts_or_the_flat_rate() {
    let lombard = |kind| loan(CH, kind).with("covers", &["name=P amount=40 instrument=index-equity"]);
    assert_eq!(positions(lombard("instrument=lombard"), ["A", "P"]), [66.0, 0.0]);
    assert_eq!(
        positions(lombard("instrument=flat-lombard").set("collateral_approach", "simple"), ["A", "P"]),
        [50.0, 0.0]
    );
}

#[test]
fn a_shared_cover_goes_by_amounts_and_a_basket_counts_for_each_name() {
    let shared = bank(BIS, &["id=1 counterparty=A amount=30", "id=2 counterparty=B amount=10"]);
    assert_eq!(positions(shared.with("covers", &["exposure=1+2 instrument=cash amount=20"]), ["A", "B"]), [15.0, 5.0]);
    let basket = loan(BIS, "instrument=basket-sold nth=1")
        .with("references", &["name=X class=corporate", "name=Y class=bank amount=7"]);
    assert_eq!(positions(basket, ["A", "X", "Y"]), [0.0, 100.0, 7.0]);
}

#[test]
fn derivatives_count_with_their_credit_equivalent() {
    let trades = ["id=S netting_set=N asset_class=interest-rate notional=2000 market_value=40 maturity=4y"];
    assert_eq!(positions(bank(BIS, &["counterparty=A netting_set=N"]).with("derivatives", &trades), ["A"]), [50.0]);
}

#[test]
fn the_flat_rate_mixes_with_netting_and_with_cash_in_the_same_currency() {
    for (cover, position) in [("cash", 30.0), ("netted-deposit", 30.0), ("cash currency=USD", 50.0)] {
        let flat = loan(CH, "instrument=flat-lombard").set("collateral_approach", "simple").table(
            "rates",
            "currency,spot",
            &["USD,1"],
        );
        assert_eq!(
            positions(flat.with("covers", &[format!("amount=40 instrument={cover}")]), ["A"]),
            [position],
            "{cover}"
        );
    }
}

#[test]
fn an_exempt_issuer_does_not_exempt_the_name_behind_its_note() {
    let note = loan(BIS, "instrument=credit-linked-note limit_treatment=group-exempt")
        .with("references", &["name=X class=corporate"]);
    assert_eq!(positions(note, ["A", "X"]), [0.0, 100.0]);
}

#[test]
fn what_cannot_be_counted_as_entered_is_refused() {
    loan(CH, "class=mortgage property_value=100 property_id=P limit=200").run().refuses("row 2, limit");
    loan(CH, "class=equity holding=qualifying-listed financial=regulated").run().refuses("row 2, holding");
    loan(BIS, "class=bank original_maturity=3m").run().refuses("row 2, original_maturity: It is shorter");
    loan(BIS, "class=bank maturity=1m").run().refuses("row 2, original_maturity");
}
