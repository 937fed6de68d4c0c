//! The interpreter's inner loop. Generated code instantiates it with the grammar's own tables, so
//! their widths and addresses are constants.
//!
//! The loop reads a *stretch* of 16 bytes with one table step for each character. Only a token that
//! outlasts a stretch has its state asked for a run: inside `"[^"]*"`, the state loops on all bytes
//! but one, so a vector scan skips to that byte. Short tokens thus pay nothing for the runs.

use super::bytes::ahead;
use super::runs::run_until_pair;
use super::vector::{NativeVector, Vector, WIDTH};
use crate::machine::format::{runs, LONGEST_ROLLBACK};
use crate::machine::{Accepted, Action, Halt, Input, Role, Scan, StateId, Tables};
use crate::text::meter;

/// The bytes that are read by table steps between two attempts to skip a run.
const STRETCH: usize = 16;
/// The stretch after a run has been skipped, since another is then likely to follow soon.
const SHORT_STRETCH: usize = 4;

/// A longer match is left to the interpreter, which skips its runs.
const LONGEST_SHORT_MATCH: usize = 48;

// The macro counts on this bound for what a fast match may have read past its end.
const _: () = assert!(LONGEST_SHORT_MATCH < LONGEST_ROLLBACK);

/// Moves `scan` on until the automaton dies, the input ends or the offset `limit` is reached. That
/// offset must lie between two characters, or beyond the input.
#[inline(always)]
pub fn walk<const FAST: bool>(
    tables: &Tables,
    input: Input<'_>,
    scan: &mut Scan,
    limit: usize,
) -> Halt {
    let bytes = input.bytes;
    let (mut state, mut pos, end) = (scan.state, scan.pos, limit.min(bytes.len()));
    let (mut accepting, mut accepted_end) = (StateId::DEAD, 0);
    let mut length = STRETCH;
    let halt = 'walk: loop {
        // Gives the state that reads at `pos`, and notes a match there.
        macro_rules! settle {
            () => {{
                let mut reader = state;
                if tables.has_tests() {
                    let Some(settled) = tables.settle(state, input, pos) else {
                        break 'walk Halt::Starved;
                    };
                    reader = settled.0;
                }
                if tables.is_accepting(reader) {
                    (accepting, accepted_end) = (reader, pos);
                }
                reader
            }};
        }
        let stretch = &bytes[..end.min(pos + length)];
        while pos < stretch.len() {
            let reader = settle!();
            let (class, width) = tables.classes.at(bytes, pos);
            let next = tables.step(reader, class);
            if next == StateId::DEAD {
                break 'walk Halt::Over;
            }
            pos += width;
            if FAST && next == state && reader == state {
                pos = tables.pass_loop(state, stretch, pos);
            }
            state = next;
        }
        if pos >= limit || scan.is_probe && accepting != StateId::DEAD && scan.takes(accepted_end) {
            break Halt::AtLimit;
        }
        if pos >= bytes.len() {
            let reader = settle!();
            let is_last = matches!(tables.role(reader), Role::Accept { last: true, .. });
            let is_over = !input.partial || is_last || reader == StateId::DEAD;
            break if is_over { Halt::Over } else { Halt::Starved };
        }
        if FAST && !(scan.is_probe && tables.is_accepting(state)) {
            let skipped_to = skip_run(tables, state, &bytes[..end], pos);
            (length, pos) = (if skipped_to > pos { SHORT_STRETCH } else { STRETCH }, skipped_to);
        }
    };
    (scan.state, scan.pos) = (state, pos);
    if let (Role::Accept { action, .. }, true) = (tables.role(accepting), scan.takes(accepted_end))
    {
        scan.accepted = Some(Accepted { state: accepting, action, end: accepted_end });
        if scan.is_probe {
            return Halt::Over;
        }
    }
    halt
}

/// Skips bytes on which `state` loops, if it has a run. The last such character is left to the
/// caller, whose step over it notes the match that a state with tests may have before it.
#[inline(never)]
fn skip_run(tables: &Tables, state: StateId, bytes: &[u8], start: usize) -> usize {
    let Some(index) = tables.run_of.get_or_zero(state.0).checked_sub(1) else { return start };
    let Some(run) = ahead::<{ runs::SIZE }>(tables.runs, index as usize * runs::SIZE) else {
        return start;
    };
    let ranges = |vector: NativeVector| {
        let range = |index: usize| vector.within(run[2 * index], run[2 * index + 1]);
        range(0).or(range(1)).or(range(2)).or(range(3)).bits()
    };
    let pos = match run[2 * runs::RANGES] {
        runs::IS_PAIR => {
            let [first, second] =
                [0, 1].map(|at| move |vector: NativeVector| vector.is(run[at]).bits());
            run_until_pair::<true>(bytes, start, first, second)
        }
        kind => {
            let (flip, mut pos) = (if kind == runs::LISTS_EXITS { 0 } else { u16::MAX }, start);
            while let Some(chunk) = ahead(bytes, pos) {
                meter::read(WIDTH);
                let exits = ranges(NativeVector::load(chunk)) ^ flip;
                if exits != 0 {
                    pos += exits.trailing_zeros() as usize;
                    break;
                }
                pos += WIDTH;
            }
            pos
        }
    };
    if pos == start {
        start
    } else {
        tables.classes.before(bytes, pos)
    }
}

/// The fast path of `backend = table`, and beyond the direct-coded states: the end and the action of the match at
/// `start`, if its scan is short. Only if it `ROLLS_BACK` does it keep a last match, which slows each step.
#[inline(always)]
pub fn find_by_table<const ROLLS_BACK: bool>(
    tables: &Tables,
    input: Input<'_>,
    start: usize,
    condition: u8,
) -> (usize, Action) {
    let near = &input.bytes[..input.bytes.len().min(start + LONGEST_SHORT_MATCH)];
    let (mut state, mut pos) = (tables.entry(condition.into()), start);
    let mut last = (StateId::DEAD, start);
    while pos < near.len() {
        let mut reader = state;
        if tables.has_tests() {
            let Some(settled) = tables.settle(state, input.briefly(), pos) else { break };
            reader = settled.0;
        }
        if !ROLLS_BACK || tables.is_accepting(reader) {
            last = (reader, pos);
        }
        let (class, width) = tables.classes.at(input.bytes, pos);
        let next = tables.step(reader, class);
        if next == StateId::DEAD {
            let Role::Accept { action, .. } = tables.role(last.0) else { break };
            return (last.1, action);
        }
        pos += width;
        if next == state && reader == state {
            pos = tables.pass_loop(state, near, pos);
        }
        state = next;
    }
    (start, Action::INTERPRET)
}
