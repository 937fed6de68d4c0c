//! How far an error reaches, where the direct-coded states have found it. `machine::Search` has the
//! same rules, and takes over where these would read too much again.

use super::grammar::Grammar;
use super::progress::Progress;
use super::room::Room;
use crate::machine::action::{EXACT, FAILED, FALLBACK, UNMATCHED};
use crate::machine::{Array, Cause, Edges, Fault, LexError, Recovery};
use crate::scan::View;
use crate::text::BYTE_ORDER_MARK;

/// A failed scan of up to so many bytes may be read again without the guard.
const LONGEST_RETREAT: usize = 64;
/// So much is read of a match that ends a run of errors, if it may then not be taken.
const LONGEST_PROBE: usize = 64;

/// Turns `FAILED` into `UNMATCHED`, with its span and its fault, or into `FALLBACK` or `EXACT`.
#[inline(always)]
pub(super) fn recover<G: Grammar>(progress: &mut Progress<impl Room>, bytes: &[u8]) -> u32 {
    let start = progress.start;
    if !G::SHAPE.has_error_runs
        && progress.end == start
        && bytes.get(start).is_some_and(u8::is_ascii)
        && !progress.falls_back::<G>()
    {
        // Text that is mostly errors has stray bytes.
        return unmatched::<G>(progress, start + 1, LexError::Unexpected);
    }
    recover_any::<G>(progress, bytes)
}

#[inline(never)]
fn recover_any<G: Grammar>(progress: &mut Progress<impl Room>, bytes: &[u8]) -> u32 {
    let (start, failed_at, tables) = (progress.start, progress.end, G::tables());
    let next = match bytes.get(start) {
        Some(0..0x80) => start + 1,
        Some(&first) if start > 0 || first != BYTE_ORDER_MARK[0] => {
            tables.classes.after(bytes, start)
        }
        _ => return EXACT,
    };
    if progress.falls_back::<G>() {
        progress.end = start;
        return if failed_at - start > LONGEST_RETREAT { EXACT } else { FALLBACK };
    }
    let kind = if failed_at == start { LexError::Unexpected } else { LexError::Incomplete };
    let end = match tables.recovery {
        Recovery::Prefix => Some(failed_at.max(next)),
        _ if failed_at - start > LONGEST_RETREAT => None,
        Recovery::Char => Some(next),
        Recovery::Run if const { G::SHAPE.has_error_runs } => {
            end_of_run::<G>(progress, bytes, next)
        }
        Recovery::Run => None,
    };
    end.map_or(EXACT, |end| unmatched::<G>(progress, end, kind))
}

#[inline(always)]
fn unmatched<G: Grammar>(progress: &mut Progress<impl Room>, end: usize, kind: LexError) -> u32 {
    let start = progress.start;
    let cause =
        Cause::NoMatch { condition: progress.condition::<G>(), opening: progress.edges.opening };
    (progress.end, progress.fault) = (end, Some(Fault { start, kind, cause }));
    UNMATCHED
}

/// The first place from `pos` on at which a rule matches, or the end of the input.
#[inline(never)]
fn end_of_run<G: Grammar>(
    progress: &mut Progress<impl Room>,
    bytes: &[u8],
    mut pos: usize,
) -> Option<usize> {
    let (condition, classes) = (progress.condition::<G>(), &G::tables().classes);
    let may_be_left = G::SHAPE.is_sequenced || G::SHAPE.has_error_callback;
    loop {
        pos = G::pass_strays(condition, bytes, pos);
        if pos >= bytes.len() {
            return (!progress.edges.partial).then_some(pos);
        }
        let limit = if may_be_left && pos + LONGEST_PROBE < bytes.len() {
            progress.forget_blocks();
            classes.after(bytes, pos + LONGEST_PROBE)
        } else {
            bytes.len()
        };
        let edges =
            &Edges { partial: progress.edges.partial || limit < bytes.len(), ..progress.edges };
        let (mut start, mut end, blocks) = (pos, pos, progress.blocks.slice_mut());
        let (bytes, is_direct) = (&bytes[..limit], &true);
        let action = G::find(View {
            bytes: &|| bytes,
            start: &mut start,
            end: &mut end,
            condition,
            edges,
            is_direct,
            blocks,
        });
        if may_be_left {
            progress.forget_blocks();
        }
        match action {
            FAILED if start == pos && end - pos <= LONGEST_RETREAT => {
                pos = classes.after(bytes, pos)
            }
            FAILED | EXACT if start == pos => return None,
            _ => return Some(pos),
        }
    }
}
