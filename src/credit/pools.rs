//! Sums over several exposures that the weight of one depends on: a retail client's, and a property's.

use std::sync::Arc;

use foldhash::HashMap;
use rust_decimal::Decimal;

use super::book::Book;
use super::classes::Class;
use super::conversion::{self, Amounts};
use super::exposure::{Approach, Exposure};
use super::links::Lists;
use super::tables::choices::place;
use crate::cell::name_key;
use crate::collateral::columns::SHORT_RATING;
use crate::figure::{Figure, Gap, Trace};
use crate::report::Severity;
use crate::table::{Kind, Row};

type Value = Result<Decimal, Gap>;
type Measure = fn(&Exposure) -> Result<Figure, Gap>;

/// What the rows of one property must agree on.
const OF_THE_PROPERTY: [&str; 3] = ["property_value", "senior_liens", "equal_liens"];

#[derive(Default)]
pub struct Pools {
    clients: Pool,
    properties: Pool,
    /// One pool, of the retail exposures that make the portfolio.
    portfolio: Pool,
    /// The step of each counterparty's worst short-term rating.
    short_ratings: HashMap<String, usize>,
}

#[derive(Default)]
struct Pool {
    names: HashMap<String, usize>,
    /// Rows in rising order, each with its pool.
    pool_of: Vec<(usize, usize)>,
    members: Lists,
    sums: Vec<Value>,
}

impl Pool {
    fn add(&mut self, name: String, row: usize, amount: Value) -> usize {
        let pool = *self.names.entry(name).or_insert(self.sums.len());
        if pool == self.sums.len() {
            self.sums.push(Ok(Decimal::ZERO));
        }
        self.sums[pool] = (Figure::bare(self.sums[pool]) + Figure::bare(amount)).value();
        self.pool_of.push((row, pool));
        pool
    }

    fn closed(self) -> Self {
        let members = Lists::new(self.pool_of.iter().map(|(row, pool)| (*pool, *row)).collect());
        Self { names: HashMap::default(), members, ..self }
    }

    fn find(&self, row: usize) -> Option<usize> {
        self.pool_of.binary_search_by_key(&row, |(row, _)| *row).ok().map(|place| self.pool_of[place].1)
    }
}

impl Pools {
    pub fn gather(book: &Arc<Book>) -> Self {
        let (mut pools, mut retail, mut first_loans) = (Self::default(), Vec::new(), Vec::new());
        for index in 0..book.exposures.len() {
            let row = book.exposures.row(index, Trace::Bare);
            pools.add_short_rating(&row);
            let may_be_retail = row.has("class") && row.choice("class").is_ok_and(|class| class.ends_with("retail"));
            let is_irb = book.settings.approach == Ok("by-row")
                && row.has("approach")
                && row.choice("approach") != Ok("standardised");
            if !(row.has("property_id") || may_be_retail && !is_irb) {
                continue;
            }
            let Ok(exposure) = Exposure::read(book, &row) else { continue };
            if let (Some(_), Some(Ok(property))) =
                (exposure.property, row.has("property_id").then(|| row.text("property_id")))
            {
                let loan = conversion::gross(&exposure).and_then(|gross| gross.value());
                let pool = pools.properties.add(name_key(property), index, loan);
                first_loans.resize(first_loans.len().max(pool + 1), index);
                let agreed = agree(book, &exposure, first_loans[pool]);
                pools.properties.sums[pool] = agreed.and(pools.properties.sums[pool]);
            } else if is_retail(&exposure) {
                let amount = retail_amount(&exposure).and_then(|amount| amount.value());
                let client = client_name(&exposure).map(|name| pools.clients.add(name, index, amount));
                if !exposure.is_defaulted && is_retail_product(&exposure) {
                    retail.push((index, client, amount));
                }
            }
        }
        let limit = (!retail.is_empty() && book.rules.has("retail.small_clients_only"))
            .then(|| book.threshold("retail.limit", 0, Trace::Bare));
        for (index, client, amount) in retail {
            let total = Figure::bare(client.map_or(amount, |client| pools.clients.sums[client]));
            match limit.as_ref().map_or(Ok(true), |limit| total.at_most(limit)) {
                Ok(false) => {}
                is_small => drop(pools.portfolio.add(String::new(), index, is_small.and(amount))),
            }
        }
        let Self { clients, properties, portfolio, short_ratings } = pools;
        Self {
            clients: clients.closed(),
            properties: properties.closed(),
            portfolio: portfolio.closed(),
            short_ratings,
        }
    }

    fn add_short_rating(&mut self, row: &Row) {
        if row.has("short_rating")
            && let (Ok(step), Ok(name)) = (short_step(row), row.text("counterparty"))
            && row.choice("class") != Ok("securitisation")
        {
            let worst = self.short_ratings.entry(name_key(name)).or_default();
            *worst = step.max(*worst);
        }
    }
}

/// 0 for A-1, and 3 for below A-3.
pub fn short_step(row: &Row) -> Result<usize, Gap> {
    let Kind::Choice(steps) = SHORT_RATING.kind else { return Err(Gap::MissingRule) };
    Ok(place(steps, row.choice("short_rating")?))
}

pub fn worst_short_step(exposure: &Exposure) -> Option<usize> {
    let worst = &exposure.book.pools.get()?.short_ratings;
    let name = (!worst.is_empty() && exposure.row.has("counterparty")).then(|| exposure.row.text("counterparty"))?;
    worst.get(&name_key(name.ok()?)).copied()
}

/// All that this retail client owes.
pub fn client_total(exposure: &Exposure) -> Result<Figure, Gap> {
    let total = of_row(exposure, |pools| &pools.clients, retail_amount)?;
    Ok(exposure.named(total, "Retail exposures to the client"))
}

/// All that the bank has lent on this property.
pub fn property_total(exposure: &Exposure) -> Result<Figure, Gap> {
    Ok(exposure.named(of_row(exposure, |pools| &pools.properties, conversion::gross)?, "Loans on the property"))
}

/// The bank's loans on this property, and those of others that rank with them.
pub fn ranking_equally(exposure: &Exposure) -> Result<Figure, Gap> {
    let own = property_total(exposure)?;
    Ok(if exposure.row.has("equal_liens") { own + exposure.money("equal_liens") } else { own })
}

/// The retail portfolio, as far as it is in the table.
pub fn portfolio(exposure: &Exposure) -> Figure {
    total(exposure, |pools| &pools.portfolio, 0, retail_amount).named("Retail portfolio in this table")
}

pub fn is_retail_product(exposure: &Exposure) -> bool {
    exposure.instrument != "derivatives" || !exposure.rules.has("retail.loans_only")
}

fn of_row(exposure: &Exposure, kind: fn(&Pools) -> &Pool, measure: Measure) -> Result<Figure, Gap> {
    match exposure.book.pools.get().and_then(|pools| kind(pools).find(exposure.row.index)) {
        Some(pool) => Ok(total(exposure, kind, pool, measure)),
        None => measure(exposure),
    }
}

fn total(exposure: &Exposure, kind: fn(&Pools) -> &Pool, pool: usize, measure: Measure) -> Figure {
    let Some(pools) = exposure.book.pools.get().map(kind) else { return Figure::withheld(Gap::Undefined) };
    let sum = pools.sums.get(pool).copied().unwrap_or(Ok(Decimal::ZERO));
    if exposure.row.trace == Trace::Bare {
        return Figure::bare(sum);
    }
    let book = exposure.book.clone();
    Figure::summed(sum, pools.members.get(pool).len(), move |term, trace| {
        let index = book.pools.get().map_or(0, |pools| kind(pools).members.get(pool)[term]);
        let row = book.exposures.row(index, trace);
        let measured = Exposure::read(&book, &row).and_then(|member| Ok(member.named(measure(&member)?, "Exposure")));
        measured.unwrap_or_else(Figure::withheld)
    })
}

fn is_retail(exposure: &Exposure) -> bool {
    exposure.class == Class::Retail && exposure.property.is_none() && exposure.approach == Approach::Standardised
}

/// After conversion, but before provisions and cover.
fn retail_amount(exposure: &Exposure) -> Result<Figure, Gap> {
    let amounts = Amounts::read(exposure)?;
    Ok(amounts.convert(amounts.gross.clone()))
}

fn client_name(exposure: &Exposure) -> Option<String> {
    let name = |column| exposure.row.has(column).then(|| exposure.row.text(column).ok()).flatten().map(name_key);
    // A space is in no name's key, so a group cannot be taken for a client.
    let group = exposure.rules.has("retail.groups").then(|| name("group")).flatten().map(|group| group + " ");
    group.or_else(|| name("counterparty"))
}

fn agree(book: &Book, exposure: &Exposure, first: usize) -> Result<(), Gap> {
    let first_row = book.exposures.row(first, Trace::Bare);
    let value = |row: &Row, column| if row.has(column) { book.money(row, column).value() } else { Ok(Decimal::ZERO) };
    for column in OF_THE_PROPERTY {
        if value(&first_row, column)? != value(exposure.row, column)? {
            let message = format!(
                "Row {} has the same property id, but another amount here. Give the same in both.",
                book.exposures.row_number(first)
            );
            book.note(book.exposures.problem(Severity::Error, exposure.row.index, column, message));
            return Err(Gap::BadInput);
        }
    }
    Ok(())
}
