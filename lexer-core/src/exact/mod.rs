//! The exact path: an interpreter that runs the whole automaton from packed tables.
//!
//! It takes over from either back end for all that is rare: errors, long roll-backs, and the end
//! of a partial input.

mod classes;
mod guard;
mod look;
mod search;
mod split;
mod tables;

pub use classes::ClassMap;
pub(crate) use guard::Guard;
pub use look::holds;
pub(crate) use search::{Found, Search};
pub(crate) use split::{longest_head, Thread};
pub use tables::{Column, Recovery, Tables};
pub(crate) use tables::{Role, StateId, Text};

use crate::driver::{END, MARK, MODE_FAULT, STOP, UNMATCHED};
use crate::state::{Ending, Fault, Gate, Signal, State};
use crate::LexError;

/// The action and the end of the match at `start`. An error is also recorded in `state`.
pub(crate) fn next_match(
    tables: &Tables,
    bytes: &[u8],
    start: usize,
    state: &mut State,
    sets: &mut [u64],
) -> (u32, usize) {
    let fault = |kind| Some(Fault { start, kind, name: None });
    let open = state.gate == Gate::Open;
    state.fault = None;
    if state.gate == Gate::Closed {
        return (STOP, start);
    }
    if core::mem::take(&mut state.signal) == Signal::TooDeep {
        state.fault = fault(LexError::TooDeep);
        return (MODE_FAULT, start);
    }
    if start >= bytes.len() {
        if state.partial || !open || state.ending == Ending::Done {
            return (STOP, start);
        }
        if state.ending == Ending::NotReached && state.depth > 0 {
            state.ending = Ending::ModesChecked;
            state.fault = fault(LexError::Incomplete);
            return (MODE_FAULT, start);
        }
        state.ending = Ending::Done;
        return (END, start);
    }
    let text = Text { bytes, partial: state.partial };
    let mut search = Search::new(tables, state.mode, start);
    match search.resume(tables, text, &mut state.guard, sets) {
        Some(Found::Mark { end }) => (MARK, end),
        Some(Found::Match { action, end }) if open || tables.skips.contains(&action) => {
            (action, end)
        }
        Some(Found::Error { kind, end }) if open => {
            state.fault = fault(kind);
            (UNMATCHED, end)
        }
        _ => (STOP, start),
    }
}
