use basel_workbench::internal::what_if::knobs;

use super::*;

fn places(bank: &Bank, knob: &Knob, ends: [&str; 2]) -> Vec<String> {
    let (dial, (_, swept)) = (dial(bank, knob), swept(bank, knob, "capital", ends));
    assert!(swept.is_exhaustive);
    let place = |x, is_jump| format!("{} {}", if is_jump { "jump" } else { "kink" }, dial.show_roughly(x));
    swept.breaks.iter().map(|found| place(found.x, found.is_jump)).collect()
}

#[test]
fn every_edge_of_the_maturity_ladder_is_a_jump() {
    let knob = cell("positions", 0, "maturity");
    let edges = ["1m", "3m", "6m", "1y", "2y", "3y", "4y", "5y", "7y", "10y", "15y", "20y"];
    assert_eq!(places(&bond(), &knob, ["0y", "25y"]), edges.map(|edge| format!("jump {edge}")));

    let (_, swept) = swept(&bond(), &knob, "capital", ["1.5y", "2.5y"]);
    assert_eq!(swept.breaks[0].values, [number("12.5"), number("17.5")]);
    assert!(swept.breaks[0].cause.contains("band 5") && swept.breaks[0].cause.contains("band 6"));
    let heights: Vec<_> = swept.stretches().iter().map(|line| [line[0].1, line[line.len() - 1].1]).collect();
    assert_eq!(heights, [[number("12.5"); 2], [number("17.5"); 2]], "no line may join the two sides of a jump");
}

#[test]
fn a_position_has_kinks_at_nil_and_where_it_offsets_the_others() {
    let bank = shares(&["500", "333.5"]);
    assert_eq!(places(&bank, &cell("positions", 0, "market_value"), ["-1000", "1000"]), ["kink −333.5", "kink 0"]);
}

#[test]
fn the_edge_of_a_bucket_is_a_kink_with_its_cause() {
    // The indicator averages three years, so it reaches 30bn once this cell has fallen by 3 × (35bn − 30bn).
    let (bank, knob) = (Bank::example("basel-2017-buckets"), cell("income", 1, "interest_income"));
    bank.run().is("business_indicator", "35000000000");
    let (_, swept) = swept(&bank, &knob, "capital", ["24bn", "42bn"]);
    assert_eq!(swept.breaks.len(), 1);
    assert_eq!((swept.breaks[0].x, swept.breaks[0].is_jump), (number("27000000000"), false));
    assert!(swept.breaks[0].cause.contains("bucket 2"), "{}", swept.breaks[0].cause);
}

#[test]
fn floors_and_caps_are_found_on_a_curve_that_is_otherwise_smooth() {
    let bank = Bank::example("credit-irb-curve");
    assert_eq!(places(&bank, &cell("exposures", 0, "pd"), ["0%", "5%"]), ["kink 0.05%"]);
    assert_eq!(places(&bank, &cell("exposures", 0, "pd"), ["0.1%", "30%"]), [""; 0]);
    assert_eq!(places(&bank, &cell("exposures", 0, "maturity"), ["0y", "12y"]), ["kink 1y", "kink 5y"]);
    assert_eq!(places(&bank, &cell("exposures", 0, "lgd"), ["0%", "100%"]), ["kink 25%"]);
}

#[test]
fn a_parameter_is_varied_and_no_longer_changed_at_its_own_value() {
    let (bank, knob) = (bond(), Knob::Parameter("ladder.weight.6".into()));
    let (_, swept) = swept(&bank, &knob, "capital", ["0%", "10%"]);
    assert!(swept.breaks.is_empty() && swept.points.len() > 20);
    assert!(swept.points.iter().all(|(weight, capital)| *capital == Some(weight * number("1000"))));

    let (dial, mut case) = (dial(&bank, &knob), bank.0);
    dial.set(&mut case, number("0.02"));
    assert_eq!(knob.entered(&case), "2%");
    dial.set(&mut case, number("0.0175"));
    assert!(case.overrides.is_empty());
}

#[test]
fn amounts_are_written_in_the_scale_of_the_case() {
    let (mut bank, knob) = (shares(&["2"]).set("amounts_in", "millions"), cell("positions", 0, "market_value"));
    let dial = dial(&bank, &knob);
    assert_eq!(dial.value, Some(number("2000000")));
    dial.set(&mut bank.0, number("1234000"));
    assert_eq!(knob.entered(&bank.0), "1.234");
    bank.run().is("capital", "197440");
}

#[test]
fn values_that_the_case_refuses_leave_a_gap_with_its_reason() {
    let (_, swept) =
        swept(&Bank::example("credit-irb-curve"), &cell("exposures", 0, "lgd"), "capital", ["50%", "150%"]);
    assert!(swept.points.iter().all(|(share, capital)| capital.is_some() == (*share <= Decimal::ONE)));
    assert!(swept.refusal.unwrap().contains("between 0% and 100%"));
}

#[test]
fn a_pole_does_not_flatten_the_line() {
    let bank = Bank::example("capital-buffer").with("leverage", &["exposure=assets amount=20000"]);
    let (_, swept) = swept(&bank, &cell("leverage", 0, "amount"), "ratio.leverage", ["0", "40000"]);
    let highest = swept.points.iter().filter_map(|(_, ratio)| *ratio).max().unwrap();
    // The first point of the grid is a twentieth of the present exposure.
    assert!(highest <= bank.run().value("ratio.leverage") * number("40"), "{highest}");
}

#[test]
fn a_range_must_rise_and_have_some_width() {
    let dial = dial(&bond(), &cell("positions", 0, "market_value"));
    for (from, to) in [("5", "5"), ("5", "4"), ("1000", "1000.0001"), ("five", "6"), ("0", "")] {
        assert!(dial.read_range(from, to).is_err(), "{from} to {to}");
    }
}

#[test]
fn every_number_of_every_example_reads_back_as_it_is_written() {
    for (id, case) in quick_examples() {
        let report = calculate(&case);
        let calculator = basel_workbench::internal::calculator::Calculator::find(&case.calculator).unwrap();
        let cells = calculator.tables.iter().flat_map(|spec| spec.declared().map(|own| (spec.name, own)));
        let cells = cells.filter(|(_, own)| Knob::suits(own)).map(|(table, own)| cell(table, 0, own.name));
        let others = knobs(&case, &report).into_iter().map(|(knob, _)| knob).step_by(29);
        for knob in cells.filter(|knob| !knob.entered(&case).is_empty()).chain(others) {
            let dial = Dial::new(&knob, &case, &report).unwrap_or_else(|| panic!("{id}: {knob:?}"));
            let [from, to] = dial.range(&case);
            assert!(from < to && dial.value.is_none_or(|value| (from..=to).contains(&value)), "{id}: {dial:?}");
            assert_eq!(dial.read_range(&dial.text(from), &dial.text(to)), Ok([from, to]), "{id}: {dial:?}");
        }
    }
}
