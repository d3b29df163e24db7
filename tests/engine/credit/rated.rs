//! Classes that go by rating, and conversion factors. Arrays are SA-CH, SA-BIS, Basel II and final Basel III.

use super::*;

/// The last notch of each step and the first of the next, then no rating.
const EDGES: [&str; 12] = ["AAA", "AA-", "A+", "A-", "BBB+", "BBB-", "BB+", "BB-", "B+", "B-", "CCC+", "unrated"];

#[track_caller]
fn scale(rules: &str, cells: &str, steps: [u16; 7]) {
    for (edge, rating) in EDGES.iter().enumerate() {
        let step = if edge == 11 { 6 } else { edge / 2 };
        assert_eq!(
            weight(rules, &format!("{cells} rating={rating}")),
            f64::from(steps[step]),
            "{rules} {cells} {rating}"
        );
    }
}

#[test]
fn each_class_has_its_scale_at_every_edge() {
    scale(CH, "class=sovereign", [0, 25, 50, 100, 100, 150, 100]);
    scale(CH, "class=corporate", [25, 50, 100, 100, 150, 150, 100]);
    scale(CH, "class=exchange", [25, 50, 100, 100, 150, 150, 100]);
    scale(CH, "class=public-body", [25, 50, 100, 100, 150, 150, 100]);
    scale(CH, "class=canton", [25, 50, 100, 100, 150, 150, 25]);
    scale(CH, "class=development-bank", [25, 50, 50, 100, 100, 150, 50]);
    scale(BIS, "class=taxing-body", [20, 50, 100, 100, 150, 150, 50]);
    scale(BIS, "class=joint-institution", [20, 50, 100, 100, 150, 150, 100]);
    for rules in [BIS, BASEL_II, BASEL_III] {
        scale(rules, "class=sovereign", [0, 20, 50, 100, 100, 150, 100]);
    }
    for rules in [BIS, BASEL_II] {
        scale(rules, "class=corporate", [20, 50, 100, 100, 150, 150, 100]);
        scale(rules, "class=development-bank", [20, 50, 50, 100, 100, 150, 50]);
        scale(rules, "class=bank original_maturity=3m", [20, 20, 20, 50, 50, 150, 20]);
        scale(rules, "class=bank original_maturity=92d", [20, 50, 50, 100, 100, 150, 50]);
    }
    scale(BASEL_III, "class=corporate", [20, 50, 75, 100, 150, 150, 100]);
    scale(BASEL_III, "class=canton", [20, 50, 50, 100, 100, 150, 50]);
    scale(BASEL_III, "class=development-bank", [20, 30, 50, 100, 100, 150, 50]);
    scale(BASEL_III, "class=bank bank_grade=b maturity=1y", [20, 30, 50, 100, 100, 150, 75]);
    scale(BASEL_III, "class=bank bank_grade=b original_maturity=3m", [20, 20, 20, 50, 50, 150, 50]);
    scale(BASEL_III, "class=covered-bond issue_rating=yes bank_grade=a", [10, 20, 20, 50, 50, 100, 20]);
    scale(BASEL_III, "class=covered-bond bank_grade=b", [10, 15, 25, 50, 50, 100, 35]);
}

#[test]
fn the_swiss_approach_goes_by_the_time_left_and_the_others_by_the_original_term() {
    scale(CH, "class=bank maturity=3m", [25, 25, 25, 50, 50, 150, 25]);
    scale(CH, "class=bank maturity=3y", [25, 50, 50, 100, 100, 150, 50]);
    scale(CH, "class=bank maturity=37m", [25, 50, 50, 100, 100, 150, 75]);
    assert_eq!(weights("class=bank rating=A maturity=1m original_maturity=5y"), [25.0, 50.0, 50.0, 30.0]);
    loan(BIS, "class=bank rating=A maturity=1m").run().refuses("row 2, original_maturity");
    let trade = "class=bank rating=BBB instrument=trade-loan";
    assert_eq!(["6m", "7m"].map(|term| weight(BASEL_III, &format!("{trade} original_maturity={term}"))), [20.0, 50.0]);
}

#[test]
fn some_classes_have_one_weight() {
    assert_eq!(weights("class=home-sovereign"), [0.0; 4]);
    assert_eq!(weights("class=supranational"), [25.0, 0.0, 0.0, 0.0]);
    assert_eq!(weights("class=central-counterparty"), [0.0, 0.0, 0.0, 2.0]);
    assert_eq!(weights("class=covered-bond rating=A"), [25.0, 20.0, 50.0, 15.0]);
    assert_eq!(weights("class=cash"), [0.0; 4]);
    assert_eq!(weights("class=other"), [100.0; 4]);
    assert_eq!(weights("class=in-collection"), [100.0, 100.0, 20.0, 20.0]);
    assert_eq!(weights("class=threshold-item"), [100.0, 100.0, 100.0, 250.0]);
    assert_eq!(weights("class=sovereign rating=BB local_weight=10%"), [10.0; 4]);
}

#[test]
fn of_several_ratings_the_higher_of_the_two_lowest_weights_applies() {
    let of = |[a, b, c]: [&str; 3]| weight(BASEL_III, &format!("class=corporate rating={a} rating_2={b} rating_3={c}"));
    assert_eq!(
        [of(["AA", "A", ""]), of(["A", "AA", ""]), of(["AA", "unrated", ""]), of(["AA", "AAA", "B"])],
        [50.0, 50.0, 20.0, 20.0]
    );
    for order in
        [["AA", "A", "B"], ["AA", "B", "A"], ["A", "AA", "B"], ["A", "B", "AA"], ["B", "AA", "A"], ["B", "A", "AA"]]
    {
        assert_eq!(of(order), 50.0, "{order:?}");
    }
}

#[test]
fn export_agency_scores_stand_in_for_a_sovereigns_rating() {
    let scores = |rules| std::array::from_fn(|score| weight(rules, &format!("class=sovereign export_score={score}")));
    assert_eq!(scores(CH), [0.0, 0.0, 25.0, 50.0, 100.0, 100.0, 100.0, 150.0]);
    assert_eq!(scores(BIS), [0.0, 0.0, 20.0, 50.0, 100.0, 100.0, 100.0, 150.0]);
    loan(CH, "class=sovereign export_score=8").run().refuses("export_score: Scores end at 7");
}

#[test]
fn a_short_term_rating_holds_for_its_paper_and_marks_the_issuers_other_claims() {
    let steps =
        ["A-1+", "P-2", "A-3", "NP"].map(|rating| weight(BIS, &format!("class=corporate short_rating={rating}")));
    assert_eq!(steps, [20.0, 50.0, 100.0, 150.0]);
    loan(BIS, "class=sovereign short_rating=A-1").run().refuses("only for banks and companies");
    loan(BIS, "class=bank short_rating=A-1 maturity=13m").run().refuses("cannot hold for a long claim");
    for (paper, short, long) in [("A-1", "50", "50"), ("A-2", "100", "50"), ("NP", "150", "150")] {
        let claim = "class=corporate amount=100 rating=A";
        let rows = [
            format!("id=S counterparty=X {claim} original_maturity=1y"),
            format!("id=P counterparty=x class=corporate amount=0 short_rating={paper}"),
            format!("id=T counterparty=X {claim} maturity=13m"),
            format!("id=O counterparty=Y {claim}"),
        ];
        book(BASEL_II, &rows).run().is("exposure.S.rwa", short).is("exposure.T.rwa", long).is("exposure.O.rwa", "50");
    }
}

#[test]
fn an_unrated_borrower_is_no_safer_than_its_sovereign() {
    assert_eq!(weights("class=corporate rating=unrated sovereign_rating=CCC"), [150.0, 150.0, 150.0, 100.0]);
    assert_eq!(weights("class=corporate rating=A sovereign_rating=CCC"), [50.0; 4]);
    loan(
        BASEL_III,
        "class=bank rating=unrated bank_grade=a sovereign_rating=B instrument=trade-letter original_maturity=3m",
    )
    .weighs("4");
    assert_eq!(
        weights("class=bank rating=unrated bank_grade=a maturity=1y sovereign_rating=BB"),
        [50.0, 50.0, 100.0, 100.0]
    );
}

#[test]
fn a_bank_may_do_without_ratings_for_companies_or_for_all() {
    let rows = ["class=corporate amount=100 rating=AA", "class=sovereign amount=1000 rating=AA"];
    for (policy, assets) in [("all", "25"), ("not-corporates", "100"), ("none", "1100")] {
        book(CH, &rows).set("ratings", policy).weighs(assets);
    }
    book(BASEL_III, &rows).set("ratings", "none").weighs("20").says(Severity::Info, "ratings: Nothing in this case");
}

#[test]
fn subordinated_debt_weighs_more() {
    assert_eq!(weights("class=corporate rating=AA subordinated=yes"), [250.0, 100.0, 100.0, 150.0]);
    assert_eq!(weights("class=corporate rating=AA subordinated=yes issue_rating=yes"), [250.0, 20.0, 20.0, 150.0]);
    assert_eq!(weight(BIS, "class=corporate rating=B subordinated=yes"), 150.0);
    assert_eq!(weight(BASEL_III, "class=public-body rating=AA issue_rating=yes subordinated=yes"), 20.0);
    assert_eq!(
        ["A-", "BBB+"].map(|rating| weight(CH, &format!("class=canton rating={rating} subordinated=yes"))),
        [50.0, 250.0]
    );
}

#[test]
fn final_basel_iii_knows_small_companies_and_specialised_lending() {
    let of_sales = |sales| weight(BASEL_III, &format!("class=corporate rating=unrated sales={sales}"));
    assert_eq!(["50000000", "50000001"].map(of_sales), [85.0, 100.0]);
    assert_eq!(weight(BASEL_III, "class=corporate rating=BB sales=1000"), 100.0);
    let of_kind = |kind| weight(BASEL_III, &format!("class=specialised rating=AA specialised={kind}"));
    assert_eq!(
        ["project-construction", "project", "project-high-quality", "object"].map(of_kind),
        [130.0, 100.0, 80.0, 100.0]
    );
    assert_eq!(weight(BASEL_III, "class=specialised rating=BBB issue_rating=yes specialised=project"), 75.0);
    let of_grade = |grade| weight(BASEL_III, &format!("class=bank rating=unrated maturity=1y bank_grade={grade}"));
    assert_eq!(["a-strong", "a", "b", "c"].map(of_grade), [30.0, 40.0, 75.0, 150.0]);
}

#[test]
fn each_off_balance_item_has_its_factor() {
    let items = [
        ("commitment maturity=1y original_maturity=1y", [25, 20, 20, 40]),
        ("commitment maturity=1y original_maturity=13m", [25, 50, 50, 40]),
        ("commitment maturity=13m", [50, 50, 50, 40]),
        ("cancellable-commitment", [0, 0, 0, 10]),
        ("note-issuance maturity=6m original_maturity=6m", [25, 20, 50, 50]),
        ("trade-letter maturity=11m", [25, 20, 20, 20]),
        ("builders-bond", [25, 50, 50, 50]),
        ("builders-bond-abroad", [50; 4]),
        ("performance-bond", [50; 4]),
        ("credit-guarantee", [100; 4]),
        ("protection-sold", [100; 4]),
        ("other-contingent", [100; 4]),
        ("capital-call", [125, 100, 100, 100]),
        ("capital-call-participation", [250, 100, 100, 100]),
        ("capital-call-consolidated", [625, 100, 100, 100]),
    ];
    for (item, factors) in items {
        let converted =
            |rules| loan(rules, &format!("class=equity holding=listed instrument={item}")).run().float("ead");
        assert_eq!(ALL.map(converted), factors.map(f64::from), "{item}");
    }
    assert_eq!(
        ALL.map(|rules| loan(rules, "class=securitisation rating=A tranche=senior maturity=1y instrument=commitment")
            .run()
            .float("rwa")),
        [50.0; 4]
    );
    loan(BIS, "class=deposit-insurance instrument=commitment").weighs("11");
    loan(BASEL_III, "class=corporate rating=A instrument=commitment provisions=20").weighs("16");
}
