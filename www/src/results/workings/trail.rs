//! The way from a figure on the screen down to the step that is open, such that the next report can retrace it.

use std::rc::Rc;
use std::sync::Arc;

use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::report::Problems;
use basel_workbench::internal::report::exhibit::{Body, Exhibit, Listing, Turn};
use basel_workbench::internal::rulebook::Rules;
use basel_workbench::{Case, Report};

use crate::results::listing::figure_in;
use crate::results::picture;
use crate::results::state::Path;
use crate::results::view::source;

/// How far a step may move among its neighbours, as rows are added and removed, and still be found by its name.
const DRIFT: usize = 40;

/// Where in a report a figure is found.
#[derive(Clone)]
pub enum Home {
    Key(String),
    Summary,
    Parameter { part: Option<&'static str>, key: &'static str },
    Picture(Rc<str>),
    Listing { title: Rc<str>, part: Part, row: usize, column: usize },
}

/// Which of an exhibit's tables.
#[derive(Clone, Debug)]
pub enum Part {
    Whole,
    /// The positions in one band of a ladder.
    Band(usize),
    At(Path),
}

impl Part {
    pub fn listing(&self, exhibit: &Exhibit) -> Option<Listing> {
        Some(match (self, exhibit.body()) {
            (Self::Band(band), Body::Ladder(ladder)) => ladder.bands.get(*band)?.positions.clone(),
            (Self::At(path), _) => exhibit.listing_at(path),
            _ => exhibit.listing(),
        })
    }
}

/// One row of the pick with this title.
#[derive(Clone)]
pub struct Picked {
    pub title: Rc<str>,
    pub turn: Turn,
}

impl Picked {
    fn exhibits(&self, report: &Report) -> Option<Arc<[Exhibit]>> {
        let pick = report.detail.exhibits.iter().find(|exhibit| *exhibit.title == *self.title)?.pick()?;
        Some(pick.exhibits(pick.picked(std::slice::from_ref(&self.turn))))
    }
}

/// Figures that are built only when asked for, since there may be a million.
struct Neighbours {
    count: usize,
    get: Box<dyn Fn(usize) -> Option<Figure>>,
}

#[derive(Clone)]
struct Step {
    index: usize,
    among: usize,
    label: Option<String>,
}

#[derive(Clone)]
pub struct Trail {
    home: Home,
    picked: Option<Picked>,
    steps: Vec<Step>,
    /// Of the last step's operands.
    pub page: usize,
}

impl Home {
    pub fn listing(title: &str, band: Option<usize>) -> Self {
        Self::Listing { title: title.into(), part: band.map_or(Part::Whole, Part::Band), row: 0, column: 0 }
    }

    pub fn at(&self, row: usize, column: usize) -> Self {
        match self {
            Self::Listing { title, part, .. } => {
                Self::Listing { title: title.clone(), part: part.clone(), row, column }
            }
            other => other.clone(),
        }
    }

    fn figures(&self, picked: Option<&Picked>, report: &Report, case: &Case) -> Option<Neighbours> {
        let detail = &report.detail;
        let of_row = picked.and_then(|picked| picked.exhibits(report));
        let exhibit =
            |title: &str| of_row.as_deref().unwrap_or(&detail.exhibits).iter().find(|exhibit| exhibit.title == title);
        let figures = match self {
            Self::Key(key) => vec![detail.figures.get(key)?.clone()],
            Self::Summary => detail.summary.clone(),
            Self::Parameter { part, key } => {
                let (report, case) = source(report, case, *part);
                let rules = Rules::new(report.detail.rulebook?, &case.overrides, &mut Problems::default());
                rules.has(key).then(|| rules.list(key).to_vec())?
            }
            Self::Picture(title) => picture::figures(exhibit(title)?.body()),
            &Self::Listing { ref title, ref part, column, .. } => {
                let listing = part.listing(exhibit(title)?)?;
                let count = listing.row_count;
                let get = move |row: usize| figure_in(&listing.rows(row..row + 1).next()?, column).cloned();
                return Some(Neighbours { count, get: Box::new(get) });
            }
        };
        Some(Neighbours { count: figures.len(), get: Box::new(move |index| figures.get(index).cloned()) })
    }
}

impl Neighbours {
    fn operands(figure: &Figure) -> Self {
        let parent = figure.clone();
        Self { count: figure.operand_count(), get: Box::new(move |index| parent.operands(index..index + 1).pop()) }
    }
}

impl Step {
    fn new(figure: &Figure, index: usize, among: usize) -> Self {
        Self { index, among, label: figure.label().map(str::to_owned) }
    }

    /// By its name if it has moved, and by its place if it has been renamed.
    fn find(&mut self, neighbours: &Neighbours) -> Option<Figure> {
        let nearby = (0..=DRIFT).flat_map(|away| [self.index.checked_add(away), self.index.checked_sub(away)]);
        let mut nearby = nearby.flatten().filter_map(|index| Some((index, (neighbours.get)(index)?)));
        let in_place = || Some((self.index, (neighbours.get)(self.index).filter(|_| neighbours.count == self.among)?));
        let (index, figure) = nearby.find(|(_, figure)| figure.label() == self.label.as_deref()).or_else(in_place)?;
        (self.index, self.among) = (index, neighbours.count);
        Some(figure)
    }
}

impl Trail {
    pub fn to(figure: &Figure, home: Home, picked: Option<Picked>, report: &Report, case: &Case) -> Self {
        let step = home.figures(picked.as_ref(), report, case).map(|Neighbours { count, get }| {
            let position = |same: &dyn Fn(Figure) -> bool| (0..count).find(|index| get(*index).is_some_and(same));
            let index = match home {
                Home::Listing { row, .. } => Some(row),
                _ => position(&|other| other.identity() == figure.identity())
                    .or_else(|| position(&|other| other.label() == figure.label())),
            };
            Step::new(figure, index.unwrap_or(count), count)
        });
        Self { home, picked, steps: step.into_iter().collect(), page: 0 }
    }

    /// The figures along the way, as far as this report has them. A half-typed cell may hide a step for a moment,
    /// so the steps beyond are kept.
    pub fn retrace(&mut self, report: &Report, case: &Case) -> Vec<Figure> {
        let mut figures = Vec::new();
        let mut neighbours = self.home.figures(self.picked.as_ref(), report, case);
        for step in &mut self.steps {
            let Some(figure) = neighbours.and_then(|neighbours| step.find(&neighbours)) else { break };
            neighbours = Some(Neighbours::operands(&figure));
            figures.push(figure);
        }
        figures
    }

    pub fn cut_to(&self, length: usize) -> Self {
        let page = if length == self.steps.len() { self.page } else { 0 };
        Self {
            home: self.home.clone(),
            picked: self.picked.clone(),
            steps: self.steps.iter().take(length).cloned().collect(),
            page,
        }
    }

    pub fn down_to(mut self, operand: &Figure, index: usize, among: usize) -> Self {
        self.steps.push(Step::new(operand, index, among));
        self.on_page(0)
    }

    pub fn on_page(self, page: usize) -> Self {
        Self { page, ..self }
    }

    pub fn depth(&self) -> usize {
        self.steps.len()
    }

    /// The key that the trail starts from, if it does from one.
    pub fn key(&self) -> Option<&str> {
        if let Home::Key(key) = &self.home { Some(key) } else { None }
    }
}
