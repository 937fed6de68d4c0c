//! What `after` and indentation need to know of tokens and actions.

use proc_macro2::TokenStream;
use quote::quote;

use super::numbering::acting_rules;
use super::{number, Lexer};
use crate::spec::{Duty, Grammar};

/// The items `VARIANTS`, `variant_of`, `joins_lines` and `counts`.
pub fn items(lexer: &Lexer) -> TokenStream {
    let Lexer { grammar, actions, .. } = lexer;
    if !grammar.is_sequenced() {
        return TokenStream::new();
    }
    let facts = grammar.variants.iter().zip(&grammar.conditions.kinds).map(|(variant, &kind)| {
        let role = match variant.duty {
            Some(Duty::Newline) => quote!(Newline),
            Some(Duty::Open) => quote!(Open),
            Some(Duty::Close) => quote!(Close),
            Some(Duty::Trivia | Duty::Hidden) => quote!(Trivia),
            _ => quote!(Content),
        };
        let (kind, is_unit) = (number(kind), variant.fields.is_unit());
        let is_hidden = variant.duty == Some(Duty::Hidden);
        quote!(__rt::VariantFacts { kind: #kind, is_hidden: #is_hidden, role: __rt::LineRole::#role, is_unit: #is_unit })
    });
    let variants = acting_rules(lexer).filter_map(|(_, rule, action)| {
        let variant = rule.variant.filter(|_| rule.callback.is_some() && !rule.always_skips())?;
        Some(quote!(#action => __rt::Some(#variant),))
    });
    let rules =
        grammar.rules.iter().zip(&actions.of_rule).filter(|(rule, _)| grammar.is_quiet(rule));
    let mut quiet: Vec<u32> = rules.map(|(_, action)| action.0).chain([actions.skip.0]).collect();
    let joining = acting_rules(lexer)
        .filter(|(_, rule, _)| rule.joins_lines.is_some())
        .map(|(.., action)| action);
    quiet.sort();
    quiet.dedup();
    quote! {
        const VARIANTS: &'static [__rt::VariantFacts] = &[#(#facts),*];

        #[inline]
        fn variant_of(__action: __rt::u32) -> __rt::Option<__rt::usize> {
            match __action { #(#variants)* _ => __rt::None }
        }

        #[inline(always)]
        fn joins_lines(__action: __rt::u32) -> __rt::bool { match __action { #(#joining => true,)* _ => false } }

        #[inline(always)]
        fn counts(__action: __rt::u32) -> __rt::bool { !::core::matches!(__action, #(#quiet)|*) }
    }
}

/// The item `__is_hidden`.
pub fn is_hidden(grammar: &Grammar) -> TokenStream {
    let hidden = grammar.variants.iter().filter(|variant| variant.duty == Some(Duty::Hidden));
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
