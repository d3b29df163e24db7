//! Picks the few steps of an answer's workings that are worth showing, and words them as a hint.

use std::collections::HashSet;

use super::Paper;
use super::walk::{Search, is_computed, is_priced, is_zero, mentions, shows};
use crate::figure::{Figure, Operation, Token};
use crate::order::Order as _;
use crate::rulebook::Rule;

/// Before the answer.
const MOST_STEPS: usize = 7;
/// A longer sum is not written out.
const MOST_TERMS: usize = 30;
const HINT_LINES: usize = 3;

/// A figure, with the first step below it that does more than hand a value on.
#[derive(Clone)]
pub struct Line {
    pub figure: Figure,
    worked: Figure,
    pub rule: Option<&'static Rule>,
    pub remark: Option<String>,
}

pub struct Step {
    /// The last step has every line that shows the answer, and the others have one.
    pub lines: Vec<Line>,
    /// The other questions whose answers it would give away.
    pub spoils: Vec<usize>,
}

#[derive(Default)]
pub struct Hint {
    /// To be shown by `Line::words`.
    pub lines: Vec<Line>,
    pub rule: Option<&'static Rule>,
}

fn is_sum(figure: &Figure) -> bool {
    matches!(figure.operation(), Some(Operation::Add | Operation::Total { .. }))
}

/// The operand that a renaming, or a sum of one term and zeros, hands on.
fn handed_on(figure: &Figure) -> Option<Figure> {
    let is_plain = is_sum(figure) || matches!(figure.operation(), Some(Operation::Same));
    let mut operands = (is_plain && figure.operand_count() <= MOST_TERMS).then(|| figure.operands(0..MOST_TERMS))?;
    if operands.len() > 1 {
        operands.retain(|operand| !is_zero(operand));
    }
    operands.pop().filter(|last| operands.is_empty() && last.value() == figure.value())
}

/// What the labels of like steps share: “Matched” of “Matched, band 2”.
fn stem(figure: &Figure) -> &str {
    let label = figure.label().unwrap_or("Sum");
    label.split([',', ':']).next().unwrap_or(label).trim_end_matches(|letter: char| !letter.is_alphabetic())
}

impl Line {
    fn of(figure: &Figure) -> Self {
        let chain: Vec<_> = std::iter::successors(Some(figure.clone()), handed_on).collect();
        Self {
            figure: figure.clone(),
            worked: chain.last().unwrap_or(figure).clone(),
            rule: chain.iter().find_map(Figure::rule),
            remark: chain.iter().find_map(Figure::remark).map(str::to_owned),
        }
    }

    /// Reading an input, with or without its sign, is no step. Nor is an option value, which is given.
    fn is_work(&self) -> bool {
        let turns_sign = matches!(self.worked.operation(), Some(Operation::Neg | Operation::Abs));
        let is_worked = |operand: &Figure| is_computed(&Self::of(operand).worked);
        is_computed(&self.worked)
            && !is_priced(&self.worked)
            && (!turns_sign || self.worked.operands(0..2).iter().any(is_worked))
    }

    /// The terms of a plain sum, without the zeros.
    fn terms(&self) -> Option<Vec<Figure>> {
        let is_term =
            |token: &Token| !matches!(token, Token::Text(text) if text != " + " && text != "(" && text != ")");
        let is_total = matches!(self.worked.operation(), Some(Operation::Total { .. }));
        let mut terms = match self.worked.formula() {
            _ if is_total && self.worked.operand_count() <= MOST_TERMS => self.worked.operands(0..MOST_TERMS),
            tokens if is_sum(&self.worked) && tokens.iter().all(is_term) => {
                let operand = |token| if let Token::Operand(operand) = token { Some(operand) } else { None };
                tokens.into_iter().filter_map(operand).collect()
            }
            _ => return None,
        };
        terms.retain(|term| !is_zero(term));
        Some(terms).filter(|terms| !terms.is_empty())
    }

    /// As `Figure::formula`, with short sums written out. That of an input or a parameter is its name.
    pub fn formula(&self) -> Vec<Token> {
        if !is_computed(&self.worked) {
            let is_renamed = self.worked.label().is_some_and(|label| Some(label) != self.figure.label());
            return is_renamed.then(|| Token::Operand(self.worked.clone())).into_iter().collect();
        }
        let Some(terms) = self.terms() else { return self.worked.formula() };
        let text = |text: &str| Token::Text(text.to_owned());
        let mut tokens = Vec::new();
        for (index, term) in terms.into_iter().enumerate() {
            let brackets = index > 0 && term.value().is_ok_and(|value| value.is_sign_negative());
            tokens.extend((index > 0).then(|| text(if brackets { " + (" } else { " + " })));
            tokens.extend(std::iter::once(Token::Operand(term)).chain(brackets.then(|| text(")"))));
        }
        tokens
    }

    /// The formula for its operands' names to be put in. A long sum of like terms names only their kind.
    pub fn words(&self) -> Vec<Token> {
        let first = || (self.worked.operand_count() > MOST_TERMS).then(|| self.worked.operands(0..MOST_TERMS));
        let terms = self.terms().or_else(first).filter(|_| is_sum(&self.worked)).unwrap_or_default();
        match terms.as_slice() {
            [first, _, _, _, ..] if terms.iter().all(|term| stem(term) == stem(first)) => {
                vec![Token::Text("the sum of each ".to_owned()), Token::Operand(Figure::zero().named(stem(first)))]
            }
            _ => self.formula(),
        }
    }
}

struct Candidate {
    line: Line,
    /// The operands that lead to it from the answer.
    path: Vec<usize>,
    cost: usize,
}

impl Paper {
    /// The answer's line first, and then ever less important ones. Of like steps, one is followed far down and the
    /// others are not, since one worked band teaches more than the totals of seven.
    fn chosen(&self, answer: &Figure) -> Vec<Candidate> {
        let mut open = vec![Candidate { line: Line::of(answer), path: Vec::new(), cost: 0 }];
        let (mut chosen, mut seen) = (Vec::new(), HashSet::new());
        while let Some(next) =
            (0..open.len()).min_by_key(|index| open[*index].cost).filter(|_| chosen.len() <= MOST_STEPS)
        {
            let parent = open.remove(next);
            let mut stems: Vec<String> = Vec::new();
            for (index, operand) in parent.line.worked.operands(0..MOST_TERMS).iter().enumerate() {
                let line = Line::of(operand);
                // Another question has steps of its own.
                let is_asked = !shows(operand, answer) && self.answers.iter().any(|other| shows(operand, other));
                if line.is_work() && !is_zero(operand) && !is_asked && seen.insert(format!("{:?}", line.worked)) {
                    let like = stems.iter().filter(|earlier| *earlier == stem(operand)).count();
                    stems.push(stem(operand).to_owned());
                    let path = [parent.path.as_slice(), &[index]].concat();
                    open.push(Candidate { line, path, cost: parent.cost + 1 + 3 * like });
                }
            }
            chosen.push(parent);
        }
        chosen
    }

    /// The workings from the bottom up. Only the last step shows the answer.
    pub fn steps(&self, question: usize) -> Vec<Step> {
        let Some(answer) = self.answers.get(question) else { return Vec::new() };
        let mut chosen = self.chosen(answer);
        // Each line comes after those that it is built on.
        chosen.order_by_key(|candidate| [candidate.path.as_slice(), &[usize::MAX]].concat());
        let mut search = Search::new(&self.answers, Some(answer));
        // An answer that is a mere input may be another question's too.
        let twins = self.answers.iter().enumerate().map(|(index, other)| u32::from(shows(other, answer)) << index);
        let (mut steps, mut last, mut last_found) = (Vec::new(), Vec::new(), twins.sum());
        let others = |found: u32| {
            (0..self.answers.len()).filter(|index| *index != question && found >> index & 1 == 1).collect()
        };
        for Candidate { line, .. } in chosen {
            let found = search.within(&line.figure).unwrap_or_else(|| {
                let in_sight = line.worked.operands(0..MOST_TERMS).into_iter().chain([line.figure.clone()]);
                in_sight.fold(0, |found, figure| found | search.shown_by(&figure))
            });
            if found >> question & 1 == 1 {
                last_found |= found;
                last.push(line);
            } else {
                steps.push(Step { lines: vec![line], spoils: others(found) });
            }
        }
        steps.push(Step { lines: last, spoils: others(last_found) });
        steps
    }

    /// The top of the workings, without a number of this case.
    pub fn hint(&self, question: usize) -> Hint {
        let mut hint = Hint::default();
        let Some(answer) = self.answers.get(question) else { return hint };
        let tells = |token: &Token| matches!(token, Token::Text(text) if mentions(text, answer));
        for Candidate { line, .. } in self.chosen(answer) {
            if hint.lines.len() == HINT_LINES || hint.lines.iter().any(|one| stem(&one.figure) == stem(&line.figure)) {
                continue;
            }
            hint.rule = hint.rule.or(line.rule);
            // To name the parameter that is the answer would be more than a hint.
            if is_computed(&line.worked) && !line.words().iter().any(tells) {
                hint.lines.push(line);
            }
        }
        hint
    }
}
