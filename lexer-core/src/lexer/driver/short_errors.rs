//! Errors as logos gave them before 0.16, for the stand-ins of those versions.

use crate::machine::{Edges, Tables};
use crate::text::Span;

/// The end of the error at `span`, cut back to the last state that loops, or to one character. It gives back
/// only a few bytes, so time stays linear.
#[inline(always)]
pub(super) fn short_end(tables: &Tables, bytes: &[u8], span: Span) -> usize {
    if span.end.wrapping_sub(span.start) > 1 {
        replay(tables, bytes, span)
    } else {
        span.end
    }
}

/// Scans the error again, to find the last state that loops.
fn replay(tables: &Tables, bytes: &[u8], span: Span) -> usize {
    let (mut state, mut pos) = (tables.entry(0), span.start);
    let mut end = tables.classes.forward(bytes, pos, 1);
    while pos < span.end {
        let (class, width) = tables.classes.at(bytes, pos);
        let before = state;
        (state, pos) = (tables.pass(state, Edges::WHOLE.around(bytes), pos, class), pos + width);
        let loops_on = |byte| tables.step(state, tables.classes.narrow.get(byte)) == state;
        if span.end - pos > 16 || state == before || (0..0x80).any(loops_on) {
            end = pos;
        }
    }
    end
}
