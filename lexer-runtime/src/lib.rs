//! The runtime of `lexer-core`, which re-exports all of it with the derive macro and the manual. Depend
//! on that crate instead.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(missing_docs)]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(any(feature = "alloc", feature = "__hosted"))]
extern crate alloc;
#[cfg(any(feature = "__hosted", test))]
extern crate std;

// The layers, each of which uses only those before it: text, machine, scan, lexer, and then the
// ways to consume a lexer.
//
// A public item in a private module repeats that module's `cfg`. In `lexer-core`'s docs only an
// item's own `cfg` marks it with its feature.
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

#[cfg(feature = "logos")]
pub use lexer::api::Lex as Logos;
pub use lexer::api::{skip, Filter, FilterResult, Lex, Lexer, Modal, Skip, Streamable};
pub use lexer::diagnostic::{Diagnostic, Edit, Repair};
#[cfg(feature = "logos")]
#[doc(hidden)]
pub use lexer::logos::internal;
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
    pub use crate::lexer::api::{part, skip, Borrows, GrammarOf};
    pub use crate::lexer::driver::cycle::lex;
    pub use crate::lexer::driver::outcome::*;
    pub use crate::lexer::driver::{Actions, Host, Item, Progress, Step, StepOf};
    pub use crate::lexer::grammar::{Features, Grammar, LogosStorage, StorageWith, VariantFacts};
    #[cfg(feature = "logos")]
    pub use crate::lexer::logos::step_over;
    pub use crate::lexer::support::*;
    pub use crate::machine::{
        answer_at, extract_groups, has_context, holds, is_refused_second, Action, ClassMap, Column,
        ContextSplitter, Direction, Eager, Edges, Halt, Input, Lazy, LazyTables, LineRole,
        MarkPolicy, Names, Positions, Recovery, Routes, Scan, Stack, Tables, Tabs, Test, Then,
        WithoutMemo, Witnessed, WordTest, ABSENT,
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
