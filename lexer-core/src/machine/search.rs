//! The longest match at an offset, or the error there.

use super::action::{Match, MARK, UNMATCHED};
use super::error::LexError;
use super::guard::Guard;
use super::tables::{Recovery, Role, StateId, Tables, Text};
use crate::text::BYTE_ORDER_MARK;

/// A search that stops at the end of a partial input, and goes on from there when given more.
pub(crate) struct Search {
    root: StateId,
    scan: Scan,
    /// Under `Recovery::Run`: the error that the current scan is trying to end.
    open_error: Option<LexError>,
}

impl Search {
    #[inline]
    pub fn new(tables: &Tables, mode: u8, start: usize) -> Self {
        let root = tables.entry(mode.into());
        Self { root, scan: Scan::new(root, start, false), open_error: None }
    }

    /// `None` if the answer depends on input still to come.
    pub fn resume(
        &mut self,
        tables: &Tables,
        text: Text<'_>,
        guard: &mut Guard,
        sets: &mut [u64],
    ) -> Option<Match> {
        loop {
            let start = self.scan.start;
            if start == text.bytes.len() {
                let kind = self.open_error.filter(|_| !text.partial)?;
                return Some(Match::bad(UNMATCHED, start, kind));
            }
            self.scan.resume(tables, text, guard, sets)?;
            let Scan { pos, accepted, .. } = self.scan;
            if let Some(Accepted { state, action, end }) = accepted {
                if let Some(kind) = self.open_error {
                    return Some(Match::bad(UNMATCHED, start, kind));
                }
                guard.record(tables, text, (state, end), pos, sets);
                return Some(Match::good(action, end));
            }
            if start == 0 && tables.skip_mark {
                if text.bytes.starts_with(BYTE_ORDER_MARK) {
                    return Some(Match::good(MARK, BYTE_ORDER_MARK.len()));
                }
                if text.partial && BYTE_ORDER_MARK.starts_with(text.bytes) {
                    return None;
                }
            }
            let kind = if pos == start { LexError::Unexpected } else { LexError::Incomplete };
            let next = tables.classes.forward(text.bytes, start, 1);
            if tables.recovery == Recovery::Prefix {
                return Some(Match::bad(UNMATCHED, pos.max(next), kind));
            }
            guard.record(tables, text, (self.root, start), pos, sets);
            if tables.recovery == Recovery::Char {
                return Some(Match::bad(UNMATCHED, next, kind));
            }
            self.open_error.get_or_insert(kind);
            self.scan = Scan::new(self.root, next, true);
        }
    }
}

#[derive(Clone, Copy)]
struct Accepted {
    state: StateId,
    action: u32,
    end: usize,
}

/// One walk of the automaton, until it can read no further.
#[derive(Clone, Copy)]
struct Scan {
    start: usize,
    pos: usize,
    state: StateId,
    accepted: Option<Accepted>,
    /// It only asks whether any rule matches. The longest match may never be taken, so reading on
    /// to it could take quadratic time.
    is_probe: bool,
}

impl Scan {
    #[inline]
    fn new(root: StateId, start: usize, is_probe: bool) -> Self {
        Self { start, pos: start, state: root, accepted: None, is_probe }
    }

    #[inline]
    fn resume(
        &mut self,
        tables: &Tables,
        text: Text<'_>,
        guard: &mut Guard,
        sets: &mut [u64],
    ) -> Option<()> {
        if self.pos == self.start && guard.is_active() {
            guard.begin_scan(tables, text, self.start, sets);
        }
        if guard.is_active() {
            self.walk(tables, text, |scan, from| {
                let doomed = guard.dooms(tables, text, (from, scan.pos), scan.state, sets);
                // A prefix error needs the true place of failure, and consumes all up to it.
                doomed && (scan.accepted.is_some() || tables.recovery != Recovery::Prefix)
            })
        } else {
            self.walk(tables, text, |_, _| false)
        }
    }

    /// Reads on until the automaton dies or `give_up`, given the last character's offset, says so.
    #[inline(always)]
    fn walk(
        &mut self,
        tables: &Tables,
        text: Text<'_>,
        mut give_up: impl FnMut(&Self, usize) -> bool,
    ) -> Option<()> {
        loop {
            let from = self.pos;
            let (state, role) = tables.settle(self.state, text, from)?;
            if let Role::Accept { action, last } = role {
                self.accepted = Some(Accepted { state, action, end: from });
                if last || self.is_probe {
                    return Some(());
                }
            }
            if from == text.bytes.len() {
                return (!text.partial || state == StateId::DEAD).then_some(());
            }
            let (class, width) = tables.classes.at(text.bytes, from);
            let next = tables.step(state, class);
            if next == StateId::DEAD {
                return Some(());
            }
            self.state = next;
            self.pos += width;
            if give_up(self, from) {
                return Some(());
            }
        }
    }
}
