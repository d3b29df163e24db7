//! Reads the positions and options into legs and option contracts.

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::{HashSet, HashSetExt};
use indexmap::IndexMap;

use super::Basis;
use super::instruments::{Note, Split, Splitter};
use super::leg::{Kept, Leg, Source};
use super::options::Contract;
use super::risk::{Class, Issue, Underlying};
use super::tables::{OPTIONS, POSITIONS};
use crate::figure::{Gap, Trace};
use crate::report::{Problems, Severity};
use crate::run::Run;
use crate::table::{Name, Row, Sheet};

pub type Held = Arc<Kept<Contract>>;

#[derive(Default)]
pub struct Book {
    pub legs: Vec<Leg>,
    pub contracts: Vec<Held>,
}

/// The risk classes in which a row is missing because it could not be read.
#[derive(Clone, Copy, Default)]
pub struct Checks([bool; 5]);

impl Checks {
    pub fn fail(&mut self, classes: &[Class]) {
        classes.iter().for_each(|class| self.0[*class as usize] = true);
    }

    pub fn of(self, class: Class) -> Result<(), Gap> {
        if self.0[class as usize] { Err(Gap::BadInput) } else { Ok(()) }
    }
}

/// One table, and the way to split its rows.
pub struct Reader {
    basis: Arc<Basis>,
    pub sheet: Sheet,
    split: fn(&mut Splitter) -> Result<(), Gap>,
}

impl Reader {
    pub fn split(&self, row: &Row) -> (Result<(), Gap>, Split) {
        let mut splitter = Splitter::new(&self.basis, row);
        ((self.split)(&mut splitter), splitter.split)
    }

    fn again(&self, index: usize) -> Split {
        self.split(&self.sheet.row(index, Trace::Full)).1
    }
}

/// Gives `keep` each row that can be split. It returns notes of its own.
pub fn read_rows(
    run: &mut Run,
    basis: &Arc<Basis>,
    checks: &mut Checks,
    mut keep: impl FnMut(&Arc<Reader>, &Row, Split, &Source) -> Vec<Note>,
) {
    let has_codes = run.case.tables.values().any(|table| !table.is_blank_column("issue"));
    let (mut codes, mut serial) = (Codes::default(), 0);
    let positions = Reader { basis: basis.clone(), sheet: run.sheet(&POSITIONS), split: |row| row.position() };
    let options = Reader { basis: basis.clone(), sheet: run.sheet(&OPTIONS), split: |row| row.option() };
    for reader in [positions, options].map(Arc::new) {
        let (mut notes, mut ids) = (Notes::default(), HashSet::with_capacity(reader.sheet.len()));
        reader.sheet.read(&mut run.problems, |row| {
            let (outcome, mut split) = reader.split(row);
            let mut own = std::mem::take(&mut split.notes);
            if row.optional("id", Row::text).is_some_and(|id| !ids.insert(id.map(Box::<str>::from).ok())) {
                own.push(REPEATED_ID);
            }
            if has_codes && codes.are_mixed(&split) {
                own.push(MIXED_CODES);
            }
            serial += 1;
            match outcome.and(source(basis, row, serial, &split)) {
                Ok(source) => {
                    let mut more = keep(&reader, row, split, &source);
                    more.retain(|note| !own.contains(note));
                    own.extend(more);
                }
                Err(_) => checks.fail(&classes_at_stake(basis, row)),
            }
            notes.add(row.index, &own);
        });
        notes.report(&reader.sheet, &mut run.problems);
    }
}

impl Book {
    pub fn read(run: &mut Run, basis: &Arc<Basis>, checks: &mut Checks) -> Self {
        let mut book = Self::default();
        read_rows(run, basis, checks, |reader, row, split, source| {
            book.keep(reader, row.index, split, source);
            Vec::new()
        });
        book
    }

    fn keep(&mut self, reader: &Arc<Reader>, row: usize, split: Split, source: &Source) {
        for (index, draft) in split.legs.into_iter().enumerate() {
            let reader = reader.clone();
            let again = move || reader.again(row).legs.into_iter().nth(index);
            self.legs.push(Leg::new(Kept::new(draft, source.clone(), again)));
        }
        for (index, contract) in split.contracts.into_iter().enumerate() {
            let reader = reader.clone();
            let again = move || reader.again(row).contracts.into_iter().nth(index);
            self.contracts.push(Kept::new(contract, source.clone(), again));
        }
    }

    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.legs.iter().map(Leg::source).chain(self.contracts.iter().map(|contract| &contract.source))
    }
}

const REPEATED_ID: Note = Note {
    severity: Severity::Warning,
    column: "id",
    message: "An earlier row has the same ID, and both count. Remove one if it was entered twice.",
};

const MIXED_CODES: Note = Note {
    severity: Severity::Warning,
    column: "issue",
    message: "This security has a code in one row and none in another, so they count as two issues. Give it in both.",
};

/// Whether each security, known by all but its code, first came with a code.
#[derive(Default)]
struct Codes(BTreeMap<Underlying, bool>);

impl Codes {
    fn are_mixed(&mut self, split: &Split) -> bool {
        let held = split.legs.iter().filter_map(|leg| leg.risk.underlying(leg.currency));
        let protected = split.contracts.iter().filter_map(|contract| Some(contract.cover()?.underlying.clone()));
        held.chain(protected).any(|underlying| self.is_mixed(underlying))
    }

    fn is_mixed(&mut self, mut underlying: Underlying) -> bool {
        let (Underlying::Share { code, .. } | Underlying::Issue(Issue { code, .. })) = &mut underlying else {
            return false;
        };
        let has_code = code.take().is_some();
        *self.0.entry(underlying).or_insert(has_code) != has_code
    }
}

fn source(basis: &Basis, row: &Row, serial: usize, split: &Split) -> Result<Source, Gap> {
    let entity = match Name::optional(row, "entity") {
        None if basis.is_additive => Some(Name::read(row, "entity")?),
        entity => entity,
    };
    Ok(Source {
        serial,
        entity,
        hedge_row: split.is_hedge.then_some(row.index),
        is_currency_deal: split.is_currency_deal,
    })
}

/// The classes that a bad row could have added to.
fn classes_at_stake(basis: &Basis, row: &Row) -> Vec<Class> {
    let Ok(instrument) = row.choice("instrument") else { return Class::ALL.to_vec() };
    let (underlying, form) = instrument.split_once('-').unwrap_or((instrument, ""));
    let mut classes = match underlying {
        // Its parts can be of any class.
        "fund" | "equity" | "index" if basis.has_components => return Class::ALL.to_vec(),
        "cds" | "securitisation" if !basis.is_frtb() => return Class::ALL.to_vec(),
        "cash" if form == "flow" => vec![Class::Interest],
        "convertible" => vec![Class::Interest, Class::Equity],
        "fund" | "equity" | "index" => vec![Class::Equity],
        "cash" | "fx" | "currency" => vec![Class::Currency],
        "gold" => vec![Class::Gold],
        "commodity" => vec![Class::Commodity],
        _ => vec![Class::Interest],
    };
    classes.extend(["future", "forward", "swap"].contains(&form).then_some(Class::Interest));
    let is_domestic = row.currency("currency").is_ok_and(|currency| !basis.rates.is_foreign(currency));
    let has = |column| row.filled(column).is_some();
    classes.extend((!is_domestic || has("strike_currency") || has("other_currency")).then_some(Class::Currency));
    classes
}

/// Remarks that apply to many rows are made once, on the first.
#[derive(Default)]
pub struct Notes(IndexMap<(&'static str, &'static str), (Severity, usize, usize)>);

impl Notes {
    pub fn add(&mut self, row: usize, notes: &[Note]) {
        for note in notes {
            self.0.entry((note.column, note.message)).or_insert((note.severity, row, 0)).2 += 1;
        }
    }

    pub fn report(self, sheet: &Sheet, problems: &mut Problems) {
        for ((column, message), (severity, row, count)) in self.0 {
            let message = match count - 1 {
                0 => message.to_owned(),
                1 => format!("{message} The same holds for one more row."),
                more => format!("{message} The same holds for {more} more rows."),
            };
            problems.push(sheet.problem(severity, row, column, message));
        }
    }
}
