//! Sixty-four bytes at once, with look-ups in tables: what the lanes are written in.

/// Sixteen bytes of one lane.
pub type Row = [u8; 16];

/// Proof that the processor has a set of instructions, and the operations made of them. A mask
/// has a bit for each byte of a vector.
pub trait Simd: Copy {
    /// Sixty-four bytes.
    type Bytes: Copy;

    /// Calls `body`, compiled for these instructions if it is inlined.
    fn enable<R>(self, body: impl FnOnce() -> R) -> R;

    fn load(self, bytes: &[u8; 64]) -> Self::Bytes;

    fn unload(self, vector: Self::Bytes) -> [u8; 64];

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Bytes {
        self.load(&[byte; 64])
    }

    fn load_rows(self, rows: [&Row; 4]) -> Self::Bytes;

    fn unload_rows(self, vector: Self::Bytes) -> [Row; 4];

    /// Within each row, bytes from `a` and `b` by turns: of their first halves, and of their second.
    fn interleave(self, a: Self::Bytes, b: Self::Bytes) -> [Self::Bytes; 2];

    /// `table[index % N]` for each byte, where `N` is 64, 128 or 256.
    fn look_up<const N: usize>(self, table: &[u8; N], index: Self::Bytes) -> Self::Bytes;

    /// The sums, wrapping.
    fn add(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;

    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;

    fn high_bits(self, vector: Self::Bytes) -> u64;

    fn equal(self, a: Self::Bytes, b: Self::Bytes) -> u64;

    /// The bytes that have a bit in common.
    fn overlap(self, a: Self::Bytes, b: Self::Bytes) -> u64;

    fn select(self, mask: u64, yes: Self::Bytes, no: Self::Bytes) -> Self::Bytes;

    /// The bytes in `mask`, moved to the front, and then any others.
    fn compress(self, mask: u64, vector: Self::Bytes) -> Self::Bytes;

    /// `base` plus each byte of `row`, wrapping.
    fn widen(self, row: Row, base: u32) -> [u32; 16];

    /// The numbers with these `low` and `high` bytes.
    fn join(self, low: Self::Bytes, high: Self::Bytes) -> [u16; 64];

    /// `[edges[i], edges[i + 1]]` for each `i` in `mask`, and then any others.
    fn pairs(self, mask: u8, edges: &[u32; 16]) -> [[u32; 2]; 8];

    /// Hints that `place` will be needed.
    fn prefetch<V>(self, _place: *const V) {}
}
