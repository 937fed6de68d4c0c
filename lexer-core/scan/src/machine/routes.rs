//! Capture extraction for a short match, where the pattern has few positions and no anchor. It
//! gives what `captures.rs` gives, several times faster.
//!
//! A pass from the end finds, as a mask for each character, the positions that can read it and go
//! on to the end. A pass from the start then never has to turn back: it takes the first of its
//! choices that is in the mask.
//!
//! For `(a*)(ab)` on `aab`, call the positions 1, 2 and 3. Backwards, the masks are {3}, then {2},
//! then {1}. So at the second `a` the preferred choice, 1, is not in the mask, and 2 is taken.

use super::captures::ABSENT;
use super::classes::ClassMap;
use crate::text::Span;

/// A match must have fewer bytes than this, since its masks are on the stack.
const LONGEST: usize = 64;

/// The ways through a pattern. A mask has a bit for each position that reads, and the top one for
/// the end.
pub struct Routes {
    /// By class: the positions that read it.
    pub readers: &'static [u32],
    /// For each four bits of a mask, and each value of those: the positions that one of them can
    /// follow.
    pub leaders: &'static [[u32; 16]],
    /// The positions that the end can follow.
    pub last: u32,
    /// Choices in order of preference: the next position's bit, where its own choices start, and a bit
    /// for each slot that is written on the way. The first are those at the start.
    pub choices: &'static [(u32, u16, u16)],
}

impl Routes {
    /// The start and the end of each group in the match at `span`, unless that is long.
    #[inline(always)]
    pub fn extract_groups<const SLOTS: usize>(
        &self,
        classes: &ClassMap,
        bytes: &[u8],
        span: Span,
    ) -> Option<[usize; SLOTS]> {
        let text = bytes.get(span.clone()).filter(|text| text.len() < LONGEST)?;
        // By offset. A mask stays zero inside a character.
        let (mut masks, mut leading) = ([0; LONGEST], self.last);
        masks[text.len()] = 1 << 31;
        for (index, &byte) in text.iter().enumerate().rev() {
            if !classes.utf8 || byte & 0xC0 != 0x80 {
                let mask = leading & self.readers[classes.at(text, index).0 as usize];
                let leaders = self.leaders.iter().enumerate();
                leading =
                    leaders.fold(0, |all, (part, by)| all | by[(mask >> (4 * part) & 15) as usize]);
                masks[index % LONGEST] = mask;
            }
        }
        let (mut slots, mut at) = ([ABSENT; SLOTS], 0);
        for (index, &mask) in masks[..=text.len()].iter().enumerate().filter(|(_, &mask)| mask != 0)
        {
            let &(_, next, written) =
                self.choices[at..].iter().find(|choice| choice.0 & mask != 0)?;
            for (slot, offset) in slots.iter_mut().enumerate() {
                *offset = if written >> slot & 1 == 0 { *offset } else { span.start + index };
            }
            at = next.into();
        }
        Some(slots)
    }
}
