//! Privileged deposits, depositor by depositor.

use std::sync::Arc;

use indexmap::IndexMap;

use crate::cell::name_key;
use crate::deposits::rates_for;
use crate::deposits::tables::DEPOSITORS;
use crate::figure::{Figure, Trace};
use crate::report::exhibit::{Body, Exhibit, Listing, Waterfall, row};
use crate::run::Run;
use crate::table::Sheet;

/// A depositor's limit goes to Swiss offices first and to exempt branches last, which leaves the most to be covered.
#[derive(Clone, Copy)]
enum Part {
    Protected,
    Covered,
    Privileged,
    Pension,
}

impl Part {
    fn accounts(self) -> &'static [&'static str] {
        match self {
            Self::Protected => &["deposit"],
            Self::Covered => &["deposit", "foreign-branch"],
            Self::Privileged => &["deposit", "foreign-branch", "exempt-branch"],
            Self::Pension => &["pillar-3a", "vested-benefits"],
        }
    }

    fn label(self) -> &'static str {
        ["At Swiss offices", "At offices that are not exempt", "Privileged deposits", "Privileged pension savings"]
            [self as usize]
    }
}

struct Depositors {
    sheet: Sheet,
    /// For each depositor, the rows and their kinds of account.
    accounts: Vec<Vec<(usize, &'static str)>>,
    limit: Figure,
    pension_limit: Figure,
}

impl Depositors {
    fn name(&self, depositor: usize) -> String {
        self.sheet.row(self.accounts[depositor][0].0, Trace::Bare).title().to_string()
    }

    fn balance(&self, depositor: usize, trace: Trace, keep: impl Fn(&str) -> bool) -> Figure {
        let accounts = self.accounts[depositor].iter().filter(|(_, kind)| keep(kind));
        Figure::sum(accounts.map(|(index, _)| self.sheet.row(*index, trace).figure("amount"))).traced(trace)
    }

    fn part(&self, depositor: usize, part: Part, trace: Trace) -> Figure {
        let limit = if matches!(part, Part::Pension) { &self.pension_limit } else { &self.limit };
        let name = std::fmt::from_fn(|f| f.write_str(&self.name(depositor)));
        let balance = self.balance(depositor, trace, |kind| part.accounts().contains(&kind));
        balance.min(limit).named(format_args!("{}, {name}", part.label()))
    }

    fn listing(self: Arc<Self>) -> Listing {
        let columns = ["Depositor", "All balances", "Privileged deposits", "Privileged pension savings"];
        Listing::lazy(&columns, self.accounts.len(), move |depositor| {
            let name = self.name(depositor);
            let all = self.balance(depositor, Trace::Full, |_| true).named(format_args!("All balances, {name}"));
            row![name, all].and([Part::Privileged, Part::Pension].map(|part| self.part(depositor, part, Trace::Full)))
        })
    }
}

pub fn to_be_covered(run: &mut Run) -> (Figure, Vec<Exhibit>) {
    const LABEL: &str = "Privileged deposits to be covered";
    let (sheet, rules) = (run.sheet(&DEPOSITORS), run.rules.clone());
    if sheet.is_blank() {
        let typed = run.figure("privileged_deposits");
        run.publish("privileged_deposits", &typed);
        return (typed.named(LABEL), Vec::new());
    }
    let (mut accounts, mut check) = (IndexMap::<_, Vec<_>>::new(), Ok(()));
    sheet.read(&mut run.problems, |row| {
        row.figure("amount");
        match (row.text("depositor"), row.choice("account")) {
            (Ok(name), Ok(kind)) => accounts.entry(name_key(name)).or_default().push((row.index, kind)),
            (Err(gap), _) | (_, Err(gap)) => check = Err(gap),
        }
    });
    if run.is_set("privileged_deposits") {
        run.figure("privileged_deposits");
        let message = "The list of depositors gives this too. Clear either this setting or the list.";
        check = Err(run.refuse_setting("privileged_deposits", message));
    }

    let rates = rates_for(run, "privileged.limit");
    let [limit, pension_limit] =
        ["privileged.limit", "privileged.pension_limit"].map(|rule| rates.threshold(&rules.get(rule)));
    let book = Arc::new(Depositors { sheet, accounts: accounts.into_values().collect(), limit, pension_limit });
    let [protected, covered, ordinary, pension] = [Part::Protected, Part::Covered, Part::Privileged, Part::Pension]
        .map(|part| {
            let book = book.clone();
            let total = Figure::total(Trace::Full, book.accounts.len(), move |at, trace| book.part(at, part, trace));
            total.provided(check)
        });
    let (ordinary, pension) =
        (ordinary.named("Privileged deposits, without pension savings"), pension.named(Part::Pension.label()));
    let protected = protected.cited(rules.rule("protected"));
    let covered = covered.named("Privileged deposits at offices that are not exempt");
    let privileged = (&ordinary + &pension).named("Privileged deposits");
    let exempt = (&ordinary - &covered).cited(rules.rule("cover.foreign_branches"));
    let total = (&privileged - exempt).named(LABEL);
    run.publish("privileged_deposits", &privileged);
    run.publish("privileged_deposits.pension", &pension);
    run.publish("protected_deposits", &protected);

    let abroad = (covered - &protected).named("At foreign branches that are not exempt");
    let waterfall = Waterfall { steps: vec![protected, abroad, pension], total: total.clone() };
    let note = "All of these need cover, but only the first counts for contributions to the scheme.";
    let exhibits = vec![
        Exhibit::new("Deposits", "What must be covered", note, || Body::Waterfall(waterfall)),
        Exhibit::new("Deposits", "Depositors", rules.rule("privileged.pension_limit").why, || {
            Body::Listing(book.listing())
        }),
    ];
    (total, exhibits)
}
