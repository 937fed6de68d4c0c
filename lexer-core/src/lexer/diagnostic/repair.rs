//! The search for one edit that turns an error into a token.

use crate::machine::{Column, Role, StateId, Tables, Text};
use crate::text::Span;

/// Edits are tried at this many places, back from the failure.
const SITES: usize = 16;
/// A mended token must end within this many characters after the failure.
const LOOKAHEAD: usize = 64;
/// Room for the above, one character before them and one inserted, at four bytes each.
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

/// A failed scan, replayed.
pub(super) struct Failure<'a> {
    tables: &'a Tables,
    text: Text<'a>,
    error: Span,
    /// The last offsets of the scan with their states, as a ring.
    trail: [(usize, StateId); SITES],
    steps: usize,
    /// Whether the replay got to the failure, which may lie far past a one-character error.
    reached: bool,
}

impl<'a> Failure<'a> {
    pub fn find(tables: &'a Tables, text: Text<'a>, mode: u8, error: Span) -> Self {
        let horizon = tables.classes.forward(text.bytes, error.end, LOOKAHEAD);
        let (mut pos, mut state) = (error.start, tables.entry(mode.into()));
        let (mut trail, mut steps) = ([(pos, state); SITES], 0);
        while pos < horizon {
            let (class, width) = tables.classes.at(text.bytes, pos);
            state = tables.pass(state, text, pos, class);
            if state == StateId::DEAD {
                break;
            }
            pos += width;
            steps += 1;
            trail[steps % SITES] = (pos, state);
        }
        let reached = pos < horizon || pos == text.bytes.len();
        Self { tables, text, error, trail, steps, reached }
    }

    pub fn state(&self) -> StateId {
        self.trail[self.steps % SITES].1
    }

    fn offset(&self) -> usize {
        self.trail[self.steps % SITES].0
    }

    fn after(&self, pos: usize) -> usize {
        self.tables.classes.forward(self.text.bytes, pos, 1)
    }

    pub fn obstacle(&self) -> Option<Span> {
        self.reached.then(|| self.offset()..self.after(self.offset()))
    }

    /// The likeliest kind of edit comes first, then the latest place, then the shortest token.
    pub fn repair(&self, samples: &Column) -> Option<Repaired> {
        if !self.reached {
            return None;
        }
        let samples = (0..samples.len())
            .filter_map(|class| char::from_u32(samples.get(class).checked_sub(1)?));
        let is_letter = |pos| self.text.bytes.get(pos).is_some_and(u8::is_ascii_alphabetic);
        let swap = |site: (usize, StateId)| self.attempt(site, Edit::Swap);
        let best = |site, edit: fn(char) -> Edit| {
            let attempts = samples.clone().filter_map(|sample| self.attempt(site, edit(sample)));
            attempts.min_by_key(|repaired| repaired.token_end)
        };
        let sites = || (0..=self.steps).rev().take(SITES).map(|step| self.trail[step % SITES]);
        // Dropping or replacing the first character would give some unrelated token.
        let inner_sites = || sites().filter(|&(pos, _)| pos > self.error.start);
        (sites().filter(|&(pos, _)| is_letter(pos) && is_letter(pos + 1)).find_map(swap))
            .or_else(|| sites().find_map(|site| best(site, Edit::Insert)))
            .or_else(|| inner_sites().find_map(|site| self.attempt(site, Edit::Delete)))
            .or_else(|| inner_sites().find_map(|site| best(site, Edit::Replace)))
            .or_else(|| sites().find_map(swap))
            .or_else(|| self.deletion_of_a_stray_character())
    }

    fn deletion_of_a_stray_character(&self) -> Option<Repaired> {
        let stray =
            self.after(self.error.start) == self.error.end && self.offset() <= self.error.end;
        stray.then(|| Repaired {
            repair: Repair { span: self.error.clone(), edit: Edit::Delete },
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
        let copy = Text { bytes: &copy[..length], partial: horizon < bytes.len() };
        let (action, end) = self.longest_match(state, copy, before.len())?;
        let token_end = resume + end.checked_sub(length - (horizon - resume))?;
        let needed = self.offset().max(self.error.end);
        // A new first character must not open a string or a comment that swallows the error.
        let swallows = pos == self.error.start
            && (token_end > needed.max(resume) || self.tables.skips.contains(&action));
        let repair = Repair { span: pos..resume, edit };
        (token_end >= needed && !swallows).then_some(Repaired {
            repair,
            middle,
            token_end: Some(token_end),
        })
    }

    fn longest_match(
        &self,
        mut state: StateId,
        text: Text<'_>,
        mut pos: usize,
    ) -> Option<(u32, usize)> {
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
