//! Which rules leave the direct-coded states for a hash table.
//!
//! A rule that matches a list of words may leave if, for each spelling of each word, some rule
//! with an unbounded repeat matches the same text. Without it the automaton then finds matches of
//! the same lengths, and a look-up of the matched text gives the true winner. Where that winner
//! depends on more than the table can hold, the token goes to the interpreter. So does a spelling
//! with a non-ASCII stand-in for a letter, since the other rule may not match it. A rule whose match
//! stops the context of another must stay.

use std::borrow::Cow;

use super::bounded::Checker;
use super::hash::{KeywordTable, Spelling};
use crate::automaton::{Automaton, Dfa, Role};
use crate::ids::{ActionId, ClassId, StateId, TreeId};
use crate::lean::{sort, sort_distinct, Collect, PushAll};
use crate::pattern::{Alphabet, Letter, Patterns, Word};
use crate::plan::{Actions, Answers};

/// The byte that pads a key. In a lexer of bytes, a keyword followed by it takes the interpreter.
const PADDING: u32 = 0xFF;

/// The keywords of one mode. States are those of the automaton without them.
#[derive(Default)]
pub struct Keywords {
    pub table: Option<KeywordTable>,
    /// The rules whose matches must be looked up.
    pub word_rules: Vec<TreeId>,
    /// The transitions that must go to the interpreter, in order.
    pub detours: Vec<(StateId, ClassId)>,
    /// By state, then class: whether some keyword takes that transition. Empty without keywords.
    pub spells: Vec<bool>,
    /// The rules that have left the automaton.
    rules: Vec<TreeId>,
}

/// The rules that a table of keywords concerns, for the report.
pub struct Hashed {
    /// The rules in the table.
    pub rules: Vec<TreeId>,
    pub word_rules: Vec<TreeId>,
    /// Some spelling of some keyword goes to the interpreter.
    pub has_undecided_words: bool,
}

impl Keywords {
    /// The word rules and the detours of `all`, for states that start conditions share. One too many does no harm.
    pub fn joined(all: &[Self]) -> Self {
        let mut detours = all.iter().flat_map(|one| &one.detours).copied().collect_vec();
        sort(&mut detours);
        Self {
            word_rules: all.iter().flat_map(|one| &one.word_rules).copied().collect_vec(),
            detours,
            ..Self::default()
        }
    }

    pub fn hashed(&self) -> Hashed {
        let mut long_words = self.table.iter().flat_map(|table| &table.long_words);
        Hashed {
            rules: self.rules.clone(),
            word_rules: self.word_rules.clone(),
            has_undecided_words: !self.detours.is_empty()
                || long_words.any(|word| word.action == ActionId::INTERPRET),
        }
    }
}

/// The automaton for the direct-coded states, and each mode's keywords.
pub fn extract<'a>(
    patterns: &Patterns,
    automaton: &'a Automaton,
    actions: &Actions,
    answers: &Answers,
    is_compact: bool,
) -> (Cow<'a, Dfa>, Vec<Keywords>) {
    let is_word_rule = automaton.forest.trees.iter().map(|t| t.node.is_unbounded()).collect_vec();
    let (mut staying, mut leaving) = (Vec::new(), Vec::new());
    for mode in 0..patterns.condition_count {
        let mut words: Vec<(&Word, ActionId)> = Vec::new();
        let mut rules = automaton.forest.entries[mode].clone();
        rules.retain(|rule| {
            let words_of_rule = patterns.rules[rule.index()].words.as_ref();
            let covered = words_of_rule
                .filter(|_| !automaton.subsets.stops_heads[rule.index()])
                .and_then(|words| {
                    let winner =
                        |word| winner_if_covered(automaton, actions, &is_word_rule, mode, word);
                    words.iter().map(|word| Some((word, winner(word)?))).collect_some()
                });
            covered.map(|covered| words.push_all(covered)).is_none()
        });
        staying.push(rules);
        leaving.push(words);
    }
    let bounded = take_bounded(patterns, automaton, (actions, answers), &mut staying, &mut leaving);
    let (known, detours) =
        bounded.map_or((None, Vec::new()), |(dfa, detours)| (Some(dfa), detours));
    let reduce = || {
        let dfa = known.or_else(|| automaton.restricted_to(&staying))?;
        let modes = leaving.iter().zip(&dfa.entries);
        let keywords = modes
            .map(|(words, &entry)| locate(&dfa, entry, &automaton.alphabet, words, is_compact));
        let mut keywords = keywords.collect_some()?;
        for ((keywords, all), staying) in
            keywords.iter_mut().zip(&automaton.forest.entries).zip(&staying)
        {
            keywords.rules =
                all.iter().copied().filter(|rule| !staying.contains(rule)).collect_vec();
        }
        for (keywords, more) in keywords.iter_mut().zip(detours) {
            keywords.detours.push_all(more);
            sort_distinct(&mut keywords.detours);
        }
        Some((Cow::Owned(dfa), keywords))
    };
    let reduced = leaving.iter().any(|words| !words.is_empty()).then(reduce).flatten();
    reduced.unwrap_or_else(|| {
        let none = leaving.iter().map(|_| Keywords::default()).collect_vec();
        (Cow::Borrowed(&automaton.minimal), none)
    })
}

/// By mode: the transitions that must go to the interpreter.
type Detours = Vec<Vec<(StateId, ClassId)>>;

/// Moves the keywords that end in `\b` from `staying` to `leaving`, as far as `bounded.rs` allows. If it
/// moves any, it gives the automaton of the rules that stay.
fn take_bounded<'p>(
    patterns: &'p Patterns,
    automaton: &Automaton,
    (actions, answers): (&Actions, &Answers),
    staying: &mut Vec<Vec<TreeId>>,
    leaving: &mut [Vec<(&'p Word, ActionId)>],
) -> Option<(Dfa, Detours)> {
    let words_of = |rule: &TreeId| {
        patterns.rules[rule.index()]
            .bounded_words
            .as_ref()
            .filter(|_| !automaton.subsets.stops_heads[rule.index()])
    };
    let mut candidates = staying
        .iter()
        .map(|rules| rules.iter().copied().filter(|rule| words_of(rule).is_some()).collect_vec())
        .collect_vec();
    // A rule that fails the check stays, and that changes the automaton for the others.
    for _ in 0..3 {
        candidates.iter().flatten().next()?;
        let checker = Checker::new(automaton, actions, answers);
        let mut rest = staying.clone();
        for (rules, gone) in rest.iter_mut().zip(&candidates) {
            rules.retain(|rule| !gone.contains(rule));
        }
        let dfa = automaton.restricted_to(&rest)?;
        let (mut found, mut detours, mut have_all_passed) =
            (Vec::new(), vec![Vec::new(); rest.len()], true);
        for (mode, rules) in candidates.iter_mut().enumerate() {
            rules.retain(|rule| {
                let checked = words_of(rule).and_then(|(words, boundary)| {
                    let check = |word| {
                        Some((
                            mode,
                            word,
                            checker.check(&dfa, mode, (word, *boundary), &mut detours[mode])?,
                        ))
                    };
                    words.iter().map(check).collect_some()
                });
                have_all_passed &= checked.is_some();
                checked.map(|checked| found.push_all(checked)).is_some()
            });
        }
        if have_all_passed {
            for (mode, word, action) in found {
                leaving[mode].push((word, action));
            }
            *staying = rest;
            return Some((dfa, detours));
        }
    }
    None
}

fn winner_if_covered(
    automaton: &Automaton,
    actions: &Actions,
    is_word_rule: &[bool],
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
            .find(|tree| is_word_rule[tree.index()])?;
        let Role::Accept(winner) = dfa.role(state) else { return None };
        let agreed = action.is_none_or(|action| action == actions.of(winner));
        action = Some(if agreed { actions.of(winner) } else { ActionId::INTERPRET });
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
            keywords.detours.push_all(letter.odd.map(|odd| (state, alphabet.class_of(odd))));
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
                Role::Accept(rule) if !keywords.word_rules.contains(&rule) => {
                    keywords.word_rules.push(rule)
                }
                _ => {}
            }
        }
    }
    sort_distinct(&mut keywords.detours);
    let entries = words.iter().map(|&(word, action)| Spelling::new(word, alphabet.utf8, action));
    keywords.table = Some(KeywordTable::new(entries.collect_vec(), has_twins, is_compact)?);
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
