//! What generated code needs, and the part of logos's hidden interface that published crates call.

pub use crate::era::LexerInternal;

/// lexer-core's, with the items that take this crate's lexer in place of its own.
pub mod __private {
    pub use lexer_core::__private::*;

    use crate::Logos;

    #[inline(always)]
    pub fn next_match<'s, T: Logos<'s>>(lexer: &mut crate::Lexer<'s, T>) -> Item<'s, T::__Match> {
        let found = lex::<_, true>(&mut lexer.matches);
        if crate::era::HAS_SHORT_ERRORS && matches!(found, Some(Err(()))) {
            shorten_error(&mut lexer.matches);
        }
        found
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
