//! The tokens, the errors and their spans.

use alloc::boxed::Box;
use alloc::vec::{self, Vec};
use core::fmt;
use core::iter::FusedIterator;

use super::details::{ErrorDetails, Walk};
use super::spans::Spans;
use crate::lexer::api::{GrammarOf, Lex};
use crate::lexer::diagnostic::Diagnostic;
use crate::machine::LexError;
use crate::scan::Batcher;
use crate::text::{Bytes, Span};

/// What a lexer gives for a whole source: the tokens in a slice, and the errors apart. It holds no
/// source, and takes about eight bytes for each token besides the token itself.
///
/// ```
/// use lexer_core::{LexError, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[token("=")]
///     Equals,
/// }
///
/// let tokens = Token::lexer("x = ? y").collect_tokens();
/// assert_eq!(tokens.as_slice(), [Token::Name, Token::Equals, Token::Name]);
/// assert_eq!(tokens.span(2), 6..7);
/// assert_eq!(tokens.index_at(2), Some(1));
/// assert_eq!(tokens.errors(), [(LexError::Unexpected, 4..5)]);
/// ```
pub struct Tokens<T, E = LexError> {
    pub(super) tokens: Vec<T>,
    pub(super) spans: Spans,
    pub(super) errors: Vec<(E, Span)>,
    pub(super) details: ErrorDetails,
    /// A token whose push was still open at the end of the input.
    pub(super) opener: Option<Span>,
    /// The lanes' buffers, kept for the next source.
    pub(super) batcher: Option<Box<Batcher>>,
}

impl<T, E> Tokens<T, E> {
    /// No tokens.
    pub fn new() -> Self {
        let (tokens, spans, errors, details) = Default::default();
        Self { tokens, spans, errors, details, opener: None, batcher: None }
    }

    /// The number of tokens, without the errors.
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Whether there is no token.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The tokens, without the errors.
    pub fn as_slice(&self) -> &[T] {
        &self.tokens
    }

    /// Where the token at `index` lies.
    ///
    /// # Panics
    ///
    /// If there is no such token.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        assert!(index < self.len(), "there is no token {index}, of {}", self.len());
        self.spans.get(index)
    }

    /// The index of the token that holds the byte at `offset`. `None` if that is skipped text, part
    /// of an error, or past the end.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.index_from(offset);
        (index < self.len() && self.span(index).start <= offset).then_some(index)
    }

    /// The index of the first token that ends after `offset`, or else `len()`.
    pub fn index_from(&self, offset: usize) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low + (high - low) / 2;
            (low, high) = if self.spans.get(middle).end <= offset {
                (middle + 1, high)
            } else {
                (low, middle)
            };
        }
        low
    }

    /// The errors, in order.
    pub fn errors(&self) -> &[(E, Span)] {
        &self.errors
    }

    /// The tokens and the errors, as the lexer gave them.
    pub fn iter(&self) -> Iter<'_, T, E> {
        Iter { all: self, walk: Walk::default() }
    }

    /// Explains `errors()[index]`, as [`Lexer::diagnostic`](crate::Lexer::diagnostic) does. `source`
    /// is the one that was lexed; `None` if it is too short, or there is no such error.
    pub fn diagnostic<'s>(&self, index: usize, source: &'s T::Source) -> Option<Diagnostic<'s>>
    where
        T: Lex<'s>,
    {
        let (bytes, span) = (T::Source::__bytes(source), &self.errors.get(index)?.1);
        let (record, mode) = self.details.get(index, span.clone())?;
        crate::text::Source::slice(source, span.clone())?;
        let diagnostic = Diagnostic::new::<GrammarOf<T>>(bytes, mode, record, span.end);
        Some(diagnostic.with_opener(self.opener.clone()))
    }

    /// Drops the tokens and the errors, and keeps the memory.
    pub fn clear(&mut self) {
        self.tokens.clear();
        self.spans.clear();
        self.details.clear();
        self.errors.clear();
    }

    /// The tokens, without their spans and the errors.
    pub fn into_vec(self) -> Vec<T> {
        self.tokens
    }

    /// The tokens and the errors themselves, in order, each with its span. `into_iter` borrows them, as
    /// [`iter`](Self::iter) does.
    ///
    /// ```
    /// # use lexer_core::{LexError, Lexer};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name(String),
    /// }
    ///
    /// let items: Vec<_> = Token::lexer("a?").collect_tokens().into_spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Name("a".into())), 0..1), (Err(LexError::Unexpected), 1..2)]);
    /// ```
    pub fn into_spanned(self) -> IntoSpanned<T, E> {
        let Self { tokens, spans, errors, details, .. } = self;
        let (tokens, errors) = (tokens.into_iter(), errors.into_iter());
        IntoSpanned { tokens, spans, errors, details, walk: Walk::default() }
    }
}

/// The iterator of [`Tokens::into_spanned`].
pub struct IntoSpanned<T, E> {
    tokens: vec::IntoIter<T>,
    spans: Spans,
    errors: vec::IntoIter<(E, Span)>,
    details: ErrorDetails,
    walk: Walk,
}

impl<T, E> Iterator for IntoSpanned<T, E> {
    type Item = (Result<T, E>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.walk.pass_error(&self.details) {
            return self.errors.next().map(|(error, span)| (Err(error), span));
        }
        let token = self.tokens.next()?;
        self.walk.tokens += 1;
        Some((Ok(token), self.spans.get(self.walk.tokens - 1)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.tokens.len() + self.errors.len();
        (left, Some(left))
    }
}

impl<T, E> ExactSizeIterator for IntoSpanned<T, E> {}

impl<T, E> FusedIterator for IntoSpanned<T, E> {}

impl<T, E> fmt::Debug for IntoSpanned<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntoSpanned").field("len", &self.len()).finish_non_exhaustive()
    }
}

impl<T, E> Default for Tokens<T, E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone, E: Clone> Clone for Tokens<T, E> {
    fn clone(&self) -> Self {
        let Self { tokens, spans, errors, details, opener, batcher: _ } = self;
        let (tokens, spans, opener) = (tokens.clone(), spans.clone(), opener.clone());
        Self {
            tokens,
            spans,
            errors: errors.clone(),
            details: details.clone(),
            opener,
            batcher: None,
        }
    }
}

impl<T: PartialEq, E: PartialEq> PartialEq for Tokens<T, E> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<T: Eq, E: Eq> Eq for Tokens<T, E> {}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for Tokens<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'t, T, E> IntoIterator for &'t Tokens<T, E> {
    type Item = (Result<&'t T, &'t E>, Span);
    type IntoIter = Iter<'t, T, E>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Tokens::iter`].
#[derive(Debug)]
pub struct Iter<'t, T, E> {
    all: &'t Tokens<T, E>,
    walk: Walk,
}

impl<'t, T, E> Iterator for Iter<'t, T, E> {
    type Item = (Result<&'t T, &'t E>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.walk.pass_error(&self.all.details) {
            let (error, span) = &self.all.errors[self.walk.errors - 1];
            return Some((Err(error), span.clone()));
        }
        let token = self.all.tokens.get(self.walk.tokens)?;
        self.walk.tokens += 1;
        Some((Ok(token), self.all.spans.get(self.walk.tokens - 1)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.all.len() - self.walk.tokens + self.all.errors.len() - self.walk.errors;
        (left, Some(left))
    }
}

impl<T, E> ExactSizeIterator for Iter<'_, T, E> {}

impl<T, E> FusedIterator for Iter<'_, T, E> {}

impl<T, E> Clone for Iter<'_, T, E> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
