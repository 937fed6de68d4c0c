//! Lines and columns in a window on a stream, whose earlier text is gone.
//!
//! As text comes in, the position is noted about once for each kilobyte. The position at an offset is then
//! counted on from the *tally* before it, and a window drops its text only up to a tally. Inside a long line of ASCII
//! there is nothing to count, so there the tallies lie further apart.

use alloc::collections::VecDeque;

use super::masks::{self, BLOCK};
use super::position::{counted_offset, first_line_start, is_inside_character, Position};
use crate::scan::Survey;
use crate::text::{meter, Span};

/// The least bytes from one tally to the next, and as many as after a plain step. Tests use few, to have many.
const STEPS: [usize; 2] = if meter::IS_ON { [8, 24] } else { [1024, 7 * 1024] };

/// The position at an offset of the stream.
#[derive(Clone, Copy)]
struct Tally {
    offset: u64,
    position: Position,
}

/// The tallies of a window, in order. The first is at the window's start.
pub(crate) struct Tallies(VecDeque<Tally>);

impl Tallies {
    pub fn new() -> Self {
        Self([Tally { offset: 0, position: Position { line: 1, column: 1 } }].into())
    }

    #[inline]
    fn last(&self) -> Tally {
        self.0[self.0.len() - 1]
    }

    /// Where `tally` lies in the window.
    #[inline]
    fn place_of(&self, tally: Tally) -> usize {
        (tally.offset - self.0[0].offset) as usize
    }

    /// The index of the last tally at or before `offset` in the window.
    fn index_at(&self, offset: usize) -> usize {
        self.0.partition_point(|&tally| self.place_of(tally) <= offset) - 1
    }

    /// Whether the step to the tally at `index` is *plain*: each of its bytes takes one column of one line.
    #[inline]
    fn is_plain_before(&self, index: usize) -> bool {
        self.0.get(index.wrapping_sub(1)).zip(self.0.get(index)).is_some_and(|(from, to)| {
            let columns = to.position.column.wrapping_sub(from.position.column);
            from.position.line == to.position.line && columns as u64 == to.offset - from.offset
        })
    }

    /// The text from the last tally to the next, if the window's `bytes` go on after that.
    #[inline]
    pub fn next_step(&self, bytes: &[u8]) -> Option<Span> {
        let (start, is_plain) =
            (self.place_of(self.last()), self.is_plain_before(self.0.len() - 1));
        let least = start + STEPS[usize::from(is_plain)];
        let end =
            (least..least + 3).find(|&end| !is_inside_character(bytes, end)).unwrap_or(least + 3);
        (end < bytes.len()).then_some(start..end)
    }

    /// Adds the tally after `step`, which has come from [`next_step`](Self::next_step).
    #[inline]
    pub fn add(&mut self, bytes: &[u8], step: Span, survey: Survey) {
        let offset = self.last().offset + step.len() as u64;
        self.0.push_back(Tally { offset, position: self.last().moved(bytes, step, survey) });
    }

    /// The position at `offset` in the window's `bytes`, as `located` counts it.
    pub fn position(&self, bytes: &[u8], offset: usize) -> Position {
        let offset = counted_offset(bytes, 0, offset);
        let index = self.index_at(offset);
        let (tally, passed) = (self.0[index], self.place_of(self.0[index])..offset);
        if self.is_plain_before(index + 1) {
            return Position {
                column: tally.position.column.wrapping_add(passed.len()),
                ..tally.position
            };
        }
        tally.moved(bytes, passed.clone(), Survey::of(&bytes[passed]))
    }

    /// The last offset in the window, up to `limit`, at which the window could start.
    pub fn start_before(&self, limit: usize) -> usize {
        self.place_of(self.0[self.index_at(limit)])
    }

    /// Follows a window that now starts at `offset`, from [`start_before`](Self::start_before).
    pub fn drop_before(&mut self, offset: usize) {
        self.0.drain(..self.index_at(offset));
    }
}

impl Tally {
    /// The position after the text at `span`, which starts at this tally and has this `survey`.
    #[inline]
    fn moved(self, bytes: &[u8], Span { mut start, end }: Span, survey: Survey) -> Position {
        let mut position = self.position;
        if self.offset == 0 {
            start = first_line_start(bytes).min(end);
        }
        let blocks = (start..end).step_by(BLOCK);
        let ends_at = |base: usize| {
            let within = u64::MAX >> (base + BLOCK).saturating_sub(end);
            masks::line_ends(bytes, base) & within
        };
        let lines = match survey.has_returns {
            true => blocks.clone().map(|base| ends_at(base).count_ones() as usize).sum(),
            false => survey.feeds,
        };
        if lines > 0 {
            let last = |base| Some(base + ends_at(base).checked_ilog2()? as usize);
            start = blocks.rev().find_map(last).expect("a line ends here") + 1;
            position = Position { line: position.line.wrapping_add(lines), column: 1 };
        }
        let characters = match survey.is_ascii {
            true => end - start,
            false => bytes[start..end].iter().filter(|&&byte| byte as i8 >= -0x40).count(),
        };
        Position { column: position.column.wrapping_add(characters), ..position }
    }
}
