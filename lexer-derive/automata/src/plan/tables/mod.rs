//! The packed tables, which the runtime's `machine` reads.

mod advice;
mod classes;
pub(super) mod colouring;
mod column;
mod pack;
mod positions;
mod runs;

pub use classes::ClassMap;
pub use column::Column;
pub use pack::Packed;
pub use positions::{Lazy, PackedPositions};
