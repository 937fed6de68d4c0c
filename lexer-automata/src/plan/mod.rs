//! From the automaton to what will be generated: packed tables, and the direct-coded states with
//! their shortcuts. Every shortcut is derived from the automaton.

mod advice;
mod answers;
mod byte_set;
mod classes;
mod colouring;
mod division;
mod endless;
mod front;
mod graph;
mod hash;
mod keywords;
mod lanes;
mod layout;
mod moves;
mod pack;
mod positions;
mod routes;
mod selector;
mod slow_paths;
mod splitting;

pub use answers::{Answer, Answers, Verdicts};
pub use byte_set::ByteSet;
pub use classes::ClassMap;
pub use division::{Cut, Division, Move, Side};
pub use front::{Front, FrontKind};
pub use graph::{Exit, Graph, Mark, Node, Step, Target, Wide};
pub use hash::{Case, KeywordTable};
pub use lanes::Lanes;
pub use layout::{Code, Label};
pub use pack::{Column, Packed};
pub use positions::{Lazy, PackedPositions};
pub use routes::Routes;
pub use selector::{Selector, Term};
pub use slow_paths::SlowPath;
pub use splitting::Splitting;

use std::borrow::Cow;

use crate::automaton::{Automaton, Dfa};
use crate::ids::{ActionId, NodeId, TreeId};
use crate::pattern::{Patterns, Then};

/// Each block adds about a hundred bytes to a lexer, so there are only so many.
const MAX_BLOCKS: usize = 4;

/// The direct-coded states give back up to so many bytes of varying length. Beyond it the guard must
/// know.
pub const LONGEST_RETREAT: usize = 64;

/// What the runtime does with each rule's match.
pub struct Actions {
    pub of_rule: Vec<ActionId>,
    /// The actions below this one just give the variant of that index, with the slice if it has a field.
    pub plain_count: u32,
    /// By rule.
    pub thens: Vec<Then>,
    /// By rule: its variant's plain action, if all it does besides is to begin a mode.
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

    pub fn is_plain(&self, action: ActionId) -> bool {
        action.0 < self.plain_count
    }
}

/// The direct-coded states of one start condition.
pub struct Direct {
    pub front: Front,
    /// The block that its front uses, if any. Fronts with the same sets of bytes share one.
    pub block: usize,
    /// The bytes with which no token starts.
    pub strays: ByteSet,
    pub graph: Graph,
    pub code: Code,
    /// The nodes at which the code gives up.
    too_deep: Vec<NodeId>,
}

/// What the grammar and the build ask of the shortcuts.
#[derive(Clone, Copy)]
pub struct Wishes {
    pub is_direct: bool,
    /// Each token bears on the next.
    pub is_sequenced: bool,
    /// Size matters more than speed.
    pub is_compact: bool,
}

/// The ways to find a match that are faster than the packed tables.
pub struct Shortcuts {
    /// By start condition. Only the direct back end has them.
    pub direct: Vec<Direct>,
    pub block_count: usize,
    /// The conditions into which `after` has divided a mode, where one front can serve them all.
    /// Most tokens then take no branch on the previous one.
    pub shared_fronts: Vec<(Vec<usize>, Front)>,
    /// By start condition.
    pub keywords: Vec<Option<KeywordTable>>,
    /// The lanes, or what keeps the grammar off them.
    pub lanes: Result<Lanes, &'static str>,
    /// The automaton from which the graphs were made, unless that is the whole one.
    without_keywords: Option<Dfa>,
}

impl Shortcuts {
    pub fn none() -> Self {
        Self {
            direct: Vec::new(),
            block_count: 0,
            shared_fronts: Vec::new(),
            keywords: Vec::new(),
            lanes: Err("it is built lazily"),
            without_keywords: None,
        }
    }

    pub fn new(
        patterns: &Patterns,
        automaton: &Automaton,
        actions: &Actions,
        answers: &Answers,
        Wishes { is_direct, is_sequenced, is_compact }: Wishes,
    ) -> Self {
        let (dfa, keywords) = keywords::extract(patterns, automaton, actions, is_compact);
        let mut blocks = Vec::new();
        let direct =
            keywords.iter().zip(&dfa.entries).filter(|_| is_direct).map(|(keywords, &entry)| {
                let mut graph =
                    Graph::new(&dfa, entry, &automaton.alphabet, actions, keywords, answers);
                let moves = moves::Moves::new(&graph, answers);
                let strays = moves.strays(ByteSet::ALL);
                let mut front = Front::new(&moves, actions, true);
                let block = blocks.iter().position(|sets| *sets == front.block_sets());
                let block = block.unwrap_or(blocks.len());
                if block == MAX_BLOCKS {
                    front = Front::new(&moves, actions, false);
                } else if block == blocks.len() && front.has_block() {
                    blocks.push(front.block_sets());
                }
                graph.drop_first_bytes(front.settled_bytes());
                let (code, too_deep) = layout::arrange(&graph);
                Direct { front, block, strays, code, too_deep, graph }
            });
        let source = endless::Source { automaton, dfa: &dfa, keywords: &keywords, actions };
        Self {
            direct: direct.collect(),
            block_count: blocks.len(),
            shared_fronts: Vec::new(),
            lanes: if is_sequenced {
                Err("`after` or indentation makes each token depend on those before it")
            } else {
                Lanes::new(&source)
            },
            keywords: keywords.into_iter().map(|keywords| keywords.table).collect(),
            without_keywords: if let Cow::Owned(dfa) = dfa { Some(dfa) } else { None },
        }
    }

    /// `modes` has the mode of each condition.
    pub fn share_fronts(&mut self, modes: &[usize]) {
        let conditions: Vec<usize> = (0..self.direct.len()).collect();
        for group in
            conditions.chunk_by(|&a, &b| modes[a] == modes[b]).filter(|group| group.len() > 1)
        {
            let keywords = |condition: usize| {
                self.keywords[condition].as_ref().map(|table| (table.multipliers, table.bytes()))
            };
            if group.iter().all(|&condition| keywords(condition) == keywords(group[0])) {
                let fronts: Vec<&Front> =
                    group.iter().map(|&condition| &self.direct[condition].front).collect();
                self.shared_fronts
                    .extend(Front::shared(&fronts).map(|front| (group.to_vec(), front)));
            }
        }
    }

    /// The action of the words that the most bytes can start, in the first start condition.
    pub fn commonest_word(&self) -> Option<ActionId> {
        self.direct.first().filter(|direct| direct.front.has_block())?.front.word
    }

    /// The most bytes by which the direct-coded states roll back.
    pub fn longest_rollback(&self) -> usize {
        let back = |exit| match exit {
            Exit::Match { back, .. } => back,
            Exit::Marked => LONGEST_RETREAT,
            Exit::Exact | Exit::Failed => 0,
        };
        self.direct.iter().flat_map(|direct| direct.graph.exits()).map(back).max().unwrap_or(0)
    }
}
