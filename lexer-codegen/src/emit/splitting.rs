//! Cutting a match with `followed_by` back to its head.

use proc_macro2::TokenStream;
use quote::quote;

use super::runs::byte_test;
use super::{number, tables, Lexer};
use lexer_automata::plan::Splitting;

/// The statement that does it for `rule`.
pub fn statement(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    Some(match lexer.splittings[rule].as_ref()? {
        Splitting::ContextLength(length) => quote!(__rt::drop_context(__lexer, #length);),
        Splitting::HeadLength(length) => quote!(__rt::keep_head(__lexer, #length);),
        Splitting::Trailing(bytes) => {
            let test = byte_test(*bytes);
            quote!(__rt::drop_trailing(__lexer, |__byte| #test);)
        }
        Splitting::Search { head, context, reversed, least, is_lazy, positions } => {
            let threads = number(lexer.automaton.states_from(*context) + 1);
            let [head, context, reversed] = [head, context, reversed].map(|entry| number(entry.0));
            let least = least.map_or(quote!(__rt::None), |least| quote!(__rt::Some(#least)));
            let in_order = positions.as_ref().map_or(quote!(__rt::None), |positions| {
                let (size, positions) = (positions.leaves.0.len(), tables::positions(positions));
                quote!(__rt::Some(|__text, __span| {
                    static __POSITIONS: __rt::Positions = #positions;
                    __rt::divide::<#size, 1>(&__POSITIONS, &__TABLES, __text, __span)
                }))
            });
            quote! {
                fn __head_end(__text: __rt::Text<'_>, __span: __rt::Span) -> __rt::Option<__rt::usize> {
                    __rt::Splitter { head: #head, context: #context, reversed: #reversed, least: #least, is_lazy: #is_lazy }
                        .head_end::<#threads>(&__TABLES, __text, __span, #in_order)
                }
                if !__rt::split_context(__lexer, __head_end) {
                    return __rt::Some(__rt::None);
                }
            }
        }
    })
}
