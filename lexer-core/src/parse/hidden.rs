//! The hidden tokens that a cursor has stepped over.

use alloc::collections::VecDeque;

use crate::text::Span;

/// Those in the *gaps* before the tokens that have been looked at, and after the last.
#[derive(Clone)]
pub(super) struct Hidden<T> {
    tokens: VecDeque<(T, Span)>,
    /// How many each gap has, but for the last.
    gaps: VecDeque<usize>,
    last_gap: usize,
}

impl<T> Hidden<T> {
    pub fn new() -> Self {
        Self { tokens: VecDeque::new(), gaps: VecDeque::new(), last_gap: 0 }
    }

    pub fn push(&mut self, token: T, span: Span) {
        self.tokens.push_back((token, span));
        self.last_gap += 1;
    }

    /// Call for each token that is not hidden.
    pub fn end_gap(&mut self) {
        self.gaps.push_back(core::mem::take(&mut self.last_gap));
    }

    pub fn before_next(&self) -> impl ExactSizeIterator<Item = (&T, Span)> + DoubleEndedIterator {
        let count = self.gaps.front().copied().unwrap_or(self.last_gap);
        self.tokens.range(..count).map(|(token, span)| (token, span.clone()))
    }

    pub fn drop_before_next(&mut self) {
        for _ in 0..self.gaps.pop_front().unwrap_or(0) {
            self.tokens.pop_front();
        }
    }
}
