//! Common equity, additional tier 1 and tier 2. Each threshold rests on common equity after the deductions before it.

use crate::capital::own_funds::OwnFunds;
use crate::capital::pictures::{self, Capped};
use crate::capital::tables::OWN_FUNDS;
use crate::capital::{less, share_of_the_sum};
use crate::figure::Figure;
use crate::report::Severity;
use crate::rulebook::Rules;
use crate::run::Run;

const KEYS: [&str; 3] = ["cet1", "additional_tier_1", "tier_2"];
const NAMES: [&str; 3] = ["Common equity", "Additional tier 1", "Tier 2"];

pub struct Tiers {
    /// From the highest down.
    pub net: [Figure; 3],
    /// The weighted assets for threshold items that are not deducted.
    pub threshold_assets: Option<Figure>,
    steps: [Vec<Figure>; 3],
    capped: Vec<Capped>,
}

impl Tiers {
    pub fn build(run: &mut Run, funds: &OwnFunds, provisions: Vec<Capped>) -> Self {
        let rules = run.rules.clone();
        let mut steps = ["core", "additional", "tier_2"].map(|place| funds.figures(place));
        steps[2].extend(provisions.iter().map(|capped| capped.counted.clone()));
        let net = [0, 1, 2]
            .map(|tier| funds.add(steps[tier].clone()).named(format_args!("{} before deductions", NAMES[tier])));
        let mut tiers = Self { net, threshold_assets: None, steps, capped: provisions };

        let mut in_full = funds.by_tier("reciprocal");
        for (tier, place) in ["deduction", "own_additional", "own_debt"].into_iter().enumerate() {
            in_full[tier].splice(..0, funds.figures(place));
        }
        tiers.deduct(&rules, "the deductions in full", in_full);
        if funds.has("small") {
            tiers.small_holdings(&rules, funds);
            let message =
                "Small holdings within their threshold are not weighted here. Include them in credit or market risk.";
            run.report_table(Severity::Info, &OWN_FUNDS, message);
        }
        let [shares, additional, tier_2] = funds.by_tier("significant");
        tiers.deduct(&rules, "significant holdings other than shares", [Vec::new(), additional, tier_2]);
        let items = [shares, funds.figures("threshold")].concat();
        if !items.is_empty() {
            tiers.threshold_items(run, items);
        }

        for (net, key) in tiers.net.iter_mut().zip(KEYS) {
            *net = net.clone().named(rules.rule(key).label).cited(rules.rule(key));
        }
        run.publish(KEYS[0], &tiers.net[0]);
        run.publish(KEYS[1], &tiers.net[1]);
        tiers
    }

    /// What a tier cannot bear passes to the one above. Only common equity can turn negative.
    fn deduct(&mut self, rules: &Rules, stage: &str, deductions: [Vec<Figure>; 3]) {
        let mut passed_up = None;
        for (tier, mut due) in deductions.into_iter().enumerate().rev() {
            due.extend(passed_up.take());
            if due.is_empty() {
                continue;
            }
            self.steps[tier].extend(due.iter().map(less));
            let mut left = due.iter().fold(self.net[tier].clone(), |left, due| left - due);
            if tier > 0 {
                let short = (-&left).at_least_zero().named(format_args!("{} short of {stage}", NAMES[tier]));
                let short = short.cited(rules.rule("corresponding"));
                self.steps[tier].push(short.clone());
                (left, passed_up) = (left.at_least_zero(), Some(short));
            }
            self.net[tier] = left.named(format_args!("{} after {stage}", NAMES[tier]));
        }
    }

    fn small_holdings(&mut self, rules: &Rules, funds: &OwnFunds) {
        let threshold = (rules.get("small.threshold") * self.net[0].at_least_zero()).named("Most small holdings");
        let all = Capped::new(funds.sum("small", "Small holdings"), threshold);
        if !all.offered.value().is_ok_and(|all| all.is_zero()) {
            let share = |held: &Figure| {
                (&all.over * held / &all.offered)
                    .named(format_args!("{}, over the limit", held.label().unwrap_or_default()))
            };
            self.deduct(rules, "small holdings", funds.by_tier("small").map(|held| held.iter().map(share).collect()));
        }
        self.capped.push(all);
    }

    fn threshold_items(&mut self, run: &mut Run, items: Vec<Figure>) {
        let (rules, base) = (run.rules.clone(), self.net[0].clone());
        let each = (rules.get("threshold.each") * base.at_least_zero()).named("Most of each threshold item");
        let without =
            items.iter().fold(base, |left, item| left - item).named("Common equity without the threshold items");
        let cap = share_of_the_sum(&without, &rules.get("threshold.together")).named("Most of all threshold items");
        let mut capped: Vec<_> = items.into_iter().map(|item| Capped::new(item, each.clone())).collect();
        let left = Figure::sum(capped.iter().map(|item| item.counted.clone())).named("Threshold items together");
        let together = Capped::new(left, cap);

        run.publish("threshold_items", &together.counted);
        let assets = rules.get("threshold.weight") * &together.counted;
        self.threshold_assets = Some(assets.named("Weighted assets for threshold items"));
        let message = "Threshold items that are not deducted are weighted here. Leave them out of credit risk.";
        run.report_table(Severity::Info, &OWN_FUNDS, message);
        capped.push(together);
        let over = capped.iter().map(|item| item.over.clone()).collect();
        self.deduct(&rules, "threshold items", [over, Vec::new(), Vec::new()]);
        self.capped.extend(capped);
    }

    pub fn show(self, run: &mut Run) {
        let notes = [
            "Most deductions fall on common equity, as does whatever the lower tiers cannot bear.",
            "Deductions beyond this tier pass to common equity.",
            "Dated debt is shown after amortisation. Deductions beyond this tier pass to additional tier 1.",
        ];
        for ((note, steps), net) in notes.into_iter().zip(self.steps).zip(&self.net) {
            pictures::tier(run, note, steps, net);
        }
        pictures::limits(
            run,
            "Provisions over their limit do not count. Assets over theirs are deducted.",
            self.capped,
        );
    }
}
