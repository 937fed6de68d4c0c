//! Names for actions, so that generated code says `__Action::NAME` and not a number.

use std::cell::RefCell;
use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::number;
use crate::spec::Grammar;
use lexer_automata::ids::ActionId;
use lexer_automata::lean::{sort_by_key, Collect};
use lexer_automata::plan::Actions;

/// The names that the code so far has used. Only those get a constant, since rustc must check each
/// and most keywords are never named.
#[derive(Default)]
pub struct ActionNames(RefCell<HashMap<ActionId, String>>);

impl ActionNames {
    /// The path of the constant for `action`: its variant's name if it is plain, and otherwise that
    /// name and the index of its rule, as in `INT_RULE_3`.
    pub fn path(&self, action: ActionId, grammar: &Grammar, actions: &Actions) -> TokenStream {
        if action == ActionId::INTERPRET {
            return quote!(__rt::Action::INTERPRET);
        }
        let mut used = self.0.borrow_mut();
        if !used.contains_key(&action) {
            let of_variant = |variant: Option<usize>| {
                variant.map_or("SKIP".into(), |index| constant_case(&grammar.variants[index].ident))
            };
            let mut name = match actions.of_rule.iter().position(|&known| known == action) {
                Some(rule) if grammar.rules[rule].rejects => format!("REJECT_RULE_{rule}"),
                Some(rule) if action > actions.skip => {
                    format!("{}_RULE_{rule}", of_variant(grammar.rules[rule].variant))
                }
                _ => of_variant(actions.is_plain(action).then_some(action.index())),
            };
            while used.iter().any(|(_, known)| *known == name) {
                name = format!("{name}_{}", action.0);
            }
            used.insert(action, name);
        }
        let name = Ident::new(&used[&action], Span::call_site());
        quote!(__Action::#name)
    }

    /// The constants. Call it after all other code has been written.
    pub fn constants(&self) -> TokenStream {
        let used = self.0.borrow();
        let mut used = used.iter().collect_vec();
        sort_by_key(&mut used, |(action, _)| action.0);
        let names = used.iter().map(|(_, name)| Ident::new(name, Span::call_site()));
        let numbers = used.iter().map(|(action, _)| number(action.0));
        quote! {
            enum __Action {}
            impl __Action { #(const #names: __rt::Action = __rt::Action(#numbers);)* }
        }
    }
}

/// `LEFT_PAREN` for `LeftParen`, in ASCII.
fn constant_case(variant: &Ident) -> String {
    let (mut name, mut previous) = (String::new(), '_');
    for letter in variant.unraw().to_string().chars().filter(char::is_ascii) {
        name.extend((letter.is_uppercase() && previous.is_lowercase()).then_some('_'));
        name.push(letter.to_ascii_uppercase());
        previous = letter;
    }
    match name.starts_with(char::is_alphabetic) {
        true => name,
        false => format!("VARIANT{name}"),
    }
}
