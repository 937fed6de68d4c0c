//! Syntax trees, written as regexes.

use crate::pattern::notation::set;
use crate::pattern::{Node, Patterns};

/// The most leaves that a dotted item shows.
const SHOWN: usize = 24;
/// How many of those stand before its first dot, where it is cut.
const SHOWN_BEFORE: usize = 4;

/// A tree with its repeats written out, and the offset in that text of each leaf and of the end.
pub struct Spelling {
    pub text: String,
    pub offsets: Vec<usize>,
}

impl Spelling {
    pub fn of(node: &Node, patterns: &Patterns) -> Self {
        let mut spelling = Self { text: String::new(), offsets: Vec::new() };
        spelling.write(node, patterns, false);
        spelling.offsets.push(spelling.text.len());
        spelling
    }

    /// The text with a dot before each of `leaves`, which must be in order. Of a long text it gives only the
    /// part around the first dot, or the report would grow as states times positions.
    pub fn dotted(&self, leaves: &[usize]) -> String {
        let last = self.offsets.len() - 1;
        let before_dots = leaves.first().map_or(0, |leaf| leaf.saturating_sub(SHOWN_BEFORE));
        let from = before_dots.min(last.saturating_sub(SHOWN));
        let to = last.min(from + SHOWN);
        let mut text = match from {
            0 => self.text[..self.offsets[0]].to_owned(),
            _ => "…".into(),
        };
        for leaf in from..to {
            text.extend(leaves.contains(&leaf).then_some('•'));
            text.push_str(&self.text[self.offsets[leaf]..self.offsets[leaf + 1]]);
        }
        text.extend(if to < last { Some('…') } else { leaves.contains(&last).then_some('•') });
        text
    }

    fn write(&mut self, node: &Node, patterns: &Patterns, as_atom: bool) {
        let grouped = match node {
            Node::Set(_) | Node::Test(_) => false,
            Node::Choice(_) => true,
            Node::Concat(_) | Node::Repeat { .. } => as_atom,
        };
        self.text.extend(grouped.then_some('('));
        match node {
            Node::Set(id) => {
                self.leaf(&set(patterns.sets.ranges(*id).iter().copied(), patterns.utf8))
            }
            Node::Test(test) => self.leaf(test.spelling()),
            Node::Concat(parts) => parts.iter().for_each(|part| self.write(part, patterns, false)),
            Node::Choice(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    self.text.extend((index > 0).then_some('|'));
                    self.write(part, patterns, false);
                }
            }
            Node::Repeat { body, min, max, greedy } => {
                let copies = Node::copies(*min, *max);
                for copy in 1..=copies {
                    let operator = match max {
                        None if *min == 0 => Some('*'),
                        None => (copy == copies).then_some('+'),
                        Some(_) => (copy > *min).then_some('?'),
                    };
                    self.write(body, patterns, operator.is_some());
                    self.text.extend(
                        operator.into_iter().chain(operator.filter(|_| !greedy).map(|_| '?')),
                    );
                }
            }
        }
        self.text.extend(grouped.then_some(')'));
    }

    fn leaf(&mut self, text: &str) {
        self.offsets.push(self.text.len());
        self.text.push_str(text);
    }
}
