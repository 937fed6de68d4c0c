//! The steps of a generated `lex` function: find a match, adjust it, and act on its verdict.
//!
//! A match is named by its *action*, a number that the macro assigns. The constants here are the
//! actions that no rule has.

use crate::callback::Outcome;
use crate::exact::{self, Text};
use crate::fast::Block;
use crate::modes::Then;
use crate::state::{Fault, Memory, Signal};
use crate::{Lex, LexError, Lexer};

/// The direct-coded states leave this token to the tables.
pub const EXACT: u32 = 0xFFFF;
/// No token is left, or none until more input comes.
pub const STOP: u32 = 0xFFFE;
/// The input has just ended: the turn of an `end` variant.
pub const END: u32 = 0xFFFD;
/// Text that no rule matches.
pub const UNMATCHED: u32 = 0xFFFC;
/// An error of the mode stack.
pub const MODE_FAULT: u32 = 0xFFFB;
/// A byte-order mark to skip.
pub const MARK: u32 = 0xFFFA;

/// What `Lex::lex` returns.
pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

/// See `Lex::__lex`.
#[inline(never)]
pub fn lex_after_skip<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    T::__lex::<true>(lexer, None)
}

/// The lexer as the fast path sees it.
pub struct View<'a> {
    /// The window on the source, left in memory until a rare path needs it.
    pub bytes: &'a &'a [u8],
    /// The start of the span.
    pub start: &'a mut usize,
    /// The end of the span.
    pub end: &'a mut usize,
    /// The index of the mode.
    pub mode: &'a u8,
    /// Whether more input may follow.
    pub partial: &'a bool,
    /// Room for the fronts' blocks.
    pub blocks: &'a mut [Block],
}

/// See [`View`].
#[inline(always)]
pub fn view<'a, 's, T: Lex<'s>>(lexer: &'a mut Lexer<'s, T>) -> View<'a> {
    let Lexer { window, start, end, state, memory, .. } = lexer;
    View {
        bytes: window,
        start,
        end,
        mode: &state.mode,
        partial: &state.partial,
        blocks: memory.blocks(),
    }
}

/// Empties the span, at its start, for the tables to take over.
#[inline(always)]
pub fn rewind<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) {
    core::hint::cold_path();
    lexer.end = lexer.start;
}

/// Whether the span ends at the end of the source.
#[inline(always)]
pub fn exhausted<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.end >= lexer.bytes().len()
}

/// Finds the match after the span with the tables, sets the span, and gives the action.
#[inline(never)]
pub fn interpret<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let start = lexer.end;
    let (bytes, sets) = (lexer.bytes(), lexer.memory.sets());
    let (action, end) = exact::next_match(T::__tables(), bytes, start, &mut lexer.state, sets);
    (lexer.start, lexer.end) = (start, end);
    lexer.refresh_window();
    action
}

/// The error that [`interpret`] found.
#[cold]
pub fn fault<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    let kind = lexer.state.fault.map_or(LexError::Unexpected, |fault| fault.kind);
    Some(Err(T::__error(lexer, kind)))
}

/// An error over the current match, which the rule called `name` made.
#[cold]
pub fn reject<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, kind: LexError, name: u16) -> Item<'s, T> {
    record(lexer, kind, name);
    fault(lexer)
}

#[inline]
fn record<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, kind: LexError, name: u16) {
    lexer.state.fault = Some(Fault { start: lexer.start, kind, name: Some(name) });
}

/// Whether the match has more than `limit` characters.
#[inline]
pub fn longer_than<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, limit: usize) -> bool {
    lexer.end - lexer.start > limit
        && T::__tables().classes.forward(lexer.bytes(), lexer.start, limit) < lexer.end
}

/// Gives back a context of `length` characters.
#[inline]
pub fn drop_context<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, length: usize) {
    lexer.end = T::__tables().classes.backward(lexer.bytes(), lexer.end, length);
}

/// Gives back all but a head of `length` characters.
#[inline]
pub fn keep_head<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, length: usize) {
    lexer.end = T::__tables().classes.forward(lexer.bytes(), lexer.start, length);
}

/// Gives back the context where neither part has a fixed length. `head` and `context` are entry
/// points of the tables, and the context's automaton has at most `STATES` states. `None` means
/// that the lexer must stop for more input.
pub fn split_context<'s, const STATES: usize, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    head: u32,
    context: u32,
) -> Option<()> {
    let text = Text { bytes: lexer.bytes(), partial: lexer.state.partial };
    let threads = &mut [exact::Thread::default(); STATES];
    let end = exact::longest_head(T::__tables(), text, lexer.span(), [head, context], threads);
    if end.is_none() {
        lexer.state.signal = Signal::Starved;
    }
    lexer.end = end.unwrap_or(lexer.start);
    end.map(drop)
}

/// Forgets what methods called outside a callback have signalled.
#[inline(always)]
pub fn clear_signal<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) {
    lexer.state.signal = Signal::None;
}

/// Acts on the verdict on a match of the rule called `name`. `None` means: lex on.
#[inline(always)]
pub fn conclude<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    outcome: Outcome<T, T::Error>,
    then: Then,
    name: u16,
) -> Option<Item<'s, T>> {
    if let Outcome::Emit(_) | Outcome::Skip = outcome {
        if let Signal::None | Signal::Unclosed = lexer.state.signal {
            lexer.change_mode(then);
        }
    }
    if let Signal::Starved | Signal::TooDeep = lexer.state.signal {
        return Some(overrule(lexer, name));
    }
    match outcome {
        Outcome::Emit(token) => Some(Some(Ok(token))),
        Outcome::Skip => None,
        Outcome::Error(error) => Some(refuse(lexer, Some(error), name)),
        Outcome::Refused => Some(refuse(lexer, None, name)),
    }
}

/// Replaces a verdict that a signal has made void.
#[cold]
fn overrule<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, name: u16) -> Item<'s, T> {
    if lexer.state.signal == Signal::Starved {
        lexer.end = lexer.start;
        return None;
    }
    lexer.state.signal = Signal::None;
    lexer.refresh_window();
    reject(lexer, LexError::TooDeep, name)
}

#[cold]
fn refuse<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    error: Option<T::Error>,
    name: u16,
) -> Item<'s, T> {
    let unclosed = lexer.state.signal == Signal::Unclosed;
    let kind = if unclosed { LexError::Incomplete } else { LexError::Rejected };
    let Some(error) = error else {
        return reject(lexer, kind, name);
    };
    record(lexer, T::__kind(&error).unwrap_or(kind), name);
    Some(Err(error))
}
