//! One exposure's way from its gross amount to its capital.

use super::{Listing, row};
use crate::figure::Figure;

pub struct Path {
    pub stages: Vec<PathStage>,
}

pub struct PathStage {
    pub label: String,
    pub total: Figure,
    /// What the total is made of. May be empty.
    pub parts: Vec<PathPart>,
}

pub struct PathPart {
    /// Parts with the same label look alike in every stage.
    pub label: String,
    pub amount: Figure,
    /// A conversion factor or a weight.
    pub rate: Option<Figure>,
}

impl Path {
    pub(super) fn listing(&self) -> Listing {
        let mut rows = Vec::new();
        for stage in &self.stages {
            rows.push(row![stage.label.as_str(), "", &stage.total].total());
            rows.extend(stage.parts.iter().map(|part| row![part.label.as_str(), part.rate.as_ref(), &part.amount]));
        }
        Listing::new(&["Stage", "Rate", "Amount"], rows)
    }
}
