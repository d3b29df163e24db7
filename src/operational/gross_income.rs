//! Gross income as Basel II defines it: given by business line, or derived from the income statement.

use std::collections::BTreeMap;

use super::income::{self, Income};
use super::report_idle_table;
use super::tables::{BUSINESS_LINES, GROSS_INCOME, INCOME};
use super::years::{self, Year};
use crate::figure::{Figure, Gap, Trace};
use crate::report::{Problems, Severity};
use crate::run::Run;
use crate::table::Choice;

/// The income lines that make up gross income, and whether each is deducted.
const DERIVED_FROM: [(&str, bool); 9] = [
    ("interest_income", false),
    ("interest_expense", true),
    ("lease_income", false),
    ("lease_expense", true),
    ("dividend_income", false),
    ("fee_income", false),
    ("fee_expense", true),
    ("other_operating_income", false),
    ("trading_book_pnl", false),
];

pub struct GrossIncome {
    /// Empty if the years are unknown.
    pub years: Vec<Year>,
    /// What adds up to the totals: business lines, or lines of the income statement.
    pub parts: Vec<Part>,
    pub totals: Vec<Figure>,
    /// Whether it comes from the income statement, which can only approximate it.
    pub is_derived: bool,
}

pub struct Part {
    pub label: &'static str,
    pub business_line: Option<&'static str>,
    /// One for each year.
    pub amounts: Vec<Option<Figure>>,
}

impl GrossIncome {
    pub fn read(run: &mut Run, needs_lines: bool) -> Self {
        let is_derived = run.sheet(&GROSS_INCOME).is_blank();
        let (years, parts, checks) = match (is_derived, needs_lines) {
            (false, _) => given(run, needs_lines),
            (true, false) if !run.sheet(&INCOME).is_blank() => derived(run),
            (true, _) => {
                let message = if needs_lines {
                    "The standardised approach needs gross income by business line. Fill in the gross_income table."
                } else {
                    "The basic indicator approach needs gross income. Fill in the gross_income table or the income table."
                };
                run.report_table(Severity::Error, &GROSS_INCOME, message);
                Default::default()
            }
        };
        let total = |((index, year), check)| {
            let amounts = parts.iter().filter_map(|part: &Part| part.amounts.get::<usize>(index).cloned().flatten());
            let total = Figure::sum(amounts).provided(check).named(format_args!("Gross income, {year}"));
            total.cited(run.rules.rule("gross_income"))
        };
        let totals: Vec<_> = years.iter().enumerate().zip(checks).map(total).collect();
        years.iter().zip(&totals).for_each(|(year, total)| run.publish(format!("gross_income.{year}"), total));
        Self { years, parts, totals, is_derived }
    }
}

/// The years, the parts, and for each year whether its rows are sound.
type Reading = (Vec<Year>, Vec<Part>, Vec<Result<(), Gap>>);

fn derived(run: &mut Run) -> Reading {
    let income = Income::read(run, &DERIVED_FROM.map(|(line, _)| line));
    let message = "Gross income is derived from this table, without other operating expense and the banking book result. \
                   Outsourcing fees should not be deducted, nor irregular items counted: if the lines hold any, fill in the gross_income table.";
    run.report_table(Severity::Info, &INCOME, message);
    let part = |(line, deducted)| {
        let label = income::label(line);
        let signed = |(amount, year): (&Figure, &Year)| {
            Some(if deducted { (-amount).named(format_args!("{label} deducted, {year}")) } else { amount.clone() })
        };
        Part { label, business_line: None, amounts: income.line(line).iter().zip(&income.years).map(signed).collect() }
    };
    (income.years.clone(), DERIVED_FROM.map(part).into(), vec![Ok(()); income.years.len()])
}

fn given(run: &mut Run, needs_lines: bool) -> Reading {
    /// A year's rows by business line. No line means the whole bank.
    type Rows = BTreeMap<Option<&'static str>, usize>;
    let sheet = run.sheet(&GROSS_INCOME);
    let mut rows: BTreeMap<Year, (Rows, Result<(), Gap>)> = BTreeMap::new();
    let mut readable = Ok(());
    sheet.read(&mut run.problems, |row| {
        let line = (needs_lines || row.has("business_line")).then(|| row.choice("business_line")).transpose();
        let amount = row.figure("gross_income").value();
        let Ok(year) = years::read(row).inspect_err(|gap| readable = Err(*gap)) else { return };
        let (lines, check) = rows.entry(year).or_insert((Rows::new(), Ok(())));
        let placed = line.and_then(|line| match line {
            _ if lines.contains_key(&line) => {
                let column = if line.is_some() { "business_line" } else { "year" };
                Err(row.refuse(column, format_args!("{year} already has this row. Add the two up, or remove one.")))
            }
            _ if lines.keys().any(|other| other.is_some() != line.is_some()) => Err(row.refuse(
                "business_line",
                format_args!("{year} has rows both with and without a business line, so a total may be counted twice. Give every row a line, or keep only the total."),
            )),
            _ => Ok(lines.insert(line, row.index)),
        });
        *check = check.and(placed.map(drop)).and(amount.map(drop));
    });
    let years =
        years::window(run, &GROSS_INCOME, readable.map(|()| rows.keys().copied().collect())).unwrap_or_default();
    let checks: Vec<_> =
        years.iter().map(|year| rows.get(year).map_or(Err(Gap::BadInput), |(_, check)| *check)).collect();
    report_idle_table(run, &INCOME);
    report_other_years(run, &years);

    let mut parts = Vec::new();
    for line in BUSINESS_LINES.iter().map(Some).chain([None]) {
        let (label, business_line) =
            (line.map_or("Whole bank", |line: &Choice| line.label), line.map(|line| line.value));
        let amount = |year| {
            let index = rows.get(year)?.0.get(&business_line)?;
            Some(sheet.row(*index, Trace::Full).figure("gross_income").named(format_args!("{label}, {year}")))
        };
        let amounts: Vec<_> = years.iter().map(amount).collect();
        if amounts.iter().all(Option::is_none) {
            continue;
        }
        let lacks = |year: &Year| {
            rows.get(year).is_some_and(|(lines, check)| {
                check.is_ok() && !lines.contains_key(&business_line) && !lines.contains_key(&None)
            })
        };
        let lacking: Vec<_> = years.iter().copied().filter(lacks).collect();
        if line.is_some() && !lacking.is_empty() {
            let message = format!(
                "{label} has no row for {}, so it adds nothing there. Add the row, with 0 if there was no such business.",
                years::listed(&lacking)
            );
            run.report_table(Severity::Warning, &GROSS_INCOME, message);
        }
        parts.push(Part { label, business_line, amounts });
    }
    (years, parts, checks)
}

/// The comparison of methods would otherwise set different periods side by side without a word.
fn report_other_years(run: &mut Run, years: &[Year]) {
    let mut latest = None;
    run.sheet(&INCOME).read(&mut Problems::default(), |row| latest = latest.max(years::read(row).ok()));
    if let (Some(income), Some(&own)) = (latest, years.last())
        && income != own
    {
        let message =
            format!("Gross income ends in {own}, but the income table in {income}. Bring both to the same year.");
        run.report_table(Severity::Warning, &GROSS_INCOME, message);
    }
}
