//! The impls and types that users see.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::Lifetime;

use super::{kinds, lints, references};
use crate::invocation;
use crate::spec::{Display, Fields, Flavor, Grammar, Signature, Variant};
use lexer_automata::lean::Collect;

/// What the automaton contributes.
pub struct Body {
    pub utf8: bool,
    /// The type that implements the runtime's `Storage`.
    pub storage: TokenStream,
    /// The attributes of `lex`.
    pub inline: TokenStream,
    /// The items that stand alone: tables and functions.
    pub items: TokenStream,
    /// The items of the impl of the runtime's `Grammar`.
    pub grammar: TokenStream,
    /// The items of the impl of the runtime's `Actions`.
    pub actions: TokenStream,
}

/// The pieces that several impls share.
struct Shared<'g> {
    grammar: &'g Grammar,
    source: TokenStream,
    error: TokenStream,
    /// `impl<..>` for traits that do not name the source's lifetime.
    header: TokenStream,
}

/// The path of what generated code needs.
fn runtime(grammar: &Grammar) -> TokenStream {
    let root = root(grammar);
    match grammar.flavor {
        Flavor::StandIn(_) => quote!(#root::internal::__private),
        _ => quote!(#root::__private),
    }
}

/// The path of the runtime's crate.
pub fn root(Grammar { options, flavor, .. }: &Grammar) -> TokenStream {
    let default = if *flavor == Flavor::Lexer { quote!(::lexer_core) } else { quote!(::logos) };
    options.crate_path.clone().unwrap_or(default)
}

fn mode_enum_name(Grammar { name, .. }: &Grammar) -> Ident {
    format_ident!("{}Mode", name, span = name.span())
}

/// All impls and types, around `body`.
pub fn all(grammar: &Grammar, body: &Body) -> TokenStream {
    let Grammar { options, signature, flavor, .. } = grammar;
    let runtime = runtime(grammar);
    let parameters = signature
        .borrows
        .then_some(&signature.lifetime_parameter)
        .into_iter()
        .chain(&signature.parameters);
    let shared = Shared {
        grammar,
        source: signature.source.clone().unwrap_or(if body.utf8 {
            quote!(__rt::str)
        } else {
            quote!([__rt::u8])
        }),
        error: signature.error.clone().unwrap_or_else(|| match flavor {
            Flavor::Lexer => quote!(__rt::LexError),
            _ => quote!(()),
        }),
        header: quote!(impl<#(#parameters),*>),
    };
    let lex =
        if flavor.is_stand_in() { shared.logos(&body.inline) } else { shared.lex(&body.inline) };
    let inherent = (*flavor == Flavor::Lexer).then(|| shared.inherent());
    let can_detach = signature.can_stream && !flavor.is_stand_in();
    let detachable = can_detach.then(|| shared.detachable());
    let streamable = (can_detach && !grammar.callbacks_read_on()).then(|| shared.streamable());
    let display = options.display.map(|shown| shared.display(shown));
    let (mode_enum, modal) = (!options.modes.is_empty()).then(|| shared.modes()).unzip();
    let Body { items, grammar: facts, storage, .. } = body;
    let storage = if flavor.is_stand_in() { quote!(__rt::LogosStorage) } else { storage.clone() };
    // Callbacks may use the methods of these traits without importing them.
    let traits = match (flavor.is_stand_in(), root(grammar)) {
        (true, root) => quote!(#root::{internal::LexerInternal as _, Logos as _}),
        (false, _) => quote!(__rt::Lex as _),
    };
    // This is allowed only where it is needed, since a crate may forbid the lint.
    let allow_deprecated = grammar.is_deprecated.then(|| quote!(#[allow(deprecated)]));
    let (header, Signature { token, where_clause, .. }) = (&shared.header, signature);
    let (kind_enum, kinds) =
        options.kinds.map(|_| (kinds::declaration(grammar), kinds::impls(grammar, header))).unzip();
    let kind_words = kinds::words(grammar);
    let mentions = invocation::is_editor()
        .then(|| references::mentions(grammar, header, &mode_enum_name(grammar)));
    let derived = quote!(#[doc(hidden)] #header __rt::Derived for #token #where_clause {});
    let impls = [
        Some(lex),
        Some(shared.actions(body)),
        Some(derived),
        inherent,
        detachable,
        streamable,
        display,
        modal,
        kinds,
        mentions,
    ]
    .into_iter()
    .flatten();
    quote! {
        #mode_enum #kind_enum

        const _: () = {
            use #runtime as __rt;
            use __rt::{AnyError as _, ConvertedError as _, OwnError as _, ByEquality as _, Unknown as _};
            use #traits;

            #[doc(hidden)]
            pub enum __Grammar {}

            impl __rt::Grammar for __Grammar { type Storage = #storage; type KindBits = [__rt::u64; #kind_words]; #facts }

            #items #(#allow_deprecated #impls)*
        };
    }
}

impl Shared<'_> {
    /// The impl of a trait that names the source's lifetime.
    fn for_source(&self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let Signature {
            lifetime, lifetime_parameter, parameters, where_clause, token, extras, ..
        } = &self.grammar.signature;
        let source = &self.source;
        quote! {
            #[automatically_derived]
            impl<#lifetime_parameter, #(#parameters),*> #name<#lifetime> for #token #where_clause {
                type Extras = #extras;
                type Source = #source;
                #items
            }
        }
    }

    /// How much callbacks see.
    fn sight(&self) -> TokenStream {
        match self.grammar.callbacks_read_on() {
            true => quote!(__rt::WholeSource),
            false => quote!(dyn __rt::OneMatch),
        }
    }

    fn actions(&self, Body { actions, .. }: &Body) -> TokenStream {
        let (error, lifetime) = (&self.error, &self.grammar.signature.lifetime);
        let sight = (!self.grammar.flavor.is_stand_in()).then(|| self.sight());
        let items = quote! {
            type Error = #error;
            type __Token = Self;
            type __Grammar = __Grammar;
            type __Lexer = __rt::Lexer<#lifetime, Self, #sight>;
            #actions
        };
        let actions = self.for_source(&quote!(__rt::Actions), &items);
        quote!(#[doc(hidden)] #actions)
    }

    /// The impl of `Lex`.
    fn lex(&self, inline: &TokenStream) -> TokenStream {
        let Self { grammar, error, .. } = self;
        let lifetime = &grammar.signature.lifetime;
        let idents = grammar.variants.iter().map(|variant| &variant.ident);
        let variant_names = grammar.variants.iter().map(|variant| &variant.name);
        let name = if grammar.variants.is_empty() {
            quote!("")
        } else {
            quote!(match self { #(Self::#idents { .. } => #variant_names,)* })
        };
        let sight = self.sight();
        let items = quote! {
            type Error = #error;
            type __Sight = #sight;
            type __Actions = Self;

            #inline
            fn lex(__lexer: &mut __rt::Lexer<#lifetime, Self>) -> __rt::Item<#lifetime, Self> {
                __rt::lex::<Self>(__lexer)
            }

            #[inline]
            fn name(&self) -> &'static __rt::str { #name }
        };
        self.for_source(&quote!(__rt::Lex), &items)
    }

    /// The impl of a stand-in's own `Logos`.
    fn logos(&self, inline: &TokenStream) -> TokenStream {
        let Self { grammar, error, .. } = self;
        let (root, lifetime, skipped) =
            (root(grammar), &grammar.signature.lifetime, &grammar.skipped);
        let (error, item, finish) = if grammar.flavor.has_results() {
            (quote!(type Error = #error;), quote!(__rt::Result<Self, #error>), None)
        } else {
            let ident = grammar.variants.iter().find(|variant| variant.is_error).map(|v| &v.ident);
            let variant = ident.map_or(quote!(::core::panic!()), |ident| quote!(Self::#ident));
            let finish = quote!(.map(|__item| __item.unwrap_or(#variant)));
            (quote!(const ERROR: Self = #variant;), quote!(Self), Some(finish))
        };
        let is_own = grammar.signature.source.is_some();
        let lex = if is_own { quote!(lex_own_source::<Self, Self>) } else { quote!(lex::<Self>) };
        let items = quote! {
            #error

            fn lex(__lexer: &mut __rt::Lexer<#lifetime, Self>) -> __rt::Lexed<#lifetime, Self> {
                let __item = <Self as #root::Logos<#lifetime>>::__next(__lexer);
                __rt::give(__lexer, __item)
            }

            #inline
            fn __next(__lexer: &mut __rt::Lexer<#lifetime, Self>) -> __rt::Option<#item> {
                #(_ = || Self::#skipped;)*
                __rt::#lex(__lexer)#finish
            }
        };
        self.for_source(&quote!(#root::Logos), &items)
    }

    /// The functions `lexer` and `lexer_with_extras`, which need no import.
    fn inherent(&self) -> TokenStream {
        let Self { grammar, source, header, .. } = self;
        let Signature { lifetime, extras, borrows, .. } = &grammar.signature;
        let own = (!borrows).then_some(lifetime);
        let visibility = &grammar.visibility;
        // An editor shows these as they are written, and compiles nothing that could capture them.
        let (text, given, source, lexer) = match invocation::is_editor() {
            true => {
                let source = source.to_string().replace("__rt", "").replace("::", "").parse();
                let root = root(grammar);
                (quote!(source), quote!(extras), source.unwrap_or_default(), quote!(#root::Lexer))
            }
            false => (quote!(__source), quote!(__extras), source.clone(), quote!(__rt::Lexer)),
        };
        // rustc refuses a bound that is false and has no parameter, so this gives it one.
        let always = (!invocation::is_editor()).then(|| quote!(for<'__any>));
        let methods = quote! {
            /// Starts lexing `source`.
            #[inline]
            #visibility fn lexer<#own>(#text: &#lifetime #source) -> #lexer<#lifetime, Self>
            where
                #always #extras: ::core::default::Default,
            {
                Self::lexer_with_extras(#text, ::core::default::Default::default())
            }

            /// Starts lexing `source` with the given extras.
            #[inline]
            #visibility fn lexer_with_extras<#own>(
                #text: &#lifetime #source,
                #given: #extras,
            ) -> #lexer<#lifetime, Self> {
                __rt::Lexer::with_extras(#text, #given)
            }
        };
        lints::inherent_impl(grammar, header, &methods)
    }

    fn detachable(&self) -> TokenStream {
        let Self { grammar, source, error, header } = self;
        let Signature { token, where_clause, extras, .. } = &grammar.signature;
        let sight = self.sight();
        quote! {
            #[doc(hidden)]
            #[automatically_derived]
            #header __rt::Detachable for #token #where_clause {
                type __StreamGrammar = __Grammar;
                type __Extras = #extras;
                type __Source = #source;
                type __Error = #error;
                type __StreamSight = #sight;
            }
        }
    }

    fn streamable(&self) -> TokenStream {
        let Self { grammar, source, error, header } = self;
        let Signature { token, where_clause, extras, borrows, .. } = &grammar.signature;
        let borrowed = grammar.signature.token_for(&Lifetime::new("'__b", Span::call_site()));
        quote! {
            #[automatically_derived]
            #header __rt::Streamable for #token #where_clause {
                type Token<'__b> = #borrowed;
                type StreamExtras = #extras;
                type StreamSource = #source;
                type StreamError = #error;
                type __StreamActions<'__b> = #borrowed;
                type __Text = __rt::Borrows<#borrows>;
            }
        }
    }

    fn display(&self, shown: Display) -> TokenStream {
        let arm = |Variant { ident, name, fields, .. }: &Variant| {
            let name =
                name.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).unwrap_or(name);
            match fields {
                Fields::One(_) => {
                    quote!(Self::#ident(ref __field) => (&__rt::Shown(__field)).__write(#name, __f),)
                }
                _ => quote!(Self::#ident { .. } => __f.pad(#name),),
            }
        };
        let arms = self.grammar.variants.iter().map(arm);
        let body = match shown {
            Display::Name => quote!(__f.pad(__rt::Lex::name(self))),
            Display::Text => {
                quote!(use __rt::{DisplayedField as _, NamedField as _}; match *self { #(#arms)* })
            }
        };
        let (header, Signature { token, where_clause, .. }) =
            (&self.header, &self.grammar.signature);
        quote! {
            #[automatically_derived]
            #header ::core::fmt::Display for #token #where_clause {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    #body
                }
            }
        }
    }

    /// The enum of modes, and the impl that ties it to the tokens.
    fn modes(&self) -> (TokenStream, TokenStream) {
        let Grammar { name, visibility, options, signature, .. } = self.grammar;
        let (header, Signature { token, where_clause, .. }) = (&self.header, signature);
        let (mode, modes) = (
            mode_enum_name(self.grammar),
            options.modes.iter().map(|mode| &mode.name).collect_vec(),
        );
        let summary =
            format!("The modes of the lexer for `{}`. The first is the initial one.", name.unraw());
        let docs = modes.iter().map(|mode| format!("The mode `{}`.", mode.unraw()));
        let exhaustiveness = lints::exhaustiveness(self.grammar);
        let mode_enum = quote! {
            #[doc = #summary]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #exhaustiveness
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
