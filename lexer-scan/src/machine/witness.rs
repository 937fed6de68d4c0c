//! Tests for a delimiter that can read without bound, in linear time.
//!
//! `until = r"\s*%\}"` asks before each character whether the delimiter starts there. In a long run
//! of blanks each such probe would read to the run's end. But the probe from the second blank is soon
//! in the same state, at the same offset, as the probe from the first was, and so must end as that
//! one did. A *witness* is a finished long probe: its verdict, and its state at one offset. A new
//! probe is compared with the witnesses at checkpoints, as a scan is with the failure memo.
//!
//! The fast path keeps no witnesses. It gives a probe `LONGEST_ROLLBACK` bytes, and leaves a longer
//! one to the interpreter.

use core::cell::Cell;

use super::action::Action;
use super::format::{LONGEST_ROLLBACK, MAX_DELIMITER_LOOPS};
use super::input::{Input, Probing};
use super::scan::{Halt, Scan};
use super::scanner::{KeptScanner, Scanner};
use super::state_id::StateId;
use super::state_id::Witness;
use super::tables::Tables;

/// The distance from a probe's start to its first comparison with the witnesses.
const FIRST_CHECKPOINT: usize = 8;

impl Witness {
    /// A free slot.
    pub const NONE: Self =
        Self { origin: (0, 0), state: StateId::DEAD, at: 0, end: 0, has_matched: false, extent: 0 };

    /// No probe that this slot has held has read past this offset.
    pub fn extent(&self) -> usize {
        self.extent
    }

    /// This witness moved on to `pos`, if its probe has passed that offset.
    fn moved_to(self, tables: &Tables, input: Input<'_>, pos: usize) -> Option<Self> {
        (self.state != StateId::DEAD && (self.at..=self.end).contains(&pos)).then(|| Self {
            state: tables.state_after(self.state, input, self.at, pos),
            at: pos,
            ..self
        })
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
    let mut probe = Scan::new(entry, start, true);
    probe.state = tables.entry(entry);
    let distance =
        if let Probing::Brief = input.probing { LONGEST_ROLLBACK } else { FIRST_CHECKPOINT };
    let checkpoint = tables.classes.after(input.bytes, start + distance);
    let mut halt = (tables.walk)(input, &mut probe, checkpoint);
    if halt == Halt::AtLimit {
        match input.probing {
            Probing::Brief => return None,
            Probing::Long([]) => halt = (tables.walk)(input, &mut probe, usize::MAX),
            Probing::Long([starved, finished @ ..]) => {
                return finish(tables, input, probe, starved, finished)
            }
        }
    }
    (halt == Halt::Over).then_some(probe.accepted.is_some())
}

/// Takes `probe` from its first checkpoint to its verdict, and makes a witness of it.
fn finish(
    tables: &Tables,
    input: Input<'_>,
    mut probe: Scan,
    starved: &Cell<Witness>,
    finished: &[Cell<Witness>],
) -> Option<bool> {
    let origin = (probe.entry, probe.start);
    let new = Witness { origin, state: probe.state, at: probe.pos, ..Witness::NONE };
    for slot in finished {
        slot.set(slot.get().moved_to(tables, input, new.at).unwrap_or(slot.get()));
    }
    let agrees = |witness: &Witness, probe: &Scan| {
        witness.moved_to(tables, input, probe.pos).is_some_and(|moved| moved.state == probe.state)
    };
    if let Some(known) = finished.iter().map(Cell::get).find(|known| agrees(known, &probe)) {
        return Some(known.has_matched);
    }
    let is_resumed = starved.get().origin == origin && starved.get().state != StateId::DEAD;
    if is_resumed {
        (probe.state, probe.pos) = (starved.get().state, starved.get().at);
    }
    let (end, has_matched) = loop {
        let checkpoint = tables.classes.after(input.bytes, 2 * probe.pos - probe.start);
        match (tables.walk)(input, &mut probe, checkpoint) {
            Halt::Over => {
                break probe.accepted.map_or((probe.pos, false), |last| (last.end, true));
            }
            Halt::Starved => {
                starved.set(Witness { state: probe.state, at: probe.pos, ..new });
                return None;
            }
            Halt::AtLimit => {}
        }
        if let Some(known) = finished.iter().map(Cell::get).find(|known| agrees(known, &probe)) {
            break (known.end, known.has_matched);
        }
    };
    // The least useful witness is one that says nothing of this place, or only what another says.
    let worth = |(index, slot): &(usize, &Cell<Witness>)| {
        let Witness { state, at, end, .. } = slot.get();
        let is_twin = |other: &Cell<Witness>| (other.get().state, other.get().at) == (state, at);
        (at == new.at && !finished[..*index].iter().any(is_twin), end)
    };
    if let Some((_, slot)) = finished.iter().enumerate().min_by_key(worth) {
        slot.set(Witness { end, has_matched, extent: slot.get().extent.max(end), ..new });
    }
    Some(has_matched)
}

/// Runs `pass` on `input` with witnesses of its own, for a second pass over one match.
#[inline(never)]
pub(super) fn with_witnesses<R>(input: Input<'_>, pass: impl FnOnce(Input<'_>) -> R) -> R {
    pass(input.with_witnesses(&mut [Witness::NONE; MAX_DELIMITER_LOOPS + 2]))
}

/// The scanner `S` with `COUNT` witnesses, for a grammar that has an unbounded delimiter.
#[derive(Clone)]
pub struct Witnessed<S, const COUNT: usize> {
    scanner: S,
    witnesses: [Witness; COUNT],
}

impl<S: Scanner, const COUNT: usize> Scanner for Witnessed<S, COUNT> {
    fn scan(&mut self, tables: &Tables, input: Input<'_>, scan: &mut Scan) -> Option<()> {
        self.scanner.scan(tables, input.with_witnesses(&mut self.witnesses), scan)
    }

    fn record(&mut self, tables: &Tables, input: Input<'_>, scan: &Scan) {
        self.scanner.record(tables, input.with_witnesses(&mut self.witnesses), scan);
    }
}

impl<S: KeptScanner, const COUNT: usize> KeptScanner for Witnessed<S, COUNT> {
    const NEW: Self = Self { scanner: S::NEW, witnesses: [Witness::NONE; COUNT] };
    const IS_LAZY: bool = S::IS_LAZY;

    fn is_new(&self) -> bool {
        self.scanner.is_new() && self.extent() == 0
    }

    #[inline(always)]
    fn failed_until(&self) -> usize {
        self.scanner.failed_until()
    }

    fn extent(&self) -> usize {
        self.witnesses.iter().map(Witness::extent).fold(self.scanner.extent(), usize::max)
    }

    fn forget_text(&mut self) {
        self.scanner.forget_text();
        self.witnesses = [Witness::NONE; COUNT];
    }

    #[inline(always)]
    fn find(&self, tables: &Tables, input: Input<'_>, start: usize, entry: u8) -> (usize, Action) {
        self.scanner.find(tables, input, start, entry)
    }
}
