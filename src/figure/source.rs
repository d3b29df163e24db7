//! What a workbook must know of a step, beyond the workings that a reader sees.

use super::Figure;
use crate::rulebook::Rule;

#[derive(Clone)]
pub(crate) enum Source {
    /// A rule's value, by its place in the rule's list. The step may cite another rule.
    Parameter(&'static Rule, usize),
    /// Why a number that moves with the inputs has no workings.
    Frozen(&'static str),
    /// The same value, by steps that hold for other inputs too.
    General(Figure),
    /// A grouped sum whose terms are the rules themselves, and not the scenarios of a simulation.
    Prescribed,
}

impl Figure {
    /// Marks a constant that was worked out from the inputs, with a sentence on how. Counts and choices need no mark.
    pub(crate) fn frozen(self, reason: &'static str) -> Self {
        self.sourced(Source::Frozen(reason))
    }

    /// For a step that shows only the branch taken. A workbook takes `general` in its place, with that one's label.
    pub(crate) fn in_general(self, general: Self) -> Self {
        self.sourced(Source::General(general))
    }

    pub(crate) fn sourced(self, source: Source) -> Self {
        self.edit(|node| node.source = Some(source))
    }

    pub(crate) fn source(&self) -> Option<&Source> {
        self.node.as_ref()?.source.as_ref()
    }

    /// The operands as the operation takes them: unnamed and repeated ones too, but no terms of a total.
    pub(crate) fn arguments(&self) -> &[Figure] {
        self.node.as_ref().map_or(&[], |node| &node.operands)
    }
}
