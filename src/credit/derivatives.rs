//! The netting sets of the counterparty calculator, each tied to the one exposure that says who the counterparty is.

use foldhash::HashMap;

use crate::cell::{name_key, quoted};
use crate::counterparty::{self, DERIVATIVES, NettingSet};
use crate::figure::{Gap, Trace};
use crate::rates::Rates;
use crate::report::Severity;
use crate::run::Run;
use crate::table::{Row, Sheet};

pub struct Derivatives {
    sets: Vec<NettingSet>,
    /// For each name, its set and the first exposure that names it.
    claims: HashMap<String, (usize, Option<usize>)>,
    pub check: Result<(), Gap>,
}

impl Derivatives {
    pub fn read(run: &mut Run, rates: &Rates, exposures: &Sheet) -> Self {
        let sets = counterparty::netting_sets(run, rates);
        let mut claims: HashMap<_, _> =
            (0..).zip(&sets).map(|(index, set)| (name_key(&set.name), (index, None))).collect();
        for row in (0..exposures.len()).take_while(|_| !sets.is_empty()).map(|index| exposures.row(index, Trace::Bare))
        {
            if row.has("netting_set")
                && let Some((_, claimant)) =
                    row.text("netting_set").ok().and_then(|name| claims.get_mut(&name_key(name)))
            {
                claimant.get_or_insert(row.index);
            }
        }
        let (trades, mut check) = (run.sheet(&DERIVATIVES), Ok(()));
        for set in sets.iter().filter(|set| matches!(claims.get(&name_key(&set.name)), Some((_, None)))) {
            let message = format!(
                "Nothing says who owes {}. Add a row to the exposures with this netting set and its counterparty's class.",
                quoted(&set.name)
            );
            run.problems.push(trades.problem(Severity::Error, set.row, "netting_set", message));
            check = Err(Gap::BadInput);
        }
        Self { sets, claims, check }
    }

    /// The set that an exposure's row names, if it names one.
    pub fn of(&self, row: &Row) -> Result<Option<&NettingSet>, Gap> {
        if !row.has("netting_set") {
            return Ok(None);
        }
        let name = row.text("netting_set")?;
        let fault = match self.claims.get(&name_key(name)) {
            None => "is not among the derivatives. Give a netting set there, or the id of a trade outside any.",
            Some((_, claimant)) if *claimant != Some(row.index) => {
                "is already in an earlier row. Remove one of the two."
            }
            Some(_) if row.has("amount") => "gives this row its amount. Empty the amount, or this cell.",
            Some((set, _)) => return Ok(self.sets.get(*set)),
        };
        Err(row.refuse("netting_set", format_args!("{} {fault}", quoted(name))))
    }
}
