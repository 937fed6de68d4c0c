//! All the ways to find a match that are faster than the interpreter.

use std::borrow::Cow;

use super::direct::{collapse_chains, nest, up_to_horizon, Answers, Code, Exit, Graph};
use super::keywords::{self, Hashed, KeywordTable, Keywords};
use super::lanes::{Lanes, Source};
use super::prefilter::{Prefilter, Transitions};
use super::{Actions, ByteSet};
use crate::automaton::{memo_states, rereading_states, Automaton, Dfa, Role};
use crate::format::LONGEST_ROLLBACK;
use crate::ids::{ActionId, NodeId};
use crate::lean::Collect;
use crate::pattern::Patterns;

/// The fast path of the direct back end.
pub struct Direct {
    /// Each prefilter, with the start conditions that it serves. The conditions into which `after` has divided a mode
    /// mostly share one, so that most tokens take no branch on the previous one.
    pub prefilters: Vec<(Vec<usize>, Prefilter)>,
    /// By start condition: the bytes with which no token starts.
    pub strays: Vec<ByteSet>,
    /// The direct-coded states.
    pub graph: Graph,
    /// The direct-coded states as nested loops and blocks.
    pub code: Code,
    /// The states are right only up to the horizon. See `direct/horizon.rs`.
    pub has_horizon: bool,
    /// The nodes that would be nested too deeply, where the code leaves the token to the interpreter.
    pub(super) too_deep: Vec<NodeId>,
}

/// What the grammar and the build ask of the shortcuts.
#[derive(Clone, Copy)]
pub struct ShortcutOptions<'a> {
    /// By start condition: its mode.
    pub modes: &'a [usize],
    /// The back end has direct-coded states.
    pub is_direct: bool,
    /// The grammar has `after` or indentation, so each token bears on the next.
    pub is_sequenced: bool,
    /// The text of a failed scan is read again, as `recovery` says.
    pub errors_roll_back: bool,
    /// Size matters more than speed.
    pub is_compact: bool,
}

/// The ways to find a match that are faster than the interpreter.
pub struct Shortcuts {
    pub direct: Option<Direct>,
    /// By start condition.
    pub keywords: Vec<Option<KeywordTable>>,
    /// The lanes, or the reason why the grammar cannot run on them.
    pub lanes: Result<Lanes, &'static str>,
    /// By start condition: the rules that its keywords concern.
    pub(super) hashed: Vec<Hashed>,
    /// The automaton from which the graphs were made, unless that is the whole one.
    pub(super) without_keywords: Option<Dfa>,
}

impl Direct {
    /// Whether the code leaves some tokens to the tables.
    pub fn has_far_states(&self) -> bool {
        !self.too_deep.is_empty() || self.graph.exits().any(|exit| exit == Exit::Interpret)
    }

    fn new(
        mut graph: Graph,
        modes: &[usize],
        keywords: &[Keywords],
        actions: &Actions,
        answers: &Answers,
    ) -> Self {
        let (transitions, starts) = (Transitions::new(&graph, answers), graph.starts.clone());
        let table = |condition: usize| {
            keywords[condition]
                .table
                .as_ref()
                .map(|table| (table.multipliers, table.bytes(), &table.long_words))
        };
        let mut prefilters: Vec<(Vec<usize>, Prefilter)> = Vec::new();
        for (condition, &start) in starts.iter().enumerate() {
            let own = Prefilter::new(&transitions, start, actions);
            // A prefilter looks keywords up, so its conditions must have the same.
            let share = |(index, (group, known)): (usize, &(Vec<usize>, Prefilter))| {
                let is_near = (modes[group[0]] == modes[condition] || *known == own)
                    && table(group[0]) == table(condition);
                Some((index, is_near.then(|| known.shared_with(&own))??))
            };
            match prefilters.iter().enumerate().find_map(share) {
                Some((index, shared)) => {
                    prefilters[index].0.push(condition);
                    prefilters[index].1 = shared;
                }
                None => prefilters.push((vec![condition], own)),
            }
        }
        let strays = starts.iter().map(|&start| transitions.strays(start)).collect_vec();
        for &start in &starts {
            let serving = prefilters
                .iter()
                .filter(|(group, _)| group.iter().any(|&condition| starts[condition] == start));
            let open = serving.fold(ByteSet::default(), |open, (_, prefilter)| {
                open.union(prefilter.settled_bytes().complement())
            });
            graph.drop_first_bytes(start, open.complement());
        }
        collapse_chains(&mut graph);
        #[cfg(any(test, feature = "__testing"))]
        graph.check_invariants();
        let (code, too_deep) = nest(&graph);
        Self { prefilters, strays, graph, code, has_horizon: false, too_deep }
    }
}

impl Shortcuts {
    /// The shortcuts of `backend = lazy`, which has none.
    pub fn none() -> Self {
        Self {
            direct: None,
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
        ShortcutOptions { modes, is_direct, is_sequenced, errors_roll_back, is_compact }: ShortcutOptions,
    ) -> Self {
        let (dfa, keywords) = keywords::extract(patterns, automaton, actions, answers, is_compact);
        let direct = is_direct.then(|| {
            let near = up_to_horizon(&dfa, &automaton.forest, &keywords);
            let mut graph = Graph::new(
                near.as_ref().unwrap_or(&dfa),
                &automaton.alphabet,
                actions,
                &keywords,
                answers,
            );
            // A scan that stops at the horizon cannot read without bound.
            if near.is_none() {
                let failing =
                    memo_states(&dfa, patterns.condition_count, errors_roll_back).into_iter();
                let rereading = rereading_states(&automaton.forest, &dfa);
                graph.ask_memo_in_loops(&failing.zip(rereading).map(|(a, b)| a | b).collect_vec());
            }
            Direct {
                has_horizon: near.is_some(),
                ..Direct::new(graph, modes, &keywords, actions, answers)
            }
        });
        let lanes = match is_sequenced {
            true => Err(
                "`after`, indentation or a count of empty matches makes each token depend on those before it",
            ),
            false => Lanes::new(&Source { automaton, dfa: &dfa, keywords: &keywords, actions }),
        };
        Self {
            direct,
            lanes,
            hashed: keywords.iter().map(Keywords::hashed).collect_vec(),
            keywords: keywords.into_iter().map(|keywords| keywords.table).collect_vec(),
            without_keywords: if let Cow::Owned(dfa) = dfa { Some(dfa) } else { None },
        }
    }

    /// The action of the first start condition's word, which is mostly that of names.
    pub fn commonest_word(&self) -> Option<ActionId> {
        Some(self.direct.as_ref()?.prefilters[0].1.word.as_ref()?.action)
    }

    /// Whether the fast path never gives a skip: there is one start condition, and all that it skips
    /// are blanks, which the prefilter passes over.
    pub fn skips_only_blanks(&self, automaton: &Automaton, actions: &Actions) -> bool {
        let Automaton { minimal: dfa, alphabet, forest, .. } = automaton;
        let (Some(direct), entry) = (&self.direct, dfa.entries[0]) else { return false };
        if forest.condition_count > 1 || matches!(dfa.role(entry), Role::Test(_)) {
            return false;
        }
        let mut first_classes = alphabet.wide_classes();
        for (byte, class) in alphabet.bytes() {
            if !direct.prefilters[0].1.blanks.contains(byte) {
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
        let Some(direct) = &self.direct else { return 0 };
        direct
            .graph
            .exits()
            .map(back)
            .fold(LONGEST_ROLLBACK * usize::from(direct.has_far_states()), usize::max)
    }
}
