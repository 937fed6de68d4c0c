//! Matches without text, which only a rule that changes the mode can have.
//!
//! The automaton finds one as any other match, by a start state that accepts; a `fallback` is such a rule. The cycle
//! must only refuse one that would change nothing, keep them from going round in a circle, and look for them at the end
//! of the input too.

use super::progress::Progress;
use super::recovery::take_error;
use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::{empty_match, unmatched, Action, Empties, Ending, ModeStack, Recovery};
use crate::text::BYTE_ORDER_MARK;

/// Whether the current match, which has this `action`, is a rule's and has no text.
#[inline(always)]
pub(super) fn is_current<G: Grammar>(progress: &Progress<impl Storage>, action: Action) -> bool {
    G::FEATURES.has_empty_matches
        && progress.place.start == progress.place.end
        && action.is_of_rule()
}

/// Whether an empty match with this `action` would change nothing, so that it does not count.
#[inline(always)]
pub(super) fn is_idle<G: Grammar>(progress: &Progress<impl Storage>, action: Action) -> bool {
    G::FEATURES.has_empty_matches && progress.state.modes.is_idle(G::then(action))
}

/// Whether the interpreter must decide on the current empty match: it is idle, or may stand before a byte-order mark.
#[inline(always)]
pub(super) fn is_in_doubt<G: Grammar>(
    progress: &Progress<impl Storage>,
    bytes: &[u8],
    action: Action,
) -> bool {
    is_idle::<G>(progress, action)
        || progress.place.end == 0 && bytes.first() == BYTE_ORDER_MARK.first()
}

/// Makes the next character an error, in place of an empty match that is one too many.
#[cold]
pub(super) fn break_circle<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    bytes: &[u8],
) -> Action {
    let start = progress.place.start;
    let next = G::tables().classes.after(bytes, start);
    take_error::<G>(progress, unmatched(Recovery::Char, start, start, next))
}

/// The action of an empty match at the end of the input. There is none once the end has brought an item of its own.
pub(super) fn at_end<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    bytes: &[u8],
) -> Option<Action> {
    if progress.state.ending != Ending::NotReached || progress.state.empties.are_circling() {
        return None;
    }
    let (input, condition) = (progress.input(bytes), progress.condition::<G>());
    empty_match(G::tables(), input, &mut progress.caches.scanner, condition)
        .filter(|&action| !is_idle::<G>(progress, action))
}

/// Counts the current match, which has this `action`, if it is empty. Any text ends the count.
#[inline(always)]
pub(super) fn note<G: Grammar>(progress: &mut Progress<impl Storage>, action: Action) {
    if progress.place.start < progress.place.end {
        progress.state.empties = Empties::NONE;
    } else if is_current::<G>(progress, action) {
        progress.state.empties.add(progress.state.modes.stack.entries().len());
    }
}
