use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::examples::assert_workings_recompute;
use crate::support::seeded;

/// Those that both rulebooks take, with their other cells.
const ITEMS: [(&str, &str); 14] = [
    ("reserves", ""),
    ("additional-tier-1", ""),
    ("hybrid", ""),
    ("subordinated-debt", "2.5y,,yes"),
    ("general-provisions", ""),
    ("short-term-subordinated", ""),
    ("goodwill", ""),
    ("own-tier-2", ""),
    ("small-holding", ",cet1"),
    ("small-holding", ",tier-2"),
    ("significant-holding", ",cet1"),
    ("significant-holding", ",additional-tier-1"),
    ("mortgage-servicing-rights", ""),
    ("deferred-tax-temporary", ""),
];

fn funds() -> impl Strategy<Value = Vec<(usize, u32)>> {
    vec((0..ITEMS.len(), 0..60u32), 0..16)
}

fn holding(rules: &str, funds: &[(usize, u32)]) -> Bank {
    let rows = funds.iter().map(|&(item, amount)| format!("{},{amount},{}", ITEMS[item].0, ITEMS[item].1));
    let bank = bank(rules, &rows.chain(["paid-in-capital,150".to_owned()]).collect::<Vec<_>>());
    requiring(bank, &["credit,80", "market,35", "operational,10"]).set("credit_approach", "swiss-bis")
}

/// CAP30 written out plainly, in floating point.
fn tiers_under_cap30(funds: &[(usize, u32)]) -> [f64; 3] {
    let sum = |item| funds.iter().filter(|row| row.0 == item).map(|row| f64::from(row.1)).sum::<f64>();
    let settle =
        |[cet1, at1, t2]: [f64; 3]| [cet1 + (at1 + t2.min(0.0)).min(0.0), (at1 + t2.min(0.0)).max(0.0), t2.max(0.0)];
    let [cet1, at1, t2] = settle([150.0 + sum(0) - sum(6), sum(1), sum(2) + sum(3) / 2.0 + sum(4).min(12.5) - sum(7)]);
    let small = sum(8) + sum(9);
    let deducted = (small - 0.1 * cet1.max(0.0)).max(0.0) / small.max(1.0);
    let [cet1, at1, t2] = settle([cet1 - deducted * sum(8), at1 - sum(11), t2 - deducted * sum(9)]);
    let items = [sum(10), sum(12), sum(13)];
    let without = cet1 - items.iter().sum::<f64>();
    let kept: f64 = items.iter().map(|item| item.min(0.1 * cet1.max(0.0))).sum();
    [without + kept.min(without.max(0.0) * 15.0 / 85.0), at1, t2]
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_tiers_agree_with_the_standard_written_out_plainly(funds in funds()) {
        let outcome = holding(BASEL, &funds).run();
        for (key, expected) in ["cet1", "additional_tier_1", "tier_2"].into_iter().zip(tiers_under_cap30(&funds)) {
            outcome.near(key, expected, 1e-9);
        }
    }

    #[test]
    fn neither_order_nor_splitting_of_rows_matters(rules in select(vec![SWISS, BASEL]), funds in funds()) {
        let split: Vec<_> = funds.iter().rev().flat_map(|&(item, all)| [(item, all / 3), (item, all - all / 3)]).collect();
        let [whole, split] = [funds, split].map(|funds| holding(rules, &funds).run());
        for key in ["tier_1", "tier_2", "surplus"] {
            prop_assert_eq!(whole.value(key), split.value(key));
        }
        assert_workings_recompute(&whole.0);
    }

    #[test]
    fn the_lower_swiss_tiers_never_exceed_tier_1(funds in funds()) {
        let outcome = holding(SWISS, &funds).run();
        let most = outcome.float("tier_1.adjusted").max(0.0);
        prop_assert!(outcome.float("tier_2") + outcome.float("tier_3") <= most + 1e-9);
    }
}
