//! Start conditions: the sets of rules that can apply. Each mode is one, unless `after` divides it
//! by the previous token. So `after` costs the automaton nothing but start states.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::Result;

use super::items::Keyed;
use super::{Errors, Rule, Variant};
use lexer_automata::fault::suggestion;
use lexer_automata::hash::Map;

/// The runtime keeps a condition, and a kind of previous token, in a byte.
const MAX_CONDITIONS: usize = 256;

/// `after(..)` and `not_after(..)`, each with whether it is the first.
#[derive(Clone, Default)]
pub struct After(Vec<(bool, Vec<Ident>)>);

impl After {
    pub fn read(&mut self, key: &Keyed) -> Result<()> {
        let items = if key.is_assignment() {
            vec![key.value("Variant")?]
        } else {
            key.list("First, Second")?
        };
        let names = items
            .iter()
            .map(|item| item.ident().ok_or_else(|| item.error("expected the name of a variant")));
        self.0.push((key.name == "after", names.collect::<Result<_>>()?));
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn holds(&self, previous: Option<&Variant>) -> bool {
        let is_listed = |names: &[Ident]| {
            previous.is_some_and(|variant| {
                names.iter().any(|name| name.unraw() == variant.ident.unraw())
            })
        };
        self.0.iter().all(|(is_wanted, names)| is_listed(names) == *is_wanted)
    }

    fn check(&self, variants: &[Variant], errors: &mut Errors) {
        let known: Vec<String> = variants.iter().map(|v| v.ident.unraw().to_string()).collect();
        for name in self.0.iter().flat_map(|(_, names)| names) {
            let unknown = name.unraw().to_string();
            if !known.contains(&unknown) {
                let remedy = suggestion(&unknown, known.iter().map(String::as_str));
                errors.add(name.span(), format!("unknown variant `{name}`{remedy}"));
            }
        }
    }
}

pub struct Conditions {
    /// By condition: a mode in which it holds.
    pub modes: Vec<usize>,
    /// By mode, then kind of previous token. Empty without `after`.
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
            modes: (0..mode_count).collect(),
            table: Vec::new(),
            kinds: vec![0; variants.len()],
            examples: vec![None],
        };
        let afters = rules.iter().map(|rule| &rule.after).chain(variants.iter().map(|v| &v.after));
        let afters: Vec<&After> = afters.filter(|after| !after.is_empty()).collect();
        let Some(first) = afters.first() else { return this };
        let span = first.0[0].1[0].span();
        afters.iter().for_each(|after| after.check(variants, errors));
        let answers =
            |previous| afters.iter().map(|after| after.holds(previous)).collect::<Vec<_>>();
        let mut kinds = Map::from_iter([(answers(None), 0)]);
        for (index, variant) in variants.iter().enumerate() {
            this.kinds[index] = *kinds.entry(answers(Some(variant))).or_insert_with(|| {
                this.examples.push(Some(index));
                this.examples.len() - 1
            });
        }
        for rule in rules.iter_mut().filter(|rule| !rule.after.is_empty()) {
            rule.source.after = Some(this.kinds_for(&rule.after, variants));
        }
        let sets = this.number(mode_count, rules);
        if sets.len().max(this.kind_count()) > MAX_CONDITIONS {
            let message = format!(
                "modes and previous tokens make more than {MAX_CONDITIONS} different sets of rules; \
                 give more rules the same `after`, or use a callback"
            );
            errors.add(span, message);
            this.modes.truncate(1);
            rules.iter_mut().for_each(|rule| rule.source.conditions.clear());
            return this;
        }
        rules.iter_mut().for_each(|rule| rule.source.conditions.clear());
        for (condition, set) in sets.iter().enumerate() {
            set.iter().for_each(|&rule| rules[rule].source.conditions.push(condition));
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
                let set: Vec<usize> = (0..rules.len()).filter(applies).collect();
                self.table.push(sets.iter().position(|known| *known == set).unwrap_or(sets.len()));
                if self.table.last() == Some(&sets.len()) {
                    sets.push(set);
                    self.modes.push(mode);
                }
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
    pub fn kinds_for(&self, after: &After, variants: &[Variant]) -> Vec<usize> {
        let holds = |&kind: &usize| after.holds(self.examples[kind].map(|index| &variants[index]));
        (0..self.kind_count()).filter(holds).collect()
    }
}
