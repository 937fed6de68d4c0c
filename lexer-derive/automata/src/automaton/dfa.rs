//! A deterministic automaton with a full transition table.

use std::fmt;
use std::rc::Rc;

use crate::ids::{ClassId, StateId, TreeId};
use crate::lean::{sort_distinct, Collect};
use crate::pattern::{Alphabet, Test};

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
    pub alphabet: Rc<Alphabet>,
    /// The number of classes in the alphabet, and so the length of a row.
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

    /// Lets each step, and each start, lead to the state that `numbers` has for its own.
    pub fn renumber(&mut self, numbers: &[StateId]) {
        renumber(&mut self.table, numbers);
        renumber(&mut self.entries, numbers);
        for successors in &mut self.successors {
            renumber(successors, numbers);
            successors.retain(|&next| next != StateId::DEAD);
            sort_distinct(successors);
        }
    }

    /// Each successor of `state`, with the symbols or the answer that lead there.
    pub fn edges(&self, state: StateId) -> Vec<(String, StateId)> {
        let label = |next: StateId| match self.role(state) {
            Role::Test(_) if self.row(state)[0] == self.row(state)[1] => "either".into(),
            Role::Test(_) => if next == self.row(state)[0] { "no" } else { "yes" }.into(),
            _ => self.alphabet.spelling(&|class| self.next(state, class) == next),
        };
        self.successors(state).iter().map(|&next| (label(next), next)).collect_vec()
    }

    /// Asserts that `successors` agrees with the table, that the dead state stays dead, and that a test has two
    /// branches, from which no circle of tests leads back.
    #[cfg(any(test, feature = "__testing"))]
    pub(super) fn check_invariants(&self) {
        assert_eq!(self.table.len(), self.state_count() * self.class_count);
        assert!(self.role(StateId::DEAD) == Role::Plain && self.successors[0].is_empty());
        for state in (0..self.state_count()).map(StateId::new) {
            let (row, successors) = (self.row(state), self.successors(state));
            assert!(row
                .iter()
                .all(|next| *next == StateId::DEAD || successors.binary_search(next).is_ok()));
            assert!(successors.iter().all(|next| *next != StateId::DEAD && row.contains(next)));
            if let Role::Test(_) = self.role(state) {
                assert!(row[2..].iter().all(|&next| next == StateId::DEAD));
                assert!(successors
                    .iter()
                    .all(|&next| next < state || !matches!(self.role(next), Role::Test(_))));
            }
        }
    }
}

/// The start states, and then a line for each live state: what it accepts or tests, and its edges.
impl fmt::Debug for Dfa {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (entry, state) in self.entries.iter().enumerate() {
            writeln!(f, "@{entry} → {}", state.0)?;
        }
        for state in self.live_states() {
            match self.role(state) {
                Role::Plain => write!(f, "{}:", state.0),
                Role::Accept(tree) => write!(f, "{} accepts {}:", state.0, tree.0),
                Role::Test(test) => write!(f, "{} tests {test}:", state.0),
            }?;
            let edges =
                self.edges(state).into_iter().map(|(label, next)| format!(" {label} → {}", next.0));
            writeln!(f, "{}", edges.collect_vec().join(","))?;
        }
        Ok(())
    }
}

/// By state: whether it is one of `starts` or `edges` lead from them to it.
pub fn closure(edges: &[Vec<StateId>], starts: impl IntoIterator<Item = StateId>) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut pending = starts.into_iter().collect_vec();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state.index()], true) {
            pending.extend_from_slice(&edges[state.index()]);
        }
    }
    reached
}

fn renumber(states: &mut [StateId], numbers: &[StateId]) {
    let (mut at, count) = (0, states.len());
    while at < count {
        states[at] = numbers[states[at].0 as usize];
        at += 1;
    }
}
