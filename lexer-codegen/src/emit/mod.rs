//! From the plan to Rust.
//!
//! All of it stands in one anonymous `const`, and reaches the runtime as `__rt`. Its own names
//! start with two underscores, since hygiene does not keep a user's imports from capturing them.

mod actions;
mod groups;
mod impls;
mod kinds;
mod lanes;
mod numbering;
mod references;
mod runs;
mod scanner;
mod sequence;
mod splitting;
mod states;
mod tables;
mod warnings;

pub use numbering::number_actions;
pub use warnings::{idle_modes, nested_groups, never_wins, Warning};

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use crate::invocation::{self, Level};
use crate::spec::{Duty, Grammar};
use impls::Body;
use lexer_automata::automaton::Automaton;
use lexer_automata::pattern::Patterns;
use lexer_automata::plan::{Actions, Answers, Division, Lazy, Packed, Shortcuts, Splitting};

pub struct Lexer<'a> {
    pub grammar: &'a Grammar,
    pub patterns: &'a Patterns,
    pub automaton: &'a Automaton,
    pub actions: &'a Actions,
    pub packed: &'a Packed,
    pub shortcuts: &'a Shortcuts,
    /// By rule.
    pub divisions: &'a [Option<Division>],
    /// By rule.
    pub splittings: &'a [Option<Splitting>],
    pub answers: &'a Answers,
    pub lazy: Option<&'a Lazy>,
    pub level: Level,
}

impl Lexer<'_> {
    pub fn tokens(&self, warnings: &[Warning]) -> TokenStream {
        let utf8 = self.automaton.alphabet.utf8;
        let scanner = scanner::scanner(self);
        let optimised = match self.level {
            Level::Unknown => quote!(!::core::cfg!(debug_assertions)),
            Level::Nothing => quote!(false),
            Level::Size | Level::Speed => quote!(true),
        };
        let included = self.grammar.options.included.iter().map(|path| path.to_string_lossy());
        let items = [
            quote!(const __FAST: __rt::bool = #optimised || __rt::TESTING;),
            tables::tables(self),
            tables::keywords(self),
            scanner.items,
            groups::functions(self),
            quote!(#(#warnings)*),
            // So that a change to one rebuilds the crate.
            quote!(#(const _: &[__rt::u8] = ::core::include_bytes!(#included);)*),
        ];
        let (find, names) = (scanner.methods, tables::names(self));
        let facts = [numbering::shape(self), numbering::facts(self), sequence::items(self)];
        // A stand-in has no diagnostics, and takes a token at a time.
        let extras = if self.grammar.flavor.is_stand_in() {
            Vec::new()
        } else {
            vec![names, lanes::lanes(self), lanes::keyword(self)]
        };
        let body = Body {
            utf8,
            room: self.room(),
            inline: entry_inlining(self.level, &quote!(inline)),
            items: items.into_iter().collect(),
            grammar: quote! {
                #(#facts)* #(#extras)*

                #[inline(always)]
                fn tables() -> &'static __rt::Tables { &__TABLES }

                #find
            },
            actions: actions::items(self.grammar, Some(self)),
        };
        impls::all(self.grammar, &body)
    }

    fn room(&self) -> TokenStream {
        let (options, guard_words) =
            (&self.grammar.options, 3 * self.packed.lingering.div_ceil(64) as usize);
        let depth = options.mode_depth();
        let stack = if options.modes.is_empty() {
            quote!(())
        } else {
            quote!(__rt::Stack<[__rt::u8; #depth]>)
        };
        let scanner = self.lazy.map_or(quote!(__rt::Eager<#guard_words>), |_| quote!(__rt::Lazy));
        let layouts = usize::from(self.grammar.with_duty(Duty::Newline).is_some());
        let groups =
            usize::from((0..self.divisions.len()).any(|rule| groups::are_offered(self, rule)));
        let blocks = self.shortcuts.block_count;
        quote!(__rt::Sizes<#stack, #scanner, #layouts, #blocks, #groups>)
    }
}

/// The impls for an enum that has errors. The program cannot run, so they do nothing.
pub fn stub(grammar: &Grammar) -> TokenStream {
    let body = Body {
        utf8: grammar.sources().utf8.unwrap_or(true),
        room: quote!(__rt::LogosRoom),
        inline: TokenStream::new(),
        items: TokenStream::new(),
        grammar: quote! {
            const SHAPE: __rt::Shape = __rt::Shape::NONE;
            fn tables() -> &'static __rt::Tables { loop {} }
            fn find(_: __rt::View<'_>) -> __rt::u32 { 0 }
        },
        actions: actions::items(grammar, None),
    };
    impls::all(grammar, &body)
}

/// Inlining without optimisation only makes code large.
fn inline_if_optimised(level: Level) -> TokenStream {
    match level {
        Level::Nothing => quote!(#[inline]),
        Level::Size | Level::Speed => quote!(#[inline(always)]),
        Level::Unknown => {
            quote!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
        }
    }
}

/// `inline`, for a function that other crates call. In a dev build that optimises only this crate, a
/// copy in theirs would run the vector code unoptimised.
fn entry_inlining(level: Level, inline: &TokenStream) -> TokenStream {
    match level {
        Level::Nothing | Level::Unknown => quote!(#[#inline]),
        Level::Size | Level::Speed => {
            quote!(#[cfg_attr(debug_assertions, inline(never))] #[cfg_attr(not(debug_assertions), #inline)])
        }
    }
}

/// A number whose type is left to inference.
fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// Errors are reported at `span`, and lints still see generated code. An editor would take each
/// token there for a meaning of the user's.
fn located(span: Span) -> Span {
    if invocation::is_editor() {
        return Span::call_site();
    }
    Span::call_site().located_at(span)
}
