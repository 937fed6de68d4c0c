//! The search for a rule's `closer`, which can stop at the end of a buffer and go on later.
//!
//! A closer is a pattern, a *needle* of fixed text, and another pattern. The needle may be text that
//! the opener has captured, so no automaton can hold it. One automaton instead reads any text and then
//! the first pattern, and ends in a test: does the needle stand here, with the second pattern after it?
//! A substring search answers the first half, and a probe the second. Both only move forward, so the
//! time is linear whatever the needle is.
//!
//! Take the closer `(?m)^ {0,3}\k<fence>$`, with the needle `~~~`. The first pattern has at most three
//! bytes. So the substring search skips to the next `~~~`, and the automaton starts three bytes before.

use super::substring::SubstringSearch;
use crate::machine::{has_delimiter, walk_witnessed, Halt, Input, Role, Scan, StateId, Tables};
use crate::text::Span;

/// What the macro has made of a closer. Its automata are named by their indices in `Tables::entries`.
pub struct Closer {
    /// The grammar's tables.
    pub tables: &'static Tables,
    /// The automaton for any text, the pattern before the needle, and the test for the rest.
    pub search: u32,
    /// The number of that test.
    pub test: u32,
    /// The automaton that reads the pattern before the needle backwards.
    pub reversed: u32,
    /// The automaton of the pattern after the needle.
    pub after: u32,
    /// The most bytes that the pattern before the needle matches, if that has a bound.
    pub reach: Option<usize>,
    /// The needle's ASCII letters match in either case.
    pub folds: bool,
    /// The end of the input closes the token too.
    pub may_end_input: bool,
    /// The two patterns, if both are plain text and the needle is exact.
    pub sides: Option<[&'static [u8]; 2]>,
}

/// The fixed text in a closer.
#[derive(Clone, Copy)]
pub enum Needle {
    /// Text of the closer's own.
    Literal(&'static [u8]),
    /// The text of the source between two offsets.
    Captured(usize, usize),
}

impl Needle {
    /// The text of `group`. It is empty if that group took no part in the match at `opener`.
    #[inline(always)]
    pub fn captured(group: Option<Span>, opener: Span) -> Self {
        let Span { start, end } = group.unwrap_or(opener.start..opener.start);
        Self::Captured(start, end)
    }

    #[inline(always)]
    pub fn text(self, bytes: &[u8]) -> &[u8] {
        match self {
            Self::Literal(text) => text,
            Self::Captured(start, end) => &bytes[start..end],
        }
    }
}

/// How a search has ended.
#[derive(Clone, Copy)]
pub enum Found {
    /// The needle stands at `needle`, and the closer ends at `end`.
    At { needle: usize, end: usize },
    /// The input has no closer.
    Nowhere,
}

/// A search that is under way.
#[derive(Clone, Copy)]
pub struct CloserSearch {
    closer: &'static Closer,
    pub needle: Needle,
    occurrences: SubstringSearch,
    /// The scan that finds the needle's place, and then the one that finds the closer's end.
    scan: Scan,
    /// The needle's place, once the first scan is over.
    place: Option<usize>,
    /// The outcome depends only on the text before this offset, and on what witnesses have read.
    pub extent: usize,
}

impl CloserSearch {
    pub fn new(closer: &'static Closer, needle: Needle, from: usize) -> Self {
        let (occurrences, scan) = (
            SubstringSearch::new(from, closer.folds),
            Scan::entered(closer.tables, closer.search, from, false),
        );
        Self { closer, needle, occurrences, scan, place: None, extent: from }
    }

    /// Goes on to the outcome, or gives `None` if that depends on input still to come.
    pub fn resume(&mut self, input: Input<'_>) -> Option<Found> {
        let (tables, needle) = (self.closer.tables, self.needle.text(input.bytes));
        while self.place.is_none() {
            let limit = self.skip_to_needle(input.bytes, needle);
            match (tables.walk)(input, &mut self.scan, limit) {
                Halt::AtLimit => {}
                Halt::Starved => self.answer_tests(input, needle)?,
                Halt::Over => {
                    let Some(last) = self.scan.accepted else { return Some(Found::Nowhere) };
                    self.extent = self.extent.max(self.scan.pos);
                    self.place = Some(last.end);
                    self.scan =
                        Scan::entered(tables, self.closer.after, last.end + needle.len(), false);
                }
            }
        }
        if walk_witnessed(tables, input, &mut self.scan) != Halt::Over {
            return None;
        }
        self.extent = self.extent.max(self.scan.pos);
        let end = self.scan.accepted.map_or(self.scan.start, |last| last.end);
        self.place.map(|needle| Found::At { needle, end })
    }

    /// Moves the scan on to the first place where a closer with the next needle could start. Gives the
    /// offset up to which it must then read.
    fn skip_to_needle(&mut self, bytes: &[u8], needle: &[u8]) -> usize {
        let Closer { tables, search, reach: Some(reach), .. } = *self.closer else {
            return usize::MAX;
        };
        if needle.is_empty() || self.scan.accepted.is_some() {
            return usize::MAX;
        }
        self.occurrences.seek(needle, bytes, self.scan.pos, bytes.len());
        let next = self.occurrences.at;
        if next > self.scan.pos.saturating_add(reach) {
            let start = tables.classes.before(bytes, next - reach + 1);
            if start > self.scan.pos {
                self.scan = Scan::entered(tables, search, start, false);
            }
        }
        tables.classes.after(bytes, next)
    }

    /// Makes the tests before which the scan has stopped. `None` if it lacks input.
    fn answer_tests(&mut self, input: Input<'_>, needle: &[u8]) -> Option<()> {
        let (tables, pos) = (self.closer.tables, self.scan.pos);
        let mut state = self.scan.state;
        while let Role::Test(test) = tables.role(state) {
            let answer = match test == self.closer.test {
                true => self.has_rest_at(input, needle, pos)?,
                false => tables.answer(test, input, pos)?,
            };
            state = tables.step(state, answer.into());
        }
        // Without a test, it was the end of the input that stopped the scan.
        (core::mem::replace(&mut self.scan.state, state) != state).then_some(())
    }

    /// Whether the needle stands at `pos`, with the last pattern after it.
    fn has_rest_at(&mut self, input: Input<'_>, needle: &[u8], pos: usize) -> Option<bool> {
        self.extent = self.extent.max(pos + needle.len());
        if !needle.is_empty() {
            self.occurrences.seek(needle, input.bytes, pos, pos);
            if self.occurrences.at > pos {
                return Some(false);
            }
            if self.occurrences.matched < needle.len() {
                return (!input.partial).then_some(false);
            }
        }
        has_delimiter(self.closer.tables, self.closer.after, input, pos + needle.len())
    }
}

impl Closer {
    /// Where the closer starts whose needle stands at `needle`, in a body that starts at `from`.
    pub fn start(&self, input: Input<'_>, from: usize, needle: usize) -> usize {
        let tables = self.tables;
        let (mut state, mut pos, mut start) = (tables.entry(self.reversed), needle, needle);
        while let Some((reader, role)) = tables.settle(state, input, pos) {
            if let Role::Accept { .. } = role {
                start = pos;
            }
            if pos == from || reader == StateId::DEAD {
                break;
            }
            pos = tables.classes.before(input.bytes, pos);
            state = tables.step(reader, tables.classes.at(input.bytes, pos).0);
        }
        start
    }
}
