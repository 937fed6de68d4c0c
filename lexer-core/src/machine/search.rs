//! The longest match at an offset, or the error there.

use super::action::{Match, FALLBACK, MARK, UNMATCHED};
use super::error::LexError;
use super::scanner::{Accepted, Scan, Scanner};
use super::tables::{Recovery, Tables};
use super::text::{Opening, Text};
use crate::text::BYTE_ORDER_MARK;

/// A search that stops at the end of a partial input, and goes on from there when given more.
pub(crate) struct Search {
    scan: Scan,
    /// Under `Recovery::Run`: the error that the current scan is trying to end.
    open_error: Option<LexError>,
    /// Only whether there is an error matters. The search will be made again, and a run would have
    /// taken the guard beyond its start.
    is_brief: bool,
    /// No finished scan has gone past this offset.
    pub reach: usize,
}

impl Search {
    #[inline]
    pub fn new(condition: u8, start: usize, is_brief: bool) -> Self {
        let scan = Scan::new(condition.into(), start, false);
        Self { scan, open_error: None, is_brief, reach: start }
    }

    /// With `falls_back`, it gives `FALLBACK` in place of an error.
    #[inline]
    pub fn falling_back(mut self, falls_back: bool) -> Self {
        self.scan.falls_back = falls_back;
        self
    }

    /// `None` if the answer depends on input still to come.
    pub fn resume(
        &mut self,
        tables: &Tables,
        text: Text<'_>,
        scanner: &mut dyn Scanner,
    ) -> Option<Match> {
        loop {
            let start = self.scan.start;
            if start == text.bytes.len() {
                let kind = self.open_error.filter(|_| !text.partial)?;
                return Some(Match::bad(UNMATCHED, start, kind));
            }
            scanner.scan(tables, text, &mut self.scan)?;
            let Scan { pos, accepted, .. } = self.scan;
            self.reach = self.reach.max(pos);
            if let Some(Accepted { action, end, .. }) = accepted {
                if let Some(kind) = self.open_error {
                    return Some(Match::bad(UNMATCHED, start, kind));
                }
                if pos > end {
                    scanner.record(tables, text, &self.scan);
                }
                return Some(Match::good(action, end));
            }
            if start == 0 && tables.skip_mark && text.opening != Opening::LaterLine {
                if text.bytes.starts_with(BYTE_ORDER_MARK) {
                    return Some(Match::good(MARK, BYTE_ORDER_MARK.len()));
                }
                if text.partial && BYTE_ORDER_MARK.starts_with(text.bytes) {
                    return None;
                }
            }
            if self.scan.falls_back {
                scanner.record(tables, text, &self.scan);
                return Some(Match::good(FALLBACK, start));
            }
            let kind = if pos == start { LexError::Unexpected } else { LexError::Incomplete };
            let next = tables.classes.forward(text.bytes, start, 1);
            if tables.recovery == Recovery::Prefix {
                return Some(Match::bad(UNMATCHED, pos.max(next), kind));
            }
            scanner.record(tables, text, &self.scan);
            if tables.recovery == Recovery::Char || self.is_brief {
                return Some(Match::bad(UNMATCHED, next, kind));
            }
            self.open_error.get_or_insert(kind);
            self.scan = Scan::new(self.scan.entry, next, true);
        }
    }
}
