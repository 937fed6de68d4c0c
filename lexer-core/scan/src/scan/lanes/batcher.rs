//! Lists of matches for a lexer, wherever the lanes can be trusted and pay.

use super::extract::{Scratch, Stretch};
use super::grammar::LaneGrammar;
use super::matches::Matches;
use super::pace::{Pace, Tuning};
use super::walk::Window;
use crate::machine::format::lanes::STARTS_TOKEN;
use crate::machine::Tables;

/// What the lanes need of a grammar.
#[derive(Clone, Copy)]
pub struct LaneSubject {
    pub lanes: Option<&'static dyn LaneGrammar>,
    pub tables: &'static Tables,
    /// Gives the matches at these indices their keywords' actions.
    pub find_keywords: fn(&mut Matches, &[u32], &[u8]),
}

/// Hands a lexer lists of matches, one stretch of a window at a time. It allocates nothing before
/// its first window.
pub struct Batcher {
    /// The current list.
    pub matches: Matches,
    /// Before this offset [`join`](Self::join) is not worth calling.
    pub retry_at: usize,
    tuning: Tuning,
    window: Window,
    scratch: Scratch,
    /// The window's matches before this offset have been listed.
    listed_to: usize,
    /// The index in `matches` at which the lexer last joined.
    joined_at: usize,
    /// The size of the last window, until `pace` has judged it.
    unjudged: usize,
    pace: Pace,
}

impl Batcher {
    pub fn new(tuning: Tuning) -> Self {
        let (matches, window, scratch, pace) = Default::default();
        Self {
            matches,
            retry_at: 0,
            tuning,
            window,
            scratch,
            listed_to: 0,
            joined_at: 0,
            unjudged: 0,
            pace,
        }
    }

    /// Starts on another text, and keeps the buffers.
    pub fn restart(&mut self, tuning: Tuning) {
        (self.matches.len, self.matches.next, self.joined_at) = (0, 0, 0);
        (self.window.span, self.listed_to, self.retry_at) = (0..0, 0, 0);
        (self.pace, self.unjudged, self.tuning) = (Pace::default(), 0, tuning);
    }

    /// Whether a lexer at `pos` in `mode`, which has given `count` items, can take the match at
    /// `matches.next`. If the current list has none for it, this tries to make a new one.
    pub fn join(
        &mut self,
        subject: &LaneSubject,
        bytes: &[u8],
        pos: usize,
        mode: u8,
        count: usize,
    ) -> bool {
        self.pace.taken += self.matches.next - self.joined_at;
        let is_joined = self.matches.join(pos, mode) || self.list(subject, bytes, pos, mode, count);
        self.joined_at = self.matches.next;
        self.pace.joins += usize::from(is_joined);
        is_joined
    }

    /// Lists the matches from `pos` on, in a new window if need be. False if the lanes have nothing
    /// there.
    fn list(
        &mut self,
        subject: &LaneSubject,
        bytes: &[u8],
        pos: usize,
        mode: u8,
        count: usize,
    ) -> bool {
        let (Some(lanes), Some(engine)) = (subject.lanes, self.tuning.engine) else {
            self.retry_at = usize::MAX;
            return false;
        };
        if pos < self.listed_to || !lanes.has_mode(mode) {
            return false;
        }
        if pos >= self.window.span.end {
            let Some(size) = self.next_window(bytes.len() - pos, pos, count) else { return false };
            self.unjudged = size;
            self.window.cover(pos..pos + size, self.tuning.least_rows);
            lanes.walk(engine, &mut self.window, bytes, &subject.tables.classes, mode);
        } else if pos <= self.window.span.start {
            return false;
        } else {
            let around = self.window.states_from(pos - 1);
            if around[1] & STARTS_TOKEN == 0 || lanes.mode_after(around[0]) != mode {
                return false;
            }
        }
        // At a bad seam, the state before says nothing of the state after.
        let limit = self.window.sound_until(pos);
        if limit == pos {
            return false;
        }
        let span = pos..limit.min(pos + self.tuning.stretch);
        let (states, scratch) = (self.window.states_from(pos), &mut self.scratch);
        lanes.extract(engine, Stretch { span: span.clone(), states, scratch }, &mut self.matches);
        (subject.find_keywords)(&mut self.matches, self.scratch.words(), bytes);
        let last = self.matches.len.checked_sub(1);
        self.listed_to =
            last.filter(|_| span.end < limit).map_or(span.end, |last| self.matches.span(last).end);
        last.is_some()
    }

    /// The size of a window at `pos`, with `rest` bytes to go, or `None` if none should open now.
    fn next_window(&mut self, rest: usize, pos: usize, count: usize) -> Option<usize> {
        if rest < self.tuning.windows[0] {
            self.retry_at = usize::MAX;
            return None;
        }
        match self.pace.next_window(&self.tuning, core::mem::take(&mut self.unjudged), pos, count) {
            // What is left over must be worth a window too.
            Ok(size) => Some(if rest < size + size / 4 {
                rest.div_ceil(rest.div_ceil(self.tuning.windows[2]))
            } else {
                size
            }),
            Err(pause) => {
                self.retry_at = pos.saturating_add(pause);
                None
            }
        }
    }
}
