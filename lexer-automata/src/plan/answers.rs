//! What the bytes on either side of an offset say of a test there.

use super::{graph, ByteSet};
use crate::automaton::{Automaton, Leaf, Role};
use crate::hash::Map;
use crate::ids::{ClassId, StateId};
use crate::pattern::{Question, Test};

/// The bytes that make a test hold, and those that make it fail. Any other leaves it open.
#[derive(Clone, Copy)]
pub struct Verdicts {
    pub yes: ByteSet,
    pub no: ByteSet,
}

#[derive(Clone, Copy)]
pub enum Answer {
    /// By the byte before, if that is ASCII: any other may end a skipped byte-order mark.
    Behind(Verdicts),
    /// By the byte after.
    Ahead(Verdicts),
    /// By whether each of the two is an ASCII word character: the one before, then the one after.
    Word([[bool; 2]; 2]),
}

/// For each test of a grammar.
pub struct Answers {
    answers: Map<Test, Answer>,
    /// For a context that must not follow: the two bytes with which all its matches start.
    openings: Map<Test, (u8, u8)>,
}

impl Verdicts {
    fn on(self, bytes: ByteSet) -> Option<bool> {
        [(true, self.yes), (false, self.no)]
            .into_iter()
            .find(|(_, set)| bytes.without(*set).is_empty())
            .map(|found| found.0)
    }

    fn of_words() -> Self {
        let yes: ByteSet =
            (0..0x80).filter(|byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_').collect();
        Self { yes, no: ByteSet::ASCII.without(yes) }
    }
}

impl Answers {
    pub fn new(automaton: &Automaton) -> Self {
        let mut answers = Map::default();
        for position in &automaton.positions.all {
            if let Leaf::Test(test) = position.leaf {
                answers.entry(test).or_insert_with(|| answer(test, automaton));
            }
        }
        let opening = |test: &Test| {
            let Automaton { minimal, alphabet, .. } = automaton;
            let only_byte = |state: StateId| {
                let open = first_steps(automaton, state)[1].complement();
                open.first().filter(|_| open.len() == 1)
            };
            let start = minimal.entries[test.forbidden()?.index()];
            let first = only_byte(start)?;
            Some((
                *test,
                (first, only_byte(minimal.next(start, alphabet.narrow[usize::from(first)]))?),
            ))
        };
        Self { openings: answers.keys().filter_map(opening).collect(), answers }
    }

    pub fn opening(&self, test: Test) -> Option<(u8, u8)> {
        self.openings.get(&test).copied()
    }

    pub fn of(&self, test: Test) -> Answer {
        self.answers[&test]
    }

    /// In order.
    pub fn tests(&self) -> Vec<Test> {
        let mut tests: Vec<Test> = self.answers.keys().copied().collect();
        tests.sort_by_key(|test| test.0);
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

    /// What `test` learns from `byte` before it.
    pub fn behind(&self, test: Test, byte: u8) -> Option<bool> {
        match self.of(test) {
            Answer::Behind(verdicts) => verdicts.on(ByteSet::from_iter([byte])),
            Answer::Word(_) => Verdicts::of_words().on(ByteSet::from_iter([byte])),
            Answer::Ahead(_) => None,
        }
    }
}

fn answer(test: Test, automaton: &Automaton) -> Answer {
    let set = |bytes: &[u8]| bytes.iter().copied().collect::<ByteSet>();
    let verdicts = |all: ByteSet, yes: &[u8], open: &[u8]| Verdicts {
        yes: set(yes),
        no: all.without(set(yes)).without(set(open)),
    };
    match test.question() {
        Question::Start => Answer::Behind(verdicts(ByteSet::ASCII, b"", b"")),
        Question::End => Answer::Ahead(verdicts(ByteSet::ALL, b"", b"")),
        Question::LineStart { crlf } => {
            Answer::Behind(verdicts(ByteSet::ASCII, b"\n", if crlf { b"\r" } else { b"" }))
        }
        Question::LineEnd { crlf: false } => Answer::Ahead(verdicts(ByteSet::ALL, b"\n", b"")),
        Question::LineEnd { crlf: true } => Answer::Ahead(verdicts(ByteSet::ALL, b"\r", b"\n")),
        Question::Word(table) => Answer::Word(table),
        Question::Context { entry, is_behind, is_wanted } => {
            let [matching, failing] =
                first_steps(automaton, automaton.minimal.entries[entry.index()]);
            let (yes, no) = if is_wanted { (matching, failing) } else { (failing, matching) };
            match is_behind {
                true => Answer::Behind(Verdicts {
                    yes: yes.without(ByteSet::NON_ASCII),
                    no: no.without(ByteSet::NON_ASCII),
                }),
                false => Answer::Ahead(Verdicts { yes, no }),
            }
        }
    }
}

/// The bytes on which a context matches at once from `start`, and those on which it fails.
fn first_steps(Automaton { minimal, alphabet, .. }: &Automaton, start: StateId) -> [ByteSet; 2] {
    let (wide, first_bytes) = (alphabet.wide_classes(), graph::leads(alphabet));
    if minimal.role(start) != Role::Plain {
        return Default::default();
    }
    let bytes = |is_wanted: &dyn Fn(StateId) -> bool| {
        let leads = |class: &ClassId| is_wanted(minimal.next(start, *class));
        let narrow = (0..=255).zip(&alphabet.narrow).filter(|(_, class)| leads(class));
        let narrow: ByteSet = narrow.map(|(byte, _)| byte).collect();
        if alphabet.utf8 && wide.iter().all(leads) {
            return narrow.union(ByteSet::NON_ASCII);
        }
        // A first byte decides if all its characters agree.
        let firsts = |is_leading: bool| {
            let classes = wide.iter().filter(|class| leads(class) == is_leading);
            classes.fold(ByteSet::default(), |all, class| all.union(first_bytes[class.index()]))
        };
        narrow.union(firsts(true).without(firsts(false)))
    };
    [bytes(&|next| minimal.accepts(next)), bytes(&|next| next == StateId::DEAD)]
}
