//! Capture extraction in general: finding a match's groups where no fixed offset or separator does it.

use super::backtrack::{Backtracked, Choices};
use super::input::Input;
use super::positions::Positions;
use super::simulation::{simulate, Room, ABSENT};
use super::tables::Tables;
use crate::text::Span;

/// The tables that find the groups of one rule.
pub struct Captures {
    /// One ordered tree, which starts at its last position.
    pub positions: Positions,
    /// The tree as lists of choices, unless backtracking cannot run it.
    pub choices: Option<Choices>,
    pub room: Room,
}

impl Captures {
    /// The start and the end of each group in the match at `span`. `None` if a test needs more input to choose.
    /// `WORDS` is at least what `room` takes with so many `SLOTS`.
    #[inline(never)]
    pub fn extract<const SLOTS: usize, const WORDS: usize>(
        &self,
        tables: &Tables,
        input: Input<'_>,
        span: Span,
    ) -> Option<[usize; SLOTS]> {
        let mut slots = [ABSENT; SLOTS];
        let quick = |choices: &Choices| {
            choices.backtrack(&self.positions, tables, input, span.clone(), &mut slots)
        };
        match self.choices.as_ref().map_or(Backtracked::GaveUp, quick) {
            Backtracked::Found => {}
            Backtracked::Starved => return None,
            Backtracked::GaveUp => self.simulate::<WORDS>(tables, input, span, &mut slots)?,
        }
        Some(slots)
    }

    #[inline(never)]
    fn simulate<const WORDS: usize>(
        &self,
        tables: &Tables,
        input: Input<'_>,
        span: Span,
        slots: &mut [usize],
    ) -> Option<()> {
        simulate(&self.positions, self.room, &mut [ABSENT; WORDS], tables, input, span, slots)
    }
}
