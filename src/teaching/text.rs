//! The text of a step, whose numbers come from the report.

use std::cmp::Ordering;

use crate::case::Case;
use crate::figure::Figure;
use crate::report::{Problems, Report};
use crate::rulebook::Rules;

#[derive(Debug, PartialEq)]
pub enum Piece<'a> {
    Words(&'a str),
    /// `{capital}` or `{rule:ladder.within.2}`: see `quoted`.
    Figure(&'a str),
    /// `{input}`: the step's input, as it is entered.
    Input,
    /// `{capital rises}`: the way from the figure before the step's change to the present one.
    Move(&'a str, Move),
}

/// What a lesson expects of a figure. The tests hold it to that, while the reader is told what really happens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Move {
    /// The new value against the old.
    pub expected: Ordering,
    is_plural: bool,
}

const VERBS: [(Ordering, [&str; 2]); 3] =
    [(Ordering::Greater, ["rises", "rise"]), (Ordering::Less, ["falls", "fall"]), (Ordering::Equal, ["stays", "stay"])];

impl Move {
    fn read(verb: &str) -> Option<Self> {
        VERBS.iter().find_map(|&(expected, forms)| {
            Some(Self { expected, is_plural: forms.iter().position(|form| *form == verb)? == 1 })
        })
    }

    /// The verb for the way that the figure has really gone.
    pub fn verb(self, actual: Ordering) -> &'static str {
        VERBS.iter().find(|(way, _)| *way == actual).map_or("", |(_, forms)| forms[usize::from(self.is_plural)])
    }
}

pub fn pieces(text: &str) -> impl Iterator<Item = Piece<'_>> {
    text.split(['{', '}']).enumerate().map(|(index, part)| match part {
        _ if index % 2 == 0 => Piece::Words(part),
        "input" => Piece::Input,
        _ => match part.rsplit_once(' ').and_then(|(key, verb)| Some((key, Move::read(verb)?))) {
            Some((key, way)) => Piece::Move(key, way),
            None => Piece::Figure(part),
        },
    })
}

/// A published figure by its key, or after `rule:` a parameter by the key that an override would use.
pub fn quoted(name: &str, case: &Case, report: &Report) -> Option<Figure> {
    let Some(key) = name.strip_prefix("rule:") else { return report.detail.figures.get(name).cloned() };
    let rules = Rules::new(report.detail.rulebook?, &case.overrides, &mut Problems::default());
    let numbered = || key.rsplit_once('.').and_then(|(key, number)| Some((key, number.parse::<usize>().ok()?)));
    let (key, number) = if rules.has(key) { (key, 1) } else { numbered().filter(|(key, _)| rules.has(key))? };
    rules.list(key).get(number.checked_sub(1)?).cloned()
}
