//! The count of empty matches at one offset, which stops those that go round in a circle.

use crate::text::meter;

/// The most empty matches in a row that are counted. Tests use few, since each is a scan.
pub const MOST_EMPTIES: u8 = if meter::IS_ON { 8 } else { u8::MAX };

/// The empty matches since the lexer last read text. The count starts anew whenever the mode stack gets
/// shallower than it has been among them, so a stack of any depth can unwind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Empties {
    count: u8,
    least_depth: u16,
}

impl Empties {
    pub const NONE: Self = Self { count: 0, least_depth: 0 };

    /// Counts one that has left `depth` modes on the stack.
    #[inline]
    pub fn add(&mut self, depth: usize) {
        match self.count == 0 || depth < self.least_depth.into() {
            true => *self = Self { count: 1, least_depth: depth as u16 },
            false => self.count += u8::from(self.count < MOST_EMPTIES),
        }
    }

    /// Whether another would be one too many.
    #[inline]
    pub fn are_circling(self) -> bool {
        self.count == MOST_EMPTIES
    }
}
