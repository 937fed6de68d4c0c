//! What the oracle needs to break ties: lists of fixed texts, and which rule is narrower than which.

use std::collections::{BTreeSet, HashSet};

use regex_automata::nfa::thompson::{State, NFA};
use regex_automata::util::primitives::StateID;
use regex_syntax::ast::{parse::Parser, Ast};

use crate::matcher::{Matcher, ENTERS_LAZY};
use crate::spec::Rule;

/// Whether the pattern is a `#[token]`'s, or a choice of fixed texts.
pub fn is_list(rule: &Rule) -> bool {
    fn is(ast: &Ast, may_choose: bool) -> bool {
        match ast {
            Ast::Literal(_) | Ast::Empty(_) => true,
            Ast::Group(group) => is(&group.ast, may_choose),
            Ast::Concat(row) => row.asts.iter().all(|part| is(part, false)),
            Ast::Alternation(choice) => may_choose && choice.asts.iter().all(|part| is(part, true)),
            _ => false,
        }
    }
    rule.literal || Parser::new().parse(rule.pattern).is_ok_and(|ast| is(&ast, true))
}

/// The states after `state` that need no text, and a name for the test on the way if there is one.
fn silent_moves(rule: &Rule, nfa: &NFA, state: StateID) -> (Vec<StateID>, Option<String>) {
    match nfa.state(state) {
        State::Look { look, next } => {
            (vec![*next], (*look != ENTERS_LAZY).then(|| format!("{look:?}")))
        }
        State::Union { alternates } => (alternates.to_vec(), None),
        State::BinaryUnion { alt1, alt2 } => (vec![*alt1, *alt2], None),
        State::Capture { next, pattern_id, group_index, .. } => {
            let test = match nfa.group_info().to_name(*pattern_id, group_index.as_usize()) {
                Some(name @ ("step" | "stop")) => Some(format!("{name} {:?}", rule.until)),
                Some("end") => rule.not_followed_by.map(String::from),
                name => name
                    .filter(|name| name.starts_with("look"))
                    .and_then(|name| name.split('_').next())
                    .map(String::from),
            };
            (vec![*next], test)
        }
        _ => (Vec::new(), None),
    }
}

fn step(nfa: &NFA, state: StateID, byte: u8) -> Option<StateID> {
    match nfa.state(state) {
        State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
        State::Sparse(transitions) => transitions.matches_byte(byte),
        State::Dense(transitions) => transitions.matches_byte(byte),
        _ => None,
    }
}

/// Whether the first rule matches all that the second does, making no test that the second does not make there.
pub fn includes((wide, outer): (&Rule, &Matcher), (narrow, inner): (&Rule, &Matcher)) -> bool {
    let (outer, inner) = (&outer.whole, &inner.whole);
    let close = |mut pending: Vec<StateID>, made: &Option<String>| {
        let mut set = BTreeSet::new();
        while let Some(state) = pending.pop() {
            let (next, test) = silent_moves(wide, outer, state);
            if set.insert(state) && (test.is_none() || test == *made) {
                pending.extend(next);
            }
        }
        Vec::from_iter(set)
    };
    let is_match = |nfa: &NFA, state: StateID| matches!(nfa.state(state), State::Match { .. });
    let (mut pending, mut seen) = (
        vec![(inner.start_anchored(), close(vec![outer.start_anchored()], &None), false)],
        HashSet::new(),
    );
    while let Some((state, set, has_read)) = pending.pop() {
        let counts = |rule: &Rule| has_read || rule.keeps_empty();
        if is_match(inner, state)
            && counts(narrow)
            && !(counts(wide) && set.iter().any(|&state| is_match(outer, state)))
        {
            return false;
        }
        if seen.insert((state, set.clone(), has_read)) {
            let (silent, test) = silent_moves(narrow, inner, state);
            pending
                .extend(silent.into_iter().map(|next| (next, close(set.clone(), &test), has_read)));
            let after = |byte| {
                Some((
                    step(inner, state, byte)?,
                    Vec::from_iter(set.iter().filter_map(|&at| step(outer, at, byte))),
                ))
            };
            let moves = BTreeSet::from_iter((0..=255).filter_map(after));
            pending.extend(moves.into_iter().map(|(next, set)| (next, close(set, &None), true)));
        }
    }
    wide.preceded_by.is_none_or(|text| narrow.preceded_by == Some(text))
        && wide.not_preceded_by.is_none_or(|text| narrow.not_preceded_by == Some(text))
        && wide.after.is_none_or(|after| narrow.after == Some(after))
}
