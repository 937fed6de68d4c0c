//! Reading on after the current token.

use super::lexer::{Lex, Lexer, ReadsOn};
use crate::machine::LexError;
use crate::scan::find_delimiter;
use crate::text::Source;

impl<'s, T: Lex<'s>, S: ?Sized> Lexer<'s, T, S> {
    /// Extends the current token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize)
    where
        S: ReadsOn,
    {
        let end = self.progress.place.end.saturating_add(n);
        assert!(
            T::Source::is_boundary(self.source, end),
            "Invalid Lexer bump: the token would end past the source or inside a character"
        );
        self.progress.place.end = end;
    }

    /// The `n` bytes after the current token, and the rest of a character that they end in; fewer
    /// at the end of the input.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+", |lex| lex.look_ahead(2) == "()")]
    ///     Call,
    /// }
    ///
    /// assert_eq!(Token::lexer("f()").next(), Some(Ok(Token::Call)));
    /// ```
    pub fn look_ahead(&self, n: usize) -> <T::Source as Source>::Slice<'s>
    where
        S: ReadsOn,
    {
        let end = self.progress.place.end;
        let wanted = end.saturating_add(n).min(self.bytes().len());
        self.part(end..T::Source::find_boundary(self.source, wanted))
    }

    /// Extends the current token through the next `close`, in time linear in the text passed.
    ///
    /// # Errors
    ///
    /// [`LexError::Incomplete`] if there is none. The token then takes the rest of the input.
    ///
    /// ```
    /// # use lexer_core::{LexError, Lexer};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("<!--", |lex| lex.bump_past("-->"))]
    ///     Comment,
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("<!--a--><!--b").spanned().collect();
    /// assert_eq!(tokens, [(Ok(Token::Comment), 0..8), (Err(LexError::Incomplete), 8..13)]);
    /// ```
    pub fn bump_past(&mut self, close: impl AsRef<[u8]>) -> Result<(), LexError>
    where
        S: ReadsOn,
    {
        self.bump_nested([], close)
    }

    /// Extends the current token, which has opened one level, through the `close` that ends that
    /// level. Each `open` on the way adds a level.
    ///
    /// # Errors
    ///
    /// [`LexError::Incomplete`] if a level stays open. The token then takes the rest of the input.
    pub fn bump_nested(
        &mut self,
        open: impl AsRef<[u8]>,
        close: impl AsRef<[u8]>,
    ) -> Result<(), LexError>
    where
        S: ReadsOn,
    {
        let (bytes, progress) = (self.bytes(), &mut self.progress);
        let found = find_delimiter(bytes, progress.place.end, open.as_ref(), close.as_ref());
        // A delimiter given as bytes may end inside a character.
        progress.place.end = T::Source::find_boundary(self.source, found.unwrap_or(bytes.len()));
        progress.running.is_unclosed |= found.is_none();
        found.map(drop).ok_or(LexError::Incomplete)
    }
}
