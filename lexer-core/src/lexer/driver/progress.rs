//! A lexer without its source and its extras: the span, the state, and what only saves time.
//!
//! # The fast path's switch
//!
//! Some conditions need the interpreter, since the fast path knows nothing of them; see
//! [`Progress::needs_interpreter`]. To test them all for each token would be slow, so `is_fast`
//! caches the answer. Two invariants hold between tokens, and `check_invariants` asserts them:
//!
//! - While `is_fast` is set, no such condition holds. Clearing it is always safe, and costs one
//!   interpreted token.
//! - While it is clear, the prefilter's blocks are empty. So a prefilter need test the switch only
//!   when its block has run out.
//!
//! The switch and the fields behind it are private to this file, and each method that changes one
//! of them updates the switch.

use crate::lexer::grammar::{Grammar, StateOf, Storage};
use crate::machine::{
    Action, Array, Edges, Element, ErrorRecord, KeptScanner, Match, ModeStack, Opening, State, Then,
};
use crate::scan::{Block, LazyBytes, View};
use crate::text::Span;

/// What a method such as `bump_past`, called by a callback, has to tell the driver.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signal {
    None,
    /// A closing delimiter is missing from the whole input.
    Unclosed,
    /// The callback's outcome depends on input still to come.
    Starved,
}

/// The match whose callback is running. The driver notes a match in the state after its callback,
/// so a callback that lexes on would find the state one token behind. See `pending.rs`.
#[derive(Clone, Copy)]
pub(super) enum PendingMatch {
    /// No callback is running.
    None,
    /// The state does not know of the match yet. If this lexer `is_clone` of the callback's own, no
    /// one else will make the rule's change of mode in it either.
    Unnoted { action: u16, is_clone: bool },
    /// The callback has lexed on, so the match was noted early.
    Noted {
        /// The rule's change of mode has been made.
        has_changed_mode: bool,
        /// The layout lets the token be given out.
        is_given: bool,
    },
}

/// How far a lexer has come. The iterator, each stream and each stand-in for logos keep one.
// The order of the fields matters. Side by side, `start` and `end` would be loaded as one vector,
// which waits until both stores are done. And the optimiser builds or copies a large field through
// a temporary if another large one, or padding, lies next to it.
#[repr(C)]
pub struct Progress<S: Storage> {
    /// The interpreter's scanner, with its failure memo. Dropping it changes no token.
    pub(crate) scanner: S::Scanner,
    /// What lies beyond the ends of the source.
    pub(crate) edges: Edges,
    /// The fast path's switch.
    is_fast: bool,
    /// The start of the current token.
    pub(crate) start: usize,
    /// A `Document` must learn how far this lexer reads, which only the interpreter tells.
    is_measured: bool,
    /// The source is one line, and the input does not end with it.
    pub(crate) is_line: bool,
    pub(crate) signal: Signal,
    pub(super) pending: PendingMatch,
    /// The end of the current token, where the search for the next one starts.
    pub(crate) end: usize,
    /// The prefilters' masks of the text ahead. Dropping them changes no token.
    pub(super) blocks: S::Blocks,
    /// How a running callback finds the groups of its match.
    pub(crate) groups: S::Groups,
    /// The tokens that have pushed modes, for a diagnostic.
    pub(crate) openers: S::Openers,
    /// The modes, the indentation and the previous token.
    pub(crate) state: StateOf<S>,
    /// The latest error. It is current only while the span starts where it does, so that a good
    /// token has nothing to clear.
    error: Option<ErrorRecord>,
}

impl<S: Storage> Progress<S> {
    /// The progress at the start of a source, after which more may follow if it is `partial`.
    #[inline(always)]
    pub fn new(partial: bool) -> Self {
        Self::in_state(State::NEW, Edges { partial, ..Edges::WHOLE })
    }

    #[inline(always)]
    fn in_state(state: StateOf<S>, edges: Edges) -> Self {
        Self {
            start: 0,
            edges,
            is_fast: true,
            is_measured: false,
            is_line: false,
            signal: Signal::None,
            end: 0,
            pending: PendingMatch::None,
            error: None,
            scanner: KeptScanner::NEW,
            blocks: Element::EMPTY,
            groups: Element::EMPTY,
            openers: Element::EMPTY,
            state,
        }
    }

    /// The progress of a lexer that resumes from a saved `state` at `offset`.
    #[cfg(feature = "alloc")]
    pub(crate) fn resumed(state: StateOf<S>, opening: Opening, offset: usize) -> Self {
        let mut progress = Self::in_state(state, Edges { opening, ..Edges::WHOLE });
        (progress.start, progress.end) = (offset, offset);
        progress.update_fast_path();
        progress
    }

    /// The progress of a new lexer for another grammar, at the same span of the same input.
    #[inline(always)]
    pub fn handed_over<Other: Storage>(&self) -> Progress<Other> {
        // Every field is named, so that a new one cannot be dropped unseen.
        let Self {
            start,
            end,
            edges,
            is_line,
            signal,
            scanner: _,
            is_fast: _,
            is_measured: _,
            pending: _,
            blocks: _,
            groups: _,
            openers: _,
            state: _,
            error: _,
        } = *self;
        Progress { start, end, is_line, signal, ..Progress::in_state(State::NEW, edges) }
    }

    /// The progress for the lexer that a stream puts together for a callback, with its `stack`.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn lend<Other>(&self, stack: Other::Stack) -> Progress<Other>
    where
        Other: Storage<Layouts = S::Layouts, Openers = S::Openers>,
    {
        // Every field is named, so that a new one cannot be dropped unseen.
        let Self {
            start,
            end,
            edges,
            is_measured,
            is_line,
            pending,
            openers,
            ref state,
            error,
            scanner: _,
            is_fast: _,
            signal: _,
            blocks: _,
            groups: _,
        } = *self;
        let mut lent = Progress {
            start,
            end,
            is_measured,
            is_line,
            pending,
            openers,
            error,
            ..Progress::in_state(state.with_stack(stack), edges)
        };
        lent.is_fast = !lent.needs_interpreter();
        lent
    }

    /// Takes over what a callback has done to the progress from [`lend`](Self::lend), but for the
    /// stack. The edges stay, since they are the stream's to change.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_back<G: Grammar>(
        &mut self,
        lent: &Progress<impl Storage<Layouts = S::Layouts, Openers = S::Openers>>,
    ) {
        // Every field is named, so that a new one cannot be dropped unseen.
        let Progress {
            start,
            end,
            pending,
            openers,
            ref state,
            error,
            scanner: _,
            edges: _,
            is_fast: _,
            is_measured: _,
            is_line: _,
            signal: _,
            blocks: _,
            groups: _,
        } = *lent;
        if G::FEATURES.has_modes || G::FEATURES.is_sequenced {
            let stack = core::mem::replace(&mut self.state.stack, ModeStack::EMPTY);
            (self.state, self.pending, self.openers) = (state.with_stack(stack), pending, openers);
        }
        (self.start, self.end, self.error) = (start, end, error);
        self.update_fast_path();
    }

    /// Where the current token or error lies.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// Moves the end of the span, and its start too if that lies after it.
    #[inline]
    pub fn move_end(&mut self, end: usize) {
        if end <= self.start {
            (self.start, self.error) = (end, None);
            self.scanner.forget_text();
        }
        self.end = end;
    }

    /// Empties the span, at its end.
    #[inline]
    pub fn empty_span(&mut self) {
        self.start = self.end;
    }

    /// The record of the error at the span, if the span is an error's.
    #[inline]
    pub(crate) fn current_error(&self) -> Option<ErrorRecord> {
        self.error.filter(|error| error.start == self.start)
    }

    /// The record of the latest error, wherever the span has gone since.
    #[inline(always)]
    pub(crate) fn latest_error(&self) -> Option<ErrorRecord> {
        self.error
    }

    /// Records an error at the span, or that there is none.
    #[inline(always)]
    pub(crate) fn set_error(&mut self, error: Option<ErrorRecord>) {
        self.error = error;
        if error.is_some() && self.start == self.end {
            self.leave_fast_path();
        }
    }

    /// The start condition: the set of rules that will read the next token.
    #[inline(always)]
    pub(crate) fn condition<G: Grammar>(&self) -> u8 {
        match G::FEATURES.is_sequenced {
            true => G::tables().condition(self.state.mode, self.state.previous),
            false if G::FEATURES.has_modes => self.state.mode,
            false => 0,
        }
    }

    /// The lexer as the fast path sees it.
    #[inline(always)]
    pub fn view<'a, G: Grammar>(&'a mut self, bytes: LazyBytes<'a>) -> View<'a> {
        let condition = self.condition::<G>();
        let Self { start, end, edges, is_fast, blocks, .. } = self;
        View { bytes, start, end, condition, edges, is_fast, blocks: blocks.slice_mut() }
    }

    /// The fast path: that of the grammar, or that of the scanner if the states are built lazily.
    #[inline(always)]
    pub(super) fn find<G: Grammar>(&mut self, bytes: LazyBytes<'_>) -> Action {
        if const { S::Scanner::IS_LAZY } && self.is_fast && !self.edges.has_failures {
            let (input, condition) = (self.edges.around(bytes()), self.condition::<G>());
            let (end, action) = self.scanner.find(G::tables(), input, self.end, condition);
            (self.start, self.end) = (self.end, end);
            return action;
        }
        G::find(self.view::<G>(&|| bytes()))
    }

    /// Makes `found`, which starts at the end of the span, the current match, and gives its action.
    #[inline(always)]
    pub(crate) fn take_match<G: Grammar>(&mut self, found: Match) -> Action {
        debug_assert!(found.end >= self.end);
        crate::text::meter::interpreted(found.end - self.end);
        let error = found.error_record(self.end, self.condition::<G>(), self.edges.opening);
        (self.start, self.end, self.error) = (self.end, found.end, error);
        if found.passes_mark {
            self.edges.opening = Opening::Mark;
        }
        self.edges.has_failures = self.scanner.failed_until() != 0;
        self.update_fast_path();
        found.action
    }

    /// Ends the iteration at the end of the span, since the search there lacks input. The next call
    /// starts that search again.
    #[cold]
    pub(crate) fn stop_for_input(&mut self) -> Action {
        self.go_back_to(self.end);
        Action::STOP
    }

    /// Puts back the match of `action` at `start`, whose generated code has lacked input, so that it
    /// is found again. The caller has restored the state, or has never let the callback change it.
    #[cold]
    pub(crate) fn put_back(&mut self, start: usize, action: Action) {
        // An overflow of the stack is not in the text, so it must be queued again. A stack that is
        // open at the end of the input cannot come here, since the input is then whole.
        self.state.too_deep = action == Action::MODE_ERROR;
        self.go_back_to(start);
    }

    /// Empties the span at `offset`, from which a search is to be made again. The failure memo may
    /// have moved past that place, and would then stop no scan from it.
    fn go_back_to(&mut self, offset: usize) {
        (self.start, self.end, self.error) = (offset, offset, None);
        self.scanner.forget_text();
        self.update_fast_path();
    }

    /// Goes back to an earlier `span`, after the state of that time has been restored.
    #[cfg(feature = "alloc")]
    pub(crate) fn return_to(&mut self, span: Span) {
        (self.start, self.end, self.error) = (span.start, span.end, None);
        if span.end == 0 && self.edges.opening == Opening::Mark {
            self.edges.opening = Opening::Start;
        }
        self.forget_blocks();
        self.update_fast_path();
    }

    /// Whether the fast path may find the next match.
    #[inline(always)]
    pub(crate) fn is_fast(&self) -> bool {
        self.is_fast
    }

    /// Whether something must be done before the next match, and only the interpreter does it.
    #[inline(always)]
    fn has_unfinished_business(&self) -> bool {
        // The error of a failed push is queued.
        self.state.too_deep
            // The next token may start where an empty error does, and must not pass for that error.
            || self.start == self.end && self.current_error().is_some()
            // A clone must first make the change of mode of the match whose callback has cloned it.
            || matches!(self.pending, PendingMatch::Unnoted { is_clone: true, .. })
    }

    /// Whether the fast path could give a wrong token, or hide from a `Document` how far it reads.
    #[inline(always)]
    fn needs_interpreter(&self) -> bool {
        self.has_unfinished_business() || self.is_measured
    }

    /// Whether a match that was found ahead, from the text and the mode alone, may come next.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn can_take_listed<G: Grammar>(&self) -> bool {
        !(G::FEATURES.has_modes && self.has_unfinished_business())
    }

    /// Sets the switch from the conditions behind it.
    #[inline(always)]
    fn update_fast_path(&mut self) {
        if self.needs_interpreter() {
            self.leave_fast_path();
        } else {
            self.is_fast = true;
        }
    }

    /// Leaves the next match to the interpreter.
    #[inline]
    pub(crate) fn leave_fast_path(&mut self) {
        self.is_fast = false;
        self.forget_blocks();
    }

    /// Asserts the invariants of the switch, in this project's own debug builds.
    #[inline(always)]
    pub(crate) fn check_invariants(&self) {
        if crate::text::meter::IS_ON {
            assert!(!(self.is_fast && self.needs_interpreter()), "the fast path is wrongly on");
            let are_empty = self.blocks.slice().iter().all(Block::is_empty);
            assert!(self.is_fast || are_empty, "a block would bypass the switch");
        }
    }

    /// Says whether a `Document` must learn how far this lexer reads.
    #[inline(always)]
    pub(crate) fn set_measured(&mut self, is_measured: bool) {
        if self.is_measured != is_measured {
            self.is_measured = is_measured;
            self.update_fast_path();
        }
    }

    /// Empties the prefilters' blocks. Call it when the source changes.
    #[inline(always)]
    pub(crate) fn forget_blocks(&mut self) {
        self.blocks.slice_mut().iter_mut().for_each(Block::forget);
    }

    /// Whether the mode would change if no rule matched.
    #[inline(always)]
    pub(crate) fn falls_back<G: Grammar>(&self) -> bool {
        match G::fallback(self.state.mode) {
            Then::Stay => false,
            Then::Pop => !self.state.stack.entries().is_empty(),
            _ => true,
        }
    }

    /// Makes a change of mode for the current token. False, with nothing changed, if that is a push which
    /// fails.
    #[inline(always)]
    pub(crate) fn try_change_mode<G: Grammar>(&mut self, change: Then) -> bool {
        let is_made = self.state.change_mode(change, G::FEATURES.mode_depth);
        if let (true, Then::Push(_), [openers]) = (is_made, change, self.openers.slice_mut()) {
            openers.note(self.state.stack.entries().len(), self.start..self.end);
        }
        is_made
    }

    /// A token whose push is still open: the innermost one that is known.
    pub(crate) fn opener(&self) -> Option<Span> {
        self.openers.slice().first()?.innermost(self.state.stack.entries().len())
    }

    /// Makes a change of mode. A push that fails queues a `TooDeep` error.
    #[inline(always)]
    pub(crate) fn change_mode<G: Grammar>(&mut self, change: Then) {
        if !self.try_change_mode::<G>(change) {
            self.state.too_deep = true;
            self.leave_fast_path();
        }
    }

    /// Whether a callback is running whose match the state does not know of yet.
    #[inline(always)]
    pub(crate) fn is_in_callback(&self) -> bool {
        matches!(self.pending, PendingMatch::Unnoted { .. })
    }

    /// Marks this progress as a clone that a callback has made, so that its next token is the one
    /// that will follow the callback's own.
    #[inline(always)]
    pub(crate) fn mark_as_clone<G: Grammar>(&mut self) {
        if let (true, PendingMatch::Unnoted { is_clone, .. }) =
            (G::FEATURES.callbacks_meet_state(), &mut self.pending)
        {
            *is_clone = true;
            self.leave_fast_path();
        }
    }
}

impl<S: Storage> Clone for Progress<S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), state: self.state.clone(), ..*self }
    }
}
