//! Impossible input is an error that names its cell, and withholds what depends on it.

use super::*;

#[test]
fn each_impossible_cell_is_refused_in_its_place() {
    let good = "class=corporate approach=irb-advanced pd=1% lgd=45% maturity=2y";
    let cases = [
        ("lgd=180%", "lgd: “180%” must lie between 0% and 100%"),
        ("lgd=-5%", "lgd"),
        ("lgd=180% approach=standardised rating=A", "lgd"),
        ("pd=101%", "pd"),
        ("pd=", "pd: PD must be filled in"),
        ("maturity=-2y", "maturity"),
        ("maturity=", "maturity"),
        ("rating=AAB", "rating: “AAB” is not a long-term rating"),
        ("approach=standardised", "rating: Rating must be filled in"),
        ("amount=-1", "amount"),
        ("amount=", "amount"),
        ("provisions=101", "provisions: They exceed the amount"),
        ("class=alien", "class"),
        ("currency=JPY", "currency: There is no exchange rate for JPY"),
        ("property_value=5", "property"),
        ("class=cash approach= property=residential", "property: Only a loan can be a mortgage"),
        ("class=mortgage approach=standardised", "property_value"),
        ("approach=irb-slotting", "approach: Slotting is for specialised lending"),
        ("class=bank approach=standardised rating=A original_maturity=3m", "original_maturity: It is shorter"),
    ];
    for (cells, words) in cases {
        loan(BASEL_II, &format!("{good} {cells}")).run().refuses(&format!("exposures, row 2, {words}"));
    }
}

#[test]
fn a_repeated_id_is_refused() {
    let row = "id=A class=other amount=1";
    book(CH, &[row, "id=B class=other amount=1", row])
        .run()
        .refuses("row 4, id: “A” is already the id of row 2")
        .lacks("rwa");
}

#[test]
fn a_bad_cell_withholds_its_class_and_leaves_the_others() {
    let outcome = book(CH, &["class=other amount=5", "class=corporate amount=1 rating=??"]).run();
    outcome.refuses("row 3, rating").is("rwa.other", "5").lacks("rwa.corporate").lacks("rwa");
    book(CH, &["class=other amount=5", "class=?? amount=1"]).run().lacks("rwa.other");
}

#[test]
fn a_cover_must_name_its_exposure_and_be_complete() {
    let two = || book(CH, &["id=A class=other amount=1", "id=B class=other amount=1"]);
    let cases = [
        ("exposure=C instrument=cash amount=1", "exposure: No exposure has the id “C”"),
        ("exposure=A+C instrument=cash amount=1", "exposure: No exposure has the id “C”"),
        ("instrument=cash amount=1", "exposure: Exposure must be filled in"),
        ("counterparty=Z instrument=cash amount=1", "counterparty: No exposure is to “Z”"),
        ("exposure=A+B instrument=cash", "amount"),
        ("exposure=A+B instrument=guarantee amount=1 class=bank", "rating"),
        ("exposure=A instrument=fund amount=1", "haircut"),
        ("exposure=A instrument=credit-derivative amount=1 class=bank rating=A", "restructuring"),
        ("exposure=A instrument=cash amount=1 lgd=180%", "lgd"),
    ];
    for (cover, words) in cases {
        two().covered(&[cover]).run().refuses(&format!("covers, row 2, {words}"));
    }
}

#[test]
fn a_thousand_covers_are_taken_and_one_more_is_refused() {
    let covered = |count| loan(CH, "class=other amount=2000").covered(&vec!["instrument=cash amount=1"; count]).run();
    let outcome = covered(1_000);
    outcome.is("rwa", "1000");
    assert!(outcome.0.explain("capital", 5).is_some());
    covered(1_001).refuses("over 1000 covers");
}

#[test]
fn an_empty_book_has_no_capital_and_says_so() {
    book(CH, &[""; 0]).run().is("capital", "0").says(Severity::Info, "no exposures yet");
}
