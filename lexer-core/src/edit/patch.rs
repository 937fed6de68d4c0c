//! The new chunks that an edit makes, and how they differ from the old ones.
//!
//! Lexing starts again at the first chunk that has read the edited text, and stops where an old chunk
//! starts at the same place in the same state. If the edit has moved what follows, each later chunk that is
//! *pinned* to its offset starts a patch of its own.

use alloc::vec::Vec;

use super::change::Change;
use super::chunk::{ChunkOf, Editable, Item};
use super::iter::Iter;
use super::relex::{look_behind, relex};
use super::state::State;
use super::text::Text;
use super::tree::{Run, Summary, Tree};
use crate::lexer::api::Lex;
use crate::lexer::driver::Actions;
use crate::text::Span;

/// An edit: the text at `old` has been replaced by text that ends at `new_end`.
pub(super) struct Edit {
    pub old: Span,
    pub new_end: usize,
}

impl Edit {
    /// Where an old offset at or after the edit's end lies now.
    fn moved(&self, offset: usize) -> usize {
        offset - self.old.end + self.new_end
    }
}

/// New chunks for some old ones in a row.
pub(super) struct Patch<T: Editable> {
    /// The summaries of the old chunks before these, and of those up to their end.
    pub old: [Summary; 2],
    /// Where `run` starts in the new text.
    offset: usize,
    pub run: Run<ChunkOf<T>>,
}

/// The patches for `edit` in order, and the extras at the end of `text` if the last one gets there.
pub(super) fn patches<T: Editable>(
    tree: &Tree<ChunkOf<T>>,
    initial: &T::StreamExtras,
    text: &dyn Text<T::StreamSource>,
    edit: &Edit,
) -> (Vec<Patch<T>>, Option<T::StreamExtras>) {
    let (has_moved, mut patches) = (edit.new_end != edit.old.end, Vec::new());
    let stale = tree.seek(|sum| sum.extent > edit.old.start).expect("the last chunk reads the end");
    let mut first = tree.restart_for(stale);
    // From `sound` on an old chunk may hold again, since no look-behind reaches the edit.
    let (mut offset, mut sound) = (first.before.bytes, edit.new_end + look_behind::<T>());
    loop {
        let mut kept = None;
        let mut goal = |offset: usize, state: &State, extras: &T::StreamExtras| {
            let old_offset = offset.max(sound) - edit.new_end + edit.old.end;
            let Some(found) = tree.seek(|sum| sum.bytes > old_offset) else {
                return Some(usize::MAX);
            };
            let (is_at_seam, start) = (found.before.bytes == old_offset, &found.chunk.start);
            if is_at_seam
                && offset >= sound
                && !(has_moved && found.own.pinned > 0)
                && start.state == *state
                && start.extras.known(initial).is_some_and(|(old, _)| old == extras)
            {
                kept = Some(found.before);
                return None;
            }
            let rest = if is_at_seam && offset < sound { 0 } else { found.own.bytes };
            Some(edit.moved(found.before.bytes + rest))
        };
        let (run, extras) = relex::<T>(text, offset, &first.chunk.start, initial, &mut goal);
        let kept = kept.unwrap_or_else(|| tree.summary());
        patches.push(Patch { old: [first.before, kept], offset, run });
        let Some(pinned) = tree.seek(|sum| sum.pinned > kept.pinned).filter(|_| has_moved) else {
            return (patches, extras);
        };
        sound = edit.moved(pinned.before.bytes) + 1;
        first = tree.restart_for(pinned);
        offset = edit.moved(first.before.bytes);
    }
}

/// The change that `patches` make to `tree`, without the items at either end that are as they were.
pub(super) fn change<T: Editable>(
    tree: &Tree<ChunkOf<T>>,
    patches: &[Patch<T>],
    edit: &Edit,
) -> Change {
    let is_before = |at: &Span, span: &Span| span.end <= edit.old.start && at == span;
    let is_after = |at: &Span, span: &Span| {
        at.start >= edit.old.end && (edit.moved(at.start)..edit.moved(at.end)) == *span
    };
    let first = &patches[0];
    let same = count_same(first.olds(tree).zip(first.news()), is_before);
    let (start, old_count) = (first.old[0].items + same, tree.summary().items);
    let (mut new_count, mut after) = (old_count, None);
    for (index, patch) in patches.iter().enumerate().rev() {
        let counts =
            [patch.olds(tree).len(), patch.run.summaries.iter().map(|sum| sum.items).sum()];
        new_count = new_count + counts[1] - counts[0];
        if after.is_none() {
            let most = counts[0].min(counts[1]) - if index == 0 { same } else { 0 };
            let same =
                count_same(patch.olds(tree).rev().zip(patch.news().rev()).take(most), is_after);
            after = (index == 0 || counts != [same; 2])
                .then_some(old_count - patch.old[1].items + same);
        }
    }
    let after = after.expect("the first patch sets it");
    Change { removed: start..old_count - after, inserted: start..new_count - after }
}

/// How many `pairs` in a row are equal items, whose old and new span `agree`.
fn count_same<'d, T: Editable + 'd>(
    pairs: impl Iterator<Item = (Item<'d, T>, Item<'d, T>)>,
    agree: impl Fn(&Span, &Span) -> bool,
) -> usize {
    let is_same = |((was, at), (is, span)): &(Item<'d, T>, Item<'d, T>)| match (was, is) {
        _ if !agree(at, span) => false,
        (Ok(was), Ok(is)) => <T as Lex<'_>>::__Actions::__is_same(was, is),
        _ => was.err() == is.err(),
    };
    pairs.take_while(is_same).count()
}

impl<T: Editable> Patch<T> {
    fn olds<'d>(&self, tree: &'d Tree<ChunkOf<T>>) -> Iter<'d, T> {
        Iter::new(tree, self.old[0].items..self.old[1].items)
    }

    fn news(&self) -> impl DoubleEndedIterator<Item = Item<'_, T>> {
        let pass =
            |next: &mut usize, sum: &Summary| Some(core::mem::replace(next, *next + sum.bytes));
        let origins: Vec<usize> = self.run.summaries.iter().scan(self.offset, pass).collect();
        let chunks = self.run.chunks.iter().zip(origins);
        chunks.flat_map(|(chunk, origin)| {
            (0..chunk.entries.len()).map(move |at| chunk.item(at, origin))
        })
    }
}
