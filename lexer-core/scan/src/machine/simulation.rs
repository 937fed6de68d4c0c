//! Capture extraction by Pike's simulation, on positions. It takes linear time on any match.
//!
//! All ways to match run side by side as *threads*, in order of preference, each with its own *slots* for the ends of the
//! groups. Of two threads at one position only the preferred is kept, so a character costs at most one step for each position.
//!
//! For `(a*)(ab)` on `aab`, two threads read the second `a`: one in the first group, and one that
//! has closed it at 1. Only the second can then take the `b`. So the groups are `a` and `ab`.

use super::input::Input;
use super::positions::{Leaf, Positions};
use super::tables::Tables;
use crate::text::Span;

/// The value of a slot whose group took no part in the match.
pub const ABSENT: usize = usize::MAX;

/// The words of a *visit*, which is a position whose followers are being tried: that position, the next of its followers,
/// and the old value of the slot that it writes.
const VISIT: usize = 3;

/// What a simulation needs room for, besides a word for each position.
#[derive(Clone, Copy)]
pub struct Room {
    /// The most threads that can read one character. Each takes a word and its slots, and there are two lists.
    pub threads: usize,
    /// The most visits that can be open at once.
    pub visits: usize,
}

/// Writes the start and the end of each group in the match at `span` to `slots`. `None` if a test needs more input.
/// `words`, which are all `ABSENT`, are its memory.
pub(super) fn simulate(
    positions: &Positions,
    room: Room,
    words: &mut [usize],
    tables: &Tables,
    input: Input<'_>,
    span: Span,
    slots: &mut [usize],
) -> Option<()> {
    if tables.has_long_delimiters && input.lacks_witnesses() {
        let pass = |input: Input<'_>| simulate(positions, room, words, tables, input, span, slots);
        return super::witness::with_witnesses(input, pass);
    }
    let (count, stride) = (positions.leaves.len() as usize, 1 + slots.len());
    let (seen_at, words) = words.split_at_mut(count);
    let (trail, threads) = words.split_at_mut(VISIT * room.visits);
    let (mut current, mut next) = threads.split_at_mut(stride * room.threads);
    let mut simulation =
        Simulation { positions, tables, input, seen_at, trail, pos: span.start, end: span.end };
    slots.fill(ABSENT);
    let mut live = simulation.spread(count - 1, slots, current)?;
    while simulation.pos < span.end {
        simulation.pos = tables.classes.after(input.bytes, simulation.pos);
        let mut moved = 0;
        for thread in current[..live].chunks_exact_mut(stride) {
            moved += simulation.spread(thread[0], &mut thread[1..], &mut next[moved..])?;
            if moved > 0 && simulation.pos == span.end {
                break;
            }
        }
        (current, next, live) = (next, current, moved);
    }
    if live > 0 {
        slots.copy_from_slice(&current[1..stride]);
    }
    Some(())
}

/// What all threads share.
struct Simulation<'a> {
    positions: &'a Positions,
    tables: &'a Tables,
    input: Input<'a>,
    /// By position: the latest offset at which it was reached.
    seen_at: &'a mut [usize],
    /// The visits of the depth-first search in `spread`.
    trail: &'a mut [usize],
    pos: usize,
    /// The end of the match.
    end: usize,
}

impl Simulation<'_> {
    /// Follows the forks and tests after the position `from`, and writes to `out` a thread for each position that reads
    /// the next character or, after the last, ends. Gives their words, or `None` if a test needs more input.
    fn spread(&mut self, from: usize, slots: &mut [usize], out: &mut [usize]) -> Option<usize> {
        let Self { positions, tables, input, pos, .. } = *self;
        let class = (pos < self.end).then(|| tables.classes.at(input.bytes, pos).0);
        let followers = |position: usize| {
            positions.lists(position as u32).next().map_or(0..0, |list| positions.list(list))
        };
        let (mut depth, mut written) = (VISIT, 0);
        self.trail[..2].copy_from_slice(&[from, followers(from).start as usize]);
        while let [.., visited, next, old] = &mut self.trail[..depth] {
            if *next == followers(*visited).end as usize {
                if let Leaf::Fork(Some(slot)) = positions.leaf(*visited as u32) {
                    slots[slot as usize] = *old;
                }
                depth -= VISIT;
                continue;
            }
            let position = positions.followers.get(*next as u32) as usize;
            *next += 1;
            if core::mem::replace(&mut self.seen_at[position], pos) == pos {
                continue;
            }
            let old = match (positions.leaf(position as u32), class) {
                (Leaf::Fork(Some(slot)), _) => core::mem::replace(&mut slots[slot as usize], pos),
                (Leaf::Fork(None), _) => ABSENT,
                (Leaf::Test(test), _) if tables.answer(test, input, pos)? => ABSENT,
                (Leaf::Set(set), Some(class)) if !positions.holds(set, class) => continue,
                (Leaf::Set(_), Some(_)) | (Leaf::End(_), None) => {
                    out[written] = position;
                    out[written + 1..][..slots.len()].copy_from_slice(slots);
                    written += 1 + slots.len();
                    continue;
                }
                _ => continue,
            };
            self.trail[depth..][..VISIT].copy_from_slice(&[
                position,
                followers(position).start as usize,
                old,
            ]);
            depth += VISIT;
        }
        Some(written)
    }
}
