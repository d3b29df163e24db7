//! The tests of each group and of all together, and what free capital must cover.

use std::sync::Arc;

use foldhash::HashSet;

use super::groups::{Group, Groups};
use super::settings::free_capital;
use crate::credit::book::Book;
use crate::credit::weighing::sum;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::run::Run;

/// What a group's position is tested against.
#[derive(Clone)]
pub struct Yardsticks {
    pub groups: Arc<Groups>,
    pub capital: Figure,
    pub threshold: Figure,
    limit: Figure,
    bank_limit: Option<Figure>,
}

pub struct Tested {
    pub position: Figure,
    pub limit: Figure,
    /// Negative above the limit.
    pub headroom: Figure,
    pub is_large: bool,
    pub is_over: bool,
    /// Its excess, without what a merger alone has caused.
    pub to_cover: Figure,
}

pub struct Limits {
    pub yardsticks: Yardsticks,
    pub large: usize,
    pub total: Figure,
    /// The steps from the total to what is left uncovered.
    pub steps: Vec<Figure>,
}

impl Yardsticks {
    pub fn test(&self, group: &Group) -> Tested {
        let position = self.groups.position(group);
        let limit = self.limit_of(group).clone();
        let headroom = (&limit - &position).named(format_args!("Headroom, {}", group.name));
        let (is_large, is_over) =
            (self.threshold.at_most(&position) == Ok(true), position.at_most(&limit) == Ok(false));
        let merged: Vec<_> = group.terms.iter().filter(|term| term.is_merged).copied().collect();
        let to_cover = if merged.is_empty() {
            (-&headroom).at_least_zero()
        } else {
            let merged = self.groups.total(merged).named(format_args!("Joined by a merger, {}", group.name));
            (&position - &merged - &limit).at_least_zero() + (merged - &limit).at_least_zero()
        };
        let to_cover = to_cover.named(format_args!("Excess to be covered, {}", group.name));
        Tested { position, limit, headroom, is_large, is_over, to_cover }
    }

    /// The higher limit is for a group of banks alone.
    fn limit_of(&self, group: &Group) -> &Figure {
        self.bank_limit.as_ref().filter(|_| is_of_banks(group)).unwrap_or(&self.limit)
    }
}

/// A bank's shares do not make it something else, and an exempt position makes no difference.
fn is_of_banks(group: &Group) -> bool {
    let banks: HashSet<_> = group.terms.iter().filter(|term| term.is_bank).map(|term| term.party).collect();
    !banks.is_empty() && group.terms.iter().all(|term| banks.contains(&term.party) || term.amount == Ok(0.into()))
}

impl Limits {
    pub fn test(run: &mut Run, book: &Book, groups: Arc<Groups>, capital: Figure) -> Self {
        let rules = run.rules.clone();
        if capital.value().is_ok_and(|capital| capital <= 0.into()) {
            run.refuse_setting(
                "eligible_capital",
                "The bank has no eligible capital, so no limit can be set. Add capital.",
            );
        }
        let check = groups
            .check
            .and(capital.value().and_then(|capital| if capital > 0.into() { Ok(()) } else { Err(Gap::BadInput) }));
        let limit = (rules.get("large.limit") * &capital).named("Limit for one group").cited(rules.rule("large.limit"));
        let has_banks = rules.has("large.interbank") && groups.all.iter().any(is_of_banks);
        let bank_limit = has_banks.then(|| {
            book.threshold("large.interbank", 0, Trace::Bare);
            let limit = limit.max(&capital.min(&book.threshold("large.interbank", 0, Trace::Full)));
            limit.named("Limit for a bank").cited(rules.rule("large.interbank"))
        });
        let check = check.and(bank_limit.iter().try_for_each(|limit| limit.value().map(drop)));
        let threshold = (rules.get("large.threshold") * &capital)
            .named("Threshold of a large exposure")
            .cited(rules.rule("large.threshold"));
        let sticks = Yardsticks { groups: groups.clone(), capital, threshold, limit, bank_limit };

        let is_large = |group: &&Group| sticks.threshold.at_most(&Figure::bare(group.position)) == Ok(true);
        let large: Vec<_> = groups.all.iter().take_while(is_large).map(|group| sticks.test(group)).collect();
        let over = || large.iter().filter(|tested| tested.is_over);
        let count =
            |count: usize, label, rule| Figure::constant(count).provided(check).named(label).cited(rules.rule(rule));
        let total = Figure::sum(large.iter().map(|tested| tested.position.clone()))
            .provided(check)
            .cited(rules.rule("large.total"));

        let excesses = over().map(|tested| tested.to_cover.clone());
        let single_excess = Figure::sum(excesses).provided(check).named("Excess of single groups");
        let free = free_capital(run);
        let aggregate = aggregate(run, &sticks, &large, (&single_excess, &free)).provided(check);
        let most = (rules.get("large.aggregate.limit") * &sticks.capital)
            .named("Overall limit")
            .cited(rules.rule("large.aggregate.limit"));
        let overall = (&most - &aggregate).named("All large exposures below their limit");
        let excess = (&single_excess + (-&overall).at_least_zero()).cited(rules.rule("large.excess"));
        let uncovered = (&excess - &free)
            .at_least_zero()
            .named("Excess that free capital does not cover")
            .cited(rules.rule("large.excess"));

        let figures = [
            ("large_exposures", count(large.len(), "Large exposures", "large.threshold")),
            ("breaches", count(over().count(), "Groups above their limit", "large.limit")),
            ("headroom.single", closest(&sticks).provided(check)),
            ("headroom.aggregate", overall.clone()),
            ("aggregate", aggregate.clone()),
            ("excess", excess.clone()),
            ("excess.uncovered", uncovered.clone()),
        ];
        figures.iter().for_each(|(key, figure)| run.publish(*key, figure));
        figures.iter().take(3).for_each(|(_, figure)| run.summarise(figure));
        for (group, tested) in
            groups.all.iter().zip(&large).filter(|(group, _)| is_unique(&groups.all[..large.len()], group))
        {
            run.publish(format!("group.{}.position", group.name), &tested.position);
            run.publish(format!("group.{}.headroom", group.name), &tested.headroom);
        }
        let steps = vec![total.clone(), aggregate, most, overall, excess, free, uncovered];
        Self { yardsticks: sticks, large: if check.is_ok() { large.len() } else { 0 }, total, steps }
    }
}

/// Rows without a counterparty may share a title. Only a bank with next to no capital has too many to compare.
fn is_unique(large: &[Group], group: &Group) -> bool {
    large.len() <= 1_000 && large.iter().filter(|other| other.name == group.name).count() == 1
}

/// The headroom of the group that is nearest its limit: the largest group of banks, or the largest other one.
fn closest(sticks: &Yardsticks) -> Figure {
    let has_bank_limit = |group: &Group| sticks.bank_limit.is_some() && is_of_banks(group);
    let largest =
        [false, true].map(|of_banks| sticks.groups.all.iter().find(|group| has_bank_limit(group) == of_banks));
    let headrooms: Vec<_> = largest.into_iter().flatten().map(|group| sticks.test(group).headroom).collect();
    let least = if headrooms.is_empty() { sticks.limit.clone() } else { Figure::least(&headrooms) };
    least.named("Least headroom of a group")
}

/// What counts toward the overall limit. Too little free capital is shared among the excesses by their size.
fn aggregate(run: &Run, sticks: &Yardsticks, large: &[Tested], (excess, free): (&Figure, &Figure)) -> Figure {
    let groups = &sticks.groups;
    let counts = |(group, tested): (&Group, &Tested)| {
        let mut counts = tested.position.clone();
        let outside: Vec<_> = group.terms.iter().filter(|term| term.is_outside_aggregate).copied().collect();
        if !outside.is_empty() {
            counts =
                counts - groups.total(outside).named(format_args!("Left out of the overall limit, {}", group.name));
        }
        if tested.to_cover.value() != Ok(0.into()) && free.value() != Ok(0.into()) {
            let covered = &tested.to_cover * free.min(excess) / excess;
            counts =
                counts - covered.in_unit(Unit::Amount).named(format_args!("Covered by free capital, {}", group.name));
        }
        (sticks.threshold.at_most(&counts) != Ok(false)).then_some(counts)
    };
    let all: Vec<_> = groups.all.iter().zip(large).map(counts).collect();
    // What a consortium owes is not counted again where it counts for a member.
    let once = |(group, counts): (&Group, &Option<Figure>)| {
        let counted = group.members.iter().filter(|(member, _)| all.get(*member).is_some_and(Option::is_some));
        let shares = sum(counted.map(|(_, link)| groups.connections.row(*link, Trace::Full).share("share")));
        let counts = shares
            .into_iter()
            .fold(counts.clone()?, |counts, shares| counts * (Figure::constant(1) - shares).at_least_zero());
        Some(counts.named(format_args!("Toward the overall limit, {}", group.name)))
    };
    Figure::sum(groups.all.iter().zip(&all).filter_map(once)).cited(run.rules.rule("large.aggregate"))
}
