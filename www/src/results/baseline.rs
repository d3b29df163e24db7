//! The pinned baseline: its report, and the figure in it that stands where one on the screen does.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use basel_workbench::internal::case::Variant;
use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::long_run::Patience;
use basel_workbench::internal::report::exhibit::{Entry, Exhibit, Listing, ListingRow};
use basel_workbench::{Case, Report, Table};

use super::listing::figure_in;
use super::picture;
use super::view::{Shown, View};
use super::workings::Home;
use crate::long_runs;

/// How far a row may have moved in its table and still be found.
const DRIFT: usize = 40;

pub struct Baseline {
    pub name: String,
    pub case: Rc<Case>,
    pub report: Rc<Report>,
    /// It never changes, so what has been built of its pictures and tables is kept, by their addresses.
    pictures: RefCell<HashMap<String, Vec<Figure>>>,
    listings: RefCell<HashMap<String, Option<Rows>>>,
}

struct Rows(Listing, HashMap<usize, Option<ListingRow>>);

impl PartialEq for Baseline {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

pub fn row_name(row: &ListingRow) -> Option<&str> {
    if let Some(Entry::Text(text)) = row.entries.first() { Some(text) } else { None }
}

/// Whether a name holds a row's number, as that of a row without a name of its own does.
fn is_by_place(name: &str) -> bool {
    name.to_lowercase().split("row ").skip(1).any(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit()))
}

/// Namesakes that differ cannot be told apart, and no change is better than a wrong one.
fn namesake(figure: &Figure, others: impl Iterator<Item = Figure>) -> Option<Figure> {
    let mut namesakes = others.filter(|other| other.label() == figure.label());
    namesakes.next().filter(|first| namesakes.all(|other| other.value() == first.value()))
}

impl Baseline {
    /// `kept` serves again if it is for the same inputs. `report` lends the parts of a bank that are the same.
    pub fn of(case: &Case, report: &Report, kept: Option<&Rc<Self>>) -> Option<Rc<Self>> {
        let variant: &Variant = case.baseline()?;
        let kept = kept.filter(|kept| variant.has_inputs_of(&kept.case) && !long_runs::is_waiting(&kept.report));
        if let Some(kept) = kept.filter(|kept| kept.name == variant.name) {
            return Some(kept.clone());
        }
        let case = Rc::new(variant.case(&case.calculator));
        let calculate = || Rc::new(long_runs::calculate_after(&case, Patience::Keystroke, report));
        let report = kept.map_or_else(calculate, |kept| kept.report.clone());
        Some(Rc::new(Self {
            name: variant.name.clone(),
            case,
            report,
            pictures: RefCell::default(),
            listings: RefCell::default(),
        }))
    }

    /// Otherwise rows have been added or deleted, and a row's number may mean another.
    fn has_rows_of(&self, case: &Case) -> bool {
        let rows = |case: &Case, name: &str| case.table(name).map_or(0, Table::len);
        case.tables.keys().chain(self.case.tables.keys()).all(|name| rows(case, name) == rows(&self.case, name))
    }

    /// A pick falls back on a neighbour for a row that it lacks, which would be another row's figures.
    pub fn exhibit(&self, view: &View, title: &str) -> Option<Exhibit> {
        let find = |all: &[Exhibit], title: &str| all.iter().find(|exhibit| exhibit.title == title).cloned();
        let Some(picked) = &view.picked else { return find(&self.report.detail.exhibits, title) };
        let holder = find(&self.report.detail.exhibits, &picked.title)?;
        let pick = holder.pick().filter(|pick| pick.count > 0)?;
        let index = Some(pick.picked(std::slice::from_ref(&picked.turn)))
            .filter(|index| pick.turn(*index).name == picked.turn.name)?;
        let name = &picked.turn.name;
        let is_sure =
            || !is_by_place(name) && (0..pick.count).filter(|other| pick.turn(*other).name == *name).count() == 1;
        (self.has_rows_of(view.case) || is_sure()).then(|| find(&pick.exhibits(index), title))?
    }

    /// By its key if it has one, and otherwise by its name within its picture or table.
    pub fn counterpart(&self, view: &View, Shown { figure, key, .. }: &Shown) -> Option<Figure> {
        if let Some(key) = key {
            return self.report.detail.figures.get(key).cloned();
        }
        if [figure.label(), view.row_name.as_deref()].into_iter().flatten().any(is_by_place)
            && !self.has_rows_of(view.case)
        {
            return None;
        }
        // Namesakes among the rows of a pick differ by their places.
        let of_row = format!("{:?} {}", view.picked.as_ref().map(|picked| &picked.turn), self.has_rows_of(view.case));
        match &view.home {
            Home::Summary if figure.label().is_some() => namesake(figure, self.report.detail.summary.iter().cloned()),
            Home::Picture(title) if figure.label().is_some() => {
                let mut pictures = self.pictures.borrow_mut();
                let build =
                    || self.exhibit(view, title).map(|exhibit| picture::figures(exhibit.body())).unwrap_or_default();
                namesake(figure, pictures.entry(format!("{title}\n{of_row}")).or_insert_with(build).iter().cloned())
            }
            Home::Listing { title, part, row, column } if figure.label().is_some() || view.row_name.is_some() => {
                let mut listings = self.listings.borrow_mut();
                let build = || Some(Rows(part.listing(&self.exhibit(view, title)?)?, HashMap::new()));
                let Rows(listing, built) =
                    listings.entry(format!("{title}\n{of_row}\n{part:?}")).or_insert_with(build).as_mut()?;
                let nearby = (row.saturating_sub(DRIFT)..listing.row_count.min(row + DRIFT)).filter_map(|index| {
                    let other = built.entry(index).or_insert_with(|| listing.rows(index..index + 1).next()).as_ref()?;
                    let is_same_row = view.row_name.as_deref().is_none_or(|name| row_name(other) == Some(name));
                    figure_in(other, *column).filter(|_| is_same_row).cloned()
                });
                namesake(figure, nearby)
            }
            _ => None,
        }
    }
}
