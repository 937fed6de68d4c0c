//! Lexing a text into chunks, from some place until the old chunks hold again.
//!
//! A chunk's *look-ahead extent* bounds all the text that it depends on. The fast path reads a
//! bounded length past a match, and the interpreter and the searches for closers note theirs. In `a
//! /* b`, the scan for a comment reads to the end and fails. So the chunk of the `/` has that
//! extent, and a `*/` typed far away lexes it again.
//!
//! A text in pieces is lexed as a stream is, through a window that moves on when the lexer has run out.

use alloc::vec::Vec;

use super::chunk::{Chunk, ChunkOf, Editable, Entry, Failure, Kept, Start};
use super::state::State;
use super::text::{window, Text};
use super::tree::{Run, Summary};
use crate::lexer::driver::cycle::{find, step_from};
use crate::lexer::driver::{SourceEnd, Step};
use crate::lexer::grammar::Grammar;
use crate::machine::Action;
use crate::stream::Detached;
use crate::text::{meter, Source, Span};

/// A chunk ends after so many items, or so many bytes. Tests use few, to have many seams.
const ITEMS: usize = if meter::IS_ON { 4 } else { 64 };
const BYTES: usize = if meter::IS_ON { 24 } else { 2048 };
/// The windows on a text in pieces grow from the first size to the second.
const WINDOWS: [usize; 2] = if meter::IS_ON { [48, 200] } else { [1024, 1 << 16] };
/// Extras that own memory are copied each time that their age has grown by this part of it. See [`Kept`].
const COPIES_FOR_AN_AGE: usize = 16;

/// The bytes before a token on which it may depend.
pub(super) fn look_behind<T: Editable>() -> usize {
    4 * T::__StreamGrammar::tables().look_behind as usize
}

/// Given a chunk's offset, state and extras, says where it should end if it can, or `None` to stop.
type Goal<'g, X> = dyn FnMut(usize, &State, &X) -> Option<usize> + 'g;

/// A lexer at `offset` in the window `source`, which starts at `origin` in the text.
pub(super) fn lexer_at<T: Editable>(
    (source, origin): (&T::StreamSource, usize),
    offset: usize,
    (state, extras): (&State, &T::StreamExtras),
) -> Detached<T> {
    let progress = state.resumed::<T::__StreamGrammar>(source, offset - origin, SourceEnd::Input);
    Detached::new(progress, origin as u64, extras.clone())
}

/// Lexes from `offset`, where the extras must be known, and asks `goal` before each chunk. Also gives the
/// extras at the end of the text, if it gets there.
pub(super) fn relex<T: Editable>(
    text: &dyn Text<T::StreamSource>,
    offset: usize,
    start: &Start<T::StreamExtras>,
    initial: &T::StreamExtras,
    goal: &mut Goal<'_, T::StreamExtras>,
) -> (Run<ChunkOf<T>>, Option<T::StreamExtras>) {
    let (extras, mut age) = start.extras.known(initial).expect("lexing starts at known extras");
    let (mut run, mut buffer, mut since_copy) = (Run::default(), Default::default(), 0);
    let around =
        |pos: usize, size| pos.saturating_sub(look_behind::<T>())..pos.saturating_add(size);
    let mut size = WINDOWS[0].max(start.state.held_length());
    let (mut source, mut origin) = window(text, around(offset, size), &mut buffer);
    let mut lexer = lexer_at::<T>((source, origin), offset, (&start.state, extras));
    let Some(target) = goal(offset, &start.state, extras) else { return (run, None) };
    let mut draft = Draft::<T>::new(offset, start.clone(), target);
    loop {
        let is_partial = origin + source.len() < text.byte_len();
        if is_partial != lexer.progress.edges().partial {
            lexer.progress.set_source_end(if is_partial {
                SourceEnd::Partial
            } else {
                SourceEnd::Input
            });
        }
        let has_run_out = draft.fill(&mut lexer, source);
        let end = origin + lexer.progress.place.end;
        if has_run_out && is_partial {
            size = (2 * size).min(WINDOWS[1]).max(2 * (origin + source.len() - end));
            (source, origin) = window(text, around(end, size), &mut buffer);
            // A text's chunks may overlap, and a lexer's window only moves on.
            let passed = (lexer.origin as usize).saturating_sub(origin);
            (source, origin) = (&source[passed..], origin + passed);
            lexer.move_window(origin as u64);
            continue;
        }
        let is_pinned = core::mem::take(&mut lexer.has_told_offset);
        let (summary, chunk) = draft.finish(end, text.byte_len(), is_pinned);
        run.summaries.push(summary);
        run.chunks.push(chunk);
        if has_run_out {
            return (run, Some(lexer.into_extras()));
        }
        let (state, extras) = (State::of::<T::__StreamGrammar>(&lexer.progress), lexer.extras());
        let Some(target) = goal(end, &state, extras) else { return (run, None) };
        (age, since_copy) = (age + summary.bytes, since_copy + summary.bytes);
        let owns_memory = core::mem::needs_drop::<T::StreamExtras>();
        let extras = if owns_memory && extras == initial {
            (age, since_copy) = (0, 0);
            Kept::Initial
        } else if !owns_memory || since_copy >= age / COPIES_FOR_AN_AGE {
            since_copy = 0;
            Kept::Copied { extras: extras.clone(), age }
        } else {
            Kept::Unknown
        };
        draft = Draft::new(end, Start { state, extras }, target);
    }
}

/// A chunk in the making. Its offsets count from the start of the text.
struct Draft<T: Editable> {
    base: usize,
    start: Start<T::StreamExtras>,
    /// Where it should end if it can.
    target: usize,
    /// How many items it may have.
    room: usize,
    entries: Vec<Entry<T>>,
    failures: Vec<Failure<T::StreamError>>,
    last: Option<Span>,
    /// How far it has read, but for what the fast path and tests read past that.
    extent: usize,
}

impl<T: Editable> Draft<T> {
    fn new(base: usize, start: Start<T::StreamExtras>, target: usize) -> Self {
        let (entries, failures) = (Vec::with_capacity(ITEMS), Vec::new());
        Self { base, start, target, room: ITEMS, entries, failures, last: None, extent: base }
    }

    /// Takes matches until the chunk is full, or ends at its target or later. True if the window `source`
    /// has none left.
    #[inline(never)]
    fn fill(&mut self, lexer: &mut Detached<T>, source: &T::StreamSource) -> bool {
        let (origin, host) = (lexer.origin as usize, &mut lexer.attach(source));
        // From here on offsets count from the chunk's start, which may lie before the window.
        let (base, target) =
            (self.base.wrapping_sub(origin), self.target.saturating_sub(self.base));
        let (limit, mut farthest) = (target.clamp(1, BYTES), 0);
        let mut entries = core::mem::take(&mut self.entries);
        let has_run_out = loop {
            let mut action = find::<T::__StreamActions<'_>, _>(host);
            // A context or `keep` may give some of the match back, though it has been read.
            farthest = farthest.max(host.lexer.progress.place.end);
            // Only the interpreter tells how far it has read to end a run of errors.
            if T::__StreamGrammar::FEATURES.has_error_runs && action == Action::FAILED {
                action = Action::INTERPRET;
            }
            let step = step_from::<T::__StreamActions<'_>>(host, action);
            let Span { start, end } = host.lexer.progress.span();
            let (start, end) = (start.wrapping_sub(base), end.wrapping_sub(base));
            let token = match step {
                Step::Item(Ok(token)) => Some(token),
                Step::Item(Err(error)) => {
                    self.fail(host.lexer, error, entries.len());
                    None
                }
                Step::End => break true,
                Step::Skipped if end >= limit => break false,
                Step::Skipped => continue,
            };
            entries.push(Entry { span: [start as u16, end as u16], token });
            if entries.len() >= self.room || end >= limit {
                // A little more is better than a tiny chunk after this one.
                if self.room == ITEMS
                    && limit == target
                    && (1..end / 2).contains(&limit.saturating_sub(end))
                {
                    self.room = 2 * ITEMS;
                } else if start < end || end >= BYTES {
                    // Of several seams at one offset, lexing it again would stop at the first.
                    self.last = Some(start..end);
                    break false;
                }
            }
        };
        self.entries = entries;
        let noted = core::mem::take(&mut lexer.notes.extent);
        self.extent = self.extent.max(origin + farthest.max(noted).max(lexer.progress.place.end));
        has_run_out
    }

    #[cold]
    fn fail(&mut self, lexer: &Detached<T>, error: T::StreamError, index: usize) {
        let (record, mode) = (lexer.progress.current_error(), lexer.progress.state.modes.current);
        self.failures.push(Failure { index, error, record, mode });
    }

    /// The chunk that ends at `end`, in a text of `length` bytes.
    fn finish(self, end: usize, length: usize, is_pinned: bool) -> (Summary, ChunkOf<T>) {
        let Self { base, start, entries, failures, last, extent, .. } = self;
        let stored = |entry: &Entry<T>| entry.span[0].into()..entry.span[1].into();
        let last = last.or(entries.last().map(stored)).unwrap_or_default();
        let summary = Summary {
            chunks: 1,
            bytes: end - base,
            items: entries.len(),
            errors: failures.len(),
            restarts: usize::from(!matches!(start.extras, Kept::Unknown)),
            pinned: is_pinned.into(),
            extent: (extent + T::__StreamGrammar::tables().overread as usize).min(length + 1)
                - base,
        };
        (summary, Chunk { start, entries: entries.into(), last, failures: failures.into() })
    }
}
