//! Several tokens from one match.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::{captures, number, Lexer};
use crate::spec::Rule;
use lexer_automata::ids::ActionId;
use lexer_automata::lean::Collect;

/// The rules that stand for groups, each with its action.
fn part_rules<'l>(lexer: &'l Lexer) -> impl Iterator<Item = (&'l Rule, ActionId)> {
    lexer
        .grammar
        .rules
        .iter()
        .zip(lexer.actions.of_rule.iter().copied())
        .filter(|(rule, _)| rule.is_part)
}

/// The names of the groups that give the tokens of `rule`, in order.
fn names<'l>(lexer: &'l Lexer, rule: usize) -> &'l [String] {
    lexer.patterns.rules[rule]
        .groups
        .as_ref()
        .map_or(&[], |groups| &groups.names[..groups.part_count])
}

/// The length of the runtime's array of parts.
pub fn room(lexer: &Lexer) -> usize {
    match (0..lexer.patterns.rules.len()).map(|rule| names(lexer, rule).len()).max() {
        None | Some(0) => 0,
        Some(groups) => 2 * groups + 3,
    }
}

/// The expression that queues the parts of a match of `rule`, whose change of mode is `then`.
pub fn divide(lexer: &Lexer, rule: usize, then: &TokenStream) -> TokenStream {
    let action = |name: &String| {
        let gives = |(rule, _): &(&Rule, _)| {
            rule.variant.is_some_and(|index| lexer.grammar.variants[index].ident.unraw() == name)
        };
        lexer.action(
            part_rules(lexer).find(gives).expect("each variant that a group names has a rule").1,
        )
    };
    let actions = names(lexer, rule).iter().map(action).collect_vec();
    let (extract, matched, name) =
        (format_ident!("__extract_groups{}", rule), captures::matched(lexer, rule), number(rule));
    quote! {
        let __span = #matched;
        let __slots = #extract(__rt::input_of(__host), __span);
        __rt::divide::<Self, _>(__host, __slots, &[#(#actions),*], #then, #name)
    }
}

/// The item `is_part`.
pub fn is_part(lexer: &Lexer) -> Option<TokenStream> {
    let actions = part_rules(lexer).map(|(_, action)| lexer.action(action)).collect_vec();
    (!actions.is_empty()).then(|| {
        quote!(
            fn is_part(__action: __rt::Action) -> __rt::bool {
                ::core::matches!(__action, #(#actions)|*)
            }
        )
    })
}
