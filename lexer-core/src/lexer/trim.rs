//! What `max_len` and `followed_by` do to a match before its callback sees it.

use super::lex::{Lex, Lexer};
use crate::machine::{longest_head, Text, Thread};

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
/// points of the tables, and the context's automaton has at most `STATES` states. False means
/// that the lexer must stop for more input.
pub fn split_context<'s, const STATES: usize, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    head: u32,
    context: u32,
) -> bool {
    let (span, mut end) = (lexer.span(), None);
    let is_decided = lexer.secure(&mut |bytes, partial| {
        let (text, threads) = (Text { bytes, partial }, &mut [Thread::default(); STATES]);
        end = longest_head(T::__tables(), text, span.clone(), [head, context], threads);
        end.is_some()
    });
    lexer.end = end.unwrap_or(lexer.start);
    is_decided
}

/// Cuts an error back to the last state that loops, or to one character, as logos did before 0.16.
/// It gives back only a few bytes, so time stays linear.
#[cfg(feature = "logos")]
#[cold]
pub fn shorten_error<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) {
    let (tables, text) = (T::__tables(), Text { bytes: lexer.bytes(), partial: false });
    let (mut state, mut pos) = (tables.entry(0), lexer.start);
    let mut end = tables.classes.forward(text.bytes, pos, 1);
    while pos < lexer.end {
        let (class, width) = tables.classes.at(text.bytes, pos);
        let before = state;
        (state, pos) = (tables.pass(state, text, pos, class), pos + width);
        let loops_on = |byte| tables.step(state, tables.classes.narrow.get(byte)) == state;
        if lexer.end - pos > 16 || state == before || (0..0x80).any(loops_on) {
            end = pos;
        }
    }
    lexer.end = end;
}
