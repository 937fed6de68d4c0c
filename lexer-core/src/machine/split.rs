//! Where a `followed_by` match divides, when head and context both vary in length.

use super::tables::{Role, StateId, Tables};
use super::text::Text;
use crate::text::Span;

/// The automata that divide the matches of one rule, as entry points of the tables.
pub struct Splitter {
    /// The head's.
    pub head: u32,
    /// The context's.
    pub context: u32,
    /// The context's, reading backwards.
    pub reversed: u32,
    /// If the head ends in a run after a part of fixed length: the characters in its shortest match.
    pub least: Option<usize>,
    /// Whether the head takes as little as it can.
    pub is_lazy: bool,
}

/// Gives the end of a head whose choices are in order.
type OrderedHead = fn(Text<'_>, Span) -> Option<[usize; 1]>;

impl Splitter {
    /// The end of the head in the match at `span`, or `None` if that depends on input still to come.
    /// The context's automaton has fewer than `STATES` states.
    #[inline(always)]
    pub fn head_end<const STATES: usize>(
        &self,
        tables: &Tables,
        text: Text<'_>,
        span: Span,
        in_order: Option<OrderedHead>,
    ) -> Option<usize> {
        let shortest = tables.classes.forward(text.bytes, span.start, self.least.unwrap_or(1));
        // Backwards, a test may be open that the match did not need.
        let starts = self.context_starts(tables, text, shortest..span.end, span.end);
        let longest = || {
            let threads = &mut [Thread::default(); STATES];
            longest_head(tables, text, span.clone(), [self.head, self.context], threads)
        };
        match (starts, self.least, in_order) {
            (Some((first, last)), ..) if first == last => Some(first),
            // A head ends at one of them, and so at the first too.
            (Some((first, _)), Some(_), _) if self.is_lazy => Some(first),
            (Some((first, last)), Some(_), _) => {
                let reach = self.head_reach(tables, text, [span.start..shortest, first..last]);
                Some(self.context_starts(tables, text, shortest..span.end, reach)?.1)
            }
            (_, _, Some(divide)) => {
                // Where the context can be empty, the head's tests at the end must be known too.
                if text.partial && starts.is_none_or(|(_, last)| last == span.end) {
                    longest()?;
                }
                divide(text, span.clone()).map(|[end]| end)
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
        text: Text<'_>,
        span: Span,
        limit: usize,
    ) -> Option<(usize, usize)> {
        let (mut state, mut pos, mut found) = (tables.entry(self.reversed), span.end, None);
        loop {
            let (reader, role) = tables.settle(state, text, pos)?;
            if matches!(role, Role::Accept { .. }) && pos <= limit {
                found = Some((pos, found.map_or(pos, |(_, last)| last)));
            }
            if pos <= span.start
                || reader == StateId::DEAD
                || matches!(role, Role::Accept { last: true, .. })
            {
                return Some(found.unwrap_or((span.end, span.end)));
            }
            pos = tables.classes.backward(text.bytes, pos, 1);
            state = tables.step(reader, tables.classes.at(text.bytes, pos).0);
        }
    }

    /// How far the head gets in the second span. Its state there is the one after the first.
    fn head_reach(&self, tables: &Tables, text: Text<'_>, spans: [Span; 2]) -> usize {
        let (mut state, mut pos) = (tables.entry(self.head), 0);
        for span in spans {
            pos = span.start;
            while pos < span.end {
                let (class, width) = tables.classes.at(text.bytes, pos);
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
    text: Text<'_>,
    span: Span,
    entries: [u32; 2],
    threads: &mut [Thread],
) -> Option<usize> {
    let [mut head, context] = entries.map(|entry| tables.entry(entry));
    let (mut pos, mut live) = (span.start, 0);
    while pos < span.end {
        let (class, width) = tables.classes.at(text.bytes, pos);
        let mut kept = 0;
        for index in 0..live {
            let Thread { state, head_end } = threads[index];
            let state = tables.step(tables.settle(state, text, pos)?.0, class);
            if let Some(twin) = threads[..kept].iter_mut().find(|twin| twin.state == state) {
                twin.head_end = twin.head_end.max(head_end);
            } else if state != StateId::DEAD {
                threads[kept] = Thread { state, head_end };
                kept += 1;
            }
        }
        live = kept;
        head = tables.step(tables.settle(head, text, pos)?.0, class);
        pos += width;
        // At the end, a test of the head matters only if the context can be empty.
        let has_room = pos < span.end || tables.accepts(context, text, pos) != Some(false);
        if has_room && tables.accepts(head, text, pos)? {
            threads[live] = Thread { state: context, head_end: pos };
            live += 1;
        }
    }
    let mut longest = None;
    for thread in &threads[..live] {
        if tables.accepts(thread.state, text, pos)? {
            longest = longest.max(Some(thread.head_end));
        }
    }
    Some(longest.unwrap_or(span.end))
}
