//! Capture extraction in general: finding a match's groups where no fixed offset or separator does
//! it.
//!
//! This is Pike's simulation, on positions. All ways to match run side by side as *threads*, in
//! order of preference, each with its own *slots* for the ends of the groups. Of two threads at one
//! position only the preferred is kept, so a character costs at most one step for each position.
//!
//! For `(a*)(ab)` on `aab`, two threads read the second `a`: one in the first group, and one that
//! has closed it at 1. Both can read on, but only the second can take the `b`. So the groups are
//! `a` and `ab`.

use super::input::Input;
use super::positions::{Leaf, Positions};
use super::tables::Tables;
use crate::text::Span;

/// The value of a slot whose group took no part in the match.
pub const ABSENT: usize = usize::MAX;

/// The start and the end of each group in the match at `span`. `positions` is one ordered tree of
/// `SIZE` positions, which starts at its last. `None` if an anchor needs more input to choose.
pub fn extract_groups<const SIZE: usize, const SLOTS: usize>(
    positions: &Positions,
    tables: &Tables,
    input: Input<'_>,
    span: Span,
) -> Option<[usize; SLOTS]> {
    if tables.has_long_delimiters && input.lacks_witnesses() {
        let pass = |input: Input<'_>| extract_groups::<SIZE, SLOTS>(positions, tables, input, span);
        return super::witness::with_witnesses(input, pass);
    }
    let mut threads = [[(0, [ABSENT; SLOTS]); SIZE]; 2];
    let [mut current, mut next] = threads.each_mut();
    let (seen_at, trail) = (&mut [ABSENT; SIZE], &mut [Visit::default(); SIZE]);
    let mut simulation =
        Simulation { positions, tables, input, seen_at, trail, pos: span.start, end: span.end };
    let mut live = simulation.spread(SIZE as u32 - 1, [ABSENT; SLOTS], current)?;
    while simulation.pos < span.end {
        let (class, width) = tables.classes.at(input.bytes, simulation.pos);
        simulation.pos += width;
        let mut moved = 0;
        for &(position, slots) in &current[..live] {
            if matches!(positions.leaf(position), Leaf::Set(set) if positions.holds(set, class)) {
                moved += simulation.spread(position, slots, &mut next[moved..])?;
                if simulation.has_ended(&next[..moved]) {
                    break;
                }
            }
        }
        (current, next, live) = (next, current, moved);
    }
    Some(if simulation.has_ended(&current[..live]) { current[live - 1].1 } else { [ABSENT; SLOTS] })
}

/// A position whose followers are being tried.
#[derive(Clone, Copy, Default)]
struct Visit {
    /// The part of `Positions::followers` that is left to try starts here, and ends at `end`.
    next: u32,
    end: u32,
    /// The slot that this position has written, and the value to put back.
    undo: Option<(u32, usize)>,
}

/// What all threads share.
struct Simulation<'a> {
    positions: &'a Positions,
    tables: &'a Tables,
    input: Input<'a>,
    /// By position: the latest offset at which it was reached.
    seen_at: &'a mut [usize],
    /// The stack of the depth-first search in `spread`.
    trail: &'a mut [Visit],
    pos: usize,
    /// The end of the match.
    end: usize,
}

impl Simulation<'_> {
    /// Whether the last of `threads` has taken the whole match. No later one can then be preferred.
    fn has_ended<X>(&self, threads: &[(u32, X)]) -> bool {
        self.pos == self.end
            && threads
                .last()
                .is_some_and(|(at, _)| matches!(self.positions.leaf(*at), Leaf::End(_)))
    }

    /// Follows the forks and tests after `from`, and writes to `out` a thread for each position
    /// that reads or ends. Gives their count, or `None` if a test needs more input.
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
                Leaf::Test(test) if self.tables.answer(test, self.input, self.pos)? => None,
                Leaf::Test(_) => continue,
                Leaf::Fork(slot) => slot,
            };
            let undo = slot.map(|s| (s, core::mem::replace(&mut slots[s as usize], self.pos)));
            (self.trail[depth], depth) = (visit(position, undo), depth + 1);
        }
        Some(count)
    }
}
