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
//! | `alloc` | | [`Cursor`] and [`LineIndex`] |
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

mod bump;
mod callback;
#[cfg(feature = "alloc")]
mod cursor;
mod delimiter;
mod diagnostic;
mod driver;
mod error;
mod exact;
mod fast;
mod feed;
#[cfg(feature = "logos")]
#[doc(hidden)]
pub mod internal;
mod iter;
mod lexer;
#[cfg(feature = "alloc")]
mod lines;
mod modes;
#[cfg(feature = "std")]
mod reader;
mod reads;
pub mod source;
mod state;
mod token;

pub use callback::{skip, Filter, FilterResult, Skip};
#[cfg(feature = "alloc")]
pub use cursor::{Checkpoint, Cursor, ExpectError};
pub use diagnostic::{Diagnostic, Edit, Repair};
pub use error::LexError;
pub use iter::{SpannedError, SpannedIter, Triples};
pub use lexer::{Lexer, Span};
#[cfg(feature = "derive")]
pub use lexer_derive::Lexer;
#[cfg(all(feature = "derive", feature = "logos"))]
pub use lexer_derive::Logos;
#[cfg(feature = "alloc")]
pub use lines::{LineIndex, Position};
#[cfg(feature = "std")]
pub use reader::{Reader, StreamItem};
pub use source::Source;
#[cfg(feature = "logos")]
pub use token::Lex as Logos;
pub use token::{Lex, Modal, Streamable};

/// What generated code needs. Nothing here is stable: `lexer-core` pins its macro's version.
#[doc(hidden)]
pub mod __private {
    pub use crate::callback::{call, call_fallible, fill, Outcome, Returned, SkipReturned};
    pub use crate::diagnostic::Names;
    pub use crate::driver::*;
    pub use crate::error::{AnyError, ErrorType, OwnError};
    pub use crate::exact::{holds, ClassMap, Column, Recovery, Tables};
    pub use crate::fast::*;
    pub use crate::feed::{Fed, Unfed};
    pub use crate::modes::Then;
    #[cfg(feature = "__testing")]
    pub use crate::reads::bytes_read;
    pub use crate::state::Arrays;
    pub use crate::{Lex, LexError, Lexer, Modal, Streamable};
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u32, u8, usize};
    pub use core::result::Result::{self, Err, Ok};
}
