/// In 0.12 an item is a token, and one variant stands for errors.
#[macro_export]
macro_rules! error_variant {
    () => {
        use lexer_core::__private::{Derived, Outcome, Returned};

        // With no error type to give, a closure must name its own.
        pub use crate::internal::__private::call as call_fallible;
        use crate::{Lexer, Source};

        pub type Item<'source, Token> = Token;

        /// A token enum. Derive it.
        pub trait Logos<'source>: Sized {
            /// The user's state. Set by `#[logos(extras = T)]`.
            type Extras;

            /// `str` or `[u8]`.
            type Source: Source + ?Sized + 'source;

            /// The variant with `#[error]`.
            const ERROR: Self;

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
        pub fn error<'source, Token: Logos<'source>>() -> Token {
            Token::ERROR
        }

        /// Returned by a callback that keeps, drops or refuses its match.
        pub enum FilterResult<T> {
            /// Gives a token with this value.
            Emit(T),
            /// Drops the match.
            Skip,
            /// Gives the `#[error]` variant.
            Error,
        }

        impl<F, T: Derived> Returned<F, T, ()> for FilterResult<F> {
            type Error = ();

            #[inline]
            fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, ()> {
                match self {
                    Self::Emit(field) => Outcome::Emit(variant(field)),
                    Self::Skip => Outcome::Skip,
                    Self::Error => Outcome::Refused,
                }
            }
        }
    };
}
