//! The facts of one error.

use core::fmt;

use super::repair::{Failure, Repair, Repaired};
use crate::lexer::lex::{Lex, Lexer};
use crate::machine::{Fault, LexError, Text};
use crate::text::Span;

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
    /// What stopped the automaton: a character, or the end of input if empty.
    pub(super) obstacle: Option<Span>,
    pub(super) repaired: Option<Repaired>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Explains the error just returned, whatever the error type; `None` after a good token.
    /// It reads the error's text once more, and a bounded length after it.
    pub fn diagnostic(&self) -> Option<Diagnostic<'s>> {
        let fault = self.fault.filter(|fault| fault.start == self.start)?;
        Some(Diagnostic::new::<T>(self.bytes(), self.state.mode, fault, self.end))
    }
}

impl<'s> Diagnostic<'s> {
    pub(crate) fn new<T: Lex<'s>>(bytes: &'s [u8], mode: u8, fault: Fault, end: usize) -> Self {
        let (tables, names, text) = (T::__tables(), T::__NAMES, Text { bytes, partial: false });
        let mut diagnostic = Self {
            bytes: text.bytes,
            origin: 0,
            span: fault.start..end,
            kind: fault.kind,
            token: fault.name.and_then(|name| nth(names.rules, name.into())),
            mode: nth(names.modes, mode.into()),
            obstacle: None,
            repaired: None,
        };
        if fault.name.is_none() && fault.start < end {
            let failure = Failure::find(tables, text, mode, fault.start..end);
            if fault.kind == LexError::Incomplete {
                diagnostic.token = nth(names.rules, names.reading.get(failure.state().0) as usize);
            }
            diagnostic.obstacle = failure.obstacle();
            diagnostic.repaired = failure.repair(&names.samples);
        } else if fault.kind == LexError::Incomplete && end == text.bytes.len() {
            diagnostic.obstacle = Some(end..end);
        }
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

    /// One edit that mends the error, if there is one among its last 16 characters.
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
