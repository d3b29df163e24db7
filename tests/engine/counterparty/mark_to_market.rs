use super::*;

#[track_caller]
fn alone(rules: &str, row: &str, expected: &str) {
    trades(rules, &[format!("netting_set= {row}")]).run().is("ead", expected);
}

#[test]
fn each_band_includes_its_upper_limit() {
    let table = [
        ("interest-rate", ["0", "5", "15"]),
        ("fx", ["10", "50", "75"]),
        ("gold", ["10", "50", "75"]),
        ("equity", ["60", "80", "100"]),
        ("equity-index", ["60", "80", "100"]),
        ("precious-metal", ["70", "70", "80"]),
        ("commodity", ["100", "120", "150"]),
        ("electricity", ["100", "120", "150"]),
        ("other", ["100", "120", "150"]),
        ("credit rating=BBB-", ["50", "50", "50"]),
        ("credit rating=BB+", ["100", "100", "100"]),
        ("credit rating=BB+ qualifying=yes", ["50", "50", "50"]),
        ("credit-index qualifying=no", ["100", "100", "100"]),
    ];
    for rules in ["swiss-ch", "swiss-bis", "basel-2004"] {
        for (class, add_ons) in table {
            for (maturity, band) in [("0d", 0), ("12m", 0), ("366d", 1), ("60m", 1), ("1826d", 2)] {
                alone(rules, &format!("asset_class={class} maturity={maturity}"), add_ons[band]);
            }
        }
    }
}

#[test]
fn a_negative_value_absorbs_add_ons_only_under_the_swiss_approach() {
    alone("swiss-ch", "market_value=-30", "50");
    alone("swiss-ch", "market_value=-90", "0");
    alone("swiss-bis", "market_value=-90", "80");
    let rows = ["market_value=100", "market_value=-150"];
    exposure(&trades("swiss-ch", &rows), 100.0 - 150.0 + 160.0);
    exposure(&trades("swiss-bis", &rows), 0.4 * 160.0);
}

#[test]
fn the_net_to_gross_ratio_scales_three_fifths_of_the_add_ons() {
    let outcome = trades("swiss-bis", &["market_value=100", "market_value=-75"]).run();
    outcome.is("netting_set.S.net_to_gross", "0.25").near("ead", 25.0 + 160.0 * (0.4 + 0.6 * 0.25), 1e-9);
    // Without a positive value there is no ratio.
    exposure(&trades("swiss-bis", &["market_value=-1", "market_value=-75"]), 160.0);
}

#[test]
fn the_nth_riskiest_name_sets_the_rate_of_a_basket() {
    for (nth, weak, add_on) in [(1, 0, "50"), (1, 1, "100"), (2, 1, "50"), (2, 2, "100")] {
        alone("swiss-bis", &format!("asset_class=credit payoff=nth-to-default nth={nth} weak_names={weak}"), add_on);
    }
}

#[test]
fn a_trade_that_is_never_positive_adds_nothing() {
    let sold = "payoff=call side=sold delta=1 never_positive=yes market_value=-30";
    alone("swiss-ch", sold, "0");
    alone("swiss-bis", sold, "0");
    // Its add-on of 30 only cancels its own value.
    exposure(&trades("swiss-ch", &[sold, "market_value=10"]), 90.0);
}

#[test]
fn the_swiss_approach_takes_the_underlying_maturity_and_the_delta() {
    let future = "asset_class=interest-rate maturity=3m end=10y";
    alone("swiss-ch", future, "15");
    alone("swiss-bis", future, "0");
    alone("swiss-ch", "payoff=put delta=-0.25", "20");
    alone("swiss-bis", "payoff=put delta=-0.25", "80");
}

#[test]
fn only_the_swiss_approach_waives_add_ons() {
    for waiver in ["short-term", "exchange", "margined"] {
        let row = format!("market_value=7 maturity=14d waiver={waiver}");
        alone("swiss-ch", &row, "7");
        trades("swiss-bis", &[row]).run().is("ead", "67").says(Info, "waiver");
    }
    trades("swiss-ch", &["maturity=15d waiver=short-term"]).run().refuses("row 2, waiver");
    trades("swiss-ch", &["payoff=call delta=0.5 waiver=exchange"]).run().refuses("bought option");
    let margined = |terms| of_set(trades("swiss-ch", &["waiver=margined"]), "agreements", &[terms]).run();
    margined(DAILY).is("ead", "0");
    for terms in ["margined=no", "margined=yes remargin_days=2"] {
        margined(terms).refuses("row 2, waiver");
    }
}

#[test]
fn exchanges_resets_and_floating_swaps_count_only_under_the_international_approach() {
    for (row, international, swiss) in [
        ("asset_class=fx exchanges=3", "150", "50"),
        ("reset=3m", "60", "80"),
        ("asset_class=interest-rate reset=3m maturity=10y", "5", "15"),
        ("asset_class=interest-rate reset=3m maturity=1y", "0", "0"),
        ("asset_class=interest-rate reset=6y maturity=10y", "15", "15"),
        ("asset_class=interest-rate driver=basis reset=3m", "0", "5"),
        ("asset_class=fx driver=basis", "50", "50"),
    ] {
        alone("swiss-bis", row, international);
        alone("swiss-ch", row, swiss);
    }
}

#[test]
fn basel_caps_the_add_on_of_protection_sold() {
    let row = "asset_class=credit rating=A side=sold unpaid_premiums=12";
    alone("basel-2004", row, "12");
    alone("swiss-bis", row, "50");
}

#[test]
fn an_exempt_trade_leaves_its_netting_set() {
    let hedge = "asset_class=credit market_value=-500 exemption=hedge";
    exposure(&trades("swiss-bis", &["market_value=20", hedge]), 100.0);
    alone("swiss-ch", "market_value=20 exemption=central-counterparty", "0");
    alone("basel-2017", hedge, "0");
    trades("basel-2017", &["exemption=central-counterparty"]).run().refuses("no such exemption");
    trades("swiss-ch", &[format!("{hedge} side=sold")]).run().refuses("row 2, exemption");
}

#[test]
fn the_example_adds_up() {
    let dealer = 575.0 + (300.0 + 150.0 + 90.0 + 320.0) * (0.4 + 0.6 * 575.0 / 1025.0) - 500.0 * 0.98;
    let (refiner, mill) = (0.4 * (250.0 + 140.0), 40.0 + 300.0);
    Bank::example("mark-to-market").run().near("ead", 1000.0 * (dealer + refiner + mill), 1e-6);
}

#[test]
fn maturity_is_weighted_by_notional() {
    let outcome = trades("swiss-bis", &["maturity=6m notional=3000", "maturity=4.5y"]).run();
    outcome.is("netting_set.S.maturity", "1.5");
    assert!(outcome.listing("All netting sets")[0].starts_with("S | 2 | 6m"));
}
