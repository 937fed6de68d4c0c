//! The one place from which a lexer calls the interpreter.

use super::progress::Progress;
use super::sequence;
use super::window::{Suspended, WindowNotes};
use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::{Action, KeptScanner};

/// Makes the next match after the span the current one, and gives its action. That is `STOP` if the
/// match depends on input still to come. The search is then left in the `notes`, if there are any.
#[inline(never)]
pub(super) fn interpret<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    bytes: &[u8],
    mut notes: Option<&mut WindowNotes>,
) -> Action {
    let mut search = match notes.as_mut().and_then(|notes| notes.suspended.take()) {
        Some(Suspended::Search(search)) => search,
        _ => sequence::new_search::<G>(progress),
    };
    let (tables, state, input) = (G::tables(), &progress.state, progress.edges().around(bytes));
    let fallbacks = |count| {
        let mode =
            G::FEATURES.has_modes.then(|| state.modes.after_fallbacks(count, G::fallback))??;
        Some(tables.condition(mode, state.previous))
    };
    let found = search.resume(tables, input, &mut progress.caches.scanner, &fallbacks);
    match (found, notes) {
        (Some(found), notes) => {
            if let Some(notes) = notes {
                notes.extent =
                    notes.extent.max(search.extent).max(progress.caches.scanner.extent());
            }
            crate::text::meter::interpreted(found.end - progress.place.end);
            return progress.take_match::<G>(found);
        }
        (None, Some(notes)) => {
            notes.suspended = Some(Suspended::Search(search));
            progress.set_error(None);
        }
        (None, None) => progress.put_back(),
    }
    Action::STOP
}
