//! A deterministic automaton with a full transition table.

use crate::ids::{ClassId, StateId, TreeId};
use crate::lean::Collect;
use crate::pattern::Test;

/// What a state does besides reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Plain,
    /// A match of this tree ends here.
    Accept(TreeId),
    /// Reads nothing: goes on by class 1 if the test holds, and by class 0 if not.
    Test(Test),
}

#[derive(Clone)]
pub struct Dfa {
    pub class_count: usize,
    /// By state. The first state is the dead one.
    pub roles: Vec<Role>,
    /// By state, then class.
    pub table: Vec<StateId>,
    /// By state: the live states in its row, each once.
    pub successors: Vec<Vec<StateId>>,
    /// The start state of each `EntryId`.
    pub entries: Vec<StateId>,
}

impl Dfa {
    pub fn state_count(&self) -> usize {
        self.roles.len()
    }

    pub fn live_states(&self) -> impl Iterator<Item = StateId> {
        (1..self.state_count()).map(StateId::new)
    }

    pub fn role(&self, state: StateId) -> Role {
        self.roles[state.index()]
    }

    pub fn accepts(&self, state: StateId) -> bool {
        matches!(self.role(state), Role::Accept(_))
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.table[state.index() * self.class_count..][..self.class_count]
    }

    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.table[state.index() * self.class_count + class.index()]
    }

    pub fn successors(&self, state: StateId) -> &[StateId] {
        &self.successors[state.index()]
    }

    /// By state: the states that have it as a successor.
    pub fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.state_count()];
        for state in self.live_states() {
            for next in self.successors(state) {
                predecessors[next.index()].push(state);
            }
        }
        predecessors
    }

    /// Adds to `readers` each state that reads and that the tests from `state` can lead to, the
    /// dead state included.
    pub fn settle(&self, state: StateId, readers: &mut Vec<StateId>) {
        if let Role::Test(_) = self.role(state) {
            self.settle(self.row(state)[0], readers);
            self.settle(self.row(state)[1], readers);
        } else if !readers.contains(&state) {
            readers.push(state);
        }
    }

    /// By state: whether it is one of `starts` or they lead to it.
    pub fn reachable(&self, starts: impl IntoIterator<Item = StateId>) -> Vec<bool> {
        closure(&self.successors, starts)
    }
}

/// By state: whether it is one of `starts` or `edges` lead from them to it.
pub fn closure(edges: &[Vec<StateId>], starts: impl IntoIterator<Item = StateId>) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut pending: Vec<StateId> = starts.into_iter().collect_vec();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state.index()], true) {
            pending.extend_from_slice(&edges[state.index()]);
        }
    }
    reached
}
