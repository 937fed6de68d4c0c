//! A block of input cut into *pieces*: runs within one set of bytes, such as a name, and single
//! bytes. That takes only masks, so a token's place does not wait for the previous one's kind.

use super::ahead;
use super::vector::{Lanes, Nibbles, Vector, Wide, WIDTH};

/// The bytes that one [`Block`] describes.
pub(super) const BLOCK: usize = 64;
/// Fewer bytes than this at the end of the input are not worth a block.
const MIN_TAIL: usize = 4;

/// Where tokens can start and end in 64 bytes of input, as a bit for each.
#[derive(Clone, Copy)]
pub struct Block {
    pub(super) base: usize,
    /// The bytes that are not skipped blanks.
    pub(super) solid: u64,
    /// The last byte of each piece.
    pub(super) ends: u64,
    /// The bytes, and enough after them to load a word that starts at any. Zero past the input.
    pub(super) text: [u8; BLOCK + WIDTH],
    /// Asked for with the first whole block, so that a short input does not pay for asking.
    wide: Option<Wide>,
}

impl Block {
    /// Describes nothing.
    pub(crate) const EMPTY: Self =
        Self { base: 0, solid: 0, ends: 0, text: [0; BLOCK + WIDTH], wide: None };

    /// Call when the source changes.
    #[inline(always)]
    pub(crate) fn forget(&mut self) {
        self.ends = 0;
    }

    /// Describes the text at `pos`. The first of the sets is the skipped blanks, and the others
    /// make runs. They come twice: as `nibbles` if they have that form, and as `select`.
    #[inline(always)]
    pub(super) fn describe<const SETS: usize>(
        &mut self,
        bytes: &[u8],
        pos: usize,
        partial: &bool,
        nibbles: Option<&[Nibbles; SETS]>,
        select: impl Fn(Lanes) -> [u16; SETS],
    ) {
        let text = ahead::<{ BLOCK + WIDTH }>(bytes, pos);
        let (Some(wide), Some(text), Some(nibbles)) = (self.wide, text, nibbles) else {
            return self.describe_by_lanes(bytes, pos, partial, select);
        };
        self.base = pos;
        wide.select(&text.as_chunks().0[0], nibbles, move |masks| {
            self.text = *text;
            self.cut(masks, u64::MAX, true);
        });
    }

    #[inline(never)]
    fn describe_by_lanes<const SETS: usize>(
        &mut self,
        bytes: &[u8],
        pos: usize,
        partial: &bool,
        select: impl Fn(Lanes) -> [u16; SETS],
    ) {
        let (present, goes_on) = if let Some(text) = ahead(bytes, pos) {
            (self.text, self.wide) = (*text, Wide::detect());
            (u64::MAX, true)
        } else {
            let Some(rest) = bytes.get(pos..).filter(|rest| rest.len() >= MIN_TAIL) else {
                return self.forget();
            };
            self.text = Self::EMPTY.text;
            self.text[..rest.len()].copy_from_slice(rest);
            (u64::MAX >> BLOCK.saturating_sub(rest.len()), *partial || rest.len() > BLOCK)
        };
        let (parts, mut masks, mut part) = (self.text.as_chunks::<WIDTH>().0, [0; SETS], 0);
        while part < BLOCK / WIDTH {
            let (selected, mut set) = (select(Lanes::load(&parts[part])), 0);
            while set < SETS {
                masks[set] |= (selected[set] as u64) << (WIDTH * part);
                set += 1;
            }
            part += 1;
        }
        self.base = pos;
        self.cut(masks, present, goes_on);
    }

    /// `present` has the bytes that are input. If that `goes_on`, so may the last one's piece.
    #[inline(always)]
    fn cut<const SETS: usize>(&mut self, masks: [u64; SETS], present: u64, goes_on: bool) {
        let (mut open, mut set) = (masks[0], 1);
        while set < SETS {
            open |= masks[set] & (masks[set] & present) >> 1;
            set += 1;
        }
        (self.solid, self.ends) = (!masks[0], present >> goes_on as u32 & !open);
    }
}
