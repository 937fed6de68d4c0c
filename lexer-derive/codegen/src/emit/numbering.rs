//! The numbers of actions, and what the runtime's `Grammar` says of each.

use proc_macro2::TokenStream;
use quote::quote;

use super::{number, optional, Lexer};
use crate::spec::{EmptyMatches, Fields, Flavor, Grammar, Recovery, Rule, VariantRole};
use lexer_automata::ids::ActionId;
use lexer_automata::lean::Collect;
use lexer_automata::pattern::Then;
use lexer_automata::plan::Actions;

/// The roles whose tokens the lexer makes without a rule, each with the runtime's name for its
/// action.
const MADE_UP: [(VariantRole, &str); 4] = [
    (VariantRole::Unmatched, "UNMATCHED"),
    (VariantRole::Newline, "NEWLINE"),
    (VariantRole::Indent, "INDENT"),
    (VariantRole::Dedent, "DEDENT"),
];

/// The variant that `rule` gives, if the rule does nothing else but change the mode.
fn simple_variant(rule: &Rule) -> Option<usize> {
    rule.variant.filter(|_| rule.is_simple())
}

/// The variants that some plain action gives.
pub fn plain_variants(grammar: &Grammar) -> Vec<usize> {
    let is_late = grammar.has_late_content();
    let others = grammar.variants.iter().enumerate().filter(|(_, variant)| match variant.fields {
        Fields::Many(_) => false,
        Fields::Unit if is_late => true,
        _ => MADE_UP.iter().any(|(role, _)| variant.role == Some(*role)),
    });
    grammar
        .rules
        .iter()
        .filter_map(|rule| rule.variant.filter(|_| rule.is_simple_if_short()))
        .chain(grammar.otherwise())
        .chain(others.map(|(index, _)| index))
        .collect_vec()
}

/// Gives each rule its action. A plain action is its variant's index, which mostly is its
/// discriminant too, so that the compiler can turn the choice among them into no code at all.
pub fn number_actions(grammar: &Grammar) -> Actions {
    let plain_count = plain_variants(grammar).into_iter().max().map_or(0, |last| last as u32 + 1);
    let (skip, mut next) = (ActionId(plain_count), plain_count + 1);
    let mut skips_end = next;
    let of_rule = grammar.rules.iter().map(|rule| {
        if rule.is_plain() {
            return rule.variant.map_or(skip, ActionId::new);
        }
        next += 1;
        skips_end = if rule.skips() { next } else { skips_end };
        ActionId(next - 1)
    });
    let thens = grammar.rules.iter().map(|rule| rule.then).collect_vec();
    let beginner = |rule: &Rule| {
        let begins = matches!(rule.then, Then::Stay | Then::Begin(_));
        simple_variant(rule).filter(|_| begins).map(ActionId::new)
    };
    let beginners = grammar.rules.iter().map(beginner).collect_vec();
    Actions { of_rule: of_rule.collect_vec(), thens, beginners, skip, skips_end }
}

/// The rules that have an action of their own, each with its index and that action's name.
pub fn acting_rules<'l>(lexer: &'l Lexer) -> impl Iterator<Item = (usize, &'l Rule, TokenStream)> {
    let rules = lexer.grammar.rules.iter().zip(&lexer.actions.of_rule).enumerate();
    let acting = rules.filter(|(_, (_, action))| **action > lexer.actions.skip);
    acting.map(|(index, (rule, action))| (index, rule, lexer.action(*action)))
}

/// The change of mode of the rule with this `index`, as the runtime's `Then`.
pub fn then_of(index: usize, rule: &Rule) -> TokenStream {
    match (rule.then, number(index)) {
        (Then::Several, index) => quote!(__rt::Then::Several(#index)),
        (change, _) => then(change),
    }
}

/// One `change` as the runtime's `Then`.
fn then(change: Then) -> TokenStream {
    let (name, mode) = match change {
        Then::Stay => (quote!(Stay), None),
        Then::Pop => (quote!(Pop), None),
        Then::PushCurrent => (quote!(PushCurrent), None),
        Then::Begin(mode) => (quote!(Begin), Some(number(mode))),
        Then::Push(mode) => (quote!(Push), Some(number(mode))),
        Then::Several => unreachable!("a list holds single changes"),
    };
    let mode = mode.map(|mode| quote!((#mode)));
    quote!(__rt::Then::#name #mode)
}

/// The item `FEATURES`.
pub fn features(lexer: &Lexer) -> TokenStream {
    let grammar = lexer.grammar;
    let (skip, has_modes) = (lexer.action(lexer.actions.skip), !grammar.options.modes.is_empty());
    let (is_sequenced, has_late_content) = (grammar.is_sequenced(), grammar.has_late_content());
    let ends_plainly = !has_modes
        && !is_sequenced
        && grammar.with_role(VariantRole::End).is_none()
        && !grammar.rules.iter().any(|rule| rule.has_parts);
    let has_several_changes = grammar.rules.iter().any(|rule| rule.then == Then::Several);
    let (has_empty_matches, counts_empties) = (
        grammar.empty_matches != EmptyMatches::None,
        grammar.empty_matches == EmptyMatches::MayCircle,
    );
    let tab_width =
        grammar.with_role(VariantRole::Indent).map_or(0, |_| grammar.options.tab_width());
    let (tab_width, mode_depth) = (number(tab_width), grammar.options.mode_depth());
    let has_short_errors = matches!(grammar.flavor, Flavor::StandIn(..16));
    let rereads = lexer.automaton.forest.rereads();
    let (has_hidden, is_strict) =
        (grammar.with_role(VariantRole::Hidden).is_some(), grammar.options.strict_tabs.is_some());
    let otherwise =
        optional(grammar.otherwise().map(|variant| lexer.action(ActionId::new(variant))));
    let has_error_runs = grammar.options.recovery == Recovery::Run;
    let has_error_callback = grammar.options.error_callback.is_some();
    let (has_callbacks, has_layout) =
        (grammar.has_callbacks(), grammar.with_role(VariantRole::Newline).is_some());
    let callbacks_read_on = grammar.callbacks_read_on() && !grammar.flavor.is_stand_in();
    let skips_only_blanks = lexer.shortcuts.skips_only_blanks(lexer.automaton, lexer.actions);
    quote! {
        const FEATURES: __rt::Features = __rt::Features {
            skip: #skip,
            has_modes: #has_modes,
            mode_depth: #mode_depth,
            has_several_changes: #has_several_changes,
            has_empty_matches: #has_empty_matches,
            counts_empties: #counts_empties,
            has_callbacks: #has_callbacks,
            callbacks_read_on: #callbacks_read_on,
            has_error_callback: #has_error_callback,
            has_error_runs: #has_error_runs,
            ends_plainly: #ends_plainly,
            skips_only_blanks: #skips_only_blanks,
            is_sequenced: #is_sequenced,
            has_layout: #has_layout,
            has_late_content: #has_late_content,
            has_short_errors: #has_short_errors,
            rereads: #rereads,
            has_hidden: #has_hidden,
            otherwise: #otherwise,
            tabs: __rt::Tabs { width: #tab_width, is_strict: #is_strict },
        };
    }
}

/// The item `changes`.
pub fn changes(grammar: &Grammar) -> Option<TokenStream> {
    let listing = grammar.rules.iter().enumerate().filter(|(_, rule)| rule.then == Then::Several);
    let arms = listing.map(|(index, rule)| {
        let (index, changes) = (number(index), rule.changes.iter().copied().map(then));
        quote!(#index => &[#(#changes),*],)
    });
    let arms = arms.collect_vec();
    (!arms.is_empty()).then(|| quote!(fn changes(__rule: __rt::u16) -> &'static [__rt::Then] { match __rule { #(#arms)* _ => &[] } }))
}

/// The items `then`, `as_plain` and `may_extend`.
pub fn facts(lexer: &Lexer) -> TokenStream {
    let grammar = lexer.grammar;
    let changing = acting_rules(lexer).filter(|(_, rule, _)| rule.then != Then::Stay);
    let thens = changing.map(|(index, rule, action)| {
        let then = then_of(index, rule);
        quote!(#action => #then,)
    });
    let simple = acting_rules(lexer).filter(|(_, rule, _)| rule.is_simple());
    let simple = simple.map(|(_, rule, action)| {
        let plain = lexer.action(rule.variant.map_or(lexer.actions.skip, ActionId::new));
        quote!(#action => __rt::Some(#plain),)
    });
    let made_up = MADE_UP.iter().filter_map(|&(role, action)| {
        let variant = grammar.variants.iter().position(|variant| variant.role == Some(role))?;
        let plain = lexer.action(ActionId::new(variant));
        let action = quote::format_ident!("{action}");
        Some(quote!(__rt::Action::#action => __rt::Some(#plain),))
    });
    let extends = |rule: &Rule| {
        rule.source.has_body() || rule.callback.is_some() && !grammar.options.streamable
    };
    let extending =
        acting_rules(lexer).filter(|(_, rule, _)| extends(rule)).map(|(.., action)| action);
    quote! {
        #[inline(always)]
        fn then(__action: __rt::Action) -> __rt::Then {
            match __action { #(#thens)* _ => __rt::Then::Stay }
        }

        #[inline(always)]
        fn as_plain(__action: __rt::Action) -> __rt::Option<__rt::Action> {
            match __action { #(#simple)* #(#made_up)* _ => __rt::None }
        }

        #[inline(always)]
        fn may_extend(__action: __rt::Action) -> __rt::bool {
            match __action { #(#extending => true,)* _ => false }
        }
    }
}
