//! Indentation: the open levels, and how far the current line has got.
//!
//! A line's width is measured from the text that has been passed, never by looking ahead. So a
//! stream can give a `newline` at once, and keeps no blanks.

use super::action::{Match, DEDENT, INDENT, LAYOUT_FAULT, NEWLINE};
use super::array::Element;
use super::error::LexError;

/// What a token means to the layout.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(i8)]
pub enum LineRole {
    /// A closing bracket. It and the next two count as content, and add their number to the brackets.
    Close = -1,
    /// Any other token that counts.
    Content = 0,
    /// An opening bracket.
    Open = 1,
    /// It does not count.
    Trivia = 2,
    /// It ends a line.
    Newline = 3,
}

impl LineRole {
    /// Whether it is content. Which of the first three it is cannot be predicted.
    #[inline(always)]
    pub(crate) fn counts(self) -> bool {
        (self as i8) < Self::Trivia as i8
    }
}

/// How a line's margin is measured.
#[derive(Clone, Copy)]
pub struct Tabs {
    /// The columns between tab stops, or zero if no line is measured.
    pub width: u32,
    /// Two margins must compare as they would if a tab were one column wide.
    pub is_strict: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Phase {
    /// The line has had only blanks.
    Blanks,
    /// It has had other text too, but none that counts.
    Trivia,
    /// Its first match is known, and the levels must change before that.
    Settling,
    /// The levels fit it, and it has given no token yet.
    Begun,
    /// It has given a token that counts.
    Content,
}

/// All of a layout but its levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Line {
    phase: Phase,
    width: u32,
    /// With strict tabs: the columns of `width` beyond one for each blank.
    slack: u16,
    brackets: u32,
    /// It has had an error, and so gets a `newline` even if nothing else counts.
    has_error: bool,
    /// The action and the length of a token that waits until the levels fit.
    held: Option<(u16, u32)>,
}

/// What a lexer with indentation remembers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub(crate) line: Line,
    depth: usize,
    /// Their widths, and zero past `depth`.
    levels: [u32; Self::MAX_DEPTH],
    slacks: [u16; Self::MAX_DEPTH],
}

impl Element for Layout {
    const EMPTY: Self = Self {
        line: Line::FIRST,
        depth: 0,
        levels: [0; Self::MAX_DEPTH],
        slacks: [0; Self::MAX_DEPTH],
    };
}

/// The last byte of `text` that is no blank, and the blanks after it.
fn split_margin(text: &[u8]) -> (Option<u8>, &[u8]) {
    let last = text.iter().rposition(|byte| !matches!(byte, b' ' | b'\t' | b'\x0C'));
    (last.map(|last| text[last]), &text[last.map_or(0, |last| last + 1)..])
}

impl Line {
    #[inline(always)]
    fn needs_newline(self) -> bool {
        self.phase == Phase::Content || self.has_error
    }

    pub const FIRST: Self = Self {
        phase: Phase::Blanks,
        width: 0,
        slack: 0,
        brackets: 0,
        has_error: false,
        held: None,
    };

    /// This line, without its held token unless the action and the length of that are sound.
    #[cfg(feature = "alloc")]
    pub fn checked(self, is_sound: impl Fn(u32, usize) -> bool) -> Self {
        let held = self.held.filter(|&(action, length)| is_sound(action.into(), length as usize));
        Self { held, ..self }
    }
}

impl Layout {
    /// So many levels can be open.
    pub(crate) const MAX_DEPTH: usize = 128;

    #[cfg(feature = "alloc")]
    pub(crate) fn levels(&self) -> impl Iterator<Item = (u32, u16)> + '_ {
        self.levels[..self.depth].iter().copied().zip(self.slacks.iter().copied())
    }

    #[inline]
    pub(crate) fn push_level(&mut self, width: u32, slack: u16) {
        (self.levels[self.depth], self.slacks[self.depth]) = (width, slack);
        self.depth += 1;
    }

    #[inline]
    fn pop_level(&mut self) {
        self.depth -= 1;
        (self.levels[self.depth], self.slacks[self.depth]) = (0, 0);
    }

    /// The width of the level that is `back` before the innermost.
    #[inline(always)]
    fn level(&self, back: usize) -> u32 {
        self.depth.checked_sub(back + 1).map_or(0, |index| self.levels[index])
    }

    #[inline(always)]
    fn slack(&self, back: usize) -> u16 {
        self.depth.checked_sub(back + 1).map_or(0, |index| self.slacks[index])
    }

    /// Whether nothing that counts has come on this line.
    #[inline(always)]
    pub(crate) fn is_leading(&self) -> bool {
        matches!(self.line.phase, Phase::Blanks | Phase::Trivia)
    }

    #[inline(always)]
    pub(crate) fn is_settling(&self) -> bool {
        self.line.phase == Phase::Settling
    }

    #[inline(always)]
    pub(crate) fn is_holding(&self) -> bool {
        self.line.held.is_some()
    }

    /// Puts the changes of level before a token that has turned out to count. With `held`, its
    /// action and length, it is then given without being found again.
    pub(crate) fn begin_line_late(&mut self, held: Option<(u16, u32)>) {
        (self.line.phase, self.line.held) = (Phase::Settling, held);
    }

    /// The match at `pos` that must come before any text is read.
    #[inline]
    pub(crate) fn owed(&mut self, pos: usize) -> Option<Match> {
        if self.is_settling() {
            return Some(self.settle(pos));
        }
        let (action, length) = self.line.held.take()?;
        Some(Match::good(action.into(), pos + length as usize))
    }

    /// Goes on in the line of another lexer, whose levels and brackets are not this one's.
    pub(crate) fn continue_line(&mut self, other: Line) {
        let phase = if other.phase == Phase::Settling { Phase::Blanks } else { other.phase };
        self.line = Line { phase, brackets: 0, held: None, ..other };
    }

    /// Goes on after `text`, from a lexer that keeps no layout. `starts_line` says whether that
    /// text stands at the start of a line.
    pub(crate) fn continue_after(&mut self, text: &[u8], starts_line: bool, tabs: Tabs) {
        match split_margin(text) {
            (Some(b'\n' | b'\r'), margin) => self.pass(margin, tabs),
            (None, margin) if starts_line => self.pass(margin, tabs),
            _ => self.line.phase = Phase::Content,
        }
    }

    /// Takes in the text of a `newline`. Any but a visible sign, such as `;`, ends the line.
    pub(crate) fn pass_newline(&mut self, text: &[u8], tabs: Tabs) {
        match split_margin(text) {
            (Some(last), margin) if !last.is_ascii_graphic() => {
                self.pass_line_end();
                self.pass(margin, tabs);
            }
            _ => self.pass(text, tabs),
        }
    }

    /// Takes in an error.
    #[inline]
    pub(crate) fn admit_error(&mut self) {
        if self.is_leading() {
            self.line.has_error = true;
        } else {
            self.admit(LineRole::Content);
        }
    }

    /// Takes in so many spaces, while [`is_leading`](Self::is_leading).
    #[inline(always)]
    pub(crate) fn pass_spaces(&mut self, count: u32) {
        if self.line.phase == Phase::Blanks {
            self.line.width = self.line.width.saturating_add(count);
        }
    }

    /// Takes in text that has no line end, and starts with no blank.
    #[inline(always)]
    pub(crate) fn pass_trivia(&mut self) {
        self.line.phase = Phase::Trivia;
    }

    #[inline(always)]
    pub(crate) fn pass_line_end(&mut self) {
        (self.line.phase, self.line.width, self.line.slack) = (Phase::Blanks, 0, 0);
    }

    /// Takes in text that joins two lines. As in Python, the first margin that is not empty counts.
    #[inline]
    pub(crate) fn join_lines(&mut self) {
        if self.line.phase == Phase::Blanks && self.line.width > 0 {
            self.pass_trivia();
        }
    }

    /// Takes in any text that does not count.
    pub(crate) fn pass(&mut self, text: &[u8], tabs: Tabs) {
        let Line { mut phase, mut width, mut slack, .. } = self.line;
        for &byte in text {
            match (byte, phase) {
                (b' ', Phase::Blanks) => width = width.saturating_add(1),
                (b'\n' | b'\r', _) | (b'\x0C', Phase::Blanks) => {
                    (phase, width, slack) = (Phase::Blanks, 0, 0)
                }
                (b'\t', Phase::Blanks) => {
                    let columns = tabs.width - width % tabs.width.max(1);
                    width = width.saturating_add(columns);
                    slack =
                        slack.saturating_add(if tabs.is_strict { columns as u16 - 1 } else { 0 });
                }
                _ => phase = Phase::Trivia,
            }
        }
        (self.line.phase, self.line.width, self.line.slack) = (phase, width, slack);
    }

    /// Whether the line's width so far is that of the innermost level.
    #[inline(always)]
    pub(crate) fn is_level(&self) -> bool {
        self.line.width == self.level(0) && self.line.slack == self.slack(0)
    }

    /// Call at the line's first match that counts. Gives what must come before it.
    #[inline]
    pub(crate) fn begin_line(&mut self, pos: usize) -> Option<Match> {
        if self.is_level() {
            self.line.phase = Phase::Begun;
            return None;
        }
        self.line.phase = Phase::Settling;
        Some(self.settle(pos))
    }

    /// The next step toward the line's level, while [`is_settling`](Self::is_settling). An error
    /// changes nothing until [`mend`](Self::mend), since its callback may have to run again.
    #[inline]
    fn settle(&mut self, pos: usize) -> Match {
        let width = self.line.width;
        let action = if width > self.level(0) {
            if self.depth == Self::MAX_DEPTH {
                return Match::bad(LAYOUT_FAULT, pos, LexError::TooDeep);
            }
            self.push_level(width, self.line.slack);
            INDENT
        } else if width == self.level(0) {
            return Match::bad(LAYOUT_FAULT, pos, LexError::MixedTabs);
        } else if width <= self.level(1) {
            self.pop_level();
            DEDENT
        } else {
            return Match::bad(LAYOUT_FAULT, pos, LexError::Indentation);
        };
        let blanks = |back| self.level(back) - u32::from(self.slack(back));
        if self.is_level() && (action == DEDENT || blanks(0) > blanks(1)) {
            self.line.phase = Phase::Begun;
        }
        Match::good(action, pos)
    }

    /// Lets the innermost level go on at the width that was an error. So indents and dedents still
    /// pair up, and the lines after give no more errors. If the error's callback `has_read` on, it has
    /// taken the text of a token that was held.
    pub(crate) fn mend(&mut self, has_read: bool) {
        self.line.held = self.line.held.filter(|_| !has_read);
        if self.is_settling() {
            if let Some(last) = self.depth.checked_sub(1) {
                (self.levels[last], self.slacks[last]) = (self.line.width, self.line.slack);
            }
            self.line.phase = Phase::Begun;
        }
    }

    /// Takes in a token, and says whether it is to be given out.
    #[inline(always)]
    pub(crate) fn admit(&mut self, role: LineRole) -> bool {
        let line = &mut self.line;
        if role.counts() {
            line.brackets = (i64::from(line.brackets) + role as i64).max(0) as u32;
            line.phase = Phase::Content;
            return true;
        }
        role == LineRole::Trivia
            || line.brackets == 0 && core::mem::replace(line, Line::FIRST).needs_newline()
    }

    /// The next of the items that the end of the input brings.
    pub(crate) fn finish(&mut self, pos: usize) -> Option<Match> {
        if self.line.needs_newline() {
            self.line.brackets = 0;
            return Some(Match::good(NEWLINE, pos));
        }
        (self.depth > 0).then(|| {
            self.pop_level();
            Match::good(DEDENT, pos)
        })
    }
}
