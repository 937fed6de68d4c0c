//! From the automaton to what will be generated: packed tables, and the direct-coded states with
//! their shortcuts. Every shortcut is derived from the automaton.

mod byte_set;
mod classes;
mod colouring;
mod endless;
mod front;
mod graph;
mod hash;
mod keywords;
mod lanes;
mod layout;
mod pack;
mod selector;

pub use byte_set::ByteSet;
pub use classes::ClassMap;
pub use front::{Front, FrontKind};
pub use graph::{Exit, Graph, Node, Step, Target, Wide};
pub use hash::{Case, KeywordTable};
pub use lanes::Lanes;
pub use layout::{Code, Label};
pub use pack::{Column, Packed};
pub use selector::{Selector, Term};

use crate::automaton::Automaton;
use crate::ids::{ActionId, TreeId};
use crate::pattern::{Patterns, Then};

/// Each mode's block adds about a hundred bytes to a lexer, so only so many modes get one.
const MAX_BLOCKS: usize = 4;

/// What the runtime does with each rule's match.
pub struct Actions {
    pub of_rule: Vec<ActionId>,
    /// The actions below this one just give a unit variant.
    pub unit_count: u32,
    /// By rule.
    pub thens: Vec<Then>,
    /// By rule: its unit variant's action, if all it does besides is to begin a mode.
    pub beginners: Vec<Option<ActionId>>,
    /// The action that just drops the match. Other skip rules' follow it, up to `skips_end`.
    pub skip: ActionId,
    pub skips_end: u32,
}

impl Actions {
    /// The parts of rules have no action; any will do.
    fn of(&self, tree: TreeId) -> ActionId {
        self.of_rule.get(tree.index()).copied().unwrap_or(ActionId(0))
    }

    pub fn is_unit(&self, action: ActionId) -> bool {
        action.0 < self.unit_count
    }
}

/// The direct-coded states of one mode.
pub struct Direct {
    pub front: Front,
    pub graph: Graph,
    pub code: Code,
}

/// The ways to find a match that are faster than the packed tables.
pub struct Shortcuts {
    /// By mode. Empty for the table back end.
    pub direct: Vec<Direct>,
    /// By mode.
    pub keywords: Vec<Option<KeywordTable>>,
    /// The lanes, or what keeps the grammar off them.
    pub lanes: Result<Lanes, &'static str>,
}

impl Shortcuts {
    pub fn new(
        patterns: &Patterns,
        automaton: &Automaton,
        actions: &Actions,
        is_direct: bool,
    ) -> Self {
        let (dfa, keywords) = keywords::extract(patterns, automaton, actions);
        let mut blocks = 0;
        let direct =
            keywords.iter().zip(&dfa.entries).filter(|_| is_direct).map(|(keywords, &entry)| {
                let mut graph = Graph::new(&dfa, entry, &automaton.alphabet, actions, keywords);
                let front = Front::new(&graph, actions, blocks < MAX_BLOCKS);
                graph.drop_first_bytes(front.settled_bytes());
                blocks += usize::from(front.has_block());
                Direct { front, code: layout::arrange(&graph), graph }
            });
        Self {
            direct: direct.collect(),
            lanes: Lanes::new(&endless::Source {
                automaton,
                dfa: &dfa,
                keywords: &keywords,
                actions,
            }),
            keywords: keywords.into_iter().map(|keywords| keywords.table).collect(),
        }
    }
}
