//! The function `__find`, which sets the span to the next match and gives its action. In each mode
//! it asks the front, and then the direct-coded states. With `EXACT`, only the span's start counts.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::runs::{mask, Runs};
use super::{number, states, tables, Lexer};
use crate::plan::{Direct, Front, FrontKind};

/// Without words, most tokens need the states; up to this many are worth copying into each caller.
const MAX_INLINE_STATES: usize = 32;

pub fn scanner(lexer: &Lexer) -> TokenStream {
    let (mut runs, mut items) = (Runs::default(), TokenStream::new());
    let modes = lexer.direct.iter().enumerate().map(|(index, direct)| {
        let (scan, keywords) = (format_ident!("__scan{}", index), format_ident!("__KEYWORDS{}", index));
        let mut body = states::code(direct, lexer.actions, &mut runs);
        if let Some(table) = direct.keywords.as_ref().map(tables::keywords) {
            items.extend(quote!(const #keywords: __rt::Keywords = #table;));
            body = quote! {
                let __host = 'word: { #body };
                (__pos, #keywords.action(__bytes, __start, __pos, __host))
            };
        }
        let inline = if is_inline(direct) { quote!(#[inline(always)]) } else { quote!(#[inline(never)]) };
        items.extend(quote! {
            #inline
            fn #scan(__bytes: &[__rt::u8], __start: __rt::usize, __partial: &__rt::bool) -> (__rt::usize, __rt::u32) {
                let (mut __pos, __len) = (__start, __bytes.len());
                #body
            }
        });
        let keywords = if direct.keywords.is_some() { quote!(__rt::Some(&#keywords)) } else { quote!(__rt::None) };
        let front = front(&direct.front, &keywords, &mut runs);
        let pattern = if index + 1 < lexer.direct.len() { let index = number(index); quote!(#index) } else { quote!(_) };
        quote! {
            #pattern => match #front {
                __rt::Ok((__start, __end, __action)) => {
                    (*__view.start, *__view.end) = (__start, __end);
                    __action
                }
                __rt::Err(__start) => {
                    *__view.start = __start;
                    let (__end, __action) = #scan(__view.bytes, __start, __view.partial);
                    *__view.end = __end;
                    __action
                }
            },
        }
    });
    let (modes, functions): (TokenStream, _) = (modes.collect(), runs.functions);
    if modes.is_empty() {
        return modes;
    }
    quote! {
        use __rt::Vector as _;

        #items #functions

        #[inline(always)]
        fn __find(mut __view: __rt::View<'_, '_>) -> __rt::u32 {
                        match *__view.mode { #modes }
        }
    }
}

fn is_inline(direct: &Direct) -> bool {
    matches!(direct.front.kind, FrontKind::Bytes { .. })
        && direct.graph.nodes.len() <= MAX_INLINE_STATES
}

fn front(
    Front { blanks, kind }: &Front,
    keywords: &TokenStream,
    functions: &mut Runs,
) -> TokenStream {
    let shorts = |numbers: &[u16]| {
        Literal::byte_string(&numbers.iter().flat_map(|n| n.to_le_bytes()).collect::<Vec<_>>())
    };
    match kind {
        FrontKind::Pieces { runs, rows, columns, entries } => {
            let size = 2 * entries.len();
            let (rows, columns, entries) =
                (shorts(rows), Literal::byte_string(columns), shorts(entries));
            let (blanks, runs) = (mask(*blanks), runs.iter().copied().map(mask));
            quote!({
                static __FRONT: __rt::PieceFront<#size> = __rt::PieceFront { rows: *#rows, columns: *#columns, entries: *#entries };
                __FRONT.find(&mut __view, #keywords, #[inline(always)] |__v| (#blanks, [#(#runs),*]))
            })
        }
        FrontKind::Bytes { actions } => {
            let (actions, skip) = (Literal::byte_string(actions), functions.function(*blanks, &[]));
            let has_blanks = !blanks.is_empty();
            quote!((__rt::ByteFront { actions: #actions }).find::<#has_blanks>(__view.bytes, *__view.end, #skip))
        }
    }
}
