//! Each group's position beside its limit, and what it is made of.

use indexmap::IndexMap;

use super::groups::{Group, Term};
use super::limits::{Limits, Tested, Yardsticks};
use crate::figure::{Figure, Trace, Unit};
use crate::report::exhibit::{Bar, Bars, Body, Branch, Exhibit, Listing, Parts, row};
use crate::run::Run;

/// The bars show the large groups and the next few, between these numbers.
const BARS: (usize, usize) = (8, 20);

pub fn show(run: &mut Run, limits: &Limits) {
    let sticks = &limits.yardsticks;
    if sticks.groups.all.is_empty() {
        return;
    }
    let (count, steps) = ((limits.large + 2).clamp(BARS.0, BARS.1), limits.steps.clone());
    let [for_bars, for_table, for_tree] = [(); 3].map(|()| sticks.clone());
    let note = "The largest groups. A bar is as long as its limit, or longer by its excess.";
    run.exhibit(Exhibit::new("Headroom", "Each group against its limit", note, move || bars(&for_bars, count)));
    run.exhibit(Exhibit::new("Headroom", "All large exposures together", "", move || {
        Body::Listing(Listing::new(&["Item", "Amount"], steps.iter().map(|step| row![step.label(), step]).collect()))
    }));
    run.exhibit(Exhibit::new("Groups", "Every group", "The largest first.", move || table(for_table)));
    let note = "Open a group to see its counterparties, and then their exposures and what they cover.";
    run.exhibit(Exhibit::new("Members", "Who is in each group", note, move || tree(for_tree)));
}

fn verdict(tested: &Tested) -> &'static str {
    match tested {
        Tested { is_over: true, to_cover, .. } if to_cover.value() == Ok(0.into()) => {
            "Above its limit through a merger"
        }
        Tested { is_over: true, .. } => "Above its limit",
        Tested { is_large: true, .. } => "Large",
        _ => "",
    }
}

fn bars(sticks: &Yardsticks, count: usize) -> Body {
    let bar = |group: &Group| {
        let (tested, name) = (sticks.test(group), &group.name);
        let parts = vec![
            tested.position.min(&tested.limit).named(format_args!("Within the limit, {name}")),
            (-&tested.headroom).at_least_zero().named(format_args!("Excess, {name}")),
            tested.headroom.at_least_zero().named(format_args!("Room left, {name}")),
        ];
        let remark = if tested.is_over { verdict(&tested) } else { "" };
        Bar { label: name.clone(), parts, remark: remark.to_owned(), total: tested.position }
    };
    Body::Bars(Bars {
        category: "Group".to_owned(),
        series: ["Within the limit", "Excess", "Headroom"].map(str::to_owned).into(),
        bars: sticks.groups.all.iter().take(count).map(bar).collect(),
        total: "Position".to_owned(),
        upright: false,
    })
}

fn table(sticks: Yardsticks) -> Body {
    let columns = ["Group", "Position", "Of capital", "Limit", "Headroom", "Verdict"];
    Body::Listing(Listing::lazy(&columns, sticks.groups.all.len(), move |index| {
        let group = &sticks.groups.all[index];
        let tested = sticks.test(group);
        let share = (&tested.position / &sticks.capital).in_unit(Unit::Percent);
        let share = share.named(format_args!("Share of capital, {}", group.name));
        row![group.name.as_str(), &tested.position, share, &tested.limit, &tested.headroom, verdict(&tested)]
    }))
}

fn tree(sticks: Yardsticks) -> Body {
    let groups = sticks.groups;
    let (count, for_total, for_names) = (groups.all.len(), groups.clone(), groups.clone());
    let all = Figure::total(Trace::Full, count, move |index, trace| match trace {
        Trace::Bare => Figure::bare(for_total.all[index].position),
        Trace::Full => for_total.position(&for_total.all[index]),
    });
    let all = all.provided(groups.check).named("All positions");
    Body::Tree(Branch::new("All groups", all).split_widely(move || {
        let name = move |index: &usize| for_names.all[*index].name.clone();
        Parts::lazy(["Group", "Position"], "", (0..count).collect(), name, move |index, name| {
            let (groups, index) = (groups.clone(), *index);
            Branch::new(name, groups.position(&groups.all[index])).split_widely(move || members(&groups, index))
        })
    }))
}

fn members(groups: &std::sync::Arc<super::groups::Groups>, index: usize) -> Parts {
    let mut members: IndexMap<usize, Vec<Term>> = IndexMap::new();
    groups.all[index].terms.iter().for_each(|term| members.entry(term.party).or_default().push(*term));
    let member = |(party, terms): (usize, Vec<Term>)| {
        let (groups, name) = (groups.clone(), groups.parties.get(party).name.clone());
        let position = groups.total(terms.clone()).named(format_args!("Position, {name}"));
        Branch::new(name, position).split_widely(move || {
            let name = |(place, _): &(usize, Term)| (place + 1).to_string();
            Parts::lazy(
                ["Exposure", "Position"],
                "",
                terms.into_iter().enumerate().collect(),
                name,
                move |(_, term), name| {
                    let position = groups.again(*term, Trace::Full);
                    Branch::new(name, position.clone()).remarked(position.label().unwrap_or_default())
                },
            )
        })
    };
    Parts::new(["Counterparty", "Position"], "", members.into_iter().map(member).collect())
}
