//! The tests of each group and of all together, and what free capital must cover.

use std::sync::Arc;

use super::groups::{Group, Groups};
use super::settings::free_capital;
use crate::credit::book::Book;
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
    /// Over its limit only through a merger, which is tolerated for a time.
    pub is_tolerated: bool,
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
        let is_tolerated = is_over && group.terms.iter().any(|term| term.is_merged);
        Tested { position, limit, headroom, is_large, is_over, is_tolerated }
    }

    /// The higher limit is for a group of banks alone.
    fn limit_of(&self, group: &Group) -> &Figure {
        self.bank_limit.as_ref().filter(|_| is_of_banks(group)).unwrap_or(&self.limit)
    }
}

fn is_of_banks(group: &Group) -> bool {
    let banks: Vec<_> = group.terms.iter().filter(|term| term.is_bank).map(|term| term.party).collect();
    !banks.is_empty()
        && group
            .terms
            .iter()
            .all(|term| term.is_bank || banks.first() == Some(&term.party) || banks.contains(&term.party))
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

        let excesses = over().filter(|tested| !tested.is_tolerated).map(|tested| -&tested.headroom);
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
    least.named("Nearest group below its limit")
}

/// What counts toward the overall limit. Too little free capital is shared among the excesses by their size.
fn aggregate(run: &Run, sticks: &Yardsticks, large: &[Tested], (excess, free): (&Figure, &Figure)) -> Figure {
    let groups = &sticks.groups;
    let mut counted = Vec::new();
    for (group, tested) in groups.all.iter().zip(large) {
        let mut counts = tested.position.clone();
        let outside: Vec<_> = group.terms.iter().filter(|term| term.is_outside_aggregate).copied().collect();
        if !outside.is_empty() {
            counts =
                counts - groups.total(outside).named(format_args!("Left out of the overall limit, {}", group.name));
        }
        if tested.is_over && !tested.is_tolerated && free.value() != Ok(0.into()) {
            let covered = -&tested.headroom * free.min(excess) / excess;
            counts =
                counts - covered.in_unit(Unit::Amount).named(format_args!("Covered by free capital, {}", group.name));
        }
        if sticks.threshold.at_most(&counts) == Ok(false) {
            continue;
        }
        // What a consortium owes is not counted again where it is part of a member's large exposure.
        let mut links: Vec<_> =
            group.members.iter().filter(|(member, _)| *member < large.len()).map(|(_, link)| *link).collect();
        links.sort_unstable();
        if !links.is_empty() {
            let shares =
                Figure::sum(links.into_iter().map(|link| groups.connections.row(link, Trace::Full).share("share")));
            counts = counts * (Figure::constant(1) - shares).at_least_zero();
        }
        counted.push(counts.named(format_args!("Toward the overall limit, {}", group.name)));
    }
    Figure::sum(counted).cited(run.rules.rule("large.aggregate"))
}
