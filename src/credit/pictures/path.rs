//! One exposure in pictures: its path to capital, its covers, and its place on the IRB curve.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::super::book::Book;
use super::super::exposure::Exposure;
use super::super::irb::Loan;
use super::super::mitigation::Outcome;
use super::super::portion::Portion;
use super::super::weighing::{Weighed, assets_of, sum};
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::report::exhibit::{Axis, Body, Curve, Exhibit, Line, Listing, Mark, Path, PathPart, PathStage, row};

const CURVE_POINTS: u32 = 120;

pub fn exhibits(book: &Arc<Book>, index: usize) -> Vec<Exhibit> {
    let row = book.exposures.row(index, Trace::Full);
    let weighed = Exposure::read(book, &row).and_then(|exposure| Ok((Weighed::new(&exposure)?, exposure)));
    let (note, stages) = match &weighed {
        Ok((weighed, exposure)) => (note(weighed), stages(exposure, weighed)),
        Err(gap) => (
            "Mend this row's problems to see its path.".to_owned(),
            vec![stage("Capital", Figure::withheld(*gap), vec![])],
        ),
    };
    let mut exhibits = vec![Exhibit::new("Exposure", "From amount to capital", note, || Body::Path(Path { stages }))];
    if let Ok((weighed, exposure)) = weighed {
        // The path of a loan without cover has little to show.
        let place = usize::from(!weighed.outcomes.is_empty());
        exhibits.splice(place..place, curve(&exposure).ok().flatten());
        exhibits.extend((!weighed.outcomes.is_empty()).then(|| covers(&weighed.outcomes)));
    }
    exhibits
}

fn note(weighed: &Weighed) -> String {
    let remarks = weighed.portions.iter().filter_map(|portion| portion.weighting.weight.remark());
    let mut sentences = vec![format!("{}: {}.", weighed.approach.label(), weighed.class.label().to_lowercase())];
    sentences.extend(remarks.map(str::to_owned));
    sentences.dedup();
    sentences.join(" ")
}

fn stage(label: &str, total: Figure, parts: Vec<PathPart>) -> PathStage {
    PathStage { label: label.to_owned(), total, parts }
}

fn stages(exposure: &Exposure, weighed: &Weighed) -> Vec<PathStage> {
    let Weighed { amounts, portions, .. } = weighed;
    let mut stages = vec![stage("Amount", exposure.named(amounts.gross.clone(), "Gross amount"), vec![])];
    if amounts.net.identity() != amounts.gross.identity() {
        stages.push(stage("Net of provisions", amounts.net.clone(), vec![]));
    }
    if let Some(factor) = &amounts.factor {
        let part = PathPart {
            label: "Credit equivalent".to_owned(),
            amount: amounts.converted.clone(),
            rate: Some(factor.clone()),
        };
        stages.push(stage("After conversion", amounts.converted.clone(), vec![part]));
    }
    if weighed.exposed.identity() != amounts.converted.identity() {
        stages.push(stage("With haircuts", weighed.exposed.clone(), vec![]));
    }
    let part = |portion: &Portion, what: &str, amount: Figure, rate: Option<&Figure>| PathPart {
        label: portion.label.to_string(),
        amount: amount.named(format_args!("{}, {what}", portion.label)),
        rate: rate.cloned(),
    };
    let whole = |label: &str, parts: Vec<PathPart>| {
        let total = sum(parts.iter().map(|part| part.amount.clone())).unwrap_or_else(Figure::zero);
        stage(label, exposure.named(total, label), parts)
    };
    let split =
        portions.iter().map(|portion| part(portion, "amount", portion.amount.clone(), Some(&portion.weighting.weight)));
    stages.push(whole(if portions.len() > 1 { "Parts and weights" } else { "At its weight" }, split.collect()));

    let weighted = || portions.iter().filter(|portion| !portion.weighting.is_deducted);
    let has_multiplier = weighted().any(|portion| portion.weighting.multiplier.is_some());
    if has_multiplier {
        stages.push(whole(
            "Weighted",
            weighted().map(|portion| part(portion, "weighted", portion.weighted(), None)).collect(),
        ));
    }
    let assets = weighted()
        .map(|portion| part(portion, "weighted assets", assets_of(portion), portion.weighting.multiplier.as_ref()));
    stages.push(stage(
        if has_multiplier { "With multipliers" } else { "Weighted" },
        weighed.assets.clone(),
        assets.collect(),
    ));
    let capital = exposure.step(exposure.rules.get("minimum_ratio") * &weighed.assets, "capital");
    stages.push(stage("Capital", capital, vec![]));
    stages.extend(weighed.deduction.clone().map(|deduction| stage("Deducted", deduction, vec![])));
    stages.extend(weighed.expected_loss.clone().map(|loss| stage("Expected loss", loss, vec![])));
    stages
}

fn covers(outcomes: &[Outcome]) -> Exhibit {
    let line = |outcome: &Outcome| match &outcome.counts {
        Ok(amount) => row![outcome.label.as_str(), &outcome.value, amount],
        Err(reason) => row![outcome.label.as_str(), &outcome.value, "", format!("It does not count, since {reason}.")],
    };
    let listing = Listing::new(&["Cover", "Value", "Counts", "Remark"], outcomes.iter().map(line).collect());
    let note = "What each cover is worth to this exposure, after its share, haircuts and mismatches.";
    Exhibit::new("Exposure", "Its cover", note, || Body::Listing(listing))
}

fn curve(exposure: &Exposure) -> Result<Option<Exhibit>, Gap> {
    use super::super::exposure::Approach::{Advanced, Foundation};
    if !matches!(exposure.approach, Foundation | Advanced) {
        return Ok(None);
    }
    let Some((function, point)) = Loan::read(exposure)?.performing else { return Ok(None) };
    let lgd = Loan::unsecured_lgd(exposure)?;
    let mark = Mark { label: "This loan".to_owned(), x: point.pd.clone(), y: point.weight(exposure, &lgd) };
    // The curve starts at a floor, and its points crowd where it is steep.
    let least = exposure.rules.get("irb.pd_floor").value()?.min(point.pd.value()?.max(Decimal::new(1, 5)));
    let most = (point.pd.value()? * Decimal::new(125, 2)).clamp(Decimal::new(2, 1), Decimal::new(999, 3));
    let at = |step: u32| {
        let along = Decimal::from(step) / Decimal::from(CURVE_POINTS);
        let pd = Figure::bare(Ok(least + (most - least) * along * along));
        Some((pd.float()?, function.at(exposure, pd).weight(exposure, &lgd).float()?))
    };
    let axis = |label: &str| Axis { label: label.to_owned(), unit: Unit::Percent };
    let line = Line { label: "Risk weight".to_owned(), points: (0..=CURVE_POINTS).filter_map(at).collect() };
    let curve = Curve { x: axis("PD"), y: axis("Risk weight"), lines: vec![line], marks: vec![mark] };
    let note = "The weight at each PD with this loan's LGD, maturity and size, before cover and scaling. It flattens \
                because more and more of the loss is expected, and so left to provisions.";
    Ok(Some(Exhibit::new("Exposure", "The IRB curve", note, || Body::Curve(curve))))
}
