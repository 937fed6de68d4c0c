//! Scans that succeed far ahead, again and again, in linear time.
//!
//! `until = r"\s*%\}"` asks before each character whether the delimiter starts there. In a long run
//! of blanks each such probe would read to the run's end. But the probe from the second blank is soon
//! in the same state, at the same offset, as the probe from the first was, and so must end as that
//! one did. A *witness* is a finished long scan: its last match, and its state at one offset. A new
//! scan is compared with the witnesses at checkpoints, as it is with the failure memo.
//!
//! Witnesses also serve `(` with `followed_by = r"[^)]*\)"` on `((((…)`, where each token's scan reads to the end.
//!
//! Witnesses move on with the probes. After a roll-back the probes start again behind them, so each kind reads once as far as
//! its witness, and then takes that one's place.
//!
//! The fast path keeps no witnesses. It gives a probe `LONGEST_ROLLBACK` bytes, and leaves a longer
//! one to the interpreter.

use core::cell::Cell;

use super::format::{LONGEST_ROLLBACK, MAX_DELIMITER_LOOPS};
use super::input::{Input, Probing};
use super::scan::{Halt, Scan, Witness};
use super::state_id::StateId;
use super::tables::Tables;

/// The distance from a scan's start to its first comparison with the witnesses.
const FIRST_CHECKPOINT: usize = 8;

impl Witness {
    /// A free slot.
    pub const NONE: Self = Self { scan: Scan::new(0, 0, false), end: 0, extent: 0 };

    /// This witness moved on to `pos`, if its scan has passed that offset.
    fn moved_to(self, tables: &Tables, input: Input<'_>, pos: usize) -> Option<Self> {
        let Scan { state, pos: from, .. } = self.scan;
        (state != StateId::DEAD && (from..=self.end).contains(&pos)).then(|| Self {
            scan: Scan { state: tables.state_after(state, input, from, pos), pos, ..self.scan },
            ..self
        })
    }
}

/// Moves the witnesses on to `pos`, before which no scan will be compared with them.
pub(super) fn advance(tables: &Tables, input: Input<'_>, slots: &[Cell<Witness>], pos: usize) {
    for slot in slots {
        if let Some(moved) = slot.get().moved_to(tables, input, pos) {
            slot.set(Witness { extent: slot.get().extent, ..moved });
        }
    }
}

/// If a witness has been where `scan` is: gives `scan` that one's outcome, and gives its slot.
pub(super) fn share<'w>(
    tables: &Tables,
    input: Input<'_>,
    slots: &'w [Cell<Witness>],
    scan: &mut Scan,
) -> Option<&'w Cell<Witness>> {
    let agrees = |slot: &&Cell<Witness>| {
        slot.get()
            .moved_to(tables, input, scan.pos)
            .is_some_and(|moved| moved.scan.state == scan.state)
    };
    let slot = slots.iter().find(agrees)?;
    let known = slot.get();
    scan.accepted = known.scan.accepted.filter(|last| last.end >= scan.pos).or(scan.accepted);
    scan.pos = known.end;
    Some(slot)
}

/// Keeps `new`, in place of a witness that says nothing of its place, or only what another says. Failing that, one that
/// lies ahead gives way, so that those which are needed now do not drive one another out.
pub(super) fn keep(slots: &[Cell<Witness>], new: Witness) {
    let key = |slot: &Cell<Witness>| (slot.get().scan.state, slot.get().scan.pos);
    let worth = |&(index, slot): &(usize, &Cell<Witness>)| {
        let Witness { scan, end, .. } = slot.get();
        let is_of_use =
            scan.pos >= new.scan.pos && !slots[..index].iter().any(|other| key(other) == key(slot));
        (is_of_use, scan.pos == new.scan.pos, end)
    };
    if let Some((_, slot)) = slots.iter().enumerate().min_by_key(worth) {
        slot.set(Witness { extent: slot.get().extent.max(new.extent), ..new });
    }
}

/// Whether the delimiter whose automaton is `entry` matches at `start`. `None` if that depends on
/// input still to come, or takes a long probe and the input allows only brief ones.
#[inline(never)]
pub(crate) fn has_delimiter(
    tables: &Tables,
    entry: u32,
    input: Input<'_>,
    start: usize,
) -> Option<bool> {
    let mut probe = Scan::entered(tables, entry, start, true);
    let halt = match input.probing {
        Probing::Brief => probe.walk_through(tables, input, start + LONGEST_ROLLBACK),
        Probing::Long(_) => walk_witnessed(tables, input, &mut probe),
    };
    (halt == Halt::Over).then_some(probe.accepted.is_some())
}

/// Takes `scan`, of some part of a rule, to its end, and makes a witness of it if `input` has room for those.
pub fn walk_witnessed(tables: &Tables, input: Input<'_>, scan: &mut Scan) -> Halt {
    // The first slot has the scan that last ran out of input, so that it can go on when more has come.
    let Probing::Long([starved, ..]) = input.probing else {
        return (tables.walk)(input, scan, usize::MAX);
    };
    let slots = input.witnesses(scan.is_probe);
    *scan = Scan::entered(tables, scan.entry, scan.start, scan.is_probe);
    match scan.walk_through(tables, input, scan.start + FIRST_CHECKPOINT) {
        Halt::AtLimit => advance(tables, input, slots, scan.pos),
        halt => return halt,
    }
    let (first, waiting) = (*scan, starved.get().scan);
    if share(tables, input, slots, scan).is_some() {
        return Halt::Over;
    }
    if (waiting.entry, waiting.start, waiting.is_probe) == (scan.entry, scan.start, scan.is_probe)
        && waiting.pos > scan.pos
    {
        *scan = waiting;
    }
    loop {
        match scan.walk_through(tables, input, 2 * scan.pos - scan.start) {
            Halt::AtLimit => {
                if let Some(slot) = share(tables, input, slots, scan) {
                    // The new witness will say all that this one does.
                    slot.set(Witness { extent: slot.get().extent, ..Witness::NONE });
                    break;
                }
            }
            Halt::Starved => {
                starved.set(Witness { scan: *scan, ..Witness::NONE });
                return Halt::Starved;
            }
            _ => break,
        }
    }
    let end = scan.accepted.filter(|_| scan.is_probe).map_or(scan.pos, |first| first.end);
    keep(slots, Witness { scan: Scan { accepted: scan.accepted, ..first }, end, extent: end });
    Halt::Over
}

/// Runs `pass` on `input` with witnesses of its own, for a second pass over one match.
#[inline(never)]
pub(super) fn with_witnesses<R>(input: Input<'_>, pass: impl FnOnce(Input<'_>) -> R) -> R {
    pass(input.with_witnesses(&mut [Witness::NONE; 3 * MAX_DELIMITER_LOOPS + 4]))
}
