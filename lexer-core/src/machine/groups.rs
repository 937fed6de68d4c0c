//! Dividing a match into groups, where no fixed offset or separator does it.
//!
//! All ways to match run side by side, in order of preference, each with its own slots. Of two at
//! one position only the preferred is kept, so each character costs at most a step for each position.

use super::positions::{Leaf, Positions};
use super::tables::Tables;
use super::text::Text;
use crate::text::Span;

/// In a slot: its group took no part.
pub const ABSENT: usize = usize::MAX;

/// The start and the end of each group in the match at `span`. `positions` is one ordered tree of
/// `SIZE` positions, which starts at its last. `None` if an anchor needs more input to choose.
pub fn divide<const SIZE: usize, const SLOTS: usize>(
    positions: &Positions,
    tables: &Tables,
    text: Text<'_>,
    span: Span,
) -> Option<[usize; SLOTS]> {
    let mut threads = [[(0, [ABSENT; SLOTS]); SIZE]; 2];
    let [mut current, mut next] = threads.each_mut();
    let (seen_at, trail) = (&mut [ABSENT; SIZE], &mut [Visit::default(); SIZE]);
    let mut division =
        Division { positions, tables, text, seen_at, trail, pos: span.start, end: span.end };
    let mut live = division.spread(SIZE as u32 - 1, [ABSENT; SLOTS], current)?;
    while division.pos < span.end {
        let (class, width) = tables.classes.at(text.bytes, division.pos);
        division.pos += width;
        let mut moved = 0;
        for &(position, slots) in &current[..live] {
            if matches!(positions.leaf(position), Leaf::Set(set) if positions.holds(set, class)) {
                moved += division.spread(position, slots, &mut next[moved..])?;
                if division.has_ended(&next[..moved]) {
                    break;
                }
            }
        }
        (current, next, live) = (next, current, moved);
    }
    Some(if division.has_ended(&current[..live]) { current[live - 1].1 } else { [ABSENT; SLOTS] })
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
    text: Text<'a>,
    /// By position: the latest offset at which it was reached.
    seen_at: &'a mut [usize],
    trail: &'a mut [Visit],
    pos: usize,
    /// The end of the match.
    end: usize,
}

impl Division<'_> {
    /// Whether the last of `threads` has taken the whole match. No later one can then be preferred.
    fn has_ended<X>(&self, threads: &[(u32, X)]) -> bool {
        self.pos == self.end
            && threads
                .last()
                .is_some_and(|(at, _)| matches!(self.positions.leaf(*at), Leaf::End(_)))
    }

    /// Writes to `out` the new threads that follow `from`, and gives their count.
    fn spread<const SLOTS: usize>(
        &mut self,
        from: u32,
        mut slots: [usize; SLOTS],
        out: &mut [(u32, [usize; SLOTS])],
    ) -> Option<usize> {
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
                    if self.has_ended(&out[..count]) {
                        break;
                    }
                    continue;
                }
                Leaf::Test(test)
                    if (self.tables.holds)(self.tables, test, self.text, self.pos)? =>
                {
                    None
                }
                Leaf::Test(_) => continue,
                Leaf::Fork(slot) => slot,
            };
            let undo = slot.map(|s| (s, core::mem::replace(&mut slots[s as usize], self.pos)));
            (self.trail[depth], depth) = (visit(position, undo), depth + 1);
        }
        Some(count)
    }
}
