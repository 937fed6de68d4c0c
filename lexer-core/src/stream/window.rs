//! Lexing a window on some longer input: the core of `Feeder` and `Reader`.
//!
//! Where the window ends too soon, the search that ran out of text is kept and goes on with the
//! next piece. So no text is scanned once for each piece, and no callback runs on a token that
//! could still grow. A `Lexer` is put together only for a match that needs one.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::mem::ManuallyDrop;
use core::ops::Range;

use crate::lexer::listed::{suits_a_queue, Queue};
use crate::lexer::sequence::{self, condition};
use crate::lexer::{part, Cache, Diagnostic, Item, Lex, Lexer, Link, Sizes, Streamable, Watch};
use crate::machine::action::{EXACT, MARK, MODE_FAULT, STOP};
use crate::machine::{Array, Fault, KeptScanner, Match, Search, Stack, State, Text, Then};
use crate::scan::{SavedSearch, Tuning, View};
use crate::text::{meter, Buffered, Bytes, Source};

/// A token or a lexing error, and its place in the stream.
pub type StreamItem<'b, T> =
    (Result<<T as Streamable>::Token<'b>, <T as Streamable>::StreamError>, Range<u64>);

pub(crate) type SourceOf<T> = <T as Streamable>::StreamSource;
pub(crate) type BufferOf<T> = <SourceOf<T> as Buffered>::Buffer;
type LayoutsOf<T> = <<T as Streamable>::__StreamSizes as Sizes>::Layouts;

const LOST_EXTRAS: &str = "a callback panicked, so this stream cannot go on";

/// The part of the input that is at hand. Tokens borrow from it.
pub(crate) struct Window<T: Streamable> {
    pub text: BufferOf<T>,
    /// The offset of `text` in the input.
    pub origin: u64,
    /// More input may follow.
    pub partial: bool,
    watch: Watch,
}

/// A lexer without its source.
#[repr(C)] // To keep `start` and `end` apart, as in `Lexer`.
pub(crate) struct Progress<T: Streamable> {
    pub start: usize,
    /// `None` during a callback, and for good if one panics.
    extras: Option<T::StreamExtras>,
    pub end: usize,
    /// Its stack is on the heap.
    pub state: State<[u8; 0], LayoutsOf<T>>,
    /// A copy of that stack, for callbacks to change.
    spare_stack: Vec<u8>,
    fault: Option<Fault>,
    cache: Cache<T::__StreamSizes>,
    queue: Queue,
    has_lanes: bool,
    /// Whether the fast path may find the next match.
    pub is_direct: bool,
    wait: Wait,
}

/// What the match at `end` is waiting for.
enum Wait {
    Nothing,
    Match(Search),
    /// Its callback has run out of input in this search.
    Delimiter(Box<SavedSearch>),
    /// Its callback has run out of input, of which there was so much.
    Beyond(usize),
}

/// What a match leads to that gives no item.
pub(crate) enum Step {
    Skip,
    NeedsInput,
    Finished,
}

impl<T: Streamable> Window<T> {
    pub fn new() -> Self {
        Self { text: Default::default(), origin: 0, partial: true, watch: Watch::default() }
    }

    #[inline(always)]
    pub fn source(&self) -> &SourceOf<T> {
        self.text.borrow()
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        SourceOf::<T>::__bytes(self.source())
    }

    #[inline]
    pub fn link(&self) -> Link<'_, SourceOf<T>> {
        Link::new(self.origin, &self.watch)
    }
}

impl<T: Streamable> Progress<T> {
    pub fn new(extras: T::StreamExtras) -> Self {
        Self {
            extras: Some(extras),
            start: 0,
            end: 0,
            state: State { stack: Stack::on_heap(Vec::new()), ..State::NEW },
            spare_stack: Vec::new(),
            fault: None,
            cache: Cache::EMPTY,
            queue: Queue::new(),
            has_lanes: Tuning::current().engine.is_some(),
            is_direct: true,
            wait: Wait::Nothing,
        }
    }

    pub fn extras(&self) -> &T::StreamExtras {
        self.extras.as_ref().expect(LOST_EXTRAS)
    }

    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.extras.as_mut().expect(LOST_EXTRAS)
    }

    #[inline(always)]
    pub fn span(&self, window: &Window<T>) -> Range<u64> {
        window.origin + self.start as u64..window.origin + self.end as u64
    }

    /// `source` is the window's, or starts with it.
    pub fn slice<'b>(&self, source: &'b SourceOf<T>) -> <SourceOf<T> as Source>::Slice<'b> {
        part(source, self.start..self.end)
    }

    pub fn diagnostic<'b>(&self, source: &'b SourceOf<T>, origin: u64) -> Option<Diagnostic<'b>> {
        let (bytes, fault) = (SourceOf::<T>::__bytes(source), self.fault?);
        let diagnostic = Diagnostic::new::<T::Token<'b>>(bytes, self.state.mode, fault, self.end);
        Some(diagnostic.with_origin(usize::try_from(origin).unwrap_or(usize::MAX)))
    }

    /// Call before the window's text changes. It drops the text that is done with, if that is at
    /// least as much as is kept. So it pays for the move, and for searching the rest once more.
    pub fn make_room(&mut self, window: &mut Window<T>) {
        (self.start, self.fault) = (self.end, None);
        self.queue.expect_more_text();
        self.cache.forget_blocks();
        let tables = <T::Token<'_>>::__tables();
        let dropped =
            tables.classes.backward(window.bytes(), self.end, tables.look_behind as usize);
        let kept = window.bytes().len() - dropped;
        if dropped < kept.max(1) {
            return;
        }
        meter::copied(kept);
        SourceOf::<T>::drop_front(&mut window.text, dropped);
        window.origin += dropped as u64;
        (self.start, self.end) = (self.end - dropped, self.end - dropped);
        self.cache.scanner.forget_text();
        self.queue.forget_text();
        match &mut self.wait {
            Wait::Nothing | Wait::Match(_) => {
                self.wait = Wait::Nothing;
                self.choose_path();
            }
            Wait::Delimiter(search) => search.rebase(dropped),
            Wait::Beyond(length) => *length -= dropped,
        }
    }

    /// Sets the span to the next match by the fast path, and gives the action for `step`.
    #[inline(always)]
    pub fn find(&mut self, window: &Window<T>) -> u32 {
        // No token of such a grammar may get past `step`, so that does the finding.
        if <T::Token<'_>>::__SHAPE.is_sequenced {
            return EXACT;
        }
        self.find_fast(window)
    }

    #[inline(always)]
    fn find_fast(&mut self, window: &Window<T>) -> u32 {
        if !self.is_direct || sequence::is_owing(&mut self.state) {
            crate::text::cold_path();
            self.start = self.end;
            return EXACT;
        }
        if suits_a_queue::<T::Token<'_>>() && self.has_lanes {
            let listed =
                self.queue.next::<T::Token<'_>>(window.bytes(), self.end, &mut self.state.mode);
            if let Some((span, action)) = listed {
                (self.start, self.end) = (span.start, span.end);
                return action;
            }
        }
        <T::Token<'_>>::__find(View {
            bytes: &window.bytes(),
            start: &mut self.start,
            end: &mut self.end,
            condition: condition::<T::Token<'_>>(&self.state),
            partial: &window.partial,
            blocks: self.cache.blocks.slice_mut(),
        })
    }

    /// Whether `action` gives a token without a lexer. If so its change of mode is made, and
    /// [`simple_item`](Self::simple_item) must follow. In one step, a `None` would keep the borrow.
    #[inline(always)]
    pub fn begin_simple(&mut self, window: &Window<T>, action: u32) -> bool {
        let token = <T::Token<'_>>::__simple(action, window.source(), self.start..self.end);
        ManuallyDrop::new(token.flatten()).is_some()
            && self.change_mode(<T::Token<'_>>::__then(action))
    }

    #[inline(always)]
    pub fn simple_item<'b>(&self, window: &'b Window<T>, action: u32) -> Option<StreamItem<'b, T>> {
        let token = <T::Token<'b>>::__simple(action, window.source(), self.start..self.end)??;
        Some((Ok(token), self.span(window)))
    }

    /// Carries out what [`find`](Self::find) gave. `link` is called if a callback needs one.
    #[inline(always)]
    pub fn step<'b>(
        &mut self,
        window: &'b Window<T>,
        mut action: u32,
        link: impl FnOnce() -> Link<'b, SourceOf<T>>,
    ) -> Result<StreamItem<'b, T>, Step> {
        let is_sequenced = <T::Token<'b>>::__SHAPE.is_sequenced;
        if is_sequenced {
            let from = self.end;
            action = self.find_fast(window);
            sequence::pass::<T::Token<'b>>(&mut self.state, window.bytes(), from..self.start);
        }
        if action == EXACT {
            match self.search(window) {
                Some(STOP) => return Err(Step::Finished),
                Some(found) => action = found,
                None => return Err(Step::NeedsInput),
            }
        }
        if let Some(before) = sequence::precede::<T::Token<'b>>(&mut self.state, self.start, action)
        {
            (action, self.end, self.fault) =
                (before.action, before.end, before.fault(before.end, 0));
        }
        let item = match self.outcome_without_lexer(window, action) {
            Some(token) if is_sequenced => {
                let (span, item) = (self.start..self.end, token.map(|token| Some(Ok(token))));
                sequence::follow(&mut self.state, window.bytes(), span, action, item).flatten()
            }
            Some(token) => token.map(Ok),
            None if <T::Token<'b>>::__SHAPE.has_modes => self.act_apart(window, action, link),
            None => self.act(window, action, link),
        };
        match item {
            Some(item) => Ok((item, self.span(window))),
            None => Err(Step::Skip),
        }
    }

    #[inline(always)]
    fn outcome_without_lexer<'b>(
        &mut self,
        window: &'b Window<T>,
        action: u32,
    ) -> Option<Option<T::Token<'b>>> {
        if let Some(token) = <T::Token<'b>>::__unit(action) {
            return Some(Some(token));
        }
        if action == <T::Token<'b>>::__SHAPE.skip || action == MARK {
            return Some(None);
        }
        <T::Token<'b>>::__simple(action, window.source(), self.start..self.end)
            .filter(|_| self.change_mode(<T::Token<'b>>::__then(action)))
    }

    #[inline(always)]
    fn change_mode(&mut self, then: Then) -> bool {
        let changed = self.state.change_mode(then, <T::__StreamSizes as Sizes>::Stack::LEN);
        match then {
            Then::Push(_) if changed => self.spare_stack.extend(self.state.stack.entries().last()),
            Then::Pop => _ = self.spare_stack.pop(),
            _ => {}
        }
        changed
    }

    /// The exact path. `None` if the match, or its callback, still lacks input.
    #[inline(never)]
    fn search(&mut self, window: &Window<T>) -> Option<u32> {
        assert!(self.extras.is_some(), "{LOST_EXTRAS}");
        let (tables, start) = (<T::Token<'_>>::__tables(), self.start);
        let text = Text { bytes: window.bytes(), partial: window.partial };
        (self.end, self.fault, self.is_direct) = (start, None, false);
        let is_waiting = match &mut self.wait {
            Wait::Delimiter(search) => search.resume(text.bytes, text.partial).is_none(),
            Wait::Beyond(length) => text.bytes.len() <= *length,
            Wait::Nothing | Wait::Match(_) => false,
        };
        if is_waiting && text.partial {
            return None;
        }
        let condition = condition::<T::Token<'_>>(&self.state);
        let mut search = match core::mem::replace(&mut self.wait, Wait::Nothing) {
            Wait::Match(search) => search,
            _ => sequence::search::<T::Token<'_>>(&mut self.state, start),
        };
        let found: Option<Match> =
            (self.state.due(start, !text.partial && start == text.bytes.len()))
                .or_else(|| search.resume(tables, text, &mut self.cache.scanner));
        let Some(found) = found else {
            self.wait = Wait::Match(search);
            return None;
        };
        (self.end, self.fault) = (found.end, found.fault(start, condition));
        self.choose_path();
        Some(found.action)
    }

    /// The exact path also clears a fault, so that the fast one need not.
    fn choose_path(&mut self) {
        self.is_direct = !self.cache.is_guarding() && !self.state.too_deep && self.fault.is_none();
    }

    /// A lexer with a deep mode stack is large, so only the matches that need one may pay for its frame.
    #[inline(never)]
    fn act_apart<'b>(
        &mut self,
        window: &'b Window<T>,
        action: u32,
        link: impl FnOnce() -> Link<'b, SourceOf<T>>,
    ) -> Item<'b, T::Token<'b>> {
        self.act(window, action, link)
    }

    /// Hands the match to a lexer. If that lacks input, nothing but the extras has changed.
    #[inline(always)]
    fn act<'b>(
        &mut self,
        window: &'b Window<T>,
        action: u32,
        link: impl FnOnce() -> Link<'b, SourceOf<T>>,
    ) -> Item<'b, T::Token<'b>> {
        let shape = <T::Token<'b>>::__SHAPE;
        let stack = match shape.has_modes {
            true => Stack::on_heap(core::mem::take(&mut self.spare_stack)),
            false => Stack::EMPTY,
        };
        let (extras, state) =
            (self.extras.take().expect(LOST_EXTRAS), self.state.with_stack(stack));
        let mut lexer = Lexer::<T::Token<'b>>::in_state(window.source(), extras, state);
        (lexer.start, lexer.end, lexer.fault) = (self.start, self.end, self.fault);
        lexer.partial = window.partial;
        lexer.link = Some(if shape.has_callbacks { link() } else { window.link() });
        self.is_direct = false;

        let mut item = Lex::__act(&mut lexer, action);

        let is_starved = window.watch.take_starved();
        if shape.is_sequenced {
            let (bytes, span) = (lexer.bytes(), lexer.span());
            item = sequence::follow(&mut lexer.state, bytes, span, action, item);
        }
        if shape.has_modes || shape.is_sequenced {
            self.settle_state(&mut lexer.state, is_starved);
        }
        if is_starved {
            let awaited = lexer.link.as_mut().and_then(|link| link.awaited.take());
            self.wait = awaited.map_or(Wait::Beyond(lexer.bytes().len()), Wait::Delimiter);
            (self.end, self.fault, self.extras) = (self.start, None, Some(lexer.extras));
            self.state.too_deep = action == MODE_FAULT;
            self.cache.scanner.forget_text();
            return None;
        }
        (self.start, self.end) = (lexer.start, lexer.end);
        self.fault = lexer.fault.filter(|fault| fault.start == self.start);
        self.extras = Some(lexer.extras);
        self.choose_path();
        item.flatten()
    }

    /// Makes both stacks the `changed` one or, with `undo`, the old one. It copies only what differs.
    #[inline]
    fn settle_state(&mut self, changed: &mut State<impl Array<u8>, LayoutsOf<T>>, undo: bool) {
        let ((mut old, _), (mut new, same)) = (self.state.stack.take(), changed.stack.take());
        let (from, to) = if undo { (&old, &mut new) } else { (&new, &mut old) };
        to.truncate(same);
        to.extend_from_slice(&from[same..]);
        self.spare_stack = new;
        let stack = Stack::on_heap(old);
        self.state = if undo { self.state.with_stack(stack) } else { changed.with_stack(stack) };
    }
}
