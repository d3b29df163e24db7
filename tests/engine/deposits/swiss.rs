use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::examples::assert_workings_recompute;
use crate::support::seeded;

const ACCOUNTS: [&str; 5] = ["deposit", "foreign-branch", "exempt-branch", "pillar-3a", "vested-benefits"];

fn owing(accounts: &[impl AsRef<str>]) -> Bank {
    bank("swiss-2012").table("depositors", "depositor,account,amount", accounts)
}

fn covering(assets: &[&str]) -> Bank {
    bank("swiss-2012").set("privileged_deposits", "100").table(
        "cover_assets",
        "asset,amount,maturity,encumbered",
        assets,
    )
}

#[test]
fn a_list_of_depositors_gives_the_cover_and_the_contribution_base() {
    let outcome = Bank::example("deposits-swiss").run();
    outcome.is("privileged_deposits", "380000").is("protected_deposits", "235000").is(REQUIRED, "475000");
    outcome.is(HELD, "540000").is("headroom.collateral", "65000");
}

#[test]
fn deposits_and_pension_savings_each_have_one_limit() {
    for (second, privileged) in [("39999", "99999"), ("40000", "100000"), ("40001", "100000")] {
        for [one, other] in [["deposit", "foreign-branch"], ["pillar-3a", "vested-benefits"]] {
            owing(&[format!("1,{one},60000"), format!("1,{other},{second}")])
                .run()
                .is("privileged_deposits", privileged);
        }
    }
    let in_euros = owing(&["1,deposit,500000"]).set("currency", "EUR").table("rates", "currency,spot", &["CHF,1.05"]);
    in_euros.run().is("privileged_deposits", "105000");
}

#[test]
fn an_exempt_branch_frees_only_what_the_other_offices_leave_of_the_limit() {
    owing(&["1,exempt-branch,90000", "1,deposit,70000"])
        .run()
        .is("privileged_deposits", "100000")
        .is(REQUIRED, "87500");
}

#[test]
fn liquid_assets_need_no_margin_by_exception() {
    let granted = |asset: &str| covering(&[asset]).set("liquid_exception", "yes").run();
    for (maturity, required) in [("91d", "115"), ("3m", "115"), ("92d", "125")] {
        granted(&format!("bank,40,{maturity}")).is(REQUIRED, required);
    }
    for (cash, headroom) in [("99.96", "-0.05"), ("100", "0"), ("100.04", "0.04")] {
        granted(&format!("cash,{cash}")).is("headroom.collateral", headroom);
    }
    for (cash, headroom) in [("124.99", "-0.01"), ("125", "0"), ("125.01", "0.01")] {
        covering(&[&format!("cash,{cash}")]).run().is("headroom.collateral", headroom);
    }
    granted("bank,40").refuses("cover_assets, row 2, maturity");
}

#[test]
fn other_claims_count_only_by_exception() {
    covering(&["parent,90", "leasing,90", "foreign-bank,90,1m"]).run().is(HELD, "0");
    covering(&["parent,90"]).set("parent_confirmation", "yes").run().is(HELD, "90");
    let leasing = |cover| covering(&["leasing,250"]).set("leasing_cover", cover).run();
    leasing("249.99").refuses("at least 250");
    leasing("250").is("headroom.collateral", "0");
    leasing("312.5").is(HELD, "100");
    for (claim, held) in [("149,3m", "74.5"), ("150,3m", "75"), ("151,3m", "75"), ("150,92d", "0")] {
        let bank = covering(&[&format!("foreign-bank,{claim}")]).set("foreign_bank_cover", "250");
        bank.set("domestic_share", "40").run().is(HELD, held);
    }
    covering(&["foreign-bank,9,1m"]).set("foreign_bank_cover", "250").run().refuses("domestic_share");
}

#[test]
fn the_obligation_is_converted_at_a_half_and_weighted() {
    let promising = || covering(&[]).set("payment_obligation", "100");
    promising().set("credit_approach", "swiss-ch").run().is("obligation.rwa", "12.5").is("obligation.capital", "1");
    promising().set("credit_approach", "swiss-bis").run().is("obligation.rwa", "11");
    promising().run().refuses("credit_approach");
}

#[test]
fn bad_input_is_refused_at_its_cell() {
    bank("swiss-2012").run().refuses("privileged_deposits");
    owing(&["1,deposit,5"]).set("privileged_deposits", "5").run().refuses("gives this too");
    for (row, column) in [(",deposit,5", "depositor"), ("1,,5", "account"), ("1,deposit,-5", "amount")] {
        owing(&[row]).run().refuses(&format!("depositors, row 2, {column}")).lacks("privileged_deposits");
    }
    covering(&["mortgage,5,,6"]).run().refuses("cover_assets, row 2, encumbered").lacks(HELD);
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn neither_order_nor_splitting_of_accounts_matters(accounts in vec((0..4u8, 0..5usize, 0..120_000u32), 1..14)) {
        let capped = |who, kinds: [usize; 2]| {
            accounts.iter().filter(|a| a.0 == who && kinds.contains(&a.1)).map(|a| a.2).sum::<u32>().min(100_000)
        };
        let expected = 1.25 * f64::from((0..4).map(|who| capped(who, [0, 1]) + capped(who, [3, 4])).sum::<u32>());
        let split = accounts.iter().rev().flat_map(|&(who, kind, all)| [(who, kind, all / 3), (who, kind, all - all / 3)]);
        for accounts in [accounts.clone(), split.collect()] {
            let rows: Vec<_> = accounts.iter().map(|(who, kind, amount)| format!("{who},{},{amount}", ACCOUNTS[*kind])).collect();
            assert_workings_recompute(&owing(&rows).run().near(REQUIRED, expected, 0.0).0);
        }
    }
}
