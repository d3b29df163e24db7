//! Finds out which answers a figure would give away.

use std::collections::HashMap;

use rust_decimal::Decimal;

use crate::figure::{Figure, Operation, Precision};

/// A search opens no more steps than this, since the workings of a large case have millions.
pub const MOST_VISITS: usize = 10_000;
const MOST_DEPTH: usize = 100;
/// The terms of a long sum are built this many at a time, since a search may end at the first.
const PAGE: usize = 50;

/// One bit for each question.
pub type Questions = u32;

pub fn is_computed(figure: &Figure) -> bool {
    !matches!(figure.operation(), None | Some(Operation::Constant | Operation::Input(_) | Operation::Parameter { .. }))
}

/// An option's price or one of its Greeks, which nobody works out by hand.
pub fn is_priced(figure: &Figure) -> bool {
    let is_pricer = |name: &str| name.starts_with("Black") || name.starts_with("Bachelier");
    matches!(figure.operation(), Some(Operation::Model(model)) if is_pricer(model.name))
}

pub fn is_zero(figure: &Figure) -> bool {
    figure.value() == Ok(Decimal::ZERO)
}

/// Whether the figure shows the answer. Rows are built anew each time that they are opened, and one number goes by
/// several names on its way up, so this goes by the value.
pub fn shows(figure: &Figure, answer: &Figure) -> bool {
    let size = |figure: &Figure| figure.value().map(|value| value.abs());
    size(figure) == size(answer) && (figure.label() == answer.label() || is_computed(figure) && !is_zero(figure))
}

/// Whether a sentence has the answer as one of its numbers.
pub fn mentions(text: &str, answer: &Figure) -> bool {
    let forms = [Precision::Brief, Precision::Working].map(|precision| answer.shown(precision));
    let words = text.split_whitespace().map(|word| word.trim_matches(['.', ',', ';', ':', '(', ')']));
    words.into_iter().any(|word| forms.iter().any(|form| form == word))
}

pub struct Search<'a> {
    answers: &'a [Figure],
    /// The answer whose workings are being read. The search ends at any other.
    through: Option<&'a Figure>,
    visits: usize,
    /// By identity. Each figure is kept, or another could take its address.
    known: HashMap<usize, (Figure, Option<Questions>)>,
}

impl<'a> Search<'a> {
    pub fn new(answers: &'a [Figure], through: Option<&'a Figure>) -> Self {
        Self { answers, through, visits: 0, known: HashMap::new() }
    }

    /// The answers that the figure shows by itself, or in its remark.
    pub fn shown_by(&self, figure: &Figure) -> Questions {
        let is_shown = |answer| shows(figure, answer) || figure.remark().is_some_and(|text| mentions(text, answer));
        self.answers.iter().enumerate().map(|(index, answer)| Questions::from(is_shown(answer)) << index).sum()
    }

    /// The answers that the figure shows or is built on. Nothing is given if its workings are too large to tell.
    pub fn within(&mut self, figure: &Figure) -> Option<Questions> {
        self.below(figure, 0)
    }

    fn below(&mut self, figure: &Figure, depth: usize) -> Option<Questions> {
        let own = self.shown_by(figure);
        let is_end = self.answers.iter().any(|answer| shows(figure, answer))
            && self.through.is_none_or(|answer| !shows(figure, answer));
        let Some(identity) = figure.identity().filter(|_| is_computed(figure) && !is_end) else { return Some(own) };
        if let Some((_, found)) = self.known.get(&identity) {
            return *found;
        }
        let count = figure.operand_count();
        if self.visits + count > MOST_VISITS || depth > MOST_DEPTH {
            return None;
        }
        self.visits += count;
        let mut operands = (0..count).step_by(PAGE).flat_map(|first| figure.operands(first..first + PAGE));
        let found = operands.try_fold(own, |found, operand| Some(found | self.below(&operand, depth + 1)?));
        self.known.insert(identity, (figure.clone(), found));
        found
    }
}
