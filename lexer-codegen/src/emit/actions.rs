//! The bodies of `__act`, `__simple` and `__unit`: what each match leads to.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{groups, located, number, Lexer};
use crate::spec::{Callback, Duty, Fields, Grammar, Rule, Variant};
use lexer_automata::automaton::Split;
use lexer_automata::ids::ActionId;
use lexer_automata::pattern::Then;
use lexer_automata::plan::Actions;

const DEFAULT_TAB_WIDTH: usize = 8;

/// The unit variant that a match of `rule` gives with no more ado.
fn plain_unit(grammar: &Grammar, rule: &Rule) -> Option<usize> {
    rule.variant.filter(|&variant| rule.is_plain() && grammar.variants[variant].fields.is_unit())
}

/// That, or the one that it gives besides beginning a mode. The lanes do the latter themselves.
fn listed_unit(grammar: &Grammar, rule: &Rule) -> Option<usize> {
    let is_plain = rule.is_simple() && matches!(rule.then, Then::Stay | Then::Begin(_));
    rule.variant.filter(|&variant| is_plain && grammar.variants[variant].fields.is_unit())
}

/// A plain unit variant's action is its index, which mostly is its discriminant too, so that the
/// compiler can turn the choice among them into no code at all.
pub fn number_actions(grammar: &Grammar) -> Actions {
    let units = grammar.rules.iter().filter_map(|rule| listed_unit(grammar, rule));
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
    let thens = grammar.rules.iter().map(|rule| rule.then).collect();
    let beginners =
        grammar.rules.iter().map(|rule| listed_unit(grammar, rule).map(ActionId::new)).collect();
    Actions { of_rule: of_rule.collect(), thens, beginners, unit_count, skip, skips_end }
}

pub fn shape(lexer: &Lexer) -> TokenStream {
    let (Lexer { grammar, actions, .. }, direct) = (lexer, &lexer.shortcuts.direct);
    let (skip, has_modes) = (actions.skip.0, !grammar.options.modes.is_empty());
    let is_sequenced = grammar.is_sequenced();
    let ends_plainly = !has_modes && !is_sequenced && grammar.with_duty(Duty::End).is_none();
    let tab_width = grammar.options.tab_width.map_or(DEFAULT_TAB_WIDTH, |(width, _)| width);
    let tab_width = number(grammar.with_duty(Duty::Indent).map_or(0, |_| tab_width));
    // Where byte fronts drop all that is dropped, another copy of `__find` would hardly ever run.
    let fronts_skip = !direct.is_empty()
        && direct.iter().all(|mode| mode.front.has_all_skips && !mode.front.has_block());
    let has_callbacks = grammar.options.error_callback.is_some()
        || grammar.rules.iter().any(|rule| rule.callback.is_some());
    let acts_skip = !fronts_skip
        || has_callbacks
        || acting_rules(lexer).any(|(_, rule, _)| rule.variant.is_none());
    quote!(__rt::Shape {
        skip: #skip,
        fronts_skip: #fronts_skip,
        acts_skip: #acts_skip,
        has_modes: #has_modes,
        has_callbacks: #has_callbacks,
        ends_plainly: #ends_plainly,
        is_sequenced: #is_sequenced,
        tab_width: #tab_width,
    })
}

/// The rules that have an action of their own, with their indices.
fn acting_rules<'l>(lexer: &'l Lexer) -> impl Iterator<Item = (usize, &'l Rule, Literal)> {
    let rules = lexer.grammar.rules.iter().zip(&lexer.actions.of_rule).enumerate();
    let acting = rules.filter(|(_, (_, action))| **action > lexer.actions.skip);
    acting.map(|(index, (rule, action))| (index, rule, number(action.0)))
}

/// The body of `__act`.
pub fn act(lexer: &Lexer) -> TokenStream {
    let arms = acting_rules(lexer).map(|(index, rule, action)| {
        let body = act_on(lexer, index, rule);
        quote!(#action => { #body })
    });
    let grammar = lexer.grammar;
    let end = grammar.with_duty(Duty::End).map_or(quote!(__rt::Some(__rt::None)), |variant| {
        let item = emit(&construct(variant));
        if variant.after.is_empty() {
            return item;
        }
        let kinds = grammar.conditions.kinds_for(&variant.after, &grammar.variants).into_iter().map(number);
        quote!(if [#(#kinds),*].contains(&__rt::previous(__lexer)) { #item } else { __rt::Some(__rt::None) })
    });
    let made_up = [
        (Duty::Unmatched, quote!(UNMATCHED)),
        (Duty::Newline, quote!(NEWLINE)),
        (Duty::Indent, quote!(INDENT)),
        (Duty::Dedent, quote!(DEDENT)),
    ];
    let made_up = made_up.into_iter().filter_map(|(duty, action)| {
        let item = emit(&construct(grammar.with_duty(duty)?));
        Some(quote!(__rt::#action => #item,))
    });
    let skip = number(lexer.actions.skip.0);
    quote! {
        match __action {
            #(#arms)*
            #skip | __rt::MARK => __rt::None,
            __rt::STOP => __rt::Some(__rt::None),
            __rt::END => #end,
            #(#made_up)*
            _ => __rt::Some(__rt::fault(__lexer)),
        }
    }
}

/// The body of `__simple`.
pub fn simple(lexer: &Lexer) -> TokenStream {
    let arms = acting_rules(lexer).filter(|(_, rule, _)| rule.is_simple()).map(|(_, rule, action)| {
        let token = match rule.variant.map(|variant| &lexer.grammar.variants[variant]) {
            None => quote!(__rt::None),
            Some(Variant { ident, fields: Fields::One(field), .. }) => {
                quote_spanned!(located(field.span)=> __rt::Some(Self::#ident(__rt::part(__source, __span))))
            }
            Some(Variant { ident, .. }) => quote!(__rt::Some(Self::#ident)),
        };
        quote!(#action => __rt::Some(#token),)
    });
    quote!(match __action { #(#arms)* _ => __rt::None })
}

/// The item `__then`.
pub fn thens(lexer: &Lexer) -> TokenStream {
    let arms = acting_rules(lexer).filter(|(_, rule, _)| rule.then != Then::Stay).map(
        |(_, rule, action)| {
            let then = then(rule);
            quote!(#action => #then,)
        },
    );
    quote! {
        #[inline(always)]
        fn __then(__action: __rt::u32) -> __rt::Then {
            match __action { #(#arms)* _ => __rt::Then::Stay }
        }
    }
}

fn emit(token: &TokenStream) -> TokenStream {
    quote!(__rt::Some(__rt::Some(__rt::Ok(#token))))
}

/// The body of `__unit`. It has an arm even for a unit variant that no such action gives, since a
/// gap would turn the choice into a jump that cannot be predicted.
pub fn unit(Lexer { grammar, actions, .. }: &Lexer) -> TokenStream {
    let is_unit = |&variant: &usize| grammar.variants[variant].fields.is_unit();
    let variants: Vec<usize> = (0..actions.unit_count as usize).filter(is_unit).collect();
    let Some(&last) = variants.last() else { return quote!(__rt::None) };
    let last = &grammar.variants[last].ident;
    let idents = variants.iter().map(|&variant| &grammar.variants[variant].ident);
    let (numbers, count) = (variants.iter().copied().map(number), number(actions.unit_count));
    let token = quote!(match __action { #(#numbers => Self::#idents,)* _ => Self::#last });
    quote!(if __action < #count { __rt::Some(#token) } else { __rt::None })
}

/// The variant, holding the slice if it has a field. It is spelt as in `simple`, so that rustc
/// reports a field of the wrong type once for both.
fn construct(variant: &Variant) -> TokenStream {
    holding(variant, |span| quote_spanned!(span=> __rt::part(__lexer.source(), __lexer.span())))
}

/// The variant, holding `slice` if it has a field.
pub fn holding(variant: &Variant, slice: fn(Span) -> TokenStream) -> TokenStream {
    let ident = &variant.ident;
    match &variant.fields {
        Fields::One(field) => {
            let slice = slice(located(field.span));
            quote_spanned!(located(field.span)=> Self::#ident(#slice))
        }
        _ => quote!(Self::#ident),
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

fn act_on(lexer: &Lexer, index: usize, rule: &Rule) -> TokenStream {
    let name = number(index);
    let split = split(lexer, index);
    let limit = rule.max_len.map(number).map(|limit| {
        quote! {
            if __rt::longer_than(__lexer, #limit) {
                return __rt::Some(__rt::reject(__lexer, __rt::LexError::TooLong, #name));
            }
        }
    });
    let variant = rule.variant.map(|variant| &lexer.grammar.variants[variant]);
    let then = then(rule);
    let outcome = match (&rule.callback, variant) {
        (Some(callback), _) => {
            Some(groups::offer(lexer, index, verdict(lexer.grammar, callback, variant)))
        }
        (None, Some(variant)) if rule.makes_fields => Some(groups::fields(lexer, index, variant)),
        (None, _) => None,
    };
    let conclusion = match (outcome, variant.map(construct)) {
        (None, Some(token)) if rule.then == Then::Stay => emit(&token),
        (None, Some(token)) => {
            quote!(let __token = #token; __rt::switch(__lexer, __rt::Some(__token), #then, #name))
        }
        (None, None) => quote!(__rt::switch(__lexer, __rt::None, #then, #name)),
        (Some(outcome), _) => quote! {
            let __start = __rt::prepare(__lexer);
            let __outcome = #outcome;
            __rt::conclude(__lexer, __start, __outcome, #then, #name)
        },
    };
    let wait = groups::wait(lexer, index);
    quote!(#split #limit #wait #conclusion)
}

fn then(rule: &Rule) -> TokenStream {
    let (name, mode) = match rule.then {
        Then::Stay => (quote!(Stay), None),
        Then::Pop => (quote!(Pop), None),
        Then::Begin(mode) => (quote!(Begin), Some(number(mode))),
        Then::Push(mode) => (quote!(Push), Some(number(mode))),
    };
    let mode = mode.map(|mode| quote!((#mode)));
    quote!(__rt::Then::#name #mode)
}

fn verdict(grammar: &Grammar, callback: &Callback, variant: Option<&Variant>) -> TokenStream {
    let (span, lifetime) = (located(callback.span), &grammar.signature.lifetime);
    let error = quote_spanned!(span=> <Self as __rt::Lex<#lifetime>>::Error);
    let (call, outcome) = (call(callback), outcome(callback, variant, &error));
    let outcome = quote_spanned!(span=> __rt::convert::<#error, _, _>(#outcome));
    quote!({ let __returned = #call; #outcome })
}

/// What `__returned` means in a lexer whose error type is `error`.
pub fn outcome(callback: &Callback, variant: Option<&Variant>, error: &TokenStream) -> TokenStream {
    let span = located(callback.span);
    match variant {
        None => quote_spanned!(span=> __rt::SkipReturned::<Self, #error>::outcome(__returned)),
        Some(Variant { ident, fields: Fields::Unit, .. }) => {
            quote_spanned!(span=> __rt::Returned::<(), Self, #error>::outcome(__returned, |()| Self::#ident))
        }
        Some(Variant { ident, fields: Fields::One(_), .. }) => {
            quote_spanned!(span=> __rt::fill::<#error, _, _, _>(Self::#ident, __returned))
        }
        Some(Variant { fields: Fields::Many(_), .. }) => {
            quote_spanned!(span=> __rt::fill::<#error, Self, _, _>(|__token| __token, __returned))
        }
    }
}

fn split(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    Some(match lexer.automaton.forest.splits[rule] {
        Split::None => return None,
        Split::ContextLength(length) => quote!(__rt::drop_context(__lexer, #length);),
        Split::HeadLength(length) => quote!(__rt::keep_head(__lexer, #length);),
        Split::Search { head, context } => {
            let threads = number(lexer.automaton.states_from(context) + 1);
            let (head, context) = (number(head.0), number(context.0));
            quote!(if !__rt::split_context::<#threads, Self>(__lexer, #head, #context) {
                return __rt::Some(__rt::None);
            })
        }
    })
}
