//! A step written out as a formula.

use super::{Figure, Operation, Precision, Trace};

pub enum Token {
    Text(String),
    /// A named step, which opens in turn.
    Operand(Figure),
}

impl Figure {
    /// Empty for an input or a parameter.
    pub fn formula(&self) -> Vec<Token> {
        let mut tokens = Vec::new();
        if !matches!(
            self.operation(),
            None | Some(Operation::Constant | Operation::Input(_) | Operation::Parameter { .. })
        ) {
            self.write(&mut tokens);
        }
        tokens
    }

    /// The formula with its numbers filled in.
    pub fn formula_text(&self) -> String {
        let text = |token| match token {
            Token::Text(text) => text,
            Token::Operand(operand) => operand.shown(Precision::Working),
        };
        self.formula().into_iter().map(text).collect()
    }

    /// How many named steps this one is built on.
    pub fn operand_count(&self) -> usize {
        match self.operation() {
            Some(Operation::Total { count, .. }) => *count,
            _ => self.operands(0..usize::MAX).len(),
        }
    }

    /// The named steps that this one is built on, each once. The terms of a total are built as they are asked for.
    pub fn operands(&self, range: std::ops::Range<usize>) -> Vec<Figure> {
        if let Some(Operation::Total { count, term, .. }) = self.operation() {
            return (range.start..range.end.min(*count)).map(|index| term(index, Trace::Full)).collect();
        }
        let mut operands: Vec<Figure> = Vec::new();
        for token in self.formula() {
            if let Token::Operand(operand) = token
                && operands.iter().all(|seen| seen.identity() != operand.identity())
            {
                operands.push(operand);
            }
        }
        operands.into_iter().skip(range.start).take(range.len()).collect()
    }

    /// As `arguments`, or at most this many terms of a total.
    pub(crate) fn terms(&self, most: usize) -> Vec<Figure> {
        let is_total = matches!(self.operation(), Some(Operation::Total { .. }));
        if is_total { self.operands(0..most) } else { self.arguments().to_vec() }
    }

    fn write(&self, tokens: &mut Vec<Token>) {
        let Some(node) = &self.node else { return tokens.push(Token::Text(self.shown(Precision::Working))) };
        let (open, between, close) = match &node.operation {
            Operation::Constant | Operation::Input(_) | Operation::Parameter { .. } => {
                return tokens.push(Token::Text(self.shown(Precision::Working)));
            }
            Operation::Total { count: 1, .. } => return tokens.push(Token::Text("the one item below".to_owned())),
            Operation::Total { count: 0, .. } => return tokens.push(Token::Text("nothing to add".to_owned())),
            Operation::Total { count, .. } => return tokens.push(Token::Text(format!("sum of {count} items"))),
            Operation::Add if node.operands.is_empty() => return tokens.push(Token::Text("nothing to add".to_owned())),
            Operation::Same | Operation::Add => (String::new(), " + ", ""),
            Operation::Sub => (String::new(), " − ", ""),
            Operation::Mul => (String::new(), " × ", ""),
            Operation::Div => (String::new(), " ÷ ", ""),
            Operation::Pow => (String::new(), " ^ ", ""),
            Operation::Neg => ("−".to_owned(), "", ""),
            Operation::Abs => ("|".to_owned(), "", "|"),
            Operation::Min => ("min(".to_owned(), "; ", ")"),
            Operation::Max => ("max(".to_owned(), "; ", ")"),
            Operation::Ln => ("ln(".to_owned(), "", ")"),
            Operation::Exp => ("exp(".to_owned(), "", ")"),
            Operation::Model(model) => (format!("{}(", model.name), "; ", ")"),
        };
        let text = |text: &str, tokens: &mut Vec<Token>| {
            if !text.is_empty() {
                tokens.push(Token::Text(text.to_owned()));
            }
        };
        text(&open, tokens);
        for (index, operand) in node.operands.iter().enumerate() {
            text(if index > 0 { between } else { "" }, tokens);
            let brackets = operand.binding() < binding_needed(&node.operation, index);
            text(if brackets { "(" } else { "" }, tokens);
            if operand.is_operand() {
                tokens.push(Token::Operand(operand.clone()))
            } else {
                operand.write(tokens)
            }
            text(if brackets { ")" } else { "" }, tokens);
        }
        text(close, tokens);
    }

    /// A total opens even without a name, since its terms cannot be written out.
    fn is_operand(&self) -> bool {
        self.label().is_some() || matches!(self.operation(), Some(Operation::Total { .. }))
    }

    /// How tightly this holds together when written inside another formula.
    fn binding(&self) -> u8 {
        match self.operation() {
            Some(Operation::Add | Operation::Sub | Operation::Neg) if !self.is_operand() => 1,
            Some(Operation::Mul | Operation::Div) if !self.is_operand() => 2,
            Some(Operation::Pow) if !self.is_operand() => 3,
            Some(Operation::Abs | Operation::Min | Operation::Max | Operation::Ln | Operation::Model(_))
                if !self.is_operand() =>
            {
                4
            }
            _ if self.value.is_ok_and(|value| value < 0.into()) => 1,
            _ => 4,
        }
    }
}

fn binding_needed(operation: &Operation, index: usize) -> u8 {
    match (operation, index) {
        (Operation::Add | Operation::Sub, 1..) | (Operation::Mul, _) | (Operation::Div, 0) | (Operation::Neg, _) => 2,
        (Operation::Div, _) => 3,
        (Operation::Pow, _) => 4,
        _ => 0,
    }
}

/// The workings as indented text, `depth` steps down and at most `most_terms` terms of each total.
pub fn explain(figure: &Figure, depth: usize, most_terms: usize) -> String {
    let mut text = String::new();
    explain_into(&mut text, figure, 0, depth, most_terms);
    text
}

fn explain_into(text: &mut String, figure: &Figure, level: usize, depth: usize, most_terms: usize) {
    let indent = "  ".repeat(level);
    *text += &format!("{indent}{}: {}", figure.label().unwrap_or("Sum"), figure.shown(Precision::Working));
    let formula = figure.formula_text();
    if !formula.is_empty() && !matches!(figure.operation(), Some(Operation::Same)) {
        *text += &format!(" = {formula}");
    }
    match figure.operation() {
        Some(Operation::Input(origin)) => *text += &format!("  [{origin}]"),
        Some(Operation::Parameter { changed: true }) => *text += "  [changed in this case]",
        _ => {}
    }
    if let Some(rule) = figure.rule() {
        *text += &format!("  [{}{}]", rule.cite, if rule.unverified.is_some() { ", unverified" } else { "" });
    }
    text.push('\n');
    if let Some(remark) = figure.remark() {
        *text += &format!("{indent}  ({remark})\n");
    }
    if level < depth {
        for operand in figure.operands(0..most_terms) {
            explain_into(text, &operand, level + 1, depth, most_terms);
        }
        if let more @ 1.. = figure.operand_count().saturating_sub(most_terms) {
            *text += &format!("{indent}  … and {more} more\n");
        }
    }
}

impl std::fmt::Display for super::Origin {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.row {
            Some((_, number)) => write!(f, "{}, row {number}, {}", self.table, self.column),
            None => write!(f, "setting {}", self.column),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Gap;

    fn named(value: i32) -> Figure {
        Figure::constant(value).named("x")
    }

    #[test]
    fn brackets_appear_where_the_order_needs_them() {
        assert_eq!(((named(1) + named(2)) * named(3)).formula_text(), "(1 + 2) × 3");
        assert_eq!((named(1) - (named(2) - named(3))).formula_text(), "1 − (2 − 3)");
        assert_eq!((named(8) / (named(2) * named(2))).formula_text(), "8 ÷ (2 × 2)");
        assert_eq!((named(1) - named(-2)).formula_text(), "1 − (−2)");
        assert_eq!(named(-2).abs().min(&named(3)).formula_text(), "min(|−2|; 3)");
    }

    #[test]
    fn faults_spread_as_gaps() {
        assert_eq!((named(1) / named(0) + named(1)).value(), Err(Gap::DivisionByZero));
        assert_eq!((Figure::constant(rust_decimal::Decimal::MAX) * named(2)).value(), Err(Gap::Overflow));
        assert_eq!(named(-1).ln().value(), Err(Gap::Undefined));
    }

    #[test]
    fn a_total_builds_only_the_terms_asked_for() {
        let total = Figure::total(Trace::Full, 100, |index, trace| Figure::constant(index).traced(trace).named(index));
        assert_eq!(total.value(), Ok(4950.into()));
        let labels: Vec<_> = total.operands(98..200).iter().map(|term| term.label().unwrap().to_owned()).collect();
        assert_eq!(labels, ["98", "99"]);
    }
}
