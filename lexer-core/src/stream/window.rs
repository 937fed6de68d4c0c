//! Lexing a window on some longer input: the core of `Feeder` and `Reader`.
//!
//! Where the window ends too soon, the search that ran out of text is kept and goes on with the
//! next piece. So no text is scanned once for each piece, and no callback runs on a token that
//! could still grow.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::ops::Range;

use crate::lexer::lane_queue::Queue;
use crate::lexer::{part, sequence, Diagnostic, Grammar, Progress, Streamable, Watch, WithStack};
use crate::machine::action::STOP;
use crate::machine::{KeptScanner, ModeStack, Opening, Search, Stack};
use crate::scan::{SavedSearch, Tuning};
use crate::text::{meter, Buffered, Bytes, Source};

/// A token or a lexing error, and its place in the stream.
pub type StreamItem<'b, T> =
    (Result<<T as Streamable>::Token<'b>, <T as Streamable>::StreamError>, Range<u64>);

pub(crate) type SourceOf<T> = <T as Streamable>::StreamSource;
pub(crate) type BufferOf<T> = <SourceOf<T> as Buffered>::Buffer;
pub(super) type GrammarOf<T> = <T as Streamable>::__StreamGrammar;
/// The stack is on the heap, so that it is lent to a callback's lexer in constant time.
pub(super) type RoomOf<T> = WithStack<<GrammarOf<T> as Grammar>::Room, Stack<[u8; 0]>>;

pub(super) const LOST_EXTRAS: &str = "a callback panicked, so this stream cannot go on";

/// The part of the input that is at hand. Tokens borrow from it.
pub(super) struct Window<T: Streamable> {
    pub text: BufferOf<T>,
    pub watch: Watch,
}

/// All of a stream's lexer that tokens do not borrow.
pub(super) struct Place<T: Streamable> {
    pub progress: Progress<RoomOf<T>>,
    /// `None` during a callback, and for good if one panics.
    pub extras: Option<T::StreamExtras>,
    /// The stack as the last callback found it.
    pub saved_stack: Vec<u8>,
    pub wait: Wait,
}

/// What the next match is waiting for.
pub(super) enum Wait {
    Nothing,
    Match(Search),
    /// Its callback has run out of input in this search.
    Delimiter(Box<SavedSearch>),
    /// Its callback has run out of input, of which there was so much.
    Beyond(usize),
}

/// A stream's lexer.
pub(super) struct Core<T: Streamable> {
    pub window: Window<T>,
    pub place: Place<T>,
    /// Made where the processor has lanes.
    pub queue: Option<Box<Queue>>,
}

impl<T: Streamable> Window<T> {
    #[inline(always)]
    pub fn source(&self) -> &SourceOf<T> {
        self.text.borrow()
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        SourceOf::<T>::__bytes(self.source())
    }

    /// The place of `progress` in the whole input.
    #[inline(always)]
    pub fn span(&self, progress: &Progress<RoomOf<T>>) -> Range<u64> {
        self.watch.origin + progress.start as u64..self.watch.origin + progress.end as u64
    }
}

impl<T: Streamable> Core<T> {
    pub fn new(extras: T::StreamExtras) -> Self {
        let mut progress = Progress::<RoomOf<T>>::new(true);
        progress.state.stack = Stack::on_heap(Vec::new(), 0);
        let (extras, saved_stack) = (Some(extras), Vec::new());
        Self {
            window: Window { text: Default::default(), watch: Watch::default() },
            place: Place { progress, extras, saved_stack, wait: Wait::Nothing },
            queue: Tuning::current().engine.map(|_| Box::new(Queue::new())),
        }
    }

    /// A search that is waiting was for the mode before.
    pub fn begin(&mut self, mode: u8) {
        (self.place.progress.state.mode, self.place.wait) = (mode, Wait::Nothing);
        self.place.progress.scanner.forget_text();
    }

    pub fn extras(&self) -> &T::StreamExtras {
        self.place.extras.as_ref().expect(LOST_EXTRAS)
    }

    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.place.extras.as_mut().expect(LOST_EXTRAS)
    }

    pub fn span(&self) -> Range<u64> {
        self.window.span(&self.place.progress)
    }

    /// `source` is the window's, or starts with it.
    pub fn slice<'b>(&self, source: &'b SourceOf<T>) -> <SourceOf<T> as Source>::Slice<'b> {
        part(source, self.place.progress.span())
    }

    pub fn diagnostic<'b>(&self, source: &'b SourceOf<T>) -> Option<Diagnostic<'b>> {
        let (bytes, progress) = (SourceOf::<T>::__bytes(source), &self.place.progress);
        let (mode, fault) = (progress.state.mode, progress.current_fault()?);
        let origin = usize::try_from(self.window.watch.origin).unwrap_or(usize::MAX);
        Some(Diagnostic::new::<GrammarOf<T>>(bytes, mode, fault, progress.end).with_origin(origin))
    }

    /// Call before the window's text changes. It drops the text that is done with, if that is at
    /// least as much as is kept. So it pays for the move, and for searching the rest once more.
    pub fn make_room(&mut self) {
        let Self { window, place: Place { progress, wait, .. }, queue } = self;
        (progress.start, progress.fault) = (progress.end, None);
        queue.iter_mut().for_each(|queue| queue.expect_more_text());
        progress.forget_blocks();
        let tables = GrammarOf::<T>::tables();
        let dropped =
            tables.classes.backward(window.bytes(), progress.end, tables.look_behind as usize);
        let kept = window.bytes().len() - dropped;
        if dropped < kept.max(1) {
            return;
        }
        meter::copied(kept);
        SourceOf::<T>::drop_front(&mut window.text, dropped);
        window.watch.origin += dropped as u64;
        (progress.start, progress.end) = (progress.end - dropped, progress.end - dropped);
        // No test reaches the start of what is kept.
        progress.edges.opening = Opening::Start;
        progress.scanner.forget_text();
        queue.iter_mut().for_each(|queue| queue.forget_text());
        match wait {
            Wait::Nothing | Wait::Match(_) => *wait = Wait::Nothing,
            Wait::Delimiter(search) => search.rebase(dropped),
            Wait::Beyond(length) => *length -= dropped,
        }
    }
}

impl<T: Streamable> Place<T> {
    /// `Host::search`. It gives `STOP` while the match, or its callback, still lacks input.
    #[inline(never)]
    pub fn search(&mut self, bytes: &[u8]) -> u32 {
        assert!(self.extras.is_some(), "{LOST_EXTRAS}");
        let Self { progress, wait, .. } = self;
        let text = progress.edges.around(bytes);
        (progress.fault, progress.is_direct) = (None, false);
        let is_waiting = match wait {
            Wait::Delimiter(search) => search.resume(text.bytes, text.partial).is_none(),
            Wait::Beyond(length) => text.bytes.len() <= *length,
            Wait::Nothing | Wait::Match(_) => false,
        };
        if is_waiting && text.partial {
            return STOP;
        }
        let mut search = match core::mem::replace(wait, Wait::Nothing) {
            Wait::Match(search) => search,
            _ => sequence::search::<GrammarOf<T>>(progress),
        };
        let found = sequence::due::<GrammarOf<T>>(progress, bytes)
            .or_else(|| search.resume(GrammarOf::<T>::tables(), text, &mut progress.scanner));
        let Some(found) = found else {
            *wait = Wait::Match(search);
            return STOP;
        };
        progress.take_match::<GrammarOf<T>>(found)
    }
}
