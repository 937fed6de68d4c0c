//! The *prefilter* finds the commonest tokens before any state of the automaton runs.
//!
//! What lexing costs is mispredicted branches: which token is this, and how long is it? The block
//! prefilter answers both without a branch. A [`Block`] has cut 64 bytes into *pieces*, each a run
//! of one set of bytes, such as letters, or a single other byte. A table then says, from a piece's
//! first byte, its length (one, or more) and the byte after it, whether it is a whole token:
//!
//! ```text
//! text     if x<=1.5
//! solid    11.111111    the bytes that are not skipped blanks
//! ends     .1.111111    the last byte of each piece
//!
//! piece  next byte   the table's entry
//! if     blank       Name, which the keyword table then turns into If
//! x      <           Name
//! <      =           LessEqual plus ONE_MORE: the token takes the next byte too
//! 1      .           UNDECIDED: the direct-coded states go on from the 1
//! ```
//!
//! The macro's `plan/prefilter` derives those tables from the automaton. A grammar without words,
//! such as JSON, has the simpler [`BytePrefilter`].

use super::block::Block;
use super::bytes::{ahead, short};
use super::keywords::Keywords;
use super::vector::{NativeVector, Nibbles};
use crate::machine::format::prefilter::{self as entries, BLANK_BYTE, BLOCK};
use crate::machine::{Action, Edges};

const ONE_MORE: u32 = entries::ONE_MORE as u32;
const ONE_LESS: u32 = entries::ONE_LESS as u32;
const STRAY: u32 = entries::STRAY as u32;

/// Gives the source's bytes when it is called. Most tokens need only a block, and a slice that had
/// been loaded for the others would hold two registers.
pub type LazyBytes<'a> = &'a dyn Fn() -> &'a [u8];

/// The lexer as the fast path sees it.
pub struct View<'a> {
    /// The source.
    pub bytes: LazyBytes<'a>,
    /// The start of the span.
    pub start: &'a mut usize,
    /// The end of the span, where the search for the next match starts.
    pub end: &'a mut usize,
    /// The start condition: the mode, unless `after` divides it.
    pub condition: u8,
    /// What lies beyond the source. It is left in memory until a rare path needs it.
    pub edges: &'a Edges,
    /// The blocks of the grammar's prefilters.
    pub blocks: &'a mut [Block],
}

/// What a prefilter has found.
pub enum Prefiltered {
    /// A match, as its start, its end and its action. That may be `INTERPRET` or `FAILED`.
    Match(usize, usize, Action),
    /// The direct-coded states must go on from this offset, which is past any skipped blanks.
    Undecided(usize),
}

/// Lets a *prefix* of one byte count as one piece with the run after it, as in `" ?[a-z]+"`. The first
/// half has, by a token's first byte, a bit for each run of which it can be the prefix. The second
/// has, by the token's second byte, the bit of that byte's run.
type Joins = [u8; 512];

/// The tables of the prefilter for a grammar that has words. Each number takes two bytes, but for
/// those of `columns`.
pub struct BlockPrefilter<const ROW_BYTES: usize, const ENTRY_BYTES: usize> {
    /// Where a piece's row starts in `entries`. There is a page of 256, by the piece's first byte,
    /// for each set of bytes that can come before it, or else for each value of its join.
    pub rows: [u8; ROW_BYTES],
    /// By the byte after the piece: its place in a row.
    pub columns: [u8; 256],
    /// The rows. Each place has two entries: for a piece of one byte, and for a longer one.
    pub entries: [u8; ENTRY_BYTES],
}

impl<const ROW_BYTES: usize, const ENTRY_BYTES: usize> BlockPrefilter<ROW_BYTES, ENTRY_BYTES> {
    /// Finds the next match, if the next piece decides it.
    ///
    /// - `FAST` says that the calling crate is optimised. If not, the states are quicker alone.
    /// - `BLANKS` says that the first of the `SETS` has skipped blanks. It excludes `joins`.
    /// - `block` is the index of this prefilter's block in the view.
    /// - `behind` gives, by the byte before a token, its page of `rows`, if a test looks there.
    /// - `nibbles` and `select` are the sets, in the two forms that `Block::describe` takes.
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
        select: impl Fn(NativeVector) -> [u16; SETS],
    ) -> Prefiltered {
        let pos = *view.end;
        if !FAST {
            return Prefiltered::Undecided(pos);
        }
        debug_assert!(joins.is_none() || !BLANKS && behind.is_none());

        // Mask out what lies before `pos`, and describe a new block if no piece is left. A prefix
        // ends a piece of its own, and to join it to the next, that end is masked out too.
        let block = &mut view.blocks[block];
        let offset = pos.wrapping_sub(block.base);
        let unread = u64::MAX << (offset % BLOCK);
        let mut join = join_at(joins, block, offset % BLOCK);
        let may_end = unread << (join != 0) as u32;
        let (solid, ends, offset) = if offset < BLOCK && block.ends & may_end != 0 {
            (block.solid & unread, block.ends & may_end, offset)
        } else {
            crate::text::cold_path();
            let bytes = (view.bytes)();
            if pos >= bytes.len() {
                return Prefiltered::Match(pos, pos, Action::INTERPRET);
            }
            block.describe(bytes, pos, view.edges.partial, nibbles, select);
            if behind.is_some() {
                block.save_byte_before(bytes);
            }
            join = join_at(joins, block, 0);
            let ends = block.ends & !((join != 0) as u64);
            if ends == 0 {
                // One piece, or one run of blanks, fills the whole block.
                let blanks = if BLANKS { block.solid.trailing_zeros() as usize } else { 0 };
                return Prefiltered::Undecided(block.base + blanks);
            }
            (block.solid, ends, 0)
        };

        // The piece goes from the first solid byte to the first end. Every end is solid, so adding
        // `ends` changes nothing, but it shows the optimiser that some bit is set.
        debug_assert_eq!(ends & !solid, 0, "a blank ends no piece");
        let first = if BLANKS { (solid | ends).trailing_zeros() as usize } else { offset };
        let last = ends.trailing_zeros() as usize;
        let (start, end) = (block.base + first, block.base + last + 1);
        debug_assert!(pos <= start && start < end && end <= (view.bytes)().len());

        // Look the piece up.
        let page = behind.map_or(join, |pages| pages[block.byte_before(first) as usize] as usize);
        let row = short::<true>(&self.rows, 256 * page + block.text[first] as usize);
        let column = self.columns[block.text[last + 1] as usize];
        let entry =
            short::<true>(&self.entries, row as usize + column as usize + (first < last) as usize);
        if entry >= ONE_MORE {
            crate::text::cold_path();
            // At the end of the input the byte after the piece was padding, which no token can take.
            return if entry < ONE_LESS && end < (view.bytes)().len() {
                Prefiltered::Match(start, end + 1, Action(entry - ONE_MORE))
            } else if entry & ONE_MORE == 0 {
                Prefiltered::Match(start, end - 1, Action(entry - ONE_LESS))
            } else if entry == STRAY {
                Prefiltered::Match(start, start, Action::FAILED)
            } else {
                Prefiltered::Undecided(start)
            };
        }

        // Every piece is hashed, word or not, since to ask which it is would take a branch.
        let action = match (keywords, ahead(&block.text, first)) {
            (Some(keywords), Some(word)) => {
                let hashed =
                    keywords.look_up::<true>(word, BLOCK - 1 + first - last, Action(entry));
                keywords.confirm(hashed, || &(view.bytes)()[start..end], Action(entry))
            }
            _ => Action(entry),
        };
        Prefiltered::Match(start, end, action)
    }
}

/// The bit of the run to which the byte at `offset` is a prefix, or zero.
#[inline(always)]
fn join_at(joins: Option<&Joins>, block: &Block, offset: usize) -> usize {
    let Some(joins) = joins else { return 0 };
    // A block has at most three runs, and the mask lets the optimiser see so.
    (joins[block.text[offset] as usize] & joins[256 + block.text[offset + 1] as usize] & 7) as usize
}

/// The prefilter for a grammar without words, such as a data format, whose branches predict well. It
/// skips blanks and finds the tokens of one byte.
pub struct BytePrefilter {
    /// By byte: its action if it is a whole token, or else `BLANK_BYTE` or `OTHER_BYTE`.
    pub actions: &'static [u8; 256],
    /// The actions in the table are below this one. If they are all plain, knowing so spares the
    /// cycle a test.
    pub limit: u8,
}

impl BytePrefilter {
    /// Finds the next match, if its first byte decides it. `skip_blanks` is the scan over a run of
    /// blanks, if the grammar has `BLANKS`.
    #[inline(always)]
    pub fn find<const BLANKS: bool>(
        &self,
        view: &View<'_>,
        skip_blanks: impl Fn(&[u8], usize) -> usize,
    ) -> Prefiltered {
        let (bytes, pos) = ((view.bytes)(), *view.end);
        macro_rules! return_unless_blank {
            ($start:ident) => {
                if $start >= bytes.len() {
                    crate::text::cold_path();
                    return Prefiltered::Match($start, $start, Action::INTERPRET);
                }
                let action = self.actions[bytes[$start] as usize];
                if action < self.limit {
                    return Prefiltered::Match($start, $start + 1, Action(action as u32));
                }
                if !BLANKS || action != BLANK_BYTE {
                    return Prefiltered::Undecided($start);
                }
            };
        }
        // No blank and one blank are both commoner than a run, and need no vector.
        return_unless_blank!(pos);
        let second = pos + 1;
        return_unless_blank!(second);
        let start = skip_blanks(bytes, second);
        return_unless_blank!(start);
        Prefiltered::Undecided(start)
    }
}

impl View<'_> {
    /// `plain` if `action` is `limited` and the match has at most `limit` bytes, and otherwise `action`.
    #[inline(always)]
    pub fn if_short(&self, action: Action, limited: Action, limit: usize, plain: Action) -> Action {
        let is_short = (action.0 == limited.0) & (self.end.wrapping_sub(*self.start) <= limit);
        Action(crate::text::select_unpredictable(is_short, plain.0, action.0))
    }
}
