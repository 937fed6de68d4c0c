//! Which rule matches at an offset.

use std::cmp::Reverse;

use lexer_core::__private::MOST_EMPTIES;

use super::{Failure, Run, FALLBACK};
use crate::spec::{Output, Then};

/// The matches of one rule from some offset.
struct Candidate {
    rule: usize,
    depth: usize,
    ends: Vec<usize>,
    /// How far it could read.
    reach: usize,
}

impl Run<'_> {
    /// The match that counts at `pos`: its rule and its end.
    pub(super) fn next_match(&mut self, pos: usize) -> Result<(usize, usize), Failure> {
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

    /// The winning rule and its end, and how far the rules that it does not stop could read.
    pub(super) fn longest(&self, start: usize) -> (Option<(usize, usize)>, usize) {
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
}
