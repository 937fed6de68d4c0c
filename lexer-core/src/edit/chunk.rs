//! A short run of items, and all that it takes to lex them again.

use alloc::boxed::Box;
use core::fmt::Debug;

use super::state::State;
use crate::lexer::api::{Detachable, Lex, OwnsItsText, Streamable};
use crate::machine::ErrorRecord;
use crate::text::Span;

/// A token enum that a [`Document`](super::Document) can hold: one that is [`Streamable`], does not
/// borrow from its source, and whose extras are `Clone` and `PartialEq`. It is implemented for all such enums.
#[diagnostic::on_unimplemented(
    message = "a `Document` cannot hold `{Self}`",
    note = "the enum needs `#[lexer(streamable)]` if it has callbacks",
    note = "it must not borrow from its source, and its extras must be `Clone` and `PartialEq`"
)]
pub trait Editable:
    for<'b> Streamable<
        Token<'b> = Self,
        StreamExtras: Clone + PartialEq,
        StreamError: Clone + PartialEq + Debug,
        __Text: OwnsItsText,
    > + for<'s> Lex<
        's,
        Extras = <Self as Streamable>::StreamExtras,
        Source = <Self as Streamable>::StreamSource,
        Error = <Self as Streamable>::StreamError,
    >
{
}

impl<T> Editable for T where
    T: for<'b> Streamable<
            Token<'b> = T,
            StreamExtras: Clone + PartialEq,
            StreamError: Clone + PartialEq + Debug,
            __Text: OwnsItsText,
        > + for<'s> Lex<
            's,
            Extras = <T as Streamable>::StreamExtras,
            Source = <T as Streamable>::StreamSource,
            Error = <T as Streamable>::StreamError,
        >
{
}

/// A token or an error of a document, and its place.
pub(super) type Item<'d, T> = (Result<&'d T, &'d <T as Streamable>::StreamError>, Span);

/// What a lexer has at the start of a chunk.
#[derive(Clone)]
pub(super) struct Start<X> {
    pub state: State,
    pub extras: Kept<X>,
}

/// The extras at the start of a chunk. Lexing can start and stop only where they are known.
///
/// Extras that own memory may grow with the text, as an interner does, so a copy in each chunk would take
/// quadratic time and memory. But they can hold no more than the text has put in since they were last
/// the initial ones. So the copies lie further apart as that *age* grows, and add up to a constant times the last.
#[derive(Clone)]
pub(super) enum Kept<X> {
    /// They equal those at the start of the text.
    Initial,
    /// `age` counts bytes.
    Copied {
        extras: X,
        age: usize,
    },
    Unknown,
}

impl<X> Kept<X> {
    /// The extras and their age, if they are known.
    pub fn known<'k>(&'k self, initial: &'k X) -> Option<(&'k X, usize)> {
        match self {
            Self::Initial => Some((initial, 0)),
            Self::Copied { extras, age } => Some((extras, *age)),
            Self::Unknown => None,
        }
    }
}

/// Some items in a row. Their spans count from the chunk's start.
#[derive(Clone)]
pub(super) struct Chunk<T, E, X> {
    pub start: Start<X>,
    pub entries: Box<[Entry<T>]>,
    /// The span of the last entry. Only that entry can reach too far for its own two-byte offsets.
    pub last: Span,
    pub failures: Box<[Failure<E>]>,
}

pub(super) type ChunkOf<T> = Chunk<T, <T as Detachable>::__Error, <T as Detachable>::__Extras>;

#[derive(Clone)]
pub(super) struct Entry<T> {
    pub span: [u16; 2],
    /// `None` for an error.
    pub token: Option<T>,
}

/// The value and the record of an error.
#[derive(Clone)]
pub(super) struct Failure<E> {
    /// The index of the error's entry.
    pub index: usize,
    pub error: E,
    pub record: Option<ErrorRecord>,
    pub mode: u8,
}

impl<T, E, X> Chunk<T, E, X> {
    #[inline]
    pub fn span(&self, index: usize, origin: usize) -> Span {
        let [start, end] = self.entries[index].span.map(usize::from);
        let span = if index + 1 == self.entries.len() { self.last.clone() } else { start..end };
        origin + span.start..origin + span.end
    }

    #[inline]
    pub fn item(&self, index: usize, origin: usize) -> (Result<&T, &E>, Span) {
        let error = || &self.failures[self.failures.partition_point(|f| f.index < index)].error;
        (self.entries[index].token.as_ref().ok_or_else(error), self.span(index, origin))
    }
}
