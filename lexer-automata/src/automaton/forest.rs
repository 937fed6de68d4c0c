//! The trees that share one automaton: each rule with its contexts, and the parts of rules that
//! the runtime must match on their own.

use crate::fault::Site;
use crate::hash::Map;
use crate::ids::{EntryId, TreeId};
use crate::pattern::{Node, Patterns, Rank, Test};

pub struct Tree {
    pub node: Node,
    /// Its choices are tried in order, as the `regex` crate tries them.
    pub ordered: bool,
    /// It takes only its matches that are not empty.
    pub drops_empty: bool,
    pub rank: Rank,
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
        /// The context's automaton, reading backwards.
        reversed: EntryId,
    },
}

#[derive(Default)]
pub struct Forest {
    pub trees: Vec<Tree>,
    /// The trees that each start state joins.
    pub entries: Vec<Vec<TreeId>>,
    pub condition_count: usize,
    /// By rule.
    pub splits: Vec<Split>,
    /// By rule: what `until` adds to its pattern.
    pub tails: Vec<Option<Node>>,
    /// A rule that has matched puts an end to those below it.
    pub first_wins: bool,
    /// The start states of the contexts that tests match.
    pub tested: Vec<(EntryId, Site)>,
}

impl Forest {
    pub fn new(patterns: &Patterns) -> Self {
        let condition_count = patterns.condition_count;
        let mut forest = Self {
            entries: vec![Vec::new(); condition_count],
            condition_count,
            first_wins: patterns.first_wins,
            ..Self::default()
        };
        let mut parts: Vec<Tree> = Vec::new();
        let mut add_part = |node: &Node, site: Site| {
            let (node, rank) = (node.clone(), Rank::default());
            parts.push(Tree { node, ordered: false, drops_empty: false, rank, site });
            EntryId::new(condition_count + parts.len() - 1)
        };
        let mut tested: Map<(Node, bool), EntryId> = Map::default();
        for (index, rule) in patterns.rules.iter().enumerate() {
            let mut entry_of = |context: &Node, site: Site| {
                let is_behind = matches!(site, Site::PrecededBy(..));
                *tested.entry((context.clone(), is_behind)).or_insert_with(|| {
                    let entry = add_part(context, site);
                    forest.tested.push((entry, site));
                    entry
                })
            };
            let mut node = rule.head.clone();
            for (is_wanted, context) in [false, true].into_iter().zip(&rule.preceded_by) {
                let Some(context) = context else { continue };
                let entry = entry_of(context, Site::PrecededBy(index, is_wanted));
                node = Node::Concat(vec![Node::Test(Test::behind(entry, is_wanted)), node]);
            }
            let tail = rule.until.as_ref().map(|[delimiter, any]| {
                let is_free = Node::Test(Test::not_before(entry_of(delimiter, Site::Until(index))));
                let step = Node::Concat(vec![is_free, any.clone()]);
                // The longest match goes all the way. Only a context could make it stop short.
                let has_context = rule.followed_by.is_some() || rule.not_followed_by.is_some();
                let end = has_context
                    .then(|| Node::Test(Test::not_before(entry_of(&step, Site::Until(index)))));
                let min = u32::from(rule.head == Node::default());
                let steps = Node::Repeat { body: Box::new(step), min, max: None, greedy: true };
                Node::Concat([steps].into_iter().chain(end).collect())
            });
            if let Some(tail) = &tail {
                node = Node::Concat(vec![node, tail.clone()]);
            }
            forest.tails.push(tail);
            if let Some(context) = &rule.not_followed_by {
                let entry = entry_of(context, Site::NotFollowedBy(index));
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
                        reversed: add_part(&context.clone().reversed(), Site::FollowedBy(index)),
                    },
                };
                node = Node::Concat(vec![node, context.clone()]);
            }
            forest.splits.push(split);
            let (ordered, site) = (node.is_lazy() || patterns.first_wins, Site::Pattern(index));
            let (drops_empty, rank) = (rule.drops_empty, rule.rank);
            forest.trees.push(Tree { node, ordered, drops_empty, rank, site });
            for &condition in &rule.conditions {
                forest.entries[condition].push(TreeId::new(index));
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
        trees.max_by_key(|&tree| self.precedence(tree))
    }

    pub fn precedence(&self, tree: TreeId) -> (Rank, std::cmp::Reverse<TreeId>) {
        (self.trees[tree.index()].rank, std::cmp::Reverse(tree))
    }
}
