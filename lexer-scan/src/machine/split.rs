//! Where a `followed_by` match divides, when its head and its context both vary in length.
//!
//! The automaton matches the two as one pattern, and knows only where both end. The context's
//! reversed automaton then reads back from there, and accepts wherever the context could start. For
//! `[a-z]+` before `b*;` on `abb;`, those places are 3, 2 and 1. With one place, that is the
//! answer. With several, the head decides: a greedy one takes the last that it can reach, here 3.

use super::input::Input;
use super::state_id::StateId;
use super::tables::{Role, Tables};
use crate::text::Span;

/// The automata that divide the matches of one rule, as entry points of the tables.
pub struct ContextSplitter {
    /// The entry point of the head's automaton.
    pub head: u32,
    /// The entry point of the context's automaton.
    pub context: u32,
    /// The entry point of the context's automaton that reads backwards.
    pub reversed: u32,
    /// If the head is a part of fixed length and then a run of one set: the characters in its
    /// shortest match.
    pub least: Option<usize>,
    /// Whether the head takes as little as it can.
    pub is_lazy: bool,
}

/// Gives the end of a head whose choices are in order.
type OrderedHead = fn(Input<'_>, Span) -> Option<[usize; 1]>;

impl ContextSplitter {
    /// The end of the head in the match at `span`, or `None` if that depends on input still to come.
    /// The context's automaton has fewer than `STATES` states.
    #[inline(always)]
    pub fn head_end<const STATES: usize>(
        &self,
        tables: &Tables,
        input: Input<'_>,
        span: Span,
        in_order: Option<OrderedHead>,
    ) -> Option<usize> {
        if tables.has_long_delimiters && input.lacks_witnesses() {
            let pass = |input: Input<'_>| self.head_end::<STATES>(tables, input, span, in_order);
            return super::witness::with_witnesses(input, pass);
        }
        let shortest = tables.classes.forward(input.bytes, span.start, self.least.unwrap_or(1));
        // `starts` is `None` if a test lacks input. Reading backwards can meet a test that the
        // match did not need.
        let starts = self.context_starts(tables, input, shortest..span.end, span.end);
        let longest = || {
            let threads = &mut [Thread::default(); STATES];
            longest_head(tables, input, span.clone(), [self.head, self.context], threads)
        };
        match (starts, self.least, in_order) {
            (Some((first, last)), ..) if first == last => Some(first),
            // Such a head can end anywhere in its run, so a lazy one ends at the first place.
            (Some((first, _)), Some(_), _) if self.is_lazy => Some(first),
            (Some((first, last)), Some(_), _) => {
                let extent = self.head_reach(tables, input, [span.start..shortest, first..last]);
                Some(self.context_starts(tables, input, shortest..span.end, extent)?.1)
            }
            (_, _, Some(divide)) => {
                // Where the context can be empty, the head's tests at the end must be known too.
                if input.partial && starts.is_none_or(|(_, last)| last == span.end) {
                    longest()?;
                }
                divide(input, span.clone()).map(|[end]| end)
            }
            (None, Some(_), None) if self.is_lazy => None,
            _ => longest(),
        }
    }

    /// The first and the last place in `span`, up to `limit`, from which the context reaches its end.
    #[inline(always)]
    fn context_starts(
        &self,
        tables: &Tables,
        input: Input<'_>,
        span: Span,
        limit: usize,
    ) -> Option<(usize, usize)> {
        let (mut state, mut pos, mut found) = (tables.entry(self.reversed), span.end, None);
        loop {
            let (reader, role) = tables.settle(state, input, pos)?;
            if matches!(role, Role::Accept { .. }) && pos <= limit {
                found = Some((pos, found.map_or(pos, |(_, last)| last)));
            }
            if pos <= span.start
                || reader == StateId::DEAD
                || matches!(role, Role::Accept { last: true, .. })
            {
                return Some(found.unwrap_or((span.end, span.end)));
            }
            pos = tables.classes.backward(input.bytes, pos, 1);
            state = tables.step(reader, tables.classes.at(input.bytes, pos).0);
        }
    }

    /// How far the head's run gets in the second span. The first span is the head's shortest match,
    /// which brings its automaton into the state that loops.
    fn head_reach(&self, tables: &Tables, input: Input<'_>, spans: [Span; 2]) -> usize {
        let (mut state, mut pos) = (tables.entry(self.head), 0);
        for span in spans {
            pos = span.start;
            while pos < span.end {
                let (class, width) = tables.classes.at(input.bytes, pos);
                state = tables.step(state, class);
                if state == StateId::DEAD {
                    return pos;
                }
                pos += width;
            }
        }
        pos
    }
}

/// One attempt to match the context, begun where the head could end.
#[derive(Clone, Copy, Default)]
struct Thread {
    state: StateId,
    head_end: usize,
}

/// The end of the longest head in `span` whose context reaches the end of `span`, or `None` if that
/// depends on input still to come: the search for the match need not have made every test.
///
/// One pass runs the head's automaton, and starts a thread wherever it accepts. Threads in one
/// state have one future, so only the latest is kept, and `threads` needs room for one more than
/// the context has states.
fn longest_head(
    tables: &Tables,
    input: Input<'_>,
    span: Span,
    entries: [u32; 2],
    threads: &mut [Thread],
) -> Option<usize> {
    let [mut head, context] = entries.map(|entry| tables.entry(entry));
    let (mut pos, mut live) = (span.start, 0);
    while pos < span.end {
        let (class, width) = tables.classes.at(input.bytes, pos);
        let mut kept = 0;
        for index in 0..live {
            let Thread { state, head_end } = threads[index];
            let state = tables.step(tables.settle(state, input, pos)?.0, class);
            if let Some(twin) = threads[..kept].iter_mut().find(|twin| twin.state == state) {
                twin.head_end = twin.head_end.max(head_end);
            } else if state != StateId::DEAD {
                threads[kept] = Thread { state, head_end };
                kept += 1;
            }
        }
        live = kept;
        head = tables.step(tables.settle(head, input, pos)?.0, class);
        pos += width;
        // At the end, a test of the head matters only if the context can be empty.
        let has_room = pos < span.end || tables.accepts(context, input, pos) != Some(false);
        if has_room && tables.accepts(head, input, pos)? {
            threads[live] = Thread { state: context, head_end: pos };
            live += 1;
        }
    }
    let mut longest = None;
    for thread in &threads[..live] {
        if tables.accepts(thread.state, input, pos)? {
            longest = longest.max(Some(thread.head_end));
        }
    }
    Some(longest.unwrap_or(span.end))
}
