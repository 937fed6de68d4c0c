//! Keywords that end in `\b`, as lists of rules under `matching = first` write them.
//!
//! `select\b` may leave the automaton for the hash table if, without it, a match is exactly `select` in
//! just those places where the keyword would have won. So for each character after the word:
//!
//! | If it is | The whole automaton must | The one without the keyword must |
//! |---|---|---|
//! | no word character | give the keyword, and stop | match the word, and stop |
//! | a word character | | go on to a longer match |
//!
//! A class of wide characters that has both kinds, and on which the smaller automaton stops, gets a detour
//! to the interpreter.

use crate::automaton::{Automaton, Dfa, Role};
use crate::ids::{ActionId, ClassId, StateId};
use crate::lean::{sort_distinct, Collect, PushAll};
use crate::pattern::{word_edges, Test, Word};
use crate::plan::{Actions, Answers, ByteSet};

/// Checks keywords against the automaton without them.
pub struct Checker<'a> {
    automaton: &'a Automaton,
    actions: &'a Actions,
    answers: &'a Answers,
    /// Each class of wide characters, with whether it has any that is in Unicode's `\w`, and any that is not.
    wide: Vec<(ClassId, [bool; 2])>,
}

impl<'a> Checker<'a> {
    pub fn new(automaton: &'a Automaton, actions: &'a Actions, answers: &'a Answers) -> Self {
        let (alphabet, edges) = (&automaton.alphabet, word_edges());
        let mut kinds = vec![[false; 2]; alphabet.class_count];
        for ((low, high), class) in alphabet.ranges().filter(|&((_, high), _)| high >= 0x80) {
            let [first, last] =
                [low.max(0x80), high].map(|symbol| edges.partition_point(|&edge| edge <= symbol));
            kinds[class.index()][0] |= first % 2 == 1 || last > first;
            kinds[class.index()][1] |= first % 2 == 0 || last > first;
        }
        let wide = alphabet.wide_classes().into_iter().map(|class| (class, kinds[class.index()]));
        Self { automaton, actions, answers, wide: wide.collect_vec() }
    }

    /// The action of `word` before `boundary` in the start condition `mode`, if the table can stand in for
    /// its rule beside `reduced`. The detours that it needs are added to `detours`.
    pub fn check(
        &self,
        reduced: &Dfa,
        mode: usize,
        (word, boundary): (&Word, Test),
        detours: &mut Vec<(StateId, ClassId)>,
    ) -> Option<ActionId> {
        let (whole, alphabet) = (&self.automaton.minimal, &self.automaton.alphabet);
        let is_unicode = boundary.needs_unicode_words();
        let bytes: Vec<u8> =
            word.iter().map(|letter| u8::try_from(letter.symbol).ok()).collect_some()?;
        if !bytes.is_ascii()
            || !ByteSet::WORD.contains(*bytes.last()?)
            || is_unicode && !alphabet.utf8
        {
            return None;
        }
        let (mut winners, mut action) = (Vec::new(), None);
        for state in self.after(whole, mode, word) {
            let winner =
                (whole.role(state) == Role::Test(boundary)).then(|| whole.row(state)[1])?;
            let Role::Accept(tree) = whole.role(winner) else { return None };
            if *action.get_or_insert(self.actions.of(tree)) != self.actions.of(tree) {
                return None;
            }
            winners.push(winner);
        }
        for name in self.after(reduced, mode, word) {
            let is_dead = |dfa: &Dfa, state, class| dfa.next(state, class) == StateId::DEAD;
            let stops = |class| {
                is_dead(reduced, name, class) && winners.iter().all(|&at| is_dead(whole, at, class))
            };
            let goes_on = |class| {
                let mut readers = Vec::new();
                reduced.settle(reduced.next(name, class), &mut readers);
                readers.into_iter().all(|reader| reduced.accepts(reader))
            };
            let fits = |(byte, class)| {
                if ByteSet::WORD.contains(byte) {
                    goes_on(class)
                } else {
                    stops(class)
                }
            };
            if !reduced.accepts(name) || !alphabet.bytes().all(fits) {
                return None;
            }
            for &(class, [has_word, has_other]) in &self.wide {
                let (has_word, has_other) = (has_word && is_unicode, has_other || !is_unicode);
                if has_word && !goes_on(class) || has_other && !stops(class) {
                    detours.push(is_dead(reduced, name, class).then_some((name, class))?);
                }
            }
        }
        action
    }

    /// The states of `dfa` after any spelling of `word`, which is ASCII, before the tests at its end.
    fn after(&self, dfa: &Dfa, mode: usize, word: &Word) -> Vec<StateId> {
        let (mut states, mut before) = (vec![dfa.entries[mode]], ByteSet::ALL);
        for letter in word {
            let lower = letter.symbol as u8;
            let spellings: ByteSet = [lower, if letter.either_case { lower ^ 0x20 } else { lower }]
                .into_iter()
                .collect();
            for state in std::mem::take(&mut states) {
                for byte in spellings.bytes() {
                    let class = self.automaton.alphabet.class_of(byte.into());
                    let readers = self.answers.readers(dfa, state, before, byte);
                    states.push_all(readers.into_iter().map(|reader| dfa.next(reader, class)));
                }
            }
            sort_distinct(&mut states);
            before = spellings;
        }
        states
    }
}
