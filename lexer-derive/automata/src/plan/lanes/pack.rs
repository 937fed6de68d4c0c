//! The restarting automaton in tables that fit in vector registers: the runtime's `LaneTables`.
//!
//! A state's transitions are stored in three layers. Most end the token, and are the start state's.
//! Of the others, most go to one *target*, on one of eight shared *sets* of classes: a name loops
//! on the set of letters and digits. What is left is a sparse row, and those rows are laid into
//! each other's gaps round a ring.

use std::collections::HashMap;

use super::restarting::{Restarting, Source, State};
use crate::format::lanes::{CONTINUATION, IS_LISTED, MAY_BE_KEYWORD, NO_MODE, UNDECIDED};
use crate::ids::ActionId;
use crate::lean::{intern, Collect};
use crate::pattern::Alphabet;
use crate::plan::byte_set::leads;
use crate::plan::tables::colouring::{self, Colour};

const MAX_STATES: usize = 128;
const MAX_CLASSES: usize = 128;
const MAX_MODES: usize = 8;
/// The most entries that a byte can index.
const MAX_TABLE: usize = 256;

/// A bit for each class.
type Classes = u128;

/// The fields of the runtime's `LaneTables`, which describes them, and figures for the report.
pub struct Lanes {
    pub classes: Vec<u8>,
    pub wide_classes: Vec<u8>,
    pub base: Vec<u8>,
    pub next: Vec<u8>,
    pub check: Vec<u8>,
    pub target: Vec<u8>,
    pub set: Vec<u8>,
    pub sets: Vec<u8>,
    pub restart: Vec<u8>,
    pub starts: Vec<u8>,
    pub actions: [Vec<u8>; 2],
    pub flags: Vec<u8>,
    pub modes: Vec<u8>,
    pub mode_count: usize,
    pub state_count: usize,
    pub left_out: usize,
    pub undecided: usize,
    /// The entries of the rows apart, and merged by colouring.
    pub entries: [usize; 2],
}

impl Lanes {
    /// Makes the tables. It leaves out the coldest states, and then the last modes, until they fit.
    pub fn new(source: &Source) -> Result<Self, &'static str> {
        let (mut modes, mut room) = (source.keywords.len().min(MAX_MODES), MAX_STATES);
        loop {
            let restarting = Restarting::new(source, modes, room);
            if restarting.states.iter().all(|state| state.action == ActionId::INTERPRET) {
                return Err("no token's end is decided by the character after it");
            }
            match Self::pack(source, &restarting) {
                Some(lanes) => return Ok(lanes),
                None if restarting.states.len() > 48 => room = restarting.states.len() * 7 / 8,
                None if modes > 1 => (modes, room) = (modes - 1, MAX_STATES),
                None => return Err("its likeliest states have more moves than the tables hold"),
            }
        }
    }

    fn pack(source: &Source, restarting: &Restarting) -> Option<Self> {
        let (states, mode_count) = (&restarting.states, restarting.starts.len());
        let (class_of, examples) = merge_classes(states, source.dfa.class_count);
        if examples.len() > MAX_CLASSES || mode_count * examples.len() > MAX_TABLE {
            return None;
        }
        let narrowed = |moves: &Vec<u8>| examples.iter().map(|&class| moves[class]).collect_vec();
        let starts = restarting.starts.iter().map(narrowed).collect_vec();
        let moves = states.iter().map(|state| narrowed(&state.moves)).collect_vec();
        let mut rows = states
            .iter()
            .zip(&moves)
            .map(|(s, moves)| Row::new(moves, &starts[s.restart]))
            .collect_vec();
        let sets = choose_sets(&mut rows, examples.len());

        let members = |row: &Row| {
            (0..examples.len()).filter(|class| row.listed >> class & 1 == 1).collect_vec()
        };
        let apart = colouring::apart(&rows.iter().map(members).collect_vec());
        let merged = colouring::merge(&apart, &|state, class| moves[state][class].into());
        let entries =
            [&apart, &merged].map(|all| all.iter().map(|colour| colour.classes.len()).sum());
        let ring = [64, 128, MAX_TABLE].into_iter().find_map(|size| {
            Ring::of(&merged, &moves, size).or_else(|| Ring::of(&apart, &moves, size))
        })?;

        let by_state =
            |entry: &dyn Fn(&State) -> u8| padded(states.iter().map(entry).collect_vec());
        let in_sets =
            |class| sets.iter().rfold(0, |bits, set| bits << 1 | (set >> class) as u8 & 1);
        Some(Self {
            classes: byte_classes(&source.automaton.alphabet, &class_of),
            base: padded(ring.base),
            next: ring.next,
            check: ring.check,
            target: padded(rows.iter().map(|row| row.target).collect_vec()),
            set: padded(rows.iter().map(|row| row.set).collect_vec()),
            sets: padded((0..examples.len()).map(in_sets).collect_vec()),
            restart: by_state(&|state| (state.restart * examples.len()) as u8),
            starts: padded(starts.concat()),
            actions: [0, 8].map(|shift| by_state(&|state| (state.action.0 >> shift) as u8)),
            flags: by_state(&|state| match state.may_be_keyword {
                true => IS_LISTED | MAY_BE_KEYWORD,
                false if state.action == source.actions.skip => 0,
                false => IS_LISTED,
            }),
            modes: by_state(&|state| if state.is_sure { state.restart as u8 } else { NO_MODE }),
            wide_classes: class_of,
            mode_count,
            state_count: states.len(),
            left_out: restarting.left_out,
            undecided: restarting.undecided,
            entries,
        })
    }

    /// The bytes of all tables.
    pub fn size(&self) -> usize {
        let others =
            [&self.classes, &self.wide_classes, &self.next, &self.check, &self.sets, &self.starts];
        8 * self.base.len() + others.iter().map(|table| table.len()).sum::<usize>()
    }
}

/// `table`, padded to a size that a vector can look up.
fn padded(mut table: Vec<u8>) -> Vec<u8> {
    table.resize(table.len().next_power_of_two().max(64), 0);
    table
}

/// Merges the classes that all `states` treat alike. Gives the lanes' class for each of the
/// alphabet's, and one of the alphabet's for each of the lanes'.
fn merge_classes(states: &[State], count: usize) -> (Vec<u8>, Vec<usize>) {
    let (mut numbers, mut examples) = (HashMap::new(), Vec::new());
    let class_of = (0..count).map(|class| {
        let column = states.iter().map(|state| state.moves[class]).collect_vec();
        *numbers.entry(column).or_insert_with(|| {
            examples.push(class);
            (examples.len() - 1) as u8
        })
    });
    (class_of.collect_vec(), examples)
}

/// The lanes' class of each byte.
fn byte_classes(alphabet: &Alphabet, class_of: &[u8]) -> Vec<u8> {
    let mut classes = alphabet.narrow.iter().map(|class| class_of[class.index()]).collect_vec();
    if alphabet.utf8 {
        classes.resize(256, CONTINUATION);
        for (leads, &class) in leads(alphabet).into_iter().zip(class_of) {
            for lead in leads.bytes() {
                let known = &mut classes[usize::from(lead)];
                *known = if *known == CONTINUATION || *known == class { class } else { UNDECIDED };
            }
        }
    }
    classes
}

/// How one state's moves are stored.
struct Row {
    /// The classes on which it does not do what the start state does.
    own: Classes,
    /// The state to which most of its own classes lead.
    target: u8,
    /// All classes that lead to `target`.
    to_target: Classes,
    /// The bit of its set, or zero.
    set: u8,
    /// The classes that its sparse row must list.
    listed: Classes,
}

impl Row {
    fn new(moves: &[u8], start: &[u8]) -> Self {
        let (mut own, mut counts, mut target) = (0, [0u8; 256], 0);
        for class in (0..moves.len()).filter(|&class| moves[class] != start[class]) {
            own |= 1 << class;
            counts[moves[class] as usize] += 1;
            if counts[moves[class] as usize] > counts[target as usize] {
                target = moves[class];
            }
        }
        let to_target =
            moves.iter().rfold(0, |all, &next| all << 1 | Classes::from(next == target));
        Self { own, target, to_target, set: 0, listed: own }
    }

    /// The classes that the sparse row must list if the state uses `set`.
    fn listed_with(&self, set: Classes) -> Classes {
        set & !self.to_target | !set & self.own
    }

    fn saving(&self, set: Classes) -> u32 {
        self.listed.count_ones().saturating_sub(self.listed_with(set).count_ones())
    }
}

/// Chooses the eight sets greedily: each time, the one that shortens the sparse rows most.
fn choose_sets(rows: &mut [Row], class_count: usize) -> Vec<Classes> {
    let mut candidates = vec![Classes::MAX >> (128 - class_count)];
    for row in rows.iter().filter(|row| row.own != 0) {
        intern(&mut candidates, row.to_target);
    }
    let choose = |bit: u32| {
        let mut open = rows.iter_mut().filter(|row| row.listed != 0).collect_vec();
        let saving = |&set: &Classes| open.iter().map(|row| row.saving(set)).sum::<u32>();
        let best = candidates.iter().copied().max_by_key(saving).unwrap_or(0);
        for row in open.iter_mut().filter(|row| row.saving(best) > 0) {
            (row.set, row.listed) = (1 << bit, row.listed_with(best));
        }
        best
    };
    (0..8).map(choose).collect_vec()
}

/// Rows laid into each other's gaps, each at a base of its own. Base zero has no entries.
struct Ring {
    base: Vec<u8>,
    next: Vec<u8>,
    check: Vec<u8>,
}

impl Ring {
    fn of(colours: &[Colour], moves: &[Vec<u8>], size: usize) -> Option<Self> {
        const FREE: u8 = 255;
        if colours.iter().map(|colour| colour.classes.len()).sum::<usize>() > size {
            return None;
        }
        let mut ring =
            Self { base: vec![0; moves.len()], next: vec![0; size], check: vec![FREE; size] };
        let mut is_base = vec![false; size];
        for Colour { members, classes } in colours {
            let fits = |start: usize| {
                classes.iter().all(|class| ring.check[(start + class) % size] == FREE)
            };
            let start = (1..size).find(|&start| !is_base[start] && fits(start))?;
            is_base[start] = true;
            for &class in classes {
                // Two of one row's classes meet if the ring is smaller than the alphabet.
                let slot = Some((start + class) % size).filter(|&slot| ring.check[slot] == FREE)?;
                (ring.check[slot], ring.next[slot]) = (class as u8, moves[members[0]][class]);
            }
            for &state in members {
                ring.base[state] = start as u8;
            }
        }
        Some(ring)
    }
}
