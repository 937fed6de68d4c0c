//! logos's `Lexer`. It is a type of its own, so that it has that crate's methods and no others.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};

use lexer_core::{Skip, Span};

use crate::items::{Item, Logos};
use crate::source::{SliceOf, Source};

/// An iterator over the tokens of a source.
pub struct Lexer<'source, Token: Logos<'source>> {
    /// The user's state, for callbacks to share.
    pub extras: Token::Extras,
    pub(crate) matches: lexer_core::Lexer<'source, Token::__Match>,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// Starts lexing `source`.
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// Starts lexing `source` with the given extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { extras, matches: lexer_core::Lexer::new(source) }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.matches.source()
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// Where the current token lies.
    #[inline]
    pub fn span(&self) -> Span {
        self.matches.span()
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> SliceOf<'source, Token::Source> {
        self.source().slice_unchecked(self.span())
    }

    /// The text after it.
    #[inline]
    pub fn remainder(&self) -> SliceOf<'source, Token::Source> {
        self.source().slice_unchecked(self.span().end..self.source().len())
    }

    /// Goes on from the same span with another token type.
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        Lexer { extras: self.extras.into(), matches: self.matches.morph() }
    }

    /// Extends the current token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        self.matches.bump(n);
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
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), matches: self.matches.clone() }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entry(&"source", &self.source()).entry(&"extras", &self.extras).finish()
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
