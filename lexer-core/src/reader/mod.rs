//! Lexing a stream.
//!
//! Each call lexes a frozen copy of the buffered text with a partial lexer. When that stops for
//! want of input, the tables' resumable search says how far to read before trying again, so no
//! text is scanned once for each read and no callback runs on a token that could still grow.

mod input;
mod shelf;
mod supply;

use std::borrow::Borrow;
use std::cell::RefCell;
use std::io::{self, Read};
use std::ops::Range;

use crate::driver::View;
use crate::exact::{Guard, Search, Tables, Text};
use crate::feed::{Feed, FeedSlot};
use crate::source::Bytes;
use crate::state::{Gate, Memory, Signal, State};
use crate::{Diagnostic, Lex, Lexer, Source, Streamable};
use input::Input;
pub use input::Streamed;
use supply::Supply;

const DEFAULT_LIMIT: usize = 64 << 20;

/// A token or a lexing error, and its place in the stream.
pub type StreamItem<'b, T> =
    (Result<<T as Streamable>::Token<'b>, <T as Streamable>::StreamError>, Range<u64>);

type SourceOf<T> = <T as Streamable>::StreamSource;
type SharedInput<T, R> = RefCell<Input<SourceOf<T>, R>>;

/// Lexes any [`io::Read`], and gives exactly the tokens of the whole input, however the reads
/// are cut. Memory follows the longest token. It does its own buffering.
///
/// ```
/// use lexer_core::{Lexer, Reader};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut reader = Reader::<Token, _>::new("one two".as_bytes());
/// assert_eq!(reader.next_token()?, Some((Ok(Token::Word("one")), 0..3)));
/// assert_eq!(reader.next_token()?, Some((Ok(Token::Word("two")), 4..7)));
/// assert_eq!(reader.next_token()?, None);
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Callbacks
///
/// A callback runs once, when its match is certain. Its lexer's source is the buffer, not the
/// stream: `span` counts from the buffer's start, and `remainder` and `bump` see only what has
/// been read so far, which may be nothing. `bump_past` and `bump_nested` read on as they need.
/// Should that read fail, the error is passed on, and the callback runs again when you resume.
pub struct Reader<T: Streamable, R> {
    place: Place<T>,
    /// Whether `text` is current and the fast path may read it.
    is_direct: bool,
    /// What `place` refers to, unless `supply` has a later copy.
    text: <SourceOf<T> as Streamed>::Buffer,
    supply: Supply<SourceOf<T>, R, SharedInput<T, R>>,
}

/// A lexer without its source.
struct Place<T: Streamable> {
    /// `None` while lexing, and for good if a callback panics.
    extras: Option<T::StreamExtras>,
    /// The offset in the stream from which `start` and `end` count.
    origin: u64,
    start: usize,
    end: usize,
    state: State,
    memory: T::__StreamMemory,
    /// The search for the next match, while an I/O error holds it up.
    probe: Option<(Search, Guard, T::__StreamMemory)>,
}

const LOST_EXTRAS: &str = "a callback panicked, so this reader cannot go on";

impl<T: Streamable, R: Read> Reader<T, R> {
    /// Starts lexing `read`.
    pub fn new(read: R) -> Self
    where
        T::StreamExtras: Default,
    {
        Self::with_extras(read, Default::default())
    }

    /// Starts lexing `read` with the given extras.
    pub fn with_extras(read: R, extras: T::StreamExtras) -> Self {
        let state = State { partial: true, ..State::NEW };
        let extras = Some(extras);
        Self {
            place: Place {
                extras,
                origin: 0,
                start: 0,
                end: 0,
                state,
                memory: Memory::EMPTY,
                probe: None,
            },
            is_direct: false,
            text: Default::default(),
            supply: Supply::new(RefCell::new(Input::new(read, DEFAULT_LIMIT))),
        }
    }

    /// Sets how many bytes one match may need, with what is read past it. The default is 64 MiB.
    /// The buffers take up to about four times that.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.supply.input.get_mut().limit = bytes;
        self
    }

    /// The next token or lexing error, or `None` at the end of the stream.
    ///
    /// # Errors
    ///
    /// Those of the stream, but for `Interrupted`, which is retried. Call again to resume.
    /// [`InvalidData`](io::ErrorKind::InvalidData), with the offset, for a token over the limit
    /// and for text that is not UTF-8 in a lexer of `str`. These two come again on every call.
    ///
    /// # Panics
    ///
    /// If a callback has panicked before.
    #[inline(always)]
    pub fn next_token(&mut self) -> io::Result<Option<StreamItem<'_, T>>> {
        if !self.is_direct {
            return self.next_by_lexer(None);
        }
        // A unit variant needs no callback, so it needs no lexer to be put together either.
        let Place { start, end, state, memory, .. } = &mut self.place;
        let action = <T::Token<'_>>::__find(View {
            bytes: &SourceOf::<T>::__bytes(self.text.borrow()),
            start,
            end,
            mode: &state.mode,
            partial: &state.partial,
            blocks: memory.blocks(),
        });
        match <T::Token<'_>>::__unit(action) {
            Some(token) => Ok(Some((Ok(token), self.place.span()))),
            None => self.next_by_lexer(Some(action)),
        }
    }

    #[inline(never)]
    fn next_by_lexer(&mut self, found: Option<u32>) -> io::Result<Option<StreamItem<'_, T>>> {
        if !self.supply.copies.is_empty() {
            self.adopt_latest_copy();
        }
        self.is_direct = false;
        let Some(token) = self.place.lex(self.text.borrow(), &self.supply, found) else {
            return Self::refill(&mut self.place, &self.supply);
        };
        self.is_direct = self.supply.copies.is_empty() && !self.place.state.needs_tables();
        Ok(Some((token, self.place.span())))
    }

    /// The text of the token or error returned last.
    pub fn slice(&self) -> <T::StreamSource as Source>::Slice<'_> {
        let range =
            if self.place.start < self.place.end { self.place.start..self.place.end } else { 0..0 };
        SourceOf::<T>::slice(self.source(), range).expect("a lexer's span lies on boundaries")
    }

    /// As [`Lexer::diagnostic`], but a repair can draw only on the text read so far.
    pub fn diagnostic(&self) -> Option<Diagnostic<'_>> {
        let Place { origin, end, state, .. } = self.place;
        let fault = state.fault.filter(|fault| fault.start == self.place.start)?;
        let bytes = SourceOf::<T>::__bytes(self.source());
        let diagnostic = Diagnostic::new::<T::Token<'_>>(bytes, state.mode, fault, end);
        Some(diagnostic.with_origin(usize::try_from(origin).unwrap_or(usize::MAX)))
    }

    /// The extras.
    pub fn extras(&self) -> &T::StreamExtras {
        self.place.extras.as_ref().expect(LOST_EXTRAS)
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.place.extras.as_mut().expect(LOST_EXTRAS)
    }

    /// The stream. Text that was read and not yet lexed is lost.
    pub fn into_inner(self) -> R {
        self.supply.input.into_inner().read
    }

    fn source(&self) -> &SourceOf<T> {
        self.supply.copies.last().unwrap_or(&self.text).borrow()
    }

    #[cold]
    fn adopt_latest_copy(&mut self) {
        self.text = self.supply.take_latest().unwrap_or_default();
    }

    /// Reads and lexes until a token comes.
    ///
    /// A copy that a returned token might borrow must be kept until the next call. So that a long
    /// stretch of skipped text does not pile up, each round first lexes a copy that it can drop:
    /// all of it if tokens never borrow, and otherwise only its leading skips.
    #[cold]
    fn refill<'b>(
        place: &mut Place<T>,
        kept: &'b Supply<SourceOf<T>, R, SharedInput<T, R>>,
    ) -> io::Result<Option<StreamItem<'b, T>>> {
        while place.state.partial || place.state.gate != Gate::Open {
            place.state.gate = Gate::Closed;
            place.read_next_match(<T::Token<'b>>::__tables(), &mut kept.input.borrow_mut())?;

            let mut passing = Supply::new(&kept.input);
            let start = place.end;
            let gate = if T::__BORROWS { Gate::SkipsOnly } else { Gate::Open };
            let token = place.lex_fresh(&passing, gate).map(|token| {
                token.map(|token| T::__detach(token).expect("a skip rule gives no token"))
            });
            if let Some(token) = token {
                kept.copies.push(passing.take_latest().unwrap_or_default());
                place.state.gate = if T::__BORROWS { Gate::Closed } else { place.state.gate };
                return Ok(Some((token, place.span())));
            }
            if T::__BORROWS && place.end == start && place.state.signal != Signal::Starved {
                if kept.copied.get() / 4 > DEFAULT_LIMIT.max(kept.input.borrow().limit) {
                    place.state.gate = Gate::Closed;
                    return Err(kept.input.borrow().limit_error(start));
                }
                if let Some(token) = place.lex_fresh(kept, Gate::Open) {
                    return Ok(Some((token, place.span())));
                }
            }
        }
        Ok(None)
    }
}

impl<T: Streamable + crate::Modal, R> Reader<T, R> {
    /// The mode whose rules will read the next token.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.place.state.mode)]
    }
}

impl<T: Streamable> Place<T> {
    #[inline]
    fn span(&self) -> Range<u64> {
        self.origin + self.start as u64..self.origin + self.end as u64
    }

    #[inline(always)]
    fn lex<'b>(
        &mut self,
        source: &'b SourceOf<T>,
        feed: &'b dyn Feed<SourceOf<T>>,
        found: Option<u32>,
    ) -> Option<Result<T::Token<'b>, T::StreamError>> {
        let mut lexer = Lexer::<T::Token<'b>> {
            extras: self.extras.take().expect(LOST_EXTRAS),
            source,
            window: &[],
            start: if found.is_some() { self.start } else { self.end },
            end: self.end,
            state: self.state,
            memory: self.memory,
            feed: FeedSlot::holding(Some(feed)),
        };
        lexer.refresh_window();
        let token = Lex::__lex::<true>(&mut lexer, found);
        (self.start, self.end) = (lexer.start, lexer.end);
        (self.state, self.memory) = (lexer.state, lexer.memory);
        self.extras = Some(lexer.extras);
        token
    }

    /// Lexes a new copy of the input.
    #[inline(never)]
    fn lex_fresh<'b, R: Read>(
        &mut self,
        supply: &'b Supply<SourceOf<T>, R, impl Borrow<SharedInput<T, R>>>,
        gate: Gate,
    ) -> Option<Result<T::Token<'b>, T::StreamError>> {
        let (source, partial) = supply.freeze();
        (self.state.partial, self.state.gate) = (partial, gate);
        self.memory.forget_blocks();
        self.lex(source, supply, None)
    }

    /// Drops the text that is done with, and reads until the next match is certain.
    fn read_next_match<R: Read>(
        &mut self,
        tables: &Tables,
        input: &mut Input<SourceOf<T>, R>,
    ) -> io::Result<()> {
        let text = Text { bytes: input.bytes(), partial: !input.ended };
        // Anchors and word boundaries look at the character before.
        let dropped = tables.classes.backward(text.bytes, self.end, 4);
        self.state.guard.rebase(tables, text, (dropped, self.end), self.memory.sets());
        input.drop_front(dropped);
        self.end -= dropped;
        (self.origin, self.start) = (input.origin, self.end);

        // A callback or a split ran out of input and could get no more. It will run again.
        if self.state.signal == Signal::Starved {
            input.read_for_callback(self.start)?;
            self.state.signal = Signal::None;
        }
        let (search, guard, memory) = self.probe.get_or_insert_with(|| {
            (Search::new(tables, self.state.mode, self.start), self.state.guard, self.memory)
        });
        while !input.ended {
            let text = Text { bytes: input.bytes(), partial: true };
            if search.resume(tables, text, guard, memory.sets()).is_some() {
                break;
            }
            input.read_more(self.start)?;
        }
        self.probe = None;
        Ok(())
    }
}
