use super::*;

fn bank(rows: &[impl AsRef<str>]) -> Bank {
    trades("basel-2017", rows)
}

#[track_caller]
fn add_on(rows: &[impl AsRef<str>], expected: f64) {
    exposure(&bank(rows), 1.4 * expected);
}

fn duration(start: f64, end: f64) -> f64 {
    ((-0.05 * start).exp() - (-0.05 * end).exp()) / 0.05
}

/// By Simpson's rule, which shares nothing with the engine's way.
fn normal(x: f64) -> f64 {
    let density = |step: i32| (-(x * f64::from(step) / 2000.0).powi(2) / 2.0).exp();
    let sum: f64 = (0..1000).map(|pair| density(2 * pair) + 4.0 * density(2 * pair + 1) + density(2 * pair + 2)).sum();
    0.5 + sum * x / 6000.0 / std::f64::consts::TAU.sqrt()
}

fn call_delta(ratio: f64, volatility: f64, years: f64) -> f64 {
    normal((ratio.ln() + volatility * volatility * years / 2.0) / (volatility * years.sqrt()))
}

/// The unrounded figures come from a separate implementation of CRE52.
#[test]
fn the_sample_netting_sets_hold_to_three_decimals() {
    let samples = [
        ("rates", 569.470),
        ("credit", 381.238),
        ("commodities", 5405.616),
        ("two-classes", 936.451),
        ("margined", 1879.213),
    ];
    for (id, ead) in samples {
        Bank::example(&format!("sa-ccr-{id}")).run().near("ead", ead, 0.0005);
    }
}

#[test]
fn each_subclass_has_its_factor_and_its_volatility() {
    for (class, factor, volatility) in [
        ("equity", 0.32, 1.2),
        ("equity-index", 0.2, 0.75),
        ("electricity", 0.4, 1.5),
        ("gold", 0.18, 0.7),
        ("commodity sector=agricultural", 0.18, 0.7),
        ("fx currency=USD", 0.04 * 0.9, 0.15),
        ("credit rating=A end=2y start=0d", 0.0042 * duration(0.0, 2.0), 1.0),
        ("credit-index rating=BB+ end=2y start=0d", 0.0106 * duration(0.0, 2.0), 0.8),
    ] {
        add_on(&[format!("asset_class={class}")], 1000.0 * factor);
        let (option, delta) =
            (format!("asset_class={class} price=110 strike=100 expiry=6m"), call_delta(1.1, volatility, 0.5));
        add_on(&[format!("{option} payoff=call")], 1000.0 * factor * delta);
        add_on(&[format!("{option} payoff=put")], 1000.0 * factor * (1.0 - delta));
        // A call bought and a put sold are a forward.
        let forward = format!("asset_class={class} side=sold");
        bank(&[format!("{option} payoff=call"), format!("{option} payoff=put side=sold"), forward])
            .run()
            .near("ead", 0.0, 1e-9);
    }
}

#[test]
fn a_rating_counts_with_its_notches() {
    let factors = [
        ("AAA", 0.38),
        ("AA-", 0.38),
        ("A+", 0.42),
        ("A-", 0.42),
        ("BBB+", 0.54),
        ("BBB-", 0.54),
        ("BB+", 1.06),
        ("BB-", 1.06),
        ("B+", 1.6),
        ("B-", 1.6),
        ("CCC+", 6.0),
        ("C", 6.0),
    ];
    for (rating, percent) in factors {
        add_on(&[format!("asset_class=credit rating={rating}")], 10.0 * percent * duration(0.0, 2.0));
    }
}

#[test]
fn both_limits_belong_to_the_middle_bucket() {
    let middle = -1000.0 * duration(0.0, 3.0);
    for (end, years, cross) in
        [("364d", 364.0 / 365.0, 1.4), ("1y", 1.0, 2.0), ("5y", 5.0, 2.0), ("1826d", 1826.0 / 365.0, 1.4)]
    {
        let own = 1000.0 * duration(0.0, years) * f64::min(years, 1.0).sqrt();
        let rows = [format!("{SWAP} maturity={end}"), format!("{SWAP} side=receive-fixed maturity=3y")];
        add_on(&rows, 0.005 * (own * own + middle * middle + cross * own * middle).sqrt());
    }
}

#[test]
fn the_outer_buckets_offset_least_or_not_at_all() {
    let (short, long) = (1000.0 * duration(0.0, 0.25) * 0.5, -1000.0 * duration(0.0, 6.0));
    let rows = [format!("{SWAP} maturity=3m"), format!("{SWAP} side=receive-fixed maturity=6y")];
    add_on(&rows, 0.005 * (short * short + long * long + 0.6 * short * long).sqrt());
    exposure(&bank(&rows).set("rate_buckets", "separate"), 1.4 * 0.005 * (short - long));
}

#[test]
fn ten_business_days_floor_the_maturity_and_the_duration() {
    add_on(&["maturity=1d"], 320.0 * 0.2);
    add_on(&["reset=3m"], 320.0 * 0.5);
    add_on(&[format!("{SWAP} maturity=1d")], 5.0 * 0.04 * 0.2);
}

#[test]
fn a_currency_pair_nets_whichever_way_it_is_written() {
    let cross = "asset_class=fx currency=USD other_currency=EUR other_notional=900";
    add_on(&[cross], 0.04 * 990.0);
    add_on(&[cross, "asset_class=fx currency=EUR notional=900 other_currency=USD other_notional=1000"], 0.0);
    let francs = "asset_class=fx notional=5000 other_currency=USD other_notional=400";
    add_on(&["asset_class=fx currency=USD", francs], 0.04 * 0.9 * 600.0);
    add_on(&["asset_class=fx currency=USD exchanges=2", "asset_class=fx currency=EUR side=sold"], 0.04 * 2900.0);
}

#[test]
fn names_offset_by_their_correlations() {
    let (single, index): (f64, f64) = (320.0, -200.0);
    let expected = ((0.5 * single + 0.8 * index).powi(2) + 0.75 * single * single + 0.36 * index * index).sqrt();
    add_on(&["", "asset_class=equity-index underlying=I side=sold"], expected);
    let oil = "asset_class=commodity sector=energy underlying=Oil side=sold";
    let expected = ((0.4_f64 * (400.0 - 180.0)).powi(2) + 0.84 * (400.0 * 400.0 + 180.0 * 180.0)).sqrt();
    add_on(&["asset_class=electricity", oil], expected);
    add_on(&["asset_class=gold", oil], 360.0);
}

#[test]
fn basis_volatility_and_inflation_have_sets_of_their_own() {
    let (swap, opposite) = (5.0 * duration(0.0, 2.0), format!("{SWAP} side=receive-fixed"));
    add_on(&[format!("{SWAP} driver=basis side=bought underlying=3m/6m"), opposite.clone()], 1.5 * swap);
    add_on(&[format!("{SWAP} driver=inflation"), opposite], 2.0 * swap);
    add_on(&["driver=volatility volatility=20", "side=sold"], 5.0 * 320.0 * 0.2 + 320.0);
    add_on(&["asset_class=fx currency=USD driver=basis", "asset_class=fx currency=USD side=sold"], 0.0);
}

#[test]
fn tranches_and_baskets_take_their_delta_from_their_points() {
    let (credit, whole) = ("asset_class=credit-index rating=A", 3.8 * duration(0.0, 2.0));
    add_on(&[format!("{credit} payoff=tranche attachment=3 detachment=7")], whole * 15.0 / (1.42 * 1.98));
    add_on(&[format!("{credit} payoff=tranche attachment=0 detachment=100")], whole);
    add_on(&[format!("{credit} payoff=nth-to-default nth=2 names=5")], whole * 15.0 / (3.8 * 6.6));
}

#[test]
fn negative_rates_need_one_shift_for_their_currency() {
    let option = format!("{SWAP} side=bought payoff=payer expiry=1y end=6y forward_rate=-0.5% strike_rate=0.5%");
    bank(&[&option]).run().refuses("row 2, shift");
    add_on(&[format!("{option} shift=1%")], 5.0 * duration(1.0, 6.0) * call_delta(1.0 / 3.0, 0.5, 1.0));
    bank(&[format!("{option} shift=1%"), format!("{option} shift=2%")]).run().refuses("row 3, shift");
}

#[test]
fn the_multiplier_falls_to_its_floor() {
    add_on(&["market_value=-200"], 320.0 * (0.05 + 0.95 * (-200.0 / (1.9 * 320.0_f64)).exp()));
    add_on(&["market_value=-1000000000"], 16.0);
    add_on(&["market_value=1000000000"], 1e9 + 320.0);
    add_on(&["market_value=-5", "side=sold"], 0.0);
}

#[test]
fn the_margin_period_has_floors() {
    for (terms, days) in [
        ("", 10),
        ("remargin_days=5", 14),
        ("margin_period=9", 10),
        ("margin_period=11", 11),
        ("illiquid=yes", 20),
        ("illiquid=yes remargin_days=20", 29),
        ("disputes=2", 10),
        ("disputes=3", 20),
        ("disputes=3 illiquid=yes", 40),
    ] {
        let margined = of_set(bank(&[""]), "agreements", &[&format!("{DAILY} {terms}")]);
        exposure(&margined, 1.4 * 320.0 * 1.5 * (f64::from(days) / 250.0).sqrt());
    }
    for (count, days) in [(5000, "10"), (5001, "20")] {
        let rows = vec!["S,equity,bought,A,1,0,1y"; count];
        let large = bank(&[""]).table(
            "derivatives",
            "netting_set,asset_class,side,underlying,notional,market_value,maturity",
            &rows,
        );
        of_set(large, "agreements", &[DAILY]).run().is("netting_set.S.margin_period", days);
    }
}

#[test]
fn a_margined_set_is_capped_at_its_unmargined_exposure() {
    let outcome = of_set(bank(&[""]), "agreements", &[&format!("{DAILY} threshold=5000")]).run();
    outcome.is("netting_set.S.replacement_cost", "5000").is("ead", "448");
}

#[test]
fn a_seller_outside_any_agreement_risks_only_its_premiums() {
    let option = "payoff=call side=sold price=1 strike=1 never_positive=yes";
    add_on(&[format!("{option} netting_set=")], 0.0);
    add_on(&[option], 320.0 * call_delta(1.0, 1.2, 2.0));
    let protection = "asset_class=credit rating=CCC side=sold unpaid_premiums=14";
    exposure(&bank(&[format!("{protection} netting_set=")]), 14.0);
    add_on(&[protection], 60.0 * duration(0.0, 2.0));
}

#[test]
fn the_tree_leads_down_to_the_buckets() {
    let listing = Bank::example("sa-ccr-rates").run().listing("Add-ons of derivatives").join("\n");
    assert!(listing.contains("Interest rates › USD › Long maturities | 393.4"), "{listing}");
}
