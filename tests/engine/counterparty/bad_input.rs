use super::*;

#[test]
fn impossible_cells_are_refused_under_every_rulebook() {
    for (row, column) in [
        ("maturity=-1y", "maturity"),
        ("maturity=", "maturity"),
        ("notional=-5", "notional"),
        ("market_value=", "market_value"),
        ("currency=JPY", "currency"),
        ("asset_class=weather", "asset_class"),
        ("asset_class=credit rating=Z", "rating"),
        ("asset_class=credit", "rating"),
        ("strike=100", "strike"),
        ("other_currency=USD", "other_currency"),
        ("payoff=payer", "payoff"),
        ("asset_class=interest-rate payoff=call", "payoff"),
        ("payoff=tranche", "payoff"),
        ("driver=inflation", "driver"),
        ("reset=3y", "reset"),
        ("payoff=call expiry=3y", "expiry"),
        ("asset_class=interest-rate start=3y", "start"),
        ("never_positive=yes market_value=1", "never_positive"),
        ("never_positive=yes asset_class=credit rating=A", "never_positive"),
        ("id= netting_set=", "id"),
    ] {
        for rules in ["swiss-ch", "swiss-bis", "basel-2004", "basel-2017"] {
            trades(rules, &[row]).run().refuses(&format!("derivatives, row 2, {column}: "));
        }
    }
}

#[test]
fn sa_ccr_asks_for_what_it_cannot_guess() {
    for (row, column) in [
        ("side=", "side"),
        ("underlying=", "underlying"),
        ("asset_class=other", "asset_class"),
        ("asset_class=commodity", "sector"),
        ("asset_class=interest-rate currency=CHF side=long", "side"),
        ("asset_class=interest-rate side=pay-fixed", "currency"),
        ("asset_class=credit rating=A side=long", "side"),
        ("asset_class=credit rating=unrated", "rating"),
        ("asset_class=credit rating=A payoff=tranche attachment=7 detachment=7", "detachment"),
        ("asset_class=fx", "currency"),
        ("asset_class=fx currency=USD other_currency=EUR", "other_notional"),
        ("payoff=call price=100", "strike"),
        ("driver=volatility", "volatility"),
    ] {
        trades("basel-2017", &[row]).run().refuses(&format!("derivatives, row 2, {column}: "));
    }
}

#[test]
fn rows_must_agree_with_each_other() {
    trades("swiss-ch", &["", "id=t1"]).run().refuses("row 3, id: Row 2 has the id");
    trades("swiss-ch", &["", "id=S netting_set="]).run().refuses("row 3, id: Here and in row 2");
    trades("swiss-ch", &["id=S netting_set=", ""]).run().refuses("row 3, netting_set: Here and in row 2");
    trades("basel-2017", &["asset_class=credit rating=A", "asset_class=credit rating=B"])
        .run()
        .refuses("row 3, underlying");
    let option = "asset_class=fx payoff=call price=1 strike=1 other_notional=9";
    trades("basel-2017", &[format!("{option} currency=USD"), format!("{option} other_currency=USD")])
        .run()
        .refuses("other way round");
    of_set(trades("basel-2017", &[""]), "agreements", &[DAILY, DAILY]).run().refuses("agreements, row 3, netting_set");
}

#[test]
fn a_row_for_no_netting_set_withholds_them_all() {
    let outcome = of_set(trades("swiss-ch", &[""]), "margin", &["netting_set=X instrument=cash market_value=5"]).run();
    outcome
        .refuses("margin, row 2, netting_set: The derivatives table has no netting set “X”")
        .lacks("netting_set.S.ead");
}

#[test]
fn a_bad_trade_withholds_only_its_own_set() {
    let outcome = trades("swiss-bis", &["", "netting_set=R strike=5"]).run();
    outcome.is("netting_set.S.ead", "80").lacks("netting_set.R.ead").lacks("netting_set.R.add_on").lacks("ead");
}

#[test]
fn a_method_that_the_rules_lack_is_refused() {
    trades("basel-2017", &[""])
        .set("method", "mark-to-market")
        .run()
        .refuses("Use one of: sa-ccr, epe")
        .lacks("netting_set.S.ead");
    trades("swiss-ch", &[""]).set("method", "sa-ccr").run().refuses("settings, method");
    trades("swiss-ch", &[""])
        .set("epe_alpha", "2")
        .run()
        .says(Info, "“mark-to-market” applies")
        .says(Info, "no effect");
}

#[test]
fn a_cell_that_does_not_apply_is_pointed_out() {
    trades("swiss-ch", &["asset_class=commodity underlying=Gold"]).run().says(Warning, "Choose gold");
    trades("swiss-ch", &["asset_class=precious-metal underlying=Gold"]).run().says(Warning, "Choose gold");
    trades("swiss-ch", &["asset_class=gold underlying=Gold"]).run().never_says("Choose gold");
    trades("swiss-ch", &["asset_class=interest-rate driver=basis"]).run().says(Info, "driver");
    let netted = "payoff=call side=sold price=1 strike=1 never_positive=yes";
    trades("basel-2017", &[netted]).run().says(Warning, "row 2, never_positive");
    trades("basel-2017", &["rating=AA"]).run().says(Warning, "row 2, rating");
    let unmargined = of_set(trades("basel-2017", &[""]), "agreements", &["margined=no threshold=5"]);
    unmargined.run().says(Warning, "row 2, threshold");
    unmargined.under("swiss-ch").set("method", "standardised").run().says(Info, "does not read this table");
}

#[test]
fn amounts_too_large_to_square_are_reported() {
    trades("basel-2017", &["notional=900000000000000000"]).run().refuses("too large");
}

#[test]
fn no_trades_are_no_exposure() {
    Bank(Case::new("counterparty", "basel-2017")).run().is("ead", "0").never_says("method");
}
