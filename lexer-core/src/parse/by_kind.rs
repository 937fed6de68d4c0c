//! The methods of a cursor on an enum with `#[lexer(kinds)]`.

use super::cursor::Cursor;
use super::expected::Expected;
use super::kinds::{HasKind, Kind, KindSet};
use crate::lexer::api::Lex;
use crate::machine::Array;
use crate::text::Span;

// The bound is on each method, since only there does the compiler show the trait's own advice.
// For the same reason, a return type names the kind as `K`, and not as `T::Kind`.
impl<'s, T: Lex<'s>> Cursor<'s, T> {
    /// Whether the next token is of one of `kinds`, which is a kind or a set. The cursor remembers
    /// all that is tried until a token is taken.
    #[inline(always)]
    pub fn at(&mut self, kinds: impl Into<KindSet<T::Kind>>) -> bool
    where
        T: HasKind,
    {
        let kinds = kinds.into();
        self.tried
            .slice_mut()
            .iter_mut()
            .zip(kinds.words())
            .for_each(|(tried, word)| *tried |= word);
        self.is_at(kinds)
    }

    /// Takes the next token if it is of one of `kinds`.
    #[inline(always)]
    pub fn eat(&mut self, kinds: impl Into<KindSet<T::Kind>>) -> Option<(T, Span)>
    where
        T: HasKind,
    {
        let (token, span) = self.at(kinds).then(|| self.take_next())??;
        Some((token.ok()?, span))
    }

    /// Takes the next token, which must be of one of `kinds`.
    ///
    /// # Errors
    ///
    /// Says all that was tried at this place and what came instead, and leaves that in place.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug)]
    /// #[lexer(kinds)]
    /// enum Token {
    ///     #[token("+")]
    ///     Plus,
    ///     #[token(";")]
    ///     Semi,
    ///     #[regex("[a-z]+")]
    ///     Name(String),
    /// }
    ///
    /// let mut cursor = Token::lexer("x;").cursor();
    /// assert!(cursor.eat(TokenKind::Plus).is_none());
    /// let error = cursor.require(TokenKind::Semi).unwrap_err();
    /// assert_eq!(error.to_string(), "expected `+` or `;`, found Name");
    /// assert_eq!(cursor.skip_to(TokenKind::Semi), 0..1);
    /// ```
    #[inline(always)]
    pub fn require<K: Kind>(
        &mut self,
        kinds: impl Into<KindSet<K>>,
    ) -> Result<(T, Span), Expected<K, T::Error>>
    where
        T: HasKind<Kind = K>,
    {
        self.eat(kinds).ok_or_else(|| self.expected())
    }

    /// The error that [`require`](Self::require) would give here, for all that has been tried.
    #[cold]
    pub fn expected<K: Kind>(&mut self) -> Expected<K, T::Error>
    where
        T: HasKind<Kind = K>,
    {
        let (found, span) = self.found(T::kind);
        let (expected, texts) =
            (KindSet::EMPTY.with_words(self.tried.slice()), self.tried_texts.clone());
        Expected { expected, found, span, texts, diagnostic: self.sentence() }
    }

    /// Drops tokens and errors up to one of `kinds`, or to the end. It gives the span from the first
    /// that it has dropped to the last; with none, that is empty, at the next token.
    pub fn skip_to(&mut self, kinds: impl Into<KindSet<T::Kind>>) -> Span
    where
        T: HasKind,
    {
        let (kinds, start) = (kinds.into(), self.found(T::kind).1.start);
        let mut end = start;
        while !self.is_at(kinds) {
            let Some((_, span)) = self.next() else { break };
            end = span.end;
        }
        start..end
    }

    /// [`at`](Self::at), but an error will not list `kinds` as tried. It is for what may follow and is
    /// not worth a mention, such as each operator after an operand.
    #[inline(always)]
    pub fn is_at(&mut self, kinds: impl Into<KindSet<T::Kind>>) -> bool
    where
        T: HasKind,
    {
        let kinds = kinds.into();
        matches!(self.peek(), Some((Ok(token), _)) if kinds.contains(token.kind()))
    }
}
