//! Cutting a match with `followed_by` back to its head.

use proc_macro2::TokenStream;
use quote::quote;

use super::bytes::byte_test;
use super::{number, tables, Lexer};
use lexer_automata::plan::TrailingContext;

/// The statement that cuts a match of `rule` back to its head, if the rule has a `followed_by`.
pub fn statement(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    Some(match lexer.trailing_contexts[rule].as_ref()? {
        TrailingContext::ContextLength(length) => {
            quote!(__rt::drop_context::<__Grammar>(__host, #length);)
        }
        TrailingContext::HeadLength(length) => {
            quote!(__rt::keep_head::<__Grammar>(__host, #length);)
        }
        TrailingContext::Trailing(bytes) => {
            let test = byte_test(*bytes);
            quote!(__rt::drop_trailing(__host, |__byte| #test);)
        }
        TrailingContext::Search { head, context, reversed, least, is_lazy, positions } => {
            let threads = number(lexer.automaton.states_from(*context) + 1);
            let [head, context, reversed] = [head, context, reversed].map(|entry| number(entry.0));
            let least = least.map_or(quote!(__rt::None), |least| quote!(__rt::Some(#least)));
            let in_order = positions.as_ref().map_or(quote!(__rt::None), |positions| {
                let (size, positions) = (positions.leaves.0.len(), tables::positions(positions));
                quote!(__rt::Some(|__input, __span| {
                    static __POSITIONS: __rt::Positions = #positions;
                    __rt::extract_groups::<#size, 1>(&__POSITIONS, &__TABLES, __input, __span)
                }))
            });
            quote! {
                fn __head_end(__input: __rt::Input<'_>, __span: __rt::Span) -> __rt::Option<__rt::usize> {
                    __rt::ContextSplitter { head: #head, context: #context, reversed: #reversed, least: #least, is_lazy: #is_lazy }
                        .head_end::<#threads>(&__TABLES, __input, __span, #in_order)
                }
                if !__rt::split_context(__host, __head_end) {
                    return __rt::Step::End;
                }
            }
        }
    })
}
