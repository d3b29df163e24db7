//! The loss history: which losses count, in which year, and their annual averages.

mod ledger;
mod listings;

use std::sync::Arc;

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::buckets::{Buckets, rising_limits};
use super::tables::LOSSES;
use super::years::{self, Year};
use crate::figure::{Figure, Gap, Precision, Unit, show};
use crate::rates::Rates;
use crate::report::Severity;
use crate::report::exhibit::{Bar, Bars, Body, Exhibit};
use crate::run::Run;
use ledger::{Criteria, Ledger, Verdict};

const SECTION: &str = "Losses";

pub struct History {
    /// In years.
    pub length: Figure,
    /// The average annual loss from all events, then from those above each tier's limit.
    pub averages: Vec<Figure>,
}

/// One year's losses, split by the size of their events.
struct Annual {
    year: Year,
    by_size: Vec<Figure>,
    total: Figure,
    is_empty: bool,
}

impl History {
    /// There is no history if the bank says so, or has said nothing about its losses at all.
    pub fn read(run: &mut Run, rates: Rates, latest: Result<Year, Gap>, buckets: &Buckets) -> Option<Self> {
        let is_blank = run.sheet(&LOSSES).is_blank();
        if is_blank && !run.is_set("loss_years") {
            report_duty(run, &rates, &buckets.indicator);
            return None;
        }
        let length = length(run);
        if length.value() == Ok(Decimal::ZERO) {
            if !is_blank {
                run.report_setting(
                    Severity::Warning,
                    "loss_years",
                    "With 0 years, no loss counts. Give the number of years that the losses table covers.",
                );
            }
            return None;
        }
        let count = length.value().and_then(|length| length.to_i16().ok_or(Gap::BadInput));
        let criteria = Criteria {
            rules: run.rules.clone(),
            date_column: date_column(run),
            window: count.and_then(|count| Ok(latest? - count + 1..=latest?)),
            threshold: threshold(run, &rates, buckets),
            tiers: match run.rules.has("loss_component.large_above") {
                true => rising_limits(run, &rates, "loss_component.large_above"),
                false => Vec::new(),
            },
            rates,
        };
        let ledger = Arc::new(Ledger::read(run, criteria));
        let annual = annual(&ledger);
        annual.iter().for_each(|year| run.publish(format!("losses.{}", year.year), &year.total));
        report_empty_years(run, &annual);
        let averages = averages(run, &ledger.criteria, &annual, &length);
        bars(run, &ledger.criteria, annual);
        listings::exhibit(run, &ledger);
        Some(Self { length, averages })
    }
}

fn length(run: &mut Run) -> Figure {
    let most = years::count(run, "losses.years");
    let given = run.figure("loss_years");
    match (given.value(), most) {
        (Ok(years), Ok(most)) if years > most.into() => {
            run.report_setting(Severity::Info, "loss_years", format!("Only the latest {most} years count."));
            given.min(&run.rules.get("losses.years")).named("Years of loss data that count")
        }
        _ => given.provided(most.map(drop)),
    }
}

fn date_column(run: &mut Run) -> Result<&'static str, Gap> {
    let by_discovery = run.rules.has("losses.discovery_date") && run.choice("reference_date")? == "discovery";
    Ok(if by_discovery { "discovery_date" } else { "date" })
}

fn threshold(run: &mut Run, rates: &Rates, buckets: &Buckets) -> Figure {
    let higher = run.choice("loss_threshold").and_then(|choice| {
        let barred =
            choice == "higher" && run.rules.has("losses.higher_threshold.not_in_first_bucket") && buckets.in_first?;
        if barred {
            run.report_setting(
                Severity::Warning,
                "loss_threshold",
                "The higher threshold is not open to a bank in the first bucket, so the standard one applies.",
            );
        }
        Ok(choice == "higher" && !barred)
    });
    let rule = if higher == Ok(true) { "losses.higher_threshold" } else { "losses.threshold" };
    rates.threshold(&run.rules.get(rule)).provided(higher.map(drop))
}

fn annual(ledger: &Arc<Ledger>) -> Vec<Annual> {
    let criteria = &ledger.criteria;
    let sizes = size_labels(criteria);
    let of_year = |year: Year| {
        let mut postings = vec![Vec::new(); sizes.len()];
        let mut check = Ok(());
        // A row whose date is unreadable might belong to any year.
        for (index, posting) in ledger.postings.iter().enumerate().filter(|(_, p)| p.year.unwrap_or(year) == year) {
            match posting.verdict {
                Ok(Verdict::Counted(tier)) => postings.get_mut(tier).into_iter().for_each(|tier| tier.push(index)),
                Ok(Verdict::LeftOut(_)) => {}
                Err(gap) => check = Err(gap),
            }
        }
        let is_empty = check.is_ok() && postings.iter().all(Vec::is_empty);
        let totals = postings.into_iter().map(|postings| ledger.total(postings).provided(check));
        let whole = |total: Figure| {
            total.named(format_args!("Losses, {year}")).cited(criteria.rules.rule("losses.reference_date"))
        };
        if criteria.tiers.is_empty() {
            let by_size: Vec<_> = totals.map(whole).collect();
            let total = by_size.first().cloned().unwrap_or_else(Figure::zero);
            return Annual { year, by_size, total, is_empty };
        }
        let name = |(total, size): (Figure, &String)| {
            total.named(format_args!("{size}, {year}")).cited(criteria.rules.rule("losses.grouped"))
        };
        let by_size: Vec<_> = totals.zip(&sizes).map(name).collect();
        Annual { year, total: whole(Figure::sum(by_size.clone())), by_size, is_empty }
    };
    criteria.window.clone().into_iter().flatten().map(of_year).collect()
}

fn averages(run: &mut Run, criteria: &Criteria, annual: &[Annual], length: &Figure) -> Vec<Figure> {
    let average = |yearly: Vec<Figure>| (Figure::sum(yearly) / length).provided(criteria.window.clone().map(drop));
    let all = average(annual.iter().map(|year| year.total.clone()).collect()).named("Average annual loss");
    run.publish("losses.average", &all);
    if !run.rules.has("loss_component") {
        run.summarise(&all);
    }
    let mut averages = vec![all];
    for (tier, limit) in (1..).zip(&criteria.tiers) {
        let limit = in_millions(limit);
        let above = |year: &Annual| {
            Figure::sum(year.by_size.iter().skip(tier).cloned())
                .named(format_args!("All events above {limit}, {}", year.year))
        };
        let large = average(annual.iter().map(above).collect())
            .named(format_args!("Average annual loss from events above {limit}"));
        run.publish(format!("losses.average.tier_{tier}"), &large);
        averages.push(large);
    }
    averages
}

/// One name for each size of event, smallest first.
fn size_labels(criteria: &Criteria) -> Vec<String> {
    let limits: Vec<_> = criteria.tiers.iter().map(in_millions).collect();
    let label = |tier: usize| match (tier.checked_sub(1).and_then(|below| limits.get(below)), limits.get(tier)) {
        (None, None) => "Net losses".to_owned(),
        (None, Some(to)) => format!("Events up to {to}"),
        (Some(from), Some(to)) => format!("Events above {from}, up to {to}"),
        (Some(from), None) => format!("Events above {from}"),
    };
    (0..=limits.len()).map(label).collect()
}

fn in_millions(limit: &Figure) -> String {
    let millions = |limit| show(limit / Decimal::from(1_000_000), Unit::Number, Precision::Brief) + "m";
    limit.value().map_or_else(|_| "the limit".to_owned(), millions)
}

fn bars(run: &mut Run, criteria: &Criteria, annual: Vec<Annual>) {
    let note = match (criteria.tiers.is_empty(), run.rules.has("loss_component")) {
        (false, _) => {
            "Losses are split by the size of their event, because large events weigh more in the loss component."
        }
        (true, true) => "Each loss and each recovery counts in the year in which it was booked.",
        (true, false) => "These rules ask for losses to be reported, but they do not change capital.",
    };
    let bar = |year: Annual| Bar {
        label: year.year.to_string(),
        parts: year.by_size,
        total: year.total,
        remark: String::new(),
    };
    let bars = Bars {
        category: "Year".to_owned(),
        series: size_labels(criteria),
        bars: annual.into_iter().map(bar).collect(),
        total: "Total".to_owned(),
        upright: true,
    };
    run.exhibit(Exhibit::new(SECTION, "Losses per year", note, move || Body::Bars(bars)));
}

/// Empty years at either end more often mean missing data than good luck, and they lower the average.
fn report_empty_years(run: &mut Run, annual: &[Annual]) {
    let is_blank = run.sheet(&LOSSES).is_blank();
    let empty = |years: &mut dyn Iterator<Item = &Annual>| -> Vec<Year> {
        let mut years: Vec<_> = years.take_while(|year| year.is_empty).map(|year| year.year).collect();
        years.sort_unstable();
        years
    };
    let (first, last) = (empty(&mut annual.iter()), empty(&mut annual.iter().rev()));
    let mut warn = |empty: &[Year], remedy: &str| {
        if !empty.is_empty() {
            let message = format!(
                "No loss counts in {}, which the average takes as free of losses. {remedy}",
                years::span(empty)
            );
            run.report_table(Severity::Warning, &LOSSES, message);
        }
    };
    if is_blank {
        return warn(&first, "Enter the bank's losses, or set loss_years to 0 if it has no loss data.");
    }
    if first.len() == annual.len() {
        return warn(
            &first,
            "The history ends with the latest year of income: check the dates and the size of the amounts, or set loss_years to 0.",
        );
    }
    warn(&first, &format!("If the records begin later, set loss_years to {}.", annual.len() - first.len()));
    warn(&last, "Check that the losses reach to the latest year of income.");
}

fn report_duty(run: &mut Run, rates: &Rates, indicator: &Figure) {
    const RULE: &str = "losses.reporting_from";
    if run.rules.has(RULE) && rates.threshold(&run.rules.get(RULE)).at_most(indicator) == Ok(true) {
        let cite = run.rules.rule(RULE).cite;
        let message = format!(
            "A bank of this size must also calculate its annual losses, unless that is waived ({cite}). They do not change its capital."
        );
        run.report_table(Severity::Info, &LOSSES, message);
    }
}
