//! The pass over all exposures, and the totals that it gives.

use std::sync::Arc;

use foldhash::HashMap;
use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::book::Book;
use super::classes::{CLASSES, Class};
use super::exposure::{Approach, Exposure};
use super::settings;
use super::tables::EXPOSURES;
use super::weighing::Weighed;
use crate::cell::name_key;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::report::{Problem, Severity, row_list};
use crate::run::Run;
use crate::table::Row;

/// Up to this many exposures, each with an id has figures of its own.
const MOST_PUBLISHED: usize = 1_000;

/// A sum over some rows, which are weighed again when a reader opens it.
#[derive(Clone)]
struct Sum {
    value: Result<Decimal, Gap>,
    rows: Vec<usize>,
}

impl Default for Sum {
    fn default() -> Self {
        Self { value: Ok(Decimal::ZERO), rows: Vec::new() }
    }
}

impl Sum {
    fn add(&mut self, row: usize, term: Result<Decimal, Gap>) {
        self.value = (Figure::bare(self.value) + Figure::bare(term)).value();
        self.rows.push(row);
    }

    fn figure(self, book: &Arc<Book>, part: fn(Weighed) -> Option<Figure>) -> Figure {
        let (book, Self { value, rows }) = (book.clone(), self);
        Figure::summed(value, rows.len(), move |term, trace| {
            let found =
                Weighed::again(&book, rows[term], trace).and_then(|weighed| part(weighed).ok_or(Gap::Undefined));
            let title = || book.exposures.row(rows[term], trace).title().to_string();
            match found {
                Ok(figure) if figure.label().is_some() || trace == Trace::Bare => figure,
                found => found.unwrap_or_else(Figure::withheld).named(title()),
            }
        })
    }
}

#[derive(Default)]
pub struct Totals {
    rows: Vec<usize>,
    /// For each class, standardised and then by internal ratings.
    assets: [[Sum; 2]; CLASSES.len()],
    exposed: [Sum; CLASSES.len()],
    expected_loss: Sum,
    provisions: Sum,
    equity_loss: Sum,
    deductions: Sum,
    /// For each id, its weighted assets and its weight.
    published: IndexMap<String, [Sum; 2]>,
    /// A row of no known class could be in any.
    has_stray: bool,
}

pub struct Figures {
    /// Every exposure's row.
    pub rows: Arc<[usize]>,
    pub classes: Vec<ClassTotal>,
    pub provision_offset: Option<Figure>,
    pub assets: Figure,
    /// Expected loss, provisions, shortfall and excess, if there are internal ratings.
    pub losses: Option<[Figure; 4]>,
}

pub struct ClassTotal {
    pub label: &'static str,
    pub exposed: Figure,
    pub by_approach: [Figure; 2],
    pub assets: Figure,
}

impl Totals {
    pub fn add_up(run: &mut Run, book: &Arc<Book>) -> Self {
        let mut totals = Self::default();
        let (mut unsure, mut defaulters) = (Vec::new(), HashMap::default());
        book.exposures.read(&mut run.problems, |row| {
            totals.rows.push(row.index);
            refuse_impossible_shares(row);
            let Ok(exposure) = Exposure::read(book, row) else { return totals.has_stray = true };
            totals.add(&exposure);
            if !row.has("approach") && row.has("pd") && book.settings.approach == Ok("by-row") {
                unsure.push(book.exposures.row_number(row.index));
            }
            if exposure.is_defaulted && !exposure.class.is_person() && row.has("counterparty") {
                defaulters.extend(row.text("counterparty").map(|name| (name_key(name), row.index)));
            }
        });
        if let Some(rows) = row_list(&unsure) {
            let message =
                format!("There is a PD but no approach in {rows}, so standardised applies. Choose an approach.");
            run.problems.push(Problem::new(Severity::Warning, message).in_table(EXPOSURES.name).in_column("approach"));
        }
        if totals.rows.is_empty() {
            let message = "There are no exposures yet, so there is nothing to weight.";
            run.problems.push(Problem::new(Severity::Info, message).in_table(EXPOSURES.name));
        }
        warn_of_cross_default(run, book, &totals.rows, &defaulters);
        totals
    }

    fn add(&mut self, exposure: &Exposure) {
        let (row, class) = (exposure.row.index, exposure.reported_class() as usize);
        let weighed = Weighed::new(exposure);
        let value = |part: fn(&Weighed) -> &Figure| weighed.as_ref().map_err(|gap| *gap).and_then(|w| part(w).value());
        let is_irb = exposure.approach != Approach::Standardised;
        self.assets[class][usize::from(is_irb)].add(row, value(|weighed| &weighed.assets));
        self.exposed[class].add(row, value(|weighed| &weighed.amounts.converted));

        if exposure.book.exposures.len() <= MOST_PUBLISHED
            && let Some(Ok(id)) = exposure.row.has("id").then(|| exposure.row.text("id"))
        {
            let weight = weighed.as_ref().map_err(|gap| *gap).and_then(|weighed| weighed.weight().value());
            let own = [value(|weighed| &weighed.assets), weight].map(|value| Sum { value, rows: vec![row] });
            self.published.insert(id.to_owned(), own);
        }

        let is_equity = exposure.approach == Approach::Equity;
        let losses = if is_equity { &mut self.equity_loss } else { &mut self.expected_loss };
        let Ok(weighed) = weighed else {
            // It might have had any of these.
            self.deductions.value = Err(Gap::BadInput);
            return if is_irb {
                losses.add(row, Err(Gap::BadInput));
            };
        };
        weighed.expected_loss.inspect(|loss| losses.add(row, loss.value()));
        weighed.deduction.inspect(|deduction| self.deductions.add(row, deduction.value()));
        weighed
            .amounts
            .provisions
            .filter(|_| is_irb && !is_equity)
            .inspect(|made| self.provisions.add(row, made.value()));
    }

    pub fn publish(self, run: &mut Run, book: &Arc<Book>) -> Figures {
        let rules = run.rules.clone();
        let check =
            book.links.check.and(book.derivatives.check).and(if self.has_stray { Err(Gap::BadInput) } else { Ok(()) });
        let total = |run: &Run, sum: Sum, part| run.marked(sum.figure(book, part)).provided(check);
        let has_irb = self.assets.iter().any(|[_, irb]| !irb.rows.is_empty());

        let mut classes = Vec::new();
        for (((key, label), [standard, irb]), exposed) in CLASSES.into_iter().zip(self.assets).zip(self.exposed) {
            if exposed.rows.is_empty() {
                continue;
            }
            let used = [&standard, &irb].map(|sum| !sum.rows.is_empty());
            let by_approach = [(standard, "standardised"), (irb, "internal ratings")].map(|(sum, way)| {
                total(run, sum, |weighed| Some(weighed.assets)).named(format_args!("{label}, {way}"))
            });
            let assets = match (used, &by_approach) {
                ([true, true], [standard, irb]) => (standard + irb).named(label),
                ([true, false], [only, _]) | (_, [_, only]) => only.clone(),
            };
            run.publish(format!("rwa.{key}"), &assets);
            let exposed = total(run, exposed, |weighed| Some(weighed.amounts.converted));
            classes.push(ClassTotal {
                label,
                exposed: exposed.named(format_args!("{label}, exposure")),
                by_approach,
                assets,
            });
        }

        let sum = |part: fn(&ClassTotal) -> &Figure| {
            Figure::sum(classes.iter().map(|class| part(class).clone())).provided(check)
        };
        let provision_offset = provision_offset(run, &classes);
        let assets = provision_offset.iter().fold(sum(|class| &class.assets), |assets, offset| assets - offset);
        let assets = assets.cited(rules.rule("rwa"));
        let exposed = sum(|class| &class.exposed).named("Exposure after conversion");
        run.publish("rwa", &assets);
        run.publish("ead", &exposed);
        run.summarise(&assets);
        run.summarise(&exposed);
        if has_irb {
            run.publish("rwa.standardised", &sum(|class| &class.by_approach[0]).named("Under standardised weights"));
            run.publish("rwa.irb", &sum(|class| &class.by_approach[1]).named("Under internal ratings"));
        }

        let losses = (!self.expected_loss.rows.is_empty()).then(|| {
            let loss = total(run, self.expected_loss, |weighed| weighed.expected_loss);
            let specific =
                total(run, self.provisions, |weighed| weighed.amounts.provisions).named("Specific provisions");
            against_provisions(run, loss, specific)
        });
        let mut deduct = |key, rule, sum: Sum, part| {
            if !sum.rows.is_empty() {
                let deducted = total(run, sum, part).cited(rules.rule(rule));
                run.publish(key, &deducted);
                run.summarise(&deducted);
            }
        };
        deduct("deductions", "deduction", self.deductions, |weighed| weighed.deduction);
        deduct("expected_loss.equity", "irb.equity.deducted_loss", self.equity_loss, |weighed| weighed.expected_loss);
        for (id, [assets, weight]) in self.published {
            let assets = total(run, assets, |weighed| Some(weighed.assets));
            let weight = total(run, weight, |weighed| Some(weighed.weight().named("Average weight")));
            run.publish(format!("exposure.{id}.rwa"), &assets.named(format_args!("Weighted assets of {id}")));
            run.publish(
                format!("exposure.{id}.weight"),
                &weight.in_unit(Unit::Percent).named(format_args!("Weight of {id}")),
            );
        }
        settings::report_idle(run);
        Figures { rows: self.rows.into(), classes, provision_offset, assets, losses }
    }
}

/// It cannot exceed the positions that it is taken from, which exclude fixed assets.
fn provision_offset(run: &mut Run, classes: &[ClassTotal]) -> Option<Figure> {
    if !run.rules.has("provision_offset") || !run.is_set("liability_provisions") {
        return None;
    }
    let positions = classes.iter().filter(|class| class.label != Class::NonCounterparty.label());
    let offset = run.rules.get("provision_offset") * run.figure("liability_provisions");
    let offset = offset.min(&Figure::sum(positions.map(|class| class.assets.clone())));
    let offset = offset.named("Offset for provisions").cited(run.rules.rule("provision_offset"));
    run.publish("provision_offset", &offset);
    Some(offset)
}

fn against_provisions(run: &mut Run, loss: Figure, specific: Figure) -> [Figure; 4] {
    let rules = run.rules.clone();
    let loss = loss.cited(rules.rule("irb.expected_loss"));
    let provisions = (specific + run.figure("general_provisions")).cited(rules.rule("irb.provisions"));
    let shortfall = (&loss - &provisions).at_least_zero().cited(rules.rule("irb.shortfall"));
    let excess = (&provisions - &loss).at_least_zero().cited(rules.rule("irb.excess"));
    run.summarise(&loss);
    let figures = [loss, provisions, shortfall, excess];
    for (key, figure) in
        ["expected_loss", "provisions", "provisions.shortfall", "provisions.excess"].iter().zip(&figures)
    {
        run.publish(*key, figure);
    }
    figures
}

/// An LGD of 180% is a fault even on a row whose approach does not read it.
fn refuse_impossible_shares(row: &Row) {
    for column in ["lgd", "ccf", "best_estimate", "thickness"] {
        row.optional(column, Row::share);
    }
}

/// Whether a default spreads depends on how material it is, which only the bank knows.
fn warn_of_cross_default(run: &mut Run, book: &Arc<Book>, rows: &[usize], defaulters: &HashMap<String, usize>) {
    for row in rows.iter().filter(|_| !defaulters.is_empty()).map(|index| book.exposures.row(*index, Trace::Bare)) {
        if row.has("counterparty")
            && !row.has("defaulted")
            && let Some(defaulted) = row.text("counterparty").ok().and_then(|name| defaulters.get(&name_key(name)))
            && Exposure::read(book, &row).is_ok_and(|exposure| exposure.class.is_debt() && !exposure.is_defaulted)
        {
            let message = format!(
                "This counterparty is in default in row {}, which usually holds for all its debts. Choose yes or no.",
                book.exposures.row_number(*defaulted)
            );
            run.problems.push(book.exposures.problem(Severity::Warning, row.index, "defaulted", message));
        }
    }
}
