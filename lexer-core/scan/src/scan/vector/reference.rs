//! `Simd` a byte at a time. It is too slow to use, and lets tests run the lanes anywhere.

use core::array::from_fn;

use super::simd::{Row, Simd};

#[derive(Clone, Copy)]
pub struct Reference;

fn mask(test: impl Fn(usize) -> bool) -> u64 {
    (0..64).fold(0, |mask, at| mask | u64::from(test(at)) << at)
}

/// The members of `mask`, in order, and then zeros.
fn members<const N: usize>(mut mask: u64) -> [usize; N] {
    from_fn(|_| {
        let member = mask.trailing_zeros() as usize % 64;
        mask &= mask.wrapping_sub(1);
        member
    })
}

impl Simd for Reference {
    type Bytes = [u8; 64];

    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    fn load(self, bytes: &[u8; 64]) -> [u8; 64] {
        *bytes
    }

    fn unload(self, vector: [u8; 64]) -> [u8; 64] {
        vector
    }

    fn load_rows(self, rows: [&Row; 4]) -> [u8; 64] {
        from_fn(|at| rows[at / 16][at % 16])
    }

    fn unload_rows(self, vector: [u8; 64]) -> [Row; 4] {
        from_fn(|row| from_fn(|at| vector[16 * row + at]))
    }

    fn interleave(self, a: [u8; 64], b: [u8; 64]) -> [[u8; 64]; 2] {
        let both = [a, b];
        [0, 8].map(|half| from_fn(|at| both[at % 2][at / 16 * 16 + half + at % 16 / 2]))
    }

    fn look_up<const N: usize>(self, table: &[u8; N], index: [u8; 64]) -> [u8; 64] {
        from_fn(|at| table[index[at] as usize % N])
    }

    fn add(self, a: [u8; 64], b: [u8; 64]) -> [u8; 64] {
        from_fn(|at| a[at].wrapping_add(b[at]))
    }

    fn and(self, a: [u8; 64], b: [u8; 64]) -> [u8; 64] {
        from_fn(|at| a[at] & b[at])
    }

    fn high_bits(self, vector: [u8; 64]) -> u64 {
        mask(|at| vector[at] >= 0x80)
    }

    fn equal(self, a: [u8; 64], b: [u8; 64]) -> u64 {
        mask(|at| a[at] == b[at])
    }

    fn overlap(self, a: [u8; 64], b: [u8; 64]) -> u64 {
        mask(|at| a[at] & b[at] != 0)
    }

    fn select(self, mask: u64, yes: [u8; 64], no: [u8; 64]) -> [u8; 64] {
        from_fn(|at| if mask >> at & 1 == 1 { yes[at] } else { no[at] })
    }

    fn compress(self, mask: u64, vector: [u8; 64]) -> [u8; 64] {
        members(mask).map(|at| vector[at])
    }

    fn widen(self, row: Row, base: u32) -> [u32; 16] {
        row.map(|byte| base.wrapping_add(byte.into()))
    }

    fn join(self, low: [u8; 64], high: [u8; 64]) -> [u16; 64] {
        from_fn(|at| u16::from_le_bytes([low[at], high[at]]))
    }

    fn pairs(self, mask: u8, edges: &[u32; 16]) -> [[u32; 2]; 8] {
        members(mask.into()).map(|at| [edges[at], edges[at + 1]])
    }
}
