//! A lexer without its source and its extras.

use super::grammar::Grammar;
use super::room::{Room, StateOf};
use crate::machine::action::MARK;
use crate::machine::{
    Array, Edges, Element, Fault, KeptScanner, Match, ModeStack, Opening, State, Then,
};
use crate::scan::{Block, LazyBytes, View};
use crate::text::Span;

/// What a method that a callback called has to tell the lexer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signal {
    None,
    /// A closing delimiter is missing from the whole input.
    Unclosed,
    /// The outcome depends on input still to come.
    Starved,
}

/// The match whose callback is running. If that lexes on, the state must take it in first.
#[derive(Clone, Copy)]
pub(crate) enum AtHand {
    Nothing,
    /// In a clone, which `is_peek`, its rule's change of mode is due too.
    Pending {
        action: u16,
        is_peek: bool,
    },
    Noted {
        has_switched: bool,
        is_given: bool,
    },
}

/// How far a lexer has come. The iterator, the streams and the stand-ins each keep one.
// The order matters. Side by side, `start` and `end` would be loaded as one vector, which waits until
// both stores are done. And the optimiser builds or copies a large field through a temporary if another,
// or padding, lies next to it.
#[repr(C)]
pub struct Progress<R: Room> {
    /// This and `blocks` only save time. Dropping them changes no token.
    pub(crate) scanner: R::Scanner,
    pub(crate) edges: Edges,
    /// Whether the fast path may find the next match.
    pub(crate) is_direct: bool,
    pub(crate) start: usize,
    /// A `Document` must learn how far this lexer reads, which only the exact path tells.
    pub(crate) is_watched: bool,
    /// The source is one line, and the input does not end with it.
    pub(crate) is_line: bool,
    pub(crate) signal: Signal,
    pub(crate) at_hand: AtHand,
    pub(crate) end: usize,
    pub(crate) blocks: R::Blocks,
    pub(crate) groups: R::Groups,
    pub(crate) state: StateOf<R>,
    /// The latest error. It is current only while the span starts where it does, so that a good
    /// token has nothing to clear.
    pub(crate) fault: Option<Fault>,
}

impl<R: Room> Progress<R> {
    /// At the start of a source, after which more may follow if it is `partial`.
    #[inline(always)]
    pub fn new(partial: bool) -> Self {
        Self::in_state(State::NEW, Edges { partial, ..Edges::WHOLE })
    }

    #[inline(always)]
    pub(crate) fn in_state(state: StateOf<R>, edges: Edges) -> Self {
        Self {
            start: 0,
            edges,
            is_direct: true,
            is_watched: false,
            is_line: false,
            signal: Signal::None,
            end: 0,
            at_hand: AtHand::Nothing,
            fault: None,
            scanner: KeptScanner::NEW,
            blocks: Element::EMPTY,
            groups: Element::EMPTY,
            state,
        }
    }

    /// At the same span of the same input, for another grammar.
    #[inline(always)]
    pub fn handed_over<Q: Room>(&self) -> Progress<Q> {
        let Self { start, end, is_line, signal, .. } = *self;
        Progress { start, end, is_line, signal, ..Progress::in_state(State::NEW, self.edges) }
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
            (self.start, self.fault) = (end, None);
            self.scanner.forget_text();
        }
        self.end = end;
    }

    /// Empties the span, at its end.
    #[inline]
    pub fn empty_span(&mut self) {
        self.start = self.end;
    }

    /// The error at the span, if that is what it holds.
    #[inline]
    pub(crate) fn current_fault(&self) -> Option<Fault> {
        self.fault.filter(|fault| fault.start == self.start)
    }

    /// The set of rules that will read the next token.
    #[inline(always)]
    pub(crate) fn condition<G: Grammar>(&self) -> u8 {
        match G::SHAPE.is_sequenced {
            true => G::tables().condition(self.state.mode, self.state.previous),
            false if G::SHAPE.has_modes => self.state.mode,
            false => 0,
        }
    }

    /// The lexer as the fast path sees it.
    #[inline(always)]
    pub fn view<'a, G: Grammar>(&'a mut self, bytes: LazyBytes<'a>) -> View<'a> {
        let condition = self.condition::<G>();
        let Self { start, end, edges, is_direct, blocks, .. } = self;
        View { bytes, start, end, condition, edges, is_direct, blocks: blocks.slice_mut() }
    }

    /// Makes `found`, at the end of the span, the current match, and gives its action.
    #[inline(always)]
    pub(crate) fn take_match<G: Grammar>(&mut self, found: Match) -> u32 {
        crate::text::meter::interpreted(found.end - self.end);
        let fault = found.fault(self.end, self.condition::<G>(), self.edges.opening);
        (self.start, self.end, self.fault) = (self.end, found.end, fault);
        if found.action == MARK {
            self.edges.opening = Opening::Mark;
        }
        self.choose_path();
        found.action
    }

    /// Whether something must come before the next match, and only the exact path gives it.
    #[inline(always)]
    fn is_held_up(&self) -> bool {
        // The next token may start where an empty error does, and must not pass for it.
        self.state.too_deep
            || self.fault.is_some() && self.start == self.end
            || matches!(self.at_hand, AtHand::Pending { is_peek: true, .. })
    }

    /// Whether a match that was found ahead, from the text and the mode alone, may come next.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn is_free<G: Grammar>(&self) -> bool {
        !(G::SHAPE.has_modes && self.is_held_up())
    }

    /// Call after any change to the guard or to what holds it up.
    #[inline]
    pub(crate) fn choose_path(&mut self) {
        self.is_direct =
            !(self.is_held_up() || self.scanner.doomed_until() != 0 || self.is_watched);
        if !self.is_direct {
            self.forget_blocks();
        }
    }

    /// Call when the source changes.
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

    /// A push that fails leaves its error to come.
    #[inline(always)]
    pub(crate) fn change_mode<G: Grammar>(&mut self, change: Then) {
        if !self.state.change_mode(change, G::SHAPE.mode_depth) {
            self.state.too_deep = true;
            self.choose_path();
        }
    }

    /// Whether the state has yet to take in the current match.
    #[inline(always)]
    pub(crate) fn is_in_callback(&self) -> bool {
        matches!(self.at_hand, AtHand::Pending { .. })
    }

    /// Call on a clone, which gives what will come after the match at hand.
    #[inline(always)]
    pub(crate) fn begin_peek<G: Grammar>(&mut self) {
        if let (true, AtHand::Pending { is_peek, .. }) =
            (G::SHAPE.callbacks_meet_state(), &mut self.at_hand)
        {
            *is_peek = true;
            self.choose_path();
        }
    }
}

impl<R: Room> Clone for Progress<R> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), state: self.state.clone(), ..*self }
    }
}
