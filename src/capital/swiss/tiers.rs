//! The three tiers, the limits between them, and the deductions that follow the limits.

use crate::capital::own_funds::{LOCKED_IN, OwnFunds};
use crate::capital::pictures::{self, Capped};
use crate::capital::{less, share_of_the_sum};
use crate::figure::Figure;
use crate::run::Run;

pub struct Tiers {
    pub tier_1: Figure,
    pub tier_2: Figure,
    /// What is deducted half from each tier.
    pub halves: Figure,
    pub own_debt: Figure,
    innovative: Capped,
    lower: Capped,
    supplementary: Capped,
    /// The limit on tiers 2 and 3 together.
    room: Figure,
    tier_3: Option<Capped>,
    steps: [Vec<Figure>; 2],
}

impl Tiers {
    pub fn build(run: &mut Run, funds: &OwnFunds, provisions: &[Capped]) -> Self {
        let rules = run.rules.clone();
        let core = funds.sum("core", "Shares and reserves") - funds.sum("deduction", "Deductions from tier 1");
        let core = core.named("Tier 1 without innovative capital");
        let cap = share_of_the_sum(&core, &rules.get("innovative.limit")).named("Most innovative capital in tier 1");
        let innovative = Capped::new(funds.sum("innovative", "Innovative capital"), cap);
        let adjusted = (core + &innovative.counted).cited(rules.rule("tier_1.adjusted"));
        let limit = |rule, label| (rules.get(rule) * adjusted.at_least_zero()).named(label);

        let mut upper_parts = funds.figures("upper");
        upper_parts.extend(provisions.iter().map(|capped| capped.counted.clone()));
        upper_parts.push(innovative.over.clone());
        let upper = funds.add(upper_parts.clone()).named("Upper tier 2");
        let lower = Capped::new(funds.sum("lower", "Lower tier 2"), limit("lower_tier_2.limit", "Most lower tier 2"));
        let room = limit("tier_2.limit", "Most of tiers 2 and 3");
        let supplementary = Capped::new((&upper + &lower.counted).named("Upper and lower tier 2"), room.clone());

        let halves = funds.sum("halves", "Deductions from both tiers");
        let from_tier_2 = (rules.get("halves.share") * &halves).min(&supplementary.counted);
        let from_tier_2 = from_tier_2.named("Tier 2's share of the joint deductions");
        let from_tier_1 = (&halves - &from_tier_2).named("Tier 1's share of the joint deductions");
        let tier_1 = (&adjusted - &from_tier_1).cited(rules.rule("tier_1"));
        let tier_2 = (&supplementary.counted - &from_tier_2).cited(rules.rule("tier_2"));

        run.publish("tier_1.adjusted", &adjusted);
        run.publish("tier_1.innovative", &innovative.counted);
        run.publish("tier_2.upper", &upper);
        run.publish("tier_2.lower", &lower.counted);
        let mut first = funds.figures("core");
        first.extend(funds.figures("deduction").iter().map(less));
        first.extend([innovative.counted.clone(), less(&from_tier_1)]);
        upper_parts.extend([lower.offered.clone(), less(&lower.over), less(&supplementary.over), less(&from_tier_2)]);
        let (own_debt, steps) = (funds.sum("own_debt", "Own subordinated debt held"), [first, upper_parts]);
        Self { tier_1, tier_2, halves, own_debt, innovative, lower, supplementary, room, tier_3: None, steps }
    }

    /// Only what is put to use counts. Tier 2 covers the other risks first, which frees the most tier 1 for market risk.
    pub fn tier_3(&mut self, run: &mut Run, funds: &OwnFunds, market: &Figure, required: &Figure) -> Figure {
        let rules = run.rules.clone();
        let locked = funds.entries("lower").find(|entry| entry.variant == LOCKED_IN).map(|debt| {
            (&debt.entered - &debt.counted + self.lower.over.min(&debt.counted)).cited(rules.rule("tier_3.from_lower"))
        });
        let mut tier_3 = funds.add(funds.figures("tier_3").into_iter().chain(locked));
        if !tier_3.value().is_ok_and(|offered| offered.is_zero()) {
            let multiple = rules.get("tier_3.limit");
            let uncovered = (required - market + &self.own_debt - &self.tier_2).at_least_zero();
            let free = (&self.tier_1 - uncovered.named("Tier 1 used for other risks")).at_least_zero();
            let cap = Figure::least(&[
                (market * &multiple / (Figure::constant(1) + &multiple)).named("Market risk that tier 3 may cover"),
                (multiple * free.named("Tier 1 left for market risk")).named("Tier 3 that this tier 1 supports"),
                (&self.room - &self.supplementary.counted).named("Room that tier 2 leaves"),
            ]);
            let capped = Capped::new(tier_3.named("Debt that can be tier 3"), cap.named("Most tier 3"));
            tier_3 = capped.counted.clone();
            self.tier_3 = Some(capped);
        }
        let tier_3 = tier_3.named("Tier 3").cited(rules.rule("tier_3"));
        run.publish("tier_3", &tier_3);
        tier_3
    }

    pub fn show(self, run: &mut Run, provisions: Vec<Capped>) {
        let [first, second] = self.steps;
        pictures::tier(run, "The limits on the other tiers rest on tier 1 before the last step.", first, &self.tier_1);
        pictures::tier(run, "The limits come first, and the joint deductions after them.", second, &self.tier_2);
        let capped =
            [vec![self.innovative], provisions, vec![self.lower, self.supplementary], Vec::from_iter(self.tier_3)];
        pictures::limits(run, "Innovative capital over its limit moves to upper tier 2.", capped.concat());
    }
}
