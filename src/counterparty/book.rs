//! The tables, with their rows sorted into netting sets. Workings return to it for any row that a reader opens.

use std::fmt::Display;
use std::sync::Arc;

use foldhash::HashMap;

use super::settings::Method;
use super::tables::{AGREEMENTS, DERIVATIVES, MARGIN, PAYMENT_LEGS, PROFILES};
use super::trade::Trade;
use crate::cell::{Currency, Rating};
use crate::figure::{Figure, Gap, Trace};
use crate::rates::Rates;
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::{Name, Row, Sheet};

/// Indices of rows in one table.
pub type Rows = Arc<[usize]>;

pub struct Book {
    pub rules: Arc<Rules>,
    pub rates: Rates,
    pub method: Method,
    /// Fails if the chosen method cannot be used. Nothing is measured then.
    pub check: Result<(), Gap>,
    pub derivatives: Sheet,
    pub agreements: Sheet,
    pub margin: Sheet,
    pub legs: Sheet,
    pub profiles: Sheet,
    /// In the order of their first trades.
    pub sets: Vec<Set>,
    set_by_name: HashMap<Name, usize>,
    pub trade_by_id: HashMap<Name, usize>,
    legs_by_trade: HashMap<usize, Vec<usize>>,
    pub choices: Choices,
}

/// The settings of the chosen method. Those of the others are never read.
pub struct Choices {
    pub buckets_offset: Result<bool, Gap>,
    pub alpha: Figure,
    /// The column of `profiles` that applies.
    pub profile: Result<&'static str, Gap>,
}

/// A netting set, or a trade outside any.
pub struct Set {
    pub name: Name,
    /// Its first row in `derivatives`.
    pub row: usize,
    pub stands_alone: bool,
    /// Without the exempt ones.
    pub trades: Rows,
    pub agreement: Option<usize>,
    pub margin: Vec<usize>,
    pub profile: Vec<usize>,
    /// Fails if any of its rows is at fault, or a row that may belong to it.
    pub check: Result<(), Gap>,
}

/// Each row that has one of these cells, with the name in the first of them.
fn named_rows<'a>(sheet: &'a Sheet, columns: &'a [&str]) -> impl Iterator<Item = (Row<'a>, Name)> {
    let rows = (0..sheet.len()).map(|index| sheet.row(index, Trace::Bare));
    rows.filter_map(|row| first_name(&row, columns).map(|name| (row, name)))
}

fn first_name(row: &Row, columns: &[&str]) -> Option<Name> {
    Name::read(row, columns.iter().find(|column| row.has(column))?).ok()
}

const SET_OR_ID: &[&str] = &["netting_set", "id"];

impl Book {
    /// Only sorts the rows. `checks` finds what is wrong with them.
    pub fn new(run: &Run, rates: &Rates, method: Method) -> Self {
        let unread = Gap::MissingRule;
        let mut book = Self {
            rules: run.rules.clone(),
            rates: rates.clone(),
            method,
            check: Ok(()),
            derivatives: run.sheet(&DERIVATIVES),
            agreements: run.sheet(&AGREEMENTS),
            margin: run.sheet(&MARGIN),
            legs: run.sheet(&PAYMENT_LEGS),
            profiles: run.sheet(&PROFILES),
            sets: Vec::new(),
            set_by_name: HashMap::default(),
            trade_by_id: HashMap::default(),
            legs_by_trade: HashMap::default(),
            choices: Choices { buckets_offset: Err(unread), alpha: Figure::withheld(unread), profile: Err(unread) },
        };
        book.sort_trades();
        book.attach(book.agreements.clone(), |set, row| set.agreement = set.agreement.or(Some(row)));
        book.attach(book.margin.clone(), |set, row| set.margin.push(row));
        book.attach(book.profiles.clone(), |set, row| set.profile.push(row));
        for (row, id) in named_rows(&book.legs, &["trade"]) {
            if let Some(trade) = book.trade_by_id.get(&id) {
                book.legs_by_trade.entry(*trade).or_default().push(row.index);
            }
        }
        book
    }

    fn sort_trades(&mut self) {
        let mut trades: Vec<Vec<usize>> = Vec::new();
        for (row, name) in named_rows(&self.derivatives, SET_OR_ID) {
            let stands_alone = !row.has("netting_set");
            if let Some(id) = if stands_alone { Some(name.clone()) } else { Name::optional(&row, "id") } {
                self.trade_by_id.entry(id).or_insert(row.index);
            }
            let set = *self.set_by_name.entry(name.clone()).or_insert(self.sets.len());
            if set == self.sets.len() {
                trades.push(Vec::new());
                self.sets.push(Set {
                    name,
                    row: row.index,
                    stands_alone,
                    trades: Rows::default(),
                    agreement: None,
                    margin: Vec::new(),
                    profile: Vec::new(),
                    check: Ok(()),
                });
            }
            trades[set].extend((!row.has("exemption")).then_some(row.index));
        }
        self.sets.iter_mut().zip(trades).for_each(|(set, trades)| set.trades = trades.into());
    }

    fn attach(&mut self, sheet: Sheet, attach: impl Fn(&mut Set, usize)) {
        for (row, name) in named_rows(&sheet, &["netting_set"]) {
            if let Some(set) = self.set_by_name.get(&name) {
                attach(&mut self.sets[*set], row.index);
            }
        }
    }

    pub fn set_of_trade(&self, row: &Row) -> Option<usize> {
        self.set_by_name.get(&first_name(row, SET_OR_ID)?).copied()
    }

    /// The netting set that a row of another table names.
    pub fn set_named_in(&self, row: &Row) -> Result<usize, Gap> {
        let name = Name::read(row, "netting_set")?;
        self.set_by_name.get(&name).copied().ok_or_else(|| {
            let remedy = "Use a netting set of that table, or the id of a trade outside any.";
            row.refuse("netting_set", format_args!("The derivatives table has no netting set “{name}”. {remedy}"))
        })
    }

    pub fn legs_of(&self, trade: usize) -> &[usize] {
        self.legs_by_trade.get(&trade).map_or(&[], Vec::as_slice)
    }

    pub fn agreement(&self, set: &Set, trace: Trace) -> Option<Row<'_>> {
        set.agreement.map(|row| self.agreements.row(row, trace))
    }

    pub fn trade<T>(&self, row: usize, trace: Trace, read: impl FnOnce(&Trade) -> T) -> T {
        read(&Trade { book: self, row: &self.derivatives.row(row, trace) })
    }

    pub fn over_trades(
        self: &Arc<Self>,
        trace: Trace,
        rows: &Rows,
        term: impl Fn(&Trade) -> Figure + Send + Sync + 'static,
    ) -> Figure {
        let book = self.clone();
        total(trace, rows, move |row, trace| book.trade(*row, trace, &term))
    }

    pub fn market_value(self: &Arc<Self>, set: &Set, trace: Trace) -> Figure {
        self.over_trades(trace, &set.trades, |trade| trade.market_value())
            .named(format_args!("Market value, {}", set.name))
    }

    /// The remaining maturity of the set's shortest or longest trade.
    pub fn extreme_maturity(&self, set: &Set, longest: bool, trace: Trace) -> Figure {
        let maturity = |row: usize, trace| self.derivatives.row(row, trace).figure("maturity");
        // A maturity at fault comes first, so that its gap spreads.
        let rank =
            |row: &usize| maturity(*row, Trace::Bare).value().ok().map(|years| if longest { -years } else { years });
        maturity(set.trades.iter().copied().min_by_key(rank).unwrap_or(set.row), trace)
    }

    pub fn is_investment_grade(&self, rating: Rating) -> bool {
        self.rules.rule("counterparty.investment_grade").values.iter().any(|grade| rating.at_least(grade))
    }

    /// An empty cell means the reporting currency.
    pub fn currency(&self, row: &Row, column: &str) -> Result<Currency, Gap> {
        if row.has(column) { self.rates.currency(row, column) } else { self.rates.reporting }
    }

    /// A cell's amount in the reporting currency.
    pub fn amount(&self, row: &Row, column: &str) -> Figure {
        self.amount_in(row, column, "currency")
    }

    pub fn amount_in(&self, row: &Row, column: &str, currency_column: &str) -> Figure {
        let amount = row.figure_in(column, currency_column);
        match self.currency(row, currency_column) {
            Ok(currency) if self.rates.is_foreign(currency) => (self.rates.convert(amount.clone(), currency))
                .named(format_args!("{}, converted", amount.label().unwrap_or_default())),
            currency => amount.provided(currency.map(drop)),
        }
    }

    /// Makes a figure the step that a rule describes, for one trade or set.
    pub fn step(&self, figure: Figure, rule: &str, of: impl Display) -> Figure {
        let rule = self.rules.rule(rule);
        figure.named(format_args!("{}, {of}", rule.label)).cited(rule)
    }
}

/// A sum with a term for each item.
pub fn total<T: Send + Sync + 'static>(
    trace: Trace,
    items: &Arc<[T]>,
    term: impl Fn(&T, Trace) -> Figure + Send + Sync + 'static,
) -> Figure {
    let items = items.clone();
    Figure::total(trace, items.len(), move |index, trace| term(&items[index], trace))
}

/// A choice whose empty cell means that none applies, which gives an empty text.
pub fn chosen(row: &Row, column: &str) -> Result<&'static str, Gap> {
    row.optional(column, Row::choice).unwrap_or(Ok(""))
}

/// For a figure whose formula depends on cells that may be at fault.
pub fn or_withheld(figure: Result<Figure, Gap>) -> Figure {
    figure.unwrap_or_else(Figure::withheld)
}
