//! Lexing a text into chunks, from some place until the old chunks hold again.
//!
//! A chunk's *reach* bounds all that it depends on. The fast path reads a bounded length past a
//! match, and the exact path and callbacks report theirs. So the lexer can work on a window: a chunk
//! that reaches past it is dropped, and lexed again in a larger one.

use alloc::vec::Vec;

use super::chunk::{Chunk, ChunkOf, Editable, Entry, Failure, Start};
use super::text::{window, Text};
use super::tree::{Extent, Run};
use crate::lexer::cycle::{step, Direct, Finder};
use crate::lexer::{Grammar, GrammarOf, Lexer, Link, Progress, Room, Watch};
use crate::machine::action::{EXACT, FAILED};
use crate::text::{meter, Source, Span};

/// A chunk ends after so many items, or so many bytes. Tests use few, to have many seams.
const ITEMS: usize = if meter::IS_ON { 4 } else { 64 };
const BYTES: usize = if meter::IS_ON { 24 } else { 2048 };
/// The windows on a text in pieces grow from the first size to the second.
const WINDOWS: [usize; 2] = if meter::IS_ON { [48, 200] } else { [1024, 1 << 16] };

/// The bytes before a token on which it may depend.
pub(super) fn look_behind<T: Editable>() -> usize {
    4 * GrammarOf::<T>::tables().look_behind as usize
}

/// Given a chunk's offset and start, says where it should end if it can, or `None` to stop.
type Goal<'g, X> = dyn FnMut(usize, &Start<X>) -> Option<usize> + 'g;

/// Lexes from `offset`, and asks `goal` before each chunk. Also gives the extras at the end of the text, if it gets there.
pub(super) fn relex<T: Editable>(
    text: &dyn Text<T::StreamSource>,
    mut offset: usize,
    mut start: Start<T::StreamExtras>,
    goal: &mut Goal<'_, T::StreamExtras>,
) -> (Run<ChunkOf<T>>, Option<T::StreamExtras>) {
    let (mut run, mut buffer, mut size) = (Run::default(), Default::default(), WINDOWS[0]);
    loop {
        let wanted = offset.saturating_sub(look_behind::<T>())..offset.saturating_add(size);
        let (source, origin) = window(text, wanted, &mut buffer);
        let (watch, window_end) = (Watch::measuring(origin as u64), origin + source.len());
        let mut lexer = Lexer::<T>::resume_with_extras(
            source,
            offset - origin,
            &start.state,
            start.extras.clone(),
        );
        lexer.progress.edges.partial = window_end < text.byte_len();
        lexer.link = Some(Link::new(&watch));
        loop {
            let Some(target) = goal(offset, &start) else { return (run, None) };
            let mut draft = Draft::new();
            let has_ended = draft.fill(&mut lexer, &watch, target.saturating_sub(origin));
            if lexer.progress.edges.partial
                && (has_ended || draft.reach > source.len() || watch.take_starved())
            {
                break;
            }
            let next = Start { state: lexer.save_state(), extras: lexer.extras.clone() };
            let (extent, chunk) = draft
                .finish(offset - origin..lexer.progress.end, core::mem::replace(&mut start, next));
            offset += extent.bytes;
            run.extents.push(extent);
            run.chunks.push(chunk);
            if has_ended {
                return (run, Some(start.extras));
            }
        }
        size = (2 * size).min(WINDOWS[1]).max(2 * (window_end - offset));
    }
}

/// The front and the states, and the end of the farthest match that they have found.
struct Farthest(usize);

impl<R: Room> Finder<R> for Farthest {
    #[inline(always)]
    fn find<'b, G: Grammar>(
        &mut self,
        bytes: &impl Fn() -> &'b [u8],
        progress: &mut Progress<R>,
    ) -> u32 {
        let action = Direct.find::<G>(bytes, progress);
        self.0 = self.0.max(progress.end);
        // Only the exact path tells how far it has read to end a run of errors.
        if G::SHAPE.has_error_runs && action == FAILED {
            EXACT
        } else {
            action
        }
    }
}

/// A chunk in the making. Its reach counts from the window's start.
struct Draft<T: Editable> {
    entries: Vec<Entry<T>>,
    failures: Vec<Failure<T::StreamError>>,
    last: Option<Span>,
    reach: usize,
}

impl<T: Editable> Draft<T> {
    fn new() -> Self {
        Self { entries: Vec::new(), failures: Vec::new(), last: None, reach: 0 }
    }

    /// Takes matches until the chunk is full, or ends at `target` or later. True if none is left.
    #[inline(never)]
    fn fill(&mut self, lexer: &mut Lexer<'_, T>, watch: &Watch, target: usize) -> bool {
        let (base, mut matched) = (lexer.progress.end, Farthest(lexer.progress.end));
        let (limit, mut room) = (target.clamp(base + 1, base + BYTES), ITEMS);
        let mut entries = Vec::with_capacity(ITEMS);
        let has_ended = loop {
            let outcome = step::<T::__Actions, _>(lexer, &mut matched);
            if GrammarOf::<T>::SHAPE.has_callbacks {
                take_back(lexer, watch);
            }
            let token = match outcome {
                Some(Some(Ok(token))) => Some(token),
                Some(Some(Err(error))) => {
                    self.fail(lexer, error, entries.len());
                    None
                }
                Some(None) => break true,
                None if lexer.progress.end >= limit => break false,
                None => continue,
            };
            let (start, end) = (
                lexer.progress.start.saturating_sub(base),
                lexer.progress.end.saturating_sub(base),
            );
            entries.push(Entry { span: [start as u16, end as u16], token });
            if entries.len() >= room || lexer.progress.end >= limit {
                // A little more is better than a tiny chunk after this one.
                if room == ITEMS
                    && limit == target
                    && (1..end / 2).contains(&limit.saturating_sub(lexer.progress.end))
                {
                    room = 2 * ITEMS;
                } else if start < end || end >= BYTES {
                    // Of several seams at one offset, lexing it again would stop at the first.
                    self.last = Some(start..end);
                    break false;
                }
            }
        };
        self.entries = entries;
        let fast = matched.0.max(lexer.progress.end) + GrammarOf::<T>::tables().overread as usize;
        self.reach = fast.max(watch.take_reach()).min(lexer.bytes().len() + 1);
        has_ended
    }

    #[cold]
    fn fail(&mut self, lexer: &Lexer<'_, T>, error: T::StreamError, index: usize) {
        let fault = lexer.progress.current_fault();
        self.failures.push(Failure { index, error, fault, mode: lexer.progress.state.mode });
    }

    fn finish(self, span: Span, start: Start<T::StreamExtras>) -> (Extent, ChunkOf<T>) {
        let Self { entries, failures, last, reach } = self;
        let stored = |entry: &Entry<T>| entry.span[0].into()..entry.span[1].into();
        let last = last.or(entries.last().map(stored)).unwrap_or_default();
        let (items, errors, reach) = (entries.len(), failures.len(), reach - span.start);
        let extent = Extent { chunks: 1, bytes: span.len(), items, errors, reach };
        (extent, Chunk { start, entries: entries.into(), last, failures: failures.into() })
    }
}

/// Puts a lexer that a callback has morphed back on the fast path.
#[inline(always)]
fn take_back<T: Editable>(lexer: &mut Lexer<'_, T>, watch: &Watch) {
    if core::mem::take(&mut lexer.progress.is_watched) {
        lexer.progress.choose_path();
    }
    watch.forget_peek();
}
