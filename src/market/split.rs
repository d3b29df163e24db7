//! Indices and funds that are split into their parts.

use std::collections::BTreeMap;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::Basis;
use super::book::{Checks, Notes};
use super::instruments::{Note, Splitter};
use super::leg::{Draft, Kept, Leg, Part, Parts, Source};
use super::position::{Position, group_by};
use super::risk::{Class, Risk, ShareKind};
use super::tables::COMPONENTS;
use crate::figure::{Figure, Gap, Precision, Trace, Unit, show};
use crate::report::Severity;
use crate::run::Run;
use crate::table::{Name, Row, Sheet};

/// Published weights are rounded. A larger gap than this means that a part is missing.
const ROUNDING: Decimal = Decimal::from_parts(5, 0, 0, false, 3);

pub struct Components {
    basis: Arc<Basis>,
    sheet: Sheet,
    /// The rows of each index or fund.
    rows: BTreeMap<Name, Vec<usize>>,
}

impl Components {
    pub fn read(run: &mut Run, basis: &Arc<Basis>, legs: &[Leg], checks: &mut Checks) -> Arc<Self> {
        let components = Self::list(run, basis, checks, |_, _| Vec::new());
        let held = group_by(legs, |leg| components.whole_of(leg.risk()));
        components.report_unused(run, |whole| held.contains_key(whole));
        components
    }

    /// `check` may ask more of each part, and returns notes of its own.
    pub fn list(
        run: &mut Run,
        basis: &Arc<Basis>,
        checks: &mut Checks,
        check: impl Fn(&Row, &Draft) -> Vec<Note>,
    ) -> Arc<Self> {
        let (sheet, errors) = (run.sheet(&COMPONENTS), run.problems.errors());
        let (mut rows, mut notes): (BTreeMap<Name, Vec<usize>>, _) = (BTreeMap::new(), Notes::default());
        sheet.read(&mut run.problems, |row| {
            let (part, own) = component(basis, row);
            notes.add(row.index, &own);
            notes.add(row.index, &part.map(|part| check(row, &part)).unwrap_or_default());
            if let Ok(whole) = Name::read(row, "part_of") {
                rows.entry(whole).or_default().push(row.index);
            }
        });
        notes.report(&sheet, &mut run.problems);
        let components = Self { basis: basis.clone(), sheet, rows };
        components.check_weights(run);
        if run.problems.errors() > errors {
            checks.fail(&Class::ALL);
        }
        Arc::new(components)
    }

    fn check_weights(&self, run: &mut Run) {
        for (whole, rows) in &self.rows {
            let weight = |index: &usize| self.sheet.row(*index, Trace::Bare).figure("weight");
            if let Ok(sum) = Figure::sum(rows.iter().map(weight)).value()
                && sum != Decimal::ONE
            {
                let is_rounding = sum.saturating_sub(Decimal::ONE).abs() <= ROUNDING;
                let sum = show(sum, Unit::Percent, Precision::Working);
                let remedy =
                    if is_rounding { "They are used as given." } else { "List every part, so that they make 100%." };
                let severity = if is_rounding { Severity::Warning } else { Severity::Error };
                let message = format!("The weights of {whole} add up to {sum}. {remedy}");
                run.problems.push(self.sheet.problem(severity, rows[0], "weight", message));
            }
        }
    }

    pub fn report_unused(&self, run: &mut Run, is_held: impl Fn(&Name) -> bool) {
        for (whole, rows) in self.rows.iter().filter(|(whole, _)| !is_held(whole)) {
            let what = if self.basis.rules.has("split.index") { "index or fund" } else { "fund" };
            let only = if self.basis.rules.has("split.index") { "" } else { " These rules do not split indices." };
            let message = format!("No {what} is named {whole}, so these parts are not used.{only}");
            run.problems.push(self.sheet.problem(Severity::Warning, rows[0], "part_of", message));
        }
    }

    pub fn has_parts(&self, whole: &Name) -> bool {
        self.rows.contains_key(whole)
    }

    pub fn whole_of(&self, risk: &Risk) -> Option<Name> {
        let share = risk.share().filter(|share| self.has_parts(&share.name))?;
        (!is_index(risk) || self.basis.rules.has("split.index")).then(|| share.name.clone())
    }

    /// Each part that can be read, as its row and a leg whose amount is its weight.
    pub fn visit_parts(&self, whole: &Name, trace: Trace, mut visit: impl FnMut(&Row, Draft)) {
        for row in self.rows.get(whole).into_iter().flatten().map(|index| self.sheet.row(*index, trace)) {
            component(&self.basis, &row).0.into_iter().for_each(|part| visit(&row, part));
        }
    }

    /// Replaces the net position in each listed index or fund by positions in its parts.
    pub fn split(self: &Arc<Self>, legs: Vec<Leg>) -> Vec<Leg> {
        let (wholes, mut legs): (Vec<_>, Vec<_>) =
            legs.into_iter().partition(|leg| self.whole_of(leg.risk()).is_some());
        for (whole, held) in group_by(wholes, |leg| self.whole_of(leg.risk())) {
            let rule = if held.iter().any(|leg| is_index(leg.risk())) { "split.index" } else { "split.fund" };
            let position = |in_sum: &dyn Fn(&Leg) -> bool, part| Position {
                name: Some(whole.clone()),
                ..Position::new(held.iter().filter(|leg| in_sum(leg)).cloned().collect(), part)
            };
            for part in [Part::General, Part::Specific, Part::Currency] {
                let own = position(&|leg| leg.parts.has(part), part);
                // Gold and commodities are charged in the banking book too, where only the currency part is left.
                let physical = position(&|leg| leg.parts.has(part) || leg.parts.has(Part::Currency), part);
                for index in self.rows.get(&whole).into_iter().flatten().copied() {
                    let (this, positions) = (self.clone(), [own.clone(), physical.clone()]);
                    let draft = move |trace| this.part_of(&positions, index, rule, trace);
                    if let Some(bare) = draft(Trace::Bare) {
                        legs.push(Leg::new(Kept::new(bare, Source::default(), move || draft(Trace::Full))));
                    }
                }
            }
        }
        legs
    }

    fn part_of(&self, [own, physical]: &[Position; 2], index: usize, rule: &str, trace: Trace) -> Option<Draft> {
        let mut draft = component(&self.basis, &self.sheet.row(index, trace)).0.ok()?;
        let whole = if matches!(draft.risk.class(), Class::Gold | Class::Commodity) { physical } else { own };
        if whole.legs.is_empty() || !draft.parts.has(whole.part) {
            return None;
        }
        draft.title = format!("{} in {}", draft.title, whole.title());
        draft.amount = (whole.net(trace) * draft.amount).named(&draft.title).cited(self.basis.rules.rule(rule));
        draft.parts = Parts::of(&[whole.part]);
        Some(draft)
    }
}

fn is_index(risk: &Risk) -> bool {
    risk.share().is_some_and(|share| matches!(share.kind, ShareKind::BroadIndex | ShareKind::NarrowIndex))
}

/// A part as a leg whose amount is its weight.
fn component(basis: &Basis, row: &Row) -> (Result<Draft, Gap>, Vec<Note>) {
    let mut splitter = Splitter::new(basis, row);
    let (weight, currency) = (row.figure("weight"), splitter.currency("currency"));
    let risk = row.choice("instrument").and_then(|instrument| splitter.underlying(instrument, currency));
    let draft = risk.and_then(|risk| {
        let draft = splitter.push("part", weight.clone(), currency?, risk).clone();
        Ok(Draft { amount: weight, ..draft })
    });
    (draft, splitter.split.notes)
}
