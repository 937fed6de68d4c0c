//! A lexer without its source and its extras, in four parts.
//!
//! | Part | Holds | Lasts |
//! |---|---|---|
//! | [`Place`] | The span, and the error there | For one item |
//! | `State` | The modes, the layout, the previous token and what is queued | For good: it is all that a lexer remembers |
//! | [`Running`] | What the callback at hand needs | For that callback |
//! | [`Caches`] | What only saves time | Until it is dropped, which changes no token |

use crate::lexer::grammar::{Grammar, StateOf, Storage};
use crate::machine::format::LONGEST_ROLLBACK;
use crate::machine::{
    Action, Edges, Element, ErrorRecord, Input, KeptScanner, Lexeme, Opening, State, Then,
};
use crate::scan::View;
use crate::text::Span;

/// What comes where the source ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SourceEnd {
    /// The end of the input.
    Input,
    /// More input, which a match may go on in.
    Partial,
    /// More input, but matches end here: the source is one line, or ends at bytes that are not UTF-8.
    Cut,
}

/// Where the current item lies.
// Side by side, `start` and `end` would be loaded as one vector, which waits until both stores are done.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Place {
    pub start: usize,
    /// The latest error. A good token does not clear it; see `ErrorRecord::is_at`.
    error: Option<ErrorRecord>,
    /// The search for the next item starts here.
    pub end: usize,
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

/// What a running callback and the driver tell each other. `G` has room for the groups, or none.
#[derive(Clone, Copy)]
pub(crate) struct Running<G> {
    pub(super) pending: PendingMatch,
    /// `bump_past` or `bump_nested` has met the end of the input.
    pub is_unclosed: bool,
    /// How the callback finds the groups of its match.
    pub groups: G,
}

/// What only saves time.
// The optimiser builds or copies a large field through a temporary if another large one, or padding,
// lies next to it. So the order of the fields matters, here and in `Progress`.
#[repr(C)]
pub(crate) struct Caches<S: Storage> {
    /// The interpreter's scanner, with its failure memo.
    pub scanner: S::Scanner,
    /// What scans must know of the source's end, the state and the scanner, in one place. Whatever
    /// changes those calls `refresh`, and `check_invariants` asserts that it has.
    edges: Edges,
}

/// How far a lexer has come. The iterator, each stream and each stand-in for logos keep one.
#[repr(C)]
pub struct Progress<S: Storage> {
    pub(crate) caches: Caches<S>,
    pub(crate) place: Place,
    pub(crate) state: StateOf<S>,
    pub(crate) running: Running<S::Groups>,
    source_end: SourceEnd,
}

impl<S: Storage> Progress<S> {
    /// The progress at the start of a source.
    #[inline(always)]
    pub fn new(source_end: SourceEnd) -> Self {
        let edges = Edges { partial: matches!(source_end, SourceEnd::Partial), ..Edges::WHOLE };
        Self {
            caches: Caches { scanner: KeptScanner::NEW, edges },
            place: Place { start: 0, error: None, end: 0 },
            source_end,
            running: Running {
                pending: PendingMatch::None,
                is_unclosed: false,
                groups: Element::EMPTY,
            },
            state: State::NEW,
        }
    }

    /// The progress of a new lexer for another grammar, at the same span of the same input.
    #[inline(always)]
    pub fn handed_over<Other: Storage>(&self) -> Progress<Other> {
        let mut other = Progress::new(self.source_end);
        other.place = Place { error: None, ..self.place };
        other.state.opening = self.state.opening;
        other.refresh();
        other
    }

    /// Brings the cached edges up to date.
    #[inline(always)]
    pub(crate) fn refresh(&mut self) {
        self.caches.edges = self.true_edges();
    }

    #[inline(always)]
    fn true_edges(&self) -> Edges {
        Edges {
            partial: matches!(self.source_end, SourceEnd::Partial),
            opening: self.state.opening,
            has_failures: self.caches.scanner.failed_until() != 0,
        }
    }

    /// Asserts that the cached edges are up to date, in this project's own debug builds.
    #[inline(always)]
    pub(crate) fn check_invariants(&self) {
        if crate::text::meter::IS_ON {
            assert!(self.caches.edges == self.true_edges(), "the cached edges are stale");
        }
    }

    /// What lies beyond the ends of the source.
    #[inline(always)]
    pub(crate) fn edges(&self) -> Edges {
        self.caches.edges
    }

    /// `bytes` as the input that this lexer reads.
    #[inline(always)]
    pub(crate) fn input<'b>(&self, bytes: &'b [u8]) -> Input<'b> {
        self.edges().around(bytes)
    }

    #[inline(always)]
    pub(crate) fn source_end(&self) -> SourceEnd {
        self.source_end
    }

    /// Takes in that the source has another length now, and what comes after it.
    #[cfg(feature = "alloc")]
    pub(crate) fn set_source_end(&mut self, source_end: SourceEnd) {
        self.source_end = source_end;
        self.refresh();
    }

    /// Drops the failure memo. Call it when offsets change their meaning, or a search is to be made again.
    #[inline]
    pub(crate) fn forget_failures(&mut self) {
        self.caches.scanner.forget_text();
        self.refresh();
    }

    /// Where the current token or error lies.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.place.start..self.place.end
    }

    /// Makes `span` that of the current match.
    #[inline(always)]
    pub(crate) fn set_span(&mut self, Span { start, end }: Span) {
        (self.place.start, self.place.end) = (start, end);
    }

    /// Goes to `span`, which is no error's.
    #[inline(always)]
    pub(crate) fn go_to(&mut self, Span { start, end }: Span) {
        self.place = Place { start, error: None, end };
    }

    /// Moves the end of the span, and its start too if that lies after it.
    #[inline]
    pub fn move_end(&mut self, end: usize) {
        if end <= self.place.start {
            self.go_to(end..end);
            self.forget_failures();
        }
        self.place.end = end;
    }

    /// Cuts the match in `bytes` back to `end`, so that the rest is read again.
    #[inline(always)]
    pub(crate) fn give_back<G: Grammar>(&mut self, bytes: &[u8], end: usize) {
        if const { G::FEATURES.rereads } && self.place.end - end > LONGEST_ROLLBACK {
            let (input, condition) = (self.input(bytes), self.condition::<G>());
            self.caches.scanner.remember(G::tables(), input, condition, self.place.start);
            self.refresh();
        }
        self.place.end = end;
    }

    /// Empties the span, at its end.
    #[inline]
    pub fn empty_span(&mut self) {
        self.place.start = self.place.end;
    }

    /// Empties the span at its start, so that the match there is sought again when more input has come.
    /// The failure memo may have moved past that place, and would then stop no scan from it.
    #[cold]
    pub(crate) fn put_back(&mut self) {
        self.move_end(self.place.start);
    }

    /// The record of the error at the span, if the span is an error's.
    #[inline]
    pub(crate) fn current_error(&self) -> Option<ErrorRecord> {
        self.place.error.filter(|error| error.is_at(&self.span()))
    }

    /// The record of the latest error, wherever the span has gone since.
    #[inline(always)]
    pub(crate) fn latest_error(&self) -> &Option<ErrorRecord> {
        &self.place.error
    }

    /// Records an error at the span, or that there is none.
    #[inline(always)]
    pub(crate) fn set_error(&mut self, error: Option<ErrorRecord>) {
        self.place.error = error;
    }

    /// The start condition: the set of rules that will read the next token.
    #[inline(always)]
    pub(crate) fn condition<G: Grammar>(&self) -> u8 {
        match G::FEATURES.is_sequenced {
            true => G::tables().condition(self.state.modes.current, self.state.previous),
            false if G::FEATURES.has_modes => self.state.modes.current,
            false => 0,
        }
    }

    /// The lexer as the fast path sees it.
    #[inline(always)]
    pub fn view<'a, G: Grammar>(&'a mut self, bytes: &'a [u8]) -> View<'a> {
        let condition = self.condition::<G>();
        let Place { start, end, .. } = &mut self.place;
        View { bytes, start, end, condition, edges: &self.caches.edges }
    }

    /// The fast path: that of the grammar, or that of the scanner if the states are built lazily.
    #[inline(always)]
    pub(super) fn find<G: Grammar>(&mut self, bytes: &[u8]) -> Action {
        if const { S::Scanner::IS_LAZY } && !self.edges().has_failures {
            let (input, start) = (self.input(bytes), self.place.end);
            let (end, action) =
                self.caches.scanner.find(G::tables(), input, start, self.condition::<G>());
            (self.place.start, self.place.end) = (start, end);
            return action;
        }
        G::find(self.view::<G>(bytes))
    }

    /// Makes `found`, which starts at the end of the span, the current match, and gives its action.
    #[inline(always)]
    pub(super) fn take_match<G: Grammar>(&mut self, found: Lexeme) -> Action {
        let start = self.place.end;
        debug_assert!(found.end >= start);
        let error = found.error_record(start, self.condition::<G>(), self.state.opening);
        self.place = Place { start, error, end: found.end };
        if found.passes_mark {
            self.state.opening = Opening::Mark;
        }
        self.refresh();
        found.action
    }

    /// Makes a change of mode for the current token. False, with nothing changed, if that is a push which
    /// fails.
    #[inline(always)]
    pub(crate) fn try_change_mode<G: Grammar>(&mut self, change: Then) -> bool {
        let span = self.span();
        match change {
            Then::Several(rule) if const { G::FEATURES.has_several_changes } => {
                self.state.modes.change_all(G::changes(rule), G::FEATURES.mode_depth, span)
            }
            _ => self.state.modes.change(change, G::FEATURES.mode_depth, span),
        }
    }

    /// Makes a change of mode. A push that fails queues a `TooDeep` error.
    #[inline(always)]
    pub(crate) fn change_mode<G: Grammar>(&mut self, change: Then) {
        if !self.try_change_mode::<G>(change) {
            self.state.modes.too_deep = true;
        }
    }
}

impl<S: Storage> Clone for Progress<S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let edges = self.caches.edges;
        let scanner = self.caches.scanner.clone();
        // Copied as a whole, the place would go through a temporary, whose loads wait for narrower stores.
        let Place { start, error, end } = self.place;
        let place = Place { start, error, end };
        Self { state: self.state.clone(), caches: Caches { scanner, edges }, place, ..*self }
    }
}
