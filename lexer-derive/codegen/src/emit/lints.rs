//! Keeping lints quiet on generated code, where a user cannot allow them.
//!
//! To allow a lint that a crate forbids is itself an error. So generated code avoids what a lint
//! objects to, and allows one only where the user has allowed it, or has chosen a name against it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use crate::invocation;
use crate::spec::Grammar;

/// The attribute, if any, that answers `clippy::exhaustive_enums` on the enum of kinds or of modes.
pub fn exhaustiveness(grammar: &Grammar) -> Option<TokenStream> {
    match grammar.options.non_exhaustive {
        Some(_) => Some(quote!(#[non_exhaustive])),
        None => grammar.allows_exhaustive.then(|| quote!(#[allow(clippy::exhaustive_enums)])),
    }
}

/// The attribute, if any, that answers `non_camel_case_types` on the enum of kinds, `kind`. An odd
/// name has had its warning on the user's own enum, or is allowed there.
pub fn kind_names(grammar: &Grammar, kind: &Ident) -> Option<TokenStream> {
    let mut names = grammar.variants.iter().map(|variant| &variant.ident).chain([kind]);
    (!names.all(is_camel_case)).then(|| quote!(#[allow(non_camel_case_types)]))
}

/// Whether rustc takes `ident` for camel case. It lets an underscore stand at either end, and
/// between two characters that have no case, as in `Version1_2`.
fn is_camel_case(ident: &Ident) -> bool {
    let name = ident.unraw().to_string();
    let name = name.trim_matches('_');
    let has_case = |c: char| c.is_lowercase() || c.is_uppercase();
    for (at, _) in name.match_indices('_') {
        let (before, after) = (&name[..at], &name[at + 1..]);
        if before.ends_with(has_case) || after.starts_with(has_case) || after.starts_with('_') {
            return false;
        }
    }
    !name.starts_with(char::is_lowercase)
}

/// The attribute, if any, that answers `non_upper_case_globals` on the constant of a set.
pub fn set_name(name: &Ident) -> Option<TokenStream> {
    let is_odd = name.unraw().to_string().contains(char::is_lowercase);
    is_odd.then(|| quote!(#[allow(non_upper_case_globals)]))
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
