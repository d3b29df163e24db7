//! The `basel` command, run as a user runs it.
#![cfg(feature = "cli")]

use std::process::Command;

use serde_json::Value;

use super::{assert_has, file};

struct Folder(tempfile::TempDir);

const RUN: &str = "run operational --rules basel-2004";

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
        Self(folder)
    }

    /// Gives all that is printed, once the exit status is as expected.
    #[track_caller]
    fn call(&self, arguments: &str, status: i32) -> String {
        let output =
            Command::new(env!("CARGO_BIN_EXE_basel")).args(arguments.split(' ')).current_dir(&self.0).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{printed}");
        printed
    }

    #[track_caller]
    fn json(&self, arguments: &str, status: i32) -> Value {
        serde_json::from_str(&self.call(&format!("{arguments} --json"), status)).unwrap()
    }
}

#[test]
fn unknown_rules_in_a_case_are_bad_input_with_formulas_too() {
    let folder = Folder::with(&[("case.json", br#"{"version": 1, "calculator": "market", "rules": "none"}"#)]);
    let report = folder.json("run case.json --export-formulas book.xlsx", 1);
    assert_has(report["problems"].to_string(), "is not a rulebook");
    assert!(!folder.0.path().join("book.xlsx").exists());
}

#[test]
fn formulas_go_to_a_workbook_and_changed_rules_are_marked() {
    let folder = Folder::with(&[("income.csv", b"year,gross_income\n2023,100\n2024,200\n2025,300\n")]);
    let input = "operational --rules basel-2004 --table gross_income=income.csv";
    assert!(folder.call(&format!("run {input} --export-formulas book.csv"), 2).contains("must end in .xlsx"));
    folder.call(&format!("run {input} --export-formulas book.xlsx"), 0);
    let mut book: calamine::Xlsx<_> = calamine::open_workbook(folder.0.path().join("book.xlsx")).unwrap();
    let formulas = calamine::Reader::worksheet_formula(&mut book, "Workings").unwrap();
    assert!(formulas.used_cells().any(|(.., formula)| formula.contains("Parameters!B")));
    let explained = folder.call(&format!("explain {input} --override basic.alpha=20% --depth 0"), 0);
    assert!(explained.starts_with("Calculated under changed rules."), "{explained}");
}

#[test]
fn a_question_withholds_every_figure_until_a_flag_answers_it() {
    let folder = Folder::with(&[("income.csv", b"Jahr;Bruttoertrag\n2023;1.000\n2024;2.000\n2025;3.000\n")]);
    let run = format!("{RUN} --table gross_income=income.csv");
    let report = folder.json(&run, 1);
    assert_eq!((report["figures"].to_string().as_str(), &report["problems"][0]["row"]), ("{}", &2.into()));
    assert_has(&report["problems"][0]["message"], "--decimal comma");
    // 15% of the average.
    assert_eq!(folder.json(&format!("{run} --decimal comma"), 0)["figures"]["capital"], "300");
    assert_eq!(
        folder.json(&format!("{run} --decimal gross_income:point --decimal comma"), 0)["figures"]["capital"],
        "0.3"
    );
    assert_eq!(
        folder.json(&format!("{run} --decimal comma --override basic.alpha=10%"), 0)["figures"]["capital"],
        "200"
    );
}

#[test]
fn columns_are_mapped_by_header_or_letter() {
    let folder = Folder::with(&[("odd.csv", b"P,Q\n2023,1\n2024,2\n2025,3\n")]);
    let run = format!("{RUN} --table gross_income=odd.csv");
    assert_has(folder.call(&run, 1), "--column");
    assert_eq!(
        folder.json(&format!("{run} --column A=year --column Q=gross_income(k)"), 0)["figures"]["capital"],
        "300"
    );
    assert_has(folder.call(&format!("{run} --column Z=year"), 1), "no column “Z”");
}

#[test]
fn a_missing_column_is_named_once() {
    let folder = Folder::with(&[("income.csv", b"year,business_line\n2023,retail_banking\n2024,retail_banking\n")]);
    let printed = folder.call(&format!("{RUN} --table gross_income=income.csv --json"), 1);
    assert_eq!(printed.matches("The file has nothing for this column. Gross income must be").count(), 1);
    assert_eq!(printed.matches("must be filled in").count(), 1);
}

#[test]
fn a_case_goes_to_a_workbook_and_back() {
    let folder = Folder::with(&[("case.json", &file("case-1.json"))]);
    folder.call("convert case.json --to inputs.xlsx", 0);
    folder.call("convert operational --rules basel-2004 --workbook inputs.xlsx --to copy.json", 0);
    assert_eq!(folder.json("run copy.json --export results.csv", 0)["figures"]["capital"], "400000");
    assert_has(std::fs::read_to_string(folder.0.path().join("results.csv")).unwrap(), ",400000,CHF,");
    let flags_win = folder.json(&format!("{RUN} --workbook inputs.xlsx --set amounts_in=millions"), 0);
    assert_eq!(flags_win["figures"]["capital"].as_str().unwrap().parse::<f64>().unwrap().round(), 266_800_000.0);
}

#[test]
fn a_sheet_is_chosen_by_its_name() {
    let folder = Folder::with(&[("book.ods", &file("book.ods"))]);
    let convert = "convert operational --rules sma-2016 --table losses=book.ods --to losses.csv";
    for (flags, rows) in [("", 2), (" --sheet losses:Old", 1)] {
        assert_has(folder.call(&format!("{convert}{flags}"), 1), "income");
        assert_eq!(std::fs::read_to_string(folder.0.path().join("losses.csv")).unwrap().lines().count(), 1 + rows);
    }
}

#[test]
fn bad_input_is_1_and_a_bad_call_is_2() {
    let folder = Folder::with(&[("bad.json", b"{"), ("empty.csv", b"")]);
    for arguments in [
        "run bad.json",
        "run missing.json",
        &format!("{RUN} --table gross_income=empty.csv"),
        &format!("{RUN} --set nonsense=1"),
    ] {
        assert_eq!(folder.json(arguments, 1)["problems"][0]["severity"], "error");
    }
    for flags in [
        "--table nonsense=empty.csv",
        "--table losses",
        "--decimal dot",
        "--export x.pdf",
        "--table losses=empty.csv losses=empty.csv",
    ] {
        assert_has(folder.call(&format!("{RUN} {flags}"), 2), "error: ");
    }
    for arguments in
        ["run operational", "run nonsense", "examples nonsense", "template operational", "list columns operational x"]
    {
        assert_has(folder.call(arguments, 2), "error: ");
    }
}

#[test]
fn the_other_commands_print_what_run_takes() {
    let folder = Folder::with(&[]);
    std::fs::write(folder.0.path().join("example.json"), folder.call("examples sma-losses", 0)).unwrap();
    assert_has(folder.call("explain example.json --depth 1", 0), " = ");
    folder.call("template operational --to all.xlsx", 0);
    assert_has(folder.call("run operational --rules basel-2017 --workbook all.xlsx", 0), "Operational risk");
    assert!(folder.call("template operational losses", 0).starts_with("event,date,gross_loss"));
    assert_has(folder.call("list", 0), "basel-2017");
    assert_has(folder.call("list parameters operational basel-2004", 0), "basic.alpha");
}

#[test]
fn a_terminal_gets_no_control_characters_from_a_file() {
    let folder = Folder::with(&[("income.csv", b"year,gross_income\n2025,\x1b[31mred\n")]);
    let printed = folder.call(&format!("{RUN} --table gross_income=income.csv"), 1);
    assert!(printed.contains("[31mred") && !printed.contains('\x1b'));
}
