use super::*;

const SHARES: &[&str] = &["paid-in-capital,100"];

#[test]
fn a_bank_with_every_limit() {
    // 510 admits 90 of innovative capital. Upper: 30 + 36 + 1.25% of 4,500. Lower: 280 + 60, capped at 300.
    let outcome = Bank::example("capital-swiss-tiers").run();
    outcome.is("tier_1", "600m").is("tier_2.upper", "122.25m").is("tier_2.lower", "300m");
    outcome.is("eligible_capital", "1022.25m").is("required_capital", "465m").is("surplus", "557.25m");
    outcome.is("rwa", "5812.5m").near("ratio.total", 1022.25 / 5812.5, 1e-12);
}

#[test]
fn innovative_capital_is_at_most_15_percent_of_a_tier_1_that_includes_it() {
    let funds = ["paid-in-capital,95", "goodwill,10"];
    steps(SWISS, &funds, "innovative,#", "tier_1", &[("14.99", "99.99"), ("15", "100"), ("15.01", "100")]);
    steps(SWISS, &funds, "innovative,#", "tier_2", &[("14.99", "0"), ("15", "0"), ("15.01", "0.01")]);
}

#[test]
fn debt_loses_a_fifth_at_the_start_of_each_of_its_last_five_years() {
    for years in 1..=5 {
        let [under, at] = [years - 1, years].map(|whole| (whole * 2).to_string());
        let terms = [format!("{}.999y", years - 1), format!("{}m", years * 12), format!("{years}.001y")];
        let expected = [(&*terms[0], &*under), (&terms[1], &at), (&terms[2], &at)];
        steps(SWISS, SHARES, "subordinated-debt,10,#", "tier_2", &expected);
    }
}

#[test]
fn tier_1_limits_the_lower_tier_and_the_whole_of_tier_2() {
    steps(SWISS, SHARES, "subordinated-debt,#,9y", "tier_2", &[("49.99", "49.99"), ("50", "50"), ("50.01", "50")]);
    steps(SWISS, SHARES, "hybrid,#", "tier_2", &[("99.99", "99.99"), ("100", "100"), ("100.01", "100")]);
    bank(SWISS, &["paid-in-capital,10", "loss,30", "innovative,5", "hybrid,50"]).run().is("eligible_capital", "-20");
}

#[test]
fn unrealised_gains_count_at_45_percent_and_up_to_the_write_up() {
    steps(SWISS, SHARES, "securities-gains,#", "tier_2", &[("20", "9")]);
    steps(SWISS, SHARES, "fixed-asset-gains,20,,,,#", "tier_2", &[("8.99", "8.99"), ("9", "9"), ("9.01", "9")]);
}

#[test]
fn provisions_count_up_to_their_caps() {
    for rules in [SWISS, BASEL] {
        steps(
            rules,
            SHARES,
            "general-provisions,#",
            "tier_2",
            &[("12.49", "12.49"), ("12.5", "12.5"), ("12.51", "12.5")],
        );
        for (excess, counted) in [("5.99", "5.99"), ("6", "6"), ("6.01", "6")] {
            let bank = bank(rules, &[SHARES[0], &format!("excess-provisions,{excess}")]);
            requiring(bank, &["credit-irb,,1000,1000", "credit,,500"]).run().is("tier_2", counted);
        }
    }
}

#[test]
fn general_provisions_need_the_international_approach_and_rest_on_positions_alone() {
    let bank = requiring(bank(SWISS, &[SHARES[0], "general-provisions,50"]), &["credit,80", "non-counterparty,80"]);
    bank.clone().set("credit_approach", "swiss-ch").run().is("tier_2", "0");
    bank.clone().set("credit_approach", "swiss-bis").run().is("tier_2", "12.5").is("requirement.credit", "160");
    bank.clone().under(BASEL).run().is("tier_2", "25");
    bank.run().refuses("credit_approach");
}

#[test]
fn joint_deductions_fall_on_tier_1_where_tier_2_runs_out() {
    let (funds, row) = (["paid-in-capital,100", "hybrid,10"], "significant-holding,#");
    steps(SWISS, &funds, row, "tier_1", &[("19.98", "90.01"), ("20", "90"), ("20.02", "89.98")]);
    steps(SWISS, &funds, row, "tier_2", &[("19.98", "0.01"), ("20", "0"), ("20.02", "0")]);
}

#[test]
fn the_limits_rest_on_tier_1_before_the_joint_deductions() {
    let outcome = bank(SWISS, &[SHARES[0], "hybrid,150", "deducted-exposures,40", "own-tier-2,7"]).run();
    outcome.is("tier_1", "80").is("tier_2", "80").is("eligible_capital", "153");
}

#[track_caller]
fn tier_3_is(expected: &str, funds: &[&str], credit: &str) {
    requiring(bank(SWISS, funds), &[&format!("credit,{credit}"), "market,35", "operational,0"])
        .run()
        .is("tier_3", expected);
}

#[test]
fn tier_3_covers_five_sevenths_of_market_risk_at_most() {
    for (issued, counted) in [("24.99", "24.99"), ("25", "25"), ("25.01", "25")] {
        tier_3_is(counted, &[SHARES[0], &format!("short-term-subordinated,{issued}")], "50");
    }
    Bank::example("capital-tier-3").run().is("tier_3", "100m").is("eligible_capital", "520m");
}

#[test]
fn tier_3_needs_free_tier_1_and_room_beside_tier_2() {
    for (credit, counted) in [("89.99", "25"), ("90", "25"), ("90.01", "24.975"), ("100", "0"), ("120", "0")] {
        tier_3_is(counted, &[SHARES[0], "short-term-subordinated,90"], credit);
    }
    tier_3_is("10", &[SHARES[0], "hybrid,90", "short-term-subordinated,90"], "50");
}

#[test]
fn debt_with_a_lock_in_clause_moves_to_tier_3() {
    tier_3_is("12", &[SHARES[0], "subordinated-debt,20,2.5y,,yes"], "50");
    tier_3_is("0", &[SHARES[0], "subordinated-debt,20,2.5y,,no"], "50");
    tier_3_is("5", &[SHARES[0], "subordinated-debt,70,9y", "subordinated-debt,5,9y,,yes"], "50");
}

#[test]
fn capital_must_exceed_the_requirement_and_a_miss_is_no_problem() {
    for (capital, verdict) in [("79.99", "Missed"), ("80", "Missed: it must be exceeded"), ("80.01", "Met")] {
        let outcome = bank(SWISS, &[format!("paid-in-capital,{capital}")]).run();
        assert!(outcome.listing("Tests")[0].ends_with(verdict));
        assert!(outcome.0.problems().iter().all(|problem| problem.severity == Info));
    }
}

#[test]
fn partners_and_the_supervisor_set_targets_above_the_minimum() {
    steps(SWISS, &[], "partners-capital,#", "headroom.partners", &[("95.99", "-0.01"), ("96", "0"), ("96.01", "0.01")]);
    bank(SWISS, SHARES).set("additional_capital", "30").run().is("headroom.additional", "-4").is("surplus", "20");
}
