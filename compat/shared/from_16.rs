/// What 0.16 has of its own.
#[macro_export]
macro_rules! from_16 {
    () => {
        use core::fmt::{Debug, Formatter, Result};

        use lexer_core::__private::{Progress, SourceEnd};

        use crate::items::Item;
        use crate::{Lexer, Logos};

        /// `Logos::lex` returns its item.
        pub type Lexed<'source, Token> = Option<Item<'source, Token>>;
        pub type Slot<'source, Token> = core::marker::PhantomData<fn() -> Token>;

        /// Hands `item` on, as `Logos::lex` does.
        pub fn give<'source, Token: Logos<'source>>(
            _: &mut Lexer<'source, Token>,
            item: Lexed<'source, Token>,
        ) -> Lexed<'source, Token> {
            item
        }

        pub use give as take;

        /// `Debug` for a lexer.
        pub fn debug(source: &dyn Debug, extras: &dyn Debug, f: &mut Formatter<'_>) -> Result {
            f.debug_struct("Lexer")
                .field("source", source)
                .field("extras", extras)
                .finish_non_exhaustive()
        }

        impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
            /// Starts lexing the first part of some input. The iterator ends before the first token that
            /// more input could change.
            pub fn new_partial(source: &'source Token::Source) -> Self
            where
                Token::Extras: Default,
            {
                Self::partial_with_extras(source, Default::default())
            }

            /// [`new_partial`](Self::new_partial) with the given extras.
            pub fn partial_with_extras(
                source: &'source Token::Source,
                extras: Token::Extras,
            ) -> Self {
                Self {
                    progress: Progress::new(SourceEnd::Partial),
                    ..Self::with_extras(source, extras)
                }
            }

            /// [`morph`](Self::morph), with new extras.
            pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
            where
                Other: Logos<'source, Source = Token::Source>,
            {
                self.morph_map_extras(|_| extras)
            }

            /// [`morph`](Self::morph), with the extras that `convert` makes of the current ones.
            pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
            where
                Other: Logos<'source, Source = Token::Source>,
                F: FnOnce(Token::Extras) -> Other::Extras,
            {
                Lexer {
                    source: self.source,
                    progress: self.progress.handed_over(),
                    slot: Default::default(),
                    copy: self.copy,
                    extras: convert(self.extras),
                }
            }

            /// [`morph`](Self::morph), with default extras.
            pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
            where
                Other: Logos<'source, Source = Token::Source, Extras: Default>,
            {
                self.morph_with_extras(Default::default())
            }
        }

        /// Sets the span directly.
        pub trait LexerInternal<'source> {
            /// Empties the span, at its end.
            fn trivia(&mut self);

            /// Moves the end of the span to `offset`, and its start too if that lies after it.
            fn end(&mut self, offset: usize);
        }

        impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
            fn trivia(&mut self) {
                self.progress.empty_span();
            }

            fn end(&mut self, offset: usize) {
                self.move_end(offset);
            }
        }
    };
}
