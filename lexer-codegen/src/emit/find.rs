//! `Grammar::find`, the fast path. It branches on the start condition, asks that condition's
//! prefilter, and calls its direct-coded states if the prefilter cannot decide:
//!
//! ```text
//! match __view.condition {
//!     0 => match __PREFILTER.find(&mut __view, ..) {
//!         Match(start, end, action) => /* set the span */ action,
//!         Undecided(start) => /* set the span from */ __scan0(bytes, start, edges),
//!     },
//!     ..
//! }
//! ```

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::bytes::byte_table;
use super::numbering::acting_rules;
use super::runs::{mask, nibbles, Runs};
use super::{entry_inlining, number, states, Lexer};
use crate::invocation::Level;
use crate::spec::Recovery;

use lexer_automata::ids::ActionId;
use lexer_automata::lean::{Collect, PushAll};
use lexer_automata::pattern::Then;
use lexer_automata::plan::{Direct, Prefilter, PrefilterKind};

/// Without a block most tokens need the states, and up to this many are worth a copy in each caller.
const MAX_INLINE_STATES: usize = 32;
/// In an unoptimised build each arm of `find` adds to its stack frame. With more start conditions than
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
    } else if lexer.shortcuts.direct.is_empty() {
        by_table(lexer)
    } else {
        by_states(lexer)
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
fn pass_strays(lexer: &Lexer, runs: &mut Runs) -> Option<TokenStream> {
    (lexer.grammar.options.recovery == Recovery::Run).then_some(())?;
    let arms = lexer.shortcuts.direct.iter().enumerate().filter_map(|(index, direct)| {
        let strays = direct.strays.in_whole_characters(lexer.patterns.utf8);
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

/// The fast path of `backend = table`: the runtime's `find_by_table`, compiled for these tables.
fn by_table(lexer: &Lexer) -> FastPath {
    let inline = if lexer.level == Level::Speed {
        quote!(#[inline(always)])
    } else {
        quote!(#[inline(never)])
    };
    let items = quote! {
        #inline
        fn __find(__input: __rt::Input<'_>, __start: __rt::usize, __condition: __rt::u8) -> (__rt::usize, __rt::Action) {
            __rt::find_by_table(&__TABLES, __input, __start, __condition)
        }
    };
    let body = quote! {
        let (__end, __action) = __find(__view.edges.around((__view.bytes)()), *__view.end, __view.condition);
        (*__view.start, *__view.end) = (*__view.end, __end);
        __action
    };
    FastPath { methods: find(lexer, &body), items }
}

/// The fast path of `backend = direct`.
fn by_states(lexer: &Lexer) -> FastPath {
    let (mut runs, mut scans, mut arms) = (Runs::new(lexer.level), Vec::new(), Vec::new());
    for condition in 0..lexer.shortcuts.direct.len() {
        scans.push(scan_function(lexer, condition, &mut runs));
        arms.push_all(arm(lexer, condition, &mut runs));
    }
    let find = find(lexer, &quote!(match __view.condition { #(#arms)* }));
    let strays = pass_strays(lexer, &mut runs);
    let functions = [runs.functions, states::helpers(lexer)];
    FastPath {
        methods: quote!(#find #strays),
        items: quote!(use __rt::Vector as _; #(#scans)* #(#functions)*),
    }
}

/// The function `__scanN`, which holds the direct-coded states of a start condition.
fn scan_function(lexer: &Lexer, condition: usize, runs: &mut Runs) -> TokenStream {
    let direct = &lexer.shortcuts.direct[condition];
    // States that are inlined make no call, even for a long run: indentation, or text up to a closer.
    if is_inline(direct) {
        let texts = direct.graph.nodes.iter().map(|node| node.run).filter(|run| run.len() >= 128);
        runs.long.push_all(texts.chain([direct.prefilter.blanks]));
    }
    let (name, body) = (format_ident!("__scan{}", condition), states::body(lexer, condition, runs));
    let inline = match lexer.level {
        Level::Nothing => quote!(),
        _ if is_inline(direct) => quote!(#[inline(always)]),
        _ => quote!(#[inline(never)]),
    };
    quote! {
        #inline
        fn #name(__bytes: &[__rt::u8], __start: __rt::usize, __edges: &__rt::Edges) -> (__rt::usize, __rt::Action) {
            #body
        }
    }
}

fn is_inline(direct: &Direct) -> bool {
    !direct.prefilter.has_block() && direct.graph.nodes.len() <= MAX_INLINE_STATES
}

/// The arm of `find` for `condition` and the conditions that share its prefilter. `None` if the arm
/// of an earlier condition serves this one.
fn arm(lexer: &Lexer, condition: usize, runs: &mut Runs) -> Option<TokenStream> {
    let (shortcuts, alone) = (lexer.shortcuts, [condition]);
    let direct = &shortcuts.direct[condition];
    let shared = shortcuts.shared_prefilters.iter().find(|(group, _)| group.contains(&condition));
    let (group, prefilter) = match shared {
        Some((group, prefilter)) => (&group[..], prefilter),
        None => (&alone[..], &direct.prefilter),
    };
    let (_, others) = group.split_first().filter(|(&first, _)| first == condition)?;

    let keywords = match shortcuts.keywords[condition] {
        Some(_) => {
            let table = format_ident!("__KEYWORDS{}", condition);
            quote!(__rt::Some(&#table))
        }
        None => quote!(__rt::None),
    };
    let prefiltered = call_prefilter(prefilter, direct.block, &keywords, runs);
    let call_scan = |&condition: &usize| {
        let scan = format_ident!("__scan{}", condition);
        quote!(#scan((__view.bytes)(), __start, __view.edges))
    };
    let mut scanned = call_scan(&condition);
    if !others.is_empty() {
        let (numbers, scans) = (others.iter().copied().map(number), others.iter().map(call_scan));
        scanned = quote!(match __view.condition { #(#numbers => #scans,)* _ => #scanned });
    }
    let mut body = quote! {
        match #prefiltered {
            __rt::Prefiltered::Match(__start, __end, __action) => {
                (*__view.start, *__view.end) = (__start, __end);
                __action
            }
            __rt::Prefiltered::Undecided(__start) => {
                *__view.start = __start;
                let (__end, __action) = #scanned;
                *__view.end = __end;
                __action
            }
        }
    };
    if lexer.level == Level::Nothing && shortcuts.direct.len() > MAX_CONDITIONS_IN_A_FRAME {
        body = quote!(__rt::in_own_frame(|| #body));
    }
    let is_last = group[group.len() - 1] + 1 == shortcuts.direct.len();
    let numbers = group.iter().copied().map(number);
    Some(if is_last { quote!(_ => #body,) } else { quote!(#(#numbers)|* => #body,) })
}

/// The expression that asks `prefilter` for the next match.
fn call_prefilter(
    Prefilter { blanks, kind, .. }: &Prefilter,
    block: usize,
    keywords: &TokenStream,
    functions: &mut Runs,
) -> TokenStream {
    let shorts = |numbers: &[u16]| {
        Literal::byte_string(&numbers.iter().flat_map(|n| n.to_le_bytes()).collect_vec())
    };
    let optional = |table: Option<Literal>| {
        table.map_or(quote!(__rt::None), |table| quote!(__rt::Some(#table)))
    };
    let has_blanks = !blanks.is_empty();
    match kind {
        PrefilterKind::Block { runs, behind, joins, rows, columns, entries } => {
            let sizes = [2 * rows.len(), 2 * entries.len()];
            let page = |byte| behind.iter().position(|set| set.contains(byte)).unwrap_or(0) as u8;
            let behind = optional((behind.len() > 1).then(|| byte_table(page)));
            let joins = optional((!joins.is_empty()).then(|| Literal::byte_string(joins)));
            let (rows, columns, entries) =
                (shorts(rows), Literal::byte_string(columns), shorts(entries));
            let sets = || [*blanks].into_iter().chain(runs.iter().copied());
            let nibbles = sets().map(nibbles).collect_some();
            let nibbles = nibbles
                .map_or(quote!(__rt::None), |all| quote!(__rt::Some(&const { [#(#all),*] })));
            let (masks, count) = (sets().map(mask), 1 + runs.len());
            quote!({
                static __PREFILTER: __rt::BlockPrefilter<#(#sizes),*> =
                    __rt::BlockPrefilter { rows: *#rows, columns: *#columns, entries: *#entries };
                __PREFILTER.find::<__FAST, #has_blanks, #count>(
                    &mut __view, #block, #behind, #joins, #keywords, #nibbles, #[inline(always)] |__v| [#(#masks),*],
                )
            })
        }
        PrefilterKind::Bytes { actions, limit } => {
            let (actions, skip) = (Literal::byte_string(actions), functions.of_bytes(*blanks));
            quote!((__rt::BytePrefilter { actions: #actions, limit: #limit }).find::<#has_blanks>(&__view, #skip))
        }
    }
}
