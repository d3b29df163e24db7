//! Exhibits of whichever one of very many rows the reader picks. They are built when it is first picked.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::{Exhibit, Listing, ListingRow, Turn};

type ByIndex<T> = Box<dyn Fn(usize) -> T + Send + Sync>;

pub struct Pick {
    /// What is picked: "Exposure".
    pub noun: &'static str,
    pub count: usize,
    name: ByIndex<String>,
    exhibits: ByIndex<Vec<Exhibit>>,
    followed: Option<(&'static str, ByIndex<usize>)>,
    built: Mutex<HashMap<usize, Arc<[Exhibit]>>>,
}

impl Pick {
    /// `name` must be cheap, since a search asks for every one. Give the exhibits the same titles for every row.
    pub fn new(
        noun: &'static str,
        count: usize,
        name: impl Fn(usize) -> String + Send + Sync + 'static,
        exhibits: impl Fn(usize) -> Vec<Exhibit> + Send + Sync + 'static,
    ) -> Self {
        let (name, exhibits) = (Box::new(name), Box::new(exhibits));
        Self { noun, count, name, exhibits, followed: None, built: Mutex::default() }
    }

    /// The pick follows the row selected in this input table. `row_of` gives an item's row there, counted from 0.
    pub fn following(self, table: &'static str, row_of: impl Fn(usize) -> usize + Send + Sync + 'static) -> Self {
        Self { followed: Some((table, Box::new(row_of))), ..self }
    }

    /// The choice of the item at `index`, which is below `count`.
    pub fn turn(&self, index: usize) -> Turn {
        Turn { index, name: (self.name)(index) }
    }

    /// The item that was chosen, or else the first. One whose name is gone was renamed or deleted, so its place counts.
    pub fn picked(&self, path: &[Turn]) -> usize {
        let in_place = |turn: &Turn| turn.index.min(self.count.saturating_sub(1));
        path.first().map_or(0, |turn| turn.find(self.count, &self.name).unwrap_or_else(|| in_place(turn)))
    }

    /// The item that comes from this row of an input table.
    pub fn of_row(&self, table: &str, row: usize) -> Option<usize> {
        let (_, row_of) = self.followed.as_ref().filter(|(followed, _)| *followed == table)?;
        [row].into_iter().chain(0..self.count).find(|index| *index < self.count && row_of(*index) == row)
    }

    pub fn exhibits(&self, index: usize) -> Arc<[Exhibit]> {
        let build = || if index < self.count { (self.exhibits)(index).into() } else { Arc::default() };
        self.built.lock().unwrap_or_else(PoisonError::into_inner).entry(index).or_insert_with(build).clone()
    }

    /// The tables of one item's exhibits, one under another.
    pub(super) fn listing(&self, path: &[Turn]) -> Listing {
        let index = self.picked(path);
        let (mut columns, mut rows) = (Vec::new(), Vec::new());
        for exhibit in self.exhibits(index).iter() {
            let listing = exhibit.listing();
            rows.push(ListingRow::heading(format!("{}: {}", (self.name)(index), exhibit.title)));
            if columns.is_empty() {
                columns.clone_from(&listing.columns);
            } else {
                rows.push(ListingRow::default().and(listing.columns.iter().cloned()));
                columns.resize(columns.len().max(listing.columns.len()), String::new());
            }
            rows.extend(listing.rows(0..usize::MAX));
        }
        Listing::new(&columns, rows)
    }
}
