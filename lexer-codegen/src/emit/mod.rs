//! From the plan to Rust.
//!
//! All of it stands in one anonymous `const`, and reaches the runtime as `__rt`. Its own names
//! start with two underscores, since hygiene does not keep a user's imports from capturing them.

mod actions;
mod facade;
mod groups;
mod impls;
mod lanes;
mod runs;
mod scanner;
mod sequence;
mod states;
mod tables;
mod warnings;

pub use actions::number_actions;
pub use facade::facade;
pub use warnings::{idle_modes, never_wins, Warning};

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use crate::spec::Grammar;
use impls::Body;
use lexer_automata::automaton::Automaton;
use lexer_automata::pattern::Patterns;
use lexer_automata::plan::{Actions, Division, Lazy, Packed, Shortcuts};

pub struct Lexer<'a> {
    pub grammar: &'a Grammar,
    pub patterns: &'a Patterns,
    pub automaton: &'a Automaton,
    pub actions: &'a Actions,
    pub packed: &'a Packed,
    pub shortcuts: &'a Shortcuts,
    /// By rule.
    pub divisions: &'a [Option<Division>],
    pub lazy: Option<&'a Lazy>,
    pub optimised: bool,
}

impl Lexer<'_> {
    pub fn tokens(&self, warnings: &[Warning]) -> TokenStream {
        let utf8 = self.automaton.alphabet.utf8;
        let scanner = scanner::scanner(self);
        let optimised = self.optimised;
        let included = self.grammar.options.included.iter().map(|path| path.to_string_lossy());
        let items = [
            quote!(const __FAST: __rt::bool = #optimised || !::core::cfg!(debug_assertions) || __rt::TESTING;),
            tables::tables(self),
            tables::keywords(self),
            scanner.items,
            groups::functions(self),
            quote!(#(#warnings)*),
            // So that a change to one rebuilds the crate.
            quote!(#(const _: &[__rt::u8] = ::core::include_bytes!(#included);)*),
        ];
        let guard_words = 3 * self.packed.lingering.div_ceil(64) as usize;
        let body = Body {
            utf8,
            scanner: self.lazy.map_or(quote!(__rt::Eager<#guard_words>), |_| quote!(__rt::Lazy)),
            blocks: self.shortcuts.block_count,
            items: items.into_iter().collect(),
            inline: inline_if_optimised(optimised),
            shape: actions::shape(self),
            act: actions::act(self),
            simple: actions::simple(self),
            optional: [
                actions::thens(self),
                lanes::lanes(self),
                lanes::keyword(self),
                sequence::items(self),
            ]
            .into_iter()
            .collect(),
            find: scanner.find,
            unit: actions::unit(self),
            tables: quote!(&__TABLES),
            names: tables::names(self),
        };
        impls::all(self.grammar, &body)
    }
}

/// The impls for an enum that has errors. The program cannot run, so they do nothing.
pub fn stub(grammar: &Grammar) -> TokenStream {
    let body = Body {
        utf8: grammar.sources().utf8.unwrap_or(true),
        scanner: quote!(__rt::Eager<0>),
        blocks: 0,
        items: TokenStream::new(),
        inline: TokenStream::new(),
        shape: quote!(__rt::Shape::NONE),
        act: quote!(__rt::None),
        simple: quote!(__rt::None),
        optional: TokenStream::new(),
        find: quote!(0),
        unit: quote!(__rt::None),
        tables: quote!(loop {}),
        names: quote!(__rt::Names::NONE),
    };
    impls::all(grammar, &body)
}

/// Inlining without optimisation only makes code large.
fn inline_if_optimised(optimised: bool) -> TokenStream {
    if optimised {
        return quote!(#[inline(always)]);
    }
    quote!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
}

/// A number whose type is left to inference.
fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// Errors are reported at `span`, and lints still see generated code.
fn located(span: Span) -> Span {
    Span::call_site().located_at(span)
}
