//! Guarantees and credit derivatives, bought and sold.

use super::*;

const STATE: &str = "instrument=guarantee class=home-sovereign";

fn guaranteed(rules: &str, covers: &[&str]) -> Bank {
    loan(rules, "class=corporate rating=B maturity=2y").covered(covers)
}

#[test]
fn the_covered_part_takes_the_providers_weight() {
    guaranteed(CH, &["instrument=guarantee class=bank rating=AA amount=40"]).weighs("100");
    guaranteed(CH, &[&format!("{STATE} amount=50 currency=USD")]).weighs("81");
    guaranteed(CH, &["instrument=note-issued restructuring=yes amount=60"]).weighs("60");
}

#[test]
fn a_company_must_be_rated_well_enough_to_guarantee() {
    let by = |rules, rating| {
        guaranteed(rules, &[&format!("instrument=guarantee class=corporate rating={rating} amount=100")])
            .run()
            .float("rwa")
    };
    assert_eq!(["A-", "BBB+", "unrated"].map(|rating| by(CH, rating)), [50.0, 150.0, 150.0]);
    assert_eq!(["A-", "BBB+", "unrated"].map(|rating| by(BASEL_III, rating)), [50.0, 75.0, 150.0]);
}

#[test]
fn a_useless_guarantor_uses_up_none_of_the_exposure() {
    for useless in ["class=bank rating=CCC", "class=corporate rating=BB", "class=sovereign rating=D"] {
        let useless = format!("instrument=guarantee amount=100 {useless}");
        guaranteed(CH, &[&useless, &format!("{STATE} amount=70")]).weighs("45").says(Severity::Info, "covers, row 2");
    }
    guaranteed(CH, &["instrument=guarantee class=bank rating=A amount=100", &format!("{STATE} amount=70")])
        .weighs("15");
}

#[test]
fn without_restructuring_at_most_sixty_percent_is_covered() {
    let swap = |amount| format!("instrument=credit-derivative class=home-sovereign restructuring=no amount={amount}");
    for (amount, assets) in [(50, "105"), (100, "60"), (150, "60")] {
        guaranteed(BASEL_III, &[&swap(amount)]).weighs(assets);
    }
    guaranteed(BASEL_III, &[&swap(100), &swap(100)]).weighs("60");
}

const LOANS: [&str; 3] = [
    "id=A counterparty=X class=corporate rating=B amount=300",
    "id=B counterparty=X class=corporate rating=BB amount=100",
    "id=C counterparty=X class=corporate rating=AA amount=600",
];

#[test]
fn one_cover_is_shared_by_size_among_the_loans_that_it_helps() {
    for link in ["exposure=A+B+C", "counterparty=x", "exposure=A+B+A"] {
        let outcome = book(CH, &LOANS)
            .covered(&[&format!("{link} instrument=guarantee class=bank rating=A amount=200")])
            .weighs("525");
        outcome.is("exposure.A.rwa", "300").is("exposure.B.rwa", "75");
    }
}

#[test]
fn a_basket_swap_covers_the_nth_smallest_claim_if_the_earlier_ones_are_hedged() {
    let swap = |nth, amount| {
        format!(
            "exposure=A+B+C instrument=basket-swap class=home-sovereign restructuring=yes nth={nth} amount={amount}"
        )
    };
    // The claims weigh 450, 100 and 150.
    book(CH, &LOANS).covered(&[&swap(1, 200)]).weighs("600");
    book(CH, &LOANS).covered(&[&swap(2, 200)]).weighs("700").says(Severity::Info, "earlier defaults");
    book(CH, &LOANS).covered(&[&swap(2, 200), &swap(1, 200)]).weighs("550");
    book(CH, &LOANS).covered(&[&swap(2, 200), &swap(1, 199)]).weighs("600");
    book(BASEL_III, &LOANS)
        .covered(&[&swap(1, 200)])
        .weighs("670")
        .says(Severity::Info, "no relief for nth-to-default swaps");
    book(CH, &LOANS).covered(&[&swap(4, 200)]).run().refuses("covers, row 2, nth");
}

fn basket(rules: &str, cells: &str) -> Bank {
    let names = ["AA", "AAA", "A", "A-", "BB", "unrated", "B"].map(|rating| format!("class=corporate rating={rating}"));
    loan(rules, &format!("instrument=basket-sold amount=10 rating=unrated {cells}")).with("references", &names)
}

#[test]
fn a_basket_sold_adds_its_names_but_the_smallest() {
    for (nth, capital) in [(1, "3.92"), (2, "3.76"), (5, "2.8")] {
        for rules in [BASEL_II, BASEL_III] {
            basket(rules, &format!("nth={nth}")).run().is("capital", capital);
        }
    }
    basket(CH, "nth=8").run().refuses("fewer names");
    basket(BIS, "nth=1").with("references", &["class=corporate rating=B"; 8]).run().is("capital", "10");
    basket(CH, "nth=2")
        .with("references", &["class=corporate rating=B amount=2", "class=corporate rating=A amount=8"])
        .weighs("4");
}

#[test]
fn a_rated_basket_goes_by_its_rating_until_final_basel_iii() {
    basket(CH, "nth=1 rating=BB-").weighs("37.5");
    basket(BASEL_II, "nth=1 rating=BB-").weighs("35");
    basket(CH, "nth=1 rating=B+").weighs("0").is("deductions", "10");
    basket(BASEL_III, "nth=1 rating=AAA").weighs("49");
}

#[test]
fn a_credit_linked_note_takes_the_higher_of_two_weights() {
    let note = |reference| {
        loan(CH, "class=bank rating=A maturity=2y instrument=credit-linked-note").with("references", &[reference])
    };
    note("class=corporate rating=BB").weighs("100");
    note("class=sovereign rating=AAA").weighs("50");
    loan(CH, "class=other").with("references", &["class=bank rating=A"]).run().refuses("It has reference names");
}

#[test]
fn a_guarantee_without_a_maturity_has_the_term_of_its_exposure() {
    let by_bank = ["instrument=guarantee class=bank rating=unrated amount=100"];
    for (term, assets) in [("2m", "25"), ("2y", "50"), ("4y", "75")] {
        loan(CH, &format!("class=corporate rating=B maturity={term}")).covered(&by_bank).weighs(assets);
    }
    guaranteed(BASEL_III, &["instrument=guarantee class=bank rating=BBB amount=100 original_maturity=3m"]).weighs("50");
}

#[test]
fn final_basel_iii_asks_more_of_a_tranches_guarantor_and_less_of_a_regulated_one() {
    let tranche = |rating| {
        loan(BASEL_III, "class=securitisation rating=CC")
            .covered(&[&format!("instrument=guarantee class=corporate rating={rating} amount=100")])
    };
    tranche("BBB-").weighs("75");
    tranche("BB+").weighs("1250");
    guaranteed(BASEL_III, &["instrument=guarantee class=corporate rating=unrated financial=regulated amount=100"])
        .weighs("100");
}
