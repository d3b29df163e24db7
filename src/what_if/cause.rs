//! Names the cause of a kink or jump, by how the workings differ on its two sides.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::Knob;
use crate::figure::{Figure, Operation, Precision};
use crate::report::exhibit::Break;

/// Workings are read only so far, and a break beyond goes without a cause.
const MOST_STEPS: usize = 20_000;

/// What a named step chose.
#[derive(Default)]
struct Choices {
    cite: Option<&'static str>,
    parameters: Vec<Figure>,
    /// For each least or greatest of several: which one it was, and its name.
    winners: Vec<(usize, String)>,
    negatives: Vec<bool>,
}

#[derive(Default)]
struct Reading {
    /// The innermost first.
    steps: IndexMap<String, Choices>,
    parameters: IndexMap<String, Figure>,
    /// The named steps from the top down to the varied row.
    way_to_row: Vec<String>,
    /// Holds each figure, so that no later one takes its identity.
    visited: HashMap<usize, Figure>,
}

impl Reading {
    fn of(figure: &Figure, knob: &Knob) -> Self {
        let mut reading = Self::default();
        reading.visit(figure, knob, &mut Vec::new(), &mut Choices::default());
        reading
    }

    fn visit(&mut self, figure: &Figure, knob: &Knob, way: &mut Vec<String>, owner: &mut Choices) {
        let (Some(operation), Some(identity)) = (figure.operation(), figure.identity()) else { return };
        match (operation, knob) {
            (Operation::Parameter { .. }, _) => {
                self.parameters.entry(figure.label().unwrap_or_default().to_owned()).or_insert_with(|| figure.clone());
                return owner.parameters.push(figure.clone());
            }
            (Operation::Input(origin), Knob::Cell { table, row, .. }) => {
                if self.way_to_row.is_empty() && origin.table == *table && origin.row.is_some_and(|own| own.0 == *row) {
                    self.way_to_row.clone_from(way);
                }
                return;
            }
            _ if self.visited.len() >= MOST_STEPS || way.len() > 100 => return,
            _ if self.visited.insert(identity, figure.clone()).is_some() => return,
            _ => {}
        }
        let mut own = Choices { cite: figure.rule().map(|rule| rule.cite), ..Choices::default() };
        let choices = if figure.label().is_some() { &mut own } else { owner };
        let operands = figure.terms(500);
        let winner = operands.iter().enumerate().find(|(_, operand)| operand.value() == figure.value());
        match (operation, winner) {
            (Operation::Min | Operation::Max, Some((index, winner))) => choices.winners.push((index, name(winner))),
            (Operation::Abs, winner) => choices.negatives.push(winner.is_none()),
            _ => {}
        }
        way.extend(figure.label().map(str::to_owned));
        operands.iter().for_each(|operand| self.visit(operand, knob, way, choices));
        if let Some(label) = way.pop_if(|_| figure.label().is_some()) {
            self.steps.entry(label).or_insert(own);
        }
    }
}

fn name(figure: &Figure) -> String {
    match (figure.operation(), figure.label()) {
        (Some(Operation::Constant | Operation::Parameter { .. }), _) => {
            format!("the bound of {}", figure.shown(Precision::Brief))
        }
        (_, Some(label)) => format!("“{label}”"),
        _ => String::new(),
    }
}

fn other_parameter(before: &Choices, after: &Choices) -> Option<String> {
    let pairs = before.parameters.iter().zip(&after.parameters);
    let mut pairs = pairs.filter(|_| before.parameters.len() == after.parameters.len());
    let (old, new) = pairs.find(|(old, new)| old.label() != new.label() && old.value() != new.value())?;
    Some(format!("{} applies in place of {}", new.shown(Precision::Brief), old.shown(Precision::Brief)))
}

fn other_winner(before: &Choices, after: &Choices) -> Option<String> {
    let mut pairs = before.winners.iter().zip(&after.winners).filter(|_| before.winners.len() == after.winners.len());
    let ((_, old), (_, new)) = pairs.find(|(old, new)| old.0 != new.0)?;
    let is_bound = |name: &str| !name.is_empty() && !name.starts_with('“');
    Some(match (old.as_str(), new.as_str()) {
        (_, new) if is_bound(new) => format!("{new} starts to bind"),
        (old, _) if is_bound(old) => format!("{old} ceases to bind"),
        ("", "") => "another term takes over".to_owned(),
        (old, "") => format!("{old} ceases to decide"),
        ("", new) => format!("{new} takes over"),
        (old, new) => format!("{new} takes over from {old}"),
    })
}

fn other_sign(before: &Choices, after: &Choices) -> Option<String> {
    (before.negatives.len() == after.negatives.len() && before.negatives != after.negatives)
        .then(|| "the amount changes its sign".to_owned())
}

/// Empty if the workings show no difference that could be put in words.
pub fn cause(before: &Figure, after: &Figure, knob: &Knob, found: &Break) -> String {
    let (before, after) = (Reading::of(before, knob), Reading::of(after, knob));
    let in_step = |differ: fn(&Choices, &Choices) -> Option<String>| {
        before.steps.iter().find_map(|(label, old)| {
            let words = differ(old, after.steps.get(label)?)?;
            Some(format!("{label}: {words}{}.", old.cite.map(|cite| format!(" ({cite})")).unwrap_or_default()))
        })
    };
    let moved = || {
        let only_in = |own: &Reading, other: &Reading| {
            own.way_to_row.iter().rfind(|step| !other.way_to_row.contains(step)).cloned()
        };
        Some(format!("The row moves from “{}” to “{}”.", only_in(&before, &after)?, only_in(&after, &before)?))
    };
    let lone = |own: &Reading, other: &Reading, verb: &str| {
        let (label, figure) = own.parameters.iter().find(|(label, _)| !other.parameters.contains_key(*label))?;
        Some(format!("{label}: {} {verb} to apply ({}).", figure.shown(Precision::Brief), figure.rule()?.cite))
    };
    let lone = || lone(&after, &before, "starts").or_else(|| lone(&before, &after, "ceases"));
    // The least or greatest of several never jumps, and neither does an amount without its sign.
    let words = match found {
        Break { is_jump: true, .. } => moved().or_else(|| in_step(other_parameter)).or_else(lone),
        _ => found
            .x
            .is_zero()
            .then(moved)
            .flatten()
            .or_else(|| in_step(other_winner))
            .or_else(lone)
            .or_else(|| in_step(other_sign)),
    };
    words.unwrap_or_default()
}
