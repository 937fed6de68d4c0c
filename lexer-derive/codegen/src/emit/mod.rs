//! From the plan to Rust.
//!
//! | File | Writes |
//! |---|---|
//! | `impls`, `kinds`, `lints` | The impls and types that users see |
//! | `tables`, `lanes` | The tables, as byte strings |
//! | `find`, `states`, `runs`, `answers` | The fast path |
//! | `numbering`, `names`, `sequence`, `seams` | The actions' numbers and names, and what the runtime asks about each |
//! | `actions`, `captures`, `body`, `parts`, `trailing_context` | The code that makes tokens and calls callbacks |
//!
//! All of it stands in one anonymous `const`, and reaches the runtime as `__rt`. Its own names
//! start with two underscores, since hygiene does not keep a user's imports from capturing them.
//! `tests/compile/expansion/small.rs` shows the whole for a small grammar.

mod actions;
mod answers;
mod body;
mod bytes;
mod captures;
mod find;
mod impls;
mod kinds;
mod lanes;
mod lints;
mod names;
mod numbering;
mod parts;
mod references;
mod runs;
mod seams;
mod sequence;
mod states;
mod tables;
mod trailing_context;
mod warnings;

pub use names::ActionNames;
pub use numbering::number_actions;
pub use warnings::{idle_modes, nested_groups, never_wins, Warning};

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, ToTokens};

use crate::invocation::{self, Level};
use crate::spec::{Grammar, VariantRole};
use impls::Body;
use lexer_automata::automaton::Automaton;
use lexer_automata::ids::ActionId;
use lexer_automata::pattern::Patterns;
use lexer_automata::plan::{Actions, Answers, Extraction, Lazy, Packed, Shortcuts};

/// All that the earlier stages have made of one enum.
pub struct Lexer<'a> {
    pub grammar: &'a Grammar,
    pub patterns: &'a Patterns,
    pub automaton: &'a Automaton,
    pub actions: &'a Actions,
    pub packed: &'a Packed,
    pub shortcuts: &'a Shortcuts,
    /// By rule: how its groups are found.
    pub extractions: &'a [Option<Extraction>],
    pub answers: &'a Answers,
    pub lazy: Option<&'a Lazy>,
    pub level: Level,
    pub names: ActionNames,
}

impl Lexer<'_> {
    /// The whole expansion.
    pub fn tokens(&self, warnings: &[Warning]) -> TokenStream {
        let utf8 = self.automaton.alphabet.utf8;
        let fast_path = find::fast_path(self);
        let optimised = self.level != Level::Nothing;
        let included = self.grammar.options.included.iter().map(|path| path.to_string_lossy());
        let items = [
            quote!(const __FAST: __rt::bool = #optimised || __rt::TESTING;),
            tables::tables(self),
            tables::keywords(self),
            fast_path.items,
            captures::functions(self),
            quote!(#(#warnings)*),
            // Naming each included file makes cargo rebuild the crate when one changes.
            quote!(#(const _: &[__rt::u8] = ::core::include_bytes!(#included);)*),
        ];
        let (find, names) = (fast_path.methods, tables::names(self));
        let facts = [numbering::features(self), numbering::facts(self), sequence::items(self)];
        let (changes, is_part) = (numbering::changes(self.grammar), parts::is_part(self));
        // A stand-in has no diagnostics, and takes a token at a time.
        let extras = if self.grammar.flavor.is_stand_in() {
            Vec::new()
        } else {
            vec![names, seams::errors(self), lanes::lanes(self), lanes::keyword(self)]
        };
        let actions = actions::items(self.grammar, Some(self));
        let body = Body {
            utf8,
            storage: self.storage(),
            inline: entry_inlining(self.level, &quote!(inline)),
            items: [self.names.constants()].into_iter().chain(items).collect(),
            grammar: quote! {
                #(#facts)* #changes #is_part #(#extras)*

                #[inline(always)]
                fn tables() -> &'static __rt::Tables { &__TABLES }

                #find
            },
            actions,
        };
        impls::all(self.grammar, &body)
    }

    /// The path of the constant that names `action`.
    fn action(&self, action: ActionId) -> TokenStream {
        self.names.path(action, self.grammar, self.actions)
    }

    /// The type that implements the runtime's `Storage`.
    fn storage(&self) -> TokenStream {
        let (options, memo_words) =
            (&self.grammar.options, 3 * self.packed.memo_states.div_ceil(64) as usize);
        let depth = options.mode_depth();
        let stack = if options.modes.is_empty() {
            quote!(())
        } else {
            quote!(__rt::Stack<[__rt::u8; #depth]>)
        };
        // It is the failure memo's walk that compares a scan with the witnesses.
        let mut scanner = match (self.lazy, memo_words) {
            (Some(_), _) => quote!(__rt::Lazy),
            (None, 0) if !self.automaton.forest.rereads() => quote!(__rt::WithoutMemo),
            (None, words) => quote!(__rt::Eager<#words>),
        };
        // A witness for each state on a loop and a spare: for the probes here, for those that a roll-back has left ahead,
        // and for other scans. One more is for a starved scan.
        if let loops @ 1.. = self.automaton.witnesses.count {
            scanner = quote!(__rt::Witnessed<#scanner, { 3 * #loops + 4 }>);
        }
        let layouts = usize::from(self.grammar.with_role(VariantRole::Newline).is_some());
        let groups =
            usize::from((0..self.extractions.len()).any(|rule| captures::are_offered(self, rule)));
        let parts = parts::room(self);
        quote!(__rt::StorageWith<#stack, #scanner, #layouts, #groups, #parts>)
    }
}

/// The impls for an enum that has errors. The program cannot run, so they do nothing.
pub fn stub(grammar: &Grammar) -> TokenStream {
    let body = Body {
        utf8: grammar.sources().utf8,
        storage: quote!(__rt::LogosStorage),
        inline: TokenStream::new(),
        items: TokenStream::new(),
        grammar: quote! {
            const FEATURES: __rt::Features = __rt::Features::NONE;
            fn tables() -> &'static __rt::Tables { loop {} }
            fn find(_: __rt::View<'_>) -> __rt::Action { loop {} }
        },
        actions: actions::items(grammar, None),
    };
    impls::all(grammar, &body)
}

/// The attribute that forces inlining, but only in an optimised build. In any other, inlining just
/// makes the code and the stack frames large.
fn inline_if_optimised(level: Level) -> TokenStream {
    match level {
        Level::Nothing => quote!(#[inline]),
        Level::Size | Level::Speed => quote!(#[inline(always)]),
        Level::Unknown => {
            quote!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
        }
    }
}

/// The attribute `inline`, for a function that other crates call. In a dev build that optimises
/// only this crate, a copy in theirs would run the vector code unoptimised, so there it is never
/// inlined.
fn entry_inlining(level: Level, inline: &TokenStream) -> TokenStream {
    match level {
        Level::Nothing | Level::Unknown => quote!(#[#inline]),
        Level::Size | Level::Speed => {
            quote!(#[cfg_attr(debug_assertions, inline(never))] #[cfg_attr(not(debug_assertions), #inline)])
        }
    }
}

/// `value` as the runtime's `Option`.
fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(__rt::None), |value| quote!(__rt::Some(#value)))
}

/// A number whose type is left to inference.
fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// A span at which errors are reported at the user's `span`, while lints still see generated code.
/// An editor gets none, since it would take each token there for a meaning of the user's.
fn located(span: Span) -> Span {
    if invocation::is_editor() {
        return Span::call_site();
    }
    Span::call_site().located_at(span)
}
