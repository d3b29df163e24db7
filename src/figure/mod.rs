//! A figure is a value together with the way it came about. Building one computes it, so the two cannot disagree.

mod display;
mod formula;
mod model;
mod operation;
mod source;

use std::fmt::Display;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use rust_decimal::Decimal;

pub use display::{Precision, show};
pub use formula::{Token, explain};
pub use model::{Form, Model};
pub use operation::{Operation, to_decimal, to_float};
pub(crate) use source::Source;

use crate::cell::Currency;
use crate::pause;
use crate::rulebook::Rule;

/// Why a figure has no value. It spreads to every figure built on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gap {
    /// A cell or setting is at fault, and a problem already says so.
    BadInput,
    Overflow,
    DivisionByZero,
    /// A logarithm, root or price has no value for these operands.
    Undefined,
    MissingRule,
    /// A worker has yet to finish a long run. Only the page sees this, and it is no error.
    Running,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// Money in the reporting currency.
    Amount,
    /// Money in a named currency.
    Money(Currency),
    /// Held as a fraction, shown as a percentage.
    Percent,
    Years,
    Number,
}

/// Whether workings are kept. Passes over all rows run bare, and allocate nothing per row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trace {
    Bare,
    Full,
}

/// The cell that a figure was read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    pub table: &'static str,
    /// Index among the table's rows, and the row's number as the user sees it. A setting has no row.
    pub row: Option<(usize, usize)>,
    pub column: &'static str,
}

/// Anything built on a bare figure is bare too.
#[derive(Clone)]
pub struct Figure {
    value: Result<Decimal, Gap>,
    node: Option<Arc<Node>>,
}

#[derive(Clone)]
struct Node {
    /// Without a label, the node is written out inside the formula that uses it.
    label: Option<String>,
    unit: Unit,
    operation: Operation,
    operands: Vec<Figure>,
    rule: Option<&'static Rule>,
    remark: Option<String>,
    unverified: bool,
    source: Option<Source>,
}

impl Figure {
    pub fn bare(value: Result<Decimal, Gap>) -> Self {
        Self { value, node: None }
    }

    /// A number of arithmetic, such as the ½ of a Taylor series. Numbers set by a regulator belong in a rulebook.
    pub fn constant(value: impl Into<Decimal>) -> Self {
        Self::leaf(Ok(value.into()), Operation::Constant, Unit::Number)
    }

    pub fn zero() -> Self {
        Self::leaf(Ok(Decimal::ZERO), Operation::Constant, Unit::Amount)
    }

    pub fn withheld(gap: Gap) -> Self {
        Self::leaf(Err(gap), Operation::Constant, Unit::Amount)
    }

    pub(crate) fn leaf(value: Result<Decimal, Gap>, operation: Operation, unit: Unit) -> Self {
        let (label, rule, remark, source) = (None, None, None, None);
        let node = Node { label, unit, operation, operands: vec![], rule, remark, unverified: false, source };
        Self { value, node: Some(Arc::new(node)) }
    }

    fn apply(operation: Operation, operands: &[&Figure]) -> Self {
        let value = operation.evaluate(operands.iter().map(|operand| operand.value));
        if operands.iter().any(|operand| operand.node.is_none()) {
            return Self::bare(value);
        }
        let unit = operation.unit(operands);
        Self::leaf(value, operation, unit).edit(|node| {
            node.unverified = operands.iter().any(|operand| operand.is_unverified());
            node.operands = operands.iter().map(|&operand| operand.clone()).collect();
        })
    }

    fn edit(mut self, change: impl FnOnce(&mut Node)) -> Self {
        if let Some(node) = &mut self.node {
            change(Arc::make_mut(node));
        }
        self
    }

    /// The sum of a few figures, each shown in the formula.
    pub fn sum(terms: impl IntoIterator<Item = Figure>) -> Self {
        let terms: Vec<_> = terms.into_iter().collect();
        Self::apply(Operation::Add, &terms.iter().collect::<Vec<_>>())
    }

    /// The least of a few figures.
    pub fn least(terms: &[Figure]) -> Self {
        Self::apply(Operation::Min, &terms.iter().collect::<Vec<_>>())
    }

    /// A sum over any number of rows. `term` runs bare for the value, and again in full for a term that is opened.
    pub fn total(trace: Trace, count: usize, term: impl Fn(usize, Trace) -> Figure + Send + Sync + 'static) -> Self {
        let value =
            Operation::Add.evaluate((0..count).inspect(|_| pause::step()).map(|index| term(index, Trace::Bare).value));
        match trace {
            Trace::Bare => Self::bare(value),
            Trace::Full => Self::summed(value, count, term),
        }
    }

    /// As `total`, for a caller that has already added the terms in this order.
    pub fn summed(
        value: Result<Decimal, Gap>,
        count: usize,
        term: impl Fn(usize, Trace) -> Figure + Send + Sync + 'static,
    ) -> Self {
        Self::leaf(value, Operation::Total { count, term: Arc::new(term), is_grouped: false }, Unit::Amount)
    }

    /// A sum whose value was found without adding its terms one by one. They are built only for a reader.
    pub fn grouped(
        value: Result<f64, Gap>,
        count: usize,
        term: impl Fn(usize) -> Figure + Send + Sync + 'static,
    ) -> Self {
        let term = Arc::new(move |index, trace| term(index).traced(trace));
        Self::leaf(value.and_then(to_decimal), Operation::Total { count, term, is_grouped: true }, Unit::Amount)
    }

    /// A function worked in floating point. This and `ln`, `exp` and `pow` are where exact decimals end.
    pub fn model(model: &'static Model, operands: &[&Figure]) -> Self {
        Self::apply(Operation::Model(model), operands)
    }

    pub fn abs(&self) -> Self {
        Self::apply(Operation::Abs, &[self])
    }

    pub fn min(&self, other: &Self) -> Self {
        Self::apply(Operation::Min, &[self, other])
    }

    pub fn max(&self, other: &Self) -> Self {
        Self::apply(Operation::Max, &[self, other])
    }

    pub fn at_least_zero(&self) -> Self {
        if self.node.is_none() {
            return Self::bare(self.value.map(|value| value.max(Decimal::ZERO)));
        }
        self.max(&Self::constant(0))
    }

    pub fn ln(&self) -> Self {
        Self::apply(Operation::Ln, &[self])
    }

    pub fn exp(&self) -> Self {
        Self::apply(Operation::Exp, &[self])
    }

    pub fn pow(&self, exponent: &Self) -> Self {
        Self::apply(Operation::Pow, &[self, exponent])
    }

    /// Makes this a step of its own. Pass `format_args!`, which costs nothing on a bare figure.
    pub fn named(self, label: impl Display) -> Self {
        let step = if self.label().is_some() { Self::apply(Operation::Same, &[&self]) } else { self };
        step.edit(|node| node.label = Some(label.to_string()))
    }

    /// Cites the rule for this step. An unnamed step takes the rule's label.
    pub fn cited(self, rule: &'static Rule) -> Self {
        self.edit(|node| {
            node.label.get_or_insert_with(|| rule.label.to_owned());
            node.unverified |= rule.unverified.is_some();
            node.rule = Some(rule);
        })
    }

    /// For a figure that rests on an unverified rule which none of its operands shows.
    pub fn marked_unverified(self) -> Self {
        self.edit(|node| node.unverified = true)
    }

    /// Adds a sentence on this case in particular, such as why a branch of the rule was taken.
    pub fn remarked(self, remark: impl Display) -> Self {
        self.edit(|node| node.remark = Some(remark.to_string()))
    }

    pub fn in_unit(self, unit: Unit) -> Self {
        self.edit(|node| node.unit = unit)
    }

    /// Withholds the value if `check` failed: for inputs that decide which rule applies, but are not operands.
    pub fn provided(mut self, check: Result<(), Gap>) -> Self {
        self.value = check.and(self.value);
        self
    }

    pub fn traced(self, trace: Trace) -> Self {
        if trace == Trace::Bare { Self::bare(self.value) } else { self }
    }

    pub fn value(&self) -> Result<Decimal, Gap> {
        self.value
    }

    /// For drawing, never for capital arithmetic.
    pub fn float(&self) -> Option<f64> {
        self.value.ok().map(to_float)
    }

    /// Compares with an inclusive limit. Twelfths and thirds are rounded in the 28th digit, which must not count.
    pub fn at_most(&self, limit: &Self) -> Result<bool, Gap> {
        let (value, limit) = (self.value?, limit.value?);
        let noise = || limit.abs().max(Decimal::ONE) * Decimal::new(1, 22);
        // Short numbers cannot differ by that little.
        let are_short = value.scale().max(limit.scale()) <= 8 && limit.mantissa().unsigned_abs() < 1 << 40;
        Ok(value <= limit || !are_short && value.saturating_sub(limit) <= noise())
    }

    pub fn label(&self) -> Option<&str> {
        self.node.as_ref()?.label.as_deref()
    }

    pub fn unit(&self) -> Unit {
        self.node.as_ref().map_or(Unit::Number, |node| node.unit)
    }

    pub fn rule(&self) -> Option<&'static Rule> {
        self.node.as_ref()?.rule
    }

    pub fn remark(&self) -> Option<&str> {
        self.node.as_ref()?.remark.as_deref()
    }

    pub fn operation(&self) -> Option<&Operation> {
        self.node.as_ref().map(|node| &node.operation)
    }

    /// Whether this is a parameter that the case overrides.
    pub fn is_changed(&self) -> bool {
        matches!(self.operation(), Some(Operation::Parameter { changed: true }))
    }

    /// Whether this step rests on a rule whose source was damaged or missing.
    pub fn is_unverified(&self) -> bool {
        self.node.as_ref().is_some_and(|node| node.unverified)
    }

    /// Equal for clones of one figure, while any of them lives.
    pub fn identity(&self) -> Option<usize> {
        self.node.as_ref().map(|node| Arc::as_ptr(node).addr())
    }

    /// The text that a reader sees, without a currency.
    pub fn shown(&self, precision: Precision) -> String {
        self.value.map_or_else(|_| "—".to_owned(), |value| show(value, self.unit(), precision))
    }
}

impl std::fmt::Debug for Figure {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}: {:?}", self.label().unwrap_or("figure"), self.value)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident) => {
        operator!($trait, $method, Figure, Figure);
        operator!($trait, $method, Figure, &Figure);
        operator!($trait, $method, &Figure, Figure);
        operator!($trait, $method, &Figure, &Figure);
    };
    ($trait:ident, $method:ident, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Figure;
            fn $method(self, other: $right) -> Figure {
                Figure::apply(Operation::$trait, &[&self, &other])
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl Neg for &Figure {
    type Output = Figure;
    fn neg(self) -> Figure {
        Figure::apply(Operation::Neg, &[self])
    }
}

impl Neg for Figure {
    type Output = Figure;
    fn neg(self) -> Figure {
        -&self
    }
}
