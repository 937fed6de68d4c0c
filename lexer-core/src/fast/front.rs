//! The commonest tokens, found before any state runs. Mispredicted branches are what lexing
//! costs, so these use few. The macro's `plan::front` builds their tables.
//!
//! A front gives a match as its start, end and action; or else the offset, past any skipped
//! blanks, from which the direct-coded states must go on.

use super::vector::{Lanes, Vector, WIDTH};
use super::{ahead, short, Keywords};
use crate::driver::View;

type Found = Result<(usize, usize, u32), usize>;

/// The bytes that one [`Block`] describes.
pub(super) const BLOCK: usize = 64;
/// In an entry: the token takes the byte after its piece too. All greater entries mean no token.
const ONE_MORE: u32 = 0x4000;

/// A block's bytes, and enough after them to load a word that starts at any.
pub type BlockText = [u8; BLOCK + WIDTH];

/// Where tokens can start and end in 64 bytes of input, as a bit for each.
#[derive(Clone, Copy)]
pub struct Block {
    base: usize,
    /// The first byte of each piece, and any other that is not a skipped blank.
    solid: u64,
    /// The last byte of each piece.
    ends: u64,
}

impl Block {
    /// Describes nothing.
    pub(crate) const EMPTY: Self = Self { base: 0, solid: 0, ends: 0 };
    pub(crate) const NO_TEXT: &'static BlockText = &[0; BLOCK + WIDTH];

    /// The text that this block describes, which is in `bytes`.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn text<'s>(&self, bytes: &'s [u8]) -> &'s BlockText {
        ahead(bytes, self.base).unwrap_or(Self::NO_TEXT)
    }
}

/// The front of a grammar that has words.
///
/// It cuts the input into *pieces*: runs within one set of bytes, such as a name, and single
/// bytes. That takes only masks, which serve for a whole block, so the next token's place does
/// not wait for this one's kind. A table then says, from a piece's first byte and the byte after
/// it, whether the piece is a token, and which.
pub struct PieceFront<const ENTRY_BYTES: usize> {
    /// By first byte, then by whether the piece is longer: where its row starts, in two bytes.
    pub rows: [u8; 1024],
    /// By the byte after the piece: its place in a row.
    pub columns: [u8; 256],
    /// The rows, two bytes to an entry.
    pub entries: [u8; ENTRY_BYTES],
}

impl<const ENTRY_BYTES: usize> PieceFront<ENTRY_BYTES> {
    /// `masks` selects the skipped blanks, and each set of bytes that make runs.
    #[inline(always)]
    pub fn find<'s, const RUNS: usize>(
        &self,
        view: &mut View<'_, 's>,
        keywords: Option<&Keywords>,
        masks: impl Fn(Lanes) -> (u16, [u16; RUNS]),
    ) -> Found {
        let (pos, block) = (*view.end, &mut view.blocks[0]);
        let offset = pos.wrapping_sub(block.base);
        let unread = u64::MAX << (offset % BLOCK);
        let (solid, ends) = if offset < BLOCK && block.ends & unread != 0 {
            (block.solid & unread, block.ends & unread)
        } else {
            let Some(text) = ahead(view.bytes, pos) else {
                return Err(pos);
            };
            (*block, *view.block_text) = (describe(text, pos, masks), text);
            if block.ends == 0 {
                return Err(pos);
            }
            (block.solid, block.ends)
        };
        let text = *view.block_text;
        let first = (solid | ends).trailing_zeros() as usize;
        let last = ends.trailing_zeros() as usize;
        let (start, end) = (block.base + first, block.base + last + 1);
        let row = short(&self.rows, 2 * text[first] as usize + (first < last) as usize);
        let entry =
            short(&self.entries, row as usize + self.columns[text[last + 1] as usize] as usize);
        if entry >= ONE_MORE {
            return if entry < 2 * ONE_MORE {
                Ok((start, end + 1, entry - ONE_MORE))
            } else {
                Err(start)
            };
        }
        match (keywords, ahead(text, first)) {
            (Some(keywords), Some(word)) => Ok((
                start,
                end,
                keywords.look_up(word, last.wrapping_sub(first) % BLOCK + 1, entry),
            )),
            _ => Ok((start, end, entry)),
        }
    }
}

#[inline(always)]
fn describe<const RUNS: usize>(
    text: &BlockText,
    base: usize,
    masks: impl Fn(Lanes) -> (u16, [u16; RUNS]),
) -> Block {
    let (mut blank, mut runs, mut part) = (0, [0u64; RUNS], 0);
    let parts = text.as_chunks::<WIDTH>().0;
    while part < BLOCK / WIDTH {
        let (blank_here, runs_here) = masks(Lanes::load(&parts[part]));
        blank |= (blank_here as u64) << (WIDTH * part);
        let mut set = 0;
        while set < RUNS {
            runs[set] |= (runs_here[set] as u64) << (WIDTH * part);
            set += 1;
        }
        part += 1;
    }
    // The last byte's run may go on in the next block, so it ends nothing.
    let (mut open, mut set) = (blank | 1 << (BLOCK - 1), 0);
    while set < RUNS {
        open |= runs[set] & runs[set] >> 1;
        set += 1;
    }
    Block { base, solid: !blank, ends: !open }
}

/// The front of a grammar without words, such as a data format. Its branches predict well.
pub struct ByteFront {
    /// By byte: its action if it is a whole token, or else 254 for a skipped blank, or else 255.
    pub actions: &'static [u8; 256],
}

impl ByteFront {
    /// `skip_blanks` is the scan over blanks, if there are `BLANKS`.
    #[inline(always)]
    pub fn find<const BLANKS: bool>(
        &self,
        bytes: &[u8],
        pos: usize,
        skip_blanks: impl Fn(&[u8], usize) -> usize,
    ) -> Found {
        const BLANK: u8 = 254;
        let (mut start, length) = (pos, bytes.len());
        macro_rules! action_at_start {
            () => {
                if start < length {
                    self.actions[bytes[start] as usize]
                } else {
                    return Err(pos);
                }
            };
        }
        let mut action = action_at_start!();
        if BLANKS && action == BLANK {
            start += 1;
            action = action_at_start!();
            if action == BLANK {
                start = skip_blanks(bytes, start);
                action = action_at_start!();
            }
        }
        if action < BLANK {
            Ok((start, start + 1, action as u32))
        } else {
            Err(start)
        }
    }
}
