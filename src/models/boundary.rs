//! Which book an instrument belongs in, and the surcharge for having moved it.

use std::collections::HashSet;

use super::tables::INSTRUMENTS;
use crate::figure::{Figure, Trace};
use crate::report::Severity;
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Name, Row};

const SECTION: &str = "Books";

struct Assignment {
    is_trading: bool,
    rule: &'static str,
    because: &'static str,
}

/// Why the questions stopped short of a book.
enum Stop {
    Unanswered(&'static str),
    BadAnswer,
}

type Outcome = Result<Assignment, Stop>;

fn trading(rule: &'static str, because: &'static str) -> Outcome {
    Ok(Assignment { is_trading: true, rule, because })
}

fn banking(rule: &'static str, because: &'static str) -> Outcome {
    Ok(Assignment { is_trading: false, rule, because })
}

impl Assignment {
    fn book(&self) -> &'static str {
        if self.is_trading { "Trading book" } else { "Banking book" }
    }
}

struct Questions<'a> {
    row: &'a Row<'a>,
    rules: &'a Rules,
}

impl Questions<'_> {
    fn ask(&self, column: &'static str) -> Result<&'static str, Stop> {
        self.row.optional(column, Row::choice).ok_or(Stop::Unanswered(column))?.map_err(|_| Stop::BadAnswer)
    }

    fn is(&self, column: &'static str) -> Result<bool, Stop> {
        Ok(self.ask(column)? == "yes")
    }

    /// The banking book's list overrides the trading book's, which overrides the presumptions.
    fn assign(&self) -> Outcome {
        let has = |rule| self.rules.has(rule);
        let asset = self.ask("asset")?;
        match asset {
            "unlisted_equity" => return banking("book.banking_list", "it is, or rests on, unlisted equity"),
            "real_estate" => return banking("book.banking_list", "it is, or rests on, real estate"),
            "warehoused" => return banking("book.banking_list", "it is, or rests on, assets held to be securitised"),
            "retail_credit" if has("book.retail") => {
                return banking("book.retail", "it is, or rests on, retail or SME credit");
            }
            "hedge_fund" if has("book.hedge_fund") => {
                return banking("book.hedge_fund", "it is, or rests on, a hedge fund");
            }
            "fund" | "hedge_fund" if !self.is_fund_known()? => {
                return banking("book.fund", "too little is known of the fund");
            }
            _ => {}
        }
        match self.ask("restriction")? {
            "legal" => return banking("book.impediment", "it cannot lawfully be sold or fully hedged"),
            "hedge" if has("book.banking_hedge") => {
                return banking("book.banking_hedge", "it hedges an asset that must stay there");
            }
            _ => {}
        }
        if asset == "correlation_trading" && has("book.correlation") {
            return trading("book.correlation", "it is in the correlation trading portfolio");
        }
        if self.is("for_trading")? {
            return trading("book.purpose", "it is held for trading");
        }
        if has("book.desk") && self.is("trading_desk")? {
            return trading("book.desk", "it is managed on a trading desk");
        }
        match self.ask("short")? {
            "equity" => return trading("book.short_equity", "it would leave the banking book net short in an equity"),
            "credit" if has("book.short_credit") => {
                return trading("book.short_credit", "it would leave the banking book net short in credit");
            }
            _ => {}
        }
        if self.ask("origin")? == "underwriting" && has("book.underwriting") {
            return trading("book.underwriting", "it comes from an underwriting commitment");
        }
        match self.presumption(asset)? {
            Some(_) if self.is("deviation")? => {
                banking("book.approval", "the supervisor has set the presumption aside")
            }
            Some((rule, because)) => trading(rule, because),
            None => banking("book.remainder", "it is not held for trading, and no list or presumption covers it"),
        }
    }

    fn is_fund_known(&self) -> Result<bool, Stop> {
        // One answer may settle it, and then the other can stay empty.
        let settling = self.rules.has("book.fund.either");
        match [self.is("look_through"), self.is("daily_prices")] {
            [Ok(answer), _] | [_, Ok(answer)] if answer == settling => Ok(settling),
            [first, second] => first.and(second),
        }
    }

    fn presumption(&self, asset: &str) -> Result<Option<(&'static str, &'static str)>, Stop> {
        let presumed = |because| Ok(Some(("book.presumed", because)));
        match self.ask("origin")? {
            "underwriting" => return presumed("what comes from underwriting is presumed to be held for trading"),
            "market_making" => return presumed("what comes from market-making is presumed to be held for trading"),
            _ => {}
        }
        if self.rules.has("book.presumed_short") && self.ask("short")? != "no" {
            return Ok(Some(("book.presumed_short", "a naked short position is presumed to be held for trading")));
        }
        match (self.ask("form")?, asset) {
            ("option", _) => presumed("an option is presumed to be held for trading"),
            ("outright", "listed_equity") => presumed("listed equity is presumed to be held for trading"),
            ("outright", "fund" | "hedge_fund") => presumed("such a fund is presumed to be held for trading"),
            ("trading_repo", _) if self.rules.has("book.presumed_repo") => {
                Ok(Some(("book.presumed_repo", "a trading-related repo is presumed to be held for trading")))
            }
            _ if self.is("trading_accounts")? => {
                presumed("a trading asset or liability is presumed to be held for trading")
            }
            _ => Ok(None),
        }
    }
}

fn surcharge(row: &Row, rules: &Rules) -> Option<Figure> {
    ["capital_before", "capital_after", "run_off"].into_iter().find(|column| row.has(column))?;
    let saving = (row.figure("capital_before") - row.figure("capital_after")).at_least_zero();
    let left = match row.optional("run_off", Row::figure) {
        Some(share) => {
            let whole = Figure::constant(1);
            let too_much = || row.refuse("run_off", "No more than the whole surcharge can run off. Give at most 100%.");
            let check = share.at_most(&whole).and_then(|fits| if fits { Ok(()) } else { Err(too_much()) });
            (saving * (whole - share)).provided(check)
        }
        None => saving,
    };
    Some(left.named(format_args!("Surcharge, {}", row.title())).cited(rules.rule("book.switch")))
}

/// Assigns each instrument, and gives the surcharges' sum. Nothing if there are no instruments.
pub fn assess(run: &mut Run) -> Option<Figure> {
    let (sheet, rules) = (run.sheet(&INSTRUMENTS), run.rules.clone());
    if sheet.is_blank() {
        return None;
    }
    let (mut names, mut outcomes) = (HashSet::new(), Vec::new());
    sheet.read(&mut run.problems, |row| {
        let is_new = names.insert(Name::new(&row.title().to_string()));
        if !is_new {
            row.refuse("name", "Another row has this name. Give each instrument its own.");
        }
        surcharge(row, &rules);
        outcomes.push((row.index, is_new, Questions { row, rules: &rules }.assign()));
    });
    let (mut lines, mut surcharges) = (Vec::new(), Vec::new());
    for (index, is_new, outcome) in outcomes {
        let row = sheet.row(index, Trace::Full);
        let (name, surcharge) = (row.title().to_string(), surcharge(&row, &rules));
        lines.push(match outcome {
            Ok(own) => {
                let rule = rules.rule(own.rule);
                let doubt = if rule.unverified.is_some() { ", unverified" } else { "" };
                let cite = format!("{}{doubt}", rule.cite);
                let verdict = format!("{}, because {} ({cite}).", own.book(), own.because);
                let figure =
                    Figure::constant(u8::from(own.is_trading)).named(format_args!("In the trading book, {name}"));
                if is_new {
                    run.publish(format!("instrument.{name}.trading_book"), &figure.cited(rule).remarked(&verdict));
                }
                row![name, own.book(), own.because, cite, surcharge.as_ref()]
            }
            Err(stop) => {
                if let Stop::Unanswered(column) = stop
                    && let Some(column) = INSTRUMENTS.column(column)
                {
                    let message = format!("The book depends on this answer. {}", column.help);
                    run.problems.push(sheet.problem(Severity::Warning, index, column.name, message));
                }
                row![name, "Not decided", "an answer is still needed", "", surcharge.as_ref()]
            }
        });
        surcharges.extend(surcharge);
    }
    let note = "The first rule that applies decides. A supervisor may still require the other book.";
    let columns = ["Instrument", "Book", "Because", "Rule", "Surcharge"];
    let width = columns.len() - usize::from(surcharges.is_empty());
    lines.iter_mut().for_each(|line| line.entries.truncate(width));
    run.exhibit(Exhibit::new(SECTION, "Trading book or banking book", note, move || {
        Body::Listing(Listing::new(&columns[..width], lines))
    }));
    let total = Figure::sum(surcharges).cited(rules.rule("book.switch"));
    run.publish("switching_surcharge", &total);
    Some(total)
}
