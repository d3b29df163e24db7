//! Functions that are worked in floating point, each with its twin in a spreadsheet's notation.

use super::Unit;

/// A named floating-point function, such as an option price.
pub struct Model {
    pub name: &'static str,
    pub unit: Unit,
    /// Returns NaN where it has no value.
    pub function: fn(&[f64]) -> f64,
    pub form: Form,
}

/// A model as a formula, in functions that both Excel and LibreOffice have.
pub struct Form {
    /// `{0}` stands for the first operand, and `{last}` for the last.
    pub formula: &'static str,
    /// Steps that get rows of their own. Each joins the operands of the later ones and of the formula.
    pub helpers: &'static [&'static Model],
}

impl Form {
    pub const fn of(formula: &'static str) -> Self {
        Self { formula, helpers: &[] }
    }

    /// Each operand must be a cell, a number that is not negative, or in brackets.
    pub fn filled(&self, operands: &[&str]) -> String {
        let formula = self.formula.replace("{last}", operands.last().unwrap_or(&""));
        let fill =
            |formula: String, (place, operand): (usize, &&str)| formula.replace(&format!("{{{place}}}"), operand);
        operands.iter().enumerate().fold(formula, fill)
    }
}
