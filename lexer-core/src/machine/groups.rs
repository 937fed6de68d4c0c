//! Dividing a match into groups, where no fixed offset or separator does it.
//!
//! All ways to match run side by side, in order of preference, each with its own slots. Of two at
//! one position only the preferred is kept, so each character costs at most a step for each position.

use super::look::holds;
use super::positions::{Leaf, Positions};
use super::tables::Tables;
use crate::text::Span;

/// In a slot: its group took no part.
pub const ABSENT: usize = usize::MAX;

/// The start and the end of each group in the match at `span`. `positions` is one ordered tree of
/// `SIZE` positions, which starts at its last.
pub fn divide<const SIZE: usize, const SLOTS: usize>(
    positions: &Positions,
    tables: &Tables,
    bytes: &[u8],
    span: Span,
) -> [usize; SLOTS] {
    let mut threads = [[(0, [ABSENT; SLOTS]); SIZE]; 2];
    let [mut current, mut next] = threads.each_mut();
    let (seen_at, trail) = (&mut [ABSENT; SIZE], &mut [Visit::default(); SIZE]);
    let mut division = Division { positions, tables, bytes, seen_at, trail, pos: span.start };
    let mut live = division.spread(SIZE as u32 - 1, [ABSENT; SLOTS], current);
    while division.pos < span.end {
        let (class, width) = tables.classes.at(bytes, division.pos);
        division.pos += width;
        let mut moved = 0;
        for &(position, slots) in &current[..live] {
            if matches!(positions.leaf(position), Leaf::Set(set) if positions.holds(set, class)) {
                moved += division.spread(position, slots, &mut next[moved..]);
            }
        }
        (current, next, live) = (next, current, moved);
    }
    let ended = current[..live].iter().find(|(at, _)| matches!(positions.leaf(*at), Leaf::End(_)));
    ended.map_or([ABSENT; SLOTS], |&(_, slots)| slots)
}

/// A position whose followers are being tried.
#[derive(Clone, Copy, Default)]
struct Visit {
    next: u32,
    end: u32,
    /// The slot that it has written, and what was there.
    undo: Option<(u32, usize)>,
}

struct Division<'a> {
    positions: &'a Positions,
    tables: &'a Tables,
    bytes: &'a [u8],
    /// By position: the latest offset at which it was reached.
    seen_at: &'a mut [usize],
    trail: &'a mut [Visit],
    pos: usize,
}

impl Division<'_> {
    /// Writes to `out` the new threads that follow `from`, and gives their count.
    fn spread<const SLOTS: usize>(
        &mut self,
        from: u32,
        mut slots: [usize; SLOTS],
        out: &mut [(u32, [usize; SLOTS])],
    ) -> usize {
        let positions = self.positions;
        let visit = |position, undo| {
            let list = positions.lists(position).next().map_or(0..0, |list| positions.list(list));
            Visit { next: list.start, end: list.end, undo }
        };
        let (mut depth, mut count) = (1, 0);
        self.trail[0] = visit(from, None);
        while depth > 0 {
            let top = &mut self.trail[depth - 1];
            if top.next == top.end {
                top.undo.iter().for_each(|&(slot, old)| slots[slot as usize] = old);
                depth -= 1;
                continue;
            }
            let position = positions.followers.get(top.next);
            top.next += 1;
            if core::mem::replace(&mut self.seen_at[position as usize], self.pos) == self.pos {
                continue;
            }
            let slot = match positions.leaf(position) {
                Leaf::Set(_) | Leaf::End(_) => {
                    (out[count], count) = ((position, slots), count + 1);
                    continue;
                }
                Leaf::Test(test) => match holds(self.tables, test, self.bytes, self.pos, false) {
                    Some(true) => None,
                    _ => continue,
                },
                Leaf::Fork(slot) => slot,
            };
            let undo = slot.map(|s| (s, core::mem::replace(&mut slots[s as usize], self.pos)));
            (self.trail[depth], depth) = (visit(position, undo), depth + 1);
        }
        count
    }
}
