//! Lexing on threads, by the same guess and repair as the lanes', at a larger size. Each thread
//! lists the matches of one chunk as if a token started there, and the caller's lexer joins each
//! list where it holds.
//!
//! A chunk may start inside the string `"a b"`, at the blank. Its list then begins with a name `b`,
//! and a string from the closing quote. The true lexer ends its string at a place where the list
//! has no end, so it goes on alone until both agree again.
//!
//! Inside a long comment all that the threads list is in vain. So they work in *rounds* of a few
//! megabytes, and each round starts where the true lexer has got to.

use alloc::vec::Vec;

use rayon::prelude::*;

use super::collect::{lex_until, take, Flow};
use super::lanes;
use super::tokens::Tokens;
use crate::lexer::api::{GrammarOf, Lex, Lexer};

use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::format::lanes::NO_MODE;
use crate::machine::{Action, Edges, KeptScanner, Modes, Search, Stack};
use crate::scan::{base_of, Batcher, Matches, Tuning, View};
use crate::text::{Span, BYTE_ORDER_MARK};

/// Small chunks spread the work evenly, but each costs a seam to repair.
const CHUNKS_FOR_A_THREAD: usize = 8;
/// The most bytes of one round, unless the threads' least chunks add up to more.
const ROUND: usize = 4 << 20;
/// The longest match that a thread drops to correct a wrong guess. Its text is read again.
const LONGEST_DROPPED: usize = 256;
/// The bytes for each match that a list makes room for. Few texts are denser.
const USUAL_BYTES_A_MATCH: usize = 4;
/// How many slots for matches are made at once.
const SLOTS: usize = 128;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// [`collect_tokens`](Self::collect_tokens), with the matches found on rayon's pool. Callbacks
    /// still run once each, in order, on this thread, so nothing need be `Send`.
    pub fn par_collect_tokens(&mut self) -> Tokens<T, T::Error> {
        let (tuning, length) =
            (Tuning::current(), self.bytes().len().saturating_sub(self.progress.place.end));
        // A thread cannot know the tokens before its chunk.
        let is_shared = length >= 2 * tuning.chunk && !GrammarOf::<T>::FEATURES.is_sequenced;
        // Asking for the threads starts them.
        let threads = is_shared.then(rayon::current_num_threads);
        let Some(threads) = threads.filter(|&threads| threads > 1 || tuning.is_stubborn) else {
            return self.collect_tokens();
        };
        let tokens = self.collect_on_threads(threads, length, tuning);
        Tokens { opener: self.progress.state.modes.opener(), ..tokens }
    }

    /// Collects the tokens of the `length` bytes that are left.
    fn collect_on_threads(
        &mut self,
        threads: usize,
        length: usize,
        tuning: Tuning,
    ) -> Tokens<T, T::Error> {
        // The threads must know whether a byte-order mark is skipped.
        let mut tokens = Tokens::new();
        let has_mark = self.progress.place.end == 0 && self.bytes().starts_with(BYTE_ORDER_MARK);
        if has_mark && !lex_until(self, &mut tokens, BYTE_ORDER_MARK.len()) {
            return tokens;
        }
        let (bytes, edges) = (self.bytes(), Edges { partial: true, ..self.progress.edges() });
        // A power of two keeps each chunk within reach of one base.
        let size = (length.min(ROUND) / threads / CHUNKS_FOR_A_THREAD)
            .next_power_of_two()
            .max(tuning.chunk);
        let count = (ROUND / size).clamp(threads, threads * CHUNKS_FOR_A_THREAD);
        let (classes, mut next) = (&GrammarOf::<T>::tables().classes, 0);
        while next * size < bytes.len() {
            let (start, mode) = self.place_and_mode();
            let edge = |index: usize| match index.saturating_mul(size) {
                pos if pos <= start => start,
                pos => classes.forward(bytes, pos.min(bytes.len()) - 1, 1),
            };
            let first = next.max(start / size);
            next = first + count;
            let chunks = (first..next.min(bytes.len().div_ceil(size))).into_par_iter();
            let lists: Vec<Matches> = chunks
                .map(|index| {
                    list::<GrammarOf<T>>(bytes, edges, edge(index)..edge(index + 1), mode, tuning)
                })
                .collect();
            tokens.tokens.reserve(lists.iter().map(|list| list.len).sum());
            if !lists.into_iter().all(|matches| self.take_list(&mut tokens, bytes, matches)) {
                return tokens;
            }
        }
        lex_until(self, &mut tokens, usize::MAX);
        tokens
    }

    /// Lexes on through the `matches` that a thread has listed in `bytes`. False if no item is left.
    fn take_list(
        &mut self,
        tokens: &mut Tokens<T, T::Error>,
        bytes: &[u8],
        mut matches: Matches,
    ) -> bool {
        loop {
            let ((end, mode), may_join) = (self.place_and_mode(), self.may_join(bytes));
            let flow = match may_join && matches.join(end, mode) {
                true => take(self, tokens, &mut matches, true),
                false if !may_join || matches.next < matches.len => Flow::BailOut,
                false => return true,
            };
            if flow == Flow::Stop || flow == Flow::BailOut && !lex_until(self, tokens, 0) {
                return false;
            }
        }
    }
}

/// The matches that `chunk` decides, if a token starts with it in `mode` and callbacks change nothing.
fn list<G: Grammar>(bytes: &[u8], edges: Edges, chunk: Span, mode: u8, tuning: Tuning) -> Matches {
    let mut out = Matches { base: base_of(chunk.start), ..Matches::default() };
    // Pages that stay untouched cost nothing, where growing would copy.
    let room = chunk.len() / USUAL_BYTES_A_MATCH;
    (out.spans, out.actions, out.modes) =
        (Vec::with_capacity(room), Vec::with_capacity(room), Vec::with_capacity(room));
    let mut lister = Lister::<G::Storage> {
        bytes: &bytes[..chunk.end],
        start: chunk.start,
        end: chunk.start,
        modes: Modes { current: mode, ..Modes::NEW },
        edges,
        scanner: KeptScanner::NEW,
        is_astray: false,
        out,
    };
    let mut batcher = Batcher::new(tuning);
    loop {
        while !lister.is_astray && lister.take_from_lanes::<G>(&mut batcher, mode) {}
        lister.start = lister.end;
        lister.edges.has_failures = lister.scanner.failed_until() != 0;
        if !(!lister.is_astray && lister.find_until::<G>(batcher.retry_at) || lister.search::<G>())
        {
            break;
        }
    }
    let mut out = lister.out;
    out.resize(out.len);
    out.spans.shrink_to_fit();
    out
}

/// A lexer that only lists its matches.
struct Lister<'b, R: Storage> {
    bytes: &'b [u8],
    start: usize,
    end: usize,
    edges: Edges,
    modes: Modes<Stack<[u8; 64]>>,
    scanner: R::Scanner,
    /// The last match was an error, so the guess at the chunk's start may have been wrong.
    is_astray: bool,
    out: Matches,
}

impl<R: Storage> Lister<'_, R> {
    /// Lists a run of matches from the lanes. False if they have nothing here. Where they only
    /// guess the mode, it becomes `guess`.
    fn take_from_lanes<G: Grammar>(&mut self, batcher: &mut Batcher, guess: u8) -> bool {
        let (subject, out) = (lanes::subject::<G>(), &mut self.out);
        if self.end < batcher.retry_at
            || !batcher.join(&subject, self.bytes, self.end, self.modes.current, out.len)
        {
            return false;
        }
        let matches = &mut batcher.matches;
        let run = matches.next..matches.next + matches.run_below(Action::INTERPRET);
        let Some(last) = run.clone().next_back() else { return false };
        (self.end, matches.next) = (matches.span(last).end, run.end);
        self.modes.current =
            if matches.modes[last] == NO_MODE { guess } else { matches.modes[last] };
        out.resize(out.len);
        out.spans.extend_from_slice(&matches.spans[run.clone()]);
        out.actions.extend_from_slice(&matches.actions[run.clone()]);
        out.modes.extend_from_slice(&matches.modes[run]);
        out.len = out.spans.len();
        true
    }

    /// Lists matches by the fast path, at least one, until one ends at `pos` or later. False if
    /// the one at `start` needs the interpreter.
    #[inline(never)]
    fn find_until<G: Grammar>(&mut self, pos: usize) -> bool {
        let Self { bytes, edges, modes, out, .. } = self;
        if out.len == out.spans.len() {
            out.resize(out.len + SLOTS);
        }
        let (bytes, base, mut len) = (*bytes, out.base, out.len);
        let (mut start, mut end, mut action) = (self.start, self.end, G::FEATURES.skip);
        let slots = out.spans[len..].iter_mut().zip(&mut out.actions[len..]);
        'slots: for ((span, slot), mode) in slots.zip(&mut out.modes[len..]) {
            loop {
                action = G::find(View {
                    bytes,
                    start: &mut start,
                    end: &mut end,
                    condition: modes.current,
                    edges,
                });
                match action {
                    _ if G::is_plain(action) => break,
                    Action::INTERPRET | Action::FAILED => break 'slots,
                    // Whether an empty match counts depends on a stack that a thread only guesses.
                    _ if G::FEATURES.has_empty_matches && start == end => {
                        action = Action::INTERPRET;
                        break 'slots;
                    }
                    _ if G::is_skip(action) => {}
                    _ => break,
                }
            }
            _ = modes.change(G::then(action), G::FEATURES.mode_depth, start..end);
            (*span, *slot) = ([(start - base) as u32, (end - base) as u32], action.packed());
            len += 1;
            if G::FEATURES.has_modes {
                *mode = modes.current;
            }
            if end >= pos {
                break;
            }
        }
        (self.start, self.end, out.len) = (start, end, len);
        !action.is_unresolved()
    }

    /// Lists the match at `start` by the interpreter. False if the chunk does not decide it.
    fn search<G: Grammar>(&mut self) -> bool {
        let (tables, start, out) = (G::tables(), self.start, &mut self.out);
        let text = self.edges.around(self.bytes);
        let mut search = Search::new(self.modes.current, start, true, false);
        let Some(found) = search.resume(tables, text, &mut self.scanner, &|_, _| None) else {
            return false;
        };
        let mut action = if found.error.is_some() { Action::INTERPRET } else { found.action };
        self.end = found.end;
        if G::is_skip(action) {
            return true;
        }
        // An error suggests a wrong guess, such as a string's inside taken for its outside.
        // Dropping the first character of the next match turns that round.
        if self.is_astray && action != Action::INTERPRET && self.end - start <= LONGEST_DROPPED {
            self.end = tables.classes.forward(self.bytes, start, 1);
            (self.is_astray, action) = (false, Action::INTERPRET);
        } else {
            self.is_astray = action == Action::INTERPRET;
        }
        _ = self.modes.change(G::then(action), G::FEATURES.mode_depth, start..self.end);
        if out.len == out.spans.len() {
            out.resize(out.len + SLOTS);
        }
        out.spans[out.len] = [(start - out.base) as u32, (self.end - out.base) as u32];
        out.actions[out.len] = action.packed();
        out.modes[out.len] = if action == Action::INTERPRET { NO_MODE } else { self.modes.current };
        out.len += 1;
        true
    }
}
