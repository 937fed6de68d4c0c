//! From what a callback returns to the lexer's item.

use super::callback::Outcome;
use super::lex::{Item, Lex, Lexer, Signal};
use crate::machine::{Cause, Fault, KeptScanner, LexError, Then};

/// Call before a callback. It gives the match's start, for [`conclude`].
#[inline(always)]
pub fn prepare<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> usize {
    lexer.signal = Signal::None;
    lexer.start
}

/// Acts on the verdict on a match of the rule called `name`. `None` means: lex on.
#[inline(always)]
pub fn conclude<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    start: usize,
    outcome: Outcome<T, T::Error>,
    then: Then,
    name: u16,
) -> Option<Item<'s, T>> {
    if lexer.signal == Signal::Starved {
        return Some(wait(lexer, start));
    }
    // A callback that lexes on may have met an error of its own.
    if lexer.start != start {
        lexer.fault = None;
    }
    if T::__SHAPE.has_modes {
        if matches!(outcome, Outcome::Emit(_) | Outcome::Skip) && !lexer.state.too_deep {
            lexer.change_mode(then);
        }
        if lexer.state.too_deep {
            return Some(overflow(lexer, name));
        }
    }
    match outcome {
        Outcome::Emit(token) => Some(Some(Ok(token))),
        Outcome::Skip => None,
        Outcome::Error(error) => Some(refuse(lexer, Some(error), name)),
        Outcome::Refused => Some(refuse(lexer, None, name)),
    }
}

/// [`conclude`] for a rule without a callback.
#[inline(always)]
pub fn switch<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    token: Option<T>,
    then: Then,
    name: u16,
) -> Option<Item<'s, T>> {
    lexer.change_mode(then);
    if matches!(then, Then::Push(_)) && lexer.state.too_deep {
        return Some(overflow(lexer, name));
    }
    token.map(|token| Some(Ok(token)))
}

/// The error that the lexer has recorded.
#[cold]
pub fn fault<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    let (fault, start) = (lexer.fault, prepare(lexer));
    let error = T::__error(lexer, fault.map_or(LexError::Unexpected, |fault| fault.kind));
    if lexer.signal == Signal::Starved {
        return wait(lexer, start);
    }
    // The error callback may have replaced the lexer, as `morph` does.
    lexer.fault = fault.map(|fault| Fault { start: lexer.start, ..fault });
    lexer.refresh_window();
    Some(Err(error))
}

/// An error over the current match, which the rule called `name` made.
#[cold]
pub fn reject<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, kind: LexError, name: u16) -> Item<'s, T> {
    record(lexer, kind, name);
    fault(lexer)
}

#[inline]
fn record<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, kind: LexError, rule: u16) {
    let is_unclosed = kind == LexError::Incomplete && lexer.signal == Signal::Unclosed;
    let cause = if is_unclosed { Cause::Unclosed { rule } } else { Cause::Refused { rule } };
    lexer.fault = Some(Fault { start: lexer.start, kind, cause });
}

/// Stops before the match at `start`, for want of input.
#[cold]
fn wait<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, start: usize) -> Item<'s, T> {
    (lexer.start, lexer.end, lexer.fault) = (start, start, None);
    lexer.cache.scanner.forget_text();
    None
}

#[cold]
fn overflow<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, name: u16) -> Item<'s, T> {
    lexer.state.too_deep = false;
    reject(lexer, LexError::TooDeep, name)
}

#[cold]
fn refuse<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    error: Option<T::Error>,
    name: u16,
) -> Item<'s, T> {
    lexer.link.iter().for_each(|link| link.note_refusal());
    let unclosed = lexer.signal == Signal::Unclosed;
    let kind = if unclosed { LexError::Incomplete } else { LexError::Rejected };
    let Some(error) = error else {
        return reject(lexer, kind, name);
    };
    record(lexer, T::__kind(&error).unwrap_or(kind), name);
    lexer.refresh_window();
    Some(Err(error))
}

/// The kind of the previous token, for an `end` variant with `after`.
#[inline]
pub fn previous<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> u8 {
    lexer.state.previous
}
