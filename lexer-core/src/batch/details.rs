//! What a batch keeps of its errors besides their values and spans.

use alloc::vec::Vec;

use crate::machine::{Cause, ErrorRecord, LexError};
use crate::text::Span;

/// The errors' places and causes. A text may be all errors, mostly of one cause, so errors in a row share theirs.
#[derive(Clone, Default)]
pub(super) struct ErrorDetails {
    /// By error: how many tokens come before it.
    pub places: Vec<usize>,
    rows: Vec<Row>,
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
        self.places.push(place);
    }

    #[inline(never)]
    fn begin_row(&mut self, record: &Option<ErrorRecord>, mode: u8) {
        let why = record.map(|record| (record.kind, record.cause));
        self.rows.push(Row { first: self.places.len(), why, mode });
    }

    /// The record and the mode of the error with this `index`, which lies at `span`.
    pub fn get(&self, index: usize, span: Span) -> Option<(ErrorRecord, u8)> {
        let row = self.rows[..self.rows.partition_point(|row| row.first <= index)].last()?;
        row.why.map(|(kind, cause)| (ErrorRecord::new(span, kind, cause), row.mode))
    }

    pub fn clear(&mut self) {
        self.places.clear();
        self.rows.clear();
    }
}
