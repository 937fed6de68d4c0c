//! Lexing a text into chunks, from some place until the old chunks hold again.
//!
//! A chunk's *look-ahead extent* bounds all the text that it depends on. The fast path reads a
//! bounded length past a match, and the interpreter and callbacks note theirs in a `ReadLog`. In `a
//! /* b`, the scan for a comment reads to the end and fails. So the chunk of the `/` has that
//! extent, and a `*/` typed far away lexes it again.
//!
//! The extent also lets the lexer work on a window of a text in pieces: a chunk whose extent passes
//! the window is dropped, and lexed again in a larger one.

use alloc::vec::Vec;

use super::chunk::{Chunk, ChunkOf, Editable, Entry, Failure, Start};
use super::text::{window, Text};
use super::tree::{Run, Summary};
use crate::lexer::api::{GrammarOf, Lexer, Link};
use crate::lexer::driver::cycle::{find, step_from};
use crate::lexer::driver::{ReadLog, Step};
use crate::lexer::grammar::Grammar;
use crate::machine::Action;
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

/// Lexes from `offset`, and asks `goal` before each chunk. Also gives the extras at the end of the
/// text, if it gets there.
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
        let (log, window_end) = (ReadLog::measuring(origin as u64), origin + source.len());
        let mut lexer = Lexer::<T>::resume_with_extras(
            source,
            offset - origin,
            &start.state,
            start.extras.clone(),
        );
        lexer.progress.edges.partial = window_end < text.byte_len();
        lexer.link = Some(Link::new(&log));
        loop {
            let Some(target) = goal(offset, &start) else { return (run, None) };
            let mut draft = Draft::new();
            let has_ended = draft.fill(&mut lexer, &log, target.saturating_sub(origin));
            if lexer.progress.edges.partial
                && (has_ended || draft.extent > source.len() || log.take_starved())
            {
                break;
            }
            let next = Start { state: lexer.save_state(), extras: lexer.extras.clone() };
            let (summary, chunk) = draft
                .finish(offset - origin..lexer.progress.end, core::mem::replace(&mut start, next));
            offset += summary.bytes;
            run.summaries.push(summary);
            run.chunks.push(chunk);
            if has_ended {
                return (run, Some(start.extras));
            }
        }
        size = (2 * size).min(WINDOWS[1]).max(2 * (window_end - offset));
    }
}

/// A chunk in the making. Its extent counts from the window's start.
struct Draft<T: Editable> {
    entries: Vec<Entry<T>>,
    failures: Vec<Failure<T::StreamError>>,
    last: Option<Span>,
    extent: usize,
}

impl<T: Editable> Draft<T> {
    fn new() -> Self {
        Self { entries: Vec::new(), failures: Vec::new(), last: None, extent: 0 }
    }

    /// Takes matches until the chunk is full, or ends at `target` or later. True if none is left.
    #[inline(never)]
    fn fill(&mut self, lexer: &mut Lexer<'_, T>, log: &ReadLog, target: usize) -> bool {
        let (base, mut farthest) = (lexer.progress.end, lexer.progress.end);
        let (limit, mut room) = (target.clamp(base + 1, base + BYTES), ITEMS);
        let mut entries = Vec::with_capacity(ITEMS);
        let has_ended = loop {
            let mut action = find::<T::__Actions>(lexer);
            // A context or `keep` may give some of the match back, though it has been read.
            farthest = farthest.max(lexer.progress.end);
            // Only the interpreter tells how far it has read to end a run of errors.
            if GrammarOf::<T>::FEATURES.has_error_runs && action == Action::FAILED {
                action = Action::INTERPRET;
            }
            let step = step_from::<T::__Actions>(lexer, action);
            if GrammarOf::<T>::FEATURES.has_callbacks {
                // A callback that has morphed the lexer and back has taken it off the fast path.
                lexer.progress.set_measured(false);
                log.forget_remainder();
            }
            let token = match step {
                Step::Item(Ok(token)) => Some(token),
                Step::Item(Err(error)) => {
                    self.fail(lexer, error, entries.len());
                    None
                }
                Step::End => break true,
                Step::Skipped if lexer.progress.end >= limit => break false,
                Step::Skipped => continue,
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
        let fast = farthest.max(lexer.progress.end) + GrammarOf::<T>::tables().overread as usize;
        self.extent = fast.max(log.take_extent()).min(lexer.bytes().len() + 1);
        has_ended
    }

    #[cold]
    fn fail(&mut self, lexer: &Lexer<'_, T>, error: T::StreamError, index: usize) {
        let record = lexer.progress.current_error();
        self.failures.push(Failure { index, error, record, mode: lexer.progress.state.mode });
    }

    fn finish(self, span: Span, start: Start<T::StreamExtras>) -> (Summary, ChunkOf<T>) {
        let Self { entries, failures, last, extent } = self;
        let stored = |entry: &Entry<T>| entry.span[0].into()..entry.span[1].into();
        let last = last.or(entries.last().map(stored)).unwrap_or_default();
        let (items, errors, extent) = (entries.len(), failures.len(), extent - span.start);
        let summary = Summary { chunks: 1, bytes: span.len(), items, errors, extent };
        (summary, Chunk { start, entries: entries.into(), last, failures: failures.into() })
    }
}
