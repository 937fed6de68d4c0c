//! The witnesses of matches that were given back, as in `../witness.rs`. States do not last here, so each holds
//! its positions, and moves with a later scan character by character.

use alloc::vec::Vec;

use super::states::States;
use crate::machine::input::Input;
use crate::machine::scan::{Accepted, Scan};
use crate::machine::tables::Tables;

/// A scan whose `last` match was given back, with its positions at the offset `at`.
#[derive(Clone)]
struct Witness {
    kernel: Vec<u32>,
    at: usize,
    last: Accepted,
}

#[derive(Clone, Default)]
pub(super) struct Witnesses {
    kept: Vec<Witness>,
    /// Copies that move with the current scan.
    moving: Vec<Witness>,
    spare: Vec<u32>,
    /// None of their scans has read past this offset.
    pub extent: usize,
}

impl Witnesses {
    /// The offset by which all their matches have ended, or zero if there is none.
    pub fn until(&self) -> usize {
        self.kept.iter().map(|witness| witness.last.end).max().unwrap_or(0)
    }

    pub fn are_moving(&self) -> bool {
        !self.moving.is_empty()
    }

    /// Makes a witness of `scan`, which is over and has begun in `kernel`.
    pub fn add(&mut self, kernel: &[u32], scan: &Scan) {
        self.kept.extend(scan.accepted.map(|last| Witness {
            kernel: kernel.into(),
            at: scan.start,
            last,
        }));
        self.extent = self.extent.max(scan.pos);
    }

    /// Moves them on to the `start` of a scan, and drops those that have become of no use or alike.
    pub fn begin_scan(
        &mut self,
        states: &mut States,
        tables: &Tables,
        input: Input<'_>,
        start: usize,
    ) {
        self.kept.retain(|witness| (witness.at..witness.last.end).contains(&start));
        self.moving.clear();
        for mut witness in self.kept.drain(..) {
            while witness.at < start {
                witness.at += states.step_all(
                    tables,
                    input,
                    witness.at,
                    &mut witness.kernel,
                    &mut self.spare,
                );
            }
            if self.moving.iter().all(|other| other.kernel != witness.kernel) {
                self.moving.push(witness);
            }
        }
        self.kept.clone_from(&self.moving);
    }

    /// If one has been where `scan` is after its latest character: gives `scan` that one's match, and says so.
    pub fn share(
        &mut self,
        states: &mut States,
        tables: &Tables,
        input: Input<'_>,
        scan: &mut Scan,
    ) -> bool {
        self.moving.retain(|witness| scan.pos <= witness.last.end);
        for witness in &mut self.moving {
            witness.at +=
                states.step_all(tables, input, witness.at, &mut witness.kernel, &mut self.spare);
            if witness.kernel == states.kernel(scan.state) {
                (scan.accepted, scan.pos) = (Some(witness.last), witness.last.end);
                return true;
            }
        }
        false
    }
}
