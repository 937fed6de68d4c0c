/// What the versions before 0.16 share.
#[macro_export]
macro_rules! before_16 {
    () => {
        use core::fmt::{Debug, Formatter, Result};

        use core::mem::ManuallyDrop;

        use crate::items::{self, Item};
        use crate::source::{Chunk, Source};
        use crate::{Lexer, Logos};

        /// `Logos::lex` returns nothing, and leaves its item in the lexer.
        pub type Lexed<'source, Token> = <Token as Unit>::Unit;

        /// Lets an alias of `()` have a type parameter.
        pub trait Unit {
            type Unit;
        }

        impl<T> Unit for T {
            type Unit = ();
        }

        pub type Slot<'source, Token> = ManuallyDrop<Option<Item<'source, Token>>>;

        /// Hands `item` on, as `Logos::lex` does.
        pub fn give<'source, Token: Logos<'source>>(
            lexer: &mut Lexer<'source, Token>,
            item: Option<Item<'source, Token>>,
        ) {
            *lexer.slot = item;
        }

        /// The item that `Logos::lex` has handed on.
        pub fn take<'source, Token: Logos<'source>>(
            lexer: &mut Lexer<'source, Token>,
            (): (),
        ) -> Option<Item<'source, Token>> {
            lexer.slot.take()
        }

        /// `Debug` for a lexer.
        pub fn debug(source: &dyn Debug, extras: &dyn Debug, f: &mut Formatter<'_>) -> Result {
            f.debug_map().entry(&"source", source).entry(&"extras", extras).finish()
        }

        /// Reads after the current token, and sets its span.
        pub trait LexerInternal<'source> {
            /// The token enum.
            type Token: Logos<'source>;

            /// Makes `item` the next one.
            fn set(&mut self, item: Item<'source, Self::Token>);

            /// Makes the next item an error, which ends on a boundary.
            fn error(&mut self);

            /// Says that no item is left.
            fn end(&mut self);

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
            type Token = Token;

            fn set(&mut self, item: Item<'source, Token>) {
                give(self, Some(item));
            }

            fn error(&mut self) {
                self.move_end(self.source.find_boundary(self.span().end));
                self.set(items::error::<Token>());
            }

            fn end(&mut self) {
                give(self, None);
            }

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
