//! Uses of the names in attributes, so that an editor can follow and rename them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::spec::Grammar;

/// An impl that mentions each name. `header` is its `impl<..>`, and `modes` is the enum of modes.
pub fn mentions(grammar: &Grammar, header: &TokenStream, modes: &Ident) -> TokenStream {
    let Grammar { options, rules, variants, signature, .. } = grammar;
    let afters =
        rules.iter().map(|rule| &rule.after).chain(variants.iter().map(|variant| &variant.after));
    let members = options.sets.iter().flat_map(|set| &set.members);
    let otherwise = variants.iter().flat_map(|variant| &variant.otherwise);
    let names = afters.flat_map(|after| after.names()).chain(members).chain(otherwise);
    let (mut tokens, mut others) = (Vec::new(), Vec::new());
    for name in names {
        match grammar.scope().variant(name) {
            Some(_) => tokens.push(name),
            None => others.push(name),
        }
    }
    let parents = options.modes.iter().flat_map(|mode| &mode.named_parent);
    let named =
        rules.iter().flat_map(|rule| &rule.named_modes).chain(&options.named_modes).chain(parents);
    let (sets, token, where_clause) =
        (options.sets.iter().map(|set| &set.name), &signature.token, &signature.where_clause);
    // With kinds, the sets are constants of that enum.
    let (sets, owner) = match options.kinds {
        Some(_) => (None, super::kinds::name(grammar)),
        None => (
            Some(quote!(struct __Sets; impl __Sets { #(const #sets: () = ();)* })),
            quote::format_ident!("__Sets"),
        ),
    };
    quote! {
        #[allow(warnings)]
        #header #token #where_clause {
            fn __mention(&self) {
                #sets
                #(if let Self::#tokens { .. } = self {})*
                #(_ = #owner::#others;)*
                #(_ = #modes::#named;)*
            }
        }
    }
}
