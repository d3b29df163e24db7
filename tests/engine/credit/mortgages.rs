//! Loans on property: slices under Basel II and the Swiss rules, loan to value under final Basel III.

use super::*;

fn mortgage(rules: &str, amount: &str, cells: &str) -> Bank {
    book(rules, &[format!("id=L class=mortgage amount={amount} property_value=300 {cells}")])
}

#[test]
fn each_slice_of_the_value_has_its_weight() {
    for (amount, assets) in [("200", "70"), ("201", "70.75"), ("300", "145"), ("310", "155")] {
        mortgage(CH, amount, "").weighs(assets).is("rwa.real_estate", assets);
    }
    mortgage(BIS, "300", "").weighs("132");
    mortgage(BASEL_II, "310", "").weighs("115");
    for (property, swiss) in [("farm", "175"), ("commercial", "262.5"), ("industrial", "275"), ("other", "300")] {
        mortgage(CH, "300", &format!("property={property}")).weighs(swiss);
        mortgage(BASEL_II, "300", &format!("property={property}")).weighs("300");
    }
}

#[test]
fn other_liens_and_the_banks_own_loans_share_the_first_slice() {
    mortgage(CH, "100", "senior_liens=150").weighs("55");
    mortgage(CH, "150", "equal_liens=150").weighs("72.5");
    let loan = |amount| format!("class=mortgage amount={amount} property_value=300 property_id=House");
    book(CH, &[loan(195), loan(105)]).weighs("145");
    // The undrawn half is converted after it is sliced.
    book(CH, &[loan(150), loan(150) + " instrument=commitment maturity=2y"]).weighs("108.75");
    book(CH, &[loan(1), loan(1) + " property_value=301"])
        .run()
        .refuses("row 3, property_value: Row 2 has the same property id");
}

#[test]
fn a_pledge_never_raises_the_weight_of_a_well_rated_borrower() {
    mortgage(CH, "300", "class=corporate rating=AA property=commercial").weighs("75");
}

#[test]
fn cover_and_provisions_come_off_the_top_slice() {
    mortgage(CH, "260", "provisions=10").covered(&["instrument=cash amount=60"]).weighs("66.5");
    // Pension assets at 35% do nothing for the first slice.
    mortgage(CH, "260", "").covered(&["instrument=pension-assets amount=100"]).weighs("91");
    mortgage(BASEL_III, "100", "").covered(&["instrument=pension-assets amount=100"]).weighs("20");
}

#[test]
fn a_defaulted_home_loan_weighs_one_hundred_percent_as_far_as_the_home_counts() {
    mortgage(CH, "260", "defaulted=yes").weighs("290");
    mortgage(BASEL_II, "260", "defaulted=yes").weighs("260");
    mortgage(BASEL_III, "260", "defaulted=yes").weighs("260");
    mortgage(BASEL_III, "260", "defaulted=yes income_dependent=yes").weighs("390");
}

fn at(ratio: &str, cells: &str) -> f64 {
    weight(BASEL_III, &format!("class=mortgage property_value=100 amount={ratio} {cells}"))
}

#[test]
fn each_band_of_loan_to_value_includes_its_upper_limit() {
    let ratios = ["50", "50.01", "60", "60.01", "80", "80.01", "90", "90.01", "100", "100.01"];
    assert_eq!(ratios.map(|ratio| at(ratio, "")), [20, 25, 25, 30, 30, 40, 40, 50, 50, 70].map(f64::from));
    assert_eq!(
        ratios.map(|ratio| at(ratio, "income_dependent=yes")),
        [30, 35, 35, 45, 45, 60, 60, 75, 75, 105].map(f64::from)
    );
    let ratios = ["60", "60.01", "80", "80.01"];
    assert_eq!(ratios.map(|ratio| at(ratio, "property=commercial income_dependent=yes")), [70.0, 90.0, 90.0, 110.0]);
    assert_eq!(ratios.map(|ratio| at(ratio, "property=commercial")), [60.0, 75.0, 75.0, 75.0]);
    assert_eq!(ratios.map(|ratio| at(ratio, "property=commercial class=corporate rating=A")), [50.0; 4]);
}

#[test]
fn loan_to_value_is_before_provisions_and_counts_other_liens() {
    assert_eq!(at("85", "provisions=30"), 40.0);
    assert_eq!(at("45", "equal_liens=40"), 40.0);
    assert_eq!(
        [at("10", "senior_liens=40"), at("45", "senior_liens=40"), at("70", "senior_liens=40")],
        [20.0, 50.0, 75.0]
    );
}

#[test]
fn other_real_estate_and_construction_have_their_own_weights() {
    let cases = [
        ("property_status=unqualified", 75.0),
        ("property_status=unqualified sales=1000000", 85.0),
        ("property_status=unqualified income_dependent=yes", 150.0),
        ("property_status=development", 75.0),
        ("class=corporate property=residential property_status=development", 150.0),
        ("class=corporate property=residential property_status=presold", 100.0),
        ("class=corporate property=residential property_status=presold property=commercial", 150.0),
        ("class=specialised specialised=income-property property=commercial", 70.0),
        ("unhedged=yes", 30.0),
    ];
    for (cells, weight) in cases {
        assert_eq!(at("40", cells), weight, "{cells}");
    }
}

#[test]
fn an_empty_status_of_the_property_is_remarked_on() {
    let home = |rules, cells| mortgage(rules, "100", cells).run();
    home(BASEL_III, "").says(Severity::Info, "taken to be finished and to meet all conditions in row 2");
    home(BASEL_III, "property_status=regulatory").is("rwa", "20").never_says("taken to be finished");
    home(BASEL_II, "").never_says("taken to be finished");
    home(BASEL_III, "trading_book=yes").never_says("taken to be finished");
    // These rows raise another doubt too.
    for cells in ["pd=1%", "class=corporate property=residential rating=unrated counterparty=Builder defaulted=yes"] {
        home(BASEL_III, cells).says(Severity::Info, "taken to be finished");
    }
}

#[test]
fn commercial_loans_can_be_split_too() {
    let split = |cells| mortgage(BASEL_III, "200", cells).set("real_estate", "loan-splitting");
    split("class=corporate rating=BB property=commercial").weighs("134");
    split("property=commercial income_dependent=yes").weighs("180");
}

#[test]
fn the_part_of_a_persons_loan_beyond_the_value_is_retail() {
    let rows = [
        "counterparty=A class=other-retail amount=100 property=residential property_value=30",
        "counterparty=A class=other-retail amount=1499930",
    ];
    book(CH, &rows[..1]).set("other_retail", "1000000").weighs("67");
    // With its unsecured 70, the client is exactly at the limit.
    book(CH, &rows).set("other_retail", "900000000").weighs("1125014.5");
    book(CH, &[rows[0], "counterparty=A class=other-retail amount=1499931"])
        .set("other_retail", "900000000")
        .weighs("1500015.5");
}
