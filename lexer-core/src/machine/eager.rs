//! Scans of the automaton that the macro has built.

use super::guard::Guard;
use super::scanner::{Accepted, KeptScanner, Scan, Scanner};
use super::tables::{Recovery, Role, StateId, Tables, Text};

/// The scanner of the packed tables, with `WORDS` words for its guard's sets of states.
#[derive(Clone, Copy)]
pub struct Eager<const WORDS: usize> {
    guard: Guard,
    sets: [u64; WORDS],
}

impl<const WORDS: usize> Scanner for Eager<WORDS> {
    fn scan(&mut self, tables: &Tables, text: Text<'_>, scan: &mut Scan) -> Option<()> {
        resume(scan, tables, text, &mut self.guard, &mut self.sets)
    }

    fn record(&mut self, tables: &Tables, text: Text<'_>, scan: &Scan) {
        self.guard.record(tables, text, scan, &mut self.sets);
    }
}

impl<const WORDS: usize> KeptScanner for Eager<WORDS> {
    const NEW: Self = Self { guard: Guard::IDLE, sets: [0; WORDS] };

    #[inline(always)]
    fn doomed_until(&self) -> usize {
        self.guard.until()
    }

    #[inline]
    fn forget_text(&mut self) {
        self.guard = Guard::IDLE;
    }
}

fn resume(
    scan: &mut Scan,
    tables: &Tables,
    text: Text<'_>,
    guard: &mut Guard,
    sets: &mut [u64],
) -> Option<()> {
    if scan.pos == scan.start {
        scan.state = tables.entry(scan.entry);
        if guard.is_active() {
            guard.begin_scan(tables, text, scan.start, sets);
        }
    }
    if guard.is_active() {
        walk(scan, tables, text, |scan, from| {
            let doomed = guard.dooms(tables, text, (from, scan.pos), scan.state, sets);
            // A prefix error needs the true place of failure, and consumes all up to it.
            doomed && (scan.accepted.is_some() || tables.recovery != Recovery::Prefix)
        })
    } else {
        walk(scan, tables, text, |_, _| false)
    }
}

/// Reads on until the automaton dies or `give_up`, given the last character's offset, says so.
#[inline(always)]
fn walk(
    scan: &mut Scan,
    tables: &Tables,
    text: Text<'_>,
    mut give_up: impl FnMut(&Scan, usize) -> bool,
) -> Option<()> {
    loop {
        let from = scan.pos;
        let (state, role) = tables.settle(scan.state, text, from)?;
        if let Role::Accept { action, last } = role {
            scan.accepted = Some(Accepted { state, action, end: from });
            if last || scan.is_probe {
                return Some(());
            }
        }
        if from == text.bytes.len() {
            return (!text.partial || state == StateId::DEAD).then_some(());
        }
        let (class, width) = tables.classes.at(text.bytes, from);
        let next = tables.step(state, class);
        if next == StateId::DEAD {
            return Some(());
        }
        scan.state = next;
        scan.pos += width;
        if give_up(scan, from) {
            return Some(());
        }
    }
}
