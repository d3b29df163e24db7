//! One step of the workings, as a workbook holds it.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use rust_decimal::Decimal;

use crate::figure::{Figure, Gap, Operation, Origin, Unit};
use crate::rulebook::Rule;

#[derive(Clone)]
pub enum Kind {
    Input(Origin),
    Parameter {
        rule: &'static Rule,
        place: usize,
        is_changed: bool,
    },
    /// A number of arithmetic or, if it has a name, a count or a choice that the engine made.
    Constant,
    /// A value that would move with the inputs, and why it has no formula.
    Frozen(&'static str),
    Withheld,
    Computed(Operation),
}

/// Equal steps are one, which is how the rebuilt terms of a total find their rows again.
#[derive(Clone)]
pub struct Step {
    pub kind: Kind,
    /// Places of earlier steps.
    pub operands: Vec<usize>,
    pub value: Result<Decimal, Gap>,
    pub unit: Unit,
    pub label: Option<String>,
    pub rule: Option<&'static Rule>,
    pub remark: Option<String>,
    pub is_unverified: bool,
    /// Whether this or any step below it is `Frozen`.
    pub rests_on_frozen: bool,
}

impl Step {
    pub fn of(figure: &Figure, kind: Kind, operands: Vec<usize>) -> Self {
        Self {
            label: figure.label().map(str::to_owned),
            rule: figure.rule(),
            remark: figure.remark().map(str::to_owned),
            is_unverified: figure.is_unverified(),
            ..Self::unnamed(kind, operands, figure.value(), figure.unit())
        }
    }

    pub fn unnamed(kind: Kind, operands: Vec<usize>, value: Result<Decimal, Gap>, unit: Unit) -> Self {
        let (label, rule, remark) = (None, None, None);
        Self { kind, operands, value, unit, label, rule, remark, is_unverified: false, rests_on_frozen: false }
    }

    pub fn is_cell(&self) -> bool {
        matches!(self.kind, Kind::Input(_) | Kind::Parameter { .. })
    }

    fn key(&self) -> impl Hash + Eq {
        let (origin, address, place, operation) = match &self.kind {
            Kind::Input(origin) => (Some(*origin), 0, 0, None),
            Kind::Parameter { rule, place, .. } => (None, address(*rule), *place, None),
            Kind::Computed(Operation::Model(model)) => (None, address(*model), 0, None),
            Kind::Computed(operation) => (None, 0, 0, Some(discriminant(operation))),
            Kind::Constant | Kind::Frozen(_) | Kind::Withheld => (None, 0, 0, None),
        };
        let wording = (!self.is_cell()).then(|| (&self.label, &self.remark, self.rule.map(self::address)));
        (discriminant(&self.kind), origin, address, place, operation, &self.operands, self.value, wording)
    }
}

fn address<T>(item: &'static T) -> usize {
    std::ptr::from_ref(item).addr()
}

impl PartialEq for Step {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Step {}

impl Hash for Step {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
