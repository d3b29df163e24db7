use super::*;

fn holding(deposits: &[&str]) -> Bank {
    bank("iowa").set("total_capital", "100").table(
        "public_deposits",
        "depositor,kind,amount,accrued_interest",
        deposits,
    )
}

fn pledging(item: &str) -> Bank {
    holding(&["County 1,iowa,150"]).table(
        "pledged_collateral",
        "market_value,kind,rating,equivalent,physical",
        &[format!("50,{item}")],
    )
}

fn failing(deposits: &[&str]) -> Bank {
    holding(deposits).set("collateral_proceeds", "10").set("asset_proceeds", "20").set("sinking_fund", "30")
}

#[test]
fn only_iowa_deposits_beyond_capital_are_secured() {
    for (interest, required) in [("0.99", "0"), ("1", "0"), ("1.01", "0.01")] {
        let own = format!("County 1,iowa,99,{interest}");
        holding(&[&own, "City 1,CDARS,500", "City 2,out-of-state,500"]).run().is(REQUIRED, required);
    }
    holding(&["County 1,iowa,50"]).set("total_capital", "-10").run().is(REQUIRED, "50");
}

#[test]
fn a_bank_from_another_state_counts_its_iowa_share_and_is_assessed_by_its_funds() {
    let example = || Bank::example("deposits-iowa-branches");
    example().run().is("total_capital", "45m").is(REQUIRED, "25m").is("assessment", "24000");
    example().set("iowa_deposits", "8001").run().refuses("iowa_deposits: This exceeds");
    example().set("total_deposits", "0").run().refuses("total_deposits");
    example().set("loss_to_assess", "").run().refuses("loss_to_assess");
}

#[test]
fn collateral_counts_by_kind_rating_and_form() {
    for (item, held) in [
        ("permitted-security", "50"),
        ("permitted-security,,,yes", "0"),
        ("certificate-of-deposit,,,yes", "0"),
        ("neighbouring-state,BBB", "50"),
        ("neighbouring-state,BBB-", "50"),
        ("neighbouring-state,BB+", "0"),
        ("neighbouring-state,unrated,yes", "50"),
        ("neighbouring-state,unrated,no", "0"),
        ("other-state,AA", "50"),
        ("other-state,Aa3", "50"),
        ("other-state,A+", "0"),
        ("other-state,unrated,yes", "0"),
        ("certificate-of-deposit", "50"),
        ("other", "0"),
    ] {
        pledging(item).run().is(HELD, held);
    }
    assert!(pledging("insurance").run().listing("Tests")[0].ends_with("Met"));
}

#[test]
fn insurance_pays_each_depositor_up_to_the_limit() {
    for (second, insured) in [("49999", "249999"), ("50000", "250000"), ("50001", "250000")] {
        failing(&["City 1,iowa,200000", &format!("city 1,iowa,{second}")]).run().is("loss.insurance", insured);
    }
}

#[test]
fn each_source_pays_only_what_those_before_it_leave() {
    for (deposit, paid) in [
        ("250005", ["5", "0", "0", "0"]),
        ("250030", ["10", "20", "0", "0"]),
        ("250059", ["10", "20", "29", "0"]),
        ("250060", ["10", "20", "30", "0"]),
        ("250061", ["10", "20", "30", "1"]),
    ] {
        let outcome = failing(&[&format!("City 1,iowa,{deposit}")]).run();
        for (key, paid) in ["collateral", "assets", "sinking_fund", "assessed"].into_iter().zip(paid) {
            outcome.is(&format!("loss.{key}"), paid);
        }
    }
}

#[test]
fn bad_input_is_refused_at_its_cell() {
    holding(&[]).run().refuses("no public deposits").lacks("public_deposits");
    holding(&["City 1,,5"]).run().refuses("public_deposits, row 2, kind");
    holding(&["City 1,iowa,-5"]).run().refuses("public_deposits, row 2, amount");
    failing(&[",iowa,5"]).run().refuses("public_deposits, row 2, depositor");
    failing(&["City 1,iowa,5"]).set("sinking_fund", "").run().refuses("sinking_fund");
    failing(&["City 1,iowa,5"]).set("currency", "EUR").run().refuses("no exchange rate for USD");
    pledging("other-state").run().refuses("pledged_collateral, row 2, rating").lacks(HELD);
    pledging("neighbouring-state,unrated").run().refuses("pledged_collateral, row 2, equivalent");
    pledging("insurance,AA").run().says(Info, "rating: This has no effect in row 2");
}
