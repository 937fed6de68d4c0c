//! Lane tables of any size, behind one type. The kernels are compiled once for each size in use.

#![cfg_attr(not(since_rust_1_89), allow(unused_imports, unused_variables))]

use core::panic::RefUnwindSafe;

#[cfg(feature = "alloc")]
use {
    super::extract::{Extract, Stretch},
    super::matches::Matches,
    super::walk::{Walk, Window},
    crate::{machine::ClassMap, scan::vector::engine::Engine},
};

use super::tables::LaneTables;

/// A [`LaneTables`].
pub trait LaneGrammar: Sync + RefUnwindSafe {
    /// The mode of the token after one that ends in `state`.
    fn mode_after(&self, state: u8) -> u8;

    /// Whether the tables have `mode`.
    fn has_mode(&self, mode: u8) -> bool;

    /// Fills the window, which starts in `mode`, from `bytes`.
    #[cfg(feature = "alloc")]
    fn walk(&self, engine: Engine, window: &mut Window, bytes: &[u8], classes: &ClassMap, mode: u8);

    /// Lists the matches in `stretch`.
    #[cfg(feature = "alloc")]
    fn extract(&self, engine: Engine, stretch: Stretch<'_>, matches: &mut Matches);
}

impl<
        const STATES: usize,
        const CLASSES: usize,
        const SLOTS: usize,
        const STARTS: usize,
        const MODAL: bool,
    > LaneGrammar for LaneTables<STATES, CLASSES, SLOTS, STARTS, MODAL>
{
    fn mode_after(&self, state: u8) -> u8 {
        self.modes[usize::from(state) % STATES]
    }

    fn has_mode(&self, mode: u8) -> bool {
        mode < self.mode_count
    }

    #[cfg(feature = "alloc")]
    fn walk(
        &self,
        engine: Engine,
        window: &mut Window,
        bytes: &[u8],
        classes: &ClassMap,
        mode: u8,
    ) {
        #[cfg(since_rust_1_89)]
        engine.run(Walk { tables: self, window, bytes, classes, mode });
    }

    #[cfg(feature = "alloc")]
    fn extract(&self, engine: Engine, stretch: Stretch<'_>, matches: &mut Matches) {
        #[cfg(since_rust_1_89)]
        engine.run(Extract { tables: self, stretch, matches });
    }
}
