//! Exercises: their links, seeds, answers and help.

mod answers;
mod help;
mod links;
mod seeds;

use basel_workbench::internal::exercise::{Exercise, Question};
use basel_workbench::{Case, example};

fn asking(case: &Case, keys: &[&str]) -> Exercise {
    let mut exercise = Exercise::on(case).unwrap();
    exercise.questions = keys.iter().map(|key| Question { figure: (*key).into(), ..Question::default() }).collect();
    exercise.variation = 20;
    exercise
}

fn on_example(id: &str, keys: &[&str]) -> Exercise {
    asking(&example(id).unwrap(), keys)
}

fn column<'a>(case: &'a Case, table: &str, name: &str) -> Vec<&'a str> {
    let table = case.table(table).unwrap();
    (0..table.len()).map(|row| table.cell(row, name)).collect()
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T, basel_workbench::Error>, words: &str) {
    let message = outcome.err().map(|error| error.to_string());
    assert!(message.as_ref().is_some_and(|message| message.contains(words)), "{message:?} lacks “{words}”");
}
