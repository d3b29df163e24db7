use super::*;

const HEADER: &str = "netting_set,time,expected_exposure";
const PROFILE: [&str; 5] = ["S,0d,10", "S,3m,40", "S,6m,20", "S,9m,60", "S,18m,100"];

fn bank(maturity: &str) -> Bank {
    trades("basel-2004", &[format!("maturity={maturity}")]).set("method", "epe").table("profiles", HEADER, &PROFILE)
}

#[test]
fn effective_exposure_never_falls_and_is_averaged_over_the_first_year() {
    exposure(&bank("2y"), 1.4 * (40.0 + 40.0 + 60.0 + 100.0) / 4.0);
    exposure(&bank("9m"), 1.4 * (40.0 + 40.0 + 60.0) / 3.0);
    exposure(&bank("0d"), 14.0);
    let reversed: Vec<_> = PROFILE.into_iter().rev().collect();
    exposure(&bank("2y").table("profiles", HEADER, &reversed), 84.0);
}

#[test]
fn the_swiss_factor_must_be_given_and_none_is_below_the_floor() {
    bank("2y").under("swiss-ch").run().refuses("epe_alpha");
    bank("2y").under("swiss-ch").set("epe_alpha", "1.2").run().is("ead", "72");
    bank("2y").set("epe_alpha", "1.19").run().refuses("at least 1.2");
    bank("2y").run().says(Info, "epe_alpha");
}

#[test]
fn one_calibration_applies_to_all_sets() {
    let rows = ["S,0d,0,0", "S,1y,100,90", "R,0d,0,0", "R,1y,10,30"];
    let both = trades("basel-2017", &["", "netting_set=R"]).set("method", "epe");
    let both = both.table("profiles", &format!("{HEADER},stressed_exposure"), &rows);
    exposure(&both, 1.4 * 120.0);
    exposure(&both.clone().set("epe_calibration", "current"), 1.4 * 110.0);
    exposure(&both.cell("profiles", 5, "stressed_exposure", "15"), 1.4 * 110.0);
    bank("2y").under("basel-2017").run().lacks("ead").says(basel_workbench::Severity::Error, "stressed_exposure");
}

#[test]
fn discount_factors_give_the_models_own_maturity() {
    let rows = ["S,0d,10,1", "S,6m,40,0.99", "S,1y,20,0.98", "S,2y,30,0.95"];
    let discounted = |maturity| bank(maturity).table("profiles", &format!("{HEADER},discount_factor"), &rows).run();
    discounted("2y").near("netting_set.S.maturity", 1.0 + 30.0 * 0.95 / (20.0 * 0.99 + 20.0 * 0.98), 1e-12);
    discounted("6m").is("netting_set.S.maturity", "0.5");
    discounted("3y").refuses("row 5, time");
}

#[test]
fn a_profile_must_cover_its_horizon() {
    let with = |rows: &[&str]| bank("2y").table("profiles", HEADER, rows).run();
    with(&[]).refuses("has no profile");
    with(&PROFILE[1..]).refuses("row 2, time: The profile of “S” starts here");
    with(&PROFILE[..4]).refuses("row 5, time: The profile of “S” ends here");
    with(&["S,0d,1", "S,1y,2", "S,12m,3"]).refuses("Row 3 has the same time");
    with(&["S,0d,1", "S,1y,-2"]).refuses("row 3, expected_exposure");
}

#[test]
fn the_example_adds_up() {
    let months = 210.0 + 275.0 + 360.0 * 7.0 + 400.0 * 3.0;
    Bank::example("effective-epe").run().near("ead", 1400.0 * months / 12.0, 1e-6);
}
