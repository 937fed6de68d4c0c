//! Scans of the automaton that the macro has built.

use super::guard::Guard;
use super::scanner::{Accepted, KeptScanner, Scan, Scanner};
use super::tables::{Role, StateId, Tables};
use super::text::Text;

/// The scanner of the packed tables, with `WORDS` words for its guard's sets of states.
#[derive(Clone, Copy)]
pub struct Eager<const WORDS: usize> {
    guard: Guard,
    sets: [u64; WORDS],
}

impl<const WORDS: usize> Scanner for Eager<WORDS> {
    fn scan(&mut self, tables: &Tables, text: Text<'_>, scan: &mut Scan) -> Option<()> {
        if const { WORDS == 0 } {
            return walk_alone(scan, tables, text);
        }
        resume(scan, tables, text, &mut self.guard, &mut self.sets)
    }

    fn record(&mut self, tables: &Tables, text: Text<'_>, scan: &Scan) {
        if const { WORDS > 0 } {
            self.guard.record(tables, text, scan, &mut self.sets);
        }
    }
}

impl<const WORDS: usize> KeptScanner for Eager<WORDS> {
    const NEW: Self = Self { guard: Guard::IDLE, sets: [0; WORDS] };

    #[inline(always)]
    fn doomed_until(&self) -> usize {
        if WORDS == 0 {
            0
        } else {
            self.guard.until()
        }
    }

    #[inline]
    fn forget_text(&mut self) {
        self.guard = Guard::IDLE;
    }
}

/// The words that [`AnySize`] has in place.
const IN_PLACE: usize = if cfg!(feature = "alloc") { 3 } else { 24 };

/// [`Eager`] for a lexer whose type does not know its grammar. Larger sets go on the heap; without
/// one, the states past the first 512 that linger are not guarded.
#[derive(Clone)]
pub struct AnySize {
    eager: Eager<IN_PLACE>,
    #[cfg(feature = "alloc")]
    larger: Option<alloc::boxed::Box<[u64]>>,
}

impl AnySize {
    fn parts(&mut self) -> (&mut Guard, &mut [u64]) {
        #[cfg(feature = "alloc")]
        if let Some(sets) = &mut self.larger {
            return (&mut self.eager.guard, sets);
        }
        (&mut self.eager.guard, &mut self.eager.sets)
    }
}

impl Scanner for AnySize {
    fn scan(&mut self, tables: &Tables, text: Text<'_>, scan: &mut Scan) -> Option<()> {
        let (guard, sets) = self.parts();
        resume(scan, tables, text, guard, sets)
    }

    fn record(&mut self, tables: &Tables, text: Text<'_>, scan: &Scan) {
        #[cfg(feature = "alloc")]
        if let (true, words) = (scan.is_long(), 3 * tables.lingering.div_ceil(64) as usize) {
            if words > IN_PLACE && self.larger.is_none() {
                self.larger = Some(alloc::vec![0; words].into());
            }
        }
        let (guard, sets) = self.parts();
        guard.record(tables, text, scan, sets);
    }
}

impl KeptScanner for AnySize {
    const NEW: Self = Self {
        eager: Eager::NEW,
        #[cfg(feature = "alloc")]
        larger: None,
    };

    #[inline(always)]
    fn doomed_until(&self) -> usize {
        self.eager.doomed_until()
    }

    #[inline]
    fn forget_text(&mut self) {
        self.eager.forget_text();
    }
}

fn resume(
    scan: &mut Scan,
    tables: &Tables,
    text: Text<'_>,
    guard: &mut Guard,
    sets: &mut [u64],
) -> Option<()> {
    if scan.pos == scan.start && guard.is_active() {
        scan.state = tables.entry(scan.entry);
        guard.begin_scan(tables, text, scan.start, sets);
    }
    if !guard.is_active() {
        return walk_alone(scan, tables, text);
    }
    walk(scan, tables, text, |scan, from| {
        let doomed = guard.dooms(tables, text, (from, scan.pos), scan.state, sets);
        doomed && scan.may_give_up(tables)
    })
}

fn walk_alone(scan: &mut Scan, tables: &Tables, text: Text<'_>) -> Option<()> {
    if scan.pos == scan.start {
        scan.state = tables.entry(scan.entry);
    }
    walk(scan, tables, text, |_, _| false)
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
