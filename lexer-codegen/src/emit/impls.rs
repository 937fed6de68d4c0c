//! The impls and types that users see.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::Lifetime;

use super::actions;
use crate::spec::{Duty, Flavor, Grammar, Signature};

const DEFAULT_MODE_DEPTH: usize = 128;
/// The optimiser takes quadratic time over an inlined `match`, so a larger enum's costs a call.
const MOST_INLINED_VARIANTS: usize = 1000;

/// What the automaton contributes.
pub struct Body {
    pub utf8: bool,
    /// The type that makes the exact path's scans.
    pub scanner: TokenStream,
    pub blocks: usize,
    pub items: TokenStream,
    /// The attributes that inline a function where that pays.
    pub inline: TokenStream,
    pub shape: TokenStream,
    pub act: TokenStream,
    pub simple: TokenStream,
    /// The items that the trait has defaults for.
    pub optional: TokenStream,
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
    sizes: TokenStream,
    /// `impl<..>` for traits that do not name the source's lifetime.
    header: TokenStream,
}

/// The path of what generated code needs.
pub fn runtime(grammar: &Grammar) -> TokenStream {
    let root = root(grammar);
    match grammar.flavor {
        Flavor::StandIn(_) => quote!(#root::internal::__private),
        _ => quote!(#root::__private),
    }
}

pub fn root(Grammar { options, flavor, .. }: &Grammar) -> TokenStream {
    let default = if *flavor == Flavor::Lexer { quote!(::lexer_core) } else { quote!(::logos) };
    options.crate_path.clone().unwrap_or(default)
}

pub fn all(grammar: &Grammar, body: &Body) -> TokenStream {
    let Grammar { options, signature, flavor, .. } = grammar;
    let runtime = runtime(grammar);
    let depth = options.mode_depth.map_or(DEFAULT_MODE_DEPTH, |(depth, _)| depth);
    let (scanner, depth) = (&body.scanner, if options.modes.is_empty() { 0 } else { depth });
    let layouts = usize::from(grammar.with_duty(Duty::Newline).is_some());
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
            _ => quote!(()),
        }),
        sizes: quote!(__rt::Arrays<#scanner, #depth, #layouts, #blocks>),
        header: quote!(impl<#(#parameters),*>),
    };
    let lex = shared.lex(body);
    let inherent = (*flavor == Flavor::Lexer).then(|| shared.inherent());
    let is_skeleton = matches!(flavor, Flavor::StandIn(_));
    let streamable = (signature.can_stream && !is_skeleton).then(|| shared.streamable());
    let display = options.display.then(|| shared.display());
    let (mode_enum, modal) = (!options.modes.is_empty()).then(|| shared.modes()).unzip();
    let items = &body.items;
    // Only where it is needed, since a crate may forbid it.
    let allow_deprecated = grammar.is_deprecated.then(|| quote!(#[allow(deprecated)]));
    let (header, Signature { token, where_clause, .. }) = (&shared.header, signature);
    let derived = quote!(#header __rt::Derived for #token #where_clause {});
    let impls =
        [Some(lex), Some(derived), inherent, streamable, display, modal].into_iter().flatten();
    quote! {
        #mode_enum
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use #runtime as __rt;
            use __rt::{AnyError as _, OwnError as _, ByEquality as _, Unknown as _};
            #items #(#allow_deprecated #impls)*
        };
    }
}

impl Shared<'_> {
    fn lex(&self, body: &Body) -> TokenStream {
        let Self { grammar, source, error, sizes, .. } = self;
        let Signature {
            lifetime, lifetime_parameter, parameters, where_clause, token, extras, ..
        } = &grammar.signature;
        let Body { inline, shape, act, simple, optional, find, unit, tables, names, .. } = body;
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
            #[automatically_derived]
            impl<#lifetime_parameter, #(#parameters),*> __rt::Lex<#lifetime> for #token #where_clause {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type __Sizes = #sizes;
                const __SHAPE: __rt::Shape = #shape;
                const __NAMES: __rt::Names = #names;

                #[inline]
                fn lex(__lexer: &mut __rt::Lexer<#lifetime, Self>) -> __rt::Item<#lifetime, Self> {
                    __rt::lex::<Self, false>(__lexer)
                }

                #inline
                fn __act(
                    __lexer: &mut __rt::Lexer<#lifetime, Self>,
                    __action: __rt::u32,
                ) -> __rt::Option<__rt::Item<#lifetime, Self>> { #act }

                #inline
                fn __simple(
                    __action: __rt::u32,
                    __source: &#lifetime #source,
                    __span: __rt::Span,
                ) -> __rt::Option<__rt::Option<Self>> { #simple }

                #optional

                #[inline(always)]
                fn __find(mut __view: __rt::View<'_>) -> __rt::u32 { #find }

                #[inline(#unit_inlining)]
                fn __unit(__action: __rt::u32) -> __rt::Option<Self> { #unit }

                #[inline]
                fn name(&self) -> &'static __rt::str { #name }

                #[inline]
                fn __is_same(&self, __other: &Self) -> __rt::bool { (&__rt::Pair(self, __other)).__is_equal() }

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
        let Self { grammar, source, error, sizes, header } = self;
        let Signature { token, where_clause, extras, .. } = &grammar.signature;
        let borrowed = grammar.signature.token_for(&Lifetime::new("'__b", Span::call_site()));
        quote! {
            #[automatically_derived]
            #header __rt::Streamable for #token #where_clause {
                type Token<'__b> = #borrowed;
                type StreamExtras = #extras;
                type StreamSource = #source;
                type StreamError = #error;
                type __StreamSizes = #sizes;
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
        let (mode, modes) = (
            format_ident!("{}Mode", name, span = name.span()),
            options.modes.iter().map(|mode| &mode.name).collect::<Vec<_>>(),
        );
        let summary =
            format!("The modes of the lexer for `{}`. The first is the initial one.", name.unraw());
        let docs = modes.iter().map(|mode| format!("The mode `{}`.", mode.unraw()));
        let mode_enum = quote! {
            #[doc = #summary]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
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
