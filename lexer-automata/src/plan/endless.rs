//! The automaton that the lanes run. It has no keywords, and it never stops: where a state has no
//! move, a token ends and the start state takes that symbol.
//!
//! What it cannot decide from the next symbol, or has no room for, leads to *trouble*: a token that
//! the runtime lexes again. What the automaton does after that is a guess, and any guess is right.

use super::keywords::Keywords;
use super::Actions;
use crate::automaton::{Automaton, Dfa, Role};
use crate::ids::{ActionId, ClassId, StateId, TreeId};
use crate::pattern::Then;

/// In a move: the symbol starts a token.
pub const STARTS_TOKEN: u8 = 0x80;
/// A loop over so many one-byte symbols is text, as in a string or a comment.
const TEXT_BYTES: usize = 80;

pub struct Source<'a> {
    pub automaton: &'a Automaton,
    /// The automaton without keywords.
    pub dfa: &'a Dfa,
    /// By mode.
    pub keywords: &'a [Keywords],
    pub actions: &'a Actions,
}

pub struct State {
    /// By class.
    pub moves: Vec<u8>,
    /// The action of a token that ends here.
    pub action: ActionId,
    pub may_be_keyword: bool,
    /// The mode whose start state takes over.
    pub restart: usize,
    /// Whether the lexer is then in that mode, unless a callback or its stack says otherwise.
    pub is_sure: bool,
}

pub struct Endless {
    /// The first are the trouble of each mode, which is also the state between its tokens.
    pub states: Vec<State>,
    /// By mode, then class.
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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    To(Key),
    /// The token ends before the symbol, as a match of this tree if any.
    End(Option<TreeId>),
    Unknown,
}

struct Node {
    key: Key,
    /// How unlikely a token is to get here.
    coldness: u32,
    /// By class, once the node is chosen.
    moves: Vec<Move>,
}

impl Source<'_> {
    fn index(&self, Key { state, mode, may_spell }: Key) -> usize {
        2 * (mode * self.dfa.state_count() + state.index()) + usize::from(may_spell)
    }

    fn step(&self, key: Key, class: ClassId) -> Move {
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
                None => Move::Unknown,
            };
        }
        let Keywords { detours, spells, .. } = &self.keywords[mode];
        match (self.dfa.next(state, class), role) {
            _ if may_spell && detours.binary_search(&(state, class)).is_ok() => Move::Unknown,
            (StateId::DEAD, Role::Accept(tree)) => Move::End(Some(tree)),
            (StateId::DEAD, _) => Move::End(None),
            (next, _) => {
                let may_spell =
                    may_spell && spells[state.index() * self.dfa.class_count + class.index()];
                Move::To(Key { state: next, mode, may_spell })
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

    fn row(&self, key: Key) -> Vec<Move> {
        (0..self.dfa.class_count).map(|class| self.step(key, ClassId::new(class))).collect()
    }

    /// The `room` likeliest states, and how many more they lead to. Each choice on the way makes
    /// a state less likely, but a loop, which can take many symbols, comes with the state before it.
    fn choose(&self, first_moves: &[Vec<Move>], room: usize) -> (Vec<Node>, usize) {
        let (mut chosen, mut waiting): (Vec<Node>, Vec<Node>) = Default::default();
        let mut is_found = vec![false; 2 * first_moves.len() * self.dfa.state_count()];
        let mut find = |moves: &[Move], coldness: Option<u32>, waiting: &mut Vec<Node>| {
            let before = waiting.len();
            for &step in moves {
                let Move::To(key) = step else { continue };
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
        first_moves.iter().for_each(|moves| find(moves, None, &mut waiting));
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
            Then::Stay => mode,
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

    /// Where a lane of `mode` that meets an illegal symbol most likely is: in another mode's text,
    /// or else in an unfinished token's. Of several, the one with the most exits soonest recovers.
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

impl Endless {
    /// The first `modes` modes, in at most `room` states.
    pub fn new(source: &Source, modes: usize, room: usize) -> Self {
        let start = |mode: usize| Key {
            state: source.dfa.entries[mode],
            mode,
            may_spell: source.keywords[mode].table.is_some(),
        };
        let first_moves: Vec<_> = (0..modes).map(|mode| source.row(start(mode))).collect();
        // Each mode has a state for trouble, and then one for after an illegal symbol.
        let (nodes, left_out) = source.choose(&first_moves, room - 2 * modes);
        let mut numbers = vec![None; 2 * modes * source.dfa.state_count()];
        for (index, node) in nodes.iter().enumerate() {
            numbers[source.index(node.key)] = Some((2 * modes + index) as u8);
        }
        let enter = |step: Move, mode: usize| match step {
            Move::To(key) => numbers[source.index(key)].unwrap_or(mode as u8),
            _ => mode as u8,
        };
        // A symbol that goes on some short token says only that the lane began inside one.
        let texts: Vec<StateId> = nodes
            .iter()
            .map(|node| node.key.state)
            .filter(|&state| source.is_text(state))
            .collect();
        let is_inside_token = |class: usize| {
            let goes_on = |node: &Node| matches!(node.moves[class], Move::To(next) if !texts.contains(&next.state));
            nodes.iter().any(goes_on)
        };
        let start_row = |(mode, moves): (usize, &Vec<Move>)| {
            let first = |(class, &step): (usize, &Move)| match step {
                Move::End(_) if !is_inside_token(class) => (modes + mode) as u8,
                _ => enter(step, mode),
            };
            moves.iter().enumerate().map(|step| first(step) | STARTS_TOKEN).collect()
        };
        let starts: Vec<Vec<u8>> = first_moves.iter().enumerate().map(start_row).collect();
        let trouble = |mode: usize| State {
            moves: starts[mode].clone(),
            action: ActionId::EXACT,
            may_be_keyword: false,
            restart: mode,
            is_sure: true,
        };
        let state = |node: &Node| {
            let ending = |step: &Move| if let Move::End(tree) = step { *tree } else { None };
            let (rule, mut state) = (node.moves.iter().find_map(ending), trouble(node.key.mode));
            if let Some(rule) = rule {
                state.may_be_keyword =
                    node.key.may_spell && source.keywords[node.key.mode].hosts.contains(&rule);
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
                let ends = step == Move::End(rule);
                state.moves[class] =
                    if ends { starts[state.restart][class] } else { enter(step, node.key.mode) };
            }
            state
        };
        let proper: Vec<State> = nodes.iter().map(state).collect();
        let astray = |mode: usize| match source.guess(&nodes, mode) {
            Some(index) => State {
                moves: proper[index].moves.iter().map(|next| next | STARTS_TOKEN).collect(),
                is_sure: false,
                ..trouble(proper[index].restart)
            },
            None => trouble((mode + 1) % modes),
        };
        let mut states: Vec<State> =
            (0..modes).map(trouble).chain((0..modes).map(astray)).collect();
        states.extend(proper);
        let rows = first_moves.iter().chain(nodes.iter().map(|node| &node.moves));
        let undecided = rows.filter(|moves| moves.contains(&Move::Unknown)).count();
        Self { states, starts, left_out, undecided }
    }
}
