//! The trees that share one automaton: each rule with its contexts, and the parts of rules that
//! the runtime must match on their own.
//!
//! Each pattern that is tested has a tree and a start state of its own. So `[a-z]+(?!:)` is one tree, beside a
//! tree for `:`.

use std::collections::HashMap;

use crate::fault::Site;
use crate::ids::{ClassId, EntryId, SetId, TreeId};
use crate::lean::{sort_distinct, Collect, PushAll};
use crate::pattern::{
    Alphabet, Closer, Context, Direction, Nesting, Node, Patterns, Rank, Ranking, Rule, Test, Use,
};

/// From this many leading look-behinds in one mode, tests of their unions lead to the one that matches.
const MIN_UNITED: usize = 3;

/// What a match does to the less preferred ways through its tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Nothing: no way is preferred.
    Longest,
    /// It ends those that have entered a lazy repeat, as in ANTLR.
    Lazy,
    /// It ends them all, as in the `regex` crate.
    First,
}

pub struct Tree {
    pub node: Node,
    pub order: Order,
    /// It takes only its matches that are not empty.
    pub drops_empty: bool,
    pub rank: Rank,
    /// As in [`Rule`].
    pub priorities: Vec<usize>,
    pub is_opener: bool,
    /// Many tokens in a row may each match far ahead by this rule, and give that text back.
    pub rereads: bool,
    pub site: Site,
}

impl Tree {
    /// The tree of some part of a rule.
    pub fn part(node: Node, order: Order, site: Site) -> Self {
        let (rank, priorities) = Default::default();
        Self {
            node,
            order,
            drops_empty: false,
            rank,
            priorities,
            is_opener: false,
            rereads: false,
            site,
        }
    }
}

/// How a rule's match is cut back to its head.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Split {
    /// The match has no context in it.
    None,
    /// The context always has this many symbols.
    ContextLength(usize),
    /// The head always has this many symbols.
    HeadLength(usize),
    /// The context is all of the last symbols that are of these classes, since no head ends in one.
    Trailing(Vec<ClassId>),
    /// The head is matched again by this automaton, which has the context as a look-ahead.
    Search(EntryId),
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
    /// By rule: whether it has an `until`.
    pub has_tails: Vec<bool>,
    /// By rule.
    pub closers: Vec<Option<CloserEntries>>,
    /// By rule: the start states of its `nested` pattern and its closer, which then needs no others.
    pub nestings: Vec<Option<[EntryId; 2]>>,
    /// The grammar has `matching = first`.
    pub first_wins: bool,
    /// Some rule's match can put an end to other rules.
    pub has_stoppers: bool,
    /// The pairs of rules in which the second matches all texts of the first and more, in order. See `ties.rs`.
    pub narrower: Vec<(TreeId, TreeId)>,
    pub tested: Vec<Tested>,
}

/// The parts of rules that get start states of their own.
#[derive(Default)]
struct Parts {
    first_entry: usize,
    trees: Vec<Tree>,
    tested: Vec<Tested>,
    /// The start state of each tested context. Rules may share one.
    known: HashMap<(Node, Direction), EntryId>,
}

impl Parts {
    fn add(&mut self, node: &Node, site: Site) -> EntryId {
        self.add_in(Order::Longest, node, site)
    }

    fn add_in(&mut self, order: Order, node: &Node, site: Site) -> EntryId {
        self.trees.push(Tree::part(node.clone(), order, site));
        EntryId::new(self.first_entry + self.trees.len() - 1)
    }

    /// The leaf that holds where `context` matches in `direction`.
    fn test(&mut self, context: &Node, direction: Direction, used_as: Use, site: Site) -> Node {
        let key = (context.clone(), direction);
        let entry = self.known.get(&key).copied().unwrap_or_else(|| {
            let entry = self.add(context, site);
            self.tested.push(Tested { entry, direction, site, used_as });
            self.known.insert(key, entry);
            entry
        });
        Node::Test(Test::Context { entry, direction, is_wanted: true })
    }

    /// The tests that lead to the look-behind `wanted` by halving `all`. The first asks whether
    /// any of them matches, so that most tokens take one test and not one for each.
    fn unions(&mut self, mut all: &[&Node], wanted: &Node, site: Site) -> Vec<Node> {
        let mut tests = Vec::new();
        while all.len() >= MIN_UNITED && all.contains(&wanted) {
            let union = Node::Choice(all.iter().copied().cloned().collect_vec());
            tests.push(self.test(&union, Direction::Behind, Use::LookAround, site));
            let (first, second) = all.split_at(all.len() / 2);
            all = if first.contains(&wanted) { first } else { second };
        }
        tests
    }

    fn closer(&mut self, closer: &Closer, site: Site) -> CloserEntries {
        let search = self.add_in(Order::First, &closer.search, site);
        let (reversed, after) =
            (self.add(&closer.reversed, site), self.add_in(Order::First, &closer.after, site));
        let (direction, used_as) = (Direction::Ahead, Use::Delimiter);
        self.tested.push(Tested { entry: after, direction, site, used_as });
        CloserEntries { search, reversed, after }
    }

    /// `head`, with the `context` of the rule at `index` as a look-ahead.
    fn looking_ahead(&mut self, head: &Node, context: &Node, index: usize) -> Node {
        Node::Concat(vec![
            head.clone(),
            self.test(context, Direction::Ahead, Use::Delimiter, Site::FollowedBy(index)),
        ])
    }

    fn split(
        &mut self,
        head: &Node,
        context: &Node,
        trailing: Option<Vec<ClassId>>,
        index: usize,
    ) -> Split {
        match (context.fixed_length(), head.fixed_length(), trailing) {
            (Some(length), ..) => Split::ContextLength(length),
            (_, Some(length), _) => Split::HeadLength(length),
            (.., Some(classes)) => Split::Trailing(classes),
            _ => {
                let node = self.looking_ahead(head, context, index);
                Split::Search(self.add_in(order_of(head), &node, Site::Pattern(index)))
            }
        }
    }
}

impl std::ops::Index<TreeId> for Forest {
    type Output = Tree;

    fn index(&self, tree: TreeId) -> &Tree {
        &self.trees[tree.index()]
    }
}

impl Forest {
    /// The tree of the part that starts at `entry`.
    pub fn part(&self, entry: EntryId) -> &Tree {
        &self[self.entries[entry.index()][0]]
    }

    pub fn new(patterns: &Patterns, alphabet: &Alphabet) -> Self {
        let Patterns { condition_count, first_wins, .. } = *patterns;
        let entries = vec![Vec::new(); condition_count];
        let mut forest = Self { entries, condition_count, first_wins, ..Self::default() };
        let rereading = rereading(patterns, alphabet);
        let scored = patterns.rules.iter().filter(|_| patterns.ranking == Ranking::Score);
        let highest =
            scored.flat_map(|rule| rule.priorities.last().or(Some(&rule.rank.priority))).max();
        let mut parts = Parts { first_entry: condition_count, ..Parts::default() };
        for &Context { ref node, direction, used_as, site } in &patterns.look_arounds {
            let entry = parts.add(node, site);
            parts.tested.push(Tested { entry, direction, site, used_as });
        }
        let leading = leading_look_behinds(patterns);
        for (index, rule) in patterns.rules.iter().enumerate() {
            let unions = leading_look_behind(&rule.head, patterns).map_or(Vec::new(), |own| {
                parts.unions(&leading[&&rule.conditions[..]], &own.node, own.site)
            });
            let mut node = match unions.is_empty() {
                true => rule.head.clone(),
                false => Node::Concat(vec![Node::Concat(unions), rule.head.clone()]),
            };
            forest.has_tails.push(rule.tail.is_some());
            forest.nestings.push(rule.nesting.as_ref().map(
                |Nesting { nodes: [open, close], .. }| {
                    [
                        parts.add_in(Order::First, open, Site::Nested(index)),
                        parts.add_in(Order::First, close, Site::Closer(index)),
                    ]
                },
            ));
            let closer = rule.closer.as_ref().filter(|_| rule.nesting.is_none());
            forest.closers.push(closer.map(|closer| parts.closer(closer, Site::Closer(index))));
            let (mut split, rereads) = (Split::None, rereading[index]);
            match &rule.followed_by {
                Some(context) if first_wins => node = parts.looking_ahead(&node, context, index),
                Some(context) => {
                    // Finding a trailing context reads all of it.
                    let trailing = trailing(&node, context, alphabet).filter(|_| !rereads);
                    split = parts.split(&node, context, trailing, index);
                    let mark =
                        (highest > Some(&rule.rank.priority)).then_some(Node::Test(Test::HeadEnd));
                    forest.has_stoppers |= mark.is_some();
                    node = Node::Concat(
                        [node].into_iter().chain(mark).chain([context.clone()]).collect_vec(),
                    );
                }
                None => {}
            }
            forest.splits.push(split);
            let Rule { drops_empty, rank, is_opener, .. } = *rule;
            forest.has_stoppers |= first_wins || is_opener;
            let (order, priorities) =
                (if first_wins { Order::First } else { order_of(&node) }, rule.priorities.clone());
            let site = Site::Pattern(index);
            forest.trees.push(Tree {
                node,
                order,
                drops_empty,
                rank,
                priorities,
                is_opener,
                rereads,
                site,
            });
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

    /// Whether any rule `rereads`.
    pub fn rereads(&self) -> bool {
        self.trees.iter().any(|tree| tree.rereads)
    }

    pub fn rule_count(&self) -> usize {
        self.splits.len()
    }
}

fn order_of(node: &Node) -> Order {
    if node.is_lazy() {
        Order::Lazy
    } else {
        Order::Longest
    }
}

/// The classes in `context`, if `head` ends in none of them.
fn trailing(head: &Node, context: &Node, alphabet: &Alphabet) -> Option<Vec<ClassId>> {
    let classes =
        |sets: Vec<SetId>| sets.into_iter().flat_map(|set| alphabet.classes_in(set)).copied();
    let mut inside = classes(context.loop_sets(true)).collect_vec();
    sort_distinct(&mut inside);
    let overlaps =
        classes(head.clone().reversed().first_sets()).any(|class| inside.contains(&class));
    (!overlaps && !inside.is_empty()).then_some(inside)
}

/// By rule: whether it `rereads`. A context does if another such match can start in its loops, which is not so for
/// ` *\(` after a name. A match that an indent puts back does if it can go on over many lines.
fn rereading(Patterns { rules, first_wins, .. }: &Patterns, alphabet: &Alphabet) -> Vec<bool> {
    let classes = |sets: Vec<SetId>| sets.into_iter().flat_map(|set| alphabet.classes_in(set));
    let context_loops = |rule: &Rule| {
        rule.followed_by
            .iter()
            .filter(|_| !first_wins)
            .flat_map(|context| context.loop_sets(false))
            .collect_vec()
    };
    let crosses_lines = |rule: &Rule| {
        let is_line_end =
            |class| [b'\n', b'\r'].iter().any(|&end| alphabet.class_of(end.into()) == class);
        let sets = || [rule.head.loop_sets(false), context_loops(rule)].concat();
        rule.may_be_put_back && classes(sets()).copied().any(is_line_end)
    };
    let mut starts = vec![false; alphabet.class_count];
    for rule in rules.iter().filter(|rule| !context_loops(rule).is_empty()) {
        classes(rule.head.first_sets()).for_each(|class| starts[class.index()] = true);
    }
    rules
        .iter()
        .map(|rule| {
            crosses_lines(rule) || classes(context_loops(rule)).any(|class| starts[class.index()])
        })
        .collect_vec()
}

/// The look-behind that must hold where `node` starts. One with an unbounded repeat does not count, since it may be an
/// error, at its own span.
fn leading_look_behind<'p>(node: &Node, patterns: &'p Patterns) -> Option<&'p Context> {
    match node {
        Node::Concat(parts) => {
            leading_look_behind(parts.iter().find(|part| part.leaves() > 0)?, patterns)
        }
        Node::Test(Test::Context { entry, direction: Direction::Behind, is_wanted: true }) => {
            Some(&patterns.look_arounds[entry.index() - patterns.condition_count])
                .filter(|look| !look.node.is_unbounded())
        }
        _ => None,
    }
}

/// For each list of start conditions: the distinct leading look-behinds of the rules that have it.
fn leading_look_behinds(patterns: &Patterns) -> HashMap<&[usize], Vec<&Node>> {
    let mut groups: HashMap<&[usize], Vec<&Node>> = HashMap::new();
    for rule in &patterns.rules {
        if let Some(Context { node, .. }) = leading_look_behind(&rule.head, patterns) {
            let group = groups.entry(&rule.conditions).or_default();
            group.push_all(Some(node).filter(|_| !group.contains(&node)));
        }
    }
    groups
}
