//! The hidden tokens that a cursor has stepped over.

use alloc::collections::VecDeque;

use crate::text::Span;

/// The hidden tokens in the *gaps*: one before each token that has been looked at, and one after
/// the last.
#[derive(Clone)]
pub(super) struct Hidden<T> {
    tokens: VecDeque<(T, Span)>,
    /// How many tokens each closed gap has.
    gaps: VecDeque<usize>,
    /// How many tokens the gap after the last token has so far.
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

    /// Closes the last gap. Call it for each token that is not hidden.
    pub fn end_gap(&mut self) {
        self.gaps.push_back(core::mem::take(&mut self.last_gap));
    }

    /// The tokens of the first gap.
    pub fn before_next(&self) -> impl ExactSizeIterator<Item = (&T, Span)> + DoubleEndedIterator {
        let count = self.gaps.front().copied().unwrap_or(self.last_gap);
        self.tokens.range(..count).map(|(token, span)| (token, span.clone()))
    }

    /// Drops all but the first `count` closed gaps.
    pub fn keep_gaps(&mut self, count: usize) {
        self.gaps.truncate(count);
        self.tokens.truncate(self.gaps.iter().sum());
        self.last_gap = 0;
    }

    /// Drops the first gap, whose token has been taken.
    pub fn drop_before_next(&mut self) {
        for _ in 0..self.gaps.pop_front().unwrap_or(0) {
            self.tokens.pop_front();
        }
    }
}
