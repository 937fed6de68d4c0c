//! Keeping lints quiet on generated code, where a user cannot allow them.
//!
//! To allow a lint that a crate forbids is itself an error. So generated code avoids what a lint
//! objects to, and allows one only where the user has allowed it on the enum.

use proc_macro2::TokenStream;
use quote::quote;

use crate::invocation;
use crate::spec::Grammar;

/// The attribute, if any, that answers `clippy::exhaustive_enums` on the enum of kinds or of modes.
pub fn exhaustiveness(grammar: &Grammar) -> Option<TokenStream> {
    match grammar.options.non_exhaustive {
        Some(_) => Some(quote!(#[non_exhaustive])),
        None => grammar.allows_exhaustive.then(|| quote!(#[allow(clippy::exhaustive_enums)])),
    }
}

/// An inherent impl for the token enum, with these `methods`. `header` is its `impl<..>`.
///
/// The methods repeat those of a trait, so that a call needs no import. `clippy::same_name_method`
/// would object, but it compares only impls that name their type alike. So this one names it by an
/// alias, which is private and therefore not shown by rustdoc. An editor gets the plain name.
pub fn inherent_impl(
    grammar: &Grammar,
    header: &TokenStream,
    methods: &TokenStream,
) -> TokenStream {
    let (token, where_clause) = (&grammar.signature.token, &grammar.signature.where_clause);
    if invocation::is_editor() {
        return quote!(#header #token #where_clause { #methods });
    }
    quote! {
        const _: () = {
            type __Itself<__T> = __T;
            #header __Itself<#token> #where_clause { #methods }
        };
    }
}
