//! An exercise as one student gets it: their own numbers, and the answers to them.

use rust_decimal::Decimal;

use super::walk::is_zero;
use super::{Exercise, Question, Verdict, check, vary};
use crate::calculator::calculate_with;
use crate::case::{Case, Error};
use crate::cell::{self, quoted};
use crate::figure::{Figure, Unit};
use crate::long_run::{Finished, Patience, Queue};
use crate::report::{Report, Severity};

pub struct Paper {
    pub case: Case,
    pub report: Report,
    pub numbers: Numbers,
    /// One for each question. All have a value.
    pub answers: Vec<Figure>,
    pub labels: Vec<String>,
    pub tolerance: Decimal,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Numbers {
    /// The trainer's: there is no seed, no variation or no amount.
    Original,
    Varied,
    /// No try with free factors gave a sound case, so all amounts have this one.
    Scaled(Decimal),
}

/// The result of a case that an exercise can be set on, or why none can.
pub fn solvable(case: &Case) -> Result<Report, Error> {
    // The budget is counted, so a case that passes here passes on every student's machine.
    let report = calculate_with(case, Queue::new(Patience::Keystroke, Finished::default()));
    if let Some(request) = report.detail.waiting.first() {
        return Err(Error(format!(
            "This case needs a long run ({}), which an exercise cannot wait for. Use fewer trials, days or rows.",
            request.size.label.to_lowercase()
        )));
    }
    if report.is_complete() {
        return Ok(report);
    }
    let first = report.problems().first().map_or("", |problem| problem.message.as_str());
    Err(Error(format!("An exercise needs a complete result, and this case has an error. {first}")))
}

/// A figure's label, with its key if that is needed to tell it from another.
pub fn question_label(report: &Report, key: &str) -> String {
    let figures = &report.detail.figures;
    let Some((figure, label)) = figures.get(key).and_then(|own| Some((own, own.label()?))) else { return key.into() };
    let is_shared = figures.values().any(|other| other.label() == Some(label) && other.value() != figure.value());
    if is_shared { format!("{label} ({key})") } else { label.to_owned() }
}

impl Exercise {
    /// A blank seed gives the trainer's own numbers. Case and spacing do not matter in a seed.
    pub fn paper(&self, seed: &str) -> Result<Paper, Error> {
        let original = self.paper_on(self.case()?, Numbers::Original)?;
        if self.variation == 0 || cell::name_key(seed).is_empty() || !vary::has_amounts(&original.case) {
            return Ok(original);
        }
        let sound = |(case, factor): (Case, Option<Decimal>)| {
            let paper = self.paper_on(case, factor.map_or(Numbers::Varied, Numbers::Scaled)).ok()?;
            paper.is_as_sound_as(&original).then_some(paper)
        };
        let mut first = None;
        for paper in vary::candidates(&original.case, seed, self.variation).filter_map(sound) {
            // Rounding may leave alone just those amounts that count. But some answers depend on none.
            if (0..paper.answers.len()).any(|question| paper.differs(question, &original)) {
                return Ok(paper);
            }
            first = first.or(Some(paper));
        }
        first.ok_or_else(|| {
            Error(format!("No valid numbers were found for {}. Add a digit to it, and try again.", quoted(seed.trim())))
        })
    }

    fn paper_on(&self, case: Case, numbers: Numbers) -> Result<Paper, Error> {
        let report = solvable(&case)?;
        let answer = |Question { figure: key, .. }: &Question| {
            let figure = report.detail.figures.get(key).filter(|figure| figure.value().is_ok());
            figure.cloned().ok_or_else(|| Error(format!("This case has no figure {} to ask for.", quoted(key))))
        };
        let label = |question: &Question| match question.wording.trim() {
            "" => question_label(&report, &question.figure),
            wording => wording.to_owned(),
        };
        let answers = self.questions.iter().map(answer).collect::<Result<_, _>>()?;
        let labels = self.questions.iter().map(label).collect();
        Ok(Paper { case, report, numbers, answers, labels, tolerance: self.tolerance()? })
    }
}

impl Paper {
    /// It has no new warning, and no question has lost its point by coming out as zero.
    fn is_as_sound_as(&self, original: &Self) -> bool {
        let warnings =
            |paper: &Self| paper.report.problems().iter().filter(|one| one.severity == Severity::Warning).count();
        warnings(self) <= warnings(original)
            && self.answers.iter().zip(&original.answers).all(|(new, old)| is_zero(old) || !is_zero(new))
    }

    /// A ratio of amounts that move together may change in its last digits, which does not count.
    pub fn differs(&self, question: usize, other: &Self) -> bool {
        let answer = |paper: &Self| paper.answers.get(question)?.value().ok()?.round_sf(10);
        answer(self) != answer(other)
    }

    pub fn check(&self, question: usize, typed: &str) -> Verdict {
        let verdict = |answer| check(typed, answer, self.tolerance, self.report.detail.currency);
        self.answers.get(question).map_or(Verdict::NotYet(None), verdict)
    }

    /// Empty unless the figure is money.
    pub fn currency_of(&self, figure: &Figure) -> String {
        match (figure.unit(), self.report.detail.currency) {
            (Unit::Amount, Some(currency)) | (Unit::Money(currency), _) => currency.to_string(),
            _ => String::new(),
        }
    }

    /// A question's label with its currency, for the head of a column.
    pub fn headings(&self) -> Vec<String> {
        let heading = |(label, answer): (&String, &Figure)| match self.currency_of(answer).as_str() {
            "" => label.clone(),
            currency => format!("{label} ({currency})"),
        };
        self.labels.iter().zip(&self.answers).map(heading).collect()
    }
}
