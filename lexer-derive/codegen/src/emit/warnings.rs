//! Warnings. A stable macro can raise one only by using something deprecated.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, ToTokens};

use crate::spec::{Grammar, Rule};
use lexer_automata::automaton::Hidden;
use lexer_automata::fault::shown;
use lexer_automata::lean::Collect;
use lexer_automata::pattern::Patterns;

pub struct Warning {
    pub name: &'static str,
    pub span: Span,
    pub note: String,
}

impl ToTokens for Warning {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { name, span, note } = self;
        let (declared, used) = (Ident::new(name, Span::call_site()), Ident::new(name, *span));
        tokens.extend(quote! {
            const _: () = {
                #[deprecated(note = #note)]
                const #declared: () = ();
                #used
            };
        });
    }
}

/// A warning for each mode that has no rules.
pub fn idle_modes(grammar: &Grammar) -> impl Iterator<Item = Warning> + '_ {
    grammar.idle_modes.iter().map(|&mode| {
        let name = &grammar.options.modes[mode].name;
        let note = format!(
            "mode `{name}` has no rules, so all text in it is an error; give a rule `mode = {name}`, \
             let it inherit as in `{name}: Other`, or remove it"
        );
        Warning { name: "MODE_HAS_NO_RULES", span: name.span(), note }
    })
}

/// A warning for each rule whose field seems to take the wrong group.
pub fn nested_groups<'g>(
    grammar: &'g Grammar,
    patterns: &'g Patterns,
) -> impl Iterator<Item = Warning> + 'g {
    grammar.rules.iter().zip(&patterns.rules).filter(|(rule, _)| !rule.is_copy).filter_map(|(rule, parsed)| {
        let (field, label) = (parsed.groups.as_ref()?.nested? + 1, &rule.source.label);
        let note = format!(
            "field {field} of {label} takes a group inside another field's, and a later group is left \
             over; write `(?:..)` for a group that is no field"
        );
        Some(Warning { name: "FIELD_TAKES_NESTED_GROUP", span: rule.span, note })
    })
}

/// A warning for each of the `hidden` rules.
pub fn never_wins(grammar: &Grammar, hidden: &[Hidden], utf8: bool) -> Vec<Warning> {
    // A rule that was copied for modes of several depths wins if one of its copies does.
    let is_lost = |Hidden { rule, .. }: &&Hidden| {
        let is_hidden = |copy| hidden.iter().any(|other| other.rule.index() == copy);
        let copies =
            (rule.index() + 1..grammar.rules.len()).take_while(|&at| grammar.rules[at].is_copy);
        let Rule { is_copy, is_part, .. } = grammar.rules[rule.index()];
        !is_copy && !is_part && copies.into_iter().all(is_hidden)
    };
    let of_rule = |Hidden { rule, by, is_stopped }: &Hidden| {
        let rule = &grammar.rules[rule.index()];
        let label = &rule.source.label;
        let note = match by {
            None => format!("{label} matches no text; correct it or remove it"),
            Some((winner, symbols)) => format!(
                "{label} can never win: {} takes {}\"{}\", for example; give it a higher `priority`, or remove it",
                grammar.rules[winner.index()].source.label,
                if *is_stopped { "the start of " } else { "" },
                shown(symbols, utf8),
            ),
        };
        Warning { name: "RULE_NEVER_WINS", span: rule.span, note }
    };
    hidden.iter().filter(is_lost).map(of_rule).collect_vec()
}
