//! The trees that share one automaton: each rule with its contexts, and the parts of rules that
//! the runtime must match on their own.

use crate::fault::Site;
use crate::hash::Map;
use crate::ids::{EntryId, TreeId};
use crate::pattern::{Node, Patterns, Test};

pub struct Tree {
    pub node: Node,
    /// Its choices are tried in order, as the `regex` crate tries them.
    pub ordered: bool,
    pub rank: (usize, u8),
    pub site: Site,
}

/// How a rule's match is cut back to its head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// It has no context.
    None,
    ContextLength(usize),
    HeadLength(usize),
    Search {
        head: EntryId,
        context: EntryId,
    },
}

#[derive(Default)]
pub struct Forest {
    pub trees: Vec<Tree>,
    /// The trees that each start state joins.
    pub entries: Vec<Vec<TreeId>>,
    pub mode_count: usize,
    /// By rule.
    pub splits: Vec<Split>,
    /// The start states of the `not_followed_by` contexts.
    pub forbidden: Vec<(EntryId, Site)>,
}

impl Forest {
    pub fn new(patterns: &Patterns) -> Self {
        let mode_count = patterns.mode_count;
        let mut forest =
            Self { entries: vec![Vec::new(); mode_count], mode_count, ..Self::default() };
        let mut parts: Vec<Tree> = Vec::new();
        let mut add_part = |node: &Node, site: Site| {
            parts.push(Tree { node: node.clone(), ordered: false, rank: (0, 0), site });
            EntryId::new(mode_count + parts.len() - 1)
        };
        let mut forbidden: Map<&Node, EntryId> = Map::default();
        for (index, rule) in patterns.rules.iter().enumerate() {
            let mut node = rule.head.clone();
            if let Some(context) = &rule.not_followed_by {
                let entry = *forbidden.entry(context).or_insert_with(|| {
                    let entry = add_part(context, Site::NotFollowedBy(index));
                    forest.forbidden.push((entry, Site::NotFollowedBy(index)));
                    entry
                });
                node = Node::Concat(vec![node, Node::Test(Test::not_before(entry))]);
            }
            let mut split = Split::None;
            if let Some(context) = &rule.followed_by {
                split = match (context.fixed_length(), node.fixed_length()) {
                    (Some(length), _) => Split::ContextLength(length),
                    (_, Some(length)) => Split::HeadLength(length),
                    _ => Split::Search {
                        head: add_part(&node, Site::Pattern(index)),
                        context: add_part(context, Site::FollowedBy(index)),
                    },
                };
                node = Node::Concat(vec![node, context.clone()]);
            }
            forest.splits.push(split);
            let (ordered, site) = (node.is_lazy(), Site::Pattern(index));
            forest.trees.push(Tree { node, ordered, rank: rule.rank, site });
            for &mode in &rule.modes {
                forest.entries[mode].push(TreeId::new(index));
            }
        }
        for part in parts {
            forest.entries.push(vec![TreeId::new(forest.trees.len())]);
            forest.trees.push(part);
        }
        forest
    }

    pub fn rule_count(&self) -> usize {
        self.splits.len()
    }

    /// The winner among trees that match the same text.
    pub fn best(&self, trees: impl Iterator<Item = TreeId>) -> Option<TreeId> {
        trees.max_by_key(|&tree| (self.trees[tree.index()].rank, std::cmp::Reverse(tree)))
    }
}
