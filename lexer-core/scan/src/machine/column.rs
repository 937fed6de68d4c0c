//! The arrays of which the tables are made.

/// An array of little-endian numbers, each as narrow as the largest allows.
#[derive(Clone, Copy)]
pub struct Column {
    /// The numbers, padded so that four bytes can be read at each.
    bytes: &'static [u8],
    width: u8,
    mask: u32,
}

impl Column {
    /// A column whose numbers take `width` bytes each, from 1 to 4.
    pub const fn new(width: u8, bytes: &'static [u8]) -> Self {
        Self { bytes, width, mask: u32::MAX >> (32 - 8 * width) }
    }

    /// The number at `index`.
    #[cfg_attr(not(for_size), inline(always))]
    #[cfg_attr(for_size, inline(never))]
    pub fn get(&self, index: u32) -> u32 {
        let at = index as usize * self.width as usize;
        if self.width == 1 {
            return self.bytes[at] as u32;
        }
        match self.bytes[at..at + 4] {
            [a, b, c, d] => u32::from_le_bytes([a, b, c, d]) & self.mask,
            _ => unreachable!(),
        }
    }

    /// The number at `index`, for a column whose trailing zeros are left out.
    #[inline(always)]
    pub(crate) fn get_or_zero(&self, index: u32) -> u32 {
        let is_stored = index as usize * self.width as usize + 4 <= self.bytes.len();
        if is_stored {
            self.get(index)
        } else {
            0
        }
    }

    /// How many numbers there are.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> u32 {
        let width = usize::from(self.width);
        ((self.bytes.len() + width - 4) / width) as u32
    }

    /// How many numbers of a sorted column are at most `value`.
    pub fn rank(&self, value: u32) -> u32 {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = (low + high) / 2;
            if self.get(middle) <= value {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }
}
