//! Which parts a bank has, and under which rules.

use super::part::{CREDIT, LARGE_EXPOSURES, MARKET, MODELS, OFF, PARTS, Part, filled_tables};
use crate::case::Case;
use crate::report::{Problem, Severity};
use crate::run::{CURRENCY, Run, SETTINGS};

/// The case of each part that is switched on.
pub fn cases(run: &mut Run, bank: &Case) -> Vec<(&'static Part, Case)> {
    let mut cases: Vec<(&Part, Case)> = Vec::new();
    for part in PARTS.iter() {
        refuse_unknown_settings(run, bank, part);
        let credit = cases.iter().find(|(earlier, _)| earlier.id == CREDIT).map(|(_, case)| case.rules.as_str());
        if let Some(rules) = rules(run, bank, part, credit) {
            let mut case = part.project(bank, rules);
            // Otherwise each part would read the amounts in the currency of its own rules.
            run.context.currency.iter().for_each(|currency| case.set(CURRENCY.name, currency.code()));
            cases.push((part, case));
        }
    }
    let active: Vec<_> = cases.iter().map(|(part, _)| *part).collect();
    for part in PARTS.iter().filter(|part| active.iter().all(|other| other.id != part.id)) {
        report_idle_settings(run, bank, part, &active);
    }
    let idle = filled_tables(bank).filter(|name| active.iter().all(|part| !part.has_table(name)));
    let owned = idle.filter_map(|name| Some((PARTS.iter().find(|part| part.has_table(name))?, name)));
    let (set_aside, left_out): (Vec<_>, Vec<_>) = owned.partition(|(part, _)| is_model_set_aside(run, part, &active));
    if let Some(setting) = set_aside.first().and_then(|(part, _)| part.rules) {
        let message = "The tables of the internal model are left out, and the standardised charge applies instead.";
        report(run, Severity::Info, SETTINGS, setting.name, message.to_owned());
    }
    left_out.into_iter().for_each(|(part, name)| report_idle_table(run, part, name));
    cases
}

/// Switching the model off leaves no risk out, if the standardised approach takes its place.
fn is_model_set_aside(run: &Run, part: &Part, active: &[&Part]) -> bool {
    let is_chosen = part.rules.is_some_and(|setting| run.is_set(setting.name));
    part.id == MODELS && is_chosen && active.iter().any(|other| other.id == MARKET)
}

/// The rules that are chosen, or else those that go with the bank's once the part has rows.
fn rules(run: &mut Run, bank: &Case, part: &Part, credit: Option<&str>) -> Option<&'static str> {
    let preset = run.rules.has(part.id).then(|| run.rules.rule(part.id).values.first().copied()).flatten();
    let Some(setting) = part.rules.map(|column| column.name) else { return preset };
    // The approach to credit risk fixes that to large exposures.
    let fixed = credit.filter(|_| part.id == LARGE_EXPOSURES).and_then(|id| part.calculator.rulebook(id).ok());
    if run.is_set(setting) {
        let chosen = run.choice(setting).ok().filter(|chosen| *chosen != OFF)?;
        if let Some(book) = fixed.filter(|book| book.id != chosen) {
            let message = format!(
                "A bank limits its large exposures by the approach that it uses for credit risk (CAO Art. 93). \
                 Choose {} here, or other rules for credit risk.",
                book.id
            );
            report(run, Severity::Warning, SETTINGS, setting, message);
        }
        return Some(chosen);
    }
    let default = fixed.map(|book| book.id).or(preset).filter(|_| part.has_rows(bank))?;
    report(run, Severity::Info, SETTINGS, setting, format!("Not set, so “{default}” applies."));
    Some(default)
}

fn refuse_unknown_settings(run: &mut Run, bank: &Case, part: &Part) {
    let known = || part.rules.iter().chain(part.inputs.settings.columns).map(|column| column.name);
    for key in keys_of(part, bank.settings.keys()).filter(|key| known().all(|name| name != *key)) {
        let known = known().collect::<Vec<_>>().join(", ");
        run.refuse_setting(key, format!("“{key}” is not a setting of this part. Use one of: {known}."));
    }
}

fn report_idle_settings(run: &mut Run, bank: &Case, part: &Part, active: &[&Part]) {
    let reads = |part: &Part, key| part.inputs.settings.column(key).is_some();
    let settings = keys_of(part, bank.settings.keys())
        .filter(|key| reads(part, key) && active.iter().all(|other| !reads(other, key)));
    let overrides = keys_of(part, bank.overrides.keys()).map(|key| ("overrides", key));
    for (table, key) in settings.map(|key| (SETTINGS, key)).chain(overrides) {
        let message = format!("The part “{}” is switched off, so this has no effect.", part.calculator.name);
        report(run, Severity::Info, table, key, message);
    }
}

fn report_idle_table(run: &mut Run, part: &Part, table: &str) {
    let name = part.calculator.name;
    let message = format!("This table is left out, since the part “{name}” is switched off. Choose its rules.");
    run.problems.push(Problem::new(Severity::Warning, message).in_table(table));
}

fn keys_of<'a>(part: &Part, keys: impl Iterator<Item = &'a String>) -> impl Iterator<Item = &'a str> {
    keys.map(String::as_str).filter(|key| Part::of_key(key).is_some_and(|owner| owner.id == part.id))
}

fn report(run: &mut Run, severity: Severity, table: &str, key: &str, message: String) {
    run.problems.push(Problem::new(severity, message).in_table(table).in_column(key));
}
