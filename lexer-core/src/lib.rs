//! A lexer generator: put `#[derive(Lexer)]` on a token enum and iterate its tokens.
//!
//! ```
//! use lexer_core::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+", skip r"//.*")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse())]
//!     Int(i64),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("let x 42").spanned().collect();
//! assert_eq!(
//!     tokens,
//!     [(Ok(Token::Let), 0..3), (Ok(Token::Name("x")), 4..5), (Ok(Token::Int(42)), 6..8)]
//! );
//! ```
//!
//! The longest match wins. Lexing takes linear time and bounded stack, and never allocates.
//! The [derive](macro@Lexer) lists the attributes; the [iterator](struct@Lexer) is the place to
//! start for the rest.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `derive` | yes | The derive macro |
//! | `std` | yes | [`Reader`], and `alloc` |
//! | `alloc` | | [`batch`], [`stream`], most of [`edit`], [`Cursor`], [`LineIndex`] and `backend = lazy` |
//! | `rayon` | | `Lexer::par_collect_tokens` |
//! | `ropey` | | `ropey::Rope` as an [`edit::Text`] |
//! | `logos` | | `Logos`, for code written against logos |
//! | `forbid_unsafe` | | Portable scans in place of vector instructions: no `unsafe` is left |

#![no_std]
#![warn(missing_docs)]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// The layers, each of which uses only those before it: text, machine, scan, lexer, and then the
// ways to consume a lexer.
#[cfg(feature = "alloc")]
pub mod batch;
pub mod edit;
mod lexer;
mod lines;
mod machine;
mod parse;
mod scan;
#[cfg(feature = "alloc")]
pub mod stream;
mod text;

/// Tokens without their fields, and sets of them, as a hand-written parser needs.
///
/// `#[lexer(kinds)]` on `enum Token` adds `enum TokenKind` and `token.kind()`. A `Cursor` then has
/// `at`, `eat`, `require` and `skip_to`.
///
/// ```
/// use lexer_core::kinds::KindSet;
/// use lexer_core::Lexer;
///
/// #[derive(Lexer)]
/// #[lexer(kinds, set SIGN = (Plus, Minus))]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[token("-")]
///     Minus,
///     #[regex("[0-9]+")]
///     Int(u32),
/// }
///
/// const TERM: KindSet<TokenKind> = KindSet::of(&[TokenKind::Minus, TokenKind::Int]);
/// assert!(TERM.contains(Token::Int(7).kind()));
/// assert_eq!((TokenKind::SIGN | TERM).to_string(), "`+`, `-` or Int");
/// ```
pub mod kinds {
    pub use crate::parse::kinds::{Expected, HasKind, Iter, Kind, KindSet, UnknownKind};
}

pub use lexer::callback::{skip, Filter, FilterResult, Skip};
#[cfg(feature = "logos")]
#[doc(hidden)]
pub use lexer::internal;
#[cfg(feature = "logos")]
pub use lexer::Lex as Logos;
pub use lexer::{Diagnostic, Edit, Lex, Lexer, Modal, Repair, Streamable};
#[cfg(feature = "derive")]
pub use lexer_derive::Lexer;
#[cfg(all(feature = "derive", feature = "logos"))]
pub use lexer_derive::Logos;
#[cfg(feature = "alloc")]
pub use lines::LineIndex;
pub use lines::Position;
pub use machine::LexError;
#[cfg(feature = "alloc")]
pub use parse::{Checkpoint, Cursor, ExpectError};
pub use parse::{SpannedError, SpannedIter, Triples};
#[cfg(feature = "std")]
pub use stream::{Reader, StreamItem};
pub use text::source::{self, Source};
pub use text::Span;

/// What generated code needs. Nothing here is stable: `lexer-core` pins its macro's version.
#[doc(hidden)]
pub mod __private {
    pub use crate::kinds::{HasKind, Kind, KindSet, UnknownKind};
    pub use crate::lexer::callback::{
        call, call_fallible, convert, fill, from_option, Derived, Outcome, Returned, SkipReturned,
    };
    pub use crate::lexer::cycle::lex;
    pub use crate::lexer::equality::*;
    pub use crate::lexer::error_type::{AnyError, ErrorType, OwnError};
    pub use crate::lexer::fields::*;
    pub use crate::lexer::outcome::*;
    pub use crate::lexer::trailing_context::*;
    #[cfg(feature = "logos")]
    pub use crate::lexer::{callback::without_error, lent_bytes::step_over};
    pub use crate::lexer::{
        part, Actions, AnyLexer, Borrows, Grammar, GrammarOf, Item, LogosRoom, Progress, Shape,
        Sizes, VariantFacts,
    };
    pub use crate::machine::action::*;
    pub use crate::machine::{
        answer_at, divide, holds, ClassMap, Column, Eager, Edges, Lazy, LazyTables, LineRole,
        Names, Positions, Recovery, Routes, Splitter, Stack, Tables, Tabs, Text, Then, ABSENT,
    };
    pub use crate::parse::kinds::kind_of_number;
    pub use crate::scan::*;
    #[cfg(feature = "__testing")]
    pub use crate::text::meter::{bytes_copied, bytes_interpreted, bytes_read};
    pub use crate::text::{fence, opaque};
    pub use crate::{Lex, LexError, Lexer, Modal, Span, Streamable};
    pub use bytemuck::NoUninit;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u16, u32, u64, u8, usize};
    pub use core::result::Result::{self, Err, Ok};

    /// This project's tests take the optimised paths in a debug build, with its overflow checks.
    pub const TESTING: bool = cfg!(feature = "__testing");
}
