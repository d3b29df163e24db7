//! What each risk factor is and how it moves: from the holdings, the `factors` table, its name and the settings.

use std::collections::HashMap;

use super::settings::{HISTORY_QUOTE, SHOCKS};
use crate::cell::{self, Currency};
use crate::figure::{Gap, Trace};
use crate::models::portfolio::{Class, Factor};
use crate::models::tables::categories::{CATEGORY, class_of};
use crate::models::tables::{FACTORS, HISTORY};
use crate::report::{Problem, Severity};
use crate::run::Run;
use crate::table::{Name, Row, Sheet};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Price,
    Rate,
    Volatility,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shock {
    Relative,
    Absolute,
    Still,
}

#[derive(Clone)]
pub struct Nature {
    pub name: Name,
    pub class: Option<Class>,
    pub kind: Kind,
    pub shock: Shock,
    /// The index of its row in the `factors` table.
    pub row: Option<usize>,
    /// If it is named by a currency's code.
    pub(super) currency: Option<Currency>,
    pub(super) is_inverse: bool,
    pub(super) unit: Option<&'static str>,
}

pub fn words(name: &str) -> Vec<&str> {
    name.split(|letter: char| letter.is_whitespace() || letter == '_').filter(|word| !word.is_empty()).collect()
}

pub fn is_gold(name: &Name) -> bool {
    words(&name.to_string()).first().is_some_and(|word| word.eq_ignore_ascii_case("gold"))
}

/// What a name tells, by the conventions under which positions find their series.
fn by_name(name: &Name) -> (Option<Class>, Option<Kind>) {
    let text = name.to_string().to_lowercase();
    let words = words(&text);
    let has = |any: &[&str]| words.iter().any(|word| any.contains(word));
    let is_currency = |word: &str| Currency::known(word).is_some();
    let is_term = |word: &str| word.ends_with(['y', 'm']) && cell::term(word, None).is_ok();
    let is_pair = |word: &&str| {
        let halves = word.split_once(['/', '-']).or_else(|| word.split_at_checked(3));
        halves.is_some_and(|(one, other)| is_currency(one) && is_currency(other))
    };
    let has_currency = words.iter().any(|word| is_currency(word));
    let has_term = words.iter().any(|word| is_term(word));
    let class = match words[..] {
        [first, ..] if has(&["volatility", "vol"]) && is_currency(first) && words.len() == 2 => Some(Class::Currency),
        [only] if is_currency(only) => Some(Class::Currency),
        _ if has(&["exchange", "fx"]) && has(&["rate"]) => Some(Class::Currency),
        _ if !has_term && (words.iter().any(is_pair) || has_currency && has(&["spot"]) && has(&["rate"])) => {
            Some(Class::Currency)
        }
        _ if has(&["shares"]) => Some(Class::Equity),
        _ if has(&["spread"]) => Some(Class::CreditSpread),
        _ if has(&["rate", "yield"]) => Some(Class::InterestRate),
        [only] if is_term(only) => Some(Class::InterestRate),
        [first, second] if is_currency(first) && is_term(second) => Some(Class::InterestRate),
        _ => None,
    };
    (class, has(&["volatility", "vol"]).then_some(Kind::Volatility))
}

fn choice(row: Option<&Row>, column: &str) -> Option<&'static str> {
    row?.optional(column, Row::choice)?.ok()
}

/// Each factor's row, by its name.
fn listed(run: &mut Run, sheet: &Sheet, known: &[Name]) -> Result<HashMap<Name, usize>, Gap> {
    let (mut rows, errors) = (HashMap::new(), run.problems.errors());
    sheet.read(&mut run.problems, |row| {
        let Ok(name) = Name::read(row, "factor") else { return };
        if !known.contains(&name) {
            row.warn("factor", format_args!("The history has no series “{name}”. Check its spelling."));
        }
        if let Some(earlier) = rows.insert(name, row.index) {
            row.refuse("factor", format_args!("Row {} is for this series too. Keep one.", sheet.row_number(earlier)));
        }
    });
    if run.problems.errors() == errors { Ok(rows) } else { Err(Gap::BadInput) }
}

/// `known` are the history's series. Factors of the categories `outside` the model are held still.
pub fn read(run: &mut Run, factors: &[Factor], known: &[Name], outside: &[Class]) -> Result<Vec<Nature>, Gap> {
    let sheet = run.sheet(&FACTORS);
    let rows = listed(run, &sheet, known)?;
    let natures: Vec<_> =
        factors.iter().map(|factor| nature(run, factor, &sheet, rows.get(&factor.name).copied(), outside)).collect();
    let natures = natures.into_iter().collect::<Result<Vec<_>, _>>()?;
    let is_unknown = |own: &&Nature| own.class.is_none() && own.row.is_none() && own.kind == Kind::Price;
    let unknown = natures.iter().filter(is_unknown).filter(|own| known.contains(&own.name));
    if let Some(names) = names(unknown.map(|own| &own.name)) {
        let is_inverse = run.peek(|row| row.choice(HISTORY_QUOTE.name)) == Ok("inverse");
        let quote = if is_inverse { ", and not inverted" } else { "" };
        let severity = if is_inverse { Severity::Warning } else { Severity::Info };
        let message = format!("Taken as prices{quote}: {names}. List here any that is a rate or an exchange rate.");
        run.problems.push(Problem::new(severity, message).in_table(FACTORS.name));
    }
    let is_guessed = |own: &&Nature| own.kind == Kind::Rate && own.row.is_none();
    let guessed = natures.iter().zip(factors).filter(|(_, factor)| factor.is_rate.is_none()).map(|(own, _)| own);
    if let Some(names) = names(guessed.filter(is_guessed).map(|own| &own.name)) {
        let message = format!("Taken as rates or spreads, in percent: {names}. List here any that is a price.");
        run.problems.push(Problem::new(Severity::Info, message).in_table(FACTORS.name));
    }
    Ok(natures)
}

fn nature(run: &mut Run, factor: &Factor, sheet: &Sheet, row: Option<usize>, outside: &[Class]) -> Result<Nature, Gap> {
    let cells = row.map(|row| sheet.row(row, Trace::Bare));
    let given = |column| choice(cells.as_ref(), column);
    let (name, (named_class, named_kind)) = (factor.name.clone(), by_name(&factor.name));
    let category = given(CATEGORY.name);
    let named_kind =
        category.filter(|category| category.ends_with("volatility")).map(|_| Kind::Volatility).or(named_kind);
    let class = given("risk_class").and_then(Class::find).or(factor.class).or(category.map(class_of)).or(named_class);
    let class = class.or_else(|| (name == Name::new("Gold")).then(|| Class::of_gold(&run.rules)));
    let stated = given("kind").map(|kind| match kind {
        "rate" => Kind::Rate,
        "volatility" => Kind::Volatility,
        _ => Kind::Price,
    });
    let priced = factor.is_rate.map(|is_rate| match is_rate {
        true => Kind::Rate,
        false if factor.is_volatility => Kind::Volatility,
        false => Kind::Price,
    });
    if let (Some(row), true) = (row, stated.zip(priced).is_some_and(|(stated, priced)| stated != priced)) {
        let message = format!("A position or option takes {name} as another kind of series. Empty this cell.");
        run.problems.push(sheet.problem(Severity::Error, row, "kind", message));
        return Err(Gap::BadInput);
    }
    let is_rate = class.is_some_and(|class| class.category() == Class::InterestRate);
    let kind = priced.or(stated).or(named_kind).unwrap_or(if is_rate { Kind::Rate } else { Kind::Price });
    let shock = match given("shock") {
        _ if class.is_some_and(|class| outside.contains(&class.category())) => "none",
        Some(shock) => shock,
        None => run.choice(SHOCKS.name)?,
    };
    let shock = match (shock, kind) {
        ("none", _) => Shock::Still,
        ("absolute", _) | ("by_kind", Kind::Rate) => Shock::Absolute,
        _ => Shock::Relative,
    };
    let is_exchange_rate = class == Some(Class::Currency) && kind == Kind::Price;
    let currency = Currency::read(name.key()).ok().filter(|_| is_exchange_rate && name.key().len() == 3);
    let is_stated_currency = is_exchange_rate && factor.class.is_none() && !is_gold(&name);
    let quote = match given("quote") {
        None if currency.is_some() => run.choice(HISTORY_QUOTE.name)?,
        // Without its code, it cannot be told whether the settings are meant for it, nor can it be crossed.
        None if is_stated_currency && shock != Shock::Still && has_indirect_quotes(run) => {
            let message = format!(
                "{name} is an exchange rate that is not named by its currency's code. Rename it so, or say here how it is quoted against the reporting currency."
            );
            run.problems.push(match row {
                Some(row) => sheet.problem(Severity::Error, row, "quote", message),
                None => Problem::new(Severity::Error, message).in_table(FACTORS.name).in_column("quote"),
            });
            return Err(Gap::BadInput);
        }
        quote => quote.unwrap_or("direct"),
    };
    Ok(Nature { name, class, kind, shock, row, currency, is_inverse: quote == "inverse", unit: given("unit") })
}

fn has_indirect_quotes(run: &Run) -> bool {
    run.peek(|row| row.choice(HISTORY_QUOTE.name)) == Ok("inverse")
        || super::base(run).is_some_and(|base| run.context.currency != Ok(base))
}

/// The first few, or nothing if there are none.
pub fn names<'a>(names: impl IntoIterator<Item = &'a Name>) -> Option<String> {
    const MOST: usize = 8;
    let all: Vec<_> = names.into_iter().map(Name::to_string).collect();
    let rest = if all.len() > MOST { format!(" and {} more", all.len() - MOST) } else { String::new() };
    (!all.is_empty()).then(|| all[..all.len().min(MOST)].join(", ") + &rest)
}

impl Nature {
    pub(super) fn problem(&self, severity: Severity, message: String) -> Problem {
        Problem::new(severity, message).in_table(HISTORY.name).in_column(&self.name.to_string())
    }
}
