//! The items of capital and the deductions, each added up and put in its place.

use std::collections::BTreeMap;

use super::items::{FROM_CREDIT, HOLDINGS, ITEMS, PERPETUAL, SIGNED, TIERS, remedy};
use super::tables::OWN_FUNDS;
use crate::figure::{Figure, Gap};
use crate::report::Severity;
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::rulebook::{Rule, Rules};
use crate::run::Run;
use crate::table::Row;

/// The variant of subordinated debt that may serve as tier 3.
pub const LOCKED_IN: &str = "lock-in";

pub struct OwnFunds {
    entries: Vec<Entry>,
    /// A row of no known item could belong anywhere.
    check: Result<(), Gap>,
}

#[derive(Clone)]
pub struct Entry {
    pub item: &'static str,
    place: &'static str,
    /// The tier of a holding, `LOCKED_IN`, or empty.
    pub variant: &'static str,
    pub entered: Figure,
    /// After amortisation and discounts, and before the limits.
    pub counted: Figure,
    source: &'static str,
}

impl OwnFunds {
    pub fn read(run: &mut Run) -> Self {
        let (sheet, rules) = (run.sheet(&OWN_FUNDS), run.rules.clone());
        let calculated = FROM_CREDIT.map(|(item, key)| Some((item, run.figure_of("credit", key)?)));
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        let mut check = Ok(());
        sheet.read_wholly(&mut run.problems, |row| {
            let is_calculated = |item: &str| calculated.iter().flatten().any(|(name, _)| *name == item);
            match classify(&rules, row, is_calculated) {
                Ok(group) => groups.entry(group).or_default().push(row.index),
                Err(gap) => check = Err(gap),
            }
        });
        if sheet.is_blank() {
            let message = "There are no own funds yet. Enter at least the paid-in capital.";
            run.report_table(Severity::Error, &OWN_FUNDS, message);
            check = Err(Gap::BadInput);
        }

        let mut entries = Vec::new();
        for ((index, variant), rows) in groups {
            let item = ITEMS[index].value;
            let Some(rule) = rule_for(&rules, item) else { continue };
            if place(rule) == "none" {
                let message = format!("“{}” has no effect under these rules. {}", rule.label, rule.why);
                run.problems.push(sheet.problem(Severity::Info, rows[0], "item", message));
            }
            let label = label(rule, variant);
            let entered = sheet.total(&rows, move |row| amount(row, item)).named(format_args!("{label}, as entered"));
            let rules = rules.clone();
            let counted = sheet.total(&rows, move |row| counted(&rules, row, item, rule)).named(label).cited(rule);
            entries.push(Entry { item, place: place(rule), variant, entered, counted, source: "Typed in" });
        }
        let is_given = |item| entries.iter().any(|e| e.item == item && e.entered.value().is_ok_and(|v| !v.is_zero()));
        if is_given("excess-provisions") && is_given("provision-shortfall") {
            let message = "Provisions are both above and below expected loss. Check whether to net the two rows.";
            run.report_table(Severity::Warning, &OWN_FUNDS, message);
        }
        for (item, entered) in calculated.into_iter().flatten() {
            if let Some(rule) = rule_for(&rules, item) {
                let (counted, source) = (entered.clone().named(rule.label).cited(rule), "Calculated in credit risk");
                entries.push(Entry { item, place: place(rule), variant: "", entered, counted, source });
            } else if entered.value().is_ok_and(|amount| !amount.is_zero()) {
                let message = "The rules for credit risk deduct amounts that these rules weight instead. \
                               Choose rules of the same generation for both.";
                run.report_table(Severity::Error, &OWN_FUNDS, message);
                check = Err(Gap::BadInput);
            }
        }
        Self { entries, check }
    }

    pub fn entries(&self, place: &str) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| entry.place == place)
    }

    pub fn has(&self, place: &str) -> bool {
        self.entries(place).next().is_some()
    }

    pub fn figures(&self, place: &str) -> Vec<Figure> {
        self.entries(place).map(|entry| entry.counted.clone()).collect()
    }

    /// A sum of items, withheld if a row that might be one of them could not be placed.
    pub fn add(&self, figures: impl IntoIterator<Item = Figure>) -> Figure {
        Figure::sum(figures).provided(self.check)
    }

    pub fn sum(&self, place: &str, label: &str) -> Figure {
        self.add(self.figures(place)).named(label)
    }

    /// Holdings by the tier of the instrument held.
    pub fn by_tier(&self, place: &str) -> [Vec<Figure>; 3] {
        let held = |tier| self.entries(place).filter(move |entry| entry.variant == tier);
        [0, 1, 2].map(|tier| held(TIERS[tier].value).map(|entry| entry.counted.clone()).collect())
    }

    pub fn show(self, run: &mut Run) {
        let note = "Each item after amortisation and discounts, before the limits and thresholds.";
        run.exhibit(Exhibit::new("Tiers", "Items", note, move || {
            let line = |e: &Entry| row![e.counted.label(), treatment(e.place), e.source, &e.entered, &e.counted];
            let columns = ["Item", "Treatment", "Source", "Amount", "Taken into account"];
            Body::Listing(Listing::new(&columns, self.entries.iter().map(line).collect()))
        }));
    }
}

fn rule_for(rules: &Rules, item: &str) -> Option<&'static Rule> {
    let key = format!("item.{item}");
    rules.has(&key).then(|| rules.rule(&key))
}

fn place(rule: &Rule) -> &'static str {
    rule.values.first().copied().unwrap_or_default()
}

fn label(rule: &Rule, variant: &str) -> String {
    match TIERS.iter().find(|tier| tier.value == variant) {
        Some(tier) => format!("{}: {}", rule.label, tier.label.to_lowercase()),
        None if variant == LOCKED_IN => format!("{} with a lock-in clause", rule.label),
        None => rule.label.to_owned(),
    }
}

fn treatment(place: &str) -> &'static str {
    match place {
        "core" => "Counts in full",
        "innovative" => "Tier 1, up to a limit",
        "additional" => "Additional tier 1",
        "upper" => "Upper tier 2",
        "lower" => "Lower tier 2",
        "tier_2" => "Tier 2",
        "general" | "excess" => "Tier 2, up to a cap",
        "tier_3" => "Tier 3",
        "halves" => "Deducted from tiers 1 and 2",
        "small" | "threshold" => "Deducted above a threshold",
        "significant" => "Deducted, shares above a threshold",
        "none" => "No effect",
        _ => "Deducted",
    }
}

/// The item's place in `ITEMS`, and its variant.
fn classify(rules: &Rules, row: &Row, is_calculated: impl Fn(&str) -> bool) -> Result<(usize, &'static str), Gap> {
    let item = row.choice("item")?;
    let Some(rule) = rule_for(rules, item) else {
        return Err(row.refuse("item", format_args!("These rules have no place for “{item}”. {}", remedy(item))));
    };
    if is_calculated(item) {
        let message = "Credit risk calculates this from the exposures, so it would count twice. Remove this row.";
        return Err(row.refuse("item", message));
    }
    counted(rules, row, item, rule);
    if place(rule) != "none" {
        refuse_contradictions(row, item)?;
    }
    let variant = if HOLDINGS.contains(&item) && rules.has("corresponding") {
        row.choice("tier")?
    } else if place(rule) == "lower" && row.is_yes("lock_in")? {
        LOCKED_IN
    } else {
        ""
    };
    Ok((ITEMS.iter().position(|choice| choice.value == item).unwrap_or_default(), variant))
}

/// Choosing an item asserts that it meets its criteria, unless the row itself says otherwise.
fn refuse_contradictions(row: &Row, item: &str) -> Result<(), Gap> {
    if PERPETUAL.contains(&item) && row.has("maturity") {
        let message = "This item counts only if it is perpetual. Empty this cell, or choose subordinated-debt.";
        return Err(row.refuse("maturity", message));
    }
    if item == "short-term-subordinated" && row.optional("lock_in", Row::choice).transpose()? == Some("no") {
        return Err(row.refuse("lock_in", "Without this clause the debt is not capital. Remove this row."));
    }
    Ok(())
}

fn amount(row: &Row, item: &str) -> Figure {
    let amount = row.figure("amount");
    if !SIGNED.contains(&item) && amount.value().is_ok_and(|amount| amount < 0.into()) {
        let message = "This item cannot be negative. Leave out the minus sign: the item says whether it is deducted.";
        return amount.provided(Err(row.refuse("amount", message)));
    }
    amount
}

fn counted(rules: &Rules, row: &Row, item: &str, rule: &Rule) -> Figure {
    let amount = amount(row, item);
    let counted = match item {
        _ if place(rule) == "none" => amount * Figure::constant(0),
        "subordinated-debt" => amortised(rules, amount, &row.figure("maturity")),
        "securities-gains" => rules.get("gains.share") * amount,
        "fixed-asset-gains" => (rules.get("gains.share") * amount).min(&row.figure("write_up")),
        _ => return amount,
    };
    counted.named(format_args!("Part that counts, {}", row.title()))
}

fn amortised(rules: &Rules, nominal: Figure, maturity: &Figure) -> Figure {
    if rules.has("amortisation.period") {
        let period = rules.get("amortisation.period");
        return nominal * maturity.min(&period) / period;
    }
    let reached = rules.list("amortisation.from").iter().map(|from| from.at_most(maturity).map(usize::from));
    match reached.sum() {
        Ok(step) => (nominal * rules.nth("amortisation.share", step))
            .remarked(format_args!("The time left is {}.", maturity.shown(crate::figure::Precision::Working))),
        Err(gap) => nominal.provided(Err(gap)),
    }
}
