//! The *layout*: the open levels of indentation, and how far the current line has got.
//!
//! A line's *margin* is the width of its leading blanks. It is measured from the text that has been
//! passed, never by looking ahead, so a stream can give a `newline` at once and keeps no blanks. At
//! the line's first *content*, which is any token but trivia, the margin is compared with the
//! levels. With the levels 4 and 8 open, a margin of 8 changes nothing, 12 gives an indent, 0 gives
//! two dedents, and 6 is an error.

use super::action::{Action, Lexeme};
use super::array::Element;
use super::error::LexError;

/// What a token means to the layout.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(i8)]
pub enum LineRole {
    /// A closing bracket. The three kinds of content add their own number to the count of open
    /// brackets.
    Close = -1,
    /// Any content but a bracket.
    Content = 0,
    /// An opening bracket.
    Open = 1,
    /// A token that is no content, such as a comment.
    Trivia = 2,
    /// A token that ends a line.
    Newline = 3,
}

impl LineRole {
    /// Whether it is one of the three kinds of content. One comparison tells, since a branch on
    /// which it is would be mispredicted.
    #[inline(always)]
    pub fn is_content(self) -> bool {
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

/// How far a line has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Phase {
    /// The line has had only blanks.
    Blanks,
    /// The line has had other text too, but no content. Its margin is final.
    Trivia,
    /// The line's first content has been found, and the levels are changing before it.
    Settling,
    /// The levels fit the line, and it has given no token yet.
    Begun,
    /// The line has given content.
    Content,
}

/// The state of the current line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Line {
    phase: Phase,
    /// The margin so far, in columns.
    width: u32,
    /// With strict tabs: how many of those columns are beyond one for each blank.
    slack: u16,
    /// How many brackets are open.
    brackets: u32,
    /// The line has had an error, and so gets a `newline` even without content.
    has_error: bool,
    /// The packed action and the length of a token that waits until the levels fit.
    held: Option<(u16, usize)>,
}

/// What a lexer with indentation remembers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub line: Line,
    /// How many levels are open.
    depth: usize,
    /// The width of each level, from the outermost. They grow, and are zero past `depth`.
    levels: [u32; Self::MAX_DEPTH],
    /// The slack of each level. See `Line::slack`.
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

    /// The length of the held token, or zero.
    pub fn held_length(self) -> usize {
        self.held.map_or(0, |(_, length)| length)
    }

    /// This line as a saved state has it, but without a held token that is not sound in the new
    /// source.
    #[cfg(feature = "alloc")]
    pub fn checked(self, is_sound: impl Fn(Action, usize) -> bool) -> Self {
        let held = self.held.filter(|&(action, length)| is_sound(Action::unpack(action), length));
        Self { held, ..self }
    }
}

impl Layout {
    /// The most levels that can be open.
    pub const MAX_DEPTH: usize = 128;

    /// Becomes equal to `other`. Levels beyond the depth are zero, so most need no copying.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        /// So many levels are copied without a call.
        const FEW: usize = 8;
        if self.depth.max(other.depth) > FEW {
            return self.clone_from(other);
        }
        (self.line, self.depth) = (other.line, other.depth);
        self.levels[..FEW].copy_from_slice(&other.levels[..FEW]);
        self.slacks[..FEW].copy_from_slice(&other.slacks[..FEW]);
    }

    #[cfg(feature = "alloc")]
    pub fn levels(&self) -> impl Iterator<Item = (u32, u16)> + '_ {
        self.levels[..self.depth].iter().copied().zip(self.slacks.iter().copied())
    }

    #[inline]
    pub fn push_level(&mut self, width: u32, slack: u16) {
        debug_assert!(width > self.level(0), "each level is wider than the one before");
        (self.levels[self.depth], self.slacks[self.depth]) = (width, slack);
        self.depth += 1;
    }

    #[inline]
    fn pop_level(&mut self) {
        self.depth -= 1;
        (self.levels[self.depth], self.slacks[self.depth]) = (0, 0);
    }

    /// The width of the level that is `back` levels outside the innermost. It is zero outside them
    /// all.
    #[inline(always)]
    fn level(&self, back: usize) -> u32 {
        self.depth.checked_sub(back + 1).map_or(0, |index| self.levels[index])
    }

    #[inline(always)]
    fn slack(&self, back: usize) -> u16 {
        self.depth.checked_sub(back + 1).map_or(0, |index| self.slacks[index])
    }

    /// Whether the line has had no content yet.
    #[inline(always)]
    pub fn is_leading(&self) -> bool {
        matches!(self.line.phase, Phase::Blanks | Phase::Trivia)
    }

    #[inline(always)]
    pub fn is_settling(&self) -> bool {
        self.line.phase == Phase::Settling
    }

    #[inline(always)]
    pub fn is_holding(&self) -> bool {
        self.line.held.is_some()
    }

    /// Queues the changes of level before a token that has turned out to be content. That token is
    /// held, by its plain `action` and its `length`, and then comes without being found again.
    pub fn begin_line_late(&mut self, action: Action, length: usize) {
        (self.line.phase, self.line.held) = (Phase::Settling, Some((action.packed(), length)));
    }

    /// The match at `pos` that must come before any text is read, if there is one.
    #[inline]
    pub fn take_queued(&mut self, pos: usize) -> Option<Lexeme> {
        if self.is_settling() {
            return Some(self.settle(pos));
        }
        let (action, length) = self.line.held.take()?;
        Some(Lexeme::good(Action::unpack(action), pos + length))
    }

    /// Goes on in the line of another lexer, whose levels and brackets are not this one's.
    pub fn continue_line(&mut self, other: Line) {
        let phase = if other.phase == Phase::Settling { Phase::Blanks } else { other.phase };
        self.line = Line { phase, brackets: 0, held: None, ..other };
    }

    /// Goes on after `text`, from a lexer that keeps no layout. `starts_line` says whether that
    /// text stands at the start of a line.
    pub fn continue_after(&mut self, text: &[u8], starts_line: bool, tabs: Tabs) {
        match split_margin(text) {
            (Some(b'\n' | b'\r'), margin) => self.pass(margin, tabs),
            (None, margin) if starts_line => self.pass(margin, tabs),
            _ => self.line.phase = Phase::Content,
        }
    }

    /// Takes in the text of a `newline`. Any but a visible sign, such as `;`, ends the line.
    pub fn pass_newline(&mut self, text: &[u8], tabs: Tabs) {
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
    pub fn admit_error(&mut self) {
        if self.is_leading() {
            self.line.has_error = true;
        } else {
            self.admit(LineRole::Content);
        }
    }

    /// Takes in `count` spaces, before the line's first content.
    #[inline(always)]
    pub fn pass_spaces(&mut self, count: u32) {
        if self.line.phase == Phase::Blanks {
            self.line.width = self.line.width.saturating_add(count);
        }
    }

    /// Takes in text that has no line end, and starts with no blank.
    #[inline(always)]
    pub fn pass_trivia(&mut self) {
        self.line.phase = Phase::Trivia;
    }

    #[inline(always)]
    pub fn pass_line_end(&mut self) {
        (self.line.phase, self.line.width, self.line.slack) = (Phase::Blanks, 0, 0);
    }

    /// Takes in text that joins two lines. As in Python, the first margin that is not empty counts.
    #[inline]
    pub fn join_lines(&mut self) {
        if self.line.phase == Phase::Blanks && self.line.width > 0 {
            self.pass_trivia();
        }
    }

    /// Takes in any text that is no content.
    pub fn pass(&mut self, text: &[u8], tabs: Tabs) {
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
    pub fn is_level(&self) -> bool {
        self.line.width == self.level(0) && self.line.slack == self.slack(0)
    }

    /// Compares the margin with the levels, at the line's first content. Gives the first of the
    /// changes that must come before that content, if any must.
    #[inline]
    pub fn begin_line(&mut self, pos: usize) -> Option<Lexeme> {
        if self.is_level() {
            self.line.phase = Phase::Begun;
            return None;
        }
        self.line.phase = Phase::Settling;
        Some(self.settle(pos))
    }

    /// The next step toward the line's level, while [`is_settling`](Self::is_settling). An error
    /// changes nothing until [`mend`](Self::mend), which must know what its callback has done.
    #[inline]
    fn settle(&mut self, pos: usize) -> Lexeme {
        debug_assert!(self.is_settling());
        let width = self.line.width;
        let action = if width > self.level(0) {
            if self.depth == Self::MAX_DEPTH {
                return Lexeme::bad(Action::LAYOUT_ERROR, pos, LexError::TooDeep);
            }
            self.push_level(width, self.line.slack);
            Action::INDENT
        } else if width == self.level(0) {
            return Lexeme::bad(Action::LAYOUT_ERROR, pos, LexError::MixedTabs);
        } else if width <= self.level(1) {
            self.pop_level();
            Action::DEDENT
        } else {
            return Lexeme::bad(Action::LAYOUT_ERROR, pos, LexError::Indentation);
        };
        let blanks = |back| self.level(back) - u32::from(self.slack(back));
        if self.is_level() && (action == Action::DEDENT || blanks(0) > blanks(1)) {
            self.line.phase = Phase::Begun;
        }
        Lexeme::good(action, pos)
    }

    /// After an error of indentation, lets the innermost level go on at the line's width. So
    /// indents and dedents still pair up, and the lines after give no more errors. If the error's
    /// callback `has_read` on, it has taken the text of any held token.
    pub fn mend(&mut self, has_read: bool) {
        self.line.held = self.line.held.filter(|_| !has_read);
        if self.is_settling() {
            if let Some(last) = self.depth.checked_sub(1) {
                (self.levels[last], self.slacks[last]) = (self.line.width, self.line.slack);
            }
            self.line.phase = Phase::Begun;
        }
    }

    /// Takes in a token. False if it is a `newline` to drop: inside brackets, or on a line without
    /// content.
    #[inline(always)]
    pub fn admit(&mut self, role: LineRole) -> bool {
        let line = &mut self.line;
        if role.is_content() {
            line.brackets = (i64::from(line.brackets) + role as i64).max(0) as u32;
            line.phase = Phase::Content;
            return true;
        }
        role == LineRole::Trivia
            || line.brackets == 0 && core::mem::replace(line, Line::FIRST).needs_newline()
    }

    /// The next of the items that the end of the input brings.
    pub fn finish(&mut self, pos: usize) -> Option<Lexeme> {
        if self.line.needs_newline() {
            self.line.brackets = 0;
            return Some(Lexeme::good(Action::NEWLINE, pos));
        }
        (self.depth > 0).then(|| {
            self.pop_level();
            Lexeme::good(Action::DEDENT, pos)
        })
    }
}
