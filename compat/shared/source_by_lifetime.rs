//! The kinds of text that can be lexed. From 0.14, a slice's type has a lifetime.

pub use lexer_core::source::{Chunk, Source};

pub(crate) type SliceOf<'source, S> = <S as Source>::Slice<'source>;
