//! Scans of the automaton that the macro has built.

use super::input::Input;
use super::memo::FailureMemo;
use super::scan::{Halt, Scan};
use super::scanner::{KeptScanner, Scanner};
use super::tables::Tables;

/// The scanner of tables in which no scan can read without bound and then fail. It has no size, so
/// a lexer is the cheaper to make and to clone.
#[derive(Clone, Copy)]
pub struct WithoutMemo;

impl Scanner for WithoutMemo {
    fn scan(&mut self, tables: &Tables, input: Input<'_>, scan: &mut Scan) -> Option<()> {
        debug_assert_eq!(tables.memo_states, 0);
        scan.enter(tables);
        walk_to_end(scan, tables, input)
    }

    fn record(&mut self, _: &Tables, _: Input<'_>, _: &Scan) {}
}

impl KeptScanner for WithoutMemo {
    const NEW: Self = Self;

    #[inline(always)]
    fn is_new(&self) -> bool {
        true
    }

    #[inline(always)]
    fn failed_until(&self) -> usize {
        0
    }

    #[inline(always)]
    fn forget_text(&mut self) {}
}

/// The scanner of the packed tables, with `WORDS` words for the failure memo's sets of states.
#[derive(Clone, Copy)]
pub struct Eager<const WORDS: usize> {
    memo: FailureMemo,
    sets: [u64; WORDS],
}

impl<const WORDS: usize> Scanner for Eager<WORDS> {
    fn scan(&mut self, tables: &Tables, input: Input<'_>, scan: &mut Scan) -> Option<()> {
        resume(scan, tables, input, &mut self.memo, &mut self.sets)
    }

    fn record(&mut self, tables: &Tables, input: Input<'_>, scan: &Scan) {
        self.memo.record(tables, input, scan, &mut self.sets);
    }
}

impl<const WORDS: usize> KeptScanner for Eager<WORDS> {
    const NEW: Self = Self { memo: FailureMemo::OFF, sets: [0; WORDS] };

    #[inline(always)]
    fn is_new(&self) -> bool {
        self.memo == FailureMemo::OFF
    }

    #[inline(always)]
    fn failed_until(&self) -> usize {
        self.memo.until()
    }

    #[inline]
    fn forget_text(&mut self) {
        self.memo = FailureMemo::OFF;
    }
}

/// The words that [`AnySize`] has in place.
const IN_PLACE: usize = if cfg!(any(feature = "alloc", feature = "__hosted")) { 3 } else { 24 };

/// [`Eager`] for a lexer whose type does not know its grammar. Larger sets go on the heap; without
/// one, the memo tracks only its first 512 states.
#[derive(Clone)]
pub struct AnySize {
    eager: Eager<IN_PLACE>,
    #[cfg(any(feature = "alloc", feature = "__hosted"))]
    larger: Option<alloc::boxed::Box<[u64]>>,
}

impl AnySize {
    fn parts(&mut self) -> (&mut FailureMemo, &mut [u64]) {
        #[cfg(any(feature = "alloc", feature = "__hosted"))]
        if let Some(sets) = &mut self.larger {
            return (&mut self.eager.memo, sets);
        }
        (&mut self.eager.memo, &mut self.eager.sets)
    }
}

impl Scanner for AnySize {
    fn scan(&mut self, tables: &Tables, input: Input<'_>, scan: &mut Scan) -> Option<()> {
        let (memo, sets) = self.parts();
        resume(scan, tables, input, memo, sets)
    }

    fn record(&mut self, tables: &Tables, input: Input<'_>, scan: &Scan) {
        #[cfg(any(feature = "alloc", feature = "__hosted"))]
        if let (true, words) = (scan.is_long(), 3 * tables.memo_states.div_ceil(64) as usize) {
            if words > IN_PLACE && self.larger.is_none() {
                self.larger = Some(alloc::vec![0; words].into());
            }
        }
        let (memo, sets) = self.parts();
        memo.record(tables, input, scan, sets);
    }
}

impl KeptScanner for AnySize {
    const NEW: Self = Self {
        eager: Eager::NEW,
        #[cfg(any(feature = "alloc", feature = "__hosted"))]
        larger: None,
    };

    fn is_new(&self) -> bool {
        self.eager.is_new()
    }

    #[inline(always)]
    fn failed_until(&self) -> usize {
        self.eager.failed_until()
    }

    #[inline]
    fn forget_text(&mut self) {
        self.eager.forget_text();
    }
}

fn resume(
    scan: &mut Scan,
    tables: &Tables,
    input: Input<'_>,
    memo: &mut FailureMemo,
    sets: &mut [u64],
) -> Option<()> {
    scan.enter(tables);
    // A scan that has waited for input has passed all recorded failures.
    if scan.pos == scan.start && memo.until().max(scan.witnessed_until) != 0 {
        match memo.walk(tables, input, scan, sets) {
            Halt::AtLimit => {}
            halt => return (halt == Halt::Over).then_some(()),
        }
    }
    walk_to_end(scan, tables, input)
}

#[inline]
fn walk_to_end(scan: &mut Scan, tables: &Tables, input: Input<'_>) -> Option<()> {
    ((tables.walk)(input, scan, usize::MAX) == Halt::Over).then_some(())
}
