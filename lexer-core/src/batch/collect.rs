//! Filling a `Tokens`: from lists of matches where they hold, and from the iterator elsewhere.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::spans::FAR;
use super::tokens::{ErrorDetails, Tokens};
use crate::lexer::cycle::{lex_with, step, Direct, Finder};
use crate::lexer::{lane_queue, Actions, Grammar, GrammarOf, Lex, Lexer, Progress, Room};
use crate::machine::action::EXACT;
use crate::scan::{Batcher, Matches, Tuning, NO_MODE};
use crate::text::Span;

/// After so many plain tokens in a row, more are likely, and are looked for in bulk.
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
        let tuning = Tuning::current();
        if !tuning
            .suits(GrammarOf::<T>::LANES, self.bytes().len().saturating_sub(self.progress.end))
        {
            return lex_rest(self, tokens);
        }
        let mut batcher = tokens.batcher.take().unwrap_or_else(|| Box::new(Batcher::new(tuning)));
        batcher.restart(tuning);
        let (subject, bytes) = (lane_queue::subject::<GrammarOf<T>>(), self.bytes());
        loop {
            let may_join =
                self.progress.is_free::<GrammarOf<T>>() && core::ptr::eq(bytes, self.bytes());
            batcher.matches.destination = tokens.spans.end_address();
            let count = tokens.len() + tokens.errors.len();
            let flow = match may_join
                && batcher.join(&subject, bytes, self.progress.end, self.progress.state.mode, count)
            {
                true => take(self, tokens, &mut batcher.matches, false),
                false => Flow::Trouble,
            };
            if flow == Flow::Stop
                || flow == Flow::Trouble && !lex_until(self, tokens, batcher.retry_at)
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
    Trouble,
    /// The lexer has no more items.
    Stop,
}

/// Adds the iterator's items, at least one, until one ends at `pos` or later. False if it ends.
#[inline(never)]
pub(super) fn lex_until<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    out: &mut Tokens<T, T::Error>,
    pos: usize,
) -> bool {
    while let Some(item) = lex_with::<T::__Actions, _>(lexer, &mut Direct) {
        add(lexer, out, item);
        if lexer.progress.end >= pos {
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
                match lex_with::<T::__Actions, _>(lexer, &mut Direct) {
                    Some(Ok(token))
                        if !GrammarOf::<T>::SHAPE.has_callbacks
                            || lexer.progress.end < FAR as usize =>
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
            *slot = [lexer.progress.start as u32, lexer.progress.end as u32];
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
    lexer: &Lexer<'s, T>,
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

#[cold]
fn add_error<'s, T: Lex<'s>>(
    lexer: &Lexer<'s, T>,
    errors: &mut Vec<(T::Error, Span)>,
    details: &mut Vec<ErrorDetails>,
    place: usize,
    error: T::Error,
) {
    errors.push((error, lexer.span()));
    details.push(ErrorDetails {
        place,
        fault: lexer.progress.fault,
        mode: lexer.progress.state.mode,
    });
}

/// A match from a list, with the mode after it.
struct Listed {
    span: Span,
    action: u32,
    mode: u8,
}

impl<R: Room> Finder<R> for Listed {
    #[inline(always)]
    fn find<'b, G: Grammar>(
        &mut self,
        _: &impl Fn() -> &'b [u8],
        progress: &mut Progress<R>,
    ) -> u32 {
        (progress.start, progress.end) = (self.span.start, self.span.end);
        // A plain action may stand for a rule that also begins that mode.
        if G::SHAPE.has_modes && self.action < G::SHAPE.skip {
            progress.state.mode = self.mode;
        }
        self.action
    }
}

/// Takes matches from a list that the lexer has joined, for as long as they hold. With `may_adopt`
/// the list is not needed afterwards.
#[inline(never)]
pub(super) fn take<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    out: &mut Tokens<T, T::Error>,
    matches: &mut Matches,
    may_adopt: bool,
) -> Flow {
    let bytes = lexer.bytes();
    while matches.next < matches.len {
        take_plain(lexer, out, matches, may_adopt);
        let mut calm = 0;
        while matches.next < matches.len && calm < CALM {
            let (span, action) = (matches.span(matches.next), matches.actions[matches.next].into());
            if action == EXACT {
                (lexer.progress.start, lexer.progress.end) = (span.start, span.start);
                return Flow::Trouble;
            }
            let mode =
                if GrammarOf::<T>::SHAPE.has_modes { matches.modes[matches.next] } else { 0 };
            matches.next += 1;
            calm = if action < GrammarOf::<T>::SHAPE.skip { calm + 1 } else { 0 };
            match step::<T::__Actions, _>(lexer, &mut Listed { span: span.clone(), action, mode }) {
                Some(Some(item)) => add(lexer, out, item),
                Some(None) => return Flow::Stop,
                None => {}
            }
            if calm > 0 {
                continue;
            }
            let is_as_listed = lexer.progress.end == span.end
                && (!GrammarOf::<T>::SHAPE.has_modes
                    || lexer.progress.state.mode == mode && mode != NO_MODE);
            if !(is_as_listed
                && lexer.progress.is_free::<GrammarOf<T>>()
                && core::ptr::eq(bytes, lexer.bytes()))
            {
                return Flow::Join;
            }
        }
    }
    Flow::Join
}

/// The cycle has nothing to do for plain tokens of a grammar on lanes, so these are made in bulk.
#[inline(always)]
fn take_plain<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    out: &mut Tokens<T, T::Error>,
    matches: &mut Matches,
    may_adopt: bool,
) {
    let run = matches.next..matches.next + matches.run_below(GrammarOf::<T>::SHAPE.skip as u16);
    let Some(last) = run.clone().next_back() else { return };
    let span = matches.span(last);
    (lexer.progress.start, lexer.progress.end, lexer.progress.state.mode) =
        (span.start, span.end, matches.modes[last]);
    let (source, base, most) =
        (lexer.source, matches.base, GrammarOf::<T>::SHAPE.skip.saturating_sub(1));
    let listed = matches.actions[run.clone()].iter().zip(&matches.spans[run.clone()]);
    out.tokens.extend(listed.map(|(&action, &[start, end])| {
        // The bound spares the choice of a variant its check.
        T::__Actions::__plain(
            most.min(action.into()),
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
