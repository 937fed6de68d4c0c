//! The one place from which a lexer calls the interpreter.

use super::progress::Progress;
use super::read_log::ReadLog;
use super::{pending, sequence};
use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::{Action, Input, KeptScanner, Search};

/// Makes the next match after the span the current one, and gives its action. A queued token comes
/// before any text is read.
///
/// `None` means that the match depends on input still to come. The search is then left in
/// `suspended`, and a later call with more input goes on from where it stopped.
#[inline(never)]
pub(crate) fn interpret<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    input: Input<'_>,
    suspended: &mut Option<Search>,
    log: Option<&ReadLog>,
) -> Option<Action> {
    if const { G::FEATURES.callbacks_meet_state() } {
        pending::note_in_clone::<G>(progress, input.bytes);
    }
    let found = match sequence::take_queued::<G>(progress, input) {
        Some(queued) => queued,
        None => {
            let search = suspended.get_or_insert_with(|| sequence::new_search::<G>(progress));
            let (tables, state) = (G::tables(), &progress.state);
            let fallbacks = |count| {
                let mode = G::FEATURES
                    .has_modes
                    .then(|| state.mode_after_fallbacks(count, G::fallback))??;
                Some(tables.condition(mode, state.previous))
            };
            let found = search.resume(tables, input, &mut progress.scanner, &fallbacks);
            if let Some(log) = log {
                log.note_extent(search.extent.max(progress.scanner.extent()), tables);
            }
            found?
        }
    };
    *suspended = None;
    Some(progress.take_match::<G>(found))
}
