//! What the token cycle leaves with a host whose source is a *window* on some longer input.
//!
//! Where the window ends too soon, the search that has run out of text is kept, and goes on with the
//! next piece. So no text is scanned once for each piece. All such searches come before the rule's
//! callback, which therefore runs once.

use super::progress::Progress;
use crate::lexer::grammar::Storage;
use crate::machine::{Action, Search};
use crate::scan::{CloserSearch, NestingSearch};

/// The notes that a stream or a `Document` keeps for the token cycle.
#[derive(Default)]
pub struct WindowNotes {
    pub(crate) suspended: Option<Suspended>,
    /// The interpreter and the searches for closers have read no further than this offset, but for what
    /// a test reads.
    pub(crate) extent: usize,
}

/// Work on the next item that has run out of text. The span is empty meanwhile, at the item's start.
pub(crate) enum Suspended {
    /// The search for the match.
    Search(Search),
    /// The match of `action` is certain, and its token goes on. If nothing is `sought` yet, that search
    /// starts anew.
    Match { action: Action, length: usize, sought: Option<Sought> },
}

/// The end of a token that goes on after its match.
pub(crate) enum Sought {
    Closer(CloserSearch),
    Nested(NestingSearch),
    /// The end of so many bytes.
    Count(usize),
}

impl WindowNotes {
    /// Sets the span for the suspended work, if there is any, and gives the action that goes on with it.
    #[inline(always)]
    pub(super) fn resume(&self, progress: &mut Progress<impl Storage>) -> Option<Action> {
        let suspended = self.suspended.as_ref()?;
        crate::text::cold_path();
        progress.empty_span();
        let &Suspended::Match { action, length, .. } = suspended else {
            return Some(Action::INTERPRET);
        };
        progress.place.end += length;
        Some(action)
    }

    /// Drops all that holds offsets. Call it when the window moves.
    #[cfg(feature = "alloc")]
    pub(crate) fn forget_offsets(&mut self) {
        match &mut self.suspended {
            Some(Suspended::Match { sought: Some(Sought::Count(_)), .. }) => {}
            Some(Suspended::Match { sought, .. }) => *sought = None,
            _ => self.suspended = None,
        }
        self.extent = 0;
    }
}
