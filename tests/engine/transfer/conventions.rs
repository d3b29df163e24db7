//! Decimal marks, the order of day and month, and units.

use basel_workbench::Severity::{Error, Info, Warning};
use basel_workbench::internal::cell::{Mark, Order};
use basel_workbench::internal::import::{self, Answer, Dash, Mapping, Options, Selector};

use super::{BOOK, assert_has, check, column, in_francs, lines, read, read_with, said, spec};

fn answered(text: &str, answer: Answer, name: &str) -> Vec<String> {
    assert!(!read(text).is_usable(), "{text} raises no question");
    let mut options = Options::default();
    options.answer(answer);
    let imported = read_with(&BOOK, text, &options);
    assert!(imported.is_usable());
    column(&imported, name)
}

#[test]
fn a_lone_separator_is_a_question() {
    let text = "id,amount\nA,\"1,234\"\nB,500\n";
    assert_has(said(&read(text), Error), "row 2, market_value: Does “1,234” mean 1234 or 1.234?");
    assert_eq!(answered(text, Answer::Decimal(Mark::Point), "market_value"), ["1234", "500"]);
    assert_eq!(answered(text, Answer::Decimal(Mark::Comma), "market_value"), ["1.234", "500"]);
    assert_eq!(answered("id;amount\nA;2.500\n", Answer::Decimal(Mark::Comma), "market_value"), ["2500"]);
    assert_eq!(column(&read("id,amount\nA,2.500\n"), "market_value"), ["2.500"]);
}

#[test]
fn the_column_decides_and_then_the_file() {
    assert_eq!(column(&read("id;amount\nA;1.234\nB;7,5\n"), "market_value"), ["1234", "7.5"]);
    assert_eq!(column(&read("id;amount\nA;1,234\nB;1,000,000\n"), "market_value"), ["1234", "1000000"]);
    assert_eq!(lines(&read("amount;coupon\n1.234;2,5%\n").table)[1], "1234|2.5%");
    assert_eq!(lines(&read("amount;quantity\n1.234;7,5\n0.25;1.000\n").table)[1..], ["1.234|7.5", "0.25|1000"]);
}

#[test]
fn terms_are_no_evidence_and_rates_have_no_thousands() {
    assert!(!read("amount;maturity\n1.234;2.5y\n").is_usable());
    assert_eq!(column(&read("amount;coupon\n7,5;2.125\n"), "coupon"), ["2.125"]);
    assert_eq!(column(&read("amount;coupon\n7,5;2,125\n"), "coupon"), ["2.125"]);
    assert!(!read("amount;coupon\n7.5;2,125\n").is_usable());
}

#[test]
fn a_column_of_two_minds_settles_nothing() {
    let imported = read("id;amount\nA;1.5\nB;2,5\nC;1.234\n");
    assert_has(said(&imported, Warning), "of two minds");
    assert_has(said(&imported, Error), "row 4");
}

#[test]
fn an_amount_that_only_another_column_makes_a_fraction_is_pointed_out() {
    let text = "id;amount;coupon\nA;12.000;0.8%\n";
    assert_has(said(&read(text), Warning), "If it means 12000, choose the other mark");
    let chosen = read_with(&BOOK, text, &Options { decimal: Some(Mark::Comma), ..Options::default() });
    assert_eq!(column(&chosen, "market_value"), ["12000"]);
}

#[test]
fn a_choice_does_not_overrule_what_a_column_shows() {
    let imported =
        read_with(&BOOK, "id;amount\nA;0.88\nB;1.085\n", &Options { decimal: Some(Mark::Comma), ..Options::default() });
    assert_eq!(column(&imported, "market_value"), ["0.88", "1.085"]);
    assert_has(said(&imported, Warning), "can only have a decimal point");
}

#[test]
fn day_and_month_are_never_swapped_on_a_guess() {
    let text = "id,date\nA,01/02/2026\nB,03/03/2026\n";
    assert_has(said(&read(text), Error), "Does “01/02/2026” mean 1 February 2026 or 2 January 2026?");
    assert_eq!(answered(text, Answer::Dates(Order::DayFirst), "date"), ["2026-02-01", "2026-03-03"]);
    assert_eq!(answered(text, Answer::Dates(Order::MonthFirst), "date"), ["2026-01-02", "2026-03-03"]);
    for (text, first) in [
        ("id,date\nA,01/02/2026\nB,13/02/2026\n", "2026-02-01"),
        ("id,date\nA,01/02/2026 14:30\nB,02/13/2026\n", "2026-01-02"),
        ("id,date\nA,01.02.2026\n", "2026-02-01"),
        ("id,date\nA,01.02.2026\nB,12.31.2026\n", "2026-01-02"),
        ("maturity,date\n12/31/2030,01/02/2026\n", "2026-01-02"),
        ("id,Date (MM/DD/YYYY)\nA,01/02/2026\n", "2026-01-02"),
    ] {
        assert_eq!(column(&read(text), "date")[0], first, "{text}");
    }
    assert!(!read("id,date\nA,01/02/2026\nB,13/02/2026\nC,02/13/2026\n").is_usable());
    assert_has(said(&read("id,date\nA,31.12.25\n"), Info), "has no century");
}

#[test]
fn a_dash_among_amounts_is_a_question() {
    let text = "id,amount,coupon\nA,-,-\n";
    assert_eq!(answered(text, Answer::Dash(Dash::Zero), "market_value"), ["0"]);
    assert_eq!(answered(text, Answer::Dash(Dash::Empty), "market_value"), [""]);
    assert_eq!(check(&read("id,coupon\nA,-\n").table), []);
}

#[test]
fn units_in_headers_go_into_the_cells() {
    for header in [
        "Amount (CHF '000)",
        "Marktwert [TCHF]",
        "amount in thousands",
        "amount_k",
        "Amount (in 1'000 Fr.)",
        "Amount, kCHF",
    ] {
        assert_eq!(column(&read(format!("id;{header}\nA;12.5\nB;3m\n")), "market_value"), ["12.5k", "3m"], "{header}");
    }
    let imported = read("Coupon (bp),Volatility (decimal),Maturity (years)\n50,0.255,2.5\n1%,20%,6m\n");
    assert_eq!(lines(&imported.table)[1..], ["50bp|25.5%|2.5y", "1%|20%|6m"]);
    assert_has(said(&read("id,Amount (lakh)\nA,5\n"), Warning), "“lakh” is not a unit");
    assert_has(&check(&read("id,Volatility %\nA,0.2\n").table)[0], "looks like fractions");
}

#[test]
fn a_scale_on_one_column_of_amounts_but_not_on_the_next_gets_a_warning() {
    let losses = |text: &str| said(&read_with(spec("losses"), text, &Options::default()), Warning);
    assert_has(losses("Loss (TCHF),Recovery\n500,20\n"), "recovery: “Loss (TCHF)” is in TCHF, but this column");
    assert_eq!(losses("Loss (TCHF),Recovery (TCHF)\n500,20\n"), "");
}

#[test]
fn units_in_a_title_or_below_the_header() {
    assert_eq!(column(&read("Book in Mio. CHF\nid,amount\nA,5\n"), "market_value"), ["5m"]);
    assert_eq!(column(&read("Positions above CHF 1 million\nid,amount\nA,5\n"), "market_value"), ["5"]);
    assert_eq!(lines(&read("id,amount,coupon\n,CHF m,bp\nA,5,50\n").table)[1..], ["A|5m|50bp"]);
}

#[test]
fn a_file_may_be_in_another_scale_than_its_case() {
    let mut case = in_francs();
    case.set("amounts_in", "Millions");
    let grid = import::text(b"in thousands\nid,amount\nA,1500000\nB,2k\n", None, None).unwrap();
    let amounts = |amounts_in, case| {
        column(&import::table(&grid, &BOOK, &Options { amounts_in, ..Options::default() }, case), "market_value")
    };
    assert_eq!(amounts(None, &case), ["1500000k", "2k"]);
    assert_eq!(amounts(Some("billions"), &case), ["1500000bn", "2k"]);
    assert_eq!(amounts(Some("units"), &case), ["1.5m", "2k"]);
    assert_eq!(amounts(Some("units"), &in_francs()), ["1500000", "2k"]);
}

#[test]
fn a_headers_currency_is_not_lost() {
    assert_eq!(lines(&read("id,Amount (USD)\nA,5\n").table), ["id|market_value|currency", "A|5|USD"]);
    assert_eq!(lines(&read("id,Amount €\nA,5\n").table)[1], "A|5|EUR");
    let converted = read("currency,Amount (CHF)\nCHF,5\nUSD,5\n");
    assert_has(&check(&converted.table)[0], "row 3, market_value: “CHF 5” is not in USD");
    let titled = read("Book in CHF\ncurrency,amount\nUSD,5\n");
    assert_eq!(column(&titled, "market_value"), ["5"]);
    assert_has(said(&titled, Warning), "The title names CHF");
    let income = read_with(spec("income"), "year,Fee income (EUR m)\n2025,5\n", &Options::default());
    assert_eq!(column(&income, "fee_income"), ["EUR 5m"]);
    let mappings = vec![Mapping { source: Selector::Index(1), header: "amount (millions)".to_owned() }];
    let scaled = read_with(&BOOK, "id,Sum (USD)\nA,5\n", &Options { mappings, ..Options::default() });
    assert_eq!(lines(&scaled.table)[1], "A|5m|USD");
}

#[test]
fn a_long_file_is_read_as_one_however_it_is_shared_out() {
    // Only the last row shows the decimal mark, and only two rows far apart have a name.
    let name = |row: usize| if row % 20_000 == 9_000 { "Named" } else { "" };
    let rows: String = (0..30_000).map(|row| format!("{row};{};1.234\n", name(row))).collect();
    let read = lines(&read(format!("id;name;amount\n{rows}Last;;7,5\n")).table);
    let expected = (0..30_000).map(|row| format!("{row}|{}|1234", name(row))).chain(["Last||7.5".to_owned()]);
    assert!(read.into_iter().skip(1).eq(expected));
}
