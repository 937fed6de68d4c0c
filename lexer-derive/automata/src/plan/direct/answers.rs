//! What the bytes on either side of an offset say of a test there.
//!
//! Most tests need no more than that. `not_followed_by = "=="` holds before any byte but `=`, and
//! `\b` fails between two letters. So a state that tests can still have a run, and a prefilter can
//! decide its token.

use std::collections::HashMap;

use super::node::Pair;
use super::selector::Selector;
use crate::automaton::{Automaton, Dfa, Leaf, Role};
use crate::ids::{ClassId, EntryId, StateId};
use crate::lean::{sort_by_key, sort_distinct, Collect};
use crate::pattern::{Direction, Test};
use crate::plan::byte_set::{leads, ByteSet};

/// The byte that stands for any wide character, where a test is asked about one.
pub const WIDE_BYTE: u8 = 0xFF;

/// The bytes that can pad a delimiter.
const BLANKS: [u8; 6] = *b" \t\n\x0B\x0C\r";
/// A pair after padding with more first bytes in ASCII would be commoner than the padding.
const MAX_FIRST_BYTES: u32 = 12;

/// The bytes that make a test hold, and those that make it fail. Any other leaves it open.
#[derive(Clone, Copy)]
pub struct Verdicts {
    pub yes: ByteSet,
    pub no: ByteSet,
}

/// Which byte answers a test, and how.
#[derive(Clone, Copy)]
pub enum Answer {
    /// The byte before answers it, if that is ASCII: any other may end a skipped byte-order mark.
    Behind(Verdicts),
    /// The byte after answers it.
    Ahead(Verdicts),
    /// Both bytes answer it. The table is by whether the one before is an ASCII word character, and
    /// then the one after.
    Word([[bool; 2]; 2]),
}

/// What bytes say of one test.
#[derive(Clone, Copy)]
struct Known {
    answer: Answer,
    /// For a context that must not follow: the two bytes with which its matches start.
    opening: Option<Pair>,
    /// For a context behind: the bytes that make it fail from two bytes back, where the nearest is ASCII and has left
    /// it open.
    second_refusals: ByteSet,
}

/// The [`Answer`] of each test in a grammar.
pub struct Answers {
    known: HashMap<Test, Known>,
    /// By rule with `nested`: the bytes that start neither delimiter, and the pair that starts both.
    pub nestings: Vec<Option<(ByteSet, Option<Pair>)>>,
}

impl Verdicts {
    /// The verdict that all of `bytes` share, if they share one.
    fn on(self, bytes: ByteSet) -> Option<bool> {
        [(true, self.yes), (false, self.no)]
            .into_iter()
            .find(|(_, set)| bytes.without(*set).is_empty())
            .map(|found| found.0)
    }

    fn of_words() -> Self {
        Self { yes: ByteSet::WORD, no: ByteSet::ASCII.without(ByteSet::WORD) }
    }
}

impl Answers {
    pub fn new(automaton: &Automaton) -> Self {
        let (wide, leads) = (automaton.alphabet.wide_classes(), leads(&automaton.alphabet));
        let mut all = Self { known: HashMap::new(), nestings: Vec::new() };
        let mut builder = Builder { automaton, wide, leads, all: &mut all };
        for position in &automaton.positions.all {
            match position.leaf {
                Leaf::Test(test) if test.slot().is_none() => builder.add(test),
                _ => {}
            }
        }
        let nestings = automaton.forest.nestings.iter();
        all.nestings = nestings.map(|entries| Some(builder.between((*entries)?))).collect_vec();
        all
    }

    pub fn opening(&self, test: Test) -> Option<Pair> {
        self.known[&test].opening
    }

    pub fn second_refusals(&self, test: Test) -> ByteSet {
        self.known[&test].second_refusals
    }

    pub fn of(&self, test: Test) -> Answer {
        self.known[&test].answer
    }

    /// The grammar's tests, in a fixed order.
    pub fn tests(&self) -> Vec<Test> {
        let mut tests = self.known.keys().copied().collect_vec();
        sort_by_key(&mut tests, |test| test.number());
        tests
    }

    /// What `test` gives between any of `before` and `after`, if that is always the same.
    pub fn decide(&self, test: Test, before: ByteSet, after: u8) -> Option<bool> {
        let after = ByteSet::from_iter([after]);
        match self.of(test) {
            Answer::Behind(verdicts) => verdicts.on(before),
            Answer::Ahead(verdicts) => verdicts.on(after),
            Answer::Word(table) => {
                let [before, after] =
                    [before, after].map(|bytes| Verdicts::of_words().on(bytes).map(usize::from));
                // Broken UTF-8 is neither kind, so only a side that the test ignores may be unknown.
                let ignores = [table[0] == table[1], table.iter().all(|row| row[0] == row[1])];
                let is_known = (before.is_some() || ignores[0]) && (after.is_some() || ignores[1]);
                is_known.then(|| table[before.unwrap_or(0)][after.unwrap_or(0)])
            }
        }
    }

    /// The states of `dfa` that can read the byte `after` from `state`, once its tests are made after one of `before`.
    /// One may be the dead state.
    pub fn readers(&self, dfa: &Dfa, state: StateId, before: ByteSet, after: u8) -> Vec<StateId> {
        let Role::Test(test) = dfa.role(state) else { return vec![state] };
        let answer = self.decide(test, before, after);
        let ways = [false, true].into_iter().filter(|&way| answer != Some(!way));
        ways.flat_map(|way| self.readers(dfa, dfa.row(state)[usize::from(way)], before, after))
            .collect_vec()
    }

    /// What `test` learns from `byte` before it. Two bytes for which this is equal are alike to the
    /// test.
    pub fn behind(&self, test: Test, byte: u8) -> Option<bool> {
        match self.of(test) {
            Answer::Behind(verdicts) => verdicts.on(ByteSet::from_iter([byte])),
            Answer::Word(_) => Verdicts::of_words().on(ByteSet::from_iter([byte])),
            Answer::Ahead(_) => None,
        }
    }
}

/// The answer of a test that needs no automaton.
fn answer_of_anchor(test: Test) -> Answer {
    let set = |bytes: &[u8]| bytes.iter().copied().collect::<ByteSet>();
    let verdicts = |all: ByteSet, yes: &[u8], open: &[u8]| Verdicts {
        yes: set(yes),
        no: all.without(set(yes)).without(set(open)),
    };
    match test {
        Test::Start => Answer::Behind(verdicts(ByteSet::ASCII, b"", b"")),
        Test::End => Answer::Ahead(verdicts(ByteSet::ALL, b"", b"")),
        Test::LineStart => Answer::Behind(verdicts(ByteSet::ASCII, b"\n", b"")),
        Test::CrlfLineStart => Answer::Behind(verdicts(ByteSet::ASCII, b"\n", b"\r")),
        Test::LineEnd => Answer::Ahead(verdicts(ByteSet::ALL, b"\n", b"\r")),
        Test::CrlfLineEnd => Answer::Ahead(verdicts(ByteSet::ALL, b"\r", b"\n")),
        Test::AsciiWord(kind) | Test::UnicodeWord(kind) => Answer::Word(
            [false, true].map(|before| [false, true].map(|after| kind.holds(before, after))),
        ),
        Test::RestOfCloser => Answer::Ahead(verdicts(ByteSet::default(), b"", b"")),
        _ => unreachable!("it is an anchor"),
    }
}

struct Builder<'a> {
    automaton: &'a Automaton,
    /// The classes that have a wide character.
    wide: Vec<ClassId>,
    /// By class: the first bytes of its wide characters.
    leads: Vec<ByteSet>,
    all: &'a mut Answers,
}

impl Builder<'_> {
    /// Works out the answer of `test`, after those of the tests in its context.
    fn add(&mut self, test: Test) {
        if !self.all.known.contains_key(&test) {
            let known = self.work_out(test);
            self.all.known.insert(test, known);
        }
    }

    fn work_out(&mut self, test: Test) -> Known {
        let Test::Context { entry, direction, is_wanted } = test else {
            return Known {
                answer: answer_of_anchor(test),
                opening: None,
                second_refusals: ByteSet::default(),
            };
        };
        let Automaton { minimal, forest, .. } = self.automaton;
        let context = &forest.part(entry);
        for inner in context.node.tests() {
            self.add(inner);
        }

        let start = minimal.entries[entry.index()];
        let [matching, failing] = [true, false].map(|verdict| {
            self.bytes_where(|byte, class| {
                self.verdict(start, direction, byte, class) == Some(verdict)
            })
        });
        let (yes, no) = if is_wanted { (matching, failing) } else { (failing, matching) };
        let answer = match direction {
            Direction::Ahead => Answer::Ahead(Verdicts { yes, no }),
            Direction::Behind => Answer::Behind(Verdicts {
                yes: yes.without(ByteSet::NON_ASCII),
                no: no.without(ByteSet::NON_ASCII),
            }),
        };
        let refusals = (direction == Direction::Behind)
            .then(|| self.second_refusals(start, matching.union(failing)));
        let opening = test.forbidden().and_then(|_| self.opening(start));
        Known { answer, opening, second_refusals: refusals.unwrap_or_default() }
    }

    /// The states that can read `byte` from `state`, once its tests are made.
    fn readers(&self, state: StateId, direction: Direction, byte: u8) -> Vec<StateId> {
        let dfa = &self.automaton.minimal;
        let mut readers = Vec::new();
        match direction {
            Direction::Ahead => readers = self.all.readers(dfa, state, ByteSet::ALL, byte),
            Direction::Behind => dfa.settle(state, &mut readers),
        }
        readers
    }

    /// Whether a context matches from `state`, if the next character alone decides that.
    fn verdict(
        &self,
        state: StateId,
        direction: Direction,
        byte: u8,
        class: ClassId,
    ) -> Option<bool> {
        let dfa = &self.automaton.minimal;
        let verdict = |reader: StateId| match dfa.next(reader, class) {
            next if dfa.accepts(reader) || dfa.accepts(next) => Some(true),
            next => (next == StateId::DEAD).then_some(false),
        };
        let verdicts = self.readers(state, direction, byte).into_iter().map(verdict);
        verdicts.reduce(|all, one| all.filter(|_| all == one))?
    }

    /// The bytes that start only characters for which `holds` does.
    fn bytes_where(&self, holds: impl Fn(u8, ClassId) -> bool) -> ByteSet {
        let narrow: ByteSet = self
            .automaton
            .alphabet
            .bytes()
            .filter(|&(byte, class)| holds(byte, class))
            .map(|pair| pair.0)
            .collect();
        let firsts = |is_holding: bool| {
            let classes = self.wide.iter().filter(|&&class| holds(WIDE_BYTE, class) == is_holding);
            classes.fold(ByteSet::default(), |all, class| all.union(self.leads[class.index()]))
        };
        match firsts(false) {
            others if others.is_empty() && self.automaton.alphabet.utf8 => {
                narrow.union(ByteSet::NON_ASCII)
            }
            others => narrow.union(firsts(true).without(others)),
        }
    }

    /// The ASCII bytes on which a context behind fails in its second step from `start`, after any ASCII
    /// byte that is not `decided`.
    fn second_refusals(&self, start: StateId, decided: ByteSet) -> ByteSet {
        let dfa = &self.automaton.minimal;
        let open = self
            .automaton
            .alphabet
            .bytes()
            .filter(|&(byte, _)| byte.is_ascii() && !decided.contains(byte));
        let mut seconds = open.map(|(_, class)| dfa.next(start, class)).collect_vec();
        sort_distinct(&mut seconds);
        let fails = |&(byte, class): &(u8, ClassId)| {
            let verdict = |&state: &StateId| self.verdict(state, Direction::Behind, byte, class);
            byte.is_ascii() && seconds.iter().all(|state| verdict(state) == Some(false))
        };
        let is_known = dfa.role(start) == Role::Plain && !seconds.is_empty();
        self.automaton
            .alphabet
            .bytes()
            .filter(|pair| is_known && fails(pair))
            .map(|(byte, _)| byte)
            .collect()
    }

    /// The pair with which all matches from `start` begin, if vectors can select it. Blanks are the
    /// commonest bytes of most texts, so if two of them can begin a match, the pair is the one after
    /// the blanks.
    fn opening(&self, start: StateId) -> Option<Pair> {
        let has_blank = |set: ByteSet| BLANKS.iter().any(|&blank| set.contains(blank));
        let plain = self.pair_after(ByteSet::default(), &[start]);
        let padded = || {
            let (padding, states) = self.padding(start);
            let is_rare =
                |pair: &Pair| pair.first.without(ByteSet::NON_ASCII).len() <= MAX_FIRST_BYTES;
            self.pair_after(padding, &states).filter(|pair| states.len() > 1 && is_rare(pair))
        };
        let is_common = plain.is_none_or(|pair| has_blank(pair.first) && has_blank(pair.second));
        // Where one byte may be a whole match, the state's run finds it as quickly.
        is_common.then(padded).flatten().or(plain.filter(|pair| pair.second != ByteSet::ALL))
    }

    /// The bytes with which no match from `entries` starts, and the pair with which all do.
    fn between(&self, entries: [EntryId; 2]) -> (ByteSet, Option<Pair>) {
        let starts = entries.map(|entry| self.automaton.minimal.entries[entry.index()]);
        let others = self.bytes_where(|byte, class| {
            starts
                .iter()
                .all(|&start| self.verdict(start, Direction::Ahead, byte, class) == Some(false))
        });
        let pair = self.pair_after(ByteSet::default(), &starts);
        (
            others.in_whole_characters(self.automaton.alphabet.utf8),
            pair.filter(|pair| pair.second != ByteSet::ALL),
        )
    }

    /// The blanks among which no match from `start` can end, and the states to which they lead.
    /// `start` is listed first, and again if blanks lead back to it.
    fn padding(&self, start: StateId) -> (ByteSet, Vec<StateId>) {
        let dfa = &self.automaton.minimal;
        let mut padding: ByteSet = BLANKS.into_iter().collect();
        'anew: loop {
            let (mut states, mut visited) = (vec![start], 0);
            while let Some(&state) = states.get(visited) {
                for byte in padding.bytes() {
                    let class = self.automaton.alphabet.narrow[usize::from(byte)];
                    for reader in self.readers(state, Direction::Ahead, byte) {
                        let next = dfa.next(reader, class);
                        if dfa.accepts(reader) || dfa.accepts(next) {
                            padding = padding.without(ByteSet::from_iter([byte]));
                            continue 'anew;
                        }
                        if next != StateId::DEAD && !states[1..].contains(&next) {
                            states.push(next);
                        }
                    }
                }
                visited += 1;
            }
            return (padding, states);
        }
    }

    /// The first two bytes of all matches from the `starts` that do not begin with `padding`.
    fn pair_after(&self, padding: ByteSet, starts: &[StateId]) -> Option<Pair> {
        let dfa = &self.automaton.minimal;
        let may_match =
            |state, byte, class| self.verdict(state, Direction::Ahead, byte, class) != Some(false);
        let (mut first, mut second) = (ByteSet::default(), ByteSet::default());
        let mut seconds = Vec::new();
        for &start in starts {
            for &class in self.wide.iter().filter(|&&class| may_match(start, WIDE_BYTE, class)) {
                first = first.union(self.leads[class.index()]);
                second = ByteSet::CONTINUATIONS;
            }
            let opens = |&(byte, class): &(u8, ClassId)| {
                !padding.contains(byte) && may_match(start, byte, class)
            };
            for (byte, class) in self.automaton.alphabet.bytes().filter(opens) {
                first.insert(byte);
                for reader in self.readers(start, Direction::Ahead, byte) {
                    seconds.push(if dfa.accepts(reader) {
                        reader
                    } else {
                        dfa.next(reader, class)
                    });
                }
            }
        }
        sort_distinct(&mut seconds);
        for state in seconds {
            let failing = self.bytes_where(|byte, class| !may_match(state, byte, class));
            second = second.union(failing.complement());
        }
        let has_selectors = Selector::of(first).is_some()
            && (second == ByteSet::ALL || Selector::of(second).is_some());
        has_selectors.then_some(Pair { first, second, padding })
    }
}
