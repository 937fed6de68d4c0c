//! Every kind of generated code, for `scripts/check-builds` to build under the strictest settings.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, deprecated)]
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

/// Groups of every kind, left context, inherited modes and indentation.
#[derive(::lexer_core::Lexer)]
#[lexer(modes(Outer, Inner: Outer), skip(" +", mode = *))]
pub enum Layered<'s> {
    /// Fields by name.
    #[regex("(?<value>[0-9]+)(?<unit>px|em)?")]
    Length {
        /// Parsed.
        value: u8,
        /// Optional.
        unit: ::core::option::Option<&'s str>,
    },
    /// Fields in order, from parts that overlap.
    #[regex("@([a-z]*)([a-c]+)")]
    Pair(&'s str, &'s str),
    /// One group.
    #[regex("'(?<inside>.)'", capture = inside)]
    #[regex(r"#(?<first>\w)\b", |lex| lex.group("first")?.chars().next())]
    Letter(char),
    /// By what comes before.
    #[token("-", after(Length))]
    #[token("~", preceded_by = " ", mode = Inner)]
    Minus,
    /// A bracket.
    #[token("(", then = push(Inner))]
    #[lexer(open)]
    Open,
    /// Its partner.
    #[token(")", mode = Inner, then = pop)]
    #[lexer(close)]
    Close,
    /// A line's end.
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    /// A deeper level.
    #[lexer(indent)]
    Indent,
    /// Its end.
    #[lexer(dedent)]
    Dedent,
}

/// Kinds, sets, hidden tokens, delimiters and fallbacks.
#[derive(::lexer_core::Lexer)]
#[lexer(kinds, matching = first, set VALUE = (Text), modes(Plain, Code), default_mode = Code)]
#[lexer(fallback(mode = Plain, then = begin(Code)))]
pub enum Kinded<'s> {
    /// Up to a delimiter.
    #[regex(until = "<%", mode = Plain)]
    Text(&'s str),
    /// By a set.
    #[token("<%", after(VALUE))]
    Open,
    /// Looked through.
    #[regex("#.*")]
    #[lexer(hidden)]
    Comment,
}

/// States that are built while lexing.
#[cfg(feature = "alloc")]
#[derive(::lexer_core::Lexer)]
#[lexer(backend = lazy)]
pub enum Lazy {
    /// Too many of them to build ahead.
    #[regex("(a|b)*a(a|b){20}")]
    Long,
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
    let bytes = Table::lexer(text.as_bytes()).count() + Kinded::lexer(text).count();
    Direct::lexer(text).count() + Layered::lexer(text).count() + Tiny::lexer(text).count() + bytes
}

/// Uses what needs `alloc`.
#[cfg(feature = "alloc")]
#[must_use]
pub fn lines_and_tokens(text: &str) -> usize {
    let tokens = Direct::lexer(text).cursor().count() + Lazy::lexer(text).collect_tokens().len();
    ::lexer_core::LineIndex::new(text).line_count() + tokens
}

#[panic_handler]
fn halt(_: &::core::panic::PanicInfo<'_>) -> ! {
    loop {
        ::core::hint::spin_loop();
    }
}
