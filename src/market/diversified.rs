//! The diversified and liquid part of an equity portfolio.

use std::cmp::Reverse;

use super::position::{Position, is_zero, total};
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::order::Order as _;
use crate::rulebook::Rules;

/// The most that one issuer can add to the diversified portfolio, or nothing if there is no such portfolio.
///
/// The limit refers to that portfolio itself, so the cap solves c = limit × Σ min(|position|, c). With the k largest
/// issuers capped, c = limit × (sum of the others) ÷ (1 − limit × k). The smallest k that fits gives the largest c.
pub fn cap(rules: &Rules, listed: &[Position]) -> Option<Figure> {
    match solve(rules, listed) {
        Ok(cap) => cap.filter(|cap| !is_zero(cap)),
        Err(gap) => Some(Figure::withheld(gap).named("Cap per issuer")),
    }
}

fn solve(rules: &Rules, listed: &[Position]) -> Result<Option<Figure>, Gap> {
    let limit = rules.get("equity.diversified.limit");
    let sized = listed.iter().map(|position| Ok((position.absolute(Trace::Bare).value()?, position.clone())));
    let mut sized = sized.collect::<Result<Vec<_>, Gap>>()?;
    sized.order_by_key(|(size, _)| Reverse(*size));

    let room = |capped: usize| {
        (Figure::constant(1) - &limit * Figure::constant(capped).named("Issuers above the cap")).in_unit(Unit::Percent)
    };
    let mut others = Figure::sum(sized.iter().map(|(size, _)| Figure::bare(Ok(*size))));
    for (capped, (size, _)) in sized.iter().enumerate() {
        if room(capped).value()? <= 0.into() {
            break;
        }
        let size = Figure::bare(Ok(*size));
        if size.at_most(&(&limit * &others / room(capped)))? {
            let others: Vec<_> = sized[capped..].iter().map(|(_, position)| position.clone()).collect();
            let others =
                total(Trace::Full, others, Position::absolute).named("Positions of the issuers within the cap");
            return Ok(Some(
                (&limit * others / room(capped)).named("Cap per issuer").cited(rules.rule("equity.diversified.limit")),
            ));
        }
        others = others - size;
    }
    Ok(None)
}
