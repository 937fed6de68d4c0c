//! The trees that share one automaton: each rule with its contexts, and the parts of rules that
//! the runtime must match on their own.
//!
//! A context that adds no length becomes a test, with a tree and a start state of its own. So
//! `[a-z]+` with `not_followed_by = ":"` is the tree `[a-z]+ (?!:)`, beside a tree for `:`. And
//! `until = "%}"` appends `((?!%\}) .)*`.

use crate::fault::Site;
use crate::hash::Map;
use crate::ids::{ClassId, EntryId, SetId, TreeId};
use crate::lean::{sort, Collect, PushAll};
use crate::pattern::{
    Alphabet, Closer, Direction, Nesting, Node, Patterns, Rank, Ranking, Rule, Test,
};

/// From this many left contexts in one mode, tests of their unions lead to the one that matches.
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

/// Why a pattern is tested.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Use {
    /// For `preceded_by`, `not_followed_by` or the like.
    Context,
    LookAround,
    /// For `until`, a `followed_by` that looks ahead, or the end of a closer.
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
    known: Map<(Node, Direction, Use), EntryId>,
}

impl Parts {
    fn add(&mut self, node: &Node, site: Site) -> EntryId {
        self.add_in(Order::Longest, node, site)
    }

    fn add_in(&mut self, order: Order, node: &Node, site: Site) -> EntryId {
        self.trees.push(Tree::part(node.clone(), order, site));
        EntryId::new(self.first_entry + self.trees.len() - 1)
    }

    /// The leaf that holds where `context` matches in `direction`, or where it does not.
    fn test(&mut self, context: &Node, direction: Direction, is_wanted: bool, site: Site) -> Node {
        let used_as = if matches!(site, Site::Until(_) | Site::FollowedBy(_)) {
            Use::Delimiter
        } else {
            Use::Context
        };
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
            self.test(context, Direction::Ahead, true, Site::FollowedBy(index)),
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

impl Forest {
    pub fn new(patterns: &Patterns, alphabet: &Alphabet) -> Self {
        let Patterns { condition_count, first_wins, .. } = *patterns;
        let entries = vec![Vec::new(); condition_count];
        let mut forest = Self { entries, condition_count, first_wins, ..Self::default() };
        let rereading = rereading(patterns, alphabet);
        let scored = patterns.rules.iter().filter(|_| patterns.ranking == Ranking::Score);
        let highest =
            scored.flat_map(|rule| rule.priorities.last().or(Some(&rule.rank.priority))).max();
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
                        parts.add_in(Order::First, open, Site::Nested(index)),
                        parts.add_in(Order::First, close, Site::Closer(index)),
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
    sort(&mut inside);
    inside.dedup();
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
        rule.may_be_put_back && (rule.until.is_some() || classes(sets()).copied().any(is_line_end))
    };
    let mut starts = vec![false; alphabet.class_count];
    for rule in rules.iter().filter(|rule| !context_loops(rule).is_empty()) {
        let any = rule
            .until
            .iter()
            .filter(|_| rule.head.is_nullable())
            .flat_map(|[_, any]| any.first_sets());
        classes(any.chain(rule.head.first_sets()).collect_vec())
            .for_each(|class| starts[class.index()] = true);
    }
    rules
        .iter()
        .map(|rule| {
            crosses_lines(rule) || classes(context_loops(rule)).any(|class| starts[class.index()])
        })
        .collect_vec()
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
