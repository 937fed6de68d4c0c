//! What generated code needs, and the part of logos's hidden interface that published crates call.

pub use crate::era::LexerInternal;

/// lexer-core's, with the items that take this crate's lexer in place of its own.
pub mod __private {
    pub use lexer_core::__private::*;

    use crate::source::{SliceOf, Source};
    pub use crate::Lexer;
    use crate::Logos;

    /// The text at a lexer's span.
    #[inline(always)]
    pub fn part<S: Source + ?Sized>(source: &S, span: Span) -> SliceOf<'_, S> {
        source.slice_unchecked(span)
    }

    /// Calls a closure, and so gives its parameter a type.
    #[inline(always)]
    pub fn call<'a, 's, T: Logos<'s>, R>(
        lexer: &'a mut crate::Lexer<'s, T>,
        callback: impl FnOnce(&'a mut crate::Lexer<'s, T>) -> R,
    ) -> R {
        callback(lexer)
    }

    pub use crate::items::call_fallible;
}
