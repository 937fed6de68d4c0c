//! Tests of the text around an offset: anchors, word boundaries and contexts.
//!
//! The automaton has a state for each test, which reads nothing and branches on the answer. Tables
//! name a test by a number, and the generated `Tables::holds` turns that into a [`Test`]. That is a
//! constant where [`holds`] is inlined, so a grammar links only the tests that it has.

use super::input::Input;
use super::state_id::StateId;
use super::tables::{Direction, Role, Tables};
use super::witness::has_delimiter;

/// A question about the text around an offset.
#[derive(Clone, Copy)]
pub enum Test {
    /// `\A`.
    Start,
    /// `\z`.
    End,
    /// `(?m:^)`.
    LineStart,
    /// `(?m:$)`, which also holds before `\r\n`.
    LineEnd,
    /// `(?mR:^)`: a line may also end in `\r` or `\r\n`.
    CrlfLineStart,
    /// `(?mR:$)`.
    CrlfLineEnd,
    /// A test of the ASCII word characters on either side.
    AsciiWord(WordTest),
    /// A test of Unicode's word characters on either side.
    UnicodeWord(WordTest),
    /// Whether a context matches on one side, or whether it does not.
    Context {
        /// The index in `Tables::entries` of the context's automaton.
        entry: u32,
        /// The side. The automaton of a context behind is reversed.
        direction: Direction,
        /// Whether the test holds where the context matches.
        is_wanted: bool,
    },
    /// Whether a delimiter that can read without bound matches ahead, or whether it does not.
    LongDelimiter {
        /// The index in `Tables::entries` of the delimiter's automaton.
        entry: u32,
        /// Whether the test holds where the delimiter matches.
        is_wanted: bool,
    },
}

/// The forms of `\b`.
#[derive(Clone, Copy)]
pub enum WordTest {
    /// `\b`.
    Boundary,
    /// `\B`.
    NoBoundary,
    /// `\<`.
    Start,
    /// `\>`.
    End,
    /// `\b{start-half}`: no word character comes before.
    StartHalf,
    /// `\b{end-half}`: no word character comes after.
    EndHalf,
}

/// Whether `test` holds at `pos`, or `None` if that depends on input still to come.
#[inline(always)]
pub fn holds(tables: &Tables, test: Test, input: Input<'_>, pos: usize) -> Option<bool> {
    let Input { bytes, partial, .. } = input;
    // Most word boundaries lie inside ASCII text. A skipped byte-order mark is not ASCII.
    if let (Test::AsciiWord(kind) | Test::UnicodeWord(kind), Some(&[before, after])) =
        (test, bytes.get(pos.wrapping_sub(1)..pos + 1))
    {
        if (before | after).is_ascii() {
            return Some(word_test(
                kind,
                [Some(is_ascii_word(before)), Some(is_ascii_word(after))],
            ));
        }
    }
    let before =
        if pos <= input.floor() { input.below_floor() } else { Some(*bytes.get(pos - 1)?) };
    let after = || match bytes.get(pos) {
        None if partial => None,
        byte => Some(byte.copied()),
    };
    Some(match test {
        Test::Start => before.is_none(),
        Test::End => after()?.is_none(),
        Test::LineStart => matches!(before, None | Some(b'\n')),
        Test::LineEnd => match after()? {
            Some(b'\r') if partial && pos + 1 == bytes.len() => return None,
            Some(b'\r') => bytes.get(pos + 1) == Some(&b'\n'),
            after => matches!(after, None | Some(b'\n')),
        },
        Test::CrlfLineStart => match before {
            Some(b'\r') => after()? != Some(b'\n'),
            _ => matches!(before, None | Some(b'\n')),
        },
        Test::CrlfLineEnd => match after()? {
            Some(b'\n') => before != Some(b'\r'),
            after => matches!(after, None | Some(b'\r')),
        },
        Test::AsciiWord(kind) | Test::UnicodeWord(kind) => {
            let sides = [before, after()?];
            if matches!(test, Test::UnicodeWord(_)) && sides[0].max(sides[1]) >= Some(0x80) {
                word_test(kind, unicode_sides(tables, input, pos)?)
            } else {
                word_test(kind, sides.map(|byte| Some(byte.is_some_and(is_ascii_word))))
            }
        }
        Test::Context { entry, direction, is_wanted } => {
            tables.has_context?(entry, input, pos, direction)? == is_wanted
        }
        Test::LongDelimiter { entry, is_wanted } => {
            has_delimiter(tables, entry, input, pos)? == is_wanted
        }
    })
}

/// Looks the byte at `pos` up in `answers`, which has 0 where that byte makes a test fail, 1 where
/// it makes it hold, and 2 where more text must be read.
#[inline(always)]
pub fn answer_at(answers: &[u8; 256], bytes: &[u8], pos: usize) -> Option<bool> {
    let answer = answers[*bytes.get(pos)? as usize];
    (answer < 2).then_some(answer == 1)
}

/// Whether the byte before `pos` is ASCII, and `refusals` has a 1 for the byte before that.
#[inline(always)]
pub fn is_refused_second(refusals: &[u8; 256], bytes: &[u8], pos: usize) -> bool {
    matches!(bytes.get(pos.wrapping_sub(2)..pos), Some(&[second, 0..0x80]) if refusals[second as usize] == 1)
}

#[inline(always)]
fn is_ascii_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Answers `kind` from the two sides of an offset. A side is `Some(true)` for a word character,
/// `Some(false)` for another character or an end, and `None` for broken UTF-8.
#[inline(always)]
fn word_test(kind: WordTest, [before, after]: [Option<bool>; 2]) -> bool {
    let (word_before, word_after) = (before == Some(true), after == Some(true));
    match kind {
        WordTest::Boundary => word_before != word_after,
        WordTest::NoBoundary => before.is_some() && before == after,
        WordTest::Start => !word_before && word_after,
        WordTest::End => word_before && !word_after,
        WordTest::StartHalf => before == Some(false),
        WordTest::EndHalf => after == Some(false),
    }
}

/// The sides of `pos` for [`word_test`], or `None` if the character after it is cut short.
#[inline(never)]
fn unicode_sides(tables: &Tables, input: Input<'_>, pos: usize) -> Option<[Option<bool>; 2]> {
    let is_word = |c: char| tables.word_edges.is_some_and(|edges| edges.rank(c.into()) % 2 == 1);
    let before = match input.bytes[pos.saturating_sub(4).max(input.floor().min(pos))..pos]
        .utf8_chunks()
        .last()
    {
        None => Some(false),
        Some(chunk) if chunk.invalid().is_empty() => chunk.valid().chars().last().map(is_word),
        Some(_) => None,
    };
    let ahead = &input.bytes[pos..input.bytes.len().min(pos + 4)];
    let after = match ahead.utf8_chunks().next() {
        None => Some(false),
        Some(chunk) => chunk.valid().chars().next().map(is_word),
    };
    let cut_short = || core::str::from_utf8(ahead).is_err_and(|error| error.error_len().is_none());
    if input.partial && after.is_none() && cut_short() {
        return None;
    }
    Some([before, after])
}

/// Whether the context whose automaton is `entry` matches beside `pos`, or `None` if that
/// depends on input still to come. The macro has checked that it reads a bounded length.
#[inline(always)]
pub fn has_context(
    tables: &Tables,
    entry: u32,
    input: Input<'_>,
    mut pos: usize,
    direction: Direction,
) -> Option<bool> {
    let (mut state, is_behind) = (tables.entry(entry), matches!(direction, Direction::Behind));
    loop {
        let (reader, role) = tables.settle(state, input, pos)?;
        if let Role::Accept { .. } = role {
            return Some(true);
        }
        if reader == StateId::DEAD {
            return Some(false);
        }
        if is_behind && pos <= input.floor() {
            let after = |byte: u8| tables.step(reader, tables.classes.narrow.get(byte.into()));
            return Some(input.below_floor().is_some_and(|byte| tables.must_accept(after(byte))));
        }
        let at = if is_behind { tables.classes.backward(input.bytes, pos, 1) } else { pos };
        if at == input.bytes.len() {
            return (!input.partial).then_some(false);
        }
        let (class, width) = tables.classes.at(input.bytes, at);
        state = tables.step(reader, class);
        pos = if is_behind { at } else { at + width };
    }
}

impl Tables {
    /// Whether any state makes a test.
    #[inline(always)]
    pub(crate) fn has_tests(&self) -> bool {
        self.holds.is_some()
    }

    /// Whether the test with this number holds at `pos`. `None` if it needs more input.
    #[inline(always)]
    pub(crate) fn answer(&self, test: u32, input: Input<'_>, pos: usize) -> Option<bool> {
        debug_assert!(self.has_tests());
        self.holds?(test, &input, pos)
    }

    /// Follows the tests at `pos` to a state that reads. `None` if one needs more input.
    #[cfg_attr(not(for_size), inline(always))]
    pub fn settle(
        &self,
        mut state: StateId,
        input: Input<'_>,
        pos: usize,
    ) -> Option<(StateId, Role)> {
        loop {
            match self.role(state) {
                Role::Test(test) => {
                    let verdict = self.answer(test, input, pos)?;
                    state = self.step(state, u32::from(verdict));
                }
                role => return Some((state, role)),
            }
        }
    }

    /// The state after the tests at `pos` and the character there, whose class is `class`.
    /// It is dead if a test needs more input.
    pub fn pass(&self, state: StateId, input: Input<'_>, pos: usize, class: u32) -> StateId {
        self.settle(state, input, pos).map_or(StateId::DEAD, |(state, _)| self.step(state, class))
    }

    /// Whether `state` accepts whatever its tests answer.
    #[cold]
    fn must_accept(&self, state: StateId) -> bool {
        let mut branch = state;
        // A branch for "holds" leads to a state with fewer tests open, so the depth is bounded.
        while let Role::Test(_) = self.role(branch) {
            if !self.must_accept(self.step(branch, 1)) {
                return false;
            }
            branch = self.step(branch, 0);
        }
        self.is_accepting(branch)
    }
}
