//! What the holdings lose in scenarios that the user defines, or takes from the history. None of it is charged.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::measure::{Kind, Model, Nature};
use super::portfolio::Class;
use super::tables::{HISTORY, SCENARIOS};
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::report::{Problem, Severity};
use crate::run::Run;
use crate::table::{Name, Row};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Target {
    Factor(Name),
    Class(Class),
}

#[derive(Default)]
struct Scenario {
    /// Days of the history.
    period: Option<(usize, usize)>,
    moves: HashMap<Target, Figure>,
    is_faulty: bool,
}

/// Each scenario's name, what it is made of, and its loss.
pub struct StressTests(Vec<(Name, String, Figure)>);

fn period(row: &Row, model: &Model) -> Result<(usize, usize), Gap> {
    let [from, to] = ["from", "to"].map(|column| {
        let date = row.date(column)?;
        model.day_of(date).filter(|_| model.is_within(date)).ok_or_else(|| {
            let (first, last) = (model.dates()[0], model.dates()[model.today()]);
            row.refuse(
                column,
                format_args!(
                    "Up to the valuation date, the history runs from {first} to {last}. Give a day within it."
                ),
            )
        })
    });
    match (from?, to?) {
        (from, to) if from < to => Ok((from, to)),
        _ => Err(row.refuse("to", "The period holds no move. Give a later trading day than the one it starts from.")),
    }
}

fn target(row: &Row, known: &[Name]) -> Result<Target, Gap> {
    if !row.has("risk_class") && !row.has("factor") {
        return Err(row.refuse("factor", "Say what this row moves: give a risk factor, a risk class, or a period."));
    }
    if !row.has("risk_class") {
        let name = Name::read(row, "factor")?;
        if !known.contains(&name) {
            return Err(row.refuse("factor", format_args!("The history has no series “{name}”. Check its spelling.")));
        }
        return Ok(Target::Factor(name));
    }
    if row.has("factor") {
        return Err(row.refuse("risk_class", "A row moves either one factor or a whole class. Empty one of the two."));
    }
    Class::find(row.choice("risk_class")?).map(Target::Class).ok_or(Gap::Undefined)
}

impl Scenario {
    fn read(&mut self, row: &Row, change: impl FnOnce() -> Figure, model: &Model, known: &[Name]) -> Result<(), Gap> {
        let has_period = row.has("from") || row.has("to");
        if has_period {
            let period = period(row, model)?;
            if self.period.replace(period).is_some_and(|earlier| earlier != period) {
                return Err(
                    row.refuse("from", "This scenario has another period already. Give this one a name of its own.")
                );
            }
        }
        if has_period && !["factor", "risk_class", "move"].iter().any(|column| row.has(column)) {
            return Ok(());
        }
        let (target, value) = (target(row, known), row.figure("move").value());
        let (target, value) = (target?, value?);
        let column = if matches!(target, Target::Factor(_)) { "factor" } else { "risk_class" };
        let is_hit = |own: &&Nature| match &target {
            Target::Factor(name) => own.name == *name,
            Target::Class(class) => own.class == Some(*class),
        };
        if let Target::Factor(name) = &target
            && model.portfolio.factors.iter().all(|held| held.name != *name)
        {
            let remedy = "Move the series that are held, or their class. To move the reporting currency, move the others against it.";
            row.warn("factor", format_args!("No holding moves with {name}, so this row changes nothing. {remedy}"));
        }
        if value <= (-1).into() && model.factors().filter(is_hit).any(|own| own.kind != Kind::Rate) {
            return Err(
                row.refuse("move", "A price or volatility must stay above zero. Give a fall of less than 100%.")
            );
        }
        match self.moves.insert(target, change()) {
            Some(_) => Err(row.refuse(column, "An earlier row of this scenario moves the same. Keep one of the two.")),
            None => Ok(()),
        }
    }

    /// As the history's own moves are: a share of the level, or a difference.
    fn change(&self, run: &mut Run, model: &Model, factor: usize) -> Figure {
        let (history, series) = (&model.history, &model.history.series[factor]);
        let nature = &series.nature;
        let of_class = || self.moves.get(&Target::Class(nature.class.filter(|_| nature.kind != Kind::Volatility)?));
        let given = self.moves.get(&Target::Factor(nature.name.clone())).or_else(of_class);
        let change = match (given, self.period) {
            (Some(given), _) => match (nature.kind == Kind::Rate, series.is_relative()) {
                (true, true) => given / history.level(factor, model.today()),
                (false, false) => given * history.level(factor, model.today()),
                _ => given.clone(),
            },
            (None, Some((from, to))) => {
                // Only the two ends count, so a break between them does no harm.
                let alone = model.shocks(|own| usize::from(own.name == nature.name));
                let check =
                    if series.change(from, to).is_finite() { Ok(()) } else { model.check_moves(run, &alone, from, to) };
                return history.change(factor, from, to).provided(check);
            }
            (None, None) => return history.still(factor),
        };
        change.in_unit(history.unit(factor)).named(format_args!("Move of {}", nature.name))
    }

    fn loss(&self, run: &mut Run, model: &Model, name: &Name) -> Result<Figure, Gap> {
        if self.moves.keys().any(|target| matches!(target, Target::Class(_))) {
            model.check_classes(run, "A stress scenario moves a whole class")?;
        }
        if self.is_faulty {
            return Err(Gap::BadInput);
        }
        let moves = (0..model.history.series.len()).map(|factor| self.change(run, model, factor)).collect();
        Ok(-model.portfolio.gain(&model.history.is_relative(), moves).named(format_args!("Gain in {name}")))
    }

    fn in_words(&self, model: &Model) -> String {
        let period = self.period.map(|(from, to)| format!("{} to {}", model.dates()[from], model.dates()[to]));
        let moves = match self.moves.len() {
            0 => None,
            1 => Some("1 set move".to_owned()),
            count => Some(format!("{count} set moves")),
        };
        period.into_iter().chain(moves).collect::<Vec<_>>().join(", and ")
    }
}

impl StressTests {
    pub fn run(run: &mut Run, model: Option<Result<&Model, Gap>>, outside: &[Class]) -> Self {
        let sheet = run.sheet(&SCENARIOS);
        let Some(Ok(model)) = model else {
            sheet.read(&mut run.problems, |_| {});
            for spec in [&HISTORY, &SCENARIOS].into_iter().filter(|_| model.is_none()) {
                if !run.sheet(spec).is_blank() {
                    let message =
                        "There are no exposures, positions or options, so this table is not used. Enter some.";
                    run.problems.push(Problem::new(Severity::Warning, message).in_table(spec.name));
                }
            }
            return Self(Vec::new());
        };
        if !outside.is_empty() && !sheet.is_blank() {
            let outside: Vec<_> = outside.iter().map(|category| category.label().to_lowercase()).collect();
            let message = format!(
                "These losses may leave out what is outside the model: {}. Clear standard_method_for to test all holdings.",
                outside.join(", ")
            );
            run.problems.push(Problem::new(Severity::Warning, message).in_table(SCENARIOS.name));
        }
        let held = model.portfolio.factors.iter().map(|factor| factor.name.clone());
        let known: Vec<_> = run.sheet(&HISTORY).further().map(|column| Name::new(column.name)).chain(held).collect();
        let mut scenarios: IndexMap<Name, Scenario> = IndexMap::new();
        sheet.read(&mut run.problems, |row| {
            let Ok(name) = Name::read(row, "scenario") else { return };
            let scenario = scenarios.entry(name).or_default();
            scenario.is_faulty |=
                scenario.read(row, || sheet.row(row.index, Trace::Full).figure("move"), model, &known).is_err();
        });
        let test = |(name, scenario): (Name, Scenario)| {
            let loss = scenario.loss(run, model, &name).unwrap_or_else(Figure::withheld);
            let loss = loss.named(format_args!("Loss in {name}")).cited(run.rules.rule("stress_test"));
            run.publish(format!("stress_test.{name}"), &loss);
            (name, scenario.in_words(model), loss)
        };
        Self(scenarios.into_iter().map(test).collect())
    }

    pub fn show(self, run: &mut Run, capital: &Figure) {
        if self.0.is_empty() {
            return;
        }
        let capital = capital.clone();
        let note = "Today's holdings, revalued in full. The losses are set against capital, but are not charged. A gain is negative.";
        run.exhibit(Exhibit::new("Stress tests", "Losses in the stress scenarios", note, move || {
            let rows = self.0.into_iter().map(|(name, made_of, loss)| {
                let share = (&loss / &capital).in_unit(Unit::Percent).named(format_args!("Loss in {name} ÷ capital"));
                row![name.to_string(), made_of, loss, share]
            });
            Body::Listing(Listing::new(&["Scenario", "Made of", "Loss", "Share of capital"], rows.collect()))
        }));
    }
}
