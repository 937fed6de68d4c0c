//! The runs of the interpreter's states: the bytes on which each loops, as a few ranges that a vector
//! can select. Any part of a run will do, since the table steps take the rest.

use crate::automaton::{Automaton, Role};
use crate::format::runs::{IS_PAIR, LISTS_EXITS, LISTS_MEMBERS, RANGES};
use crate::ids::{ClassId, StateId};
use crate::lean::{intern, sort_by_key, Collect};
use crate::plan::direct::{closing_pair, Answers, WIDE_BYTE};
use crate::plan::ByteSet;

/// The runtime's `runs`, and for each of `states` its entry in `run_of`, as far as the last that has a run.
pub fn pack(automaton: &Automaton, answers: &Answers, states: &[StateId]) -> (Vec<u8>, Vec<u32>) {
    let wide_classes = automaton.alphabet.wide_classes();
    let mut known: Vec<Vec<u8>> = Vec::new();
    let mut number = |&state: &StateId| {
        let bytes = run_of(automaton, answers, &wide_classes, state);
        let pair = closing_pair(&automaton.minimal, &automaton.alphabet, state, bytes);
        let as_pair = pair.map(|pair| [&pair.repeat(RANGES)[..], &[IS_PAIR]].concat());
        as_pair.or_else(|| encode(bytes)).map_or(0, |run| intern(&mut known, run) as u32 + 1)
    };
    let mut numbers = states.iter().map(&mut number).collect_vec();
    while numbers.last() == Some(&0) {
        numbers.pop();
    }
    (known.concat(), numbers)
}

/// The bytes on which `state` comes back to itself. If it makes tests, the byte must decide them,
/// and all the bytes must be read by one state.
fn run_of(
    Automaton { minimal: dfa, alphabet, .. }: &Automaton,
    answers: &Answers,
    wide_classes: &[ClassId],
    state: StateId,
) -> ByteSet {
    let mut readers = Vec::new();
    dfa.settle(state, &mut readers);
    let Some(&reader) = readers.iter().find(|&&reader| dfa.successors(reader).contains(&state))
    else {
        return ByteSet::default();
    };
    let loops = |byte: u8, class: ClassId| {
        let mut settled = state;
        while let Role::Test(test) = dfa.role(settled) {
            let Some(answer) = answers.decide(test, ByteSet::ALL, byte) else { return false };
            settled = dfa.row(settled)[usize::from(answer)];
        }
        settled == reader && dfa.next(reader, class) == state
    };
    let narrow = alphabet.bytes().filter(|&(byte, class)| loops(byte, class));
    let narrow: ByteSet = narrow.map(|(byte, _)| byte).collect();
    match alphabet.utf8 && wide_classes.iter().all(|&class| loops(WIDE_BYTE, class)) {
        true => narrow.union(ByteSet::NON_ASCII),
        false => narrow,
    }
}

/// `run` as `format::runs` describes it. `None` if it is empty.
fn encode(run: ByteSet) -> Option<Vec<u8>> {
    run.first()?;
    let (mut ranges, kind) = match run.complement().ranges() {
        // A range must leave some byte out.
        exits if exits.is_empty() => (vec![(0, 0x7F), (0x80, 0xFF)], LISTS_MEMBERS),
        exits if exits.len() <= RANGES => (exits, LISTS_EXITS),
        _ => (run.ranges(), LISTS_MEMBERS),
    };
    // The non-ASCII bytes go together, so the widest ranges include or omit whole characters.
    sort_by_key(&mut ranges, |(low, high)| std::cmp::Reverse(high - low));
    ranges.resize(RANGES, ranges[0]);
    Some(ranges.into_iter().flat_map(|(low, high)| [low, high]).chain([kind]).collect_vec())
}
