//! Who is connected to whom. A group is all who are linked, by a shared group name or by a chain of connections.

use foldhash::HashMap;
use indexmap::IndexMap;

use crate::cell::{name_key, quoted};
use crate::figure::Gap;
use crate::order::Order as _;
use crate::report::Severity;
use crate::run::Run;
use crate::table::{Column, Kind, Row, Sheet, TableSpec, choice};

pub static CONNECTIONS: TableSpec = TableSpec {
    name: "connections",
    label: "Connections",
    help: "Links between counterparties that the exposures' group column does not show, and the members of consortia.",
    columns: &[
        Column::new("counterparty", "Counterparty", Kind::Text, "Name it as the exposures do.")
            .also(&["client", "member"]),
        Column::new(
            "link",
            "Link",
            Kind::Choice(&[
                choice("control", "Is controlled by", &["subsidiary"]),
                choice("dependence", "Would fail with", &["depends on"]),
                choice("consortium", "Is a member of the consortium", &["member"]),
            ]),
            "Choose how the two are linked.",
        ),
        Column::new(
            "other",
            "Other party",
            Kind::Text,
            "Name the owner, the party that it depends on, or the consortium.",
        )
        .also(&["parent", "connected to"]),
        Column::new(
            "share",
            "Share",
            Kind::Percent { usual: (1.0, 100.0) },
            "Give its share in the consortium, or 100% if it is jointly liable and the best of the members.",
        )
        .when(&[("link", &["consortium"])]),
    ],
    titled_by: &["counterparty"],
    sample: "counterparty,link,other,share\nCompany B,control,Company A,\nCompany A,consortium,Tunnel consortium,40%\n",
};

/// A counterparty, a group's name, or an exposure that names neither.
pub struct Party {
    pub name: String,
    pub is_group: bool,
    is_linked: bool,
    leader: usize,
}

#[derive(Default)]
pub struct Parties {
    parties: IndexMap<String, Party, foldhash::fast::RandomState>,
    /// For each consortium, its members with their rows among the connections.
    pub members: HashMap<usize, Vec<(usize, usize)>>,
}

impl Parties {
    /// A group that has a counterparty's name is that counterparty's group.
    pub fn named(&mut self, name: &str, is_group: bool) -> usize {
        self.keyed(name_key(name), name, is_group)
    }

    /// One that no name can lead to.
    pub fn apart(&mut self, row: usize, name: &str) -> usize {
        self.keyed(format!(" {row}"), name, false)
    }

    fn keyed(&mut self, key: String, name: &str, is_group: bool) -> usize {
        let entry = self.parties.entry(key);
        let index = entry.index();
        let party = entry.or_insert_with(|| Party { name: name.to_owned(), is_group, is_linked: false, leader: index });
        party.is_group |= is_group;
        // Of several spellings, the order of rows must not decide.
        if name < party.name.as_str() {
            name.clone_into(&mut party.name);
        }
        index
    }

    pub fn get(&self, index: usize) -> &Party {
        &self.parties[index]
    }

    /// The party that gives its name to the group: a group's name if there is one, and otherwise the first by name.
    pub fn leader(&mut self, mut index: usize) -> usize {
        while self.parties[index].leader != index {
            let above = self.parties[self.parties[index].leader].leader;
            self.parties[index].leader = above;
            index = above;
        }
        index
    }

    pub fn join(&mut self, one: usize, other: usize) {
        let mut leaders = [self.leader(one), self.leader(other)];
        leaders.order_by_key(|leader| {
            (!self.parties[*leader].is_group, self.parties.get_index(*leader).map(|(key, _)| key))
        });
        self.parties[leaders[1]].leader = leaders[0];
        [one, other].into_iter().for_each(|party| self.parties[party].is_linked = true);
    }

    /// Reads the connections, once every exposure has named its parties.
    pub fn connect(&mut self, run: &mut Run, sheet: &Sheet) -> Result<(), Gap> {
        let (errors, known) = (run.problems.errors(), self.parties.len());
        let mut mentions: HashMap<usize, usize> = HashMap::default();
        let mut ends = Vec::new();
        sheet.read(&mut run.problems, |row| {
            ends.extend(self.link(row).into_iter().flatten().map(|end| (row.index, end)))
        });
        ends.iter().for_each(|(_, (_, party))| *mentions.entry(*party).or_default() += 1);
        // An owner without a debt of its own is no mistake if it links two others.
        for (row, (column, party)) in ends.into_iter().filter(|(_, (_, party))| *party >= known && mentions[party] == 1)
        {
            let message = format!("Nothing else names {}. Check its spelling.", quoted(&self.get(party).name));
            run.problems.push(sheet.problem(Severity::Warning, row, column, message));
        }
        let mut linked: Vec<_> = self
            .members
            .iter()
            .filter(|(party, _)| self.get(**party).is_linked || self.get(**party).is_group)
            .map(|(_, members)| members[0].1)
            .collect();
        linked.sort_unstable();
        for row in linked {
            let message =
                "A consortium stands alone. Make it the counterparty of its debts, without a group or another link.";
            run.problems.push(sheet.problem(Severity::Error, row, "other", message));
        }
        if run.problems.errors() == errors { Ok(()) } else { Err(Gap::BadInput) }
    }

    fn link(&mut self, row: &Row) -> Result<Vec<(&'static str, usize)>, Gap> {
        let (one, other, link) = (row.text("counterparty"), row.text("other"), row.choice("link"));
        let (one, other) = (self.named(one?, false), self.named(other?, false));
        if one == other {
            return Err(row.refuse("other", "A counterparty cannot be linked to itself. Name the other party."));
        }
        if link? != "consortium" {
            self.join(one, other);
            return Ok(vec![("counterparty", one), ("other", other)]);
        }
        row.share("share").value()?;
        let members = self.members.entry(other).or_default();
        if members.iter().any(|(member, _)| *member == one) {
            return Err(
                row.refuse("counterparty", "It is already a member of this consortium. Remove one of the two rows.")
            );
        }
        members.push((one, row.index));
        Ok(vec![("counterparty", one), ("other", other)])
    }
}
