/// From 0.13, an item is a `Result`.
#[macro_export]
macro_rules! results {
    () => {
        use core::fmt::Debug;

        pub use lexer_core::FilterResult;

        use crate::{Lexer, Source};

        pub type Item<'source, Token> = Result<Token, <Token as Logos<'source>>::Error>;

        /// A token enum. Derive it.
        pub trait Logos<'source>: Sized {
            /// The user's state. Set by `#[logos(extras = T)]`.
            type Extras;

            /// `str` or `[u8]`.
            type Source: Source + ?Sized + 'source;

            /// `()`, or the type set by `#[logos(error = T)]`.
            type Error: Default + Clone + PartialEq + Debug + 'source;

            /// Reads the next item.
            fn lex(lexer: &mut Lexer<'source, Self>) -> crate::era::Lexed<'source, Self>;

            /// What the iterator calls. The derive overrides it, and sets both ends of the span itself.
            #[doc(hidden)]
            fn __next(lexer: &mut Lexer<'source, Self>) -> Option<Item<'source, Self>> {
                lexer.progress.empty_span();
                let lexed = Self::lex(lexer);
                crate::era::take(lexer, lexed)
            }

            /// Starts lexing `source`.
            fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
            where
                Self::Extras: Default,
            {
                Lexer::new(source)
            }

            /// Starts lexing `source` with the given extras.
            fn lexer_with_extras(
                source: &'source Self::Source,
                extras: Self::Extras,
            ) -> Lexer<'source, Self> {
                Lexer::with_extras(source, extras)
            }
        }

        /// The item for text that no rule matches.
        #[allow(dead_code)] // From 0.16 no method asks for it.
        pub fn error<'source, Token: Logos<'source>>() -> Item<'source, Token> {
            Err(Default::default())
        }

        /// Calls a closure that uses `?` and ends in `Ok(..)`, whose error type nothing else fixes.
        #[inline(always)]
        pub fn call_fallible<'a, 's, T: Logos<'s>, R>(
            lexer: &'a mut Lexer<'s, T>,
            callback: impl FnOnce(&'a mut Lexer<'s, T>) -> Result<R, T::Error>,
        ) -> Result<R, T::Error> {
            callback(lexer)
        }
    };
}
