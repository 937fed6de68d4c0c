//! Rules that can match no text: the one that stands for each `fallback`, and whether they can go round in a circle.

use super::rule::Place;
use super::{Grammar, Options, Rule};
use lexer_automata::circles::has_circle;
use lexer_automata::lean::Collect;
use lexer_automata::pattern::{Patterns, Quoted, Then};

/// Whether a grammar has rules that can match no text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EmptyMatches {
    None,
    /// Only so many can come in a row, since none pushes and no `begin`s lead back to their first mode.
    Finite,
    /// The lexer must count them.
    MayCircle,
}

impl EmptyMatches {
    pub fn of(grammar: &Grammar, patterns: &Patterns) -> Self {
        let (mut found, mut edges) = (Self::None, Vec::new());
        for (rule, parsed) in grammar.rules.iter().zip(&patterns.rules) {
            for &condition in parsed.conditions.iter().filter(|_| parsed.can_be_empty()) {
                found = Self::Finite;
                match rule.then {
                    Then::Begin(next) => edges.push((grammar.conditions.modes[condition], next)),
                    Then::Pop => {}
                    _ => return Self::MayCircle,
                }
            }
        }
        if has_circle(&edges) {
            Self::MayCircle
        } else {
            found
        }
    }
}

/// For each mode that has a fallback, a skip rule without text. No mode inherits it.
pub fn fallback_rules(options: &Options) -> Vec<Rule> {
    let rules = options.modes.iter().enumerate().filter_map(|(index, mode)| {
        let ((then, span), label) = (mode.fallback?, format!("the fallback of `{}`", mode.name));
        let mut rule = Rule::new(Quoted::Str(String::new()), span, Place::Skip, label, options);
        (rule.then, rule.source.conditions, rule.source.is_fallback) = (then, vec![index], true);
        Some(rule)
    });
    rules.collect_vec()
}
