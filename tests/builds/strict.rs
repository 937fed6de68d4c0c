//! Every kind of generated code, for `scripts/check-builds` to build under the strictest settings.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(clippy::pedantic, missing_docs, rust_2018_idioms, unused, unused_qualifications)]

use ::core::iter::Iterator as _;

/// Both fronts, keywords, contexts, callbacks and modes.
#[derive(::lexer_core::Lexer)]
#[lexer(modes(Code, Text), display, extras = u32, recovery = run)]
#[lexer(skip r"\s+", skip r"(?s)/\*.*?\*/", skip("#", |lex| lex.extras += 1))]
pub enum Direct<'s> {
    /// A keyword.
    #[token("let", ignore(case))]
    Let,
    /// A slice.
    #[regex(r"\p{XID_Start}\w*", max_len = 40)]
    Name(&'s str),
    /// A value.
    #[regex(r"[0-9]+\b", |lex| lex.slice().parse(), not_followed_by = "%")]
    Int(u64),
    /// A head and a context of any length.
    #[regex("@+", followed_by = "@*!")]
    Head,
    /// Changes of mode.
    #[token("'", then = push(Text))]
    #[token("'", mode = Text, then = pop)]
    Quote,
    /// Anything else.
    #[lexer(unmatched)]
    Unmatched(&'s str),
    /// The end.
    #[lexer(end)]
    End,
}

/// Tables alone, over bytes, with an error of the user's.
#[derive(::lexer_core::Lexer)]
#[lexer(backend = table, utf8 = false, error(usize, callback = |lex| lex.span().start))]
pub enum Table {
    /// Bytes that are no UTF-8.
    #[token(b"\xFF\xFE")]
    Mark,
}

/// A grammar of one token.
#[derive(::lexer_core::Lexer)]
pub enum Tiny {
    /// That token.
    #[token("a")]
    Only,
}

/// Uses them all.
#[must_use]
pub fn count(text: &str) -> usize {
    Direct::lexer(text).count() + Table::lexer(text.as_bytes()).count() + Tiny::lexer(text).count()
}

/// Uses what needs `alloc`.
#[cfg(feature = "alloc")]
#[must_use]
pub fn lines_and_tokens(text: &str) -> usize {
    ::lexer_core::LineIndex::new(text).line_count() + Direct::lexer(text).cursor().count()
}

#[panic_handler]
fn halt(_: &::core::panic::PanicInfo<'_>) -> ! {
    loop {
        ::core::hint::spin_loop();
    }
}
