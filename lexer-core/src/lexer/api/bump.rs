//! Moving the end of the current token.

use super::lexer::{Lex, Lexer};
use crate::lexer::driver::Signal;
use crate::machine::LexError;
use crate::scan::DelimiterSearch;
use crate::text::Source;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Extends the current token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.progress.end.saturating_add(n);
        if !T::Source::is_boundary(self.source, end) {
            return self.bump_beyond(end);
        }
        self.progress.end = end;
    }

    /// Handles an `end` that is no boundary of the source. If the source is a window on some longer
    /// input, that end may lie in what is still to come.
    #[cold]
    #[track_caller]
    fn bump_beyond(&mut self, end: usize) {
        if self.link.is_some()
            && !self.fill(&mut |_, input| input.bytes.len() >= end || !input.partial)
        {
            self.progress.end = self.bytes().len();
            return;
        }
        assert!(
            T::Source::is_boundary(self.source, end),
            "Invalid Lexer bump: the token would end past the source or inside a character"
        );
        self.progress.end = end;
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
            (1..=self.progress.end - self.progress.start).contains(&n)
                && T::Source::is_boundary(self.source, self.progress.start + n),
            "Invalid Lexer keep: keep from one character up to the whole token"
        );
        self.note_extent(self.progress.end);
        self.progress.end = self.progress.start + n;
    }

    /// The `n` bytes after the current token, and the rest of a character that they end in; fewer
    /// at the end of the input. Unlike [`remainder`](Self::remainder) it gives the same text in a
    /// stream, which reads on or waits for it, and it tells a `Document` what the token depends on.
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
    pub fn look_ahead(&mut self, n: usize) -> <T::Source as Source>::Slice<'s> {
        let wanted = self.progress.end.saturating_add(n);
        self.note_extent(wanted);
        self.fill(&mut |_, input| input.bytes.len() >= wanted || !input.partial);
        self.part(
            self.progress.end
                ..T::Source::find_boundary(self.source, wanted.min(self.bytes().len())),
        )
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
    pub fn bump_past(&mut self, close: impl AsRef<[u8]>) -> Result<(), LexError> {
        self.bump_until(DelimiterSearch::new(self.progress.end, &[], close.as_ref()))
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
        let result =
            self.bump_until(DelimiterSearch::new(self.progress.end, open.as_ref(), close.as_ref()));
        // An opener that starts with the closer was tried there too.
        self.note_extent(self.progress.end + open.as_ref().len());
        result
    }

    pub(crate) fn bump_until(
        &mut self,
        mut search: DelimiterSearch<&[u8]>,
    ) -> Result<(), LexError> {
        let mut found = None;
        self.fill(&mut |_, input| {
            found = search.resume(input.bytes, input.partial);
            found.is_some()
        });
        if let Some(end) = found {
            // A delimiter given as bytes may end inside a character.
            self.progress.end = T::Source::find_boundary(self.source, end);
            self.note_extent(self.progress.end);
            return Ok(());
        }
        self.progress.end = self.bytes().len();
        self.note_extent(self.progress.end);
        if self.progress.signal == Signal::None {
            self.progress.signal = Signal::Unclosed;
        }
        #[cfg(feature = "alloc")]
        if let Some(link) = self.link.as_mut().filter(|_| self.progress.edges.partial) {
            link.awaited.offer(|| search.save());
        }
        Err(LexError::Incomplete)
    }
}
