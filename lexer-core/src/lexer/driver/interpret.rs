//! The one place from which a lexer calls the interpreter.

use super::progress::Progress;
use super::window::{Suspended, WindowNotes};
use super::{empty, sequence};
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
        _ => sequence::new_search::<G>(progress, false),
    };
    let (tables, input) = (G::tables(), progress.input(bytes));
    let found = loop {
        let state = &progress.state;
        let try_out = |trial, action| {
            let trial = G::FEATURES
                .has_empty_matches
                .then(|| state.modes.try_out(trial, G::then(action)))??;
            Some((trial, tables.condition(trial.mode, state.previous)))
        };
        match search.resume(tables, input, &mut progress.caches.scanner, &try_out) {
            Some(found)
                if found.end == progress.place.end
                    && empty::is_idle::<G>(progress, found.action) =>
            {
                search = sequence::new_search::<G>(progress, true)
            }
            found => break found,
        }
    };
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
