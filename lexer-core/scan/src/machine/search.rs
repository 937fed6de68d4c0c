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
use super::empties::MOST_EMPTIES;
use super::error::LexError;
use super::input::Input;
use super::modes::Trial;
use super::opening::Opening;
use super::scan::{Accepted, Scan};
use super::scanner::Scanner;
use super::tables::{MarkPolicy, Recovery, Tables};
use crate::text::BYTE_ORDER_MARK;

/// Takes a trial on by the change of mode of an empty match, and gives the start condition there.
pub(crate) type TryOut<'a> = &'a dyn Fn(Trial, Action) -> Option<(Trial, u8)>;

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
    /// It asks whether a rule takes the byte-order mark after `count` empty matches, the `first` of which is then made.
    Mark { first: Action, count: u8, trial: Trial },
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
    /// A search from `start`. If it `needs_text`, an empty match does not count.
    #[inline]
    pub fn new(condition: u8, start: usize, needs_text: bool, is_brief: bool) -> Self {
        let scan = Scan { needs_text, ..Scan::new(condition.into(), start, false) };
        Self { scan, goal: Goal::LongestMatch, is_brief, has_passed_mark: false, extent: start }
    }

    /// Goes on to the answer, or gives `None` if that depends on input still to come.
    pub fn resume(
        &mut self,
        tables: &Tables,
        mut input: Input<'_>,
        scanner: &mut dyn Scanner,
        try_out: TryOut<'_>,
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
            let found = match (self.scan.accepted, self.goal) {
                (Some(Accepted { action, end: 0, .. }), _) if self.is_at_mark(tables, input)? => {
                    self.look_past_empty(tables, action, try_out)
                }
                (Some(Accepted { action, end, .. }), Goal::LongestMatch) => {
                    if self.scan.pos > end {
                        scanner.record(tables, input, &self.scan);
                    }
                    Some(Lexeme::good(action, end))
                }
                (Some(_), Goal::EndOfRun(kind)) => {
                    Some(Lexeme::bad(Action::UNMATCHED, start, kind))
                }
                (Some(_), Goal::Mark { first, .. }) => Some(Lexeme::good(first, 0)),
                (None, Goal::Mark { .. }) => Some(self.pass_mark(tables)),
                (None, _) if self.is_at_mark(tables, input)? => match self.pass_mark(tables) {
                    mark if mark.error.is_some() => self.fail(tables, input, scanner, mark.end),
                    skipped => Some(skipped),
                },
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

    /// Handles an empty match before a byte-order mark. Its change of mode is only tried: if no rule takes the
    /// mark there either, the text after the mark must find the first mode. `None` means that another scan is to follow.
    #[cold]
    fn look_past_empty(
        &mut self,
        tables: &Tables,
        action: Action,
        try_out: TryOut<'_>,
    ) -> Option<Lexeme> {
        let (first, count, trial) = match self.goal {
            Goal::Mark { first, count, trial } => (first, count, trial),
            _ => (action, 0, Trial::default()),
        };
        match try_out(trial, action).filter(|_| count < MOST_EMPTIES) {
            Some((trial, condition)) => {
                self.scan = Scan::new(condition.into(), 0, false);
                self.goal = Goal::Mark { first, count: count + 1, trial };
            }
            None if count == 0 => {
                self.scan = Scan { needs_text: true, ..Scan::new(self.scan.entry, 0, false) }
            }
            None => return Some(self.pass_mark(tables)),
        }
        None
    }

    /// The match of a byte-order mark that no rule takes.
    #[cold]
    fn pass_mark(&mut self, tables: &Tables) -> Lexeme {
        self.has_passed_mark = true;
        match tables.mark_policy {
            MarkPolicy::Skip => Lexeme::good(Action::BYTE_ORDER_MARK, BYTE_ORDER_MARK.len()),
            _ => Lexeme::bad(Action::UNMATCHED, BYTE_ORDER_MARK.len(), LexError::Unexpected),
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
        let Scan { entry, start, pos, needs_text, .. } = self.scan;
        // A prefix error takes all that the scan has read. Otherwise that text is read again.
        if tables.recovery != Recovery::Prefix {
            scanner.record(tables, input, &self.scan);
        }
        let error = unmatched(tables.recovery, start, pos, next);
        if tables.recovery != Recovery::Run || self.is_brief {
            return Some(error);
        }
        if let (Goal::LongestMatch, Some(kind)) = (self.goal, error.error) {
            self.goal = Goal::EndOfRun(kind);
        }
        self.scan = Scan { needs_text, ..Scan::new(entry, error.end, true) };
        None
    }
}
