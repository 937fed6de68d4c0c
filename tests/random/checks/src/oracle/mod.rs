//! The documented rules of lexing, applied the slow and plain way.

mod acting;
mod matching;

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use lexer_core::LexError;

use crate::forms::{Divider, Empties, Part};
use crate::lines::{Lines, Step};
use crate::matcher::Matcher;
use crate::ranks;
use crate::spec::{Grammar, Output, Recovery, Role, Rule};

/// A token's name or an error, and its span.
pub type Event = (Result<String, LexError>, Range<usize>);

/// All that lexing a text gives.
#[derive(Debug, Default, PartialEq)]
pub struct Transcript {
    pub events: Vec<Event>,
    /// Each callback adds one, and `Callback::Offset` more.
    pub extras: usize,
}

pub const MARK: &[u8] = "\u{FEFF}".as_bytes();

#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Whole,
    /// Matches end with their line.
    ByLines,
}

/// What the promises depend on, besides the length of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Demands {
    /// The most bytes that one match needed, with those read past it.
    pub longest: usize,
    /// The most bytes of one match that `keep` gave back.
    pub given_back: usize,
    /// The most bytes that a scan read past the end of its item.
    pub retreat: usize,
    pub has_peeked: bool,
    pub skips_mark: bool,
    /// How many items no further text could change.
    pub decided_items: usize,
}

pub struct Oracle<'g> {
    grammar: &'g Grammar,
    matchers: Vec<Matcher>,
    /// By rule, for the `tokens` rules.
    dividers: Vec<Option<Divider>>,
    /// By rule: whether it is a `#[token]` or a list of fixed texts.
    lists: Vec<bool>,
    /// For the pairs of rules so far: whether the first is narrower.
    narrower: RefCell<HashMap<[usize; 2], bool>>,
}

/// In place of a rule's index: the mode's fallback.
const FALLBACK: usize = usize::MAX;

/// Why no match counts at some offset.
#[derive(Clone, Copy)]
enum Failure {
    /// The rules could read up to `reach`. If an empty match has been refused, a run of errors `needs_text` to end.
    NoMatch { reach: usize, needs_text: bool },
    /// Empty matches lead to no rule that takes the byte-order mark.
    MarkAlone,
}

impl<'g> Oracle<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            matchers: grammar.rules.iter().map(|rule| Matcher::new(rule, grammar)).collect(),
            dividers: grammar
                .rules
                .iter()
                .map(|rule| rule.grouped.filter(|_| rule.has_parts).map(Divider::new))
                .collect(),
            lists: grammar.rules.iter().map(ranks::is_list).collect(),
            narrower: RefCell::default(),
        }
    }

    fn is_narrower(&self, pair: [usize; 2]) -> bool {
        let [one, other] = pair.map(|rule| (&self.grammar.rules[rule], &self.matchers[rule]));
        *self
            .narrower
            .borrow_mut()
            .entry(pair)
            .or_insert_with(|| ranks::includes(other, one) && !ranks::includes(one, other))
    }

    /// The priority of a match of `rule` on `text`.
    fn priority(&self, index: usize, text: &[u8]) -> usize {
        let (grammar, rule) = (self.grammar, &self.grammar.rules[index]);
        let is_plain_list = self.lists[index]
            && !self.matchers[index].has_tests
            && rule.closer.is_none()
            && !rule.takes;
        rule.priority.unwrap_or(match grammar.by_order || grammar.first_wins {
            true => 0,
            false if is_plain_list => 2 * String::from_utf8_lossy(text).chars().count(),
            false => 2 * rule.shortest,
        })
    }

    fn newline(&self) -> Option<usize> {
        self.grammar.rules.iter().position(|rule| rule.role == Role::Newline)
    }

    pub fn lex(&self, text: &[u8], reading: Reading) -> (Transcript, Demands) {
        let mut run = Run {
            oracle: self,
            text,
            floor: 0,
            has_met_end: false,
            mode: 0,
            stack: Vec::new(),
            previous: None,
            parts: VecDeque::new(),
            empties: Empties::default(),
            lines: Lines::default(),
            transcript: Transcript::default(),
            reach: Cell::new(0),
            demands: Demands::default(),
        };
        let mut pos = 0;
        self.matchers.iter().for_each(|matcher| matcher.has_met_end.set(false));
        while pos < text.len() {
            let start = pos;
            run.reach.set(start);
            let line_end = text[pos..]
                .iter()
                .position(|&byte| byte == b'\n')
                .filter(|_| reading == Reading::ByLines);
            run.text = &text[..line_end.map_or(text.len(), |end| pos + end + 1)];
            run.has_met_end |= text.len() < MARK.len();
            run.parts.retain(|(_, span)| span.start >= pos);
            pos = match run.parts.front() {
                Some(part) if part.1.start == pos => run.take_part(part.clone()),
                _ => run.step(pos),
            };
            if pos > start {
                run.empties.0.clear();
            }
            run.demands.longest = run.demands.longest.max(run.reach.get().max(pos) - start);
            run.demands.retreat = run.demands.retreat.max(run.reach.get().saturating_sub(pos));
            if !run.has_met_end && !self.matchers.iter().any(|matcher| matcher.has_met_end.get()) {
                run.demands.decided_items = run.transcript.events.len();
            }
        }
        while !run.empties.are_circling() && run.next_match(pos).is_ok() {
            run.step(pos);
        }
        let events = &mut run.transcript.events;
        events.extend(run.stack.first().map(|_| (Err(LexError::Incomplete), pos..pos)));
        let newline = self.newline().filter(|_| run.lines.is_held);
        events.extend(newline.map(|rule| (Ok(rule.to_string()), pos..pos)));
        events.extend(run.lines.levels.iter().map(|_| (Ok("Dedent".into()), pos..pos)));
        events.extend(self.grammar.has_end.then(|| (Ok("End".into()), pos..pos)));
        (run.transcript, run.demands)
    }
}

struct Run<'a> {
    oracle: &'a Oracle<'a>,
    text: &'a [u8],
    /// Where the input starts, after a skipped mark.
    floor: usize,
    /// Whether anything has depended on what comes after the text.
    has_met_end: bool,
    mode: usize,
    stack: Vec<usize>,
    /// The rule of the previous token.
    previous: Option<usize>,
    /// What is left of the latest match of a `tokens` rule.
    parts: VecDeque<Part>,
    empties: Empties,
    lines: Lines,
    transcript: Transcript,
    /// How far the current match has read.
    reach: Cell<usize>,
    demands: Demands,
}

impl Run<'_> {
    /// Takes the match or the error at `pos`, or the change of indentation before it. Gives the next offset.
    fn step(&mut self, pos: usize) -> usize {
        self.parts.clear();
        let (grammar, found) = (self.oracle.grammar, self.next_match(pos));
        let is_mark = self.is_at_mark(pos) && found.is_err();
        let is_skipped = is_mark && !grammar.has_unmatched;
        let is_empty = found.is_ok_and(|(_, end)| end == pos);
        let is_circle = is_empty && self.empties.are_circling();
        let is_content = |rule: &Rule| {
            rule.output != Output::Skip
                && !matches!(rule.role, Role::Newline | Role::Trivia | Role::Hidden)
        };
        let counts = found.map_or(!is_skipped, |(rule, _)| {
            is_circle || grammar.rules.get(rule).is_some_and(is_content)
        });
        match found {
            _ if counts && self.is_leading() => self.begin_line(pos),
            _ if is_circle => self.fail(LexError::Unexpected, pos..self.next_boundary(pos)),
            Ok((rule, end)) => {
                let end = match rule {
                    FALLBACK => {
                        self.change_mode(grammar.fallbacks[self.mode]).map(|()| pos).unwrap()
                    }
                    _ => self.act(rule, pos, end),
                };
                self.empties.0.extend(is_empty.then_some(self.stack.len()));
                end
            }
            Err(failure) if is_mark => {
                (self.floor, self.demands.skips_mark) = (MARK.len(), is_skipped);
                if is_skipped {
                    self.floor
                } else {
                    self.recover(pos, failure)
                }
            }
            Err(failure) => self.recover(pos, failure),
        }
    }

    /// Takes a part of a match, or the change of indentation before it. Gives the next offset.
    fn take_part(&mut self, (name, Range { start, mut end }): Part) -> usize {
        let (previous, text) = (self.previous, String::from_utf8_lossy(&self.text[start..end]));
        match name {
            None => {}
            Some("Quiet") => {
                self.lines.admit(Role::Hidden);
                self.report(Ok("Quiet".into()), start..end, true);
                self.previous = previous;
            }
            Some(_) if self.is_leading() => return self.begin_line(start),
            Some("Byte") if self.oracle.grammar.utf8 && text.parse::<u8>().is_err() => {
                self.lines.is_held = true;
                end = self.report(Err(LexError::Rejected), start..end, true);
            }
            Some(name) => {
                self.lines.admit(Role::Content);
                self.report(Ok(name.into()), start..end, true);
            }
        }
        self.lines.pass(&self.text[start..end]);
        end
    }

    /// Whether content would be its line's first.
    fn is_leading(&self) -> bool {
        !self.lines.is_begun && self.oracle.newline().is_some()
    }

    fn is_at_mark(&self, pos: usize) -> bool {
        pos == 0 && self.text.starts_with(MARK)
    }

    fn is_boundary(&self, pos: usize) -> bool {
        !self.oracle.grammar.utf8 || self.text.get(pos).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    fn next_boundary(&self, pos: usize) -> usize {
        (pos + 1..).find(|&pos| self.is_boundary(pos)).unwrap()
    }

    /// Gives the place from which to look for the line's first match again.
    fn begin_line(&mut self, mut pos: usize) -> usize {
        for step in self.lines.begin(self.oracle.grammar) {
            let result = match step {
                Step::Indent => Ok("Indent".into()),
                Step::Dedent => Ok("Dedent".into()),
                Step::Mismatch => Err(LexError::Indentation),
                Step::MixedTabs => Err(LexError::MixedTabs),
            };
            pos = self.report(result, pos..pos, true);
        }
        pos
    }

    fn recover(&mut self, start: usize, failure: Failure) -> usize {
        let mut end = self.next_boundary(start).max(self.floor);
        let Failure::NoMatch { reach, needs_text } = failure else {
            return self.fail(LexError::Unexpected, start..end);
        };
        match self.oracle.grammar.recovery {
            Recovery::Prefix => end = end.max(reach),
            Recovery::Char => {}
            Recovery::Run => {
                while end < self.text.len()
                    && self.longest(end).0.is_none_or(|(_, to)| needs_text && to == end)
                {
                    end = self.next_boundary(end);
                }
                self.has_met_end |= end == self.text.len();
            }
        }
        let kind = if reach > start { LexError::Incomplete } else { LexError::Unexpected };
        self.fail(kind, start..end)
    }

    fn fail(&mut self, kind: LexError, span: Range<usize>) -> usize {
        let result =
            if self.oracle.grammar.has_unmatched { Ok("Unmatched".into()) } else { Err(kind) };
        self.lines.admit(Role::Content);
        self.report(result, span, true)
    }

    /// Gives the item's end, which the error callback moves if the lexer makes the error.
    fn report(
        &mut self,
        result: Result<String, LexError>,
        mut span: Range<usize>,
        is_lexers: bool,
    ) -> usize {
        if result.is_err() && is_lexers && self.oracle.grammar.errors_bump {
            _ = self.close(&mut span.end, None, b"c0");
        }
        self.previous = result.as_ref().ok().and_then(|name| name.parse().ok());
        self.transcript.events.push((result, span.clone()));
        span.end
    }
}
