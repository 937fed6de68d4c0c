//! The search for one edit that turns an error into a token.
//!
//! The failed scan is made again, and its last states are kept. At each of them an edit is made in
//! a copy of the text, and the automaton reads on. For `ture`, with a rule for `true`, the scan
//! fails after `t`; to swap the next two letters lets it reach a match that covers the error, so
//! that is the repair.

use crate::machine::{Action, Column, Edges, Input, Names, Opening, Role, StateId, Tables};
use crate::text::Span;

/// Edits are tried at this many places, back from the failure.
const SITES: usize = 16;
/// A mended token must end within this many characters after the failure.
pub(crate) const LOOKAHEAD: usize = 64;
/// The bytes of the copy that an edit is tried in: the sites, the look-ahead, one character before
/// them and one inserted, at four bytes each.
const ROOM: usize = 4 * (SITES + LOOKAHEAD + 2);

/// A change to the source that mends an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair {
    /// The text to change: empty for an insertion, two characters for a swap, and otherwise one.
    pub span: Span,
    /// What to do there.
    pub edit: Edit,
}

/// The kinds of [`Repair`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// Insert this character.
    Insert(char),
    /// Delete the character.
    Delete,
    /// Replace the character with this one.
    Replace(char),
    /// Swap the two characters.
    Swap,
}

/// A repair, and what a message needs to show its result.
#[derive(Clone)]
pub(super) struct Repaired {
    pub repair: Repair,
    /// Where the second character of a swap starts.
    pub middle: usize,
    /// Where the mended token ends, in the source as it is. `None` if no token is left.
    pub token_end: Option<usize>,
}

/// The one shortest text that finishes a token.
#[derive(Clone)]
pub(super) struct Closer {
    bytes: [u8; LONGEST_CLOSER],
    length: usize,
}

/// A longer text is not offered.
const LONGEST_CLOSER: usize = 96;

impl Closer {
    const EMPTY: Self = Self { bytes: [0; LONGEST_CLOSER], length: 0 };

    /// The `parts` in a row, unless that is empty, too long or not UTF-8.
    pub fn joined(parts: [&[u8]; 3]) -> Option<Self> {
        let mut closer = Self::EMPTY;
        for part in parts {
            closer.bytes.get_mut(closer.length..closer.length + part.len())?.copy_from_slice(part);
            closer.length += part.len();
        }
        (!closer.as_str().is_empty()).then_some(closer)
    }

    pub fn as_str(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

/// A failed scan, replayed.
pub(super) struct Failure<'a> {
    tables: &'a Tables,
    text: Input<'a>,
    error: Span,
    /// The last offsets of the scan with their states, as a ring.
    trail: [(usize, StateId); SITES],
    steps: usize,
    /// Whether the replay got to the failure, which may lie far past a one-character error, or behind
    /// a delimiter that takes long to decide.
    reached: bool,
}

impl<'a> Failure<'a> {
    /// Makes the scan again that gave the error at `error`.
    pub fn find(tables: &'a Tables, text: Input<'a>, condition: u8, error: Span) -> Self {
        let horizon = tables.classes.forward(text.bytes, error.end, LOOKAHEAD);
        let (mut pos, mut state) = (error.start, tables.entry(condition.into()));
        let (mut trail, mut steps) = ([(pos, state); SITES], 0);
        let mut is_decided = true;
        while pos < horizon {
            // Long probes for a delimiter would take quadratic time, in one error or over many.
            let Some((reader, _)) = tables.settle(state, text.briefly(), pos) else {
                is_decided = false;
                break;
            };
            let (class, width) = tables.classes.at(text.bytes, pos);
            state = tables.step(reader, class);
            if state == StateId::DEAD {
                break;
            }
            pos += width;
            steps += 1;
            trail[steps % SITES] = (pos, state);
        }
        let reached = is_decided && (pos < horizon || pos == text.bytes.len());
        Self { tables, text, error, trail, steps, reached }
    }

    /// The last state before the failure.
    pub fn state(&self) -> StateId {
        self.trail[self.steps % SITES].1
    }

    fn offset(&self) -> usize {
        self.trail[self.steps % SITES].0
    }

    fn after(&self, pos: usize) -> usize {
        self.tables.classes.forward(self.text.bytes, pos, 1)
    }

    /// The character at which the scan failed, or an empty span at the end of the input.
    pub fn obstacle(&self) -> Option<Span> {
        self.reached.then(|| self.offset()..self.after(self.offset()))
    }

    /// Whether a token was under way when its line or the input ended.
    fn is_unterminated(&self) -> bool {
        self.steps > 0 && matches!(self.text.bytes.get(self.offset()), None | Some(b'\n' | b'\r'))
    }

    /// What an unterminated token lacks.
    pub fn closer(&self, closing: &Column) -> Option<Closer> {
        if !self.reached || !self.is_unterminated() {
            return None;
        }
        let (mut closer, mut state) = (Closer::EMPTY, self.state());
        while !matches!(self.tables.role(state), Role::Accept { .. }) {
            let next = char::from_u32(closing.get(state.0).checked_sub(1)?)?;
            let room = closer.bytes.get_mut(closer.length..closer.length + next.len_utf8())?;
            let (class, width) = self.tables.classes.at(next.encode_utf8(room).as_bytes(), 0);
            (state, closer.length) = (self.tables.step(state, class), closer.length + width);
        }
        (closer.length > 0).then_some(closer)
    }

    /// The best repair: the likeliest kind of edit, and then the latest place. Where several
    /// characters would do there is none, since any of them would be a guess.
    pub fn repair(&self, names: &Names) -> Option<Repaired> {
        if !self.reached {
            return None;
        }
        if self.is_unterminated() {
            let closer = self.closer(&names.closing)?.as_str().parse().ok()?;
            return self.attempt(self.trail[self.steps % SITES], Edit::Insert(closer));
        }
        let samples = (0..names.samples.len()).map(|class| names.samples.get(class));
        let is_letter = |pos| self.text.bytes.get(pos).is_some_and(u8::is_ascii_alphabetic);
        let plain = |site, edit| self.attempt(site, edit).map(Some);
        let only = |site, edit: fn(char) -> Edit| {
            let mut found = samples.clone().filter(|&sample| sample != 0).filter_map(|sample| {
                Some((self.attempt(site, edit(char::from_u32(sample >> 1)?))?, sample & 1 == 1))
            });
            let (repaired, is_alone) = found.next()?;
            Some((is_alone && found.next().is_none()).then_some(repaired))
        };
        // Text that a loop has taken, such as a comment's, shows that the token was meant.
        let site = |step: usize| self.trail[step % SITES];
        let first = self.steps.saturating_sub(SITES - 1);
        let first =
            (first + 1..=self.steps).rfind(|&s| site(s).1 == site(s - 1).1).unwrap_or(first);
        let sites = || (first..=self.steps).rev().map(site);
        // Dropping or replacing the first character would give some unrelated token.
        let inner_sites = || sites().filter(|&(pos, _)| pos > self.error.start);
        let mut letter_pairs = sites().filter(|&(pos, _)| is_letter(pos) && is_letter(pos + 1));
        let found = (letter_pairs.find_map(|site| plain(site, Edit::Swap)))
            .or_else(|| sites().find_map(|site| only(site, Edit::Insert)))
            .or_else(|| inner_sites().find_map(|site| plain(site, Edit::Delete)))
            .or_else(|| inner_sites().find_map(|site| only(site, Edit::Replace)))
            .or_else(|| sites().find_map(|site| plain(site, Edit::Swap)));
        found.flatten().or_else(|| (self.steps == 0).then(|| self.repair_of_a_stray_character())?)
    }

    /// A stray character is dropped. But a blank, such as a no-break space, may keep two tokens apart.
    fn repair_of_a_stray_character(&self) -> Option<Repaired> {
        let text = core::str::from_utf8(&self.text.bytes[self.error.clone()]).unwrap_or("?");
        let space = self.tables.classes.at(b" ", 0).0;
        let takes_space = || {
            Some(
                self.tables.step(
                    self.tables.settle(self.state(), self.text.briefly(), self.error.start)?.0,
                    space,
                ) != StateId::DEAD,
            )
        };
        let edit = match text.starts_with(char::is_whitespace) && takes_space()? {
            true => Edit::Replace(' '),
            false => Edit::Delete,
        };
        (self.after(self.error.start) == self.error.end).then(|| Repaired {
            repair: Repair { span: self.error.clone(), edit },
            middle: self.error.end,
            token_end: None,
        })
    }

    /// Makes `edit` at `site` in a copy of the text there, and reads on.
    fn attempt(&self, (pos, state): (usize, StateId), edit: Edit) -> Option<Repaired> {
        let (bytes, classes) = (self.text.bytes, &self.tables.classes);
        let middle = self.after(pos);
        let mut encoded = [0; 4];
        let (new, resume): ([&[u8]; 2], usize) = match edit {
            Edit::Insert(c) => ([c.encode_utf8(&mut encoded).as_bytes(), &[]], pos),
            _ if middle == pos => return None,
            Edit::Replace(c) => ([c.encode_utf8(&mut encoded).as_bytes(), &[]], middle),
            Edit::Delete => ([&[], &[]], middle),
            Edit::Swap => {
                let end = self.after(middle);
                ([&bytes[middle..end], &bytes[pos..middle]], end)
            }
        };
        let before = &bytes[classes.backward(bytes, pos, 1)..pos];
        let horizon = classes.forward(bytes, self.offset(), LOOKAHEAD);
        let (mut copy, mut length) = ([0; ROOM], 0);
        for piece in [before, new[0], new[1], &bytes[resume..horizon]] {
            copy[length..length + piece.len()].copy_from_slice(piece);
            length += piece.len();
        }
        let opening =
            if before.as_ptr() == bytes.as_ptr() { self.text.opening } else { Opening::Start };
        let copy = Edges { partial: horizon < bytes.len(), opening, ..Edges::WHOLE }
            .around(&copy[..length]);
        let (action, end) = self.longest_match(state, copy, before.len())?;
        let token_end = resume + end.checked_sub(length - (horizon - resume))?;
        let needed = self.offset().max(self.error.end);
        // A new first character must not open a string or a comment that swallows the error.
        let swallows = pos == self.error.start
            && (token_end > needed.max(resume) || self.tables.skips.contains(&action.0));
        let is_unrelated =
            pos == self.error.start && matches!(edit, Edit::Insert(c) if !c.is_alphabetic());
        let repair = Repair { span: pos..resume, edit };
        (token_end >= needed && !swallows && !is_unrelated).then_some(Repaired {
            repair,
            middle,
            token_end: Some(token_end),
        })
    }

    /// The action and the end of the longest match from `state` at `pos`.
    fn longest_match(
        &self,
        mut state: StateId,
        text: Input<'_>,
        mut pos: usize,
    ) -> Option<(Action, usize)> {
        let mut longest = None;
        while let Some((reader, role)) = self.tables.settle(state, text, pos) {
            if let Role::Accept { action, .. } = role {
                longest = Some((action, pos));
            }
            if reader == StateId::DEAD || pos == text.bytes.len() {
                break;
            }
            let (class, width) = self.tables.classes.at(text.bytes, pos);
            state = self.tables.step(reader, class);
            pos += width;
        }
        longest
    }
}
