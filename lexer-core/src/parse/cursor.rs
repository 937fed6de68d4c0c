//! Look-ahead and backtracking for hand-written parsers.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use core::borrow::Borrow;
use core::fmt;

use super::hidden::Hidden;
use super::kinds::describe;
use crate::lexer::cycle::step;
use crate::lexer::lane_queue::{suits_a_queue, Queue};
use crate::lexer::{Actions, Grammar, GrammarOf, Lex, Lexer};
use crate::machine::Element;
use crate::scan::Tuning;
use crate::text::{Source, Span};

type Spanned<'s, T> = (Result<T, <T as Lex<'s>>::Error>, Span);

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Wraps the lexer for a hand-written parser.
    pub fn cursor(self) -> Cursor<'s, T> {
        let has_lanes = Tuning::current()
            .suits(GrammarOf::<T>::LANES, self.bytes().len().saturating_sub(self.span().end));
        let queue = (has_lanes && suits_a_queue::<GrammarOf<T>>())
            .then(|| Box::new((Queue::new(), identity(self.bytes()))));
        Cursor {
            taken: (self.span().start, self.span().len()),
            lexer: self,
            next: None,
            ahead: VecDeque::new(),
            hidden: Hidden::new(),
            tried: Element::EMPTY,
            queue,
        }
    }
}

/// An iterator of tokens and spans that can look ahead and go back.
///
/// A token is lexed when it is first looked at, so its callback runs then, and only then. Tokens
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
    lexer: Lexer<'s, T>,
    /// The first token that has been looked at. Most parsers look at no other.
    next: Option<Spanned<'s, T>>,
    /// The others.
    ahead: VecDeque<Spanned<'s, T>>,
    hidden: Hidden<T>,
    /// The kinds that have been tried since a token was taken.
    pub(super) tried: <GrammarOf<'s, T> as Grammar>::KindBits,
    /// The start and the length of the token taken last. A span would be copied as one vector, which
    /// waits until both its ends are stored.
    taken: (usize, usize),
    /// Made for a long source, with that source's address and length.
    queue: Option<Box<(Queue, [usize; 2])>>,
}

/// A place to which a [`Cursor`] can go back, with the extras and modes of that time.
pub struct Checkpoint<'s, T: Lex<'s>>(Cursor<'s, T>);

impl<'s, T: Lex<'s>> Cursor<'s, T> {
    /// The next token, left in place.
    #[inline]
    pub fn peek(&mut self) -> Option<&Spanned<'s, T>> {
        if self.next.is_none() {
            self.fill();
        }
        self.next.as_ref()
    }

    /// The token `n` after the next one, left in place.
    #[inline]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Spanned<'s, T>> {
        self.peek()?;
        let Some(n) = n.checked_sub(1) else { return self.next.as_ref() };
        while self.ahead.len() <= n {
            let token = self.lex_apart()?;
            self.ahead.push_back(token);
        }
        self.ahead.get(n)
    }

    /// Takes the next token if it is no error and `wanted` says so.
    #[inline]
    pub fn next_if(&mut self, wanted: impl FnOnce(&T) -> bool) -> Option<(T, Span)> {
        self.peek()?.0.as_ref().ok().filter(|token| wanted(token))?;
        let (token, span) = self.next()?;
        Some((token.ok()?, span))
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
        ExpectError { expected, found, span }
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
            None => (None, self.lexer.span()),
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
        self.hidden.before_next()
    }

    /// The span of the token taken last.
    pub fn span(&self) -> Span {
        self.taken.0..self.taken.0 + self.taken.1
    }

    /// The text of the token taken last.
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.lexer.part(self.span())
    }

    /// The lexer, which stands after the last token looked at.
    pub fn lexer(&self) -> &Lexer<'s, T> {
        &self.lexer
    }

    /// The lexer, to change its extras or its mode. Tokens already looked at stay as they are.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }

    /// Remembers this place. It copies the extras and the tokens looked at.
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T: Clone,
        T::Extras: Clone,
    {
        Checkpoint(self.clone())
    }

    /// Goes back to `checkpoint`. What follows it is lexed again.
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        *self = Self { queue: self.queue.take(), ..checkpoint.0 };
    }

    /// Takes the token that has been looked at.
    #[inline(always)]
    pub(super) fn take_next(&mut self) -> Option<Spanned<'s, T>> {
        // `take` would copy a whole `None`, padding and all.
        let (token, span) = core::mem::replace(&mut self.next, const { None })?;
        (self.taken, self.tried) = ((span.start, span.end - span.start), Element::EMPTY);
        if GrammarOf::<T>::SHAPE.has_hidden {
            self.hidden.drop_before_next();
        }
        Some((token, span))
    }

    /// Call while there is no next token.
    #[inline(never)]
    fn fill(&mut self) {
        if !self.ahead.is_empty() || self.queue.is_some() || GrammarOf::<T>::SHAPE.has_hidden {
            return self.fill_apart();
        }
        if let Some(token) = self.lexer.next() {
            // There is nothing to drop.
            core::mem::forget(self.next.replace((token, self.lexer.span())));
        }
    }

    #[inline(never)]
    fn fill_apart(&mut self) {
        self.next = self.ahead.pop_front().or_else(|| self.lex_apart());
    }

    /// The next token that is not hidden.
    #[inline(never)]
    fn lex_apart(&mut self) -> Option<Spanned<'s, T>> {
        if !GrammarOf::<T>::SHAPE.has_hidden {
            return self.lex_any();
        }
        loop {
            match self.lex_any()? {
                (Ok(token), span) if T::__Actions::__is_hidden(&token) => {
                    self.hidden.push(token, span)
                }
                other => {
                    self.hidden.end_gap();
                    return Some(other);
                }
            }
        }
    }

    #[inline(always)]
    fn lex_any(&mut self) -> Option<Spanned<'s, T>> {
        let lexer = &mut self.lexer;
        let mut queue = self.queue.as_deref_mut().map(|(queue, source)| {
            // `lexer_mut`, `rewind` and callbacks can put another source in place.
            if core::mem::replace(source, identity(lexer.bytes())) != *source {
                queue.forget_text();
            }
            queue
        });
        loop {
            let before = identity(lexer.bytes());
            if let Some(item) = step::<T::__Actions, _>(lexer, &mut queue) {
                return Some((item?, lexer.span()));
            }
            queue = queue.filter(|_| identity(lexer.bytes()) == before);
        }
    }
}

fn identity(bytes: &[u8]) -> [usize; 2] {
    [bytes.as_ptr().addr(), bytes.len()]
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
            lexer: self.lexer.clone(),
            next: self.next.clone(),
            ahead: self.ahead.clone(),
            hidden: self.hidden.clone(),
            tried: self.tried,
            taken: self.taken,
            queue: None,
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
            .field("lexer", &self.lexer)
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lex<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Checkpoint").field(&self.0).finish()
    }
}

/// A token other than the expected one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExpectError<E> {
    /// The name of what should have come.
    pub expected: &'static str,
    /// The name of the token that came, or the lexer's error, or `None` at the end of input.
    pub found: Option<Result<&'static str, E>>,
    /// Where that lies.
    pub span: Span,
}

impl<E: fmt::Display> fmt::Display for ExpectError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, &self.expected, &self.found)
    }
}

impl<E: fmt::Display + fmt::Debug> core::error::Error for ExpectError<E> {}
