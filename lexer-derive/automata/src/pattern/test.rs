//! Tests: the leaves of a syntax tree that read nothing.

use std::fmt;

use regex_syntax::hir::Look;

use crate::ids::EntryId;

/// A question about the text around an offset, or a mark. But for the marks, the runtime's `Test`
/// has the same cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Start,
    End,
    LineStart,
    LineEnd,
    CrlfLineStart,
    CrlfLineEnd,
    AsciiWord(WordTest),
    UnicodeWord(WordTest),
    /// Whether the automaton that starts at `entry` matches on one side, or else does not.
    Context {
        entry: EntryId,
        direction: Direction,
        is_wanted: bool,
    },
    /// Whether a closer's needle stands here, and the rest of that closer after it. The search for
    /// the closer answers it, since only that knows the needle.
    RestOfCloser,
    /// A mark at either end of a group, where the offset goes into this slot.
    Slot(u32),
    /// A mark between a rule's head and its `followed_by`. Rules of a higher priority that end there stop the rule.
    HeadEnd,
}

/// The forms of `\b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WordTest {
    Boundary,
    NoBoundary,
    Start,
    End,
    StartHalf,
    EndHalf,
}

/// The side of an offset on which a context stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Ahead,
    Behind,
}

/// Each anchor, as regex-syntax has it and as a pattern spells it.
const LOOKS: [(Look, Test, &str); 18] = [
    (Look::Start, Test::Start, r"\A"),
    (Look::End, Test::End, r"\z"),
    (Look::StartLF, Test::LineStart, "^"),
    (Look::EndLF, Test::LineEnd, "$"),
    (Look::StartCRLF, Test::CrlfLineStart, "(?R:^)"),
    (Look::EndCRLF, Test::CrlfLineEnd, "(?R:$)"),
    (Look::WordAscii, Test::AsciiWord(WordTest::Boundary), r"(?-u:\b)"),
    (Look::WordAsciiNegate, Test::AsciiWord(WordTest::NoBoundary), r"(?-u:\B)"),
    (Look::WordStartAscii, Test::AsciiWord(WordTest::Start), r"(?-u:\<)"),
    (Look::WordEndAscii, Test::AsciiWord(WordTest::End), r"(?-u:\>)"),
    (Look::WordStartHalfAscii, Test::AsciiWord(WordTest::StartHalf), r"(?-u:\b{start-half})"),
    (Look::WordEndHalfAscii, Test::AsciiWord(WordTest::EndHalf), r"(?-u:\b{end-half})"),
    (Look::WordUnicode, Test::UnicodeWord(WordTest::Boundary), r"\b"),
    (Look::WordUnicodeNegate, Test::UnicodeWord(WordTest::NoBoundary), r"\B"),
    (Look::WordStartUnicode, Test::UnicodeWord(WordTest::Start), r"\<"),
    (Look::WordEndUnicode, Test::UnicodeWord(WordTest::End), r"\>"),
    (Look::WordStartHalfUnicode, Test::UnicodeWord(WordTest::StartHalf), r"\b{start-half}"),
    (Look::WordEndHalfUnicode, Test::UnicodeWord(WordTest::EndHalf), r"\b{end-half}"),
];

impl WordTest {
    /// The answer, given whether there is a word character before the offset and after it.
    pub fn holds(self, before: bool, after: bool) -> bool {
        match self {
            Self::Boundary => before != after,
            Self::NoBoundary => before == after,
            Self::Start => !before && after,
            Self::End => before && !after,
            Self::StartHalf => !before,
            Self::EndHalf => !after,
        }
    }
}

impl Test {
    pub fn look(look: Look) -> Self {
        LOOKS.iter().find(|known| known.0 == look).expect("every kind of look is listed").1
    }

    /// The test that holds where the context at `entry` does not follow.
    pub fn not_before(entry: EntryId) -> Self {
        Self::Context { entry, direction: Direction::Ahead, is_wanted: false }
    }

    /// The start of the context, for a test that [`not_before`](Self::not_before) has made.
    pub fn forbidden(self) -> Option<EntryId> {
        match self {
            Self::Context { entry, direction: Direction::Ahead, is_wanted: false } => Some(entry),
            _ => None,
        }
    }

    /// Whether it holds where its context does not match.
    pub fn forbids(self) -> bool {
        matches!(self, Self::Context { is_wanted: false, .. })
    }

    /// The slot that a mark writes. `None` for a true test.
    pub fn slot(self) -> Option<u32> {
        match self {
            Self::Slot(slot) => Some(slot),
            Self::HeadEnd => Some(0),
            _ => None,
        }
    }

    /// The number that stands for a true test in tables. Generated code turns it back into a test,
    /// so it only has to differ from all others.
    pub fn number(self) -> u32 {
        match self {
            Self::Context { entry, direction, is_wanted } => {
                LOOKS.len() as u32 + 1 + 4 * entry.0 + 2 * direction as u32 + u32::from(is_wanted)
            }
            Self::RestOfCloser => LOOKS.len() as u32,
            _ => LOOKS.iter().position(|known| known.1 == self).expect("it is no mark") as u32,
        }
    }

    /// Whether it looks at the text before its offset.
    pub fn looks_back(self) -> bool {
        match self {
            Self::End | Self::LineEnd | Self::RestOfCloser | Self::Slot(_) | Self::HeadEnd => false,
            Self::Context { direction, .. } => direction == Direction::Behind,
            _ => true,
        }
    }

    /// Whether it can tell the start of the input from that of a line.
    pub fn sees_start(self) -> bool {
        matches!(self, Self::Start | Self::Context { direction: Direction::Behind, .. })
    }

    pub fn needs_unicode_words(self) -> bool {
        matches!(self, Self::UnicodeWord(_))
    }

    /// How a report or a picture shows it.
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Context { direction: Direction::Ahead, is_wanted: true, .. } => "(?=context)",
            Self::Context { direction: Direction::Ahead, .. } => "(?!context)",
            Self::Context { is_wanted: true, .. } => "(?<=context)",
            Self::Context { .. } => "(?<!context)",
            Self::RestOfCloser => "(?=closer)",
            // A mark is shown as lex writes a trailing context.
            _ => LOOKS.iter().find(|known| known.1 == self).map_or("/", |known| known.2),
        }
    }
}

/// As `spelling`, but a context has the number of its start state, and a mark its slot.
impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Context { entry, .. } => {
                f.write_str(&self.spelling().replace("context", &format!("@{}", entry.0)))
            }
            Self::Slot(slot) => write!(f, "slot {slot}"),
            _ => f.write_str(self.spelling()),
        }
    }
}
