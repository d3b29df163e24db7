//! The totals of the book, as figures.

use std::sync::Arc;

use super::book::Book;
use super::classes::{CLASSES, Class};
use super::settings;
use super::sums::{Sum, Sums};
use crate::figure::{Figure, Gap, Unit};
use crate::run::Run;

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

pub fn publish(sums: Sums, run: &mut Run, book: &Arc<Book>) -> Figures {
    let rules = run.rules.clone();
    let check =
        book.links.check.and(book.derivatives.check).and(if sums.has_stray { Err(Gap::BadInput) } else { Ok(()) });
    let total = |run: &Run, sum: Sum, part| run.marked(sum.figure(book, part)).provided(check);
    let has_irb = sums.assets.iter().any(|[_, irb]| !irb.rows.is_empty());

    let mut classes = Vec::new();
    for (((key, label), [standard, irb]), exposed) in CLASSES.into_iter().zip(sums.assets).zip(sums.exposed) {
        if exposed.rows.is_empty() {
            continue;
        }
        let used = [&standard, &irb].map(|sum| !sum.rows.is_empty());
        let by_approach = [(standard, "standardised"), (irb, "internal ratings")]
            .map(|(sum, way)| total(run, sum, |weighed| Some(weighed.assets)).named(format_args!("{label}, {way}")));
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

    let sum =
        |part: fn(&ClassTotal) -> &Figure| Figure::sum(classes.iter().map(|class| part(class).clone())).provided(check);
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

    let losses = (!sums.expected_loss.rows.is_empty()).then(|| {
        let loss = total(run, sums.expected_loss, |weighed| weighed.expected_loss);
        let specific = total(run, sums.provisions, |weighed| weighed.amounts.provisions).named("Specific provisions");
        against_provisions(run, loss, specific)
    });
    let mut deduct = |key, rule, sum: Sum, part| {
        if !sum.rows.is_empty() {
            let deducted = total(run, sum, part).cited(rules.rule(rule));
            run.publish(key, &deducted);
            run.summarise(&deducted);
        }
    };
    deduct("deductions", "deduction", sums.deductions, |weighed| weighed.deduction);
    deduct("expected_loss.equity", "irb.equity.deducted_loss", sums.equity_loss, |weighed| weighed.expected_loss);
    for (id, [assets, weight]) in sums.published {
        let assets = total(run, assets, |weighed| Some(weighed.assets));
        let weight = total(run, weight, |weighed| Some(weighed.weight().named("Average weight")));
        run.publish(format!("exposure.{id}.rwa"), &assets.named(format_args!("Weighted assets of {id}")));
        run.publish(
            format!("exposure.{id}.weight"),
            &weight.in_unit(Unit::Percent).named(format_args!("Weight of {id}")),
        );
    }
    settings::report_idle(run);
    Figures { rows: sums.rows.into(), classes, provision_offset, assets, losses }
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
