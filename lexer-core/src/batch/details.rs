//! What a batch keeps of its errors besides their values and spans.

use alloc::vec::Vec;

use crate::machine::{Cause, ErrorRecord, LexError};
use crate::text::Span;

/// The errors' places and causes. A text may be all errors, mostly of one cause, so errors in a row share both.
#[derive(Clone, Default)]
pub(super) struct ErrorDetails {
    gaps: Vec<Gap>,
    rows: Vec<Row>,
}

/// The errors between two tokens.
#[derive(Clone)]
struct Gap {
    /// How many tokens come before them.
    place: usize,
    /// The index after the last.
    end: usize,
}

/// How far a walk over the tokens and the errors, in their order, has come.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Walk {
    pub tokens: usize,
    pub errors: usize,
    gaps: usize,
}

impl Walk {
    /// Passes the next item if that is an error.
    #[inline]
    pub fn pass_error(&mut self, details: &ErrorDetails) -> bool {
        let Some(gap) = details.gaps.get(self.gaps).filter(|gap| gap.place == self.tokens) else {
            return false;
        };
        self.errors += 1;
        self.gaps += usize::from(self.errors == gap.end);
        true
    }
}

/// Errors that differ only in their spans.
#[derive(Clone)]
struct Row {
    /// The index of the first.
    first: usize,
    why: Option<(LexError, Cause)>,
    mode: u8,
}

impl ErrorDetails {
    /// Adds an error that comes after `place` tokens. Its `record` is compared where it lies: a copy would wait for the
    /// narrow stores that have just made it.
    #[inline(always)]
    pub fn push(&mut self, place: usize, record: &Option<ErrorRecord>, mode: u8) {
        let is_alike = |row: &Row| match (&row.why, record) {
            (Some((kind, cause)), Some(record)) => {
                (kind, cause, row.mode) == (&record.kind, &record.cause, mode)
            }
            _ => false,
        };
        if !self.rows.last().is_some_and(is_alike) {
            self.begin_row(record, mode);
        }
        match self.gaps.last_mut() {
            Some(gap) if gap.place == place => gap.end += 1,
            _ => self.gaps.push(Gap { place, end: self.count() + 1 }),
        }
    }

    /// Adds so many `more` errors like the last, right after it.
    #[inline]
    pub fn repeat(&mut self, more: usize) {
        self.gaps.last_mut().expect("an error has been added").end += more;
    }

    #[inline]
    fn count(&self) -> usize {
        self.gaps.last().map_or(0, |gap| gap.end)
    }

    #[inline(never)]
    fn begin_row(&mut self, record: &Option<ErrorRecord>, mode: u8) {
        let why = record.map(|record| (record.kind, record.cause));
        self.rows.push(Row { first: self.count(), why, mode });
    }

    /// The record and the mode of the error with this `index`, which lies at `span`.
    pub fn get(&self, index: usize, span: Span) -> Option<(ErrorRecord, u8)> {
        let row = self.rows[..self.rows.partition_point(|row| row.first <= index)].last()?;
        row.why.map(|(kind, cause)| (ErrorRecord::new(span, kind, cause), row.mode))
    }

    pub fn clear(&mut self) {
        self.gaps.clear();
        self.rows.clear();
    }
}
