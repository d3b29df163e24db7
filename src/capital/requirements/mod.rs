//! The requirement for each risk, from the case's own calculators or as typed in.

mod calculated;
mod typed;

use super::tables::REQUIREMENTS;
use crate::figure::{Figure, Gap};
use crate::report::Severity;
use crate::report::exhibit::{Body, Exhibit, Listing, Waterfall, row};
use crate::rulebook::Rules;
use crate::run::Run;

/// Each is published as `requirement.KEY`. The first three always are.
const GROUPS: [(&str, &str); 6] = [
    ("credit", "Credit risk"),
    ("market", "Market risk"),
    ("operational", "Operational risk"),
    ("cva", "Credit valuation adjustment"),
    ("threshold_items", "Threshold items"),
    ("other", "Other risks"),
];

/// Parts of the requirement for credit risk that may be given apart from the loan book.
const BESIDE_LOANS: [&str; 2] = ["non-counterparty", "settlement"];

#[derive(Clone)]
pub struct Line {
    /// A value of the `risk` column, or `threshold_items`.
    risk: &'static str,
    label: &'static str,
    source: &'static str,
    amount: Figure,
    pub rwa: Figure,
    /// Weighted assets without any model, if the line rests on one and the rules have an output floor.
    standardised: Option<Figure>,
}

pub struct Requirements {
    pub lines: Vec<Line>,
    /// A row of no known risk could belong anywhere.
    check: Result<(), Gap>,
}

fn group(risk: &str) -> &str {
    match risk {
        "credit-irb" | "non-counterparty" | "settlement" => "credit",
        "market-model" => "market",
        _ => risk,
    }
}

impl Line {
    pub fn of_assets(
        rules: &Rules,
        risk: &'static str,
        label: &'static str,
        source: &'static str,
        rwa: Figure,
    ) -> Self {
        let amount = (rules.get("minimum.total") * &rwa).named(format_args!("{label}: capital required"));
        Self { risk, label, source, amount, rwa, standardised: None }
    }

    fn of_capital(
        rules: &Rules,
        risk: &'static str,
        label: &'static str,
        source: &'static str,
        amount: Figure,
    ) -> Self {
        let rwa = (rules.get("capital_to_assets") * &amount).named(format_args!("{label}: weighted assets"));
        let line = Self::of_assets(rules, risk, label, source, rwa);
        // Where the rules set ratios, a change to the minimum reaches every risk.
        if rules.has("minimum.cet1") { line } else { Self { amount, ..line } }
    }

    pub fn label(&self) -> &'static str {
        self.label
    }

    pub fn is_modelled(&self) -> bool {
        self.standardised.is_some()
    }

    pub fn standardised(&self) -> &Figure {
        self.standardised.as_ref().unwrap_or(&self.rwa)
    }
}

impl Requirements {
    pub fn read(run: &mut Run) -> Self {
        let mut lines = calculated::lines(run);
        let mut check = typed::add(run, &mut lines);
        if lines.is_empty() && check.is_ok() {
            let message = "There is no requirement yet. Enter those for credit, market and operational risk.";
            run.report_table(Severity::Error, &REQUIREMENTS, message);
            check = Err(Gap::BadInput);
        }
        // Fixed assets and unsettled trades are no loan book.
        let risks = || lines.iter().map(|line| line.risk).filter(|risk| !BESIDE_LOANS.contains(risk));
        let has = |key: &str| risks().any(|risk| group(risk) == key);
        let expected = &GROUPS[..if run.rules.has("cva") && !has("other") { 4 } else { 3 }];
        for (key, label) in expected.iter().filter(|(key, _)| check.is_ok() && !has(key)) {
            // Many banks have no trading book or derivatives, but none is without the other two risks.
            let is_usual = matches!(*key, "market" | "cva") || has("other");
            let severity = if is_usual { Severity::Info } else { Severity::Warning };
            let message = format!("{label} is neither calculated nor typed in, so it adds nothing. Enter it, or 0.");
            run.report_table(severity, &REQUIREMENTS, message);
        }
        Self { lines, check }
    }

    pub fn has(&self, risk: &str) -> bool {
        self.lines.iter().any(|line| line.risk == risk)
    }

    pub fn add(&self, keep: impl Fn(&str) -> bool, part: impl Fn(&Line) -> &Figure) -> Figure {
        Figure::sum(self.lines.iter().filter(|line| keep(line.risk)).map(|line| part(line).clone()))
            .provided(self.check)
    }

    /// The capital required for one of `GROUPS`.
    pub fn of(&self, key: &str) -> Figure {
        let label = GROUPS.iter().find(|group| group.0 == key).map_or("", |group| group.1);
        self.add(|risk| group(risk) == key, |line| &line.amount).named(label)
    }

    pub fn publish(&self, run: &mut Run) -> Vec<Figure> {
        let mut figures = Vec::new();
        for (index, (key, _)) in GROUPS.into_iter().enumerate() {
            if index < 3 || self.lines.iter().any(|line| group(line.risk) == key) {
                let figure = self.of(key);
                run.publish(format!("requirement.{key}"), &figure);
                figures.push(figure);
            }
        }
        figures
    }

    /// `floor` is what a floor adds, as capital and as weighted assets.
    pub fn show(self, run: &mut Run, by_risk: Vec<Figure>, floor: Option<[Figure; 2]>, position: &super::Position) {
        let steps = by_risk.into_iter().chain(floor.iter().map(|[amount, _]| amount.clone())).collect();
        let waterfall = Waterfall { steps, total: position.required.clone() };
        let note = "The risks are added, with no credit for diversification.";
        run.exhibit(Exhibit::new("Requirement", "Requirement by risk", note, || Body::Waterfall(waterfall)));

        let mut rows: Vec<_> = self.lines.iter().map(|l| row![l.label, l.source, &l.rwa, &l.amount]).collect();
        rows.extend(floor.map(|[amount, rwa]| row!["Floor", "Calculated here", rwa, amount]));
        rows.push(row!["Total", "", &position.rwa, &position.required].total());
        let listing = Listing::new(&["Risk", "Source", "Risk-weighted assets", "Capital required"], rows);
        let note = "A requirement is either calculated from this case's own tables or typed in, never both.";
        run.exhibit(Exhibit::new("Requirement", "Where each requirement comes from", note, || Body::Listing(listing)));
    }
}
