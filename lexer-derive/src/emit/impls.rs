//! The impls and types that users see.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::Lifetime;

use super::{actions, number};
use crate::spec::{Flavor, Grammar, Signature};

const DEFAULT_MODE_DEPTH: usize = 128;
/// The optimiser takes quadratic time over an inlined `match`, so a larger enum's costs a call.
const MOST_INLINED_VARIANTS: usize = 1000;

/// What the automaton contributes.
pub struct Body {
    pub utf8: bool,
    pub guard_words: usize,
    pub blocks: usize,
    pub items: TokenStream,
    pub lex: TokenStream,
    pub find: TokenStream,
    pub unit: TokenStream,
    pub tables: TokenStream,
    pub names: TokenStream,
}

/// The pieces that several impls share.
struct Shared<'g> {
    grammar: &'g Grammar,
    source: TokenStream,
    error: TokenStream,
    memory: TokenStream,
    /// `impl<..>` for traits that do not name the source's lifetime.
    header: TokenStream,
}

pub fn all(grammar: &Grammar, body: &Body) -> TokenStream {
    let Grammar { options, signature, flavor, .. } = grammar;
    let root = options.crate_path.clone().unwrap_or_else(|| match flavor {
        Flavor::Lexer => quote!(::lexer_core),
        Flavor::Logos => quote!(::logos),
    });
    let depth = options.mode_depth.map_or(DEFAULT_MODE_DEPTH, |(depth, _)| depth);
    let (words, depth) =
        (number(body.guard_words), number(if options.modes.is_empty() { 0 } else { depth }));
    let parameters = signature
        .borrows
        .then_some(&signature.lifetime_parameter)
        .into_iter()
        .chain(&signature.parameters);
    let blocks = body.blocks;
    let shared = Shared {
        grammar,
        source: if body.utf8 { quote!(__rt::str) } else { quote!([__rt::u8]) },
        error: signature.error.clone().unwrap_or_else(|| match flavor {
            Flavor::Lexer => quote!(__rt::LexError),
            Flavor::Logos => quote!(()),
        }),
        memory: quote!(__rt::Arrays<#words, #depth, #blocks>),
        header: quote!(impl<#(#parameters),*>),
    };
    let lex = shared.lex(body);
    let inherent = (*flavor == Flavor::Lexer).then(|| shared.inherent());
    let streamable = signature.can_stream.then(|| shared.streamable());
    let display = options.display.then(|| shared.display());
    let (mode_enum, modal) = (!options.modes.is_empty()).then(|| shared.modes()).unzip();
    let items = &body.items;
    quote! {
        #mode_enum
        #[allow(unreachable_code, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use #root::__private as __rt;
            #items #lex #inherent #streamable #display #modal
        };
    }
}

impl Shared<'_> {
    fn lex(&self, body: &Body) -> TokenStream {
        let Self { grammar, source, error, memory, .. } = self;
        let Signature {
            lifetime, lifetime_parameter, parameters, where_clause, token, extras, ..
        } = &grammar.signature;
        let Body { lex, find, unit, tables, names, .. } = body;
        let mut callbacks = grammar.rules.iter().flat_map(|rule| &rule.callback);
        let is_fed = grammar.flavor == Flavor::Lexer
            && !grammar.options.send
            && callbacks.any(|c| c.may_read_on);
        let feed = if is_fed { quote!(__rt::Fed<#lifetime, #source>) } else { quote!(__rt::Unfed) };
        let probe = quote!((&__rt::ErrorType::<#error>::PROBE));
        let make_error = match &grammar.options.error_callback {
            Some(callback) => {
                let call = actions::call(callback);
                quote!(::core::convert::Into::into(#call))
            }
            None => quote!(#probe.__make(__kind)),
        };
        let idents = grammar.variants.iter().map(|variant| &variant.ident);
        let variant_names = grammar.variants.iter().map(|variant| &variant.name);
        let name = if grammar.variants.is_empty() {
            quote!("")
        } else {
            quote!(match self { #(Self::#idents { .. } => #variant_names,)* })
        };
        let is_large = grammar.variants.len() > MOST_INLINED_VARIANTS;
        let unit_inlining = if is_large { quote!(never) } else { quote!(always) };
        quote! {
            use __rt::{AnyError as _, OwnError as _};

            #[automatically_derived]
            #[allow(deprecated)]
            impl<#lifetime_parameter, #(#parameters),*> __rt::Lex<#lifetime> for #token #where_clause {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type __Memory = #memory;
                type __Feed = #feed;
                const __NAMES: __rt::Names = #names;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __lex<const __LOOPS: __rt::bool>(
                    __lexer: &mut __rt::Lexer<#lifetime, Self>,
                    mut __found: __rt::Option<__rt::u32>,
                ) -> __rt::Item<#lifetime, Self> {
                    #lex
                }

                #[inline(always)]
                fn __find(mut __view: __rt::View<'_>) -> __rt::u32 { #find }

                #[inline(#unit_inlining)]
                fn __unit(__action: __rt::u32) -> __rt::Option<Self> { #unit }

                #[inline]
                fn name(&self) -> &'static __rt::str { #name }

                #[inline]
                fn __tables() -> &'static __rt::Tables { #tables }

                #[inline]
                fn __error(__lexer: &mut __rt::Lexer<#lifetime, Self>, __kind: __rt::LexError) -> #error { #make_error }

                #[inline]
                fn __kind(__error: &#error) -> __rt::Option<__rt::LexError> { #probe.__kind(__error) }
            }
        }
    }

    fn inherent(&self) -> TokenStream {
        let Self { grammar, source, header, .. } = self;
        let Signature { lifetime, token, where_clause, extras, borrows, .. } = &grammar.signature;
        let own = (!borrows).then_some(lifetime);
        let visibility = &grammar.visibility;
        quote! {
            #[allow(dead_code)]
            #header #token #where_clause {
                /// Starts lexing `source`.
                #[inline]
                #visibility fn lexer<#own>(__source: &#lifetime #source) -> __rt::Lexer<#lifetime, Self>
                where
                    for<'__any> #extras: ::core::default::Default,
                {
                    __rt::Lexer::new(__source)
                }

                /// Starts lexing `source` with the given extras.
                #[inline]
                #visibility fn lexer_with_extras<#own>(
                    __source: &#lifetime #source,
                    __extras: #extras,
                ) -> __rt::Lexer<#lifetime, Self> {
                    __rt::Lexer::with_extras(__source, __extras)
                }
            }
        }
    }

    fn streamable(&self) -> TokenStream {
        let Self { grammar, source, error, memory, header } = self;
        let Signature { token, where_clause, extras, borrows, .. } = &grammar.signature;
        let borrowed = grammar.signature.token_for(&Lifetime::new("'__b", Span::call_site()));
        let detached = if *borrows { quote!(__rt::None) } else { quote!(__rt::Some(__token)) };
        quote! {
            #[automatically_derived]
            #header __rt::Streamable for #token #where_clause {
                type Token<'__b> = #borrowed;
                type StreamExtras = #extras;
                type StreamSource = #source;
                type StreamError = #error;
                type __StreamMemory = #memory;
                const __BORROWS: __rt::bool = #borrows;

                #[inline]
                fn __detach<'__a, '__b>(
                    __token: <Self as __rt::Streamable>::Token<'__a>,
                ) -> __rt::Option<<Self as __rt::Streamable>::Token<'__b>> {
                    #detached
                }
            }
        }
    }

    fn display(&self) -> TokenStream {
        let (header, Signature { token, where_clause, .. }) =
            (&self.header, &self.grammar.signature);
        quote! {
            #[automatically_derived]
            #header ::core::fmt::Display for #token #where_clause {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.pad(__rt::Lex::name(self))
                }
            }
        }
    }

    /// The enum of modes, and the impl that ties it to the tokens.
    fn modes(&self) -> (TokenStream, TokenStream) {
        let Grammar { name, visibility, options, signature, .. } = self.grammar;
        let (header, Signature { token, where_clause, .. }) = (&self.header, signature);
        let (mode, modes) = (format_ident!("{}Mode", name, span = name.span()), &options.modes);
        let summary =
            format!("The modes of the lexer for `{}`. The first is the initial one.", name.unraw());
        let docs = modes.iter().map(|mode| format!("The mode `{}`.", mode.unraw()));
        let mode_enum = quote! {
            #[doc = #summary]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #[allow(dead_code)]
            #visibility enum #mode { #(#[doc = #docs] #modes,)* }
        };
        let modal = quote! {
            #[automatically_derived]
            #header __rt::Modal for #token #where_clause {
                type Mode = #mode;
                const __MODES: &'static [#mode] = &[#(#mode::#modes),*];

                #[inline]
                fn __index(__mode: #mode) -> __rt::u8 { __mode as __rt::u8 }
            }
        };
        (mode_enum, modal)
    }
}
