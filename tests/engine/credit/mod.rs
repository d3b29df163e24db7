//! Credit risk. Unless a test says otherwise, its expected values are worked by hand from the rule that it names.

mod bad_input;
mod collateral;
mod contradictions;
mod derivatives;
mod irb;
mod irb_cover;
mod mortgages;
mod other_classes;
mod properties;
mod protection;
mod published;
mod rated;
mod repos;

use basel_workbench::{Case, Severity};

use crate::support::{Bank, Outcome};

const CH: &str = "swiss-ch";
const BIS: &str = "swiss-bis";
const BASEL_II: &str = "basel-2004";
const BASEL_III: &str = "basel-2017";
const ALL: [&str; 4] = [CH, BIS, BASEL_II, BASEL_III];

/// Amounts are in the rulebook's own currency, and a dollar is worth one.
fn book(rules: &str, rows: &[impl AsRef<str>]) -> Bank {
    Bank(Case::new("credit", rules)).with("exposures", rows).table("rates", "currency,spot", &["USD,1"])
}

/// One exposure of 100, with the id L.
fn loan(rules: &str, cells: &str) -> Bank {
    book(rules, &[format!("id=L amount=100 {cells}")])
}

impl Bank {
    fn covered(self, rows: &[&str]) -> Self {
        self.with("covers", rows)
    }

    #[track_caller]
    fn weighs(&self, assets: &str) -> Outcome {
        let outcome = self.run();
        outcome.is("rwa", assets);
        crate::examples::assert_workings_recompute(&outcome.0);
        outcome
    }

    #[track_caller]
    fn weighs_about(&self, assets: f64) -> Outcome {
        let outcome = self.run();
        outcome.near("rwa", assets, 1e-5);
        crate::examples::assert_workings_recompute(&outcome.0);
        outcome
    }
}

/// The weight of one exposure in percent, before multipliers.
#[track_caller]
fn weight(rules: &str, cells: &str) -> f64 {
    (loan(rules, cells).run().float("exposure.L.weight") * 1e10).round() / 1e8
}

/// Its weights under the four rulebooks.
#[track_caller]
fn weights(cells: &str) -> [f64; 4] {
    ALL.map(|rules| weight(rules, cells))
}
