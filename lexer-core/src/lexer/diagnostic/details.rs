//! The facts of one error.

use core::fmt;

use super::repair::{Closer, Failure, Repair, Repaired};
use crate::lexer::grammar::Grammar;
use crate::lexer::lex::{GrammarOf, Lex, Lexer};
use crate::machine::{Cause, Edges, Fault, LexError, Opening};
use crate::text::{Span, BYTE_ORDER_MARK};

fn nth(names: &'static str, index: usize) -> Option<&'static str> {
    names.split_terminator('\0').nth(index)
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
    pub(super) mode: Option<&'static str>,
    pub(super) is_initial_mode: bool,
    pub(super) cause: Cause,
    pub(super) closer: Option<Closer>,
    /// What stopped the automaton: a character, or the end of input if empty.
    pub(super) obstacle: Option<Span>,
    pub(super) repaired: Option<Repaired>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Explains the error just returned, whatever the error type; `None` after a good token.
    /// It reads the error's text once more, and a bounded length after it.
    pub fn diagnostic(&self) -> Option<Diagnostic<'s>> {
        let fault = self.progress.current_fault()?;
        Some(Diagnostic::new::<GrammarOf<T>>(
            self.bytes(),
            self.progress.state.mode,
            fault,
            self.progress.end,
        ))
    }
}

impl<'s> Diagnostic<'s> {
    pub(crate) fn new<G: Grammar>(bytes: &'s [u8], mode: u8, fault: Fault, end: usize) -> Self {
        let opening = match fault.cause {
            Cause::NoMatch { opening, .. }
                if opening != Opening::Mark || bytes.starts_with(BYTE_ORDER_MARK) =>
            {
                opening
            }
            _ => Opening::Start,
        };
        let (tables, names, text) =
            (G::tables(), G::NAMES, Edges { partial: false, opening }.around(bytes));
        let mut diagnostic = Self {
            bytes: text.bytes,
            origin: 0,
            span: fault.start..end,
            kind: fault.kind,
            token: None,
            mode: nth(names.modes, mode.into()),
            is_initial_mode: mode == 0,
            cause: fault.cause,
            closer: None,
            obstacle: None,
            repaired: None,
        };
        let rule = match fault.cause {
            Cause::State => None,
            Cause::Refused { rule } => Some(rule.into()),
            Cause::Unclosed { rule } => {
                diagnostic.obstacle = Some(end..end);
                Some(rule.into())
            }
            Cause::NoMatch { .. } if fault.start >= end => None,
            #[cfg(feature = "alloc")]
            Cause::NoMatch { condition, .. } if tables.lazy.is_some() => {
                let horizon = tables.classes.forward(bytes, end, 1);
                let span = (fault.start, horizon);
                let (pos, rule) = crate::machine::replay(tables, text, condition.into(), span);
                let is_reached = pos < horizon || pos == bytes.len();
                diagnostic.obstacle =
                    is_reached.then(|| pos..tables.classes.forward(bytes, pos, 1));
                rule
            }
            Cause::NoMatch { condition, .. } => {
                let failure = Failure::find(tables, text, condition, fault.start..end);
                diagnostic.obstacle = failure.obstacle();
                diagnostic.closer = failure.closer(&names.closing);
                diagnostic.repaired = failure.repair(&names);
                (fault.kind == LexError::Incomplete).then(|| names.reading.get(failure.state().0))
            }
        };
        diagnostic.token = rule.and_then(|rule| nth(names.rules, rule as usize));
        diagnostic
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn with_origin(self, origin: usize) -> Self {
        Self { origin, ..self }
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
