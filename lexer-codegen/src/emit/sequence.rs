//! What `after` and indentation need to know of tokens and actions.

use proc_macro2::TokenStream;
use quote::quote;

use super::{number, Lexer};
use crate::spec::{Callback, Duty, Rule};

/// The items `__BEARINGS`, `__variant` and `__counts`.
pub fn items(Lexer { grammar, actions, .. }: &Lexer) -> TokenStream {
    if !grammar.is_sequenced() {
        return TokenStream::new();
    }
    let bearings =
        grammar.variants.iter().zip(&grammar.conditions.kinds).map(|(variant, &kind)| {
            let role = match variant.duty {
                Some(Duty::Newline) => quote!(Newline),
                Some(Duty::Open) => quote!(Open),
                Some(Duty::Close) => quote!(Close),
                Some(Duty::Trivia) => quote!(Trivia),
                _ => quote!(Content),
            };
            let kind = number(kind);
            quote!((#kind, __rt::LineRole::#role))
        });
    let (idents, count) =
        (grammar.variants.iter().map(|variant| &variant.ident), grammar.variants.len());
    let indices = 0..count;
    let is_quiet = |rule: &Rule| {
        let duty = rule.variant.map(|variant| grammar.variants[variant].duty);
        matches!(duty, None | Some(Some(Duty::Newline | Duty::Trivia)))
            || rule.callback.as_ref().is_some_and(Callback::always_skips)
    };
    let rules = grammar.rules.iter().zip(&actions.of_rule).filter(|(rule, _)| is_quiet(rule));
    let mut quiet: Vec<u32> = rules.map(|(_, action)| action.0).chain([actions.skip.0]).collect();
    quiet.sort();
    quiet.dedup();
    quote! {
        const __BEARINGS: &'static [(__rt::u8, __rt::LineRole)] = &[#(#bearings),*];

        #[inline(always)]
        fn __variant(&self) -> __rt::usize { match *self { #(Self::#idents { .. } => #indices,)* } }

        #[inline(always)]
        fn __counts(__action: __rt::u32) -> __rt::bool { !::core::matches!(__action, #(#quiet)|*) }
    }
}
