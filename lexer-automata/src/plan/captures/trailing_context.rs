//! How the match of a rule with `followed_by` is cut back to its head.
//!
//! The automaton matches the head and the context as one. For `[a-z]+` before `\(`, the context's
//! length is known. Before ` *\(`, it is all the blanks and brackets at the end, since no head ends
//! in one. Only where the two can overlap must the match be read again.

use super::extraction::{byte_set, ordered_positions, Side};
use crate::automaton::{Automaton, Split};
use crate::ids::EntryId;
use crate::pattern::{Node, Rule, Test};
use crate::plan::tables::PackedPositions;
use crate::plan::ByteSet;

/// How the end of the head is found.
pub enum TrailingContext {
    /// The context has this many characters.
    ContextLength(usize),
    /// The head has this many characters.
    HeadLength(usize),
    /// The context is all of the last bytes that are among these, since no head ends in one.
    Trailing(ByteSet),
    /// The context is read backwards. Where it can start at several places, the head decides.
    Search {
        head: EntryId,
        context: EntryId,
        reversed: EntryId,
        /// See `Node::least_before_run`.
        least: Option<usize>,
        is_lazy: bool,
        /// For a head whose choices are in order: the whole rule, with a mark after the head.
        positions: Option<Box<PackedPositions>>,
    },
}

impl TrailingContext {
    /// The way for the rule with this `index`, or `None` if it has no `followed_by`.
    pub fn new(index: usize, rule: &Rule, automaton: &Automaton) -> Option<Self> {
        let (head, context, reversed) = match automaton.forest.splits[index] {
            Split::None => return None,
            Split::ContextLength(length) => return Some(Self::ContextLength(length)),
            Split::HeadLength(length) => return Some(Self::HeadLength(length)),
            Split::Search { head, context, reversed } => (head, context, reversed),
        };
        if let Some([head, context]) = &rule.split {
            let (last, inside) = (byte_set(head, Some(Side::Right)), byte_set(context, None));
            if last.without(inside) == last {
                return Some(Self::Trailing(inside));
            }
        }
        let node = &automaton.forest.trees[automaton.forest.entries[head.index()][0].index()].node;
        let (least, is_lazy) = (node.least_before_run(), node.is_lazy());
        let marked = || {
            Some(Node::Concat(vec![
                node.clone(),
                Node::Test(Test::Slot(0)),
                rule.followed_by.clone()?,
            ]))
        };
        let positions = (is_lazy || automaton.forest.first_wins)
            .then(|| ordered_positions(marked()?, 1))
            .flatten();
        let positions =
            positions.map(|all| Box::new(PackedPositions::new(&all, &automaton.alphabet, &[0])));
        Some(Self::Search { head, context, reversed, least, is_lazy, positions })
    }
}
