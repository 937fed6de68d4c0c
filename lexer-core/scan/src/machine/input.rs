//! The input as far as it is known, and what lies beyond its ends.

use core::cell::Cell;

use super::opening::Opening;
use super::scan::Witness;
use crate::text::BYTE_ORDER_MARK;

/// How far a test may read for a delimiter of unbounded length. See `witness.rs`.
#[derive(Clone, Copy)]
pub(crate) enum Probing<'a> {
    /// A long probe gives no answer, as if it lacked input.
    Brief,
    /// A probe reads as far as it must. These witnesses, if any, keep that linear.
    Long(&'a [Cell<Witness>]),
}

/// What a scan must know of a source besides its bytes: mainly what lies beyond its ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edges {
    /// More input may follow.
    pub partial: bool,
    pub opening: Opening,
    /// The failure memo is on. The fast path does not consult it, and so must leave to the interpreter
    /// any scan that could read without bound and then fail.
    pub has_failures: bool,
}

impl Edges {
    /// The edges of a source that is the whole input.
    pub const WHOLE: Self = Self { partial: false, opening: Opening::Start, has_failures: false };

    /// `bytes` as an input with these edges.
    #[inline(always)]
    pub fn around(self, bytes: &[u8]) -> Input<'_> {
        Input { bytes, partial: self.partial, opening: self.opening, probing: Probing::Long(&[]) }
    }
}

/// A source with its [`Edges`].
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// The source.
    pub bytes: &'a [u8],
    pub partial: bool,
    pub opening: Opening,
    pub(crate) probing: Probing<'a>,
}

impl<'a> Input<'a> {
    /// This input for the fast path, which leaves long probes to the interpreter.
    #[inline(always)]
    pub fn briefly(self) -> Self {
        Self { probing: Probing::Brief, ..self }
    }

    /// This input with `witnesses` for its long probes.
    #[inline]
    pub(crate) fn with_witnesses(self, witnesses: &'a mut [Witness]) -> Self {
        Self { probing: Probing::Long(Cell::from_mut(witnesses).as_slice_of_cells()), ..self }
    }

    /// Whether long probes on this input would go without witnesses.
    #[inline(always)]
    pub(super) fn lacks_witnesses(self) -> bool {
        matches!(self.probing, Probing::Long([]))
    }

    /// The witnesses of the probes for delimiters, or else of the other scans. They are kept apart, since a scan
    /// makes probes as it moves, and a probe has stopped at its first match.
    #[inline(always)]
    pub(super) fn witnesses(self, of_probes: bool) -> &'a [Cell<Witness>] {
        let Probing::Long([_starved, finished @ ..]) = self.probing else { return &[] };
        let (probes, scans) = finished.split_at(finished.len() / 3 * 2);
        if of_probes {
            probes
        } else {
            scans
        }
    }

    /// The offset at which anchors see the start: after a byte-order mark, or else zero. No test
    /// looks before it.
    #[inline(always)]
    pub fn floor(self) -> usize {
        if matches!(self.opening, Opening::Mark) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        }
    }

    /// The byte before the floor, if the input does not start there.
    #[inline(always)]
    pub(crate) fn below_floor(self) -> Option<u8> {
        matches!(self.opening, Opening::LaterLine).then_some(b'\n')
    }
}
