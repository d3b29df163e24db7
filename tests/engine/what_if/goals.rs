use basel_workbench::internal::what_if::{Answer, Goal, Reach, seek};

use super::*;

fn sought(bank: &Bank, knob: &Knob, target: &str, ends: [&str; 2], goal: &str) -> Goal {
    let (mut probe, _) = swept(bank, knob, target, ends);
    let ends = probe.dial.read_range(ends[0], ends[1]).unwrap();
    finished(seek(&mut probe, ends, number(goal), &mut at_once))
}

fn of_shares(values: &[&str], goal: &str) -> Goal {
    sought(&shares(values), &cell("positions", 0, "market_value"), "capital", ["-1000", "1000"], goal)
}

fn places(goal: &Goal) -> Vec<(String, Reach)> {
    goal.answers.iter().map(|answer| (answer.x.normalize().to_string(), answer.reach)).collect()
}

fn exactly<const N: usize>(places: [&str; N]) -> [(String, Reach); N] {
    places.map(|place| (place.to_owned(), Reach::Exactly))
}

#[test]
fn a_long_and_a_short_position_are_two_answers() {
    assert_eq!(places(&of_shares(&["500"], "100")), exactly(["-625", "625"]));
}

#[test]
fn answers_beyond_the_range_are_found_too() {
    assert_eq!(places(&of_shares(&["500"], "1234567")), exactly(["-7716043.75", "7716043.75"]));
}

#[test]
fn a_goal_that_is_only_touched_is_one_answer() {
    assert_eq!(places(&of_shares(&["500"], "0")), exactly(["0"]));
}

#[test]
fn a_goal_that_holds_over_a_stretch_is_given_with_both_ends() {
    // From −333.5 to 0, the general charge falls by as much as the specific one rises: 16% × 333.5.
    assert_eq!(places(&of_shares(&["500", "333.5"], "53.36")), [("-333.5".to_owned(), Reach::Until(Decimal::ZERO))]);
}

#[test]
fn without_an_answer_the_nearest_value_is_given() {
    let goal = of_shares(&["500", "333.5"], "50");
    assert_eq!((goal.answers.len(), goal.searched.unwrap().1.1), (0, number("53.36")));
}

#[test]
fn a_goal_between_two_bands_is_leapt_over() {
    let goal = sought(&bond(), &cell("positions", 0, "maturity"), "capital", ["0y", "10y"], "20");
    assert_eq!(goal.answers, [Answer { x: number("3"), y: number("17.5"), reach: Reach::Leaps(number("22.5")) }]);
}

#[test]
fn an_answer_without_an_end_stops_just_short_of_the_goal() {
    // 100 ÷ 1.75% = 5,714.285714…
    let goal = sought(&bond(), &cell("positions", 0, "market_value"), "capital", ["0", "3000"], "100");
    let Answer { x, y, reach } = goal.answers[1];
    assert_eq!((x.round_dp(6), reach), (number("5714.285714"), Reach::Exactly));
    assert!(y < number("100") && y > number("99.9999999"));
}

#[test]
fn an_answer_for_a_ratio_lies_above_the_goal_from_either_side() {
    for own in ["100", "410", "900"] {
        let bank = Bank::example("capital-buffer").cell("requirements", 2, "rwa", "8400.3333").cell(
            "own_funds",
            2,
            "amount",
            own,
        );
        let goal = sought(&bank, &cell("requirements", 0, "rwa"), "ratio.total", ["0", "30000"], "0.07");
        assert!(!goal.answers.is_empty() && goal.answers.iter().all(|answer| answer.y >= number("0.07")), "{goal:?}");
    }
}

#[test]
fn an_answer_just_before_the_values_end_is_found() {
    let (bank, knob) = (Bank::example("credit-irb-curve"), cell("exposures", 0, "lgd"));
    // Capital is in proportion to the LGD, which is 40% here and cannot pass 100%.
    let goal = bank.run().value("capital") / number("0.4") * number("0.99999");
    let found = sought(&bank, &knob, "capital", ["51%", "173%"], &goal.to_string());
    assert_eq!(found.answers.iter().map(|answer| answer.x.round_dp(7)).collect::<Vec<_>>(), [number("0.99999")]);
}

#[test]
fn a_loan_grows_until_a_limit_of_the_whole_bank_is_reached() {
    let (bank, knob) = (Bank::example("thin-bank"), cell("exposures", 0, "amount"));
    let report = calculate(&bank.0);
    let limits = report.figures().filter(|(key, room)| key.starts_with("capital.headroom.") && *room > Decimal::ZERO);
    let (limit, _) = limits.min_by_key(|(_, room)| *room).unwrap();
    let (dial, goal) = (dial(&bank, &knob), sought(&bank, &knob, limit, ["0", "100m"], "0"));
    assert_eq!(goal.answers.len(), 1);
    let headroom_at = |amount| {
        let mut case = bank.0.clone();
        dial.set(&mut case, amount);
        calculate(&case).figure(limit).unwrap()
    };
    let most = goal.answers[0].x;
    assert!(most > dial.value.unwrap() && headroom_at(most) >= Decimal::ZERO);
    assert!(headroom_at(most + number("0.1")) < Decimal::ZERO);
}
