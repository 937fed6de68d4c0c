//! What a lexer keeps only to go faster. Dropping it changes no token.

use crate::machine::{Array, Element, Guard};
use crate::scan::Block;

/// The arrays whose lengths a grammar sets.
pub trait Sizes: 'static {
    /// Room for the mode stack.
    type Stack: Array<u8>;
    /// Room for the guard's sets of states.
    type Sets: Array<u64>;
    /// A block for each mode whose front needs one.
    type Blocks: Array<Block>;
}

/// The one `Sizes`.
pub struct Arrays<const WORDS: usize, const DEPTH: usize, const BLOCKS: usize>;

impl<const WORDS: usize, const DEPTH: usize, const BLOCKS: usize> Sizes
    for Arrays<WORDS, DEPTH, BLOCKS>
{
    type Stack = [u8; DEPTH];
    type Sets = [u64; WORDS];
    type Blocks = [Block; BLOCKS];
}

pub(crate) struct Cache<S: Sizes> {
    pub guard: Guard,
    pub sets: S::Sets,
    pub blocks: S::Blocks,
}

impl<S: Sizes> Cache<S> {
    pub const EMPTY: Self =
        Self { guard: Guard::IDLE, sets: Element::EMPTY, blocks: Element::EMPTY };

    /// Call when the source changes.
    #[inline(always)]
    pub fn forget_blocks(&mut self) {
        self.blocks.slice_mut().iter_mut().for_each(Block::forget);
    }
}

impl<S: Sizes> Clone for Cache<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Sizes> Copy for Cache<S> {}
