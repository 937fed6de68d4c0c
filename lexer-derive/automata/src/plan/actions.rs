//! The action of each rule. The runtime's `Action` says how they are numbered.

use crate::ids::{ActionId, TreeId};
use crate::pattern::Then;

/// What the runtime does with each rule's match.
pub struct Actions {
    /// By rule: its action.
    pub of_rule: Vec<ActionId>,
    /// By rule: its change of mode.
    pub thens: Vec<Then>,
    /// By rule: its variant's plain action, if all that it does besides is to begin a mode. The lanes
    /// make that change themselves.
    pub beginners: Vec<Option<ActionId>>,
    /// The action that just drops the match. Those below it are plain.
    pub skip: ActionId,
    /// The actions of the other skip rules come after `skip`, and before this number.
    pub skips_end: u32,
}

impl Actions {
    /// The action for a state that accepts `tree`. A tree that is only a part of a rule has none, and
    /// any will do.
    pub(super) fn of(&self, tree: TreeId) -> ActionId {
        self.of_rule.get(tree.index()).copied().unwrap_or(ActionId(0))
    }

    /// Whether `action` just gives the variant of its index, with the slice if that has a field.
    pub fn is_plain(&self, action: ActionId) -> bool {
        action < self.skip
    }
}
