//! What `max_len` and `followed_by` do to a match before its callback sees it.

use super::fields::stop_before;
use crate::lexer::api::{GrammarOf, Lex, Lexer};
use crate::lexer::grammar::Grammar;
use crate::machine::Input;
use crate::text::Span;

/// Whether the match has more than `limit` characters.
#[inline(always)]
pub fn longer_than<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, limit: usize) -> bool {
    lexer.progress.end - lexer.progress.start > limit
        && GrammarOf::<T>::tables().classes.forward(lexer.bytes(), lexer.progress.start, limit)
            < lexer.progress.end
}

/// Gives back a context of `length` characters.
#[inline(always)]
pub fn drop_context<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, length: usize) {
    lexer.progress.end =
        GrammarOf::<T>::tables().classes.backward(lexer.bytes(), lexer.progress.end, length);
}

/// Gives back all but a head of `length` characters.
#[inline(always)]
pub fn keep_head<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, length: usize) {
    lexer.progress.end =
        GrammarOf::<T>::tables().classes.forward(lexer.bytes(), lexer.progress.start, length);
}

/// Gives back the bytes at the end of the match for which `is_context` holds.
#[inline(always)]
pub fn drop_trailing<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, is_context: impl Fn(u8) -> bool) {
    lexer.progress.end = stop_before(lexer.bytes(), lexer.span(), |byte| !is_context(byte));
}

/// Gives back all after the offset that `head_end` finds. False means that the lexer is starved.
#[inline(always)]
pub fn split_context<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    head_end: fn(Input<'_>, Span) -> Option<usize>,
) -> bool {
    let (span, mut end) = (lexer.span(), head_end(lexer.input(), lexer.span()));
    if end.is_none() {
        lexer.fill(&mut |_, input| {
            end = head_end(input, span.clone());
            end.is_some()
        });
    }
    lexer.progress.end = end.unwrap_or(span.start);
    end.is_some()
}
