//! The pass over all exposures, which gathers their positions into groups of connected counterparties.

use std::sync::Arc;

use foldhash::HashMap;
use rust_decimal::Decimal;

use super::connections::{CONNECTIONS, Parties};
use super::position::positions;
use crate::credit::book::Book;
use crate::credit::checks::refuse_impossible;
use crate::credit::exposure::Exposure;
use crate::credit::pools::Value;
use crate::credit::tables::EXPOSURES;
use crate::figure::{Figure, Gap, Trace};
use crate::order::Order as _;
use crate::report::{Problem, Severity, row_list};
use crate::run::Run;
use crate::table::{Row, Sheet};

/// Other companies of the bank's own group share one limit.
const OWN_GROUP: &str = "Companies of the bank's own group";

/// One position, and the way back to it.
#[derive(Clone, Copy)]
pub struct Term {
    row: usize,
    /// Its place among the row's positions.
    place: usize,
    /// The connection that passes a share of a consortium's debt on to this member.
    passed_on: Option<usize>,
    pub party: usize,
    pub amount: Value,
    pub is_bank: bool,
    pub is_outside_aggregate: bool,
    /// A merger has joined it to its group.
    pub is_merged: bool,
}

pub struct Group {
    pub name: String,
    pub terms: Vec<Term>,
    pub position: Value,
    /// For a consortium, each member's group and its row among the connections.
    pub members: Vec<(usize, usize)>,
}

pub struct Groups {
    book: Arc<Book>,
    pub connections: Sheet,
    pub parties: Parties,
    moves: Result<bool, Gap>,
    /// The largest first.
    pub all: Vec<Group>,
    pub check: Result<(), Gap>,
}

impl Groups {
    pub fn gather(run: &mut Run, book: &Arc<Book>) -> Arc<Self> {
        let moves =
            if book.covers.is_blank() { Ok(true) } else { run.choice("covered_part").map(|owner| owner == "provider") };
        let (mut parties, mut terms, mut check) =
            (Parties::default(), Vec::new(), book.links.check.and(book.derivatives.check));
        let (mut unnamed, mut idle_limits) = (Vec::new(), Vec::new());
        book.exposures.read(&mut run.problems, |row| {
            refuse_impossible(row);
            let found = Exposure::read(book, row).and_then(|exposure| positions(&exposure, moves));
            let borrower = borrower(&mut parties, row);
            check = check.and(borrower.and(found.as_ref().map_err(|gap| *gap)).map(drop));
            let treatment = row.optional("limit_treatment", Row::choice).and_then(Result::ok);
            for (place, position) in found.into_iter().flatten().enumerate() {
                let party = match (&position.third_party, borrower) {
                    (Some(name), _) => parties.named(name, false),
                    (None, Ok(Some(named))) => named,
                    (None, _) => {
                        unnamed.push(book.exposures.row_number(row.index));
                        parties.apart(row.index, &row.title().to_string())
                    }
                };
                let (amount, is_outside_aggregate) = (position.amount.value(), position.is_outside_aggregate);
                let treatment = treatment.filter(|_| position.third_party.is_none());
                // The bank's own group has the ordinary limit.
                let (is_bank, is_merged) =
                    (position.is_bank && treatment != Some("group-other"), treatment == Some("merger"));
                terms.push(Term {
                    row: row.index,
                    place,
                    passed_on: None,
                    party,
                    amount,
                    is_bank,
                    is_outside_aggregate,
                    is_merged,
                });
            }
            if (row.has("limit") || row.has("volume_limit")) && !book.rules.has("large.approved_limit") {
                idle_limits.push(book.exposures.row_number(row.index));
            }
        });
        remark(run, "counterparty", &unnamed, "has no counterparty, so each is taken as a borrower of its own");
        remark(
            run,
            "limit",
            &idle_limits,
            "has a limit, which this approach does not count. Enter an irrevocable one as a commitment",
        );

        let connections = run.sheet(&CONNECTIONS);
        check = check.and(parties.connect(run, &connections));
        let passed_on: Vec<_> = terms.iter().flat_map(|term| pass_on(term, &parties, &connections)).collect();
        let all = into_groups(&mut parties, terms.into_iter().chain(passed_on));
        // A position without a value could make any group large.
        let check = all.iter().fold(check, |check, group| check.and(group.position.map(drop)));
        Arc::new(Self { book: book.clone(), connections, parties, moves, all, check })
    }

    /// The sum of some terms, which are worked again when a reader opens it.
    pub fn total(self: &Arc<Self>, terms: Vec<Term>) -> Figure {
        let groups = self.clone();
        Figure::summed(add(&terms), terms.len(), move |index, trace| groups.again(terms[index], trace))
            .provided(self.check)
    }

    pub fn position(self: &Arc<Self>, group: &Group) -> Figure {
        let position = self.total(group.terms.clone()).named(format_args!("Total position, {}", group.name));
        let position = position.cited(self.book.rules.rule("large.group"));
        if self.book.rules.unverified_in_use().next().is_some() { position.marked_unverified() } else { position }
    }

    pub fn again(&self, term: Term, trace: Trace) -> Figure {
        let row = self.book.exposures.row(term.row, trace);
        let found = Exposure::read(&self.book, &row).and_then(|exposure| positions(&exposure, self.moves));
        let amount = found.and_then(|all| all.into_iter().nth(term.place).ok_or(Gap::Undefined));
        let amount = amount.map_or_else(Figure::withheld, |position| position.amount);
        match term.passed_on {
            Some(link) => {
                let share = amount * self.connections.row(link, trace).share("share");
                share.named(format_args!("Share in {}", row.title())).cited(self.book.rules.rule("large.consortium"))
            }
            None => amount,
        }
    }
}

fn add(terms: &[Term]) -> Value {
    terms.iter().fold(Figure::bare(Ok(Decimal::ZERO)), |sum, term| sum + Figure::bare(term.amount)).value()
}

/// The party that a row names, joined to its group. None if it names no one.
fn borrower(parties: &mut Parties, row: &Row) -> Result<Option<usize>, Gap> {
    let name = |column| row.has(column).then(|| row.text(column)).transpose();
    let is_own_group = row.optional("limit_treatment", Row::choice).transpose()? == Some("group-other");
    let names = [(name("counterparty")?, false), (name("group")?, true), (is_own_group.then_some(OWN_GROUP), true)];
    let named: Vec<_> = names.into_iter().filter_map(|(name, is_group)| Some(parties.named(name?, is_group))).collect();
    named.windows(2).for_each(|pair| parties.join(pair[0], pair[1]));
    Ok(named.first().copied())
}

fn pass_on(term: &Term, parties: &Parties, connections: &Sheet) -> Vec<Term> {
    let share = |(party, link): &(usize, usize)| {
        let amount = (Figure::bare(term.amount) * connections.row(*link, Trace::Bare).share("share")).value();
        Term { passed_on: Some(*link), party: *party, amount, is_bank: false, ..*term }
    };
    parties.members.get(&term.party).into_iter().flatten().map(share).collect()
}

fn into_groups(parties: &mut Parties, terms: impl Iterator<Item = Term>) -> Vec<Group> {
    let mut by_leader: HashMap<usize, Vec<Term>> = HashMap::default();
    terms.for_each(|term| by_leader.entry(parties.leader(term.party)).or_default().push(term));
    let group = |(leader, terms): (usize, Vec<Term>)| {
        (leader, Group { name: parties.get(leader).name.clone(), position: add(&terms), terms, members: Vec::new() })
    };
    let mut groups: Vec<_> = by_leader.into_iter().map(group).collect();
    groups
        .order_by(|(a, one), (b, other)| (other.position.ok(), &one.name, a).cmp(&(one.position.ok(), &other.name, b)));
    if !parties.members.is_empty() {
        let places: HashMap<_, _> = groups.iter().enumerate().map(|(place, (leader, _))| (*leader, place)).collect();
        for (consortium, members) in parties.members.clone() {
            let members: Vec<_> = members
                .into_iter()
                .filter_map(|(member, link)| Some((*places.get(&parties.leader(member))?, link)))
                .collect();
            if let Some(place) = places.get(&parties.leader(consortium)) {
                groups[*place].1.members.extend(members);
            }
        }
    }
    groups.into_iter().map(|(_, group)| group).collect()
}

fn remark(run: &mut Run, column: &str, rows: &[usize], what: &str) {
    if let Some(rows) = row_list(rows) {
        let message = format!("The exposure in {rows} {what}.");
        run.problems.push(Problem::new(Severity::Info, message).in_table(EXPOSURES.name).in_column(column));
    }
}
