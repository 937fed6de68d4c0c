//! Step 1 of the token cycle: the items that come without any text being read.
//!
//! Before the next search, those are the error of a push that has failed outside a callback, the
//! dedents after a line's first, and a token that has waited for them. At the end of the source they are
//! what the end of the input brings.

use super::pending;
use super::progress::{Progress, SourceEnd};
use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::{Action, Array, Layout, Lexeme};

/// Whether [`take`] has anything to do. It is constant in a grammar without modes, `after` or indentation.
#[inline(always)]
pub(crate) fn is_due<G: Grammar>(progress: &Progress<impl Storage>) -> bool {
    let has_token = |layout: &Layout| {
        layout.is_settling() || G::FEATURES.has_late_content && layout.is_holding()
    };
    G::FEATURES.has_modes && progress.state.modes.too_deep
        || progress.state.layout.slice().first().is_some_and(has_token)
        || pending::is_in_the_way::<G>(progress)
}

/// Makes the queued item the current match, if there is one, and gives its action.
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
pub(super) fn take_last<G: Grammar>(progress: &mut Progress<impl Storage>) -> Action {
    let end = progress.place.end;
    let last = match progress.source_end() {
        SourceEnd::Partial | SourceEnd::Cut => Lexeme::good(Action::STOP, end),
        SourceEnd::Input if progress.falls_back::<G>() => Lexeme::good(Action::FALLBACK, end),
        SourceEnd::Input => progress.state.finish(end),
    };
    progress.take_match::<G>(last)
}
