//! Basel II's basic indicator and standardised approaches.

use rust_decimal::Decimal;

use super::gross_income::GrossIncome;
use super::tables::GROSS_INCOME;
use super::years;
use crate::figure::{Figure, Gap};
use crate::report::Severity;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit, Listing, row};
use crate::run::Run;

const SECTION: &str = "Gross income";

pub fn capital(run: &mut Run) -> Figure {
    let standardised = match run.choice("approach") {
        Ok(approach) => approach == "standardised",
        Err(gap) => return Figure::withheld(gap),
    };
    let income = GrossIncome::read(run, standardised);
    let capital = if standardised { by_business_line(run, &income) } else { basic_indicator(run, &income) };
    if capital.value() == Ok(Decimal::ZERO) {
        let message = "No year gives a positive charge, so the formula asks for no capital. A supervisor would set an amount under Pillar 2.";
        run.report_table(Severity::Warning, &GROSS_INCOME, message);
    }

    let mut columns = years::columns("Line", &income.years, "");
    columns.pop();
    let rows = income.parts.into_iter().map(|part| row![part.label].and(part.amounts));
    let rows = rows.chain([row!["Gross income"].and(income.totals).total()]).collect();
    let note = "Gross income is taken before provisions and operating expenses.";
    run.exhibit(Exhibit::new(SECTION, "What gross income is made of", note, move || {
        Body::Listing(Listing::new(&columns, rows))
    }));
    capital
}

fn basic_indicator(run: &mut Run, income: &GrossIncome) -> Figure {
    let known = if income.years.is_empty() { Err(Gap::BadInput) } else { Ok(()) };
    let check = income.totals.iter().try_for_each(|total| total.value().map(drop)).and(known);
    let is_dropped = |total: &Figure| total.value().is_ok_and(|total| total <= Decimal::ZERO);
    let positive: Vec<_> = income.totals.iter().filter(|total| !is_dropped(total)).cloned().collect();
    let average = match positive.len() {
        0 => Figure::zero(),
        count => Figure::sum(positive) / Figure::constant(count).named("Years with positive gross income"),
    };
    let average = average.provided(check).cited(run.rules.rule("basic.positive_years"));
    let average =
        if income.is_derived { average.remarked("Gross income is derived from the income table.") } else { average };
    run.publish("gross_income.average", &average);
    run.summarise(&average);

    let bar = |(year, total): (&years::Year, &Figure)| Bar {
        label: year.to_string(),
        parts: vec![total.clone()],
        total: total.clone(),
        remark: if is_dropped(total) { "Not positive: left out of the average" } else { "" }.to_owned(),
    };
    let bars = yearly(vec!["Gross income".to_owned()], income.years.iter().zip(&income.totals).map(bar), "Total");
    let note = "Only years with positive gross income count, in the sum and in the number of years alike.";
    run.exhibit(Exhibit::new(SECTION, "Gross income per year", note, move || Body::Bars(bars)));
    run.rules.get("basic.alpha") * average
}

fn by_business_line(run: &mut Run, income: &GrossIncome) -> Figure {
    let rules = run.rules.clone();
    let lines: Vec<_> = income.parts.iter().filter_map(|part| Some((part, part.business_line?))).collect();
    let mut bars = Vec::new();
    for (index, (year, total)) in income.years.iter().zip(&income.totals).enumerate() {
        let mut parts = Vec::new();
        for (part, line) in &lines {
            let amount = part.amounts.get(index).cloned().flatten();
            let amount = amount.unwrap_or_else(|| Figure::zero().provided(total.value().map(drop)));
            let charge = rules.get(&format!("standardised.beta.{line}")) * amount;
            let charge = charge.named(format_args!("Charge on {}, {year}", part.label.to_lowercase()));
            run.publish(format!("charge.{year}.{line}"), &charge);
            parts.push(charge);
        }
        let net = Figure::sum(parts.clone()).provided(total.value().map(drop)).named(format_args!("All lines, {year}"));
        let charge =
            net.at_least_zero().named(format_args!("Charge for {year}")).cited(rules.rule("standardised.year"));
        run.publish(format!("charge.{year}"), &charge);
        run.summarise(&charge);
        let is_negative = net.value().is_ok_and(|net| net < Decimal::ZERO);
        let remark = if is_negative { "Negative: counts as zero" } else { "" }.to_owned();
        bars.push(Bar { label: year.to_string(), parts, total: charge, remark });
    }
    let charges: Vec<_> = bars.iter().map(|bar| bar.total.clone()).collect();
    let bars = yearly(lines.iter().map(|(part, _)| part.label.to_owned()).collect(), bars.into_iter(), "Charge");
    let note = "Within a year, a line with negative income offsets the others. A negative year counts as zero, and stays in the average.";
    run.exhibit(Exhibit::new(SECTION, "Charge per year and business line", note, move || Body::Bars(bars)));
    years::average(run, &charges)
}

fn yearly(series: Vec<String>, bars: impl Iterator<Item = Bar>, total: &str) -> Bars {
    Bars { category: "Year".to_owned(), series, bars: bars.collect(), total: total.to_owned(), upright: true }
}
