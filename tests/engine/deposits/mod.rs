//! The sources print no worked example, so the expected values are worked by hand from the rule text.

mod colorado;
mod iowa;
mod swiss;

use basel_workbench::Case;
use basel_workbench::Severity::{Info, Warning};

use crate::support::Bank;

const REQUIRED: &str = "required_collateral";
const HELD: &str = "eligible_collateral";

fn bank(rules: &str) -> Bank {
    Bank(Case::new("deposits", rules))
}
