//! How far an error reaches, where the fast path has found that no rule matches.
//!
//! The rule for one error is the interpreter's [`unmatched`]. Only the search for the end of a
//! *run* of errors is written here a second time, so that its probes take the fast path too:
//! `recovery = run` is how users search a text, most of which is then errors. The interpreter takes
//! over wherever more than `LONGEST_ROLLBACK` bytes would be read again, since it alone keeps the
//! failure memo.

use super::progress::Progress;
use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::format::LONGEST_ROLLBACK;
use crate::machine::{unmatched, Action, Edges, Lexeme, Recovery};
use crate::scan::View;
use crate::text::BYTE_ORDER_MARK;

/// A probe reads at most so many bytes where its match may not be the next token, since the error
/// changes the start condition or has a callback. Reading all of each such match could take
/// quadratic time.
const LONGEST_PROBE: usize = 64;

/// Turns `FAILED` into `UNMATCHED`, with the error's span and record, or else into `INTERPRET`.
#[inline(always)]
pub(super) fn recover<G: Grammar>(progress: &mut Progress<impl Storage>, bytes: &[u8]) -> Action {
    let start = progress.place.start;
    if !G::FEATURES.has_error_runs
        && progress.place.end == start
        && bytes.get(start).is_some_and(u8::is_ascii)
    {
        // A stray byte is the commonest error by far, so it takes no call.
        return take_error::<G>(progress, unmatched(Recovery::Char, start, start, start + 1));
    }
    recover_any::<G>(progress, bytes)
}

#[inline(never)]
fn recover_any<G: Grammar>(progress: &mut Progress<impl Storage>, bytes: &[u8]) -> Action {
    let (start, failed_at, tables) = (progress.place.start, progress.place.end, G::tables());
    let next = match bytes.get(start) {
        Some(0..0x80) => start + 1,
        Some(&first) if start > 0 || first != BYTE_ORDER_MARK[0] => {
            tables.classes.after(bytes, start)
        }
        // A byte-order mark is the interpreter's business.
        _ => return Action::INTERPRET,
    };
    let error = unmatched(tables.recovery, start, failed_at, next);
    let end = match tables.recovery {
        Recovery::Prefix => Some(error.end),
        _ if failed_at - start > LONGEST_ROLLBACK => None,
        Recovery::Run if const { G::FEATURES.has_error_runs } => {
            end_of_run::<G>(progress, bytes, error.end)
        }
        _ => Some(error.end),
    };
    end.map_or(Action::INTERPRET, |end| take_error::<G>(progress, Lexeme { end, ..error }))
}

/// Makes `error`, which starts at the span, the current match.
#[inline(always)]
pub(super) fn take_error<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    error: Lexeme,
) -> Action {
    let record =
        error.error_record(progress.place.start, progress.condition::<G>(), progress.state.opening);
    progress.place.end = error.end;
    progress.set_error(record);
    Action::UNMATCHED
}

/// The first place from `pos` on at which a rule matches, or the end of the input. `None` leaves
/// the whole run to the interpreter.
#[inline(never)]
fn end_of_run<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    bytes: &[u8],
    mut pos: usize,
) -> Option<usize> {
    let whole = progress.edges();
    let (condition, classes) = (progress.condition::<G>(), &G::tables().classes);
    let may_be_left = G::FEATURES.is_sequenced || G::FEATURES.has_error_callback;
    loop {
        pos = G::pass_strays(condition, bytes, pos);
        if pos >= bytes.len() {
            return (!whole.partial).then_some(pos);
        }
        let limit = if may_be_left && pos + LONGEST_PROBE < bytes.len() {
            classes.after(bytes, pos + LONGEST_PROBE)
        } else {
            bytes.len()
        };
        let edges = &Edges { partial: whole.partial || limit < bytes.len(), ..whole };
        let (mut start, mut end) = (pos, pos);
        let action = G::find(View {
            bytes: &bytes[..limit],
            start: &mut start,
            end: &mut end,
            condition,
            edges,
        });
        match action {
            Action::FAILED if start == pos && end - pos <= LONGEST_ROLLBACK => {
                pos = classes.after(bytes, pos)
            }
            Action::FAILED | Action::INTERPRET if start == pos => return None,
            _ => return Some(pos),
        }
    }
}
