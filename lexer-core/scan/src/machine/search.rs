//! The longest match at an offset, or the error there.
//!
//! A *search* is one or more *scans*, each a walk of the automaton until it dies. Mostly the first
//! scan finds a match. If it does not, the grammar's `recovery` says how far the error goes. With
//! the rules `ab` and `c`, on the text `axxc`:
//!
//! | `recovery` | Scans | Error |
//! |---|---|---|
//! | `prefix` | From 0, which fails at 1 | `a`: what the scan had read |
//! | `char` | The same scan | `a`: one character |
//! | `run` | That scan, then *probes* from 1, 2 and 3, of which the last matches | `axx` |
//!
//! A search on partial input can stop at the end of the text, and go on when more has come.

use super::action::{Action, Lexeme};
use super::error::LexError;
use super::input::Input;
use super::opening::Opening;
use super::scan::{Accepted, Scan};
use super::scanner::Scanner;
use super::tables::{MarkPolicy, Recovery, Tables};
use crate::text::BYTE_ORDER_MARK;

/// Gives the start condition after one more fallback than its argument, if the modes have so many.
pub(crate) type Fallbacks<'a> = &'a dyn Fn(usize) -> Option<u8>;

/// A search that is under way.
pub struct Search {
    scan: Scan,
    goal: Goal,
    /// A run of errors is cut to its first character. The caller wants to know only whether there
    /// is an error, and will search again; a whole run would move the failure memo past the start.
    is_brief: bool,
    /// The search began with a byte-order mark that no rule matches.
    has_passed_mark: bool,
    /// No finished scan has read past this offset.
    pub extent: usize,
}

/// What the current scan is for.
#[derive(Clone, Copy)]
enum Goal {
    /// It is the first scan, and wants the longest match.
    LongestMatch,
    /// It probes for a match that would end a run of errors of this kind.
    EndOfRun(LexError),
    /// It asks whether a rule takes the byte-order mark after this many fallbacks.
    MarkAfterFallbacks(usize),
}

/// The error for a scan that began at `start` and failed at `failed_at`, where `next` is the end of
/// the first character. Under `Recovery::Run` the end is the first place to probe.
#[inline(always)]
pub fn unmatched(recovery: Recovery, start: usize, failed_at: usize, next: usize) -> Lexeme {
    let kind = if failed_at == start { LexError::Unexpected } else { LexError::Incomplete };
    let end = if matches!(recovery, Recovery::Prefix) { failed_at.max(next) } else { next };
    Lexeme::bad(Action::UNMATCHED, end, kind)
}

/// The action of the match at the end of `input`, which can only be empty.
pub fn empty_match(
    tables: &Tables,
    input: Input<'_>,
    scanner: &mut dyn Scanner,
    condition: u8,
) -> Option<Action> {
    let mut scan = Scan::new(condition.into(), input.bytes.len(), false);
    scanner.scan(tables, input, &mut scan)?;
    scan.accepted.map(|last| last.action)
}

impl Search {
    /// A search from `start`. If it `falls_back`, it gives `FALLBACK` in place of an error.
    #[inline]
    pub fn new(condition: u8, start: usize, falls_back: bool, is_brief: bool) -> Self {
        let scan = Scan { falls_back, ..Scan::new(condition.into(), start, false) };
        Self { scan, goal: Goal::LongestMatch, is_brief, has_passed_mark: false, extent: start }
    }

    /// Goes on to the answer, or gives `None` if that depends on input still to come.
    pub fn resume(
        &mut self,
        tables: &Tables,
        mut input: Input<'_>,
        scanner: &mut dyn Scanner,
        fallbacks: Fallbacks<'_>,
    ) -> Option<Lexeme> {
        let found = loop {
            if self.has_passed_mark {
                input.opening = Opening::Mark;
            }
            let start = self.scan.start;
            debug_assert!(start <= self.scan.pos && self.scan.pos <= input.bytes.len());
            if start == input.bytes.len() {
                match self.goal {
                    Goal::EndOfRun(kind) if !input.partial => {
                        break Lexeme::bad(Action::UNMATCHED, start, kind)
                    }
                    _ => return None,
                }
            }
            scanner.scan(tables, input, &mut self.scan)?;
            self.extent = self.extent.max(self.scan.pos);
            // An empty match before a byte-order mark would change the mode in which the text starts.
            if self.scan.last_end() == Some(0) && self.is_at_mark(tables, input)? {
                self.scan.accepted = None;
            }
            let found = match (self.scan.accepted, self.goal) {
                (Some(Accepted { action, end, .. }), Goal::LongestMatch) => {
                    if self.scan.pos > end {
                        scanner.record(tables, input, &self.scan);
                    }
                    Some(Lexeme::good(action, end))
                }
                (Some(_), Goal::EndOfRun(kind)) => {
                    Some(Lexeme::bad(Action::UNMATCHED, start, kind))
                }
                (Some(_), Goal::MarkAfterFallbacks(_)) => Some(Lexeme::good(Action::FALLBACK, 0)),
                (None, _) if self.is_at_mark(tables, input)? => {
                    self.fail_at_mark(tables, input, scanner, fallbacks)
                }
                (None, _) => {
                    self.fail(tables, input, scanner, tables.classes.after(input.bytes, start))
                }
            };
            if let Some(found) = found {
                break found;
            }
        };
        Some(Lexeme { passes_mark: self.has_passed_mark, ..found })
    }

    /// Whether the scan began at a byte-order mark that starts the input. `None` if the text so far
    /// is only a part of one.
    fn is_at_mark(&self, tables: &Tables, input: Input<'_>) -> Option<bool> {
        let is_at_start = self.scan.start == 0 && input.opening != Opening::LaterLine;
        if !is_at_start || tables.mark_policy == MarkPolicy::Ordinary {
            return Some(false);
        }
        match input.bytes {
            [0xEF, 0xBB, 0xBF, ..] => Some(true),
            [0xEF] | [0xEF, 0xBB] if input.partial => None,
            _ => Some(false),
        }
    }

    /// Handles a scan that has failed at a byte-order mark. The fallbacks are only tried, not taken:
    /// if none of their rules matches either, the text after the mark must find the first mode.
    /// `None` means that another scan is to follow.
    #[cold]
    fn fail_at_mark(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        scanner: &mut dyn Scanner,
        fallbacks: Fallbacks<'_>,
    ) -> Option<Lexeme> {
        let tried = if let Goal::MarkAfterFallbacks(count) = self.goal { count } else { 0 };
        if let Some(condition) = fallbacks(tried) {
            self.scan = Scan::new(condition.into(), 0, false);
            self.goal = Goal::MarkAfterFallbacks(tried + 1);
            return None;
        }
        self.has_passed_mark = true;
        let end = BYTE_ORDER_MARK.len();
        match tables.mark_policy {
            MarkPolicy::Skip => Some(Lexeme::good(Action::BYTE_ORDER_MARK, end)),
            _ if tried > 0 => Some(Lexeme::bad(Action::UNMATCHED, end, LexError::Unexpected)),
            _ => self.fail(tables, input, scanner, end),
        }
    }

    /// Handles a scan that has found no match, and whose first character ends at `next`. `None`
    /// means that a probe is to follow.
    fn fail(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        scanner: &mut dyn Scanner,
        next: usize,
    ) -> Option<Lexeme> {
        let Scan { entry, start, pos, falls_back, .. } = self.scan;
        // A prefix error takes all that the scan has read. Otherwise that text is read again.
        if falls_back || tables.recovery != Recovery::Prefix {
            scanner.record(tables, input, &self.scan);
        }
        if falls_back {
            return Some(Lexeme::good(Action::FALLBACK, start));
        }
        let error = unmatched(tables.recovery, start, pos, next);
        if tables.recovery != Recovery::Run || self.is_brief {
            return Some(error);
        }
        if let (Goal::LongestMatch, Some(kind)) = (self.goal, error.error) {
            self.goal = Goal::EndOfRun(kind);
        }
        self.scan = Scan::new(entry, error.end, true);
        None
    }
}
