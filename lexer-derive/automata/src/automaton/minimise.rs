//! Minimisation, by Hopcroft's algorithm.
//!
//! States start in one block for each role. A *splitter* block divides every block in which only
//! some states lead into it on a class. Of the two halves only the smaller must serve as a splitter
//! in turn, which bounds the work by n log n.
//!
//! For `ac|bc` the blocks are {start, a, b} and {ac, bc}. On `c`, only a and b lead into the
//! second, which splits the start from them. Nothing splits further, so three states are left.

use std::collections::HashMap;

use super::dfa::{closure, Dfa, Role};
use crate::ids::StateId;
use crate::lean::{sort_by_key, Collect};

/// The minimal automaton, and the state of it that each state of `dfa` became. The first
/// `condition_count` entries start the rules.
///
/// A context's state from which nothing matches becomes the dead state. A rule's stays, as in
/// `a+(?=b)(?!b)0`: an error reaches as far as a rule has read, and the lazy back end, which proves
/// nothing ahead, must give the same error.
pub fn minimise(dfa: &Dfa, condition_count: usize) -> (Dfa, Vec<StateId>) {
    let predecessors = dfa.predecessors();
    let of_rules = dfa.reachable(dfa.entries[..condition_count].iter().copied());
    let is_kept = |&state: &StateId| of_rules[state.index()] || dfa.accepts(state);
    let live = closure(&predecessors, dfa.live_states().filter(is_kept));
    let mut partition = Partition::by_role(dfa, &live);
    let mut splitters = (0..partition.blocks.len()).collect_vec();
    let mut sources = vec![Vec::new(); dfa.class_count];
    let mut last_seen = vec![usize::MAX; dfa.state_count()];
    let mut round = 0;
    while let Some(splitter) = splitters.pop() {
        for state in partition.members(splitter) {
            for &source in &predecessors[state.index()] {
                let is_new = std::mem::replace(&mut last_seen[source.index()], round) != round;
                if is_new && partition.can_split(source) {
                    collect_edges(
                        dfa.row(source),
                        &partition.block_of,
                        splitter,
                        source,
                        &mut sources,
                    );
                }
            }
        }
        for states in sources.iter_mut().filter(|states| !states.is_empty()) {
            partition.split(states, &mut splitters);
            states.clear();
        }
        round += 1;
    }
    quotient(dfa, &partition)
}

/// Adds `source` to the list of each class on which its `row` leads into `splitter`.
fn collect_edges(
    row: &[StateId],
    block_of: &[usize],
    splitter: usize,
    source: StateId,
    sources: &mut [Vec<StateId>],
) {
    let (mut class, count) = (0, row.len());
    while class < count {
        if block_of[row[class].0 as usize] == splitter {
            sources[class].push(source);
        }
        class += 1;
    }
}

const NO_BLOCK: usize = usize::MAX;

struct Block {
    start: usize,
    end: usize,
    /// How many states at the block's start lead into the current splitter.
    marked: usize,
}

struct Partition {
    /// The live states, with each block's together.
    states: Vec<StateId>,
    /// By state: its index in `states`.
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

impl Partition {
    fn by_role(dfa: &Dfa, live: &[bool]) -> Self {
        let mut numbers: HashMap<Role, usize> = HashMap::new();
        let mut groups: Vec<Vec<StateId>> = Vec::new();
        for state in dfa.live_states().filter(|state| live[state.index()]) {
            let group = *numbers.entry(dfa.role(state)).or_insert_with(|| {
                groups.push(Vec::new());
                groups.len() - 1
            });
            groups[group].push(state);
        }
        // Splitters are taken from the end. Small ones are cheap, and may leave large ones no work.
        sort_by_key(&mut groups, |group| std::cmp::Reverse(group.len()));
        let mut partition = Self {
            states: Vec::new(),
            place_of: vec![0; dfa.state_count()],
            block_of: vec![NO_BLOCK; dfa.state_count()],
            blocks: Vec::new(),
        };
        for group in groups {
            let start = partition.states.len();
            for state in group {
                partition.place_of[state.index()] = partition.states.len();
                partition.block_of[state.index()] = partition.blocks.len();
                partition.states.push(state);
            }
            partition.blocks.push(Block { start, end: partition.states.len(), marked: 0 });
        }
        partition
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    fn can_split(&self, state: StateId) -> bool {
        let block = &self.blocks[self.block_of[state.index()]];
        block.end - block.start > 1
    }

    /// Parts `states` from the rest of their blocks. The smaller half is the new block.
    fn split(&mut self, states: &[StateId], splitters: &mut Vec<usize>) {
        let mut touched = Vec::new();
        for &state in states {
            let number = self.block_of[state.index()];
            let block = &mut self.blocks[number];
            if block.marked == 0 {
                touched.push(number);
            }
            let (from, to) = (self.place_of[state.index()], block.start + block.marked);
            block.marked += 1;
            self.place_of[self.states[to].index()] = from;
            self.place_of[state.index()] = to;
            self.states.swap(from, to);
        }
        for number in touched {
            let block = &mut self.blocks[number];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let (start, end) = if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for state in &self.states[start..end] {
                self.block_of[state.index()] = self.blocks.len();
            }
            splitters.push(self.blocks.len());
            self.blocks.push(Block { start, end, marked: 0 });
        }
    }
}

/// One state for each block, numbered in the order of their first members.
fn quotient(dfa: &Dfa, partition: &Partition) -> (Dfa, Vec<StateId>) {
    let mut numbers = vec![None; partition.blocks.len()];
    let mut representatives = vec![StateId::DEAD];
    let mut merged_into = vec![StateId::DEAD; dfa.state_count()];
    for state in dfa.live_states() {
        if let Some(number) = numbers.get_mut(partition.block_of[state.index()]) {
            merged_into[state.index()] = *number.get_or_insert_with(|| {
                representatives.push(state);
                StateId::new(representatives.len() - 1)
            });
        }
    }
    let mut table = Vec::new();
    for &state in &representatives {
        table.extend_from_slice(dfa.row(state));
    }
    let mut minimal = Dfa {
        alphabet: dfa.alphabet.clone(),
        class_count: dfa.class_count,
        roles: representatives.iter().map(|&state| dfa.role(state)).collect_vec(),
        table,
        successors: representatives
            .iter()
            .map(|&state| dfa.successors(state).to_vec())
            .collect_vec(),
        entries: dfa.entries.clone(),
    };
    minimal.renumber(&merged_into);
    #[cfg(any(test, feature = "__testing"))]
    check_quotient(dfa, &minimal, &merged_into);
    (minimal, merged_into)
}

/// Asserts that each state that is kept has the role and the moves of the state that it has become.
#[cfg(any(test, feature = "__testing"))]
fn check_quotient(dfa: &Dfa, minimal: &Dfa, merged_into: &[StateId]) {
    minimal.check_invariants();
    for state in dfa.live_states().filter(|state| merged_into[state.index()] != StateId::DEAD) {
        let merged = merged_into[state.index()];
        let row = dfa.row(state).iter().map(|next| merged_into[next.index()]).collect_vec();
        assert!(dfa.role(state) == minimal.role(merged) && row == minimal.row(merged));
    }
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{assert_picture, automaton};

    #[test]
    fn states_with_one_future_are_merged() {
        assert_picture(
            &automaton(&["abc|bbc"]).minimal,
            r"
            @0 → 1
            1: [ab] → 2
            2: b → 3
            3: c → 4
            4 accepts 0:
        ",
        );
    }

    #[test]
    fn states_of_different_rules_stay_apart() {
        assert_picture(
            &automaton(&["ac", "bc"]).minimal,
            r"
            @0 → 1
            1: a → 2, b → 3
            2: c → 4
            3: c → 5
            4 accepts 0:
            5 accepts 1:
        ",
        );
    }
}
