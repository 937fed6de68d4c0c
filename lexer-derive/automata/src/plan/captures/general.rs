//! The tables of the runtime's `Captures`, for groups that no cuts reach.

use super::choices::Choices;
use crate::automaton::{Automaton, Leaf, Order, Positions, Tree};
use crate::fault::Site;
use crate::ids::TreeId;
use crate::pattern::{Node, Test};
use crate::plan::tables::PackedPositions;

/// The words of stack that the simulation may take.
const MAX_WORDS: usize = 16_384;

/// The fields of the runtime's `Captures` and of its `Room`, which describe them.
pub struct Captures {
    pub positions: PackedPositions,
    pub choices: Option<Choices>,
    pub threads: usize,
    pub visits: usize,
    /// The words of stack for that room. It is a power of two, so that rules share instances of the code.
    pub words: usize,
}

impl Captures {
    /// The tables for `node`, whose marks write so many `slots`. `None` if they would take too much stack.
    pub fn new(
        node: Node,
        slots: usize,
        Automaton { alphabet, witnesses, .. }: &Automaton,
    ) -> Option<Self> {
        // Going back would search for such a delimiter again and again.
        let is_long = |test: &Test| matches!(test, Test::Context { entry, .. } if witnesses.long_delimiters.contains(entry));
        let may_go_back = !node.tests().iter().any(is_long);
        (node.weight() <= MAX_WORDS).then_some(())?;
        let mut positions = Positions::new(
            &[Tree::part(node, Order::First, Site::Pattern(0))],
            alphabet.clone(),
            usize::MAX,
        )
        .ok()?;
        positions.add_entry(&[TreeId(0)]);
        let (mut readers, mut visits) = (vec![0; alphabet.class_count], 1);
        for position in &positions.all {
            match position.leaf {
                Leaf::Set(set) => {
                    alphabet.classes_in(set).iter().for_each(|class| readers[class.index()] += 1)
                }
                _ => visits += 1,
            }
        }
        let threads = readers.into_iter().fold(1, usize::max);
        let words =
            (positions.all.len() + 3 * visits + 2 * threads * (1 + slots)).next_power_of_two();
        (words <= MAX_WORDS).then_some(())?;
        let packed = PackedPositions::new(&positions, &[]);
        let choices = may_go_back.then(|| Choices::new(&positions, &packed)).flatten();
        Some(Self { positions: packed, choices, threads, visits, words })
    }
}
