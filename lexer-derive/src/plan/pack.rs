//! The whole automaton as compressed tables: base, next, check and default.

use std::collections::VecDeque;

use regex_syntax::hir::{Class, HirKind};

use super::{Actions, ClassMap};
use crate::automaton::{lingering_after, Automaton, Dfa, Role};
use crate::ids::{StateId, TreeId};

/// How many gaps a row tries before it goes at the end.
const MAX_TRIES: usize = 64;

/// Numbers, to be stored as narrow as the largest allows.
pub struct Column(pub Vec<u32>);

impl FromIterator<u32> for Column {
    fn from_iter<I: IntoIterator<Item = u32>>(numbers: I) -> Self {
        Self(numbers.into_iter().collect())
    }
}

impl Column {
    pub fn width(&self) -> usize {
        width_of(self.0.iter().copied().max().unwrap_or(0))
    }

    pub fn size(&self) -> usize {
        self.0.len() * self.width()
    }

    /// Padded, as the runtime reads four bytes at a time.
    pub fn bytes(&self) -> Vec<u8> {
        let width = self.width();
        let mut bytes = vec![0; self.0.len() * width + 4 - width];
        let (numbers, output, mut at) = (&self.0[..], &mut bytes[..], 0);
        let size = numbers.len() * width;
        while at < size {
            output[at] = (numbers[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        bytes
    }
}

fn width_of(number: u32) -> usize {
    number.max(1).ilog2() as usize / 8 + 1
}

/// The fields of the runtime's `Tables`, and what diagnostics add to them.
pub struct Packed {
    pub classes: ClassMap,
    pub roles: Column,
    pub base: Column,
    pub default: Column,
    pub next: Column,
    pub check: Column,
    pub entries: Column,
    pub word_edges: Column,
    pub lingering: u32,
    /// By state: the nearest tree that it can lead to.
    pub reading: Vec<TreeId>,
    pub samples: Column,
    /// The bytes that a full table of states by classes would take.
    pub uncompressed_size: usize,
}

impl Packed {
    pub fn new(automaton: &Automaton, actions: &Actions, errors_roll_back: bool) -> Self {
        let dfa = &automaton.minimal;
        // The guard's bit sets cover the lingering states, so those come first.
        let lingers = lingering_after(dfa, automaton.forest.mode_count, errors_roll_back);
        let (lingering, others): (Vec<_>, Vec<_>) =
            dfa.live_states().partition(|s| lingers[s.index()]);
        let order = [&[StateId::DEAD], &lingering[..], &others].concat();
        let mut numbers = vec![0; order.len()];
        (0..).zip(&order).for_each(|(number, state)| numbers[state.index()] = number);

        let rows = sparse_rows(dfa);
        let mut comb = Comb::default();
        let mut by_size: Vec<StateId> = dfa.live_states().collect();
        by_size.sort_by_key(|state| std::cmp::Reverse(rows[state.index()].classes.len()));
        let mut base = vec![0; order.len()];
        for state in by_size {
            let classes = &rows[state.index()].classes;
            let start = comb.place(classes, dfa.class_count);
            for &class in classes {
                comb.check[start + class] = numbers[state.index()];
                comb.next[start + class] = numbers[dfa.row(state)[class].index()];
            }
            base[numbers[state.index()] as usize] = start as u32;
        }

        let role = |&state: &StateId| match dfa.role(state) {
            Role::Plain => 0,
            Role::Accept(tree) => {
                actions.of(tree).0 << 2 | (1 + u32::from(dfa.successors(state).is_empty()))
            }
            Role::Test(test) => test.0 << 2 | 3,
        };
        let needs_words =
            |role: &Role| matches!(role, Role::Test(test) if test.needs_unicode_words());
        let nearest = nearest_trees(dfa);
        let suggestible = |symbol: &u32| automaton.alphabet.utf8 || *symbol < 0x80;
        let samples = automaton.alphabet.samples().into_iter();
        Self {
            classes: ClassMap::new(&automaton.alphabet),
            roles: order.iter().map(role).collect(),
            base: Column(base),
            default: order
                .iter()
                .map(|state| numbers[rows[state.index()].default.index()])
                .collect(),
            next: Column(comb.next),
            check: Column(comb.check),
            entries: dfa.entries.iter().map(|entry| numbers[entry.index()]).collect(),
            word_edges: Column(if dfa.roles.iter().any(needs_words) {
                word_edges()
            } else {
                Vec::new()
            }),
            lingering: lingering.len() as u32,
            reading: order
                .iter()
                .map(|state| nearest[state.index()].unwrap_or(TreeId(0)))
                .collect(),
            samples: samples
                .map(|sample| sample.filter(suggestible).map_or(0, |s| s + 1))
                .collect(),
            uncompressed_size: dfa.table.len() * width_of(order.len() as u32 - 1),
        }
    }

    /// The bytes of base, next, check and default.
    pub fn compressed_size(&self) -> usize {
        [&self.base, &self.default, &self.next, &self.check].into_iter().map(Column::size).sum()
    }
}

/// The classes on which a state's row differs from its default's.
struct SparseRow {
    default: StateId,
    classes: Vec<usize>,
}

/// A state within a keyword has nearly the row of the looping state for names, which is among its
/// successors. Looping states take no default themselves, so a look-up takes two steps at most.
fn sparse_rows(dfa: &Dfa) -> Vec<SparseRow> {
    let loops = |state: StateId| dfa.successors(state).binary_search(&state).is_ok();
    let row = |state: StateId| {
        let looping =
            dfa.successors(state).iter().copied().filter(|&next| !loops(state) && loops(next));
        let rows = looping.take(4).chain([StateId::DEAD]).map(|default| SparseRow {
            default,
            classes: differences(dfa.row(state), dfa.row(default)),
        });
        rows.min_by_key(|row| row.classes.len()).expect("the dead state is a candidate")
    };
    (0..dfa.state_count()).map(StateId::new).map(row).collect()
}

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

/// Rows laid into each other's gaps. A `check` of zero marks a free entry.
#[derive(Default)]
struct Comb {
    next: Vec<u32>,
    check: Vec<u32>,
    /// Where the search for a gap goes on. Rows come in order of size, and each size starts anew.
    cursor: usize,
    row_size: usize,
}

impl Comb {
    fn place(&mut self, classes: &[usize], class_count: usize) -> usize {
        if std::mem::replace(&mut self.row_size, classes.len()) != classes.len() {
            self.cursor = if classes.len() <= 3 { 0 } else { self.cursor };
        }
        let is_free = |slot: usize| self.check.get(slot).is_none_or(|&owner| owner == 0);
        let start = classes.first().map_or(0, |&first| {
            let gaps = (self.cursor.max(first)..).filter(|&slot| is_free(slot));
            let fits = |start: &usize| classes.iter().all(|class| is_free(start + class));
            let near_end = self.check.len().saturating_sub(class_count)..;
            let mut starts = gaps.take(MAX_TRIES).map(|slot| slot - first).chain(near_end);
            starts.find(fits).expect("there is room at the end")
        });
        self.cursor = self.cursor.max(start);
        let length = self.check.len().max(start + class_count);
        self.check.resize(length, 0);
        self.next.resize(length, 0);
        start
    }
}

/// By state: the tree that accepts in the fewest steps from it.
fn nearest_trees(dfa: &Dfa) -> Vec<Option<TreeId>> {
    let accepted = |role: &Role| if let Role::Accept(tree) = role { Some(*tree) } else { None };
    let mut nearest: Vec<Option<TreeId>> = dfa.roles.iter().map(accepted).collect();
    let mut pending: VecDeque<StateId> = dfa.live_states().filter(|&s| dfa.accepts(s)).collect();
    let predecessors = dfa.predecessors();
    while let Some(state) = pending.pop_front() {
        for &earlier in &predecessors[state.index()] {
            if nearest[earlier.index()].is_none() {
                nearest[earlier.index()] = nearest[state.index()];
                pending.push_back(earlier);
            }
        }
    }
    nearest
}

fn word_edges() -> Vec<u32> {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class
            .iter()
            .flat_map(|range| [range.start().into(), u32::from(range.end()) + 1])
            .collect(),
        _ => unreachable!(r"`\w` is a Unicode class"),
    }
}
