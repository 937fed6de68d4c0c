//! The items of the runtime's `Actions`: what each match leads to.
//!
//! `__plain` is one `match` from a plain action to its variant. `__act` has an arm for each other
//! rule, which cuts off a context, checks `max_len`, calls the callback and hands its outcome to
//! the runtime.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::numbering::{acting_rules, plain_variants, then_of};
use super::{
    body, captures, inline_if_optimised, located, number, parts, sequence, trailing_context, Lexer,
};
use crate::invocation::Level;
use crate::spec::{Callback, Fields, Grammar, Rule, Variant, VariantRole};
use lexer_automata::ids::ActionId;
use lexer_automata::lean::Collect;
use lexer_automata::pattern::Then;

/// The optimiser takes quadratic time over an inlined `match`, so a larger enum's costs a call.
const MOST_INLINED_VARIANTS: usize = 1000;

/// The items for `lexer`, or without one the items of a stub.
pub fn items(grammar: &Grammar, lexer: Option<&Lexer>) -> TokenStream {
    let lifetime = &grammar.signature.lifetime;
    let this = quote!(<Self as __rt::Actions<#lifetime>>);
    let (plain, act) =
        lexer.map_or((quote!(__rt::no_token()), quote!(__rt::Step::End)), |l| (plain(l), act(l)));
    let inline = lexer.map(|lexer| inline_if_optimised(lexer.level));
    let is_large = grammar.variants.len() > MOST_INLINED_VARIANTS;
    let plain_inlining = if is_large { quote!(never) } else { quote!(always) };
    let probe = quote!((&&__rt::ErrorType::<#this::Error>::PROBE));
    let make_error = match &grammar.options.error_callback {
        Some(callback) => {
            let call = call(callback);
            lent(&quote!(::core::convert::Into::into(#call)))
        }
        // logos knows no kinds, so a blanket `From` must not apply.
        None if grammar.flavor.is_stand_in() => quote!(::core::default::Default::default()),
        None => quote!(#probe.__make(__kind)),
    };
    let (variant, is_hidden) = (sequence::variant(grammar), sequence::is_hidden(grammar));
    let (always_skips, checks) = (lexer.and_then(always_skips), spelling_checks(grammar));
    let copier = (grammar.has_callbacks()
        && grammar.options.extras.is_some()
        && !grammar.flavor.is_stand_in())
    .then(|| {
        quote!(const __COPY_EXTRAS: __rt::Option<__rt::Copier<#this::Extras>> = {
            use __rt::NoCopy as _;
            <__rt::Extras<#this::Extras>>::COPY
        };)
    });
    quote! {
        #copier

        #[inline(#plain_inlining)]
        fn __plain(__action: __rt::Action, __source: &#lifetime #this::Source, __span: __rt::Span) -> Self { #plain }

        #inline
        fn __act(__host: &mut impl __rt::HostFor<#lifetime, Self>, __action: __rt::Action) -> __rt::StepOf<#lifetime, Self> { #checks #act }

        #[inline]
        fn __error(__host: &mut impl __rt::HostFor<#lifetime, Self>, __kind: __rt::LexError) -> #this::Error { #make_error }

        #[inline]
        fn __kind(__error: &#this::Error) -> __rt::Option<__rt::LexError> { #probe.__kind(__error) }

        #[inline]
        fn __is_same(__one: &Self, __other: &Self) -> __rt::bool { (&__rt::Pair(__one, __other)).__is_equal() }

        #variant #is_hidden #always_skips
    }
}

/// Statements that do nothing, and compile only if each callback that the macro has left out for its
/// spelling means what that spelling usually does.
fn spelling_checks(grammar: &Grammar) -> TokenStream {
    let lifetime = &grammar.signature.lifetime;
    let slice = grammar.rules.iter().find_map(|rule| rule.dropped_slice).map(|span| {
        let check = quote_spanned!(located(span)=> __rt::expect_own_slice(__lexer.slice()));
        let lexer = if grammar.options.streamable { quote!(Match) } else { quote!(Lexer) };
        quote!(_ = |__lexer: &mut __rt::#lexer<#lifetime, Self>| { use __rt::SliceProbe as _; #check };)
    });
    let root = super::impls::root(grammar);
    let skip = grammar.rules.iter().find_map(|rule| rule.dropped_skip).map(|span| {
        quote_spanned!(located(span)=> _ = || __rt::expect_logos_skip(#root::skip::<Self>, logos::skip::<Self>);)
    });
    quote!(#slice #skip)
}

/// The body of `__plain`. It has an arm even for a unit variant that no such action gives,
/// since a gap would turn the choice into a jump that cannot be predicted.
fn plain(Lexer { grammar, actions, shortcuts, .. }: &Lexer) -> TokenStream {
    let plain = plain_variants(grammar);
    let variants = grammar.variants[..actions.skip.index()].iter().enumerate();
    let variants =
        variants.filter(|(index, variant)| variant.fields.is_unit() || plain.contains(index));
    let variants = variants.collect_vec();
    let (units, holders): (Vec<_>, Vec<_>) = variants.iter().partition(|(_, v)| v.fields.is_unit());
    let is_word =
        |&(index, _): &(usize, _)| shortcuts.commonest_word() == Some(ActionId::new(index));
    if holders.is_empty() {
        return fenced(&choice(&units));
    }
    // After words the kind cannot be predicted, and a slice that is not needed costs less than a branch.
    if holders.iter().any(is_word) && grammar.options.source.is_none() {
        let token = fenced(&choice(&variants));
        return quote!(let __slice = __rt::opaque(__rt::part(__source, __span)); #token);
    }
    // The first fence keeps the two choices from being merged into one jump.
    let numbers = holders.iter().map(|&(index, _)| number(index));
    let (unit, holder) = (fenced(&choice(&units)), choice(&holders));
    quote!(match __action.0 { #(#numbers)|* => { let __slice = __rt::part(__source, __span); #holder } _ => { __rt::fence(); #unit } })
}

/// An expression that makes `token` without a branch. It is made in a place of its own, which the
/// array keeps rustc from merging with the caller's: there, a field that a variant lacks would keep
/// its last value, and that takes a branch. The fence keeps the choice of variant apart from the
/// caller's code until it has become a table.
fn fenced(token: &TokenStream) -> TokenStream {
    quote!({ let __place = [#token]; __rt::fence(); let [__token] = __place; __token })
}

/// An expression for the one of `variants` whose index is the action.
fn choice(variants: &[(usize, &Variant)]) -> TokenStream {
    let numbers = variants.iter().map(|&(index, _)| number(index));
    let slice = |span| quote_spanned!(span=> __slice);
    let tokens = variants.iter().map(|(_, variant)| holding(variant, slice)).collect_vec();
    // The default arm repeats a middle variant. One at either end would be left out of the
    // compiler's table, and so get a branch.
    let Some(any) = tokens.get(tokens.len() / 2) else { return quote!(__rt::no_token()) };
    quote!(match __action.0 { #(#numbers => #tokens,)* _ => #any })
}

/// The body of `__act`. A rule that only changes the mode comes here only if its push has failed.
fn act(lexer: &Lexer) -> TokenStream {
    let arms = acting_rules(lexer).filter_map(|(index, rule, action)| {
        let (name, is_push) =
            (number(index), matches!(rule.then, Then::Push(_) | Then::PushCurrent | Then::Several));
        let body = match rule.is_simple() {
            true => is_push.then(|| quote!(__rt::overflow::<Self>(__host, #name)))?,
            false => act_on(lexer, index, rule),
        };
        Some(match lexer.level {
            Level::Size | Level::Speed => quote!(#action => { #body }),
            Level::Nothing | Level::Unknown => quote!(#action => __rt::in_own_frame(|| { #body }),),
        })
    });
    let grammar = lexer.grammar;
    let end = grammar.with_role(VariantRole::End).map_or(quote!(__rt::Step::End), |variant| {
        let token = construct(variant);
        let item = quote!(__rt::Step::Item(__rt::Ok(#token)));
        if variant.after.is_empty() {
            return item;
        }
        let kinds = grammar.conditions.kinds_for(&variant.after).into_iter().map(number);
        quote!(if [#(#kinds),*].contains(&__rt::previous(__host)) { #item } else { __rt::Step::End })
    });
    quote! {
        match __action {
            #(#arms)*
            __rt::Action::END => #end,
            _ => __rt::recorded_error::<Self>(__host),
        }
    }
}

/// The variant, holding the host's slice if it has a field.
fn construct(variant: &Variant) -> TokenStream {
    holding(
        variant,
        |span| quote_spanned!(span=> __rt::part(__rt::Host::whole_source(__host), __rt::span_of(__host))),
    )
}

/// The variant, holding `slice` if it has a field.
fn holding(variant: &Variant, slice: impl Fn(Span) -> TokenStream) -> TokenStream {
    let ident = &variant.ident;
    match &variant.fields {
        Fields::One(field) => {
            let slice = slice(located(field.span));
            match field.is_reference {
                true => quote_spanned!(located(field.span)=> Self::#ident(#slice)),
                false => {
                    quote_spanned!(located(field.span)=> Self::#ident(__rt::HoldsText::__holding(#slice)))
                }
            }
        }
        _ => quote!(Self::#ident),
    }
}

/// An expression for `body`, in which `__lexer` is what the host lends to callbacks.
fn lent(body: &TokenStream) -> TokenStream {
    quote!(__rt::Lends::lend(__host, #[inline(always)] |__lexer| #body))
}

/// An expression that calls `callback` on `__lexer`.
fn call(callback: &Callback) -> TokenStream {
    let (tokens, span) = (&callback.tokens, located(callback.span));
    if !callback.is_closure {
        return quote_spanned!(span=> #tokens(__lexer));
    }
    let helper = Ident::new(if callback.needs_error_type { "call_fallible" } else { "call" }, span);
    // In a small closure that is inlined, the span stays in registers and the checks after the call
    // fall away.
    let inline = callback.is_small.then(|| quote!(#[inline(always)]));
    quote_spanned!(span=> __rt::#helper(__lexer, #inline #tokens))
}

/// The arm of `__act` for the rule with this `index`.
fn act_on(lexer: &Lexer, index: usize, rule: &Rule) -> TokenStream {
    let (name, then, split) =
        (number(index), then_of(index, rule), trailing_context::statement(lexer, index));
    let limit = rule.max_len.map(number).map(|limit| {
        quote! {
            if __rt::longer_than::<__Grammar>(__host, #limit) {
                return __rt::spoil::<Self>(__host, __rt::LexError::TooLong, #then, #name);
            }
        }
    });
    let (wait, body) = (captures::wait(lexer, index), body::statement(lexer, index));
    if rule.has_parts {
        let divide = parts::divide(lexer, index, &then);
        return quote!(#split #wait #body #limit #divide);
    }
    let prepare = captures::prepare(lexer, index);
    if rule.rejects {
        let error = rule.callback.as_ref().map(call).map_or(
            quote!(__rt::recorded_error::<Self>(__host)),
            |call| {
                let error = lent(&quote!(::core::convert::Into::into(#call)));
                quote! {
                    #prepare
                    let __error = __rt::Outcome::Error(#error);
                    __rt::conclude::<Self>(__host, __call, __error, __rt::Then::Stay, #name)
                }
            },
        );
        return quote! {
            #split #wait #body #limit
            if !__rt::begin_rejection::<Self>(__host, #then, #name) {
                return __rt::overflow::<Self>(__host, #name);
            }
            #error
        };
    }
    let outcome = match (&rule.callback, rule.variant.map(|index| &lexer.grammar.variants[index])) {
        (Some(callback), variant) => lent(&outcome(lexer.grammar, rule, callback, variant)),
        (None, Some(variant)) if rule.makes_fields => captures::fields(lexer, index, variant),
        (None, Some(variant)) => {
            let token = construct(variant);
            quote!(__rt::Outcome::Emit(#token))
        }
        (None, None) => quote!(__rt::Outcome::Skip),
    };
    quote! {
        #split #wait #body #limit
        #prepare
        let __outcome = #outcome;
        __rt::conclude::<Self>(__host, __call, __outcome, #then, #name)
    }
}

/// Calls `callback`, and gives what its result means.
fn outcome(
    grammar: &Grammar,
    rule: &Rule,
    callback: &Callback,
    variant: Option<&Variant>,
) -> TokenStream {
    let (span, lifetime) = (located(callback.span), &grammar.signature.lifetime);
    let error = quote_spanned!(span=> <Self as __rt::Actions<#lifetime>>::Error);
    let outcome = match variant {
        None => quote_spanned!(span=> __rt::SkipReturned::<Self, #error>::outcome(__returned)),
        Some(Variant { ident, fields: Fields::Unit, .. }) => {
            quote_spanned!(span=> __rt::Returned::<(), Self, #error>::outcome(__returned, |()| Self::#ident))
        }
        Some(Variant { ident, fields: Fields::One(_), .. }) => {
            quote_spanned!(span=> __rt::with_field::<#error, _, _, _>(Self::#ident, __returned))
        }
        Some(Variant { fields: Fields::Many(_), .. }) => {
            quote_spanned!(span=> __rt::with_field::<#error, Self, _, _>(|__token| __token, __returned))
        }
    };
    let mut call = call(callback);
    if grammar.must_keep_variant(rule) {
        call = quote_spanned!(span=> __rt::keeping_variant(#call));
    }
    let is_content = !grammar.is_quiet(rule) && grammar.with_role(VariantRole::Indent).is_some();
    let check = is_content.then(|| {
        let check = quote_spanned!(span=> __rt::expect_decided((&__returned).__filtering()));
        quote!({ use __rt::{Filters as _, NeverFilters as _}; #check })
    });
    let outcome = match grammar.flavor.has_results() {
        true => quote_spanned!(span=> __rt::convert::<#error, _, _>(#outcome)),
        false => quote_spanned!(span=> __rt::without_error(#outcome)),
    };
    quote!({ let __returned = #call; #check #outcome })
}

/// The item `__always_skips`. The compiler tells whether a callback returns `Skip`, since its spelling does not.
fn always_skips(lexer: &Lexer) -> Option<TokenStream> {
    let grammar = lexer.grammar;
    grammar.with_role(VariantRole::Newline)?;
    let lifetime = &grammar.signature.lifetime;
    let arms = acting_rules(lexer).filter_map(|(_, rule, action)| {
        let is_unit = grammar.variants[rule.variant?].fields.is_unit();
        let call = call(rule.callback.as_ref().filter(|_| is_unit && !grammar.is_quiet(rule))?);
        let returns = quote!(__rt::Returns::of::<<Self as __rt::Actions<#lifetime>>::__Lexer>(|__lexer| #call));
        Some(quote!(#action => (&#returns).__always_skips(),))
    });
    Some(quote! {
        #[inline(always)]
        fn __always_skips(__action: __rt::Action) -> __rt::bool {
            use __rt::{AlwaysSkips as _, MayEmit as _};
            match __action { #(#arms)* _ => false }
        }
    })
}
