//! Runs every step of every lesson, and checks the slides and the glossary.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::fs;

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::figure::Precision;
use basel_workbench::internal::teaching::glossary::{mentions, terms};
use basel_workbench::internal::teaching::{Input, Lesson, Piece, Step, lesson, lessons, pieces, quoted, slides};
use basel_workbench::{Case, Decimal, Report, Severity, calculate, example};

struct Run {
    place: String,
    case: Case,
    report: Report,
}

impl Run {
    fn of(place: &str, case: Option<Case>) -> Self {
        let case = case.unwrap_or_else(|| panic!("{place} names no example"));
        Self { place: place.to_owned(), report: calculate(&case), case }
    }

    fn value(&self, name: &str) -> Decimal {
        let figure = || quoted(name, &self.case, &self.report)?.value().ok();
        name.parse().ok().or_else(figure).unwrap_or_else(|| panic!("{}: no figure {name}", self.place))
    }

    fn shown(&self, name: &str) -> String {
        self.value(name);
        quoted(name, &self.case, &self.report).unwrap().shown(Precision::Brief)
    }

    fn check_targets(&self, step: &Step) {
        let (place, show, calculator) = (&self.place, &step.show, Calculator::find(&self.case.calculator).unwrap());
        assert!(show.picture.is_some() || show.workings, "{place} shows nothing");
        assert_eq!(show.picture.is_some(), show.exhibit(&self.report).is_some(), "{place}: no such picture");
        assert_eq!(show.stage.is_some(), show.step(&self.report).is_some(), "{place}: no such stage");
        assert!(show.figure.as_ref().map_or(!show.workings, |key| self.report.figure(key).is_some()), "{place}");
        let rules = self.report.detail.rulebook.unwrap().rules;
        assert!(step.rule.iter().all(|key| rules.iter().any(|rule| rule.key == key)), "{place}: no such rule");
        match &step.input {
            Some(Input::Cell { table, index, column }) => {
                assert!(calculator.table(table).unwrap().column(column).is_some(), "{place}: no such column");
                assert!(*index < self.case.table(table).unwrap().len(), "{place}: no such row");
            }
            Some(Input::Setting(name)) => assert!(self.report.detail.settings_used.contains(&name.as_str()), "{place}"),
            Some(Input::Rules) => {}
            None => assert_eq!(step.to, None, "{place} changes no input"),
        }
    }

    fn check_claim(&self, claim: &str) {
        let signs = [(" < ", Ordering::Less), (" = ", Ordering::Equal), (" > ", Ordering::Greater)];
        let ((left, right), order) =
            signs.iter().find_map(|(sign, order)| Some((claim.split_once(sign)?, *order))).unwrap();
        assert_eq!(self.value(left).cmp(&self.value(right)), order, "{}: {claim}", self.place);
    }
}

/// Gives the step's text as a reader sees it.
fn run_step(lesson: &Lesson, index: usize) -> String {
    let (step, place) = (&lesson.steps[index], format!("{}, step {}", lesson.id, index + 1));
    let now = Run::of(&place, lesson.case_at(index));
    let faults: Vec<_> = now.report.problems().iter().filter(|problem| problem.severity != Severity::Info).collect();
    assert!(now.report.is_complete() && faults.is_empty(), "{place}: {faults:#?}");
    now.check_targets(step);
    step.holds.iter().for_each(|claim| now.check_claim(claim));
    let before = step.to.as_ref().map(|_| Run::of(&place, lesson.case_before(index)));
    assert!(before.iter().all(|before| before.case != now.case), "{place} changes nothing");
    let piece = |piece| match piece {
        Piece::Words(words) => words.to_owned(),
        Piece::Figure(name) => now.shown(name),
        Piece::Input => step.input.as_ref().unwrap().entered(&now.case).to_owned(),
        Piece::Move(key, way) => {
            let before = before.as_ref().unwrap();
            assert_eq!(now.value(key).cmp(&before.value(key)), way.expected, "{place}: {key}");
            assert_eq!(now.shown(key) == before.shown(key), way.expected.is_eq(), "{place}: {key} moves unseen");
            format!("{} from {} to {}", way.verb(way.expected), before.shown(key), now.shown(key))
        }
    };
    pieces(&step.text).map(piece).collect()
}

#[test]
fn every_lesson_file_is_read() {
    for file in fs::read_dir("static/lessons").unwrap() {
        let path = file.unwrap().path();
        let json: &str = fs::read_to_string(&path).unwrap().leak();
        serde_json::from_str::<Lesson>(json).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        assert!(lesson(path.file_stem().unwrap().to_str().unwrap()).is_some());
    }
    assert!(lessons().len() >= 8);
}

#[test]
fn every_step_finds_its_targets_and_tells_the_truth() {
    for lesson in lessons() {
        for (index, step) in lesson.steps.iter().enumerate() {
            let text = run_step(lesson, index);
            assert!(text.chars().count() <= 300, "{}: “{}” is too long for a slide", lesson.id, step.title);
        }
    }
}

#[test]
fn no_step_has_a_number_typed_in() {
    let is_year = |word: &str| word.len() == 4 && word.parse().is_ok_and(|year: u32| (1988..2030).contains(&year));
    for step in lessons().iter().flat_map(|lesson| &lesson.steps) {
        for piece in pieces(&step.text) {
            let Piece::Words(text) = piece else { continue };
            let words: Vec<_> = text.split(' ').map(|word| word.trim_matches(|c: char| !c.is_alphanumeric())).collect();
            for (index, word) in words.iter().enumerate().filter(|(_, word)| word.contains(char::is_numeric)) {
                let is_name = index > 0 && ["tier", "Tier", "annex", "Basel"].contains(&words[index - 1]);
                assert!(is_name || is_year(word), "“{}” has {word} typed in", step.title);
            }
        }
    }
}

#[test]
fn changes_add_up_until_a_step_starts_afresh() {
    let lesson = lesson("ladder-offsets").unwrap();
    let cells = |index| {
        [7, 19].map(|row| lesson.case_at(index).unwrap().tables["positions"].cell(row, "market_value").to_owned())
    };
    assert_eq!([cells(5), cells(6), cells(7)], [["-400", "-300"], ["-1400", "-300"], ["-400", "-400"]]);
    assert_eq!(lesson.case_at(8), None);

    let case = self::lesson("capital-stack").unwrap().case_at(8).unwrap();
    assert_eq!(
        (case.tables["own_funds"].cell(3, "amount"), case.setting("countercyclical_buffer")),
        ("150", Some("0%"))
    );
}

#[test]
fn a_ladder_has_a_slide_for_each_offset() {
    let report = calculate(&example("maturity-ladder").unwrap());
    let slides = slides(&report);
    let steps: Vec<_> = slides.iter().filter_map(|slide| slide.scene.step(&report)).collect();
    assert_eq!(steps, [0, 1, 2, 3, 4, 5, 6, 7]);
    assert_eq!(
        (slides[0].title.as_str(), slides[3].title.as_str()),
        ("The result", "Maturity ladder, CHF · Within bands")
    );
}

#[test]
fn each_slide_of_a_bank_is_its_own_and_finds_its_picture() {
    let report = calculate(&example("whole-bank").unwrap());
    let slides = slides(&report);
    assert!(slides.iter().skip(1).all(|slide| slide.scene.exhibit(&report).is_some()));
    assert_eq!(slides.iter().map(|slide| &slide.title).collect::<HashSet<_>>().len(), slides.len());
    assert!(slides.iter().any(|slide| slide.title.ends_with("From amount to capital")));
}

fn found(text: &str) -> Vec<(&str, &str)> {
    mentions(text).into_iter().map(|(words, term)| (&text[words], term.id.as_str())).collect()
}

#[test]
fn every_term_is_short_has_an_example_and_is_found_by_each_spelling() {
    assert!(terms().len() >= 80);
    assert!(terms().is_sorted_by_key(|term| term.name.to_lowercase()));
    assert_eq!(terms().iter().map(|term| &term.id).collect::<HashSet<_>>().len(), terms().len());
    for term in terms() {
        assert!(example(&term.example).is_some(), "{}", term.id);
        assert!(term.meaning.ends_with('.') && term.meaning.matches(". ").count() <= 1, "{}", term.id);
        term.spellings().for_each(|spelling| assert_eq!(found(spelling), [(spelling, term.id.as_str())]));
    }
}

#[test]
fn the_longest_term_is_marked_and_only_its_first_use() {
    assert_eq!(
        found("Stressed value at risk, then value-at-risk, then VaR and more stressed VaR."),
        [("Stressed value at risk", "stressed-value-at-risk"), ("value-at-risk", "value-at-risk")]
    );
    assert_eq!(found("Größe: “haircuts”, PDs"), [("haircuts", "haircut"), ("PDs", "probability-of-default")]);
}

#[test]
fn parts_of_words_are_no_terms() {
    assert_eq!(found("A legal report, es gibt, var, a bi-weekly tier 10, Basel IIé, legé"), []);
}

#[test]
fn a_tier_of_losses_is_not_a_tier_of_capital() {
    assert_eq!(found("Further factor on large losses, tier 1"), []);
    assert_eq!(found("Own instruments, tier 1"), [("tier 1", "tier-1")]);
}
