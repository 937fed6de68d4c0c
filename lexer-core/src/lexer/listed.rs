//! A grammar as the lanes see it, and taking their matches one at a time.

use super::cache::Sizes;
use super::lex::{Lex, Lexer};
use crate::machine::action::EXACT;
use crate::machine::Array;
use crate::scan::{Batcher, Matches, Subject, Tuning, NO_MODE};
use crate::text::Span;

#[inline]
pub(crate) fn subject<'s, T: Lex<'s>>() -> Subject {
    Subject { lanes: T::__LANES, tables: T::__tables(), find_keywords: find_keywords::<T> }
}

fn find_keywords<'s, T: Lex<'s>>(matches: &mut Matches, words: &[u32], bytes: &[u8]) {
    let (bytes, len) = (&bytes[matches.base..], matches.len);
    let (spans, actions) = (&matches.spans[..len], &mut matches.actions[..len]);
    let modes = &matches.modes[..len];
    for &index in words {
        let index = index as usize;
        let ([start, end], host) = (spans[index], actions[index].into());
        actions[index] =
            T::__keyword(modes[index], bytes, start as usize..end as usize, host) as u16;
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Whether nothing but the text and the mode decides the next match, and no error lingers.
    #[inline(always)]
    pub(crate) fn is_free(&self) -> bool {
        !(T::__SHAPE.has_modes
            && (self.state.too_deep || self.start == self.end && self.fault.is_some()))
    }
}

/// Without words a token costs so little that taking it from a list would save nothing.
#[inline(always)]
pub(crate) fn suits_a_queue<'s, T: Lex<'s>>() -> bool {
    T::__LANES.is_some() && <T::__Sizes as Sizes>::Blocks::LEN > 0
}

/// Matches that are found in batches and handed out singly.
pub(crate) struct Queue {
    batcher: Batcher,
    /// The place and the mode in which the next listed match holds.
    pos: usize,
    mode: u8,
    /// How many matches have been asked for.
    count: usize,
}

impl Queue {
    pub fn new() -> Self {
        Self { batcher: Batcher::new(Tuning::current()), pos: usize::MAX, mode: NO_MODE, count: 0 }
    }

    /// Call when the text changes.
    pub fn forget_text(&mut self) {
        self.batcher.forget_text();
        self.pos = usize::MAX;
    }

    /// Call when the text grows.
    pub fn expect_more_text(&mut self) {
        if self.batcher.retry_at == usize::MAX {
            self.batcher.retry_at = 0;
        }
    }

    /// The span and the action of the next match from `pos`, if the lanes have it. With a unit
    /// variant, `mode` has become that after it.
    #[inline(always)]
    pub fn next<'s, T: Lex<'s>>(
        &mut self,
        bytes: &[u8],
        pos: usize,
        mode: &mut u8,
    ) -> Option<(Span, u32)> {
        T::__LANES?;
        let follows =
            pos == self.pos && (!T::__SHAPE.has_modes || *mode == self.mode && *mode != NO_MODE);
        if !(follows && self.batcher.matches.next < self.batcher.matches.len) {
            self.count += 1;
            if pos < self.batcher.retry_at || !self.join::<T>(bytes, pos, *mode) {
                return None;
            }
        }
        let matches = &mut self.batcher.matches;
        let (span, action) = (matches.span(matches.next), matches.actions[matches.next].into());
        if action == EXACT {
            self.pos = usize::MAX;
            return None;
        }
        if T::__SHAPE.has_modes {
            self.mode = matches.modes[matches.next];
            *mode = if action < T::__SHAPE.skip { self.mode } else { *mode };
        }
        (self.pos, matches.next) = (span.end, matches.next + 1);
        Some((span, action))
    }

    #[inline(never)]
    fn join<'s, T: Lex<'s>>(&mut self, bytes: &[u8], pos: usize, mode: u8) -> bool {
        self.pos = usize::MAX;
        self.batcher.join(&subject::<T>(), bytes, pos, mode, self.count)
    }
}
