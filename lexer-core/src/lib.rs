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
//! | Feed LALRPOP | [`triples`](Lexer::triples) |
//! | Get all tokens as a slice, for a library of combinators | [`collect_tokens`](Lexer::collect_tokens), and [`batch`] |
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
//! | `logos` | | `Logos`, for code written against logos |
//! | `forbid_unsafe` | | Portable scans in place of vector instructions: no `unsafe` is left in this crate |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(missing_docs)]
#![forbid(unsafe_code)]

#[cfg(all(doc, not(doctest)))]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
pub mod manual;

#[cfg(feature = "derive")]
pub use lexer_derive::Lexer;
#[cfg(all(feature = "derive", feature = "logos"))]
pub use lexer_derive::Logos;
// A crate cannot begin to compile before the macros that it re-exports are linked. So the runtime is a
// crate of its own, which compiles beside them.
#[doc(inline)]
pub use lexer_runtime::*;
