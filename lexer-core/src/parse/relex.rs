//! The methods by which a parser has a cursor lex again what it has looked at.

use super::bookmark::Bookmark;
use super::cursor::Cursor;
use crate::lexer::api::{refuse, GrammarOf, Lex, Lexer};
use crate::lexer::driver::{Actions, SourceEnd};
use crate::lexer::grammar::Grammar;
use crate::machine::{Array, KeptScanner, Search};
use crate::text::{Bytes, Span};

impl<'s, T: Lex<'s>> Cursor<'s, T> {
    /// Forgets every token that has been looked at and not taken. The lexer then stands after the token
    /// taken last, with the modes, levels and extras of that time, so a change of mode counts for the next
    /// token. If callbacks have extras, it compiles only where those are `Copy`.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Operator, Operand))]
    /// enum Token {
    ///     #[token("/")]
    ///     Slash,
    ///     #[regex("/[a-z]+/", mode = Operand, then = begin(Operator))]
    ///     Regex,
    /// }
    ///
    /// let mut cursor = Token::lexer("/a/").cursor();
    /// assert_eq!(cursor.peek(), Some(&(Ok(Token::Slash), 0..1)));
    /// cursor.unpeek();
    /// cursor.lexer_mut().begin(TokenMode::Operand);
    /// assert_eq!(cursor.next(), Some((Ok(Token::Regex), 0..3)));
    /// ```
    pub fn unpeek(&mut self) {
        const { refuse(Bookmark::<T>::ERROR) };
        self.ahead.forget(self.span().start);
    }

    /// Makes the next token its first `n` bytes, lexed as if the input ended there. The rest is lexed
    /// after it, and so is all that had been looked at beyond it.
    ///
    /// It gives false, with nothing changed, unless those bytes are exactly one token that is not hidden.
    /// A token of a `tokens` rule is never split. It puts the extras back as [`unpeek`](Self::unpeek) does.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Greater,
    ///     #[token(">=")]
    ///     AtLeast,
    ///     #[token(">>=")]
    ///     ShiftAssign,
    /// }
    ///
    /// let mut cursor = Token::lexer(">>=").cursor();
    /// assert!(!cursor.split(2));
    /// assert!(cursor.split(1));
    /// assert!(cursor.eq([(Ok(Token::Greater), 0..1), (Ok(Token::AtLeast), 1..3)]));
    /// ```
    pub fn split(&mut self, n: usize) -> bool {
        const { refuse(Bookmark::<T>::ERROR) };
        let Some((_, whole)) = self.peek().filter(|(_, span)| (1..=span.len()).contains(&n)) else {
            return false;
        };
        let part = whole.start..whole.start + n;
        let (lexer, nearest) = (&mut self.ahead.lexer, self.ahead.origin.nearest());
        let Some(prefix) = T::Source::__prefix(lexer.source, part.end) else { return false };
        let (before, place) = (Bookmark::of(lexer), lexer.progress.place);
        if Bookmark::<T>::IS_STATEFUL {
            nearest.restore(lexer, nearest.offset);
        } else {
            lexer.progress.go_to(part.start..part.start);
        }
        let Some(token) = on_prefix(lexer, prefix, |lexer| lex_exactly(lexer, part)) else {
            before.restore(lexer, place.start);
            lexer.progress.place = place;
            return false;
        };
        self.ahead.replace_first(token);
        true
    }
}

/// Calls `body` while `lexer` reads only `prefix`. Which scans fail depends on where the text ends, so what
/// the lexer remembers of those is set aside meanwhile.
fn on_prefix<'s, T: Lex<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    prefix: &'s T::Source,
    body: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    let (source, end) =
        (core::mem::replace(&mut lexer.source, prefix), lexer.progress.source_end());
    let scanner = core::mem::replace(&mut lexer.progress.caches.scanner, KeptScanner::NEW);
    let shelf = core::mem::take(&mut lexer.shelf);
    lexer.progress.set_source_end(SourceEnd::Cut);
    let result = body(lexer);
    (lexer.source, lexer.progress.caches.scanner, lexer.shelf) = (source, scanner, shelf);
    lexer.progress.set_source_end(end);
    result
}

/// The next token of `lexer`, if it is not hidden and lies exactly at `span`.
fn lex_exactly<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, span: Span) -> Option<T> {
    // A token that waits behind a change of indentation has been acted on, and cannot be lexed again.
    // Nor can one of several from a match.
    let state = &lexer.progress.state;
    if state.layout.slice().iter().any(|layout| layout.is_holding())
        || state.parts.are_left(span.start)
    {
        return None;
    }
    // The automaton alone refuses most cuts, and runs no callback to do so.
    let (input, condition) = (lexer.input(), lexer.progress.condition::<GrammarOf<T>>());
    let mut search = Search::new(condition, span.start, false, true);
    let found = search.resume(
        GrammarOf::<T>::tables(),
        input,
        &mut lexer.progress.caches.scanner,
        &|_, _| None,
    )?;
    let may_grow = found.action.is_of_rule() && GrammarOf::<T>::may_extend(found.action);
    if GrammarOf::<T>::is_skip(found.action) || found.end < span.end && !may_grow {
        return None;
    }
    let token = lexer.next()?.ok()?;
    (lexer.span() == span && !T::__Actions::__is_hidden(&token)).then_some(token)
}
