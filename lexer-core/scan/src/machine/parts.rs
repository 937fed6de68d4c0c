//! The *parts* of a match that gives several tokens: its groups, and the text between them.
//!
//! `tokens(r"(?<Int>\d+) (?<Unit>\w+)")` on `12 px` has three parts, of which the blank is skipped. The
//! token cycle takes each as a match of its own. A part is known by the offset at which it starts, so it is found
//! again if the layout puts it back, and none is found if the lexer has been moved to another place.

use super::action::Action;
use super::array::{Array, Element};
use crate::text::Span;

/// A part, which ends where the next starts.
#[derive(Clone, Copy)]
pub struct Part {
    start: usize,
    action: Action,
}

impl Element for Part {
    /// No part. One stands before the first, and one at the end of the last.
    const EMPTY: Self = Self { start: 0, action: Action::INTERPRET };
}

/// The parts of the latest such match, at the end of the array `P`. For `n` groups that has `2 * n + 3` places.
#[derive(Clone, Copy)]
pub struct Parts<P>(P);

impl<P: Array<Part>> Parts<P> {
    pub const NONE: Self = Self(P::EMPTY);
    /// The most parts of one match.
    pub const ROOM: usize = P::LEN.saturating_sub(2);

    /// Whether any part lies after `pos`.
    #[inline(always)]
    pub fn are_left(&self, pos: usize) -> bool {
        self.0.slice().last().is_some_and(|end| pos < end.start)
    }

    /// Divides the match at `span`. `groups` come in order, and the text around them gets the action `skip`.
    #[inline(always)]
    pub fn fill(
        &mut self,
        span: Span,
        groups: impl DoubleEndedIterator<Item = (Span, Action)>,
        skip: Action,
    ) {
        let (mut places, mut end) = (self.0.slice_mut().iter_mut().rev(), span.end);
        let mut put =
            |start, action| *places.next().expect("there is room") = Part { start, action };
        put(end, Part::EMPTY.action);
        for (group, action) in groups.rev().filter(|(group, _)| !group.is_empty()) {
            debug_assert!(span.start <= group.start && group.end <= end);
            if group.end < end {
                put(group.end, skip);
            }
            put(group.start, action);
            end = group.start;
        }
        if span.start < end {
            put(span.start, skip);
        }
        put(0, Part::EMPTY.action);
    }

    /// The action and the end of the part that starts at `pos`.
    #[inline(always)]
    pub fn at(&self, pos: usize) -> Option<(Action, usize)> {
        let pair = self.0.slice().windows(2).rfind(|pair| pair[0].start <= pos)?;
        let is_part = pair[0].start == pos && pos < pair[1].start && pair[0].action.is_of_rule();
        is_part.then_some((pair[0].action, pair[1].start))
    }

    /// Forgets the parts.
    #[cold]
    pub fn clear(&mut self) {
        self.0 = P::EMPTY;
    }

    /// Follows a window that has lost its first `dropped` bytes.
    pub fn rebase(&mut self, dropped: usize) {
        self.0
            .slice_mut()
            .iter_mut()
            .for_each(|part| part.start = part.start.saturating_sub(dropped));
    }
}
