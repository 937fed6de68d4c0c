//! The documented rules of lexing, applied the slow and plain way.

use std::cell::Cell;
use std::ops::Range;

use lexer_core::LexError;

use crate::lines::{Lines, Step};
use crate::matcher::Matcher;
use crate::spec::{Callback, Grammar, Output, Recovery, Role, Rule, Then};

/// A token's name or an error, and its span.
pub type Event = (Result<String, LexError>, Range<usize>);

/// All that lexing a text gives.
#[derive(Debug, Default, PartialEq)]
pub struct Transcript {
    pub events: Vec<Event>,
    pub callbacks: usize,
}

/// What time and memory may depend on, besides the length of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Demands {
    /// The most bytes that one match needed, with those read past it.
    pub longest: usize,
    /// The most bytes of one match that a context or `keep` gave back.
    pub given_back: usize,
    pub has_morphed: bool,
}

pub struct Oracle<'g> {
    grammar: &'g Grammar,
    matchers: Vec<Matcher>,
}

impl<'g> Oracle<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            matchers: grammar.rules.iter().map(|rule| Matcher::new(rule, grammar.utf8)).collect(),
        }
    }

    fn newline(&self) -> Option<usize> {
        self.grammar.rules.iter().position(|rule| rule.role == Role::Newline)
    }

    pub fn lex(&self, text: &[u8]) -> (Transcript, Demands) {
        let mut run = Run {
            oracle: self,
            text,
            mode: 0,
            stack: Vec::new(),
            previous: None,
            lines: Lines::default(),
            transcript: Transcript::default(),
            reach: Cell::new(0),
            demands: Demands::default(),
        };
        let mut pos = 0;
        while pos < text.len() {
            let start = pos;
            run.reach.set(start);
            let is_mark =
                pos == 0 && text.starts_with(b"\xEF\xBB\xBF") && !self.grammar.has_unmatched;
            let found = run.longest(pos);
            let counts = found.map_or(!is_mark, |(rule, _)| {
                let rule = &self.grammar.rules[rule];
                rule.output != Output::Skip && !matches!(rule.role, Role::Newline | Role::Trivia)
            });
            pos = match found {
                _ if counts && !run.lines.is_begun && self.newline().is_some() => {
                    run.begin_line(pos)
                }
                Ok((rule, end)) => run.act(rule, pos, end),
                Err(_) if is_mark => 3,
                Err(reach) => run.recover(pos, reach),
            };
            run.demands.longest = run.demands.longest.max(run.reach.get().max(pos) - start);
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
    mode: usize,
    stack: Vec<usize>,
    /// The rule of the previous token.
    previous: Option<usize>,
    lines: Lines,
    transcript: Transcript,
    /// How far the current match has read.
    reach: Cell<usize>,
    demands: Demands,
}

impl Run<'_> {
    fn is_boundary(&self, pos: usize) -> bool {
        !self.oracle.grammar.utf8 || self.text.get(pos).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    fn next_boundary(&self, pos: usize) -> usize {
        (pos + 1..).find(|&pos| self.is_boundary(pos)).unwrap()
    }

    /// The winning rule and its end, or else how far the rules could read.
    fn longest(&self, start: usize) -> Result<(usize, usize), usize> {
        let Oracle { grammar, matchers } = self.oracle;
        let (mut best, mut reach) = (None, start);
        for (index, (rule, matcher)) in grammar.rules.iter().zip(matchers).enumerate() {
            let lineage = |mode| std::iter::successors(Some(mode), |&mode| grammar.parents[mode]);
            let Some(owner) = lineage(self.mode).find(|mode| rule.modes >> mode & 1 == 1) else {
                continue;
            };
            let is_after =
                |rules: [usize; 2]| self.previous.is_some_and(|rule| rules.contains(&rule));
            if rule.after.is_some_and(|(is_wanted, rules)| is_after(rules) != is_wanted) {
                continue;
            }
            let walk = matcher.walk(self.text, start);
            reach = reach.max(walk.reach);
            let (score, kind) = match grammar.by_order {
                true => (0, (false, false)),
                false => {
                    (2 * rule.shortest, (matcher.has_looks, rule.literal && !matcher.has_looks))
                }
            };
            let kind = (lineage(owner).count(), kind);
            let rank = |&end| (end, rule.priority.unwrap_or(score), kind, std::cmp::Reverse(index));
            best = best.max(walk.ends.last().map(rank));
        }
        self.reach.set(self.reach.get().max(reach));
        let reach = (start..=reach).rfind(|&pos| self.is_boundary(pos)).unwrap();
        best.map(|(end, _, _, index)| (index.0, end)).ok_or(reach)
    }

    /// Gives the place from which to look for the line's first match again.
    fn begin_line(&mut self, mut pos: usize) -> usize {
        for step in self.lines.begin(self.oracle.grammar.tab_width) {
            let result = match step {
                Step::Indent => Ok("Indent".into()),
                Step::Dedent => Ok("Dedent".into()),
                Step::Mismatch => Err(LexError::Indentation),
            };
            pos = self.report(result, pos..pos, true);
        }
        pos
    }

    fn recover(&mut self, start: usize, reach: usize) -> usize {
        let grammar = self.oracle.grammar;
        let mut end = self.next_boundary(start);
        match grammar.recovery {
            Recovery::Prefix => end = end.max(reach),
            Recovery::Char => {}
            Recovery::Run => {
                while end < self.text.len() && self.longest(end).is_err() {
                    end = self.next_boundary(end);
                }
            }
        }
        let kind = if reach > start { LexError::Incomplete } else { LexError::Unexpected };
        let result = if grammar.has_unmatched { Ok("Unmatched".into()) } else { Err(kind) };
        self.lines.admit(Role::Content);
        self.report(result, start..end, true)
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
        let mut end = self.oracle.matchers[index].head_end(self.text, start, matched);
        let result = self.apply(rule, &mut start, &mut end);
        self.demands.given_back = self.demands.given_back.max(matched.saturating_sub(end));
        let is_given = match result {
            Ok(is_token) => is_token && self.lines.admit(rule.role),
            Err(_) => !self.lines.is_begun || self.lines.admit(Role::Content),
        };
        if is_given {
            let is_lexers = result != Err(LexError::Incomplete);
            end = self.report(result.map(|_| index.to_string()), start..end, is_lexers);
        }
        self.lines.pass(&self.text[start..end]);
        end
    }

    /// Whether the match gives a token.
    fn apply(&mut self, rule: &Rule, moved: &mut usize, end: &mut usize) -> Result<bool, LexError> {
        let start = *moved;
        let length = (start..*end).filter(|&pos| self.is_boundary(pos)).count();
        if rule.max_len.is_some_and(|limit| length > limit) {
            return Err(LexError::TooLong);
        }
        self.transcript.callbacks += usize::from(rule.callback != Callback::Absent);
        match rule.callback {
            Callback::KeepFirst => *end = self.next_boundary(start),
            Callback::BumpPast => self.close(end, None, b"c0")?,
            Callback::BumpNested => self.close(end, Some(b"ab"), b"b")?,
            Callback::BumpLetter => *end += usize::from(self.text.get(*end) == Some(&b'a')),
            Callback::SwitchAndBump => {
                for _ in 0..2 {
                    self.mode = self.stack.pop().unwrap_or(self.mode);
                }
                self.stack.push(self.mode);
                self.mode = self.oracle.grammar.mode_count - 1;
                self.close(end, None, b"c0")?;
            }
            Callback::Morph | Callback::MorphAndLex => {
                (self.mode, self.stack, self.demands.has_morphed) = (0, Vec::new(), true);
                (self.previous, self.lines) = (None, Lines::default());
                if rule.callback == Callback::MorphAndLex {
                    let letters = self.text[*end..].iter().take_while(|b| b"abc".contains(b));
                    *moved = *end;
                    *end =
                        self.next_boundary(*end).max(*end + letters.count()).min(self.text.len());
                }
            }
            Callback::Absent | Callback::SkipEven | Callback::Groups => {}
        }
        match rule.then {
            Then::Stay => {}
            Then::Begin(mode) => self.mode = mode,
            Then::Push(_) if self.stack.len() == self.oracle.grammar.mode_depth => {
                return Err(LexError::TooDeep)
            }
            Then::Push(mode) => self.stack.push(std::mem::replace(&mut self.mode, mode)),
            Then::Pop => self.mode = self.stack.pop().unwrap_or(self.mode),
        }
        let is_filtered = rule.callback == Callback::SkipEven && (*end - start).is_multiple_of(2);
        Ok(rule.output != Output::Skip && !is_filtered)
    }

    fn close(&self, end: &mut usize, open: Option<&[u8]>, close: &[u8]) -> Result<(), LexError> {
        let mut depth = 1;
        while depth > 0 {
            let rest = &self.text[*end..];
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
