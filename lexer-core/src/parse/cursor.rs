//! Look-ahead and backtracking for hand-written parsers.

use alloc::string::{String, ToString};
use core::borrow::Borrow;
use core::fmt;

use super::ahead::{Ahead, Spanned};
use super::expected::{ExpectError, TEXT_END};
use crate::lexer::api::{GrammarOf, Lex, Lexer};
use crate::lexer::diagnostic::Diagnostic;
use crate::lexer::grammar::Grammar;
use crate::machine::Element;
use crate::text::{Source, Span};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Wraps the lexer for a hand-written parser.
    pub fn cursor(self) -> Cursor<'s, T> {
        Cursor {
            taken: (self.span().start, self.span().len()),
            ahead: Ahead::new(self),
            tried: Element::EMPTY,
            tried_texts: String::new(),
        }
    }
}

/// An iterator of tokens and spans that can look ahead and go back.
///
/// A token is lexed when it is first looked at, so its callback runs then, and again only if
/// [`unpeek`](Self::unpeek), [`split`](Self::split) or [`rewind`](Self::rewind) goes back before it. Tokens
/// of `hidden` variants are stepped over.
///
/// ```
/// use lexer_core::Lexer;
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[token("=")]
///     Equals,
/// }
///
/// let mut cursor = Token::lexer("x=y").cursor();
/// assert_eq!(cursor.peek_nth(1), Some(&(Ok(Token::Equals), 1..2)));
/// let start = cursor.checkpoint();
/// assert_eq!(cursor.expect(Token::Name), Ok(0..1));
/// let error = cursor.expect(Token::Name).unwrap_err();
/// assert_eq!(error.to_string(), "expected Name, found `=`");
/// cursor.rewind(start);
/// assert_eq!(cursor.next(), Some((Ok(Token::Name), 0..1)));
/// ```
pub struct Cursor<'s, T: Lex<'s>> {
    pub(super) ahead: Ahead<'s, T>,
    /// The kinds that have been tried since a token was taken.
    pub(super) tried: <GrammarOf<'s, T> as Grammar>::KindBits,
    /// The texts that have been tried since then, as `Expected` keeps them.
    pub(super) tried_texts: String,
    /// The start and the length of the token taken last. A span would be copied as one vector, which
    /// waits until both its ends are stored.
    taken: (usize, usize),
}

/// A place to which a [`Cursor`] can go back, with the extras and modes of that time.
pub struct Checkpoint<'s, T: Lex<'s>>(Cursor<'s, T>);

impl<'s, T: Lex<'s>> Cursor<'s, T> {
    /// The next token, left in place.
    #[inline]
    pub fn peek(&mut self) -> Option<&Spanned<'s, T>> {
        if self.ahead.first.is_none() {
            self.ahead.fill();
        }
        self.ahead.first.as_ref()
    }

    /// The token `n` after the next one, left in place.
    #[inline]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Spanned<'s, T>> {
        self.peek()?;
        match n.checked_sub(1) {
            Some(index) => self.ahead.later_item(index),
            None => self.ahead.first.as_ref(),
        }
    }

    /// Takes the next token if it is no error and `wanted` says so.
    #[inline]
    pub fn next_if(&mut self, wanted: impl FnOnce(&T) -> bool) -> Option<(T, Span)> {
        self.peek()?.0.as_ref().ok().filter(|token| wanted(token))?;
        let (token, span) = self.next()?;
        Some((token.ok()?, span))
    }

    /// Whether the next token has exactly this text, whatever its kind. It is for a word that is a keyword
    /// only in some places. The error of `require` lists the text, after the kinds.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug)]
    /// #[lexer(kinds)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name,
    ///     #[token("(")]
    ///     Open,
    /// }
    ///
    /// let mut cursor = Token::lexer("close").cursor();
    /// assert!(!cursor.at_text("const"));
    /// let error = cursor.require(TokenKind::Open).unwrap_err();
    /// assert_eq!(error.to_string(), "expected `(` or `const`, found Name");
    /// assert!(cursor.eat_text("close").is_some());
    /// ```
    pub fn at_text(&mut self, text: &str) -> bool {
        let mut tried = self.tried_texts.split_terminator(TEXT_END);
        if !tried.any(|quoted| quoted.get(1..quoted.len().saturating_sub(1)) == Some(text)) {
            self.tried_texts.extend(["`", text, "`"]);
            self.tried_texts.push(TEXT_END);
        }
        let Some((Ok(_), span)) = self.peek() else { return false };
        let span = span.clone();
        self.ahead.lexer.bytes().get(span) == Some(text.as_bytes())
    }

    /// Takes the next token if it has exactly this text. See [`at_text`](Self::at_text).
    pub fn eat_text(&mut self, text: &str) -> Option<(T, Span)> {
        let (token, span) = self.at_text(text).then(|| self.take_next())??;
        Some((token.ok()?, span))
    }

    /// Explains the next item if that is an error, however far the cursor has looked beyond it.
    pub fn diagnostic(&mut self) -> Option<Diagnostic<'s>> {
        self.peek()?;
        self.ahead.diagnostic()
    }

    /// The sentence of that diagnostic, or nothing.
    pub(super) fn sentence(&mut self) -> String {
        self.diagnostic().map_or(String::new(), |diagnostic| diagnostic.to_string())
    }

    /// Takes the next token if it equals `token`, and gives its span.
    ///
    /// # Errors
    ///
    /// Says what came instead, and leaves that in place.
    pub fn expect(&mut self, token: impl Borrow<T>) -> Result<Span, ExpectError<T::Error>>
    where
        T: PartialEq,
    {
        let token: &T = token.borrow();
        match self.next_if(|next| next == token) {
            Some((_, span)) => Ok(span),
            None => Err(self.unexpected(token.name())),
        }
    }

    /// The error for finding the next token where `expected` should be.
    pub fn unexpected(&mut self, expected: &'static str) -> ExpectError<T::Error> {
        let (found, span) = self.found(T::name);
        ExpectError { expected, found, span, diagnostic: self.sentence() }
    }

    /// What `describe` makes of the next token, and where that lies.
    pub(super) fn found<D>(
        &mut self,
        describe: fn(&T) -> D,
    ) -> (Option<Result<D, T::Error>>, Span) {
        match self.peek() {
            Some((token, span)) => {
                (Some(token.as_ref().map(describe).map_err(Clone::clone)), span.clone())
            }
            None => (None, self.ahead.lexer.span()),
        }
    }

    /// The `hidden` tokens between the token taken last and the next one, or the end of the input.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("#.*\n")]
    ///     #[lexer(hidden)]
    ///     Comment,
    ///     #[regex("[a-z]+")]
    ///     Name,
    /// }
    ///
    /// let mut cursor = Token::lexer("# doc\nx").cursor();
    /// assert!(cursor.hidden().eq([(&Token::Comment, 0..6)]));
    /// assert_eq!(cursor.next(), Some((Ok(Token::Name), 6..7)));
    /// ```
    pub fn hidden(
        &mut self,
    ) -> impl ExactSizeIterator<Item = (&T, Span)> + DoubleEndedIterator + use<'_, 's, T> {
        self.peek();
        self.ahead.hidden.before_next()
    }

    /// The span of the token taken last.
    pub fn span(&self) -> Span {
        self.taken.0..self.taken.0 + self.taken.1
    }

    /// The text of the token taken last.
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.ahead.lexer.part(self.span())
    }

    /// The lexer, which stands after the last token looked at.
    pub fn lexer(&self) -> &Lexer<'s, T> {
        &self.ahead.lexer
    }

    /// The lexer, to change its extras or its mode. Tokens already looked at stay as they are: call
    /// [`unpeek`](Self::unpeek) first to have them lexed again, and [`split`](Self::split) to cut one.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.ahead.lexer
    }

    /// Remembers this place. It copies the extras and the tokens looked at.
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T: Clone,
        T::Extras: Clone,
    {
        Checkpoint(self.clone())
    }

    /// Goes back to `checkpoint`. The tokens that had been looked at by then come as they were, and what
    /// follows those is lexed again.
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        *self = checkpoint.0;
    }

    /// Takes the token that has been looked at.
    #[inline(always)]
    pub(super) fn take_next(&mut self) -> Option<Spanned<'s, T>> {
        // `take` would copy a whole `None`, padding and all.
        let (token, span) = core::mem::replace(&mut self.ahead.first, const { None })?;
        (self.taken, self.tried) = ((span.start, span.end - span.start), Element::EMPTY);
        self.tried_texts.clear();
        if GrammarOf::<T>::FEATURES.has_hidden {
            self.ahead.hidden.drop_before_next();
        }
        Some((token, span))
    }
}

impl<'s, T: Lex<'s>> Iterator for Cursor<'s, T> {
    type Item = Spanned<'s, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek()?;
        self.take_next()
    }
}

impl<'s, T: Lex<'s, Extras: Clone> + Clone> Clone for Cursor<'s, T> {
    fn clone(&self) -> Self {
        Self {
            ahead: self.ahead.clone(),
            tried_texts: self.tried_texts.clone(),
            tried: self.tried,
            taken: self.taken,
        }
    }
}

impl<'s, T: Lex<'s, Extras: Clone> + Clone> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        self.0.checkpoint()
    }
}

impl<'s, T: Lex<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for Cursor<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("lexer", self.lexer())
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lex<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Checkpoint").field(&self.0).finish()
    }
}
