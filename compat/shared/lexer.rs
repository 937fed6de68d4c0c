/// logos's `Lexer`. It is a type of its own, so that it has that crate's methods and no others.
#[macro_export]
macro_rules! lexer {
    () => {
        use core::fmt::{self, Debug};
        use core::ops::{Deref, DerefMut};

        use lexer_core::__private::{Host, Lends, LogosStorage, Progress, SourceCopy, SourceEnd};
        use lexer_core::{Skip, Span};

        use crate::internal::__private::part;
        use crate::items::{Item, Logos};
        use crate::source::{SliceOf, Source};

        /// An iterator over the tokens of a source.
        #[repr(C)] // What every token needs lies close together.
        pub struct Lexer<'source, Token: Logos<'source>> {
            pub(crate) source: &'source Token::Source,
            pub(crate) progress: Progress<LogosStorage>,
            /// The user's state, for callbacks to share.
            pub extras: Token::Extras,
            pub(crate) slot: crate::era::Slot<'source, Token>,
            pub(crate) copy: SourceCopy,
        }

        impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
            /// Starts lexing `source`.
            #[inline]
            pub fn new(source: &'source Token::Source) -> Self
            where
                Token::Extras: Default,
            {
                Self::with_extras(source, Default::default())
            }

            /// Starts lexing `source` with the given extras.
            #[inline]
            pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
                let (slot, copy) = Default::default();
                Self { source, progress: Progress::new(SourceEnd::Input), extras, slot, copy }
            }

            /// The whole source.
            #[inline]
            pub fn source(&self) -> &'source Token::Source {
                self.source
            }

            /// Pairs each item with its span.
            #[inline]
            pub fn spanned(self) -> SpannedIter<'source, Token> {
                SpannedIter(self)
            }

            /// Where the current token lies.
            #[inline]
            pub fn span(&self) -> Span {
                self.progress.span()
            }

            #[doc(hidden)]
            #[deprecated = "use `span`"]
            pub fn range(&self) -> Span {
                self.span()
            }

            /// The text of the current token.
            #[inline(always)]
            pub fn slice(&self) -> SliceOf<'source, Token::Source> {
                part(self.source, self.span())
            }

            /// The text after it.
            #[inline]
            pub fn remainder(&self) -> SliceOf<'source, Token::Source> {
                part(self.source, self.span().end..self.source.len())
            }

            /// Goes on from the same span with another token type.
            #[inline]
            pub fn morph<Other>(self) -> Lexer<'source, Other>
            where
                Other: Logos<'source, Source = Token::Source>,
                Token::Extras: Into<Other::Extras>,
            {
                Lexer {
                    source: self.source,
                    progress: self.progress.handed_over(),
                    extras: self.extras.into(),
                    slot: Default::default(),
                    copy: self.copy,
                }
            }

            /// Extends the current token by `n` bytes.
            ///
            /// # Panics
            ///
            /// If the token would end past the source or inside a character.
            #[inline]
            #[track_caller]
            pub fn bump(&mut self, n: usize) {
                self.move_end(self.span().end.saturating_add(n));
            }

            #[inline]
            #[track_caller]
            pub(crate) fn move_end(&mut self, end: usize) {
                assert!(
                    self.source.is_boundary(end),
                    "Invalid Lexer bump: the token would end past the source or inside a character"
                );
                self.progress.move_end(end);
            }
        }

        impl<'source, Token: Logos<'source>> Host<'source> for Lexer<'source, Token> {
            type Source = Token::Source;
            type Storage = LogosStorage;

            #[inline(always)]
            fn whole_source(&self) -> &'source Token::Source {
                self.source
            }

            #[inline(always)]
            fn parts(&mut self) -> (&[u8], &mut Progress<LogosStorage>) {
                (Token::Source::__bytes(self.source), &mut self.progress)
            }
        }

        impl<'source, Token: Logos<'source>> Lends<Self> for Lexer<'source, Token> {
            #[inline(always)]
            fn lend<R>(&mut self, callback: impl FnOnce(&mut Self) -> R) -> R {
                callback(self)
            }
        }

        /// A callback that drops every match.
        #[inline]
        pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
            Skip
        }

        impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
            type Item = Item<'source, Token>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                Token::__next(self)
            }
        }

        impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
            #[inline(always)]
            fn clone(&self) -> Self {
                Self {
                    source: self.source,
                    progress: self.progress.clone(),
                    extras: self.extras.clone(),
                    slot: Default::default(),
                    copy: self.copy.clone(),
                }
            }
        }

        impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug
            for Lexer<'source, Token>
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                crate::era::debug(&self.source, &self.extras, f)
            }
        }

        /// The iterator of [`Lexer::spanned`]. It dereferences to its lexer.
        pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

        impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
            type Item = (Item<'source, Token>, Span);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                Some((self.0.next()?, self.0.span()))
            }
        }

        impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
            type Target = Lexer<'source, Token>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }
    };
}
