//! Start conditions: the sets of rules that can apply. Each mode is one, unless `after` divides it
//! by the previous token. So `after` costs the automaton nothing but start states.

use std::collections::HashMap;

use proc_macro2::Ident;
use syn::Result;

use super::items::Keyed;
use super::sets::{self, Scope};
use super::{Errors, Rule, Variant, VariantRole};
use lexer_automata::lean::{intern, Collect};

/// The runtime keeps a condition, and a kind of previous token, in a byte.
const MAX_CONDITIONS: usize = 256;

/// `after(..)` and `not_after(..)`.
#[derive(Clone, Default)]
pub struct After(Vec<Clause>);

#[derive(Clone)]
struct Clause {
    is_wanted: bool,
    names: Vec<Ident>,
    /// The variants that the names stand for, once they are resolved.
    variants: Vec<usize>,
}

impl After {
    pub fn read(&mut self, key: &Keyed) -> Result<()> {
        let items = if key.is_assignment() {
            vec![key.value("Variant")?]
        } else {
            key.list("First, Second")?
        };
        self.0.push(Clause {
            is_wanted: key.name == "after",
            names: sets::names(&items)?,
            variants: Vec::new(),
        });
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn names(&self) -> impl Iterator<Item = &Ident> {
        self.0.iter().flat_map(|clause| &clause.names)
    }

    /// Whether all clauses hold after a token of the variant `previous`.
    fn holds(&self, previous: Option<usize>) -> bool {
        let is_listed =
            |clause: &Clause| previous.is_some_and(|variant| clause.variants.contains(&variant));
        self.0.iter().all(|clause| is_listed(clause) == clause.is_wanted)
    }

    /// A copy in which each clause knows its variants.
    pub fn resolved(&self, scope: Scope, errors: &mut Errors) -> Self {
        for name in self.names() {
            scope.check_name(name, errors);
            if scope
                .variant(name)
                .is_some_and(|index| scope.variants[index].role == Some(VariantRole::Hidden))
            {
                errors.add(
                    name.span(),
                    format!("`after` looks through `{name}`, which is hidden; remove it here"),
                );
            }
        }
        let resolve = |clause: &Clause| Clause {
            variants: scope.variants_of(&clause.names),
            ..clause.clone()
        };
        Self(self.0.iter().map(resolve).collect_vec())
    }
}

/// The start conditions of a grammar.
pub struct Conditions {
    /// By condition: a mode in which it holds.
    pub modes: Vec<usize>,
    /// By mode, then kind of previous token: the condition. Empty without `after`.
    pub table: Vec<usize>,
    /// By variant: its kind. Variants that no `after` tells apart share one, and 0 is also "none".
    pub kinds: Vec<usize>,
    /// By kind: one of its variants.
    examples: Vec<Option<usize>>,
}

impl Conditions {
    /// Turns each rule's modes into conditions.
    pub fn divide(
        mode_count: usize,
        rules: &mut [Rule],
        variants: &[Variant],
        errors: &mut Errors,
    ) -> Self {
        let mut this = Self {
            modes: (0..mode_count).collect_vec(),
            table: Vec::new(),
            kinds: vec![0; variants.len()],
            examples: vec![None],
        };
        let afters = rules.iter().map(|rule| &rule.after).chain(variants.iter().map(|v| &v.after));
        let afters = afters.filter(|after| !after.is_empty()).collect_vec();
        let Some(first) = afters.first() else { return this };
        let span = first.0[0].names[0].span();
        let answers = |previous| afters.iter().map(|after| after.holds(previous)).collect_vec();
        let mut kinds = HashMap::new();
        kinds.insert(answers(None), 0);
        for index in 0..variants.len() {
            this.kinds[index] = *kinds.entry(answers(Some(index))).or_insert_with(|| {
                this.examples.push(Some(index));
                this.examples.len() - 1
            });
        }
        for rule in rules.iter_mut().filter(|rule| !rule.after.is_empty()) {
            rule.source.after = Some(this.kinds_for(&rule.after));
        }
        let sets = this.number(mode_count, rules);
        for rule in rules.iter_mut() {
            rule.source.conditions.clear();
        }
        if sets.len().max(this.kind_count()) > MAX_CONDITIONS {
            let message = format!(
                "modes and previous tokens make more than {MAX_CONDITIONS} different sets of rules; \
                 give more rules the same `after`, or use a callback"
            );
            errors.add(span, message);
            this.modes.truncate(1);
            return this;
        }
        for (condition, set) in sets.iter().enumerate() {
            for &rule in set {
                rules[rule].source.conditions.push(condition);
            }
        }
        this
    }

    /// Fills `table` and `modes`, and gives the rules of each condition.
    fn number(&mut self, mode_count: usize, rules: &[Rule]) -> Vec<Vec<usize>> {
        let mut sets: Vec<Vec<usize>> = Vec::new();
        self.modes.clear();
        for mode in 0..mode_count {
            for kind in 0..self.kind_count() {
                let applies = |&index: &usize| {
                    let source = &rules[index].source;
                    source.conditions.contains(&mode)
                        && source.after.as_ref().is_none_or(|kinds| kinds.contains(&kind))
                };
                let set = (0..rules.len()).filter(applies).collect_vec();
                self.table.push(intern(&mut sets, set));
                self.modes.resize(sets.len(), mode);
                if sets.len() > MAX_CONDITIONS {
                    return sets;
                }
            }
        }
        sets
    }

    pub fn kind_count(&self) -> usize {
        self.examples.len()
    }

    /// The kinds of previous token for which `after` holds.
    pub fn kinds_for(&self, after: &After) -> Vec<usize> {
        let holds = |&kind: &usize| after.holds(self.examples[kind]);
        (0..self.kind_count()).filter(holds).collect_vec()
    }
}
