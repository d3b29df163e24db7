//! Exercises: a trainer makes one from a case, and a student works it.

mod address;
mod composer;
mod handout;
mod inputs;
mod key;
mod lines;
mod material;
mod picker;
mod progress;
mod question;
mod questions;
mod shelf;
mod worksheet;

use std::rc::Rc;

pub use composer::Composer;
pub use shelf::Shelf;
pub use worksheet::Worksheet;

/// A property that is compared by its address.
struct Shared<T>(Rc<T>);

impl<T> Shared<T> {
    fn new(value: T) -> Self {
        Self(Rc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// “question 2”, “questions 1, 2 and 4”.
fn numbered(questions: &[usize]) -> String {
    let numbers: Vec<_> = questions.iter().map(|index| (index + 1).to_string()).collect();
    match numbers.split_last() {
        Some((last, others @ [_, ..])) => format!("questions {} and {last}", others.join(", ")),
        _ => format!("question {}", numbers.concat()),
    }
}
