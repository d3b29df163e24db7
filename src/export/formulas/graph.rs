//! Opens every step below the published figures, and lists each once, after its operands.

use indexmap::{IndexMap, IndexSet};

use super::step::{Kind, Step};
use crate::figure::{Figure, Model, Operation, Origin, Source, Trace, Unit};
use crate::limits::FORMULA_STEPS;

/// A function takes 255 arguments, and this many fit in a formula's 8,192 characters.
const MOST_ARGUMENTS: usize = 200;
/// A sum over scenarios has far more terms than the case has cells.
const MOST_STEPS_OF_A_SIMULATION: usize = 10_000;
/// Rebuilt terms are opened again before they are known to be listed.
const VISITS_PER_STEP: usize = 10;

const TOO_LONG: &str = "It comes from a simulation or a double sum with too many steps to write out.";
const NO_WORKINGS: &str = "The engine keeps no steps for it.";

pub struct TooLarge;

#[derive(Default)]
pub struct Graph {
    pub steps: IndexSet<Step>,
    /// The step of each cell that is read.
    pub inputs: IndexMap<Origin, usize>,
    /// By identity, and whether it has a value. The figure is kept so that no other takes its identity.
    seen: IndexMap<(usize, bool), (usize, Figure)>,
    visits: usize,
}

#[derive(Clone, Copy)]
struct Budget {
    steps: usize,
    visits: usize,
    is_in_shortcut: bool,
}

const WHOLE: Budget = Budget { steps: FORMULA_STEPS, visits: FORMULA_STEPS * VISITS_PER_STEP, is_in_shortcut: false };

impl Graph {
    pub fn add(&mut self, figure: &Figure) -> Result<usize, TooLarge> {
        self.open(figure.clone(), WHOLE)
    }

    /// With a stack of its own, since a chain of steps may be as long as a table.
    fn open(&mut self, figure: Figure, budget: Budget) -> Result<usize, TooLarge> {
        let mut waiting: Vec<(Figure, Vec<usize>)> = Vec::new();
        let mut current = (figure, Vec::new());
        loop {
            self.visits += 1;
            if self.steps.len() > budget.steps || self.visits > budget.visits {
                return Err(TooLarge);
            }
            let (figure, operands) = current;
            let figure = match figure.source() {
                Some(Source::General(general)) if general.value() == figure.value() => general.clone(),
                _ => figure,
            };
            let identity = figure.identity().map(|identity| (identity, figure.value().is_ok()));
            let is_shortcut = matches!(figure.operation(), Some(Operation::Total { is_grouped: true, .. }));
            let place = if let Some((place, _)) = identity.and_then(|identity| self.seen.get(&identity)) {
                *place
            } else if is_shortcut && !budget.is_in_shortcut && figure.value().is_ok() {
                self.open_or_cut(&figure)
            } else if let Some(operand) = operand(&figure, operands.len()) {
                waiting.push((figure, operands));
                current = (operand, Vec::new());
                continue;
            } else {
                self.close(&figure, operands)
            };
            self.seen.extend(identity.map(|identity| (identity, (place, figure))));
            let Some(parent) = waiting.pop() else { return Ok(place) };
            current = parent;
            current.1.push(place);
        }
    }

    /// A grouped sum is one that the engine found by a shortcut. Together they get half of the budget, so that they
    /// never cost the case its workbook.
    fn open_or_cut(&mut self, figure: &Figure) -> usize {
        let cut = Step::of(figure, Kind::Frozen(TOO_LONG), Vec::new());
        let lengths = (self.steps.len(), self.inputs.len(), self.seen.len());
        let is_prescribed = matches!(figure.source(), Some(Source::Prescribed));
        let most = if is_prescribed { WHOLE.steps } else { MOST_STEPS_OF_A_SIMULATION };
        let budget = Budget {
            steps: (lengths.0 + most).min(WHOLE.steps / 2),
            visits: (self.visits + most * VISITS_PER_STEP).min(WHOLE.visits / 2),
            is_in_shortcut: true,
        };
        let opened = if self.steps.contains(&cut) { Err(TooLarge) } else { self.open(figure.clone(), budget) };
        opened.unwrap_or_else(|TooLarge| {
            self.steps.truncate(lengths.0);
            self.inputs.truncate(lengths.1);
            self.seen.truncate(lengths.2);
            self.list(cut)
        })
    }

    fn close(&mut self, figure: &Figure, operands: Vec<usize>) -> usize {
        let kind = match (figure.operation(), figure.source()) {
            _ if figure.value().is_err() => Kind::Withheld,
            (_, Some(&Source::Frozen(reason))) => Kind::Frozen(reason),
            (Some(Operation::Input(origin)), _) => return self.input(figure, *origin),
            (Some(Operation::Parameter { changed }), Some(&Source::Parameter(rule, place))) => {
                let cell = self.list(Step::of(figure, Kind::Parameter { rule, place, is_changed: *changed }, operands));
                return self.annotated(figure, cell, figure.rule().is_some_and(|cited| !std::ptr::eq(cited, rule)));
            }
            (Some(Operation::Constant), _) => Kind::Constant,
            (None | Some(Operation::Parameter { .. }), _) => Kind::Frozen(NO_WORKINGS),
            // A spreadsheet's sum would pass over a withheld term.
            _ if operands.iter().any(|operand| self.steps[*operand].value.is_err()) => Kind::Frozen(NO_WORKINGS),
            (Some(operation), _) => return self.computed(figure, operation, operands),
        };
        self.list(Step::of(figure, kind, Vec::new()))
    }

    fn input(&mut self, figure: &Figure, origin: Origin) -> usize {
        if self.inputs.get(&origin).is_some_and(|place| self.steps[*place].value != figure.value()) {
            return self.list(Step::of(figure, Kind::Frozen("Its cell is also read in another way."), Vec::new()));
        }
        let cell = self.list(Step { rule: None, remark: None, ..Step::of(figure, Kind::Input(origin), Vec::new()) });
        self.inputs.insert(origin, cell);
        self.annotated(figure, cell, figure.rule().is_some())
    }

    /// A cell is shared, so what is said of one use of it needs a step of its own.
    fn annotated(&mut self, figure: &Figure, cell: usize, is_cited: bool) -> usize {
        if is_cited || figure.remark().is_some() {
            self.list(Step::of(figure, Kind::Computed(Operation::Same), vec![cell]))
        } else {
            cell
        }
    }

    fn computed(&mut self, figure: &Figure, operation: &Operation, mut operands: Vec<usize>) -> usize {
        let operation = if matches!(operation, Operation::Total { .. }) { &Operation::Add } else { operation };
        if let Operation::Model(Model { form, .. }) = operation {
            for helper in form.helpers {
                operands.push(self.inner(Operation::Model(helper), &operands, helper.unit, Some(helper.name)));
            }
        }
        while operands.len() > MOST_ARGUMENTS {
            let parts = operands.chunks(MOST_ARGUMENTS);
            operands = parts.map(|part| self.inner(operation.clone(), part, figure.unit(), None)).collect();
        }
        self.list(Step::of(figure, Kind::Computed(operation.clone()), operands))
    }

    /// A step that only the workbook has.
    fn inner(&mut self, operation: Operation, operands: &[usize], unit: Unit, label: Option<&str>) -> usize {
        let value = operation.evaluate(operands.iter().map(|operand| self.steps[*operand].value));
        let step = Step::unnamed(Kind::Computed(operation), operands.to_vec(), value, unit);
        self.list(Step { label: label.map(str::to_owned), ..step })
    }

    fn list(&mut self, mut step: Step) -> usize {
        step.rests_on_frozen = matches!(step.kind, Kind::Frozen(_))
            || step.operands.iter().any(|operand| self.steps[*operand].rests_on_frozen);
        self.steps.insert_full(step).0
    }
}

/// A withheld figure is not opened: a formula on its operands might give a number.
fn operand(figure: &Figure, place: usize) -> Option<Figure> {
    figure.value().ok()?;
    match figure.operation()? {
        Operation::Total { count, term, .. } => (place < *count).then(|| term(place, Trace::Full)),
        _ => figure.arguments().get(place).cloned(),
    }
}
