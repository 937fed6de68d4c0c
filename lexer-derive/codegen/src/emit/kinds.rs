//! The enum of kinds, for `#[lexer(kinds)]`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::lints;
use crate::spec::Grammar;
use lexer_automata::lean::{sort_by_key, sort_distinct, Collect};

/// How many 64-bit words a set of kinds takes.
pub fn words(grammar: &Grammar) -> usize {
    grammar.options.kinds.map_or(0, |_| grammar.variants.len().div_ceil(64))
}

/// The name of the enum of kinds.
pub fn name(grammar: &Grammar) -> Ident {
    format_ident!("{}Kind", grammar.name, span = grammar.name.span())
}

/// The enum of kinds, which stands beside the user's.
pub fn declaration(grammar: &Grammar) -> TokenStream {
    let (visibility, kind) = (&grammar.visibility, name(grammar));
    let summary = format!("The variants of `{}`, without their fields.", grammar.name.unraw());
    let idents = grammar.variants.iter().map(|variant| &variant.ident);
    let docs = idents.clone().map(|ident| format!("The kind of `{}`.", ident.unraw()));
    let allow = lints::kind_names(grammar, &kind);
    let exhaustiveness = lints::exhaustiveness(grammar);
    quote! {
        #[doc = #summary]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
        )]
        #[repr(u16)]
        #allow #exhaustiveness
        #visibility enum #kind { #(#[doc = #docs] #idents,)* }
    }
}

/// The impls of the enum of kinds, and those that tie it to the tokens. `header` is `impl<..>` for
/// the token enum.
pub fn impls(grammar: &Grammar, header: &TokenStream) -> TokenStream {
    let (visibility, kind, words) = (&grammar.visibility, name(grammar), words(grammar));
    let (token, where_clause) = (&grammar.signature.token, &grammar.signature.where_clause);
    let idents = grammar.variants.iter().map(|variant| &variant.ident).collect_vec();
    let names = grammar.variants.iter().map(|variant| &variant.name);
    let (sets, mut constants) = (&grammar.options.sets, TokenStream::new());
    for set in sets {
        let members =
            grammar.scope().variants_of(&set.members).into_iter().map(|index| idents[index]);
        let (name, doc) = (&set.name, format!("The set `{}`.", set.name.unraw()));
        let allow = lints::set_name(name);
        constants.extend(quote! {
            #[doc = #doc] #allow
            #visibility const #name: __rt::KindSet<#kind> = __rt::KindSet::of(&[#(#kind::#members),*]);
        });
    }
    let mut named = sets.iter().filter_map(|set| Some((set, &set.label.as_ref()?.0))).collect_vec();
    sort_by_key(&mut named, |(set, _)| {
        let mut members = grammar.scope().variants_of(&set.members);
        sort_distinct(&mut members);
        std::cmp::Reverse(members.len())
    });
    let named = named.into_iter().map(|(set, label)| {
        let name = &set.name;
        quote!((#kind::#name, #label))
    });
    let is_taken =
        idents.iter().copied().chain(sets.iter().map(|set| &set.name)).any(|name| name == "ALL");
    let all = (!is_taken).then(|| {
        quote! {
            /// Every kind, in the enum's order.
            #visibility const ALL: &'static [#kind] = <#kind as __rt::Kind>::ALL;
        }
    });
    let used =
        sets.iter().map(|set| set.name.clone()).chain(all.as_ref().map(|_| format_ident!("ALL")));
    let method = quote! {
        /// The token's variant, without its fields.
        #[inline]
        #visibility const fn kind(&self) -> #kind { match self { #(Self::#idents { .. } => #kind::#idents,)* } }
    };
    let inherent = lints::inherent_impl(grammar, header, &method);
    quote! {
        const _: () = {
            impl #kind { #all #constants }

            // An enum of unit variants that is `repr(u16)` has no padding.
            unsafe impl __rt::NoUninit for #kind {}

            impl __rt::Kind for #kind {
                const ALL: &'static [Self] = &[#(#kind::#idents),*];
                type __Bits = [__rt::u64; #words];
                const __NAMES: &'static [&'static __rt::str] = &[#(#names),*];
                const __NAMED_SETS: &'static [(__rt::KindSet<Self>, &'static __rt::str)] = &[#(#named),*];
            }

            impl ::core::fmt::Display for #kind {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.pad(<Self as __rt::Kind>::__NAMES[*self as __rt::usize])
                }
            }

            impl ::core::convert::From<#kind> for __rt::u16 {
                #[inline]
                fn from(__kind: #kind) -> Self { __kind as Self }
            }

            impl ::core::convert::TryFrom<__rt::u16> for #kind {
                type Error = __rt::UnknownKind;

                #[inline]
                fn try_from(__number: __rt::u16) -> __rt::Result<Self, __rt::UnknownKind> { __rt::kind_of_number(__number) }
            }

            impl<__Other: ::core::convert::Into<__rt::KindSet<#kind>>> ::core::ops::BitOr<__Other> for #kind {
                type Output = __rt::KindSet<#kind>;

                #[inline]
                fn bitor(self, __other: __Other) -> __rt::KindSet<#kind> { __rt::KindSet::of(&[self]) | __other }
            }

            #inherent

            #header __rt::HasKind for #token #where_clause {
                type Kind = #kind;

                #[inline]
                fn kind(&self) -> #kind { Self::kind(self) }
            }

            #(_ = #kind::#used;)*
        };
    }
}
