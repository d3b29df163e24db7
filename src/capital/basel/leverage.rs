//! Tier 1 against exposures that are not weighted for risk.

use crate::capital::tables::{EXPOSURES, LEVERAGE};
use crate::capital::{less, ratio};
use crate::figure::{Figure, Gap};
use crate::headroom::Tests;
use crate::report::Severity;
use crate::report::exhibit::{Body, Exhibit, Waterfall};
use crate::run::Run;

pub struct Leverage {
    tier_1: Figure,
    exposure: Waterfall,
    minimum: Figure,
    buffer: Option<Figure>,
}

impl Leverage {
    /// `global` is the risk-based buffer rate of a global systemic bank.
    pub fn read(run: &mut Run, tier_1: &Figure, global: Option<&Figure>) -> Option<Self> {
        if run.sheet(&LEVERAGE).is_blank() {
            let (severity, message) = match global.map(Figure::value) {
                Some(Ok(_)) => {
                    (Severity::Warning, "The payout limit leaves out the leverage buffer. Enter the exposure measure.")
                }
                _ => (Severity::Info, "There is no exposure measure, so the leverage ratio is not tested."),
            };
            run.report_table(severity, &LEVERAGE, message);
            return None;
        }
        let (rules, exposure) = (run.rules.clone(), exposure(run));
        let minimum = (rules.get("leverage.minimum") * &exposure.total).named("Tier 1 for the minimum leverage ratio");
        let buffer =
            global.map(|rate| (rules.get("leverage.buffer") * rate * &exposure.total).named("Leverage buffer"));
        run.publish("leverage_exposure", &exposure.total);
        Some(Self { tier_1: tier_1.clone(), exposure, minimum, buffer })
    }

    /// The tier 1 that is left for the buffer, and the buffer.
    pub fn buffer(&self) -> Option<(Figure, &Figure)> {
        Some(((&self.tier_1 - &self.minimum).named("Tier 1 left for the leverage buffer"), self.buffer.as_ref()?))
    }

    pub fn test(&self, run: &mut Run, tests: &mut Tests) {
        ratio(run, "leverage", "Leverage ratio", &self.tier_1, &self.exposure.total);
        tests.add(run, "leverage", "Tier 1 above the minimum leverage ratio", &self.tier_1, &self.minimum);
        if let Some((available, buffer)) = self.buffer() {
            tests.add(run, "leverage_buffer", "Tier 1 above the leverage minimum and buffer", &available, buffer);
        }
    }

    pub fn show(self, run: &mut Run) {
        let note = "Items off the balance sheet are shown after their conversion factors.";
        run.exhibit(Exhibit::new("Leverage", "Exposure measure", note, || Body::Waterfall(self.exposure)));
    }
}

fn exposure(run: &mut Run) -> Waterfall {
    let (sheet, rules) = (run.sheet(&LEVERAGE), run.rules.clone());
    let (mut rows, mut check) = (Vec::new(), Ok(()));
    sheet.read(&mut run.problems, |row| {
        row.figure("amount");
        match row.choice("exposure") {
            Ok(kind) => rows.push((kind, row.index)),
            Err(gap) => check = Err(gap),
        }
    });
    if let Some((_, total)) = rows.iter().find(|(kind, _)| *kind == "whole").filter(|_| rows.len() > 1) {
        let message = "The other rows would count twice beside this total. Remove either it or them.";
        run.problems.push(sheet.problem(Severity::Error, *total, "exposure", message));
        check = Err(Gap::BadInput);
    } else if check.is_ok() && !rows.iter().any(|(kind, _)| matches!(*kind, "assets" | "whole")) {
        let message = "The balance sheet is missing from the exposure measure. Add a row “assets”.";
        run.report_table(Severity::Error, &LEVERAGE, message);
        check = Err(Gap::BadInput);
    }

    let mut steps = Vec::new();
    for kind in EXPOSURES {
        let rows: Vec<_> = rows.iter().filter(|row| row.0 == kind.value).map(|row| row.1).collect();
        let (sum, conversion) =
            (sheet.total(&rows, |row| row.figure("amount")), format!("leverage.conversion.{}", kind.value));
        steps.push(match kind.value {
            _ if rows.is_empty() => continue,
            "deducted-assets" => less(&sum.named(kind.label)),
            _ if rules.has(&conversion) => (rules.get(&conversion) * sum.named("Nominal amount")).named(kind.label),
            _ => sum.named(kind.label),
        });
    }
    let mut total = Figure::sum(steps.clone()).provided(check).cited(rules.rule("leverage.exposure"));
    if total.value().is_ok_and(|total| total <= 0.into()) {
        run.report_table(
            Severity::Error,
            &LEVERAGE,
            "The exposure measure must be above zero. Enter the bank's assets.",
        );
        total = total.provided(Err(Gap::BadInput));
    }
    Waterfall { steps, total }
}
