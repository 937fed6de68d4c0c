//! The whole automaton as compressed tables: base, next, check and default, as in lex.
//!
//! Each state stores only the classes on which it differs from its *default* state. With the rules
//! `if` and `[a-z]+`, the state after `i` has the state of names as its default, and stores one
//! entry, for `f`. These sparse rows are then laid into each other's gaps like combs. `base` says
//! where each starts, and `check` which class an entry is for.

use super::advice::{closing_symbol, nearest_trees};
use super::classes::ClassMap;
use super::colouring::{self, Colour};
use super::column::{width_of, Column};
use crate::automaton::{memo_states, Automaton, Dfa, Leaf, Role};
use crate::format::tag;
use crate::ids::{StateId, TreeId};
use crate::lean::Collect;
use crate::pattern::word_edges;
use crate::plan::{Actions, Answers};

/// How many gaps a row tries before it goes at the end.
const MAX_TRIES: usize = 64;

/// The fields of the runtime's `Tables` and `Names`, which describe them, and figures for the
/// report.
pub struct Packed {
    pub classes: ClassMap,
    pub roles: Column,
    pub base: Column,
    pub default: Column,
    pub next: Column,
    pub check: Column,
    pub entries: Column,
    pub word_edges: Option<Column>,
    pub memo_states: u32,
    pub accepting: std::ops::Range<u32>,
    pub run_of: Column,
    pub runs: Vec<u8>,
    /// By state: the nearest tree that it can lead to.
    pub reading: Vec<TreeId>,
    pub closing: Column,
    pub samples: Column,
    /// The entries of `next` with each state's row apart, and with rows merged by colouring.
    pub slots: [usize; 2],
    /// The bytes that a full table of states by classes would take.
    pub uncompressed_size: usize,
}

impl Packed {
    pub fn new(
        automaton: &Automaton,
        actions: &Actions,
        answers: &Answers,
        errors_roll_back: bool,
    ) -> Self {
        let dfa = &automaton.minimal;
        // The failure memo's bit sets cover the memo states, so those come first. The accepting states
        // stand together, so that one comparison finds them. Looping states are the defaults and have the
        // runs, so they come early, which keeps those two columns small.
        let fails_late = memo_states(dfa, automaton.forest.condition_count, errors_roll_back);
        let mut groups: [Vec<StateId>; 5] = Default::default();
        let [tracked, looping, accepting_and_looping, accepting, others] = &mut groups;
        for state in dfa.live_states() {
            match (dfa.accepts(state), loops(dfa, state)) {
                _ if fails_late[state.index()] => tracked.push(state),
                (false, true) => looping.push(state),
                (true, true) => accepting_and_looping.push(state),
                (true, false) => accepting.push(state),
                (false, false) => others.push(state),
            }
        }
        let memo_states = tracked.len() as u32;
        let accepting =
            1 + memo_states + looping.len() as u32..(dfa.state_count() - others.len()) as u32;
        let order = [vec![StateId::DEAD], groups.concat()].concat();
        let (runs, run_of) = super::runs::pack(automaton, answers, &order);
        let mut numbers = vec![0; order.len()];
        for (number, state) in (0..).zip(&order) {
            numbers[state.index()] = number;
        }

        let (defaults, lists) = sparse_rows(dfa);
        let target = |state: usize, class: usize| {
            numbers[dfa.table[state * dfa.class_count + class].index()]
        };
        let apart = colouring::apart(&lists);
        let merged = colouring::merge(&apart, &target);
        let plain = Comb::of(&apart, dfa, &target);
        let coloured = (merged.len() < apart.len()).then(|| Comb::of(&merged, dfa, &target));
        let slots = [&plain, coloured.as_ref().unwrap_or(&plain)].map(|comb| comb.next.len());
        let comb = coloured.filter(|_| slots[1] < slots[0]).unwrap_or(plain);

        let role = |&state: &StateId| match dfa.role(state) {
            Role::Plain => tag::PLAIN,
            Role::Accept(tree) => {
                let is_last = dfa.successors(state).is_empty();
                actions.of(tree).0 << tag::BITS
                    | if is_last { tag::ACCEPT_LAST } else { tag::ACCEPT }
            }
            Role::Test(test) => test.number() << tag::BITS | tag::BRANCH,
        };
        let needs_words = |leaf| matches!(leaf, Leaf::Test(test) if test.needs_unicode_words());
        let has_word_tests =
            automaton.positions.all.iter().any(|position| needs_words(position.leaf));
        let nearest = nearest_trees(dfa);
        let no_rule = TreeId::new(automaton.forest.rule_count());
        let suggestible = |symbol: &u32| automaton.alphabet.utf8 || *symbol < 0x80;
        let singles = automaton.alphabet.singles();
        let samples = automaton.alphabet.samples().into_iter().zip(&singles);
        let closing = |&state| closing_symbol(dfa, state, &nearest, &singles).filter(suggestible);
        Self {
            classes: ClassMap::new(&automaton.alphabet),
            roles: order.iter().map(role).collect(),
            base: order.iter().map(|state| comb.base[state.index()]).collect(),
            default: order.iter().map(|state| numbers[defaults[state.index()].index()]).collect(),
            slots,
            next: Column(comb.next),
            check: Column(comb.check),
            entries: dfa.entries.iter().map(|entry| numbers[entry.index()]).collect(),
            word_edges: has_word_tests.then(|| Column(word_edges())),
            memo_states,
            accepting,
            run_of: Column(run_of),
            runs,
            reading: order
                .iter()
                .map(|state| nearest[state.index()].map_or(no_rule, |(tree, _)| tree))
                .collect_vec(),
            closing: order
                .iter()
                .map(|state| closing(state).map_or(0, |symbol| symbol + 1))
                .collect(),
            samples: samples
                .map(|(sample, single)| {
                    sample.filter(suggestible).map_or(0, |s| s << 1 | u32::from(single.is_some()))
                })
                .collect(),
            uncompressed_size: dfa.table.len() * width_of(order.len() as u32 - 1),
        }
    }

    /// The bytes of base, next, check and default.
    pub fn compressed_size(&self) -> usize {
        [&self.base, &self.default, &self.next, &self.check].into_iter().map(Column::size).sum()
    }
}

fn loops(dfa: &Dfa, state: StateId) -> bool {
    dfa.successors(state).binary_search(&state).is_ok()
}

/// By state: its default, and the classes on which its row differs from that one's.
///
/// A state within a keyword has nearly the row of the looping state for names, which is among its
/// successors. Looping states take no default themselves, so a look-up takes two steps at most.
fn sparse_rows(dfa: &Dfa) -> (Vec<StateId>, Vec<Vec<usize>>) {
    let row = |state: StateId| {
        let successors = dfa.successors(state).iter().copied();
        let looping = successors.filter(|&next| !loops(dfa, state) && loops(dfa, next));
        let defaults = looping.take(4).chain([StateId::DEAD]);
        let rows = defaults.map(|default| (default, differences(dfa.row(state), dfa.row(default))));
        rows.min_by_key(|(_, classes)| classes.len()).expect("the dead state is a candidate")
    };
    (0..dfa.state_count()).map(StateId::new).map(row).unzip()
}

/// The classes on which two rows differ.
fn differences(row: &[StateId], other: &[StateId]) -> Vec<usize> {
    let (mut classes, mut class, count) = (vec![0; row.len()], 0, row.len());
    let (output, mut found) = (&mut classes[..], 0);
    while class < count {
        output[found] = class;
        found += (row[class].0 != other[class].0) as usize;
        class += 1;
    }
    classes[..found].to_vec()
}

/// Rows laid into each other's gaps, each at a base of its own. Base zero has no entries.
struct Comb {
    /// By state.
    base: Vec<u32>,
    next: Vec<u32>,
    /// The class of each entry, or `free`.
    check: Vec<u32>,
    free: u32,
    is_base: Vec<bool>,
    /// Where the search for a gap goes on. Rows come in order of size, and each size starts anew.
    cursor: usize,
    row_size: usize,
}

impl Comb {
    fn of(colours: &[Colour], dfa: &Dfa, target: &dyn Fn(usize, usize) -> u32) -> Self {
        let (free, base) = (dfa.class_count as u32, vec![0; dfa.state_count()]);
        let (next, check, is_base) = Default::default();
        let mut comb = Self { base, next, check, free, is_base, cursor: 0, row_size: 0 };
        comb.claim(0);
        for Colour { members, classes } in colours {
            let start = comb.place(classes);
            for &class in classes {
                comb.check[start + class] = class as u32;
                comb.next[start + class] = target(members[0], class);
            }
            for &state in members {
                comb.base[state] = start as u32;
            }
        }
        comb
    }

    /// Finds a base for a row that lists `classes`, and claims it.
    fn place(&mut self, classes: &[usize]) -> usize {
        if std::mem::replace(&mut self.row_size, classes.len()) != classes.len() {
            self.cursor = if classes.len() <= 3 { 0 } else { self.cursor };
        }
        let (check, is_base, first) = (&self.check[..], &self.is_base[..], classes[0]);
        let is_free = |slot: usize| slot >= check.len() || check[slot] == self.free;
        let gaps = (self.cursor.max(first)..).filter(|&slot| is_free(slot));
        let fits = |&start: &usize| {
            (start >= is_base.len() || !is_base[start])
                && classes.iter().all(|class| is_free(start + class))
        };
        let near_end = check.len() - self.free as usize..;
        let mut starts = gaps.take(MAX_TRIES).map(|slot| slot - first).chain(near_end);
        let start = starts.find(fits).expect("there is room at the end");
        self.claim(start);
        start
    }

    fn claim(&mut self, start: usize) {
        self.cursor = self.cursor.max(start);
        let length = self.check.len().max(start + self.free as usize);
        self.check.resize(length, self.free);
        self.next.resize(length, 0);
        self.is_base.resize(length, false);
        self.is_base[start] = true;
    }
}
