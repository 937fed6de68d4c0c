//! A scanner with room for witnesses.

use super::action::Action;
use super::input::Input;
use super::scan::{Scan, Witness};
use super::scanner::{KeptScanner, Scanner};
use super::tables::Tables;
use super::witness;

/// The scanner `S` with `COUNT` witnesses, for a grammar that can read without bound and then read that text again.
#[derive(Clone)]
pub struct Witnessed<S, const COUNT: usize> {
    scanner: S,
    witnesses: [Witness; COUNT],
    /// Each match that was given back has ended by this offset. Zero once the lexer is past them all.
    until: usize,
}

impl<S: Scanner, const COUNT: usize> Scanner for Witnessed<S, COUNT> {
    fn scan(&mut self, tables: &Tables, input: Input<'_>, scan: &mut Scan) -> Option<()> {
        if scan.start >= self.until {
            self.until = 0;
        }
        scan.witnessed_until = self.until;
        self.scanner.scan(tables, input.with_witnesses(&mut self.witnesses), scan)
    }

    fn record(&mut self, tables: &Tables, input: Input<'_>, scan: &Scan) {
        self.scanner.record(tables, input.with_witnesses(&mut self.witnesses), scan);
    }
}

impl<S: KeptScanner, const COUNT: usize> KeptScanner for Witnessed<S, COUNT> {
    const NEW: Self = Self { scanner: S::NEW, witnesses: [Witness::NONE; COUNT], until: 0 };
    const IS_LAZY: bool = S::IS_LAZY;

    fn is_new(&self) -> bool {
        self.scanner.is_new() && self.extent() == 0
    }

    #[inline(always)]
    fn failed_until(&self) -> usize {
        self.scanner.failed_until().max(self.until)
    }

    fn extent(&self) -> usize {
        self.witnesses.iter().map(|witness| witness.extent).fold(self.scanner.extent(), usize::max)
    }

    fn forget_text(&mut self) {
        self.scanner.forget_text();
        (self.witnesses, self.until) = ([Witness::NONE; COUNT], 0);
    }

    #[inline(always)]
    fn lend<'a>(&'a mut self, input: Input<'a>) -> Input<'a> {
        input.with_witnesses(&mut self.witnesses)
    }

    // The fast path may have found the match, so the scan is made again.
    fn remember(&mut self, tables: &Tables, input: Input<'_>, condition: u8, start: usize) {
        if S::IS_LAZY {
            return self.scanner.remember(
                tables,
                input.with_witnesses(&mut self.witnesses),
                condition,
                start,
            );
        }
        let mut scan = Scan::new(condition.into(), start, false);
        let Some(last) = self.scan(tables, input, &mut scan).and(scan.accepted) else { return };
        let (input, extent) = (input.with_witnesses(&mut self.witnesses), scan.pos);
        witness::advance(tables, input, input.witnesses(false), start);
        let scan = Scan { state: tables.entry(scan.entry), pos: start, ..scan };
        witness::keep(input.witnesses(false), Witness { scan, end: last.end, extent });
        self.until = self.until.max(last.end);
    }

    #[inline(always)]
    fn find(&self, tables: &Tables, input: Input<'_>, start: usize, entry: u8) -> (usize, Action) {
        self.scanner.find(tables, input, start, entry)
    }
}
