//! What `after` and indentation need to know of tokens and actions.

use proc_macro2::TokenStream;
use quote::quote;

use super::numbering::acting_rules;
use super::{number, Lexer};
use crate::spec::{Grammar, Rule, VariantRole};
use lexer_automata::ids::ActionId;
use lexer_automata::lean::{sort_distinct, Collect};

/// The items `VARIANTS`, `variant_of`, `joins_lines` and `counts`.
pub fn items(lexer: &Lexer) -> TokenStream {
    let Lexer { grammar, actions, .. } = lexer;
    if !grammar.is_sequenced() {
        return TokenStream::new();
    }
    let facts = grammar.variants.iter().zip(&grammar.conditions.kinds).map(|(variant, &kind)| {
        let role = match variant.role {
            Some(VariantRole::Newline) => quote!(Newline),
            Some(VariantRole::Open) => quote!(Open),
            Some(VariantRole::Close) => quote!(Close),
            Some(VariantRole::Trivia | VariantRole::Hidden) => quote!(Trivia),
            _ => quote!(Content),
        };
        let (kind, is_unit) = (number(kind), variant.fields.is_unit());
        let is_hidden = variant.role == Some(VariantRole::Hidden);
        quote!(__rt::VariantFacts { kind: #kind, is_hidden: #is_hidden, role: __rt::LineRole::#role, is_unit: #is_unit })
    });
    let variants = acting_rules(lexer).filter_map(|(_, rule, action)| {
        let variant = rule.variant.filter(|_| rule.callback.is_some())?;
        Some(quote!(#action => __rt::Some(#variant),))
    });
    let rules =
        grammar.rules.iter().zip(&actions.of_rule).filter(|(rule, _)| grammar.is_quiet(rule));
    // The fast path gives the variant's plain action for a match that keeps to its `max_len`.
    let both = |(rule, &action): (&Rule, &ActionId)| {
        let plain = rule.variant.filter(|_| rule.is_simple_if_short()).map(ActionId::new);
        plain.into_iter().chain([action])
    };
    let mut quiet = rules.flat_map(both).chain([actions.skip]).collect_vec();
    let joining = acting_rules(lexer)
        .filter(|(_, rule, _)| rule.joins_lines.is_some())
        .map(|(.., action)| action);
    sort_distinct(&mut quiet);
    let quiet = quiet.into_iter().map(|action| lexer.action(action));
    quote! {
        const VARIANTS: &'static [__rt::VariantFacts] = &[#(#facts),*];

        #[inline]
        fn variant_of(__action: __rt::Action) -> __rt::Option<__rt::usize> {
            match __action { #(#variants)* _ => __rt::None }
        }

        #[inline(always)]
        fn joins_lines(__action: __rt::Action) -> __rt::bool { match __action { #(#joining => true,)* _ => false } }

        #[inline(always)]
        fn is_content(__action: __rt::Action) -> __rt::bool { !::core::matches!(__action, #(#quiet)|*) }
    }
}

/// The item `__is_hidden`.
pub fn is_hidden(grammar: &Grammar) -> TokenStream {
    let hidden =
        grammar.variants.iter().filter(|variant| variant.role == Some(VariantRole::Hidden));
    let idents = hidden.map(|variant| &variant.ident);
    quote! {
        #[inline(always)]
        fn __is_hidden(__token: &Self) -> __rt::bool { false #(|| ::core::matches!(__token, Self::#idents { .. }))* }
    }
}

/// The item `__variant`.
pub fn variant(grammar: &Grammar) -> Option<TokenStream> {
    let idents = grammar.variants.iter().map(|variant| &variant.ident);
    let indices = 0..grammar.variants.len();
    grammar.is_sequenced().then(|| {
        quote! {
            #[inline(always)]
            fn __variant(__token: &Self) -> __rt::usize { match *__token { #(Self::#idents { .. } => #indices,)* } }
        }
    })
}
