//! The standardised charge of a desk, or of several taken together.

use std::collections::{BTreeSet, HashMap};

use super::register::{Desk, names};
use crate::figure::{Figure, Gap, Trace};
use crate::models::tables::POOLS;
use crate::report::{Problem, Severity};
use crate::run::Run;
use crate::table::{Name, Row};

/// A pooled charge is looked up by its very desks, so that one entered before a desk failed is not used after.
pub struct Standardised {
    pools: HashMap<BTreeSet<Name>, Figure>,
    /// Each desk's charge once it has been asked for, so that a missing one is reported once.
    own: HashMap<Name, Figure>,
    summed: Vec<String>,
    check: Result<(), Gap>,
}

/// The desk's own charge, if it is given.
pub fn given(desk: &Desk) -> Option<Figure> {
    let charge = desk.figure("standardised")?;
    Some(match desk.figure("standardised_default") {
        Some(default) => (charge + default).named(format_args!("Standardised with default, {}", desk.name)),
        None => charge,
    })
}

impl Standardised {
    pub fn read(run: &mut Run, desks: &[&Desk]) -> Self {
        let sheet = run.sheet(&POOLS);
        let all = named(desks);
        let (mut pools, mut check) = (HashMap::new(), Ok(()));
        sheet.read(&mut run.problems, |row| {
            row.figure("standardised");
            let charge = sheet.row(row.index, Trace::Full).figure("standardised");
            match members(row, &all).map(|members| pools.insert(members, charge)) {
                Ok(None) => {}
                Ok(Some(_)) => {
                    check = Err(row.refuse("desks", "An earlier row has the same desks. Keep one of the two."))
                }
                Err(gap) => check = Err(gap),
            }
        });
        Self { pools, own: HashMap::new(), summed: Vec::new(), check }
    }

    pub fn has_pools(&self) -> bool {
        !self.pools.is_empty()
    }

    pub fn has_pool(&self, desks: &[&Desk]) -> bool {
        self.pools.contains_key(&named(desks))
    }

    /// The desks' own charges, added. `why` is why one that is missing is needed.
    pub fn sum(&mut self, run: &mut Run, desks: &[&Desk], why: &str) -> Figure {
        Figure::sum(desks.iter().map(|desk| {
            let charge = || given(desk).unwrap_or_else(|| desk.required(run, "standardised", why));
            self.own.entry(desk.name.clone()).or_insert_with(charge).clone()
        }))
    }

    pub fn pooled(&mut self, run: &mut Run, desks: &[&Desk], why: &str) -> Figure {
        let charge = match self.pools.get(&named(desks)) {
            Some(charge) => charge.clone(),
            None if desks.len() > 1 => {
                let names = names(desks.iter().copied());
                if !self.summed.contains(&names) {
                    let message = format!(
                        "The standardised charges of {names} are added. The rules pool their positions: give that charge here to have their offsets count."
                    );
                    run.problems.push(Problem::new(Severity::Info, message).in_table(POOLS.name));
                    self.summed.push(names);
                }
                self.sum(run, desks, why)
            }
            None => self.sum(run, desks, why),
        };
        charge.provided(self.check)
    }
}

fn named(desks: &[&Desk]) -> BTreeSet<Name> {
    desks.iter().map(|desk| desk.name.clone()).collect()
}

fn members(row: &Row, all: &BTreeSet<Name>) -> Result<BTreeSet<Name>, Gap> {
    let text = row.text("desks")?;
    if text.eq_ignore_ascii_case("all") && !all.is_empty() {
        return Ok(all.clone());
    }
    let member = |part: &str| match Name::new(part.trim()) {
        name if all.contains(&name) => Ok(name),
        name => Err(row.refuse(
            "desks",
            format_args!("“{name}” is not among the desks. Name them with + between them, or write “all”."),
        )),
    };
    // A desk's own name may have a plus in it.
    let (mut members, mut pending) = (BTreeSet::new(), String::new());
    for part in text.split_inclusive('+') {
        pending.push_str(part);
        let name = pending.strip_suffix('+').unwrap_or(&pending);
        if all.contains(&Name::new(name.trim())) {
            members.insert(member(name)?);
            pending.clear();
        }
    }
    if !pending.is_empty() {
        members.insert(member(pending.split('+').next().unwrap_or_default())?);
    }
    Ok(members)
}
