//! Lessons, slides and the glossary.

pub mod glossary;
mod lesson;
mod scene;
mod text;

pub use lesson::{Input, Lesson, Step, lesson, lessons};
pub use scene::{Scene, Slide, slides};
pub use text::{Move, Piece, pieces, quoted};
