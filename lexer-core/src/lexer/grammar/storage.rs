//! The parts of a lexer whose sizes a grammar sets.

use crate::machine::{AnySize, Array, Input, KeptScanner, Layout, ModeStack, Part, State};
use crate::text::Span;

/// The types of those parts of a lexer whose sizes the grammar sets. An array has length zero where
/// the grammar has no use for it, so it costs nothing.
pub trait Storage: 'static {
    /// The saved modes.
    type Stack: ModeStack;
    /// One layout if the grammar has indentation.
    type Layouts: Array<Layout>;
    /// What makes the interpreter's scans, with the failure memo.
    type Scanner: KeptScanner;
    /// One place for the current match's groups, if a callback may ask for them.
    type Groups: Array<Groups>;
    /// Room for the parts of a match, if the grammar has `tokens` rules.
    type Parts: Array<Part>;
}

/// The `Storage` with the stack `K`, the scanner `S`, and arrays of these lengths.
pub struct StorageWith<K, S, const LAYOUTS: usize, const GROUPS: usize, const PARTS: usize>(K, S);

impl<K: ModeStack, S, const LAYOUTS: usize, const GROUPS: usize, const PARTS: usize> Storage
    for StorageWith<K, S, LAYOUTS, GROUPS, PARTS>
where
    S: KeptScanner,
{
    type Stack = K;
    type Layouts = [Layout; LAYOUTS];
    type Scanner = S;
    type Groups = [Groups; GROUPS];
    type Parts = [Part; PARTS];
}

/// The storage of every stand-in for logos, whose trait has no place to name a size.
pub type LogosStorage = StorageWith<(), AnySize, 0, 0, 0>;

/// The state of a lexer with the storage `R`.
pub(crate) type StateOf<R> =
    State<<R as Storage>::Stack, <R as Storage>::Layouts, <R as Storage>::Parts>;

/// Gives the span of the group with a given name, in the match at a given span.
pub type GroupLookup = fn(Input<'_>, Span, &str) -> Option<Span>;

/// While the callback of a rule with named groups runs: that rule's look-up, and three offsets.
/// They are the start and the end of its pattern's match, and the end of its body or `ABSENT`.
pub type Groups = Option<(GroupLookup, [usize; 3])>;
