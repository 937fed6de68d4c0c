//! The cache of lazy states, in one vector of words. When it is full, all states are dropped.

use alloc::{vec, vec::Vec};

use super::moves::{self, Mover};
use crate::machine::format::tag;
use crate::machine::input::Input;
use crate::machine::positions::LazyTables;
use crate::machine::state_id::StateId;
use crate::machine::tables::{Role, Tables};
use crate::text::meter;

/// The words that the states may take before they are dropped: 2 MiB. The project's tests have few,
/// so that they often fill them.
const ROOM: usize = if meter::IS_ON { 1500 } else { 1 << 19 };
/// In a row: this transition has not been worked out.
pub(super) const UNKNOWN: u32 = u32::MAX;

// A state's id is its offset in `words`. There it has the five fields below, then its row of
// transitions, then its key, and then its readers.
/// The state's role, packed as in the tables.
const ROLE: usize = 0;
const KERNEL_LENGTH: usize = 1;
/// A key is a kernel, and then each test answered so far times two, plus its answer.
const KEY_LENGTH: usize = 2;
const READER_COUNT: usize = 3;
/// The next state in the same bucket of the hash table.
const CHAIN: usize = 4;
const ROW: usize = 5;

pub(super) struct States {
    pub mover: Mover,
    words: Vec<u32>,
    /// The hash table from a key to its state: the first state of each chain.
    buckets: Vec<u32>,
    count: usize,
    /// By start condition.
    entries: Vec<u32>,
    /// The key of the state that is being made.
    key: Vec<u32>,
    readers: Vec<u32>,
}

impl States {
    pub fn new(tables: &'static LazyTables) -> Self {
        let entry_count = tables.positions.leaves.len() - tables.first_entry;
        Self {
            mover: Mover::new(tables),
            words: vec![0; ROW + tables.class_count as usize],
            buckets: vec![0; 64],
            count: 0,
            entries: vec![UNKNOWN; entry_count as usize],
            key: Vec::new(),
            readers: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn role(&self, state: StateId) -> Role {
        Role::unpack(self.words[state.0 as usize + ROLE])
    }

    /// The state after `class`, or [`UNKNOWN`].
    #[inline(always)]
    pub fn known_move(&self, state: StateId, class: u32) -> u32 {
        self.words[state.0 as usize + ROW + class as usize]
    }

    /// The state after `class` or, from a test, after the answer 0 or 1. To make it may drop all
    /// other states.
    #[inline(always)]
    pub fn step(&mut self, state: StateId, class: u32) -> StateId {
        match self.known_move(state, class) {
            UNKNOWN => self.work_out(state, class),
            next => StateId(next),
        }
    }

    /// The start state of `condition`, or [`UNKNOWN`].
    #[inline(always)]
    pub fn known_entry(&self, condition: u32) -> u32 {
        self.entries[condition as usize]
    }

    /// The start state of `condition`. To make it may drop all other states.
    #[inline]
    pub fn entry(&mut self, condition: u32) -> StateId {
        if self.entries[condition as usize] == UNKNOWN {
            self.key.clear();
            self.key.push(self.mover.tables.first_entry + condition);
            self.make_room();
            self.entries[condition as usize] = self.intern(1).0;
        }
        StateId(self.entries[condition as usize])
    }

    pub fn kernel(&self, state: StateId) -> &[u32] {
        &self.words[self.key_start(state)..][..self.field(state, KERNEL_LENGTH)]
    }

    /// Whether `known` has all of the kernel of `state`.
    pub fn is_within(&mut self, state: StateId, known: &[u32]) -> bool {
        let kernel = &self.words[self.key_start(state)..][..self.field(state, KERNEL_LENGTH)];
        self.mover.beyond(known, kernel).next().is_none()
    }

    /// Adds to `known` what it lacks of the kernel of `state`.
    pub fn add_kernel(&mut self, state: StateId, known: &mut Vec<u32>, spare: &mut Vec<u32>) {
        let kernel = &self.words[self.key_start(state)..][..self.field(state, KERNEL_LENGTH)];
        spare.clear();
        spare.extend(self.mover.beyond(known, kernel));
        known.append(spare);
    }

    fn field(&self, state: StateId, field: usize) -> usize {
        self.words[state.0 as usize + field] as usize
    }

    fn key_start(&self, state: StateId) -> usize {
        state.0 as usize + ROW + self.mover.tables.class_count as usize
    }

    fn key_of(&self, state: StateId) -> &[u32] {
        &self.words[self.key_start(state)..][..self.field(state, KEY_LENGTH)]
    }

    /// Makes the transition of `state` on `class`, which is not known yet.
    #[cold]
    fn work_out(&mut self, state: StateId, class: u32) -> StateId {
        let (role, key_start) = (self.role(state), self.key_start(state));
        let key_end = key_start + self.field(state, KEY_LENGTH);
        let kernel_length = if let Role::Test(test) = role {
            self.key.clear();
            self.key.extend_from_slice(&self.words[key_start..key_end]);
            self.key.push(test << 1 | class);
            self.field(state, KERNEL_LENGTH)
        } else {
            let readers = &self.words[key_end..][..self.field(state, READER_COUNT)];
            self.mover.step(readers, class, &mut self.key);
            self.key.len()
        };
        let has_dropped = self.make_room();
        let next = self.intern(kernel_length);
        if !has_dropped {
            self.words[state.0 as usize + ROW + class as usize] = next.0;
        }
        next
    }

    /// Drops all states if they fill their room, and says whether it has.
    fn make_room(&mut self) -> bool {
        let is_full = self.words.len() + self.buckets.len() > ROOM;
        if is_full {
            self.words.truncate(self.key_start(StateId::DEAD));
            self.buckets.fill(0);
            self.entries.fill(UNKNOWN);
            self.count = 0;
        }
        is_full
    }

    fn bucket(&self, key: &[u32]) -> usize {
        let mix = |hash: u64, &word| (hash ^ u64::from(word)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (key.iter().fold(1, mix) >> (64 - self.buckets.len().ilog2())) as usize
    }

    /// The state for `self.key`, which is made if it is new.
    fn intern(&mut self, kernel_length: usize) -> StateId {
        let mut state = StateId(self.buckets[self.bucket(&self.key)]);
        while state != StateId::DEAD {
            if self.field(state, KERNEL_LENGTH) == kernel_length && self.key_of(state) == self.key {
                return state;
            }
            state = StateId(self.field(state, CHAIN) as u32);
        }
        let (kernel, answers) = self.key.split_at(kernel_length);
        let answer = |test| answers.iter().find(|&&known| known >> 1 == test).map(|a| a & 1 == 1);
        let role = match self.mover.close(kernel, answer, &mut self.readers) {
            Err(test) => test << tag::BITS | tag::BRANCH,
            Ok(()) if self.readers.is_empty() => return StateId::DEAD,
            Ok(()) => role_of(self.mover.tables, &self.readers),
        };
        state = StateId(self.words.len() as u32);
        let lengths = [kernel_length, self.key.len(), self.readers.len()].map(|n| n as u32);
        let (key_start, end) = (self.key_start(state), self.key.len() + self.readers.len());
        // Doubling would overshoot the room.
        if self.words.capacity() < key_start + end {
            let capacity = (2 * self.words.len()).min(ROOM).max(key_start + end);
            self.words.reserve_exact(capacity - self.words.len());
        }
        self.words.extend([role, lengths[0], lengths[1], lengths[2], 0]);
        self.words.resize(key_start, UNKNOWN);
        self.words.extend(self.key.iter().chain(&self.readers));
        self.count += 1;
        self.file(state);
        if self.count > self.buckets.len() {
            self.rehash();
        }
        state
    }

    /// Puts `state` into the hash table.
    fn file(&mut self, state: StateId) {
        let bucket = self.bucket(self.key_of(state));
        self.words[state.0 as usize + CHAIN] =
            core::mem::replace(&mut self.buckets[bucket], state.0);
    }

    fn rehash(&mut self) {
        self.buckets = vec![0; 2 * self.buckets.len()];
        let mut at = self.key_start(StateId::DEAD);
        while at < self.words.len() {
            let state = StateId(at as u32);
            self.file(state);
            at = self.key_start(state) + self.key_of(state).len() + self.field(state, READER_COUNT);
        }
    }
}

fn role_of(tables: &LazyTables, readers: &[u32]) -> u32 {
    let is_last = moves::ends(tables, readers).count() == readers.len();
    let kind = if is_last { tag::ACCEPT_LAST } else { tag::ACCEPT };
    moves::winner(tables, readers)
        .map_or(tag::PLAIN, |end| tables.actions.get(end) << tag::BITS | kind)
}

impl States {
    /// Moves `kernel` over the character at `pos`, and gives that character's width.
    pub fn step_all(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        pos: usize,
        kernel: &mut Vec<u32>,
        readers: &mut Vec<u32>,
    ) -> usize {
        let (class, width) = tables.classes.at(input.bytes, pos);
        meter::read(kernel.len());
        // To forget that a position has failed is always safe.
        let answer = |test| tables.answer(test, input, pos).or(Some(false));
        _ = self.mover.close(kernel, answer, readers);
        self.mover.step(readers, class, kernel);
        width
    }
}
