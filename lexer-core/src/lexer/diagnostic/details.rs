//! The facts of one error.

use core::fmt;

use super::repair::{Closer, Failure, Repair, Repaired};
use crate::lexer::api::{GrammarOf, Lex, Lexer, Sight};
use crate::lexer::driver::Progress;
use crate::lexer::grammar::Grammar;
use crate::machine::{Cause, Edges, ErrorRecord, LexError, Opening};
use crate::text::{Span, BYTE_ORDER_MARK};

fn nth(names: &'static str, index: usize) -> Option<&'static str> {
    names.split_terminator('\0').nth(index)
}

fn of_rule<T: Copy>(facts: &[(u16, T)], rule: u16) -> Option<T> {
    facts.iter().find(|fact| fact.0 == rule).map(|fact| fact.1)
}

/// An account of one error. Its `Display` is a sentence for the user, with control characters
/// escaped.
///
/// ```
/// use lexer_core::{Edit, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex(r#""[a-z]*""#)]
///     #[lexer(name = "string")]
///     String,
/// }
///
/// let mut lexer = Token::lexer(r#""abc"#);
/// assert!(lexer.next().unwrap().is_err());
/// let diagnostic = lexer.diagnostic().unwrap();
/// assert_eq!(diagnostic.token(), Some("string"));
/// assert_eq!(diagnostic.repair().unwrap().edit, Edit::Insert('"'));
/// assert_eq!(
///     diagnostic.to_string(),
///     r#"unterminated string `"abc` that begins at byte 0: the input ends; did you mean `"abc"`?"#
/// );
/// ```
#[derive(Clone)]
pub struct Diagnostic<'s> {
    pub(super) bytes: &'s [u8],
    /// The offset of `bytes` in the whole input.
    pub(super) origin: usize,
    pub(super) span: Span,
    pub(super) kind: LexError,
    pub(super) token: Option<&'static str>,
    /// The message of the error rule that has matched.
    pub(super) message: Option<&'static str>,
    pub(super) mode: Option<&'static str>,
    pub(super) is_initial_mode: bool,
    pub(super) cause: Cause,
    pub(super) closer: Option<Closer>,
    /// For an unclosed mode: the token that has pushed it. Its offsets may have wrapped below zero.
    opener: Option<Span>,
    /// What stopped the automaton: a character, or the end of input if empty.
    pub(super) obstacle: Option<Span>,
    pub(super) repaired: Option<Repaired>,
}

impl<'s, T: Lex<'s>, S: Sight + ?Sized> Lexer<'s, T, S> {
    /// Explains the error just returned, whatever the error type; `None` after a good token.
    /// It reads the error's text once more, and a bounded length after it. That of a `Match` has no
    /// repair and no opener, which would draw on other text.
    pub fn diagnostic(&self) -> Option<Diagnostic<'s>> {
        let diagnostic = Diagnostic::current::<GrammarOf<T>>(self.bytes(), &self.progress)?;
        let diagnostic = diagnostic.with_origin(self.sight.offset());
        Some(if S::IS_WHOLE {
            diagnostic
        } else {
            Diagnostic { repaired: None, opener: None, ..diagnostic }
        })
    }
}

impl<'s> Diagnostic<'s> {
    /// The diagnostic for the item at which `progress` stands in `bytes`, if that is an error.
    pub(crate) fn current<G: Grammar>(
        bytes: &'s [u8],
        progress: &Progress<G::Storage>,
    ) -> Option<Self> {
        let (modes, record) = (&progress.state.modes, progress.current_error()?);
        Some(
            Self::new::<G>(bytes, modes.current, record, progress.place.end)
                .with_opener(modes.opener()),
        )
    }

    pub(crate) fn new<G: Grammar>(
        bytes: &'s [u8],
        mode: u8,
        record: ErrorRecord,
        end: usize,
    ) -> Self {
        let opening = match record.cause {
            Cause::NoMatch { opening, .. }
                if opening != Opening::Mark || bytes.starts_with(BYTE_ORDER_MARK) =>
            {
                opening
            }
            _ => Opening::Start,
        };
        let (tables, names, text) =
            (G::tables(), G::NAMES, Edges { opening, ..Edges::WHOLE }.around(bytes));
        let mut diagnostic = Self {
            bytes: text.bytes,
            origin: 0,
            span: record.start..end,
            kind: record.kind,
            token: None,
            message: None,
            mode: nth(names.modes, mode.into()),
            is_initial_mode: mode == 0,
            cause: record.cause,
            closer: None,
            opener: None,
            obstacle: None,
            repaired: None,
        };
        let rule = match record.cause {
            Cause::State => None,
            Cause::Refused { rule } => {
                let is_own = !matches!(record.kind, LexError::TooLong | LexError::TooDeep);
                diagnostic.message = of_rule(names.messages, rule).filter(|_| is_own);
                Some(rule.into())
            }
            Cause::NoCloser { rule, offset, length } => {
                let from = record.start + usize::from(offset);
                let captured =
                    bytes.get(from..from + usize::from(length)).filter(|_| length < u8::MAX);
                let parts = of_rule(names.closers, rule).zip(captured);
                diagnostic.closer =
                    parts.and_then(|([before, after], own)| Closer::joined([before, own, after]));
                diagnostic.obstacle = Some(end..end);
                Some(rule.into())
            }
            Cause::Unclosed { rule } => {
                diagnostic.obstacle = Some(end..end);
                Some(rule.into())
            }
            Cause::NoMatch { .. } if record.start >= end => None,
            #[cfg(feature = "alloc")]
            Cause::NoMatch { condition, .. } if tables.lazy.is_some() => {
                let horizon = tables.classes.forward(bytes, end, 1);
                let span = (record.start, horizon);
                let (pos, rule) = crate::machine::replay(tables, text, condition.into(), span);
                let reached = pos.filter(|&pos| pos < horizon || pos == bytes.len());
                diagnostic.obstacle = reached.map(|pos| pos..tables.classes.forward(bytes, pos, 1));
                rule
            }
            Cause::NoMatch { condition, .. } => {
                let failure = Failure::find(tables, text, condition, record.start..end);
                diagnostic.obstacle = failure.obstacle();
                diagnostic.closer = failure.closer(&names.closing);
                diagnostic.repaired = failure.repair(&names);
                (record.kind == LexError::Incomplete).then(|| names.reading.get(failure.state().0))
            }
        };
        diagnostic.token = rule.and_then(|rule| nth(names.rules, rule as usize));
        diagnostic
    }

    pub(crate) fn with_origin(self, origin: u64) -> Self {
        Self { origin: origin.try_into().unwrap_or(usize::MAX), ..self }
    }

    /// This diagnostic with the token of an open push, if it is about the end of the input in a mode.
    pub(crate) fn with_opener(self, opener: Option<Span>) -> Self {
        let is_unclosed_mode = (self.kind, self.cause) == (LexError::Incomplete, Cause::State);
        Self { opener: opener.filter(|_| is_unclosed_mode), ..self }
    }

    /// For input that ends inside a pushed mode: a token whose push is still open, such as a string's
    /// quote. It is the innermost one, unless modes three levels deeper have come and gone since.
    ///
    /// A saved state has no offsets. So a lexer knows no push from before it was resumed, and a
    /// `Document` lexes the text again from the outermost push to find this.
    pub fn opener(&self) -> Option<Span> {
        let Span { start, end } = self.opener.as_ref()?;
        Some(start.wrapping_add(self.origin)..end.wrapping_add(self.origin))
    }

    /// The kind of error.
    pub fn kind(&self) -> LexError {
        self.kind
    }

    /// The text that the error covers.
    pub fn span(&self) -> Span {
        self.in_input(&self.span)
    }

    /// The name of the token that was being read. Of several, it is the one nearest to complete.
    pub fn token(&self) -> Option<&'static str> {
        self.token
    }

    /// The name of the mode that the lexer is in, if the grammar has modes.
    pub fn mode(&self) -> Option<&'static str> {
        self.mode
    }

    /// What a token lacks when its line or the input ends, such as `*/`, and the offset for it.
    /// `None` unless one text is shorter than all others that would do.
    pub fn closer(&self) -> Option<(usize, &str)> {
        Some((self.in_input(self.obstacle.as_ref()?).start, self.closer.as_ref()?.as_str()))
    }

    /// One edit that mends the error, if there is one among its last 16 characters and it takes
    /// no guess at a character.
    pub fn repair(&self) -> Option<Repair> {
        let Repair { span, edit } = &self.repaired.as_ref()?.repair;
        Some(Repair { span: self.in_input(span), edit: *edit })
    }

    pub(super) fn in_input(&self, span: &Span) -> Span {
        span.start.saturating_add(self.origin)..span.end.saturating_add(self.origin)
    }
}

impl fmt::Debug for Diagnostic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diagnostic")
            .field("kind", &self.kind)
            .field("span", &self.span())
            .field("token", &self.token)
            .field("repair", &self.repair())
            .finish()
    }
}
