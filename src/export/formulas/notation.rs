//! Writes a step twice over: for the spreadsheet, and in words for its reader.

use rust_decimal::Decimal;

use crate::cell::shortened;
use crate::figure::Operation;

/// Up to this many terms are joined by plus signs, and may be written out in place.
pub const FEW: usize = 8;
/// A longer or deeper part of a formula gets a row of its own. Excel takes 8,192 characters and 64 levels.
const LONGEST_PART: usize = 120;
const DEEPEST_PART: usize = 6;
const MOST_WORDS: usize = 240;

/// How tightly an expression holds together inside another.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Atom,
}

#[derive(Clone)]
pub struct Expression {
    pub code: String,
    pub words: String,
    binding: Binding,
    depth: usize,
}

impl Expression {
    pub fn cell(address: String, label: &str) -> Self {
        Self { code: address, words: format!("[{}]", shortened(label, 60)), binding: Binding::Atom, depth: 0 }
    }

    pub fn number(value: Decimal) -> Self {
        let code =
            if value < Decimal::ZERO { format!("({})", value.normalize()) } else { value.normalize().to_string() };
        Self { words: code.clone(), code, binding: Binding::Atom, depth: 0 }
    }

    pub fn is_unwieldy(&self) -> bool {
        self.code.len() > LONGEST_PART || self.depth > DEEPEST_PART
    }

    /// The operands of a model, and of a sum of more than a few terms, must be cells or numbers.
    pub fn of(operation: &Operation, operands: &[&Self]) -> Self {
        use Binding::{Atom, Product, Sum};
        match (operation, operands) {
            (_, []) => Self { words: "Nothing to add".to_owned(), ..Self::number(Decimal::ZERO) },
            (Operation::Model(model), _) => {
                let own = &operands[..operands.len() - model.form.helpers.len()];
                let cells: Vec<_> = operands.iter().map(|operand| operand.code.as_str()).collect();
                Self { code: model.form.filled(&cells), binding: Sum, ..Self::call("", model.name, own) }
            }
            (Operation::Add, _) if operands.len() > FEW => {
                Self { words: format!("Sum of {} terms", operands.len()), ..Self::call("SUM", "", operands) }
            }
            (Operation::Add, [_, _, ..]) => Self::joined(["+", " + "], operands, [Sum, Product]),
            (Operation::Sub, _) => Self::joined(["-", " − "], operands, [Sum, Product]),
            (Operation::Mul, _) => Self::joined(["*", " × "], operands, [Product, Atom]),
            (Operation::Div, _) => Self::joined(["/", " ÷ "], operands, [Product, Atom]),
            (Operation::Neg, [only, ..]) => {
                let [code, words] = only.within(Atom);
                Self { code: format!("-{code}"), words: format!("−{words}"), binding: Sum, depth: only.depth + 1 }
            }
            (Operation::Abs, _) => Self::call("ABS", "abs", operands),
            (Operation::Min, _) => Self::call("MIN", "min", operands),
            (Operation::Max, _) => Self::call("MAX", "max", operands),
            (Operation::Ln, _) => Self::call("LN", "ln", operands),
            (Operation::Exp, _) => Self::call("EXP", "exp", operands),
            (Operation::Pow, _) => Self::call("POWER", "power", operands),
            (
                Operation::Same
                | Operation::Add
                | Operation::Total { .. }
                | Operation::Constant
                | Operation::Input(_)
                | Operation::Parameter { .. },
                [only, ..],
            ) => (*only).clone(),
        }
    }

    fn within(&self, needed: Binding) -> [String; 2] {
        [&self.code, &self.words].map(|text| if self.binding < needed { format!("({text})") } else { text.clone() })
    }

    /// `needed` is for the first operand, which is also the binding of the whole, and for the others.
    fn joined(signs: [&str; 2], operands: &[&Self], needed: [Binding; 2]) -> Self {
        let parts = operands.iter().enumerate().map(|(place, operand)| operand.within(needed[place.min(1)]));
        let (code, words): (Vec<_>, Vec<_>) = parts.map(|[code, words]| (code, words)).unzip();
        Self {
            code: code.join(signs[0]),
            words: shortened(&words.join(signs[1]), MOST_WORDS).into_owned(),
            binding: needed[0],
            depth: operands.iter().map(|operand| operand.depth + 1).max().unwrap_or(0),
        }
    }

    fn call(function: &str, name: &str, operands: &[&Self]) -> Self {
        let list = Self::joined([",", "; "], operands, [Binding::Sum; 2]);
        let (code, words) = (format!("{function}({})", list.code), format!("{name}({})", list.words));
        Self { code, words, binding: Binding::Atom, ..list }
    }
}
