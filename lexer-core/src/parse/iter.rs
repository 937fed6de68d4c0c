//! Iterators that give each token with its place.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::lexer::api::{Lex, Lexer};
use crate::lexer::driver::cycle::lex_in_loop;
use crate::lexer::driver::Actions;
use crate::text::Span;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Pairs each token or error with its span. [`visible`](Self::visible) leaves out `hidden` tokens.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Gives `Ok((start, token, end))` for each token, `hidden` ones too, as LALRPOP takes them.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("ab")]
    ///     Ab,
    /// }
    ///
    /// let mut triples = Token::lexer("ab?").triples();
    /// assert_eq!(triples.next(), Some(Ok((0, Token::Ab, 2))));
    /// assert_eq!(triples.next().unwrap().unwrap_err().span, 2..3);
    /// ```
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }

    /// Gives `Ok((token, span))` for each token that is not `hidden`, as a parser library takes them.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name,
    ///     #[regex(" +")]
    ///     #[lexer(hidden)]
    ///     Blank,
    /// }
    ///
    /// let tokens: Result<Vec<_>, _> = Token::lexer("a bc").visible().collect();
    /// assert_eq!(tokens, Ok(vec![(Token::Name, 0..1), (Token::Name, 2..4)]));
    ///
    /// let mut triples = Token::lexer(" a?").visible().triples();
    /// assert_eq!(triples.next(), Some(Ok((1, Token::Name, 2))));
    /// assert_eq!(triples.next().unwrap().unwrap_err().span, 2..3);
    /// ```
    #[inline]
    pub fn visible(self) -> Visible<'s, T> {
        Visible(self)
    }
}

/// The iterator of [`Lexer::visible`]. It dereferences to its lexer.
pub struct Visible<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Visible<'s, T> {
    /// Gives `Ok((start, token, end))` for each of these tokens, as LALRPOP takes them.
    #[inline]
    pub fn triples(self) -> impl Iterator<Item = <Triples<'s, T> as Iterator>::Item> + use<'s, T> {
        self.map(|item| item.map(|(token, span)| (span.start, token, span.end)))
    }
}

impl<'s, T: Lex<'s>> Iterator for Visible<'s, T> {
    type Item = Result<(T, Span), SpannedError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match lex_in_loop::<T::__Actions>(&mut self.0)? {
                Ok(token) if T::__Actions::__is_hidden(&token) => {}
                Ok(token) => return Some(Ok((token, self.0.span()))),
                Err(error) => return Some(Err(SpannedError { error, span: self.0.span() })),
            }
        }
    }
}

/// The iterator of [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    #[allow(clippy::manual_map)] // In a debug build the closure would cost two calls a token.
    fn next(&mut self) -> Option<Self::Item> {
        match lex_in_loop::<T::__Actions>(&mut self.0) {
            Some(token) => Some((token, self.0.span())),
            None => None,
        }
    }
}

/// The iterator of [`Lexer::triples`]. It dereferences to its lexer.
pub struct Triples<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), SpannedError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.0.next()?;
        let span = self.0.span();
        Some(match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => Err(SpannedError { error, span }),
        })
    }
}

macro_rules! wraps_a_lexer {
    ($($iterator:ident),*) => {$(
        impl<'s, T: Lex<'s>> Deref for $iterator<'s, T> {
            type Target = Lexer<'s, T>;

            fn deref(&self) -> &Lexer<'s, T> {
                &self.0
            }
        }

        impl<'s, T: Lex<'s>> DerefMut for $iterator<'s, T> {
            fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
                &mut self.0
            }
        }

        impl<'s, T: Lex<'s, Extras: Clone>> Clone for $iterator<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lex<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for $iterator<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($iterator)).field(&self.0).finish()
            }
        }
    )*};
}

wraps_a_lexer!(SpannedIter, Triples, Visible);

/// A lexer's error and where it lies.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpannedError<E> {
    /// What went wrong.
    pub error: E,
    /// Where.
    pub span: Span,
}

impl<E: fmt::Display> fmt::Display for SpannedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {:?}", self.error, self.span)
    }
}

impl<E: fmt::Display + fmt::Debug> core::error::Error for SpannedError<E> {}
