//! The impl of a stand-in's own `Logos`, over the lexer of a skeleton.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{actions, impls};
use crate::spec::{Arm, Facade, Grammar, Signature};

/// `lexer` is the code for `skeleton`, whose source is a `str` if `utf8`.
pub fn facade(facade: &Facade, skeleton: &Grammar, utf8: bool, lexer: &TokenStream) -> TokenStream {
    let Signature { lifetime, lifetime_parameter, parameters, where_clause, token, extras, .. } =
        &facade.signature;
    let (root, runtime, name) = (impls::root(skeleton), impls::runtime(skeleton), &skeleton.name);
    let source = if utf8 { quote!(__rt::str) } else { quote!([__rt::u8]) };
    let error = facade.signature.error.clone().unwrap_or(quote!(()));
    // Before 0.13 an error is a token, and a callback's own is dropped.
    let (error_item, item, wrap, refusal) = match (&facade.error_variant, &facade.error_callback) {
        _ if !facade.has_results => {
            let variant = facade
                .error_variant
                .as_ref()
                .map_or(quote!(::core::panic!()), |ident| quote!(Self::#ident));
            (quote!(const ERROR: Self = #variant;), quote!(Self), None, variant)
        }
        (_, callback) => {
            let call = callback.as_ref().map(actions::call);
            let made = call.map_or(
                quote!(::core::default::Default::default()),
                |call| quote!(::core::convert::Into::into(#call)),
            );
            (
                quote!(type Error = #error;),
                quote!(__rt::Result<Self, #error>),
                Some(quote!(__rt::Ok)),
                quote!(__rt::Err(#made)),
            )
        }
    };
    let arms = facade.arms.iter().map(|Arm { pattern, variant, callback }| {
        let variant = variant.map(|index| &facade.variants[index]);
        let Some(callback) = callback else {
            let token = variant.map(|variant| {
                actions::holding(variant, |span| quote_spanned!(span=> __lexer.slice()))
            });
            return quote!(__rt::Ok(#name::#pattern) => return __rt::Some(#wrap(#token)),);
        };
        let (call, outcome) =
            (actions::call(callback), actions::outcome(callback, variant, &error));
        let (outcome, failed) = match facade.has_results {
            true => (
                quote!(__rt::convert::<#error, _, _>(#outcome)),
                quote!(return __rt::Some(__rt::Err(__error))),
            ),
            false => (outcome, quote!(break)),
        };
        quote! {
            __rt::Ok(#name::#pattern) => {
                let __returned = #call;
                match #outcome {
                    __rt::Outcome::Emit(__token) => return __rt::Some(#wrap(__token)),
                    __rt::Outcome::Skip => {}
                    __rt::Outcome::Error(__error) => #failed,
                    __rt::Outcome::Refused => break,
                }
            }
        }
    });
    let variants = skeleton.variants.iter().map(|variant| &variant.ident);
    // A variant whose rules only skip is still in use.
    let named = &facade.skipped;
    let own = facade.signature.borrows.then_some(lifetime_parameter).into_iter().chain(parameters);
    let allow_deprecated = facade.is_deprecated.then(|| quote!(#[allow(deprecated)]));
    quote! {
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        #allow_deprecated
        const _: () = {
            use #runtime as __rt;
            use #root::internal::LexerInternal as _;

            #[doc(hidden)]
            pub enum #name { #(#variants,)* }
            #lexer

            impl<#(#own),*> __rt::Derived for #token #where_clause {}

            #[automatically_derived]
            impl<#lifetime_parameter, #(#parameters),*> #root::Logos<#lifetime> for #token #where_clause {
                type Extras = #extras;
                type Source = #source;
                type __Match = #name;
                #error_item

                #[inline]
                fn lex(__lexer: &mut #root::Lexer<#lifetime, Self>) -> __rt::Option<#item> {
                    #(_ = || Self::#named;)*
                    loop {
                        match __rt::next_match(__lexer)? { #(#arms)* _ => break }
                    }
                    __rt::Some(#refusal)
                }
            }
        };
    }
}
