//! The body of `find`. In each start condition it asks the front, and then the direct-coded states.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::runs::{byte_table, mask, nibbles, Runs};
use super::{entry_inlining, number, states, Lexer};
use crate::spec::Recovery;
use lexer_automata::automaton::Role;
use lexer_automata::plan::{ByteSet, Direct, Front, FrontKind};

/// Without words, most tokens need the states; up to this many are worth copying into each caller.
const MAX_INLINE_STATES: usize = 32;

pub struct Scanner {
    /// `find` and `pass_strays`.
    pub methods: TokenStream,
    /// What they refer to.
    pub items: TokenStream,
}

pub fn scanner(lexer: &Lexer) -> Scanner {
    if lexer.lazy.is_some() {
        let find = quote!(*__view.start = *__view.end; __rt::EXACT);
        Scanner { methods: method(lexer, &find), items: TokenStream::new() }
    } else if lexer.shortcuts.direct.is_empty() {
        by_table(lexer)
    } else {
        by_states(lexer)
    }
}

fn method(lexer: &Lexer, body: &TokenStream) -> TokenStream {
    let inline = entry_inlining(lexer.level, &quote!(inline(always)));
    quote!(#inline fn find(mut __view: __rt::View<'_>) -> __rt::u32 { #body })
}

/// The item `pass_strays`, which only `recovery = run` needs.
fn pass_strays(lexer: &Lexer, runs: &mut Runs) -> Option<TokenStream> {
    (lexer.grammar.options.recovery == Recovery::Run).then_some(())?;
    let arms = lexer.shortcuts.direct.iter().enumerate().filter_map(|(index, direct)| {
        // The scan must stop between characters.
        let is_whole = !lexer.patterns.utf8 || ByteSet::NON_ASCII.without(direct.strays).is_empty();
        let strays =
            if is_whole { direct.strays } else { direct.strays.without(ByteSet::NON_ASCII) };
        runs.long.push(strays);
        let (index, run) = (number(index), (!strays.is_empty()).then(|| runs.of_bytes(strays))?);
        Some(quote!(#index => #run(__bytes, __pos),))
    });
    let arms: Vec<_> = arms.collect();
    Some(quote! {
        #[inline(always)]
        fn pass_strays(__condition: __rt::u8, __bytes: &[__rt::u8], __pos: __rt::usize) -> __rt::usize {
            match __condition { #(#arms)* _ => __pos }
        }
    })
}

fn by_table(lexer: &Lexer) -> Scanner {
    let has_tests = lexer.automaton.minimal.roles.iter().any(|role| matches!(role, Role::Test(_)));
    let items = quote! {
        #[inline(never)]
        fn __walk(__text: __rt::Text<'_>, __start: __rt::usize, __condition: __rt::u8) -> (__rt::usize, __rt::u32) {
            __rt::walk::<#has_tests>(&__TABLES, __text, __start, __condition)
        }
    };
    let find = quote! {
        let (__end, __action) = match *__view.is_direct {
            true => __walk(__view.edges.around((__view.bytes)()), *__view.end, __view.condition),
            false => (*__view.end, __rt::EXACT),
        };
        (*__view.start, *__view.end) = (*__view.end, __end);
        __action
    };
    Scanner { methods: method(lexer, &find), items }
}

fn by_states(lexer: &Lexer) -> Scanner {
    let (mut runs, mut items) = (Runs::new(lexer.level), TokenStream::new());
    let modes = lexer.shortcuts.direct.iter().enumerate().map(|(index, direct)| {
        let (scan, keywords) = (format_ident!("__scan{}", index), format_ident!("__KEYWORDS{}", index));
        // Inline states make no call, unless for a long run: indentation, or text up to a closer.
        if is_inline(direct) {
            let texts = direct.graph.nodes.iter().map(|node| node.run).filter(|run| run.len() >= 128);
            runs.long.extend(texts.chain([direct.front.blanks]));
        }
        let has_keywords = lexer.shortcuts.keywords[index].is_some();
        let mut body = states::code(lexer, direct, has_keywords, &mut runs);
        if has_keywords {
            body = quote! {
                let __host = 'word: { if false { break 'word 0; } #body };
                (__pos, #keywords.action::<__FAST>(__bytes, __start, __pos, __host))
            };
        }
        let inline = if is_inline(direct) { quote!(#[inline(always)]) } else { quote!(#[inline(never)]) };
        items.extend(quote! {
            #inline
            fn #scan(__bytes: &[__rt::u8], __start: __rt::usize, __edges: &__rt::Edges) -> (__rt::usize, __rt::u32) {
                let (mut __pos, __len) = (__start, __bytes.len());
                #body
            }
        });
        let keywords = if has_keywords { quote!(__rt::Some(&#keywords)) } else { quote!(__rt::None) };
        let shared = lexer.shortcuts.shared_fronts.iter().find(|(group, _)| group.contains(&index));
        let alone = [index];
        let (group, own) = shared.map_or((&alone[..], &direct.front), |(group, front)| (group, front));
        if group[0] != index {
            return TokenStream::new();
        }
        let front = front(own, direct.block, &keywords, &mut runs);
        let (numbers, others) = (group.iter().copied().map(number), group[1..].iter().copied().map(number));
        let is_last = group[group.len() - 1] + 1 == lexer.shortcuts.direct.len();
        let pattern = if is_last { quote!(_) } else { quote!(#(#numbers)|*) };
        let scans = group[1..].iter().map(|other| format_ident!("__scan{}", other));
        let arguments = quote!((__view.bytes)(), __start, __view.edges);
        quote! {
            #pattern => match #front {
                __rt::Ok((__start, __end, __action)) => {
                    (*__view.start, *__view.end) = (__start, __end);
                    __action
                }
                __rt::Err(__start) => {
                    *__view.start = __start;
                    let (__end, __action) = match __view.condition { #(#others => #scans(#arguments),)* _ => #scan(#arguments) };
                    *__view.end = __end;
                    __action
                }
            },
        }
    });
    let modes: TokenStream = modes.collect();
    let (find, strays) =
        (method(lexer, &quote!(match __view.condition { #modes })), pass_strays(lexer, &mut runs));
    let functions = runs.functions;
    Scanner {
        methods: quote!(#find #strays),
        items: quote!(use __rt::Vector as _; #items #functions),
    }
}

fn is_inline(direct: &Direct) -> bool {
    !direct.front.has_block() && direct.graph.nodes.len() <= MAX_INLINE_STATES
}

fn front(
    Front { blanks, kind, .. }: &Front,
    block: usize,
    keywords: &TokenStream,
    functions: &mut Runs,
) -> TokenStream {
    let shorts = |numbers: &[u16]| {
        Literal::byte_string(&numbers.iter().flat_map(|n| n.to_le_bytes()).collect::<Vec<_>>())
    };
    let has_blanks = !blanks.is_empty();
    match kind {
        FrontKind::Pieces { runs, behind, joins, rows, columns, entries } => {
            let sizes = [2 * rows.len(), 2 * entries.len()];
            let set_of = |byte| behind.iter().position(|set| set.contains(byte)).unwrap_or(0) as u8;
            let behind = (behind.len() > 1).then(|| byte_table(set_of));
            let behind = behind.map_or(quote!(__rt::None), |table| quote!(__rt::Some(#table)));
            let joins = match &joins[..] {
                [] => quote!(__rt::None),
                joins => {
                    let table = Literal::byte_string(joins);
                    quote!(__rt::Some(#table))
                }
            };
            let (rows, columns, entries) =
                (shorts(rows), Literal::byte_string(columns), shorts(entries));
            let sets = || [*blanks].into_iter().chain(runs.iter().copied());
            let nibbles = sets().map(nibbles).collect::<Option<Vec<_>>>();
            let nibbles = nibbles
                .map_or(quote!(__rt::None), |all| quote!(__rt::Some(&const { [#(#all),*] })));
            let (masks, count) = (sets().map(mask), 1 + runs.len());
            quote!({
                static __FRONT: __rt::PieceFront<#(#sizes),*> = __rt::PieceFront { rows: *#rows, columns: *#columns, entries: *#entries };
                __FRONT.find::<__FAST, #has_blanks, #count>(&mut __view, #block, #behind, #joins, #keywords, #nibbles, #[inline(always)] |__v| [#(#masks),*])
            })
        }
        FrontKind::Bytes { actions, limit } => {
            let (actions, skip) = (Literal::byte_string(actions), functions.of_bytes(*blanks));
            quote!((__rt::ByteFront { actions: #actions, limit: #limit }).find::<#has_blanks>(&__view, #skip))
        }
    }
}
