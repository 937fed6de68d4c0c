//! Every kind of generated code, for `scripts/check/builds` to build under the strictest settings.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, deprecated)]
#![deny(missing_docs, rust_2018_idioms, unused, unused_qualifications)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery, clippy::cast_possible_truncation)]
#![forbid(clippy::arithmetic_side_effects, clippy::as_conversions, clippy::indexing_slicing)]
#![forbid(
    clippy::allow_attributes,
    clippy::expect_used,
    clippy::panic,
    clippy::unreachable,
    clippy::unwrap_used
)]
#![forbid(
    clippy::missing_docs_in_private_items,
    clippy::undocumented_unsafe_blocks,
    clippy::wildcard_enum_match_arm
)]
#![forbid(
    clippy::default_numeric_fallback,
    clippy::shadow_unrelated,
    clippy::std_instead_of_core,
    clippy::string_slice
)]
#![forbid(clippy::exhaustive_enums, clippy::exhaustive_structs, clippy::same_name_method)]
#![forbid(trivial_casts, trivial_numeric_casts, unreachable_pub, unused_results, non_snake_case)]
#![forbid(non_camel_case_types, non_upper_case_globals)]

use ::core::cmp::Ord as _;
use ::core::iter::Iterator as _;

/// Signs and words, keywords, contexts, callbacks and modes.
#[derive(::lexer_core::Lexer)]
#[lexer(modes(Code, Text), non_exhaustive, display, extras = u32, recovery = run)]
#[lexer(skip r"\s+", skip r"(?s)/\*.*?\*/", skip("#", |lex| lex.extras = lex.extras.wrapping_add(1)))]
#[non_exhaustive]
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
    /// Closers, a look-ahead and a long keyword.
    #[regex("<(?<tag>=*)<", closer = r">\k<tag>>", capture = body)]
    #[regex(r"<<-(?!-)", closer = r"(?m)^\s*end$")]
    #[token("a_keyword_of_many_bytes")]
    Enclosed(&'s str),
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
#[non_exhaustive]
pub enum Table {
    /// Bytes that are no UTF-8.
    #[token(b"\xFF\xFE")]
    Mark,
}

/// Groups of every kind, left context, inherited modes and indentation.
#[derive(::lexer_core::Lexer)]
#[lexer(modes(Outer, Inner: Outer), non_exhaustive, skip(" +", mode = *))]
#[non_exhaustive]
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
#[lexer(reject("!", message = "no"), set(VALUE = (Text), name = "a value"))]
#[lexer(kinds, non_exhaustive, matching = first, modes(Plain, Code), default_mode = Code)]
#[lexer(fallback(mode = Plain, then = begin(Code)), display = text)]
#[non_exhaustive]
pub enum Kinded<'s> {
    /// Up to a delimiter.
    #[regex(until = r"<%\s*=", mode = Plain)]
    Text(&'s str),
    /// By a set.
    #[token("<%", after(VALUE))]
    Open,
    /// A name with an underscore that is still camel case.
    #[token("1.2")]
    Version1_2,
    /// Looked through.
    #[regex("#.*")]
    #[lexer(hidden)]
    Comment,
}

/// States that are built while lexing.
#[cfg(feature = "alloc")]
#[derive(::lexer_core::Lexer)]
#[lexer(backend = lazy)]
#[non_exhaustive]
pub enum Lazy {
    /// Too many of them to build ahead.
    #[regex("(a|b)*a(a|b){20}")]
    Long,
}

/// A grammar of one token.
#[derive(::lexer_core::Lexer)]
#[non_exhaustive]
pub enum Tiny {
    /// The only token.
    #[token("a")]
    Only,
}

/// Uses them all.
#[must_use]
pub fn count(text: &str) -> usize {
    let bytes = Table::lexer(text.as_bytes()).count().max(Kinded::lexer(text).count());
    Direct::lexer(text)
        .count()
        .max(Layered::lexer(text).count())
        .max(Tiny::lexer(text).count())
        .max(bytes)
}

/// Uses what needs `alloc`.
#[cfg(feature = "alloc")]
#[must_use]
pub fn lines_and_tokens(text: &str) -> usize {
    let tokens = Direct::lexer(text).cursor().count().max(Lazy::lexer(text).collect_tokens().len());
    ::lexer_core::LineIndex::new(text).line_count().max(tokens)
}

/// What a library without `std` must have.
#[panic_handler]
fn halt(_: &::core::panic::PanicInfo<'_>) -> ! {
    loop {
        ::core::hint::spin_loop();
    }
}
