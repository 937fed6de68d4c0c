//! Reading tables and input without waste, in a debug build too.

/// Entry `index` of a table of little-endian 16-bit numbers. `FAST` is false where the calling
/// crate is not optimised.
#[inline(always)]
pub(super) fn short<const FAST: bool>(table: &[u8], index: usize) -> u32 {
    if FAST {
        u16::from_le_bytes(*crate::text::array(table, index)) as u32
    } else {
        (table[2 * index + 1] as u32) << 8 | table[2 * index] as u32
    }
}

/// The `N` bytes at `pos`, if there are so many.
#[inline(always)]
pub(super) fn ahead<const N: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; N]> {
    if pos > bytes.len() {
        crate::text::cold_path();
        return None;
    }
    bytes[pos..].first_chunk()
}
