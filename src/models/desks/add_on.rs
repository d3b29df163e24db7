//! The add-on for risk factors that cannot be modelled.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::register::Desk;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::models::modellability::{Modellability, SECTION};
use crate::models::tables::STRESS_LOSSES;
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::report::{Problem, Severity};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Name, Row, Sheet};

/// The kinds that may be added as if uncorrelated, each with the rule that allows it.
const UNCORRELATED: [(&str, &str); 2] =
    [("idiosyncratic_credit", "non_modellable.credit"), ("idiosyncratic_equity", "non_modellable.equity")];

struct Loss {
    row: usize,
    factor: Name,
    desk: Option<Name>,
    /// The rule that lets it diversify, if these rules have one.
    uncorrelated: Option<&'static str>,
    is_modellable: bool,
}

pub struct StressLosses {
    sheet: Sheet,
    losses: Vec<Loss>,
    check: Result<(), Gap>,
}

impl StressLosses {
    /// Nothing if no factor has a stress loss, or needs one.
    pub fn read(run: &mut Run, modellability: &Modellability, desks: &[Desk]) -> Option<Self> {
        let (sheet, rules) = (run.sheet(&STRESS_LOSSES), run.rules.clone());
        let (mut losses, mut check, mut kinds) = (Vec::new(), Ok(()), IndexMap::new());
        sheet.read(&mut run.problems, |row| {
            let amount = row.figure("loss").value();
            match Loss::read(row, &rules, modellability, desks, &mut kinds) {
                Ok(loss) => losses.push(loss),
                Err(gap) => check = Err(gap),
            }
            check = check.and(amount.map(drop));
        });
        // A desk's own add-on may cover them, and then their losses need not be listed.
        let is_typed =
            sheet.is_blank() && desks.iter().any(|desk| desk.is_in_scope() && desk.figure("non_modellable").is_some());
        for (factor, verdict) in modellability.tested.iter().filter(|(factor, _)| !kinds.contains_key(*factor)) {
            match verdict {
                Ok(verdict) if verdict.is_modellable => {}
                Ok(_) => {
                    let (severity, remedy) = if is_typed {
                        (Severity::Info, "The desks' own add-ons are taken to cover it.")
                    } else {
                        check = Err(Gap::BadInput);
                        (Severity::Error, "Add a row with its stress loss, or 0 if nothing depends on it.")
                    };
                    let message = format!("{factor} has too few real prices to be modelled. {remedy}");
                    run.problems.push(Problem::new(severity, message).in_table(STRESS_LOSSES.name));
                }
                Err(gap) => check = Err(*gap),
            }
        }
        for loss in losses.iter().filter(|loss| loss.is_modellable) {
            let message = format!(
                "{} has enough real prices, so this loss is not charged. Expected shortfall must cover it.",
                loss.factor
            );
            run.problems.push(sheet.problem(Severity::Info, loss.row, "factor", message));
        }
        (!sheet.is_blank() || check.is_err()).then_some(Self { sheet, losses, check })
    }

    pub fn has_rows_without_desk(&self) -> bool {
        self.losses.iter().any(|loss| loss.desk.is_none() && !loss.is_modellable)
    }

    pub fn of_desk(&self, rules: &Rules, desk: &Name) -> Option<Figure> {
        let is_own = |loss: &Loss| loss.desk.as_ref() == Some(desk);
        self.losses.iter().any(is_own).then(|| Figure::sum(self.parts(rules, is_own)).provided(self.check))
    }

    /// The add-on of the desks that are modelled.
    pub fn charge(&self, run: &mut Run, modelled: &[&Desk]) -> Figure {
        let is_in = |loss: &Loss| loss.desk.as_ref().is_none_or(|own| modelled.iter().any(|desk| desk.name == *own));
        let parts = self.parts(&run.rules, is_in);
        let total = Figure::sum(parts.clone()).provided(self.check).cited(run.rules.rule("non_modellable"));
        let treatment = |loss: &Loss| match loss.uncorrelated {
            _ if loss.is_modellable => "Left out: it is modellable",
            _ if !is_in(loss) => "Left out: its desk is standardised",
            Some(rule) => run.rules.rule(rule).label,
            None => "Other factors",
        };
        let lines: Vec<_> = self.losses.iter().map(|loss| (loss.row, treatment(loss))).collect();
        let has_desks = self.losses.iter().any(|loss| loss.desk.is_some());
        let sums = parts.iter().chain([&total]).map(|part| row![part.label(), "", part].total());
        let (sums, sheet): (Vec<_>, _) = (sums.collect(), self.sheet.clone());
        let note = "Losses on the same factor are added before factors are combined.";
        run.exhibit(Exhibit::new(SECTION, "From stress losses to the add-on", note, move || {
            Body::Listing(Listing::lazy(
                &[if has_desks { "Risk factor and desk" } else { "Risk factor" }, "Counts among", "Stress loss"],
                lines.len() + sums.len(),
                move |index| {
                    let Some((row, treatment)) = lines.get(index) else { return sums[index - lines.len()].clone() };
                    let row = sheet.row(*row, Trace::Full);
                    let desk = row.text("desk").ok().filter(|_| has_desks).map(|desk| format!(", {desk}"));
                    row![format!("{}{}", row.title(), desk.unwrap_or_default()), *treatment, row.figure("loss")]
                },
            ))
        }));
        total
    }

    fn parts(&self, rules: &Rules, keep: impl Fn(&Loss) -> bool) -> Vec<Figure> {
        let half = Figure::constant(Decimal::new(5, 1));
        let part = |kind: Option<&'static str>| {
            let mut factors: IndexMap<Name, Vec<usize>> = IndexMap::new();
            for loss in self.losses.iter().filter(|loss| loss.uncorrelated == kind && !loss.is_modellable && keep(loss))
            {
                factors.entry(loss.factor.clone()).or_default().push(loss.row);
            }
            if factors.is_empty() {
                return None;
            }
            let squares = || self.total(&factors, true).in_unit(Unit::Number).named("Sum of the squared stress losses");
            Some(match kind {
                Some(rule) => squares().pow(&half).in_unit(Unit::Amount).cited(rules.rule(rule)),
                None if rules.has("non_modellable.correlation") => {
                    let rho = rules.get("non_modellable.correlation");
                    let common = &rho * self.total(&factors, false).named("Sum of the stress losses");
                    let radicand = &common * &common + (Figure::constant(1) - &rho * &rho) * squares();
                    radicand.pow(&half).in_unit(Unit::Amount).named("Other factors")
                }
                None => self.total(&factors, false).named("Other factors"),
            })
        };
        UNCORRELATED.iter().map(|(_, rule)| Some(*rule)).chain([None]).filter_map(part).collect()
    }

    fn total(&self, factors: &IndexMap<Name, Vec<usize>>, is_squared: bool) -> Figure {
        let (sheet, factors) = (self.sheet.clone(), factors.clone());
        Figure::total(Trace::Full, factors.len(), move |index, trace| {
            let Some((name, rows)) = factors.get_index(index) else { return Figure::withheld(Gap::Undefined) };
            let loss = match rows[..] {
                [row] => sheet.row(row, trace).figure("loss"),
                _ => Figure::sum(rows.iter().map(|row| sheet.row(*row, trace).figure("loss")))
                    .named(format_args!("Stress losses, {name}")),
            };
            if is_squared { (&loss * &loss).in_unit(Unit::Number).named(format_args!("Square, {name}")) } else { loss }
        })
    }
}

impl Loss {
    fn read(
        row: &Row,
        rules: &Rules,
        modellability: &Modellability,
        desks: &[Desk],
        kinds: &mut IndexMap<Name, Result<&'static str, Gap>>,
    ) -> Result<Self, Gap> {
        let (factor, desk) = (Name::read(row, "factor")?, Name::optional(row, "desk"));
        let kind = row.optional("kind", Row::choice).unwrap_or(Ok("other"));
        let (first, kind) = ((*kinds.entry(factor.clone()).or_insert(kind))?, kind?);
        if first != kind {
            return Err(
                row.refuse("kind", format_args!("An earlier row has {factor} as “{first}”. Give a factor one kind."))
            );
        }
        if let Some(name) =
            desk.as_ref().filter(|name| !desks.is_empty() && desks.iter().all(|desk| desk.name != **name))
        {
            return Err(row
                .refuse("desk", format_args!("“{name}” is not among the desks. Add it there, or mend its spelling.")));
        }
        let is_modellable = !modellability.is_non_modellable(&factor)?;
        if let Some(horizon) = row.optional("horizon", Row::figure) {
            let least = if rules.has("non_modellable.wait") {
                modellability
                    .tested
                    .get(&factor)
                    .and_then(|verdict| verdict.as_ref().ok())
                    .map_or(0, |own| own.longest_wait())
                    .into()
            } else {
                rules.get("non_modellable.least_horizon").value()?
            };
            if horizon.value()? < least && !is_modellable {
                row.warn(
                    "horizon",
                    format_args!(
                        "The scenario must span at least {least} trading days. Measure the loss over that long."
                    ),
                );
            }
        }
        let uncorrelated =
            UNCORRELATED.iter().find(|(own, rule)| *own == kind && rules.has(rule)).map(|(_, rule)| *rule);
        Ok(Self { row: row.index, factor, desk: desk.filter(|_| !desks.is_empty()), uncorrelated, is_modellable })
    }
}
