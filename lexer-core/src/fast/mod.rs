//! The fast path: what the direct-coded states call to read many bytes at once.
//!
//! This code prefers plain indexing and `while` to slice methods and iterators, each of which is
//! several calls in a user's debug build.

mod block;
mod front;
mod keywords;
mod runs;
mod vector;
mod walk;

pub use block::Block;
pub use front::{ByteFront, PieceFront};
pub use keywords::Keywords;
pub use runs::{char_width, run_until, run_until_pair, run_while, run_wide};
pub use vector::{Lanes, Nibbles, Vector};
pub use walk::walk;

/// Unoptimised, each vector operation is a call, and the states are quicker on their own, a byte
/// at a time. This project's tests take the optimised paths, and keep their overflow checks.
const OPTIMISED: bool = !cfg!(debug_assertions) || cfg!(any(test, feature = "__testing"));

/// Entry `index` of a table of little-endian 16-bit numbers.
#[inline(always)]
fn short(table: &[u8], index: usize) -> u32 {
    if OPTIMISED {
        u16::from_le_bytes(table.as_chunks().0[index]) as u32
    } else {
        (table[2 * index + 1] as u32) << 8 | table[2 * index] as u32
    }
}

/// The `N` bytes at `pos`, if there are so many.
#[inline(always)]
fn ahead<const N: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; N]> {
    if pos > bytes.len() {
        core::hint::cold_path();
        return None;
    }
    bytes[pos..].first_chunk()
}
