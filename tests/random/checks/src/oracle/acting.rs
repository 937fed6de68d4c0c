//! What a match leads to: its body, its callback and its change of mode.

use lexer_core::LexError;

use super::Run;
use crate::spec::{Callback, Output, Role, Rule, Then, OFFSET_SHIFT};

impl Run<'_> {
    pub(super) fn act(&mut self, index: usize, mut start: usize, matched: usize) -> usize {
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

    pub(super) fn change_mode(&mut self, change: Then) -> Result<(), LexError> {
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

    pub(super) fn close(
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
