//! Lexing a window on some longer input: the core of `Feeder` and `Reader`.
//!
//! Where the window ends too soon, the search that ran out of text is kept and goes on with the
//! next piece. So no text is scanned once for each piece, and no callback runs on a token that
//! could still grow.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::ops::Range;

use crate::lexer::api::{part, Streamable};
use crate::lexer::diagnostic::Diagnostic;
use crate::lexer::driver::{interpret, Progress, ReadLog};
use crate::lexer::grammar::{Grammar, WithStack};
use crate::machine::Array;
use crate::machine::{Action, KeptScanner, ModeStack, Opening, Search, Stack};
use crate::scan::Awaited;
use crate::text::{meter, Buffered, Bytes, Source};

/// A token or a lexing error, and its place in the stream.
pub type StreamItem<'b, T> =
    (Result<<T as Streamable>::Token<'b>, <T as Streamable>::StreamError>, Range<u64>);

pub(crate) type SourceOf<T> = <T as Streamable>::StreamSource;
pub(crate) type BufferOf<T> = <SourceOf<T> as Buffered>::Buffer;
pub(super) type GrammarOf<T> = <T as Streamable>::__StreamGrammar;
/// The grammar's storage, but with the mode stack on the heap, so that it is lent to a callback's
/// lexer in constant time.
pub(super) type StorageOf<T> = WithStack<<GrammarOf<T> as Grammar>::Storage, Stack<[u8; 0]>>;

pub(super) const LOST_EXTRAS: &str = "a callback panicked, so this stream cannot go on";

/// The part of the input that is in memory. Tokens borrow from it.
pub(super) struct Window<T: Streamable> {
    pub text: BufferOf<T>,
    pub log: ReadLog,
}

/// All of a stream's lexer that tokens do not borrow.
pub(super) struct Place<T: Streamable> {
    pub progress: Progress<StorageOf<T>>,
    /// `None` during a callback, and for good if one panics.
    pub extras: Option<T::StreamExtras>,
    /// The stack as the last callback found it.
    pub saved_stack: Vec<u8>,
    pub wait: Wait,
}

/// What the next match is waiting for.
pub(super) enum Wait {
    Nothing,
    /// The search for the match has run out of text.
    Match(Search),
    /// The match's callback has run out of text in this search for a delimiter.
    Delimiter(Box<dyn Awaited>),
    /// The match's callback has run out of text in some other way, when the window had this length.
    Beyond(usize),
}

/// A stream's lexer.
pub(super) struct Core<T: Streamable> {
    pub window: Window<T>,
    pub place: Place<T>,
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
    pub fn span(&self, progress: &Progress<StorageOf<T>>) -> Range<u64> {
        self.log.origin + progress.start as u64..self.log.origin + progress.end as u64
    }
}

impl<T: Streamable> Core<T> {
    pub fn new(extras: T::StreamExtras) -> Self {
        let mut progress = Progress::<StorageOf<T>>::new(true);
        progress.state.stack = Stack::on_heap(Vec::new(), 0);
        let (extras, saved_stack) = (Some(extras), Vec::new());
        Self {
            window: Window { text: Default::default(), log: ReadLog::default() },
            place: Place { progress, extras, saved_stack, wait: Wait::Nothing },
        }
    }

    /// Enters `mode`. A search that is waiting was for the mode before, and is dropped.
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

    /// The text of the current item. `source` is the window's text, or a longer copy of it.
    pub fn slice<'b>(&self, source: &'b SourceOf<T>) -> <SourceOf<T> as Source>::Slice<'b> {
        part(source, self.place.progress.span())
    }

    pub fn diagnostic<'b>(&self, source: &'b SourceOf<T>) -> Option<Diagnostic<'b>> {
        let (bytes, progress) = (SourceOf::<T>::__bytes(source), &self.place.progress);
        let (mode, record) = (progress.state.mode, progress.current_error()?);
        let origin = usize::try_from(self.window.log.origin).unwrap_or(usize::MAX);
        let diagnostic = Diagnostic::new::<GrammarOf<T>>(bytes, mode, record, progress.end);
        Some(diagnostic.with_opener(progress.opener()).with_origin(origin))
    }

    /// Readies the window for more text. It drops the text that is done with, if that is at least
    /// as much as is kept. So the dropped text pays for the move, and for searching the rest once
    /// more.
    pub fn make_room(&mut self) {
        let Self { window, place: Place { progress, wait, .. } } = self;
        progress.empty_span();
        progress.set_error(None);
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
        window.log.origin += dropped as u64;
        (progress.start, progress.end) = (progress.end - dropped, progress.end - dropped);
        // No test reaches the start of what is kept.
        progress.edges.opening = Opening::Start;
        progress.scanner.forget_text();
        progress.openers.slice_mut().iter_mut().for_each(|openers| openers.rebase(dropped));

        match wait {
            Wait::Nothing | Wait::Match(_) => *wait = Wait::Nothing,
            Wait::Delimiter(search) => search.rebase(dropped),
            Wait::Beyond(length) => *length -= dropped,
        }
    }
}

impl<T: Streamable> Place<T> {
    /// `Host::interpret`. It gives `STOP` while the match, or its callback, still lacks input.
    #[inline(never)]
    pub fn interpret(&mut self, bytes: &[u8]) -> Action {
        let input = self.progress.edges.around(bytes);
        self.progress.set_error(None);
        let is_waiting = match &mut self.wait {
            Wait::Delimiter(search) => !search.is_over(input),
            Wait::Beyond(length) => bytes.len() <= *length,
            Wait::Nothing | Wait::Match(_) => false,
        };
        if is_waiting && input.partial {
            debug_assert!(!self.progress.is_fast(), "a stream that waits is off the fast path");
            return Action::STOP;
        }
        let mut suspended = match core::mem::replace(&mut self.wait, Wait::Nothing) {
            Wait::Match(search) => Some(search),
            _ => None,
        };
        let action = interpret::<GrammarOf<T>>(&mut self.progress, input, &mut suspended, None);
        if let Some(search) = suspended {
            self.wait_for(Wait::Match(search));
        }
        action.unwrap_or(Action::STOP)
    }

    /// Starts to wait. The fast path is left, since it would scan the text so far once more for each piece
    /// that comes.
    pub fn wait_for(&mut self, wait: Wait) {
        self.wait = wait;
        self.progress.leave_fast_path();
    }
}
