use super::*;

fn depository(ratio: &str, camels: &str) -> Bank {
    bank("colorado").set("uninsured_public_deposits", "100").set("capital_ratio", ratio).set("camels", camels)
}

#[test]
fn a_band_includes_its_lower_ratio() {
    for (ratio, required) in
        [("-1", "160"), ("5.99", "160"), ("6", "120"), ("6.01", "120"), ("7.99", "120"), ("8", "102"), ("8.01", "102")]
    {
        depository(ratio, "1").run().is(REQUIRED, required);
    }
}

#[test]
fn the_higher_test_applies_and_only_the_top_rate_is_unverified() {
    for (ratio, camels, required) in [("9", "3", "102"), ("9", "4", "120"), ("9", "5", "160"), ("5", "4", "160")] {
        let outcome = depository(ratio, camels).run();
        assert_eq!(outcome.is(REQUIRED, required).0.detail.figures[REQUIRED].is_unverified(), required == "160");
    }
    depository("9", "5").change_rule("camels_test.5", "140%").run().is(REQUIRED, "140");
}

#[test]
fn collateral_must_exceed_the_amount() {
    for (pledged, headroom, verdict) in
        [("101.99", "-0.01", "Missed"), ("102", "0", "exceeded"), ("102.01", "0.01", "Met")]
    {
        let outcome = depository("9", "2").table("pledged_collateral", "market_value", &[pledged]).run();
        assert!(outcome.is("headroom.collateral", headroom).listing("Tests")[0].ends_with(verdict));
    }
    depository("9", "2").run().lacks("headroom.collateral").says(Info, "no surplus or shortfall");
}

#[test]
fn bad_and_idle_settings_say_so() {
    depository("", "2").run().refuses("settings, capital_ratio");
    depository("9", "").run().refuses("settings, camels");
    depository("9", "6").run().refuses("settings, camels");
    depository("9", "2").set("uninsured_public_deposits", "-1").run().refuses("cannot be negative");
    depository("0.09", "2").run().says(Warning, "fraction");
    depository("9", "2").set("total_capital", "5").run().says(Info, "total_capital: This has no effect");
}
