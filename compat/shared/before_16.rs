/// What the versions before 0.16 share.
#[macro_export]
macro_rules! before_16 {
    () => {
        use core::fmt::{Debug, Formatter, Result};

        use crate::source::{Chunk, Source};
        use crate::{Lexer, Logos};

        /// `Debug` for a lexer.
        pub fn debug(source: &dyn Debug, extras: &dyn Debug, f: &mut Formatter<'_>) -> Result {
            f.debug_map().entry(&"source", source).entry(&"extras", extras).finish()
        }

        /// Reads after the current token, and sets its span.
        pub trait LexerInternal<'source> {
            /// The byte or array of bytes after the token.
            fn read<C: Chunk<'source>>(&self) -> Option<C> {
                self.read_at(0)
            }

            /// The byte or the array that starts `n` bytes after the current token.
            fn read_at<C: Chunk<'source>>(&self, n: usize) -> Option<C>;

            /// Whether it is there and passes `test`.
            fn test<C: Chunk<'source>, F: FnOnce(C) -> bool>(&self, test: F) -> bool {
                self.read().is_some_and(test)
            }

            /// `bump`, checked all the same.
            fn bump_unchecked(&mut self, size: usize);

            /// Empties the span, at its end.
            fn trivia(&mut self);
        }

        impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
            fn read_at<C: Chunk<'source>>(&self, n: usize) -> Option<C> {
                self.source().read(self.span().end.checked_add(n)?)
            }

            fn bump_unchecked(&mut self, size: usize) {
                self.bump(size);
            }

            fn trivia(&mut self) {
                self.progress.empty_span();
            }
        }
    };
}
