//! The documented rules of lexing, applied the slow and plain way.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use lexer_core::__private::MOST_EMPTIES;
use lexer_core::LexError;

use crate::forms::{Divider, Empties, Part};
use crate::lines::{Lines, Step};
use crate::matcher::Matcher;
use crate::ranks;
use crate::spec::{Callback, Grammar, Output, Recovery, Role, Rule, Then, OFFSET_SHIFT};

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

/// The matches of one rule from some offset.
struct Candidate {
    rule: usize,
    depth: usize,
    ends: Vec<usize>,
    /// How far it could read.
    reach: usize,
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

    /// The match that counts at `pos`: its rule and its end.
    fn next_match(&mut self, pos: usize) -> Result<(usize, usize), Failure> {
        let (found, reach) = self.longest(pos);
        let (rule, end) = found.ok_or(Failure::NoMatch { reach, needs_text: false })?;
        let refused = Err(Failure::NoMatch { reach, needs_text: true });
        if end > pos {
            return Ok((rule, end));
        } else if !self.is_at_mark(pos) {
            let is_idle = self.only_change(rule) == Some(Then::Pop) && self.stack.is_empty();
            return if is_idle { refused } else { Ok((rule, end)) };
        }
        // Before a mark, empty matches count only if they lead to a rule that takes it.
        let (before, mut next) = ((self.mode, self.stack.clone()), Some((rule, end)));
        let mut result = refused;
        for _ in 0..MOST_EMPTIES {
            match next.and_then(|(rule, _)| self.only_change(rule)) {
                Some(Then::Pop) if self.stack.is_empty() => break,
                Some(change @ (Then::Begin(_) | Then::Pop)) => self.change_mode(change).unwrap(),
                _ => break,
            }
            (next, result) = (self.longest(0).0, Err(Failure::MarkAlone));
            if next.is_some_and(|(_, end)| end > 0) {
                result = Ok((rule, 0));
                break;
            }
        }
        (self.mode, self.stack) = before;
        result
    }

    /// The change of mode of `rule`, unless it has several.
    fn only_change(&self, rule: usize) -> Option<Then> {
        match self.oracle.grammar.rules.get(rule) {
            Some(rule) => (rule.then_also == [Then::Stay; 2]).then_some(rule.then),
            None => Some(self.oracle.grammar.fallbacks[self.mode]),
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

    /// The winning rule and its end, and how far the rules that it does not stop could read.
    fn longest(&self, start: usize) -> (Option<(usize, usize)>, usize) {
        let grammar = self.oracle.grammar;
        let priority = |rule: usize, end: usize| self.oracle.priority(rule, &self.text[start..end]);
        let has_context = |rule: &usize| grammar.rules[*rule].followed_by.is_some();
        let is_opener = |rule: usize| grammar.rules[rule].closer.is_some() && !grammar.first_wins;
        // A rule can be stopped only by those before it in this order.
        let mut order = Vec::from_iter(0..grammar.rules.len());
        order.sort_by_key(|rule| (!is_opener(*rule), has_context(rule)));
        let mut all: Vec<Candidate> = Vec::new();
        for rule in order {
            let matches =
                || all.iter().flat_map(|other| other.ends.iter().map(|&end| (other.rule, end)));
            let stops_head = |&(other, end): &(usize, usize)| {
                has_context(&rule)
                    && !has_context(&other)
                    && !grammar.by_order
                    && priority(other, end) > priority(rule, end)
            };
            let stops =
                Vec::from_iter(matches().filter(stops_head).map(|(_, end)| end - self.floor));
            let Some(mut candidate) = self.candidate(rule, start, &stops) else {
                continue;
            };
            candidate.ends.retain(|&end| {
                is_opener(rule)
                    || !matches().any(|(other, at)| {
                        is_opener(other) && at <= end && priority(other, at) >= priority(rule, end)
                    })
            });
            all.push(candidate);
        }
        self.reach.set(all.iter().map(|one| one.reach).fold(self.reach.get(), usize::max));
        let falls_back = (grammar.fallbacks[self.mode] != Then::Stay).then_some((FALLBACK, start));
        let winner = self.winner(start, all.iter().filter(|one| !one.ends.is_empty()).collect());
        let place = |one: &Candidate| {
            (grammar.rules[one.rule].priority.unwrap_or(0), one.depth, Reverse(one.rule))
        };
        let stopper = all
            .iter()
            .find(|one| grammar.first_wins && winner.is_some_and(|(rule, _)| rule == one.rule));
        let reading = all.iter().filter(|one| Some(place(one)) >= stopper.map(place));
        let reach = reading.map(|one| one.reach).fold(start, usize::max);
        (winner.or(falls_back), (start..=reach).rfind(|&pos| self.is_boundary(pos)).unwrap())
    }

    /// The matches of the rule with this `index`, if it applies.
    fn candidate(&self, index: usize, start: usize, stops: &[usize]) -> Option<Candidate> {
        let (grammar, matcher) = (self.oracle.grammar, &self.oracle.matchers[index]);
        let (rule, lineage) = (&grammar.rules[index], |mode| {
            std::iter::successors(Some(mode), |&mode| grammar.parents[mode])
        });
        let owner = lineage(self.mode).find(|mode| rule.modes >> mode & 1 == 1)?;
        let is_after = |rules: [usize; 2]| self.previous.is_some_and(|rule| rules.contains(&rule));
        rule.after.is_none_or(|(is_wanted, rules)| is_after(rules) == is_wanted).then_some(())?;
        let walk = matcher.walk(&self.text[self.floor..], start - self.floor, stops);
        if rule.until.or(rule.followed_by).or(rule.not_followed_by).is_some()
            || rule.pattern.contains("(?=")
            || rule.pattern.contains("(?!")
        {
            self.reach.set(self.reach.get().max(self.floor + matcher.extent.get()));
        }
        Some(Candidate {
            rule: index,
            reach: self.floor + walk.reach,
            depth: lineage(owner).count(),
            ends: walk.ends.iter().map(|end| self.floor + end).collect(),
        })
    }

    /// The rule that wins among `all`, and its end.
    fn winner(&self, start: usize, mut all: Vec<&Candidate>) -> Option<(usize, usize)> {
        let (oracle, grammar) = (self.oracle, self.oracle.grammar);
        let end = |candidate: &Candidate| candidate.ends[candidate.ends.len() - 1];
        let longest = all.iter().copied().map(end).max()?;
        all.retain(|candidate| grammar.first_wins || end(candidate) == longest);
        let is_scored = !grammar.by_order && !grammar.first_wins;
        let rank = |one: &Candidate| {
            let kind =
                if oracle.matchers[one.rule].has_tests || grammar.rules[one.rule].after.is_some() {
                    2
                } else {
                    oracle.lists[one.rule].into()
                };
            (
                oracle.priority(one.rule, &self.text[start..end(one)]),
                one.depth,
                kind * u8::from(is_scored),
            )
        };
        let is_preferred = |one: &Candidate| {
            let rule = &grammar.rules[one.rule];
            rule.output != Output::Reject || rule.priority.is_some() || grammar.first_wins
        };
        let key = |one: &&Candidate| (is_preferred(one), rank(one), Reverse(one.rule));
        let mut winner = all.iter().copied().max_by_key(key)?;
        loop {
            let is_narrower = |other: &&Candidate| {
                (is_scored || !is_preferred(other))
                    && other.rule != winner.rule
                    && rank(other) >= rank(winner)
                    && oracle.is_narrower([other.rule, winner.rule])
            };
            match all.iter().copied().filter(is_narrower).max_by_key(key) {
                Some(narrower) => winner = narrower,
                None => return Some((winner.rule, end(winner))),
            }
        }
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

    fn act(&mut self, index: usize, mut start: usize, matched: usize) -> usize {
        let rule = &self.oracle.grammar.rules[index];
        let (floor, grammar) = (self.floor, self.oracle.grammar);
        let mut end = floor
            + self.oracle.matchers[index].head_end(
                &self.text[floor..],
                start - floor,
                matched - floor,
            );
        let mut result = Ok(true);
        if rule.closer.is_some() {
            let matcher = &self.oracle.matchers[index];
            let closed = matcher.closer_end(&self.text[floor..], start - floor, end - floor);
            end = closed.map_or(self.text.len(), |closed| floor + closed);
            result = closed.map(|_| true).ok_or(LexError::Incomplete);
            // Only a closer with a bracket reads more than a character and a test past its end.
            let is_long = rule.closer.is_some_and(|closer| closer.contains("[^)]"));
            self.has_met_end |= is_long || end + 8 > self.text.len();
            if is_long {
                self.reach.set(self.text.len());
            }
        }
        if rule.takes {
            let count = (end - start) % 5;
            self.has_met_end |= end + count >= self.text.len();
            (end, result) = match end + count {
                _ if count == 4 => (end, Err(LexError::Rejected)),
                far if far > self.text.len() => (self.text.len(), Err(LexError::Incomplete)),
                far if !self.is_boundary(far) => (end, Err(LexError::Rejected)),
                far => (far, result),
            };
        }
        let (has_body, whole) = (result.is_ok(), end);
        let result = result.and_then(|_| self.apply(rule, &mut start, &mut end));
        if let (Some(divider), Ok(_)) = (&self.oracle.dividers[index], result) {
            self.parts = divider.parts(self.text, start..end);
            return start;
        }
        self.demands.given_back = self.demands.given_back.max(whole.saturating_sub(end));
        let (mut name, mut role, previous) = (index.to_string(), rule.role, self.previous);
        if rule.callback == Callback::Promote && result.is_ok() && (end - start) % 2 == 1 {
            (name, role) = ("Promoted".into(), Role::Content);
            // An error's callback may take the text.
            match self.is_leading().then(|| self.begin_line(start)) {
                Some(pos) if pos > start => return pos,
                _ => {}
            }
        }
        match result {
            Ok(true) if self.lines.admit(role) => _ = self.report(Ok(name), start..end, true),
            Ok(true) if grammar.has_otherwise && start < end => {
                _ = self.report(Ok("Nl".into()), start..end, true)
            }
            Ok(_) => {}
            Err(error) => {
                self.lines.is_held = true;
                let is_callbacks = error == LexError::Incomplete
                    || error == LexError::Rejected && rule.callback != Callback::Absent;
                end = self.report(Err(error), start..end, !is_callbacks || !has_body);
            }
        }
        if (result, role) == (Ok(true), Role::Hidden) {
            self.previous = previous;
        }
        match (result, role) {
            (Ok(true), Role::Newline) => self.lines.pass_newline(&self.text[start..end]),
            _ if rule.joins_lines => self.lines.join(),
            _ => self.lines.pass(&self.text[start..end]),
        }
        end
    }

    /// Whether the match gives a token.
    fn apply(&mut self, rule: &Rule, moved: &mut usize, end: &mut usize) -> Result<bool, LexError> {
        let start = *moved;
        let length = (start..*end).filter(|&pos| self.is_boundary(pos)).count();
        if rule.max_len.is_some_and(|limit| length > limit) {
            return self.change_modes(rule).and(Err(LexError::TooLong));
        }
        if rule.output == Output::Reject {
            self.change_modes(rule)?;
        }
        self.transcript.extras += usize::from(rule.callback != Callback::Absent);
        match rule.callback {
            Callback::KeepFirst => *end = self.next_boundary(start),
            Callback::BumpPast => self.close(end, None, b"c0")?,
            Callback::BumpNested => self.close(end, Some(b"ab"), b"b")?,
            Callback::BumpLetter => {
                self.has_met_end |= *end == self.text.len();
                *end += usize::from(self.text.get(*end) == Some(&b'a'));
            }
            Callback::Delegate => *end = self.aside(*end),
            Callback::Peek => (self.has_met_end, self.demands.has_peeked) = (true, true),
            Callback::Offset => self.transcript.extras += start << OFFSET_SHIFT,
            Callback::SwitchAndBump | Callback::Switch => {
                for _ in 0..2 {
                    self.mode = self.stack.pop().unwrap_or(self.mode);
                }
                self.stack.push(self.mode);
                self.mode = self.oracle.grammar.mode_count - 1;
                if rule.callback == Callback::SwitchAndBump {
                    self.close(end, None, b"c0")?;
                }
            }
            Callback::Morph | Callback::MorphAndLex => {
                self.previous = None;
                if rule.callback == Callback::MorphAndLex {
                    (*moved, *end) = (*end, self.aside(*end));
                }
            }
            Callback::Absent | Callback::SkipEven | Callback::Groups | Callback::Promote => {}
        }
        if rule.output == Output::Reject {
            return Err(LexError::Rejected);
        }
        self.change_modes(rule)?;
        let is_filtered = rule.callback == Callback::SkipEven && (*end - start).is_multiple_of(2);
        Ok(rule.output != Output::Skip && !is_filtered)
    }

    /// Makes all the changes of `rule`, or none.
    fn change_modes(&mut self, rule: &Rule) -> Result<(), LexError> {
        let before = (self.mode, self.stack.clone());
        let result = [rule.then]
            .into_iter()
            .chain(rule.then_also)
            .try_for_each(|change| self.change_mode(change));
        result.inspect_err(|_| (self.mode, self.stack) = before)
    }

    fn change_mode(&mut self, change: Then) -> Result<(), LexError> {
        match change {
            Then::PushCurrent => return self.change_mode(Then::Push(self.mode)),
            Then::Stay => {}
            Then::Begin(mode) => self.mode = mode,
            Then::Push(_) if self.stack.len() == self.oracle.grammar.mode_depth => {
                return Err(LexError::TooDeep)
            }
            Then::Push(mode) => self.stack.push(std::mem::replace(&mut self.mode, mode)),
            Then::Pop => self.mode = self.stack.pop().unwrap_or(self.mode),
        }
        Ok(())
    }

    /// The end of the token of `Aside` at `start`.
    fn aside(&mut self, start: usize) -> usize {
        let letters = self.text[start..].iter().take_while(|byte| b"abc".contains(byte));
        let end = self.next_boundary(start).max(start + letters.count()).min(self.text.len());
        self.has_met_end |= end == self.text.len();
        end
    }

    fn close(
        &mut self,
        end: &mut usize,
        open: Option<&[u8]>,
        close: &[u8],
    ) -> Result<(), LexError> {
        let mut depth = 1;
        while depth > 0 {
            let rest = &self.text[*end..];
            self.has_met_end |= rest.len() < 2;
            let (change, length) = match open.filter(|open| rest.starts_with(open)) {
                _ if rest.is_empty() => return Err(LexError::Incomplete),
                Some(open) => (1, open.len()),
                None if rest.starts_with(close) => (-1, close.len()),
                None => (0, 1),
            };
            depth += change;
            *end += length;
        }
        Ok(())
    }
}
