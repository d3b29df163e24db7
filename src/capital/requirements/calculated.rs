//! The requirements that the other parts of a bank give.

use super::Line;
use crate::capital::tables::RISKS;
use crate::figure::Figure;
use crate::run::Run;

/// A modelled line still lacks its standardised figure if the case has no part that gives one.
pub fn lines(run: &Run) -> Vec<Line> {
    let mut lines = credit(run);
    let charge = |part, risk, source| {
        Some(Line::of_capital(&run.rules, risk, label(risk), source, run.figure_of(part, "capital")?))
    };
    let standard = charge("market", "market", "Calculated in market risk");
    lines.extend(match charge("models", "market-model", "Calculated in internal models") {
        Some(model) => Some(Line { standardised: standard.map(|line| line.rwa), ..model }),
        None => standard,
    });
    lines.extend(charge("operational", "operational", "Calculated in operational risk"));
    lines
}

fn label(risk: &str) -> &'static str {
    RISKS.iter().find(|choice| choice.value == risk).map_or("", |choice| choice.label)
}

/// Split as the `risk` column is, since the caps on provisions rest on the parts.
fn credit(run: &Run) -> Vec<Line> {
    let Some(all) = run.figure_of("credit", "rwa") else { return Vec::new() };
    let line = |risk, rwa| Line::of_assets(&run.rules, risk, label(risk), "Calculated in credit risk", rwa);
    let mut lines: Vec<_> =
        [("credit-irb", "rwa.irb"), ("non-counterparty", "rwa.non_counterparty"), ("settlement", "rwa.unsettled")]
            .into_iter()
            .filter_map(|(risk, key)| Some(line(risk, run.figure_of("credit", key)?)))
            .collect();
    let rest = lines.iter().fold(all, |rest, line| rest - &line.rwa);
    lines.insert(0, line("credit", rest.named("Credit risk, standardised: weighted assets")));

    if let Some(whole) = run.figure_of("credit.standardised", "rwa") {
        let others = lines.iter().filter(|line| line.risk != "credit-irb").map(|line| line.rwa.clone());
        let twin = (whole - Figure::sum(others)).named("The internally rated exposures under standardised weights");
        lines
            .iter_mut()
            .filter(|line| line.risk == "credit-irb")
            .for_each(|line| line.standardised = Some(twin.clone()));
    }
    lines
}
