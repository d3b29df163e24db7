//! Exercises: a case with some figures left for a student to find.

mod built_in;
mod check;
mod given;
mod key;
mod paper;
mod sizes;
mod steps;
mod vary;
mod walk;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

pub use built_in::built_in;
pub use check::{Verdict, check};
pub use given::{Parameter, Regime};
pub use key::{MOST_SEEDS, key_page, seeds};
pub use paper::{Numbers, Paper, question_label, solvable};
pub use steps::{Hint, Line, Step};
pub use vary::has_amounts;

use crate::case::{Case, Error, link, newer};
use crate::cell;
use crate::examples::{example, examples};

/// The version of the exercise format that this build writes.
const VERSION: u32 = 1;
pub const MOST_QUESTIONS: usize = 20;
/// In percent.
const MOST_VARIATION: u32 = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    version: u32,
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub instructions: String,
    pub questions: Vec<Question>,
    /// A share of the answer, such as `0.5%`.
    pub tolerance: String,
    pub hints: bool,
    pub steps: bool,
    /// Whether the figures that give no answer away are shown.
    pub other_figures: bool,
    /// How far a seed moves each amount at most, in percent.
    pub variation: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    case: Option<Case>,
    /// A built-in example's id, in place of the case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub example: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    /// The key of a published figure.
    pub figure: String,
    /// In place of the figure's label.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub wording: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub hint: String,
}

impl Exercise {
    /// One without questions yet. It fails if no link can hold the case.
    pub fn on(case: &Case) -> Result<Self, Error> {
        let mut exercise = Self {
            version: VERSION,
            title: case.name.clone(),
            instructions: String::new(),
            questions: Vec::new(),
            tolerance: "0.5%".to_owned(),
            hints: true,
            steps: true,
            other_figures: true,
            variation: 0,
            case: Some(without_note(case.clone())),
            example: None,
        };
        if let Err(too_large) = exercise.pack() {
            // Some examples have a market history that no link could hold.
            let (id, _) = examples().into_iter().find(|(_, example)| example == case).ok_or(too_large)?;
            (exercise.case, exercise.example) = (None, Some(id.to_owned()));
        }
        Ok(exercise)
    }

    /// The other's questions, words and options, on this one's case.
    pub fn with_choices_of(self, other: Self) -> Self {
        Self { case: self.case, example: self.example, ..other }
    }

    /// Reads what follows `#/exercises/`, without any seed: a built-in exercise's id, or a packed exercise.
    pub fn open(address: &str) -> Result<Self, Error> {
        if address.starts_with(|first: char| first.is_ascii_digit()) {
            return Self::from_json(&link::unpack(address)?);
        }
        let unknown = || Error(format!("No exercise is called {}. The gallery lists them all.", cell::quoted(address)));
        Self::from_json(built_in::json(address).ok_or_else(unknown)?)
    }

    pub fn from_json(json: &str) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        let unreadable = |error: serde_json::Error| {
            Error(format!("This cannot be read as an exercise: {}.", cell::shortened(&error.to_string(), 400)))
        };
        // The version comes first, since a newer exercise may have any other shape.
        let Versioned { version } = serde_json::from_str(json).map_err(unreadable)?;
        if version > VERSION.into() {
            return Err(newer("exercise", version, VERSION));
        }
        let exercise: Self = serde_json::from_str(json).map_err(unreadable)?;
        exercise.validate().map(|()| exercise)
    }

    /// The address that `open` reads.
    pub fn link(&self) -> Result<String, Error> {
        self.validate().and_then(|()| self.pack())
    }

    fn pack(&self) -> Result<String, Error> {
        link::pack(self, "An exercise travels as a link, so delete some rows first.")
    }

    fn validate(&self) -> Result<(), Error> {
        let repeats = |(index, question): (usize, &Question)| {
            self.questions.iter().take(index).any(|earlier| earlier.figure == question.figure)
        };
        let fault = match self.questions.len() {
            _ if self.version == 0 => "An exercise's version is at least 1.".to_owned(),
            _ if self.case.is_some() == self.example.is_some() => {
                "An exercise holds a case or names an example.".into()
            }
            _ if self.variation > MOST_VARIATION => format!("Amounts may vary by at most {MOST_VARIATION}%."),
            _ if self.questions.iter().enumerate().any(repeats) => "An exercise asks for each figure once.".into(),
            1..=MOST_QUESTIONS => return self.tolerance().map(drop),
            _ => format!("Choose from 1 to {MOST_QUESTIONS} figures to ask for."),
        };
        Err(Error(fault))
    }

    /// As a fraction.
    pub fn tolerance(&self) -> Result<Decimal, Error> {
        let share = cell::percent(self.tolerance.trim()).ok();
        let share = share.filter(|share| (Decimal::ZERO..=Decimal::new(2, 1)).contains(share));
        share.ok_or_else(|| Error("Give a tolerance from 0% to 20%, such as 0.5%.".to_owned()))
    }

    /// With the trainer's own numbers.
    pub fn case(&self) -> Result<Case, Error> {
        let case = self.case.clone().or_else(|| example(self.example.as_deref()?));
        let unknown = || Error("This exercise needs an example that this version does not have.".to_owned());
        case.map(without_note).ok_or_else(unknown)
    }
}

/// An example's note holds its published figures, which are the answers. Variants would only lengthen the link.
fn without_note(mut case: Case) -> Case {
    (case.example, case.variants) = (None, Vec::new());
    case
}
