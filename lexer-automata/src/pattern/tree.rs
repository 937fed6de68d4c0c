//! The syntax tree of a pattern.

use regex_syntax::hir::Look;

use crate::ids::{EntryId, SetId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// One symbol of a set.
    Set(SetId),
    /// No symbol, where a test holds.
    Test(Test),
    /// With no parts, the empty string.
    Concat(Vec<Node>),
    Choice(Vec<Node>),
    Repeat {
        body: Box<Node>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
}

impl Default for Node {
    fn default() -> Self {
        Self::Concat(Vec::new())
    }
}

/// A question about the text around an offset, numbered as the runtime's `holds` reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Test(pub u32);

/// What a test asks.
pub enum Question {
    Start,
    End,
    LineStart {
        crlf: bool,
    },
    LineEnd {
        crlf: bool,
    },
    /// Its answer, by whether the character before is a word character, and then the one after.
    Word([[bool; 2]; 2]),
    Context {
        entry: EntryId,
        is_behind: bool,
        is_wanted: bool,
    },
}

const FIRST_MARK: u32 = 1 << 30;

const LOOKS: [(Look, &str); 18] = [
    (Look::Start, r"\A"),
    (Look::End, r"\z"),
    (Look::StartLF, "^"),
    (Look::EndLF, "$"),
    (Look::StartCRLF, "(?R:^)"),
    (Look::EndCRLF, "(?R:$)"),
    (Look::WordAscii, r"(?-u:\b)"),
    (Look::WordAsciiNegate, r"(?-u:\B)"),
    (Look::WordStartAscii, r"(?-u:\<)"),
    (Look::WordEndAscii, r"(?-u:\>)"),
    (Look::WordStartHalfAscii, r"(?-u:\b{start-half})"),
    (Look::WordEndHalfAscii, r"(?-u:\b{end-half})"),
    (Look::WordUnicode, r"\b"),
    (Look::WordUnicodeNegate, r"\B"),
    (Look::WordStartUnicode, r"\<"),
    (Look::WordEndUnicode, r"\>"),
    (Look::WordStartHalfUnicode, r"\b{start-half}"),
    (Look::WordEndHalfUnicode, r"\b{end-half}"),
];

impl Test {
    pub fn look(look: Look) -> Self {
        let code = LOOKS.iter().position(|(known, _)| *known == look);
        Self(code.expect("every kind of look is listed") as u32)
    }

    /// Holds where the automaton that starts at `entry` does not match.
    pub fn not_before(entry: EntryId) -> Self {
        Self(LOOKS.len() as u32 + 3 * entry.0)
    }

    /// Holds where that automaton, reading backwards, matches or else does not.
    pub fn behind(entry: EntryId, is_wanted: bool) -> Self {
        Self(Self::not_before(entry).0 + if is_wanted { 1 } else { 2 })
    }

    /// The start of the automaton, for a test that [`not_before`](Self::not_before) has made.
    pub fn forbidden(self) -> Option<EntryId> {
        let code = self.0.checked_sub(LOOKS.len() as u32)?;
        (code % 3 == 0).then_some(EntryId(code / 3))
    }

    /// No test, but the end of a group, where the offset goes into `slot`.
    pub fn mark(slot: usize) -> Self {
        Self(FIRST_MARK + slot as u32)
    }

    pub fn slot(self) -> Option<u32> {
        self.0.checked_sub(FIRST_MARK)
    }

    pub fn question(self) -> Question {
        const BOTH: [bool; 2] = [false, true];
        let holds = |before: bool, after: bool| {
            let kinds = [
                before != after,
                before == after,
                !before && after,
                before && !after,
                !before,
                !after,
            ];
            kinds[self.0 as usize % 6]
        };
        match self.0 {
            0 => Question::Start,
            1 => Question::End,
            2 | 4 => Question::LineStart { crlf: self.0 == 4 },
            3 | 5 => Question::LineEnd { crlf: self.0 == 5 },
            6..18 => Question::Word(BOTH.map(|before| BOTH.map(|after| holds(before, after)))),
            _ => {
                let (entry, kind) = (EntryId((self.0 - LOOKS.len() as u32) / 3), self.0 % 3);
                Question::Context { entry, is_behind: kind != 0, is_wanted: kind == 1 }
            }
        }
    }

    /// Whether it looks at the text before its offset.
    pub fn looks_back(self) -> bool {
        !matches!(self.0, 1 | 3) && self.forbidden().is_none()
    }

    /// Whether it can tell the start of the input from that of a line.
    pub fn sees_start(self) -> bool {
        self.0 == 0 || self.0 >= LOOKS.len() as u32 && self.forbidden().is_none()
    }

    pub fn needs_unicode_words(self) -> bool {
        (12..18).contains(&self.0)
    }

    pub fn spelling(self) -> &'static str {
        let context = ["(?!context)", "(?<=context)", "(?<!context)"][self.0 as usize % 3];
        LOOKS.get(self.0 as usize).map_or(context, |(_, spelling)| spelling)
    }
}

impl Node {
    /// How many times a repeat's body is written out. An unbounded repeat loops on the last copy.
    pub fn copies(min: u32, max: Option<u32>) -> u32 {
        max.unwrap_or(min.max(1))
    }

    /// The leaves, with repeats written out.
    pub fn leaves(&self) -> usize {
        self.measure(0)
    }

    /// The work of writing repeats out: as `leaves`, but nothing counts for less than one.
    pub fn weight(&self) -> usize {
        self.measure(1)
    }

    fn measure(&self, least: usize) -> usize {
        least.max(match self {
            Self::Set(_) | Self::Test(_) => 1,
            Self::Concat(parts) | Self::Choice(parts) => {
                parts.iter().map(|part| part.measure(least)).fold(0, usize::saturating_add)
            }
            Self::Repeat { body, min, max, .. } => {
                body.measure(least).saturating_mul(Self::copies(*min, *max) as usize)
            }
        })
    }

    /// The tree that matches the same texts from their ends.
    pub fn reversed(self) -> Self {
        match self {
            Self::Set(_) | Self::Test(_) => self,
            Self::Concat(parts) => {
                Self::Concat(parts.into_iter().rev().map(Self::reversed).collect())
            }
            Self::Choice(parts) => Self::Choice(parts.into_iter().map(Self::reversed).collect()),
            Self::Repeat { body, min, max, greedy } => {
                Self::Repeat { body: Box::new(body.reversed()), min, max, greedy }
            }
        }
    }

    /// This tree for a text that is known to match it: a test at either end then says nothing.
    pub fn without_outer_tests(self) -> Self {
        let Self::Concat(mut parts) = self else { return self };
        let is_test = |part: &Self| matches!(part, Self::Test(test) if test.slot().is_none());
        parts.truncate(parts.len() - parts.iter().rev().take_while(|part| is_test(part)).count());
        Self::Concat(parts.into_iter().skip_while(is_test).collect())
    }

    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Test(_) => true,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Choice(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
        }
    }

    pub fn is_lazy(&self) -> bool {
        self.has_repeat(|min, max, greedy| !greedy && max != Some(min))
    }

    pub fn is_unbounded(&self) -> bool {
        self.has_repeat(|_, max, _| max.is_none())
    }

    fn has_repeat(&self, wanted: fn(u32, Option<u32>, bool) -> bool) -> bool {
        match self {
            Self::Set(_) | Self::Test(_) => false,
            Self::Concat(parts) | Self::Choice(parts) => {
                parts.iter().any(|part| part.has_repeat(wanted))
            }
            Self::Repeat { body, min, max, greedy } => {
                wanted(*min, *max, *greedy) || body.has_repeat(wanted)
            }
        }
    }

    /// For a run of one set after a part of fixed length, without tests: the symbols in its shortest
    /// match. Any longer start of a match is then a match too.
    pub fn least_before_run(&self) -> Option<usize> {
        match self {
            Self::Repeat { body, min, max: None, .. } if matches!(**body, Self::Set(_)) => {
                Some(*min as usize)
            }
            Self::Concat(parts) => {
                let (last, others) = parts.split_last()?;
                let lengths =
                    others.iter().map(|part| part.fixed_length().filter(|_| !part.has_test()));
                Some(lengths.sum::<Option<usize>>()? + last.least_before_run()?)
            }
            _ => None,
        }
    }

    fn has_test(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Test(_) => true,
            Self::Concat(parts) | Self::Choice(parts) => parts.iter().any(Self::has_test),
            Self::Repeat { body, .. } => body.has_test(),
        }
    }

    /// The number of symbols in a match, if all matches have the same.
    pub fn fixed_length(&self) -> Option<usize> {
        match self {
            Self::Set(_) => Some(1),
            Self::Test(_) => Some(0),
            Self::Concat(parts) => {
                parts.iter().try_fold(0, |sum: usize, part| sum.checked_add(part.fixed_length()?))
            }
            Self::Choice(parts) => {
                let mut lengths = parts.iter().map(Self::fixed_length);
                let first = lengths.next()??;
                lengths.all(|length| length == Some(first)).then_some(first)
            }
            Self::Repeat { body, min, max, .. } => {
                body.fixed_length().filter(|_| *max == Some(*min))?.checked_mul(*min as usize)
            }
        }
    }
}
