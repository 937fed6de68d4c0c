//! The bodies of `__lex` and `__unit`: what each match leads to.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{number, Lexer};
use crate::automaton::Split;
use crate::ids::ActionId;
use crate::plan::Actions;
use crate::spec::{Callback, Duty, Grammar, Rule, Then, Variant};

/// The unit variant that a match of `rule` gives with no more ado.
fn plain_unit(grammar: &Grammar, rule: &Rule) -> Option<usize> {
    rule.variant.filter(|&variant| rule.is_plain() && grammar.variants[variant].field.is_none())
}

/// A plain unit variant's action is its index, which mostly is its discriminant too, so that the
/// compiler can turn the choice among them into no code at all.
pub fn number_actions(grammar: &Grammar) -> Actions {
    let units = grammar.rules.iter().filter_map(|rule| plain_unit(grammar, rule));
    let unit_count = units.max().map_or(0, |last| last as u32 + 1);
    let (skip, mut next) = (ActionId(unit_count), unit_count + 1);
    let mut skips_end = next;
    let of_rule = grammar.rules.iter().map(|rule| match plain_unit(grammar, rule) {
        Some(variant) => ActionId::new(variant),
        None if rule.variant.is_none() && rule.is_plain() => skip,
        None => {
            next += 1;
            skips_end = if rule.variant.is_none() { next } else { skips_end };
            ActionId(next - 1)
        }
    });
    Actions { of_rule: of_rule.collect(), unit_count, skip, skips_end }
}

pub fn lex(lexer: &Lexer) -> TokenStream {
    let Lexer { grammar, actions, .. } = lexer;
    let with_duty =
        |duty| grammar.variants.iter().find(|variant| variant.duty == Some(duty)).map(construct);
    let (end, unmatched) = (with_duty(Duty::End), with_duty(Duty::Unmatched));
    let ends_plainly = end.is_none() && grammar.options.modes.is_empty();
    let quick_end = ends_plainly.then(|| {
        quote!(if __rt::exhausted(__lexer) {
            return __rt::None;
        })
    });
    // Where byte fronts drop all that is dropped, another copy of `__find` would hardly ever run.
    let fronts_skip =
        lexer.direct.iter().all(|mode| mode.front.has_all_skips && !mode.front.has_block());
    let skip = number(actions.skip.0);
    let skip = quote!(#skip | __rt::MARK => {});
    let (rare_skip, skip) = if fronts_skip && !lexer.direct.is_empty() {
        (Some(skip), None)
    } else {
        (None, Some(skip))
    };
    let lifetime = &grammar.signature.lifetime;
    let rules = grammar.rules.iter().zip(&actions.of_rule).enumerate();
    let arms =
        rules.filter(|(_, (_, action))| **action > actions.skip).map(|(index, (rule, action))| {
            let (action, body) = (number(action.0), act(lexer, index, rule));
            quote!(#action => { #body })
        });
    let end = end.map_or(quote!(return __rt::None), |token| emit(&token));
    let unmatched = unmatched.as_ref().map(emit).map(|item| quote!(__rt::UNMATCHED => #item,));
    quote! {
        loop {
            let mut __action = match __found {
                __rt::Some(__action) => __action,
                __rt::None => <Self as __rt::Lex<#lifetime>>::__find(__rt::view(__lexer)),
            };
            __found = __rt::None;
            loop {
                if let __rt::Some(__token) = <Self as __rt::Lex<#lifetime>>::__unit(__action) {
                    return __rt::Some(__rt::Ok(__token));
                }
                match __action {
                    __rt::EXACT => {
                        __rt::rewind(__lexer);
                        #quick_end
                    }
                    #rare_skip
                    _ => break,
                }
                __action = __rt::interpret(__lexer);
            }
            match __action {
                #(#arms)*
                #skip
                __rt::STOP => return __rt::None,
                __rt::END => #end,
                #unmatched
                _ => return __rt::fault(__lexer),
            }
            if !__LOOPS {
                return __rt::lex_after_skip(__lexer);
            }
        }
    }
}

fn emit(token: &TokenStream) -> TokenStream {
    quote!(return __rt::Some(__rt::Ok(#token)))
}

/// The body of `__unit`.
pub fn unit(Lexer { grammar, actions, .. }: &Lexer) -> TokenStream {
    let mut variants: Vec<usize> =
        grammar.rules.iter().filter_map(|rule| plain_unit(grammar, rule)).collect();
    variants.sort_unstable();
    variants.dedup();
    let Some(&last) = variants.last() else { return quote!(__rt::None) };
    let last = &grammar.variants[last].ident;
    let idents = variants.iter().map(|&variant| &grammar.variants[variant].ident);
    let (numbers, count) = (variants.iter().copied().map(number), number(actions.unit_count));
    let token = quote!(match __action { #(#numbers => Self::#idents,)* _ => Self::#last });
    quote!(if __action < #count { __rt::Some(#token) } else { __rt::None })
}

/// Errors are reported at `span`, and lints still see generated code.
fn located(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The variant, holding the slice if it has a field.
fn construct(variant: &Variant) -> TokenStream {
    let ident = &variant.ident;
    match variant.field {
        None => quote!(Self::#ident),
        Some(span) => quote_spanned!(located(span)=> Self::#ident(__lexer.slice())),
    }
}

pub fn call(callback: &Callback) -> TokenStream {
    let (tokens, span) = (&callback.tokens, located(callback.span));
    if !callback.is_closure {
        return quote_spanned!(span=> #tokens(__lexer));
    }
    let helper = Ident::new(if callback.needs_error_type { "call_fallible" } else { "call" }, span);
    quote_spanned!(span=> __rt::#helper(__lexer, #tokens))
}

fn act(lexer: &Lexer, index: usize, rule: &Rule) -> TokenStream {
    let name = number(index);
    let split = split(lexer, index);
    let limit = rule.max_len.map(number).map(|limit| {
        quote! {
            if __rt::longer_than(__lexer, #limit) {
                return __rt::reject(__lexer, __rt::LexError::TooLong, #name);
            }
        }
    });
    let variant = rule.variant.map(|variant| &lexer.grammar.variants[variant]);
    let outcome = match (&rule.callback, variant) {
        (None, None) => quote!(__rt::Outcome::Skip),
        (None, Some(variant)) => {
            let token = construct(variant);
            if rule.then == Then::Stay {
                let item = emit(&token);
                return quote!(#split #limit #item);
            }
            quote!(__rt::Outcome::Emit(#token))
        }
        (Some(callback), _) => verdict(lexer.grammar, callback, variant),
    };
    let then = match rule.then {
        Then::Stay => quote!(Stay),
        Then::Pop => quote!(Pop),
        Then::Begin(mode) | Then::Push(mode) => {
            let mode = number(mode);
            if let Then::Begin(_) = rule.then {
                quote!(Begin(#mode))
            } else {
                quote!(Push(#mode))
            }
        }
    };
    quote! {
        #split #limit
        __rt::clear_signal(__lexer);
        let __outcome = #outcome;
        if let __rt::Some(__item) = __rt::conclude(__lexer, __outcome, __rt::Then::#then, #name) {
            return __item;
        }
    }
}

fn verdict(grammar: &Grammar, callback: &Callback, variant: Option<&Variant>) -> TokenStream {
    let (call, span, lifetime) =
        (call(callback), located(callback.span), &grammar.signature.lifetime);
    let outcome = match variant {
        None => quote_spanned!(span=> __rt::SkipReturned::<#lifetime, Self>::outcome(__returned)),
        Some(Variant { ident, field: None, .. }) => {
            quote_spanned!(span=> __rt::Returned::<#lifetime, (), Self>::outcome(__returned, |()| Self::#ident))
        }
        Some(Variant { ident, .. }) => {
            quote_spanned!(span=> __rt::fill(Self::#ident, __returned))
        }
    };
    quote!({ let __returned = #call; #outcome })
}

fn split(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    Some(match lexer.automaton.forest.splits[rule] {
        Split::None => return None,
        Split::ContextLength(length) => quote!(__rt::drop_context(__lexer, #length);),
        Split::HeadLength(length) => quote!(__rt::keep_head(__lexer, #length);),
        Split::Search { head, context } => {
            let threads = number(lexer.automaton.states_from(context) + 1);
            let (head, context) = (number(head.0), number(context.0));
            quote!(__rt::split_context::<#threads, Self>(__lexer, #head, #context)?;)
        }
    })
}
