//! The errors of a parser that has met the wrong token, and their sentences.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt::{self, Debug, Display};

use super::kinds::{write_list, Kind, KindSet};
use crate::machine::LexError;
use crate::text::Span;

/// Text that only a `Cursor` fills in, and so only with the feature `alloc`.
#[cfg(feature = "alloc")]
type Text = String;
#[cfg(not(feature = "alloc"))]
type Text = &'static str;

/// `text` as a slice, whichever type it has.
fn as_str(text: &Text) -> &str {
    text
}

/// Ends each of the texts that a cursor has tried.
pub(super) const TEXT_END: char = '\0';

/// A token of none of the kinds that a parser has tried. Where an error of the lexer came, it displays
/// as that error's [`Diagnostic`](crate::Diagnostic).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expected<K: Kind, E = LexError> {
    /// All the kinds that were tried since the last token was taken.
    pub expected: KindSet<K>,
    /// The kind of the token that came, or the lexer's error, or `None` at the end of the input.
    pub found: Option<Result<K, E>>,
    /// Where that lies.
    pub span: Span,
    /// The texts that were tried, each in backticks and ended by `TEXT_END`.
    pub(super) texts: Text,
    /// The sentence of the lexer's diagnostic, or nothing.
    pub(super) diagnostic: Text,
}

impl<K: Kind, E: Display> Display for Expected<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct List<'a, K: Kind>(&'a KindSet<K>, &'a str);

        impl<K: Kind> Display for List<'_, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_list(f, self.0.names().chain(self.1.split_terminator(TEXT_END)))
            }
        }

        let has_tried = !self.expected.is_empty() || !self.texts.is_empty();
        let list = List(&self.expected, as_str(&self.texts));
        describe(f, has_tried.then_some(&list), &self.found, as_str(&self.diagnostic))
    }
}

impl<K: Kind, E: Display + Debug> core::error::Error for Expected<K, E> {}

/// A token other than the expected one. Where an error of the lexer came, it displays as that error's
/// [`Diagnostic`](crate::Diagnostic).
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExpectError<E> {
    /// The name of what should have come.
    pub expected: &'static str,
    /// The name of the token that came, or the lexer's error, or `None` at the end of input.
    pub found: Option<Result<&'static str, E>>,
    /// Where that lies.
    pub span: Span,
    /// The sentence of the lexer's diagnostic, or nothing.
    pub(super) diagnostic: Text,
}

#[cfg(feature = "alloc")]
impl<E: Display> Display for ExpectError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, Some(&self.expected), &self.found, &self.diagnostic)
    }
}

#[cfg(feature = "alloc")]
impl<E: Display + Debug> core::error::Error for ExpectError<E> {}

/// Says what was expected, if anything was, and what came.
fn describe(
    f: &mut fmt::Formatter<'_>,
    expected: Option<&impl Display>,
    found: &Option<Result<impl Display, impl Display>>,
    diagnostic: &str,
) -> fmt::Result {
    let found: &dyn Display = match found {
        _ if !diagnostic.is_empty() => return f.write_str(diagnostic),
        Some(Ok(name)) => name,
        Some(Err(error)) => error,
        None => &"the end of the input",
    };
    match expected {
        Some(expected) => write!(f, "expected {expected}, found {found}"),
        None => write!(f, "did not expect {found}"),
    }
}
