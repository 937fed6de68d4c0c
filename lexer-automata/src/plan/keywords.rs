//! Which rules leave the direct-coded states for a hash table.
//!
//! A rule that matches a list of words may leave if, for each spelling of each word, some rule
//! with an unbounded repeat matches the same text. Without it the automaton then finds matches of
//! the same lengths, and a look-up of the matched text gives the true winner. Where that winner
//! depends on more than the table can hold, the token goes to the exact path. So does a spelling
//! with a non-ASCII stand-in for a letter, since the other rule may not match it.

use std::borrow::Cow;

use super::hash::{Entry, KeywordTable};
use super::Actions;
use crate::automaton::{Automaton, Dfa, Role};
use crate::ids::{ActionId, ClassId, StateId, TreeId};
use crate::pattern::{Alphabet, Letter, Patterns, Word};

/// The byte that pads a key. In a lexer of bytes, a keyword followed by it takes the exact path.
const PADDING: u32 = 0xFF;

/// The keywords of one mode. States are those of the automaton without them.
#[derive(Default)]
pub struct Keywords {
    pub table: Option<KeywordTable>,
    /// The rules whose matches must be looked up.
    pub hosts: Vec<TreeId>,
    /// The transitions that must go to the exact path, in order.
    pub detours: Vec<(StateId, ClassId)>,
    /// By state, then class: whether some keyword takes that transition. Empty without keywords.
    pub spells: Vec<bool>,
}

/// The automaton for the direct-coded states, and each mode's keywords.
pub fn extract<'a>(
    patterns: &Patterns,
    automaton: &'a Automaton,
    actions: &Actions,
    is_compact: bool,
) -> (Cow<'a, Dfa>, Vec<Keywords>) {
    let can_host: Vec<bool> =
        automaton.forest.trees.iter().map(|t| t.node.is_unbounded()).collect();
    let (mut staying, mut leaving) = (Vec::new(), Vec::new());
    for mode in 0..patterns.condition_count {
        let mut words: Vec<(&Word, ActionId)> = Vec::new();
        let mut rules = automaton.forest.entries[mode].clone();
        rules.retain(|rule| {
            let hosted = patterns.rules[rule.index()].words.as_ref().and_then(|words| {
                let winner = |word| winner_if_hosted(automaton, actions, &can_host, mode, word);
                words.iter().map(|word| Some((word, winner(word)?))).collect::<Option<Vec<_>>>()
            });
            hosted.map(|hosted| words.extend(hosted)).is_none()
        });
        staying.push(rules);
        leaving.push(words);
    }
    let reduce = || {
        let dfa = automaton.restricted_to(&staying)?;
        let modes = leaving.iter().zip(&dfa.entries);
        let keywords = modes
            .map(|(words, &entry)| locate(&dfa, entry, &automaton.alphabet, words, is_compact));
        let keywords = keywords.collect::<Option<Vec<_>>>()?;
        Some((Cow::Owned(dfa), keywords))
    };
    let reduced = leaving.iter().any(|words| !words.is_empty()).then(reduce).flatten();
    reduced.unwrap_or_else(|| {
        let none = leaving.iter().map(|_| Keywords::default()).collect();
        (Cow::Borrowed(&automaton.minimal), none)
    })
}

fn winner_if_hosted(
    automaton: &Automaton,
    actions: &Actions,
    can_host: &[bool],
    mode: usize,
    word: &Word,
) -> Option<ActionId> {
    let dfa = &automaton.subsets.dfa;
    if !automaton.alphabet.utf8 && word.iter().any(|letter| letter.symbol == PADDING) {
        return None;
    }
    let mut action = None;
    for state in walk(dfa, dfa.entries[mode], &automaton.alphabet, word, |_, _| {}) {
        automaton
            .subsets
            .matches(state, &automaton.positions)
            .find(|tree| can_host[tree.index()])?;
        let Role::Accept(winner) = dfa.role(state) else { return None };
        let agreed = action.is_none_or(|action| action == actions.of(winner));
        action = Some(if agreed { actions.of(winner) } else { ActionId::EXACT });
    }
    action
}

fn locate(
    dfa: &Dfa,
    entry: StateId,
    alphabet: &Alphabet,
    words: &[(&Word, ActionId)],
    is_compact: bool,
) -> Option<Keywords> {
    let mut keywords = Keywords::default();
    if words.is_empty() {
        return Some(keywords);
    }
    let mut has_twins = !alphabet.utf8;
    keywords.spells = vec![false; dfa.table.len()];
    for (word, _) in words {
        let detour = |state: StateId, letter: &Letter| {
            for symbol in [letter.symbol, letter.symbol ^ if letter.either_case { 0x20 } else { 0 }]
            {
                keywords.spells
                    [state.index() * dfa.class_count + alphabet.class_of(symbol).index()] = true;
            }
            keywords.detours.extend(letter.odd.map(|odd| (state, alphabet.class_of(odd))));
            let is_read = |symbol| dfa.next(state, alphabet.class_of(symbol)) != StateId::DEAD;
            has_twins |=
                !letter.either_case && (letter.symbol >= 0x80 || is_read(letter.symbol ^ 0x20));
        };
        for state in walk(dfa, entry, alphabet, word, detour) {
            let padding = alphabet.class_of(PADDING);
            if !alphabet.utf8 && dfa.next(state, padding) != StateId::DEAD {
                keywords.detours.push((state, padding));
            }
            match dfa.role(state) {
                Role::Accept(host) if !keywords.hosts.contains(&host) => keywords.hosts.push(host),
                _ => {}
            }
        }
    }
    keywords.detours.sort();
    keywords.detours.dedup();
    let entries = words.iter().map(|&(word, action)| Entry::new(word, alphabet.utf8, action));
    keywords.table = Some(KeywordTable::new(entries.collect(), has_twins, is_compact)?);
    Some(keywords)
}

/// The states in which the spellings of `word` end, whatever the tests on the way answer.
/// `visit` sees each state with the letter that it is about to read.
fn walk(
    dfa: &Dfa,
    entry: StateId,
    alphabet: &Alphabet,
    word: &Word,
    mut visit: impl FnMut(StateId, &Letter),
) -> Vec<StateId> {
    let (mut states, mut next) = (Vec::new(), Vec::new());
    dfa.settle(entry, &mut states);
    for letter in word {
        for &state in &states {
            visit(state, letter);
            dfa.settle(dfa.next(state, alphabet.class_of(letter.symbol)), &mut next);
            if letter.either_case {
                dfa.settle(dfa.next(state, alphabet.class_of(letter.symbol ^ 0x20)), &mut next);
            }
        }
        std::mem::swap(&mut states, &mut next);
        next.clear();
    }
    states
}
