//! All the tokens of a source at once, in a slice.
//!
//! [`Lexer::collect_tokens`](crate::Lexer::collect_tokens) gives what the iterator would, and on a
//! processor with AVX-512 it lexes many pieces of the text at a time.

mod collect;
mod details;
mod lanes;
mod spans;
#[cfg(feature = "rayon")]
mod threads;
mod tokens;

pub use tokens::{IntoSpanned, Iter, Tokens};
