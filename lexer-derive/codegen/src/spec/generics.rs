//! The generics of the impls: which lifetime is the source's, and which types are fixed.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::{GenericParam, Generics, Lifetime};

use super::items::punctuation;
use super::{Errors, Flavor, Options};
use lexer_automata::lean::{Collect, PushAll};

/// The generics and the associated types of the impls.
pub struct Signature {
    /// The source's lifetime.
    pub lifetime: Lifetime,
    /// The impls' other parameters, with their bounds.
    pub parameters: Vec<TokenStream>,
    pub where_clause: TokenStream,
    /// The enum with its arguments.
    pub token: TokenStream,
    pub extras: TokenStream,
    pub error: Option<TokenStream>,
    pub source: Option<TokenStream>,
    /// The source's lifetime with its bounds.
    pub lifetime_parameter: TokenStream,
    /// The enum's type names the source's lifetime.
    pub borrows: bool,
    /// Nothing but the enum's type depends on how long the source lives.
    pub can_stream: bool,
    /// The user named no lifetime, so `'s` means the source's, as in logos.
    implicit: bool,
}

impl Signature {
    pub fn new(
        name: &Ident,
        generics: &Generics,
        options: &Options,
        flavor: Flavor,
        errors: &mut Errors,
    ) -> Self {
        let lifetime = source_lifetime(generics, options, flavor, errors);
        let mut signature = Self {
            lifetime_parameter: lifetime.to_token_stream(),
            lifetime,
            parameters: Vec::new(),
            where_clause: TokenStream::new(),
            token: TokenStream::new(),
            extras: quote!(()),
            error: None,
            source: None,
            borrows: false,
            can_stream: false,
            implicit: options.lifetime.is_none() && generics.lifetimes().count() <= 1,
        };
        for (parameter, _) in &options.types {
            if !generics.type_params().any(|known| known.ident == *parameter) {
                errors.add(
                    parameter.span(),
                    format!("`{name}` has no type parameter `{parameter}`; remove this"),
                );
            }
        }
        // logos takes any lifetime in such a type for the source's.
        let adopts_all = flavor.is_stand_in() && signature.implicit;
        let adopt = |before: Option<&TokenTree>, _: &TokenTree, _: Option<&TokenTree>| {
            (adopts_all && before.and_then(punctuation) == Some('\'')).then_some(quote!(_))
        };
        let types = options
            .types
            .iter()
            .map(|(name, ty)| (name, signature.complete(&rewrite(ty.clone(), &adopt))))
            .collect_vec();
        let substitute = |tokens: TokenStream| {
            rewrite(tokens, &|before, token, _| {
                let is_free = !matches!(before.and_then(punctuation), Some('\''));
                let fixed = types
                    .iter()
                    .find(|(name, _)| matches!(token, TokenTree::Ident(i) if i == *name));
                fixed.filter(|_| is_free).map(|(_, ty)| ty.clone())
            })
        };
        let (mut arguments, mut names, mut bounds) = (Vec::new(), Vec::new(), TokenStream::new());
        for parameter in &generics.params {
            let (ident, argument, declared) = match parameter {
                GenericParam::Lifetime(p) => {
                    (&p.lifetime.ident, p.lifetime.to_token_stream(), quote!(#p))
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    (ident, quote!(#ident), quote!(#ident: #bounds))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (ident, quote!(#ident), quote!(const #ident: #ty))
                }
            };
            arguments.push(substitute(argument));
            if matches!(parameter, GenericParam::Lifetime(p) if p.lifetime == signature.lifetime) {
                bounds.extend(
                    declared
                        .clone()
                        .into_iter()
                        .skip(2)
                        .map(|_| signature.lifetime.to_token_stream()),
                );
                signature.lifetime_parameter = declared;
            } else if !types.iter().any(|(name, _)| *name == ident) {
                names.push(ident);
                signature.parameters.push(substitute(declared));
            }
        }
        signature.where_clause = substitute(generics.where_clause.to_token_stream());
        signature.token =
            if arguments.is_empty() { quote!(#name) } else { quote!(#name<#(#arguments),*>) };
        if let Some(extras) = &options.extras {
            signature.extras = substitute(signature.complete(extras));
        }
        signature.error = options.error.as_ref().map(|error| substitute(signature.complete(error)));
        signature.source =
            options.source.as_ref().map(|source| substitute(signature.complete(source)));

        let source = &signature.lifetime.ident;
        signature.borrows = arguments.iter().any(|argument| mentions(argument, source));
        // `Self` names all that the enum's arguments name.
        let itself = Ident::new("Self", Span::call_site());
        let names_it = |tokens: &TokenStream, name: &Ident| {
            mentions(tokens, name) || mentions(tokens, &itself) && mentions(&signature.token, name)
        };
        let fixed = [&bounds, &signature.where_clause, &signature.extras];
        let error_names = |name| signature.error.as_ref().is_some_and(|e| names_it(e, name));
        signature.can_stream =
            !fixed.into_iter().chain(&signature.parameters).any(|tokens| names_it(tokens, source))
                && !names.into_iter().chain([source]).any(error_names);
        signature
    }

    /// Makes `'s` in a user's tokens mean the source's lifetime, whatever that is called.
    pub fn adopt_lifetime(&self, tokens: TokenStream) -> TokenStream {
        if self.implicit && self.lifetime.ident != "s" {
            rename_lifetime(tokens, "s", &self.lifetime)
        } else {
            tokens
        }
    }

    /// A type from an attribute, with the source's lifetime where one is left out.
    fn complete(&self, ty: &TokenStream) -> TokenStream {
        let lifetime = &self.lifetime;
        let named = rename_lifetime(self.adopt_lifetime(ty.clone()), "_", lifetime);
        // Within the parentheses of a function's type, an omitted lifetime means something else.
        if ["fn", "Fn", "FnMut", "FnOnce"]
            .iter()
            .any(|word| mentions(&named, &Ident::new(word, Span::call_site())))
        {
            return named;
        }
        rewrite(named, &|_, token, after| {
            let is_bare =
                punctuation(token) == Some('&') && after.and_then(punctuation) != Some('\'');
            is_bare.then(|| quote!(&#lifetime))
        })
    }

    /// The enum's type, borrowing for `lifetime`.
    pub fn token_for(&self, lifetime: &Lifetime) -> TokenStream {
        rename_lifetime(self.token.clone(), &self.lifetime.ident.to_string(), lifetime)
    }
}

fn source_lifetime(
    generics: &Generics,
    options: &Options,
    flavor: Flavor,
    errors: &mut Errors,
) -> Lifetime {
    let declared = generics.lifetimes().map(|parameter| &parameter.lifetime).collect_vec();
    let fresh = || {
        let mut name = String::from("s");
        while declared.iter().any(|lifetime| lifetime.ident == name) {
            name.push('_');
        }
        Lifetime::new(&format!("'{name}"), Span::call_site())
    };
    match (&options.lifetime, &declared[..]) {
        (Some(Some(named)), _) if declared.contains(&named) => named.clone(),
        (Some(Some(named)), _) => {
            errors.add(
                named.span(),
                format!("the enum has no lifetime `{named}`; name one of its own, or `none`"),
            );
            fresh()
        }
        (Some(None), _) | (None, []) => fresh(),
        (None, [only]) => (*only).clone(),
        (None, [first, second, ..]) => {
            let attribute = flavor.attribute();
            let message = format!(
                "say which lifetime is the source's, as in `#[{attribute}(lifetime = {first})]`"
            );
            errors.add(second.span(), message);
            (*first).clone()
        }
    }
}

type Rewriter<'r> =
    dyn Fn(Option<&TokenTree>, &TokenTree, Option<&TokenTree>) -> Option<TokenStream> + 'r;

/// Replaces each token for which `replace`, given it between its neighbours, has a replacement.
fn rewrite(tokens: TokenStream, replace: &Rewriter) -> TokenStream {
    let tokens = tokens.into_iter().collect_vec();
    let mut rewritten = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            let mut copy = Group::new(group.delimiter(), rewrite(group.stream(), replace));
            copy.set_span(group.span());
            rewritten.push(copy.into());
        } else if let Some(replacement) = replace(tokens[..at].last(), token, tokens.get(at + 1)) {
            rewritten.push_all(replacement);
        } else {
            rewritten.push(token.clone());
        }
    }
    rewritten.into_iter().collect()
}

fn rename_lifetime(tokens: TokenStream, old: &str, new: &Lifetime) -> TokenStream {
    rewrite(tokens, &|before, token, _| {
        let is_old = before.and_then(punctuation) == Some('\'')
            && matches!(token, TokenTree::Ident(i) if i == old);
        is_old.then(|| new.ident.to_token_stream())
    })
}

fn mentions(tokens: &TokenStream, name: &Ident) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *name,
        TokenTree::Group(group) => mentions(&group.stream(), name),
        _ => false,
    })
}
