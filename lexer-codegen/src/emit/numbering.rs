//! The numbers of actions, and what the runtime's `Grammar` says of each.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{groups, number, Lexer};
use crate::spec::{Duty, Fields, Flavor, Grammar, Recovery, Rule};
use lexer_automata::ids::ActionId;
use lexer_automata::pattern::Then;
use lexer_automata::plan::{Actions, Splitting};

/// The duties whose tokens the lexer makes, each with the runtime's name for its action.
const MADE_UP: [(Duty, &str); 4] = [
    (Duty::Unmatched, "UNMATCHED"),
    (Duty::Newline, "NEWLINE"),
    (Duty::Indent, "INDENT"),
    (Duty::Dedent, "DEDENT"),
];

/// The variant that `rule` gives with no more ado than a change of mode.
fn simple_variant(rule: &Rule) -> Option<usize> {
    rule.variant.filter(|_| rule.is_simple())
}

/// The variants that some plain action gives.
pub fn plain_variants(grammar: &Grammar) -> Vec<usize> {
    let is_late = grammar.has_late_content();
    let others = grammar.variants.iter().enumerate().filter(|(_, variant)| match variant.fields {
        Fields::Many(_) => false,
        Fields::Unit if is_late => true,
        _ => MADE_UP.iter().any(|(duty, _)| variant.duty == Some(*duty)),
    });
    grammar
        .rules
        .iter()
        .filter_map(simple_variant)
        .chain(grammar.otherwise())
        .chain(others.map(|(index, _)| index))
        .collect()
}

/// A plain action is its variant's index, which mostly is its discriminant too, so that the
/// compiler can turn the choice among them into no code at all.
pub fn number_actions(grammar: &Grammar) -> Actions {
    let plain_count = plain_variants(grammar).into_iter().max().map_or(0, |last| last as u32 + 1);
    let (skip, mut next) = (ActionId(plain_count), plain_count + 1);
    let mut skips_end = next;
    let of_rule = grammar.rules.iter().map(|rule| {
        if rule.is_plain() {
            return rule.variant.map_or(skip, ActionId::new);
        }
        next += 1;
        skips_end = if rule.variant.is_none() { next } else { skips_end };
        ActionId(next - 1)
    });
    let thens = grammar.rules.iter().map(|rule| rule.then).collect();
    let beginner = |rule: &Rule| {
        let begins = matches!(rule.then, Then::Stay | Then::Begin(_));
        simple_variant(rule).filter(|_| begins).map(ActionId::new)
    };
    let beginners = grammar.rules.iter().map(beginner).collect();
    Actions { of_rule: of_rule.collect(), thens, beginners, plain_count, skip, skips_end }
}

/// The rules that have an action of their own, with their indices.
pub fn acting_rules<'l>(lexer: &'l Lexer) -> impl Iterator<Item = (usize, &'l Rule, Literal)> {
    let rules = lexer.grammar.rules.iter().zip(&lexer.actions.of_rule).enumerate();
    let acting = rules.filter(|(_, (_, action))| **action > lexer.actions.skip);
    acting.map(|(index, (rule, action))| (index, rule, number(action.0)))
}

pub fn then(change: Then) -> TokenStream {
    let (name, mode) = match change {
        Then::Stay => (quote!(Stay), None),
        Then::Pop => (quote!(Pop), None),
        Then::Begin(mode) => (quote!(Begin), Some(number(mode))),
        Then::Push(mode) => (quote!(Push), Some(number(mode))),
    };
    let mode = mode.map(|mode| quote!((#mode)));
    quote!(__rt::Then::#name #mode)
}

/// The item `SHAPE`.
pub fn shape(Lexer { grammar, actions, .. }: &Lexer) -> TokenStream {
    let (skip, has_modes) = (actions.skip.0, !grammar.options.modes.is_empty());
    let (is_sequenced, has_late_content) = (grammar.is_sequenced(), grammar.has_late_content());
    let ends_plainly = !has_modes && !is_sequenced && grammar.with_duty(Duty::End).is_none();
    let tab_width = grammar.with_duty(Duty::Indent).map_or(0, |_| grammar.options.tab_width());
    let (tab_width, mode_depth) = (number(tab_width), grammar.options.mode_depth());
    let has_short_errors = matches!(grammar.flavor, Flavor::StandIn(..16));
    let (has_hidden, is_strict) =
        (grammar.with_duty(Duty::Hidden).is_some(), grammar.options.strict_tabs.is_some());
    let otherwise = grammar
        .otherwise()
        .map(number)
        .map_or(quote!(__rt::None), |plain| quote!(__rt::Some(#plain)));
    let has_error_runs = grammar.options.recovery == Recovery::Run;
    let has_error_callback = grammar.options.error_callback.is_some();
    let has_callbacks =
        has_error_callback || grammar.rules.iter().any(|rule| rule.callback.is_some());
    quote! {
        const SHAPE: __rt::Shape = __rt::Shape {
            skip: #skip,
            has_modes: #has_modes,
            mode_depth: #mode_depth,
            has_callbacks: #has_callbacks,
            has_error_callback: #has_error_callback,
            has_error_runs: #has_error_runs,
            ends_plainly: #ends_plainly,
            is_sequenced: #is_sequenced,
            has_late_content: #has_late_content,
            has_short_errors: #has_short_errors,
            has_hidden: #has_hidden,
            otherwise: #otherwise,
            tabs: __rt::Tabs { width: #tab_width, is_strict: #is_strict },
        };
    }
}

/// The items `then`, `fallback`, `as_plain` and `reads_on`.
pub fn facts(lexer: &Lexer) -> TokenStream {
    let grammar = lexer.grammar;
    let changing = acting_rules(lexer).filter(|(_, rule, _)| rule.then != Then::Stay);
    let thens = changing.map(|(_, rule, action)| {
        let then = then(rule.then);
        quote!(#action => #then,)
    });
    let falling =
        grammar.options.modes.iter().enumerate().filter(|(_, mode)| mode.fallback != Then::Stay);
    let fallbacks = falling.map(|(index, mode)| {
        let (index, then) = (number(index), then(mode.fallback));
        quote!(#index => #then,)
    });
    let simple = acting_rules(lexer).filter(|(_, rule, _)| rule.is_simple());
    let simple = simple.map(|(_, rule, action)| {
        let plain = number(rule.variant.unwrap_or(lexer.actions.skip.index()));
        quote!(#action => __rt::Some(#plain),)
    });
    let made_up = MADE_UP.iter().filter_map(|&(duty, action)| {
        let plain = number(grammar.variants.iter().position(|variant| variant.duty == Some(duty))?);
        let action = quote::format_ident!("{action}");
        Some(quote!(__rt::#action => __rt::Some(#plain),))
    });
    let reading = acting_rules(lexer).filter(|&(index, rule, _)| {
        rule.callback.as_ref().is_some_and(|callback| callback.may_read)
            || matches!(lexer.splittings[index], Some(Splitting::Search { .. }))
            || groups::wait(lexer, index).is_some()
    });
    let reading = reading.map(|(_, _, action)| action);
    let errors_read =
        grammar.options.error_callback.as_ref().is_some_and(|callback| callback.may_read);
    quote! {
        #[inline(always)]
        fn then(__action: __rt::u32) -> __rt::Then {
            match __action { #(#thens)* _ => __rt::Then::Stay }
        }

        #[inline(always)]
        fn fallback(__mode: __rt::u8) -> __rt::Then {
            match __mode { #(#fallbacks)* _ => __rt::Then::Stay }
        }

        #[inline(always)]
        fn as_plain(__action: __rt::u32) -> __rt::Option<__rt::u32> {
            match __action { #(#simple)* #(#made_up)* _ => __rt::None }
        }

        #[inline(always)]
        fn reads_on(__action: __rt::u32) -> __rt::bool {
            match __action { #(#reading => true,)* _ => #errors_read }
        }
    }
}
