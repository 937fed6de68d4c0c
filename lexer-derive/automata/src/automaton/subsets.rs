//! The subset construction: an automaton whose states are sets of positions.
//!
//! A state's successor on a class is the union of followpos over those of its positions that read
//! the class. For `(a|b)*b`, with the positions 1, 2 and 3 and the end marker 4, the start is {1,
//! 2, 3}. On `a` it stays there. On `b` it goes to {1, 2, 3, 4}, which accepts.
//!
//! **Tests.** A set that holds a test becomes a state which makes that test, with the set that is
//! left for either answer as its successors. So anchors and contexts cost nothing where no rule has
//! them.

use std::collections::HashMap;
use std::rc::Rc;

use super::implications::Implications;
use super::{ties, Dfa, Forest, Leaf, Order, Positions, Role};
use crate::ids::{PositionId, SetId, StateId, TreeId};
use crate::lean::{sort, sort_by_key, sort_distinct, Collect, PushAll};
use crate::pattern::{Alphabet, Test};

/// Bounds the time spent on automata with few but huge states.
pub fn work_limit(max_states: usize) -> usize {
    max_states.saturating_mul(40).saturating_add(3_000_000)
}

/// What an automaton is built for.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// It finds the winning rule, and asks no test whose answer others imply.
    Lexing(&'a Implications),
    /// It tells every tree that matches, also under `matching = first`.
    AllMatches,
}

pub struct Subsets {
    pub dfa: Dfa,
    /// By state: its positions. Empty for a state that tests.
    pub positions: Vec<Vec<PositionId>>,
    /// By tree: whether its match somewhere stops a rule with `followed_by`.
    pub stops_heads: Vec<bool>,
}

/// The classes, grouped by which of some sets hold them.
struct Grouping {
    /// By class. Group 0 is in none of the sets.
    group_of: Vec<usize>,
    count: usize,
    /// By set: the groups in it.
    groups_in: Vec<Vec<usize>>,
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    forest: &'a Forest,
    positions: &'a Positions,
    purpose: Purpose<'a>,
    subsets: Subsets,
    /// The trees whose tests are open in the state that is being decided.
    asking: Vec<TreeId>,
    /// The state of each set of positions so far.
    ids: HashMap<Vec<PositionId>, StateId>,
    groupings: HashMap<Vec<SetId>, Rc<Grouping>>,
    /// Whether any leaf is a test or a fork.
    has_silent_leaves: bool,
    /// A position or group has been seen in the current pass if its mark equals `pass`.
    position_marks: Vec<usize>,
    group_marks: Vec<usize>,
    pass: usize,
    max_states: usize,
    work_left: usize,
}

/// What is left of a set once its forks and tests are passed.
enum Passed {
    /// The positions that read or end.
    Readers(Vec<PositionId>),
    /// The readers depend on this test of this tree, whose answer is not known.
    Asks(Test, TreeId),
}

/// The limit on states or on work has been passed.
struct TooLarge;

impl Subsets {
    /// Fails with the tree that does most to pass the limit.
    pub fn build(
        forest: &Forest,
        positions: &Positions,
        entries: &[Vec<TreeId>],
        max_states: usize,
        purpose: Purpose<'_>,
    ) -> Result<Self, TreeId> {
        let alphabet = &*positions.alphabet;
        let dfa = Dfa {
            alphabet: positions.alphabet.clone(),
            class_count: alphabet.class_count,
            roles: vec![Role::Plain],
            table: vec![StateId::DEAD; alphabet.class_count],
            successors: vec![Vec::new()],
            entries: Vec::new(),
        };
        let mut builder = Builder {
            alphabet,
            forest,
            positions,
            purpose,
            asking: Vec::new(),
            subsets: Self {
                dfa,
                positions: vec![Vec::new()],
                stops_heads: vec![false; forest.trees.len()],
            },
            ids: HashMap::new(),
            groupings: HashMap::new(),
            has_silent_leaves: forest.has_stoppers
                || positions.all.iter().any(|p| matches!(p.leaf, Leaf::Test(_) | Leaf::Fork)),
            position_marks: vec![0; positions.all.len()],
            group_marks: vec![0; positions.groups.len()],
            pass: 0,
            max_states,
            work_left: work_limit(max_states),
        };
        builder.ids.insert(Vec::new(), StateId::DEAD);
        builder.explore(entries).map_err(|TooLarge| builder.culprit())?;
        #[cfg(any(test, feature = "__testing"))]
        builder.subsets.dfa.check_invariants();
        Ok(builder.subsets)
    }

    /// The trees that have matched in `state`.
    pub fn matches<'a>(
        &'a self,
        state: StateId,
        positions: &'a Positions,
    ) -> impl Iterator<Item = TreeId> + 'a {
        ties::ends(&self.positions[state.index()], positions).map(|end| positions[end].tree)
    }
}

impl Builder<'_> {
    fn explore(&mut self, entries: &[Vec<TreeId>]) -> Result<(), TooLarge> {
        for trees in entries {
            let first = trees.iter().flat_map(|tree| &self.positions.first[tree.index()]);
            let entry = self.state_of(first.copied().collect_vec())?;
            self.subsets.dfa.entries.push(entry);
        }
        let mut state = 1;
        while state < self.subsets.positions.len() {
            if !matches!(self.subsets.dfa.roles[state], Role::Test(_)) {
                self.fill_row(state)?;
            }
            state += 1;
        }
        Ok(())
    }

    fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        self.work_left = self.work_left.checked_sub(work).ok_or(TooLarge)?;
        Ok(())
    }

    /// Works out the successors of `state`. Classes that its positions treat alike share the work.
    fn fill_row(&mut self, state: usize) -> Result<(), TooLarge> {
        let mut readers = Vec::new();
        for &position in &self.subsets.positions[state] {
            if let Leaf::Set(set) = self.positions[position].leaf {
                readers.push((position, set));
            }
        }
        let mut sets = readers.iter().map(|&(_, set)| set).collect_vec();
        sort_distinct(&mut sets);
        let grouping = self.grouping(&sets)?;

        let mut moving = vec![Vec::new(); grouping.count];
        for (position, set) in readers {
            let groups = &grouping.groups_in[sets.partition_point(|&known| known < set)];
            self.spend(groups.len())?;
            for &group in groups {
                moving[group].push(position);
            }
        }
        let mut targets = Vec::with_capacity(grouping.count);
        for positions in &moving {
            let followers = self.followers(positions)?;
            targets.push(self.state_of(followers)?);
        }

        let dfa = &mut self.subsets.dfa;
        let row = &mut dfa.table[state * dfa.class_count..][..dfa.class_count];
        let (by_group, group_of, mut class) = (&targets[..], &grouping.group_of[..], 0);
        // Slices and `while` cost no calls in an unoptimised macro, and this loop is the hottest.
        while class < dfa.class_count {
            row[class] = by_group[group_of[class]];
            class += 1;
        }
        self.set_successors(state, targets);
        Ok(())
    }

    fn set_successors(&mut self, state: usize, mut targets: Vec<StateId>) {
        targets.retain(|&target| target != StateId::DEAD);
        sort_distinct(&mut targets);
        self.subsets.dfa.successors[state] = targets;
    }

    fn grouping(&mut self, sets: &[SetId]) -> Result<Rc<Grouping>, TooLarge> {
        if let Some(known) = self.groupings.get(sets) {
            return Ok(known.clone());
        }
        let mut holders = vec![Vec::new(); self.alphabet.class_count];
        for (index, &set) in sets.iter().enumerate() {
            self.spend(self.alphabet.classes_in(set).len())?;
            for class in self.alphabet.classes_in(set) {
                holders[class.index()].push(index);
            }
        }
        self.spend(holders.len() / 4)?;
        let mut groups: HashMap<&[usize], usize> = HashMap::new();
        let mut groups_in = vec![Vec::new(); sets.len()];
        let mut group_of = vec![0; holders.len()];
        for (class, holders) in holders.iter().enumerate().filter(|(_, sets)| !sets.is_empty()) {
            let fresh = groups.len() + 1;
            group_of[class] = *groups.entry(holders).or_insert_with(|| {
                for &set in holders {
                    groups_in[set].push(fresh);
                }
                fresh
            });
        }
        let grouping = Rc::new(Grouping { group_of, count: groups.len() + 1, groups_in });
        self.groupings.insert(sets.to_vec(), grouping.clone());
        Ok(grouping)
    }

    /// The union of followpos over `positions`, in order of preference.
    fn followers(&mut self, positions: &[PositionId]) -> Result<Vec<PositionId>, TooLarge> {
        self.pass += 1;
        let (mut followers, mut work) = (Vec::new(), 0);
        for position in positions {
            for &group in &self.positions[*position].follow {
                work += 1;
                if std::mem::replace(&mut self.group_marks[group], self.pass) == self.pass {
                    continue;
                }
                for &follower in &self.positions.groups[group] {
                    work += 1;
                    if std::mem::replace(&mut self.position_marks[follower.index()], self.pass)
                        != self.pass
                    {
                        followers.push(follower);
                    }
                }
            }
        }
        self.spend(work)?;
        Ok(followers)
    }

    /// Sorts `set`, so that equal sets are equal lists. The positions of an ordered tree keep their
    /// order.
    fn normalise(&self, set: &mut [PositionId]) {
        if !self.has_silent_leaves {
            return sort(set);
        }
        sort_by_key(set, |&position| {
            let tree = self.positions[position].tree.index();
            if self.forest.trees[tree].order != Order::Longest {
                self.positions.leftmost[tree]
            } else {
                position
            }
        });
    }

    /// The state for `set`, which is made if it is new.
    fn state_of(&mut self, mut set: Vec<PositionId>) -> Result<StateId, TooLarge> {
        if set.is_empty() {
            return Ok(StateId::DEAD);
        }
        self.normalise(&mut set);
        if let Some(&state) = self.ids.get(&set) {
            return Ok(state);
        }
        let state = if self.has_silent_leaves {
            self.decide(&set, &mut Vec::new())?
        } else {
            self.add_reader(set.clone())?
        };
        self.ids.insert(set, state);
        Ok(state)
    }

    /// The state for `set`, given the answers to some tests.
    fn decide(
        &mut self,
        set: &[PositionId],
        answers: &mut Vec<(Test, bool)>,
    ) -> Result<StateId, TooLarge> {
        self.spend(set.len() * (1 + answers.len()))?;
        let (test, tree) = match self.pass_silent_leaves(set, answers)? {
            Passed::Asks(test, tree) => (test, tree),
            Passed::Readers(mut readers) => {
                self.normalise(&mut readers);
                if let Some(&state) = self.ids.get(&readers) {
                    return Ok(state);
                }
                let state = self.add_reader(readers.clone())?;
                self.ids.insert(readers, state);
                return Ok(state);
            }
        };
        let mut branches = [StateId::DEAD; 2];
        self.asking.push(tree);
        for answer in [false, true] {
            answers.push((test, answer));
            branches[usize::from(answer)] = self.decide(set, answers)?;
            answers.pop();
        }
        self.asking.pop();
        if branches[0] == branches[1] {
            return Ok(branches[0]);
        }
        let state = self.add_state(Role::Test(test), Vec::new())?;
        let row = state.index() * self.alphabet.class_count;
        self.subsets.dfa.table[row..row + 2].copy_from_slice(&branches);
        self.set_successors(state.index(), branches.to_vec());
        Ok(state)
    }

    /// Replaces each fork, and each test that holds, by its followers.
    fn pass_silent_leaves(
        &mut self,
        set: &[PositionId],
        answers: &[(Test, bool)],
    ) -> Result<Passed, TooLarge> {
        self.pass += 1;
        let mut pending = set.iter().rev().copied().collect_vec();
        let (mut readers, mut heads, mut finished) = (Vec::new(), Vec::new(), None);
        while let Some(id) = pending.pop() {
            self.spend(1)?;
            let position = &self.positions[id];
            let seen =
                std::mem::replace(&mut self.position_marks[id.index()], self.pass) == self.pass;
            if seen || position.yields && finished == Some(position.tree) {
                continue;
            }
            let is_passed = match position.leaf {
                Leaf::Set(_) | Leaf::End => {
                    readers.push(id);
                    finished =
                        if position.leaf == Leaf::End { Some(position.tree) } else { finished };
                    false
                }
                Leaf::Fork => true,
                Leaf::Test(Test::HeadEnd) => {
                    heads.push(position.tree);
                    true
                }
                Leaf::Test(test) => match self.answer(test, answers) {
                    Some(answer) => answer,
                    None => return Ok(Passed::Asks(test, position.tree)),
                },
            };
            if is_passed {
                pending.push_all(self.positions.followers(id).rev());
            }
        }
        if self.forest.has_stoppers && matches!(self.purpose, Purpose::Lexing(_)) {
            for tree in ties::stop(self.forest, self.positions, &mut readers, &heads) {
                self.subsets.stops_heads[tree.index()] = true;
            }
        }
        Ok(Passed::Readers(readers))
    }

    /// The answer to `test`, if it is among `answers` or follows from them.
    fn answer(&self, test: Test, answers: &[(Test, bool)]) -> Option<bool> {
        match (answers.iter().find(|(asked, _)| *asked == test), self.purpose) {
            (Some(&(_, answer)), _) => Some(answer),
            (None, Purpose::Lexing(implications)) => implications.implied(test, answers),
            (None, Purpose::AllMatches) => None,
        }
    }

    fn add_reader(&mut self, set: Vec<PositionId>) -> Result<StateId, TooLarge> {
        let winner = ties::winner(self.forest, self.positions, &set);
        self.add_state(winner.map_or(Role::Plain, Role::Accept), set)
    }

    fn add_state(&mut self, role: Role, set: Vec<PositionId>) -> Result<StateId, TooLarge> {
        self.spend(self.alphabet.class_count / 8)?;
        let Subsets { dfa, positions, .. } = &mut self.subsets;
        if positions.len() > self.max_states {
            return Err(TooLarge);
        }
        positions.push(set);
        dfa.roles.push(role);
        dfa.successors.push(Vec::new());
        dfa.table.extend_from_within(..dfa.class_count);
        Ok(StateId::new(positions.len() - 1))
    }

    /// The tree to blame for an automaton that is too large: the one whose test has doubled many
    /// answers, or else the one with the most positions in the latest states.
    fn culprit(&self) -> TreeId {
        if let [_, _, _, _, _, _, _, .., last] = self.asking[..] {
            return last;
        }
        let mut counts = vec![0usize; self.forest.trees.len()];
        for position in self.subsets.positions.iter().rev().take(200).flatten() {
            counts[self.positions[*position].tree.index()] += 1;
        }
        TreeId::new((0..counts.len()).max_by_key(|&tree| counts[tree]).unwrap_or(0))
    }
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{assert_picture, automaton};

    #[test]
    fn a_state_is_a_set_of_positions() {
        assert_picture(
            &automaton(&["(a|b)*abb"]).subsets.dfa,
            r"
            @0 → 1
            1: b → 1, a → 2
            2: a → 2, b → 3
            3: a → 2, b → 4
            4 accepts 0: b → 1, a → 2
        ",
        );
    }

    #[test]
    fn a_test_is_a_state_with_two_branches() {
        assert_picture(
            &automaton(&["a(?!b)", "a"]).subsets.dfa,
            r"
            @0 → 1
            @1 → 2
            1: a → 5
            2: b → 6
            3 accepts 1:
            4 accepts 0:
            5 tests (?!@1): no → 3, yes → 4
            6 accepts 2:
        ",
        );
    }
}
