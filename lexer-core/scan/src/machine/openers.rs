//! Where the pushed modes began, so that the error for an unclosed one can point there.
//!
//! A span for each of `mode_depth` levels would make a lexer large. So the outermost push keeps its
//! own place, and the deeper ones share a few by turns. A place counts only while it still has the
//! depth for which it is asked. No token depends on any of this.

use super::array::Element;
use crate::text::Span;

/// The places that the pushes after the outermost share.
const SHARED: usize = 3;

/// The token that has made a push.
#[derive(Clone, Copy)]
struct Opener {
    start: usize,
    length: u32,
    /// How many modes were saved after that push. Zero in a place that is free.
    depth: u32,
}

/// The tokens of the outermost push and of some of the latest.
#[derive(Clone, Copy)]
pub struct Openers([Opener; 1 + SHARED]);

impl Element for Openers {
    const EMPTY: Self = Self([Opener { start: 0, length: 0, depth: 0 }; 1 + SHARED]);
}

fn place(depth: usize) -> usize {
    if depth <= 1 {
        0
    } else {
        1 + depth % SHARED
    }
}

impl Openers {
    /// Notes that the token at `span` has made the stack `depth` deep.
    #[inline(always)]
    pub fn note(&mut self, depth: usize, span: Span) {
        let length = u32::try_from(span.end - span.start).unwrap_or(0);
        self.0[place(depth)] = Opener { start: span.start, length, depth: depth as u32 };
    }

    /// The innermost token that is known among those whose push is open in a stack of `depth`.
    pub fn innermost(&self, depth: usize) -> Option<Span> {
        let open = self.0.iter().filter(|opener| (1..=depth).contains(&(opener.depth as usize)));
        let Opener { start, length, .. } = *open.max_by_key(|opener| opener.depth)?;
        Some(start..start.wrapping_add(length as usize))
    }

    /// Follows a buffer that has dropped `count` bytes. An offset before the buffer wraps round, and
    /// comes right again when the buffer's own offset is added.
    #[cfg(feature = "alloc")]
    pub fn rebase(&mut self, count: usize) {
        self.0.iter_mut().for_each(|opener| opener.start = opener.start.wrapping_sub(count));
    }
}
