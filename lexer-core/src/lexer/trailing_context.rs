//! What `max_len` and `followed_by` do to a match before its callback sees it.

use super::actions::AnyLexer;
use super::grammar::Grammar;
use super::lex::{GrammarOf, Lex, Lexer};
use crate::machine::{longest_head, Thread};

/// Whether the match has more than `limit` characters.
#[inline]
pub fn longer_than<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, limit: usize) -> bool {
    lexer.progress.end - lexer.progress.start > limit
        && GrammarOf::<T>::tables().classes.forward(lexer.bytes(), lexer.progress.start, limit)
            < lexer.progress.end
}

/// Gives back a context of `length` characters.
#[inline]
pub fn drop_context<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, length: usize) {
    lexer.progress.end =
        GrammarOf::<T>::tables().classes.backward(lexer.bytes(), lexer.progress.end, length);
}

/// Gives back all but a head of `length` characters.
#[inline]
pub fn keep_head<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, length: usize) {
    lexer.progress.end =
        GrammarOf::<T>::tables().classes.forward(lexer.bytes(), lexer.progress.start, length);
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
    let is_decided = lexer.secure(&mut |text| {
        let threads = &mut [Thread::default(); STATES];
        end = longest_head(GrammarOf::<T>::tables(), text, span.clone(), [head, context], threads);
        end.is_some()
    });
    lexer.progress.end = end.unwrap_or(lexer.progress.start);
    is_decided
}
