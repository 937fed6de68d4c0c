//! The tokens of a text that changes.

use core::fmt;
use core::ops::{Bound, Range, RangeBounds};

use super::change::{Change, EditError};
use super::chunk::{ChunkOf, Editable, Item, Kept, Start};
use super::iter::Iter;
use super::opener::find_opener;
use super::patch::{self, Edit};
use super::relex::{look_behind, relex};
use super::state::State;
use super::text::{is_boundary, window, Text};
use super::tree::{Summary, Tree};
use crate::lexer::api::{Detachable, HasKeyStreamable, Modal};
use crate::lexer::diagnostic::{Diagnostic, LOOKAHEAD};
use crate::text::{Bytes, Source, Span};

/// The tokens of a text that its user owns and changes. After any edit they are those of a fresh
/// start. An edit lexes again what it changed and what had read that place, so its time does not
/// depend on the length of the text, unless a token has read that far, as an unclosed `/*` has.
///
/// ```
/// use lexer_core::edit::Document;
/// use lexer_core::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[token("!")]
///     Bang,
/// }
///
/// let mut text = String::from("one two three");
/// let mut document = Document::<Token>::new(text.as_str());
/// text.replace_range(4..7, "new!");
/// let change = document.edit(text.as_str(), 4..7, 4)?;
/// assert_eq!((change.removed, change.inserted), (1..2, 1..3));
/// assert_eq!(document.token_at(7), Some((Ok(&Token::Bang), 7..8)));
/// # Ok::<(), lexer_core::edit::EditError>(())
/// ```
///
/// # Callbacks
///
/// An enum with callbacks needs `#[lexer(streamable)]`. A token whose callback has asked for its `span` or its
/// `diagnostic` is lexed again whenever it moves. An edit lexes on until the extras agree with the old ones,
/// so extras that count lines make a new line cost the rest of the text.
pub struct Document<T: Detachable> {
    /// The chunks. There is one even for an empty text.
    tree: Tree<ChunkOf<T>>,
    /// The summary of all chunks.
    whole: Summary,
    /// The extras at the start of the text, and at its end.
    initial: T::__Extras,
    extras: T::__Extras,
}

impl<T: Detachable> Document<T>
where
    Self: HasKeyStreamable<T::__StreamSight>,
{
    /// Lexes all of `text`.
    pub fn new(text: &(impl Text<T::StreamSource> + ?Sized)) -> Self
    where
        T: Editable<StreamExtras: Default>,
    {
        Self::with_extras(text, Default::default())
    }

    /// Lexes all of `text`, from the given extras.
    pub fn with_extras(
        text: &(impl Text<T::StreamSource> + ?Sized),
        extras: T::StreamExtras,
    ) -> Self
    where
        T: Editable,
    {
        Self::starting(&text, State::default(), extras)
    }

    /// Lexes all of `text`, which starts in `mode`.
    pub fn with_mode(text: &(impl Text<T::StreamSource> + ?Sized), mode: T::Mode) -> Self
    where
        T: Editable<StreamExtras: Default> + Modal,
    {
        Self::with_mode_and_extras(text, mode, Default::default())
    }

    /// Lexes all of `text`, from the given mode and extras.
    pub fn with_mode_and_extras(
        text: &(impl Text<T::StreamSource> + ?Sized),
        mode: T::Mode,
        extras: T::StreamExtras,
    ) -> Self
    where
        T: Editable + Modal,
    {
        Self::starting(&text, State::in_mode(T::__index(mode)), extras)
    }
}

impl<T: Editable> Document<T> {
    fn starting(text: &dyn Text<T::StreamSource>, state: State, initial: T::StreamExtras) -> Self {
        let start = Start { state, extras: Kept::Initial };
        let (run, extras) = relex::<T>(text, 0, &start, &initial, &mut |_, _, _| Some(usize::MAX));
        let mut tree = Tree::new();
        tree.splice(0..0, run);
        Self {
            whole: tree.summary(),
            tree,
            initial,
            extras: extras.expect("no goal has stopped it"),
        }
    }

    /// Takes in one edit: `text` is the new text, in which `new_len` bytes have replaced the old
    /// text's `range`. If a callback panics, the document stays as it was.
    ///
    /// # Errors
    ///
    /// If the range is no part of the old text, an end of the edit is inside a character, or the
    /// length of `text` does not fit. The document then stays as it was.
    pub fn edit(
        &mut self,
        text: &(impl Text<T::StreamSource> + ?Sized),
        range: Range<usize>,
        new_len: usize,
    ) -> Result<Change, EditError> {
        self.check(&text, &range, new_len)?;
        let edit = Edit { new_end: range.start + new_len, old: range };
        let (patches, extras) = patch::patches::<T>(&self.tree, &self.initial, &text, &edit);
        let change = patch::change(&self.tree, &patches, &edit);
        for patch in patches.into_iter().rev() {
            self.tree.splice(patch.old[0].chunks..patch.old[1].chunks, patch.run);
        }
        self.whole = self.tree.summary();
        if let Some(extras) = extras {
            self.extras = extras;
        }
        Ok(change)
    }

    fn check(
        &self,
        text: &dyn Text<T::StreamSource>,
        range: &Span,
        new_len: usize,
    ) -> Result<(), EditError> {
        let (length, found) = (self.whole.bytes, text.byte_len());
        if range.start > range.end || range.end > length {
            return Err(EditError::OutOfRange { range: range.clone(), length });
        }
        let expected = (length - range.len()).saturating_add(new_len);
        if expected != found {
            return Err(EditError::WrongLength { expected, found });
        }
        let split =
            [range.start, range.start + new_len].into_iter().find(|&at| !is_boundary(text, at));
        split.map_or(Ok(()), |offset| Err(EditError::InsideCharacter { offset }))
    }

    /// The number of tokens and errors.
    pub fn len(&self) -> usize {
        self.whole.items
    }

    /// Whether there is no token and no error.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The tokens and the errors, as the lexer gives them.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter::new(&self.tree, 0..self.len())
    }

    /// The items that have a byte in `bytes`, and the empty ones at its offsets.
    pub fn range(&self, bytes: impl RangeBounds<usize>) -> Iter<'_, T> {
        let start = match bytes.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match bytes.end_bound() {
            Bound::Included(&last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => usize::MAX,
        };
        let first = self.first_index(start, |span| span.end > start || span.start >= start);
        let last =
            if start < end { self.first_index(end, |span| span.start >= end) } else { first };
        Iter::new(&self.tree, first..last)
    }

    /// The item at `index` in [`iter`](Self::iter).
    pub fn get(&self, index: usize) -> Option<Item<'_, T>> {
        self.iter().nth(index)
    }

    /// The index of the item that holds the byte at `offset`. `None` if that is skipped text, or
    /// past the end.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.first_index(offset, |span| span.end > offset);
        self.get(index).filter(|(_, span)| span.start <= offset).map(|_| index)
    }

    /// The item that holds the byte at `offset`.
    pub fn token_at(&self, offset: usize) -> Option<Item<'_, T>> {
        self.get(self.index_at(offset)?)
    }

    /// The extras at the end of the text.
    pub fn extras(&self) -> &T::StreamExtras {
        &self.extras
    }

    /// Calls `visit` with the diagnostic of each error, in order, and reads only the text near them.
    /// `text` is the current one.
    pub fn diagnostics(
        &self,
        text: &(impl Text<T::StreamSource> + ?Sized),
        mut visit: impl FnMut(Diagnostic<'_>),
    ) {
        let (mut count, mut buffer) = (0, Default::default());
        while let Some(found) = self.tree.seek(|sum| sum.errors > count) {
            count += found.own.errors;
            for failure in &found.chunk.failures {
                let span = found.chunk.span(failure.index, found.before.bytes);
                let wanted = span.start.saturating_sub(look_behind::<T>())
                    ..span.end + 4 * (2 * LOOKAHEAD + 2);
                let (source, origin) = window(&text, wanted, &mut buffer);
                let [start, end] = [span.start, span.end].map(|at| at.wrapping_sub(origin));
                if let (Some(mut record), Some(_)) = (failure.record, source.slice(start..end)) {
                    let bytes = T::StreamSource::__bytes(source);
                    record.start = start;
                    let opener = record
                        .is_of_open_mode()
                        .then(|| find_opener::<T>(&self.tree, &self.initial, &text));
                    let in_window =
                        |span: Span| span.start.wrapping_sub(origin)..span.end.wrapping_sub(origin);
                    let diagnostic =
                        Diagnostic::new::<T::__StreamGrammar>(bytes, failure.mode, record, end);
                    visit(
                        diagnostic
                            .with_opener(opener.flatten().map(in_window))
                            .with_origin(origin as u64),
                    );
                }
            }
        }
    }

    /// The index of the first item whose span `is_wanted`. That must be false for all that end
    /// before `offset`, and true for all that start after it.
    fn first_index(&self, offset: usize, is_wanted: impl Fn(&Span) -> bool) -> usize {
        let from =
            self.tree.seek(|sum| sum.bytes >= offset).map_or(self.len(), |at| at.before.items);
        from + Iter::new(&self.tree, from..self.len())
            .take_while(|(_, span)| !is_wanted(span))
            .count()
    }
}

impl<T: Editable + Clone> Clone for Document<T> {
    fn clone(&self) -> Self {
        let (initial, extras) = (self.initial.clone(), self.extras.clone());
        Self { tree: self.tree.clone(), whole: self.whole, initial, extras }
    }
}

impl<T: Editable + PartialEq> PartialEq for Document<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<T: Editable + fmt::Debug> fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'d, T: Editable> IntoIterator for &'d Document<T> {
    type Item = Item<'d, T>;
    type IntoIter = Iter<'d, T>;

    fn into_iter(self) -> Iter<'d, T> {
        self.iter()
    }
}
