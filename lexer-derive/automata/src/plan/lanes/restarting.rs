//! The *restarting automaton*, which the lanes run. It has no keywords, and it never stops: where a
//! state has no transition, a token ends and the start state takes that symbol.
//!
//! With the rules `[a-z]+` and `=`, the state of names goes on `=` to the state after `=`, and that
//! transition is flagged `STARTS_TOKEN`.
//!
//! What it cannot decide from the next symbol, or has no room for, leads to a *bail-out*: a token
//! that the runtime lexes again. What the automaton does after that is a guess, and any guess is
//! safe.

use crate::automaton::{Automaton, Dfa, Role};
use crate::format::lanes::STARTS_TOKEN;
use crate::ids::{ActionId, ClassId, StateId, TreeId};
use crate::lean::{Collect, PushAll};
use crate::pattern::Then;
use crate::plan::keywords::Keywords;
use crate::plan::Actions;

/// A state that loops on so many one-byte symbols is inside text, as of a string or a comment.
const TEXT_BYTES: usize = 80;

/// What the restarting automaton is made from.
pub struct Source<'a> {
    pub automaton: &'a Automaton,
    /// The automaton without keywords.
    pub dfa: &'a Dfa,
    /// The keywords of each mode.
    pub keywords: &'a [Keywords],
    pub actions: &'a Actions,
}

pub struct State {
    /// By class: the next state, perhaps with `STARTS_TOKEN`.
    pub moves: Vec<u8>,
    /// The action of a token that ends here.
    pub action: ActionId,
    pub may_be_keyword: bool,
    /// The mode whose start state takes over.
    pub restart: usize,
    /// Whether the lexer is then in the mode `restart`, unless a callback or its stack says
    /// otherwise.
    pub is_sure: bool,
}

pub struct Restarting {
    /// The states. The first are the bail-out of each mode, which is also the state between its
    /// tokens.
    pub states: Vec<State>,
    /// By mode, then class: the transitions of the start state.
    pub starts: Vec<Vec<u8>>,
    /// How many states were found and left out.
    pub left_out: usize,
    /// How many states have a move that the next symbol does not decide.
    pub undecided: usize,
}

/// A state of the source, as a token has reached it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Key {
    state: StateId,
    mode: usize,
    /// Each transition so far was one that some keyword takes. Other words need no look-up.
    may_spell: bool,
}

/// What a state does with a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LaneStep {
    To(Key),
    /// The token ends before the symbol, as a match of this tree if any.
    End(Option<TreeId>),
    /// The symbol alone does not decide.
    Unknown,
}

struct Node {
    key: Key,
    /// How unlikely a token is to get here.
    coldness: u32,
    /// By class: the node's step. It is filled once the node is chosen.
    moves: Vec<LaneStep>,
}

impl Source<'_> {
    /// A number for `key`, to index tables by.
    fn index(&self, Key { state, mode, may_spell }: Key) -> usize {
        2 * (mode * self.dfa.state_count() + state.index()) + usize::from(may_spell)
    }

    fn step(&self, key: Key, class: ClassId) -> LaneStep {
        let (Key { state, mode, may_spell }, role) = (key, self.dfa.role(key.state));
        if let Role::Test(test) = role {
            let branch =
                |answer: usize| self.step(Key { state: self.dfa.row(state)[answer], ..key }, class);
            return match test
                .forbidden()
                .and_then(|entry| self.context_follows(entry.index(), class))
            {
                Some(follows) => branch(usize::from(!follows)),
                None if branch(0) == branch(1) => branch(0),
                None => LaneStep::Unknown,
            };
        }
        let Keywords { detours, spells, .. } = &self.keywords[mode];
        match (self.dfa.next(state, class), role) {
            _ if may_spell && detours.binary_search(&(state, class)).is_ok() => LaneStep::Unknown,
            (StateId::DEAD, Role::Accept(tree)) => LaneStep::End(Some(tree)),
            (StateId::DEAD, _) => LaneStep::End(None),
            (next, _) => {
                let may_spell =
                    may_spell && spells[state.index() * self.dfa.class_count + class.index()];
                LaneStep::To(Key { state: next, mode, may_spell })
            }
        }
    }

    /// Whether the context at `entry` follows, if its first symbol decides that.
    fn context_follows(&self, entry: usize, class: ClassId) -> Option<bool> {
        let dfa = &self.automaton.minimal;
        let start = Some(dfa.entries[entry]).filter(|&start| dfa.role(start) == Role::Plain)?;
        let next = dfa.next(start, class);
        (next == StateId::DEAD || dfa.accepts(next)).then_some(next != StateId::DEAD)
    }

    fn row(&self, key: Key) -> Vec<LaneStep> {
        (0..self.dfa.class_count).map(|class| self.step(key, ClassId::new(class))).collect_vec()
    }

    /// The `room` likeliest states, and how many more they lead to. Each choice on the way makes
    /// a state less likely, but a loop, which can take many symbols, comes with the state before it.
    fn choose(&self, first_moves: &[Vec<LaneStep>], room: usize) -> (Vec<Node>, usize) {
        let (mut chosen, mut waiting): (Vec<Node>, Vec<Node>) = Default::default();
        let mut is_found = vec![false; 2 * first_moves.len() * self.dfa.state_count()];
        let mut find = |moves: &[LaneStep], coldness: Option<u32>, waiting: &mut Vec<Node>| {
            let before = waiting.len();
            for &step in moves {
                let LaneStep::To(key) = step else { continue };
                if !std::mem::replace(&mut is_found[self.index(key)], true) {
                    waiting.push(Node { key, coldness: 0, moves: Vec::new() });
                }
            }
            let choice = 1 + (waiting.len() - before).max(1).ilog2();
            for node in &mut waiting[before..] {
                let loops = self.dfa.successors(node.key.state).contains(&node.key.state);
                node.coldness =
                    coldness.map_or(0, |coldness| coldness + if loops { 0 } else { choice });
            }
        };
        for moves in first_moves {
            find(moves, None, &mut waiting);
        }
        while chosen.len() < room {
            let Some(best) = (0..waiting.len()).min_by_key(|&index| waiting[index].coldness) else {
                break;
            };
            let mut node = waiting.remove(best);
            node.moves = self.row(node.key);
            find(&node.moves, Some(node.coldness), &mut waiting);
            chosen.push(node);
        }
        (chosen, waiting.len())
    }

    /// The mode after a match of `rule` in `mode`. After a pop, it is one that pushes this one.
    fn mode_after(&self, rule: TreeId, mode: usize) -> usize {
        let pushes = |tree: &TreeId| self.actions.thens[tree.index()] == Then::Push(mode);
        let entries = &self.automaton.forest.entries[..self.keywords.len()];
        match self.actions.thens[rule.index()] {
            Then::Stay | Then::PushCurrent | Then::Several => mode,
            Then::Begin(next) | Then::Push(next) => next,
            Then::Pop => entries.iter().position(|rules| rules.iter().any(pushes)).unwrap_or(mode),
        }
    }

    fn looping_bytes(&self, state: StateId) -> usize {
        let (narrow, row) = (self.automaton.alphabet.narrow.iter(), self.dfa.row(state));
        narrow.filter(|class| row[class.index()] == state).count()
    }

    fn is_text(&self, state: StateId) -> bool {
        self.dfa.successors(state).contains(&state) && self.looping_bytes(state) >= TEXT_BYTES
    }

    /// The node in which a lane of `mode` most likely is when it meets an illegal symbol: another
    /// mode's text, or else an unfinished token's. Of several, the one with the most exits recovers
    /// soonest.
    fn guess(&self, nodes: &[Node], mode: usize) -> Option<usize> {
        let looping = |node: &Node| self.looping_bytes(node.key.state);
        let is_candidate = |node: &Node| {
            self.is_text(node.key.state)
                && (node.key.mode != mode || !self.dfa.accepts(node.key.state))
        };
        let candidates = (0..nodes.len()).filter(|&index| is_candidate(&nodes[index]));
        candidates.min_by_key(|&index| {
            let node = &nodes[index];
            (node.key.mode == mode, !self.dfa.accepts(node.key.state), looping(node))
        })
    }
}

impl Restarting {
    /// The automaton of the first `modes` modes, in at most `room` states.
    pub fn new(source: &Source, modes: usize, room: usize) -> Self {
        let start = |mode: usize| Key {
            state: source.dfa.entries[mode],
            mode,
            may_spell: source.keywords[mode].table.is_some(),
        };
        let first_moves = (0..modes).map(|mode| source.row(start(mode))).collect_vec();
        // Each mode has a state for bail-out, and then one for after an illegal symbol.
        let (nodes, left_out) = source.choose(&first_moves, room - 2 * modes);
        let mut numbers = vec![None; 2 * modes * source.dfa.state_count()];
        for (index, node) in nodes.iter().enumerate() {
            numbers[source.index(node.key)] = Some((2 * modes + index) as u8);
        }
        let enter = |step: LaneStep, mode: usize| match step {
            LaneStep::To(key) => numbers[source.index(key)].unwrap_or(mode as u8),
            _ => mode as u8,
        };
        // A symbol that continues some short token is no sign of a wrong guess. It says only that
        // the lane began inside such a token.
        let texts = nodes
            .iter()
            .map(|node| node.key.state)
            .filter(|&state| source.is_text(state))
            .collect_vec();
        let is_inside_token = |class: usize| {
            let goes_on = |node: &Node| matches!(node.moves[class], LaneStep::To(next) if !texts.contains(&next.state));
            nodes.iter().any(goes_on)
        };
        let start_row = |(mode, moves): (usize, &Vec<LaneStep>)| {
            let first = |(class, &step): (usize, &LaneStep)| match step {
                LaneStep::End(_) if !is_inside_token(class) => (modes + mode) as u8,
                _ => enter(step, mode),
            };
            moves.iter().enumerate().map(|step| first(step) | STARTS_TOKEN).collect_vec()
        };
        let starts = first_moves.iter().enumerate().map(start_row).collect_vec();
        let bail_out = |mode: usize| State {
            moves: starts[mode].clone(),
            action: ActionId::INTERPRET,
            may_be_keyword: false,
            restart: mode,
            is_sure: true,
        };
        let state = |node: &Node| {
            let ending =
                |step: &LaneStep| if let LaneStep::End(tree) = step { *tree } else { None };
            let (rule, mut state) = (node.moves.iter().find_map(ending), bail_out(node.key.mode));
            if let Some(rule) = rule {
                state.may_be_keyword =
                    node.key.may_spell && source.keywords[node.key.mode].word_rules.contains(&rule);
                // A keyword need not change the mode as its host does.
                let mode = if state.may_be_keyword {
                    node.key.mode
                } else {
                    source.mode_after(rule, node.key.mode)
                };
                state.is_sure = mode < modes;
                state.restart = if state.is_sure { mode } else { node.key.mode };
                let begins = source.actions.beginners[rule.index()];
                let begins = begins.filter(|_| state.is_sure && !state.may_be_keyword);
                state.action = begins.unwrap_or(source.actions.of(rule));
            }
            for (class, &step) in node.moves.iter().enumerate() {
                let ends = step == LaneStep::End(rule);
                state.moves[class] =
                    if ends { starts[state.restart][class] } else { enter(step, node.key.mode) };
            }
            state
        };
        let proper = nodes.iter().map(state).collect_vec();
        let astray = |mode: usize| match source.guess(&nodes, mode) {
            Some(index) => State {
                moves: proper[index].moves.iter().map(|next| next | STARTS_TOKEN).collect_vec(),
                is_sure: false,
                ..bail_out(proper[index].restart)
            },
            None => bail_out((mode + 1) % modes),
        };
        let mut states = (0..modes).map(bail_out).chain((0..modes).map(astray)).collect_vec();
        states.push_all(proper);
        let rows = first_moves.iter().chain(nodes.iter().map(|node| &node.moves));
        let undecided = rows.filter(|moves| moves.contains(&LaneStep::Unknown)).count();
        Self { states, starts, left_out, undecided }
    }
}
