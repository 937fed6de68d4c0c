//! Typed indices.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            #[allow(dead_code)] // Not every kind of id indexes an array.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A set of symbols that some pattern names.
    SetId,
    /// Symbols that no pattern tells apart: one letter of the automaton's alphabet.
    ClassId,
    /// A syntax tree with its own end marker. The rules come first, in declaration order, and
    /// then the parts of rules that need an automaton of their own.
    TreeId,
    /// A leaf of a syntax tree.
    PositionId,
    /// A state of an automaton.
    StateId,
    /// A start state. The start conditions come first, and then one for each tree that is not a rule.
    EntryId,
    /// A direct-coded state.
    NodeId,
    /// What the runtime does with a match.
    ActionId,
}

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}

impl ActionId {
    /// The runtime's `Action::INTERPRET`, which leaves the token to the interpreter.
    pub const INTERPRET: Self = Self(crate::format::INTERPRET);
}
