//! Which covers and reference names belong to which exposure.

use std::hash::BuildHasher;

use foldhash::{HashMap, HashMapExt};

use super::checks::refuse_impossible;
use crate::cell::{name_key, quoted};
use crate::figure::{Gap, Trace};
use crate::report::{Problems, Severity};
use crate::run::Run;
use crate::table::{Row, Sheet};

/// Each cover of an exposure is a step on top of the one before, so their number needs a bound.
const MOST_COVERS: usize = 1_000;

/// A list of rows for each of a range of keys, in two allocations.
#[derive(Default)]
pub struct Lists {
    starts: Vec<usize>,
    items: Vec<usize>,
}

impl Lists {
    pub fn new(mut pairs: Vec<(usize, usize)>) -> Self {
        pairs.sort_unstable();
        pairs.dedup();
        let mut starts = Vec::new();
        for (place, (key, _)) in pairs.iter().enumerate() {
            starts.resize(key + 1, place);
        }
        starts.push(pairs.len());
        Self { starts, items: pairs.into_iter().map(|(_, item)| item).collect() }
    }

    pub fn get(&self, key: usize) -> &[usize] {
        match self.starts.get(key..key + 2) {
            Some(&[start, end]) => &self.items[start..end],
            _ => &[],
        }
    }
}

pub struct Links {
    pub covers_of: Lists,
    /// The exposures of each cover.
    pub covered: Lists,
    pub references_of: Lists,
    /// A row that belongs nowhere could belong anywhere, so it withholds every total.
    pub check: Result<(), Gap>,
}

impl Links {
    pub fn read(run: &mut Run, [exposures, covers, references]: [&Sheet; 3], notes: &mut Problems) -> Self {
        let errors = run.problems.errors();
        let index = if covers.is_blank() && references.is_blank() && has_distinct_ids(exposures) {
            Index::default()
        } else {
            Index::new(exposures, !covers.filled(&["counterparty"]).is_empty(), &mut run.problems)
        };
        let mut check = Ok(());
        let mut pairs = |sheet: &Sheet| {
            let mut pairs = Vec::new();
            sheet.read(notes, |row| {
                refuse_impossible(row);
                match index.named_by(row) {
                    Ok(found) => pairs.extend(found.into_iter().map(|exposure| (exposure, row.index))),
                    Err(gap) => check = Err(gap),
                }
            });
            pairs
        };
        let (of_covers, of_references) = (pairs(covers), pairs(references));
        let covered = Lists::new(of_covers.iter().map(|(exposure, cover)| (*cover, *exposure)).collect());
        let check = check.and(if run.problems.errors() == errors { Ok(()) } else { Err(Gap::BadInput) });
        Self { covers_of: Lists::new(of_covers), covered, references_of: Lists::new(of_references), check }
    }

    /// The covers of an exposure, if they are few enough to be taken one after another.
    pub fn few_covers(&self, row: &Row) -> Result<&[usize], Gap> {
        match self.covers_of.get(row.index) {
            covers if covers.len() <= MOST_COVERS => Ok(covers),
            _ => Err(row.refuse("id", format_args!("It has over {MOST_COVERS} covers. Add like ones up in one row."))),
        }
    }
}

/// Sorting hashes is several times quicker than a map of a million ids. If two are equal, the map decides.
fn has_distinct_ids(exposures: &Sheet) -> bool {
    let hasher = foldhash::quality::FixedState::default();
    let mut hashes: Vec<_> = exposures.rows_with("id").map(|row| hasher.hash_one(row.text("id").ok())).collect();
    hashes.sort_unstable();
    hashes.windows(2).all(|pair| pair[0] != pair[1])
}

#[derive(Default)]
struct Index<'a> {
    ids: HashMap<&'a str, usize>,
    clients: HashMap<String, Vec<usize>>,
    /// The exposure of a table that has just one.
    only: Option<usize>,
}

impl<'a> Index<'a> {
    fn new(exposures: &'a Sheet, needs_clients: bool, problems: &mut Problems) -> Self {
        let (mut ids, mut clients) = (HashMap::with_capacity(exposures.len()), HashMap::<_, Vec<_>>::new());
        let (mut first, mut count) = (None, 0);
        for index in 0..exposures.len() {
            let row = exposures.row(index, Trace::Bare);
            if count < 2 && (row.has("class") || row.has("amount")) {
                (first, count) = (Some(index), count + 1);
            }
            if let Some(Ok(id)) = row.has("id").then(|| row.text("id"))
                && let Some(earlier) = ids.insert(id, index)
            {
                let (id, earlier) = (quoted(id), exposures.row_number(earlier));
                let message =
                    format!("{id} is already the id of row {earlier}. Remove one row, or give it another id.");
                problems.push(exposures.problem(Severity::Error, index, "id", message));
            }
            if let Some(Ok(client)) = (needs_clients && row.has("counterparty")).then(|| row.text("counterparty")) {
                clients.entry(name_key(client)).or_default().push(index);
            }
        }
        Self { ids, clients, only: first.filter(|_| count == 1) }
    }

    fn named_by(&self, row: &Row) -> Result<Vec<usize>, Gap> {
        let names_client = row.filled("counterparty").is_some();
        match (row.has("exposure"), names_client, self.only) {
            (false, true, _) => {
                let client = row.text("counterparty")?;
                self.clients.get(&name_key(client)).cloned().ok_or_else(|| {
                    let message = format_args!("No exposure is to {}. Spell it as the exposures do.", quoted(client));
                    row.refuse("counterparty", message)
                })
            }
            (false, false, Some(only)) => Ok(vec![only]),
            _ => {
                let text = row.text("exposure")?;
                if let Some(exposure) = self.ids.get(text) {
                    return Ok(vec![*exposure]);
                }
                let find = |id: &str| {
                    self.ids.get(id.trim()).copied().ok_or_else(|| {
                        let id = quoted(id.trim());
                        row.refuse(
                            "exposure",
                            format_args!("No exposure has the id {id}. Spell it as the exposures do."),
                        )
                    })
                };
                text.split('+').map(find).collect()
            }
        }
    }
}
