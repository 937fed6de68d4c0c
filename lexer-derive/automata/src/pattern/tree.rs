//! The syntax tree of a pattern.

use super::Test;
use crate::ids::SetId;
use crate::lean::Collect;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// One symbol of a set.
    Set(SetId),
    /// No symbol, where a test holds.
    Test(Test),
    /// The parts in a row. With none, it is the empty string.
    Concat(Vec<Node>),
    Choice(Vec<Node>),
    Repeat {
        body: Box<Node>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
}

impl Default for Node {
    fn default() -> Self {
        Self::Concat(Vec::new())
    }
}

impl Node {
    /// How many times a repeat's body is written out. An unbounded repeat loops on the last copy.
    pub fn copies(min: u32, max: Option<u32>) -> u32 {
        max.unwrap_or(min.max(1))
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Set(_) | Self::Test(_) => &[],
            Self::Concat(parts) | Self::Choice(parts) => parts,
            Self::Repeat { body, .. } => std::slice::from_ref(body),
        }
    }

    /// How many leaves the tree has, with its repeats written out.
    pub fn leaves(&self) -> usize {
        self.measure(0)
    }

    /// The work of writing repeats out: as `leaves`, but nothing counts for less than one.
    pub fn weight(&self) -> usize {
        self.measure(1)
    }

    fn measure(&self, least: usize) -> usize {
        least.max(match self {
            Self::Set(_) | Self::Test(_) => 1,
            Self::Concat(parts) | Self::Choice(parts) => {
                parts.iter().map(|part| part.measure(least)).fold(0, usize::saturating_add)
            }
            Self::Repeat { body, min, max, .. } => {
                body.measure(least).saturating_mul(Self::copies(*min, *max) as usize)
            }
        })
    }

    /// The tree that matches the same texts from their ends.
    pub fn reversed(self) -> Self {
        match self {
            Self::Set(_) | Self::Test(_) => self,
            Self::Concat(parts) => {
                Self::Concat(parts.into_iter().rev().map(Self::reversed).collect_vec())
            }
            Self::Choice(parts) => {
                Self::Choice(parts.into_iter().map(Self::reversed).collect_vec())
            }
            Self::Repeat { body, min, max, greedy } => {
                Self::Repeat { body: Box::new(body.reversed()), min, max, greedy }
            }
        }
    }

    /// This tree for a text that is known to match it: a test at either end then says nothing.
    pub fn without_outer_tests(self) -> Self {
        let Self::Concat(mut parts) = self else { return self };
        let is_test = |part: &Self| matches!(part, Self::Test(test) if test.slot().is_none());
        parts.truncate(parts.len() - parts.iter().rev().take_while(|part| is_test(part)).count());
        Self::Concat(parts.into_iter().skip_while(is_test).collect_vec())
    }

    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Test(_) => true,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Choice(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
        }
    }

    /// Whether the tree has a lazy repeat that has a choice.
    pub fn is_lazy(&self) -> bool {
        self.has_repeat(|min, max, greedy| !greedy && max != Some(min))
    }

    pub fn is_unbounded(&self) -> bool {
        self.has_repeat(|_, max, _| max.is_none())
    }

    /// Whether some repeat is `wanted`, by its least and its most turns and its greed.
    pub fn has_repeat(&self, wanted: fn(u32, Option<u32>, bool) -> bool) -> bool {
        matches!(*self, Self::Repeat { min, max, greedy, .. } if wanted(min, max, greedy))
            || self.children().iter().any(|child| child.has_repeat(wanted))
    }

    /// The sets that can start a match, and perhaps more.
    pub fn first_sets(&self) -> Vec<SetId> {
        match self {
            Self::Set(set) => vec![*set],
            Self::Test(_) => Vec::new(),
            Self::Concat(parts) => {
                let count = parts
                    .iter()
                    .position(|part| !part.is_nullable())
                    .map_or(parts.len(), |last| last + 1);
                parts[..count].iter().flat_map(Self::first_sets).collect_vec()
            }
            Self::Choice(parts) => parts.iter().flat_map(Self::first_sets).collect_vec(),
            Self::Repeat { body, .. } => body.first_sets(),
        }
    }

    /// The sets in repeats without a bound, or all sets if the tree `is_in_loop` itself.
    pub fn loop_sets(&self, is_in_loop: bool) -> Vec<SetId> {
        match self {
            Self::Set(set) if is_in_loop => vec![*set],
            Self::Set(_) | Self::Test(_) => Vec::new(),
            Self::Concat(parts) | Self::Choice(parts) => {
                parts.iter().flat_map(|part| part.loop_sets(is_in_loop)).collect_vec()
            }
            Self::Repeat { body, max, .. } => body.loop_sets(is_in_loop || max.is_none()),
        }
    }

    /// The tests in the tree, without its marks.
    pub fn tests(&self) -> Vec<Test> {
        match self {
            Self::Test(test) if test.slot().is_none() => vec![*test],
            _ => self.children().iter().flat_map(Self::tests).collect_vec(),
        }
    }

    /// The number of symbols in a match, if all matches have the same.
    pub fn fixed_length(&self) -> Option<usize> {
        match self {
            Self::Set(_) => Some(1),
            Self::Test(_) => Some(0),
            Self::Concat(parts) => {
                parts.iter().try_fold(0, |sum: usize, part| sum.checked_add(part.fixed_length()?))
            }
            Self::Choice(parts) => {
                let mut lengths = parts.iter().map(Self::fixed_length);
                let first = lengths.next()??;
                lengths.all(|length| length == Some(first)).then_some(first)
            }
            Self::Repeat { body, min, max, .. } => {
                body.fixed_length().filter(|_| *max == Some(*min))?.checked_mul(*min as usize)
            }
        }
    }
}
