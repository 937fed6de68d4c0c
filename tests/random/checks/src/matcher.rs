//! One rule, matched by walking regex-automata's Thompson NFA.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM, State, NFA};
use regex_automata::util::{look::Look, primitives::StateID, syntax};
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{self, Hir, HirKind};

use crate::spec::{without_look_arounds, Grammar, Rule, LOOK_AROUNDS};

/// A test that no pattern has. It stands where a way enters a lazy repeat.
pub const ENTERS_LAZY: Look = Look::WordEndHalfAscii;

/// Which of the less preferred threads a match ends.
#[derive(Clone, Copy, PartialEq)]
enum Ends {
    None,
    Lazy,
    All,
}

#[derive(Clone, Copy)]
struct Thread {
    state: StateID,
    is_lazy: bool,
    is_in_context: bool,
}

/// A pattern, with the most bytes that it can match.
type Bounded = (NFA, usize);

/// What a pattern does from some offset.
#[derive(Default)]
pub struct Walk {
    /// Where its matches end, in order.
    pub ends: Vec<usize>,
    /// How far it reads.
    pub reach: usize,
}

pub struct Matcher {
    /// The pattern, what `until` adds, and the context. Empty groups mark the places for tests.
    pub whole: NFA,
    head: NFA,
    /// The head, with the context as a look-ahead.
    peeking: NFA,
    context: NFA,
    forbidden: Option<NFA>,
    delimiter: Option<NFA>,
    /// Left contexts, each with whether it is wanted.
    behind: Vec<(bool, Bounded)>,
    /// The pattern inside each of `LOOK_AROUNDS`. Empty if the rule has none of them.
    look_arounds: Vec<Bounded>,
    closer: Option<&'static str>,
    /// The pattern of `nested`, and its closer.
    nesting: Option<[NFA; 2]>,
    /// The closer for each captured text so far.
    closers: RefCell<HashMap<String, PikeVM>>,
    is_utf8: bool,
    ends: Ends,
    keeps_empty: bool,
    /// The context always has one length.
    is_context_fixed: bool,
    pub has_tests: bool,
    /// Whether it has needed to know what comes after the text.
    pub has_met_end: Cell<bool>,
    /// How far the latest walk has read, with its tests.
    pub extent: Cell<usize>,
}

impl Matcher {
    pub fn new(rule: &Rule, &Grammar { utf8: is_utf8, first_wins, .. }: &Grammar) -> Self {
        let syntax = syntax::Config::new().utf8(false).case_insensitive(rule.ignore_case);
        let compile = |pattern: &str| {
            let config = thompson::Config::new().utf8(false);
            let hir = syntax::parse_with(&without_look_arounds(pattern), &syntax).unwrap();
            NFA::compiler()
                .configure(config)
                .build_from_hir(&if first_wins { hir } else { with_lazy_marks(hir) })
                .unwrap()
        };
        let bounded = |pattern: &str| {
            let hir = syntax::parse_with(&without_look_arounds(pattern), &syntax).unwrap();
            (compile(pattern), hir.properties().maximum_len().unwrap_or(usize::MAX))
        };
        let has_look_around =
            |text: &&str| !rule.literal && LOOK_AROUNDS.iter().any(|look| text.contains(look));
        let contexts = [
            rule.until,
            rule.followed_by,
            rule.not_followed_by,
            rule.preceded_by,
            rule.not_preceded_by,
        ];
        let looks_around = has_look_around(&rule.pattern)
            || contexts.iter().flatten().any(|text| without_look_arounds(text) != *text);
        let inside = |look: &&str| {
            bounded(&look[if look.starts_with("(?<") { 4 } else { 3 }..look.len() - 1])
        };
        let head =
            if rule.literal { regex_syntax::escape(rule.pattern) } else { rule.pattern.into() };
        let context = rule.followed_by.unwrap_or_default();
        let tail = rule.until.map_or(String::new(), |_| {
            let (any, least) =
                (if is_utf8 { "(?s:.)" } else { "(?s-u:.)" }, u8::from(head.is_empty()));
            let end = rule.followed_by.or(rule.not_followed_by).map_or("", |_| "(?<stop>)");
            format!("(?:(?<step>){any}){{{least},}}{end}")
        });
        let head = format!("(?:{head}){tail}(?<end>)");
        let peeking = format!("{head}{}", rule.followed_by.map_or("", |_| "(?<peek>)"));
        let whole =
            if first_wins { peeking.clone() } else { format!("{head}(?<context>)(?:{context})") };
        let head = compile(&head);
        Self {
            ends: if first_wins { Ends::All } else { Ends::Lazy },
            is_context_fixed: length(
                &syntax::parse_with(&without_look_arounds(context), &syntax).unwrap(),
                is_utf8,
            )
            .is_some(),
            peeking: compile(&peeking),
            has_met_end: Cell::new(false),
            extent: Cell::new(0),
            delimiter: rule.until.map(compile),
            look_arounds: LOOK_AROUNDS.iter().filter(|_| looks_around).map(inside).collect(),
            closer: rule.closer,
            nesting: rule.nested.zip(rule.closer).map(|(open, close)| [open, close].map(compile)),
            closers: RefCell::default(),
            has_tests: looks_around
                || !head.look_set_any().remove(ENTERS_LAZY).is_empty()
                || rule.followed_by.or(rule.not_followed_by).is_some()
                || rule.preceded_by.or(rule.not_preceded_by).is_some()
                || rule.until.is_some(),
            behind: [(true, rule.preceded_by), (false, rule.not_preceded_by)]
                .into_iter()
                .filter_map(|(is_wanted, context)| Some((is_wanted, bounded(context?))))
                .collect(),
            is_utf8,
            keeps_empty: rule.keeps_empty(),
            whole: compile(&whole),
            head,
            context: compile(context),
            forbidden: rule.not_followed_by.map(compile),
        }
    }

    /// A head that ends at one of `stops` ends all threads in the context.
    pub fn walk(&self, text: &[u8], start: usize, stops: &[usize]) -> Walk {
        if self
            .behind
            .iter()
            .any(|(is_wanted, left)| self.precedes(left, text, start) != *is_wanted)
        {
            self.extent.set(start);
            return Walk { reach: start, ..Walk::default() };
        }
        self.extent.set(start);
        let walk = self.run(&self.whole, text, start, self.ends, stops);
        if self.ends == Ends::All
            && !self.has_tests
            && !walk.ends.is_empty()
            && (self.keeps_empty || !self.whole.has_empty())
        {
            let engine = PikeVM::new_from_nfa(self.whole.clone()).unwrap();
            let input = Input::new(text).range(start..).anchored(Anchored::Yes);
            let found = engine.find(&mut engine.create_cache(), input).map(|found| found.end());
            assert_eq!(
                walk.ends.last().copied(),
                found,
                "the oracle must agree with the regex engine"
            );
        }
        walk
    }

    fn precedes(&self, (nfa, longest): &Bounded, text: &[u8], pos: usize) -> bool {
        // The lexer reads a left context backwards, and so meets a look-ahead or an anchor in it first.
        let has_tests =
            !self.look_arounds.is_empty() || !self.is_utf8 && !nfa.look_set_any().is_empty();
        let may_wait = has_tests && pos + 8 > text.len();
        self.has_met_end.set(self.has_met_end.get() || may_wait);
        let is_boundary = |&from: &usize| !self.is_utf8 || text[from] & 0xC0 != 0x80;
        let mut froms = (pos.saturating_sub(*longest)..pos).filter(is_boundary);
        froms.any(|from| self.simulate(nfa, text, from).ends.contains(&pos))
    }

    /// Whether the look-around holds at `pos` whose group has this name, without its `look`.
    fn looks_around(&self, name: &str, text: &[u8], pos: usize) -> bool {
        let index: usize = name.split('_').next().unwrap().parse().unwrap();
        let (look, inside) = (LOOK_AROUNDS[index], &self.look_arounds[index]);
        let matches = match look.starts_with("(?<") {
            true => self.precedes(inside, text, pos),
            false => !self.simulate(&inside.0, text, pos).ends.is_empty(),
        };
        matches != look[..4].trim_start_matches("(?").trim_start_matches('<').starts_with('!')
    }

    /// The end of the closer after the opener at `start..end`, if it ever comes.
    pub fn closer_end(&self, text: &[u8], start: usize, end: usize) -> Option<usize> {
        if let Some(nesting) = &self.nesting {
            return self.nested_end(nesting, text, end);
        }
        let engine = PikeVM::new_from_nfa(self.head.clone()).unwrap();
        let (input, mut groups) = (Input::new(text).range(start..end), engine.create_captures());
        engine.search(&mut engine.create_cache(), &input.anchored(Anchored::Yes), &mut groups);
        let captured = groups.get_group_by_name("k").map_or(&[][..], |span| &text[span]);
        let captured = regex_syntax::escape(std::str::from_utf8(captured).unwrap());
        let pattern = self.closer?.replace(r"\k<k>", &format!("(?:{captured})"));
        let pattern = pattern.replace("(?i:", "(?i-u:");
        let mut closers = self.closers.borrow_mut();
        let engine =
            closers.entry(pattern).or_insert_with_key(|pattern| PikeVM::new(pattern).unwrap());
        engine
            .find(&mut engine.create_cache(), Input::new(text).range(end..))
            .map(|found| found.end())
    }

    fn nested_end(&self, nesting: &[NFA; 2], text: &[u8], mut pos: usize) -> Option<usize> {
        let mut depth = 1;
        while depth > 0 {
            text.get(pos)?;
            (pos, depth) =
                match nesting.each_ref().map(|nfa| self.simulate(nfa, text, pos).ends.pop()) {
                    [opened, Some(end)] if Some(end) >= opened => (end, depth - 1),
                    [Some(end), _] => (end, depth + 1),
                    _ => (pos + 1, depth),
                };
        }
        Some(pos)
    }

    /// The end of the head in a match at `start..end`: the longest, or the preferred, after which the context matches.
    pub fn head_end(&self, text: &[u8], start: usize, end: usize) -> usize {
        if self.ends == Ends::All {
            end
        } else if self.is_context_fixed {
            (start..=end)
                .rfind(|&head| self.simulate(&self.context, text, head).ends.contains(&end))
                .unwrap()
        } else {
            self.run(&self.peeking, text, start, self.ends, &[]).ends.pop().unwrap()
        }
    }

    fn simulate(&self, nfa: &NFA, text: &[u8], start: usize) -> Walk {
        self.run(nfa, text, start, Ends::None, &[])
    }

    /// Threads are kept in order of preference.
    fn run(&self, nfa: &NFA, text: &[u8], start: usize, ends: Ends, stops: &[usize]) -> Walk {
        let mut walk = Walk::default();
        let mut threads = vec![Thread {
            state: nfa.start_anchored(),
            is_lazy: ends == Ends::All,
            is_in_context: false,
        }];
        for pos in start..=text.len() {
            walk.reach = pos;
            self.extent.set(self.extent.get().max(pos));
            let mut pending: Vec<Thread> = threads.drain(..).rev().collect();
            let (mut seen, mut has_matched, mut is_stopped) =
                (vec![[false; 2]; nfa.states().len()], false, false);
            while let Some(thread) = pending.pop() {
                if std::mem::replace(&mut seen[thread.state][usize::from(thread.is_lazy)], true)
                    || has_matched && thread.is_lazy
                {
                    continue;
                }
                let (state, on) =
                    (nfa.state(thread.state), |state: StateID| Thread { state, ..thread });
                let reads = matches!(
                    state,
                    State::ByteRange { .. } | State::Sparse(_) | State::Dense(_) | State::Fail
                );
                // In bytes, a test may need all of a character.
                let looks = matches!(state, State::Look { look, .. } if *look != ENTERS_LAZY)
                    && pos
                        + if self.is_utf8 { usize::from(text.get(pos) == Some(&b'\r')) } else { 3 }
                        >= text.len();
                self.has_met_end.set(self.has_met_end.get() || looks || reads && pos == text.len());
                match state {
                    State::ByteRange { trans } => {
                        threads.extend(trans.matches(text, pos).then_some(on(trans.next)))
                    }
                    State::Sparse(transitions) => {
                        threads.extend(transitions.matches(text, pos).map(on))
                    }
                    State::Dense(transitions) => {
                        threads.extend(transitions.matches(text, pos).map(on))
                    }
                    State::Look { look: ENTERS_LAZY, next } => {
                        pending.push(Thread { is_lazy: ends != Ends::None, ..on(*next) })
                    }
                    State::Look { look, next } => {
                        let is_before_crlf =
                            *look == Look::EndLF && text[pos..].starts_with(b"\r\n");
                        let holds = is_before_crlf || nfa.look_matcher().matches(*look, text, pos);
                        pending.extend(holds.then_some(on(*next)));
                    }
                    State::Union { alternates } => {
                        pending.extend(alternates.iter().rev().copied().map(on))
                    }
                    State::BinaryUnion { alt1, alt2 } => pending.extend([*alt2, *alt1].map(on)),
                    State::Capture { next, pattern_id, group_index, .. } => {
                        let follows = |context: &Option<NFA>| {
                            context
                                .as_ref()
                                .is_some_and(|nfa| !self.simulate(nfa, text, pos).ends.is_empty())
                        };
                        pending.extend(
                            match nfa.group_info().to_name(*pattern_id, group_index.as_usize()) {
                                Some("step") => (!follows(&self.delimiter)).then_some(on(*next)),
                                Some("stop") => (follows(&self.delimiter) || pos == text.len())
                                    .then_some(on(*next)),
                                Some("end") => (!follows(&self.forbidden)).then_some(on(*next)),
                                Some("peek") => {
                                    (!self.simulate(&self.context, text, pos).ends.is_empty())
                                        .then_some(on(*next))
                                }
                                Some("context") => {
                                    is_stopped = stops.contains(&pos);
                                    Some(Thread { is_in_context: true, ..on(*next) })
                                }
                                Some(name) if name.starts_with("look") => {
                                    self.looks_around(&name[4..], text, pos).then_some(on(*next))
                                }
                                _ => Some(on(*next)),
                            },
                        );
                    }
                    State::Fail => {}
                    State::Match { .. } => {
                        has_matched |=
                            pos > start || self.keeps_empty || !std::ptr::eq(nfa, &self.whole)
                    }
                }
            }
            walk.ends.extend((has_matched && !is_stopped).then_some(pos));
            threads.retain(|thread| !(is_stopped && thread.is_in_context));
            if threads.is_empty() {
                break;
            }
        }
        walk
    }
}

/// `hir` with `ENTERS_LAZY` before the first choice of each lazy repeat.
fn with_lazy_marks(hir: Hir) -> Hir {
    match hir.into_kind() {
        HirKind::Concat(parts) => Hir::concat(parts.into_iter().map(with_lazy_marks).collect()),
        HirKind::Alternation(parts) => {
            Hir::alternation(parts.into_iter().map(with_lazy_marks).collect())
        }
        HirKind::Capture(group) => {
            Hir::capture(hir::Capture { sub: with_lazy_marks(*group.sub).into(), ..group })
        }
        HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
            let sub = with_lazy_marks(*sub);
            let repeat = |min, max| {
                Hir::repetition(hir::Repetition { min, max, greedy, sub: sub.clone().into() })
            };
            match greedy || max == Some(min) {
                true => repeat(min, max),
                false => Hir::concat(vec![
                    repeat(min, Some(min)),
                    Hir::look(hir::Look::WordEndHalfAscii),
                    repeat(0, max.map(|max| max - min)),
                ]),
            }
        }
        HirKind::Empty => Hir::empty(),
        HirKind::Literal(literal) => Hir::literal(literal.0),
        HirKind::Class(class) => Hir::class(class),
        HirKind::Look(look) => Hir::look(look),
    }
}

/// The symbols in each match of `hir`, if all have the same number.
fn length(hir: &Hir, is_utf8: bool) -> Option<usize> {
    let mut lengths = hir.kind().subs().iter().map(|part| length(part, is_utf8));
    match hir.kind() {
        _ if !is_utf8 => hir
            .properties()
            .minimum_len()
            .filter(|&least| hir.properties().maximum_len() == Some(least)),
        HirKind::Literal(literal) => Some(String::from_utf8_lossy(&literal.0).chars().count()),
        HirKind::Class(_) => Some(1),
        HirKind::Repetition(repeat) => {
            Some(lengths.next()?? * repeat.max.filter(|&max| max == repeat.min)? as usize)
        }
        HirKind::Alternation(_) => lengths.reduce(|one, other| one.filter(|_| one == other))?,
        _ => lengths.sum(),
    }
}
