//! The requirements that the user has only as totals.

use super::Line;
use crate::capital::tables::{REQUIREMENTS, RISKS};
use crate::figure::{Figure, Gap};
use crate::report::Severity;
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Row, Sheet};

const MODELLED: [&str; 2] = ["credit-irb", "market-model"];
const STANDARDISED: &str = "standardised_rwa";

/// Adds to the lines that were calculated.
pub fn add(run: &mut Run, lines: &mut Vec<Line>) -> Result<(), Gap> {
    let (sheet, rules) = (run.sheet(&REQUIREMENTS), run.rules.clone());
    let has_floor = rules.has("floor.output");
    let (mut rows, mut check) = (Vec::new(), Ok(()));
    sheet.read_wholly(&mut run.problems, |row| match read(&rules, row, lines) {
        Ok(risk) => rows.push((risk, row.index, row.has("amount"), row.has(STANDARDISED))),
        Err(gap) => check = Err(gap),
    });

    let is_any_calculated = !lines.is_empty();
    for (risk, label) in RISKS.iter().map(|choice| (choice.value, choice.label)) {
        let of_risk = || rows.iter().filter(|row| row.0 == risk);
        let all: Vec<_> = of_risk().map(|row| row.1).collect();
        let Some(&first) = all.first() else { continue };
        let mut tell = |message| run.problems.push(sheet.problem(Severity::Info, first, "risk", message));
        if risk == "cva" && !rules.has("cva") {
            tell("These rules have no such requirement, so it is left out.");
            continue;
        } else if risk == "other" && is_any_calculated {
            tell("This is added to the requirements that the case calculates, so it must not include them.");
        }

        let factor = rules.get("capital_to_assets");
        let standardised = (has_floor && of_risk().any(|row| row.3)).then(|| {
            let factor = factor.clone();
            let term = move |row: &Row| row.optional(STANDARDISED, Row::figure).unwrap_or_else(|| assets(row, &factor));
            sheet.total(&all, term).named(format_args!("{label}: weighted assets without models"))
        });
        if let Some(calculated) = lines.iter_mut().find(|line| line.risk == risk) {
            calculated.standardised = standardised.or(calculated.standardised.take());
        } else {
            let line = line(&rules, &sheet, (risk, label), &all, of_risk().all(|row| row.2));
            lines.push(Line { standardised, ..line });
        }
    }

    for line in lines.iter_mut().filter(|line| has_floor && MODELLED.contains(&line.risk) && !line.is_modelled()) {
        line.standardised = Some(Figure::withheld(Gap::BadInput));
        if check.is_ok() {
            let message = format!(
                "The output floor needs the standardised figure for “{}”. Add a row “{}” with only {STANDARDISED}.",
                line.label, line.risk
            );
            run.report_table(Severity::Error, &REQUIREMENTS, message);
        }
    }
    check
}

fn line(
    rules: &Rules,
    sheet: &Sheet,
    (risk, label): (&'static str, &'static str),
    rows: &[usize],
    is_capital: bool,
) -> Line {
    if is_capital {
        let amount = sheet.total(rows, |row| row.figure("amount")).named(format_args!("{label}: capital as typed"));
        Line::of_capital(rules, risk, label, "Typed in", amount)
    } else {
        let factor = rules.get("capital_to_assets");
        let rwa = sheet.total(rows, move |row| assets(row, &factor)).named(format_args!("{label}: weighted assets"));
        Line::of_assets(rules, risk, label, "Typed in", rwa)
    }
}

fn assets(row: &Row, factor: &Figure) -> Figure {
    let converted = || (factor * row.figure("amount")).named(format_args!("Weighted assets, {}", row.title()));
    row.optional("rwa", Row::figure).unwrap_or_else(converted)
}

fn read(rules: &Rules, row: &Row, calculated: &[Line]) -> Result<&'static str, Gap> {
    let risk = row.choice("risk")?;
    let (has_floor, is_modelled) = (rules.has("floor.output"), MODELLED.contains(&risk));
    let overlaps = |line: &&Line| match risk {
        _ if super::BESIDE_LOANS.contains(&risk) => line.risk == risk,
        _ => super::group(line.risk) == super::group(risk),
    };
    if let Some(line) = calculated.iter().find(overlaps) {
        let is_wanted = calculated.iter().any(|line| line.risk == risk && is_modelled && !line.is_modelled());
        if !is_wanted || row.has("amount") || row.has("rwa") {
            let message = format_args!(
                "This would count twice, since it is also {}. Remove this row, or choose “other” if it is a further amount.",
                line.source.to_lowercase()
            );
            return Err(row.refuse("risk", message));
        }
    } else if row.has("amount") && row.has("rwa") {
        return Err(row.refuse("rwa", "Give either the capital required or the risk-weighted assets, not both."));
    } else {
        row.figure(if row.has("rwa") { "rwa" } else { "amount" });
    }
    if has_floor && (is_modelled || row.has(STANDARDISED)) {
        row.figure(STANDARDISED).value()?;
    }
    Ok(risk)
}
