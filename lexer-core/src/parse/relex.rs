//! The methods by which a parser has a cursor lex again what it has looked at.

use super::cursor::Cursor;
use crate::lexer::api::{GrammarOf, Lex, Lexer};
use crate::lexer::driver::{Actions, Bookmark};
use crate::lexer::grammar::Grammar;
use crate::machine::{Array, KeptScanner, Search};
use crate::text::{Bytes, Span};

impl<'s, T: Lex<'s>> Cursor<'s, T> {
    /// Forgets every token that has been looked at and not taken. The lexer then stands after the token
    /// taken last, in the modes and levels of that time, so a change of mode counts for the next token.
    ///
    /// Changes to the extras stay, and the callbacks of the forgotten tokens will run again.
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
        self.ahead.forget(self.span().start);
    }

    /// Makes the next token its first `n` bytes, lexed as if the input ended there. The rest is lexed
    /// after it, and so is all that had been looked at beyond it.
    ///
    /// It gives false, with nothing changed, unless those bytes are exactly one token that is not hidden.
    /// If only a callback can tell, that callback runs, and its changes to the extras stay.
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
        let Some((_, whole)) = self.peek().filter(|(_, span)| (1..=span.len()).contains(&n)) else {
            return false;
        };
        let part = whole.start..whole.start + n;
        let (lexer, nearest) = (&mut self.ahead.lexer, self.ahead.origin.nearest());
        let Some(prefix) = T::Source::__prefix(lexer.source, part.end) else { return false };
        let (before, start, error) =
            (Bookmark::of(&lexer.progress), lexer.progress.start, lexer.progress.latest_error());
        let (source, edges) = (lexer.source, lexer.progress.edges);

        nearest.restore(&mut lexer.progress, nearest.offset);
        if GrammarOf::<T>::FEATURES.ends_plainly {
            lexer.progress.edges.opening = edges.opening;
            lexer.progress.return_to(part.start..part.start);
        }
        set_source(lexer, prefix, false);
        let token = lex_exactly(lexer, part);
        set_source(lexer, source, edges.partial);

        let Some(token) = token else {
            before.restore(&mut lexer.progress, start);
            lexer.progress.edges.opening = edges.opening;
            lexer.progress.set_error(error);
            return false;
        };
        self.ahead.replace_first(token);
        true
    }
}

/// Changes the text that `lexer` reads, and drops all that it remembers of the text before.
fn set_source<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, source: &'s T::Source, partial: bool) {
    (lexer.source, lexer.progress.edges.partial) = (source, partial);
    lexer.progress.forget_blocks();
    lexer.progress.scanner.forget_text();
}

/// The next token of `lexer`, if it is not hidden and lies exactly at `span`.
fn lex_exactly<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, span: Span) -> Option<T> {
    // A token that waits behind a change of indentation has been acted on, and cannot be lexed again.
    if lexer.progress.state.layout.slice().iter().any(|layout| layout.is_holding()) {
        return None;
    }
    // The automaton alone refuses most cuts, and runs no callback to do so.
    let (input, condition) = (lexer.input(), lexer.progress.condition::<GrammarOf<T>>());
    let mut search = Search::new(condition, span.start, false, true);
    let found =
        search.resume(GrammarOf::<T>::tables(), input, &mut lexer.progress.scanner, &|_| None)?;
    let may_grow = found.action.is_of_rule() && GrammarOf::<T>::may_fill(found.action);
    if GrammarOf::<T>::is_skip(found.action) || found.end < span.end && !may_grow {
        return None;
    }
    let token = lexer.next()?.ok()?;
    (lexer.span() == span && !T::__Actions::__is_hidden(&token)).then_some(token)
}
