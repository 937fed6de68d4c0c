//! A grammar as the lanes see it, and taking their matches one at a time.

use super::cycle::{Direct, Finder};
use super::grammar::Grammar;
use super::progress::Progress;
use super::room::Room;
use crate::machine::action::EXACT;
use crate::machine::Array;
use crate::scan::{Batcher, Matches, Subject, Tuning, NO_MODE};
use crate::text::Span;

#[inline]
pub(crate) fn subject<G: Grammar>() -> Subject {
    Subject { lanes: G::LANES, tables: G::tables(), find_keywords: find_keywords::<G> }
}

fn find_keywords<G: Grammar>(matches: &mut Matches, words: &[u32], bytes: &[u8]) {
    let (bytes, len) = (&bytes[matches.base..], matches.len);
    let (spans, actions) = (&matches.spans[..len], &mut matches.actions[..len]);
    let modes = &matches.modes[..len];
    for &index in words {
        let index = index as usize;
        let ([start, end], host) = (spans[index], actions[index].into());
        actions[index] = G::keyword(modes[index], bytes, start as usize..end as usize, host) as u16;
    }
}

/// Without words a token costs so little that taking it from a list would save nothing.
#[inline(always)]
pub(crate) fn suits_a_queue<G: Grammar>() -> bool {
    G::LANES.is_some() && <G::Room as Room>::Blocks::LEN > 0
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

    /// The span and the action of the next match from `pos`, if the lanes have it. With a plain
    /// action, `mode` has become that after it.
    #[inline(always)]
    fn next<G: Grammar>(&mut self, bytes: &[u8], pos: usize, mode: &mut u8) -> Option<(Span, u32)> {
        G::LANES?;
        let follows =
            pos == self.pos && (!G::SHAPE.has_modes || *mode == self.mode && *mode != NO_MODE);
        if !(follows && self.batcher.matches.next < self.batcher.matches.len) {
            self.count += 1;
            if pos < self.batcher.retry_at || !self.join::<G>(bytes, pos, *mode) {
                return None;
            }
        }
        let matches = &mut self.batcher.matches;
        let (span, action) = (matches.span(matches.next), matches.actions[matches.next].into());
        if action == EXACT {
            self.pos = usize::MAX;
            return None;
        }
        if G::SHAPE.has_modes {
            self.mode = matches.modes[matches.next];
            *mode = if action < G::SHAPE.skip { self.mode } else { *mode };
        }
        (self.pos, matches.next) = (span.end, matches.next + 1);
        Some((span, action))
    }

    #[inline(never)]
    fn join<G: Grammar>(&mut self, bytes: &[u8], pos: usize, mode: u8) -> bool {
        self.pos = usize::MAX;
        self.batcher.join(&subject::<G>(), bytes, pos, mode, self.count)
    }
}

/// The lanes' matches where they hold, and else the front and the states.
impl<R: Room> Finder<R> for Option<&mut Queue> {
    #[inline(always)]
    fn find<'b, G: Grammar>(
        &mut self,
        bytes: &impl Fn() -> &'b [u8],
        progress: &mut Progress<R>,
    ) -> u32 {
        let queue = self.as_mut().filter(|_| suits_a_queue::<G>() && progress.is_free::<G>());
        match queue
            .and_then(|queue| queue.next::<G>(bytes(), progress.end, &mut progress.state.mode))
        {
            Some((span, action)) => {
                (progress.start, progress.end) = (span.start, span.end);
                action
            }
            None => Direct.find::<G>(bytes, progress),
        }
    }
}
