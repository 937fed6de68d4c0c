//! Tests of the text around an offset: anchors, word boundaries and contexts.
//!
//! The macro's `Test` numbers them as this file reads them.

use super::tables::{Role, StateId, Tables};
use super::text::Text;

/// Tests from here are word boundaries: six of ASCII, then the same six of Unicode.
const FIRST_WORD_TEST: u32 = 6;
/// Tests from here are contexts, three for each entry point: `not_followed_by`, `preceded_by` and
/// `not_preceded_by`.
const FIRST_CONTEXT_TEST: u32 = 18;

/// Whether `test` holds at `pos`, or `None` if that depends on input still to come.
#[inline(always)]
pub fn holds(tables: &Tables, test: u32, text: Text<'_>, pos: usize) -> Option<bool> {
    let Text { bytes, partial, .. } = text;
    let before = if pos <= text.floor() { text.below_floor() } else { Some(*bytes.get(pos - 1)?) };
    let after = || match bytes.get(pos) {
        None if partial => None,
        byte => Some(byte.copied()),
    };
    Some(match test {
        0 => before.is_none(),
        1 => after()?.is_none(),
        2 => matches!(before, None | Some(b'\n')),
        3 => matches!(after()?, None | Some(b'\n')),
        4 => match before {
            Some(b'\r') => after()? != Some(b'\n'),
            _ => matches!(before, None | Some(b'\n')),
        },
        5 => match after()? {
            Some(b'\n') => before != Some(b'\r'),
            after => matches!(after, None | Some(b'\r')),
        },
        FIRST_WORD_TEST..FIRST_CONTEXT_TEST => {
            let (unicode, kind) = (test >= FIRST_WORD_TEST + 6, test % 6);
            let sides = [before, after()?];
            if unicode && sides[0].max(sides[1]) >= Some(0x80) {
                word_test(kind, unicode_sides(tables, text, pos)?)
            } else {
                word_test(kind, sides.map(|byte| Some(byte.is_some_and(is_ascii_word))))
            }
        }
        _ => {
            let (entry, kind) = ((test - FIRST_CONTEXT_TEST) / 3, (test - FIRST_CONTEXT_TEST) % 3);
            has_context(tables, tables.entry(entry), text, pos, kind != 0)? == (kind == 1)
        }
    })
}

/// What the byte at `pos` says in `answers`: 0 for no, 1 for yes, and more if it does not decide.
#[inline(always)]
pub fn answer_at(answers: &[u8; 256], bytes: &[u8], pos: usize) -> Option<bool> {
    let answer = answers[*bytes.get(pos)? as usize];
    (answer < 2).then_some(answer == 1)
}

#[inline(always)]
fn is_ascii_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Each side is a word character, another character or an end, or (`None`) broken UTF-8.
#[inline(always)]
fn word_test(kind: u32, [before, after]: [Option<bool>; 2]) -> bool {
    let (word_before, word_after) = (before == Some(true), after == Some(true));
    match kind {
        0 => word_before != word_after,
        1 => before.is_some() && before == after,
        2 => !word_before && word_after,
        3 => word_before && !word_after,
        4 => before == Some(false),
        _ => after == Some(false),
    }
}

#[inline(never)]
fn unicode_sides(tables: &Tables, text: Text<'_>, pos: usize) -> Option<[Option<bool>; 2]> {
    let is_word = |c: char| tables.word_edges.rank(c.into()) % 2 == 1;
    let before = match text.bytes[pos.saturating_sub(4).max(text.floor().min(pos))..pos]
        .utf8_chunks()
        .last()
    {
        None => Some(false),
        Some(chunk) if chunk.invalid().is_empty() => chunk.valid().chars().last().map(is_word),
        Some(_) => None,
    };
    let ahead = &text.bytes[pos..text.bytes.len().min(pos + 4)];
    let after = match ahead.utf8_chunks().next() {
        None => Some(false),
        Some(chunk) => chunk.valid().chars().next().map(is_word),
    };
    let cut_short = || core::str::from_utf8(ahead).is_err_and(|error| error.error_len().is_none());
    if text.partial && after.is_none() && cut_short() {
        return None;
    }
    Some([before, after])
}

/// The macro has checked that this reads a bounded length. A context that `is_behind` has its
/// automaton reversed.
#[inline(never)]
fn has_context(
    tables: &Tables,
    mut state: StateId,
    text: Text<'_>,
    mut pos: usize,
    is_behind: bool,
) -> Option<bool> {
    loop {
        let (reader, role) = tables.settle(state, text, pos)?;
        if let Role::Accept { .. } = role {
            return Some(true);
        }
        if reader == StateId::DEAD {
            return Some(false);
        }
        if is_behind && pos <= text.floor() {
            let after = |byte: u8| tables.step(reader, tables.classes.narrow.get(byte.into()));
            let role = text.below_floor().map(|byte| tables.role(after(byte)));
            return Some(matches!(role, Some(Role::Accept { .. })));
        }
        let at = if is_behind { tables.classes.backward(text.bytes, pos, 1) } else { pos };
        if at == text.bytes.len() {
            return (!text.partial).then_some(false);
        }
        let (class, width) = tables.classes.at(text.bytes, at);
        state = tables.step(reader, class);
        pos = if is_behind { at } else { at + width };
    }
}

impl Tables {
    /// Follows the tests at `pos` to a state that reads. `None` if one needs more input.
    #[cfg_attr(not(for_size), inline(always))]
    pub(crate) fn settle(
        &self,
        mut state: StateId,
        text: Text<'_>,
        pos: usize,
    ) -> Option<(StateId, Role)> {
        loop {
            match self.role(state) {
                Role::Test(test) => {
                    let verdict = (self.holds)(self, test, text, pos)?;
                    state = self.step(state, u32::from(verdict));
                }
                role => return Some((state, role)),
            }
        }
    }

    /// The state after the tests at `pos` and the character there, whose class is `class`.
    /// It is dead if a test needs more input.
    pub(crate) fn pass(&self, state: StateId, text: Text<'_>, pos: usize, class: u32) -> StateId {
        self.settle(state, text, pos).map_or(StateId::DEAD, |(state, _)| self.step(state, class))
    }

    /// Whether `state` accepts at `pos`. `None` if a test needs more input.
    pub(crate) fn accepts(&self, state: StateId, text: Text<'_>, pos: usize) -> Option<bool> {
        Some(matches!(self.settle(state, text, pos)?.1, Role::Accept { .. }))
    }
}
