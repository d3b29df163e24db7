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

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use crate::capital::CALCULATOR;
    use crate::figure::Figure;
    use crate::report::Report;
    use crate::run::Run;
    use crate::{Case, Table};

    type Part = (&'static str, &'static [(&'static str, i32)]);

    const CREDIT: Part = ("credit", &[("capital", 50), ("rwa", 620), ("rwa.irb", 500), ("provisions.shortfall", 4)]);
    const STANDARDISED: Part = ("credit.standardised", &[("capital", 96), ("rwa", 1200)]);
    const MODELS: Part = ("models", &[("capital", 2)]);
    const MARKET: Part = ("market", &[("capital", 8)]);

    fn calculate(parts: &[Part], item: &str, typed: [&str; 3]) -> Report {
        let (mut funds, mut requirements) =
            (Table::new(["item", "amount"]), Table::new(["risk", "amount", "standardised_rwa"]));
        funds.push_row([item, "100"]);
        requirements.push_row(typed);
        let mut case = Case::new("capital", "basel-2017");
        case.set_table("own_funds", funds);
        case.set_table("requirements", requirements);
        let mut run = Run::new(&case, &CALCULATOR, &CALCULATOR.rulebooks[1]);
        for (name, figures) in parts {
            let mut report = Report::default();
            report
                .detail
                .figures
                .extend(figures.iter().map(|(key, value)| ((*key).to_owned(), Figure::constant(*value))));
            run.earlier.push((name, Arc::new(report)));
        }
        let headline = (CALCULATOR.calculate)(&mut run);
        run.finish(headline)
    }

    #[test]
    fn the_model_sets_the_requirement_and_the_standardised_figures_the_floor() {
        let calculated = calculate(&[CREDIT, STANDARDISED, MODELS, MARKET], "reserves", ["operational", "8", ""]);
        let typed = calculate(
            &[CREDIT, STANDARDISED, MODELS, ("operational", &[("capital", 8)])],
            "reserves",
            ["market-model", "", "100"],
        );
        for report in [calculated, typed] {
            for (key, value) in [("requirement.market", 2), ("rwa.before_floor", 745), ("rwa", 1015), ("cet1", 96)] {
                assert_eq!(report.figure(key), Some(value.into()), "{key}");
            }
        }
    }

    #[test]
    fn nothing_counts_twice_and_no_model_escapes_the_floor() {
        for (parts, item, risk, words) in [
            (&[CREDIT, STANDARDISED][..], "reserves", "credit", "count twice"),
            (&[MARKET], "reserves", "market-model", "count twice"),
            (&[CREDIT, STANDARDISED], "provision-shortfall", "market", "count twice"),
            (&[MODELS], "reserves", "credit", "needs the standardised figure"),
        ] {
            let report = calculate(parts, item, [risk, "8", ""]);
            assert!(report.figure("surplus").is_none() && report.problems()[0].message.contains(words), "{words}");
        }
    }
}
