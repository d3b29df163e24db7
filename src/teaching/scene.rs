//! What a lesson's step or a slide shows of a result.

use serde::Deserialize;

use crate::order::Order as _;
use crate::report::Report;
use crate::report::exhibit::{Body, Exhibit};

/// A table with more rows or columns cannot be read from the back of a room.
const LARGEST_TABLE: (usize, usize) = (10, 6);

/// It names things, and so holds for the next report too. An empty one is the headline with its main parts.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scene {
    /// An exhibit's title.
    pub picture: Option<String>,
    /// In a whole bank, the label of the exhibit's part.
    pub part: Option<String>,
    /// By its name, a step of a maturity ladder or a half of a bank's dashboard.
    pub stage: Option<String>,
    /// A figure's key.
    pub figure: Option<String>,
    /// Whether that figure's workings are open.
    pub workings: bool,
}

#[derive(Clone, PartialEq)]
pub struct Slide {
    pub title: String,
    pub scene: Scene,
}

fn stages(exhibit: &Exhibit) -> Vec<&str> {
    match exhibit.body() {
        Body::Ladder(ladder) => ["Positions", "Weighted"]
            .into_iter()
            .chain(ladder.stages.iter().map(|stage| stage.title.as_str()))
            .collect(),
        Body::Dashboard(_) => vec!["Requirement", "Limits"],
        _ => Vec::new(),
    }
}

/// The exhibits of a pick's first row, which have the titles of every row's.
fn picked_from(exhibit: &Exhibit) -> Vec<Exhibit> {
    exhibit.pick().map(|pick| pick.exhibits(0).to_vec()).unwrap_or_default()
}

impl Scene {
    /// The exhibit with this picture's title, or the pick that holds it.
    pub fn exhibit<'a>(&self, report: &'a Report) -> Option<&'a Exhibit> {
        let title = self.picture.as_ref()?;
        let all = || report.detail.exhibits.iter().filter(|exhibit| exhibit.part == self.part.as_deref());
        let holds = |exhibit: &&Exhibit| picked_from(exhibit).iter().any(|inner| inner.title == *title);
        all().find(|exhibit| exhibit.title == *title).or_else(|| all().find(holds))
    }

    /// The index of the stage.
    pub fn step(&self, report: &Report) -> Option<usize> {
        let name = self.stage.as_ref()?;
        stages(self.exhibit(report)?).iter().position(|stage| stage == name)
    }
}

/// The result, and then each picture and small table in the order of the tabs. A ladder has a slide for each step.
pub fn slides(report: &Report) -> Vec<Slide> {
    let mut slides = vec![Slide { title: "The result".to_owned(), scene: Scene::default() }];
    let exhibits = &report.detail.exhibits;
    let mut in_order: Vec<_> = exhibits.iter().collect();
    in_order
        .order_by_key(|own| exhibits.iter().position(|first| (first.part, first.section) == (own.part, own.section)));
    for outer in in_order {
        for exhibit in [outer].into_iter().chain(&picked_from(outer)).filter(|exhibit| suits_a_slide(exhibit)) {
            let slide = |stage: Option<&str>| Slide {
                title: [outer.part, Some(&exhibit.title), stage].into_iter().flatten().collect::<Vec<_>>().join(" · "),
                scene: Scene {
                    picture: Some(exhibit.title.clone()),
                    part: outer.part.map(str::to_owned),
                    stage: stage.map(str::to_owned),
                    ..Scene::default()
                },
            };
            match stages(exhibit).as_slice() {
                [] => slides.push(slide(None)),
                stages => slides.extend(stages.iter().map(|stage| slide(Some(stage)))),
            }
        }
    }
    slides
}

fn suits_a_slide(exhibit: &Exhibit) -> bool {
    match exhibit.body() {
        Body::Pick(_) => false,
        Body::Listing(table) => {
            (1..=LARGEST_TABLE.0).contains(&table.row_count) && table.columns.len() <= LARGEST_TABLE.1
        }
        _ => true,
    }
}
