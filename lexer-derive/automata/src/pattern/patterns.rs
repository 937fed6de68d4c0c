//! The rules as syntax trees: the output of this stage.

use std::fmt;

use super::{notation, Closer, Direction, Groups, Nesting, Node, Rank, Ranking, Sets, Test, Word};
use crate::fault::Site;

/// A rule as syntax trees.
#[derive(Default)]
pub struct Rule {
    /// The pattern, with its `until` and its outer look-arounds.
    pub head: Node,
    /// For a list of fixed texts of several lengths: the priority of each alternative of `head`.
    pub priorities: Vec<usize>,
    /// The rule takes only its matches that are not empty.
    pub drops_empty: bool,
    /// The part of `head` that an `until` adds.
    pub tail: Option<Node>,
    pub closer: Option<Closer>,
    pub nesting: Option<Nesting>,
    pub followed_by: Option<Node>,
    pub rank: Rank,
    /// The rule has a closer, and so ends longer matches. Under `matching = first` it is never set.
    pub is_opener: bool,
    /// As in [`RuleSource`].
    pub after: Option<Vec<usize>>,
    /// An indent can put its match back, and then rule it out by `after`.
    pub may_be_put_back: bool,
    pub conditions: Vec<usize>,
    pub groups: Option<Groups>,
    /// Everything that the rule matches, if that is a short list of words.
    pub words: Option<Vec<Word>>,
    /// The words and the test, if the rule is a short list of words and then `\b`.
    pub bounded_words: Option<(Vec<Word>, Test)>,
}

impl Rule {
    /// Whether it takes a match without text.
    pub fn can_be_empty(&self) -> bool {
        !self.drops_empty && self.head.is_nullable()
    }
}

/// Why a pattern is tested.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Use {
    LookAround,
    /// For `until`, a `followed_by` that looks ahead, or the end of a closer.
    Delimiter,
}

/// The pattern of a look-around or of a delimiter, reversed if it looks behind.
pub struct Context {
    pub node: Node,
    pub direction: Direction,
    pub used_as: Use,
    pub site: Site,
}

pub struct Patterns {
    pub rules: Vec<Rule>,
    /// Their start states follow those of the start conditions, in this order.
    pub look_arounds: Vec<Context>,
    pub sets: Sets,
    pub utf8: bool,
    pub first_wins: bool,
    pub ranking: Ranking,
    pub condition_count: usize,
}

impl Patterns {
    #[inline]
    fn write(&self, node: &Node, depth: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = match node {
            Node::Set(set) => notation::set(self.sets.ranges(*set).iter().copied(), self.utf8),
            Node::Test(test) => test.to_string(),
            Node::Concat(_) => "concat".into(),
            Node::Choice(_) => "choice".into(),
            Node::Repeat { min, max, greedy, .. } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("repeat {{{min},{max}}}{}", if *greedy { "" } else { "?" })
            }
        };
        writeln!(f, "{:depth$}{label}", "")?;
        node.children().iter().try_for_each(|child| self.write(child, depth + 2, f))
    }

    /// Asserts that repeats have their bounds in order, and that a test names a context which comes before any that it stands in.
    #[cfg(any(test, feature = "__testing"))]
    pub(super) fn check_invariants(&self) {
        fn check(patterns: &Patterns, node: &Node, contexts: &[Context]) {
            match *node {
                Node::Repeat { min, max, .. } => assert!(max.is_none_or(|max| min <= max)),
                Node::Test(Test::Context { entry, direction, .. }) => {
                    assert_eq!(
                        contexts[entry.index() - patterns.condition_count].direction,
                        direction
                    )
                }
                _ => {}
            }
            node.children().iter().for_each(|child| check(patterns, child, contexts));
        }
        for (index, context) in self.look_arounds.iter().enumerate() {
            check(self, &context.node, &self.look_arounds[..index]);
        }
        for rule in &self.rules {
            check(self, &rule.head, &self.look_arounds);
            assert!(
                rule.priorities.is_empty() || rule.priorities.len() == rule.head.children().len()
            );
        }
    }
}

/// Each tree, with a line for each node. A test names its context by the number of its start state.
impl fmt::Debug for Patterns {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, rule) in self.rules.iter().enumerate() {
            writeln!(f, "rule {index}, priority {}", rule.rank.priority)?;
            self.write(&rule.head, 2, f)?;
            if let Some(context) = &rule.followed_by {
                writeln!(f, "followed by")?;
                self.write(context, 2, f)?;
            }
        }
        for (entry, context) in (self.condition_count..).zip(&self.look_arounds) {
            writeln!(f, "@{entry}")?;
            self.write(&context.node, 2, f)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{assert_picture, patterns};

    #[test]
    fn single_characters_in_a_choice_are_one_set() {
        assert_picture(
            &patterns(&["(a|b|cd){2,}?x"]),
            r"
            rule 0, priority 6
              concat
                repeat {2,}?
                  choice
                    [ab]
                    concat
                      c
                      d
                x
        ",
        );
    }

    #[test]
    fn a_look_around_is_a_test_with_a_tree_of_its_own() {
        assert_picture(
            &patterns(&["(?<!ab)c(?=d)"]),
            r"
            rule 0, priority 2
              concat
                (?<!@1)
                c
                (?=@2)
            @1
              concat
                b
                a
            @2
              d
        ",
        );
    }

    #[test]
    fn look_behinds_side_by_side_are_one_test() {
        assert_picture(
            &patterns(&["(?:(?<=a)|(?<=bc))d"]),
            r"
            rule 0, priority 2
              concat
                (?<=@1)
                d
            @1
              choice
                a
                concat
                  c
                  b
        ",
        );
    }
}
