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

/// Fewer than 16 `bytes`, with zeros after them. Loads that overlap take the place of a loop.
#[inline(always)]
pub(super) fn padded(bytes: &[u8]) -> u128 {
    let length = bytes.len();
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let high = u64::from_le_bytes(last) >> 8 >> (8 * (15 - length));
        return u128::from(u64::from_le_bytes(first)) | u128::from(high) << 64;
    }
    let low = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(half)));
            first | last << (8 * (length - 4))
        }
        _ if length == 0 => 0,
        _ => [0, length / 2, length - 1]
            .iter()
            .fold(0, |all, &at| all | u64::from(bytes[at]) << (8 * at)),
    };
    low.into()
}
