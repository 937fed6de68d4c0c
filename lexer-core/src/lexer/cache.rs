//! What a lexer keeps only to go faster. Dropping it changes no token.

use crate::machine::{Array, Element, KeptScanner, Layout, State};
use crate::scan::Block;

/// The parts of a lexer whose sizes a grammar sets.
pub trait Sizes: 'static {
    /// Room for the mode stack.
    type Stack: Array<u8>;
    /// A layout, if there is indentation.
    type Layouts: Array<Layout>;
    /// What makes the exact path's scans.
    type Scanner: KeptScanner;
    /// A block for each front that needs one.
    type Blocks: Array<Block>;
}

/// The one `Sizes`.
pub struct Arrays<S, const DEPTH: usize, const LAYOUTS: usize, const BLOCKS: usize>(S);

impl<S: KeptScanner + 'static, const DEPTH: usize, const LAYOUTS: usize, const BLOCKS: usize> Sizes
    for Arrays<S, DEPTH, LAYOUTS, BLOCKS>
{
    type Stack = [u8; DEPTH];
    type Layouts = [Layout; LAYOUTS];
    type Scanner = S;
    type Blocks = [Block; BLOCKS];
}

/// The state of a lexer with those sizes.
pub(crate) type StateOf<S> = State<<S as Sizes>::Stack, <S as Sizes>::Layouts>;

pub(crate) struct Cache<S: Sizes> {
    pub scanner: S::Scanner,
    pub blocks: S::Blocks,
}

impl<S: Sizes> Cache<S> {
    pub const EMPTY: Self = Self { scanner: KeptScanner::NEW, blocks: Element::EMPTY };

    /// Whether a failed scan is remembered, so that only the exact path may go on.
    #[inline(always)]
    pub fn is_guarding(&self) -> bool {
        self.scanner.doomed_until() != 0
    }

    /// Call when the source changes.
    #[inline(always)]
    pub fn forget_blocks(&mut self) {
        self.blocks.slice_mut().iter_mut().for_each(Block::forget);
    }
}

impl<S: Sizes> Clone for Cache<S> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), blocks: self.blocks }
    }
}
