//! The commonest tokens, found before any state runs. Mispredicted branches are what lexing
//! costs, so these use few. The macro's `plan::front` builds their tables.
//!
//! A front gives a match as its start, end and action; or else the offset, past any skipped
//! blanks, from which the direct-coded states must go on.

use super::block::{Block, BLOCK};
use super::bytes::{ahead, short};
use super::keywords::Keywords;
use super::vector::{Lanes, Nibbles};
use crate::machine::action::{EXACT, FAILED};
use crate::machine::Edges;

/// Loads a source when it is called. Most tokens need only a block, and a slice that had been loaded
/// for the others would hold two registers.
pub type LazyBytes<'a> = &'a dyn Fn() -> &'a [u8];

/// The lexer as the fast path sees it.
pub struct View<'a> {
    /// The source.
    pub bytes: LazyBytes<'a>,
    /// The start of the span.
    pub start: &'a mut usize,
    /// The end of the span.
    pub end: &'a mut usize,
    /// The start condition: the mode, unless `after` divides it.
    pub condition: u8,
    /// What lies beyond the source, left in memory until a rare path needs it.
    pub edges: &'a Edges,
    /// False while the exact path must do the work. The blocks are then empty.
    pub is_direct: &'a bool,
    /// Room for the fronts' blocks.
    pub blocks: &'a mut [Block],
}

type Found = Result<(usize, usize, u32), usize>;

/// In an entry: the token takes the byte after its piece too.
const ONE_MORE: u32 = 0x4000;
/// In an entry: the token leaves its piece's last byte. Entries with both bits mean no token.
const ONE_LESS: u32 = 0x8000;
/// As an entry: no token starts with the piece's first byte.
const STRAY: u32 = 0xFFFE;

/// By a token's first byte, a bit for each of the block's runs that it can be the prefix of. Then, by
/// the second byte, the bit of its run. Where both have a bit, the two pieces count as one.
type Joins = [u8; 512];

/// The front of a grammar that has words. A table says, from the first byte of a block's next
/// piece and the byte after that piece, whether it is a token, and which.
pub struct PieceFront<const ROW_BYTES: usize, const ENTRY_BYTES: usize> {
    /// By the set of the byte before a piece or the bit of its join, then its first byte: where its row starts, in two bytes.
    pub rows: [u8; ROW_BYTES],
    /// By the byte after the piece: its place in a row.
    pub columns: [u8; 256],
    /// The rows. Each place has two entries of two bytes: for a piece of one byte, and of more.
    pub entries: [u8; ENTRY_BYTES],
}

impl<const ROW_BYTES: usize, const ENTRY_BYTES: usize> PieceFront<ROW_BYTES, ENTRY_BYTES> {
    /// `block` is this mode's index among the view's blocks. `behind` has the set of each byte that
    /// may come before a token, if a test looks there. The last two arguments are for
    /// `Block::describe`. Without `BLANKS`, the first set is empty; only then can there be `joins`.
    #[inline(always)]
    #[allow(clippy::too_many_arguments)] // Each must be a constant where this is inlined.
    pub fn find<const FAST: bool, const BLANKS: bool, const SETS: usize>(
        &self,
        view: &mut View<'_>,
        block: usize,
        behind: Option<&[u8; 256]>,
        joins: Option<&Joins>,
        keywords: Option<&Keywords>,
        nibbles: Option<&[Nibbles; SETS]>,
        select: impl Fn(Lanes) -> [u16; SETS],
    ) -> Found {
        if !FAST {
            return if *view.is_direct {
                Err(*view.end)
            } else {
                Ok((*view.end, *view.end, EXACT))
            };
        }
        let (pos, block) = (*view.end, &mut view.blocks[block]);
        let offset = pos.wrapping_sub(block.base);
        let unread = u64::MAX << (offset % BLOCK);
        let mut join = join_at(joins, block, offset % BLOCK);
        let unpassed = unread << (join != 0) as u32;
        let (solid, ends, offset) = if offset < BLOCK && block.ends & unpassed != 0 {
            (block.solid & unread, block.ends & unpassed, offset)
        } else {
            crate::text::cold_path();
            let bytes = (view.bytes)();
            if pos >= bytes.len() || !*view.is_direct {
                return Ok((pos, pos, EXACT));
            }
            block.describe(bytes, pos, view.edges.partial, nibbles, select);
            if behind.is_some() {
                block.look_behind(bytes);
            }
            join = join_at(joins, block, 0);
            let ends = block.ends & !((join != 0) as u64);
            if ends == 0 {
                return Err(
                    block.base + if BLANKS { block.solid.trailing_zeros() as usize } else { 0 }
                );
            }
            (block.solid, ends, 0)
        };
        let first = if BLANKS { (solid | ends).trailing_zeros() as usize } else { offset };
        let last = ends.trailing_zeros() as usize;
        let (start, end) = (block.base + first, block.base + last + 1);
        let set = behind.map_or(join, |sets| sets[block.byte_before(first) as usize] as usize);
        let row = short::<true>(&self.rows, 256 * set + block.text[first] as usize);
        let column = self.columns[block.text[last + 1] as usize];
        let entry =
            short::<true>(&self.entries, row as usize + column as usize + (first < last) as usize);
        if entry >= ONE_MORE {
            crate::text::cold_path();
            // Past the end of the input, the block's padding has stood in for that byte.
            return if entry < ONE_LESS && end < (view.bytes)().len() {
                Ok((start, end + 1, entry - ONE_MORE))
            } else if entry & ONE_MORE == 0 {
                Ok((start, end - 1, entry - ONE_LESS))
            } else if entry == STRAY {
                Ok((start, start, FAILED))
            } else {
                Err(start)
            };
        }
        match (keywords, ahead(&block.text, first)) {
            (Some(keywords), Some(word)) => {
                Ok((start, end, keywords.look_up::<true>(word, BLOCK - 1 + first - last, entry)))
            }
            _ => Ok((start, end, entry)),
        }
    }
}

#[inline(always)]
fn join_at(joins: Option<&Joins>, block: &Block, offset: usize) -> usize {
    let Some(joins) = joins else { return 0 };
    (joins[block.text[offset] as usize] & joins[256 + block.text[offset + 1] as usize] & 7) as usize
}

/// The front of a grammar without words, such as a data format. Its branches predict well.
pub struct ByteFront {
    /// By byte: its action if it is a whole token, or else 254 for a skipped blank, or else 255.
    pub actions: &'static [u8; 256],
    /// The actions in the table are below this one. Knowing so spares the caller a test.
    pub limit: u8,
}

impl ByteFront {
    /// `skip_blanks` is the scan over blanks, if there are `BLANKS`.
    #[inline(always)]
    pub fn find<const BLANKS: bool>(
        &self,
        view: &View<'_>,
        skip_blanks: impl Fn(&[u8], usize) -> usize,
    ) -> Found {
        const BLANK: u8 = 254;
        let (bytes, pos) = ((view.bytes)(), *view.end);
        if !*view.is_direct {
            crate::text::cold_path();
            return Ok((pos, pos, EXACT));
        }
        macro_rules! return_unless_blank {
            ($start:ident) => {
                if $start >= bytes.len() {
                    crate::text::cold_path();
                    return Ok(($start, $start, EXACT));
                }
                let action = self.actions[bytes[$start] as usize];
                if action < self.limit {
                    return Ok(($start, $start + 1, action as u32));
                }
                if !BLANKS || action != BLANK {
                    return Err($start);
                }
            };
        }
        return_unless_blank!(pos);
        let second = pos + 1;
        return_unless_blank!(second);
        let start = skip_blanks(bytes, second);
        return_unless_blank!(start);
        Err(start)
    }
}
