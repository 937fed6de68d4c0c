//! Where a `followed_by` match divides, when head and context both vary in length.

use super::tables::{StateId, Tables};
use super::text::Text;
use crate::text::Span;

/// One attempt to match the context, begun where the head could end.
#[derive(Clone, Copy, Default)]
pub(crate) struct Thread {
    state: StateId,
    head_end: usize,
}

/// The end of the longest head in `span` whose context reaches the end of `span`, or `None` if that
/// depends on input still to come: the search for the match need not have made every test.
///
/// One pass runs the head's automaton, and starts a thread wherever it accepts. Threads in one
/// state have one future, so only the latest is kept, and `threads` needs room for one more than
/// the context has states.
pub(crate) fn longest_head(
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
