//! The workings on paper: from the headline figure down, each step once.

use std::collections::HashSet;

use basel_workbench::internal::figure::{Figure, Operation, Precision};
use basel_workbench::internal::limits::count as grouped;
use yew::prelude::*;

use crate::results::listing::table;
use crate::results::view::{View, label};

const MOST_STEPS: usize = 600;
const MOST_TERMS: usize = 30;
const MOST_INDENTS: usize = 10;

/// Inputs and parameters have chapters of their own, and an empty sum has nothing to show.
fn is_step(figure: &Figure) -> bool {
    !matches!(
        figure.operation(),
        None | Some(
            Operation::Constant | Operation::Input(_) | Operation::Parameter { .. } | Operation::Total { count: 0, .. }
        )
    )
}

struct Step {
    figure: Figure,
    below: Vec<usize>,
}

#[derive(Default)]
struct Outline {
    steps: Vec<Step>,
    seen: HashSet<Option<usize>>,
    is_cut: bool,
}

impl Outline {
    /// Gives the step's place, unless it has one already or there is no more room.
    fn add(&mut self, figure: Figure) -> Option<usize> {
        if self.seen.contains(&figure.identity()) {
            return None;
        }
        self.is_cut = self.steps.len() == MOST_STEPS;
        if self.is_cut {
            return None;
        }
        self.seen.insert(figure.identity());
        self.steps.push(Step { figure, below: Vec::new() });
        Some(self.steps.len() - 1)
    }

    /// Level by level, so that it is the deepest steps that a large case leaves out.
    fn gather(&mut self, root: &Figure) -> Option<usize> {
        let root = self.add(root.clone())?;
        let mut index = root;
        while let Some(figure) = self.steps.get(index).filter(|_| !self.is_cut).map(|step| step.figure.clone()) {
            let is_total = matches!(figure.operation(), Some(Operation::Total { .. }));
            let operands = figure.operands(0..if is_total { MOST_TERMS } else { usize::MAX });
            // Below a step that comes to nothing, only what is not nothing needs explaining.
            let matters = |operand: &Figure| !is_nothing(&figure) || !is_nothing(operand);
            let operands = operands.into_iter().filter(|operand| (is_total || is_step(operand)) && matters(operand));
            self.steps[index].below = operands.filter_map(|operand| self.add(operand)).collect();
            index += 1;
        }
        Some(root)
    }
}

fn is_nothing(figure: &Figure) -> bool {
    figure.value().is_ok_and(|value| value.is_zero())
}

pub fn steps(view: &View) -> Html {
    let (detail, mut outline) = (&view.report.detail, Outline::default());
    // A figure in the header need not be part of capital: a loss component that is not applied, for one.
    let roots = detail.figures.get(detail.headline.key).into_iter().chain(&detail.summary);
    let mut waiting: Vec<_> = roots.filter_map(|root| Some((outline.gather(root)?, 0))).collect();
    waiting.reverse();
    let mut rows = Vec::new();
    while let Some((index, depth)) = waiting.pop() {
        rows.push(row(view, &outline.steps[index].figure, depth));
        waiting.extend(outline.steps[index].below.iter().rev().map(|below| (*below, depth + 1)));
    }
    let foot = html! {
        if outline.is_cut {
            <p class="cut">{ format!("Cut short at {MOST_STEPS} steps. The deepest are left out here, and open on the page.") }</p>
        }
    };
    table("Workings", [("Step", false), ("Rule", false), ("Value", true)], rows.into_iter().collect(), foot)
}

fn row(view: &View, figure: &Figure, depth: usize) -> Html {
    let formula = match figure.operation() {
        Some(Operation::Input(origin)) => format!("({origin})"),
        Some(Operation::Total { count, .. }) if *count > MOST_TERMS => {
            format!("= sum of {} items, of which at most {MOST_TERMS} follow", grouped(*count))
        }
        _ if is_step(figure) => format!("= {}", figure.formula_text()),
        _ => String::new(),
    };
    html! {
        <tr>
            <th scope="row" class="prose" style={format!("--depth:{}", depth.min(MOST_INDENTS))}>
                { label(figure) }{ " " }<span class="soft">{ formula }</span>
                if let Some(remark) = figure.remark() {
                    <p>{ remark }</p>
                }
            </th>
            <td class="citation">{ figure.rule().map(|rule| rule.cite) }</td>
            <td class="numeric">{ view.figure(figure, |figure| figure.shown(Precision::Working)) }</td>
        </tr>
    }
}
