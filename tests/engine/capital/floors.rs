use super::*;

fn published() -> Bank {
    Bank::example("capital-output-floor")
}

/// RBC20.13 and RBC90.2.
#[test]
fn the_published_example_is_floored_at_101_5_and_capped_at_95() {
    published().run().is("rwa", "101.5").is("required_capital", "8.12").is("requirement.floor", "2.04");
    published().set("floor_year", "2027").set("floor_cap", "yes").run().is("rwa", "95");
    published().set("floor_cap", "yes").run().is("rwa", "101.5").says(Info, "floor_cap: This has no effect");
}

#[test]
fn the_floor_is_phased_in() {
    for (year, rwa) in (2023..).zip(["76", "77", "84", "91", "98", "101.5", "101.5"]) {
        published().set("floor_year", &year.to_string()).run().is("rwa", rwa);
    }
    published().set("floor_year", "").run().is("rwa", "101.5").says(Info, "final level");
    published().set("floor_year", "2022").run().refuses("starts in 2023");
}

#[test]
fn the_floor_binds_only_below_its_level() {
    for (modelled, rwa) in [("724.99", "725"), ("725", "725"), ("725.01", "725.01")] {
        requiring(published(), &[&format!("credit-irb,,{modelled},1000")]).run().is("rwa", rwa);
    }
}

#[test]
fn the_transitional_floor_compares_requirements_with_their_deductions() {
    let example = || Bank::example("capital-transitional-floor");
    // The new requirement is 520, or 550 with the deductions.
    for (year, required) in [("2007", "730m"), ("2008", "690m"), ("2009", "610m")] {
        example().set("floor_year", year).run().is("required_capital", required);
    }
    for (old, required) in [("687.4", "520m"), ("687.5", "520m"), ("687.6", "520.08m")] {
        example().set("old_requirement", old).run().is("required_capital", required);
    }
    example().cell("own_funds", 5, "item", "excess-provisions").run().is("required_capital", "670m").is("rwa", "8375m");
    for year in ["2006", "2010", ""] {
        example().set("floor_year", year).run().refuses("floor_year");
    }
}
