//! All the ways to find a match that are faster than the interpreter, for each start condition.

use std::borrow::Cow;

use super::direct::{collapse_chains, nest, Answers, Code, Exit, Graph};
use super::keywords::{self, Hashed, KeywordTable, Keywords};
use super::lanes::{Lanes, Source};
use super::prefilter::{Prefilter, Transitions};
use super::{Actions, ByteSet};
use crate::automaton::{memo_states, rereading_states, Automaton, Dfa, Role};
use crate::format::LONGEST_ROLLBACK;
use crate::ids::{ActionId, NodeId, StateId};
use crate::lean::{Collect, PushAll};
use crate::pattern::Patterns;

/// The most blocks in a lexer, to each of which it adds about a hundred bytes. Further start
/// conditions get a prefilter without one.
const MAX_BLOCKS: usize = 4;

/// The fast path of one start condition.
pub struct Direct {
    pub prefilter: Prefilter,
    /// The index of the block that the prefilter uses, if it uses one. Prefilters with the same sets
    /// of bytes share a block.
    pub block: usize,
    /// The bytes with which no token starts.
    pub strays: ByteSet,
    /// The direct-coded states.
    pub graph: Graph,
    /// The direct-coded states as nested loops and blocks.
    pub code: Code,
    /// The nodes that would be nested too deeply, where the code leaves the token to the interpreter.
    pub(super) too_deep: Vec<NodeId>,
}

/// What the grammar and the build ask of the shortcuts.
#[derive(Clone, Copy)]
pub struct ShortcutOptions {
    /// The back end has direct-coded states.
    pub is_direct: bool,
    /// The grammar has `after` or indentation, so each token bears on the next.
    pub is_sequenced: bool,
    /// The text of a failed scan is read again, by a fallback or by `recovery`.
    pub errors_roll_back: bool,
    /// Size matters more than speed.
    pub is_compact: bool,
}

/// The ways to find a match that are faster than the interpreter.
pub struct Shortcuts {
    /// By start condition. Only the direct back end has them.
    pub direct: Vec<Direct>,
    /// How many blocks the prefilters need.
    pub block_count: usize,
    /// Groups of start conditions into which `after` has divided one mode, each with a prefilter that
    /// serves them all. Most tokens then take no branch on the previous one.
    pub shared_prefilters: Vec<(Vec<usize>, Prefilter)>,
    /// By start condition.
    pub keywords: Vec<Option<KeywordTable>>,
    /// The lanes, or the reason why the grammar cannot run on them.
    pub lanes: Result<Lanes, &'static str>,
    /// By start condition: the rules that its keywords concern.
    pub(super) hashed: Vec<Hashed>,
    /// The automaton from which the graphs were made, unless that is the whole one.
    pub(super) without_keywords: Option<Dfa>,
}

impl Shortcuts {
    /// The shortcuts of `backend = lazy`, which has none.
    pub fn none() -> Self {
        Self {
            direct: Vec::new(),
            block_count: 0,
            shared_prefilters: Vec::new(),
            keywords: Vec::new(),
            lanes: Err("it is built lazily"),
            hashed: Vec::new(),
            without_keywords: None,
        }
    }

    pub fn new(
        patterns: &Patterns,
        automaton: &Automaton,
        actions: &Actions,
        answers: &Answers,
        ShortcutOptions { is_direct, is_sequenced, errors_roll_back, is_compact }: ShortcutOptions,
    ) -> Self {
        let (dfa, keywords) = keywords::extract(patterns, automaton, actions, answers, is_compact);
        // The sets of bytes of each block so far.
        let mut blocks = Vec::new();
        let failing = memo_states(&dfa, patterns.condition_count, errors_roll_back).into_iter();
        let memo_states = failing
            .zip(rereading_states(&automaton.forest, &dfa))
            .map(|(a, b)| a | b)
            .collect_vec();
        let plan = |(keywords, &entry): (&Keywords, &StateId)| {
            let mut graph =
                Graph::new(&dfa, entry, &automaton.alphabet, actions, keywords, answers);
            let transitions = Transitions::new(&graph, answers);
            let strays = transitions.strays(ByteSet::ALL);
            let mut prefilter = Prefilter::new(&transitions, actions, true);
            let block = blocks.iter().position(|sets| *sets == prefilter.block_sets());
            let block = block.unwrap_or(blocks.len());
            if block == MAX_BLOCKS {
                prefilter = Prefilter::new(&transitions, actions, false);
            } else if block == blocks.len() && prefilter.has_block() {
                blocks.push(prefilter.block_sets());
            }
            graph.drop_first_bytes(prefilter.settled_bytes());
            graph.ask_memo_in_loops(&memo_states);
            collapse_chains(&mut graph);
            let (code, too_deep) = nest(&graph);
            Direct { prefilter, block, strays, code, too_deep, graph }
        };
        let direct =
            keywords.iter().zip(&dfa.entries).filter(|_| is_direct).map(plan).collect_vec();
        let lanes = match is_sequenced {
            true => Err("`after` or indentation makes each token depend on those before it"),
            false => Lanes::new(&Source { automaton, dfa: &dfa, keywords: &keywords, actions }),
        };
        Self {
            direct,
            block_count: blocks.len(),
            shared_prefilters: Vec::new(),
            lanes,
            hashed: keywords.iter().map(Keywords::hashed).collect_vec(),
            keywords: keywords.into_iter().map(|keywords| keywords.table).collect_vec(),
            without_keywords: if let Cow::Owned(dfa) = dfa { Some(dfa) } else { None },
        }
    }

    /// Fills `shared_prefilters`. `modes` has the mode of each start condition.
    pub fn share_prefilters(&mut self, modes: &[usize]) {
        let conditions: Vec<usize> = (0..self.direct.len()).collect_vec();
        for group in
            conditions.chunk_by(|&a, &b| modes[a] == modes[b]).filter(|group| group.len() > 1)
        {
            // A prefilter looks keywords up, so the conditions must have the same.
            let keywords = |condition: usize| {
                self.keywords[condition]
                    .as_ref()
                    .map(|table| (table.multipliers, table.bytes(), &table.long_words))
            };
            if group.iter().all(|&condition| keywords(condition) == keywords(group[0])) {
                let own: Vec<&Prefilter> =
                    group.iter().map(|&condition| &self.direct[condition].prefilter).collect_vec();
                // Where the conditions differ on names, most tokens would need the states.
                let agree = own.iter().all(|prefilter| prefilter.word == own[0].word);
                let shared = Prefilter::shared(&own).filter(|_| agree);
                self.shared_prefilters.push_all(shared.map(|shared| (group.to_vec(), shared)));
            }
        }
    }

    /// The action of the first start condition's likeliest run, which is mostly that of names.
    pub fn commonest_word(&self) -> Option<ActionId> {
        self.direct.first().filter(|direct| direct.prefilter.has_block())?.prefilter.word
    }

    /// Whether the fast path never gives a skip: there is one start condition, and all that it skips
    /// are blanks, which a prefilter without a block always passes over.
    pub fn skips_only_blanks(&self, automaton: &Automaton, actions: &Actions) -> bool {
        let Automaton { minimal: dfa, alphabet, .. } = automaton;
        let ([direct], entry) = (&self.direct[..], dfa.entries[0]) else { return false };
        if direct.prefilter.has_block() || matches!(dfa.role(entry), Role::Test(_)) {
            return false;
        }
        let mut first_classes = alphabet.wide_classes();
        for (byte, &class) in (0..=255).zip(&alphabet.narrow) {
            if !direct.prefilter.blanks.contains(byte) {
                first_classes.push(class);
            }
        }
        let reached = dfa.reachable(first_classes.iter().map(|&class| dfa.next(entry, class)));
        let skips = actions.skip.0..actions.skips_end;
        !dfa.live_states().any(|state| {
            reached[state.index()]
                && matches!(dfa.role(state), Role::Accept(tree) if skips.contains(&actions.of(tree).0))
        })
    }

    /// The most bytes by which the fast path rolls back.
    pub fn longest_rollback(&self) -> usize {
        let back = |exit| match exit {
            Exit::Match { back, .. } => back,
            Exit::Marked => LONGEST_ROLLBACK,
            Exit::Interpret | Exit::Failed => 0,
        };
        self.direct.iter().flat_map(|direct| direct.graph.exits()).map(back).max().unwrap_or(0)
    }
}
