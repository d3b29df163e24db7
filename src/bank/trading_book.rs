//! Large exposures read only the exposures, so a security in the market's positions does not reach the limits.

use super::part::LARGE_EXPOSURES;
use crate::report::Severity;
use crate::run::Run;
use crate::table::Row;

const SECURITIES: [&str; 4] = ["bond", "floating-bond", "convertible", "equity"];

pub fn report_missing_issuers(run: &mut Run) {
    let sheet = |name| super::CALCULATOR.table(name).map(|spec| run.sheet(spec));
    let (Some(_), Ok(positions), Ok(exposures)) = (run.part(LARGE_EXPOSURES), sheet("positions"), sheet("exposures"))
    else {
        return;
    };
    let is_security = |row: &Row| row.choice("instrument").is_ok_and(|instrument| SECURITIES.contains(&instrument));
    let Some(first) = positions.rows_with("instrument").find(is_security) else { return };
    let has_some = exposures.rows_with("trading_book").any(|row| row.choice("trading_book") == Ok("yes"));
    let severity = if has_some { Severity::Info } else { Severity::Warning };
    let message = "Bonds and shares in this table do not count toward the limits on large exposures. \
                   Keep each issuer's net long position in the exposures too, with trading_book set to yes.";
    run.problems.push(positions.problem(severity, first.index, "instrument", message));
}
