//! A sum over several exposures that the weight of one depends on, such as the loans on one property.

use foldhash::HashMap;
use rust_decimal::Decimal;

use super::book::Book;
use super::exposure::Exposure;
use super::links::Lists;
use crate::figure::{Figure, Gap, Trace};

pub type Value = Result<Decimal, Gap>;

#[derive(Default)]
pub struct Pools {
    names: HashMap<String, usize>,
    /// Rows in rising order, each with its pool.
    pool_of: Vec<(usize, usize)>,
    /// Only a reader needs these.
    members: std::sync::OnceLock<Lists>,
    pub sums: Vec<Value>,
}

/// Where a book keeps some pools, and what each row adds to its own.
#[derive(Clone, Copy)]
pub struct Pooled {
    pub pools: fn(&Book) -> Option<&Pools>,
    pub measure: fn(&Exposure) -> Result<Figure, Gap>,
}

impl Pools {
    /// Gives the number of the pool.
    pub fn add(&mut self, name: String, row: usize, amount: Value) -> usize {
        let pool = *self.names.entry(name).or_insert(self.sums.len());
        if pool == self.sums.len() {
            self.sums.push(Ok(Decimal::ZERO));
        }
        self.sums[pool] = (Figure::bare(self.sums[pool]) + Figure::bare(amount)).value();
        self.pool_of.push((row, pool));
        pool
    }

    fn members(&self, pool: usize) -> &[usize] {
        self.members
            .get_or_init(|| Lists::new(self.pool_of.iter().map(|(row, pool)| (*pool, *row)).collect()))
            .get(pool)
    }
}

impl Pooled {
    /// The sum of the pool that an exposure is in, or its own amount if it is in none.
    pub fn around(self, exposure: &Exposure) -> Result<Figure, Gap> {
        let pool_of = (self.pools)(exposure.book).map_or(&[][..], |pools| &pools.pool_of);
        match pool_of.binary_search_by_key(&exposure.row.index, |(row, _)| *row) {
            Ok(place) => Ok(self.total(exposure, pool_of[place].1)),
            Err(_) => (self.measure)(exposure),
        }
    }

    pub fn total(self, exposure: &Exposure, pool: usize) -> Figure {
        let Some(pools) = (self.pools)(exposure.book) else { return Figure::withheld(Gap::Undefined) };
        let sum = pools.sums.get(pool).copied().unwrap_or(Ok(Decimal::ZERO));
        if exposure.row.trace == Trace::Bare {
            return Figure::bare(sum);
        }
        let book = exposure.book.clone();
        Figure::summed(sum, pools.members(pool).len(), move |term, trace| {
            let row = book.exposures.row((self.pools)(&book).map_or(0, |pools| pools.members(pool)[term]), trace);
            let measured =
                Exposure::read(&book, &row).and_then(|member| Ok(member.named((self.measure)(&member)?, "Exposure")));
            measured.unwrap_or_else(Figure::withheld)
        })
    }
}
