//! The same guess and repair as the lanes', at a larger size: each thread lists the matches of one
//! chunk as if a token started there, and the caller's lexer joins each list where it holds.

use alloc::vec::Vec;

use rayon::prelude::*;

use super::collect::{lex_until, take, Flow};
use super::tokens::Tokens;
use crate::lexer::{listed, Cache, Lex, Lexer, Sizes};
use crate::machine::action::{EXACT, MARK};
use crate::machine::{Array, Search, State, Text};
use crate::scan::{base_of, Batcher, Matches, Tuning, View, NO_MODE};
use crate::text::Span;

/// Small chunks spread the work evenly; each costs a seam.
const CHUNKS_FOR_A_THREAD: usize = 8;
/// A dropped match is read again, so only a short one may be.
const LONGEST_DROPPED: usize = 256;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// [`collect_tokens`](Self::collect_tokens), with the matches found on rayon's pool. Callbacks
    /// still run once each, in order, on this thread, so nothing need be `Send`.
    pub fn par_collect_tokens(&mut self) -> Tokens<T, T::Error> {
        let (tuning, bytes, threads) =
            (Tuning::current(), self.bytes(), rayon::current_num_threads());
        let length = bytes.len().saturating_sub(self.end);
        // A thread cannot know the tokens before its chunk.
        let is_alone = threads == 1 && !tuning.is_stubborn || T::__SHAPE.is_sequenced;
        if is_alone || length < 2 * tuning.chunk {
            return self.collect_tokens();
        }
        // A power of two keeps each chunk within reach of one base.
        let size = (length / threads / CHUNKS_FOR_A_THREAD)
            .next_power_of_two()
            .clamp(tuning.chunk, 1 << 26);
        let (start, mode, classes) = (self.end, self.state.mode, &T::__tables().classes);
        let edge = |index: usize| match index.saturating_mul(size) {
            pos if pos <= start => start,
            pos => classes.forward(bytes, pos.min(bytes.len()) - 1, 1),
        };
        let chunks = (start / size..bytes.len().div_ceil(size)).into_par_iter();
        let lists: Vec<Matches> = chunks
            .map(|index| list::<T>(bytes, edge(index)..edge(index + 1), mode, tuning))
            .collect();

        let mut tokens = Tokens::new();
        tokens.tokens.reserve(lists.iter().map(|list| list.len).sum());
        for mut matches in lists {
            loop {
                let may_join = self.is_free() && core::ptr::eq(bytes, self.bytes());
                let flow = match may_join && matches.join(self.end, self.state.mode) {
                    true => take(self, &mut tokens, &mut matches, true),
                    false if !may_join || matches.next < matches.len => Flow::Trouble,
                    false => break,
                };
                if flow == Flow::Stop || flow == Flow::Trouble && !lex_until(self, &mut tokens, 0) {
                    return tokens;
                }
            }
        }
        lex_until(self, &mut tokens, usize::MAX);
        tokens
    }
}

/// The matches that `chunk` decides, if a token starts with it in `mode` and callbacks change nothing.
fn list<'s, T: Lex<'s>>(bytes: &[u8], chunk: Span, mode: u8, tuning: Tuning) -> Matches {
    let (bytes, tables, subject) = (&bytes[..chunk.end], T::__tables(), listed::subject::<T>());
    let mut out = Matches { base: base_of(chunk.start), ..Matches::default() };
    let (mut batcher, mut cache) = (Batcher::new(tuning), Cache::<T::__Sizes>::EMPTY);
    let mut state = State::<[u8; 64]> { mode, ..State::NEW };
    let (mut start, mut end, mut is_astray) = (chunk.start, chunk.start, false);
    loop {
        while end >= batcher.retry_at
            && !is_astray
            && batcher.join(&subject, bytes, end, state.mode, out.len)
        {
            let matches = &mut batcher.matches;
            let run = matches.next..matches.next + matches.run_below(EXACT as u16);
            let Some(last) = run.clone().next_back() else { break };
            (end, state.mode, matches.next) =
                (matches.span(last).end, matches.modes[last], run.end);
            out.spans.extend_from_slice(&matches.spans[run.clone()]);
            out.actions.extend_from_slice(&matches.actions[run.clone()]);
            out.modes.extend_from_slice(&matches.modes[run]);
            out.len = out.spans.len();
            state.mode = if state.mode == NO_MODE { mode } else { state.mode };
        }
        let mut action = EXACT;
        if cache.is_guarding() {
            start = end;
        } else {
            let (condition, blocks) = (state.mode, cache.blocks.slice_mut());
            action = T::__find(View {
                bytes: &bytes,
                start: &mut start,
                end: &mut end,
                condition,
                partial: &true,
                blocks,
            });
        }
        if action == EXACT {
            let (text, mut search) =
                (Text { bytes, partial: true }, Search::new(state.mode, start));
            let Some(found) = search.resume(tables, text, &mut cache.scanner) else {
                return out;
            };
            (action, end) = (if found.error.is_some() { EXACT } else { found.action }, found.end);
        }
        // An error suggests a wrong guess, such as a string's inside taken for its outside.
        // Dropping the first character of the next match turns that round.
        if is_astray && action != EXACT && end - start <= LONGEST_DROPPED {
            (is_astray, action, end) = (false, EXACT, tables.classes.forward(bytes, start, 1));
        } else if action == T::__SHAPE.skip || action == MARK {
            continue;
        } else {
            is_astray = action == EXACT;
        }
        _ = state.change_mode(T::__then(action), <T::__Sizes as Sizes>::Stack::LEN);
        out.spans.push([(start - out.base) as u32, (end - out.base) as u32]);
        out.actions.push(action as u16);
        out.modes.push(if action == EXACT { NO_MODE } else { state.mode });
        out.len += 1;
    }
}
