//! Moving the end of the current token.

use crate::delimiter::Search;
use crate::feed::FeedSlot;
use crate::state::{Gate, Signal};
use crate::{Lex, LexError, Lexer, Source};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Extends the current token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.end.saturating_add(n);
        assert!(
            T::Source::is_boundary(self.source, end),
            "Invalid Lexer bump: the token would end past the source or inside a character"
        );
        self.end = end;
    }

    /// Shortens the current token to its first `n` bytes, as lex's `yyless` does. The rest is
    /// read again.
    ///
    /// # Panics
    ///
    /// If `n` is zero, is more than the token's length, or splits a character. The lexer is then
    /// unchanged.
    #[inline]
    #[track_caller]
    pub fn keep(&mut self, n: usize) {
        assert!(
            (1..=self.end - self.start).contains(&n)
                && T::Source::is_boundary(self.source, self.start + n),
            "Invalid Lexer keep: keep from one character up to the whole token"
        );
        self.end = self.start + n;
    }

    /// Extends the current token through the next `close`.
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
    pub fn bump_past(&mut self, close: impl AsRef<[u8]>) -> Result<(), LexError> {
        self.bump_until(Search::new(self.end, &[], close.as_ref()))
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
    ) -> Result<(), LexError> {
        self.bump_until(Search::new(self.end, open.as_ref(), close.as_ref()))
    }

    fn bump_until(&mut self, mut search: Search<'_>) -> Result<(), LexError> {
        let mut found = search.resume(self.bytes(), self.state.partial);
        if let (None, true, Some(feed)) = (found, self.state.partial, self.feed.get()) {
            if let Some((source, partial)) = feed.extend(self.start, search) {
                (self.source, self.state.partial) = (source, partial);
                self.state.gate = Gate::Closed;
                self.refresh_window();
                found = search.resume(self.bytes(), partial);
            }
        }
        if let Some(end) = found {
            // A delimiter given as bytes may end inside a character.
            self.end = T::Source::find_boundary(self.source, end);
            return Ok(());
        }
        self.end = self.bytes().len();
        if self.state.partial {
            self.state.signal = Signal::Starved;
        } else if self.state.signal == Signal::None {
            self.state.signal = Signal::Unclosed;
        }
        Err(LexError::Incomplete)
    }
}
