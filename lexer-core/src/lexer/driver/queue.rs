//! Step 1 of the token cycle: the items that come without any text being read.
//!
//! Before the next search, those are the error of a push that has failed outside a callback, the
//! dedents after a line's first, a token that has waited for them, and the parts of a match that gives several tokens.
//! At the end of the source they are what the end of the input brings.

use super::progress::{Progress, SourceEnd};
use super::{empty, pending};
use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::{Action, Array, Ending, Layout, Lexeme};

/// Whether anything is queued. It is constant in a grammar without modes, `after`, indentation or `tokens` rules.
#[inline(always)]
#[cfg(feature = "alloc")]
pub(crate) fn is_due<G: Grammar>(progress: &Progress<impl Storage>) -> bool {
    has_urgent::<G>(progress) || progress.state.parts.are_left(progress.place.end)
}

/// Makes the next part the current match, if there is one, and gives its action.
#[inline(always)]
pub(super) fn take_part(progress: &mut Progress<impl Storage>) -> Option<Action> {
    let start = progress.place.end;
    progress.state.parts.are_left(start).then_some(())?;
    let Some((action, end)) = progress.state.parts.at(start) else {
        // The lexer has been moved into a part, and reads on from there.
        progress.state.parts.clear();
        return None;
    };
    progress.set_span(start..end);
    Some(action)
}

/// Whether [`take`] has anything to do.
#[inline(always)]
pub(super) fn has_urgent<G: Grammar>(progress: &Progress<impl Storage>) -> bool {
    let has_token = |layout: &Layout| {
        layout.is_settling() || G::FEATURES.has_late_content && layout.is_holding()
    };
    G::FEATURES.has_modes && progress.state.modes.too_deep
        || progress.state.layout.slice().first().is_some_and(has_token)
        || pending::is_in_the_way::<G>(progress)
}

/// Makes the queued item that comes before any part the current match, if there is one, and gives its action.
#[inline(never)]
pub(super) fn take<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    bytes: &[u8],
) -> Option<Action> {
    pending::note_early::<G>(progress, bytes);
    let queued = progress.state.take_queued(progress.place.end)?;
    Some(progress.take_match::<G>(queued))
}

/// Makes what comes at the end of the source the current match, and gives its action. That is `STOP` if
/// nothing does.
#[inline(never)]
pub(super) fn take_last<G: Grammar>(progress: &mut Progress<impl Storage>, bytes: &[u8]) -> Action {
    let end = progress.place.end;
    if const { G::FEATURES.has_empty_matches } && progress.source_end() == SourceEnd::Input {
        if let Some(action) = empty::at_end::<G>(progress, bytes) {
            return progress.take_match::<G>(Lexeme::good(action, end));
        }
        if progress.state.ending == Ending::NotReached {
            progress.state.ending = Ending::Reached;
        }
    }
    let last = match progress.source_end() {
        SourceEnd::Partial | SourceEnd::Cut => Lexeme::good(Action::STOP, end),
        SourceEnd::Input => progress.state.finish(end),
    };
    progress.take_match::<G>(last)
}
