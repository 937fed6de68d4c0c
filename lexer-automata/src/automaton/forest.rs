//! The trees that share one automaton: each rule with its contexts, and the parts of rules that
//! the runtime must match on their own.
//!
//! A context that adds no length becomes a test, with a tree and a start state of its own. So
//! `[a-z]+` with `not_followed_by = ":"` is the tree `[a-z]+ (?!:)`, beside a tree for `:`. And
//! `until = "%}"` appends `((?!%\}) .)*`.

use crate::fault::Site;
use crate::hash::Map;
use crate::ids::{EntryId, TreeId};
use crate::lean::{Collect, PushAll};
use crate::pattern::{Closer, Direction, Nesting, Node, Patterns, Rank, Rule, Test};

/// From this many left contexts in one mode, tests of their unions lead to the one that matches.
const MIN_UNITED: usize = 3;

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
    /// The rule has no `followed_by`.
    None,
    /// The context always has this many symbols.
    ContextLength(usize),
    /// The head always has this many symbols.
    HeadLength(usize),
    /// Both vary in length, so the match is read again with their own automata.
    Search {
        head: EntryId,
        context: EntryId,
        /// The context's automaton, reading backwards.
        reversed: EntryId,
    },
}

/// Why a pattern is tested.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Use {
    /// For `preceded_by`, `not_followed_by` or the like.
    Context,
    LookAround,
    /// For `until`, or as the end of a closer. Only these may read without bound.
    Delimiter,
}

/// A pattern that some test matches.
#[derive(Clone, Copy)]
pub struct Tested {
    pub entry: EntryId,
    pub direction: Direction,
    pub site: Site,
    pub used_as: Use,
}

/// The start states for the parts of a [`Closer`].
#[derive(Clone, Copy)]
pub struct CloserEntries {
    pub search: EntryId,
    pub reversed: EntryId,
    pub after: EntryId,
}

#[derive(Default)]
pub struct Forest {
    /// A tree for each rule, and then those of the parts.
    pub trees: Vec<Tree>,
    /// The trees that each start state joins: the start conditions, and then one part each.
    pub entries: Vec<Vec<TreeId>>,
    pub condition_count: usize,
    /// By rule.
    pub splits: Vec<Split>,
    /// By rule: what `until` adds to its pattern.
    pub tails: Vec<Option<Node>>,
    /// By rule.
    pub closers: Vec<Option<CloserEntries>>,
    /// By rule: the start states of its `nested` pattern and its closer, which then needs no others.
    pub nestings: Vec<Option<[EntryId; 2]>>,
    /// The grammar has `matching = first`.
    pub first_wins: bool,
    /// Some rule, once it has matched, puts an end to those of a lower [`tier`](Self::tier).
    pub has_tiers: bool,
    pub tested: Vec<Tested>,
}

/// The parts of rules that get start states of their own.
#[derive(Default)]
struct Parts {
    first_entry: usize,
    trees: Vec<Tree>,
    tested: Vec<Tested>,
    /// The start state of each tested context. Rules may share one, but a delimiter has its own,
    /// since only that may be unbounded.
    known: Map<(Node, Direction, Use), EntryId>,
}

impl Parts {
    fn add(&mut self, node: &Node, site: Site) -> EntryId {
        let (node, rank) = (node.clone(), Rank::default());
        self.trees.push(Tree { node, ordered: false, drops_empty: false, rank, site });
        EntryId::new(self.first_entry + self.trees.len() - 1)
    }

    /// [`add`](Self::add) for a part that matches at the length that the `regex` crate would give it.
    fn add_ordered(&mut self, node: &Node, site: Site) -> EntryId {
        let entry = self.add(node, site);
        self.trees[entry.index() - self.first_entry].ordered = true;
        entry
    }

    /// The leaf that holds where `context` matches in `direction`, or where it does not.
    fn test(&mut self, context: &Node, direction: Direction, is_wanted: bool, site: Site) -> Node {
        let used_as = if matches!(site, Site::Until(_)) { Use::Delimiter } else { Use::Context };
        let key = (context.clone(), direction, used_as);
        let entry = self.known.get(&key).copied().unwrap_or_else(|| {
            let entry = self.add(context, site);
            self.tested.push(Tested { entry, direction, site, used_as });
            self.known.insert(key, entry);
            entry
        });
        Node::Test(Test::Context { entry, direction, is_wanted })
    }

    /// The tests that lead to the left context `wanted` by halving `contexts`. The first asks whether
    /// any of them matches, so that most tokens take one test and not one for each context.
    fn unions(&mut self, mut contexts: &[&Node], wanted: &Node, site: Site) -> Vec<Node> {
        let mut tests = Vec::new();
        while contexts.len() >= MIN_UNITED && contexts.contains(&wanted) {
            let union = Node::Choice(contexts.iter().copied().cloned().collect_vec());
            tests.push(self.test(&union, Direction::Behind, true, site));
            let (first, second) = contexts.split_at(contexts.len() / 2);
            contexts = if first.contains(&wanted) { first } else { second };
        }
        tests
    }

    /// What the `until` of `rule` adds to its pattern.
    fn tail(&mut self, rule: &Rule, site: Site) -> Option<Node> {
        let [delimiter, any] = rule.until.as_ref()?;
        let is_free = self.test(delimiter, Direction::Ahead, false, site);
        let step = Node::Concat(vec![is_free, any.clone()]);
        // The longest match goes all the way. Only a context could make it stop short.
        let has_context = rule.followed_by.is_some() || rule.not_followed_by.is_some();
        let end = has_context.then(|| self.test(&step, Direction::Ahead, false, site));
        let min = u32::from(rule.head == Node::default());
        let steps = Node::Repeat { body: Box::new(step), min, max: None, greedy: true };
        Some(Node::Concat([steps].into_iter().chain(end).collect_vec()))
    }

    fn closer(&mut self, closer: &Closer, site: Site) -> CloserEntries {
        let search = self.add_ordered(&closer.search, site);
        let (reversed, after) =
            (self.add(&closer.reversed, site), self.add_ordered(&closer.after, site));
        let (direction, used_as) = (Direction::Ahead, Use::Delimiter);
        self.tested.push(Tested { entry: after, direction, site, used_as });
        CloserEntries { search, reversed, after }
    }

    fn split(&mut self, head: &Node, context: &Node, index: usize) -> Split {
        match (context.fixed_length(), head.fixed_length()) {
            (Some(length), _) => Split::ContextLength(length),
            (_, Some(length)) => Split::HeadLength(length),
            _ => Split::Search {
                head: self.add(head, Site::Pattern(index)),
                context: self.add(context, Site::FollowedBy(index)),
                reversed: self.add(&context.clone().reversed(), Site::FollowedBy(index)),
            },
        }
    }
}

impl Forest {
    pub fn new(patterns: &Patterns) -> Self {
        let Patterns { condition_count, first_wins, .. } = *patterns;
        let entries = vec![Vec::new(); condition_count];
        let has_tiers = first_wins || patterns.rules.iter().any(|rule| rule.rank.is_opener);
        let mut forest =
            Self { entries, condition_count, first_wins, has_tiers, ..Self::default() };
        let mut parts = Parts { first_entry: condition_count, ..Parts::default() };
        for context in &patterns.look_arounds {
            let (entry, used_as) = (parts.add(&context.node, context.site), Use::LookAround);
            parts.tested.push(Tested {
                entry,
                direction: context.direction,
                site: context.site,
                used_as,
            });
        }
        let left_contexts = left_contexts(&patterns.rules);
        for (index, rule) in patterns.rules.iter().enumerate() {
            let mut sequence = Vec::new();
            for (is_wanted, context) in [false, true].into_iter().zip(&rule.preceded_by).rev() {
                let (Some(context), site) = (context, Site::PrecededBy(index, is_wanted)) else {
                    continue;
                };
                if let (true, Some(all)) = (is_wanted, left_contexts.get(&rule.conditions[..])) {
                    sequence.push_all(parts.unions(all, context, site));
                }
                sequence.push(parts.test(context, Direction::Behind, is_wanted, site));
            }
            sequence.push(rule.head.clone());
            let tail = parts.tail(rule, Site::Until(index));
            sequence.push_all(tail.clone());
            forest.tails.push(tail);
            forest.nestings.push(rule.nesting.as_ref().map(
                |Nesting { nodes: [open, close], .. }| {
                    [
                        parts.add_ordered(open, Site::Nested(index)),
                        parts.add_ordered(close, Site::Closer(index)),
                    ]
                },
            ));
            let closer = rule.closer.as_ref().filter(|_| rule.nesting.is_none());
            forest.closers.push(closer.map(|closer| parts.closer(closer, Site::Closer(index))));
            if let Some(context) = &rule.not_followed_by {
                let site = Site::NotFollowedBy(index);
                sequence.push(parts.test(context, Direction::Ahead, false, site));
            }
            let mut node =
                if sequence.len() == 1 { sequence.remove(0) } else { Node::Concat(sequence) };
            let mut split = Split::None;
            if let Some(context) = &rule.followed_by {
                split = parts.split(&node, context, index);
                // Where a context adds no length, its first match is as good as any longer one.
                let may_end_early = first_wins && context.fixed_length().is_none();
                let mark = may_end_early.then_some(Node::Test(Test::HeadEnd));
                node = Node::Concat(
                    [node].into_iter().chain(mark).chain([context.clone()]).collect_vec(),
                );
            }
            forest.splits.push(split);
            let (ordered, site) = (node.is_lazy() || first_wins, Site::Pattern(index));
            let (drops_empty, rank) = (rule.drops_empty, rule.rank);
            forest.trees.push(Tree { node, ordered, drops_empty, rank, site });
            for &condition in &rule.conditions {
                forest.entries[condition].push(TreeId::new(index));
            }
        }
        for part in parts.trees {
            forest.entries.push(vec![TreeId::new(forest.trees.len())]);
            forest.trees.push(part);
        }
        Self { tested: parts.tested, ..forest }
    }

    pub fn rule_count(&self) -> usize {
        self.splits.len()
    }

    /// The winner among trees that match the same text.
    pub fn best(&self, trees: impl Iterator<Item = TreeId>) -> Option<TreeId> {
        trees.max_by_key(|&tree| self.precedence(tree))
    }

    /// A tree that has matched puts an end to all for which this key is less. Under `matching = first`
    /// each has its own. Otherwise the rules with a closer stand above the others.
    pub fn tier(&self, tree: TreeId) -> (bool, Option<(Rank, std::cmp::Reverse<TreeId>)>) {
        (self.trees[tree.index()].rank.is_opener, self.first_wins.then(|| self.precedence(tree)))
    }

    /// A key by which the winner of a tie is the greatest.
    pub fn precedence(&self, tree: TreeId) -> (Rank, std::cmp::Reverse<TreeId>) {
        (self.trees[tree.index()].rank, std::cmp::Reverse(tree))
    }
}

/// For each list of start conditions: the distinct `preceded_by` contexts of the rules that have it.
/// A context with an unbounded repeat is left out, since it may be an error, at its own span.
fn left_contexts(rules: &[Rule]) -> Map<&[usize], Vec<&Node>> {
    let mut groups: Map<&[usize], Vec<&Node>> = Map::default();
    for rule in rules {
        if let Some(context) = rule.preceded_by[1].as_ref().filter(|node| !node.is_unbounded()) {
            let group = groups.get_or_insert_with(&rule.conditions, Vec::new);
            group.push_all(Some(context).filter(|_| !group.contains(&context)));
        }
    }
    groups
}
