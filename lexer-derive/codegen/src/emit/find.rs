//! `Grammar::find`, the fast path. It asks the start condition's prefilter, and calls the direct-coded states if that
//! cannot decide:
//!
//! ```text
//! match match __view.condition { 0 => PREFILTER.find(&__view, ..), .. } {
//!     Match(start, end, action) => /* set the span */ action,
//!     Undecided(start) => /* set the span from */ __scan(bytes, start, condition, edges),
//! }
//! ```

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, ToTokens};

use super::numbering::acting_rules;
use super::runs::Runs;
use super::{entry_inlining, number, optional, states, Lexer};
use crate::invocation::Level;
use crate::spec::Recovery;

use lexer_automata::ids::ActionId;
use lexer_automata::lean::{Collect, PushAll};
use lexer_automata::pattern::Then;
use lexer_automata::plan::{Direct, Prefilter, Word};

/// Up to this many states are worth a copy in each caller.
const MAX_INLINE_STATES: usize = 32;
/// In an unoptimised build each arm of `find` adds to its stack frame. With more prefilters than
/// this, each arm gets a frame of its own, at the cost of a call.
const MAX_CONDITIONS_IN_A_FRAME: usize = 8;

/// Each rule whose `max_len` is checked without a branch costs every token a few instructions.
const MAX_SHORTENED: usize = 3;

/// The code of the fast path.
pub struct FastPath {
    /// The methods `find` and `pass_strays` of the runtime's `Grammar`.
    pub methods: TokenStream,
    /// The functions that those call.
    pub items: TokenStream,
}

pub fn fast_path(lexer: &Lexer) -> FastPath {
    if lexer.lazy.is_some() {
        let body = quote!(*__view.start = *__view.end; __rt::Action::INTERPRET);
        FastPath { methods: find(lexer, &body), items: TokenStream::new() }
    } else if let Some(direct) = &lexer.shortcuts.direct {
        by_states(lexer, direct)
    } else {
        by_table(lexer)
    }
}

/// The method `find`, with this `body`.
fn find(lexer: &Lexer, body: &TokenStream) -> TokenStream {
    let inline = entry_inlining(lexer.level, &quote!(inline(always)));
    // A match that keeps to its `max_len` in bytes becomes plain. A branch on its rule would be as
    // unpredictable as the kind of token is.
    let limited = acting_rules(lexer)
        .filter(|(_, rule, _)| rule.is_simple_if_short() && rule.then == Then::Stay);
    let shortened = limited.filter_map(|(_, rule, action)| {
        let (limit, plain) = (number(rule.max_len?), lexer.action(ActionId::new(rule.variant?)));
        Some(quote!(let __action = __view.if_short(__action, #action, #limit, #plain);))
    });
    let shortened = shortened.take(MAX_SHORTENED).collect_vec();
    let body = if shortened.is_empty() {
        body
    } else {
        &quote!(let __action = { #body }; #(#shortened)* __action)
    };
    quote!(#inline fn find(mut __view: __rt::View<'_>) -> __rt::Action { #body })
}

/// The method `pass_strays`, which only `recovery = run` needs.
fn pass_strays(lexer: &Lexer, direct: &Direct, runs: &mut Runs) -> Option<TokenStream> {
    (lexer.grammar.options.recovery == Recovery::Run).then_some(())?;
    let arms = direct.strays.iter().enumerate().filter_map(|(index, strays)| {
        let strays = strays.in_whole_characters(lexer.patterns.utf8);
        runs.long.push(strays);
        let (index, run) = (number(index), (!strays.is_empty()).then(|| runs.of_bytes(strays))?);
        Some(quote!(#index => #run(__bytes, __pos),))
    });
    let arms = arms.collect_vec();
    Some(quote! {
        #[inline(always)]
        fn pass_strays(__condition: __rt::u8, __bytes: &[__rt::u8], __pos: __rt::usize) -> __rt::usize {
            match __condition { #(#arms)* _ => __pos }
        }
    })
}

/// The runtime's `find_by_table`, compiled for these tables, with the signature of `__scan`.
fn table_function(lexer: &Lexer) -> TokenStream {
    let rolls_back = lexer.shortcuts.direct.is_some();
    let inline = if !rolls_back && lexer.level == Level::Speed {
        quote!(#[inline(always)])
    } else {
        quote!(#[inline(never)])
    };
    quote! {
        #inline
        fn __find_by_table(__bytes: &[__rt::u8], __start: __rt::usize, __condition: __rt::u8, __edges: &__rt::Edges) -> (__rt::usize, __rt::Action) {
            __rt::find_by_table::<#rolls_back>(&__TABLES, __edges.around(__bytes), __start, __condition)
        }
    }
}

/// The fast path of `backend = table`.
fn by_table(lexer: &Lexer) -> FastPath {
    let body = quote! {
        let (__end, __action) = __find_by_table(__view.bytes, *__view.end, __view.condition, __view.edges);
        (*__view.start, *__view.end) = (*__view.end, __end);
        __action
    };
    FastPath { methods: find(lexer, &body), items: table_function(lexer) }
}

/// The fast path of `backend = direct`.
fn by_states(lexer: &Lexer, direct: &Direct) -> FastPath {
    let mut runs = Runs::new(lexer.level);
    let scan = scan_function(lexer, direct, &mut runs);
    let mut arms = direct.prefilters.iter().map(|(group, prefilter)| {
        let (numbers, call) = (
            group.iter().copied().map(number),
            call_prefilter(lexer, group[0], prefilter, &mut runs),
        );
        let is_framed =
            lexer.level == Level::Nothing && direct.prefilters.len() > MAX_CONDITIONS_IN_A_FRAME;
        (quote!(#(#numbers)|*), if is_framed { quote!(__rt::in_own_frame(|| #call)) } else { call })
    });
    let (first, (patterns, calls)) =
        (arms.next().map(|arm| arm.1), arms.collect::<(Vec<_>, Vec<_>)>());
    let prefiltered = if calls.is_empty() {
        quote!(#first)
    } else {
        quote!(match __view.condition { #(#patterns => #calls,)* _ => #first })
    };
    let mut body = quote! {
        let __prefiltered = #prefiltered;
        match __prefiltered {
            __rt::Prefiltered::Match(__start, __end, __action) => {
                (*__view.start, *__view.end) = (__start, __end);
                __action
            }
            __rt::Prefiltered::Undecided(__start) => {
                *__view.start = __start;
                let (__end, __action) = __scan(__view.bytes, __start, __view.condition, __view.edges);
                *__view.end = __end;
                __action
            }
        }
    };
    if direct.has_horizon {
        body =
            quote!(__view.up_to_horizon(&__TABLES.classes, #[inline(always)] |__view| { #body }));
    }
    let (find, strays) = (find(lexer, &body), pass_strays(lexer, direct, &mut runs));
    // Most tokens that go beyond the direct-coded states are short, and need no more than the table back end's fast path.
    let beyond = direct.has_far_states().then(|| table_function(lexer));
    let functions = [scan, runs.functions, states::helpers(lexer), quote!(#beyond)];
    FastPath {
        methods: quote!(#find #strays),
        items: quote!(use __rt::Vector as _; #(#functions)*),
    }
}

/// The function `__scan`, which holds the direct-coded states.
fn scan_function(lexer: &Lexer, direct: &Direct, runs: &mut Runs) -> TokenStream {
    let is_inline = direct.graph.nodes.len() <= MAX_INLINE_STATES;
    // States that are inlined make no call, even for a long run: indentation, or text up to a closer.
    if is_inline {
        let texts = direct.graph.nodes.iter().map(|node| node.run).filter(|run| run.len() >= 128);
        runs.long
            .push_all(texts.chain(direct.prefilters.iter().map(|(_, prefilter)| prefilter.blanks)));
    }
    let body = states::body(lexer, direct, runs);
    let inline = match lexer.level {
        Level::Nothing => quote!(),
        _ if is_inline => quote!(#[inline(always)]),
        _ => quote!(#[inline(never)]),
    };
    quote! {
        #inline
        fn __scan(__bytes: &[__rt::u8], __start: __rt::usize, __condition: __rt::u8, __edges: &__rt::Edges) -> (__rt::usize, __rt::Action) {
            #body
        }
    }
}

/// The expression that asks `prefilter` for the next match, with the keywords of `condition`.
fn call_prefilter(
    lexer: &Lexer,
    condition: usize,
    prefilter: &Prefilter,
    runs: &mut Runs,
) -> TokenStream {
    let is_used = |table: &Vec<u8>| table.iter().any(|&bits| bits != 0);
    let [signs, followers] = prefilter
        .masks()
        .map(|table| optional(is_used(&table).then(|| Literal::byte_string(&table))));
    let word = optional(prefilter.word.as_ref().map(|&Word { action, has_no_tests, asks_memo, .. }| {
        let (action, table) = (lexer.action(action), format_ident!("__KEYWORDS{}", condition));
        let keywords = optional(lexer.shortcuts.keywords[condition].as_ref().map(|_| quote!(&#table)));
        quote!(__rt::Word { action: #action, keywords: #keywords, has_no_tests: #has_no_tests, asks_memo: #asks_memo })
    }));
    let (entries, limit, has_blanks) =
        (Literal::byte_string(&prefilter.entries), prefilter.limit(), !prefilter.blanks.is_empty());
    let scans =
        [prefilter.blanks, prefilter.word.as_ref().map(|word| word.run).unwrap_or_default()];
    let scans = scans.map(|bytes| {
        if bytes.is_empty() {
            quote!(|_, __pos| __pos)
        } else {
            runs.of_bytes(bytes).into_token_stream()
        }
    });
    quote! {
        (__rt::Prefilter { entries: #entries, limit: #limit, has_blanks: #has_blanks, signs: #signs, followers: #followers, word: #word })
            .find::<__FAST>(&__view, #(#scans),*)
    }
}
