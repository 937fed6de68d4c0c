//! What a lexer remembers between tokens, besides its place in the source.

use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::exact::Guard;
use crate::fast::Block;
use crate::LexError;

/// The part of the state whose type is the same for every grammar.
#[derive(Clone, Copy)]
pub(crate) struct State {
    pub guard: Guard,
    pub fault: Option<Fault>,
    /// How many modes are on the stack.
    pub depth: u16,
    pub mode: u8,
    pub signal: Signal,
    pub ending: Ending,
    /// More input may follow the source.
    pub partial: bool,
    pub gate: Gate,
}

impl State {
    pub const NEW: Self = Self {
        guard: Guard::IDLE,
        fault: None,
        depth: 0,
        mode: 0,
        signal: Signal::None,
        ending: Ending::NotReached,
        partial: false,
        gate: Gate::Open,
    };

    /// Whether the next token must come from the tables, not from the direct-coded states.
    #[inline]
    pub fn needs_tables(&self) -> bool {
        self.guard.is_active() || self.signal == Signal::TooDeep || self.gate != Gate::Open
    }
}

/// The latest error. It is current only while the lexer's span starts at `start`, so that a
/// good token has nothing to clear.
#[derive(Clone, Copy)]
pub(crate) struct Fault {
    pub start: usize,
    pub kind: LexError,
    /// The rule that matched, as an index into the grammar's names.
    pub name: Option<u16>,
}

/// What a method that a callback called has to tell the lexer.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Signal {
    #[default]
    None,
    /// A closing delimiter is missing from the whole input.
    Unclosed,
    /// A closing delimiter, or what decides a head's end, may be in input still to come.
    Starved,
    TooDeep,
}

/// Which matches the lexer may take before it stops. Only a `Reader` closes the gate, so as to
/// get control back and drop the text that is done with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gate {
    Open,
    #[cfg_attr(not(feature = "std"), allow(dead_code))]
    SkipsOnly,
    Closed,
}

/// How much of what follows the last token has been given out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    NotReached,
    ModesChecked,
    Done,
}

/// The part of the state whose size depends on the grammar.
pub trait Memory: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// All zero.
    const EMPTY: Self;

    /// Room for the guard's sets of states.
    fn sets(&mut self) -> &mut [u64];

    /// Room for the mode stack.
    fn stack(&mut self) -> &mut [u8];

    /// Room for a block for each mode whose front needs one.
    fn blocks(&mut self) -> &mut [Block];

    /// Call when the source changes.
    #[inline(always)]
    fn forget_blocks(&mut self) {
        self.blocks().iter_mut().for_each(Block::forget);
    }
}

/// The one `Memory`. Each size is zero in a grammar that has no use for that part.
#[derive(Clone, Copy)]
pub struct Arrays<const WORDS: usize, const DEPTH: usize, const BLOCKS: usize> {
    sets: [[u64; WORDS]; 3],
    stack: [u8; DEPTH],
    blocks: [Block; BLOCKS],
}

impl<const WORDS: usize, const DEPTH: usize, const BLOCKS: usize> Memory
    for Arrays<WORDS, DEPTH, BLOCKS>
{
    const EMPTY: Self =
        Self { sets: [[0; WORDS]; 3], stack: [0; DEPTH], blocks: [Block::EMPTY; BLOCKS] };

    #[inline(always)]
    fn blocks(&mut self) -> &mut [Block] {
        &mut self.blocks
    }

    #[inline]
    fn sets(&mut self) -> &mut [u64] {
        self.sets.as_flattened_mut()
    }

    #[inline]
    fn stack(&mut self) -> &mut [u8] {
        &mut self.stack
    }
}
