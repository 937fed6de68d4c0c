//! The fast path: what the direct-coded states call to read many bytes at once.

mod front;
mod keywords;
mod runs;
mod vector;

pub use front::{Block, BlockText, ByteFront, PieceFront};
pub use keywords::Keywords;
pub use runs::{char_width, run_until, run_until_pair, run_while};
pub use vector::{Lanes, Vector};

/// Entry `index` of a table of little-endian 16-bit numbers.
#[inline(always)]
fn short(table: &[u8], index: usize) -> u32 {
    u16::from_le_bytes(table.as_chunks().0[index]) as u32
}

/// The `N` bytes at `pos`, if there are so many.
#[inline(always)]
fn ahead<const N: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; N]> {
    let end = pos.wrapping_add(N);
    if pos < end && end <= bytes.len() {
        bytes[pos..end].first_chunk()
    } else {
        None
    }
}
