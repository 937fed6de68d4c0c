//! The tokens of a text that changes.

use core::fmt;
use core::ops::{Bound, Range, RangeBounds};

use super::change::{Change, EditError};
use super::chunk::{ChunkOf, Editable, Item, Start};
use super::iter::Iter;
use super::opener::find_opener;
use super::relex::{look_behind, relex};
use super::state::State;
use super::text::{is_boundary, window, Text};
use super::tree::{Run, Summary, Tree};
use crate::lexer::api::{GrammarOf, Modal};
use crate::lexer::diagnostic::{Diagnostic, LOOKAHEAD};
use crate::lexer::driver::Actions;
use crate::machine::ErrorRecord;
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
/// # What a callback may look at
///
/// - Its token, with all that it has bumped over, and the one character after that.
/// - The extras and the mode. An edit lexes on until these agree with the old ones, so extras that
///   count lines make a new line cost the rest of the text.
/// - What [`look_ahead`](crate::Lexer::look_ahead) gives it: that is how it declares more. What
///   `bump_past`, `bump_nested`, and a clone or a morph of its lexer read is declared too.
/// - All of `remainder()`, if it then gives an error, as when it finds no closer.
///
/// It must not depend on the text before its token or on its offset, since tokens move without
/// being lexed again. It may run more than once for one match. In a text of several chunks, its
/// `source()` and `span()` are those of a window.
pub struct Document<T: Editable> {
    /// The chunks. There is one even for an empty text.
    tree: Tree<ChunkOf<T>>,
    /// The summary of all chunks.
    whole: Summary,
    /// The extras at the end of the text.
    extras: T::StreamExtras,
}

impl<T: Editable> Document<T> {
    /// Lexes all of `text`.
    pub fn new(text: &(impl Text<T::StreamSource> + ?Sized)) -> Self
    where
        T::StreamExtras: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// Lexes all of `text`, from the given extras.
    pub fn with_extras(
        text: &(impl Text<T::StreamSource> + ?Sized),
        extras: T::StreamExtras,
    ) -> Self {
        Self::starting(&text, State::default(), extras)
    }

    /// Lexes all of `text`, which starts in `mode`.
    pub fn with_mode(text: &(impl Text<T::StreamSource> + ?Sized), mode: T::Mode) -> Self
    where
        T: Modal,
        T::StreamExtras: Default,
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
        T: Modal,
    {
        Self::starting(&text, State::in_mode(T::__index(mode)), extras)
    }

    fn starting(text: &dyn Text<T::StreamSource>, state: State, extras: T::StreamExtras) -> Self {
        let start = Start { state, extras: extras.clone() };
        let (run, last) = relex::<T>(text, 0, start, &mut |_, _| Some(usize::MAX));
        let mut tree = Tree::new();
        tree.splice(0..0, run);
        Self { whole: tree.summary(), tree, extras: last.unwrap_or(extras) }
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
        Ok(self.apply(&text, range.clone(), range.start + new_len))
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

    /// Lexes again from the first chunk that has read the edited text, until an old chunk starts at
    /// the same place in the same state.
    fn apply(&mut self, text: &dyn Text<T::StreamSource>, old: Span, new_end: usize) -> Change {
        let first =
            self.tree.seek(|sum| sum.extent > old.start).expect("the last chunk reads the end");
        // From `sound` on, no look-behind reaches the edit, so an old chunk may hold again. `kept`
        // becomes the summary of all that comes before the first such chunk.
        let (sound, mut kept) = (new_end + look_behind::<T>(), self.whole);
        let mut goal = |offset: usize, start: &Start<T::StreamExtras>| {
            let old_offset = offset.max(sound) - new_end + old.end;
            let Some(found) = self.tree.seek(|sum| sum.bytes > old_offset) else {
                return Some(usize::MAX);
            };
            let is_at_seam = found.before.bytes == old_offset;
            if is_at_seam && offset >= sound && found.chunk.start == *start {
                kept = found.before;
                return None;
            }
            let rest = if is_at_seam && offset < sound { 0 } else { found.own.bytes };
            Some(found.before.bytes + rest - old.end + new_end)
        };
        let (run, extras) =
            relex::<T>(text, first.before.bytes, first.chunk.start.clone(), &mut goal);
        let before = first.before;
        let change = self.narrow(&run, before, kept.items, &old, new_end);
        self.tree.splice(before.chunks..kept.chunks, run);
        self.whole = self.tree.summary();
        if let Some(extras) = extras {
            self.extras = extras;
        }
        change
    }

    /// The change that the new chunks in `run` make, without the items at either end that are as
    /// they were. `before` sums up the chunks before them.
    fn narrow(
        &self,
        run: &Run<ChunkOf<T>>,
        before: Summary,
        old_items_end: usize,
        old: &Span,
        new_end: usize,
    ) -> Change {
        let is_same = |a: Result<&T, &T::StreamError>, b| match (a, b) {
            (Ok(a), Ok(b)) => T::__Actions::__is_same(a, b),
            (a, b) => a.err() == b.err(),
        };
        let sum = run.summaries.iter().fold(before, Summary::then);
        let (mut removed, mut inserted) = (before.items..old_items_end, before.items..sum.items);
        let (mut olds, mut origin) = (Iter::new(&self.tree, removed.clone()), before.bytes);
        'front: for (chunk, summary) in run.chunks.iter().zip(&run.summaries) {
            for (item, span) in (0..summary.items).map(|index| chunk.item(index, origin)) {
                let is_kept = |(was, at): Item<'_, T>| at == span && is_same(was, item);
                if span.end > old.start || !olds.next().is_some_and(is_kept) {
                    break 'front;
                }
                (removed.start, inserted.start) = (removed.start + 1, inserted.start + 1);
            }
            origin += summary.bytes;
        }
        let (mut olds, mut origin) = (Iter::new(&self.tree, removed.clone()), sum.bytes);
        'back: for (chunk, summary) in run.chunks.iter().zip(&run.summaries).rev() {
            origin -= summary.bytes;
            for (item, span) in (0..summary.items).rev().map(|index| chunk.item(index, origin)) {
                let is_kept = |(was, at): Item<'_, T>| {
                    at.start + new_end == span.start + old.end
                        && at.len() == span.len()
                        && is_same(was, item)
                };
                if span.start < new_end
                    || inserted.is_empty()
                    || !olds.next_back().is_some_and(is_kept)
                {
                    break 'back;
                }
                (removed.end, inserted.end) = (removed.end - 1, inserted.end - 1);
            }
        }
        Change { removed, inserted }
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
                if let (Some(record), Some(_)) = (failure.record, source.slice(start..end)) {
                    let (bytes, record) =
                        (T::StreamSource::__bytes(source), ErrorRecord { start, ..record });
                    let opener =
                        record.is_of_open_mode().then(|| find_opener::<T>(&self.tree, &text));
                    let in_window =
                        |span: Span| span.start.wrapping_sub(origin)..span.end.wrapping_sub(origin);
                    let diagnostic =
                        Diagnostic::new::<GrammarOf<T>>(bytes, failure.mode, record, end);
                    visit(
                        diagnostic.with_opener(opener.flatten().map(in_window)).with_origin(origin),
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
        Self { tree: self.tree.clone(), whole: self.whole, extras: self.extras.clone() }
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
