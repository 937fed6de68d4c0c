//! The arrays of which the tables are made.

use crate::lean::Collect;

/// Numbers, to be stored in as few bytes each as the largest needs. The runtime's `Column` reads them.
pub struct Column(pub Vec<u32>);

impl FromIterator<u32> for Column {
    fn from_iter<I: IntoIterator<Item = u32>>(numbers: I) -> Self {
        Self(numbers.into_iter().collect_vec())
    }
}

impl Column {
    /// The bytes of each number.
    pub fn width(&self) -> usize {
        width_of(self.0.iter().copied().max().unwrap_or(0))
    }

    /// The bytes of all numbers.
    pub fn size(&self) -> usize {
        self.0.len() * self.width()
    }

    /// The numbers, little-endian, and padded so that the runtime can read four bytes at each.
    pub fn bytes(&self) -> Vec<u8> {
        let width = self.width();
        let mut bytes = vec![0; self.0.len() * width + 4 - width];
        let (numbers, output, mut at) = (&self.0[..], &mut bytes[..], 0);
        let size = numbers.len() * width;
        while at < size {
            output[at] = (numbers[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        bytes
    }
}

/// The bytes that `number` needs.
pub(super) fn width_of(number: u32) -> usize {
    number.max(1).ilog2() as usize / 8 + 1
}
