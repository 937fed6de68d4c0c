//! Filling a `Tokens`: from lists of matches where they hold, and from the token cycle elsewhere.
//!
//! The lanes and the threads list matches ahead, from the text and a guessed mode alone. The true
//! lexer *joins* a list where one of its matches ends at the lexer's own offset and in its mode,
//! and takes matches from it. It leaves the list at an entry that is `INTERPRET`, or after a
//! callback that has moved the token's end. It then lexes a token at a time until it can join
//! again.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::details::ErrorDetails;
use super::lanes;
use super::spans::FAR;
use super::tokens::Tokens;
use crate::lexer::api::{GrammarOf, Lex, Lexer};
use crate::lexer::driver::cycle::{lex_in_loop, step_from};
use crate::lexer::driver::{queue, Actions, Step};
use crate::lexer::grammar::Grammar;
use crate::machine::format::lanes::NO_MODE;
use crate::machine::{Action, Cause, ErrorRecord, LexError};
use crate::scan::{Batcher, Matches, Tuning};
use crate::text::Span;

/// After so many plain tokens in a row, more are likely, and they are looked for in bulk.
const CALM: usize = 12;
/// How many slots for spans are made at once. A short source needs few.
const SLOTS: core::ops::Range<usize> = 16..512;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// All that the iterator would give from here; see [`Tokens`]. Callbacks run once each, in
    /// order, and the extras can be read afterwards.
    pub fn collect_tokens(&mut self) -> Tokens<T, T::Error> {
        let mut tokens = Tokens::new();
        self.collect_tokens_into(&mut tokens);
        tokens.batcher = None;
        tokens.spans.shrink_to_fit();
        tokens.tokens.shrink_to_fit();
        tokens
    }

    /// [`collect_tokens`](Self::collect_tokens) in place of what `tokens` holds, reusing its memory.
    /// If a callback panics, it holds what came before.
    pub fn collect_tokens_into(&mut self, tokens: &mut Tokens<T, T::Error>) {
        tokens.clear();
        self.add_tokens(tokens);
        tokens.opener = self.progress.state.modes.opener();
    }

    /// What a list must agree with to be joined.
    #[inline(always)]
    pub(super) fn place_and_mode(&self) -> (usize, u8) {
        (self.progress.place.end, self.progress.state.modes.current)
    }

    /// Whether the next item is a match in `bytes`: nothing is queued, and no callback has replaced the source.
    #[inline(always)]
    pub(super) fn may_join(&self, bytes: &[u8]) -> bool {
        !queue::is_due::<GrammarOf<T>>(&self.progress) && core::ptr::eq(bytes, self.bytes())
    }

    fn add_tokens(&mut self, tokens: &mut Tokens<T, T::Error>) {
        let tuning = Tuning::current();
        let length = self.bytes().len().saturating_sub(self.progress.place.end);
        if !tuning.suits(GrammarOf::<T>::LANES, length) {
            return lex_rest(self, tokens);
        }
        let mut batcher = tokens.batcher.take().unwrap_or_else(|| Box::new(Batcher::new(tuning)));
        batcher.restart(tuning);
        let (subject, bytes) = (lanes::subject::<GrammarOf<T>>(), self.bytes());
        loop {
            batcher.matches.destination = tokens.spans.end_address();
            let (end, mode) = self.place_and_mode();
            let count = tokens.len() + tokens.errors.len();
            let flow = match self.may_join(bytes) && batcher.join(&subject, bytes, end, mode, count)
            {
                true => take(self, tokens, &mut batcher.matches, false),
                false => Flow::BailOut,
            };
            if flow == Flow::Stop
                || flow == Flow::BailOut && !lex_until(self, tokens, batcher.retry_at)
            {
                break;
            }
        }
        tokens.batcher = Some(batcher);
    }
}

/// Why taking matches from a list has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    /// The lexer may be able to join a list where it is.
    Join,
    /// The lexer must find the next item itself.
    BailOut,
    /// The lexer has no more items.
    Stop,
}

/// Adds the iterator's items until a token ends at `pos` or later. False if it ends. Errors come in rows, and to look
/// for a list after each would cost more than the error does.
#[inline(never)]
pub(super) fn lex_until<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    out: &mut Tokens<T, T::Error>,
    pos: usize,
) -> bool {
    while let Some(item) = lex_in_loop::<T::__Actions>(lexer) {
        let is_token = item.is_ok();
        add(lexer, out, item);
        if is_token && lexer.progress.place.end >= pos {
            return true;
        }
    }
    false
}

/// Adds all the iterator's items. Spans go into slots that are made ahead, which spares each token
/// a check of its size and of the room.
#[inline(never)]
fn lex_rest<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, out: &mut Tokens<T, T::Error>) {
    // A callback may replace the lexer, and so the source.
    let is_near = |lexer: &Lexer<'s, T>| lexer.bytes().len() < FAR as usize;
    let mut wanted = SLOTS.start;
    while is_near(lexer) {
        let mut last = None;
        'slots: for slot in out.spans.slots(wanted) {
            let token = loop {
                match lex_in_loop::<T::__Actions>(lexer) {
                    Some(Ok(token))
                        if !GrammarOf::<T>::FEATURES.has_callbacks
                            || lexer.progress.place.end < FAR as usize =>
                    {
                        break token
                    }
                    Some(Err(error)) => {
                        add_error(lexer, &mut out.errors, &mut out.details, out.tokens.len(), error)
                    }
                    item => {
                        last = Some(item);
                        break 'slots;
                    }
                }
            };
            *slot = [lexer.progress.place.start as u32, lexer.progress.place.end as u32];
            out.tokens.push(token);
        }
        out.spans.truncate(out.tokens.len());
        match last {
            Some(Some(far)) => add(lexer, out, far),
            Some(None) => return,
            None => wanted = (4 * wanted).min(SLOTS.end),
        }
    }
    lex_until(lexer, out, usize::MAX);
}

#[inline(always)]
fn add<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    out: &mut Tokens<T, T::Error>,
    item: Result<T, T::Error>,
) {
    match item {
        Ok(token) => {
            out.spans.push(lexer.span());
            out.tokens.push(token);
        }
        Err(error) => add_error(lexer, &mut out.errors, &mut out.details, out.tokens.len(), error),
    }
}

#[inline(always)]
fn add_error<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    errors: &mut Vec<(T::Error, Span)>,
    details: &mut ErrorDetails,
    place: usize,
    error: T::Error,
) {
    errors.push((error, lexer.span()));
    details.push(place, lexer.progress.latest_error(), lexer.progress.state.modes.current);
    if const { has_alike_strays::<GrammarOf<T>>() } {
        add_strays(lexer, errors, details);
    }
}

/// Whether the errors of a row of stray bytes differ only in their spans, and leave the lexer as it was.
const fn has_alike_strays<G: Grammar>() -> bool {
    !(G::FEATURES.has_callbacks || G::FEATURES.is_sequenced || G::FEATURES.has_error_runs)
}

/// If no rule has matched the error just added, adds those of the stray bytes after it, all at once.
#[inline(never)]
fn add_strays<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    errors: &mut Vec<(T::Error, Span)>,
    details: &mut ErrorDetails,
) {
    let Some(ErrorRecord {
        kind: kind @ LexError::Unexpected,
        cause: Cause::NoMatch { condition, .. },
        ..
    }) = *lexer.progress.latest_error()
    else {
        return;
    };
    let start = lexer.progress.place.end;
    let end = GrammarOf::<T>::tables().pass_strays(condition, lexer.bytes(), start);
    errors.extend((start..end).map(|pos| (T::__Actions::__error(lexer, kind), pos..pos + 1)));
    details.repeat(end - start);
    lexer.progress.place.end = end;
}

/// Takes matches from a list that the lexer has joined, for as long as they hold. `may_adopt` says
/// that the list is not needed afterwards, so that its spans can be moved and not copied.
#[inline(never)]
pub(super) fn take<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    out: &mut Tokens<T, T::Error>,
    matches: &mut Matches,
    may_adopt: bool,
) -> Flow {
    let (bytes, has_modes) = (lexer.bytes(), GrammarOf::<T>::FEATURES.has_modes);
    while matches.next < matches.len {
        take_plain(lexer, out, matches, may_adopt);
        let mut calm = 0;
        while matches.next < matches.len && calm < CALM {
            let (span, action) = (matches.span(matches.next), matches.action(matches.next));
            if action == Action::INTERPRET {
                lexer.progress.set_span(span.start..span.start);
                return Flow::BailOut;
            }
            let mode = if has_modes { matches.modes[matches.next] } else { 0 };
            matches.next += 1;
            let is_plain = GrammarOf::<T>::is_plain(action);
            calm = if is_plain { calm + 1 } else { 0 };
            lexer.progress.set_span(span.clone());
            // In a list, a plain action may stand for a rule that also begins the listed mode.
            if has_modes && is_plain {
                lexer.progress.state.modes.current = mode;
            }
            match step_from::<T::__Actions>(lexer, action) {
                Step::Item(item) => add(lexer, out, item),
                Step::End => return Flow::Stop,
                Step::Skipped => {}
            }
            if calm > 0 {
                continue;
            }
            let is_as_listed = lexer.progress.place.end == span.end
                && (!has_modes || lexer.progress.state.modes.current == mode && mode != NO_MODE);
            if !(is_as_listed && lexer.may_join(bytes)) {
                return Flow::Join;
            }
        }
    }
    Flow::Join
}

/// Takes the plain matches at the head of the list. The cycle has nothing to do for those in a
/// grammar that runs on lanes, so their tokens are made in bulk.
#[inline(always)]
fn take_plain<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    out: &mut Tokens<T, T::Error>,
    matches: &mut Matches,
    may_adopt: bool,
) {
    let skip = GrammarOf::<T>::FEATURES.skip;
    let run = matches.next..matches.next + matches.run_below(skip);
    let Some(last) = run.clone().next_back() else { return };
    lexer.progress.set_span(matches.span(last));
    lexer.progress.state.modes.current = matches.modes[last];
    let (source, base, most) = (lexer.source, matches.base, skip.0.saturating_sub(1));
    let listed = matches.actions[run.clone()].iter().zip(&matches.spans[run.clone()]);
    out.tokens.extend(listed.map(|(&action, &[start, end])| {
        // The bound spares the choice of a variant its check.
        T::__Actions::__plain(
            Action(most.min(action.into())),
            source,
            base + start as usize..base + end as usize,
        )
    }));
    if may_adopt && run.end == matches.len && run.len() > run.start {
        let mut spans = core::mem::take(&mut matches.spans);
        spans.truncate(run.end);
        out.spans.adopt(matches.base, spans, run.start);
        out.spans.adopt(matches.base, Vec::new(), 0);
        *matches = Matches::default();
    } else {
        out.spans.extend(matches.base, &matches.spans[run.clone()]);
        matches.next = run.end;
    }
}
