//! Colorado: a multiple of uninsured public deposits, by the worse of the capital ratio and the examiners' rating.

use super::compare;
use super::tables::PLEDGED;
use crate::figure::{Figure, Precision, Unit};
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::run::Run;

/// From the lowest ratio up.
const BANDS: [&str; 3] = ["capital_test.critical", "capital_test.weak", "capital_test.strong"];

pub fn calculate(run: &mut Run) -> Figure {
    let rules = run.rules.clone();
    let deposits = run.figure("uninsured_public_deposits");
    let ratio = run.capital_or_setting("ratio.total", "capital_ratio");
    let band = rules.list("capital_test.from").iter().map(|from| from.at_most(&ratio).map(usize::from)).sum();
    let by_capital = Result::map_or_else(band, Figure::withheld, |band: usize| rules.get(BANDS[band]));
    let by_capital = by_capital.in_unit(Unit::Percent).named("Rate by the capital ratio");
    let by_capital =
        by_capital.remarked(format_args!("The total capital ratio is {}.", ratio.shown(Precision::Working)));
    let camels = run.choice("camels");
    let by_rating = match camels.map(|rating| format!("camels_test.{rating}")) {
        Ok(rule) => rules.has(&rule).then(|| rules.get(&rule)),
        Err(gap) => Some(Figure::withheld(gap)),
    };
    let by_rating = by_rating.map(|rate| rate.in_unit(Unit::Percent).named("Rate by the CAMELS rating"));
    let rate = by_rating.iter().fold(by_capital.clone(), |rate, other| rate.max(other)).named("Collateral rate");
    run.publish("collateral_rate", &rate);
    run.summarise(&rate);

    let held = held(run);
    let required = run.unless_errors(&rate * &deposits).cited(rules.rule("required_collateral"));
    let margin = (&required - &deposits).named("Margin");
    compare(
        run,
        &PLEDGED,
        held,
        &required,
        vec![(required.clone(), vec![("Uninsured public deposits", deposits), ("Margin", margin)])],
    );

    let unaffected = by_rating.is_none().then_some("This rating adds nothing");
    let rows = vec![
        row!["Total capital ratio", ratio, by_capital],
        row!["CAMELS rating", camels.ok(), by_rating, unaffected],
        row!["The higher", "", rate].total(),
    ];
    let listing = Listing::new(&["Test", "This bank", "Collateral rate", "Remark"], rows);
    run.exhibit(Exhibit::new("Cover", "Capital and rating", "The higher of the two rates applies.", || {
        Body::Listing(listing)
    }));
    required
}

fn held(run: &mut Run) -> Option<Figure> {
    let (sheet, mut rows) = (run.sheet(&PLEDGED), Vec::new());
    sheet.read_wholly(&mut run.problems, |row| {
        row.figure("market_value");
        rows.push(row.index);
    });
    (!rows.is_empty()).then(|| sheet.total(&rows, |row| row.figure("market_value")).named("Pledged collateral"))
}
