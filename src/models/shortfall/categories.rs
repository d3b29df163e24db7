//! Each modellable factor's risk class and liquidity horizon, and whether it is in the reduced set.

use indexmap::IndexMap;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::exhibits::SECTION;
use super::formula::Scope;
use crate::cell::{self, Currency};
use crate::figure::{Figure, Gap, Precision, Trace};
use crate::models::measure::{Kind, Model, Nature, is_gold, names, words};
use crate::models::modellability::Modellability;
use crate::models::portfolio::Class;
use crate::models::tables::categories::{CATEGORY, HORIZON, REDUCED_SET, class_of, label_of};
use crate::models::tables::{FACTORS, PRICE_DATES};
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::report::{Problem, Severity};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Name, Row};

#[derive(Clone)]
pub struct Placed {
    category: &'static str,
    pub scope: Scope,
    pub horizon: Figure,
    pub days: usize,
    pub is_reduced: bool,
}

pub type Factors = IndexMap<Name, Placed>;

pub fn listed_horizon(rules: &Rules, days: Decimal) -> Result<Decimal, String> {
    let all = rules.list("shortfall.horizons");
    if all.iter().any(|own| own.value() == Ok(days)) {
        return Ok(days);
    }
    let all: Vec<_> = all.iter().map(|own| own.shown(Precision::Brief)).collect();
    Err(format!("{days} days is not a liquidity horizon. Give one of {}.", all.join(", ")))
}

/// A count of days from the rules, which an override may have spoilt.
pub fn whole_days(run: &mut Run, key: &str) -> Result<usize, Gap> {
    let days = run.rules.get(key).value()?;
    days.to_usize().filter(|whole| days.is_integer() && (1..=100_000).contains(whole)).ok_or_else(|| {
        let message = format!("“{days}” is no count of days. Give a whole number from 1 to 100000.");
        run.problems.push(Problem::new(Severity::Error, message).in_table("overrides").in_column(key));
        Gap::BadInput
    })
}

/// Only where the name leaves no doubt. A size or a rating is never guessed.
fn by_name(rules: &Rules, factor: &Nature, home: Currency) -> Option<&'static str> {
    let name = factor.name.to_string().to_uppercase();
    let words = words(&name);
    let first = words.first().copied().filter(|word| Currency::known(word).is_some());
    // A yield may as well be that of a dividend, or hold a credit spread.
    let is_risk_free = words.iter().skip(1).all(|word| {
        ["RATE", "YIELD", "INTEREST", "SWAP", "ZERO", "OIS"].contains(word) || cell::term(word, None).is_ok()
    });
    let lists = |key: &str, text: &str| rules.lists(key, text);
    let is_gold = is_gold(&factor.name);
    Some(match (factor.class?, factor.kind, first) {
        (Class::InterestRate, Kind::Volatility, _) => "interest_rate_volatility",
        (Class::CreditSpread, Kind::Volatility, _) => "credit_spread_volatility",
        (Class::Currency, Kind::Volatility, _) => "fx_volatility",
        (Class::Commodity, Kind::Volatility, _) if is_gold => "precious_metal_volatility",
        (Class::Commodity, Kind::Price, _) if is_gold => "precious_metal",
        (Class::InterestRate, Kind::Rate, Some(code)) if is_risk_free => {
            let is_specified =
                rules.has("horizon.currencies") && code == home.code() || lists("horizon.currencies", code);
            if is_specified { "interest_rate_specified" } else { "interest_rate_unspecified" }
        }
        (Class::Currency, Kind::Price, Some(code)) if code == name => {
            let pair = [code, home.code()];
            let is_cross = |[one, other]: [&str; 2]| lists("horizon.pairs.crosses", &format!("{one}{other}"));
            let needs_listing = rules.has("horizon.pairs.crosses") && !pair.contains(&"USD");
            let is_specified = pair.iter().all(|code| lists("horizon.pairs", code))
                && (!needs_listing || is_cross(pair) || is_cross([pair[1], pair[0]]));
            if is_specified { "fx_specified" } else { "fx_unspecified" }
        }
        _ => return None,
    })
}

fn horizon(rules: &Rules, category: &str, factor: &Nature, row: Option<&Row>) -> Result<Figure, String> {
    let least = rules.get(&format!("horizon.{category}"));
    let Some(own) = row.and_then(|row| row.optional(HORIZON.name, Row::figure)) else { return Ok(least) };
    if least.at_most(&own) == Ok(false) {
        let (name, least) = (&factor.name, least.shown(Precision::Brief));
        return Err(format!(
            "The category of {name} has {least} days, and a horizon can only be lengthened. Give at least that."
        ));
    }
    match own.value() {
        Ok(days) if days > Decimal::ONE_THOUSAND => Err(format!("{days} days is too long. Give at most 1000.")),
        Ok(days) if rules.has("shortfall.horizons") => listed_horizon(rules, days).map(|_| own),
        _ => Ok(own),
    }
}

pub fn place(run: &mut Run, model: &Model, modellability: &Modellability) -> Result<Factors, Gap> {
    let (sheet, rules, home) = (run.sheet(&FACTORS), run.rules.clone(), run.context.currency?);
    let (mut placed, mut check) = (Factors::new(), Ok(()));
    let (mut unplaced, mut outside, mut late, mut untested) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for factor in model.factors() {
        if modellability.is_non_modellable(&factor.name)? {
            outside.push(&factor.name);
            continue;
        }
        untested.extend((!modellability.tested.contains_key(&factor.name)).then_some(&factor.name));
        let row = factor.row.map(|row| sheet.row(row, Trace::Full));
        let given = |column| row.as_ref().and_then(|row| row.optional(column, Row::choice)).transpose();
        let Some(category) = given(CATEGORY.name)?.or_else(|| by_name(&rules, factor, home)) else {
            unplaced.push(&factor.name);
            continue;
        };
        let is_volatility = factor.kind == Kind::Volatility;
        let fits = factor.class == Some(class_of(category))
            && (is_volatility == category.ends_with("volatility") || category.ends_with("other"));
        let horizon = if fits {
            horizon(&rules, category, factor, row.as_ref()).map_err(|message| (HORIZON.name, message))
        } else {
            let (class, name) = (factor.class.map_or("", Class::label).to_lowercase(), &factor.name);
            let kind = if is_volatility { "a volatility" } else { "a price or rate" };
            Err((CATEGORY.name, format!("{name} is {kind} of {class}. Choose a category for that.")))
        };
        let horizon = match horizon {
            Ok(horizon) => horizon,
            Err((column, message)) => {
                run.problems.push(sheet.problem(Severity::Error, factor.row.unwrap_or_default(), column, message));
                check = Err(Gap::BadInput);
                continue;
            }
        };
        let days = whole_days(run, &format!("horizon.{category}"))?.max(horizon.value()?.to_usize().unwrap_or(0));
        let is_reduced = given(REDUCED_SET.name)?.map(|choice| choice == "yes").unwrap_or_else(|| {
            let starts_late = model.starts_late(&factor.name);
            late.extend(starts_late.then_some(&factor.name));
            !starts_late
        });
        let scope = Scope(class_of(category) as usize + 1);
        placed.insert(factor.name.clone(), Placed { category, scope, horizon, days, is_reduced });
    }
    if let Some(untested) = names(untested) {
        // Beside factors that are tested, one that is not is more likely an oversight or a misspelling.
        let severity = if modellability.tested.is_empty() { Severity::Info } else { Severity::Warning };
        let message = format!("Taken to be modellable: {untested}. List real prices here to have that tested.");
        run.problems.push(Problem::new(severity, message).in_table(PRICE_DATES.name));
    }
    let mut say = |severity, column, listed: Vec<&Name>, message: &str| {
        if let Some(listed) = names(listed) {
            let problem = Problem::new(severity, format!("{message}: {listed}."));
            run.problems.push(problem.in_table(FACTORS.name).in_column(column));
        }
    };
    let check = if unplaced.is_empty() { check } else { Err(Gap::BadInput) };
    say(Severity::Error, CATEGORY.name, unplaced, "Each series needs a liquidity horizon. Choose a category here for");
    say(Severity::Info, "factor", outside, "Not modellable, and so held still in the stressed shortfall");
    say(Severity::Info, REDUCED_SET.name, late, "Left out of the reduced set, for starting later than the history");
    check.map(|()| placed)
}

pub fn show(run: &mut Run, factors: Factors) {
    // The lists decide a horizon without being an operand of it, so they count as read here.
    for (key, scope) in [("horizon.currencies", Class::InterestRate), ("horizon.pairs", Class::Currency)] {
        if run.rules.has(key) && factors.values().any(|own| class_of(own.category) == scope) {
            run.rules.rule(key);
        }
    }
    let note = "The category sets how long a factor goes on moving before the bank can be rid of it.";
    run.exhibit(Exhibit::new(SECTION, "Horizon of each factor", note, move || {
        let rows = factors.into_iter().map(|(name, own)| {
            row![name.to_string(), label_of(own.category), own.horizon, if own.is_reduced { "Yes" } else { "No" }]
        });
        Body::Listing(Listing::new(&["Risk factor", "Category", "Days", "In the reduced set"], rows.collect()))
    }));
}
