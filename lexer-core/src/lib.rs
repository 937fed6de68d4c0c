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
//! The longest match wins. Lexing takes linear time and bounded stack. The iterator allocates only
//! for fields that do, and under `backend = lazy`.
//!
//! Start with the [guide](manual::guide), and go on to the [recipes](manual::recipes) and to
//! [errors](manual::errors). The [derive](macro@Lexer) lists the attributes.
//!
//! # Ways to consume a lexer
//!
//! | To | Use |
//! |---|---|
//! | Take one token at a time | The [`Lexer`](struct@Lexer) itself, which is an iterator with `span` and `slice` |
//! | Have each token's span, or its line and column | [`spanned`](Lexer::spanned), [`located`](Lexer::located) |
//! | Write a parser by hand | [`Cursor`], which looks ahead and goes back, with [`kinds`] |
//! | Feed [a parser library](manual::parsers): chumsky, winnow or LALRPOP | [`visible`](Lexer::visible) |
//! | Get all tokens at once | [`collect_tokens`](Lexer::collect_tokens), and [`batch`] |
//! | Lex an `io::Read` | [`Reader`] |
//! | Lex pieces as they come, in asynchronous code | [`stream::Feeder`] |
//! | Keep a text's tokens through edits | [`edit::Document`] |
//! | Highlight a line at a time | [`resume_line`](Lexer::resume_line) |
//! | Explain an error | [`diagnostic`](Lexer::diagnostic), with [`LineIndex`] |
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `derive` | yes | The derive macro |
//! | `std` | yes | [`Reader`], and `alloc` |
//! | `alloc` | | [`batch`], [`stream`], most of [`edit`], [`Cursor`], [`LineIndex`] and `backend = lazy` |
//! | `rayon` | | `Lexer::par_collect_tokens` |
//! | `ropey` | | `ropey::Rope` as an [`edit::Text`] |
//! | `forbid_unsafe` | | Portable scans in place of vector instructions: no `unsafe` is left in the runtime |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(missing_docs)]
#![forbid(unsafe_code)]

#[cfg(any(feature = "alloc", feature = "__hosted"))]
extern crate alloc;
#[cfg(any(feature = "__hosted", test))]
extern crate std;

// The layers, each of which uses only those before it: text, machine, scan, lexer, and then the
// ways to consume a lexer.
#[cfg(feature = "alloc")]
pub mod batch;
pub mod edit;
mod lexer;
mod lines;
#[cfg(all(doc, not(doctest)))]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
pub mod manual;
mod parse;
#[cfg(feature = "alloc")]
pub mod stream;

use lexer_scan::{machine, scan, text};

/// Tokens without their fields, and sets of them, as a hand-written parser needs.
///
/// `#[lexer(kinds)]` on `enum Token` adds `enum TokenKind` and `token.kind()`. A `Cursor` then has
/// `at`, `is_at`, `eat`, `require` and `skip_to`.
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
    pub use crate::parse::expected::Expected;
    pub use crate::parse::kinds::{HasKind, Iter, Kind, KindSet, UnknownKind};
}

pub use lexer::api::{skip, Filter, FilterResult, Lex, Lexer, Match, Modal, Skip, Streamable};
pub use lexer::diagnostic::{Diagnostic, Edit, Repair};
#[cfg(feature = "derive")]
pub use lexer_derive::Lexer;
#[cfg(feature = "alloc")]
pub use lines::LineIndex;
pub use lines::Position;
pub use machine::LexError;
#[cfg(feature = "alloc")]
pub use parse::{Checkpoint, Cursor, ExpectError};
pub use parse::{SpannedError, SpannedIter, Triples, Visible};
#[cfg(feature = "std")]
pub use stream::{Reader, StreamItem};
pub use text::source::{self, Source};
pub use text::Span;

/// What generated code needs. Nothing here is stable: `lexer-core` pins its macro's version.
#[doc(hidden)]
pub mod __private {
    pub use crate::kinds::{HasKind, Kind, KindSet, UnknownKind};
    pub use crate::lexer::api::{
        part, skip, Borrows, Detachable, GrammarOf, OneMatch, Sight, WholeSource,
    };
    pub use crate::lexer::driver::cycle::lex;
    pub use crate::lexer::driver::outcome::*;
    pub use crate::lexer::driver::{
        Actions, Copier, Host, HostFor, Item, Lends, Progress, SourceEnd, Step, StepOf,
    };
    pub use crate::lexer::grammar::{Features, Grammar, LogosStorage, StorageWith, VariantFacts};
    pub use crate::lexer::support::*;
    pub use crate::machine::{
        answer_at, has_context, holds, is_refused_second, Action, Captures, Choices, ClassMap,
        Column, Direction, Eager, Edges, Halt, Input, Lazy, LazyTables, LineRole, MarkPolicy,
        Names, Positions, Recovery, Room, Scan, Stack, Tables, Tabs, Test, Then, WithoutMemo,
        Witnessed, WordTest, ABSENT, MOST_EMPTIES,
    };
    pub use crate::parse::kinds::kind_of_number;
    pub use crate::scan::*;
    #[cfg(feature = "__testing")]
    pub use crate::text::meter::{bytes_copied, bytes_interpreted, bytes_read};
    pub use crate::text::{fence, opaque};
    pub use crate::{Lex, LexError, Lexer, Match, Modal, Span, Streamable};
    pub use bytemuck::NoUninit;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u16, u32, u64, u8, usize};
    pub use core::result::Result::{self, Err, Ok};

    /// This project's tests take the optimised paths in a debug build, with its overflow checks.
    pub const TESTING: bool = cfg!(feature = "__testing");
}
