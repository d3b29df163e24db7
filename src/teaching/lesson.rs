//! The lessons in `static/lessons`: each a built-in example and a sequence of steps.

use std::sync::LazyLock;

use serde::Deserialize;

use super::Scene;
use crate::case::Case;
use crate::examples::example;
use crate::order::Order as _;
use crate::run::SETTINGS;

static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let read = |&(id, json): &(&'static str, &str)| Some(Lesson { id, ..serde_json::from_str(json).ok()? });
    let mut all: Vec<_> = FILES.iter().filter_map(read).collect();
    all.order_by_key(|lesson| lesson.order);
    all
});

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    /// Its file's name.
    #[serde(skip)]
    pub id: &'static str,
    pub title: String,
    pub about: String,
    order: u32,
    example: String,
    pub steps: Vec<Step>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    pub title: String,
    /// With its numbers in braces: see `pieces`.
    pub text: String,
    /// The key of the rule to cite.
    pub rule: Option<String>,
    /// Starts afresh from this example, without the changes of earlier steps.
    example: Option<String>,
    pub input: Option<Input>,
    /// What the step enters there.
    pub to: Option<String>,
    pub show: Scene,
    /// Comparisons that the words rest on, such as `capital < 18`. The tests check them.
    #[serde(default)]
    pub holds: Vec<String>,
}

/// Written `rules`, `settings/NAME` or `TABLE/ROW/COLUMN`, with rows numbered as on the screen.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub enum Input {
    Rules,
    Setting(String),
    Cell { table: String, index: usize, column: String },
}

/// In the gallery's order.
pub fn lessons() -> &'static [Lesson] {
    &LESSONS
}

pub fn lesson(id: &str) -> Option<&'static Lesson> {
    lessons().iter().find(|lesson| lesson.id == id)
}

impl Lesson {
    /// The example that a step builds on, and the index of the step that brought it in.
    pub fn origin(&self, index: usize) -> (&str, usize) {
        let mut steps = self.steps.iter().enumerate().take(index + 1).rev();
        steps.find_map(|(start, step)| Some((step.example.as_deref()?, start))).unwrap_or((&self.example, 0))
    }

    /// The case as a step finds it. It is built anew, so that a step is the same however it is reached.
    pub fn case_before(&self, index: usize) -> Option<Case> {
        let (id, start) = self.origin(index);
        Some(self.steps.get(start..index)?.iter().fold(example(id)?, |case, step| step.applied_to(case)))
    }

    pub fn case_at(&self, index: usize) -> Option<Case> {
        Some(self.steps.get(index)?.applied_to(self.case_before(index)?))
    }
}

impl Step {
    fn applied_to(&self, mut case: Case) -> Case {
        if let Some((input, text)) = self.input.as_ref().zip(self.to.as_ref()) {
            input.enter(&mut case, text);
        }
        case
    }
}

impl Input {
    pub fn entered<'a>(&self, case: &'a Case) -> &'a str {
        match self {
            Self::Rules => &case.rules,
            Self::Setting(name) => case.setting(name).unwrap_or_default(),
            Self::Cell { table, index, column } => case.table(table).map_or("", |table| table.cell(*index, column)),
        }
    }

    pub fn enter(&self, case: &mut Case, text: &str) {
        match self {
            Self::Rules => text.clone_into(&mut case.rules),
            Self::Setting(name) => case.set(name, text),
            Self::Cell { table, index, column } => {
                case.tables.entry(table.clone()).or_default().set_cell(*index, column, text)
            }
        }
    }
}

impl TryFrom<String> for Input {
    type Error = &'static str;

    fn try_from(path: String) -> Result<Self, Self::Error> {
        match *path.split('/').collect::<Vec<_>>() {
            ["rules"] => Ok(Self::Rules),
            [SETTINGS, name] => Ok(Self::Setting(name.to_owned())),
            [table, row, column] => {
                let index = row.parse().ok().and_then(|row: usize| row.checked_sub(2)).ok_or("rows start at 2")?;
                Ok(Self::Cell { table: table.to_owned(), index, column: column.to_owned() })
            }
            _ => Err("an input is `rules`, `settings/NAME` or `TABLE/ROW/COLUMN`"),
        }
    }
}
