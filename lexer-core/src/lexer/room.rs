//! The parts of a lexer whose sizes a grammar sets.

use core::marker::PhantomData;

use crate::machine::{AnySize, Array, Element, KeptScanner, Layout, ModeStack, State, Text};
use crate::scan::Block;
use crate::text::Span;

/// Those parts. Each takes no room in a grammar that has no use for it.
pub trait Room: 'static {
    /// The saved modes.
    type Stack: ModeStack;
    /// A layout, if there is indentation.
    type Layouts: Array<Layout>;
    /// What makes the exact path's scans.
    type Scanner: KeptScanner;
    /// A block for each front that needs one.
    type Blocks: Array<Block>;
    /// A place for the groups, if a callback may ask for them.
    type Groups: Array<Groups>;
}

/// A `Room` of the stack `K`, the scanner `S`, and so many of the others.
pub struct Sizes<K, S, const LAYOUTS: usize, const BLOCKS: usize, const GROUPS: usize>(K, S);

impl<K: ModeStack, S, const LAYOUTS: usize, const BLOCKS: usize, const GROUPS: usize> Room
    for Sizes<K, S, LAYOUTS, BLOCKS, GROUPS>
where
    S: KeptScanner + 'static,
{
    type Stack = K;
    type Layouts = [Layout; LAYOUTS];
    type Scanner = S;
    type Blocks = [Block; BLOCKS];
    type Groups = [Groups; GROUPS];
}

/// What any grammar of logos needs. Its trait has no place to name a size.
pub type LogosRoom = Sizes<(), AnySize, 0, 1, 0>;

/// `R` with the stack `K`.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) struct WithStack<R, K>(PhantomData<(R, K)>);

impl<R: Room, K: ModeStack> Room for WithStack<R, K> {
    type Stack = K;
    type Layouts = R::Layouts;
    type Scanner = R::Scanner;
    type Blocks = R::Blocks;
    type Groups = R::Groups;
}

/// The state of a lexer with that room.
pub(crate) type StateOf<R> = State<<R as Room>::Stack, <R as Room>::Layouts>;

/// Gives the place of the group of some name in the match at a span.
pub type GroupFinder = fn(Text<'_>, Span, &str) -> Option<Span>;

/// During the callback of a rule with named groups: their finder, and the ends of the match.
pub type Groups = Option<(GroupFinder, usize, usize)>;

impl Element for Groups {
    const EMPTY: Self = None;
}
